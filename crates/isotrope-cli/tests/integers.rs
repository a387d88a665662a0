//! The program with `--integer`.

#[expect(dead_code, reason = "each test file uses a part")]
mod common;

use common::{Run, run};
use serde_json::{Value, json};

fn ask(command: &str, equation: &str, flags: &[&str]) -> Run {
    run(&[&[command, "--integer", "-e", equation], flags].concat(), "")
}

fn as_json(command: &str, equation: &str, flags: &[&str]) -> Value {
    serde_json::from_str(&ask(command, equation, &[flags, &["--json"]].concat()).out).unwrap()
}

#[test]
fn pell_gets_its_least_solution() {
    let answer = as_json("solve", "x^2 - 61y^2 = 1", &["--nonzero"]);
    assert_eq!(answer["point"], json!(["1766319049", "226153980"]));
    assert_eq!(answer["integer"], true);
}

#[test]
fn a_congruence_is_stated_for_people_and_for_verify() {
    let equation = "x^2 + y^2 + z^2 = 23";
    let told = ask("solve", equation, &[]);
    assert_eq!(told.status, 1);
    assert!(told.out.replace('\n', " ").contains("no solution modulo 8."), "{}", told.out);
    let mut answer = as_json("solve", equation, &[]);
    let proof = json!({"kind": "integer", "proof": "congruence", "prime": "2", "exponent": "3"});
    assert_eq!(answer["obstruction"], proof);
    let verify = |answer: &Value| run(&["verify", "-e", equation, "-"], answer.to_string()).status;
    assert_eq!(verify(&answer), 0);
    answer["obstruction"]["exponent"] = "9".repeat(30).into();
    assert_eq!(verify(&answer), 1);
}

#[test]
fn a_proof_in_integers_does_not_deny_fractions() {
    let mut answer = as_json("solve", "x^2 - 34y^2 = -1", &[]);
    answer.as_object_mut().unwrap().remove("integer");
    assert_eq!(run(&["verify", "-e", "x^2 - 34y^2 = -1", "-"], answer.to_string()).status, 1);
}

#[test]
fn lists_say_whether_they_are_complete() {
    let lines = |equation, flags: &[&str]| {
        let run = ask("points", equation, &[flags, &["--json"]].concat());
        (run.status, run.out.lines().filter(|line| line.contains("\"point\"")).count())
    };
    assert_eq!(lines("x^2 + y^2 = 65", &[]), (0, 16));
    assert_eq!(lines("x^2 + y^2 = 65", &["--positive"]), (0, 4));
    assert_eq!(lines("x^2 + y^2 = 66", &[]), (1, 0));
    assert_eq!(lines("x^2 - 2y^2 = 1", &[]), (3, 0));
    assert_eq!(
        lines("x^2 - 2y^2 = 1", &["--height", "1000000000000000000", "--positive"]),
        (0, 23)
    );
    assert_eq!(lines("y^2 = x^3 + 17", &["--height", "1000000"]), (0, 16));
}

#[test]
fn families_are_given_as_numbers() {
    let pell = as_json("parametrize", "x^2 - 2y^2 = 1", &[]);
    assert_eq!(pell["starts"], json!([["1", "0"], ["-1", "0"]]));
    assert_eq!(pell["recurrence"]["forward"], json!([["3", "4", "0"], ["2", "3", "0"]]));
    let parabola = as_json("parametrize", "x^2 = 4y", &[]);
    assert_eq!(parabola["polynomials"], json!([[["0", "2", "0"], ["0", "0", "1"]]]));
    assert_eq!(ask("parametrize", "x^2 - 3y^2 = -1", &[]).status, 1);
    assert_eq!(ask("parametrize", "x^2 + y^2 - z^2 = 1", &[]).status, 2);
}

#[test]
fn reports_in_integers() {
    let mut transcript = String::new();
    let mut record = |command: &str, equation: &str, flags: &[&str]| {
        let out = ask(command, equation, flags).out;
        transcript += &format!("$ {command} '{equation}' {}\n{out}\n", flags.join(" "));
    };
    for equation in ["x^2 - x = 2y^2", "x^2 + x = 6t", "x*y + x = 2"] {
        for format in ["text", "json", "gp", "sage", "magma", "latex"] {
            record("parametrize", equation, &["--format", format]);
        }
    }
    record("parametrize", "x^2 - 18y^2 = 63", &["--format", "gp"]);
    for equation in [
        "x^2 - 34y^2 = -1",
        "x^2 + y^2 = 5, 2x + 4y = 1",
        "(2x - 1)^2 + y^2 + z^2 = 0",
        "x^2 + y^2 + z^2 = 14, x*y + 5z^2 = 13",
    ] {
        record("solve", equation, &[]);
    }
    record("solve", "x^2 + y^2 = 9", &["--nonzero"]);
    insta::assert_snapshot!(transcript);
}
