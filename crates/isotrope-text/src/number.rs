//! Exact values of numerals, and arithmetic that stays within the limits.

use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::error::{Result, fault, quote};
use crate::limits;

/// The value of an optional minus and decimal digits, of any length.
pub(crate) fn integer(text: &str) -> Option<Integer> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let positive = digits.len() == text.len();
    if digits.is_empty() {
        return None;
    }
    let magnitude = if digits.len() <= 19 {
        let append = |n: u64, b: u8| b.is_ascii_digit().then(|| n * 10 + u64::from(b - b'0'));
        Natural::from(digits.bytes().try_fold(0, append)?)
    } else {
        digits.bytes().all(|b| b.is_ascii_digit()).then(|| digits.parse().ok())??
    };
    Some(Integer::from_sign_and_abs(positive, magnitude))
}

/// The longer of the numerator and the denominator.
fn bits(x: &Rational) -> u64 {
    x.numerator_ref().significant_bits().max(x.denominator_ref().significant_bits())
}

pub(crate) fn too_large<T>(spot: &str) -> Result<T> {
    fault(spot, format!("this number is too large: the limit is {} digits", limits::DIGITS))
}

/// Counts the work that a text asks for beyond its own length, so that a short one cannot take
/// hours or gigabytes.
#[derive(Default)]
pub(crate) struct Budget {
    spent: u64,
}

impl Budget {
    pub(crate) fn spend(&mut self, work: u64, spot: &str) -> Result<()> {
        self.spent = self.spent.saturating_add(work);
        if self.spent > limits::WORK {
            return fault(spot, "multiplied out, the input is too large: it passes the work limit");
        }
        Ok(())
    }

    /// Pays for having computed `x`. Numbers of a few words are free.
    pub(crate) fn admit(&mut self, x: &Rational, spot: &str) -> Result<()> {
        let bits = bits(x);
        if bits > limits::BITS {
            return too_large(spot);
        }
        let words = bits / 64;
        self.spend(words.saturating_sub(4) * (1 + words / 64), spot)
    }

    pub(crate) fn power(&mut self, base: &Rational, n: &Integer, spot: &str) -> Result<Rational> {
        if *base == 0 && *n < 0 {
            return fault(spot, "division by zero");
        }
        let fits = |n: &i64| n.unsigned_abs().saturating_mul(bits(base) - 1) <= limits::BITS;
        let Some(n) = i64::try_from(n).ok().filter(fits) else { return too_large(spot) };
        let power = base.pow(n);
        self.admit(&power, spot)?;
        Ok(power)
    }

    pub(crate) fn divide(&mut self, x: Rational, y: Rational, spot: &str) -> Result<Rational> {
        if y == 0 {
            return fault(spot, "division by zero");
        }
        let quotient = x / y;
        self.admit(&quotient, spot)?;
        Ok(quotient)
    }

    /// The value of `text`, such as `-12`, `0.1` or `2.5e-3`, which stands at `spot`.
    pub(crate) fn decimal(&mut self, text: &str, spot: &str) -> Result<Rational> {
        if text.len() > limits::DIGITS + 1 {
            return too_large(spot);
        }
        if let Some(n) = integer(text) {
            return Ok(n.into());
        }
        let Some((digits, exponent)) = scientific(text) else {
            return fault(spot, format!("{} is not a number", quote(spot)));
        };
        let scale = if exponent == 0 || digits == 0 {
            Rational::ONE
        } else {
            self.power(&Rational::from(10), &exponent, spot)?
        };
        Ok(Rational::from(digits) * scale)
    }

    /// The value of a decimal, or of two around `/` or `//`.
    pub(crate) fn fraction(&mut self, text: &str, spot: &str) -> Result<Rational> {
        let Some((above, below)) = text.split_once('/') else { return self.decimal(text, spot) };
        let above = self.decimal(above.trim_end(), spot)?;
        let below = self.decimal(below.strip_prefix('/').unwrap_or(below).trim_start(), spot)?;
        self.divide(above, below, spot)
    }
}

/// Writes a decimal as m·10^e, and returns m and e.
fn scientific(text: &str) -> Option<(Integer, Integer)> {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix('+').filter(|rest| !rest.starts_with('-')).unwrap_or(text)
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !places.bytes().all(|b| b.is_ascii_digit()) {
        return None;
    }
    let places = places.get(..places.trim_end_matches('0').len().max(1)).unwrap_or("");
    let digits = integer(&[unsigned(whole), places].concat())?;
    Some((digits, integer(unsigned(exponent))? - Integer::from(places.len())))
}
