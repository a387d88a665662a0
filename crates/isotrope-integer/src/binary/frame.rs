//! Coordinates on a plane that lies in a space of any dimension.

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::base::num::arithmetic::traits::{DivExact, DivMod, DivisibleBy, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};

use super::form::{Basis, Vector};

pub(super) type Point = Vec<Integer>;

/// The map z ↦ (origin + z₀·axis₀ + z₁·axis₁)/denominator, with independent axes.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub(super) origin: Point,
    pub(super) axes: [Point; 2],
    pub(super) denominator: Integer,
}

impl Frame {
    pub(super) fn standard() -> Self {
        let axes = [0, 1].map(|i| vector::unit(2, i));
        Self { origin: vec![Integer::ZERO; 2], axes, denominator: Integer::ONE }
    }

    /// The image of a vector under the linear part, times the denominator.
    pub(super) fn direction(&self, z: &[Integer]) -> Point {
        vector::combine(&z[0], &self.axes[0], &z[1], &self.axes[1])
    }

    /// The image of `z`, if it is an integer point.
    pub(super) fn point(&self, z: &[Integer]) -> Option<Point> {
        let coordinate = |(offset, origin): (Integer, &Integer)| {
            let (quotient, remainder) = (offset + origin).div_mod(&self.denominator);
            if remainder == 0 { Some(quotient) } else { None }
        };
        self.direction(z).into_iter().zip(&self.origin).map(coordinate).collect()
    }

    /// Whether two vectors differ by one whose image is an integer vector.
    pub(super) fn are_congruent(&self, z: &Vector, w: &Vector) -> bool {
        let difference = self.direction(&[&z[0] - &w[0], &z[1] - &w[1]]);
        difference.iter().all(|x| x.divisible_by(&self.denominator))
    }

    /// The same map in the coordinates of a basis.
    pub(super) fn on(self, basis: &Basis) -> Self {
        Self { axes: basis.0.each_ref().map(|v| self.direction(v)), ..self }
    }

    /// This map of the plane to itself, followed by one that has no denominator.
    pub(super) fn within(&self, outer: &Self) -> Self {
        let offset = outer.direction(&self.origin);
        Self {
            origin: vector::combine(&Integer::ONE, &offset, &self.denominator, &outer.origin),
            axes: self.axes.each_ref().map(|axis| outer.direction(axis)),
            denominator: self.denominator.clone(),
        }
    }

    /// Two coordinates that determine a point of the plane, and the axes in those alone. Their
    /// determinant is as small as it can be.
    fn chart(&self) -> ([usize; 2], Basis) {
        let n = self.origin.len();
        let pairs = (0..n).flat_map(|j| (0..j).map(move |i| [i, j]));
        let minor = |pair: [usize; 2]| {
            (pair, Basis(self.axes.each_ref().map(|axis| pair.map(|i| axis[i].clone()))))
        };
        pairs
            .map(minor)
            .filter(|(_, axes)| axes.determinant() != 0)
            .min_by_key(|(_, axes)| axes.determinant().unsigned_abs())
            .expect("the axes are independent")
    }

    /// A bound on the coordinates of those z whose images have at most this height.
    pub(super) fn reach(&self, height: &Natural) -> Natural {
        let (pair, axes) = self.chart();
        let scaled = height * self.denominator.unsigned_abs_ref();
        let offsets = pair.map(|i| &scaled + self.origin[i].unsigned_abs_ref());
        let Basis([u, v]) = axes.adjugate();
        let [first, second] = [0, 1]
            .map(|i| &offsets[0] * u[i].unsigned_abs_ref() + &offsets[1] * v[i].unsigned_abs_ref());
        first.max(second) / axes.determinant().unsigned_abs()
    }

    /// An affine map of the whole space that acts on the plane as `map` does on z: a matrix to be
    /// applied to (x, 1), and a positive number to divide by.
    pub(super) fn transport(&self, map: &Basis) -> (IntegerMatrix, Natural) {
        let n = self.origin.len();
        let (pair, axes) = self.chart();
        let determinant = axes.determinant();
        // The point moves by the direction of (map − 1)z, and z is read from the chart.
        let mut change = map.clone();
        change.0[0][0] -= Integer::ONE;
        change.0[1][1] -= Integer::ONE;
        let moves = change.compose(&axes.adjugate()).0.map(|v| self.direction(&v));
        let mut denominator = determinant * &self.denominator;
        let mut matrix = IntegerMatrix::zeros(n, n + 1);
        for row in 0..n {
            matrix[(row, row)] = denominator.clone();
            for (column, step) in pair.into_iter().zip(&moves) {
                matrix[(row, column)] += &step[row] * &self.denominator;
                matrix[(row, n)] -= &step[row] * &self.origin[column];
            }
        }
        let mut common =
            Integer::from(vector::content([&denominator].into_iter().chain(matrix.entries())));
        if denominator < 0 {
            common = -common;
        }
        denominator /= &common;
        (matrix.map(|x| x.div_exact(&common)), denominator.unsigned_abs())
    }
}
