//! A lattice in exact arithmetic, and its image in machine numbers.

use isotrope_matrix::{IntegerMatrix, RationalMatrix};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::{RoundingFrom, WrappingFrom};
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::square::{MOST_VARIABLES, Row, Square, square};
use crate::equations::Target;
use crate::lines::ParallelLines;

/// A basis is reduced again, exactly, if `|bᵢ|·|dᵢ|` exceeds this for a vector and its dual. The
/// product is 1 in an orthogonal basis, and seldom above 2 in a reduced one.
const MOST_DEFECT: f64 = 8.0;

/// Covers the rounding of at most 20 operations on positive numbers in `f64`, each by 2⁻⁵³.
const MARGIN: f64 = 1.0 + 1e-14;

/// A lattice of full rank in `ℤⁿ`. The coordinates of `x` in the basis are `dual·x / scale`.
pub(super) struct Node {
    pub(super) basis: IntegerMatrix,
    dual: IntegerMatrix,
    scale: Integer,
    /// `basis` and `dual/scale`, rounded.
    rough: [Square<f64>; 2],
}

impl Node {
    /// `ℤⁿ` itself.
    pub(super) fn root(n: usize) -> Self {
        Self::new(IntegerMatrix::identity(n), IntegerMatrix::identity(n), Integer::ONE)
    }

    fn new(basis: IntegerMatrix, dual: IntegerMatrix, scale: Integer) -> Self {
        let reciprocal = 1.0 / rounded(&scale);
        let rough = [entries(&basis, rounded), entries(&dual, |x| rounded(x) * reciprocal)];
        Self { basis, dual, scale, rough }
    }

    /// The sublattice with basis `primal` in our coordinates, where `primal·dualᵀ = modulus`.
    pub(super) fn child(&self, primal: &IntegerMatrix, dual: &IntegerMatrix, modulus: u32) -> Self {
        let scale = &self.scale * Integer::from(modulus);
        let child = Self::new(primal * &self.basis, dual * &self.dual, scale);
        let norm = |row: &Row<f64>| row.iter().map(|x| x * x).sum::<f64>();
        let mut pairs = child.rough[0].iter().zip(&child.rough[1]);
        if pairs.all(|(b, d)| norm(b) * norm(d) <= MOST_DEFECT * MOST_DEFECT) {
            return child;
        }
        let reduction = child.basis.lll();
        let inverse = RationalMatrix::from(reduction.transformation()).inverse();
        let (inverse, _) = inverse.expect("a unimodular matrix").clear_denominators();
        Self::new(reduction.basis().clone(), &inverse.transposed() * &child.dual, child.scale)
    }

    /// The lines along the coordinate of greatest range that hold every vector up to the height.
    pub(super) fn lines<'a>(&self, target: Target<'a>) -> ParallelLines<'a> {
        let radius = |i: usize| (target.height as f64 * length(&self.rough[1][i]) * MARGIN) as u128;
        let mut order: Vec<usize> = (0..self.basis.height()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(radius(i)));
        let radii = order[1..].iter().map(|&i| radius(i)).collect();
        ParallelLines::new(target, self.basis.select_rows(order), radii)
    }
}

/// What the vector kernels need of a node, to cut it by the cells of one prime.
pub(super) struct Frame {
    pub(super) size: usize,
    /// The basis modulo the cells' greatest modulus.
    pub(super) residues: Square<f64>,
    /// The basis and its dual, each scaled so that its largest entry is 1.
    pub(super) primal: Square<f32>,
    pub(super) dual: Square<f32>,
    /// For each row of `dual`, a bound on the error that each use of it adds to a 1-norm.
    pub(super) errors: Row<f32>,
    /// Turns the 1-norm of a child's dual vector into a bound on its coordinate.
    pub(super) reach: f32,
    /// The coefficients of `yᵢyⱼ` for `j ≤ i`, modulo 2¹⁶, in an equation of the zeros.
    pub(super) polynomial: Square<u16>,
}

/// A radius passes through at most 22 roundings in `f32`, each by 2⁻²⁴ of the sum of the absolute
/// values of its terms. This is 64 of them.
const RELATIVE_ERROR: f64 = 1.0 / 262_144.0;

/// Covers underflow in `f32`, which loses less than 10⁻⁴⁴ at a time.
const ABSOLUTE_ERROR: f64 = 1e-30;

impl Frame {
    pub(super) fn new(node: &Node, target: Target, modulus: u32) -> Self {
        let n = node.basis.height();
        let (mut scaled, mut largest) = ([square(0.0); 2], [0.0; 2]);
        for ((scaled, largest), rows) in scaled.iter_mut().zip(&mut largest).zip(&node.rough) {
            let rough = rows[..n].as_flattened();
            *largest =
                rough.iter().fold(0.0, |most, x| if x.abs() > most { x.abs() } else { most });
            for (entry, x) in scaled.as_flattened_mut().iter_mut().zip(rough) {
                *entry = (x / *largest) as f32;
            }
        }
        let error =
            |i: usize| length(&node.rough[1][i]) / largest[1] * RELATIVE_ERROR + ABSOLUTE_ERROR;
        let residue = |x: &Integer| match i64::try_from(x) {
            Ok(x) => (x % i64::from(modulus)) as f64,
            Err(_) => rounded(&x.mod_op(Integer::from(modulus))),
        };
        Self {
            size: n,
            residues: entries(&node.basis, residue),
            primal: scaled[0],
            dual: scaled[1],
            errors: std::array::from_fn(|i| error(i) as f32),
            reach: (target.height as f64 * largest[1] / f64::from(modulus)) as f32,
            polynomial: polynomial(node, target),
        }
    }
}

/// The mixed equation in the node's basis, without the power of 2 that divides it.
fn polynomial(node: &Node, target: Target) -> Square<u16> {
    let (n, basis) = (node.basis.height(), entries(&node.basis, |x| u64::wrapping_from(x)));
    let dot = |xs: &[u64], ys: &[u64]| {
        xs.iter().zip(ys).fold(0, |sum: u64, (x, y)| sum.wrapping_add(x.wrapping_mul(*y)))
    };
    let mut coefficients = square(0);
    for i in 0..n {
        let mut image = [0; MOST_VARIABLES];
        for (entry, row) in image.iter_mut().zip(target.equations.mixed.rows()) {
            *entry = dot(row, &basis[i]);
        }
        for j in 0..=i {
            coefficients[i][j] = dot(&image, &basis[j]) << u32::from(i != j);
        }
    }
    let shift = coefficients.iter().flatten().fold(0, |bits, c| bits | c).trailing_zeros();
    // Above bit 64 nothing is known, so 16 known bits must remain.
    let (shift, mut words) = (shift.min(u64::BITS - u16::BITS), square(0));
    for (word, c) in words.as_flattened_mut().iter_mut().zip(coefficients.as_flattened()) {
        *word = (c >> shift) as u16;
    }
    words
}

pub(super) fn entries<T: Copy + Default>(
    matrix: &IntegerMatrix,
    convert: impl Fn(&Integer) -> T,
) -> Square<T> {
    let mut converted = square(T::default());
    for (converted, row) in converted.iter_mut().zip(matrix.rows()) {
        converted.iter_mut().zip(row).for_each(|(entry, x)| *entry = convert(x));
    }
    converted
}

fn rounded(x: &Integer) -> f64 {
    i64::try_from(x).map_or_else(|_| f64::rounding_from(x, Nearest).0, |x| x as f64)
}

/// The 1-norm, which is the greatest value of a linear form on the unit cube.
fn length(row: &Row<f64>) -> f64 {
    row.iter().map(|x| x.abs()).sum()
}
