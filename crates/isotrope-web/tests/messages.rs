//! The messages that answer a question. The tests in `page/tests` follow them onto the page.

use std::sync::mpsc::channel;

use serde_json::{Value, json};

/// All but those on progress.
fn messages(question: Value) -> Vec<Value> {
    let (sender, received) = channel();
    let post = move |message: &str| sender.send(serde_json::from_str(message).unwrap()).unwrap();
    isotrope_web::respond(&question.to_string(), post, || 0.0);
    received.iter().filter(|message: &Value| message["kind"] != "progress").collect()
}

fn kinds(question: Value) -> Vec<String> {
    messages(question).iter().map(|message| message["kind"].as_str().unwrap().to_owned()).collect()
}

fn outcome(question: Value) -> Value {
    messages(question).into_iter().find(|message| message["kind"] == "outcome").unwrap()
}

#[test]
fn every_question_ends_in_exports_or_a_refusal() {
    let listed = kinds(json!({"text": "x^2 = 4", "find": "all"}));
    assert_eq!(listed, ["reading", "listed", "listed", "outcome", "exports"]);
    assert_eq!(kinds(json!({"text": "y^2 = x^3 + 2", "find": "formula"})), ["reading", "refusal"]);
    assert_eq!(kinds(json!({"text": "x^2 = "})), ["refusal"]);
    assert_eq!(kinds(json!({"text": "x^2 = 4", "from": "Fortran"})), ["refusal"]);
    assert_eq!(kinds(json!({"text": "x^2 = 4", "colour": "red"})), ["refusal"]);
}

#[test]
fn only_a_proof_is_called_impossible() {
    let verdict = |question| outcome(question)["verdict"].clone();
    assert_eq!(verdict(json!({"text": "x^2 + y^2 = 3", "find": "all"})), "none");
    assert_eq!(verdict(json!({"text": "x^2 + y^2 = 3", "find": "several"})), "none");
    assert_eq!(verdict(json!({"text": "x^2 + y^2 = 3", "find": "places"})), "none");
    // The first has solutions, and the second has none, though neither report shows it.
    assert_eq!(verdict(json!({"text": "x^2 + y^2 = 9973", "find": "all", "height": "9"})), "facts");
    assert_eq!(verdict(json!({"text": "2y^2 = x^4 - 17", "find": "places"})), "facts");
}

#[test]
fn advice_names_the_page_s_controls() {
    let far = "x*y = z*w, 3x^2 + 1013y^2 + z^2 + 7x*w = 10007w^2 + y*z";
    for (question, advice) in [
        (json!({"text": "x^2 + y^2 = 1"}), "choose “Integers”"),
        (json!({"text": "x^2 + y^2 = 1"}), "tick “Nonzero”"),
        (json!({"text": "x^2 + y^2 = 1", "find": "all"}), "fill in “Up to height”"),
        (json!({"text": "2y^2 = x^4 - 17"}), "The proof, which you can download,"),
        (json!({"text": far, "search": "1"}), "“Search height”, or tick “Go on until stopped”"),
    ] {
        let words = outcome(question)["blocks"].to_string();
        assert!(words.contains(advice) && !words.contains("--"), "{words}");
    }
}

#[test]
fn a_reading_counts_what_it_leaves_out() {
    let sum: Vec<String> = (1..=200).map(|k| format!("x{k}^2")).collect();
    let reading = &messages(json!({"text": sum.join(" + ") + " = 1"}))[0];
    let terms = &reading["equations"]["shown"][0];
    assert_eq!(terms["shown"][1], json!({"coefficient": "1", "factors": [1, 1]}));
    assert_eq!(terms["shown"].as_array().unwrap().len(), 120);
    assert_eq!(terms["more"], 81);
}

#[test]
fn a_list_for_homogeneous_equations_is_up_to_a_factor() {
    let all = messages(json!({"text": "x^2 = y^2", "find": "all", "over": "integers"}));
    assert!(all[0]["notes"].to_string().contains("any multiple of a solution is one"));
    assert!(all[1]["heading"].as_str().unwrap().contains("up to a common factor"));
    let ending = "Those are all 2 nonzero solutions, up to a common factor.";
    assert_eq!(all[3]["blocks"][0]["content"], ending);
}

#[test]
fn no_list_is_not_copied_as_an_empty_one_and_an_empty_one_has_its_proof() {
    let exports = |text| messages(json!({"text": text, "find": "all"})).pop().unwrap();
    assert_eq!(exports("x^2 + y^2 = 1")["texts"], json!([]));
    assert_eq!(exports("x^2 + y^2 = 3")["evidence"], "proof");
}

#[test]
fn linear_equations_alone_are_read_back_alone() {
    let reading = &messages(json!({"text": "x + y = 1"}))[0];
    assert_eq!(reading["equations"]["shown"].as_array().unwrap().len(), 1);
}
