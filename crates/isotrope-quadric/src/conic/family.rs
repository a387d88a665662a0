//! The conics on two fixed variables and a moving third, searched for one that can be solved.

use isotrope_arith::control::stage;
use isotrope_arith::{Effort, Factorizer};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric, vector};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::{Integer, Natural};

use super::Conic;
use crate::Blocked;
use crate::binary::binary_zero;
use crate::family::{Draw, Family};

/// For a form in four to six variables: a soluble conic on the first two and a combination of the
/// others. If none is found, gives what divides all their determinants.
pub(super) fn search(form: Symmetric) -> Result<Conic, Natural> {
    let (n, form) = (form.size(), form.into_primitive().0);
    if form[(0, 0)] == 0 {
        return Ok(Conic::through(&form, &vector::unit(n, 0)));
    }
    if let Some(mut zero) = binary_zero(&form) {
        zero.resize(n, Integer::ZERO);
        return Ok(Conic::through(&form, &zero));
    }
    let family = Family::of_sections(&form, 2).ok_or(Natural::ONE)?;
    let factorizer = Factorizer::new().effort(Effort::Quick);
    let conic = family.search(&factorizer, |draw, primes| solve(&form, draw, primes, &factorizer));
    conic.map_err(|_| family.fixed_divisor().clone())
}

fn solve(
    form: &Symmetric,
    draw: Draw,
    primes: &[Natural],
    factorizer: &Factorizer,
) -> Result<Conic, Blocked> {
    let n = form.size();
    let third = [0, 0].iter().chain(&draw).take(n).map(|&c| Integer::from(c)).collect();
    let basis = IntegerMatrix::stack(n, [vector::unit(n, 0), vector::unit(n, 1), third]);
    let conic = form.restrict(&basis);
    let mut rest = conic.matrix().determinant().unsigned_abs_ref().clone();
    if rest == 0 {
        return Ok(Conic::through(form, &basis.combine_rows(conic.matrix().kernel().row(0))));
    }
    stage("conic", 3, conic.bits());
    primes.iter().for_each(|p| _ = rest.remove_power_assign(p));
    let others = factorizer.factor(&rest);
    if !others.is_complete() {
        return Err(Blocked::Unfactored(others.cofactor().clone()));
    }
    let primes = primes.iter().chain(others.primes().iter().map(|(p, _)| p.get())).rev();
    Ok(Conic::solve(FormSpan::of_form(conic), primes).ok_or(Blocked::Exhausted)?.embed(&basis))
}
