//! What Python sees. `python/isotrope/_native.pyi` gives the types.

mod analysis;
mod answer;
mod call;
mod commands;
mod input;
mod number;
mod reading;
mod settings;
mod solutions;

use std::ffi::OsString;

use pyo3::prelude::*;

/// The `isotrope` program, as the whole of this process.
#[pyfunction]
fn program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| isotrope_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::commands::{
        all_points, families, formula, integer_families, local_at, local_places, parametrize,
        points, reduce, report, solve, verify,
    };
    #[pymodule_export]
    use super::{analysis::analyze, number::to_decimal, reading::read};
    #[pymodule_export]
    use super::{input::Input, program, settings::Settings, solutions::Cursor};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
