//! `cargo xtask semver`.

use crate::shell::{Result, cargo, run};

/// The latest release. Its public API, which includes that of the earlier ones, must keep working.
const BASELINE: &str = "7c5cf01";

/// The libraries that it had.
const LIBRARIES: [&str; 10] = [
    "isotrope",
    "isotrope-arith",
    "isotrope-cli",
    "isotrope-control",
    "isotrope-matrix",
    "isotrope-pair",
    "isotrope-quadric",
    "isotrope-real",
    "isotrope-search",
    "isotrope-text",
];

pub(crate) fn check() -> Result {
    // Stating the kind of release forbids breaking changes, whatever the version numbers say.
    let mut command =
        cargo(&format!("semver-checks --baseline-rev {BASELINE} --release-type minor"));
    run(command.args(LIBRARIES.iter().flat_map(|library| ["--package", library])))
}
