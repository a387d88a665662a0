//! Real points. A definite member proves that there is none. Otherwise a line or a plane through an
//! approximate zero meets the variety nearby, at a root that can be isolated exactly.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, Rational, Symmetric, vector};
use isotrope_real::{Pencil, Survey, real_roots};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Floor;
use malachite::base::polynomial::Polynomial;

use super::padic::Patience;
use super::{LocalZero, Solubility, Variety, random_rows};
use crate::quadratic::Quadratic;
use crate::singular::elimination::Elimination;

/// The first approximation has this many bits, and each later one twice as many.
const FIRST_BITS: u64 = 32;

/// The approximations of a brief search. A full one goes on to 16 times the length of the entries,
/// since the real points may fill a cap as narrow as a power of their reciprocal.
const BRIEF_ROUNDS: u32 = 2;

/// The lines or planes through each approximation.
const DRAWS: usize = 3;

/// A larger pair is cut down to this many variables, in which an approximate zero is far cheaper.
const SECTION: usize = 6;

/// The variety has more variables than forms.
pub(super) fn search(variety: &Variety, patience: Patience, random: &mut Random) -> Solubility {
    let rounds = match patience {
        Patience::Brief => BRIEF_ROUNDS,
        Patience::Full(_) => BRIEF_ROUNDS + (variety.bits() + 8).ilog2(),
    };
    let lengths = (0..rounds).map(|round| FIRST_BITS << round);
    match &variety.forms[..] {
        [first, second] => of_pair(variety, [first, second], patience, lengths, random),
        forms => of_form(variety, &forms[0], lengths, random),
    }
}

fn of_form(
    variety: &Variety,
    form: &Quadratic,
    lengths: impl Iterator<Item = u64>,
    random: &mut Random,
) -> Solubility {
    let ends = [form.hessian().clone(), -form.hessian().clone()].map(|q| q.nonpositive_vector());
    let [Some(negative), Some(positive)] = ends else { return Solubility::Insoluble };
    let ends = IntegerMatrix::stack(variety.size, [negative, positive]);
    let mut draws = lengths.flat_map(|bits| [bits; DRAWS]);
    let found = draws.find_map(|bits| {
        let line = IntegerMatrix::from_fn(2, variety.size, |i, j| {
            (&ends[(i, j)] << bits) + random.integer(8)
        });
        let quadratic = form.restrict(&line).coefficients().collect();
        at_a_root(&IntegerPolynomial::from_coefficients_asc(quadratic), &line, variety)
    });
    found.map_or(Solubility::Unknown, Solubility::Soluble)
}

fn of_pair(
    variety: &Variety,
    forms: [&Quadratic; 2],
    patience: Patience,
    mut lengths: impl Iterator<Item = u64>,
    random: &mut Random,
) -> Solubility {
    let (n, hessians) = (variety.size, forms.map(Quadratic::hessian));
    let whole = pencil(hessians.map(Clone::clone));
    let section = match whole.survey() {
        Survey::Definite(_) => return Solubility::Insoluble,
        Survey::Surrounded(mut rows) if n > SECTION => {
            (rows.height()..SECTION).for_each(|_| rows.push_row((0..n).map(|_| random.integer(4))));
            rows
        }
        Survey::Surrounded(_) => IntegerMatrix::identity(n),
        // What follows costs the determinant, which a section may spare us.
        _ if matches!(patience, Patience::Brief) && variety.section().is_some() => {
            return Solubility::Unknown;
        }
        _ if whole.definite_member().is_some() => return Solubility::Insoluble,
        _ => IntegerMatrix::identity(n),
    };
    let restricted = hessians.map(|form| form.restrict(&section));
    let found = lengths.find_map(|bits| {
        let near = section.combine_rows(&approximate_zero(&restricted, bits, random)?);
        (0..DRAWS).find_map(|_| {
            let mut plane = random_rows(random, 2, n, 8);
            plane.push_row(near.clone());
            // The projection is from the last row, so that must be far from the zero.
            plane.swap_rows(1, 2);
            let elimination = Elimination::new(forms, &plane);
            at_a_root(&elimination.quartic, &(&elimination.curve() * &plane), variety)
        })
    });
    found.map_or(Solubility::Unknown, Solubility::Soluble)
}

/// A vector near a zero of the pair, or of a smooth pair next to it.
fn approximate_zero(
    forms: &[Symmetric; 2],
    bits: u64,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let mut near = pencil(forms.clone());
    if !near.is_smooth() {
        near = pencil(forms.each_ref().map(|form| {
            Symmetric::from_fn(form.size(), |i, j| (&form[(i, j)] << bits) + random.integer(4))
        }));
    }
    let scaled = |x: Rational| (x << bits).floor();
    Some(vector::primitive(near.real_point(bits).ok()?.into_iter().map(scaled).collect()))
}

/// An admissible point `Σ tᵏ·curve[k]` at a real root of `f`.
fn at_a_root(f: &IntegerPolynomial, curve: &IntegerMatrix, variety: &Variety) -> Option<LocalZero> {
    real_roots(f).into_iter().find_map(|root| LocalZero::real(root, curve.clone(), variety))
}

fn pencil([first, second]: [Symmetric; 2]) -> Pencil {
    Pencil::new(first, second).expect("the forms have one size")
}
