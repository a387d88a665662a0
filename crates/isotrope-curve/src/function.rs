//! The function on a torsor whose square root gives its double covers, and its local values.
//!
//! A local point is `[l, m, y]` on `y² = g(l, m)`, or `[l, m, y, σ]` on a double cover, where
//! `σ = εs` is a square root of `εu₁`. The integers `l` and `m` are exact. Over ℚₚ, `y` and `σ` are
//! near enough to roots for Hensel's lemma. Over ℝ they are ±1, the signs of the roots.

use isotrope_arith::Place;
use isotrope_arith::square_class::{Class, class_of};
use isotrope_matrix::Symmetric;
use isotrope_matrix::vector::{self, dot};
use isotrope_pair::curve::BinaryQuartic;
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::covering::monomials;
use crate::field_conic::Squares;
use crate::local::{adic_root, samples, valuation};
use crate::surd::{Surd, product_sign, sum_sign};

/// A function whose divisor is twice another.
pub(crate) enum Function<'a> {
    /// A linear form in `(l², lm, m², y)`, on the quartic.
    Tangent(&'a [Integer; 4]),
    /// A quadratic form in `(l, m, s, t)`, on the cover `squares = twist·(s², st, t²)`.
    Norm { squares: &'a Squares, twist: &'a Integer, form: &'a Symmetric },
}

/// The function above one `(l : m)`. Up to a square it is `constant + slope·σ`, with `r = y`.
struct Value {
    y_squared: Integer,
    constant: Surd,
    cover: Option<OnCover>,
}

struct OnCover {
    slope: Surd,
    sigma_squared: Surd,
}

impl Function<'_> {
    /// The class of the function at a local point. `None` unless it is a point, and is precise enough
    /// to show that the value is not zero and what its class is.
    pub(crate) fn class_at(
        &self,
        g: &BinaryQuartic,
        at: &Place,
        point: &[Integer],
    ) -> Option<Class> {
        let [l, m, roots @ ..] = point else { return None };
        self.value([l, m], g.value(l, m)).class(at, roots)
    }

    /// A local point and the class there. There must be one.
    pub(crate) fn sample(&self, g: &BinaryQuartic, at: &Place) -> Option<(Vec<Integer>, Class)> {
        samples(g.coefficients(), at).find_map(|[l, m]| {
            let y_squared = g.value(&l, &m);
            if !is_nonzero_square(&y_squared, at) {
                return None;
            }
            let value = self.value([&l, &m], y_squared);
            let (roots, class) = match at {
                Place::Finite(p) => value.adic_roots(at, p.get())?,
                _ => value.real_roots()?,
            };
            Some(([l, m].into_iter().chain(roots).collect(), class))
        })
    }

    fn value(&self, [l, m]: [&Integer; 2], y_squared: Integer) -> Value {
        let monomials = monomials([l, m]);
        let linear = |form: &[Integer; 4]| Surd::new(dot(form, &monomials), form[3].clone());
        let (squares, twist, form) = match *self {
            Self::Tangent(form) => return Value { y_squared, constant: linear(form), cover: None },
            Self::Norm { squares, twist, form } => (squares, twist, form),
        };
        // Put s = u₁/σ and t = u₂/σ, and multiply by σ² = εu₁.
        let [u1, u2, u3] = squares.each_ref().map(linear);
        let row = |i: usize| &form[(i, 0)] * l + &form[(i, 1)] * m;
        let even = Surd::from((row(0) * l + row(1) * m) * twist)
            + u1.scaled(&form[(2, 2)])
            + u2.scaled(&(&form[(2, 3)] << 1u32))
            + u3.scaled(&form[(3, 3)]);
        let constant = even.times(&u1, &y_squared);
        let slope = (u1.scaled(&row(2)) + u2.scaled(&row(3))).scaled(&2.into());
        let cover = Some(OnCover { slope, sigma_squared: u1.scaled(twist) });
        Value { y_squared, constant, cover }
    }
}

