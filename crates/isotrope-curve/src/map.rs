//! The map of degree 16 from a pair to its Jacobian.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::curve::BinaryQuartic;
use malachite::Integer;

use crate::covering::Covering;
use crate::elliptic::{EllipticCurve, Point};

/// The map from a smooth pair to its Jacobian, up to sign: `x = numerator(s, t)/denominator(s, t)`,
/// where `s·Q₀ + t·Q₁` is the member that holds the tangent at the point. It needs no rational point.
///
/// ```
/// use isotrope_curve::{EllipticCurve, JacobianMap, Symmetric};
///
/// let forms = [Symmetric::diagonal([1, -1, 0, 5]), Symmetric::diagonal([1, 0, -1, -5])];
/// let curve = EllipticCurve::new(0.into(), (-25).into()).unwrap();
/// let map = JacobianMap::new(forms.each_ref(), &curve).unwrap();
/// let image = map.image(&[41, 49, 31, 12].map(Into::into)).unwrap();
/// assert!(!curve.torsion().contains(&image));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JacobianMap {
    curve: EllipticCurve,
    member: [Symmetric; 2],
    quotient: [BinaryQuartic; 2],
}

impl JacobianMap {
    /// `None` unless the pair is smooth and `curve` is its Jacobian.
    pub fn new(forms: [&Symmetric; 2], curve: &EllipticCurve) -> Option<Self> {
        let both = vector::primitive(
            Covering::new(BinaryQuartic::of_pencil(forms)?, curve)?.map().concat(),
        );
        let quotient = [0, 5]
            .map(|start| BinaryQuartic::new(std::array::from_fn(|k| both[start + k].clone())));
        Some(Self { curve: curve.clone(), member: tangent_member(forms), quotient })
    }

    /// The quadratic forms `s` and `t`.
    pub fn member(&self) -> &[Symmetric; 2] {
        &self.member
    }

    /// The numerator and the denominator of `x`.
    pub fn quotient(&self) -> &[BinaryQuartic; 2] {
        &self.quotient
    }

    /// The image of a rational point of the pair, with `y ≥ 0`. For another vector the result has no
    /// meaning, and is mostly `None`.
    pub fn image(&self, point: &[Integer]) -> Option<Point> {
        if point.len() != 4 {
            return None;
        }
        let [s, t] = self.member.each_ref().map(|form| form.value(point));
        let [above, below] = self.quotient.each_ref().map(|form| form.value(&s, &t));
        self.curve.point_at_quotient(above, below)
    }
}

/// The weights of the member that holds the tangent at a point: `Q₀·adj(Q₁)·Q₀` and `−Q₁·adj(Q₀)·Q₁`.
pub(crate) fn tangent_member([first, second]: [&Symmetric; 2]) -> [Symmetric; 2] {
    let s = adjugate(second).restrict(first.matrix());
    let t = adjugate(first).restrict(second.matrix());
    let entries =
        s.matrix().entries().iter().cloned().chain(t.matrix().entries().iter().map(|x| -x));
    let entries = vector::primitive(entries.collect());
    [0, 16].map(|start| Symmetric::from_fn(4, |i, j| entries[start + 4 * i + j].clone()))
}

fn adjugate(form: &Symmetric) -> Symmetric {
    let without = |k: usize| (0..4).filter(|&i| i != k).collect::<Vec<_>>();
    Symmetric::from_fn(4, |i, j| {
        let minor = IntegerMatrix::determinant(&form.matrix().submatrix(&without(i), &without(j)));
        if (i + j) % 2 == 0 { minor } else { -minor }
    })
}
