//! The searches for all the points up to a height, on one thread.
#![allow(missing_docs, reason = "criterion_group! defines a public function")]

use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use isotrope_arith::Random;
use isotrope_search::{PointSearch, Symmetric};

/// The number of forms, of variables, and the height.
const SEARCHES: [(usize, usize, u64); 14] = [
    (2, 4, 1_000_000),
    (2, 4, 100_000_000),
    (2, 4, 1_000_000_000),
    (2, 5, 200),
    (2, 5, 2000),
    (2, 6, 30),
    (2, 6, 120),
    (2, 7, 8),
    (2, 7, 20),
    (2, 8, 8),
    (2, 9, 5),
    (1, 3, 1_000_000),
    (1, 4, 1000),
    (1, 5, 100),
];

/// Dense forms with a common zero far out of reach, since a prime without one would end the search
/// at once. The length of the entries has no effect on the time.
fn forms(count: usize, n: usize) -> Vec<Symmetric> {
    let random = &mut Random::new(n as u64);
    let zero: Vec<_> = (0..n).map(|_| random.integer(64)).collect();
    let mut dense = || Symmetric::from_fn(n, |_, _| random.integer(10));
    let mut planted = || {
        let (first, second) = (dense(), dense());
        Symmetric::combine(&second.value(&zero), &first, &-first.value(&zero), &second)
    };
    (0..count).map(|_| planted()).collect()
}

fn prepare(forms: &[Symmetric]) -> PointSearch {
    PointSearch::new(&forms.iter().collect::<Vec<_>>())
}

fn search(c: &mut Criterion) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    let mut group = c.benchmark_group("search");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    let mut add = |name: &str, forms: &[Symmetric], height: u64| {
        let visit = |x: &[_]| {
            black_box(x);
            ControlFlow::<()>::Continue(())
        };
        group.bench_function(BenchmarkId::new(name, height), |b| {
            b.iter(|| pool.install(|| prepare(forms).up_to(height, visit)));
        });
    };
    for (count, n, height) in SEARCHES {
        add(&format!("{count} in {n} variables"), &forms(count, n), height);
    }
    // Four points of height 1 make many lattices skew.
    let skew = [Symmetric::diagonal([1, -1, 0, 5]), Symmetric::diagonal([1, 0, -1, -5])];
    add("curve with short points", &skew, 100_000_000);
    group.finish();
}

/// Building the tables of residues, and choosing among them.
fn steps(c: &mut Criterion) {
    let mut group = c.benchmark_group("steps");
    for (n, height) in [(4, 1_000_000_000), (5, 10_000), (6, 300)] {
        let forms = forms(2, n);
        group.bench_function(BenchmarkId::from_parameter(n), |b| {
            b.iter(|| prepare(&forms).steps(height));
        });
    }
    group.finish();
}

criterion_group!(benches, search, steps);
criterion_main!(benches);
