//! `cargo xtask check`.

use std::process::Command;

use clap::ValueEnum;

use crate::shell::{Result, cargo, output, run, target};
use crate::{python, web};

/// Fixed, so that a check gives the same result every time; the soak explores other seeds.
const SEED: u64 = 1;

const CASES: u32 = 128;

/// What to do if some checks cannot run here.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Need {
    /// Say that they were skipped.
    Optional,
    /// Fail.
    Required,
}

impl Need {
    /// Passes on an obstacle that can be borne.
    fn against(self, obstacle: Option<&'static str>) -> Result<Option<&'static str>> {
        match (self, obstacle) {
            (Self::Required, Some(why)) => Err(why.into()),
            _ => Ok(obstacle),
        }
    }
}

pub(crate) fn all(python: Need, web: Need) -> Result {
    const FUZZ: &str = "--manifest-path fuzz/Cargo.toml";
    let no_python = python.against(python::obstacle())?;
    let no_web = web.against(web::obstacle())?;
    let workspace = if no_python.is_none() { python::with_bindings } else { cargo };
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo(&format!("fmt {FUZZ} --check")))?;
    run(&mut workspace("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    let mut fuzz_lints = cargo(&format!("clippy {FUZZ} --no-default-features -- --deny warnings"));
    run(fuzz_lints.env("CARGO_TARGET_DIR", target().join("fuzz-lints")))?;
    run(workspace("doc --workspace --no-deps --lib").env("RUSTDOCFLAGS", "--deny warnings"))?;
    light_crates()?;
    tests(workspace, SEED, CASES)?;
    if no_python.is_none() {
        python::check()?;
    }
    if no_web.is_none() {
        // The Rust tests have built the program that the page is compared with.
        web::build(None)?;
        web::check()?;
    }
    if let Some(why) = no_python {
        eprintln!("Skipped pytest, ruff and mypy: {why}.");
    }
    if let Some(why) = no_web {
        eprintln!("Skipped the page's build, tsc, ESLint, Prettier and the browser tests: {why}.");
    }
    Ok(())
}

/// The libraries can be had without threads and without the quadratic sieve.
fn light_crates() -> Result {
    // The matrix crate is built apart, since the crates above it switch on its feature `serde`.
    for packages in ["--package isotrope-matrix", "--package isotrope --package isotrope-text"] {
        run(&mut cargo(&format!(
            "clippy {packages} --no-default-features --locked -- --deny warnings"
        )))?;
    }
    for package in
        ["isotrope-text --no-default-features", "isotrope --no-default-features", "isotrope-real"]
    {
        let tree = format!("tree --package {package} --edges normal,build --prefix none --locked");
        if let Some(heavy) = heavy_dependency(&output(&mut cargo(&tree))?) {
            return Err(format!("{package} depends on {heavy}").into());
        }
    }
    Ok(())
}

fn heavy_dependency(tree: &str) -> Option<&str> {
    tree.lines().find(|line| line.starts_with("rayon") || line.starts_with("rusqsieve"))
}

/// The unit, property and documentation tests.
pub(crate) fn tests(cargo: fn(&str) -> Command, seed: u64, cases: u32) -> Result {
    let mut command = cargo("test --workspace --locked");
    run(command.env("PROPTEST_RNG_SEED", seed.to_string()).env("PROPTEST_CASES", cases.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heavy_dependencies_are_found_by_name() {
        let light = "isotrope-real v0.1.0 (/home/rayon/isotrope)\nmalachite v0.14.0\n";
        assert_eq!(heavy_dependency(light), None);
        for heavy in ["rayon v1.12.0", "rusqsieve v0.5.0"] {
            assert_eq!(heavy_dependency(&format!("{light}{heavy}\n")), Some(heavy));
        }
    }
}
