//! A curve `y² = g(l, m)`, and its map of degree 4 to its Jacobian.
//!
//! The Jacobian's point of order 2 makes `g` a quadratic form in two quadratic forms `q₁` and `q₂`.
//! So is the numerator of the map, whose fibres therefore take only square roots.

use isotrope_matrix::vector::{self, combine, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::curve::BinaryQuartic;
use isotrope_poly::binary_form;
use isotrope_poly::quadratic::{self, square_root};
use isotrope_real::fraction;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CheckedRoot, DivExact, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite_q::Rational;

use crate::conic::{Triple, cofactors, complete_basis, cross};
use crate::elliptic::rational_root;
use crate::elliptic::{EllipticCurve, Point};

/// A quartic whose Jacobian is a given curve.
#[derive(Clone, Debug)]
pub(crate) struct Covering {
    quartic: BinaryQuartic,
    /// The quartic's own Jacobian has the coefficients `scale·a` and `scale²·b`.
    scale: Rational,
    /// The root `−scale·a` of the resolvent cubic.
    root: Integer,
    /// The form of rank 2 whose value at `(l², lm, m²)` is `2g`.
    cone: Symmetric,
    /// `q₁` and `q₂`, in `(l², lm, m²)`. They are a basis of the integer forms that vanish at the vertex.
    quadratics: [Triple; 2],
    /// `2g`, as a form in `q₁` and `q₂`.
    base: Symmetric,
}

pub(crate) fn monomials([l, m]: [&Integer; 2]) -> Triple {
    [l * l, l * m, m * m]
}

impl Covering {
    /// `None` unless the Jacobian of `y² = quartic` is `curve`.
    pub(crate) fn new(quartic: BinaryQuartic, curve: &EllipticCurve) -> Option<Self> {
        let scale = scale(&quartic, curve)?;
        let root = Integer::try_from(-(&scale * Rational::from(curve.a()))).ok()?;
        let [e, d, c, b, a] = quartic.coefficients();
        let corner = (c + &root).div_exact(Integer::from(3));
        let cone = Symmetric::from_fn(3, |i, j| match (i.min(j), i.max(j)) {
            (0, 0) => a << 1u32,
            (0, 1) => b.clone(),
            (0, 2) => corner.clone(),
            (1, 1) => (c - &corner) << 1u32,
            (1, 2) => d.clone(),
            _ => e << 1u32,
        });
        let row = |i: usize| cone.matrix().row(i);
        let mut kernel = [(0, 2), (0, 1), (1, 2)].into_iter().map(|(i, j)| cross(row(i), row(j)));
        let vertex = vector::primitive(kernel.find(|x| !vector::is_zero(x))?.into());
        let complement = complete_basis(&vertex);
        let [_, first, second] = cofactors([&vertex, &complement[0], &complement[1]]);
        let base = cone.restrict(&IntegerMatrix::stack(3, complement));
        Some(Self { quartic, scale, root, cone, quadratics: [first, second], base })
    }

    pub(crate) fn quartic(&self) -> &BinaryQuartic {
        &self.quartic
    }

    pub(crate) fn scale(&self) -> &Rational {
        &self.scale
    }

    /// The quadric `2g − 2y²` in `(l², lm, m², y)`: a cone over the [`conic`](Self::conic).
    pub(crate) fn cone(&self) -> Symmetric {
        self.cone.plus_square(&Integer::from(-2))
    }

    /// `2g − 2y²` in `(q₁, q₂, y)`.
    pub(crate) fn conic(&self) -> Symmetric {
        self.base.plus_square(&Integer::from(-2))
    }

    /// A linear form in `(q₁, q₂, y)`, as one in `(l², lm, m², y)`.
    pub(crate) fn expand(&self, form: &[Integer]) -> [Integer; 4] {
        let [first, second] = &self.quadratics;
        let at = |i: usize| &form[0] * &first[i] + &form[1] * &second[i];
        [at(0), at(1), at(2), form[2].clone()]
    }

    /// The quartics whose quotient is the `x` of the map: `(h + 4·root·g) / (12·scale·g)`, where
    /// `h` is the Hessian.
    pub(crate) fn map(&self) -> [Vec<Integer>; 2] {
        let g = self.quartic.coefficients();
        let hessian = self.quartic.hessian();
        let [above, below] = fraction(&self.scale);
        let numerator =
            combine(&below, hessian.coefficients(), &((&self.root * &below) << 2u32), g);
        [numerator, g.iter().map(|c| Integer::from(12) * &above * c).collect()]
    }

    /// The image on `curve`, up to sign, of a point above `(l : m)`, if those points are rational.
    pub(crate) fn image(&self, curve: &EllipticCurve, [l, m]: [&Integer; 2]) -> Option<Point> {
        square_root(&self.quartic.value(l, m))?;
        let [above, below] = self.map().map(|form| binary_form::value(&form, l, m));
        curve.point_at_quotient(above, below)
    }

    pub(crate) fn fibres(&self) -> Fibres {
        // The numerator is a multiple of the discriminant of q₂(l, m)·q₁ − q₁(l, m)·q₂.
        let [first, second] = &self.quadratics;
        let polar =
            |x: &Triple, y: &Triple| &x[1] * &y[1] - ((&x[0] * &y[2] + &x[2] * &y[0]) << 1u32);
        let discriminant =
            [polar(first, first), -(polar(first, second) << 1u32), polar(second, second)];
        let [numerator, _] = self.map();
        let compare = |point: [i32; 2]| {
            let [l, m] = point.map(Integer::from);
            let [x, y] = [first, second].map(|q| dot(q, &monomials([&l, &m])));
            [binary_form::value(&numerator, &l, &m), binary_form::value(&discriminant, &x, &y)]
        };
        let mut values = [[1, 0], [0, 1], [1, 1]].into_iter().map(compare);
        let [above, below] = values.find(|[_, below]| *below != 0).expect("a square has two roots");
        let factor = Integer::from(6) * &fraction(&self.scale)[0] * below;
        let base =
            [self.base[(1, 1)].clone(), &self.base[(0, 1)] << 1u32, self.base[(0, 0)].clone()];
        let mut forms = discriminant.map(|c| c * &above).to_vec();
        forms.extend(base.map(|c| c * &factor));
        let mut numerator = vector::primitive(forms);
        let denominator = numerator.split_off(3);
        Fibres {
            quartic: self.quartic.clone(),
            quadratics: self.quadratics.clone(),
            numerator,
            denominator,
        }
    }
}

/// The inverse of a covering's map.
#[derive(Clone, Debug)]
pub(crate) struct Fibres {
    quartic: BinaryQuartic,
    quadratics: [Triple; 2],
    /// Binary forms in `(q₁, q₂)`, whose quotient is `x`.
    numerator: Vec<Integer>,
    denominator: Vec<Integer>,
}

impl Fibres {
    /// The `(l : m)` of all the rational points that map to `point` or its inverse.
    pub(crate) fn above(&self, point: &Point) -> Vec<[Integer; 2]> {
        let [above, below] = point.x().map_or([Integer::ONE, Integer::ZERO], fraction);
        let mut parameters = Vec::new();
        for [x, y] in zeros(&combine(&below, &self.numerator, &-above, &self.denominator)) {
            let mut form = combine(&y, &self.quadratics[0], &-x, &self.quadratics[1]);
            form.reverse();
            parameters.extend(zeros(&form));
        }
        parameters.retain(|[l, m]| square_root(&self.quartic.value(l, m)).is_some());
        parameters
    }
}

/// The distinct rational zeros `(s : t)` of `c·t² + b·st + a·s²`, which is not the zero form.
fn zeros(form: &[Integer]) -> Vec<[Integer; 2]> {
    let primitive =
        |x: [Integer; 2]| vector::primitive(x.into()).try_into().expect("it has two entries");
    let mut zeros: Vec<_> = quadratic::zeros(form).into_iter().flatten().map(primitive).collect();
    zeros.dedup();
    zeros
}

/// The nonzero square `k` for which the quartic's invariants are `k²` and `k³` times the curve's.
fn scale(quartic: &BinaryQuartic, curve: &EllipticCurve) -> Option<Rational> {
    let [a, b] = [curve.a(), curve.b()];
    let curve_i = a.square() - Integer::from(3) * b;
    let curve_j = (Integer::from(9) * b - (a.square() << 1u32)) * a;
    let [i, j] = [quartic.i(), quartic.j()];
    if (i == 0) != (curve_i == 0) || (j == 0) != (curve_j == 0) {
        return None;
    }
    let scale = if j == 0 {
        rational_root(&Rational::from_integers_ref(&i, &curve_i))?
    } else if i == 0 {
        Rational::from_integers_ref(&j, &curve_j).checked_root(3u64)?
    } else {
        Rational::from_integers(j * &curve_i, &i * curve_j)
    };
    rational_root(&scale)?;
    if (&scale).square() * Rational::from(curve_i) == i { Some(scale) } else { None }
}
