//! Real algebraic numbers, correctly rounded to `f64` and to decimals.

use std::fmt;

use malachite::base::num::arithmetic::traits::{Abs, Pow, PowerOf2};
use malachite::base::num::conversion::string::options::ToSciOptions;
use malachite::base::num::conversion::traits::{RoundingFrom, ToSci};
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::RealRoot;
use crate::{Integer, Rational};

/// The significant digits that `Display` gives an irrational root: about those of an `f64`.
const DIGITS: u64 = 16;

impl RealRoot {
    /// The nearest `f64`, with ties to even. A root beyond its range gives an infinity.
    ///
    /// ```
    /// let roots = isotrope_real::real_roots(&"x^2-2".parse().unwrap());
    /// assert_eq!(roots[1].to_f64(), std::f64::consts::SQRT_2);
    /// ```
    pub fn to_f64(&self) -> f64 {
        // Half a last place above the largest finite value.
        let overflow = Rational::power_of_2(1024u64) - Rational::power_of_2(970u64);
        let nearest = |x: &Rational| match x.abs() {
            magnitude if magnitude < overflow => f64::rounding_from(magnitude, Nearest).0,
            _ => f64::INFINITY,
        };
        let (is_negative, magnitude) = self.rounded(|x| (*x < 0, nearest(x)));
        if is_negative { -magnitude } else { magnitude }
    }

    /// The value at the root of a step function that takes each value on one interval, with
    /// rational ends. Only a rational root can lie on such an end.
    fn rounded<T: PartialEq>(&self, round: impl Fn(&Rational) -> T) -> T {
        let (mut root, mut bits) = (self.clone(), 64);
        if let Some(exact) = root.to_rational() {
            return round(&exact);
        }
        loop {
            root.refine(bits);
            let value = round(&root.low);
            if value == round(&root.high) {
                return value;
            }
            bits *= 2;
        }
    }
}

/// Writes a rational root exactly, and any other as `≈` and 16 significant digits. With a
/// precision, it writes either with that many decimals. All digits are correctly rounded.
///
/// ```
/// let roots = isotrope_real::real_roots(&"3*x^3-x^2-6*x+2".parse().unwrap());
/// assert_eq!(format!("{} {}", roots[0], roots[1]), "≈-1.414213562373095 1/3");
/// assert_eq!(format!("{:.3} {:.3}", roots[0], roots[1]), "-1.414 0.333");
/// ```
impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(decimals) = f.precision() {
            let scale = Rational::from(10u32).pow(decimals as u64);
            let scaled = self.rounded(|x| Integer::rounding_from(x * &scale, Nearest).0);
            let digits = scaled.unsigned_abs_ref().to_string();
            let mut text = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
            if decimals > 0 {
                text.insert(text.len() - decimals, '.');
            }
            return f.pad_integral(self.sign().is_ge(), "", &text);
        }
        if let Some(exact) = self.to_rational() {
            return f.pad_integral(exact >= 0, "", &exact.abs().to_string());
        }
        let mut options = ToSciOptions::default();
        options.set_precision(DIGITS);
        options.set_include_trailing_zeros(true);
        f.pad(&self.rounded(|x| format!("≈{}", x.to_sci_with_options(options))))
    }
}
