//! Checking an answer, without any of the solver's searches.

mod brauer;
mod denial;
mod integer;
mod padic;
mod self_check;

use std::borrow::Cow;

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, Symmetric, vector};
use isotrope_pair::singular::{Cone, Decomposition, Intersection};
use isotrope_quadric::Form;
use isotrope_real::RealRoot;
use malachite::Integer;
use malachite::base::polynomial::Polynomial;
use malachite_q::Rational;

use self::denial::Denial;
pub(crate) use self::self_check::{
    announced_point, check_residues, checked, checked_list, checked_point, checked_proof,
};
use crate::fractions::cleared;
use crate::system::integers::is_integral;
use crate::system::{Pair, System, linear};
use crate::{Answer, Obstruction, Problem, Unwanted};

/// The solver nests proofs five deep at most.
const DEEPEST: usize = 16;

/// Why an answer does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Rejection {
    reason: Cow<'static, str>,
}

fn require(holds: bool, reason: &'static str) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(Rejection { reason: reason.into() }) }
}

fn present<T>(value: Option<T>, reason: &'static str) -> Result<T, Rejection> {
    value.ok_or(Rejection { reason: reason.into() })
}

/// Checks a point by substitution, or an obstruction by exact algebra. A point need not be
/// primitive. If the problem is [in integers](Problem::in_integers), so must a point be, and an
/// obstruction need exclude no others.
///
/// The zero vector is rejected, unless it is the [trivial solution](Answer::is_trivial_solution).
///
/// ```
/// use isotrope::{Answer, Form, Problem, verify};
///
/// let problem = Problem::new(vec![Form::diagonal([1, 1, -1])?])?;
/// assert!(verify(&problem, &Answer::Point(vec![3.into(), 4.into(), 5.into()])).is_ok());
/// assert!(verify(&problem, &Answer::Point(vec![3.into(), 4.into(), 6.into()])).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the answer does not hold, or is undecided and so claims nothing.
pub fn verify(problem: &Problem, answer: &Answer) -> Result<(), Rejection> {
    match answer {
        Answer::Point(point) if !problem.is_affine() => check_point(problem, point),
        Answer::Point(point) => {
            let point: Vec<Rational> = point.iter().map(Rational::from).collect();
            check_point(problem, &problem.homogenized(&point))
        }
        Answer::AffinePoint(_) if answer.is_trivial_solution(problem) => Ok(()),
        Answer::AffinePoint(point) => check_point(problem, &problem.homogenized(point)),
        Answer::Insoluble(obstruction) => check_proof(problem, Denial::new(problem), obstruction),
        Answer::Unwanted(unwanted) => check_unwanted(problem, unwanted),
        Answer::Undecided(_) => {
            require(false, "an undecided answer claims nothing that could be checked")
        }
    }
}

fn check_unwanted(problem: &Problem, unwanted: &Unwanted) -> Result<(), Rejection> {
    let wish = unwanted.wish(problem);
    let Some(solutions) = unwanted.solutions() else {
        return check_proof(problem, Denial::new(problem).wishing(wish), unwanted.obstruction());
    };
    let points: Vec<_> = solutions.iter().map(|point| problem.homogenized(point)).collect();
    for point in &points {
        require(check_point(problem, point).is_ok(), "a listed point is not a solution")?;
        let is_wanted = wish.accepts(&vector::primitive(point.clone()));
        require(!is_wanted, "a listed solution is of the kind that is denied")?;
    }
    check_proof(problem, Denial::new(problem).besides(points), unwanted.obstruction())
}

/// Checks that the obstruction excludes every solution that is denied.
fn check_proof(
    problem: &Problem,
    denial: Denial,
    obstruction: &Obstruction,
) -> Result<(), Rejection> {
    let system = denial.applied_to(callers_system(problem));
    match obstruction {
        Obstruction::Linear { basis, on_subspace } => {
            check_subspace(&system, &linear_basis(problem, basis)?, on_subspace, 0)
        }
        Obstruction::Integer { certificate } => integer::check(problem, &system, certificate),
        _ => check(&system, obstruction, 0),
    }
}

/// The caller's forms, times one positive factor that makes them integral and changes no weight.
fn callers_system(problem: &Problem) -> System<'_> {
    let system = System::new(problem);
    let scales = cleared(problem.forms().iter().map(|form| form.scale().clone()));
    if scales.iter().all(|scale| *scale == 1) {
        return system;
    }
    let scaled = |(form, scale)| Symmetric::combine(scale, form, &0.into(), form);
    let forms = system.forms().into_iter().zip(&scales).map(scaled);
    System::owning(forms, system.chart().map(<[_]>::to_vec))
}

fn check_point(problem: &Problem, point: &[Integer]) -> Result<(), Rejection> {
    require(point.len() == problem.variables(), "the point has the wrong number of coordinates")?;
    require(!vector::is_zero(point), "the point is the zero vector")?;
    let holds = System::new(problem).is_solution(point)
        && vector::is_zero(&linear::equations(problem).apply(point));
    require(holds, "the point does not satisfy the equations")?;
    require(!problem.is_in_integers() || is_integral(point), "the point is not in integers")
}

/// The rows, provided that they are a basis of the linear equations' solutions.
fn linear_basis(problem: &Problem, rows: &[Vec<Integer>]) -> Result<IntegerMatrix, Rejection> {
    let (n, equations) = (problem.variables(), linear::equations(problem));
    let solves = |row: &Vec<Integer>| row.len() == n && vector::is_zero(&equations.apply(row));
    require(rows.iter().all(solves), "a basis vector does not satisfy the linear equations")?;
    let basis = IntegerMatrix::stack(n, rows.iter().cloned());
    let is_basis = rows.len() + equations.rank() == n && basis.rank() == rows.len();
    require(is_basis, "the vectors are not a basis of the linear equations' solutions")?;
    Ok(basis)
}

