//! An ellipse that meets few rows of the lattice, and so needs no factoring.

use isotrope_poly::quadratic::integer_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::FloorSqrt;
use malachite::base::num::logic::traits::SignificantBits;

use super::centre::Centred;
use super::frame::Point;

/// The most rows on each side of the centre. They cost about as much as one primality test.
const MOST_ROWS: i64 = 128;

/// The solutions of a definite equation whose sides have one sign, if it is thin and N is too long
/// to be factored at once. As 4aN = (2ax + by)² + |D|y², the rows have y² ≤ 4aN/|D|.
pub(super) fn points(equation: &Centred) -> Option<Vec<Point>> {
    let discriminant = equation.form.discriminant();
    let bits = equation.value.significant_bits();
    if bits <= 64 || bits > discriminant.significant_bits() + 64 {
        return None;
    }
    let mut form = equation.form.clone();
    let basis = form.reduce();
    let rows = (((&form.a * &equation.value) << 2u32) / -discriminant).floor_sqrt();
    let rows = i64::try_from(&rows).ok().filter(|rows| *rows <= MOST_ROWS)?;
    let mut points = Vec::new();
    for y in (-rows..=rows).map(Integer::from) {
        let in_x = [&form.c * &y * &y - &equation.value, &form.b * &y, form.a.clone()];
        for x in integer_roots(&in_x) {
            points.extend(equation.point(&basis.apply(&[x, y.clone()])));
        }
    }
    Some(points)
}
