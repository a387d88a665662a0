//! The primes of a Jacobian's discriminant, and its least model.

use isotrope_arith::{Factorizer, Prime};
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::base::num::basic::traits::Two;
use malachite::{Integer, Natural};

use crate::elliptic::EllipticCurve;
use crate::local::valuation;
use crate::refusal::Refusal;

/// 2 and the primes of `b·(a² − 4b)`, ascending.
pub(crate) fn primes_of(
    curve: &EllipticCurve,
    factorizer: &Factorizer,
) -> Result<Vec<Prime>, Refusal> {
    // With three points of order 2, the discriminant splits into their differences.
    let pieces = match &curve.kernels()[..] {
        [_, first, second] => vec![first.clone(), second.clone(), first - second],
        _ => vec![curve.b().clone(), curve.isogenous().b().clone()],
    };
    let pieces: Vec<Natural> = pieces.iter().map(|n| n.unsigned_abs_ref().clone()).collect();
    let mut factorizer = factorizer.clone().hints(pieces.iter().cloned());
    let mut primes = Vec::from_iter(Prime::new(Natural::TWO));
    for piece in &pieces {
        let factors = factorizer.factor(piece);
        if !factors.is_complete() {
            return Err(Refusal::Unfactored { cofactor: factors.cofactor().clone() });
        }
        factorizer = factorizer.hints(factors.parts().cloned());
        primes.extend(factors.primes().iter().map(|(prime, _)| prime.clone()));
    }
    primes.sort_unstable();
    primes.dedup();
    Ok(primes)
}

/// The curve with the least coefficients that is `curve` after scaling, and which of `primes`
/// are 2 or still bad.
pub(crate) fn minimal(curve: &EllipticCurve, primes: &[Prime]) -> (EllipticCurve, Vec<Prime>) {
    let [mut a, mut b] = [curve.a().clone(), curve.b().clone()];
    for p in primes.iter().map(Prime::get) {
        let power = Integer::from(p.pow((valuation(&a, p) / 2).min(valuation(&b, p) / 4)));
        a = a.div_exact((&power).pow(2));
        b = b.div_exact(power.pow(4));
    }
    let least = EllipticCurve::new(a, b).expect("scaling keeps a curve smooth");
    let discriminant = (least.b() * least.isogenous().b()) << 1u32;
    let bad = primes.iter().filter(|p| valuation(&discriminant, p.get()) > 0).cloned().collect();
    (least, bad)
}
