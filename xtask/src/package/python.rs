//! The wheel, the sdist and a git URL, each installed by pip in a fresh environment.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{VERSION, frugal, git_url};
use crate::python::Environment;
use crate::shell::{Result, root, run};

const MATURIN: &str = "maturin==1.16.0";

pub(super) fn check(outside: &Path) -> Result {
    let (builder, built) = (Environment::create(outside.join("builder"))?, outside.join("dist"));
    run(builder.install().arg(MATURIN))?;
    run(frugal(builder.python("-m maturin build --locked --profile dev --out").arg(&built)))?;
    run(frugal(builder.python("-m maturin sdist --out").arg(&built)))?;
    let sdist = built.join(format!("isotrope-{VERSION}.tar.gz"));
    install_and_solve(outside, wheel(&built)?.as_ref())?;
    install_and_solve(outside, sdist.as_ref())?;
    install_and_solve(outside, format!("git+{}", git_url()).as_ref())
}

fn wheel(directory: &Path) -> Result<PathBuf> {
    let is_wheel = |path: &PathBuf| {
        path.file_name().and_then(OsStr::to_str).is_some_and(|name| name.contains("-abi3-"))
    };
    let mut files = fs::read_dir(directory)?.flatten().map(|entry| entry.path());
    Ok(files.find(is_wheel).ok_or("maturin built no abi3 wheel")?)
}

fn install_and_solve(outside: &Path, source: &OsStr) -> Result {
    let fresh = Environment::create(outside.join("user"))?;
    let mut install = fresh.install();
    install.arg("--no-cache-dir").arg(source).env("MATURIN_PEP517_ARGS", "--profile dev");
    run(frugal(&mut install).current_dir(outside))?;
    let script = root().join("crates/isotrope-python/tests/installed.py");
    run(Command::new(fresh.path("python")).arg("-I").arg(script).current_dir(outside))
}
