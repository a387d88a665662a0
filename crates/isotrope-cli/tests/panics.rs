//! A panic inside the solver, as from a failed self-check, is an error and never "undecided".
//!
//! The solver obeys the handle that is in charge of its thread. So the program is run in a child
//! process, under a handle that panics at one of the solver's checkpoints.

use std::io::Write;
use std::process::{Command, exit};
use std::sync::atomic::{AtomicU32, Ordering};

use isotrope::Control;
use serde_json::Value;

const PAIR: &str = "examples/thirteen.json";
const CONIC: &str = "--equation=x^2+y^2=1009z^2";

#[test]
#[ignore = "the other tests run this as their child"]
fn faulty_program() {
    let Ok(line) = std::env::var("FAULTY_ARGUMENTS") else { return };
    let checkpoints = AtomicU32::new(std::env::var("FAULT_AFTER").unwrap().parse().unwrap());
    let faulty = Control::new().until(move || {
        assert!(checkpoints.fetch_sub(1, Ordering::Relaxed) != 0, "the planted fault");
        false
    });
    let arguments = ["isotrope"].into_iter().chain(line.split(' ')).map(Into::into);
    println!();
    exit(faulty.adopt(|| isotrope_cli::run(arguments)).into());
}

/// The lines of JSON from a run that must end with status 4, and say why.
fn answers(arguments: &str, checkpoints: u32) -> Vec<Value> {
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["faulty_program", "--ignored", "--nocapture"])
        .env("FAULTY_ARGUMENTS", arguments)
        .env("FAULT_AFTER", checkpoints.to_string())
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(4), "{arguments}: {out}{err}");
    assert!(err.contains("the planted fault"), "{arguments}: {err}");
    assert!(out.contains("internal error") || err.contains("error: internal error"));
    assert!(!out.to_lowercase().contains("undecided"), "{arguments}: {out}");
    let lines = out.lines().filter(|line| line.starts_with("{\""));
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn statuses(answers: &[Value]) -> Vec<&str> {
    answers.iter().map(|answer| answer["status"].as_str().unwrap()).collect()
}

#[test]
fn every_command_ends_with_an_error() {
    for command in [
        format!("solve {PAIR}"),
        format!("solve --count 3 {PAIR}"),
        format!("points --height 100 {CONIC}"),
        format!("parametrize {CONIC}"),
        format!("local {CONIC}"),
        format!("local --at 1009 {PAIR}"),
        format!("reduce {PAIR}"),
        format!("analyze {PAIR}"),
    ] {
        assert!(answers(&command, 0).is_empty());
        assert_eq!(statuses(&answers(&format!("{command} --json"), 0)), ["error"]);
    }
    answers("verify tests/saved/padic.problem tests/saved/padic.answer", 0);
}

#[test]
fn a_list_that_has_begun_ends_with_an_error() {
    let answers = answers(&format!("solve --json --count 1e6 {CONIC}"), 2000);
    let statuses = statuses(&answers);
    assert_eq!((statuses[0], statuses.last()), ("point", Some(&"error")));
}

#[test]
fn a_batch_loses_only_that_line() {
    let pair = include_str!("../examples/thirteen.json");
    let mut file = tempfile::NamedTempFile::new().unwrap();
    write!(file, "{{\"name\": \"first\", {}{{bad\n{pair}", &pair[1..]).unwrap();
    let answers = answers(&format!("batch --threads 1 {}", file.path().display()), 0);
    assert_eq!(statuses(&answers), ["error", "error", "point"]);
    assert_eq!(answers[0]["name"], "first");
    assert!(answers[0]["message"].as_str().unwrap().starts_with("line 1: internal error"));
}
