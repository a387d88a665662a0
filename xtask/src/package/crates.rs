//! The crates, installed from their packages and from git, and one used as a dependency.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{VERSION, build_directory, frugal, git_url};
use crate::shell::{Result, cargo, root, run};

const UNPUBLISHED: [&str; 6] = [
    "xtask",
    "xtask-bindgen",
    "isotrope-tests",
    "isotrope-benches",
    "isotrope-python",
    "isotrope-web",
];

pub(super) fn check(outside: &Path) -> Result {
    // Installing the program from the packages builds them all, which is their verification.
    let mut package = cargo_in(root(), "package --workspace --no-verify");
    run(package.args(UNPUBLISHED.iter().flat_map(|name| ["--exclude", name])))?;
    let (from_packages, from_git) = (outside.join("packages"), outside.join("git"));
    unpack(&from_packages)?;
    fs::create_dir(&from_git)?;

    let program = from_packages.join(format!("isotrope-cli-{VERSION}"));
    let example = program.join("examples/thirteen.json");
    install_and_solve(&from_packages, &["--path", &program.to_string_lossy()], &example)?;
    install_and_solve(&from_git, &["--git", &git_url(), "isotrope-cli"], &example)?;
    depend_on_one_crate(&from_packages)
}

/// Unpacks the crates into `directory`, where they then stand in for the registry's.
fn unpack(directory: &Path) -> Result {
    fs::create_dir_all(directory.join(".cargo"))?;
    let mut patches = String::from("[patch.crates-io]\n");
    for entry in fs::read_dir(root().join("crates"))? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if UNPUBLISHED.contains(&&*name) {
            continue;
        }
        let archive = build_directory().join(format!("package/{name}-{VERSION}.crate"));
        // With the archive's fixed dates, cargo would take an earlier build for up to date.
        run(Command::new("tar").arg("-xmf").arg(archive).current_dir(directory))?;
        patches += &format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n");
    }
    Ok(fs::write(directory.join(".cargo/config.toml"), patches)?)
}

fn cargo_in(directory: &Path, arguments: &str) -> Command {
    let mut command = cargo(arguments);
    frugal(&mut command).current_dir(directory);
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
