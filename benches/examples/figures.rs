//! Prints the tables of `docs/performance.md`.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use isotrope::{Control, Event, Method, Options, Problem, solve};
use isotrope_arith::Kernel;
use isotrope_tests::families::{dense, disguised, thin};
use isotrope_tests::measure::{dense_problems, drawn_problems, timed, with_threads};

/// Forms, variables, bits and problems.
const DENSE: [(usize, usize, u64, usize); 16] = [
    (2, 13, 5, 1000),
    (2, 13, 10, 1000),
    (2, 13, 32, 1000),
    (2, 13, 100, 200),
    (2, 13, 300, 40),
    (2, 13, 1000, 3),
    (2, 7, 32, 200),
    (2, 7, 100, 200),
    (2, 8, 32, 200),
    (2, 9, 32, 200),
    (2, 130, 32, 200),
    (2, 500, 10, 20),
    (1, 5, 100, 200),
    (1, 40, 100, 200),
    (1, 5, 500, 50),
    (1, 5, 2000, 5),
];

fn main() {
    let auto = Options::new();
    println!("Kernel: {:?}\n", Kernel::current());
    println!(
        "| Input | n | b | Problems | Mean | Median | Slowest | Median answer |\n|---|---|---|---|---|---|---|---|"
    );
    for (forms, n, bits, count) in DENSE {
        row(
            ["one dense form", "dense pair"][forms - 1],
            &dense_problems(forms, n, bits, count),
            &auto,
            1,
        );
    }
    row("dense pair, 2 threads", &dense_problems(2, 13, 300, 40), &auto, 2);
    row(
        "dense pair, paper's method",
        &dense_problems(2, 13, 32, 100),
        &Options::new().method(Method::Paper),
        1,
    );
    for (forms, n, bits) in [
        (2, 11, 32),
        (2, 13, 32),
        (2, 13, 100),
        (2, 20, 32),
        (1, 6, 100),
        (1, 12, 100),
        (1, 40, 100),
    ] {
        let input = ["one dense form, `--small`", "dense pair, `--small`"][forms - 1];
        row(input, &dense_problems(forms, n, bits, 11), &Options::new().small(true), 1);
    }
    let thin = drawn_problems(100, |random| thin(random, 13, 35).into());
    let scrambled = drawn_problems(100, |random| {
        let forms = [dense(random, 13, 10), dense(random, 13, 10)];
        disguised(random, &forms, 10, false)
    });
    row("thin pair", &thin, &auto, 1);
    row("scrambled pair", &scrambled, &auto, 1);
    row("dense pair", &dense_problems(2, 13, 44, 100), &auto, 1);
    for (bits, count) in [(10, 500), (32, 500), (100, 100), (300, 20)] {
        println!(
            "\nn = 13, b = {bits}: {}",
            with_threads(1, || shares(&dense_problems(2, 13, bits, count)))
        );
    }
}

fn row(input: &str, problems: &[Problem], options: &Options, threads: usize) {
    let (mut times, heights): (Vec<_>, Vec<_>) =
        with_threads(threads, || problems.iter().map(|p| timed(p, options)).unzip());
    let mut heights: Vec<u64> = heights.into_iter().flatten().collect();
    let mut bits: Vec<u64> =
        problems.iter().map(|problem| problem.forms()[0].gram().bits()).collect();
    let (count, n) = (problems.len(), problems[0].variables());
    let (mean, typical) = (times.iter().sum::<Duration>() / count as u32, median(&mut times));
    let (bits, height, slowest) = (median(&mut bits), median(&mut heights), times[count - 1]);
    println!(
        "| {input} | {n} | {bits} | {count} | {mean:.1?} | {typical:.1?} | {slowest:.1?} | {height} bits |"
    );
}

/// Also sorts the values.
fn median<T: Copy + Ord>(values: &mut [T]) -> T {
    values.sort();
    values[values.len() / 2]
}

/// The share of the time that each stage takes.
fn shares(problems: &[Problem]) -> String {
    let log = Arc::new(Mutex::new(Vec::new()));
    let writer = Arc::clone(&log);
    let note = move |name| writer.lock().expect("no panic").push((name, Instant::now()));
    let observer = note.clone();
    let control = Control::new().observer(move |event| {
        if let Event::Stage { name, .. } = event {
            observer(name);
        }
    });
    for problem in problems {
        note("other");
        solve(problem, &Options::new().control(control.clone()));
    }
    note("other");
    let mut totals = BTreeMap::<_, f64>::new();
    for pair in log.lock().expect("no panic").windows(2) {
        *totals.entry(pair[0].0).or_default() += (pair[1].1 - pair[0].1).as_secs_f64();
    }
    let whole: f64 = totals.values().sum();
    totals
        .iter()
        .map(|(name, time)| format!("{name} {:.0}%", 100.0 * time / whole))
        .collect::<Vec<_>>()
        .join(", ")
}
