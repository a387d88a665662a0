//! One member, with its kernel split off, on the lattice that its sections are drawn from.

use isotrope_matrix::{IntegerMatrix, Signature, Symmetric};
use isotrope_quadric::{IsotropicLattice, Solver};
use isotrope_real::Pencil;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, ExtendedGcd};

use crate::system::Member;
use isotrope_pair::singular::Decomposition;

/// A member to make an attempt with, and a form that spans the pencil with it.
#[derive(Clone)]
pub(super) struct Candidate {
    /// The member on a complement of its kernel, which comes first in the basis.
    pub(super) member: Symmetric,
    pub(super) other: Symmetric,
    /// The basis, unless it is the standard one.
    pub(super) basis: Option<IntegerMatrix>,
    /// A zero of `member`, if the kernel alone is as large as the subspaces.
    pub(super) zero: Option<Vec<Integer>>,
}

impl Candidate {
    /// The member with these weights. The other form completes it to a basis of the integer pencil,
    /// or it would be a multiple of some weight on every plane.
    pub(super) fn new(pencil: &Pencil, weights: &Member) -> Self {
        let (_, d, c) = (&weights[0]).extended_gcd(&weights[1]);
        Self {
            member: pencil.member(weights),
            other: pencil.member(&[-c, d]),
            basis: None,
            zero: None,
        }
    }

    /// Splits off the member's kernel. `None` unless it has the signs for subspaces of this
    /// dimension that do not lie in its kernel.
    pub(super) fn split(self, dimension: usize, solver: &Solver) -> Option<Self> {
        let (member, other) = (self.member.into_primitive().0, self.other);
        let parts = Decomposition::new(&member);
        let (kernel, rest) = (parts.kernel(), parts.rest());
        let (corank, index) = (kernel.height(), real_index(rest.signature()));
        if index < dimension.saturating_sub(corank).max(1) || rest.size() < 3 {
            return None;
        }
        let mut lattice = IsotropicLattice::new(member);
        kernel.rows().for_each(|x| lattice.extend_ambient(x));
        let rows = lattice.followed_by(&IntegerMatrix::identity(rest.size()));
        let basis = rows.select_rows((corank..rows.height()).chain(0..corank));
        let member = lattice.quotient().clone();
        let zero = if corank < dimension { None } else { Some(solver.zero_of(&member).found()?) };
        Some(Self { member, other: other.restrict(&basis), basis: Some(basis), zero })
    }

    pub(super) fn corank(&self) -> usize {
        self.other.size() - self.member.size()
    }

    /// The member in all the variables.
    pub(super) fn whole_member(&self) -> Symmetric {
        let entry =
            |i, j| if j < self.member.size() { self.member[(i, j)].clone() } else { 0.into() };
        Symmetric::from_fn(self.other.size(), entry)
    }

    /// The same member and pencil on the lattice that these rows span.
    pub(super) fn on_lattice(&self, generators: &IntegerMatrix) -> Self {
        let size = self.member.size();
        // In echelon form the last rows span the part in the kernel.
        let echelon = generators.hermite_form();
        let mut rows = echelon.select_rows(0..size);
        rows.shorten_rows(&self.member.balancing_weights());
        let member = self.member.restrict(&rows.columns(0..size)).into_primitive().0;
        echelon.rows().skip(size).for_each(|x| rows.push_row(x.to_vec()));
        let other = self.other.restrict(&rows);
        let basis = self.basis.as_ref().map(|basis| &rows * basis).unwrap_or(rows);
        let mut moved = Self { member, other, basis: Some(basis), zero: None };
        moved.other = complement(&moved.whole_member(), &moved.other);
        moved
    }
}

/// The form `(other − λ·member)/c` that completes the primitive `member` to a basis of the integer
/// forms in their pencil. The Hermite form of their entries, as two columns, is `[1, λ; 0, c]`.
fn complement(member: &Symmetric, other: &Symmetric) -> Symmetric {
    let entries = member.matrix().entries().iter().zip(other.matrix().entries());
    let echelon =
        IntegerMatrix::stack(2, entries.map(|(x, y)| [x.clone(), y.clone()])).hermite_form();
    let (multiple, content) = (&echelon[(0, 1)], &echelon[(1, 1)]);
    Symmetric::from_fn(member.size(), |i, j| {
        (&other[(i, j)] - multiple * &member[(i, j)]).div_exact(content)
    })
}

/// The dimension of the largest real subspace outside the kernel on which a form vanishes.
pub(super) fn real_index(signature: Signature) -> usize {
    signature.positive().min(signature.negative())
}
