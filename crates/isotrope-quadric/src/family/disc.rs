//! The p-adic discs of parameters on which the forms of a family are split.
//!
//! Away from the roots of the determinant, being split depends only on the parameter modulo `p`,
//! or modulo 8. Near a root, every class of determinants occurs. So the search samples a disc, and
//! then descends into the smaller discs that hold roots.

use std::collections::VecDeque;

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Place, Prime, Random, roots_mod};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_poly::binary_form;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

use super::Family;
use super::draws::binary_value;
use super::local_tests::LocalTests;
use crate::LocalInvariants;

/// The samples of one disc. At 2 they meet each class modulo 8 about four times.
const SAMPLES: usize = 32;

/// The discs that are sampled: enough to follow seven roots that agree in a hundred digits.
const DISCS: usize = 200;

/// Around a root that is alone in its disc, the classes repeat every two digits; at 2 they begin to
/// do so three digits later.
const DIGITS_AROUND_ONE_ROOT: usize = 2;
const MORE_DIGITS_AT_TWO: usize = 3;

/// Roots are followed for the length of the determinant and this many bits, and no further, as a
/// multiple root is never alone.
const SPARE_BITS: u64 = 64;

/// A disc is taken if this many samples in a row pass.
const CONFIRMATIONS: usize = 6;

/// The most digits by which a disc around a passing sample is made smaller.
const REFINEMENTS: usize = 6;

/// The parameters `centre + z·step`, for p-adic integers `z`.
struct Disc {
    centre: Vec<Integer>,
    step: Vec<Integer>,
}

impl Disc {
    /// The disc around the parameter `z` that is smaller by `factor`.
    fn around(&self, z: &Integer, factor: &Integer) -> Self {
        let centre = vector::combine(&Integer::ONE, &self.centre, z, &self.step);
        Self { centre, step: self.step.iter().map(|c| c * factor).collect() }
    }
}

impl Family {
    /// For a family of binary forms: a reduced basis of a lattice of them, of index a power of
    /// `prime`, most of whose forms are split there. `None` if no split form was found.
    pub(crate) fn split_disc(&self, prime: &Prime, random: &mut Random) -> Option<IntegerMatrix> {
        let tests = LocalTests::new(self, std::slice::from_ref(prime));
        passing_disc(&self.determinant, prime, random, |parameters| {
            let minors = tests.minors(parameters, &binary_value(&self.determinant, parameters));
            minors.is_some_and(|minors| tests.pass_at_primes(&minors))
        })
    }
}

/// A lattice of weights `(s, t)` for most of which `s·forms[0] + t·forms[1]` is nonsingular, and has
/// at least this Witt `index` at the prime. Its rows are a reduced basis, and its own index is a power
/// of the prime. `None` if no such member was found; the search is bounded, so that proves nothing.
///
/// ```
/// use isotrope_quadric::{Form, Place, Prime, Random, Symmetric, members_of_witt_index};
///
/// // Neither form has a 3-adic zero, but some members have.
/// let [q, r] = [[1, 1, 3, 3], [1, 4, 3, 30]].map(Symmetric::diagonal);
/// let three = Prime::new(3u32.into()).unwrap();
/// let weights = members_of_witt_index([&q, &r], 1, &three, &mut Random::new(0)).unwrap();
/// let is_isotropic = |w: &[_]| {
///     let member = Form::try_from(Symmetric::combine(&w[0], &q, &w[1], &r)).unwrap();
///     member.local_invariants().is_isotropic(&Place::Finite(three.clone()))
/// };
/// assert!(weights.rows().any(is_isotropic));
/// ```
///
/// # Panics
/// If the sizes differ.
pub fn members_of_witt_index(
    [first, second]: [&Symmetric; 2],
    index: usize,
    prime: &Prime,
    random: &mut Random,
) -> Option<IntegerMatrix> {
    let determinant = first.matrix().pencil_determinant(second.matrix());
    let determinant = binary_form::homogenize(determinant, first.size());
    if vector::is_zero(&determinant) {
        return None;
    }
    let place = Place::Finite(prime.clone());
    passing_disc(&determinant, prime, random, |[s, t]| {
        let local = LocalInvariants::new(&Symmetric::combine(s, first, t, second));
        !local.is_singular() && local.witt_index(&place) >= index
    })
}

/// A reduced basis of the lattice over a disc on which the parameters pass the test.
fn passing_disc(
    determinant: &[Integer],
    prime: &Prime,
    random: &mut Random,
    passes: impl Fn([&Integer; 2]) -> bool,
) -> Option<IntegerMatrix> {
    let p = Integer::from(prime.get());
    let mut sample = |disc: &Disc| {
        let point = disc.around(&random.natural(p.significant_bits() + 8).into(), &Integer::ONE);
        passes([&point.centre[0], &point.centre[1]]).then_some(point)
    };
    let finite = Disc { centre: vector::unit(2, 0), step: vector::unit(2, 1) };
    let at_infinity = Disc { centre: vector::unit(2, 1), step: vec![p.clone(), 0.into()] };
    let mut pending = VecDeque::from([(finite, 0), (at_infinity, 0)]);
    let deepest = DIGITS_AROUND_ONE_ROOT + if p == 2 { MORE_DIGITS_AT_TWO } else { 0 };
    let longest = vector::bits(determinant) + deepest as u64 * p.significant_bits() + SPARE_BITS;
    for _ in 0..DISCS {
        checkpoint();
        let (disc, digits_alone) = pending.pop_front()?;
        if let Some(mut found) = (0..SAMPLES).find_map(|_| sample(&disc)) {
            for _ in 0..REFINEMENTS {
                if (0..CONFIRMATIONS).all(|_| sample(&found).is_some()) {
                    break;
                }
                found = found.around(&0.into(), &p);
            }
            let mut basis = IntegerMatrix::stack(2, [found.centre, found.step]);
            basis.shorten_rows(&[0, 0]);
            return Some(basis);
        }
        let on_disc = binary_form::substitute(determinant, [&disc.step, &disc.centre]);
        let on_disc = vector::primitive(on_disc);
        // The degree modulo p counts the roots in the disc.
        let is_alone = on_disc.iter().skip(2).all(|c| c.divisible_by(&p));
        let digits_alone = if is_alone { digits_alone + 1 } else { 0 };
        if digits_alone <= deepest && vector::bits(&disc.step) <= longest {
            let roots = roots_mod(&on_disc, prime.get()).into_iter();
            pending.extend(roots.map(|root| (disc.around(&root.into(), &p), digits_alone)));
        }
    }
    None
}
