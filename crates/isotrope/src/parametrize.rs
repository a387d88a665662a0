//! A formula for the solutions of one form.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::Solver;
use malachite::Integer;

use crate::methods::components::Component;
use crate::methods::one_form::is_plainly_anisotropic;
use crate::system::{Span, dual_basis, linear, spread};
use crate::verify::checked_point;
use crate::wish::Wish;
use crate::{Answer, Form, Obstruction, Options, Problem, Undecided, solve, strategy};

/// A coefficient, and the parameters that it multiplies.
type Term = (Integer, Vec<usize>);

/// Polynomials in some parameters, one for each of a problem's homogeneous coordinates, that solve it
/// identically. In an affine problem the last is the denominator of the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    parameters: usize,
    coordinates: Vec<Vec<Term>>,
    reach: Reach,
    hyperplane: Option<Vec<Integer>>,
}

/// The solutions that rational values of the parameters give, up to a common factor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// All of them.
    All,
    /// All at which the linear form with these coefficients is not zero.
    OffHyperplane(Vec<Integer>),
    /// Those on one of several components, and perhaps only off a [`Formula::hyperplane`].
    OneComponent,
    /// Likewise, but a factoring that failed leaves open which other components there are.
    Unknown,
}

/// Why there is no [`Formula`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoFormula {
    /// The problem has two quadratic equations that do not come down to one, or is a curve.
    #[error(
        "a formula is given for one quadratic equation, not for two, nor for a cubic or quartic"
    )]
    Pair,
    /// There is no solution.
    #[error("there is no solution")]
    Insoluble(Box<Obstruction>),
    /// No first solution was found.
    #[error("{0}")]
    Undecided(Undecided),
    /// The problem is in integers, where [`families`](crate::integer::families) takes the place of
    /// a formula.
    #[error("the solutions in integers have no such formula, but may form families")]
    InIntegers,
    /// The problem is in integers, and is neither a line nor a conic, and its solutions are not known
    /// to be finitely many.
    #[error(
        "in integers a formula is given for one equation in two unknowns, or for finitely many solutions"
    )]
    Unknowns,
}

impl Formula {
    /// The number of parameters. With none, there is one solution.
    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// For each coordinate, its terms: a coefficient, and the indices of the parameters that it
    /// multiplies, ascending and repeated for a square.
    pub fn coordinates(
        &self,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = (&Integer, &[usize])>> {
        self.coordinates.iter().map(|terms| terms.iter().map(|(c, factors)| (c, &factors[..])))
    }

    /// Which solutions it gives.
    pub fn reach(&self) -> &Reach {
        &self.reach
    }

    /// The coefficients of a linear form, if the solutions at which it is zero may be missed. This
    /// holds on the formula's own component too, if there are several.
    pub fn hyperplane(&self) -> Option<&[Integer]> {
        self.hyperplane.as_deref()
    }

    /// The homogeneous coordinates at these values of the parameters.
    ///
    /// # Panics
    /// If there are too few values.
    pub fn evaluate(&self, values: &[Integer]) -> Vec<Integer> {
        let term = |(c, factors): &Term| factors.iter().fold(c.clone(), |x, &k| x * &values[k]);
        self.coordinates.iter().map(|terms| terms.iter().map(term).sum()).collect()
    }

    /// From each monomial's vector of coefficients, less their common factor.
    fn new(
        parameters: usize,
        width: usize,
        monomials: impl Iterator<Item = (Vec<usize>, Vec<Integer>)>,
        reach: Reach,
    ) -> Self {
        let mut coordinates = vec![Vec::new(); width];
        for (factors, coefficients) in monomials {
            let terms = coordinates.iter_mut().zip(coefficients).filter(|(_, c)| *c != 0);
            terms.for_each(|(terms, c)| terms.push((c, factors.clone())));
        }
        let mut divisor =
            Integer::from(vector::content(coordinates.iter().flatten().map(|(c, _)| c)));
        if coordinates.iter().rev().find_map(|terms| terms.first()).is_some_and(|(c, _)| *c < 0) {
            divisor = -divisor;
        }
        coordinates.iter_mut().flatten().for_each(|(c, _)| *c /= &divisor);
        let hyperplane = match &reach {
            Reach::OffHyperplane(linear) => Some(linear.clone()),
            _ => None,
        };
        Self { parameters, coordinates, reach, hyperplane }
    }
}

/// A formula for the solutions of one quadratic equation, with any number of linear ones.
///
/// A conic gets the reduced formula that reaches each point once. In more variables the formula
/// gives the second point on each line through one solution, and misses at most the lines of the
/// quadric through that solution. [`Options::coordinates`] does not apply.
///
/// # Errors
/// For a true pair, for a problem in integers, and if no solution is found.
///
/// # Cost
/// One [`solve`], and then about as much as the formula is long: n² terms in n variables.
///
/// # Examples
/// ```
/// use isotrope::{Form, Options, Problem, Reach, parametrize};
///
/// let form = Form::diagonal([1, 1, 1, -1])?;
/// let formula = parametrize(&Problem::new(vec![form.clone()])?, &Options::new())?;
/// assert_eq!((formula.parameters(), formula.reach()), (3, &Reach::All));
/// assert_eq!(form.gram().value(&formula.evaluate(&[2.into(), 3.into(), 5.into()])), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parametrize(problem: &Problem, options: &Options) -> Result<Formula, NoFormula> {
    if problem.is_in_integers() {
        return Err(NoFormula::InIntegers);
    }
    let options = options.without_wish();
    let outcome = options.controlled(|| find_formula(problem, &options));
    outcome.map_err(|cancelled| NoFormula::Undecided(cancelled.into()))?
}

