//! Prints the microseconds that Rust takes for a conic, from its numbers and from its text, for
//! `overhead.py` to compare.

use std::hint::black_box;
use std::time::Instant;

use isotrope::{Form, Options, Problem, solve};

const ROUNDS: usize = 200;
const CALLS: u32 = 20;

/// The fastest of many short rounds, which other processes disturb least.
fn microseconds<T>(call: impl Fn() -> T) -> f64 {
    let round = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| _ = black_box(call()));
        start.elapsed().as_secs_f64() * 1e6 / f64::from(CALLS)
    };
    (0..ROUNDS).map(round).fold(f64::INFINITY, f64::min)
}

fn main() {
    let from_numbers = microseconds(|| {
        let form = Form::diagonal(black_box([13, 17, -30])).expect("it has variables");
        solve(&Problem::new(vec![form]).expect("it is one form"), &Options::new())
    });
    let from_text = microseconds(|| {
        let input = isotrope_text::read_str(black_box("13x^2 + 17y^2 = 30z^2"));
        solve(input.expect("it is an equation").problem(), &Options::new())
    });
    println!("{from_numbers} {from_text}");
}
