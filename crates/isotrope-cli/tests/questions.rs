//! Lists, formulas and models, as one command hands them to the next.

mod common;

use common::{random, run};
use isotrope::Natural;
use serde_json::Value;

const TRIPLES: &str = "--equation=x^2 + y^2 = z^2";

#[test]
fn a_list_verifies_line_by_line() {
    let list = run(&["solve", TRIPLES, "--positive", "--count", "5", "--json"], "");
    assert_eq!((list.status, list.out.lines().count(), list.err.as_str()), (0, 5, ""));
    assert_eq!(run(&["verify", TRIPLES, "-"], &list.out).out, "All 5 answers hold.\n");
    let spoiled = run(&["verify", TRIPLES, "-"], list.out.replace("13", "14"));
    assert!(spoiled.status == 1 && spoiled.out.contains("does not hold"));
}

#[test]
fn every_notation_that_we_print_verifies() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problem").display().to_string();
    for problem in [
        random(7, 90, 1, 0),
        "α^2 + x₁^2 = 2^127 + 45 - größe^2".to_owned(),
        "4x^2 + y^2 = 2".to_owned(),
    ] {
        std::fs::write(&path, &problem).unwrap();
        for format in ["text", "json", "gp", "sage", "magma", "latex"] {
            let answer = run(&["solve", &path, "--format", format], "");
            assert!(
                format != "latex"
                    || answer.out.lines().all(|line| line.starts_with('%') || line.is_ascii())
            );
            let verdict = run(&["verify", &path, "-"], &answer.out);
            assert_eq!(verdict.status, 0, "{}{}", answer.out, verdict.err);
        }
    }
}

#[test]
fn a_point_may_be_typed_on_the_command_line() {
    let status = |point| run(&["verify", TRIPLES, "--point", point], "").status;
    assert_eq!([status("-3, 4, 5"), status("z=5, x=3, y=4"), status("3 4 6")], [0, 0, 1]);
    assert_eq!(run(&["verify", TRIPLES], "").status, 2);
    let rejected = run(&["verify", "-e", "z^2 = x^2 + y^2", "--point", "5, 3, 4"], "");
    assert!(rejected.out.ends_with("It was taken as (x, y, z) = (5, 3, 4).\n"));
}

#[test]
fn the_parts_of_a_search_make_up_the_whole() {
    let lines = |part: &str| {
        let run = run(&["points", TRIPLES, "--height", "200", "--part", part, "--json"], "");
        assert_eq!(run.status, i32::from(run.out.is_empty()));
        run.out.lines().map(str::to_owned).collect::<Vec<_>>()
    };
    let (mut whole, mut parts) = (lines("1/1"), ["1/3", "2/3", "3/3"].map(lines).concat());
    whole.sort();
    parts.sort();
    // There are 32 primitive triples, each in 8 arrangements, and 4 points with a zero.
    assert!(whole == parts && whole.len() == 8 * 32 + 4);
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let run = run(&["points", "--height", "1e9", "--timeout", "0.2", "--json"], random(6, 8, 2, 0));
    assert!(run.status == 3 && run.err.contains("incomplete"), "{}", run.err);
}

#[test]
fn a_model_is_itself_a_problem() {
    let model = run(&["reduce", "--json", "-e", "x^2 + 1009^2*y^2 = 13*1013^2*z^2"], "");
    let written: Value = serde_json::from_str(&model.out).unwrap();
    assert!(written["forms"].to_string().len() < 60, "{}", model.out);
    assert_eq!(run(&["solve"], &model.out).status, 0);
}

#[test]
fn a_padic_point_has_the_precision_asked_for() {
    let answer =
        run(&["local", "-e", "x^2 = 2y^2", "--at", "7", "--precision", "20", "--json"], "");
    let written: Value = serde_json::from_str(&answer.out).unwrap();
    let [x, y] = [0, 1].map(|k| written["point"][k].as_str().unwrap().parse::<i128>().unwrap());
    assert_eq!((answer.status, &written["precision"]), (0, &20.into()));
    assert!((x * x - 2 * y * y) % 7i128.pow(20) == 0 && y % 7 != 0);
}

#[test]
fn every_numeric_option_takes_an_expression() {
    let pencil = "examples/pencil.txt";
    let lines: [(&[&str], &str, &str); 6] = [
        (&["points", TRIPLES], "--height 25 --part 2/3", "--height 2.5e1 --part 0x2/2^2-1"),
        (&["solve", TRIPLES], "--count 4 --seed 1023", "--count 2*2 --seed 2^10-1"),
        (&["solve", TRIPLES], "--threads 2 --timeout 600", "--threads 2e0 --timeout 10*60"),
        (&["local", TRIPLES], "--at 8191 --precision 20", "--at 2^13-1 --precision 2e1"),
        (&["analyze", pencil], "--digits 30 --primes 7,11", "--digits 3e1 --primes 2^3-1,33/3"),
        (&["random"], "--variables 4 --bits 8 --forms 1", "--variables 2^2 --bits 2^3 --forms 1.0"),
    ];
    for (command, plain, written) in lines {
        let [plain, written] = [plain, written].map(|options| {
            let options: Vec<_> = options.split(' ').collect();
            run(&[command, &options].concat(), "")
        });
        assert_eq!((plain.status, written.status, plain.out), (0, 0, written.out));
    }
    for [option, value] in [["--at", "91"], ["--precision", "2.5"], ["--primes", "9^9^9"]] {
        let refused = run(&["local", TRIPLES, option, value], "");
        assert!(refused.status == 2 && refused.err.contains(option), "{}", refused.err);
    }
    let vast = run(&["local", TRIPLES, "--at", "2^4423-1", "--precision", "1e6"], "");
    assert!(vast.status == 2 && vast.err.contains("--precision"), "{}", vast.err);
}