fn find_formula(problem: &Problem, options: &Options) -> Result<Formula, NoFormula> {
    let refusal = || match solve(problem, options) {
        Answer::Insoluble(obstruction) => NoFormula::Insoluble(Box::new(obstruction)),
        Answer::Undecided(undecided) => NoFormula::Undecided(undecided),
        _ => NoFormula::Pair,
    };
    let quadrics = linear::eliminate(problem).map_err(|_| refusal())?;
    let known = match quadrics.system.span() {
        Span::Two(_) if problem.abscissa().is_some() => return Err(NoFormula::Pair),
        Span::Two(_) => Vec::new(),
        _ => vec![strategy::solve(&quadrics.system, options).into_point().ok_or_else(refusal)?],
    };
    let cover = strategy::components(&quadrics, &known, &Wish::new(problem, options), options);
    let components = &cover.components;
    if components.iter().any(|component| matches!(component.on.system.span(), Span::Two(_))) {
        return Err(NoFormula::Pair);
    }
    let dimension = |c: &&Component| match c.on.system.span() {
        Span::Zero => c.size(),
        _ => c.size() - 1,
    };
    let largest = components.iter().rev().max_by_key(dimension).ok_or_else(refusal)?;
    let mut formula = match largest.on.system.span() {
        Span::One(form) => of_conic(largest, form, &options.solver)
            .unwrap_or_else(|| of_quadric(largest, form, &options.solver)),
        _ => of_subspace(largest),
    };
    if cover.has_gaps {
        formula.reach = Reach::Unknown;
    } else if components.len() > 1 && !holds_all(largest, components) {
        formula.reach = Reach::OneComponent;
    }
    // A nonzero polynomial of degree 4 vanishes at random values with probability 2⁻¹²⁶ at most.
    let random = &mut Random::new(options.seed);
    let values: Vec<Integer> = (0..formula.parameters).map(|_| random.integer(128)).collect();
    checked_point(problem, formula.evaluate(&values));
    Ok(formula)
}

/// A component has every solution in its subspace, and so holds any other whose subspace lies there.
fn holds_all(largest: &Component, components: &[Component]) -> bool {
    let equations = largest.on.rows().kernel();
    let is_inside = |x: &[Integer]| vector::is_zero(&equations.apply(x));
    components.iter().all(|component| component.on.rows().rows().all(is_inside))
}

