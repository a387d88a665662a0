//! The primes at which a variety can fail to have a point.
//!
//! Modulo an odd prime, one form or two have a smooth zero unless some member, over the algebraic
//! closure, has rank at most 2. Then all the minors of size 3 vanish there. For a pair these are
//! cubics in the weights, and the prime divides their resultants, whose gcd is usually tiny. The
//! proof, which covers affine varieties too, is in `docs/local.md` of the repository.

use isotrope_arith::{Effort, Factorization, Factorizer, Random};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric, vector};
use isotrope_poly::binary_form::{homogenize, resultant};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Gcd, GcdAssign, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use super::structure::Structure;
use super::{Variety, random_rows};
use crate::Model;
use crate::quadratic::Quadratic;

/// The most random combinations of minors, or resultants of such, in the gcd. A prime `p` divides
/// each by chance about once in `p` times, and is then tested in vain.
const COMBINATIONS: usize = 8;

/// A gcd this short has few primes, which are cheaper to test than to rule out.
const SHORT_BITS: u64 = 12;

/// The length of the random multipliers. A combination that need not vanish does so less than once in
/// a hundred times, so that all do less than once in 10¹⁶.
const MULTIPLIER_BITS: u64 = 11;

impl Variety {
    /// The factorization, as far as `factorizer` gets, of a number such that there is a point over
    /// ℚₚ for every `p` that does not divide it. The discriminant is not factored.
    ///
    /// `None` if no such number is found. Then the variety either has a rational point or fails at
    /// infinitely many primes. That happens for finitely many points, and where a member has rank at
    /// most 2 over the algebraic closure.
    ///
    /// ```
    /// use isotrope_pair::{Factorizer, Symmetric, Variety};
    ///
    /// let conic = Variety::projective(&[&Symmetric::diagonal([1, 1, -77])]);
    /// let found = conic.primes_to_test(&Factorizer::new()).unwrap();
    /// assert!(found.primes().iter().map(|(p, _)| p.to_string()).eq(["2", "7", "11"]));
    ///
    /// let two_points = Variety::projective(&[&Symmetric::diagonal([1, -2])]);
    /// assert!(two_points.primes_to_test(&Factorizer::new()).is_none());
    /// ```
    pub fn primes_to_test(&self, factorizer: &Factorizer) -> Option<Factorization> {
        let divisor = Some(self.divisor()).filter(|divisor| *divisor != 0)?;
        let quick = factorizer.clone().effort(Effort::Quick);
        let found = quick.factor(&divisor);
        if found.is_complete() {
            return Some(found);
        }
        // A change of lattice puts its index into the minors.
        let minimal = self.minimized(found.cofactor(), &quick);
        let divisor = minimal
            .as_ref()
            .map_or(Natural::ZERO, Self::divisor)
            .gcd(divisor)
            .gcd(self.divisor_of_parts());
        let hints =
            found.parts().cloned().chain(self.hints()).chain(minimal.iter().flat_map(Self::hints));
        Some(factorizer.clone().hints(hints).factor(&divisor))
    }

    /// A multiple of all the primes that fail, or 0.
    fn divisor(&self) -> Natural {
        let random = &mut Random::new(0);
        let direct = match &self.forms[..] {
            [_, _] if self.size >= Self::ALWAYS_SOLUBLE_FROM && self.chart.is_none() => {
                Natural::ONE
            }
            [form] if has_rank_five(form, random) && self.has_chart() => Natural::ONE,
            [form] if self.size >= 3 && self.has_chart() => {
                gcd_of(|| compressed([form], 3, random)[0].determinant().unsigned_abs()) << 1u32
            }
            [first, second] if self.size >= 4 && self.has_chart() => {
                let mut cubic = || {
                    let [a, b] = compressed([first, second], 3, random);
                    homogenize(a.pencil_determinant(&b), 3)
                };
                gcd_of(|| resultant(&cubic(), &cubic()).unsigned_abs()) << 1u32
            }
            _ => Natural::ZERO,
        };
        if direct != 0 {
            return direct;
        }
        if self.section().is_some_and(|section| section.forms.divisor() == 1) {
            return Natural::ONE;
        }
        self.divisor_of_parts()
    }

