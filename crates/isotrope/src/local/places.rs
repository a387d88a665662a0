//! The list of the places at which a problem has no solution.

use std::convert::Infallible;
use std::ops::ControlFlow::Continue;

use isotrope_arith::control::stage;
use isotrope_arith::{Random, primes_up_to};
use isotrope_matrix::IntegerMatrix;
use isotrope_pair::Solubility;
use isotrope_real::Survey;
use malachite::Natural;

use crate::methods::primes_to_test::{SMALL_PRIMES, Untested, each_to_test};
use crate::strategy::budgets;
use crate::system::{Pair, Span, linear};
use crate::{Answer, Options, Place, Problem, Undecided, solve};

/// The places at which a problem has no solution, as far as they are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    insoluble: Vec<Place>,
    unknown: Vec<Place>,
    unlisted: Unlisted,
}

/// What is known of the places in neither list.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Unlisted {
    Soluble,
    InfinitelyManyFail,
    Undecided(Undecided),
}

impl Places {
    /// The places that are proved to fail: the real one first, then the primes in ascending order.
    pub fn insoluble_at(&self) -> &[Place] {
        &self.insoluble
    }

    /// The places that were tested without a verdict, in the same order.
    pub fn unknown_at(&self) -> &[Place] {
        &self.unknown
    }

    /// Whether there is a solution at every place that is not in
    /// [`insoluble_at`](Self::insoluble_at).
    pub fn is_complete(&self) -> bool {
        self.unknown.is_empty() && self.unlisted == Unlisted::Soluble
    }

    /// Whether infinitely many primes fail, as for `x² = 2`. Then those below 100 are listed.
    pub fn is_infinite(&self) -> bool {
        self.unlisted == Unlisted::InfinitelyManyFail
    }

    /// Why some places that may fail were not tested: a factoring, or a cancellation.
    pub fn untested(&self) -> Option<&Undecided> {
        match &self.unlisted {
            Unlisted::Undecided(why) => Some(why),
            _ => None,
        }
    }

    /// A number whose primes were not tested, since it could not be factored. Its factors can be
    /// given to [`Options::primes`].
    pub fn cofactor(&self) -> Option<&Natural> {
        self.untested()?.cofactor()
    }

    fn record(&mut self, place: Place, verdict: &Solubility) {
        match verdict {
            Solubility::Soluble(_) => {}
            Solubility::Insoluble => self.insoluble.push(place),
            _ => self.unknown.push(place),
        }
    }

    fn test_all(&mut self, problem: &Problem, options: &Options) -> Unlisted {
        let Ok(quadrics) = linear::eliminate(problem) else {
            self.insoluble.push(Place::Real);
            self.insoluble.extend(primes_up_to(SMALL_PRIMES).into_iter().map(Place::Finite));
            return Unlisted::InfinitelyManyFail;
        };
        let system = &quadrics.system;
        stage("local solubility", system.size(), system.bits());
        let random = &mut Random::new(options.seed);
        let variety = system.variety();
        match system.span() {
            Span::Two(pair) if pair.chart().is_none() && pair.size() >= 3 => {
                if has_definite_member(&pair, random) {
                    self.insoluble.push(Place::Real);
                }
            }
            _ => self.record(Place::Real, &variety.at(&Place::Real, random)),
        }
        let Continue(untested) = each_to_test::<Infallible>(&variety, options, u64::MAX, |prime| {
            let place = Place::Finite(prime);
            let verdict = variety.at(&place, random);
            self.record(place, &verdict);
            Continue(())
        });
        match untested {
            Untested::None => Unlisted::Soluble,
            Untested::Divisors(cofactor) => {
                let reason =
                    format!("the primes of {cofactor} were not tested, as it was not factored");
                Unlisted::Undecided(Undecided::new(reason).for_want_of_factors(cofactor))
            }
            Untested::Large if !self.insoluble.is_empty() => Unlisted::InfinitelyManyFail,
            Untested::Large => {
                let rational = problem.clone().in_integers(false);
                match solve(&rational, &Options::new().seed(options.seed)) {
                    Answer::Insoluble(_) => Unlisted::InfinitelyManyFail,
                    Answer::Undecided(why) => Unlisted::Undecided(why),
                    _ => {
                        self.unknown.clear();
                        Unlisted::Soluble
                    }
                }
            }
        }
    }
}

/// The determinant, which is dear in many variables, is the last resort.
fn has_definite_member(pair: &Pair, random: &mut Random) -> bool {
    let pencil = pair.pencil();
    match pencil.survey() {
        Survey::Definite(_) => return true,
        Survey::Surrounded(_) => return false,
        _ => {}
    }
    let size = budgets::REAL_SECTION;
    if pair.size() > size {
        // A definite member is definite on any independent rows.
        let rest = IntegerMatrix::from_fn(size, pair.size() - size, |_, _| random.integer(4));
        let section = pair.restrict(&IntegerMatrix::identity(size).beside(&rest));
        if section.pencil().definite_member().is_none() {
            return false;
        }
    }
    pencil.definite_member().is_some()
}

/// Lists the places at which a problem has no solution. If it is cancelled, the list is as far as it
/// got, and incomplete.
///
/// # Cost
/// About a millisecond for a pair with short entries. For one form in 3 variables the determinant is
/// factored; otherwise only a gcd of minors is, which is usually tiny.
pub fn places(problem: &Problem, options: &Options) -> Places {
    let mut found =
        Places { insoluble: Vec::new(), unknown: Vec::new(), unlisted: Unlisted::Soluble };
    let outcome = options.controlled(|| found.test_all(problem, options));
    found.unlisted = outcome.unwrap_or_else(|cancelled| Unlisted::Undecided(cancelled.into()));
    found.insoluble.sort();
    found.unknown.sort();
    found
}
