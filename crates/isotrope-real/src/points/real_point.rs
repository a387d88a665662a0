//! A real common zero, from two or three blocks of the diagonalisation (Algorithms 9 to 12).

use malachite::Float;
use malachite::base::num::arithmetic::traits::{Abs, Sqrt};
use malachite::base::polynomial::Evaluate;

use super::blocks::Blocks;
use super::newton::IsolatedZero;
use super::{FloatForm, at_rising_precision, combine, normalized, to_integers};
use crate::{Integer, Pencil, PencilError, Rational};

impl Pencil {
    /// An approximate real common zero of the forms (Algorithm 12), whose largest coordinate is 1.
    ///
    /// It is proved, in exact arithmetic, that a true zero differs from it by less than `2^-bits`
    /// in every coordinate. Up to scale, that zero is the same for every `bits`.
    ///
    /// # Cost
    /// The [`roots`](Self::roots), part of a [`block_diagonalize`](Self::block_diagonalize), and
    /// Newton steps that each double the bits.
    ///
    /// # Errors
    /// [`PencilError::TooFewVariables`] below 3, [`PencilError::NotSmooth`] or
    /// [`PencilError::NoRealPoint`].
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let pencil = Pencil::new(Symmetric::diagonal([1, 1, -1]), Symmetric::diagonal([1, 3, -2]))?;
    /// let point = pencil.real_point(30)?; // (√½, √½, 1)
    /// assert!(point[0] > 0.707106 && point[0] < 0.707107 && point[2] == 1);
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    pub fn real_point(&self, bits: u64) -> Result<Vec<Rational>, PencilError> {
        self.require_variables(3)?;
        self.require_smooth()?;
        if self.first_is_singular() {
            return self.with_nonsingular_first()?.real_point(bits);
        }
        Ok(normalized(&self.isolated_zero()?.approximate(bits)))
    }

    /// The same smooth pencil in the basis `(k·Q0 + Q1, Q0)`, with `Δ(k) ≠ 0`.
    fn with_nonsingular_first(&self) -> Result<Self, PencilError> {
        let mut candidates = (0..=self.size()).map(Integer::from);
        let k = candidates.find(|k| self.determinant().evaluate(k) != 0);
        let first = self.member(&[k.ok_or(PencilError::NotSmooth)?, Integer::from(1)]);
        Self::new(first, self.forms()[0].clone())
    }

    /// Algorithm 12, for a smooth pencil with `n ≥ 3` and `det Q0 ≠ 0`.
    pub(super) fn isolated_zero(&self) -> Result<IsolatedZero<'_>, PencilError> {
        let triple = match self.has_only_real_roots() {
            true => Some(self.alternating_roots().ok_or(PencilError::NoRealPoint)?),
            false => None,
        };
        Ok(at_rising_precision(|precision| {
            let blocks = Blocks::new(self, precision);
            let point = if let Some(triple) = triple {
                from_three_real_blocks(&blocks.forms[1], triple.map(|i| blocks.real_row(i)))
            } else if self.roots().is_empty() {
                let mut planes = blocks.complex_rows();
                from_two_complex_blocks(&blocks.forms[1], planes.next()?, planes.next()?)
            } else {
                let real = blocks.real_row(self.roots().len() - 1);
                from_mixed_blocks(&blocks.forms, real, blocks.complex_rows().next()?)
            };
            IsolatedZero::certify(self.forms(), to_integers(&point, precision)?)
        }))
    }

    /// Steps 1 to 4 of Algorithm 11: the outermost roots at which `q0` has one sign on the kernel,
    /// and a root between them where it has the other. The sign is that of the signature's jump.
    fn alternating_roots(&self) -> Option<[usize; 3]> {
        let jumps = self.signatures().windows(2);
        let rises: Vec<bool> =
            jumps.map(|w| w[1].signature().positive() > w[0].signature().positive()).collect();
        [true, false].into_iter().find_map(|sign| {
            let first = rises.iter().position(|&rise| rise == sign)?;
            let last = rises.iter().rposition(|&rise| rise == sign)?;
            Some([first, (first..last).find(|&k| rises[k] != sign)?, last])
        })
    }
}

/// Algorithm 9. Where `x = ±y` in each block, `q0` is zero and `q1` has only its cross terms.
fn from_two_complex_blocks(
    q1: &FloatForm,
    [x, y]: [Vec<Float>; 2],
    [z, w]: [Vec<Float>; 2],
) -> Vec<Float> {
    let (b, d) = (q1.pairing(&x, &y), q1.pairing(&z, &w));
    let same_sign = (b > 0) == (d > 0);
    let (s, t) = (d.abs().sqrt(), b.abs().sqrt());
    combine(&[(&s, &x), (&s, &y), (&if same_sign { -&t } else { t.clone() }, &z), (&t, &w)])
}

/// Algorithm 10, for `±q0 = x² + y² − z²` and `q1 = λx² + ay² + 2byz − az²`.
fn from_mixed_blocks(
    [q0, q1]: &[FloatForm; 2],
    x: Vec<Float>,
    [y, z]: [Vec<Float>; 2],
) -> Vec<Float> {
    let (y, z) = if q0.value(&x) > 0 { (y, z) } else { (z, y) };
    let (c, b) = (q1.value(&y) - q1.value(&x), q1.pairing(&y, &z));
    // Of the two roots y/z of c·y² + 2b·yz − c·z², whose product is −1, this has |y| ≤ |z|.
    let radical = (&b * &b + &c * &c).sqrt();
    let height = if b > 0 { &b + radical } else { &b - radical };
    let across = ((b * &height) << 1u8).sqrt();
    combine(&[(&across, &x), (&c, &y), (&height, &z)])
}

/// Step 6 of Algorithm 11, for `±q0 = x² − y² + z²` and a diagonal `q1`.
fn from_three_real_blocks(q1: &FloatForm, [x, y, z]: [Vec<Float>; 3]) -> Vec<Float> {
    let middle = q1.value(&y);
    let [first, last] = [&x, &z].map(|row| (q1.value(row) + &middle).abs());
    combine(&[(&(&last).sqrt(), &x), (&(&first + last).sqrt(), &y), (&first.sqrt(), &z)])
}
