//! Races determinant, solve and LLL against PARI's `matdet`, `matsolve` and `qflll`, on one thread.
//!
//! An argument keeps only the operations whose name contains it.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, RationalMatrix};
use isotrope_tests::families::matrix;
use isotrope_tests::gp;

const SIZES: [usize; 4] = [10, 20, 50, 100];

/// Each side repeats its work for this long, since GP's clock counts milliseconds.
const MILLISECONDS: u32 = 50;

/// One row of the table.
struct Race {
    name: &'static str,
    size: usize,
    bits: u64,
    /// GP's statements that set up the input, and its expression that does the work.
    theirs: (String, &'static str),
    ours: Box<dyn Fn()>,
}

fn races(random: &mut Random, size: usize, bits: u64) -> [Race; 4] {
    let race = |name, bits, theirs, ours| Race { name, size, bits, theirs, ours };
    let (square, column) = (matrix(random, size, size, bits), matrix(random, size, 1, bits));
    let system = format!("M = {square}; v = {}~", column.transposed());
    let (left, right) = (RationalMatrix::from(&square), RationalMatrix::from(&column));
    let reduction = |name, bits, rows: IntegerMatrix| {
        // PARI reduces columns.
        let theirs = (format!("M = {rows}~"), "qflll(M)");
        race(name, bits, theirs, Box::new(move || drop(black_box(rows.lll()))))
    };
    let knapsack = matrix(random, size, 1, 10 * bits).beside(&IntegerMatrix::identity(size));
    let dense = reduction("LLL, dense", bits, square.clone());
    let determinant = Box::new(move || drop(black_box(square.determinant())));
    let solve = Box::new(move || drop(black_box(left.solve(&right))));
    [
        race("determinant", bits, (system.clone(), "matdet(M)"), determinant),
        race("solve", bits, (system, "matsolve(M, v)"), solve),
        dense,
        reduction("LLL, knapsack", 10 * bits, knapsack),
    ]
}

fn mean_milliseconds(work: &dyn Fn()) -> f64 {
    let (start, mut runs) = (Instant::now(), 0.0);
    loop {
        work();
        runs += 1.0;
        let spent = 1e3 * start.elapsed().as_secs_f64();
        if spent >= f64::from(MILLISECONDS) {
            return spent / runs;
        }
    }
}

fn main() -> io::Result<()> {
    let (wanted, random) = (std::env::args().nth(1).unwrap_or_default(), &mut Random::new(0));
    let shapes = [10, 100].into_iter().flat_map(|bits| SIZES.map(|size| (size, bits)));
    let mut all: Vec<Race> = shapes.flat_map(|(size, bits)| races(random, size, bits)).collect();
    all.retain(|race| race.name.contains(&wanted));
    all.sort_by_key(|race| race.name);
    let script = all.iter().map(|Race { theirs: (input, work), .. }| {
        let repeat = format!("until(getabstime() - t >= {MILLISECONDS}, {work}; k++)");
        format!("{input}; k = 0; t = getabstime(); {repeat}; printf(\"%.6f\\n\", (getabstime() - t) / k);\n")
    });
    let Some(lines) = gp::lines(&script.collect::<String>(), all.len())? else { return Ok(()) };
    println!("| Operation | Size | Bits | isotrope | PARI | Ratio |\n|---|---|---|---|---|---|");
    for (Race { name, size, bits, ours, .. }, line) in all.iter().zip(lines) {
        let (ours, theirs) =
            (mean_milliseconds(ours), line.parse::<f64>().map_err(io::Error::other)?);
        println!(
            "| {name} | {size} | {bits} | {ours:.3} ms | {theirs:.3} ms | {:.2} |",
            ours / theirs
        );
    }
    Ok(())
}
