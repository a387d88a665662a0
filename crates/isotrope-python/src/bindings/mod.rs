//! What Python sees. `python/isotrope/_native.pyi` gives the types.

mod answer;
mod call;
mod commands;
mod input;
mod number;
mod settings;
mod solutions;

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// The exit status of a Rust program that panics. Python's own, 1, would mean "no solution".
const PANIC_STATUS: u8 = 101;

/// The `isotrope` program, as the whole of this process.
#[pyfunction]
fn program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| isotrope_cli::run(arguments)).unwrap_or(PANIC_STATUS))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::commands::{
        analyze, local_at, local_places, parametrize, points, reduce, report, solve, verify,
    };
    #[pymodule_export]
    use super::number::{from_decimal, to_decimal};
    #[pymodule_export]
    use super::{input::Input, program, settings::Settings, solutions::Cursor};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
