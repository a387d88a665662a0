//! A census in the caller's terms: a complete list, or the proof that nothing on it is wanted.

use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::strategy::census::{Census, NoCensus};
use crate::system::integers::is_integral;
use crate::system::{System, linear};
use crate::verify::{checked, checked_list};
use crate::wish::Wish;
use crate::{Answer, Obstruction, Options, Problem, Unwanted};

/// All the solutions of a problem, or at least all the wanted ones.
pub(crate) struct List {
    /// Primitive and different, in homogeneous coordinates, the shortest first.
    points: Vec<Vec<Integer>>,
    /// Whether there are other solutions, none of them wanted.
    is_partial: bool,
    proof: Obstruction,
}

impl List {
    /// The rational solutions, if they are finitely many or the wish leaves only finitely many. Of
    /// a problem in integers, those among them that are integers.
    pub(crate) fn new(problem: &Problem, options: &Options) -> Result<Self, NoCensus> {
        stage("all solutions", problem.variables(), 0);
        let quadrics = match linear::eliminate(problem) {
            Ok(quadrics) => quadrics,
            Err(proof) => return Ok(Self::complete(Vec::new(), *proof)),
        };
        let wish = Wish::new(problem, options);
        let system = System::new(problem).narrowed(move |basis| wish.may_be_met_in(basis));
        let census = match &quadrics.basis {
            Some(basis) => Census::on_subspace(&system, basis, options)?,
            None => Census::of(&system, options)?,
        };
        Ok(Self::from_census(problem, quadrics.basis.as_ref(), census))
    }

    /// From all the solutions, primitive and the shortest first, and the proof that they are all.
    pub(crate) fn complete(points: Vec<Vec<Integer>>, proof: Obstruction) -> Self {
        Self { points, is_partial: false, proof }
    }

    /// The points are in the problem's coordinates, and the proof is on the span of `basis`.
    pub(crate) fn from_census(
        problem: &Problem,
        basis: Option<&IntegerMatrix>,
        census: Census,
    ) -> Self {
        let mut points: Vec<_> = census.points.into_iter().map(vector::primitive).collect();
        if problem.is_in_integers() {
            points.retain(|x| is_integral(x));
        }
        points.sort_by_cached_key(|x| (vector::bits(x), std::cmp::Reverse(x.clone())));
        points.dedup();
        let proof = linear::restate(census.proof, problem, basis);
        Self { points, is_partial: census.is_partial, proof }
    }

    /// The solutions, wanted or not.
    pub(crate) fn points(&self) -> &[Vec<Integer>] {
        &self.points
    }

    /// The wanted solutions.
    pub(crate) fn into_answers(self, problem: &Problem, options: &Options) -> Vec<Answer> {
        checked_list(problem, Wish::new(problem, options), self.points, &self.proof)
    }

    /// The proof that no solution is wanted, unless one is.
    pub(crate) fn into_refusal(self, problem: &Problem, options: &Options) -> Option<Answer> {
        let wish = Wish::new(problem, options);
        if self.points.iter().any(|x| wish.accepts(x)) {
            return None;
        }
        stage("verification", problem.variables(), 0);
        if self.points.is_empty() && !self.is_partial {
            return Some(checked(problem, Answer::Insoluble(self.proof)));
        }
        let mut unwanted = Unwanted::new(options.coordinates, options.distinct, self.proof);
        if !self.is_partial {
            let solutions = self.points.iter().map(|x| problem.dehomogenized(x)).collect();
            unwanted = unwanted.with_solutions(solutions);
        }
        Some(checked(problem, Answer::Unwanted(Box::new(unwanted))))
    }
}
