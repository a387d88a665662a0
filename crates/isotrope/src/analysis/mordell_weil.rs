//! The rational points of a curve's Jacobian, as far as descent finds them.

use isotrope_curve::{BinaryQuartic, EllipticCurve, Jacobian, JacobianMap, Point, Refusal};
use isotrope_matrix::{RationalMatrix, vector};
use malachite::base::num::arithmetic::traits::{CheckedRoot, Pow, Square};
use malachite::base::num::logic::traits::SignificantBits;

use crate::{Effort, Integer, Options, Rational, Symmetric};

/// The height of the search for generators, unless the options set one. It takes some tens of
/// milliseconds on each 4-covering, and finds points with about a hundred digits.
const HEIGHT: u64 = 1 << 25;

/// A longer cofactor of the discriminant gets only a quick factoring. This many bits take a tenth of a
/// second.
const FACTORED_BITS: u64 = 160;

/// The group of rational points of [`Curve::jacobian`](super::Curve::jacobian). A point is `[x, y]`
/// on that equation.
///
/// ```
/// use isotrope::analysis::{Analysis, analyze};
/// use isotrope::{Form, Options, Problem};
///
/// let area_5 = Problem::new(vec![Form::diagonal([1, -1, 0, 5])?, Form::diagonal([1, 0, -1, -5])?])?;
/// let Analysis::Pencil(pencil) = analyze(&area_5, 10, &Options::new())? else { unreachable!() };
/// let group = pencil.curve().unwrap().mordell_weil().unwrap();
/// assert_eq!((group.rank_bounds(), group.torsion_structure()), ([1, 1], vec![2, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MordellWeil {
    torsion: Vec<[Rational; 2]>,
    has_full_two_torsion: bool,
    generators: Vec<[Rational; 2]>,
    rank_bounds: [usize; 2],
    member: [Symmetric; 2],
    quotient: [[Integer; 5]; 2],
}

impl MordellWeil {
    /// `equation` is a Weierstrass equation of the Jacobian of `forms`.
    pub(super) fn new(
        forms: [&Symmetric; 2],
        equation: &[Integer; 5],
        options: &Options,
    ) -> Result<Self, Refusal> {
        // The rest of an analysis must not wait for this part, so a deadline lifts neither bound.
        let quick = options.solver.clone().effort(Effort::Quick);
        let mut jacobian = match Jacobian::of_pair(forms, &quick) {
            Err(Refusal::Unfactored { cofactor })
                if cofactor.significant_bits() <= FACTORED_BITS =>
            {
                Jacobian::of_pair(forms, &options.solver)?
            }
            outcome => outcome?,
        };
        jacobian.search(options.finite_height().unwrap_or(HEIGHT));
        let change = Change::new(jacobian.curve(), equation);
        let moved = |points: &[Point]| {
            points.iter().filter_map(|point| change.of_point(point)).collect::<Vec<_>>()
        };
        let mut torsion = moved(jacobian.torsion());
        torsion.sort_unstable();
        let of_order_two =
            jacobian.torsion().iter().filter_map(Point::coordinates).filter(|[_, y]| *y == 0);
        let map = JacobianMap::new(forms, jacobian.curve()).expect("it is the pair's Jacobian");
        Ok(Self {
            torsion,
            has_full_two_torsion: of_order_two.count() == 3,
            generators: moved(jacobian.generators()),
            rank_bounds: jacobian.rank_bounds(),
            member: map.member().clone(),
            quotient: change.of_quotient(map.quotient().each_ref().map(|form| form.coefficients())),
        })
    }

    /// The points of finite order other than the one at infinity, in ascending order.
    pub fn torsion(&self) -> &[[Rational; 2]] {
        &self.torsion
    }

    /// The orders of the torsion's one or two cyclic factors, the larger first.
    pub fn torsion_structure(&self) -> Vec<usize> {
        let order = self.torsion.len() + 1;
        if self.has_full_two_torsion { vec![order / 2, 2] } else { vec![order] }
    }

    /// Independent points of infinite order. If the rank is proved, they and the torsion generate a
    /// subgroup of odd index.
    pub fn generators(&self) -> &[[Rational; 2]] {
        &self.generators
    }

    /// The least and the greatest rank that is possible. If they are equal, the rank is proved.
    pub fn rank_bounds(&self) -> [usize; 2] {
        self.rank_bounds
    }

    /// The quadratic forms s and t, in homogeneous coordinates. At a point of the pair, `s·Q0 + t·Q1`
    /// is the member that holds the tangent.
    pub fn map_parameters(&self) -> &[Symmetric; 2] {
        &self.member
    }

