//! Exact values of numerals, and arithmetic that stays within the limits.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::FromStringBase;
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

/// The words in `x` beyond the few that are free to copy.
pub(crate) fn words(x: &Rational) -> u64 {
    (bits(x) / 64).saturating_sub(4)
}

/// The digits and the base of `0xff`, `0o17`, `0b101` or `16^^ff`.
pub(crate) fn radix_digits(text: &str) -> Option<(&str, u8)> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some((&text[2..], 16)),
        [b'0', b'o' | b'O', ..] => Some((&text[2..], 8)),
        [b'0', b'b' | b'B', ..] => Some((&text[2..], 2)),
        _ => text.split_once("^^").and_then(|(base, digits)| Some((digits, base.parse().ok()?))),
    }
}

/// Counts the work that a text asks for beyond its own length, so that a short one cannot take
/// hours or gigabytes.
pub(crate) struct Meter {
    work_left: u64,
    digits: usize,
}

impl Default for Meter {
    fn default() -> Self {
        Self { work_left: limits::WORK, digits: limits::DIGITS }
    }
}

impl Meter {
    /// For numbers `factor` times as long as those of a problem.
    pub(crate) fn enlarged(factor: usize) -> Self {
        Self { work_left: limits::WORK * (factor as u64).pow(2), digits: limits::DIGITS * factor }
    }

    pub(crate) fn spend(&mut self, work: u64, spot: &str) -> Result<()> {
        let Some(left) = self.work_left.checked_sub(work) else {
            self.work_left = 0;
            return fault(spot, "multiplied out, the input is too large: it passes the work limit");
        };
        self.work_left = left;
        Ok(())
    }

    fn too_large<T>(&self, spot: &str) -> Result<T> {
        fault(spot, format!("this number is too large: the limit is {} digits", self.digits))
    }

    /// A number of more bits than this has too many digits, since log₂ 10 < 3.322.
    fn most_bits(&self) -> u64 {
        self.digits as u64 * 3322 / 1000 + 1
    }

    fn check_size(&self, x: &Rational, spot: &str) -> Result<()> {
        let is_short = bits(x) <= self.digits as u64 * 3321 / 1000;
        let longer = x.numerator_ref().max(x.denominator_ref());
        if is_short || *longer < Natural::from(10u32).pow(self.digits as u64) {
            return Ok(());
        }
        self.too_large(spot)
    }

    /// Pays for having computed `x`. Numbers of a few words are free.
    pub(crate) fn admit(&mut self, x: &Rational, spot: &str) -> Result<()> {
        let words = bits(x) / 64;
        if words <= 4 {
            return Ok(());
        }
        checkpoint();
        self.check_size(x, spot)?;
        self.spend((words - 4) * (1 + words / 64), spot)
    }

    pub(crate) fn power(&mut self, base: &Rational, n: &Integer, spot: &str) -> Result<Rational> {
        if *base == 0 && *n < 0 {
            return fault(spot, "division by zero");
        }
        let fits = |n: &i64| n.unsigned_abs().saturating_mul(bits(base) - 1) <= self.most_bits();
        let Some(n) = i64::try_from(n).ok().filter(fits) else { return self.too_large(spot) };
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

    /// The value of a token that is a number, whose digits may be grouped or wrapped.
    pub(crate) fn numeral(&mut self, text: &str) -> Result<Rational> {
        if text.bytes().all(|b| b.is_ascii_digit()) {
            return self.decimal(text, text);
        }
        if let Some(index) = "½⅓⅔¼¾".chars().position(|c| text.starts_with(c)) {
            return self.fraction(["1/2", "1/3", "2/3", "1/4", "3/4"][index], text);
        }
        if !text.is_ascii() {
            let twins =
                || "⁰¹²³⁴⁵⁶⁷⁸⁹⁻０１２３４５６７８９".chars().zip("0123456789-".chars().cycle());
            let lowered = |c| twins().find(|pair| pair.0 == c);
            let digits: String = text.chars().map(|c| lowered(c).map_or(c, |p| p.1)).collect();
            return self.decimal(&digits, text);
        }
        if let Some((_, last)) = text.rsplit_once('_')
            && last.len() < 3
            && radix_digits(text).is_none()
        {
            let advice = "write it without `_`, or in another base as `0b101` or `16^^ff`";
            return fault(text, format!("it is unclear what number {} is: {advice}", quote(text)));
        }
        let layout = ['_', '\\', '\n', ' ', '{', ',', '}'];
        let plain = text.replace("\\allowbreak", "").replace(layout, "").replace("*^", "e");
        self.decimal(&plain, text)
    }

    /// The value of `text`, such as `-12`, `0.1`, `2.5e-3` or `0xff`, which stands at `spot`.
    pub(crate) fn decimal(&mut self, text: &str, spot: &str) -> Result<Rational> {
        if text.len() as u64 > self.most_bits() {
            return self.too_large(spot);
        }
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let value = if let Some(n) = integer(text) {
            n.into()
        } else if let Some((_, base)) = radix_digits(unsigned) {
            self.in_base(text.trim_start_matches('+'), base, spot)?
        } else if let Some((digits, exponent)) = scientific(text) {
            let scale = if exponent == 0 || digits == 0 {
                Rational::ONE
            } else {
                self.power(&Rational::from(10), &exponent, spot)?
            };
            Rational::from(digits) * scale
        } else {
            return fault(spot, "{} is not a number");
        };
        self.check_size(&value, spot)?;
        Ok(value)
    }

    /// The value of `digits`, which may have a sign and a prefix such as `0x`.
    pub(crate) fn in_base(&self, digits: &str, base: u8, spot: &str) -> Result<Rational> {
        let unsigned = digits.strip_prefix('-').unwrap_or(digits);
        let is_negative = unsigned.len() < digits.len();
        let digits = radix_digits(unsigned)
            .filter(|found| found.1 == base)
            .map_or(unsigned, |found| found.0);
        if digits.len() as u64 > self.most_bits() {
            return self.too_large(spot);
        }
        let is_valid = (2..=36).contains(&base) && digits.chars().all(|c| c.is_digit(base.into()));
        let value = if is_valid { Natural::from_string_base(base, digits) } else { None };
        let Some(value) = value.map(Rational::from) else {
            return fault(spot, format!("{} is not a number in base {base}", quote(spot)));
        };
        self.check_size(&value, spot)?;
        Ok(if is_negative { -value } else { value })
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
