//! A problem with its linear equations eliminated, and the way back to the caller's terms.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite_q::Rational;

use super::{System, cleared};
use crate::{Answer, Obstruction, Problem, verify};

/// The quadratic equations on the lattice of the linear equations' solutions.
pub(crate) struct Posed<'a> {
    problem: &'a Problem,
    system: System<'a>,
    /// That lattice, if there are linear equations.
    basis: Option<IntegerMatrix>,
}

impl<'a> Posed<'a> {
    /// # Errors
    /// The proof, if the linear equations alone have no solution.
    pub(crate) fn new(problem: &'a Problem) -> Result<Self, Box<Obstruction>> {
        let whole = System::new(problem);
        if problem.linear().is_empty() {
            return Ok(Self { problem, system: whole, basis: None });
        }
        stage("linear equations", problem.variables(), 0);
        let basis = solution_lattice(problem);
        if !whole.admits_any(&basis) {
            return Err(Box::new(Obstruction::Linear { basis: rows(&basis), on_subspace: None }));
        }
        Ok(Self { problem, system: whole.restrict(&basis), basis: Some(basis) })
    }

    /// Multiples of the caller's forms, on that lattice. In an affine problem the chart is a
    /// multiple of the last coordinate.
    pub(crate) fn system(&self) -> &System<'a> {
        &self.system
    }

    /// The lattice's basis, in the problem's homogeneous coordinates. `None` stands for the axes.
    pub(crate) fn basis(&self) -> Option<&IntegerMatrix> {
        self.basis.as_ref()
    }

    /// A vector of the system, in the problem's homogeneous coordinates.
    pub(crate) fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.basis.as_ref().map_or_else(|| x.to_vec(), |basis| basis.combine_rows(x))
    }

    /// Restates an answer of the system for the problem, and checks it against the problem.
    pub(crate) fn answer(&self, answer: Answer) -> Answer {
        if !matches!(answer, Answer::Undecided(_)) {
            stage("verification", self.problem.variables(), 0);
        }
        match answer {
            Answer::Point(x) => self.problem.checked_point(self.lift(&x)),
            Answer::Insoluble(mut obstruction) => {
                if let Some(basis) = &self.basis {
                    let on_subspace = Some(Box::new(obstruction));
                    obstruction = Obstruction::Linear { basis: rows(basis), on_subspace };
                }
                let forms = self.problem.forms().iter();
                let scales: Vec<Rational> = forms.map(|form| form.scale().clone()).collect();
                self.problem.checked(Answer::Insoluble(obstruction.rescaled(&scales)))
            }
            other => other,
        }
    }
}

impl Problem {
    /// The answer that a solution in homogeneous coordinates stands for.
    pub(crate) fn checked_point(&self, x: Vec<Integer>) -> Answer {
        let x = vector::primitive(x);
        self.checked(match x.last().filter(|_| self.is_affine()) {
            Some(last) => {
                let unknowns = x[..self.unknowns()].iter();
                Answer::AffinePoint(
                    unknowns.map(|c| Rational::from_integers_ref(c, last)).collect(),
                )
            }
            None => Answer::Point(x),
        })
    }

    /// Every point and every obstruction passes through here before it is returned.
    pub(crate) fn checked(&self, answer: Answer) -> Answer {
        if let Err(rejection) = verify(self, &answer) {
            checkpoint();
            panic!("an answer failed its own verification: {rejection}");
        }
        answer
    }
}

/// The linear equations, as rows of integers.
pub(crate) fn linear_equations(problem: &Problem) -> IntegerMatrix {
    let rows = problem.linear().iter().map(|row| cleared(row.iter().cloned()));
    IntegerMatrix::stack(problem.variables(), rows)
}

/// A reduced basis of the integer solutions of the linear equations. In an affine problem only the
/// last row has a last coordinate.
fn solution_lattice(problem: &Problem) -> IntegerMatrix {
    let n = problem.variables();
    let mut basis = linear_equations(problem).kernel().saturation();
    let mut weights = vec![0; n];
    basis.shorten_rows(&weights);
    if !problem.is_affine() {
        return basis;
    }
    // A heavy enough last column makes the reduction run Euclid's algorithm on it.
    while basis.rows().filter(|row| row[n - 1] != 0).count() > 1 {
        weights[n - 1] = 2 * weights[n - 1] + basis.bits() as i64 + 1;
        basis.shorten_rows(&weights);
    }
    let mut order: Vec<usize> = (0..basis.height()).collect();
    order.sort_by_key(|&i| basis[(i, n - 1)] != 0);
    basis.select_rows(order)
}

fn rows(basis: &IntegerMatrix) -> Vec<Vec<Integer>> {
    basis.rows().map(<[_]>::to_vec).collect()
}
