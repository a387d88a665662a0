//! The Smith normal form.
//!
//! Hermite forms of the rows and of the columns, in turn, lead to a diagonal matrix: R. Kannan and
//! A. Bachem, *Polynomial algorithms for computing the Smith and Hermite normal forms of an integer
//! matrix*, SIAM J. Comput. 8 (1979), 499–507.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, ExtendedGcd};
use malachite::base::num::basic::traits::{One, Zero};

use crate::IntegerMatrix;
use crate::vector::combine;

/// The Smith form `S` of a matrix `M`, with unimodular `U` and `V` such that `U·M·V = S`.
#[derive(Clone, Debug)]
pub struct SmithDecomposition {
    form: IntegerMatrix,
    left: IntegerMatrix,
    right: IntegerMatrix,
}

impl SmithDecomposition {
    /// `S`, as [`IntegerMatrix::smith_form`] gives it.
    pub fn form(&self) -> &IntegerMatrix {
        &self.form
    }

    /// `U`.
    pub fn left(&self) -> &IntegerMatrix {
        &self.left
    }

    /// `V`.
    pub fn right(&self) -> &IntegerMatrix {
        &self.right
    }
}

impl IntegerMatrix {
    /// The diagonal matrix of this shape that unimodular changes of the rows and columns lead to.
    /// Its entries are not negative, and each divides the next. PARI lists them in reverse.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[4, 0, 0], [0, 6, 0]]);
    /// assert_eq!(m.smith_form().to_string(), "[2, 0, 0; 0, 12, 0]");
    /// ```
    ///
    /// # Cost
    /// A few [Hermite forms](Self::hermite_form), of which the first is nearly all.
    #[must_use]
    pub fn smith_form(&self) -> Self {
        self.smith(&mut [])
    }

    /// The [Smith form](Self::smith_form), and the way to it.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[2, 4], [6, 8]]);
    /// let smith = m.smith_decomposition();
    /// assert_eq!(smith.left() * &m * smith.right(), *smith.form());
    /// ```
    ///
    /// # Cost
    /// A few [Hermite decompositions](Self::hermite_decomposition).
    pub fn smith_decomposition(&self) -> SmithDecomposition {
        let mut sides = [Self::identity(self.height()), Self::identity(self.width())];
        let form = self.smith(&mut sides);
        let [left, right] = sides;
        SmithDecomposition { form, left, right: right.transposed() }
    }

    /// `sides` is empty, or holds `U` and `Vᵀ`, whose rows follow those of `M` and of `Mᵀ`.
    fn smith(&self, sides: &mut [Self]) -> Self {
        let mut work = self.clone();
        for side in [0, 1].into_iter().cycle() {
            work = match sides.get_mut(side) {
                Some(carried) => work.hermite_form_carrying(carried),
                None => work.hermite_form(),
            };
            let on_diagonal = |(i, row): (usize, &[Integer])| {
                row.iter().enumerate().all(|(j, x)| i == j || *x == 0)
            };
            if work.rows().enumerate().all(on_diagonal) {
                break;
            }
            work = work.transposed();
        }
        let entries = (0..work.height().min(work.width())).map(|i| work[(i, i)].clone());
        let mut diagonal: Vec<Integer> = entries.take_while(|x| *x != 0).collect();
        for i in 0..diagonal.len() {
            checkpoint();
            (i + 1..diagonal.len()).for_each(|j| make_divisor(&mut diagonal, [i, j], sides));
        }
        let entry = |i: usize, j| diagonal.get(i).filter(|_| i == j).cloned();
        Self::from_fn(self.height(), self.width(), |i, j| entry(i, j).unwrap_or(Integer::ZERO))
    }
}

/// Replaces two entries `a` and `b` by their gcd `g = xa + yb` and their lcm, through
/// `U = [x, y; −b/g, a/g]` and `Vᵀ = [1, 1; −yb/g, xa/g]`.
fn make_divisor(diagonal: &mut [Integer], [i, j]: [usize; 2], sides: &mut [IntegerMatrix]) {
    if (&diagonal[j]).divisible_by(&diagonal[i]) {
        return;
    }
    let (gcd, x, y) = (&diagonal[i]).extended_gcd(&diagonal[j]);
    let gcd = Integer::from(gcd);
    let [a, b] = [i, j].map(|k| (&diagonal[k]).div_exact(&gcd));
    diagonal[j] *= &a;
    diagonal[i] = gcd;
    let right = [Integer::ONE, Integer::ONE, -&y * &b, &x * &a];
    for (side, [p, q, r, s]) in sides.iter_mut().zip([[x, y, -b, a], right]) {
        let (first, second) = side.row_pair(i, j);
        let mut rows = [combine(&p, first, &q, second), combine(&r, first, &s, second)];
        first.swap_with_slice(&mut rows[0]);
        second.swap_with_slice(&mut rows[1]);
    }
}
