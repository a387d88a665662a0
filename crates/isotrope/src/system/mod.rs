//! A problem in integer matrices, and its restrictions to subspaces. The solver and the verifier
//! both see problems this way.

mod double_cover;
pub(crate) mod integers;
pub(crate) mod linear;
mod pair;
mod subsystem;

use std::borrow::Cow;
use std::sync::Arc;

use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::Variety;
use isotrope_pair::singular::Cone;
use malachite::Integer;

pub(crate) use self::double_cover::{DoubleCover, both_signs};
pub(crate) use self::pair::{Member, Pair, small_members};
pub(crate) use self::subsystem::{Subsystem, coordinate_map, dual_basis};
use crate::Problem;

/// Tells whether the span of independent rows may hold a solution that counts. For one row it is exact.
type Filter = Arc<dyn Fn(&IntegerMatrix) -> bool + Send + Sync>;

/// How many of a system's forms are independent, and which.
pub(crate) enum Span<'a> {
    Zero,
    /// The first nonzero form, of which any other is a multiple.
    One(&'a Symmetric),
    Two(Pair<'a>),
}

/// One form or two, which may be zero or proportional.
#[derive(Clone)]
pub(crate) struct System<'a> {
    forms: Vec<Cow<'a, Symmetric>>,
    /// In an affine problem, the linear form that must not vanish at a solution.
    chart: Option<Vec<Integer>>,
    /// A search goes on past the solutions that this refuses, and a proof need not exclude them.
    filter: Option<Filter>,
}

