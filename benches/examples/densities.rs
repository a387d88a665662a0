//! The figures of `docs/local.md`: how often a random pair fails at a prime, and what it costs to
//! decide and to reduce one.
//!
//! `cargo run --release -p isotrope-benches --example densities [PAIRS]`

use std::time::Instant;

use isotrope::Options;
use isotrope::local::places;
use isotrope_pair::{
    Effort, Factorizer, Model, Place, Prime, Random, Solubility, Symmetric, Variety,
};
use isotrope_tests::families::{dense, matrix, problem};

/// Coefficients this long are as good as uniform in ℤₚ for the primes below.
const BITS: u64 = 24;

/// The pairs of each kind that are timed.
const TIMED: usize = 100;

fn main() {
    let pairs = std::env::args().nth(1).map_or(100_000, |text| text.parse().expect("a number"));
    let random = &mut Random::new(0);
    println!("| n | p | Share that fails | Standard error | Unknown |\n|---|---|---|---|---|");
    for (n, p) in [(4, 2u32), (4, 3), (4, 5), (5, 2)] {
        let place = Place::Finite(Prime::new(p.into()).expect("a prime"));
        let (mut failures, mut unknown) = (0, 0);
        for _ in 0..pairs {
            // The Hessians of polynomials with uniform coefficients.
            let forms = [(); 2]
                .map(|()| Symmetric::from_fn(n, |i, j| random.integer(BITS) << u8::from(i == j)));
            match Variety::projective(&forms.each_ref()).at(&place, random) {
                Solubility::Soluble(_) => {}
                Solubility::Insoluble => failures += 1,
                _ => unknown += 1,
            }
        }
        let share = f64::from(failures) / f64::from(pairs);
        let error = (share * (1.0 - share) / f64::from(pairs)).sqrt();
        println!("| {n} | {p} | {share:.4} | {error:.4} | {unknown} |");
    }

    println!(
        "\n| n | All places | Reduction | Reduction on a sublattice | Bits before | Bits after |"
    );
    println!("|---|---|---|---|---|---|");
    let (options, quick) = (Options::new(), Factorizer::new().effort(Effort::Quick));
    for n in 4..=8 {
        let plain: Vec<_> = (0..TIMED).map(|_| [(); 2].map(|()| dense(random, n, 10))).collect();
        let hide = |pair: &[Symmetric; 2]| {
            let rows = matrix(random, n, n, 100);
            pair.each_ref().map(|form| form.restrict(&rows))
        };
        let hidden: Vec<_> = plain.iter().map(hide).collect();
        let reduce = |pair: &[Symmetric; 2]| {
            bits(Model::reduced(pair.each_ref(), &quick).expect("independent forms").forms())
        };
        let (deciding, _) =
            median(&plain, |pair| places(&problem(pair), &options).insoluble_at().len() as u64);
        let [(reducing, _), (undoing, after)] =
            [&plain, &hidden].map(|pairs| median(pairs, reduce));
        let before = bits(hidden[0].each_ref());
        println!(
            "| {n} | {deciding:.2} ms | {reducing:.2} ms | {undoing:.2} ms | {before} | {after} |"
        );
    }
}

fn bits(pair: [&Symmetric; 2]) -> u64 {
    pair[0].bits().max(pair[1].bits())
}

/// The median time of `work` in milliseconds, and its largest result.
fn median(pairs: &[[Symmetric; 2]], work: impl Fn(&[Symmetric; 2]) -> u64) -> (f64, u64) {
    let (mut times, mut largest) = (Vec::new(), 0);
    for pair in pairs {
        let start = Instant::now();
        largest = largest.max(work(pair));
        times.push(start.elapsed());
    }
    times.sort();
    (times[times.len() / 2].as_secs_f64() * 1e3, largest)
}
