//! Saved problems and answers of every kind. Later versions must keep reading and verifying them,
//! so add to `saved/` but never change what is there.

mod common;

use std::fs;

use common::{random, run};
use serde_json::{Value, json};

/// Each problem's path, with its answer.
fn saved() -> Vec<(String, Value)> {
    let paths = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saved")).unwrap();
    let mut paths: Vec<_> = paths.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "problem"));
    paths.sort();
    let pair = |path: std::path::PathBuf| {
        let answer = fs::read_to_string(path.with_extension("answer")).unwrap();
        (path.display().to_string(), serde_json::from_str(&answer).unwrap())
    };
    paths.into_iter().map(pair).collect()
}

fn verify(problem: &str, answer: &Value) -> i32 {
    run(&["verify", problem, "-"], answer.to_string()).status
}

#[test]
fn every_kind_is_saved() {
    let kinds: Vec<_> =
        saved().into_iter().map(|(_, a)| a["obstruction"]["kind"].clone()).collect();
    let expected = "definite local nonsquare kernel factors irrational_kernel cone finite padic \
                    linear brauer descent";
    for kind in expected.split(' ') {
        assert!(kinds.contains(&kind.into()), "{kind}");
    }
}

#[test]
fn every_proof_in_integers_is_saved() {
    let proofs: Vec<_> =
        saved().into_iter().map(|(_, a)| a["obstruction"]["proof"].clone()).collect();
    for proof in ["linear", "congruence", "vertex", "enumeration", "member"] {
        assert!(proofs.contains(&proof.into()), "{proof}");
    }
}

#[test]
fn saved_answers_verify_and_the_solver_agrees() {
    for (problem, answer) in saved() {
        if answer["status"] == "undecided" {
            assert_eq!(verify(&problem, &answer), 1, "it is read, but claims nothing");
            continue;
        }
        assert_eq!(verify(&problem, &answer), 0, "{problem}");
        let fresh: Value =
            serde_json::from_str(&run(&["solve", "--json", &problem], "").out).unwrap();
        assert_eq!(
            (&fresh["status"], verify(&problem, &fresh)),
            (&answer["status"], 0),
            "{problem}"
        );
    }
}

/// Where each number lies in an answer, as a JSON pointer.
fn numbers(value: &Value, at: &str) -> Vec<String> {
    let within = |(key, inner): (String, &Value)| numbers(inner, &format!("{at}/{key}"));
    match value {
        Value::String(text) if text.ends_with(char::is_numeric) => vec![at.to_owned()],
        Value::Array(items) => (0..).map(|k| k.to_string()).zip(items).flat_map(within).collect(),
        Value::Object(fields) => {
            let fields = fields.iter().filter(|(key, _)| *key != "variables");
            fields.map(|(key, inner)| (key.clone(), inner)).flat_map(within).collect()
        }
        _ => vec![],
    }
}

/// The points of a ruling may slide along its lines, any two members have a determinant, and local
/// points abound.
fn is_a_choice_of_a_descent(at: &str) -> bool {
    ["/presentation/", "/local_images/", "/local_points/"].iter().any(|field| at.contains(field))
}

/// Weights and interval ends have some room, so it is enough that one wild value fails. On a
/// subspace the forms may be proportional, and then nearly all weights are right. The basis and the
/// zeros of a Brauer class may be moved along a member's kernel, which is often an axis.
#[test]
fn tampering_with_any_number_is_noticed() {
    for (problem, answer) in saved().into_iter().filter(|(_, a)| a["status"] != "undecided") {
        let places = numbers(&answer, "");
        let has_no_fields = answer["obstruction"]["proof"] == "linear";
        assert_eq!(places.is_empty(), has_no_fields, "{problem}");
        let is_of_a_class = |at: &str, field: &str| {
            let proof = at.split_once(field).and_then(|(proof, _)| answer.pointer(proof));
            proof.is_some_and(|proof| proof["kind"] == "brauer")
        };
        let has_room = |at: &String| {
            at.contains("/on_") && at.contains("/member/")
                || is_of_a_class(at, "/basis/")
                || is_of_a_class(at, "/zeros/")
                || is_a_choice_of_a_descent(at)
        };
        for place in places.into_iter().filter(|at| !has_room(at)) {
            let is_rejected = |number: &str| {
                let mut tampered = answer.clone();
                *tampered.pointer_mut(&place).unwrap() = number.into();
                verify(&problem, &tampered) == 1
            };
            assert!(["1009", "-1009", "0"].into_iter().any(is_rejected), "{problem} {place}");
        }
    }
}

