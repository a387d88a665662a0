//! The operands of an expression: numbers, names, brackets, fractions and calls that make a number.

use malachite::base::num::basic::traits::One;
use malachite_q::Rational;

use super::{Parser, evaluate, is_numeral};
use crate::equations::polynomial::Polynomial;
use crate::error::{Result, fault, quote};
use crate::lexer::folding::unfold;
use crate::lexer::token::{Kind, Token, split};
use crate::lexer::vocabulary::{Word, makes_fraction};
use crate::number::radix_digits;

impl<'a> Parser<'_, 'a> {
    pub(super) fn atom(&mut self) -> Result<Polynomial> {
        if let Some(inside) = self.take_bracketed() {
            return evaluate(inside, self.last, self.variables, self.context);
        }
        let is_number_call = self.starts_number_call();
        let Some(token) = self.take_if(|_| true) else {
            return fault(self.last, format!("something is missing after {}", quote(self.last)));
        };
        match token.kind {
            _ if is_number_call => self.number_call(token.text),
            _ if is_numeral(&token) => {
                Ok(Polynomial::constant(self.context.meter.numeral(token.text)?))
            }
            Kind::Vulgar => Ok(Polynomial::constant(vulgar(token.text))),
            Kind::Frac => self.latex_fraction(token.text),
            Kind::Name | Kind::Number => self.name(token.text),
            Kind::Terms => evaluate(&unfold(&token)?, token.text, self.variables, self.context),
            _ => token.unexpected(),
        }
    }

    fn latex_fraction(&mut self, spot: &'a str) -> Result<Polynomial> {
        // Without braces each argument is one digit, as in `\frac12`.
        if let Some(digits) = self.take_if(|t| is_numeral(t) && t.text.len() == 2) {
            let (above, below) = digits.text.split_at(1);
            let value = self.context.meter.fraction(&format!("{above}/{below}"), digits.text)?;
            return Ok(Polynomial::constant(value));
        }
        let mut argument = || match self.rest.first() {
            Some(next) if next.is_open() || next.text.len() == 1 => self.atom(),
            _ => fault(spot, "`\\frac` needs two arguments in braces"),
        };
        let (above, below) = (argument()?, argument()?);
        self.quotient(above, &below, spot)
    }

    fn name(&mut self, name: &'a str) -> Result<Polynomial> {
        if let Some(factors) = self.variables.and_then(|variables| variables.factors(name)) {
            self.pay_for(factors)?;
            let one = Polynomial::constant(Rational::ONE);
            return factors
                .iter()
                .try_fold(one, |product, factor| self.times(product, factor, name));
        }
        if let Some(value) = self.context.constants.take_value(name) {
            self.context.meter.copy(&value, name)?;
            return Ok(Polynomial::constant(value));
        }
        if self.rest.first().is_some_and(Token::is_open) {
            let rule = "entries and coefficients must be rational numbers";
            return fault(name, format!("the function {} is not allowed: {rule}", quote(name)));
        }
        fault(name, format!("{} is not a rational number", quote(name)))
    }

    pub(super) fn starts_number_call(&self) -> bool {
        matches!(self.rest, [name, open, ..] if open.is_open() && matches!(name.word(), Some(Word::Number | Word::Ring)))
    }

    /// Evaluates `Integer(3)`, `Rational(1, 2)` or `int("ff", 16)`.
    fn number_call(&mut self, function: &'a str) -> Result<Polynomial> {
        let inside = self.take_bracketed().unwrap_or_default();
        let arguments: Vec<_> = split(inside, |token| token.kind == Kind::Comma).take(3).collect();
        let mut value = |tokens| evaluate(tokens, function, self.variables, self.context);
        match arguments[..] {
            [only] => value(only),
            [above, below] if makes_fraction(function) => {
                let (above, below) = (value(above)?, value(below)?);
                self.quotient(above, &below, function)
            }
            [[open, pieces @ .., _], [.., base]]
                if open.kind == Kind::Quote && !pieces.is_empty() =>
            {
                let text: String = pieces.iter().map(|piece| piece.text).collect();
                let digits = text.trim_start_matches('-');
                let base = base.text.parse().unwrap_or(0);
                let digits = radix_digits(digits).filter(|p| p.1 == base).map_or(digits, |p| p.0);
                let size = Polynomial::constant(self.context.meter.in_base(
                    digits,
                    base,
                    pieces[0].text,
                )?);
                Ok(if text.starts_with('-') { size.negated() } else { size })
            }
            _ => fault(function, format!("these arguments of {} make no number", quote(function))),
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
