//! Reduction: a basis of the lattice in which the coefficients are small.
//!
//! Among all real bases of determinant 1, of the space and of the pencil, there is for a smooth pair
//! one that makes the sum of the squares of the entries least, and it is unique up to rotations
//! (Kempf and Ness). The inner product in which it is orthonormal is the *covariant*, and we run
//! LLL for that. If the pair is `Σ aᵢℓᵢ²` and `Σ bᵢℓᵢ²` over ℂ, the covariant is `Σ wᵢ|ℓᵢ|²` for
//! some weights. For `n = 4` it is that of Cremona, Fisher and Stoll.
//!
//! It is approached by descent, in the manner of Lehmer's gcd: each round moves a few bits in
//! floating point, and then changes the integer basis exactly. So no root is computed, and no
//! precision has to grow.

mod descent;
mod square;

use isotrope_control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

use self::descent::{Progress, descend};
use self::square::Square;
use super::frame::Frame;
use crate::quadratic::{self, Quadratic};

/// The bits of a form that a round sees, and of the basis that it proposes.
const WINDOW_BITS: i64 = 52;

/// A singular pair may have no covariant, and then the descent never ends. It is stopped after this
/// many rounds without a smaller model, and one more for every four bits of the entries, since a
/// skew model may need to move its scales that far at ten bits a round.
const IDLE_ROUNDS: u64 = 8;

/// The basis that is reduced for the covariant is kept unless another has a norm this many bits
/// smaller, which is an eighth in each entry.
const COVARIANT_SLACK_BITS: u64 = 6;

impl Frame {
    /// The forms must have no common kernel.
    pub(super) fn reduced(self) -> Self {
        let size = |frame: &Self| quadratic::norm(&frame.forms).significant_bits();
        let mut best = self.shortened();
        // Basis vector i is taken to be orthogonal to the others, of length 2^scales[i].
        let (mut frame, mut scales) = (best.clone(), vec![0; best.basis.height()]);
        let (mut least, mut idle) = (size(&best), 0);
        while idle <= IDLE_ROUNDS + least / 8 {
            checkpoint();
            frame.forms = quadratic::shortened(&frame.forms, &scales);
            let (basis, progress) = descend(frame.forms.each_ref().map(|q| window(q, &scales)));
            frame = frame.on(&reduce_basis(&basis, &mut scales)).shortened();
            let bits = size(&frame);
            if progress == Progress::Settled {
                return if bits <= least + COVARIANT_SLACK_BITS { frame } else { best };
            }
            idle += 1;
            if bits < least {
                (best, least, idle) = (frame.clone(), bits, 0);
            }
        }
        best
    }
}

/// The leading bits of a form on the basis vectors divided by their lengths.
fn window(form: &Quadratic, scales: &[i64]) -> Square {
    let (n, hessian) = (form.size(), form.hessian());
    let places = (0..n).flat_map(|i| (i..n).map(move |j| (i, j)));
    let length = |(i, j)| hessian[(i, j)].significant_bits() as i64 - scales[i] - scales[j];
    let top = places.filter(|&place| hessian[place] != 0).map(length).max().unwrap_or(0);
    Square::from_fn(n, |i, j| {
        i64::wrapping_from(&(&hessian[(i, j)] << (WINDOW_BITS - top - scales[i] - scales[j])))
            as f64
    })
}

/// The transformation that reduces the rows of `basis` times `2^scales`. Updates the scales.
fn reduce_basis(basis: &Square, scales: &mut [i64]) -> IntegerMatrix {
    let n = scales.len();
    let lowest = scales.iter().copied().min().unwrap_or(0);
    let unit = (1u64 << WINDOW_BITS) as f64 / basis.length();
    let entry = |i: usize, j| Integer::from((basis[(i, j)] * unit) as i64) << (scales[i] - lowest);
    let mut rows = IntegerMatrix::from_fn(n, n, entry).beside(&IntegerMatrix::identity(n));
    rows.shorten_rows(&vec![0; n]);
    for (scale, row) in scales.iter_mut().zip(rows.rows()) {
        *scale = vector::bits(&row[..n]) as i64;
    }
    rows.columns(n..2 * n)
}
