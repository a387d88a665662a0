//! `cargo xtask fuzz`.

use std::fs;

use crate::shell::{Result, cargo, root, run};

/// Seeds the corpus from the saved problems and answers. Without a sanitizer it runs on stable Rust.
pub(crate) fn run_target(target: &str, seconds: u32) -> Result {
    let corpus = root().join("fuzz/corpus").join(target);
    fs::create_dir_all(&corpus)?;
    for entry in fs::read_dir(root().join("crates/isotrope-cli/tests/saved"))? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if path.extension().is_some_and(|extension| extension == "problem") {
            let mut input = fs::read(&path)?;
            if target == "verify" {
                input.extend(fs::read(path.with_extension("answer"))?);
            }
            if target == "point" {
                // The first byte chooses the problem.
                input = [&[0][..], &fs::read(path.with_extension("answer"))?].concat();
            }
            fs::write(corpus.join(name), input)?;
        }
    }
    run(&mut cargo(&format!(
        "fuzz run --sanitizer none --debug-assertions --codegen-units 16 {target} -- \
         -dict=fuzz/words.dict -max_len=1024 -timeout=20 -max_total_time={seconds}"
    )))
}