impl Value {
    fn class(&self, at: &Place, roots: &[Integer]) -> Option<Class> {
        if roots.len() != 1 + usize::from(self.cover.is_some()) {
            return None;
        }
        match at {
            Place::Finite(p) => self.adic_class(at, p.get(), roots),
            _ => self.real_class(roots),
        }
    }

    fn real_class(&self, signs: &[Integer]) -> Option<Class> {
        let d = &self.y_squared;
        if *d <= 0 || signs.iter().any(|sign| *sign.unsigned_abs_ref() != 1u32) {
            return None;
        }
        let sign_of = |x: &Surd| x.sign(d, signs[0].sign());
        let mut sign = sign_of(&self.constant);
        if let Some(OnCover { slope, sigma_squared }) = &self.cover {
            if sign_of(sigma_squared).is_le() {
                return None;
            }
            let squares = || {
                let second = slope.times(slope, d).times(sigma_squared, d);
                sign_of(&(self.constant.times(&self.constant, d) - second))
            };
            sign = sum_sign(sign, product_sign(sign_of(slope), signs[1].sign()), squares);
        }
        if sign.is_eq() { None } else { Some(Class::from(sign.is_lt())) }
    }

    fn adic_class(&self, at: &Place, p: &Natural, roots: &[Integer]) -> Option<Class> {
        let y = &roots[0];
        let mut digits = digits_of_root(y, &self.y_squared, u64::MAX, p)?;
        let mut value = self.constant.at(y);
        if let Some(cover) = &self.cover {
            digits = digits_of_root(&roots[1], &cover.sigma_squared.at(y), digits, p)?;
            value += cover.slope.at(y) * &roots[1];
        }
        if shows_class(&value, digits, p) { Some(class_of(&value, at)) } else { None }
    }

    fn real_roots(&self) -> Option<(Vec<Integer>, Class)> {
        [1, -1].into_iter().find_map(|sign| {
            let mut signs = vec![Integer::from(sign)];
            signs.extend(self.cover.iter().map(|_| Integer::from(1)));
            let class = self.real_class(&signs)?;
            Some((signs, class))
        })
    }

    /// Doubles the precision until the class shows. It gives up where the value seems to be zero.
    fn adic_roots(&self, at: &Place, p: &Natural) -> Option<(Vec<Integer>, Class)> {
        let sizes = [&self.constant.rational, &self.constant.radical, &self.y_squared];
        let most_bits =
            64 + 4 * sizes.map(|n| vector::bits(std::slice::from_ref(n))).iter().sum::<u64>();
        let mut digits = if *p == 2u32 { 8 } else { 1 };
        let mut signs = vec![1, -1];
        while !signs.is_empty() && (digits - 1) * p.significant_bits() <= most_bits {
            let root = adic_root(&self.y_squared, p, digits)?;
            for sign in std::mem::take(&mut signs) {
                let mut roots = vec![&root * Integer::from(sign)];
                if let Some(cover) = &self.cover {
                    let square = cover.sigma_squared.at(&roots[0]);
                    if is_nonzero_square(&square, at) {
                        roots.push(adic_root(&square, p, digits)?);
                    } else if shows_class(&square, digits + valuation(&root, p), p) {
                        continue;
                    }
                }
                if let Some(class) = self.class(at, &roots) {
                    return Some((roots, class));
                }
                signs.push(sign);
            }
            digits *= 2;
        }
        None
    }
}

/// The digits in which `root` agrees with a true root of a number, of which `square` has `known` digits.
fn digits_of_root(root: &Integer, square: &Integer, known: u64, p: &Natural) -> Option<u64> {
    if *root == 0 {
        return None;
    }
    let loss = valuation(&(root << 1u32), p);
    let agreement = valuation(&(root * root - square), p).min(known);
    if agreement > 2 * loss { Some(agreement - loss) } else { None }
}

/// Whether every number that agrees with `n` in so many digits has its square class.
fn shows_class(n: &Integer, digits: u64, p: &Natural) -> bool {
    *n != 0 && valuation(n, p) + if *p == 2u32 { 3 } else { 1 } <= digits
}

fn is_nonzero_square(n: &Integer, at: &Place) -> bool {
    *n != 0 && class_of(n, at) == 0
}
