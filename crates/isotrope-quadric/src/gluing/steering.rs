//! Steering: making the subspaces that are drawn pass near a chosen real or p-adic zero.
//!
//! A zero `z` has a hyperbolic partner. Shrinking `z` and stretching its partner preserves `H`, and
//! after it a small isotropic subspace holds a vector that is mostly `z`. Over ℝ that is a change of
//! metric, and over ℚₚ a change to a neighbouring lattice.

use isotrope_arith::Prime;
use isotrope_arith::control::stage;
use isotrope_arith::inverse_mod;
use isotrope_matrix::{IntegerMatrix, RationalMatrix, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Mod, Pow, Square};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;

use super::Gluing;
use super::lattice::{Lattice, Metric};
use super::real_target::RealTarget;

impl Gluing {
    /// Makes most subspaces pass within about `2^−bits` of the direction of `zero`, at the price of
    /// longer bases. It is given in the basis of the [section](Self::section), and should be within
    /// `4^−bits` of a real zero. It replaces an earlier real target.
    ///
    /// # Panics
    /// If `zero` has the wrong length.
    pub fn steer_over_reals(&mut self, zero: &[Integer], bits: u32) {
        stage("steering", zero.len(), bits.into());
        let zero = self.lattice.extended(zero);
        if !vector::is_zero(&zero) {
            self.lattice.target = Some(RealTarget { zero, bits: bits.into() });
            self.lattice.metric = Metric::Distorted;
            self.lattice.reduce();
            self.lattice.make_gram_small();
        }
    }

    /// Makes most subspaces hold a vector that agrees with `zero` in about `digits` p-adic digits,
    /// at the price of longer bases. It is given in the basis of the [section](Self::section). Its
    /// value should be divisible by `p^(2·digits)` with room to spare, or fewer digits are kept.
    ///
    /// # Panics
    /// If `zero` has the wrong length.
    pub fn steer_at_prime(&mut self, zero: &[Integer], prime: &Prime, digits: u32) {
        stage("steering", zero.len(), u64::from(digits) * prime.get().significant_bits());
        let zero = self.lattice.extended(zero);
        if let Some((rows, divisor)) = self.lattice.neighbour(&zero, &prime.get().into(), digits) {
            self.lattice.change(&rows, &divisor);
            self.lattice.make_gram_small();
        }
    }
}

impl Lattice {
    /// A vector of the section, with the added variable zero.
    fn extended(&self, x: &[Integer]) -> Vec<Integer> {
        assert_eq!(x.len(), self.variables, "the zero has the wrong length");
        (0..self.form.size()).map(|i| x.get(i).cloned().unwrap_or_default()).collect()
    }

    /// Kneser's neighbour: with `z` primitive and `H(z) ≡ 0 (mod N²)`, the vector `z/N` and those
    /// orthogonal to `z` modulo `N` span a unimodular lattice. Returns `N` times a basis, and `N`.
    fn neighbour(
        &self,
        zero: &[Integer],
        p: &Integer,
        digits: u32,
    ) -> Option<(IntegerMatrix, Integer)> {
        let n = self.gram.size();
        // The pairings with the basis give the coordinates through the Gram matrix, which is small.
        let pairings = self.basis.apply(&self.form.matrix().apply(zero));
        let column =
            RationalMatrix::stack(1, vector::primitive(pairings).into_iter().map(|x| [x.into()]));
        let coordinates = RationalMatrix::from(self.gram.matrix()).solve(&column)?;
        let z = vector::primitive(coordinates.clear_denominators().0.entries().to_vec());
        let (value, pairings) = (self.gram.value(&z), self.gram.matrix().apply(&z));
        let mut moduli = (1..=digits).rev().map(|k| p.pow(k.into()));
        let modulus = moduli.find(|modulus| (&value).divisible_by(modulus.square()))?;
        let (pivot, unit) = (0..n).find_map(|j| Some((j, inverse_mod(&pairings[j], &modulus)?)))?;
        let square = (&modulus).square();
        let mut rows = IntegerMatrix::from_fn(n, n, |i, j| match (i == pivot, j == pivot) {
            (true, true) => square.clone(),
            (false, true) => (-&pairings[i] * &unit).mod_op(&modulus) * &modulus,
            _ if i == j => modulus.clone(),
            _ => Integer::ZERO,
        });
        rows.push_row(z.iter().map(|x| x.mod_op(&square)));
        Some((rows.hermite_form(), modulus))
    }
}
