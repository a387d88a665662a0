//! Simultaneous block diagonalisation (Algorithm 1), one block at a time.

use isotrope_matrix::Matrix;
use malachite::Float;
use malachite::base::num::arithmetic::traits::{Abs, Sqrt, Square};
use malachite::base::num::logic::traits::SignificantBits;

use super::complex::{Complex, kernel_vector};
use super::complex_roots::complex_roots;
use super::{FloatForm, at_rising_precision, combine};
use crate::{Integer, Pencil, PencilError, Rational, RationalMatrix};

impl Pencil {
    /// A basis, as the rows of `P`, in which both forms are block diagonal (Algorithm 1).
    ///
    /// First comes one row for each of the [`roots`](Self::roots), where `P·Q0·Pᵀ` has `±1`. Then
    /// come two for each pair of complex roots, where it has `[1, 0; 0, −1]` and `P·Q1·Pᵀ` has
    /// `[a, b; b, −a]`. Every entry of both products is within `2^-bits` of that shape, which is
    /// checked exactly.
    ///
    /// # Cost
    /// `O(n⁴)` floating-point operations, at a precision that doubles until the check passes.
    ///
    /// # Errors
    /// [`PencilError::NotSmooth`] or [`PencilError::SingularFirstForm`].
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let pencil = Pencil::new(Symmetric::diagonal([4, -1]), Symmetric::diagonal([4, 3]))?;
    /// assert_eq!(pencil.block_diagonalize(64)?.to_string(), "[1/2, 0; 0, 1]");
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    pub fn block_diagonalize(&self, bits: u64) -> Result<RationalMatrix, PencilError> {
        self.require_smooth()?;
        self.require_nonsingular_first()?;
        // An error below 1/n in each entry also proves the rows independent.
        let bits = bits.max(self.size().significant_bits());
        Ok(at_rising_precision(|precision| {
            if precision <= bits {
                return None;
            }
            let blocks = Blocks::new(self, precision);
            let real = (0..self.roots().len()).map(|i| blocks.real_row(i));
            let rows = real.chain(blocks.complex_rows().flatten());
            let exact = |row: Vec<Float>| row.iter().map(|x| x.try_into().ok()).collect();
            let basis = Matrix::from_rows(rows.map(exact).collect::<Option<_>>()?).ok()?;
            self.is_block_diagonal(&basis, bits).then_some(basis)
        }))
    }

    fn is_block_diagonal(&self, basis: &RationalMatrix, bits: u64) -> bool {
        let (rows, denominator) = basis.clear_denominators();
        let [q0, q1] = self.forms().each_ref().map(|q| q.restrict(&rows));
        let (one, real) = (Integer::from(denominator.square()), self.roots().len());
        let tolerance = &one >> bits;
        let slight = |error: &Integer| *error.unsigned_abs_ref() <= tolerance;
        (0..self.size()).all(|i| {
            let closes_block = i >= real && (i - real) % 2 == 1;
            let negative = if i < real { q0[(i, i)] < 0 } else { closes_block };
            slight(&if negative { &q0[(i, i)] + &one } else { &q0[(i, i)] - &one })
                && (0..i).all(|j| slight(&q0[(i, j)]))
                && (0..i - usize::from(closes_block)).all(|j| slight(&q1[(i, j)]))
                && (!closes_block || slight(&(&q1[(i, i)] + &q1[(i - 1, i - 1)])))
        })
    }
}

/// The rows of Algorithm 1 for a smooth pencil with `det Q0 ≠ 0`, computed on demand.
pub(super) struct Blocks<'a> {
    pencil: &'a Pencil,
    precision: u64,
    pub(super) forms: [FloatForm; 2],
}

impl<'a> Blocks<'a> {
    pub(super) fn new(pencil: &'a Pencil, precision: u64) -> Self {
        let forms = pencil.forms().each_ref().map(|q| FloatForm::new(q, precision));
        Self { pencil, precision, forms }
    }

    /// The row for real root `i`, with `q0 = ±1`.
    pub(super) fn real_row(&self, i: usize) -> Vec<Float> {
        let [row, _] = self.kernel(&Complex::real(self.real_root(i)));
        let length = self.forms[0].value(&row).abs().sqrt();
        row.into_iter().map(|x| x / &length).collect()
    }

    /// The two rows for each pair of complex roots, with `q0 = x² − y²`.
    pub(super) fn complex_rows(&self) -> impl Iterator<Item = [Vec<Float>; 2]> {
        let real = (0..self.pencil.roots().len()).map(|i| self.real_root(i));
        complex_roots(self.pencil.determinant(), real, self.precision)
            .map(|root| self.jacobi_step(self.kernel(&root)))
    }

    fn real_root(&self, i: usize) -> Float {
        let mut root = self.pencil.roots()[i].clone();
        root.refine(self.precision);
        let low: &Rational = root.interval().0;
        Float::from_rational_prec_ref(low, self.precision).0
    }

    /// The real and imaginary parts of a generator of the kernel of `λ·Q0 + Q1`.
    fn kernel(&self, lambda: &Complex) -> [Vec<Float>; 2] {
        let [FloatForm(q0), FloatForm(q1)] = &self.forms;
        let entry =
            |(a, b): (&Float, &Float)| Complex { re: &lambda.re * a + b, im: &lambda.im * a };
        let rows = q0.rows().zip(q1.rows()).map(|(a, b)| a.iter().zip(b).map(entry).collect());
        let kernel = kernel_vector(rows.collect(), self.precision);
        let (re, im) = kernel.into_iter().map(|z| (z.re, z.im)).unzip();
        [re, im]
    }

    /// Rotates a plane on which `Q0` is `[a, b; b, −a]` onto its eigenvectors, the positive one
    /// first, and scales both by the root of the eigenvalue `√(a² + b²)`.
    fn jacobi_step(&self, [u, v]: [Vec<Float>; 2]) -> [Vec<Float>; 2] {
        let (a, b) = (self.forms[0].value(&u), self.forms[0].pairing(&u, &v));
        let eigenvalue = (&a * &a + &b * &b).sqrt();
        // Two expressions for one direction; this choice avoids cancellation.
        let (cos, sin) = if a >= 0 { (&eigenvalue + a, b) } else { (b, &eigenvalue - a) };
        let length = ((&cos * &cos + &sin * &sin) * eigenvalue).sqrt();
        let (cos, sin) = (cos / &length, sin / length);
        [combine(&[(&cos, &u), (&sin, &v)]), combine(&[(&-sin, &u), (&cos, &v)])]
    }
}
