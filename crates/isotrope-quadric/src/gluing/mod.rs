//! Gluing: a whole isotropic subspace, with a short basis, from one reduced unimodular lattice.
//!
//! Let `G` be split, of size `2m − 1` and determinant `d`. With one more variable `t`, the form
//! `H = G ⊕ ⟨(−1)ᵐd⟩` is hyperbolic, so its maximal integral lattices are unimodular. On a reduced
//! basis of one, `H` has entries of a few bits, and its isotropic subspaces `U` of dimension `m`
//! are found in machine words. `G` vanishes on the part of `U` where `t = 0`.

mod isotropic_basis;
mod lattice;
mod maximal;
mod member;
mod overlattice;
mod pencil;
mod real_target;
mod section;
mod steering;
mod word_gram;
mod word_lattice;

use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::vector::dot;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use self::isotropic_basis::IsotropicBasis;
use self::lattice::Lattice;
use crate::Blocked;

/// The isotropic subspaces of a split section of a form, ready to be drawn with short bases.
///
/// A *section* is the form on a subspace. One of dimension `k` is *split* if the form vanishes on
/// a subspace of it of dimension `⌊k/2⌋`. For `k = 2m − 1` and entries of `b` bits, such a
/// subspace comes with a basis of about `mb/(2m − 2)` bits: shorter, from `k = 5` on, than the
/// single zero of [`Solver::zero`](crate::Solver::zero). To stop the work, call it inside
/// [`Control::run`](crate::Control::run).
///
/// ```
/// use isotrope_quadric::{Factorizer, Gluing, Random, Symmetric};
///
/// let form = Symmetric::diagonal([1009, 2003, 3001, -4001, -5003, -6007, 7001, -8009, 9001]);
/// let random = &mut Random::new(0);
/// let gluing = Gluing::of_section(&form, 7, &[], &Factorizer::new(), random)?;
/// let plane = gluing.subspace(random).unwrap();
/// assert!(plane.rank() == 3 && form.restrict(&plane).is_zero());
/// # Ok::<(), isotrope_quadric::Blocked>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gluing {
    section: IntegerMatrix,
    lattice: Lattice,
}

impl Gluing {
    /// Glues the whole of a form, in any number of variables from two on.
    ///
    /// # Errors
    /// [`Blocked::Real`] or [`Blocked::Prime`] if it is not split there, [`Blocked::Unfactored`]
    /// if `factorizer` gives up, and [`Blocked::Exhausted`] if it is singular, or of even size
    /// with a discriminant that is no square.
    ///
    /// # Cost
    /// Factoring the determinant, and one lattice reduction. In an even number of variables only
    /// the primes at which the rank drops by 2 or more must be found.
    pub fn of_form(form: &Symmetric, factorizer: &Factorizer) -> Result<Self, Blocked> {
        let signature = form.signature();
        if signature.zero() > 0 || form.size() < 2 {
            return Err(Blocked::Exhausted);
        }
        if signature.positive().abs_diff(signature.negative()) > 1 {
            return Err(Blocked::Real);
        }
        Self::new(form.clone(), IntegerMatrix::identity(form.size()), &[], factorizer)
    }

    /// Glues `form`, which is split over ℝ and belongs to the rows of `section`. The numbers in
    /// `primes` are taken for primes; if one is not, the gluing may fail, but is never wrong.
    fn new(
        form: Symmetric,
        section: IntegerMatrix,
        primes: &[Natural],
        factorizer: &Factorizer,
    ) -> Result<Self, Blocked> {
        let form = form.into_primitive().0;
        let mut weights = form.balancing_weights();
        if weights.iter().all(|&weight| weight == 0) {
            weights = section.rows().map(|x| dot(x, x).significant_bits() as i64 / 2).collect();
        }
        Ok(Self { section, lattice: Lattice::unimodular(&form, weights, primes, factorizer)? })
    }

    /// A basis of the section, as rows.
    pub fn section(&self) -> &IntegerMatrix {
        &self.section
    }

    /// A short basis, as rows, of a largest isotropic subspace of the section. Each call draws
    /// another. `None` if the draw outgrew the machine words, which takes some dozens of variables.
    ///
    /// # Cost
    /// One lattice reduction, in half the section's dimension.
    pub fn subspace(&self, random: &mut Random) -> Option<IntegerMatrix> {
        let zeros = IsotropicBasis::draw(&self.lattice.gram, random)?.zeros();
        Some(&self.lattice.cut(&zeros) * &self.section)
    }
}
