//! What people see. The problems that have solutions have only one, so that tuning the solver
//! changes no snapshot. Review changes with `cargo insta review`.

mod common;

use std::fs;

use common::{random, run};
use insta::assert_snapshot;

fn transcript(commands: &[&[&str]]) -> String {
    let one = |args: &&[&str]| {
        let run = run(args, "");
        format!("$ isotrope {}\n{}{}[exit {}]\n\n", args.join(" "), run.err, run.out, run.status)
    };
    commands.iter().map(one).collect()
}

#[test]
fn formats() {
    let problems = ["(2x_1 + 1)^2 + (total_cost - 3)^2 = 0", "[1,1,1; 1,2,3; 1,3,5]", "x^2 = 2y^2"];
    let formats = ["text", "json", "gp", "sage", "magma", "latex"];
    let each = |problem| {
        formats.map(|format| transcript(&[&["solve", "-e", problem, "--format", format]]))
    };
    assert_snapshot!(problems.map(each).concat().concat());
}

#[test]
fn lists_and_formulas() {
    let formats = ["text", "json", "gp", "sage", "magma", "latex"];
    let questions: [&[&str]; 3] = [
        &["solve", "-e", "4x^2 = 1", "--count", "3"],
        &["points", "-e", "x^2 + y^2 = 3z^2", "--height", "10"],
        &["parametrize", "-e", "α^2 + β^2 = 1"],
    ];
    let each = |args: &[&str]| {
        formats.map(|format| transcript(&[&[args, &["--format", format]].concat()]))
    };
    assert_snapshot!(questions.map(each).concat().concat());
}

#[test]
fn places_and_models() {
    assert_snapshot!(transcript(&[
        &["local", "-e", "x^2 + y^2 = 21"],
        &["local", "-e", "x^2 + y^2 + z^2", "--json"],
        &["local", "-e", "x^2 + y^2 = 21", "--at", "7"],
        &["local", "tests/saved/padic.problem"],
        &["reduce", "-e", "49x^2 + 100y^2 = 3"],
        &["parametrize", "-e", "x^2 + y^2 = z^2 + w^2", "-e", "x*y = 3z*w"],
        &["solve", "-e", "x^2 + y^2 + 0*z^2", "--nonzero"],
    ]));
}

#[test]
fn obstructions() {
    let names = "definite local local-quaternary nonsquare kernel factors irrational-kernel cone finite padic linear";
    let explain = |name| transcript(&[&["solve", &format!("tests/saved/{name}.problem")]]);
    assert_snapshot!(names.split(' ').map(explain).collect::<String>());
}

#[test]
fn messages() {
    assert_snapshot!(transcript(&[
        &["solve", "-e", "x^2 + xy + y^2", "--json"],
        &["solve", "-e", "x^2 - y^2", "-e", "-x^2 + 3y^3"],
        &["solve", "-e", "1 2\n3 4"],
        &["solve"],
        &["solve", "--threads", "0"],
        &["solve", "--timeout", "-1"],
        &["solve", "--primes", "2,x"],
        &["random", "--variables", "2000", "--bits", "9999"],
        &["analyze", "-e", "x^2", "--svg", "unwritten.svg"],
        &["verify", "tests/saved/local.problem", "tests/saved/local.answer"],
        &["verify", "tests/saved/local-quaternary.problem", "tests/saved/local.answer"],
    ]));
}

#[test]
fn analyses() {
    assert_snapshot!(transcript(&[
        &["analyze", "-e", "-x^2/2 - y^2/2 + 3z^2/2"],
        &["analyze", "-e", "x^2 + y^2 = 13", "--json"],
        &["analyze", "examples/pencil.txt", "--digits", "4"],
        &["analyze", "-e", "x^2/2 + y^2/2 = z^2/2", "-e", "-3x^2 - 9y^2 + 6z^2", "--digits", "25"],
        &["analyze", "-e", "x^2 - y^2", "-e", "x*y + 0*z"],
        &["analyze", "-e", "x^2 - y^2", "-e", "x^2 - y^2 + z^2", "--json"],
    ]));
}

#[test]
fn the_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pencil.svg");
    assert_eq!(
        run(&["analyze", "examples/pencil.txt", "--svg", path.to_str().unwrap()], "").status,
        0
    );
    assert_snapshot!(fs::read_to_string(path).unwrap());
}

#[test]
fn random_problems_never_change() {
    assert_snapshot!(random(2, 70, 1, 5));
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    for command in [
        "",
        "solve",
        "points",
        "parametrize",
        "local",
        "reduce",
        "batch",
        "verify",
        "analyze",
        "random",
        "completions",
    ] {
        let line = format!("{command} --help");
        assert!(run(&line.split_whitespace().collect::<Vec<_>>(), "").out.contains("Example"));
    }
    assert!(run(&["completions", "bash"], "").out.contains("--timeout"));
}
