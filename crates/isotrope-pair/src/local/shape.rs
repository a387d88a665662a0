//! What linear algebra over ℚ says about a variety, for all places at once.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Rational, Symmetric, vector};
use isotrope_real::real_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::CheckedSqrt;

use super::{Variety, random_rows};
use crate::quadratic::Quadratic;

/// The subspaces tried through a linear component at infinity. Nearly any will do.
const RESIDUAL_DRAWS: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// A rational point.
    Point(Vec<Integer>),
    /// Over any field, there is a point exactly when one of these has one. There may be none.
    Union(Vec<Part>),
    /// There is no common kernel, and no rational member is a product of rational linear forms.
    General {
        /// The rational singular members.
        singular: Vec<SingularMember>,
        /// For two conics, a common zero at infinity. They have no other there.
        at_infinity: Option<Vec<Integer>>,
    },
}

/// The variety's points in a subspace.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) basis: IntegerMatrix,
    pub(super) variety: Variety,
}

#[derive(Clone, Debug)]
pub(super) struct SingularMember {
    pub(super) kernel: Part,
    /// The zeros of the member on a complement of its kernel.
    pub(super) rest: Variety,
}

impl Variety {
    pub(super) fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| Box::new(self.find_shape()))
    }

    fn find_shape(&self) -> Shape {
        let n = self.size;
        if !IntegerMatrix::identity(n).rows().any(|x| self.admits(x)) {
            return Shape::Union(Vec::new());
        }
        let rows = self.forms.iter().flat_map(|form| form.hessian().matrix().rows());
        let stacked = IntegerMatrix::stack(n, rows.map(<[_]>::to_vec));
        let vertex = stacked.kernel();
        if let Some(x) = vertex.rows().find(|x| self.admits(x)) {
            return Shape::Point(x.to_vec());
        }
        if vertex.height() > 0 {
            let base = IntegerMatrix::identity(n).select_rows(stacked.independent_columns());
            return Shape::Union(vec![self.part(base)]);
        }
        let members = match &self.forms[..] {
            [first, second] if n > 2 => singular_members(first, second),
            forms => vec![forms[0].hessian().clone()],
        };
        if let Some(hyperplanes) = members.iter().find_map(linear_factors) {
            return Shape::Union(hyperplanes.into_iter().map(|basis| self.part(basis)).collect());
        }
        match self.forms.len() {
            1 => Shape::General { singular: Vec::new(), at_infinity: None },
            // Independent binary forms can share a root only if it is rational.
            _ if n == 2 => Shape::Union(Vec::new()),
            _ => self.general_pair(&members),
        }
    }

    fn general_pair(&self, members: &[Symmetric]) -> Shape {
        let space = self.linear_component_at_infinity();
        if let Some(x) = space.as_ref().and_then(|space| self.residual_point(space)) {
            return Shape::Point(x);
        }
        let take_apart = |member: &Symmetric| SingularMember {
            kernel: self.part(member.matrix().kernel()),
            rest: Self::projective(&[&member.select(&member.matrix().independent_columns())]),
        };
        Shape::General {
            singular: members.iter().map(take_apart).collect(),
            at_infinity: space.filter(|_| self.size == 3).map(|point| point.row(0).to_vec()),
        }
    }

    fn part(&self, basis: IntegerMatrix) -> Part {
        let mut basis = basis.saturation();
        basis.shorten_rows(&vec![0; self.size]);
        Part { variety: self.restrict(&basis), basis }
    }

    /// A subspace of codimension 2 at infinity on which both forms vanish. No member vanishes on
    /// all of infinity, so any component there is of this kind.
    fn linear_component_at_infinity(&self) -> Option<IntegerMatrix> {
        let infinity = IntegerMatrix::stack(self.size, [self.chart.clone()?]).kernel();
        let factors = linear_factors(&self.forms[0].hessian().restrict(&infinity))?;
        let mut spaces = factors.iter().map(|hyperplane| hyperplane * &infinity);
        spaces.find(|space| self.forms[1].hessian().restrict(space).is_zero())
    }

    /// On the span of `space` and one more vector, each form is the equation of `space` times a
    /// linear form. Two linear forms have a common zero from four variables on.
    fn residual_point(&self, space: &IntegerMatrix) -> Option<Vec<Integer>> {
        let (last, random) = (space.height(), &mut Random::new(0));
        (0..RESIDUAL_DRAWS).find_map(|_| {
            let mut basis = space.clone();
            basis.push_row(random_rows(random, 1, self.size, 8).row(0).to_vec());
            let cofactors = self.forms.iter().map(|form| {
                let form = form.restrict(&basis);
                (0..=last).map(move |i| form.coefficient(i, last))
            });
            let zeros = &IntegerMatrix::stack(last + 1, cofactors).kernel() * &basis;
            zeros.rows().find(|x| self.admits(x)).map(<[_]>::to_vec)
        })
    }
}

/// The rational singular members. If all members are singular: those of less than the usual rank,
/// and enough others that their kernels span those of the rest.
fn singular_members(first: &Quadratic, second: &Quadratic) -> Vec<Symmetric> {
    let (n, [first, second]) = (first.size(), [first, second].map(Quadratic::hessian));
    let member = |lambda: Rational| {
        let above = Integer::from_sign_and_abs(lambda >= 0, lambda.to_numerator());
        Symmetric::combine(&above, first, &lambda.into_denominator().into(), second)
    };
    let mut minor = first.matrix().pencil_determinant(second.matrix());
    let mut members = Vec::new();
    if minor.coefficients_asc().len() <= n {
        members.push(first.clone());
    }
    if minor.coefficients_asc().is_empty() {
        members.extend((0..n).map(Rational::from).map(member));
        let blocks = members.iter().map(|member| member.matrix().independent_columns());
        let block = blocks.max_by_key(Vec::len).unwrap_or_default();
        minor = first.select(&block).matrix().pencil_determinant(second.select(&block).matrix());
    }
    members.extend(real_roots(&minor).iter().filter_map(|root| root.to_rational()).map(member));
    members
}

/// If a nonzero form is a product of rational linear forms, a basis of each one's hyperplane.
fn linear_factors(form: &Symmetric) -> Option<Vec<IntegerMatrix>> {
    let (i, j) = match form.matrix().independent_columns()[..] {
        [_] => return Some(vec![form.matrix().kernel()]),
        [i, j] => (i, j),
        _ => return None,
    };
    let (a, b, c) = (&form[(i, i)], &form[(i, j)], &form[(j, j)]);
    let root = Some(b * b - a * c).filter(|discriminant| *discriminant > 0)?.checked_sqrt()?;
    // On the coordinates i and j the zeros are (−b ± root, a), which are also (c, −b ∓ root).
    let far = if *b < 0 { root - b } else { -root - b };
    let hyperplane = |(x, y)| {
        let [along_i, along_j] = [i, j].map(|k| vector::unit(form.size(), k));
        let mut basis = form.matrix().kernel();
        basis.push_row(vector::combine(x, &along_i, y, &along_j));
        basis
    };
    Some([(&far, a), (c, &far)].map(hyperplane).into())
}
