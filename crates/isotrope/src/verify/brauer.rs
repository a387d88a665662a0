//! Checking a Brauer–Manin obstruction.

use isotrope_pair::brauer::{Algebra, Invariant, VARIABLES};
use malachite::Natural;
use malachite::base::num::factorization::traits::RemovePower;

use super::{Rejection, present, require};
use crate::system::Pair;
use crate::{BrauerManin, Place, Prime};

/// The class is checked by algebra and the list of places by division. Each invariant is computed
/// again, by the solver's own walk over the discs.
pub(super) fn check(pair: &Pair, proof: &BrauerManin) -> Result<(), Rejection> {
    require(pair.size() == VARIABLES, "a Brauer class needs two forms in five variables")?;
    let is_short = proof.bits() <= BrauerManin::most_bits(pair.bits());
    require(is_short, "a number is too long for these forms")?;
    let lattice = proof.lattice();
    require(lattice.determinant() != 0, "the vectors of the basis are dependent")?;
    let forms = pair.both().map(|form| form.restrict(&lattice));
    let algebra = Algebra::new(forms.each_ref(), proof.class())
        .map_err(|flaw| Rejection { reason: flaw.reason().into() })?;
    let is_named = algebra.tangents() == proof.tangents() && algebra.divisor() == proof.divisor();
    require(is_named, "these are not the tangent forms at the zeros")?;

    let (listed, values): (Vec<_>, Vec<_>) = proof.invariants().iter().cloned().unzip();
    require(values.iter().all(|value| matches!(value, 1 | -1)), "an invariant is not 1 or -1")?;
    require(values.iter().product::<i8>() == -1, "the invariants do not multiply to -1")?;
    for (place, value) in places(&listed, algebra.bad_primes())?.iter().zip(values) {
        match algebra.invariant(place) {
            Invariant::Constant(found) => require(found == value, "an invariant is wrong")?,
            Invariant::Varies => require(false, "the class takes both values at a place")?,
            _ => require(false, "the invariant at a place could not be computed")?,
        }
    }
    Ok(())
}

/// The places, provided that they are the real one and then each prime of `bad` in turn.
fn places(listed: &[Option<Natural>], mut bad: Natural) -> Result<Vec<Place>, Rejection> {
    require(listed.first() == Some(&None), "the real place does not come first")?;
    require(listed.is_sorted_by(|a, b| a < b), "the places are repeated, or out of order")?;
    let mut places = vec![Place::Real];
    for number in listed.iter().flatten() {
        require(*number > 1, "a place is not prime")?;
        let (rest, exponent) = (&bad).remove_power(number);
        require(exponent > 0, "a place is not one of the bad primes")?;
        places.push(Place::Finite(present(Prime::new(number.clone()), "a place is not prime")?));
        bad = rest;
    }
    require(bad == 1, "a bad prime is missing from the places")?;
    Ok(places)
}
