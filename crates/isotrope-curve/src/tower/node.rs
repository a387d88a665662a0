//! A quartic that has a point at every place, and its double covers.

use isotrope_arith::square_class::Class;
use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
use isotrope_poly::binary_form::product;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;

use super::tools::{Setback, Tools};
use crate::certificate::{self, Torsor};
use crate::conic::{cofactors, parametrize};
use crate::covering::Covering;
use crate::field_conic::Squares;
use crate::function::Function;
use crate::isogeny::{Isogeny, Side};
use crate::linear::{Bits, Coset};

/// A function's values at one point over each completion.
#[derive(Clone, Debug)]
pub(super) struct LocalValues {
    pub(super) points: Vec<Vec<Integer>>,
    pub(super) classes: Vec<Class>,
    /// The Cassels–Tate pairing of the torsor, as a linear form on the other side's classes.
    pub(super) pairing: Bits,
}

impl LocalValues {
    pub(super) fn sample(
        function: &Function,
        g: &BinaryQuartic,
        isogeny: &Isogeny,
    ) -> Result<Self, Setback> {
        let sampled: Option<(Vec<_>, Vec<_>)> =
            isogeny.places.completions().iter().map(|at| function.sample(g, at)).collect();
        let (points, classes) = sampled.ok_or_else(Setback::default)?;
        Ok(Self { points, pairing: isogeny.places.product_of_symbols(&classes), classes })
    }
}

/// `y² = g(l, m)`, whose covers are `squares = ε·(s², st, t²)`.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) covering: Covering,
    /// The side of its Jacobian.
    pub(super) side: Side,
    pub(super) squares: Squares,
    /// Those of the first of the squares.
    pub(super) values: LocalValues,
}

impl Node {
    /// For a quartic that is smooth outside the isogeny's places.
    pub(super) fn new(
        g: BinaryQuartic,
        side: Side,
        isogeny: &Isogeny,
        tools: &Tools,
    ) -> Result<Self, Setback> {
        let covering =
            Covering::new(g, &isogeny.curves[side]).expect("a cover has the Jacobian of its side");
        let conic = covering.conic();
        let rows = parametrize(&conic, &tools.zero(&conic)?);
        let inverse = vector::primitive(cofactors([0, 1, 2].map(|i| rows.row(i))).concat());
        let squares = [0, 1, 2].map(|i| covering.expand(&inverse[3 * i..][..3]));
        let values =
            LocalValues::sample(&Function::Tangent(&squares[0]), covering.quartic(), isogeny)?;
        Ok(Self { covering, side, squares, values })
    }

    /// The `ε` whose covers have a point at every place.
    pub(super) fn twists(&self, isogeny: &Isogeny) -> Option<Coset> {
        isogeny.twists(self.side, &self.values.classes)
    }

    pub(super) fn torsor(&self) -> Torsor {
        Torsor {
            quartic: self.covering.quartic().clone(),
            is_isogenous: self.side == 1,
            function: certificate::Function::Tangent(self.squares[0].clone()),
            local_points: self.values.points.clone(),
        }
    }

    /// A cover of an even quartic, as a minimal and reduced quartic.
    ///
    /// Here `l²` and `m²` are quadratic forms in `s` and `t`. The first equation is a conic, and its
    /// parametrisation turns the second form into the quartic.
    pub(super) fn even_cover(
        &self,
        twist: Bits,
        isogeny: &Isogeny,
        tools: &Tools,
    ) -> Result<BinaryQuartic, Setback> {
        let rows = self.squares.each_ref().map(|[l2, _, m2, y]| [l2, m2, y].map(Integer::clone));
        let dual = cofactors(rows.each_ref().map(|row| &row[..]));
        let content = Integer::from(vector::content(dual.iter().flatten()));
        let class = isogeny.places.class(&(vector::dot(&rows[0], &dual[0]) * &content).into());
        let factor = isogeny.places.number(twist ^ class);
        let [for_l, for_m] =
            [0, 1].map(|j| dual.each_ref().map(|row| (&row[j]).div_exact(&content) * &factor));
        let conic = Symmetric::from_fn(3, |i, j| match (i.min(j), i.max(j)) {
            (0, 1) => for_l[1].clone(),
            (2, 2) => Integer::from(-2),
            (_, 2) => Integer::from(0),
            _ => &for_l[2 * i] << 1u32,
        });
        let coordinates = parametrize(&conic, &tools.zero(&conic)?).transposed();
        let [s, t] = [0, 1].map(|i| coordinates.row(i));
        let monomials = [product(s, s), product(s, t), product(t, t)];
        let coefficient =
            |k: usize| for_m.iter().zip(&monomials).map(|(c, form)| c * &form[k]).sum();
        let quartic = BinaryQuartic::new(std::array::from_fn(coefficient));
        let model = QuarticModel::reduced(&quartic, tools.factorizer()).expect("a cover is smooth");
        Ok(model.quartic().clone())
    }
}
