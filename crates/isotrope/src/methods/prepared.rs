//! A pair on a better lattice and basis, with the way back to the system it came from.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::Model;
use malachite::{Integer, Natural};

use crate::system::{Member, Pair};

/// How much is spent on the model.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preparation {
    /// The pencil's basis is reduced, and a change of variables is undone only if it is plain to
    /// see. On a dense pair anything more would cost a good part of the whole.
    Light,
    /// What linear algebra can do to minimise and reduce the pair.
    Linear,
    /// The pair is minimised, and reduced for its covariant. That takes Δ and its roots.
    Thorough,
}

/// The members whose determinants are compared for a common divisor: the first two of these that
/// are nonsingular.
const SAMPLED_MEMBERS: [[i64; 2]; 5] = [[1, 0], [0, 1], [1, 1], [1, -1], [1, 2]];

#[derive(Clone)]
pub(crate) struct Prepared<'a> {
    original: &'a Pair<'a>,
    model: Model,
}

impl<'a> Prepared<'a> {
    /// `None` if the forms are proportional.
    pub(crate) fn new(
        original: &'a Pair<'a>,
        preparation: Preparation,
        factorizer: &Factorizer,
    ) -> Option<Self> {
        stage("reduction", original.size(), original.bits());
        if preparation == Preparation::Thorough {
            return Some(Self { original, model: Model::reduced(original.both(), factorizer)? });
        }
        let mut prepared = Self { original, model: Model::new(original.both())? };
        if preparation == Preparation::Linear || prepared.model.looks_scrambled() {
            prepared.model.unscramble();
            prepared.minimize(factorizer);
        }
        Some(prepared)
    }

    pub(crate) fn original(&self) -> &'a Pair<'a> {
        self.original
    }

    pub(crate) fn forms(&self) -> [&Symmetric; 2] {
        self.model.forms()
    }

    pub(crate) fn bits(&self) -> u64 {
        self.forms().into_iter().map(Symmetric::bits).max().unwrap_or(0)
    }

    /// The prepared pair, with the original's chart and filter.
    pub(crate) fn system(&self) -> Pair<'static> {
        self.original.in_model(&self.model)
    }

    /// The coprime weights, in the prepared pair, of the member that has these in the original.
    pub(crate) fn weights_of(&self, member: &Member) -> Option<Member> {
        let (restricted, [first, second]) =
            (self.original.member(member).restrict(self.model.basis()), self.forms());
        let columns = [first, second, &restricted].map(|form| form.matrix().entries().to_vec());
        let relations = IntegerMatrix::stack(columns[0].len(), columns).transposed().kernel();
        vector::primitive(relations.rows().next()?[..2].to_vec()).try_into().ok()
    }

    /// Carries a vector of the prepared pair back to the original.
    pub(crate) fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.model.basis().combine_rows(x)
    }

    /// If some member has rank 1 or 2 modulo a divisor of `modulus`, passes to a lattice on which it
    /// has not. True if it was so.
    pub(crate) fn raise_low_member(
        &mut self,
        modulus: &Natural,
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> bool {
        let changed = self.model.minimize_member(modulus, random);
        if changed {
            self.minimize(factorizer);
        }
        changed
    }

    /// Removes what divides the determinant of every member, such as the index of a sublattice.
    fn minimize(&mut self, factorizer: &Factorizer) {
        let [first, second] = self.forms();
        let determinant = |[s, t]: [i64; 2]| {
            Symmetric::combine(&s.into(), first, &t.into(), second).matrix().determinant()
        };
        let nonzero = SAMPLED_MEMBERS.into_iter().map(determinant).filter(|d| *d != 0);
        let common = vector::content(&nonzero.take(2).collect::<Vec<_>>());
        if common > 1 && self.model.minimize_at_divisors(factorizer, &common) {
            self.model.unscramble();
        }
    }
}
