//! The notices that must go with the site.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::wasm::TARGET;
use crate::shell::{Result, cargo, output, root};

/// Our own notice, and the licences of malachite, whose crates hold none.
const OURS: [&str; 5] = [
    "crates/isotrope-web/NOTICE.txt",
    "LICENSE-MIT",
    "LICENSE-APACHE",
    "crates/isotrope-python/licenses/LGPL-3.0.txt",
    "crates/isotrope-python/licenses/GPL-3.0.txt",
];

/// Ours, the font's, and those of the libraries in the module. Equal texts stand once.
pub(super) fn text(font: &Path) -> Result<String> {
    let mut sections = Vec::new();
    for file in OURS.iter().map(|name| root().join(name)).chain([font.to_owned()]) {
        sections.push(fs::read_to_string(file)?);
    }
    let mut owners = BTreeMap::<String, Vec<String>>::new();
    for (name, directory) in libraries()? {
        for entry in fs::read_dir(directory)? {
            let file = entry?;
            let upper = file.file_name().to_string_lossy().to_uppercase();
            if upper.starts_with("LICENSE") || upper.starts_with("COPYRIGHT") {
                owners.entry(fs::read_to_string(file.path())?).or_default().push(name.clone());
            }
        }
    }
    sections
        .extend(owners.iter().map(|(text, names)| format!("For {}:\n\n{text}", names.join(", "))));
    Ok(sections.join(&format!("\n{}\n\n", "=".repeat(80))))
}

/// The name and version of each library from a registry, and the directory of its source.
fn libraries() -> Result<Vec<(String, PathBuf)>> {
    let tree = output(&mut cargo(&format!(
        "tree --package isotrope-web --target {TARGET} --edges normal,no-proc-macro --prefix none --locked"
    )))?;
    let linked: BTreeSet<&str> = tree.lines().collect();
    let metadata = format!("metadata --format-version 1 --filter-platform {TARGET} --locked");
    let metadata: Value = serde_json::from_str(&output(&mut cargo(&metadata))?)?;
    let mut found = Vec::new();
    for package in metadata["packages"].as_array().ok_or("cargo lists no packages")? {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        // Our own crates have a path after their version.
        let name = format!("{} v{}", field("name"), field("version"));
        if linked.contains(name.as_str()) {
            found.push((name, Path::new(field("manifest_path")).with_file_name("")));
        }
    }
    Ok(found)
}
