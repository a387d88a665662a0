//! The elimination of a problem's linear equations.

use isotrope_arith::control::stage;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;
use malachite_q::Rational;

use super::subsystem::Subsystem;
use super::{System, spread};
use crate::fractions::cleared;
use crate::{Obstruction, Problem};

/// Up to this dimension the basis spans all the integer solutions. Beyond it that would cost n³, far
/// more than the solving, and the basis is reduced in groups, which leaves it sparse.
const WHOLE_LATTICE_UP_TO: usize = 96;

/// A group of k rows under r equations gets entries r/k times as long as theirs.
const LEAST_GROUP: usize = 16;

/// Multiples of the problem's forms, on a lattice of its linear equations' solutions. In an affine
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
    let basis = solution_basis(problem);
    if !whole.admits_any(&basis) {
        return Err(Box::new(Obstruction::Linear { basis: rows(&basis), on_subspace: None }));
    }
    Ok(Subsystem { system: whole.restrict(&basis), basis: Some(basis) })
}

/// A basis of all the integer vectors in the span of the lattice that [`eliminate`] gave.
pub(crate) fn whole_lattice(quadrics: &Subsystem) -> IntegerMatrix {
    match &quadrics.basis {
        Some(basis) if basis.height() > WHOLE_LATTICE_UP_TO => basis.saturation(),
        _ => quadrics.rows(),
    }
}

/// A proof for the forms on the `basis` that [`eliminate`] gave, as one for the problem. No proof is
/// needed on a space that holds nothing to exclude.
pub(crate) fn restate(
    proof: Option<Box<Obstruction>>,
    problem: &Problem,
    basis: Option<&IntegerMatrix>,
) -> Obstruction {
    let proof = match (proof, basis) {
        (Some(proof), None) => *proof,
        (on_subspace, Some(basis)) => Obstruction::Linear { basis: rows(basis), on_subspace },
        (None, None) => {
            let basis = rows(&IntegerMatrix::identity(problem.variables()));
            Obstruction::Linear { basis, on_subspace: None }
        }
    };
    let scales: Vec<Rational> = problem.forms().iter().map(|form| form.scale().clone()).collect();
    proof.rescaled(&scales)
}

/// The linear equations, as rows of integers.
pub(crate) fn equations(problem: &Problem) -> IntegerMatrix {
    let rows = problem.linear().iter().map(|row| cleared(row.iter().cloned()));
    IntegerMatrix::stack(problem.variables(), rows)
}

/// Short vectors that are a basis of the linear equations' solutions. In an affine problem only the
/// last row has a last coordinate.
fn solution_basis(problem: &Problem) -> IntegerMatrix {
    let n = problem.variables();
    let kernel = equations(problem).kernel();
    let dimension = kernel.height();
    if dimension <= WHOLE_LATTICE_UP_TO {
        return reduced(&kernel, problem.is_affine());
    }
    // Each row of the kernel has one free coordinate, so a group of rows lives on few coordinates.
    let group = LEAST_GROUP.max(2 * (n - dimension));
    let mut basis = IntegerMatrix::zeros(0, n);
    for start in (0..dimension).step_by(group) {
        let rows = kernel.select_rows(start..dimension.min(start + group));
        let support: Vec<usize> = (0..n).filter(|&j| rows.rows().any(|row| row[j] != 0)).collect();
        let narrow = rows.submatrix(&Vec::from_iter(0..rows.height()), &support);
        let has_chart = problem.is_affine() && support.last() == Some(&(n - 1));
        for row in reduced(&narrow, has_chart).rows() {
            basis.push_row(spread(n, &support, row.to_vec()));
        }
    }
    basis
}

/// A reduced basis of the integer vectors in the span of the rows. If the last coordinate is a
/// chart, only the last row has it.
fn reduced(rows: &IntegerMatrix, has_chart: bool) -> IntegerMatrix {
    let n = rows.width();
    let mut basis = rows.saturation();
    let mut weights = vec![0; n];
    basis.shorten_rows(&weights);
    if !has_chart {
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
