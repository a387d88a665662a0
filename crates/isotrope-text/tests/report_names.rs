//! Whatever its names are, a report holds them as text.

use std::io::Write;
use std::process::{Command, Stdio};

use isotrope::{Answer, Form, Options, Place, Problem, Undecided, local};
use isotrope_text::Input;
use isotrope_text::report::{self, Analysis, List, Notation};

const NAMES: [&str; 10] = [
    "a*/;print(31337)/*",
    "a\nprint(31337)",
    "a\rprint(31337)",
    "a\u{2028}\u{85}\u{c}print(31337)",
    "\u{1b}[2J\u{9b}31337\u{202e}",
    "a\"; print(31337); \"",
    "}$\\input{31337}^^M%",
    "</text><script>31337",
    " coding: utf-7 +AAo-print(31337)",
    "31337\\",
];

fn named(problem: Problem, name: &str) -> Input {
    let others = ["y", "z", "w"].into_iter().take(problem.unknowns() - 1);
    Input::new(problem, Some([name].into_iter().chain(others).map(String::from).collect())).unwrap()
}

/// Each report that can show a name, in a notation that every report has.
fn reports(name: &str, notation: Notation) -> Vec<String> {
    let options = Options::new();
    let ruled = Problem::new(vec![Form::diagonal([1, -1, 5, -5]).unwrap()]).unwrap();
    let ruled = named(ruled, name);
    let curve = Problem::curve(Form::diagonal([0, 1, 2, 7]).unwrap(), 0).unwrap();
    let curve = named(curve, name);
    let point = isotrope::solve(ruled.problem(), &options);
    let formula = isotrope::parametrize(ruled.problem(), &options).unwrap();
    let mut list = List::new(&ruled, notation);
    let released = serde_json::json!({
        "variables": [name], "parameters": ["s"], "coordinates": ["s"],
        "reach": "off_hyperplane", "hyperplane": format!("2*{name}"),
    });
    vec![
        report::answer(&ruled, &point, notation),
        list.add(&point) + &list.close(None),
        report::formula(&ruled, &formula, notation),
        report::saved_formula(&released.to_string(), true, notation).unwrap(),
        report::answer(&curve, &isotrope::solve(curve.problem(), &options), notation),
    ]
}

/// The reports that exist only in sentences.
fn sentences(name: &str) -> Vec<String> {
    let options = Options::new();
    let curve = Problem::curve(Form::diagonal([0, 1, -2, -7]).unwrap(), 0).unwrap();
    let input = named(curve, name);
    let real = local::at(input.problem(), &Place::Real, 20, &options);
    let model = isotrope::reduce(input.problem(), &options).unwrap();
    let analysis = Analysis::new(&input, 5, &[]);
    assert!(!analysis.svg().unwrap().contains(name));
    vec![
        report::problem(&input),
        report::solubility(&input, &Place::Real, &real, Notation::Text),
        report::reduction(&input, &model, Notation::Text),
        analysis.text(),
    ]
}

fn is_visible(text: &str) -> bool {
    text.chars().all(|c| c == '\n' || matches!(c, ' '..='~' | 'Δ' | 'λ' | '∞' | '≈'))
}

#[test]
fn a_name_stays_in_its_comment() {
    for (notation, mark) in [(Notation::Gp, "\\\\"), (Notation::Sage, "#"), (Notation::Magma, "//")]
    {
        for text in NAMES.iter().flat_map(|name| reports(name, notation)) {
            assert!(is_visible(&text) && !text.contains("coding:"), "{text}");
            for line in text.lines() {
                let mut code = line.split(mark).next().unwrap().to_owned();
                if let Some((before, rest)) = code.split_once("/*") {
                    code = before.to_owned() + rest.split_once("*/").unwrap().1;
                }
                assert!(!code.contains("31337") && !line.ends_with("31337\\"), "{text}");
            }
        }
    }
}

#[test]
fn a_name_steers_neither_tex_nor_a_terminal() {
    for name in NAMES {
        for text in reports(name, Notation::Text).into_iter().chain(sentences(name)) {
            assert!(is_visible(&text) && !text.contains("a\nprint"), "{text}");
        }
        for text in reports(name, Notation::Latex) {
            let set: String = text.lines().filter(|line| !line.starts_with('%')).collect();
            assert!(is_visible(&text) && !text.contains("a\nprint"), "{text}");
            assert!(!set.contains("\\input") && !set.contains("^^"), "{text}");
            assert!(!set.replace("\\%", "").contains('%'), "{text}");
        }
    }
}

#[test]
fn a_reason_stays_in_its_comment() {
    let input = isotrope_text::read_str("x^2 = 2").unwrap();
    let answer = Answer::Undecided(Undecided::new("a\rprint(1)\nprint(2)"));
    let expected = "None\n# Undecided: a\\x0dprint(1)\\x0aprint(2).\n";
    assert_eq!(report::answer(&input, &answer, Notation::Sage), expected);
}

#[test]
fn a_proof_does_not_reuse_a_name() {
    let input = isotrope_text::read_str("V^2 + W^2 = 3").unwrap();
    let answer = isotrope::solve(input.problem(), &Options::new());
    assert!(report::answer(&input, &answer, Notation::Text).contains("new variable W' "));
}

#[test]
fn a_name_may_have_any_length() {
    let name = "x".repeat(70_000);
    for text in reports(&name, Notation::Text).into_iter().chain(sentences(&name)) {
        assert!(text.contains(&name) && !text.contains(&" ".repeat(100)));
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_runs_no_name() {
    let texts: Vec<_> = NAMES.iter().flat_map(|name| reports(name, Notation::Gp)).collect();
    let script: String = texts.iter().map(|text| format!("v = {text}print(\"next\")\n")).collect();
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut gp = gp.spawn().unwrap();
    gp.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = gp.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(err.is_empty() && !out.contains("31337"), "{out}{err}");
    assert_eq!(out.matches("next").count(), texts.len());
}
