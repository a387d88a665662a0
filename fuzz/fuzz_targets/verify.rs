//! The input is a problem and then, from the line that starts with `{"status"`, an answer.
//! Verifying never panics, and never accepts the opposite of what the solver finds.

#![no_main]

use std::time::Duration;

use isotrope::{Answer, Control, Effort, Options, solve, verify};
use isotrope_text::json::{read_answer, write_answer};
use isotrope_text::{Source, read_str};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some(start) = text.find("\n{\"status\"") else { return };
    let Ok(input) = read_str(&text[..start]) else { return };
    let Ok(answer) = read_answer(&Source::new("", &text[start..]), &input) else { return };
    let written = Source::new("", &write_answer(&answer, input.variables()));
    let reread = read_answer(&written, &input).unwrap();

    let problem = input.problem();
    if problem.variables() > 16 || problem.forms().iter().any(|form| form.gram().bits() > 200) {
        return;
    }
    let holds = verify(problem, &answer).is_ok();
    assert_eq!(verify(problem, &reread).is_ok(), holds);
    // The trivial solution of homogeneous equations verifies, and says nothing of any other.
    let is_zero = matches!(&answer, Answer::AffinePoint(x) if x.iter().all(|c| *c == 0));
    if holds && (problem.is_affine() || !is_zero) {
        let control = Control::new().timeout(Duration::from_millis(100));
        let found = solve(problem, &Options::new().effort(Effort::Quick).control(control));
        let is_none = |answer: &Answer| matches!(answer, Answer::Insoluble(_));
        assert!(matches!(found, Answer::Undecided(_)) || is_none(&found) == is_none(&answer));
    }
});
