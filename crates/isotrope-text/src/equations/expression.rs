//! Evaluates an expression to a polynomial.
//!
//! Products, written or implied, and quotients go from left to right, so `1/2x` is x/2: the other
//! reading is not a polynomial. Only brackets recurse, and the lexer has limited their depth.

use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite_q::Rational;

use crate::equations::polynomial::{Polynomial, too_high};
use crate::equations::variables::Variables;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Gap, Kind, Token, bracketed, split, trim};
use crate::lexer::vocabulary::Word;
use crate::number::Budget;

/// The value of `tokens`, collected. If there are none, `spot` is blamed.
pub(crate) fn evaluate<'a>(
    tokens: &[Token<'a>],
    spot: &'a str,
    variables: Option<&Variables<'a>>,
    budget: &mut Budget,
) -> Result<Polynomial> {
    let rest = trim(tokens, |token| token.kind == Kind::Quote);
    let mut parser = Parser { rest, last: spot, variables, budget };
    let sum = parser.sum()?;
    parser.rest.first().map_or(Ok(sum), Token::unexpected)
}

/// The value of an expression that has no variables.
pub(crate) fn constant<'a>(
    tokens: &[Token<'a>],
    spot: &'a str,
    budget: &mut Budget,
) -> Result<Rational> {
    match tokens {
        [n] if n.kind == Kind::Number => numeral(n.text, budget),
        [sign, n] if sign.kind == Kind::Minus && n.kind == Kind::Number => {
            Ok(-numeral(n.text, budget)?)
        }
        _ => Ok(evaluate(tokens, spot, None, budget)?.as_constant().unwrap_or_default()),
    }
}

fn numeral(text: &str, budget: &mut Budget) -> Result<Rational> {
    const LAYOUT: [char; 4] = ['_', '\\', '\n', ' '];
    if text.bytes().all(|b| b.is_ascii_digit()) {
        return budget.decimal(text, text);
    }
    budget.decimal(&text.replace(LAYOUT, "").replace("*^", "e"), text)
}