/// The first coordinates of the real point of `analyze`, if it has one, and the whole report.
fn analysed(equations: &str) -> (Vec<f64>, Value) {
    let report: Value = serde_json::from_str(&run(&["analyze", "--json"], equations).out).unwrap();
    let point = report["real_point"].as_array().into_iter().flatten();
    (point.map(|x| x.as_str().unwrap().parse().unwrap()).collect(), report)
}

#[test]
fn the_real_point_of_an_analysis_solves_the_problem() {
    type Sides = fn(&[f64]) -> Vec<f64>;
    let problems: [(&str, Sides); 5] = [
        ("y^2 = x^3 - 29", |p| {
            vec![p[1] * p[1] - p[0].powi(3) + 29.0, p[2] - p[0] * p[0], p[3] - 1.0]
        }),
        ("a^2 = 3 - t^4", |p| vec![p[0] * p[0] - 3.0 + p[1].powi(4)]),
        ("x^2 + y^2 = 50, x*y = 11", |p| vec![p[0].hypot(p[1]).powi(2) - 50.0, p[0] * p[1] - 11.0]),
        ("x^2 + y^2 = 7z, x*y = 1, x + z = 5", |p| vec![p[0] * p[1] - 1.0, p[0] + p[2] - 5.0]),
        ("a^2 + b^2 = 3c^2, a*b = d^2, a = 2b", |p| {
            vec![p[0] - 2.0 * p[1], p[0] * p[1] - p[3] * p[3]]
        }),
    ];
    for (equations, sides) in problems {
        let (point, report) = analysed(equations);
        assert_eq!(report["has_real_point"], true, "{equations}");
        assert!(sides(&point).iter().all(|side| side.abs() < 1e-4), "{equations}: {point:?}");
    }
}

#[test]
fn zeros_that_are_no_solutions_give_no_real_point() {
    for equations in ["x^2 + 1 = 0, y*z = x", "x^2 + y^2 = 1, z^2 = x, y = 2"] {
        let (point, report) = analysed(equations);
        assert!(point.is_empty() && report["definite_member"].is_null(), "{equations}");
        assert_eq!(report["has_real_point"], false, "{equations}");
    }
}

#[test]
fn a_large_real_point_is_right_in_its_last_places() {
    let (_, report) = analysed("x^2 = 2*10^60, y^2 = 3");
    let size = |k: usize| report["real_point"][k].as_str().unwrap().trim_start_matches('-');
    assert_eq!(size(0), "1414213562373095048801688724209.6980785697");
    assert_eq!(size(1), "1.7320508076");
    let local = run(&["local", "--at", "real"], "x^2 = 2*10^60, y^2 = 3").out;
    assert!(local.contains("1414213562373095048801688724209.6980785696718753769\n"), "{local}");
}

/// The common factor of a form of even rank is a square in its determinant, and still counts.
#[test]
fn an_analysis_accounts_for_every_prime_when_the_time_runs_out() {
    let form = "1000003*(2^521 - 1)*(2^607 - 1)*(x^2 + y^2)";
    let output = run(&["analyze", "--json", "--timeout", "2"], form).out;
    let report: Value = serde_json::from_str(&output).unwrap();
    let mersenne = |e: u32| (Natural::from(1u32) << e) - Natural::from(1u32);
    assert_eq!(report["unfactored"], (mersenne(521) * mersenne(607)).to_string());
    assert_eq!(report["places"][2]["place"], "1000003");
    assert_eq!(report["places"][2]["hasse_invariant"], -1);
}

#[test]
fn every_command_lists_the_notes_in_its_json() {
    let commands =
        "solve;solve --count 2;points --height 2;parametrize;local;local --at 5;reduce;analyze";
    for command in commands.split(';') {
        let args: Vec<_> = command.split(' ').chain(["--json"]).collect();
        let noted = run(&args, "x^2 + xy + y^2 = 3");
        let note = noted.err.strip_prefix("note: ").unwrap().trim_end();
        assert!(noted.status == 0 && !run(&args, "x^2 + x*y + y^2 = 3").out.contains("notes"));
        for line in noted.out.lines() {
            assert_eq!(serde_json::from_str::<Value>(line).unwrap()["notes"][0], note, "{command}");
        }
    }
}

#[test]
fn a_formula_for_one_component_names_its_hyperplane() {
    let problem = "x_{1}*x_{2} = 0, x_{3}*x_{4} + x_{5}^2 = x_{1}^2 + x_{2}^2";
    let output = |format| run(&["parametrize", "--format", format], problem).out;
    let written: Value = serde_json::from_str(&output("json")).unwrap();
    assert_eq!(written["reach"], "one_component");
    let words: Vec<_> = output("text").split_whitespace().map(str::to_owned).collect();
    let claim = format!("in which {} is not 0", written["hyperplane"].as_str().unwrap());
    assert!(words.join(" ").contains(&claim));
    let latex = output("latex");
    assert!(
        latex.lines().nth_back(1).unwrap().contains("x_{") && !latex.contains("\\_"),
        "{latex}"
    );
}
