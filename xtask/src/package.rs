//! `cargo xtask package`: the crates as someone outside the checkout gets them.
//!
//! Everything is built unoptimised, and into one target directory, to keep this quick.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::shell::{Result, cargo, root, run};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(crate) fn all() -> Result {
    run(&mut cargo(
        "package --workspace --exclude xtask --exclude isotrope-tests --exclude isotrope-benches",
    ))?;
    let outside = tempfile::tempdir()?;
    let (from_packages, from_git) = (outside.path().join("packages"), outside.path().join("git"));
    unpack(&from_packages)?;
    fs::create_dir(&from_git)?;

    let program = from_packages.join(format!("isotrope-cli-{VERSION}"));
    let example = program.join("examples/thirteen.json");
    install_and_solve(&from_packages, &["--path", &program.to_string_lossy()], &example)?;
    install_and_solve(
        &from_git,
        &["--git", &format!("file://{}", root().display()), "isotrope-cli"],
        &example,
    )?;
    depend_on_one_crate(&from_packages)
}

/// Unpacks the crates into `directory`, where they then stand in for the registry's.
fn unpack(directory: &Path) -> Result {
    fs::create_dir_all(directory.join(".cargo"))?;
    let mut patches = String::from("[patch.crates-io]\n");
    for entry in fs::read_dir(root().join("crates"))? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        let archive = root().join(format!("target/package/{name}-{VERSION}.crate"));
        run(Command::new("tar").arg("-xf").arg(archive).current_dir(directory))?;
        patches += &format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n");
    }
    Ok(fs::write(directory.join(".cargo/config.toml"), patches)?)
}

fn cargo_in(directory: &Path, arguments: &str) -> Command {
    let mut command = cargo(arguments);
    command.current_dir(directory).env("CARGO_TARGET_DIR", root().join("target/outside"));
    command
}

/// The program's exit status is 0 only for a point.
fn install_and_solve(directory: &Path, source: &[&str], example: &Path) -> Result {
    run(cargo_in(directory, "install --debug --root .").args(source))?;
    run(Command::new(directory.join("bin/isotrope"))
        .arg("solve")
        .arg(example)
        .current_dir(directory))
}

fn depend_on_one_crate(directory: &Path) -> Result {
    const MAIN: &str = "
        use isotrope_quadric::{Form, Solver};

        fn main() {
            let form = Form::diagonal([1009, 2003, -3001, 4001, -5003]).unwrap();
            let zero = Solver::new().zero(&form).found().unwrap();
            assert_eq!(form.gram().value(&zero), 0);
            println!(\"{zero:?}\");
        }";
    let project = directory.join("newcomer");
    fs::create_dir_all(project.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"newcomer\"\nedition = \"2024\"\n\n[dependencies]\nisotrope-quadric = \"{VERSION}\"\n"
    );
    fs::write(project.join("Cargo.toml"), manifest)?;
    fs::write(project.join("src/main.rs"), MAIN)?;
    run(&mut cargo_in(&project, "run"))
}
