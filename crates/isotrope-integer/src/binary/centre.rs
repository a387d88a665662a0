//! An equation whose discriminant is not zero, about its centre.

use isotrope_matrix::vector;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, ExtendedGcd, Mod, Square};
use malachite::base::num::basic::traits::Zero;

use super::form::{Basis, Form, Vector};
use super::frame::{Frame, Point};

/// The equation A(z) = N. The solutions sought are the integer points among the images of its own.
pub(super) struct Centred {
    /// Primitive.
    pub(super) form: Form,
    pub(super) value: Integer,
    /// From z to the plane's coordinates. Its origin is the centre.
    pub(super) frame: Frame,
    /// From the plane's coordinates to the caller's.
    pub(super) embedding: Frame,
}

impl Centred {
    /// With the centre at x₀, the equation q(x) + l·x + f = 0 reads q(x − x₀) = q(x₀) − f, and x − x₀
    /// lies in the lattice ℤ² + ℤx₀. Returns `None` if the values of q there miss the right side.
    pub(super) fn new(q: &Form, [d, e]: &Vector, f: &Integer, embedding: Frame) -> Option<Self> {
        let x = ((&q.c * d) << 1u32) - &q.b * e;
        let y = ((&q.a * e) << 1u32) - &q.b * d;
        // The first entry of a primitive vector is positive.
        let lowest = vector::primitive(vec![q.discriminant(), x, y]);
        let [k, x, y] = <[Integer; 3]>::try_from(lowest).expect("there are three");
        let (gcd, multiplier, _) = (&x).extended_gcd(&k);
        let gcd = Integer::from(gcd);
        let height = (&k).div_exact(&gcd);
        let lattice = Basis([[gcd, (multiplier * &y).mod_op(&height)], [Integer::ZERO, height]]);
        let centre = [x, y];
        let value = q.value(&centre) - f * (&k).square();
        let frame = Frame { origin: centre.to_vec(), denominator: k, ..Frame::standard() };
        Self { form: q.clone(), value, frame, embedding }.on_sublattice(&lattice)
    }

    /// The equation on a sublattice, divided by the form's content there, if that divides N.
    pub(super) fn on_sublattice(self, basis: &Basis) -> Option<Self> {
        let Self { form, value, frame, embedding } = self.on(basis);
        let content = form.content();
        if !value.unsigned_abs_ref().divisible_by(&content) {
            return None;
        }
        let value = value.div_exact(Integer::from(&content));
        Some(Self { form: form.divided(&content), value, frame, embedding })
    }

    /// The equation in another basis.
    pub(super) fn on(self, basis: &Basis) -> Self {
        Self { form: self.form.on(basis), frame: self.frame.on(basis), ..self }
    }

    /// The caller's point for `z`, if it is an integer point of the plane.
    pub(super) fn point(&self, z: &Vector) -> Option<Point> {
        self.embedding.point(&self.frame.point(z)?)
    }

    /// The caller's points for `z` and its negative.
    pub(super) fn opposite_points(&self, z: &Vector) -> Vec<Point> {
        self.point(z).into_iter().chain(self.point(&[-&z[0], -&z[1]])).collect()
    }
}
