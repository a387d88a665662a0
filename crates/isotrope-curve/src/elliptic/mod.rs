//! Elliptic curves with a point of order 2: the group law, and the isogeny that kills that point.

mod resolvent;
mod torsion;

use std::fmt;

use isotrope_control::checkpoint;
use isotrope_pair::curve::BinaryQuartic;
use isotrope_poly::quadratic::square_root;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivExact, Square};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;
use malachite_q::Rational;

/// The curve `y² = x³ + a·x² + b·x`, on which `(0, 0)` has order 2.
///
/// ```
/// use isotrope_curve::EllipticCurve;
///
/// let curve = EllipticCurve::new(0.into(), (-25).into()).unwrap();
/// let point = curve.point_at(&(-4).into()).unwrap();
/// assert_eq!(curve.add(&point, &point).to_string(), "(1681/144, -62279/1728)");
/// assert_eq!(curve.torsion().len(), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EllipticCurve {
    a: Integer,
    b: Integer,
}

/// A rational point of an [`EllipticCurve`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(Option<[Rational; 2]>);

impl Point {
    /// The point at infinity, which is the zero of the group.
    pub const ZERO: Self = Self(None);

    /// `[x, y]`, unless the point is at infinity.
    pub fn coordinates(&self) -> Option<&[Rational; 2]> {
        self.0.as_ref()
    }

    /// The inverse in the group.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self(self.0.as_ref().map(|[x, y]| [x.clone(), -y]))
    }

    pub(crate) fn x(&self) -> Option<&Rational> {
        self.0.as_ref().map(|[x, _]| x)
    }

    /// The length of `x`, which grows as the height does.
    pub(crate) fn bits(&self) -> u64 {
        self.x().map_or(0, SignificantBits::significant_bits)
    }

    /// The same point on the curve that [`EllipticCurve::shifted`] gives.
    pub(crate) fn shifted(&self, origin: &Integer) -> Self {
        Self(self.0.as_ref().map(|[x, y]| [x - Rational::from(origin), y.clone()]))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some([x, y]) => write!(f, "({x}, {y})"),
            None => f.write_str("O"),
        }
    }
}

impl EllipticCurve {
    /// The curve with these coefficients, unless it is singular.
    pub fn new(a: Integer, b: Integer) -> Option<Self> {
        let curve = Self { a, b };
        if curve.b == 0 || curve.isogenous().b == 0 { None } else { Some(curve) }
    }

    /// The Jacobian of `y² = g`, if that curve is smooth and its Jacobian has a point of order 2.
    /// Nothing is factored, so the coefficients need not be the least possible.
    pub fn of_quartic(g: &BinaryQuartic) -> Option<Self> {
        if g.discriminant() == 0 {
            return None;
        }
        let i = g.i();
        let root = resolvent::integer_root(&i, &g.j())?;
        let b = ((&root).square() - i).div_exact(Integer::from(3));
        Self::new(-root, b)
    }

    /// The coefficient of `x²`.
    pub fn a(&self) -> &Integer {
        &self.a
    }

    /// The coefficient of `x`.
    pub fn b(&self) -> &Integer {
        &self.b
    }

    /// The point with this `x` and with `y ≥ 0`, if it is rational.
    pub fn point_at(&self, x: &Rational) -> Option<Point> {
        let y = rational_root(&(self.quadratic(x) * x))?;
        Some(Point(Some([x.clone(), y])))
    }

    /// The point with `x = above/below` and with `y ≥ 0`, which may be at infinity.
    pub(crate) fn point_at_quotient(&self, above: Integer, below: Integer) -> Option<Point> {
        if below == 0 {
            return if above == 0 { None } else { Some(Point::ZERO) };
        }
        self.point_at(&Rational::from_integers(above, below))
    }

    /// The sum of two points of this curve.
    pub fn add(&self, first: &Point, second: &Point) -> Point {
        let Some([x1, y1]) = &first.0 else { return second.clone() };
        let Some([x2, y2]) = &second.0 else { return first.clone() };
        let a = Rational::from(&self.a);
        let slope = if x1 != x2 {
            (y2 - y1) / (x2 - x1)
        } else if y1 == y2 && *y1 != 0 {
            ((Rational::from(3) * x1 + (&a << 1u32)) * x1 + Rational::from(&self.b)) / (y1 << 1u32)
        } else {
            return Point::ZERO;
        };
        let x = (&slope).square() - a - x1 - x2;
        let y = slope * (x1 - &x) - y1;
        Point(Some([x, y]))
    }

    /// Each of `points`, plus `step`.
    pub(crate) fn translates(&self, points: &[Point], step: &Point) -> Vec<Point> {
        points.iter().inspect(|_| checkpoint()).map(|point| self.add(point, step)).collect()
    }

    /// `x² + a·x + b`.
    fn quadratic(&self, x: &Rational) -> Rational {
        (x + Rational::from(&self.a)) * x + Rational::from(&self.b)
    }

    /// The `x` of the points of order 2, starting with 0.
    pub(crate) fn kernels(&self) -> Vec<Integer> {
        match square_root(&self.isogenous().b) {
            Some(root) => vec![Integer::ZERO, (&root - &self.a) >> 1u32, (-root - &self.a) >> 1u32],
            None => vec![Integer::ZERO],
        }
    }

    /// The same curve, with the point `(origin, 0)` moved to `(0, 0)`.
    pub(crate) fn shifted(&self, origin: &Integer) -> Self {
        let a = &self.a + Integer::from(3) * origin;
        Self { b: &self.b + (&a + &self.a) * origin, a }
    }

    /// The quotient by `(0, 0)`.
    pub(crate) fn isogenous(&self) -> Self {
        Self { a: -(&self.a << 1u32), b: (&self.a).square() - (&self.b << 2u32) }
    }

    /// The image, up to sign, of the point of the [`isogenous`](Self::isogenous) curve with this `x`.
    pub(crate) fn image_of_isogenous(&self, x: &Rational) -> Option<Point> {
        if *x == 0 {
            return Some(Point::ZERO);
        }
        self.point_at(&(self.isogenous().quadratic(x) / (x << 2u32)))
    }

    /// The `x` of the rational points of the isogenous curve that map to a point with this `x`.
    pub(crate) fn preimages(&self, x: &Rational) -> Option<[Rational; 2]> {
        rational_root(x)?;
        let root = rational_root(&self.quadratic(x))? << 1u32;
        let middle = Rational::from(&self.a) + (x << 1u32);
        Some([&middle + &root, middle - root])
    }

    /// The `x` of the rational points whose doubles have this `x`.
    pub(crate) fn halves(&self, x: &Rational) -> Vec<Rational> {
        let Some(between) = self.preimages(x) else { return Vec::new() };
        // The second quotient is this curve, with x multiplied by 4.
        let isogenous = self.isogenous();
        between.iter().filter_map(|x| isogenous.preimages(x)).flatten().map(|x| x >> 2u32).collect()
    }
}

/// The square root that is not negative, if `x` is a square.
pub(crate) fn rational_root(x: &Rational) -> Option<Rational> {
    if *x < 0 { None } else { x.checked_sqrt() }
}
