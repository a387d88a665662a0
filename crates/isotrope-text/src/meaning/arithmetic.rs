//! Evaluates numbers, sums, products, powers and equations.

use isotrope::Form;
use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Floor;
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite_q::Rational;

use super::environment::{Environment, Part, Value};
use crate::Dialect;
use crate::error::{Result, fault};
use crate::polynomial::{HIGHEST_DEGREE, Polynomial, too_high};
use crate::syntax::parser::parse_terms;
use crate::syntax::tree::{Factor, Node, Operator, Syntax};

/// A sum is collected whenever it has grown by this many terms and doubled, which keeps it within
/// twice its final size.
const UNCOLLECTED: usize = 4096;

/// The most unknowns in a curve, which is when it is homogeneous.
const CURVE_UNKNOWNS: usize = 3;

impl<'a> Environment<'_, 'a> {
    pub(super) fn value(&mut self, node: &Node<'a>) -> Result<Value<'a>> {
        let spot = node.spot;
        let number = |number| Value::Polynomial(Polynomial::constant(number));
        match &node.syntax {
            Syntax::Number => self.numeral(spot).map(number),
            Syntax::Digits(d) => self.context.meter.in_base(&d.0, d.1, spot).map(number),
            Syntax::Name => self.name(spot, None),
            Syntax::Terms => self.value(&parse_terms(node)?),
            Syntax::Negative(term) => match self.value(term)? {
                parts @ Value::Parts(_) => self.scale(parts, &Rational::NEGATIVE_ONE, spot),
                other => Ok(Value::Polynomial(as_polynomial(other, spot)?.negated())),
            },
            Syntax::Sum(terms) => self.sum(terms).map(Value::Polynomial),
            Syntax::Product(factors) => self.product(factors),
            Syntax::Power(pair) if pair[0].name().is_some() => self.name(pair[0].spot, Some(node)),
            Syntax::Power(pair) => {
                let base = self.value(&pair[0])?;
                self.raise(base, node).map(Value::Polynomial)
            }
            Syntax::Equation(sides) => self.equation(sides, spot),
            Syntax::List(list) => self.list(list, spot, false),
            Syntax::Call(word, arguments) => self.call(spot, *word, arguments),
            Syntax::Keyword => fault(spot, "the option {} is not understood"),
            Syntax::Hidden => fault(spot, "write out the result that {} stands for"),
            Syntax::Table(table) => {
                let matrices = table.read(self.context)?;
                self.matrices(matrices)
            }
            Syntax::Stored(form) => Ok(Value::Parts(vec![(Part::Matrix(form.clone()), spot)])),
            Syntax::Given(given) => {
                let numbers = given.names.iter().map(|name| self.unknown(name));
                let numbers: Vec<u16> = numbers.collect::<Result<_>>()?;
                Ok(Value::equation(given.polynomial(&numbers, &mut self.context.meter)?, spot))
            }
        }
    }

    fn numeral(&mut self, text: &str) -> Result<Rational> {
        if !self.dialect.is_code() && text.contains(['+', '-']) && !text.contains('.') {
            self.context.note_once(text, "{} was read as one number, with a power of ten", "");
        }
        self.context.meter.numeral(text)
    }

    pub(super) fn polynomial(&mut self, node: &Node<'a>) -> Result<Polynomial> {
        as_polynomial(self.value(node)?, node.start())
    }

    pub(super) fn number(&mut self, node: &Node<'a>) -> Result<Rational> {
        let number = self.polynomial(node)?.as_constant();
        number.map_or_else(|| fault(node.start(), "{} is not a rational number"), Ok)
    }

    fn sum(&mut self, terms: &[Node<'a>]) -> Result<Polynomial> {
        let mut sum = Polynomial::default();
        let mut collected = 0;
        for (i, term) in terms.iter().enumerate() {
            sum.terms.append(&mut self.polynomial(term)?.terms);
            if sum.terms.len() > 2 * collected + UNCOLLECTED || i + 1 == terms.len() {
                checkpoint();
                sum.collect(&mut self.context.meter, term.spot)?;
                collected = sum.terms.len();
            }
        }
        Ok(sum)
    }

    pub(super) fn times(
        &mut self,
        x: Polynomial,
        y: &Polynomial,
        spot: &'a str,
    ) -> Result<Polynomial> {
        if x.degree() + y.degree() > 2 {
            self.high_degree.get_or_insert(spot);
        }
        let may_be_curve = self.references.unknowns.len() <= CURVE_UNKNOWNS;
        x.times(y, if may_be_curve { HIGHEST_DEGREE } else { 2 }, &mut self.context.meter, spot)
    }

    /// One factor may be a matrix, if the others are numbers.
    fn product(&mut self, factors: &[Factor<'a>]) -> Result<Value<'a>> {
        let mut product = Polynomial::constant(Rational::ONE);
        let mut matrices = None;
        for (i, &Factor { operator, spot, ref node }) in factors.iter().enumerate() {
            if spot == "(" && operator == Operator::Touching {
                self.refuse_application(&factors[i - 1].node, node)?;
            }
            let divides = matches!(operator, Operator::Over | Operator::Floor);
            let value = self.value(node)?;
            if matches!(value, Value::Parts(_)) && matrices.is_none() && !divides {
                matrices = Some(value);
                continue;
            }
            let factor = as_polynomial(value, node.start())?;
            if operator == Operator::Touching
                && factors[i - 1].operator == Operator::Over
                && factor.degree() == 0
            {
                self.context.note_once(
                    spot,
                    "{} was read as a factor, not as part of the divisor",
                    "",
                );
            }
            // Sage's `QQ(1)//2` is a half.
            let is_rounded = operator == Operator::Floor && factors[0].node.spot != "QQ";
            product = match operator {
                _ if i == 0 => factor,
                _ if is_rounded && matrices.is_none() => self.floor(product, &factor, spot)?,
                _ if divides => self.quotient(product, &factor, spot)?,
                _ => self.times(product, &factor, spot)?,
            };
        }
        let spot = factors[0].spot;
        match (matrices, product.as_constant()) {
            (None, _) => Ok(Value::Polynomial(product)),
            (Some(matrices), Some(factor)) => self.scale(matrices, &factor, spot),
            (Some(matrices), None) => as_polynomial(matrices, spot).map(Value::Polynomial),
        }
    }

    fn floor(&mut self, x: Polynomial, y: &Polynomial, spot: &'a str) -> Result<Polynomial> {
        if !x.is_whole_number() || !y.is_whole_number() {
            return fault(
                spot,
                "{} rounds down here, and needs whole numbers: write `/` to divide",
            );
        }
        let quotient = self.quotient(x, y, spot)?.as_constant().unwrap_or_default();
        Ok(Polynomial::constant(quotient.floor().into()))
    }

    pub(super) fn quotient(
        &mut self,
        x: Polynomial,
        y: &Polynomial,
        spot: &'a str,
    ) -> Result<Polynomial> {
        let Some(divisor) = y.as_constant() else {
            return fault(spot, "division by a variable: multiply the equation through first");
        };
        if spot == "//" && self.dialect == Dialect::Plain {
            self.context.note_once(spot, "{} was read as a fraction; Python would round down", "");
        }
        let inverse = self.context.meter.divide(Rational::ONE, divisor, spot)?;
        self.times(x, &Polynomial::constant(inverse), spot)
    }

    /// Raises `base` to the exponent of `power`.
    pub(super) fn raise(&mut self, base: Value<'a>, power: &Node<'a>) -> Result<Polynomial> {
        let spot = power.spot;
        let (Ok(base), Syntax::Power(pair)) = (as_polynomial(base, spot), &power.syntax) else {
            return fault(spot, "unexpected {}: only a number or a polynomial is raised");
        };
        let Some(Ok(n)) = self.polynomial(&pair[1])?.as_constant().map(Integer::try_from) else {
            return fault(spot, "an exponent must be a whole number, and the degree at most 2");
        };
        if let Some(base) = base.as_constant() {
            return Ok(Polynomial::constant(self.context.meter.power(&base, &n, spot)?));
        }
        match u8::try_from(&n) {
            Ok(0) => Ok(Polynomial::constant(Rational::ONE)),
            Ok(n) => (1..n).try_fold(base.clone(), |power, _| self.times(power, &base, spot)),
            Err(_) if n > 0 => too_high(spot),
            Err(_) => fault(spot, "a variable cannot have a negative degree"),
        }
    }

    /// Each side equals the last. A matrix equals a number where its form takes that value.
    pub(super) fn equation(&mut self, sides: &[Node<'a>], spot: &'a str) -> Result<Value<'a>> {
        let before = self.mentions;
        let mut values: Vec<_> =
            sides.iter().map(|side| self.value(side)).collect::<Result<_>>()?;
        let last = values.pop_if(|_| sides.len() > 1).map(|last| as_polynomial(last, spot));
        let last = last.transpose()?.unwrap_or_default();
        let mut parts = Vec::new();
        for value in values {
            let left = match (value.matrix().filter(|_| last.degree() == 0), &value) {
                (_, Value::Parts(more)) if last.terms.is_empty() => {
                    parts.extend_from_slice(more);
                    continue;
                }
                (Some(form), _) => self.form_in_unknowns(form, spot)?,
                _ if self.mentions == before => {
                    return fault(spot, "this equation has no variables");
                }
                _ => as_polynomial(value, spot)?,
            };
            parts.push((Part::Equation(left.minus(&last, &mut self.context.meter, spot)?), spot));
        }
        Ok(Value::Parts(parts))
    }

    /// The form as a polynomial in x1, x2, ….
    pub(super) fn form_in_unknowns(&mut self, form: &Form, spot: &str) -> Result<Polynomial> {
        self.context.meter.spend((form.variables() as u64).pow(2), spot)?;
        let x = (1..=form.variables()).map(|i| self.unknown(&format!("x{i}")));
        let x: Vec<u16> = x.collect::<Result<_>>()?;
        let terms =
            form.coefficients().map(|(i, j, c)| ([0, 0, x[i].min(x[j]), x[i].max(x[j])], c));
        Ok(Polynomial { terms: terms.collect() })
    }
}

/// Square brackets around one number only group it.
pub(super) fn as_polynomial(value: Value<'_>, spot: &str) -> Result<Polynomial> {
    match value {
        Value::Polynomial(polynomial) => Ok(polynomial),
        Value::Row(row) if row.width() == 1 => {
            Ok(Polynomial::constant(row.entries[0].value.clone()))
        }
        _ if value.matrix().is_some() => {
            fault(spot, "expected a matrix of numbers, found arithmetic: write the result out")
        }
        _ => fault(spot, "an equation or a list cannot be part of an expression"),
    }
}
