//! What is special to a problem [in integers](Problem::in_integers): the families that its
//! solutions form, and the certificates that there are no others.

pub use isotrope_integer::{Certificate, Family, Orbit, Polynomials, Recurrence};

use crate::strategy::census::NoCensus;
use crate::{Answer, NoFormula, Options, Problem, integers, solve};

/// All the integer solutions of an affine problem, if it comes down to one equation in two
/// unknowns once its linear equations are solved, or if the solutions are finitely many.
///
/// The families are disjoint, except that two lines may cross. No wish of the options applies.
///
/// # Errors
/// If there is no solution, if the problem is of another kind, or if a factoring, the period of a
/// continued fraction or the number of families is beyond its limit.
///
/// # Examples
/// ```
/// use isotrope::integer::families;
/// use isotrope::{Form, Options, Problem};
///
/// let pell = Problem::affine(vec![Form::diagonal([1, -61, -1])?])?;
/// let orbits = families(&pell, &Options::new())?;
/// assert_eq!(orbits.len(), 2);
/// assert_eq!(orbits[0].member(1), [1_766_319_049, 226_153_980]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn families(problem: &Problem, options: &Options) -> Result<Vec<Family>, NoFormula> {
    if !problem.is_affine() {
        return Err(NoFormula::Unknowns);
    }
    let problem = problem.clone().in_integers(true);
    let options = options.without_wish();
    let outcome = options.controlled(|| find_families(&problem, &options));
    outcome.map_err(|cancelled| NoFormula::Undecided(cancelled.into()))?
}

fn find_families(problem: &Problem, options: &Options) -> Result<Vec<Family>, NoFormula> {
    let obstacle = match integers::families(problem, options) {
        Ok(Some(families)) if !families.is_empty() => return Ok(families),
        Ok(_) => match integers::list(problem, options) {
            Ok(list) if !list.points().is_empty() => {
                let answers = list.into_answers(problem, options);
                return Ok(answers.iter().map(single).collect());
            }
            Err(NoCensus::Undecided(why)) if why.cofactor().is_some() => NoFormula::Undecided(why),
            _ => NoFormula::Unknowns,
        },
        Err(why) => NoFormula::Undecided(why),
    };
    match solve(problem, options) {
        Answer::Insoluble(obstruction) => Err(NoFormula::Insoluble(Box::new(obstruction))),
        _ => Err(obstacle),
    }
}

fn single(answer: &Answer) -> Family {
    let coordinates = answer.coordinates().expect("a list holds points");
    Family::Point(coordinates.into_iter().map(|x| x.try_into().expect("it is checked")).collect())
}
