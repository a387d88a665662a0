//! Seeded inputs and a stopwatch, for the benchmarks and the measuring programs.

use std::time::{Duration, Instant};

use isotrope::{Answer, Options, Problem, Symmetric, solve};
use isotrope_arith::Random;

use crate::families::{dense, problem};

/// `count` problems, each with `forms` dense forms.
pub fn dense_problems(forms: usize, n: usize, bits: u64, count: usize) -> Vec<Problem> {
    drawn_problems(count, |random| (0..forms).map(|_| dense(random, n, bits)).collect())
}

/// `count` problems from `draw`, the same on every run.
pub fn drawn_problems(
    count: usize,
    mut draw: impl FnMut(&mut Random) -> Vec<Symmetric>,
) -> Vec<Problem> {
    let random = &mut Random::new(0);
    (0..count).map(|_| problem(&draw(random))).collect()
}

/// Runs `work` in a pool of this many threads.
///
/// # Panics
/// If the threads cannot start.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads").install(work)
}

/// The time to solve a problem, and the bits of its point if it has one.
///
/// # Panics
/// If it is undecided, since that time would mean nothing.
pub fn timed(problem: &Problem, options: &Options) -> (Duration, Option<u64>) {
    let start = Instant::now();
    let answer = solve(problem, options);
    let time = start.elapsed();
    match answer {
        Answer::Point(point) => (time, Some(isotrope_matrix::vector::bits(&point))),
        Answer::Insoluble(_) => (time, None),
        other => panic!("{other:?}"),
    }
}