fn check_subspace(
    system: &System,
    basis: &IntegerMatrix,
    proof: &Option<Box<Obstruction>>,
    depth: usize,
) -> Result<(), Rejection> {
    match proof {
        Some(proof) if basis.height() > 0 => check(&system.restrict(basis), proof, depth + 1),
        Some(_) => require(false, "a proof is given for the zero subspace"),
        None => require(!system.admits_any(basis), "a subspace is left without a proof"),
    }
}

fn check(system: &System, obstruction: &Obstruction, depth: usize) -> Result<(), Rejection> {
    require(depth < DEEPEST, "the proof is nested too deeply")?;
    let count = system.forms().len();
    let member = |weights: &[Integer]| {
        present(
            (weights.len() == count).then(|| system.member(weights)),
            "a member needs one weight for each form",
        )
    };
    let one_form = |claim: isotrope_quadric::Obstruction, reason| {
        require(count == 1, "this kind of obstruction applies to one form")?;
        let form = Form::try_from(system.forms()[0].clone());
        require(form.is_ok_and(|form| claim.holds_for(&form)), reason)
    };
    let pair = || present(system.as_pair(), "this kind of obstruction applies to two forms");
    let on_subspace = |basis: &_, proof| check_subspace(system, basis, proof, depth);
    match obstruction {
        Obstruction::Definite { member: weights } => require(
            member(weights)?.nonpositive_vector().is_none(),
            "the member is not positive definite",
        ),
        Obstruction::Local { primes } => one_form(
            isotrope_quadric::Obstruction::Local { primes: primes.clone() },
            "these are not the primes at which the form has no zero",
        ),
        Obstruction::Nonsquare { discriminant } => one_form(
            isotrope_quadric::Obstruction::Nonsquare { discriminant: discriminant.clone() },
            "this is not the nonsquare discriminant of a binary form",
        ),
        Obstruction::Kernel { member: weights, off_kernel, on_kernel } => {
            let member = Decomposition::new(&member(weights)?);
            require(member.rest().size() > 0, "the member is zero")?;
            check(&System::owning([member.rest().clone()], None), off_kernel, depth + 1)?;
            on_subspace(member.kernel(), on_kernel)
        }
        Obstruction::Factors { member: weights, on_hyperplanes } => {
            let member = Decomposition::new(&member(weights)?);
            let [first, second] = present(
                member.hyperplanes(),
                "the member is not a product of two rational linear forms",
            )?;
            on_subspace(first, &on_hyperplanes[0])?;
            on_subspace(second, &on_hyperplanes[1])
        }
        Obstruction::IrrationalKernel { polynomial, interval } => {
            check_irrational_kernel(&pair()?, polynomial, interval)
        }
        Obstruction::Cone { base } => {
            let cone = Cone::new(&system.forms());
            require(cone.vertex().height() > 0, "the forms have no common kernel")?;
            require(!system.admits_any(cone.vertex()), "the common kernel holds a solution")?;
            check(&system.on_base(&cone), base, depth + 1)
        }
        Obstruction::Padic { prime } => padic::check(pair()?.both(), prime),
        Obstruction::Brauer { certificate } => brauer::check(&pair()?, certificate),
        Obstruction::Descent { certificate } => {
            let points = certificate.check(pair()?.both()).map_err(|flaw| Rejection {
                reason: format!("the descent is flawed: {flaw}").into(),
            })?;
            let has_solution = points.iter().any(|x| system.admits(x));
            require(!has_solution, "one of the curve's finitely many points is a solution")
        }
        Obstruction::Integer { .. } => require(false, "a proof in integers cannot be an inner one"),
        Obstruction::Linear { .. } => require(false, "the linear equations can be used only once"),
        Obstruction::Finite { eliminant } => {
            let meeting = present(
                Intersection::new(pair()?.both()),
                "the forms do not meet in finitely many points",
            )?;
            require(
                meeting.eliminant() == vector::primitive(eliminant.clone()),
                "this is not the eliminant",
            )?;
            // Two points of a common line speak for it only if both are at infinity.
            let counts = |x: &Vec<Integer>| match meeting.is_finite() {
                true => system.admits(x),
                false => system.is_in_chart(x),
            };
            let has_solution = meeting.points().iter().any(counts);
            require(!has_solution, "one of the finitely many points is a solution")
        }
    }
}

fn check_irrational_kernel(
    pair: &Pair,
    polynomial: &[Integer],
    [low, high]: &[Rational; 2],
) -> Result<(), Rejection> {
    // A semidefinite member that matters is singular, so λ has degree n at most.
    require(
        polynomial.len() <= pair.size() + 1,
        "the polynomial's degree exceeds the number of variables",
    )?;
    let root = RealRoot::new(
        IntegerPolynomial::from_coefficients_asc(polynomial.to_vec()),
        low.clone(),
        high.clone(),
    );
    let root = present(root, "the interval does not isolate one root of the polynomial")?;
    require(root.to_rational().is_none(), "the root is rational")?;
    require(pair.pencil().is_semidefinite_at(&root), "the member is not semidefinite")?;
    let cone = Cone::new(&pair.both());
    require(!pair.admits_any(cone.vertex()), "the common kernel holds a solution")
}
