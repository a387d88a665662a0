//! All the short vectors of a lattice, in integer arithmetic.
//!
//! U. Fincke and M. Pohst, *Improved methods for calculating vectors of short length in a lattice,
//! including a complexity analysis*, Math. Comp. 44 (1985), 463–471.
//!
//! With the minors `dₖ` and the `λᵢₖ` of a reduced basis, `q(x) = Σ yₖ²/(dₖdₖ₊₁)`, where
//! `yₖ = dₖ₊₁xₖ + Σ λᵢₖxᵢ` over `i > k`. Let the *slack* `sₖ` be `dₖ` times what the terms from `k`
//! on leave of the bound. It is an integer, and `sₖ = (dₖsₖ₊₁ − yₖ²)/dₖ₊₁` must not be negative.

use std::ops::ControlFlow;

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivMod, FloorSqrt, Square};
use malachite::base::num::basic::traits::{One, Zero};

use super::integral::GramSchmidt;
use crate::vector::{dot, is_zero, sum_of_products};
use crate::{IntegerMatrix, Symmetric};

/// The form is not positive definite, so infinitely many vectors may be short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the form is not positive definite")]
#[non_exhaustive]
pub struct NotPositiveDefinite;

impl Symmetric {
    /// Calls `visit` with each nonzero integer vector whose value is at most `bound`, and with that
    /// value, until it breaks. Of `x` and `−x` it gets one. The order is always the same, and is not
    /// by value.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let hexagonal = isotrope_matrix::Symmetric::new([[2, 1], [1, 2]].into()).unwrap();
    /// let mut values = Vec::new();
    /// let _: ControlFlow<()> = hexagonal.short_vectors(&6.into(), |_, value| {
    ///     values.push(value.clone());
    ///     ControlFlow::Continue(())
    /// })?;
    /// values.sort();
    /// assert_eq!(values, [2, 2, 2, 6, 6, 6]);
    /// # Ok::<(), isotrope_matrix::NotPositiveDefinite>(())
    /// ```
    ///
    /// # Cost
    /// One [`lll`](Self::lll), and `O(n)` products for each node of a tree. For a bound near the
    /// minimum the tree has `2^O(n²)` nodes at worst; for a large bound, about as many as vectors.
    ///
    /// # Errors
    /// [`NotPositiveDefinite`], before any call of `visit`.
    pub fn short_vectors<B>(
        &self,
        bound: &Integer,
        visit: impl FnMut(&[Integer], &Integer) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, NotPositiveDefinite> {
        if self.nonpositive_vector().is_some() {
            return Err(NotPositiveDefinite);
        }
        let (reduced, _) = GramSchmidt::reduced(self);
        Ok(enumerate(&reduced, bound, visit))
    }
}

impl IntegerMatrix {
    /// As [`Symmetric::short_vectors`], for the lattice that the rows span; they may be dependent.
    /// `visit` gets each vector in the coordinates of the rows, with its squared length.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let rows = isotrope_matrix::IntegerMatrix::from([[101, 0], [10, 1]]);
    /// let first = |bound: u32| rows.short_vectors(&bound.into(), |_, n| ControlFlow::Break(n.clone()));
    /// assert_eq!(first(100), ControlFlow::Continue(()));
    /// assert_eq!(first(101), ControlFlow::Break(101.into()));
    /// ```
    pub fn short_vectors<B>(
        &self,
        bound: &Integer,
        visit: impl FnMut(&[Integer], &Integer) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let rows = self.lll().basis;
        let form = Symmetric::from_fn(rows.height(), |i, j| dot(rows.row(i), rows.row(j)));
        let (mut reduced, _) = GramSchmidt::reduced(&form);
        reduced.basis *= rows;
        enumerate(&reduced, bound, visit)
    }
}

/// The values that one coordinate has yet to take, given the later ones.
struct Level {
    /// `yₖ` for the next value.
    y: Integer,
    /// `dₖsₖ₊₁`, which bounds `yₖ²`.
    room: Integer,
}

fn enumerate<B>(
    reduced: &GramSchmidt,
    bound: &Integer,
    mut visit: impl FnMut(&[Integer], &Integer) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let GramSchmidt { basis, lambda, minors } = reduced;
    let n = basis.height();
    if n == 0 || *bound <= 0 {
        return ControlFlow::Continue(());
    }
    // Sets `x[k]` one below its least value. The last nonzero coordinate is kept positive.
    let enter = |k: usize, slack: Integer, x: &mut [Integer]| {
        let room = slack * &minors[k];
        let shift = sum_of_products((k + 1..n).map(|i| (&lambda[(i, k)], &x[i])));
        let least = if is_zero(&x[k + 1..]) {
            Integer::from(k == 0)
        } else {
            -((&room).floor_sqrt() + &shift).div_mod(&minors[k + 1]).0
        };
        x[k] = &least - Integer::ONE;
        Level { y: least * &minors[k + 1] + shift, room }
    };
    let mut x = vec![Integer::ZERO; n];
    let mut levels = vec![enter(n - 1, bound * &minors[n], &mut x)];
    while let Some(k) = Some(n - levels.len()).filter(|&k| k < n) {
        checkpoint();
        let level = &mut levels[n - 1 - k];
        let left = &level.room - (&level.y).square();
        if left < 0 {
            levels.pop();
            continue;
        }
        level.y += &minors[k + 1];
        x[k] += Integer::ONE;
        let slack = left.div_exact(&minors[k + 1]);
        match k {
            0 => visit(&basis.combine_rows(&x), &(bound - slack))?,
            _ => levels.push(enter(k - 1, slack, &mut x)),
        }
    }
    ControlFlow::Continue(())
}
