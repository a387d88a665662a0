//! The wanted integer solutions one by one, and why they end.

use std::collections::HashSet;

use isotrope_arith::control::checkpoint;
use isotrope_integer::{All, Certificate, Ending as Stop, Outcome, Signs, Undecided as Open};
use isotrope_matrix::vector;
use isotrope_search::Part;
use malachite::Integer;

use super::curve::integer_points;
use super::outcomes::{answer, answer_from_solver, reason, undecided};
use super::rational;
use crate::strategy::budgets;
use crate::supply::List;
use crate::system::DoubleCover;
use crate::system::integers::{equations, homogeneous};
use crate::wish::Wish;
use crate::{Answer, Cause, Coordinates, Ending, Options, Problem, Undecided};

const ALL_REPEAT: Open =
    Open::Unsupported("each solution that was tried has two coordinates of one absolute value");

/// Nothing is computed before a point is asked for.
#[derive(Default)]
pub(crate) struct Stream {
    stage: Stage,
    /// The solutions that were given, which a later stage may find again.
    given: HashSet<Vec<Integer>>,
    /// The proof that no solution is wanted, once there is one.
    unwanted: Option<Answer>,
}

#[derive(Default)]
enum Stage {
    /// One solution of any kind costs less than the start of a list.
    #[default]
    First,
    Unopened,
    Open(Box<isotrope_integer::Solutions>),
    /// The low points of a curve, and what stopped the integer solver. The rational one, which may
    /// factor for long, comes after them.
    Scanned(std::vec::IntoIter<Vec<Integer>>, Open),
    /// The points that are left, and why no more follow.
    Last(std::vec::IntoIter<Vec<Integer>>, Box<Ending>),
}

impl Stream {
    pub(crate) fn next(
        &mut self,
        problem: &Problem,
        options: &Options,
    ) -> Result<Answer, Box<Ending>> {
        let work = || {
            let x = self.next_point(problem, options)?;
            let answer = match self.stage {
                Stage::Last(..) => answer(problem, &x),
                _ => answer_from_solver(problem, &x),
            };
            self.given.insert(x);
            Ok(answer)
        };
        options.controlled(work).unwrap_or_else(|late| Err(Ending::Undecided(late.into()).into()))
    }

    /// The answer, if this is how the stream ended before it gave any point.
    pub(crate) fn refusal(&self, ending: &Ending) -> Answer {
        match ending {
            Ending::Insoluble(proof) => Answer::Insoluble(proof.clone()),
            Ending::Undecided(why) => Answer::Undecided(why.clone()),
            Ending::Exhausted => self.unwanted.clone().expect("a list has its proof"),
        }
    }

    fn next_point(
        &mut self,
        problem: &Problem,
        options: &Options,
    ) -> Result<Vec<Integer>, Box<Ending>> {
        loop {
            let stop = match &mut self.stage {
                Stage::First if !options.has_wish() => {
                    match options.integer_solver.solve(&equations(problem)) {
                        Outcome::Found(x) => {
                            self.stage = Stage::Unopened;
                            return Ok(homogeneous(x));
                        }
                        Outcome::Impossible(certificate) => Stop::Complete(certificate),
                        Outcome::Undecided(why) => Stop::Undecided(why),
                        _ => unreachable!("the crates are released together"),
                    }
                }
                Stage::First | Stage::Unopened => {
                    let solutions =
                        options.integer_solver.solutions(&equations(problem), signs(options));
                    self.stage = Stage::Open(Box::new(solutions));
                    continue;
                }
                Stage::Open(solutions) => {
                    match next_wanted(solutions, &self.given, &Wish::new(problem, options)) {
                        Ok(x) => return Ok(x),
                        Err(stop) => stop,
                    }
                }
                Stage::Scanned(points, why) => {
                    if let Some(x) = points.next() {
                        return Ok(x);
                    }
                    let why = why.clone();
                    self.try_other_means(&why, problem, options)?;
                    continue;
                }
                Stage::Last(points, ending) => return points.next().ok_or_else(|| ending.clone()),
            };
            match stop {
                Stop::Complete(certificate) => {
                    let is_empty = self.given.is_empty() && !options.has_wish();
                    let points =
                        if is_empty { Vec::new() } else { certified(problem, &certificate) };
                    let list = rational::with_simplest_proof(problem, points, certificate, options);
                    self.turn_to(list, problem, options)?;
                }
                Stop::Undecided(why) => {
                    self.stage = Stage::Scanned(self.low_points(problem, options).into_iter(), why);
                }
                _ => unreachable!("the crates are released together"),
            }
        }
    }