    /// The same from the structure: the variety has a point wherever a part of it has.
    fn divisor_of_parts(&self) -> Natural {
        let parts: Vec<&Self> = match self.structure() {
            Structure::Point(_) => return Natural::ONE,
            Structure::Union(parts) => parts.iter().map(|part| &part.forms).collect(),
            Structure::General { singular, .. } => {
                singular.iter().map(|m| &m.kernel.forms).collect()
            }
        };
        parts.into_iter().fold(Natural::ZERO, |gcd, part| gcd.gcd(part.divisor()))
    }

    /// Whether anything lies off infinity.
    fn has_chart(&self) -> bool {
        self.chart.as_ref().is_none_or(|chart| !vector::is_zero(chart))
    }

    /// An isomorphic variety, minimised at the divisors of `modulus` as far as that is cheap.
    fn minimized(&self, modulus: &Natural, quick: &Factorizer) -> Option<Self> {
        let Some(pair) = self.hessians() else {
            // Its kernel plays no part in the minors.
            let form = self.forms.first()?.hessian();
            let mut span = FormSpan::of_form(form.select(&form.matrix().independent_columns()));
            span.minimize_at(modulus);
            return Some(Self::projective(&[span.form()])).filter(|base| base.size >= 3);
        };
        let model = Model::reduced(pair, quick)?;
        let chart = self.chart.as_ref().map(|chart| model.basis().apply(chart));
        Some(Self::new(self.size, model.forms().into_iter(), chart))
    }

    pub(super) fn hessians(&self) -> Option<[&Symmetric; 2]> {
        Some([self.forms.first()?, self.forms.get(1)?].map(Quadratic::hessian))
    }

    /// Numbers that split the divisor of a diagonal form or pair: its entries, and their minors.
    fn hints(&self) -> Vec<Natural> {
        let n = self.size.min(8);
        let Some([a, b]) = self.hessians() else {
            let entries = self.forms.iter().flat_map(|q| (0..n).map(|i| q.coefficient(i, i)));
            return entries.map(UnsignedAbs::unsigned_abs).collect();
        };
        let minor = |i, j| (&a[(i, i)] * &b[(j, j)] - &a[(j, j)] * &b[(i, i)]).unsigned_abs();
        (0..n).flat_map(|i| (0..i).map(move |j| minor(i, j))).collect()
    }
}

/// If true, the form has smooth zeros over every ℚₚ.
fn has_rank_five(form: &Quadratic, random: &mut Random) -> bool {
    form.size() >= 5 && (0..2).any(|_| compressed([form], 5, random)[0].determinant() != 0)
}

fn gcd_of(mut draw: impl FnMut() -> Natural) -> Natural {
    let mut gcd = Natural::ZERO;
    for _ in 0..COMBINATIONS {
        gcd.gcd_assign(draw());
        let odd_bits = gcd.trailing_zeros().map(|twos| gcd.significant_bits() - twos);
        if odd_bits.is_some_and(|bits| bits <= SHORT_BITS) {
            break;
        }
    }
    gcd
}

/// `L·H·R` for each Hessian, with random `L` and `R`. Its determinant is a combination of the minors
/// of that size (Cauchy and Binet).
fn compressed<const K: usize>(
    forms: [&Quadratic; K],
    size: usize,
    random: &mut Random,
) -> [IntegerMatrix; K] {
    let n = forms[0].size();
    if n == size {
        return forms.map(|form| form.hessian().matrix().clone());
    }
    let [left, right] =
        [(size, n), (n, size)].map(|(h, w)| random_rows(random, h, w, MULTIPLIER_BITS));
    forms.map(|form| &(&left * form.hessian().matrix()) * &right)
}
