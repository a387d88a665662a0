//! Evaluates an expression to a polynomial.
//!
//! Products, written or implied, and quotients go from left to right, so `1/2x` is x/2: the other
//! reading is not a polynomial. Only brackets recurse, and the lexer has limited their depth.

mod operands;

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite_q::Rational;

use super::polynomial::{Polynomial, too_high};
use super::variables::Variables;
use crate::context::Context;
use crate::error::{Result, fault, quote};

use crate::lexer::token::{Gap, Kind, Token, bracketed, trim};

/// A sum is collected whenever it has grown by this many terms and doubled, which keeps it within
/// twice its final size.
const UNCOLLECTED: usize = 4096;

/// The value of `tokens`, collected. If there are none, `spot` is blamed.
pub(crate) fn evaluate<'a>(
    tokens: &[Token<'a>],
    spot: &'a str,
    variables: Option<&Variables<'a>>,
    context: &mut Context,
) -> Result<Polynomial> {
    let rest = trim(tokens, |token| token.kind == Kind::Quote);
    let mut parser = Parser { rest, last: spot, variables, context };
    let mut value = parser.sum()?;
    if let Some(over) = parser.take_if(|token| token.kind == Kind::Over) {
        let divisor = parser.sum()?;
        value = parser.quotient(value, &divisor, over.text)?;
    }
    parser.rest.first().map_or(Ok(value), Token::unexpected)
}

/// The value of an expression that has no variables.
pub(crate) fn constant<'a>(
    tokens: &[Token<'a>],
    spot: &'a str,
    context: &mut Context,
) -> Result<Rational> {
    match tokens {
        [n] if is_numeral(n) => context.meter.numeral(n.text),
        [sign, n] if sign.kind == Kind::Minus && is_numeral(n) => {
            Ok(-context.meter.numeral(n.text)?)
        }
        _ => Ok(evaluate(tokens, spot, None, context)?.as_constant().unwrap_or_default()),
    }
}

/// Among matrices, the name of a constant is a number too.
fn is_numeral(token: &Token<'_>) -> bool {
    token.kind == Kind::Number && token.text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

struct Parser<'p, 'a> {
    rest: &'p [Token<'a>],
    /// The latest token taken.
    last: &'a str,
    variables: Option<&'p Variables<'a>>,
    context: &'p mut Context,
}