impl<'a> System<'a> {
    /// The problem's primitive matrices, which do not depend on how its forms were scaled.
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let n = problem.variables();
        Self {
            forms: problem.forms().iter().map(|form| Cow::Borrowed(form.gram())).collect(),
            chart: problem.is_affine().then(|| vector::unit(n, n - 1)),
            filter: None,
        }
    }

    pub(crate) fn owning(
        forms: impl IntoIterator<Item = Symmetric>,
        chart: Option<Vec<Integer>>,
    ) -> Self {
        Self { forms: forms.into_iter().map(Cow::Owned).collect(), chart, filter: None }
    }

    /// The same forms, with the solutions at infinity too.
    pub(crate) fn projective(&self) -> System<'static> {
        System::owning(self.forms().into_iter().cloned(), None)
    }

    /// The same system, in which a subspace counts only if `filter` accepts its basis. It must be
    /// exact for one row, and may err towards accepting for more.
    pub(crate) fn narrowed(
        self,
        filter: impl Fn(&IntegerMatrix) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { filter: Some(Arc::new(filter)), ..self }
    }

    /// The same system without its filter.
    pub(crate) fn unfiltered(&self) -> System<'_> {
        let forms = self.forms().into_iter().map(Cow::Borrowed).collect();
        System { forms, chart: self.chart.clone(), filter: None }
    }

    pub(crate) fn size(&self) -> usize {
        self.forms[0].size()
    }

    pub(crate) fn forms(&self) -> Vec<&Symmetric> {
        self.forms.iter().map(Cow::as_ref).collect()
    }

    /// `None` if there is only one form.
    pub(crate) fn as_pair(&self) -> Option<Pair<'_>> {
        let [first, second] = &self.forms[..] else { return None };
        let forms = [first, second].map(|form| Cow::Borrowed(form.as_ref())).into();
        Some(Pair(System { forms, chart: self.chart.clone(), filter: self.filter.clone() }))
    }

    pub(crate) fn span(&self) -> Span<'_> {
        match self.as_pair() {
            Some(pair) if !are_proportional(pair.both()) => Span::Two(pair),
            _ => {
                self.forms.iter().find(|form| !form.is_zero()).map_or(Span::Zero, |q| Span::One(q))
            }
        }
    }

    /// The solutions over the completions of ℚ.
    pub(crate) fn variety(&self) -> Variety {
        match self.chart() {
            Some(chart) => Variety::affine(&self.forms(), chart),
            None => Variety::projective(&self.forms()),
        }
    }

    pub(crate) fn bits(&self) -> u64 {
        self.forms.iter().map(|form| form.bits()).max().unwrap_or(0)
    }

    pub(crate) fn chart(&self) -> Option<&[Integer]> {
        self.chart.as_deref()
    }

    /// Whether `x` is nonzero, not at infinity, and passes the filter.
    pub(crate) fn admits(&self, x: &[Integer]) -> bool {
        let line = || IntegerMatrix::stack(x.len(), [x.to_vec()]);
        self.is_in_chart(x) && self.filter.as_ref().is_none_or(|filter| filter(&line()))
    }

    /// Whether `x` is nonzero and not at infinity.
    pub(crate) fn is_in_chart(&self, x: &[Integer]) -> bool {
        self.chart().map_or_else(|| !vector::is_zero(x), |chart| dot(x, chart) != 0)
    }

    pub(crate) fn is_solution(&self, x: &[Integer]) -> bool {
        self.forms.iter().all(|form| form.value(x) == 0) && self.admits(x)
    }

    /// Whether the span of independent rows may hold a vector that is admitted. Without a filter, or
    /// for one row, that is exact.
    pub(crate) fn admits_any(&self, basis: &IntegerMatrix) -> bool {
        basis.rows().any(|x| self.is_in_chart(x))
            && self.filter.as_ref().is_none_or(|filter| filter(basis))
    }

    /// The combination with one weight for each form.
    pub(crate) fn member(&self, weights: &[Integer]) -> Symmetric {
        match &self.forms[..] {
            [first, second] => Symmetric::combine(&weights[0], first, &weights[1], second),
            only => Symmetric::combine(&weights[0], &only[0], &0.into(), &only[0]),
        }
    }

    /// The system on the span of independent rows.
    pub(crate) fn restrict(&self, basis: &IntegerMatrix) -> System<'static> {
        self.carried(basis, self.forms.iter().map(|form| form.restrict(basis)))
    }

    /// These forms, with the chart and the filter restricted to the span of independent rows.
    fn carried(
        &self,
        basis: &IntegerMatrix,
        forms: impl IntoIterator<Item = Symmetric>,
    ) -> System<'static> {
        let filter = self.filter.clone().map(|filter| {
            let basis = basis.clone();
            Arc::new(move |rows: &IntegerMatrix| filter(&(rows * &basis))) as Filter
        });
        System { filter, ..System::owning(forms, self.chart().map(|chart| basis.apply(chart))) }
    }

    /// The system on some of the coordinates.
    pub(crate) fn select(&self, coordinates: &[usize]) -> System<'static> {
        let chart =
            self.chart().map(|chart| coordinates.iter().map(|&i| chart[i].clone()).collect());
        let filter = self.filter.clone().map(|filter| {
            let (n, coordinates) = (self.size(), coordinates.to_vec());
            Arc::new(move |rows: &IntegerMatrix| {
                let rows = rows.rows().map(|x| spread(n, &coordinates, x.to_vec()));
                filter(&IntegerMatrix::stack(n, rows))
            }) as Filter
        });
        let forms = self.forms.iter().map(|form| form.select(coordinates));
        System { filter, ..System::owning(forms, chart) }
    }

    /// The system on the base of its cone. A point there stands for its span with the vertex, and is
    /// admitted if that may hold a vector that is.
    pub(crate) fn on_base(&self, cone: &Cone) -> System<'static> {
        let mut base = self.unfiltered().select(cone.base());
        if cone.vertex().rows().any(|x| self.is_in_chart(x)) {
            base.chart = None;
        }
        let Some(filter) = self.filter.clone() else { return base };
        let cone = cone.clone();
        base.narrowed(move |rows| {
            let mut span = cone.vertex().clone();
            rows.rows().for_each(|x| span.push_row(cone.lift(x.to_vec())));
            filter(&span)
        })
    }
}

/// The vector of length `n` that is `x` on `coordinates` and zero elsewhere.
pub(crate) fn spread(n: usize, coordinates: &[usize], x: Vec<Integer>) -> Vec<Integer> {
    let mut full = vec![Integer::default(); n];
    coordinates.iter().zip(x).for_each(|(&i, c)| full[i] = c);
    full
}

/// `None` for the zero vector, which is no point.
pub(crate) fn nonzero(x: Vec<Integer>) -> Option<Vec<Integer>> {
    if vector::is_zero(&x) { None } else { Some(x) }
}

fn are_proportional(forms: [&Symmetric; 2]) -> bool {
    let [a, b] = forms.map(|form| form.matrix().entries());
    let pivot = a.iter().position(|x| *x != 0);
    pivot.is_none_or(|k| a.iter().zip(b).all(|(x, y)| x * &b[k] == y * &a[k]))
}
