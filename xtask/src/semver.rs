//! `cargo xtask semver`.

use crate::shell::{Result, cargo, run};

/// The release whose public API must keep working.
const BASELINE: &str = "075598c";

/// The libraries that it had.
const LIBRARIES: [&str; 6] = [
    "isotrope",
    "isotrope-arith",
    "isotrope-matrix",
    "isotrope-quadric",
    "isotrope-real",
    "isotrope-text",
];

pub(crate) fn check() -> Result {
    // Stating the kind of release forbids breaking changes, whatever the version numbers say.
    let mut command =
        cargo(&format!("semver-checks --baseline-rev {BASELINE} --release-type minor"));
    run(command.args(LIBRARIES.iter().flat_map(|library| ["--package", library])))
}
