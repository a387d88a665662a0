//! The order of the steps that lead to a small model.

use isotrope_arith::Factorizer;
use isotrope_control::stage;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use malachite::Integer;

use super::Model;
use super::frame::Frame;
use crate::quadratic;
use crate::sublattice::{Restrict, Sublattice};

/// Beyond this many variables only linear algebra is used. The resultants of minimisation cost
/// about `n⁷`, and no method that needs a small model has more variables.
const FULLY_REDUCED_UP_TO: usize = 16;

impl Model {
    /// A minimised and reduced model of two forms of one size, unless they are proportional.
    ///
    /// The lattice is changed to take divisors out of the invariants of the two integer polynomials,
    /// and then its basis to make their coefficients small. From three variables on, a change of
    /// lattice is undone even if its index cannot be factored. `factorizer` sees only what is left
    /// of the invariants' gcd after that, and below four variables only with [`Effort::Quick`](crate::Effort).
    ///
    /// In 4 variables the model is minimal at every prime found, 2 included. Otherwise a bounded
    /// search may miss a gain. Beyond 16 variables, and for pairs so singular that all their
    /// invariants vanish, only common kernels modulo a number are used. The last vectors of the basis
    /// span the common kernel of the forms, if they have one.
    ///
    /// # Cost
    /// For `b`-bit entries, `O(b)` rounds of `O(n³)` operations, besides the factoring.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn reduced(forms: [&Symmetric; 2], factorizer: &Factorizer) -> Option<Self> {
        let n = forms[0].size();
        assert_eq!(n, forms[1].size(), "the sizes differ");
        stage("minimising and reducing", n, forms[0].bits().max(forms[1].bits()));
        let whole = Frame::whole(quadratic::saturated(forms)?, n).shortened();
        let determinant = quadratic::determinant(&whole.forms);
        let frame = if vector::is_zero(&determinant) {
            smallest_degenerate(&whole, factorizer)
        } else {
            smallest(whole, &determinant, factorizer)
        };
        let basis = vector::primitive(frame.basis.entries().to_vec());
        Some(Self(Sublattice {
            forms: frame.hessians().map(|hessian| hessian.clone().into_primitive().0),
            basis: IntegerMatrix::stack(n, basis.chunks(n).map(<[_]>::to_vec)),
        }))
    }
}

/// For a pencil without a common kernel, whose determinant is given.
fn smallest(mut frame: Frame, determinant: &[Integer], factorizer: &Factorizer) -> Frame {
    if frame.basis.height() <= FULLY_REDUCED_UP_TO {
        frame.minimize(determinant, factorizer);
        return frame.reduced();
    }
    frame.minimize_linearly(determinant);
    let mut model =
        Model(Sublattice { forms: frame.hessians().map(Clone::clone), basis: frame.basis });
    if model.looks_scrambled() {
        model.unscramble();
    }
    let forms = quadratic::saturated(model.forms()).unwrap_or(frame.forms);
    Frame { forms, basis: model.0.basis }.shortened()
}

/// For a pencil whose members are all singular: splits off the common kernel.
fn smallest_degenerate(whole: &Frame, factorizer: &Factorizer) -> Frame {
    let ([first, second], n) = (whole.hessians(), whole.basis.height());
    let both = first.matrix().beside(second.matrix());
    let rank = both.rank();
    let rows = if rank < n { both.lll().transformation().clone() } else { whole.basis.clone() };
    let base = whole.on(&rows.select_rows(0..rank));
    let determinant = quadratic::determinant(&base.forms);
    let mut frame = smallest(base, &determinant, factorizer);
    let mut kernel = rows.select_rows(rank..n);
    kernel.shorten_rows(&vec![0; n]);
    kernel.rows().for_each(|row| frame.basis.push_row(row.to_vec()));
    let padding = IntegerMatrix::identity(n).columns(0..rank);
    Frame { forms: frame.forms.restrict(&padding), basis: frame.basis }
}