    /// If the problem is a curve, its wanted points with a small x that have not been given.
    fn low_points(&self, problem: &Problem, options: &Options) -> Vec<Vec<Integer>> {
        let Some(curve) = DoubleCover::of(problem) else { return Vec::new() };
        let wish = Wish::new(problem, options);
        let low = integer_points(curve, budgets::INTEGER_ABSCISSA, Part::WHOLE);
        low.filter(|x| wish.accepts(x) && !self.given.contains(x)).collect()
    }

    fn try_other_means(
        &mut self,
        why: &Open,
        problem: &Problem,
        options: &Options,
    ) -> Result<(), Box<Ending>> {
        if let Some(list) = list_by_other_means(problem, why, options) {
            return self.turn_to(list, problem, options);
        }
        let is_unmet = options.has_wish() && self.given.is_empty();
        let why =
            if is_unmet { unmet_wish(problem, why, options) } else { undecided(problem, why) };
        Err(Ending::Undecided(why).into())
    }

    /// Checks a complete list, and goes on with those of its wanted points that have not been given.
    fn turn_to(
        &mut self,
        list: List,
        problem: &Problem,
        options: &Options,
    ) -> Result<(), Box<Ending>> {
        let wish = Wish::new(problem, options);
        let mut wanted: Vec<_> =
            list.points().iter().filter(|x| wish.accepts(x)).cloned().collect();
        if wanted.is_empty() {
            self.unwanted = match list.into_refusal(problem, options) {
                Some(Answer::Insoluble(proof)) => return Err(Ending::Insoluble(proof).into()),
                unwanted => unwanted,
            };
        } else {
            list.into_answers(problem, options);
        }
        wanted.retain(|x| !self.given.contains(x));
        self.stage = Stage::Last(wanted.into_iter(), Box::new(Ending::Exhausted));
        Ok(())
    }
}

fn signs(options: &Options) -> Signs {
    match options.coordinates {
        Coordinates::Any => Signs::Any,
        Coordinates::Nonzero => Signs::Nonzero,
        Coordinates::Positive => Signs::Positive,
    }
}

/// The solver steers by the signs. That the coordinates differ is left to a filter.
fn next_wanted(
    solutions: &mut isotrope_integer::Solutions,
    given: &HashSet<Vec<Integer>>,
    wish: &Wish,
) -> Result<Vec<Integer>, Stop> {
    let mut refused_words = 0;
    for x in solutions.by_ref().map(homogeneous).filter(|x| !given.contains(x)) {
        if wish.accepts(&x) {
            return Ok(x);
        }
        refused_words += 1 + vector::bits(&x) / 64;
        if refused_words > budgets::REFUSED_INTEGER_WORDS {
            return Err(Stop::Undecided(ALL_REPEAT));
        }
    }
    Err(solutions.ending().expect("the solutions have ended").clone())
}

/// The solutions, wanted or not, that the solver's certificate lists.
fn certified(problem: &Problem, certificate: &Certificate) -> Vec<Vec<Integer>> {
    let solutions = certificate.solutions_of(&equations(problem));
    // A factoring that is cancelled returns, and must not pass for a fault.
    checkpoint();
    solutions.expect("an answer failed its own verification")
}

/// The filter may have given up on a list that is long but finite.
fn list_by_other_means(problem: &Problem, why: &Open, options: &Options) -> Option<List> {
    if *why == ALL_REPEAT
        && let All::Finite { solutions, certificate } =
            options.integer_solver.all(&equations(problem))
    {
        return Some(rational::with_simplest_proof(problem, solutions, certificate, options));
    }
    rational::list(problem, why, options)
}

/// Blames the wish, if there is a solution without it and no limit was in the way.
fn unmet_wish(problem: &Problem, why: &Open, options: &Options) -> Undecided {
    if matches!(why, Open::Unfactored { .. } | Open::Limit { .. })
        || options.integer_solver.solve(&equations(problem)).found().is_none()
    {
        return undecided(problem, why);
    }
    let wanted = options.wish_in_words();
    let why = reason(problem, why);
    let words = format!(
        "there are integer solutions, but none was found in which every coordinate is {wanted} ({why})"
    );
    Undecided::new(words).with_cause(Cause::Wish).locally_soluble()
}
