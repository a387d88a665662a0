//! Integer solutions, on one thread.

use std::hint::black_box;

use criterion::Criterion;
use isotrope_arith::{Random, is_probable_prime};
use isotrope_integer::{All, Equation, Integer, Natural, Signs, Solver, Symmetric, System};
use isotrope_tests::measure::with_threads;

/// The time of a search varies, so each benchmark solves this many equations.
const EQUATIONS: usize = 8;

/// A number of so many bits, with this residue modulo 8.
fn number(bits: u64, residue: u32, random: &mut Random) -> Natural {
    let leading = Natural::from(1u32) << (bits - 1);
    leading + (random.natural(bits - 4) << 3u32) + Natural::from(residue)
}

fn prime(bits: u64, residue: u32, random: &mut Random) -> Integer {
    let mut candidates = std::iter::repeat_with(|| number(bits, residue, random));
    candidates.find(is_probable_prime).expect("the draws go on").into()
}

fn measure(
    criterion: &mut Criterion,
    name: &str,
    signs: Signs,
    mut draw: impl FnMut(&mut Random) -> Equation,
) {
    let random = &mut Random::new(0);
    let systems: Vec<System> = (0..EQUATIONS).map(|_| draw(random).into()).collect();
    let solve = |system| match signs {
        Signs::Any => Solver::new().solve(system).found(),
        _ => Solver::new().solutions(system, signs).next(),
    };
    criterion.benchmark_group("integers").sample_size(10).bench_function(name, |bencher| {
        bencher.iter(|| assert!(systems.iter().all(|system| black_box(solve(system)).is_some())));
    });
}

fn main() {
    let one = || Integer::from(1);
    let dense = |random: &mut Random| {
        Equation::from_form(&Symmetric::from_fn(14, |_, _| random.integer(40)))
    };
    with_threads(1, || {
        let criterion = &mut Criterion::default().configure_from_args();
        measure(criterion, "two_squares_b512", Signs::Any, |random| {
            Equation::diagonal([1, 1], prime(512, 5, random))
        });
        measure(criterion, "pell_b30", Signs::Positive, |random| {
            Equation::diagonal([one(), -prime(30, 3, random)], 1)
        });
        for (count, name) in [(3, "three_squares_b4096"), (4, "four_squares_b4096")] {
            measure(criterion, name, Signs::Any, |random| {
                Equation::diagonal(vec![1; count], number(4096, 3, random))
            });
        }
        measure(criterion, "quaternion_b256", Signs::Any, |random| {
            let p = prime(256, 3, random);
            Equation::diagonal([one(), one(), p.clone(), p], number(320, 1, random))
        });
        measure(criterion, "indefinite_n13_b40", Signs::Any, dense);
        measure(criterion, "indefinite_n13_b40_positive", Signs::Positive, dense);
        let sphere = Equation::diagonal([1, 1, 1], 1_000_003).into();
        criterion.bench_function("integers/all_on_a_sphere_b20", |bencher| {
            bencher.iter(|| assert!(matches!(Solver::new().all(&sphere), All::Finite { .. })));
        });
        criterion.final_summary();
    });
}
