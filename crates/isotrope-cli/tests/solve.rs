//! What an answer depends on, and what it does not.

mod common;

use common::{command, finish, random, run};

#[test]
fn threads_and_kernel_do_not_change_the_answer() {
    let problem = random(13, 100, 2, 1);
    let answer = |threads, kernel: Option<&str>| {
        let mut command = command(&["solve", "--json", "--threads", threads]);
        command.env_remove("ISOTROPE_KERNEL").envs(kernel.map(|name| ("ISOTROPE_KERNEL", name)));
        let run = finish(&mut command, &problem);
        assert_eq!(run.status, 0);
        run.out
    };
    let first = answer("1", None);
    for (threads, kernel) in [
        ("2", None),
        ("8", None),
        ("1", Some("portable")),
        ("8", Some("portable")),
        ("2", Some("avx2")),
    ] {
        assert_eq!(answer(threads, kernel), first, "{threads} threads, kernel {kernel:?}");
    }
}

#[test]
fn spelling_and_scale_do_not_change_the_answer() {
    let spellings = [
        "[3,1,0; 1,5,0; 0,0,-10]",
        "-1.5 -.5 0\n-.5 -2.5 0\n0 0 5",
        "3x1^2 + 2x1x2 + 5x2^2 = 10x3^2",
    ];
    let answer = |text| run(&["solve"], text).out.split_once("\n\n").unwrap().1.to_owned();
    let [a, b, c] = spellings.map(answer);
    assert!(a.starts_with("There is a") && a == b && a == c);
}

#[test]
fn seed_and_method_give_other_points_that_verify() {
    let example = "examples/thirteen.json";
    let flags: [&[&str]; 3] = [&[], &["--seed", "1"], &["--method", "paper"]];
    let answers = flags.map(|flags| run(&[&["solve", "--json", example], flags].concat(), "").out);
    assert!(answers[0] != answers[1] && answers[0] != answers[2]);
    for answer in answers {
        assert_eq!(run(&["verify", example, "-"], answer).status, 0);
    }
}

#[test]
fn the_bundled_example_is_what_random_writes() {
    assert_eq!(random(13, 10, 2, 0), include_str!("../examples/thirteen.json"));
}

#[test]
fn given_primes_spare_the_factoring() {
    let conic = "x^2 + y^2 = (2^521 - 1)*(2^607 - 1)*z^2";
    let out_of_time = run(&["solve", "--timeout", "0.2"], conic);
    assert!(out_of_time.status == 3 && out_of_time.out.contains("\nUndecided"));
    let prime =
        ((isotrope::Natural::from(1u32) << 521u32) - isotrope::Natural::from(1u32)).to_string();
    let helped = run(&["solve", "--json", "--primes", &prime], conic);
    assert!(helped.status == 1 && helped.out.contains(&prime));
}

#[test]
fn only_verbose_writes_to_a_piped_standard_error() {
    let [quiet, verbose] =
        [&["solve"][..], &["solve", "-v"]].map(|args| run(args, random(13, 32, 2, 0)));
    assert_eq!((quiet.err.as_str(), &quiet.out), ("", &verbose.out));
    assert!(verbose.err.contains("13 variables") && verbose.err.ends_with("in all\n"));
}

#[test]
fn the_time_limit_covers_a_pipe_that_stalls() {
    let mut child = command(&["solve", "--json", "--timeout", "0.1"]).spawn().unwrap();
    let _still_open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8(output.stdout).unwrap().contains("while reading"));
}

#[test]
fn work_of_minutes_is_announced_in_a_pipe() {
    use std::io::{BufRead, BufReader, Write};

    let mut child = command(&["solve", "--threads", "1"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(random(5, 30_000, 1, 0).as_bytes()).unwrap();
    let first = BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(first.unwrap().unwrap().contains("may take about"));
}

#[test]
fn an_undecided_answer_has_a_cause() {
    let curve = "y^2 = -4x^4 - 60x^3 - 232x^2 - 52x - 3";
    let hard = "x^2 + y^2 = (2^521 - 1)*(2^607 - 1)*z^2";
    for (line, problem, cause) in [
        ("solve --height 10", curve, "search"),
        ("solve --timeout 0.2", curve, "timeout"),
        ("solve --timeout 1e-9", curve, "timeout"),
        ("parametrize --timeout 0.2", hard, "timeout"),
        ("local --timeout 0.2", hard, "timeout"),
        ("local --timeout 0.2 --at 2^44497-1", hard, "timeout"),
        ("solve --positive", "x^2 + y^2 + x*z = 0", "wish"),
        ("solve --method paper", &random(9, 8, 2, 0), "unsupported"),
    ] {
        let run = run(&line.split(' ').chain(["--json"]).collect::<Vec<_>>(), problem);
        let answer: serde_json::Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!((run.status, &answer["cause"]), (3, &cause.into()), "{line}");
    }
}

#[test]
fn distinct_is_taken_wherever_nonzero_is() {
    let problem = r#"{"forms": [[[1, 0, 0], [0, 1, 0], [0, 0, -2]]]}"#;
    for line in ["solve", "solve --count 9", "batch", "points --height 20"] {
        let run =
            run(&line.split(' ').chain(["--json", "--distinct"]).collect::<Vec<_>>(), problem);
        assert!(run.status == 0 && !run.out.is_empty(), "{line}");
        for answer in run.out.lines() {
            let answer: serde_json::Value = serde_json::from_str(answer).unwrap();
            let size = |k: usize| answer["point"][k].as_str().unwrap().trim_start_matches('-');
            assert_ne!(size(0), size(1), "{line}");
        }
    }
}

#[test]
fn the_dialect_may_be_stated() {
    let status = |dialect| run(&["solve", "--from", dialect, "-e", "x^2 = 9//2"], "").status;
    assert_eq!(["python", "julia", "cobol"].map(status), [0, 1, 2]);
    assert_eq!(run(&["verify", "--from=sage", "-e", "x^2 = 9//2", "--point", "2"], "").status, 0);
}