impl<'p, 'a> Parser<'p, 'a> {
    fn take_if(&mut self, wanted: impl Fn(&Token<'a>) -> bool) -> Option<Token<'a>> {
        let (&first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        (self.rest, self.last) = (rest, first.text);
        Some(first)
    }

    fn take_bracketed(&mut self) -> Option<&'p [Token<'a>]> {
        let (inside, rest) = bracketed(self.rest)?;
        (self.last, self.rest) = (self.rest[0].text, rest);
        Some(inside)
    }

    /// Takes any signs, and tells whether they negate.
    fn take_signs(&mut self) -> bool {
        let signs = std::iter::from_fn(|| self.take_if(Token::is_sign));
        signs.filter(|sign| sign.kind == Kind::Minus).count() % 2 == 1
    }

    fn times(&mut self, x: Polynomial, y: &Polynomial, spot: &str) -> Result<Polynomial> {
        let most = self.variables.map_or(0, |variables| variables.degree);
        x.times(y, most, &mut self.context.meter, spot)
    }

    /// Pays for the constants among the factors of the name just taken.
    fn pay_for(&mut self, factors: &[Polynomial]) -> Result<()> {
        let mut terms = factors.iter().flat_map(|factor| &factor.terms);
        terms.try_for_each(|(_, c)| self.context.meter.copy(c, self.last))
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = self.product()?;
        let mut collected = 0;
        while self.rest.first().is_some_and(Token::is_sign) {
            sum.terms.append(&mut self.product()?.terms);
            if sum.terms.len() > 2 * collected + UNCOLLECTED {
                checkpoint();
                sum.collect(&mut self.context.meter, self.last)?;
                collected = sum.terms.len();
            }
        }
        sum.collect(&mut self.context.meter, self.last)?;
        Ok(sum)
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        while let Some(&next) = self.rest.first() {
            let factor = match next.kind {
                Kind::Times | Kind::Slash => {
                    self.take_if(|_| true);
                    self.power()?
                }
                Kind::Name | Kind::Open(_) | Kind::Frac | Kind::Number | Kind::Vulgar => {
                    if !self.implies_product(&next) {
                        return self.missing_operator(&next);
                    }
                    self.power()?
                }
                _ => break,
            };
            product = if next.kind == Kind::Slash {
                self.quotient(product, &factor, next.text)?
            } else {
                self.times(product, &factor, next.text)?
            };
        }
        Ok(product)
    }

    fn missing_operator<T>(&self, next: &Token<'_>) -> Result<T> {
        let follows_digit = self.last.ends_with(|c: char| c.is_ascii_digit());
        let hint = match next.kind {
            Kind::Number if next.gap >= Gap::Line && follows_digit => {
                ": if a number is broken across lines, join its digits"
            }
            Kind::Number if next.text == "2" && !follows_digit => {
                ": if it is an exponent, write `^2`"
            }
            _ => "",
        };
        fault(next.text, format!("an operator is missing before {}{hint}", quote(next.text)))
    }

    /// A line break implies nothing, and `2\frac{1}{2}` could be a mixed number.
    fn implies_product(&self, next: &Token<'_>) -> bool {
        let follows_number = self.last.starts_with(|c: char| c.is_ascii_digit());
        next.gap < Gap::Line
            && !is_numeral(next)
            && next.kind != Kind::Vulgar
            && !(next.kind == Kind::Frac && follows_number)
    }

    fn quotient(&mut self, x: Polynomial, y: &Polynomial, spot: &str) -> Result<Polynomial> {
        let Some(divisor) = y.as_constant() else {
            return fault(spot, "division by a variable: multiply the equation through first");
        };
        let inverse = self.context.meter.divide(Rational::ONE, divisor, spot)?;
        self.times(x, &Polynomial::constant(inverse), spot)
    }

    fn power(&mut self) -> Result<Polynomial> {
        let negative = self.take_signs();
        // In `ax^2` the power is that of the last factor alone.
        let name = self.rest.first().filter(|token| token.kind == Kind::Name).map(|t| t.text);
        let factors =
            self.variables.zip(name).and_then(|(variables, name)| variables.factors(name));
        let (mut value, others) = match factors.and_then(<[_]>::split_last) {
            Some((last, others)) if !self.starts_number_call() => {
                self.take_if(|_| true);
                self.pay_for(factors.unwrap_or_default())?;
                (last.clone(), others)
            }
            _ => (self.atom()?, &[][..]),
        };
        let is_power = |token: &Token<'_>| matches!(token.kind, Kind::Caret | Kind::Superscript);
        if let Some(power) = self.take_if(is_power) {
            let exponent = self.exponent(&power)?;
            value = self.raise(value, &exponent, power.text)?;
            if let Some(again) = self.take_if(is_power) {
                return fault(again.text, "a power of a power needs brackets, or may be too large");
            }
        }
        for factor in others {
            value = self.times(value, factor, name.unwrap_or(self.last))?;
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn raise(&mut self, base: Polynomial, exponent: &Integer, spot: &str) -> Result<Polynomial> {
        if let Some(base) = base.as_constant() {
            return Ok(Polynomial::constant(self.context.meter.power(&base, exponent, spot)?));
        }
        match u8::try_from(exponent) {
            Ok(0) => Ok(Polynomial::constant(Rational::ONE)),
            Ok(exponent) => {
                (1..exponent).try_fold(base.clone(), |power, _| self.times(power, &base, spot))
            }
            Err(_) if *exponent > 0 => too_high(spot),
            Err(_) => fault(spot, "a variable cannot have a negative degree"),
        }
    }

    fn exponent(&mut self, power: &Token<'_>) -> Result<Integer> {
        let value = if power.kind == Kind::Superscript {
            let plain = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|p| p.0 == c);
            let digits: String = power.text.chars().map(|c| plain(c).map_or(c, |p| p.1)).collect();
            Some(self.context.meter.decimal(&digits, power.text)?)
        } else {
            let negative = self.take_signs();
            self.atom()?.as_constant().map(|n| if negative { -n } else { n })
        };
        match value.map(Integer::try_from) {
            Some(Ok(exponent)) => Ok(exponent),
            _ => fault(power.text, "an exponent must be a whole number, and the degree at most 2"),
        }
    }
}
