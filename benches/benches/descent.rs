//! Descent on curves, and the check of its certificates, on one thread.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use isotrope_curve::{Certificate, Descent, Goal, Integer, Solver, Status, Symmetric};
use isotrope_tests::measure::with_threads;

const HEIGHT: u64 = 1 << 25;

type Pair = [Symmetric; 2];

/// A right triangle of area `n` gives a point with a nonzero last coordinate.
fn congruent(n: i64) -> Pair {
    [Symmetric::diagonal([1, -1, 0, n]), Symmetric::diagonal([1, 0, -1, -n])]
}

/// `uv = w²` and `u² − 17v² = 2z²`.
fn lind_reichardt() -> Pair {
    let cone =
        "[0, 1, 0, 0; 1, 0, 0, 0; 0, 0, -2, 0; 0, 0, 0, 0]".parse().expect("it is symmetric");
    [cone, Symmetric::diagonal([1, -17, 0, -2])]
}

/// The certificate, if the points are finitely many.
fn decide(pair: &Pair) -> Option<Certificate> {
    let trivial = [1, 1, 1, 0].map(Integer::from).to_vec();
    let mut descent =
        Descent::new(pair.each_ref(), &[trivial], &Solver::new()).expect("it can start");
    match descent.advance(Goal::InfinitelyMany, HEIGHT) {
        Status::Finite { certificate, .. } => Some(certificate),
        _ => None,
    }
}

fn single_curves(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("descent");
    let areas = [1, 5, 17, 157, 997].map(|n| (format!("area/{n}"), congruent(n)));
    for (name, pair) in areas.into_iter().chain([("lind_reichardt".to_owned(), lind_reichardt())]) {
        group.bench_function(&name, |bencher| bencher.iter(|| decide(&pair)));
        if let Some(certificate) = decide(&pair) {
            group.bench_function(format!("check/{name}"), |bencher| {
                bencher.iter(|| certificate.check(pair.each_ref()).expect("it holds"));
            });
        }
    }
}

fn family(criterion: &mut Criterion) {
    let pairs: Vec<Pair> = (1..=200).map(congruent).collect();
    let mut group = criterion.benchmark_group("descent");
    group.throughput(Throughput::Elements(pairs.len() as u64));
    group.bench_function("areas_to_200", |bencher| {
        bencher.iter(|| pairs.iter().filter_map(decide).count())
    });
}

fn main() {
    with_threads(1, || {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500));
        let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
        single_curves(&mut criterion);
        family(&mut criterion);
        criterion.final_summary();
    });
}
