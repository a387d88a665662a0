//! The sign of `F` on the real points, where `ε < 0` and both members are real.
//!
//! Each member then has one sign of one kind and three of the other, so its zeros form a cone with
//! two halves, and its tangent form has one sign on each half. If the members on an arc of the
//! pencil between the two all have four signs of one kind, their halves agree along it, and `F` has
//! one sign. Otherwise the reflection in some vertex swaps the halves of just one of the members.

use isotrope_arith::{Place, Random};
use isotrope_matrix::vector;
use isotrope_poly::binary_form;
use isotrope_real::{Pencil, Sample};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::Invariant;
use crate::local::{Solubility, Variety};
use crate::quadratic::Quadratic;

/// The real points that are tried. The first has the precision of the entries, and each later one
/// twice that of the last. Nearly always the first serves.
const POINTS: u32 = 6;

/// The invariant, given the binary form `factor` that vanishes at the two members.
pub(super) fn invariant(pencil: &Pencil, factor: &[Integer], form: &Quadratic) -> Invariant {
    let Some(sign) = sign_at_a_point(pencil, form) else { return Invariant::Unknown };
    // The factor has one sign on each of the two arcs.
    let (first, second): (Vec<&Sample>, Vec<&Sample>) =
        pencil.signatures().iter().partition(|sample| {
            let [s, t] = sample.weights();
            binary_form::value(factor, &s, &t) > 0
        });
    let has_two_halves = |sample: &&Sample| matches!(sample.signature().positive(), 1 | 4);
    if first.iter().all(has_two_halves) || second.iter().all(has_two_halves) {
        return Invariant::Constant(sign);
    }
    Invariant::Varies
}

/// The exact sign of `form` at some real zero of the pencil.
fn sign_at_a_point(pencil: &Pencil, form: &Quadratic) -> Option<i8> {
    let variety = Variety::projective(&pencil.forms().each_ref());
    let random = &mut Random::new(0);
    let bits = form.hessian().bits();
    let precision = 32 + bits + pencil.forms()[0].bits().max(pencil.forms()[1].bits());
    for round in 0..POINTS {
        let Solubility::Soluble(zero) = variety.at(&Place::Real, random) else { return None };
        let approximation = zero.approximate(precision << round);
        let x = approximation.coordinates();
        // A true zero is within 1 of x, which moves each of the 25 terms of xᵀHx/2 by less than
        // 2^bits·(max |xᵢ| + 1).
        let value = form.value(x);
        if value.significant_bits() > bits + vector::bits(x) + 5 {
            return Some(if value > 0 { 1 } else { -1 });
        }
    }
    None
}
