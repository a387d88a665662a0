//! What linear algebra over ℚ says about a variety, for all places at once.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;

use super::{Variety, random_rows};
use crate::singular::{Cone, Decomposition, Pencil, singular_members};
use crate::sublattice::Sublattice;

/// The subspaces tried through a linear component at infinity. Nearly any will do.
const RESIDUAL_DRAWS: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Structure {
    /// A rational point.
    Point(Vec<Integer>),
    /// Over any field, there is a point exactly when one of these has one. There may be none.
    Union(Vec<Part>),
    /// There is no common kernel, and no rational member is a product of rational linear forms.
    General {
        /// Those of [`singular_members`].
        singular: Vec<SingularMember>,
        /// For two conics, a common zero at infinity. They have no other there.
        at_infinity: Option<Vec<Integer>>,
    },
}

/// The variety's points in a subspace.
pub(super) type Part = Sublattice<Variety>;

#[derive(Clone, Debug)]
pub(super) struct SingularMember {
    pub(super) kernel: Part,
    /// The zeros of the member on a complement of its kernel.
    pub(super) rest: Variety,
}

impl Variety {
    pub(super) fn structure(&self) -> &Structure {
        self.structure.get_or_init(|| Box::new(self.find_structure()))
    }

    fn find_structure(&self) -> Structure {
        let n = self.size;
        let axes = IntegerMatrix::identity(n);
        let Some(axis) = axes.rows().find(|x| self.admits(x)) else {
            return Structure::Union(Vec::new());
        };
        let forms: Vec<&Symmetric> = self.forms.iter().map(|form| form.hessian()).collect();
        if forms.is_empty() {
            return Structure::Point(axis.to_vec());
        }
        let cone = Cone::new(&forms);
        if let Some(x) = cone.vertex().rows().find(|x| self.admits(x)) {
            return Structure::Point(x.to_vec());
        }
        if cone.vertex().height() > 0 {
            return Structure::Union(vec![self.part(&axes.select_rows(cone.base().to_vec()))]);
        }
        let members: Vec<Decomposition> = match forms[..] {
            [first, second] if n > 2 => {
                let pencil = Pencil::new(first.clone(), second.clone()).expect("the sizes agree");
                singular_members(&pencil).map(|w| Decomposition::new(&pencil.member(&w))).collect()
            }
            _ => vec![Decomposition::new(forms[0])],
        };
        if let Some(hyperplanes) = members.iter().find_map(linear_factors) {
            return Structure::Union(hyperplanes.iter().map(|basis| self.part(basis)).collect());
        }
        match self.forms.len() {
            1 => Structure::General { singular: Vec::new(), at_infinity: None },
            // Independent binary forms can share a root only if it is rational.
            _ if n == 2 => Structure::Union(Vec::new()),
            _ => self.general_pair(&members),
        }
    }

    fn general_pair(&self, members: &[Decomposition]) -> Structure {
        let space = self.linear_component_at_infinity();
        if let Some(x) = space.as_ref().and_then(|space| self.residual_point(space)) {
            return Structure::Point(x);
        }
        let take_apart = |member: &Decomposition| SingularMember {
            kernel: self.part(member.kernel()),
            rest: Self::projective(&[member.rest()]),
        };
        Structure::General {
            singular: members.iter().map(take_apart).collect(),
            at_infinity: space.filter(|_| self.size == 3).map(|point| point.row(0).to_vec()),
        }
    }

    fn part(&self, basis: &IntegerMatrix) -> Part {
        let mut basis = basis.saturation();
        basis.shorten_rows(&vec![0; self.size]);
        Part { forms: self.restrict(&basis), basis }
    }

    /// A subspace of codimension 2 at infinity on which both forms vanish. No member vanishes on
    /// all of infinity, so any component there is of this kind.
    fn linear_component_at_infinity(&self) -> Option<IntegerMatrix> {
        let infinity = IntegerMatrix::stack(self.size, [self.chart.clone()?]).kernel();
        let first = Decomposition::new(&self.forms[0].hessian().restrict(&infinity));
        let mut spaces = linear_factors(&first)?.iter().map(|hyperplane| hyperplane * &infinity);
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

/// If a form is a product of rational linear forms, equal or not, a basis of each one's hyperplane.
fn linear_factors(form: &Decomposition) -> Option<&[IntegerMatrix]> {
    match form.rest().size() {
        1 => Some(std::slice::from_ref(form.kernel())),
        _ => Some(form.hyperplanes()?),
    }
}
