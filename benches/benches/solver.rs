//! Whole problems, on one thread. Each iteration solves a fixed set, as one problem's time is luck.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use isotrope::{Method, Options, Problem, solve};
use isotrope_tests::families::{dense, direct_sum, disguised, low_rank, plus, semiprime, thin};
use isotrope_tests::measure::{dense_problems, drawn_problems, with_threads};

fn measure(
    criterion: &mut Criterion,
    group: &str,
    name: &str,
    problems: &[Problem],
    options: &Options,
) {
    let mut group = criterion.benchmark_group(group);
    group.throughput(Throughput::Elements(problems.len() as u64));
    group.bench_function(name, |bencher| {
        bencher.iter(|| problems.iter().map(|problem| solve(problem, options)).collect::<Vec<_>>());
    });
}

fn one_form(criterion: &mut Criterion) {
    for (n, bits, count) in [
        (3, 10, 500),
        (3, 50, 20),
        (4, 10, 200),
        (5, 10, 200),
        (5, 36, 100),
        (5, 300, 10),
        (12, 10, 100),
    ] {
        let problems = dense_problems(1, n, bits, count);
        measure(criterion, "one_form", &format!("n{n}_b{bits}"), &problems, &Options::new());
    }
    let problems = dense_problems(1, 12, 100, 1);
    measure(criterion, "one_form", "small_n12_b100", &problems, &Options::new().small(true));
}

fn two_forms(criterion: &mut Criterion) {
    let mut pairs = |name: &str, problems: Vec<Problem>, options| {
        measure(criterion, "two_forms", name, &problems, &options)
    };
    for (n, bits, count) in [
        (13, 5, 50),
        (13, 10, 50),
        (13, 32, 50),
        (13, 100, 10),
        (13, 300, 2),
        (9, 32, 50),
        (7, 32, 20),
        (7, 100, 10),
    ] {
        pairs(&format!("n{n}_b{bits}"), dense_problems(2, n, bits, count), Options::new());
    }
    pairs("paper_n13_b32", dense_problems(2, 13, 32, 10), Options::new().method(Method::Paper));
    pairs("small_n13_b32", dense_problems(2, 13, 32, 2), Options::new().small(true));
    let blocks = drawn_problems(10, |random| {
        (0..2).map(|_| direct_sum(&dense(random, 3, 32), &dense(random, 4, 32))).collect()
    });
    pairs("blocks_n7", blocks, Options::new());
    let low_member = drawn_problems(5, |random| {
        let (low, modulus) = (low_rank(random, 8, 2, 60), semiprime(random, 60));
        vec![plus(&low, modulus, &dense(random, 8, 8)), dense(random, 8, 8)]
    });
    pairs("low_member_n8", low_member, Options::new());
    pairs("thin_n13", drawn_problems(10, |random| thin(random, 13, 30).into()), Options::new());
    let scrambled = drawn_problems(10, |random| {
        let forms = [dense(random, 13, 10), dense(random, 13, 10)];
        disguised(random, &forms, 40, false)
    });
    pairs("scrambled_n13", scrambled, Options::new());
}

fn main() {
    with_threads(1, || {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500));
        let mut criterion = brief.measurement_time(Duration::from_secs(3)).configure_from_args();
        one_form(&mut criterion);
        two_forms(&mut criterion);
        criterion.final_summary();
    });
}
