//! A problem in integer matrices, and its restrictions to subspaces. The solver and the verifier
//! both see problems this way.

pub(crate) mod finite_intersection;
mod posed;
mod split;

use std::borrow::Cow;
use std::sync::Arc;

use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric};
use isotrope_real::Pencil;
use isotrope_search::primitive_vectors;
use malachite::Integer;
use malachite_q::Rational;

pub(crate) use self::posed::{Posed, linear_equations};
pub(crate) use self::split::{Split, binary_zeros};
use crate::Problem;

/// Up to this dimension a subspace gets a reduced basis of all its integer vectors. That keeps
/// spurious primes out of small determinants; in a large one no prime matters.
const REDUCED_UP_TO: usize = 24;

/// The weights of a combination of the two forms.
pub(crate) type Member = [Integer; 2];

/// Tells whether a solution is wanted.
type Wish = Arc<dyn Fn(&[Integer]) -> bool + Send + Sync>;

#[derive(Clone)]
pub(crate) struct System<'a> {
    forms: Vec<Cow<'a, Symmetric>>,
    /// In an affine problem, the linear form that must not vanish at a solution.
    chart: Option<Vec<Integer>>,
    /// A search goes on past the solutions that this refuses. Proofs take no account of it, so with
    /// a wish only a point means anything.
    wish: Option<Wish>,
}

impl<'a> System<'a> {
    /// The problem's primitive matrices, which do not depend on how its forms were scaled.
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let n = problem.variables();
        Self {
            forms: problem.forms().iter().map(|form| Cow::Borrowed(form.gram())).collect(),
            chart: problem.is_affine().then(|| vector::unit(n, n - 1)),
            wish: None,
        }
    }

    pub(crate) fn owning(
        forms: impl IntoIterator<Item = Symmetric>,
        chart: Option<Vec<Integer>>,
    ) -> Self {
        Self { forms: forms.into_iter().map(Cow::Owned).collect(), chart, wish: None }
    }

    /// The same system, with another basis of its pencil.
    pub(crate) fn with_forms(&self, forms: impl IntoIterator<Item = Symmetric>) -> System<'static> {
        System { wish: self.wish.clone(), ..System::owning(forms, self.chart.clone()) }
    }

    /// The same system, in which only the solutions that `wish` accepts count.
    pub(crate) fn wishing(self, wish: impl Fn(&[Integer]) -> bool + Send + Sync + 'static) -> Self {
        Self { wish: Some(Arc::new(wish)), ..self }
    }

    /// The same forms, with the solutions at infinity too.
    pub(crate) fn projective(&self) -> System<'static> {
        System::owning(self.forms().into_iter().cloned(), None)
    }

    pub(crate) fn size(&self) -> usize {
        self.forms[0].size()
    }

    pub(crate) fn forms(&self) -> Vec<&Symmetric> {
        self.forms.iter().map(Cow::as_ref).collect()
    }

    /// The first form and the last.
    pub(crate) fn pair(&self) -> [&Symmetric; 2] {
        [&self.forms[0], &self.forms[self.forms.len() - 1]]
    }

    pub(crate) fn pencil(&self) -> Pencil {
        let [first, second] = self.pair().map(Clone::clone);
        Pencil::new(first, second).expect("the forms have one size")
    }

    pub(crate) fn bits(&self) -> u64 {
        self.forms.iter().map(|form| form.bits()).max().unwrap_or(0)
    }

    pub(crate) fn chart(&self) -> Option<&[Integer]> {
        self.chart.as_deref()
    }

    /// Whether `x` is nonzero, not at infinity, and wished for.
    pub(crate) fn admits(&self, x: &[Integer]) -> bool {
        self.is_in_chart(x) && self.wish.as_ref().is_none_or(|wish| wish(x))
    }

    fn is_in_chart(&self, x: &[Integer]) -> bool {
        self.chart().map_or_else(|| !vector::is_zero(x), |chart| dot(x, chart) != 0)
    }

    pub(crate) fn is_solution(&self, x: &[Integer]) -> bool {
        self.forms.iter().all(|form| form.value(x) == 0) && self.admits(x)
    }

    /// Whether the span of the rows holds a nonzero vector that is not at infinity.
    pub(crate) fn admits_any(&self, basis: &IntegerMatrix) -> bool {
        basis.rows().any(|x| self.is_in_chart(x))
    }

    /// Whether one form says all that the forms say.
    pub(crate) fn is_single(&self) -> bool {
        let [a, b] = self.pair().map(|form| form.matrix().entries());
        self.forms.len() == 1
            || a.iter()
                .position(|x| *x != 0)
                .is_none_or(|k| a.iter().zip(b).all(|(x, y)| x * &b[k] == y * &a[k]))
    }

    /// The combination with one weight for each form.
    pub(crate) fn member(&self, weights: &[Integer]) -> Symmetric {
        let [first, last] = self.pair();
        Symmetric::combine(&weights[0], first, &weights.get(1).cloned().unwrap_or_default(), last)
    }

    /// A form that spans the pencil together with this member.
    pub(crate) fn other_than(&self, weights: &[Integer; 2]) -> &Symmetric {
        self.pair()[usize::from(weights[1] == 0)]
    }

    /// All the matrices, one above the other. Its kernel is the common kernel.
    pub(crate) fn stacked(&self) -> IntegerMatrix {
        let rows = self.forms.iter().flat_map(|form| form.matrix().rows());
        IntegerMatrix::stack(self.size(), rows.map(|row| row.iter().cloned()))
    }

    /// The system on the span of independent rows.
    pub(crate) fn restrict(&self, basis: &IntegerMatrix) -> System<'static> {
        let wish = self.wish.clone().map(|wish| {
            let basis = basis.clone();
            Arc::new(move |x: &[Integer]| wish(&basis.combine_rows(x))) as Wish
        });
        let forms = self.forms.iter().map(|form| form.restrict(basis));
        System { wish, ..System::owning(forms, self.chart().map(|chart| basis.apply(chart))) }
    }

    /// The system on some of the coordinates.
    pub(crate) fn select(&self, coordinates: &[usize]) -> System<'static> {
        let chart =
            self.chart().map(|chart| coordinates.iter().map(|&i| chart[i].clone()).collect());
        let wish = self.wish.clone().map(|wish| {
            let (n, coordinates) = (self.size(), coordinates.to_vec());
            Arc::new(move |x: &[Integer]| wish(&spread(n, &coordinates, x.to_vec()))) as Wish
        });
        let forms = self.forms.iter().map(|form| form.select(coordinates));
        System { wish, ..System::owning(forms, chart) }
    }
}

