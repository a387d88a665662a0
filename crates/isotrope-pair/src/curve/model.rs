//! A minimised and reduced model of `y² = g(s, t)`, with the way back.

use isotrope_arith::Factorizer;
use isotrope_matrix::IntegerMatrix;
use isotrope_matrix::vector::dot;
use malachite::base::num::arithmetic::traits::{FloorRoot, FloorSqrt, UnsignedAbs};
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};

use super::minimize::Candidate;
use super::quartic::BinaryQuartic;
use super::{covariant, neighbours};
use crate::sublattice::Restrict;

/// The curve `y² = g(s, t)` in coordinates that make its coefficients, and its points, small.
///
/// With `h` the model's [`quartic`](Self::quartic), `g((s, t)·basis) = scale²·h(s, t)`.
///
/// ```
/// use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
/// use isotrope_pair::{Factorizer, Integer};
///
/// // (101s + 7t)⁴ + 3t⁴.
/// let g = BinaryQuartic::new([2404, 138_572, 2_999_094, 28_848_428, 104_060_401].map(Integer::from));
/// let model = QuarticModel::reduced(&g, &Factorizer::new()).unwrap();
/// assert_eq!(*model.quartic().coefficients(), [3, 0, 0, 0, 1]);
///
/// let [s, t] = model.lift(&1.into(), &1.into());
/// assert_eq!(g.value(&s, &t), Integer::from(model.scale() * model.scale()) * Integer::from(4));
/// ```
#[derive(Clone, Debug)]
pub struct QuarticModel {
    original: BinaryQuartic,
    lattice: Candidate,
    scale: Natural,
    /// `|v·metric|²` is the covariant metric, in the original coordinates.
    metric: IntegerMatrix,
}

impl QuarticModel {
    /// Minimises and reduces `g`, unless it has a repeated root.
    ///
    /// No model with integer coefficients has smaller invariants at a prime that `factorizer` finds
    /// in `gcd(I, J)`. What it cannot factor is treated as one prime, which removes the index of a
    /// sublattice and a square factor all the same.
    ///
    /// # Cost
    /// For `b`-bit coefficients, `O(b)` steps of some hundred products, besides the factoring.
    pub fn reduced(g: &BinaryQuartic, factorizer: &Factorizer) -> Option<Self> {
        if g.discriminant() == 0 {
            return None;
        }
        Some(Self::reducing(g, &Candidate::minimal(g, factorizer), covariant::metric(g)))
    }

    fn reducing(g: &BinaryQuartic, lattice: &Candidate, metric: IntegerMatrix) -> Self {
        let lattice = lattice.on((&lattice.basis * &metric).lll().transformation());
        let square = g.restrict(&lattice.basis).content() / lattice.forms.content();
        Self { original: g.clone(), lattice, scale: square.floor_sqrt(), metric }
    }

    /// The models that a search for points should share its time among: at least one, and
    /// otherwise at most `most`. All have the invariants of this one.
    ///
    /// At a bad prime `p` a curve may have several minimal models, and a point is smaller by `√p`
    /// or more in one of them than in the rest. The largest primes are served first.
    ///
    /// # Cost
    /// One factoring of the discriminant, which need not be complete.
    pub fn alternatives(&self, factorizer: &Factorizer, most: usize) -> Vec<Self> {
        let factors = factorizer.factor(&self.quartic().discriminant().unsigned_abs());
        let mut lattices = vec![self.lattice.clone()];
        // A neighbour's discriminant is the same, and it needs p² there.
        for (prime, _) in factors.primes().iter().rev().filter(|(_, exponent)| *exponent > 1) {
            let room = (most / lattices.len()).max(1);
            let branch = |lattice: Candidate| {
                let mut models = neighbours::with_own_points(&lattice, prime);
                let is_worth_it = neighbours::are_worth_searching(&models, prime);
                models.truncate(if is_worth_it { room } else { 1 });
                if models.is_empty() {
                    models.push((lattice, 0));
                }
                models.into_iter().map(|(model, _)| model)
            };
            lattices = lattices.into_iter().flat_map(branch).collect();
        }
        lattices
            .iter()
            .map(|lattice| Self::reducing(&self.original, lattice, self.metric.clone()))
            .collect()
    }

    /// The model's quartic.
    pub fn quartic(&self) -> &BinaryQuartic {
        &self.lattice.forms
    }

    /// The model's two basis vectors, as rows in the original coordinates.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.lattice.basis
    }

    /// The factor that carries the model's `y` back.
    pub fn scale(&self) -> &Natural {
        &self.scale
    }

    /// `(s, t)·basis`, whose coordinates need not be coprime.
    pub fn lift(&self, s: &Integer, t: &Integer) -> [Integer; 2] {
        [0, 1].map(|j| s * &self.basis()[(0, j)] + t * &self.basis()[(1, j)])
    }

    /// The `w ≥ 1` for which points are expected to have `|s|/w` and `|t|·w` of one size. It is
    /// large where the leading coefficient is far smaller than the last.
    pub fn skew(&self) -> u64 {
        let rows = self.basis() * &self.metric;
        let [short, long] = [0, 1].map(|i| dot(rows.row(i), rows.row(i)).unsigned_abs());
        let doubled = u64::saturating_from(&((long << 4u32) / short).floor_root(4));
        doubled.div_ceil(2).max(1)
    }
}
