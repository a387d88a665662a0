//! How a Brauer–Manin obstruction is shown.

mod common;

use common::{random, run};
use serde_json::{Value, json};

const SURFACE: &str = "tests/saved/brauer.problem";

#[test]
fn the_answer_shows_the_algebra_and_the_places() {
    for (problem, algebra) in [
        (SURFACE, "(5, F)"),
        ("tests/saved/brauer-conjugate.problem", "(-1, F)"),
        ("tests/saved/brauer-linear.problem", "Call the five coordinates X1,"),
    ] {
        let answer = run(&["solve", problem], "");
        let words = answer.out.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(answer.status == 1 && words.contains(algebra), "{}", answer.out);
        assert!(words.contains(" F = ") && words.contains("| place | invariant | real |"));
        let negative = answer.out.lines().filter(|line| line.ends_with("| -1")).count();
        assert_eq!(negative % 2, 1, "{}", answer.out);
    }
    let comments = run(&["solve", SURFACE, "--format", "gp"], "").out;
    assert!(comments.contains("\\\\     | any other  | +1\n"), "{comments}");
}

#[test]
fn a_proof_of_the_wrong_shape_is_bad_input() {
    let answer: Value = serde_json::from_str(include_str!("saved/brauer.answer")).unwrap();
    let status = |pointer: &str, value: Value| {
        let mut changed = answer.clone();
        *changed["obstruction"].pointer_mut(pointer).unwrap() = value;
        run(&["verify", SURFACE, "-"], changed.to_string()).status
    };
    assert_eq!(status("/places/1/place", json!(2)), 0);
    assert_eq!(status("/places/1/place", json!("two")), 2);
    assert_eq!(status("/basis/0", json!(["1", "0"])), 2);
    assert_eq!(status("/places", json!([])), 1);
    assert_eq!(status("/zeros/0/2", json!("1009")), 1);
}

#[test]
fn analyze_gives_the_order_of_the_group() {
    let order = |input: &str, stdin: &str| {
        let report = run(&["analyze", "--json", input], stdin).out;
        serde_json::from_str::<Value>(&report).unwrap()["brauer_order"].take()
    };
    assert_eq!(order(SURFACE, ""), 2);
    assert_eq!(order("-", &random(5, 8, 2, 0)), 1);
    assert_eq!(order("-", &random(6, 8, 2, 0)), Value::Null);
    assert!(run(&["analyze", SURFACE], "").out.contains("Brauer group modulo constants: 2\n"));
}
