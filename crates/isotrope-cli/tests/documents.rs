//! The commands in the README print what it says they print.

use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Each `$ ` line of the `console` blocks, with the lines that follow it.
fn transcripts(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = markdown.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
    blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .map(|step| step.split_once('\n').unwrap_or((step, "")))
}

#[cfg(unix)]
#[test]
fn the_readme_shows_real_output() {
    let readme = std::fs::read_to_string(format!("{ROOT}/README.md")).unwrap();
    let program = format!("'{}'", env!("CARGO_BIN_EXE_isotrope"));
    let mut count = 0;
    for (command, expected) in transcripts(&readme) {
        let arguments =
            command.strip_prefix("cargo run --release --").or(command.strip_prefix("isotrope"));
        let line =
            format!("{program}{}", arguments.unwrap_or_else(|| panic!("cannot run {command}")));
        let output = Command::new("sh").args(["-c", &line]).current_dir(ROOT).output().unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).trim_end(),
            expected.trim_end(),
            "{command}"
        );
        count += 1;
    }
    assert!(count >= 3);
}
