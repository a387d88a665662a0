//! The entry point: to integer matrices, through a solver, and back to the caller's forms.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Control, Random};
use isotrope_matrix::vector;
use malachite::Integer;
use malachite_q::Rational;

use crate::search::try_short;
use crate::system::System;
use crate::{Answer, Options, Problem, Undecided, pair, single, verify};

/// With [`Options::small`], a search runs if a zero is expected within this many points.
const SMALL_POINTS: f64 = 5e10;

/// Failing that, it compares up to this many answers.
const SMALL_ANSWERS: u64 = 32;

/// Solves a problem, or proves it insoluble, or says why it did neither.
///
/// Long searches use the current rayon thread pool.
///
/// ```
/// use isotrope::{Answer, Form, Obstruction, Options, Problem, solve};
///
/// let problem = Problem::new(vec![Form::diagonal([2, -1, 1])?, Form::diagonal([-1, 2, 1])?])?;
/// let member = vec![1.into(), 1.into()];
/// assert_eq!(solve(&problem, &Options::new()), Answer::Insoluble(Obstruction::Definite { member }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Answer {
    let control = options.control.clone().unwrap_or_else(Control::current);
    let system = System::new(problem);
    let work = || in_callers_terms(problem, solve_system(&system, options));
    let Ok(mut answer) = control.run(work) else {
        return Answer::Undecided(Undecided::new("cancelled, or out of time"));
    };
    if options.small && matches!(answer, Answer::Point(_) | Answer::AffinePoint(_)) {
        // Cancellation only ends the hunt for a shorter point: the best so far stands.
        _ = control.run(|| {
            let mut keep_shorter = |point| {
                let other = in_callers_terms(problem, Answer::Point(point));
                if height(&other) < height(&answer) {
                    answer = other;
                }
            };
            offer_other_points(&system, options, &mut keep_shorter);
        });
    }
    answer
}

pub(crate) fn solve_system(system: &System, options: &Options) -> Answer {
    if system.is_single() {
        single::solve(system, &options.solver)
    } else {
        pair::solve(system, options)
    }
}

/// Offers the result of a long search for tiny points, or else the points from other seeds.
fn offer_other_points(system: &System, options: &Options, offer: &mut impl FnMut(Vec<Integer>)) {
    if let Some(point) = try_short(system, |search| search.where_likely(SMALL_POINTS)) {
        return offer(point);
    }
    // The cost of an answer grows as a high power of the entries' length.
    let count = if system.size() <= 3 {
        0
    } else {
        (SMALL_ANSWERS * 200 / (system.bits() + 1).max(200)).max(2)
    };
    let mut seeds = Random::new(options.seed);
    for _ in 0..count {
        let options = options.clone().small(false).seed(seeds.word());
        match solve_system(system, &options) {
            Answer::Point(point) => offer(point),
            _ => return,
        }
    }
}

/// The largest coordinate of the primitive projective point.
fn height(answer: &Answer) -> Option<malachite::Natural> {
    let point = match answer {
        Answer::Point(point) => point.clone(),
        Answer::AffinePoint(point) => verify::homogenized(point),
        _ => return None,
    };
    point.iter().map(Integer::unsigned_abs_ref).max().cloned()
}

/// Restates an answer for the forms as the caller scaled them, and checks it against those.
fn in_callers_terms(problem: &Problem, answer: Answer) -> Answer {
    let answer = match answer.map_point(vector::primitive) {
        Answer::Point(mut point) if problem.is_affine() => {
            let last = point.pop().unwrap_or_default();
            Answer::AffinePoint(
                point.iter().map(|x| Rational::from_integers_ref(x, &last)).collect(),
            )
        }
        Answer::Insoluble(obstruction) => {
            let scales: Vec<Rational> =
                problem.forms().iter().map(|form| form.scale().clone()).collect();
            let answer = Answer::Insoluble(obstruction.rescaled(&scales));
            if scales.len() == 1 {
                // For one form the check would only repeat the decision, step for step.
                return answer;
            }
            answer
        }
        undecided @ Answer::Undecided(_) => return undecided,
        point => point,
    };
    stage("verification", problem.variables(), 0);
    if let Err(rejection) = verify(problem, &answer) {
        checkpoint();
        panic!("an answer failed its own verification: {rejection}");
    }
    answer
}