fn of_subspace(component: &Component) -> Formula {
    let size = component.size();
    let basis = component.on.rows().tidied();
    let parameters = if size == 1 { 0 } else { size };
    let monomial = |(k, row): (usize, &[Integer])| {
        (Vec::from_iter((k < parameters).then_some(k)), row.to_vec())
    };
    Formula::new(parameters, basis.width(), basis.rows().enumerate().map(monomial), Reach::All)
}

fn of_conic(component: &Component, form: &Symmetric, solver: &Solver) -> Option<Formula> {
    let form = Form::try_from(form.clone()).ok()?;
    let conic = solver.parametrize(&form)?.found()?;
    let rows: Vec<_> = conic.coefficients().rows().map(|row| component.on.lift(row)).collect();
    let monomials = [vec![0, 0], vec![0, 1], vec![1, 1]].into_iter();
    Some(Formula::new(2, rows[0].len(), monomials.zip(rows), Reach::All))
}

/// The chord `q(v)·P − 2q(P, v)·v`, which depends only on `v` modulo `P`.
fn of_quadric(component: &Component, form: &Symmetric, solver: &Solver) -> Formula {
    let point = &component.points[0];
    let (directions, tangent) = (quotient_basis(point), form.matrix().apply(point));
    let (values, slopes) = (form.restrict(&directions), directions.apply(&tangent));
    let reach = match has_line(&values, &slopes, solver) {
        false => Reach::All,
        true => {
            let map = component.on.coordinate_map();
            let hyperplane = map.map_or_else(|| tangent.clone(), |map| map.combine_rows(&tangent));
            Reach::OffHyperplane(vector::primitive(hyperplane))
        }
    };
    let lifted = component.on.lift(point);
    let directions: Vec<_> = directions.rows().map(|row| component.on.lift(row)).collect();
    let half = |i: usize, j: usize| {
        vector::combine(&values[(i, j)], &lifted, &-(&slopes[i] << 1u32), &directions[j])
    };
    let (count, one) = (directions.len(), Integer::from(1));
    let monomials = (0..count).flat_map(|i| (i..count).map(move |j| (i, j))).map(|(i, j)| {
        isotrope_arith::control::checkpoint();
        let both =
            if i == j { half(i, i) } else { vector::combine(&one, &half(i, j), &one, &half(j, i)) };
        (vec![i, j], both)
    });
    Formula::new(count, lifted.len(), monomials, reach)
}

/// False only if `values` provably has no zero on the hyperplane of `slopes`: no rational line of
/// the quadric then passes through the point.
fn has_line(values: &Symmetric, slopes: &[Integer], solver: &Solver) -> bool {
    let tangents = IntegerMatrix::stack(slopes.len(), [slopes.to_vec()]).kernel().tidied();
    !is_plainly_anisotropic(&values.restrict(&tangents), solver)
}

/// A multiple of a reduced basis of `ℤⁿ/point`, for a primitive point.
fn quotient_basis(point: &[Integer]) -> IntegerMatrix {
    let n = point.len();
    if let Some(unit) = point.iter().rposition(|c| *c.unsigned_abs_ref() == 1) {
        return IntegerMatrix::identity(n).select_rows((0..n).filter(|&i| i != unit));
    }
    // On the point's support, the quotient is dual to the lattice that is orthogonal to the point.
    let (support, rest): (Vec<usize>, Vec<usize>) = (0..n).partition(|&i| point[i] != 0);
    let row = IntegerMatrix::stack(support.len(), [support.iter().map(|&i| point[i].clone())]);
    let dual = dual_basis(&row.kernel().tidied()).expect("a basis has a dual");
    let (mut dual, denominator) = dual.clear_denominators();
    dual.shorten_rows(&vec![0; support.len()]);
    let inside = dual.rows().map(|row| spread(n, &support, row.to_vec()));
    let outside = rest.iter().map(|&i| spread(n, &[i], vec![Integer::from(&denominator)]));
    IntegerMatrix::stack(n, inside.chain(outside))
}
