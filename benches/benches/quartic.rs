//! The quartic sieve and the reduction of quartics, on one thread.

use std::ops::ControlFlow::Continue;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use isotrope_arith::{Effort, Factorizer, Random};
use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
use isotrope_search::quartic::QuarticSearch;
use isotrope_tests::measure::with_threads;
use malachite::Integer;

/// One quartic's time varies tenfold with its local densities, so each iteration takes several.
const QUARTICS: usize = 8;

/// Forms of this degree with coefficients of `bits` bits. The constant term is a square, so that
/// no prime rules out every point.
fn drawn(degree: usize, bits: u64) -> Vec<[Integer; 5]> {
    let random = &mut Random::new(bits);
    let mut coefficient = |k| match (k, random.integer(if k == 0 { bits / 2 } else { bits })) {
        (0, root) => &root * &root,
        (_, coefficient) if k <= degree => coefficient,
        _ => Integer::from(0),
    };
    (0..QUARTICS).map(|_| std::array::from_fn(&mut coefficient)).collect()
}

fn count_points(g: &[Integer; 5], height: u64) -> u64 {
    let mut count = 0;
    _ = QuarticSearch::new(g).up_to(height, |_, _, _| {
        count += 1;
        Continue::<()>(())
    });
    count
}

fn sieve(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("quartic");
    group.throughput(Throughput::Elements(QUARTICS as u64));
    for (name, degree, exponents) in [("dense", 4, 2..=6), ("cubic", 3, 5..=6)] {
        let quartics = drawn(degree, 10);
        for exponent in exponents {
            let height = 10u64.pow(exponent);
            group.bench_function(format!("{name}/1e{exponent}"), |bencher| {
                bencher.iter(|| quartics.iter().map(|g| count_points(g, height)).sum::<u64>());
            });
        }
    }
    let factorizer = Factorizer::new().effort(Effort::Quick);
    for bits in [10, 100] {
        let quartics: Vec<_> = drawn(4, bits).into_iter().map(BinaryQuartic::new).collect();
        group.bench_function(format!("reduce/b{bits}"), |bencher| {
            let reduced = |g| QuarticModel::reduced(g, &factorizer);
            bencher.iter(|| quartics.iter().map(reduced).collect::<Vec<_>>());
        });
    }
}

fn main() {
    with_threads(1, || {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500));
        let mut criterion = brief.measurement_time(Duration::from_secs(3)).configure_from_args();
        sieve(&mut criterion);
        criterion.final_summary();
    });
}