/// The vector of length `n` that is `x` on `coordinates` and zero elsewhere.
pub(crate) fn spread(n: usize, coordinates: &[usize], x: Vec<Integer>) -> Vec<Integer> {
    let mut full = vec![Integer::default(); n];
    coordinates.iter().zip(x).for_each(|(&i, c)| full[i] = c);
    full
}

/// A good basis for the span of independent rows.
pub(crate) fn tidy_basis(basis: IntegerMatrix) -> IntegerMatrix {
    if basis.height() > REDUCED_UP_TO {
        return basis;
    }
    let mut basis = basis.saturation();
    basis.shorten_rows(&vec![0; basis.width()]);
    basis
}

/// The first members by height.
pub(crate) fn small_members(count: usize) -> impl Iterator<Item = Member> {
    primitive_vectors(2).take(count).map(|weights| weights.map(Integer::from))
}

/// The numerator and the denominator.
pub(crate) fn fraction(x: Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs(x >= 0, x.to_numerator()), x.into_denominator().into()]
}

/// The positive multiple with coprime integer coordinates.
pub(crate) fn cleared(xs: impl Iterator<Item = Rational>) -> Vec<Integer> {
    let (column, _) = RationalMatrix::stack(1, xs.map(|x| [x])).clear_denominators();
    let content = Integer::from(vector::content(column.entries())).max(1.into());
    column.entries().iter().map(|x| x / &content).collect()
}

/// The matrix that takes a vector in the span of the rows to a positive multiple of its
/// coordinates, and any other vector to those of its projection. `None` for dependent rows.
pub(crate) fn coordinate_map(basis: &IntegerMatrix) -> Option<IntegerMatrix> {
    Some(dual_basis(basis)?.clear_denominators().0)
}

/// The vectors in the span of the rows that are dual to them. `None` for dependent rows.
pub(crate) fn dual_basis(basis: &IntegerMatrix) -> Option<RationalMatrix> {
    RationalMatrix::from(&(basis * &basis.transposed())).solve(&RationalMatrix::from(basis))
}
