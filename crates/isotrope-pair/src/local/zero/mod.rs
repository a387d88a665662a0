//! A point over ℝ or ℚₚ, known exactly and written out to any precision.

mod root;
mod singular;
mod smooth;

use isotrope_arith::Prime;
use isotrope_control::checkpoint;
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Rational};
use isotrope_real::RealRoot;
use malachite::base::num::arithmetic::traits::{Floor, Mod, Pow, ShrRound};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode::Nearest;
use malachite::{Integer, Natural};

pub(super) use self::root::PadicRoot;
pub(super) use self::singular::SingularZero;
pub(super) use self::smooth::{SmoothZero, pivots};
use super::Variety;

/// A coordinate of an isolated zero has degree at most 4, so unless it vanishes it shows within a
/// few times the length of the data. One that has not shown at this multiple is given up.
const SHOWS_WITHIN: u64 = 32;

/// One point of a [`Variety`] over a completion of ℚ.
#[derive(Clone, Debug)]
pub struct LocalZero {
    weights: Weights,
    /// The point is the combination of these rows with those weights.
    basis: IntegerMatrix,
    /// The variety's chart on those rows.
    chart: Option<Vec<Integer>>,
}

#[derive(Clone, Debug)]
enum Weights {
    /// The one row itself.
    Rational,
    Padic(Box<SmoothZero>),
    Singular(Box<SingularZero>),
    /// The powers of a number, from `t⁰`; there are at most three.
    Real(Box<RealRoot>),
}

/// Integer coordinates for a [`LocalZero`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approximation {
    coordinates: Vec<Integer>,
    precision: u64,
}

impl Approximation {
    /// At a prime `p`, a vector not divisible by `p` that is congruent to a true zero modulo
    /// `p^precision`. Over ℝ, a vector within 1 of a true zero in every coordinate, whose largest has
    /// at least `precision` bits. A rational point may be given exactly instead.
    pub fn coordinates(&self) -> &[Integer] {
        &self.coordinates
    }

    /// At least the precision that was asked for.
    pub fn precision(&self) -> u64 {
        self.precision
    }
}

impl LocalZero {
    /// The point to this precision, in digits to base `p` or in bits. For an affine variety there
    /// may be more, so that the chart's value is nonzero modulo `p^precision`, or has that many bits.
    ///
    /// # Cost
    /// Newton's method, which doubles the precision at each step.
    pub fn approximate(&self, precision: u64) -> Approximation {
        let precision = precision.max(1);
        let mut working = precision;
        loop {
            if let Some(approximation) = self.attempt(precision, working) {
                return approximation;
            }
            working = working.saturating_mul(2);
        }
    }

    /// The same point as a combination of the independent rows of `basis`.
    ///
    /// # Panics
    /// Unless there is one row for each coordinate.
    #[must_use]
    pub fn embedded(self, basis: &IntegerMatrix) -> Self {
        Self { basis: &self.basis * basis, ..self }
    }

    pub(super) fn rational(x: &[Integer], variety: &Variety) -> Self {
        Self::new(Weights::Rational, IntegerMatrix::stack(x.len(), [x.to_vec()]), variety)
    }

    /// The combination of the rows with the lift of `zero`, if it is seen to be admissible.
    pub(super) fn padic(zero: SmoothZero, basis: IntegerMatrix, variety: &Variety) -> Option<Self> {
        Self::new(Weights::Padic(Box::new(zero)), basis, variety).shown(variety)
    }

    /// The same for a zero in the kernel of a member.
    pub(super) fn singular(
        zero: SingularZero,
        basis: IntegerMatrix,
        variety: &Variety,
    ) -> Option<Self> {
        Self::new(Weights::Singular(Box::new(zero)), basis, variety).shown(variety)
    }

    /// The combination of the rows with the powers of `root`, if it is seen to be admissible.
    pub(super) fn real(root: RealRoot, basis: IntegerMatrix, variety: &Variety) -> Option<Self> {
        Self::new(Weights::Real(Box::new(root)), basis, variety).shown(variety)
    }

    fn new(weights: Weights, basis: IntegerMatrix, variety: &Variety) -> Self {
        Self { weights, chart: variety.chart.as_ref().map(|chart| basis.apply(chart)), basis }
    }

    fn shown(self, variety: &Variety) -> Option<Self> {
        let digit = match &self.weights {
            Weights::Padic(zero) => zero.prime().get().significant_bits() - 1,
            Weights::Singular(zero) => zero.prime().get().significant_bits() - 1,
            Weights::Rational | Weights::Real(_) => 1,
        };
        let most = 2 + SHOWS_WITHIN * (variety.bits() + self.basis.bits() + 8) / digit;
        let mut working = (0..=most.ilog2()).map(|k| 1 << k);
        working.any(|working| self.attempt(1, working).is_some()).then_some(self)
    }

    /// `None` if the working precision is too low.
    fn attempt(&self, precision: u64, working: u64) -> Option<Approximation> {
        checkpoint();
        match &self.weights {
            Weights::Rational => {
                let coordinates = vector::primitive(self.basis.row(0).to_vec());
                Some(Approximation { coordinates, precision })
            }
            Weights::Padic(zero) => {
                self.residues(&zero.lift(working), zero.prime(), precision, working)
            }
            Weights::Singular(zero) => {
                self.residues(&zero.lift(working), zero.prime(), precision, working)
            }
            Weights::Real(root) => self.rounded(root, precision, working),
        }
    }

    /// From the weights `x` modulo `p^working`.
    fn residues(
        &self,
        x: &[Integer],
        prime: &Prime,
        least: u64,
        working: u64,
    ) -> Option<Approximation> {
        let valuation = |number: &Natural| {
            let exponent = if *number == 0 { working } else { number.remove_power(prime.get()).1 };
            Some(exponent).filter(|&exponent| exponent < working)
        };
        let y = self.basis.combine_rows(x);
        let common = valuation(&vector::content(&y))?;
        let shown = match &self.chart {
            Some(chart) => valuation(dot(x, chart).unsigned_abs_ref())? + 1,
            None => 0,
        };
        let precision = least.max(shown.saturating_sub(common));
        if common + precision > working {
            return None;
        }
        let [divisor, modulus] = [common, precision].map(|k| Integer::from(prime.get().pow(k)));
        let coordinates = y.iter().map(|c| (c / &divisor).mod_op(&modulus)).collect();
        Some(Approximation { coordinates, precision })
    }

    fn rounded(&self, root: &RealRoot, precision: u64, working: u64) -> Option<Approximation> {
        let mut root = root.clone();
        root.refine(working);
        // This is within 2 of t·2^working, so the errors of the powers add up to less than 2^slack.
        let scaled = (root.interval().0 * (Rational::from(1) << working)).floor();
        let slack = scaled.significant_bits().max(working) + 3;
        let powers = [Integer::from(1) << (2 * working), &scaled << working, &scaled * &scaled];
        let x = &powers[..self.basis.height()];
        let y = self.basis.combine_rows(x);
        let (mut length, mut error) = (vector::bits(&y), slack + self.basis.bits());
        if let Some(chart) = &self.chart {
            length = length.min(dot(x, chart).significant_bits());
            error = error.max(slack + vector::bits(chart));
        }
        let shift = length.checked_sub(precision).filter(|&shift| shift > error)?;
        let coordinates = y.into_iter().map(|c| c.shr_round(shift, Nearest).0).collect();
        Some(Approximation { coordinates, precision })
    }
}
