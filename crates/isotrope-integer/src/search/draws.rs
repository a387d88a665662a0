//! Random choices that the samplers share.

use isotrope_arith::{Factorizer, Random};
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use crate::coset::{Coset, moved};
use crate::interval::Interval;
use crate::ledger::all_primes;
use crate::restriction::Restriction;
use crate::signs::Signs;
use crate::triangle;

/// So many of a plane's solutions are taken at once.
const POINTS_PER_PLANE: usize = 8;

/// A vector with entries up to `radius` in absolute value.
pub(super) fn small_vector(length: usize, radius: u64, random: &mut Random) -> Vec<Integer> {
    let radius = u32::try_from(radius).unwrap_or(u32::MAX);
    (0..length).map(|_| random.within(radius).into()).collect()
}

/// A radius at which so many draws of a small vector seldom repeat.
pub(super) fn radius_for(draws: u64, length: usize) -> u64 {
    if draws == 0 { 0 } else { 1 << (draws.ilog2() as usize / length.max(1)) }
}

/// A value that lies `offset` inside an end of the interval, taken round if that is shorter. The end
/// is the upper one if that is asked for, and exists. `None` if the interval is empty.
pub(super) fn near_end(interval: &Interval, is_upper: bool, offset: Natural) -> Option<Integer> {
    let mut offset = Integer::from(offset);
    match interval.count() {
        0 => return None,
        u64::MAX => {}
        count => offset = offset.mod_op(Integer::from(count)),
    }
    Some(match (&interval.low, &interval.high) {
        (_, Some(high)) if is_upper => high - offset,
        (Some(low), _) => low + offset,
        (None, Some(high)) => high - offset,
        (None, None) => offset,
    })
}

/// A triangular change of parameters, for a random order of the coordinates.
pub(super) fn random_triangle(coset: &Coset, random: &mut Random) -> Coset {
    let mut order: Vec<usize> = (0..coset.origin().len()).collect();
    for last in (1..order.len()).rev() {
        order.swap(last, random.below(last + 1));
    }
    triangle::change(coset, &order)
}

/// Values for the parameters of a triangular coset, from `first` on, that make positive all the
/// coordinates that they settle. Each lies near an end of its range, at a distance whose length is
/// random and at most `bits`. The earlier parameters are zero.
pub(super) fn positive_parameters(
    triangle: &Coset,
    first: usize,
    bits: u64,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let mut parameters = vec![Integer::ZERO; triangle.dimension()];
    let mut partial = triangle.origin().to_vec();
    for level in (first..triangle.dimension()).rev() {
        let allowed = triangle::allowed(triangle, level, &partial, &Interval::positive());
        let length = random.below(bits as usize + 1) as u64;
        let offset = random.natural(length);
        parameters[level] = near_end(&allowed, random.below(2) == 0, offset)?;
        partial = moved(&partial, &parameters[level], triangle.directions().row(level));
    }
    Some(parameters)
}

/// A few solutions of a plane with these signs, if its number is easy to factor.
pub(super) fn some_solutions(
    plane: &Restriction,
    factorizer: &Factorizer,
    signs: Signs,
) -> Vec<Vec<Integer>> {
    let factor = &mut |n: &Natural| all_primes(&factorizer.factor(n));
    // An infinite family's later members are far longer than another plane's first.
    let count = if plane.discriminant() < 0 { POINTS_PER_PLANE } else { 1 };
    plane.binary().solutions(factor, signs).map_while(Result::ok).take(count).collect()
}

/// The steps that a quick attempt to factor a number of this length takes.
pub(super) fn factoring_cost(bits: u64) -> u64 {
    if bits <= 64 { 1 } else { 32 + (bits / 256).pow(3) }
}
