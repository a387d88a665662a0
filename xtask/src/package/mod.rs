//! `cargo xtask package`: the crates and the Python package, as someone outside the checkout gets
//! them. What is installed from git is the last commit.

mod crates;
mod python;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use clap::ValueEnum;

use crate::shell::{Result, root, target};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What is packaged.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Product {
    Crates,
    Python,
}

pub(crate) fn check(only: Option<Product>) -> Result {
    // Cargo takes a build from a git URL for up to date, whichever commit it was of.
    if build_directory().exists() {
        fs::remove_dir_all(build_directory())?;
    }
    let outside = tempfile::tempdir()?;
    if only != Some(Product::Python) {
        crates::check(outside.path())?;
    }
    if only != Some(Product::Crates) {
        python::check(outside.path())?;
    }
    Ok(())
}

fn build_directory() -> PathBuf {
    target().join("outside")
}

/// Makes every build unoptimised, in one directory and with one profile, so that they share their
/// dependencies.
fn frugal(command: &mut Command) -> &mut Command {
    command
        .env("CARGO_TARGET_DIR", build_directory())
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_PROFILE_DEV_DEBUG_ASSERTIONS", "false")
        .env("CARGO_PROFILE_DEV_OVERFLOW_CHECKS", "false")
}

fn git_url() -> String {
    format!("file://{}", root().display())
}
