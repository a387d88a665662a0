//! Races the solver for one form against PARI's `qfsolve`, on one thread and solving time alone.

use isotrope::Options;
use isotrope_tests::gp;
use isotrope_tests::measure::{dense_problems, timed, with_threads};

/// Variables, bits and problems.
const ROWS: [(usize, u64, usize); 6] =
    [(3, 10, 5000), (3, 50, 200), (4, 10, 1000), (5, 10, 500), (5, 36, 40), (12, 10, 30)];

fn main() -> std::io::Result<()> {
    let rows = ROWS.map(|(n, bits, count)| dense_problems(1, n, bits, count));
    let script = rows.iter().map(|problems| {
        let list = problems.iter().map(|p| gp::matrix(p.forms()[0].gram())).collect::<Vec<_>>().join(",");
        format!("L = [{list}]; t = getwalltime(); foreach(L, Q, qfsolve(Q)); print(getwalltime() - t);\n")
    });
    let Some(lines) = gp::lines(&script.collect::<String>(), ROWS.len())? else { return Ok(()) };
    println!(
        "| n | b | Problems | isotrope, mean | `qfsolve`, mean | Ratio |\n|---|---|---|---|---|---|"
    );
    for (((n, bits, count), problems), line) in ROWS.into_iter().zip(&rows).zip(lines) {
        let theirs = line.parse::<f64>().map_err(std::io::Error::other)? / count as f64;
        let seconds: f64 = with_threads(1, || {
            problems.iter().map(|p| timed(p, &Options::new()).0.as_secs_f64()).sum()
        });
        let ours = 1e3 * seconds / count as f64;
        println!(
            "| {n} | {bits} | {count} | {ours:.3} ms | {theirs:.3} ms | {:.1} |",
            theirs / ours
        );
    }
    Ok(())
}
