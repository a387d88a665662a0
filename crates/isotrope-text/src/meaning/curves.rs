//! Evaluates the calls that make a curve y² + h(x)·y = g(x).

use super::environment::{Environment, Part, Value};
use crate::error::{Result, fault};
use crate::polynomial::Polynomial;
use crate::syntax::tree::{Node, Syntax};

impl<'a> Environment<'_, 'a> {
    /// From [a₁, a₂, a₃, a₄, a₆] or [a₄, a₆], from a cubic g(x), or from an equation.
    pub(super) fn elliptic_curve(
        &mut self,
        operand: &Node<'a>,
        name: &'a str,
    ) -> Result<Value<'a>> {
        match self.item(operand)? {
            Value::Row(row) if matches!(row.width(), 2 | 5) => {
                let x = self.unknown("x")?;
                let mut a = vec![0.into(); 5 - row.width()];
                a.extend(row.entries.into_iter().map(|entry| entry.value));
                let powers = [[0, 0, 0, 0], [0, 0, 0, x], [0, 0, x, x], [0, x, x, x]];
                let sum = |coefficients: Vec<_>| Polynomial {
                    terms: powers.into_iter().zip(coefficients).collect(),
                };
                let g = sum(vec![a[4].clone(), a[3].clone(), a[1].clone(), 1.into()]);
                self.curve(&g, &sum(vec![a[2].clone(), a[0].clone()]), name)
            }
            Value::Polynomial(g) if g.degree() == 3 && g.variables().len() == 1 => {
                self.curve(&g, &Polynomial::default(), name)
            }
            value => match &self.parts(value, name).unwrap_or_default()[..] {
                [(Part::Equation(cubic), _)] if cubic.degree() == 3 => {
                    Ok(Value::equation(cubic.clone(), name))
                }
                _ => fault(name, "{} needs a cubic, or two or five coefficients"),
            },
        }
    }

    /// From g, from g and h, or from GP's list of the two.
    pub(super) fn hyperelliptic_curve(
        &mut self,
        operands: &[&Node<'a>],
        name: &'a str,
    ) -> Result<Value<'a>> {
        let operands = match operands {
            [list] if matches!(list.syntax, Syntax::List(_)) => list.children().collect(),
            _ => operands.to_vec(),
        };
        let polynomials = operands.into_iter().map(|operand| self.polynomial(operand));
        match &polynomials.collect::<Result<Vec<_>>>()?[..] {
            [g] => self.curve(g, &Polynomial::default(), name),
            [g, h] => self.curve(g, h, name),
            _ => fault(name, "{} needs g, or g and h, for the curve y^2 + h*y = g"),
        }
    }

    fn curve(&mut self, g: &Polynomial, h: &Polynomial, spot: &'a str) -> Result<Value<'a>> {
        let [x] = Vec::from_iter(&g.variables() | &h.variables())[..] else {
            return fault(spot, "{} needs polynomials in one variable");
        };
        let ordinate = if self.unknowns.find("y") == Some(x) { "z" } else { "y" };
        let y = Polynomial::variable(self.unknown(ordinate)?);
        let sum = y.clone().minus(&h.clone().negated(), &mut self.context.meter, spot)?;
        let left = self.times(sum, &y, spot)?;
        Ok(Value::equation(left.minus(g, &mut self.context.meter, spot)?, spot))
    }
}