    /// The numerator and the denominator of x under the pair's map of degree 16 to the Jacobian, as
    /// quartics in [s and t](Self::map_parameters), from the coefficient of t⁴ up.
    pub fn map_quotient(&self) -> &[[Integer; 5]; 2] {
        &self.quotient
    }
}

/// The isomorphism `x = u²·X + r` and `2y + a₁x + a₃ = 2u³·Y`, from `Y² = X³ + aX² + bX` to a
/// Weierstrass equation.
struct Change {
    u: Rational,
    r: Rational,
    a1: Rational,
    a3: Rational,
}

impl Change {
    fn new(curve: &EllipticCurve, equation: &[Integer; 5]) -> Self {
        let [a1, a2, a3, a4, a6] = equation;
        // Completing the square leaves (2y + a₁x + a₃)² = 4x³ + b₂x² + 2b₄x + b₆.
        let b2 = a1.square() + (a2 << 2u32);
        let b4 = a1 * a3 + (a4 << 1u32);
        let b6 = a3.square() + (a6 << 2u32);
        let target = [b6, b4 << 1u32, b2.clone(), 4.into(), 0.into()];
        let source = [0.into(), curve.b() << 2u32, curve.a() << 2u32, 4.into(), 0.into()];
        let [above, below] = [target, source].map(|cubic| BinaryQuartic::new(cubic).discriminant());
        let ratio = Rational::from_integers(above, below);
        let u = ratio.checked_root(12u64).expect("the curves are isomorphic");
        let scaled_b2 = (&u).square() * Rational::from(curve.a() << 2u32);
        let r = (scaled_b2 - Rational::from(b2)) / Rational::from(12);
        Self { u, r, a1: a1.into(), a3: a3.into() }
    }

    fn of_point(&self, point: &Point) -> Option<[Rational; 2]> {
        let [x, y] = point.coordinates()?;
        let x = (&self.u).square() * x + &self.r;
        let y = (&self.u).pow(3u64) * y - ((&self.a1 * &x + &self.a3) >> 1u32);
        Some([x, y])
    }

    fn of_quotient(&self, [above, below]: [&[Integer; 5]; 2]) -> [[Integer; 5]; 2] {
        let entry = |row: usize, k: usize| match row {
            0 => {
                (&self.u).square() * Rational::from(&above[k]) + &self.r * Rational::from(&below[k])
            }
            _ => Rational::from(&below[k]),
        };
        let (cleared, _) = RationalMatrix::from_fn(2, 5, entry).clear_denominators();
        let entries = vector::primitive(cleared.entries().to_vec());
        [0, 5].map(|start| std::array::from_fn(|k| entries[start + k].clone()))
    }
}

#[cfg(test)]
mod tests {
    use isotrope_pair::curve::CurveInvariants;

    use super::*;

    #[test]
    fn points_and_images_are_on_the_minimal_equation() {
        // The second has a minimal equation with a₁ = 1.
        let cases = [
            ((5, -5), [41, 49, 31, 12], 1, 4),
            ((81, 256), [12, 15, 20, 1], 0, 16),
            ((-9, 16), [3, 0, 5, 1], 0, 8),
        ];
        for ((m, n), point, rank, order) in cases {
            let forms = [Symmetric::diagonal([1, -1, 0, m]), Symmetric::diagonal([1, 0, -1, n])];
            let equation = CurveInvariants::new(forms.each_ref()).unwrap().jacobian().unwrap();
            let group = MordellWeil::new(forms.each_ref(), &equation, &Options::new()).unwrap();
            assert_eq!(
                (group.rank_bounds(), group.torsion_structure()),
                ([rank; 2], vec![order / 2, 2])
            );
            let [a1, a2, a3, a4, a6] = equation.map(Rational::from);
            let cubic = |x: &Rational| ((x + &a2) * x + &a4) * x + &a6;
            for [x, y] in group.torsion().iter().chain(group.generators()) {
                assert_eq!((y + &a1 * x + &a3) * y, cubic(x));
            }
            let [s, t] =
                group.map_parameters().each_ref().map(|q| q.value(&point.map(Integer::from)));
            let [above, below] =
                group.map_quotient().clone().map(|form| BinaryQuartic::new(form).value(&s, &t));

            if below == 0 {
                assert_eq!(rank, 0);
                continue;
            }
            let x = Rational::from_integers(above, below);
            let square = (&a1 * &x + &a3).square() + (cubic(&x) << 2u32);
            assert!(square >= 0 && square.checked_root(2u64).is_some());
        }
    }
}
