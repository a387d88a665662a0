//! The Brauer–Manin obstruction on a smooth pair in five variables.
//!
//! If the Brauer group obstructs, one class does so alone. So each is tried by itself, and is given
//! up at the first place where it takes both values.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::control::stage;
use isotrope_arith::{Effort, Factorization};
use isotrope_matrix::Symmetric;
use isotrope_pair::Model;
use isotrope_pair::brauer::{Algebra, Class, Group, Invariant};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::system::{Pair, System};
use crate::{Answer, BrauerManin, Obstruction, Options, Place};

/// What is known of a surface on which no obstruction was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// There is none, for a group of this order.
    RuledOut { order: usize },
    /// A class was left open.
    Open(Gap),
}

/// Why it is not known whether a class obstructs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// This prime is too large to visit all its discs.
    TooLarge(Place),
    /// The steps ran out at this place.
    Unfinished(Place),
    /// The class needs the factors of this number.
    Unfactored(Natural),
    /// No short zero of a member was found.
    NoZero,
}

/// Breaks with the obstruction, if there is one. Goes on with `None` unless `model`, which is one of
/// `original`, is a smooth surface. A number of more than `most_bits` gets only a quick factoring.
pub(crate) fn examine(
    original: &Pair,
    model: &Model,
    most_bits: u64,
    options: &Options,
    solve: fn(&System, &Options) -> Answer,
) -> ControlFlow<Answer, Option<Finding>> {
    let attempt = Attempt { original, model, most_bits, options, solve };
    let finding = attempt.try_group()?;
    // Modulo a large prime, a surface as people write it is often a union of planes, which are quick
    // to test. Its minimal model need not be.
    if let Some(Finding::Open(Gap::TooLarge(_))) = finding
        && let Some(own) = Model::new(original.both())
        && let ruled_out @ Some(Finding::RuledOut { .. }) =
            (Attempt { model: &own, most_bits: 0, ..attempt }).try_group()?
    {
        return Continue(ruled_out);
    }
    Continue(finding)
}

struct Attempt<'a> {
    original: &'a Pair<'a>,
    model: &'a Model,
    most_bits: u64,
    options: &'a Options,
    solve: fn(&System, &Options) -> Answer,
}

impl Attempt<'_> {
    fn try_group(&self) -> ControlFlow<Answer, Option<Finding>> {
        let Some(group) = Group::new(self.model.forms()) else { return Continue(None) };
        let mut finding = Finding::RuledOut { order: group.order() };
        if group.order() > 1 {
            stage("Brauer classes", self.original.size(), self.original.bits());
        }
        let quick = self.options.solver.quick_factorizer();
        for class in group.classes(&quick, |forms| self.zero_of(forms)) {
            match class.and_then(|class| self.try_class(class)) {
                Ok(Some(proof)) => {
                    let certificate = Box::new(proof);
                    return Break(Answer::Insoluble(Obstruction::Brauer { certificate }));
                }
                Ok(None) => {}
                // A factoring is the gap that the caller can mend.
                Err(_) if matches!(finding, Finding::Open(Gap::Unfactored(_))) => {}
                Err(gap) => finding = Finding::Open(gap),
            }
        }
        Continue(Some(finding))
    }

    /// A zero of a rational member, or of the two parts of an irrational one.
    fn zero_of(&self, forms: Vec<Symmetric>) -> Result<Vec<Integer>, Gap> {
        let system = System::owning(forms, None);
        let solver = self.options.solver.clone();
        let full = Options { solver, seed: self.options.seed, ..Options::new() };
        let mut answer = (self.solve)(&system, &full.clone().effort(Effort::Quick));
        if let Answer::Undecided(undecided) = &answer
            && undecided.cofactor().is_some_and(|cofactor| self.is_affordable(cofactor))
        {
            answer = (self.solve)(&system, &full);
        }
        match answer {
            Answer::Point(zero) => Ok(zero),
            Answer::Undecided(undecided) => {
                Err(undecided.cofactor().cloned().map_or(Gap::NoZero, Gap::Unfactored))
            }
            _ => Err(Gap::NoZero),
        }
    }

    /// The proof, or `None` if the class is proved not to obstruct.
    fn try_class(&self, class: Class) -> Result<Option<BrauerManin>, Gap> {
        let algebra = Algebra::new(self.model.forms(), &class).expect("the group gives classes");
        let bad = algebra.bad_primes();
        let mut table = Table { algebra: &algebra, rows: Vec::new() };
        let mut factors = self.options.solver.quick_factorizer().factor(&bad);
        if table.extend(&factors).is_break() {
            return Ok(None);
        }
        if !factors.is_complete() && self.is_affordable(factors.cofactor()) {
            factors = self.options.solver.factorizer().factor(&bad);
            if table.extend(&factors).is_break() {
                return Ok(None);
            }
        }
        if !factors.is_complete() {
            return Err(Gap::Unfactored(factors.cofactor().clone()));
        }
        let invariants = table.into_constants()?;
        if invariants.iter().map(|(_, value)| value).product::<i8>() == 1 {
            return Ok(None);
        }
        let rows = self.model.basis();
        let basis = std::array::from_fn(|i| std::array::from_fn(|j| rows[(i, j)].clone()));
        let tangents = algebra.tangents().clone();
        let mut proof =
            BrauerManin::new(basis, class, tangents, algebra.divisor().clone(), invariants);
        proof.reweigh(&self.model.weights(self.original.both()).expect("it is their model"));
        if 2 * proof.bits() > BrauerManin::most_bits(self.original.bits()) {
            return Err(Gap::NoZero);
        }
        Ok(Some(proof))
    }

    fn is_affordable(&self, cofactor: &Natural) -> bool {
        cofactor.significant_bits() <= self.most_bits
    }
}

/// The invariants of one class, as far as they have been computed.
struct Table<'a> {
    algebra: &'a Algebra,
    rows: Vec<(Place, Invariant)>,
}

impl Table<'_> {
    /// Adds the real place and the primes. Breaks at a place where the class takes both values.
    fn extend(&mut self, factors: &Factorization) -> ControlFlow<()> {
        let primes = factors.primes().iter().map(|(prime, _)| Place::Finite(prime.clone()));
        for place in [Place::Real].into_iter().chain(primes) {
            if self.rows.iter().any(|(known, _)| *known == place) {
                continue;
            }
            match self.algebra.invariant(&place) {
                Invariant::Varies => return Break(()),
                invariant => self.rows.push((place, invariant)),
            }
        }
        Continue(())
    }

    /// The rows as a proof holds them.
    fn into_constants(mut self) -> Result<Vec<(Option<Natural>, i8)>, Gap> {
        self.rows.sort_by(|(a, _), (b, _)| a.cmp(b));
        let constant = |(place, invariant)| match (place, invariant) {
            (Place::Finite(prime), Invariant::Constant(value)) => {
                Ok((Some(prime.get().clone()), value))
            }
            (_, Invariant::Constant(value)) => Ok((None, value)),
            (place, Invariant::TooLarge) => Err(Gap::TooLarge(place)),
            (place, _) => Err(Gap::Unfinished(place)),
        };
        self.rows.into_iter().map(constant).collect()
    }
}
