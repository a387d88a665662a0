//! The elimination of a problem's linear equations.

use isotrope_arith::control::stage;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;
use malachite_q::Rational;

use super::System;
use super::subsystem::Subsystem;
use crate::fractions::cleared;
use crate::{Obstruction, Problem};

/// Multiples of the problem's forms, on the lattice of its linear equations' solutions. In an affine
/// problem the chart is a multiple of the last coordinate.
///
/// # Errors
/// The proof, if the linear equations alone have no solution.
pub(crate) fn eliminate(problem: &Problem) -> Result<Subsystem<'_>, Box<Obstruction>> {
    let whole = System::new(problem);
    if problem.linear().is_empty() {
        return Ok(Subsystem::whole(whole));
    }
    stage("linear equations", problem.variables(), 0);
    let basis = solution_lattice(problem);
    if !whole.admits_any(&basis) {
        return Err(Box::new(Obstruction::Linear { basis: rows(&basis), on_subspace: None }));
    }
    Ok(Subsystem { system: whole.restrict(&basis), basis: Some(basis) })
}

/// A proof for the `quadrics` that [`eliminate`] gave, as one for the problem.
pub(crate) fn restate(
    mut proof: Obstruction,
    problem: &Problem,
    quadrics: &Subsystem,
) -> Obstruction {
    if let Some(basis) = &quadrics.basis {
        proof = Obstruction::Linear { basis: rows(basis), on_subspace: Some(Box::new(proof)) };
    }
    let scales: Vec<Rational> = problem.forms().iter().map(|form| form.scale().clone()).collect();
    proof.rescaled(&scales)
}

/// The linear equations, as rows of integers.
pub(crate) fn equations(problem: &Problem) -> IntegerMatrix {
    let rows = problem.linear().iter().map(|row| cleared(row.iter().cloned()));
    IntegerMatrix::stack(problem.variables(), rows)
}

/// A reduced basis of the integer solutions of the linear equations. In an affine problem only the
/// last row has a last coordinate.
fn solution_lattice(problem: &Problem) -> IntegerMatrix {
    let n = problem.variables();
    let mut basis = equations(problem).kernel().saturation();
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
