//! `cargo xtask web`: the page, its checks and its timings.

mod licences;
mod serve;
mod wasm;

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use clap::Args;

use self::serve::Site;
use self::wasm::Toolchain;
use crate::shell::{Result, cargo, root, run, target};

const PAGE: &str = "crates/isotrope-web/page";

const FONT: &str = "node_modules/@fontsource/stix-two-text";
const FACES: [&str; 3] = ["400-normal", "400-italic", "600-normal"];

const NODE_PROBE: &str = "const [major, minor] = process.versions.node.split('.').map(Number); \
                          process.exit(100 * major + minor >= 2019 ? 0 : 1)";

const NO_NODE: &str = "there is no Node.js 20.19 or later";
const NO_BROWSER: &str = "there is no Chromium on the PATH, and CHROMIUM names none";

#[derive(Args)]
pub(crate) struct Chore {
    /// Then serves it on this machine, at this port.
    #[arg(long, value_name = "PORT", num_args = 0..=1, default_missing_value = "8080", group = "then")]
    serve: Option<u16>,
    /// Then runs its linters, and its tests in Chromium.
    #[arg(long, group = "then")]
    check: bool,
    /// Then times it beside the program, for docs/performance.md.
    #[arg(long, group = "then")]
    measure: bool,
    /// Where its source can be had. A public copy must say so, for malachite's licence.
    #[arg(long, value_name = "URL")]
    source: Option<String>,
}

impl Chore {
    pub(crate) fn run(&self) -> Result {
        build(self.source.as_deref())?;
        if let Some(port) = self.serve {
            let site = Site::bind(site(), port)?;
            eprintln!("The page is at {}. Ctrl-C stops the server.", site.address());
            site.serve();
        } else if self.check {
            run(&mut cargo("build --package isotrope-cli --locked"))?;
            check()?;
        } else if self.measure {
            run(&mut cargo("build --package isotrope-cli --release --locked"))?;
            in_browser("measure", "release")?;
        }
        Ok(())
    }
}

/// Why the page cannot be checked here, if so.
pub(crate) fn obstacle() -> Option<&'static str> {
    if !has_node() {
        Some(NO_NODE)
    } else if Toolchain::find().is_none() {
        Some(wasm::MISSING)
    } else if browser().is_none() {
        Some(NO_BROWSER)
    } else {
        None
    }
}

/// Writes the site to `target/web`.
pub(crate) fn build(source: Option<&str>) -> Result {
    if !has_node() {
        return Err(NO_NODE.into());
    }
    let toolchain = Toolchain::find().ok_or(wasm::MISSING)?;
    install_packages()?;
    let generated = page().join("src/generated");
    toolchain.build(&generated)?;
    let example = fs::read_to_string(root().join("crates/isotrope-cli/examples/thirteen.json"))?;
    fs::write(generated.join("thirteen.ts"), format!("export default {example}"))?;

    let site = site();
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    run(node_tool("tsc --outDir").arg(&site))?;
    for name in ["solver.js", "solver_bg.wasm"] {
        copy_into(&site.join("generated"), &generated.join(name))?;
    }
    for entry in fs::read_dir(page().join("static"))? {
        copy_into(&site, &entry?.path())?;
    }
    for face in FACES {
        let file = format!("files/stix-two-text-latin-{face}.woff2");
        copy_into(&site.join("fonts"), &page().join(FONT).join(file))?;
    }
    fs::write(site.join("licences.txt"), licences::text(&page().join(FONT).join("LICENSE"))?)?;
    if let Some(source) = source {
        let index = site.join("index.html");
        fs::write(&index, with_source(&fs::read_to_string(&index)?, source)?)?;
    }
    eprintln!("The site is in {}.", site.display());
    Ok(())
}

/// Lints and tests the site that is built, against the program's debug build.
pub(crate) fn check() -> Result {
    Toolchain::find().ok_or(wasm::MISSING)?.lint()?;
    run(&mut node_tool("prettier --check ."))?;
    run(&mut node_tool("tsc --project tests"))?;
    run(&mut node_tool("eslint --max-warnings 0"))?;
    in_browser("tests", "debug")
}

/// Runs a project of `playwright.config.js`, with the program of this profile to compare with.
fn in_browser(project: &str, profile: &str) -> Result {
    let server = Site::bind(site(), 0)?;
    let mut command = node_tool(&format!("playwright test --project {project}"));
    command.env("CHROMIUM", browser().ok_or(NO_BROWSER)?);
    command.env("ISOTROPE_ADDRESS", server.address()).env("ISOTROPE_SITE", site());
    command.env("ISOTROPE_PROGRAM", target().join(format!("{profile}/isotrope{EXE_SUFFIX}")));
    thread::spawn(move || server.serve());
    run(&mut command)
}

fn with_source(index: &str, source: &str) -> Result<String> {
    const MARK: &str = "<!-- source -->";
    if !source.starts_with("https://") || source.contains('"') {
        return Err("--source takes an address that begins with https://".into());
    }
    let (before, after) = index.split_once(MARK).ok_or("index.html has no place for the source")?;
    Ok(format!("{before}<a href=\"{source}\">Source and manual</a> · {after}"))
}

fn page() -> PathBuf {
    root().join(PAGE)
}

fn site() -> PathBuf {
    target().join("web")
}

fn copy_into(directory: &Path, file: &Path) -> Result {
    fs::create_dir_all(directory)?;
    fs::copy(file, directory.join(file.file_name().ok_or("a file has a name")?))?;
    Ok(())
}

/// Installs the packages of `package-lock.json`, anew when that changes.
fn install_packages() -> Result {
    let lock = page().join("package-lock.json");
    let installed = page().join("node_modules/installed-lock.json");
    if fs::read(&installed).ok() != Some(fs::read(&lock)?) {
        run(&mut npm("ci --ignore-scripts --no-audit --no-fund"))?;
        fs::copy(lock, installed)?;
    }
    Ok(())
}

fn node_tool(arguments: &str) -> Command {
    npm(&format!("exec --no -- {arguments}"))
}

fn npm(arguments: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.args(arguments.split_whitespace()).current_dir(page());
    command
}

fn has_node() -> bool {
    let works = |command: &mut Command| command.output().is_ok_and(|done| done.status.success());
    works(Command::new("node").args(["--eval", NODE_PROBE])) && works(&mut npm("--version"))
}

fn browser() -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("CHROMIUM") {
        return Some(named.into());
    }
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let path = std::env::var_os("PATH")?;
    let mut files = std::env::split_paths(&path).flat_map(|at| names.map(|name| at.join(name)));
    files.find(|file| file.is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_has_a_place_for_its_source() {
        let index = fs::read_to_string(page().join("static/index.html")).unwrap();
        let linked = with_source(&index, "https://example.org/isotrope").unwrap();
        assert!(linked.contains(r#"<a href="https://example.org/isotrope">"#));
        assert!(with_source(&index, "https://a\"b").is_err());
    }
}
