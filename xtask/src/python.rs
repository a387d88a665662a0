//! The Python package: its virtual environment, its checks and its benchmark.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Result, cargo, root, run, target};

const CRATE: &str = "crates/isotrope-python";

/// Debian ships `venv` without the `ensurepip` that it needs.
const PROBE: &str = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 11))";

const MISSING: &str = "there is no Python 3.11 or later with venv and ensurepip";

/// A virtual environment.
pub(crate) struct Environment(PathBuf);

impl Environment {
    /// Replaces whatever is in `directory`.
    pub(crate) fn create(directory: PathBuf) -> Result<Self> {
        run(Command::new(interpreter().ok_or(MISSING)?)
            .args(["-m", "venv", "--clear"])
            .arg(&directory))?;
        Ok(Self(directory))
    }

    /// The one with the tools and libraries of `requirements.txt`, made anew when that changes.
    fn for_checks() -> Result<Self> {
        let (list, kept) =
            (root().join(CRATE).join("requirements.txt"), Self(target().join("python/venv")));
        let installed = kept.0.join("requirements.txt");
        if fs::read(&installed).ok() == Some(fs::read(&list)?) && kept.path("python").exists() {
            return Ok(kept);
        }
        let fresh = Self::create(kept.0)?;
        // Building Sage from source would take hours.
        run(fresh.install().args(["--only-binary", ":all:", "--requirement"]).arg(&list))?;
        fs::copy(list, installed)?;
        Ok(fresh)
    }

    pub(crate) fn path(&self, program: &str) -> PathBuf {
        self.0
            .join(if cfg!(windows) { "Scripts" } else { "bin" })
            .join(format!("{program}{EXE_SUFFIX}"))
    }

    /// Its Python with these space-separated arguments, at the top of the workspace.
    pub(crate) fn python(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.path("python"));
        command.args(arguments.split_whitespace()).current_dir(root()).env_remove("PYTHONPATH");
        command
    }

    pub(crate) fn install(&self) -> Command {
        self.python("-m pip install --quiet --disable-pip-version-check --no-compile")
    }
}

fn interpreter() -> Option<&'static str> {
    let works = |name: &&str| {
        Command::new(name).args(["-c", PROBE]).output().is_ok_and(|output| output.status.success())
    };
    ["python3", "python"].into_iter().find(works)
}

/// Why the Python checks cannot run here, if so.
pub(crate) fn obstacle() -> Option<&'static str> {
    match interpreter() {
        None => Some(MISSING),
        Some(_) if cfg!(windows) => Some("the tests need Sage and fork, which Windows lacks"),
        Some(_) => None,
    }
}

/// Runs ruff, mypy and pytest.
pub(crate) fn check() -> Result {
    let tools = Environment::for_checks()?;
    run(&mut tools.python("-m ruff format --check"))?;
    run(&mut tools.python("-m ruff check"))?;
    run(&mut tools.python("-m mypy"))?;
    // With the whole workspace and an example, the dependencies get the features that they have in
    // the Rust tests, so that they are not built again.
    run(&mut with_bindings("build --workspace --lib --example conic --locked"))?;
    run(tools.python("-m pytest").env("PYTHONPATH", assemble("debug")?))
}

/// Compares a call from Python with the same one in Rust.
pub(crate) fn overhead() -> Result {
    let python = interpreter().ok_or(MISSING)?;
    run(&mut with_bindings(
        "build --release --package isotrope-python --lib --example conic --locked",
    ))?;
    run(Command::new(python)
        .arg(root().join(CRATE).join("examples/overhead.py"))
        .arg(target().join("release/examples/conic"))
        .env("PYTHONPATH", assemble("release")?))
}

/// Like [`cargo`], with the bindings. PyO3 changes the features of `syn`, and so all that is built on
/// it: commands share their builds only if all or none of them have the bindings.
pub(crate) fn with_bindings(arguments: &str) -> Command {
    let (action, rest) = arguments.split_once(' ').unwrap_or((arguments, ""));
    let mut command = cargo(&format!("{action} --features isotrope-python/python {rest}"));
    // An extension takes Python's symbols from the interpreter that loads it.
    command.env("PYO3_BUILD_EXTENSION_MODULE", "1");
    command
}

/// Puts the package's sources and the extension together, and returns the place to import from.
fn assemble(profile: &str) -> Result<PathBuf> {
    let site = target().join("python").join(profile);
    let package = site.join("isotrope");
    if package.exists() {
        fs::remove_dir_all(&package)?;
    }
    fs::create_dir_all(&package)?;
    let is_source =
        |path: &Path| path.extension().is_some_and(|e| e == "py" || e == "pyi" || e == "typed");
    for entry in fs::read_dir(root().join(CRATE).join("python/isotrope"))? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if is_source(&path) {
            fs::copy(path, package.join(name))?;
        }
    }
    let library = target().join(profile).join(format!("{DLL_PREFIX}isotrope_python{DLL_SUFFIX}"));
    fs::copy(library, package.join(if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" }))?;
    Ok(site)
}
