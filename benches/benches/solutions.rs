//! Many points, and positive ones, on one thread.

use criterion::{Criterion, Throughput};
use isotrope::{Coordinates, Form, Options, Problem, solutions};
use isotrope_tests::measure::{dense_problems, with_threads};

fn measure(
    criterion: &mut Criterion,
    name: &str,
    problem: &Problem,
    kind: Coordinates,
    count: usize,
) {
    let (mut group, options) =
        (criterion.benchmark_group("solutions"), Options::new().coordinates(kind));
    group.sample_size(10).throughput(Throughput::Elements(count as u64));
    group.bench_function(format!("{name}_{count}"), |bencher| {
        bencher.iter(|| assert_eq!(solutions(problem, &options).take(count).count(), count));
    });
}

fn main() {
    let diagonal =
        |coefficients: &[i64]| Form::diagonal(coefficients.iter().copied()).expect("a form");
    let curve =
        Problem::new(vec![diagonal(&[1, 5, -1, 0]), diagonal(&[1, -5, 0, -1])]).expect("a pair");
    let conic = Problem::new(vec![diagonal(&[1, 1, -1105])]).expect("a form");
    let pair = &dense_problems(2, 13, 32, 1)[0];
    with_threads(1, || {
        let criterion = &mut Criterion::default().configure_from_args();
        measure(criterion, "pair_n13_b32", pair, Coordinates::Any, 1000);
        measure(criterion, "pair_n13_b32_positive", pair, Coordinates::Positive, 10);
        measure(criterion, "curve", &curve, Coordinates::Nonzero, 50);
        measure(criterion, "conic", &conic, Coordinates::Any, 10_000);
        criterion.final_summary();
    });
}
