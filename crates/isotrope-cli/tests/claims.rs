//! What an answer claims: integers, a kind of coordinates, or a complete list.

#[expect(dead_code, reason = "it needs no random problem")]
mod common;

use common::run;
use serde_json::{Value, json};

const AREA_1: [&str; 2] = ["--equation=x^2 + w^2 = y^2", "--equation=x^2 - w^2 = z^2"];

fn answer(arguments: &[&str]) -> (i32, Value) {
    let run = run(&[&["solve", "--json"], arguments].concat(), "");
    (run.status, serde_json::from_str(&run.out).unwrap())
}

fn verdict(problem: &[&str], answer: &Value) -> (i32, String) {
    let run = run(&[&["verify"], problem, &["-"]].concat(), answer.to_string());
    (run.status, run.out)
}

#[test]
fn a_denied_wish_says_what_was_asked_and_lists_the_rest() {
    let (status, none) = answer(&[&AREA_1[..], &["--nonzero"]].concat());
    assert_eq!(
        (status, &none["status"], &none["coordinates"]),
        (1, &json!("none"), &json!("nonzero"))
    );
    assert_eq!(none["solutions"].as_array().unwrap().len(), 4);
    let (status, said) = verdict(&AREA_1, &none);
    assert!(status == 0 && said.contains("every coordinate nonzero"), "{said}");

    let without = |keys: &[&str]| {
        let mut spoiled = none.clone();
        spoiled.as_object_mut().unwrap().retain(|key, _| !keys.contains(&key.as_str()));
        verdict(&AREA_1, &spoiled).0
    };
    assert_eq!([without(&["coordinates"]), without(&["coordinates", "solutions"])], [1, 1]);
    assert_eq!(without(&["solutions"]), 0);
    let mut shorter = none.clone();
    shorter["solutions"].as_array_mut().unwrap().pop();
    assert_eq!(verdict(&AREA_1, &shorter).0, 1);
}

#[test]
fn a_list_without_a_height_is_complete_or_not_given() {
    let list = |equation: &str| run(&["points", "--json", "-e", equation], "");
    let torsion = list("y^2 = x^3 + 1");
    assert_eq!((torsion.status, torsion.out.lines().count(), torsion.err.as_str()), (0, 5, ""));
    assert_eq!((list("2y^2 = x^4 - 17").status, list("x^2 + y^2 = 3").status), (1, 1));
    for equation in ["y^2 = x^3 - 25x", "y^2 = x^3 + 17", "x^2 + y^2 = 2"] {
        let endless = list(equation);
        assert_eq!((endless.status, endless.out.as_str()), (3, ""), "{equation}");
        assert!(endless.err.contains("provably infinitely many"), "{equation}");
    }
    assert_eq!(run(&["points", "--part", "1/2", "-e", "x^2 = 1"], "").status, 2);
}

#[test]
fn an_answer_is_checked_for_the_domain_that_it_states() {
    let rational = json!({"status": "point", "point": ["2", "1/2"]});
    let integer = json!({"status": "point", "point": ["2", "1/2"], "integer": true});
    let [plain, asking] = ["--equation=x^2 + 4y^2 = 5", "--equation=x^2 + 4y^2 = 5 in integers"];
    assert_eq!((verdict(&[plain], &rational).0, verdict(&[plain], &integer).0), (0, 1));
    let (status, said) = verdict(&[asking], &rational);
    assert!(status == 0 && said.contains("not in integers"), "{said}");
    let typed = |point| run(&["verify", asking, "--point", point], "").status;
    assert_eq!((typed("2, 1/2"), typed("1, 1")), (1, 0));

    let (status, mut none) = answer(&["--integer", "--equation=4x^2 + 4y^2 = 1"]);
    assert_eq!((status, &none["integer"]), (1, &json!(true)));
    let (status, said) = verdict(&["--equation=4x^2 + 4y^2 = 1"], &none);
    assert!(status == 0 && said.contains("every integer solution"), "{said}");
    none["integer"] = false.into();
    assert_eq!(verdict(&["--equation=4x^2 + 4y^2 = 1"], &none).0, 1);
}

#[test]
fn integers_change_nothing_in_a_homogeneous_problem() {
    let conic = "--equation=3x^2 + 5y^2 = 2z^2";
    assert_eq!(answer(&[conic, "--integer"]), answer(&[conic]));
}

#[test]
fn a_command_over_the_rationals_says_that_it_is() {
    let local = run(&["local", "-e", "4x^2 + 4y^2 = 1 in integers"], "");
    assert!(local.status == 0 && local.err.contains("not the integers"));
    assert!(local.out.starts_with("Problem: find rational"));
}

#[test]
fn a_batch_takes_integers_by_line_or_for_all() {
    let lines = r#"{"equations": ["4x^2 = 1"]}
                   {"equations": ["4x^2 = 1"], "integer": true}
                   {"forms": [[[4, 0], [0, -1]]], "affine": true, "integer": true}"#;
    let statuses = |flags: &[&str]| {
        let out = run(&[&["batch"], flags].concat(), lines).out;
        let status = |line| serde_json::from_str::<Value>(line).unwrap()["status"].clone();
        out.lines().map(status).collect::<Vec<_>>()
    };
    assert_eq!(statuses(&[]), ["point", "none", "none"]);
    assert_eq!(statuses(&["--integer"]), ["none", "none", "none"]);
}

#[test]
fn a_tiny_integer_solution_hides_behind_no_long_computation() {
    let hyperbola = "--equation=1234567x^2 - 7654321y^2 + 98765x + 4321y = 0";
    assert_eq!(answer(&["--integer", hyperbola]).1["point"], json!(["0", "0"]));
    let cubic = "--equation=y^2 = (x - 100000)*(x^2 + (2^521 - 1)*(2^607 - 1))";
    assert_eq!(answer(&["--integer", "--timeout=600", cubic]).1["point"], json!(["100000", "0"]));
}

#[test]
fn a_list_too_long_to_check_is_not_called_complete() {
    let far =
        "(x + 2^4000)^2 + (x + 2^4000)*y + y^2 = 7*13*19*31*37*43*61*67*73*79*97*103*109*127*139";
    let (status, undecided) = answer(&["--integer", "--positive", "-e", far]);
    assert_eq!(status, 3, "{undecided}");
}
