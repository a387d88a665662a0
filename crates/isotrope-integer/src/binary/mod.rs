//! One equation in two unknowns, solved completely.
//!
//! Let D = b² − 4ac be the discriminant of ax² + bxy + cy² + dx + ey + f. If D = 0 the curve is a
//! parabola or parallel lines. Otherwise moving its centre to the origin leaves A(z) = N for a
//! binary form A. One number is factored, and a choice at each of its primes makes a *branch*. The
//! branches hold different solutions, and each is solved by itself.
//!
//! | Curve | A branch is | It holds |
//! |---|---|---|
//! | Parabola | a residue class | a polynomial family |
//! | D a square | a divisor of N | up to two points |
//! | Ellipse | a sublattice on which N divides A | up to six points |
//! | Hyperbola | the same | orbits of one recurrence |

mod branches;
mod branching;
mod centre;
mod cycle;
mod divisors;
mod family;
mod form;
mod frame;
mod hyperbola;
mod lines;
mod members;
mod parabola;
mod plane;
mod quadratic;
mod solutions;
mod sublattices;
#[cfg(test)]
mod tests;
mod thin_ellipse;

pub use family::{Family, Orbit, Polynomials, Recurrence};
pub(crate) use plane::Plane;
pub(crate) use solutions::Solutions;
