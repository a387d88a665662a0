//! Compares the rank and the torsion of seeded elliptic curves with PARI's `ellrank` and `elltors`.

use std::process::ExitCode;

use isotrope_arith::Random;
use isotrope_curve::{EllipticCurve, Jacobian, Solver};
use isotrope_tests::gp;

const CURVES: usize = 3000;
const HEIGHT: u64 = 1 << 20;

/// In turn: one point of order 2, three of them, and a quadratic twist of either kind.
fn draw(index: usize, random: &mut Random) -> Option<EllipticCurve> {
    let [m, n] = [random.within(500), random.within(500)];
    let [a, b] = if index.is_multiple_of(2) { [m, n * random.within(30)] } else { [m + n, m * n] };
    let twist = if index % 4 < 2 { 1 } else { random.within(100) };
    EllipticCurve::new((a * twist).into(), (b * twist * twist).into())
}

fn main() -> std::io::Result<ExitCode> {
    let random = &mut Random::new(0);
    let curves: Vec<_> = (0..).filter_map(|index| draw(index, random)).take(CURVES).collect();
    // PARI's own lower bound assumes the parity conjecture, so its points are counted instead.
    let line = |curve: &EllipticCurve| {
        format!(
            "E = ellinit([0, {}, 0, {}, 0]); R = ellrank(E); print(#R[4], \" \", R[2], \" \", elltors(E)[1]);\n",
            curve.a(),
            curve.b()
        )
    };
    let Some(theirs) = gp::lines(&curves.iter().map(line).collect::<String>(), CURVES)? else {
        return Ok(ExitCode::SUCCESS);
    };
    let mut disagreements = 0;
    let mut proved_by_us = 0;
    let mut proved_by_them = 0;
    for (curve, theirs) in curves.iter().zip(&theirs) {
        let numbers: Vec<usize> = theirs.split(' ').filter_map(|word| word.parse().ok()).collect();
        let [points, bound, torsion] = numbers[..] else {
            return Err(std::io::Error::other(format!("gp printed {theirs}")));
        };
        let mut jacobian = Jacobian::new(curve, &Solver::new()).map_err(std::io::Error::other)?;
        jacobian.search(HEIGHT);
        let [least, greatest] = jacobian.rank_bounds();
        proved_by_us += usize::from(least == greatest);
        proved_by_them += usize::from(points == bound);
        if least > bound || greatest < points || jacobian.torsion().len() != torsion {
            disagreements += 1;
            println!(
                "{curve:?}: PARI says {theirs}, and we {least} {greatest} {}",
                jacobian.torsion().len()
            );
        }
    }
    println!(
        "{} of {CURVES} curves agree with ellrank (we prove {proved_by_us} ranks, and it {proved_by_them})",
        CURVES - disagreements
    );
    Ok(ExitCode::from(u8::from(disagreements > 0)))
}
