//! The lattices that are still to be visited.

use std::collections::{HashSet, VecDeque};

use isotrope_control::checkpoint;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;

use crate::quadratic::Quadratic;
use crate::residue::{OrDivisor, Residues};
use crate::sublattice::Sublattice;

/// A sublattice of ℤⁿ whose index is a power of `p`.
pub(super) type Lattice = Sublattice<Vec<Quadratic>>;

/// A queue that starts from ℤⁿ, and holds no lattice twice.
pub(super) struct Lattices<'a> {
    residues: &'a Residues,
    waiting: VecDeque<Lattice>,
    seen: HashSet<IntegerMatrix>,
}

impl<'a> Lattices<'a> {
    pub(super) fn new(forms: &[Quadratic], residues: &'a Residues) -> Self {
        let waiting = VecDeque::from([Lattice::whole(forms.to_vec(), forms[0].size())]);
        Self { residues, waiting, seen: HashSet::new() }
    }

    /// The lattice that has waited longest, with forms that are independent modulo `p`.
    pub(super) fn pop(&mut self) -> OrDivisor<Option<Lattice>> {
        checkpoint();
        let Some(mut lattice) = self.waiting.pop_front() else { return Ok(None) };
        self.residues.saturate(&mut lattice.forms)?;
        Ok(Some(lattice))
    }

    /// Adds smaller lattices that hold every primitive vector of ℤⁿ which lies in `lattice` and
    /// reduces into one of the proper subspaces of `cover`.
    pub(super) fn descend(
        &mut self,
        lattice: &Lattice,
        mut cover: Vec<IntegerMatrix>,
    ) -> OrDivisor<()> {
        let n = lattice.basis.height();
        cover.retain(|space| space.rows().any(|x| lattice.is_primitive(x, self.residues)));
        // Subspaces that overlap would share their descendants, so one is better than several.
        let span = self.residues.span(n, &cover)?;
        if (1..n).contains(&span.rank()) {
            self.push(lattice, &span.row_lattice());
            return Ok(());
        }
        for space in cover {
            self.push(lattice, &self.residues.echelon(n, space.rows())?.row_lattice());
        }
        Ok(())
    }

    fn push(&mut self, lattice: &Lattice, rows: &IntegerMatrix) {
        let basis = rows * &lattice.basis;
        if self.seen.insert(basis.hermite_form()) {
            let forms = lattice.forms.iter().map(|form| form.restrict(rows)).collect();
            self.waiting.push_back(Lattice { forms, basis });
        }
    }
}

impl Lattice {
    /// Whether this combination of the basis is not `p` times a vector of ℤⁿ.
    pub(super) fn is_primitive(&self, x: &[Integer], residues: &Residues) -> bool {
        self.basis.combine_rows(x).iter().any(|c| !residues.is_zero(c))
    }

    /// The residues of the forms.
    pub(super) fn reduced_forms(&self, residues: &Residues) -> Vec<Quadratic> {
        self.forms.iter().map(|form| residues.form(form)).collect()
    }
}