struct Parser<'p, 'a> {
    rest: &'p [Token<'a>],
    /// The latest token taken.
    last: &'a str,
    variables: Option<&'p Variables<'a>>,
    budget: &'p mut Budget,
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

    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = self.product()?;
        while self.rest.first().is_some_and(Token::is_sign) {
            sum.terms.append(&mut self.product()?.terms);
        }
        sum.collect(self.budget, self.last)
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        while let Some(&next) = self.rest.first() {
            let factor = match next.kind {
                Kind::Times | Kind::Slash => {
                    self.take_if(|_| true);
                    self.power()?
                }
                Kind::Name | Kind::Open(_) | Kind::Frac if self.implies_product(&next) => {
                    self.power()?
                }
                Kind::Name | Kind::Open(_) | Kind::Frac | Kind::Number | Kind::Vulgar => {
                    let message = format!("an operator is missing before {}", quote(next.text));
                    return fault(next.text, message);
                }
                _ => break,
            };
            product = if next.kind == Kind::Slash {
                self.quotient(&product, &factor, next.text)?
            } else {
                product.times(&factor, self.budget, next.text)?
            };
        }
        Ok(product)
    }

    /// A line break implies nothing, and `2\frac{1}{2}` could be a mixed number.
    fn implies_product(&self, next: &Token<'_>) -> bool {
        let follows_number = self.last.starts_with(|c: char| c.is_ascii_digit());
        next.gap < Gap::Line && !(next.kind == Kind::Frac && follows_number)
    }

    fn quotient(&mut self, x: &Polynomial, y: &Polynomial, spot: &str) -> Result<Polynomial> {
        let Some(divisor) = y.as_constant() else {
            return fault(spot, "division by a variable: multiply the equation through first");
        };
        let inverse = self.budget.divide(Rational::ONE, divisor, spot)?;
        x.times(&Polynomial::constant(inverse), self.budget, spot)
    }

    fn power(&mut self) -> Result<Polynomial> {
        let negative = self.take_signs();
        let mut value = self.atom()?;
        let is_power = |token: &Token<'_>| matches!(token.kind, Kind::Caret | Kind::Superscript);
        if let Some(power) = self.take_if(is_power) {
            let exponent = self.exponent(&power)?;
            value = match value.as_constant() {
                Some(base) => {
                    Polynomial::constant(self.budget.power(&base, &exponent, power.text)?)
                }
                None if exponent == 0 => Polynomial::constant(Rational::ONE),
                None if exponent == 1 => value,
                None if exponent == 2 => value.times(&value, self.budget, power.text)?,
                None if exponent > 2 => return too_high(power.text),
                None => return fault(power.text, "a variable cannot have a negative degree"),
            };
            if let Some(again) = self.take_if(is_power) {
                return fault(again.text, "a power of a power needs brackets, or may be too large");
            }
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn exponent(&mut self, power: &Token<'_>) -> Result<Integer> {
        let value = if power.kind == Kind::Superscript {
            let plain = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|p| p.0 == c);
            let digits: String = power.text.chars().filter_map(plain).map(|p| p.1).collect();
            Some(self.budget.decimal(&digits, power.text)?)
        } else {
            let negative = self.take_signs();
            self.atom()?.as_constant().map(|n| if negative { -n } else { n })
        };
        match value.map(Integer::try_from) {
            Some(Ok(exponent)) => Ok(exponent),
            _ => fault(power.text, "an exponent must be a whole number, and the degree at most 2"),
        }
    }

    fn atom(&mut self) -> Result<Polynomial> {
        if let Some(inside) = self.take_bracketed() {
            return evaluate(inside, self.last, self.variables, self.budget);
        }
        let Some(token) = self.take_if(|_| true) else {
            return fault(self.last, format!("something is missing after {}", quote(self.last)));
        };
        let value = match token.kind {
            Kind::Number => numeral(token.text, self.budget)?,
            Kind::Vulgar => vulgar(token.text),
            Kind::Frac => return self.latex_fraction(token.text),
            Kind::Name => return self.name(&token),
            _ => return token.unexpected(),
        };
        Polynomial::constant(value).collect(self.budget, token.text)
    }

    fn latex_fraction(&mut self, spot: &'a str) -> Result<Polynomial> {
        // Without braces each argument is one digit, as in `\frac12`.
        if let Some(digits) = self.take_if(|t| t.kind == Kind::Number && t.text.len() == 2) {
            let (above, below) = digits.text.split_at(1);
            let value = self.budget.fraction(&format!("{above}/{below}"), digits.text)?;
            return Polynomial::constant(value).collect(self.budget, spot);
        }
        let mut argument = || match self.rest.first() {
            Some(next) if next.is_open() || next.text.len() == 1 => self.atom(),
            _ => fault(spot, "`\\frac` needs two arguments in braces"),
        };
        let (above, below) = (argument()?, argument()?);
        self.quotient(&above, &below, spot)
    }

    fn name(&mut self, token: &Token<'a>) -> Result<Polynomial> {
        let is_call = self.rest.first().is_some_and(Token::is_open);
        if is_call && matches!(token.word(), Some(Word::Number | Word::Ring)) {
            return self.number_call(token.text);
        }
        let name = quote(token.text);
        match self.variables.map(|variables| variables.monomial(token.text)) {
            Some(Some(monomial)) => Ok(Polynomial::monomial(monomial)),
            _ if is_call => {
                let message = format!(
                    "the function {name} is not allowed: entries and \
                                       coefficients must be rational numbers"
                );
                fault(token.text, message)
            }
            _ => fault(token.text, format!("{name} is not a rational number")),
        }
    }

    /// Evaluates `Integer(3)` or `Rational(1, 2)`.
    fn number_call(&mut self, spot: &'a str) -> Result<Polynomial> {
        let inside = self.take_bracketed().unwrap_or_default();
        let arguments: Vec<_> = split(inside, |token| token.kind == Kind::Comma).collect();
        let mut value = |tokens| evaluate(tokens, spot, self.variables, self.budget);
        match arguments[..] {
            [only] => value(only),
            [above, below] => {
                let (above, below) = (value(above)?, value(below)?);
                self.quotient(&above, &below, spot)
            }
            _ => fault(spot, format!("{} takes one number or two", quote(spot))),
        }
    }
}

fn vulgar(text: &str) -> Rational {
    let (above, below) = match text {
        "⅓" => (1, 3),
        "⅔" => (2, 3),
        "¼" => (1, 4),
        "¾" => (3, 4),
        _ => (1, 2),
    };
    Rational::from_signeds(above, below)
}
