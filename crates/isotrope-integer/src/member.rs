//! Two equations, through a combination of them whose solutions can be listed.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_real::Pencil;
use malachite::Integer;

use crate::coset::Coset;
use crate::equation::Equation;
use crate::ledger::Ledger;
use crate::list::{List, Listing};
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::shape::{self, Shape};

const SMALL_MULTIPLIERS: [[i8; 2]; 8] =
    [[1, 0], [0, 1], [1, 1], [1, -1], [1, 2], [2, 1], [1, -2], [2, -1]];

/// No more combinations than this are looked at.
const CANDIDATES: usize = 24;

/// A combination of two equations on a coset, and one of them that it does not make redundant.
pub(crate) struct Member {
    pub(crate) multipliers: [Integer; 2],
    pub(crate) essential: Restriction,
    idle: IntegerMatrix,
    other: Equation,
}

impl Member {
    /// The multipliers are not both zero.
    pub(crate) fn new(pair: [&Equation; 2], coset: &Coset, multipliers: [Integer; 2]) -> Self {
        let [a, b] = &multipliers;
        let combined = Symmetric::combine(a, pair[0].hessian(), b, pair[1].hessian());
        let restriction = Restriction::new(&Equation::from_form(&combined), coset.clone());
        let (essential, idle) = restriction.without_idle();
        let other = pair[usize::from(*a != 0)].clone();
        Self { multipliers, essential, idle, other }
    }

    /// The members that depend on at most two unknowns or are definite, the simplest first.
    pub(crate) fn simple(pair: [&Equation; 2], coset: &Coset) -> Vec<Self> {
        let candidates = candidates(pair, coset).into_iter();
        let mut members: Vec<Self> = candidates.map(|ab| Self::new(pair, coset, ab)).collect();
        members.retain(|Self { essential, .. }| {
            essential.unknowns() <= 2
                || essential.equation.quadratic_part().signature().is_definite()
        });
        members.sort_by_key(|Self { essential, .. }| {
            (essential.unknowns(), essential.equation.hessian().bits())
        });
        members
    }

    /// The other equation, on the translates of one of the member's solutions.
    pub(crate) fn other_at(&self, solution: Vec<Integer>) -> Restriction {
        Restriction::new(&self.other, Coset::new(self.idle.clone(), solution))
    }

    /// Lists the common solutions, within the ledger's budget.
    pub(crate) fn list(&self, ledger: &mut Ledger) -> Result<Listing, Undecided> {
        let Listing::Finite(solutions) = Shape::of(self.essential.clone(), ledger).list(ledger)?
        else {
            return Err(NO_FINITE_MEMBER);
        };
        let mut common = List::default();
        for solution in solutions {
            ledger.charge(self.idle.height() as u64)?;
            match shape::list(&self.other_at(solution), ledger)? {
                Listing::Finite(points) => common.extend(points)?,
                Listing::Infinite => return Ok(Listing::Infinite),
            }
        }
        Ok(Listing::Finite(common.points))
    }
}

pub(crate) const NO_FINITE_MEMBER: Undecided = Undecided::Unsupported(
    "two quadratic equations are solved in integers only through a congruence, or a combination \
     of them with finitely many solutions, and none was found",
);

/// Small multipliers, those of a definite member, and those that cancel a term of degree two.
fn candidates(pair: [&Equation; 2], coset: &Coset) -> Vec<[Integer; 2]> {
    let [first, second] =
        pair.map(|equation| equation.quadratic_part().restrict(coset.directions()));
    let mut candidates = Vec::from(SMALL_MULTIPLIERS.map(|ab| ab.map(Integer::from)));
    let definite =
        Pencil::new(first.clone(), second.clone()).ok().and_then(|pencil| pencil.definite_member());
    let entries = first.matrix().entries().iter().zip(second.matrix().entries());
    for multipliers in definite.into_iter().chain(entries.map(|(x, y)| [y.clone(), -x])) {
        let primitive = vector::primitive(multipliers.into());
        let multipliers = [primitive[0].clone(), primitive[1].clone()];
        if !vector::is_zero(&multipliers) && !candidates.contains(&multipliers) {
            candidates.push(multipliers);
        }
        if candidates.len() == CANDIDATES {
            break;
        }
    }
    candidates
}
