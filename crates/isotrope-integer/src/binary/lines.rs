//! The integer points of a line.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivisibleBy, ExtendedGcd};
use malachite::base::num::basic::traits::{One, Zero};

use super::family::Polynomials;
use super::frame::Frame;
use super::quadratic;

/// The solutions of ax + by = c in a frame, if there are any, with a short one at t = 0. One of a
/// and b is not zero.
pub(super) fn line([a, b, c]: [&Integer; 3], frame: &Frame) -> Option<Polynomials> {
    let (gcd, x, y) = a.extended_gcd(b);
    let gcd = Integer::from(gcd);
    if !c.divisible_by(&gcd) {
        return None;
    }
    let start = [x, y].map(|x| x * c / &gcd);
    let direction = [b / &gcd, -a / &gcd];
    let mut line = Polynomials::new(frame, [&start, &direction, &[Integer::ZERO; 2]]);
    let falls = line.coordinates.iter().find(|f| f[1] != 0).is_some_and(|f| f[1] < 0);
    let step = if falls { -Integer::ONE } else { Integer::ONE };
    let shift = line.short_parameter();
    for f in &mut line.coordinates {
        *f = quadratic::substitute(f, &shift, &step);
    }
    Some(line)
}