#[test]
fn a_saved_list_by_descent_verifies_only_if_it_is_whole() {
    let path =
        |extension| format!("{}/tests/saved/descent-area.{extension}", env!("CARGO_MANIFEST_DIR"));
    let mut answer: Value =
        serde_json::from_str(&fs::read_to_string(path("unwanted")).unwrap()).unwrap();
    assert_eq!(verify(&path("text"), &answer), 0);
    answer["obstruction"]["argument"]["rank"]["torsors"].as_array_mut().unwrap().pop();
    assert_eq!(verify(&path("text"), &answer), 1);
    answer["obstruction"]["jacobian"] = json!(["0", "0"]);
    assert_eq!(verify(&path("text"), &answer), 2);
}

#[test]
fn saved_denials_of_a_wish_verify_only_for_that_wish() {
    for name in ["wish-listed", "wish-subspace", "wish-distinct", "wish-integer"] {
        let path = |end| format!("{}/tests/saved/{name}.{end}", env!("CARGO_MANIFEST_DIR"));
        let mut answer: Value =
            serde_json::from_str(&fs::read_to_string(path("unwanted")).unwrap()).unwrap();
        assert_eq!(verify(&path("text"), &answer), 0, "{name}");
        answer.as_object_mut().unwrap().retain(|key, _| key != "coordinates" && key != "distinct");
        assert_eq!(verify(&path("text"), &answer), 1, "{name}");
    }
}

#[test]
fn no_obstruction_verifies_for_a_soluble_problem() {
    let (soluble, others): (Vec<_>, Vec<_>) =
        saved().into_iter().partition(|(_, a)| a["status"] == "point");
    for (problem, _) in &soluble {
        for (_, answer) in &others {
            assert_eq!(verify(problem, answer), 1, "{problem} {answer}");
        }
    }
}

#[test]
fn coordinates_are_matched_by_name_and_faulty_answers_are_bad_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "a^2 + 4b^2 = 5").unwrap();
    let status = |answer: Value| verify(file.path().to_str().unwrap(), &answer);
    let named = |names| status(json!({"status": "point", "point": ["1/2", 2], "variables": names}));
    assert_eq!([named(["b", "a"]), named(["a", "b"]), named(["a", "c"])], [0, 1, 2]);
    assert_eq!(status(json!({"status": "point", "point": ["1"]})), 1);
    assert_eq!(status(json!({"status": "point", "point": ["1/0", "1"]})), 2);
    assert_eq!(status(json!({"status": "none", "obstruction": {"kind": "hunch"}})), 2);
    assert_eq!(status(serde_json::from_str(&random(2, 1, 1, 0)).unwrap()), 2);
}

#[test]
fn every_cause_is_saved_and_is_read_back() {
    let input = isotrope_text::read_str("x^2 = 2").unwrap();
    let cause_read_back = |answer: &Value| {
        let source = isotrope_text::Source::new("", &answer.to_string());
        let read = isotrope_text::json::read_answer(&source, &input).unwrap();
        let written = isotrope_text::json::write_answer(&read, None);
        serde_json::from_str::<Value>(&written).unwrap()["cause"].take()
    };
    let undecided = saved().into_iter().filter(|(_, answer)| answer["status"] == "undecided");
    let causes: Vec<_> = undecided.map(|(_, answer)| cause_read_back(&answer)).collect();
    for cause in ["timeout", "factoring", "search", "wish", "unsupported"] {
        assert!(causes.contains(&cause.into()), "{cause}");
    }
    assert!(causes.contains(&Value::Null), "the earliest answers have none");
    let later = json!({"status": "undecided", "reason": "", "cause": "from a later release"});
    assert_eq!(cause_read_back(&later), Value::Null);
}

#[test]
fn a_saved_list_verifies() {
    let run = run(&["verify", "-e", "x^2 + y^2 = z^2", "tests/saved/summarised.list"], "");
    assert_eq!((run.status, run.out.as_str()), (0, "All 4 answers hold.\n"));
}

/// A release read a form and a hyperplane as affine, and so counted the zero vector.
#[test]
fn the_trivial_solution_verifies_only_as_it_was_saved() {
    let problem = "tests/saved/hyperplane.text";
    let saved = run(&["verify", problem, "tests/saved/hyperplane.trivial"], "");
    assert_eq!(saved.status, 0);
    assert!(saved.out.contains("the trivial solution"), "{}", saved.out);
    assert_eq!(run(&["solve", problem], "").status, 1);
    assert_eq!(run(&["verify", problem, "--point", "0, 0, 0"], "").status, 1);
    for other in ["x^2 + y^2 = 3z^2", "x^2 + y^2 = 3z^2, x = y, 2x = 2y"] {
        assert_eq!(run(&["verify", "-e", other, "tests/saved/hyperplane.trivial"], "").status, 1);
    }
    let list = ["problem", "list"].map(|kind| format!("tests/saved/point-hyperplane.{kind}"));
    assert_eq!(run(&["verify", &list[0], &list[1]], "").out, "All 6 answers hold.\n");
}
