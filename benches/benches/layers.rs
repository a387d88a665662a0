//! The core of each lower crate, beside its plain twin where it has one.

use std::time::Duration;

use criterion::Criterion;
use isotrope_arith::{Factorizer, Integer, Kernel, Natural, Random, prime_values, sqrt_mod};
use isotrope_matrix::IntegerMatrix;
use isotrope_real::{Pencil, real_roots};
use isotrope_tests::families::{dense, matrix};
use isotrope_tests::measure::with_threads;
use malachite::base::num::arithmetic::traits::ModPow;

fn kernels(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("kernel");
    for bits in [70, 130, 224, 700, 1200, 1210, 2100, 3300] {
        let eight: Vec<Natural> =
            (0..8).map(|_| random.natural(bits) | Natural::from(1u32)).collect();
        for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Ifma] {
            if !kernel.is_available() {
                println!("SKIPPED: this processor lacks the {kernel} kernel");
                continue;
            }
            group.bench_function(format!("{kernel}_{bits}"), |b| {
                b.iter(|| kernel.fermat_base_2(&eight))
            });
        }
        let plain = |n: &Natural| Natural::from(2u32).mod_pow(n - Natural::from(1u32), n) == 1;
        group.bench_function(format!("mod_pow_{bits}"), |b| {
            b.iter(|| eight.iter().map(plain).collect::<Vec<_>>())
        });
    }
}

fn arithmetic(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("arith");
    for bits in [350, 1100, 3300] {
        let line = [Integer::from(random.natural(bits)), Integer::from(1)];
        let next_prime = || prime_values(&line, &[], (0..).map(|t| [1, t]), |_| true).next();
        group.bench_function(format!("prime_search_{bits}"), |b| b.iter(next_prime));
        let (prime, root) =
            (next_prime().expect("a prime").cofactor().clone(), random.integer(bits));
        let square = &root * &root;
        group.bench_function(format!("sqrt_mod_{bits}"), |b| b.iter(|| sqrt_mod(&square, &prime)));
    }
    let numbers: Vec<Natural> = (0..20).map(|_| random.natural(150)).collect();
    let factor_all = || numbers.iter().map(|n| Factorizer::new().factor(n)).collect::<Vec<_>>();
    group.bench_function("factor_20_of_150", |b| b.iter(factor_all));
}

fn matrices(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("matrix");
    for bits in [32, 100, 1000] {
        let (form, basis) = (dense(random, 13, bits), matrix(random, 11, 13, bits));
        group.bench_function(format!("determinant_{bits}"), |b| {
            b.iter(|| form.matrix().determinant())
        });
        group.bench_function(format!("congruence_{bits}"), |b| b.iter(|| form.restrict(&basis)));
        let knapsack = matrix(random, 13, 1, 2 * bits).beside(&IntegerMatrix::identity(13));
        group.bench_function(format!("shorten_rows_{bits}"), |b| {
            b.iter(|| knapsack.clone().shorten_rows(&[0; 14]))
        });
        group.bench_function(format!("lll_{bits}"), |b| b.iter(|| knapsack.lll()));
    }
    // Sizes on both sides of each change of method.
    for (n, bits) in (4..=8).flat_map(|n| [(n, 32), (n, 700)]) {
        let [a, b] = [(); 2].map(|()| matrix(random, n, n, bits));
        group.bench_function(format!("determinant_n{n}_b{bits}"), |bench| {
            bench.iter(|| a.determinant())
        });
        group.bench_function(format!("pencil_n{n}_b{bits}"), |bench| {
            bench.iter(|| a.pencil_determinant(&b))
        });
    }
    for n in [5, 6, 13, 40] {
        let form = dense(random, n, 32);
        group.bench_function(format!("signature_{n}"), |b| b.iter(|| form.signature()));
        group.bench_function(format!("signature_by_elimination_{n}"), |b| {
            b.iter(|| form.diagonal_values())
        });
    }
}

fn pencils(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("real");
    for (n, bits) in [(13, 32), (13, 1000), (50, 10)] {
        let forms = [dense(random, n, bits), dense(random, n, bits)];
        let pencil = || Pencil::new(forms[0].clone(), forms[1].clone()).expect("one size");
        let delta = pencil().determinant().clone();
        group.bench_function(format!("delta_n{n}_b{bits}"), |b| {
            b.iter(|| pencil().determinant().clone())
        });
        group.bench_function(format!("roots_n{n}_b{bits}"), |b| b.iter(|| real_roots(&delta)));
        group
            .bench_function(format!("point_n{n}_b{bits}"), |b| b.iter(|| pencil().real_point(100)));
    }
}

fn main() {
    with_threads(1, || {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
        let mut criterion = brief.measurement_time(Duration::from_secs(1)).configure_from_args();
        for group in [kernels, arithmetic, matrices, pencils] {
            group(&mut criterion, &mut Random::new(0));
        }
        criterion.final_summary();
    });
}
