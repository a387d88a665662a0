//! A singular member of a smooth pencil, with its conjugates, and its discriminant.

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, Symmetric};
use isotrope_poly::binary_form;
use isotrope_poly::quadratic::{discriminant, is_square, square_root};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Pow, Square};
use malachite::base::polynomial::Polynomial;

use super::VARIABLES;
use super::factors::{companion, integer_roots};

/// The member at a simple root of the determinant, over a field of degree at most 3.
#[derive(Clone, Debug)]
pub(super) struct Root {
    /// The irreducible binary form that vanishes at the member's weights.
    pub(super) factor: Vec<Integer>,
    /// Four coordinates on which the member is nonsingular.
    pub(super) coordinates: Vec<usize>,
    /// Its determinant on those, as the matrix of the multiplication by it in the field.
    discriminant: IntegerMatrix,
}

impl Root {
    /// For an irreducible factor of the squarefree determinant of `forms`.
    pub(super) fn new(forms: [&Symmetric; 2], factor: Vec<Integer>) -> Self {
        let theta = companion(&factor);
        let lead = &factor[theta.height()];
        for omitted in (0..VARIABLES).rev() {
            let coordinates: Vec<usize> = (0..VARIABLES).filter(|&i| i != omitted).collect();
            let [first, second] = forms.map(|form| form.select(&coordinates));
            let minor = first.matrix().pencil_determinant(second.matrix());
            // Horner's rule at (θ, lead).
            let mut discriminant = IntegerMatrix::zeros(theta.height(), theta.height());
            for (k, c) in (0..).zip(binary_form::homogenize(minor, VARIABLES - 1).iter().rev()) {
                discriminant = &discriminant * &theta;
                (0..theta.height()).for_each(|i| discriminant[(i, i)] += c * lead.pow(k));
            }
            if !discriminant.is_zero() {
                return Self { factor, coordinates, discriminant };
            }
        }
        unreachable!("the member at a simple root has rank 4")
    }

    pub(super) fn degree(&self) -> usize {
        self.factor.len() - 1
    }

    /// The norm of the discriminant.
    pub(super) fn norm(&self) -> Integer {
        self.discriminant.determinant()
    }

    /// For a conjugate pair whose discriminant `e` has a square norm `m²`, a rational number that is
    /// `e` times a square: `(e + m)² = e·(Tr e + 2m)`, and one sign of `m` makes that nonzero.
    pub(super) fn rational_discriminant(&self) -> Option<Integer> {
        let twice = square_root(&self.norm())? << 1u32;
        let trace = self.discriminant.trace();
        Some(if trace == -&twice { trace - twice } else { trace + twice })
    }

    /// Whether the discriminant is `epsilon`, which is not zero, times a square of the field.
    pub(super) fn has_discriminant(&self, epsilon: &Integer) -> bool {
        match self.degree() {
            1 => is_square(&(self.norm() * epsilon)),
            2 => self.rational_discriminant().is_some_and(|rational| {
                let product = rational * epsilon;
                is_square(&product) || is_square(&(product * discriminant(&self.factor)))
            }),
            _ => is_square_in_cubic_field(&self.discriminant.map(|x| x * epsilon)),
        }
    }
}

/// A square root of `e` has a characteristic polynomial `x³ − ax² + bx − c`, with `c² = e₃`,
/// `a² − 2b = e₁` and `b² − 2ac = e₂` in terms of that of `e`. Eliminating `b` leaves a quartic in
/// `a`, and a rational root of that gives the square root back.
fn is_square_in_cubic_field(e: &IntegerMatrix) -> bool {
    let polynomial = e.characteristic_polynomial();
    let Some(c) = square_root(&-polynomial.coefficient(0)) else { return false };
    let e1 = -polynomial.coefficient(2);
    let e2 = polynomial.coefficient(1);
    let quartic =
        vec![(&e1).square() - (e2 << 2u32), -(c << 3u32), -(e1 << 1u32), 0.into(), 1.into()];
    !integer_roots(&IntegerPolynomial::from_coefficients_asc(quartic)).is_empty()
}
