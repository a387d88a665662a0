//! Compiles the solver to WebAssembly, and binds it.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Result, cargo, root, run, target};

pub(super) const TARGET: &str = "wasm32-unknown-unknown";

pub(super) const MISSING: &str = "there is no WebAssembly target: run `rustup target add \
    wasm32-unknown-unknown`, or see docs/web.md";

/// Debian's packages put their compiler here.
const DEBIAN: &str = "/usr/bin";

/// A compiler that can build for [`TARGET`].
#[derive(Clone, Copy)]
pub(super) enum Toolchain {
    /// The one in use, which has the target's standard library.
    Current,
    /// Debian's `rustc-web`, which builds that library from `rust-web-src`.
    Debian,
}

impl Toolchain {
    pub(super) fn find() -> Option<Self> {
        let libraries =
            printed_path(Command::new("rustc").args(["--target", TARGET]), "target-libdir");
        if libraries.is_some_and(|path| path.exists()) {
            return Some(Self::Current);
        }
        let sysroot = printed_path(&mut Command::new(Path::new(DEBIAN).join("rustc")), "sysroot")?;
        if sysroot.join("lib/rustlib/src/rust/library").exists() {
            Some(Self::Debian)
        } else {
            None
        }
    }

    /// Writes the module, its JavaScript and its types to `directory`.
    pub(super) fn build(self, directory: &Path) -> Result {
        run(&mut self.cargo("rustc --crate-type cdylib")?)?;
        let module = target().join(TARGET).join("wasm/isotrope_web.wasm");
        run(cargo("run --package xtask-bindgen --locked --").arg(module).arg(directory))
    }

    /// The native lints see neither the bindings nor a 32-bit `usize`.
    pub(super) fn lint(self) -> Result {
        run(self.cargo("clippy")?.args(["--", "--deny", "warnings"]))
    }

    fn cargo(self, action: &str) -> Result<Command> {
        let arguments = format!(
            "{action} --package isotrope-web --lib --target {TARGET} --profile wasm --locked"
        );
        let Self::Debian = self else { return Ok(cargo(&arguments)) };
        let path = std::env::var_os("PATH").unwrap_or_default();
        let path = [PathBuf::from(DEBIAN)].into_iter().chain(std::env::split_paths(&path));
        let mut command = Command::new(Path::new(DEBIAN).join("cargo"));
        command.args(arguments.split_whitespace()).arg("-Zbuild-std=std,panic_abort");
        command.current_dir(root()).env("PATH", std::env::join_paths(path)?);
        command.env("RUSTC_BOOTSTRAP", "1").env_remove("LD_LIBRARY_PATH");
        Ok(command)
    }
}

fn printed_path(rustc: &mut Command, what: &str) -> Option<PathBuf> {
    let output = rustc.args(["--print", what]).output().ok()?;
    let path = String::from_utf8(output.stdout).ok()?;
    if output.status.success() { Some(path.trim_end().into()) } else { None }
}
