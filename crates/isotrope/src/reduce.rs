//! A minimised, reduced model of a problem.

use isotrope_matrix::{FormSpan, IntegerMatrix, RationalMatrix, Symmetric};
use isotrope_pair::Model;
use isotrope_pair::singular::Cone;
use isotrope_quadric::Solver;
use malachite::base::num::arithmetic::traits::Parity;
use malachite_q::Rational;

use crate::system::{Span, linear};
use crate::{Form, Options, Problem, Undecided};

/// Small forms that have the same zeros as a problem's, and the way back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    forms: Vec<Form>,
    basis: IntegerMatrix,
    weights: Vec<Vec<Rational>>,
}

impl Reduction {
    /// The model. It has one form if the problem's are proportional, and none if the linear
    /// equations have no solution.
    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// The way back: a zero `y` of the model gives the solution `Σ yᵢ·basis.row(i)` in the problem's
    /// homogeneous coordinates, and every solution arises so.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.basis
    }

    /// For each form of the model, the combination of the problem's forms that it equals in that
    /// basis.
    pub fn weights(&self) -> &[Vec<Rational>] {
        &self.weights
    }
}

/// Eliminates the linear equations, takes what it can out of the discriminant by a change of
/// lattice (*minimisation*), and then chooses bases in which the entries are small (*reduction*).
///
/// # Errors
/// If it was cancelled.
///
/// # Cost
/// Polynomial in the size and the entries' length. Nothing hard is factored: a prime that stays
/// hidden can be given through [`Options::primes`].
///
/// # Examples
/// ```
/// use isotrope::{Form, Options, Problem, reduce};
///
/// let problem = Problem::new(vec![Form::diagonal([49, 100, -3])?])?;
/// let model = reduce(&problem, &Options::new()).unwrap();
/// assert_eq!(model.forms()[0].gram().bits(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce(problem: &Problem, options: &Options) -> Result<Reduction, Undecided> {
    Ok(options.controlled(|| {
        let Ok(quadrics) = linear::eliminate(problem) else {
            let basis = IntegerMatrix::zeros(0, problem.variables());
            return Reduction { forms: Vec::new(), basis, weights: Vec::new() };
        };
        let (forms, mut basis) = match quadrics.system.span() {
            Span::Two(pair) => {
                let model = Model::reduced(pair.both(), &options.solver.quick_factorizer());
                let model = model.expect("the forms are independent");
                (model.forms().map(Symmetric::clone).to_vec(), model.basis().clone())
            }
            Span::One(form) => reduce_form(form, &options.solver),
            Span::Zero => reduce_form(quadrics.system.forms()[0], &options.solver),
        };
        if let Some(outer) = &quadrics.basis {
            basis = &basis * outer;
        }
        let forms: Vec<Form> = forms.into_iter().map(with_coprime_coefficients).collect();
        let weights = forms.iter().map(|form| weights(problem, &basis, form)).collect();
        Reduction { forms, basis, weights }
    })?)
}

/// The kernel is split off, and comes last.
fn reduce_form(form: &Symmetric, solver: &Solver) -> (Vec<Symmetric>, IntegerMatrix) {
    let cone = Cone::new(&[form]);
    let coordinates = cone.base();
    let mut basis = IntegerMatrix::identity(form.size()).select_rows(coordinates.iter().copied());
    if !coordinates.is_empty() {
        let mut span = FormSpan::of_form(form.select(coordinates));
        let determinant = span.form().matrix().determinant();
        span.minimize_at_each(
            solver.quick_factorizer().factor(determinant.unsigned_abs_ref()).parts(),
        );
        let reduced = span.transformed(span.form().lll().transformation());
        let best = if reduced.form().bits() < span.form().bits() { reduced } else { span };
        basis = best.basis() * &basis;
    }
    cone.vertex().rows().for_each(|row| basis.push_row(row.to_vec()));
    (vec![form.restrict(&basis)], basis)
}

/// The multiple that is a polynomial with coprime integer coefficients.
fn with_coprime_coefficients(form: Symmetric) -> Form {
    let gram = form.into_primitive().0;
    let is_even = (0..gram.size()).all(|i| gram[(i, i)].even());
    let form = Form::try_from(gram).expect("a model has a variable");
    form.scaled(&(Rational::from(1) >> u32::from(is_even)))
}

/// Solving for the weights also checks the model against the problem.
fn weights(problem: &Problem, basis: &IntegerMatrix, form: &Form) -> Vec<Rational> {
    let entries = |gram: &Symmetric, scale: &Rational| -> Vec<Rational> {
        gram.matrix().entries().iter().map(|entry| scale * Rational::from(entry)).collect()
    };
    let restricted = problem.forms().iter().map(|q| entries(&q.gram().restrict(basis), q.scale()));
    let count = basis.height().pow(2);
    let wanted = RationalMatrix::stack(count, [entries(form.gram(), form.scale())]);
    let weights = RationalMatrix::stack(count, restricted).transposed().solve(&wanted.transposed());
    weights.expect("a model's forms lie in the pencil").entries().to_vec()
}
