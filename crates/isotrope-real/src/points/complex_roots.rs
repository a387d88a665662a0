//! Approximate nonreal roots, found one at a time by making `|f|` small. Nothing here is
//! certified: the caller checks what it builds from them.

use isotrope_control::checkpoint;
use malachite::Float;

use super::complex::Complex;
use super::float;
use crate::IntegerPolynomial;

/// The last bits of a value, which the rounding errors of an evaluation may fill.
const NOISY_BITS: i64 = 8;

/// Around a saddle, `|f|` falls in about half of all directions. The circles halve in radius, from
/// twice the estimated one to a quarter of it.
const POINTS_PER_CIRCLE: i64 = 8;
const CIRCLES: i64 = 4;

/// One root from each conjugate pair, given all the real roots of a squarefree polynomial.
pub(super) fn complex_roots(
    polynomial: &IntegerPolynomial,
    real_roots: impl Iterator<Item = Float>,
    precision: u64,
) -> impl Iterator<Item = Complex> {
    let coefficients = polynomial.coefficients_asc().iter().rev();
    let mut f: Vec<Complex> = coefficients.map(|c| Complex::real(float(c, precision))).collect();
    for root in real_roots {
        divide_out(&mut f, &Complex::real(root));
    }
    std::iter::from_fn(move || {
        if f.len() <= 2 {
            return None;
        }
        let root = descend(&f, precision);
        divide_out(&mut f, &root);
        divide_out(&mut f, &root.conjugate());
        Some(root)
    })
}

/// Replaces `f`, whose leading coefficient comes first, by its quotient by `x − z`. Returns `f(z)`.
fn divide_out(f: &mut Vec<Complex>, z: &Complex) -> Complex {
    checkpoint();
    for k in 1..f.len() {
        f[k] = &f[k - 1] * z + &f[k];
    }
    f.pop().unwrap_or(Complex::ZERO)
}

/// The coefficients of `f(z + h)` in `h`, from the constant up.
fn taylor(f: &[Complex], z: &Complex) -> impl Iterator<Item = Complex> {
    let mut rest = f.to_vec();
    (0..f.len()).map(move |_| divide_out(&mut rest, z))
}

/// The lowest point seen on the surface `|f|²`.
struct Lowest {
    z: Complex,
    height: Float,
}

impl Lowest {
    fn consider(&mut self, f: &[Complex], z: Complex) {
        checkpoint();
        let height = f.iter().fold(Complex::ZERO, |value, c| &value * &z + c).norm();
        if height < self.height {
            *self = Self { z, height };
        }
    }
}

/// Walks downhill on `|f|`, whose only local minima are roots.
fn descend(f: &[Complex], precision: u64) -> Complex {
    let mut lowest = Lowest { z: Complex::ZERO, height: f[f.len() - 1].norm() };
    // The powers of (3 + 4i)/5 spread evenly round the circle.
    let fifth = |k: u8| float(&k.into(), precision) / Float::from(5u8);
    let turn = Complex { re: fifth(3), im: fifth(4) };
    let mut direction = turn.clone();
    for _ in 0..precision {
        let (z, height) = (lowest.z.clone(), lowest.height.clone());
        let mut expansion = taylor(f, &z);
        let mut a: Vec<Complex> = expansion.by_ref().take(3).collect();
        let newton = &a[0] / &a[1];
        if z.exponent().is_some_and(|size| {
            newton.exponent().is_some_and(|e| e < size + NOISY_BITS - precision as i64)
        }) {
            break;
        }
        // Newton's step for f/f′ goes straight to a cluster, which it sees as one simple root.
        let schroeder = &a[0] / &(&a[1] - (&newton * &a[2]).shifted(1));
        lowest.consider(f, &z - newton);
        lowest.consider(f, &z - schroeder);
        if lowest.height < (&height >> 1u8) {
            continue;
        }
        // Near a saddle, search circles at the distance where some term first rivals the constant.
        a.extend(expansion);
        let reach = |k: usize| Some((a[0].exponent()? - a[k].exponent()?).div_euclid(k as i64));
        let Some(radius) = (1..a.len()).filter_map(reach).min() else { break };
        for attempt in 0..CIRCLES * POINTS_PER_CIRCLE {
            direction = &direction * &turn;
            lowest.consider(f, direction.shifted(radius + 1 - attempt / POINTS_PER_CIRCLE) + &z);
        }
        if lowest.height == height {
            break;
        }
    }
    lowest.z
}
