//! `cargo xtask check`.

use crate::shell::{Result, cargo, root, run};

/// Fixed, so that a check gives the same result every time; the soak explores other seeds.
const SEED: u64 = 1;

const CASES: u32 = 128;

pub(crate) fn all() -> Result {
    const FUZZ: &str = "--manifest-path fuzz/Cargo.toml";
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo(&format!("fmt {FUZZ} --check")))?;
    run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    let mut fuzz_lints = cargo(&format!("clippy {FUZZ} --no-default-features -- --deny warnings"));
    run(fuzz_lints.env("CARGO_TARGET_DIR", root().join("target/fuzz-lints")))?;
    run(cargo("doc --workspace --no-deps --lib").env("RUSTDOCFLAGS", "--deny warnings"))?;
    tests(SEED, CASES)
}

/// The unit, property and documentation tests.
pub(crate) fn tests(seed: u64, cases: u32) -> Result {
    let mut command = cargo("test --workspace --locked");
    run(command.env("PROPTEST_RNG_SEED", seed.to_string()).env("PROPTEST_CASES", cases.to_string()))
}
