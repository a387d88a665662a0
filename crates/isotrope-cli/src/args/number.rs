//! Numbers as a command line writes them: `5_000`, `2.5e3`, `0xff`, `2^61-1` or `(2^127+1)/3`.

use isotrope::{Natural, Rational};
use isotrope_text::limits;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::FromStringBase;
use malachite::base::num::logic::traits::SignificantBits;

/// The longest number, and the longest step on the way to one.
const MOST_BITS: u64 = 1 << 20;

const MALFORMED: &str = "this is not a number such as 5000, 2.5e3, 0xff or 2^61-1";
const TOO_LONG: &str = "this passes the limit of 2^20 bits";

type Value = Result<Rational, &'static str>;

/// The exact value. Powers bind tighter than signs, and group from the right.
pub(super) fn evaluate(text: &str) -> Value {
    let text = text.replace('_', "").replace("**", "^");
    let mut parser = Parser { rest: &text, depth: 0 };
    let value = parser.sum()?;
    if parser.rest.trim().is_empty() { Ok(value) } else { Err(MALFORMED) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Value {
        let mut sum = self.product()?;
        loop {
            if self.take('+') {
                sum = bounded(sum + self.product()?)?;
            } else if self.take('-') {
                sum = bounded(sum - self.product()?)?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Value {
        let mut product = self.factor()?;
        loop {
            if self.take('*') {
                product = bounded(product * self.factor()?)?;
            } else if self.take('/') {
                product = bounded(product * power(self.factor()?, &Rational::from(-1))?)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Every recursion passes through here.
    fn factor(&mut self) -> Value {
        if self.depth == limits::NESTING {
            return Err("this is nested too deeply");
        }
        self.depth += 1;
        let value = if self.take('-') {
            -self.factor()?
        } else if self.take('+') {
            self.factor()?
        } else {
            let base = self.operand()?;
            if self.take('^') { power(base, &self.factor()?)? } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn operand(&mut self) -> Value {
        if self.take('(') {
            let inner = self.sum()?;
            return if self.take(')') { Ok(inner) } else { Err(MALFORMED) };
        }
        self.rest = self.rest.trim_start();
        if self.skip(&["0x"]).is_some() {
            return whole(self.digits(16), 16);
        }
        let mut digits = self.digits(10).to_owned();
        let fraction = if self.skip(&["."]).is_some() { self.digits(10) } else { "" };
        digits += fraction;
        let exponent = match self.skip(&["e-", "E-", "e+", "E+", "e", "E"]) {
            Some("e-" | "E-") => -whole(self.digits(10), 10)?,
            Some(_) => whole(self.digits(10), 10)?,
            None => Rational::from(0),
        };
        let unit = power(Rational::from(10), &(exponent - Rational::from(fraction.len())))?;
        bounded(whole(&digits, 10)? * unit)
    }

    /// Passes over a sign, and any spaces before it.
    fn take(&mut self, sign: char) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(sign) else { return false };
        self.rest = rest;
        true
    }

    /// Passes over the first of `marks` that comes next.
    fn skip(&mut self, marks: &[&'static str]) -> Option<&'static str> {
        let mark = marks.iter().find(|mark| self.rest.starts_with(**mark))?;
        self.rest = &self.rest[mark.len()..];
        Some(mark)
    }

    fn digits(&mut self, base: u32) -> &'a str {
        let length = self.rest.find(|c: char| !c.is_digit(base)).unwrap_or(self.rest.len());
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits
    }
}

fn whole(digits: &str, base: u8) -> Value {
    bounded(Natural::from_string_base(base, digits).ok_or(MALFORMED)?.into())
}

fn power(base: Rational, exponent: &Rational) -> Value {
    if *exponent.denominator_ref() != 1 {
        return Err("an exponent must be a whole number");
    }
    if base == 0 && *exponent < 0 {
        return Err("this divides by zero");
    }
    let exponent = i64::try_from(exponent).map_err(|_| TOO_LONG)?;
    let least_bits = (bits(&base) - 1).saturating_mul(exponent.unsigned_abs());
    if least_bits > MOST_BITS { Err(TOO_LONG) } else { bounded(base.pow(exponent)) }
}

fn bits(x: &Rational) -> u64 {
    x.numerator_ref().max(x.denominator_ref()).significant_bits()
}

fn bounded(x: Rational) -> Value {
    if bits(&x) > MOST_BITS { Err(TOO_LONG) } else { Ok(x) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_exact() {
        for (text, value) in [
            ("2.5e3", "2500"),
            ("1.000000000000000001E+18", "1000000000000000001"),
            (".5", "1/2"),
            ("5.", "5"),
            ("+25e-2", "1/4"),
            (" 2^61 - 1 ", "2305843009213693951"),
            ("3*2**4+1", "49"),
            ("(2^5+1)/3", "11"),
            ("2^3^2", "512"),
            ("-2^2", "-4"),
            ("2^-2", "1/4"),
            ("10-3-2", "5"),
            ("12/2/3", "2"),
            ("0x1e+1", "31"),
            ("(-1)^(10^18+1)", "-1"),
        ] {
            assert_eq!(evaluate(text).map(|x| x.to_string()).as_deref(), Ok(value), "{text}");
        }
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in ["", ".", "e5", "1e", "1 000", "1e 3", "2(3)", "(1", "1)", "0x", "1.2.3", "٣"]
        {
            assert_eq!(evaluate(text), Err(MALFORMED), "{text}");
        }
        for text in ["1/0", "0^-1", "4^.5", &"(".repeat(100_000), &"-".repeat(100_000)] {
            assert!(evaluate(text).is_err_and(|why| why != MALFORMED));
        }
    }

    #[test]
    fn a_long_number_is_refused_before_it_is_computed() {
        assert!(evaluate("2^(2^20-1)").is_ok());
        for text in ["2^2^20", "9^9^9", "9^9^9^9", "1e999999999999", "1e-999999999", "3^1e6"] {
            assert_eq!(evaluate(text), Err(TOO_LONG), "{text}");
        }
    }
}
