//! The data of a Brauer–Manin obstruction.

use isotrope_matrix::{IntegerMatrix, RationalMatrix, vector};
use isotrope_pair::brauer::{Class, VARIABLES};
use malachite::base::num::arithmetic::traits::{Gcd, Square};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::fractions::cleared;

type Vector = [Integer; VARIABLES];

/// A proof that a smooth pair in five variables has no rational zero, though it may have zeros at
/// every place.
///
/// It names a quaternion algebra `(ε, F)` on the surface. The Hilbert symbol `(ε, F(P))` is the same
/// at all the points `P` of one place, and these *invariants* multiply to −1. At a rational point
/// they would multiply to 1.
///
/// The members of the [`class`](Self::class) are combinations of the problem's own forms. Its zeros,
/// and the tangent forms, are in the coordinates of the [`basis`](Self::basis).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrauerManin {
    basis: [Vector; VARIABLES],
    class: Class,
    tangents: [Vector; 2],
    divisor: Integer,
    invariants: Vec<(Option<Natural>, i8)>,
}

impl BrauerManin {
    /// Puts the data together. It is [`verify`](crate::verify) that checks them.
    pub fn new(
        basis: [Vector; VARIABLES],
        class: Class,
        tangents: [Vector; 2],
        divisor: Integer,
        invariants: Vec<(Option<Natural>, i8)>,
    ) -> Self {
        Self { basis, class, tangents, divisor, invariants }
    }

    /// The lattice of the model, usually the reduced one. The model's forms are the integer
    /// polynomials in the pencil on it.
    pub fn basis(&self) -> &[Vector; VARIABLES] {
        &self.basis
    }

    /// `ε`, the two singular members, and a zero of each.
    pub fn class(&self) -> &Class {
        &self.class
    }

    /// The linear forms `l` and `m`. For rational members they are the tangent forms at the zeros,
    /// and `F = l·m`. For conjugate ones those are `l ± √d·m`, and `F = (l² − d·m²)/divisor`.
    pub fn tangents(&self) -> &[Vector; 2] {
        &self.tangents
    }

    /// The positive number that leaves `F` with coprime coefficients.
    pub fn divisor(&self) -> &Integer {
        &self.divisor
    }

    /// Each place with its invariant, 1 or −1: the real place as `None`, then the model's bad primes
    /// in ascending order. At every other prime the invariant is 1.
    pub fn invariants(&self) -> &[(Option<Natural>, i8)] {
        &self.invariants
    }

    /// `F` in the coordinates of the forms themselves: `(c, [l, m])` such that it is `c·l·m`, or
    /// `c·(l² − d·m²)`, times a square. `None` if the basis is none, or a tangent form is missing.
    pub fn function(&self) -> Option<(Integer, [Vec<Integer>; 2])> {
        let inverse = RationalMatrix::from(&self.lattice()).inverse()?.clear_denominators().0;
        let forms = self.tangents.each_ref().map(|tangent| inverse.apply(tangent));
        if self.class.radicand().is_some() {
            let both = vector::primitive(forms.concat());
            let (l, m) = both.split_at(VARIABLES);
            return Some((self.divisor.clone(), [l.to_vec(), m.to_vec()]));
        }
        let signed_content = |form: &[Integer]| {
            let first = form.iter().find(|c| **c != 0)?;
            Some(Integer::from_sign_and_abs(*first > 0, vector::content(form)))
        };
        let [a, b] = [signed_content(&forms[0])?, signed_content(&forms[1])?];
        let common = Integer::from(a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()));
        Some((a * b / common.square(), forms.map(vector::primitive)))
    }

    pub(crate) fn lattice(&self) -> IntegerMatrix {
        IntegerMatrix::stack(VARIABLES, self.basis.iter().cloned())
    }

    /// The length of the longest number.
    pub(crate) fn bits(&self) -> u64 {
        let class = &self.class;
        let vectors = self.basis.iter().chain(class.zeros()).flatten();
        let others = class.members().iter().flatten().chain([class.epsilon()]);
        let integers = vectors.chain(others).chain(class.radicand()).map(Integer::unsigned_abs_ref);
        let primes = self.invariants.iter().flat_map(|(prime, _)| prime);
        integers.chain(primes).map(SignificantBits::significant_bits).max().unwrap_or(0)
    }

    /// The longest number that is accepted for forms of this length, so that a proof cannot make its
    /// check long. The solver keeps to half of it, which leaves room for the forms' scales.
    pub(crate) fn most_bits(form_bits: u64) -> u64 {
        4096 + 64 * form_bits
    }

    /// Passes to other forms, in which the `k`-th of the present ones has the weights `weights[k]`.
    pub(crate) fn reweigh(&mut self, weights: &[[Rational; 2]; 2]) {
        let class = &self.class;
        let combined = |[a, b]: &[Integer; 2]| {
            [0, 1].map(|k| Rational::from(a) * &weights[0][k] + Rational::from(b) * &weights[1][k])
        };
        let [first, second] = class.members().each_ref().map(combined);
        // Conjugate members must keep the ratio of their parts.
        let all = match class.radicand() {
            Some(_) => vector::primitive(cleared(first.into_iter().chain(second))),
            None => [first, second].map(|m| vector::primitive(cleared(m.into_iter()))).concat(),
        };
        let members = [0, 2].map(|k| [all[k].clone(), all[k + 1].clone()]);
        let radicand = class.radicand().cloned();
        self.class = Class::new(class.epsilon().clone(), radicand, members, class.zeros().clone());
    }
}
