//! Evaluates calls. Every argument is used, is a known setting, or is refused.

use malachite::base::num::basic::traits::OneHalf;
use malachite_q::Rational;

use super::environment::{Environment, Value};
use crate::Dialect;
use crate::error::{Result, fault};
use crate::lexer::vocabulary::{Layout, OPTIONS, Word, is_among, makes_fraction, stem, word};
use crate::matrices::grid::{Entry, Matrix};

use crate::syntax::tree::{Node, Syntax};

/// Types of entries that cannot change the question.
const TYPES: &str = "int float object symmetric int32 int64 float64";

const NOT_UNDERSTOOD: &str = "the function {} is not understood with these arguments: write out \
    the equation or the value that it gives";

impl<'a> Environment<'_, 'a> {
    pub(super) fn call(
        &mut self,
        name: &'a str,
        word: Option<Word>,
        arguments: &[Node<'a>],
    ) -> Result<Value<'a>> {
        let Some(word) = word else {
            let Some(index) = self.binding(name) else { return fault(name, NOT_UNDERSTOOD) };
            return self.apply(index, name, arguments);
        };
        let is_operand = |&i: &usize| !self.is_setting(word, arguments, i);
        let operands: Vec<_> =
            (0..arguments.len()).filter(is_operand).map(|i| &arguments[i]).collect();
        match (word, &operands[..]) {
            (Word::Number | Word::Ring, _) => self.number_call(name, arguments),
            (Word::Equation, [_, ..]) => self.equation(arguments, name),
            (Word::Display, [only]) => self.value(only),
            (Word::Matrix(layout), _) => self.construct(name, layout, &operands),
            (Word::Space, _) => self.construct(name, Layout::Rows, &operands),
            (Word::Conic, [only]) => match self.item(only)? {
                // Systems put six coefficients in different orders.
                Value::Row(row) if row.width() != 3 => {
                    fault(name, "give a conic by its equation, its matrix, or three coefficients")
                }
                Value::Row(row) => self.fill(row.entries, Layout::Diagonal, name),
                value => self.parts(value, only.start()).map(Value::Parts),
            },
            (Word::Elliptic, [only]) => self.elliptic_curve(only, name),
            (Word::Hyperelliptic, _) => self.hyperelliptic_curve(&operands, name),
            (Word::Search, [subject, bounds @ ..]) => {
                for bound in bounds {
                    self.number(bound)?;
                    self.context
                        .note(bound.start(), "this was passed over, as a bound on the search");
                }
                match name {
                    "hyperellratpoints" => self.hyperelliptic_curve(&[subject], name),
                    _ => self.system(&[subject], name),
                }
            }
            (Word::Polynomial, [only]) => self.value(only),
            (Word::System | Word::Solve | Word::Polynomial, [_, ..]) => {
                let value = self.system(&operands, name)?;
                // A matrix has no unknowns to list, so a name after it is meant for a value.
                match arguments.last().and_then(Node::name) {
                    Some(last)
                        if word == Word::Solve
                            && arguments.len() > 1
                            && value.matrix().is_some()
                            && self.binding(last).is_none() =>
                    {
                        fault(last, "{} is not a rational number")
                    }
                    _ => Ok(value),
                }
            }
            (Word::Irrational, _) => fault(name, "the function {} has no rational value"),
            _ => fault(name, NOT_UNDERSTOOD),
        }
    }

    /// Whether an argument is a ring, a space, an option or a list of the unknowns.
    fn is_setting(&self, function: Word, arguments: &[Node<'a>], i: usize) -> bool {
        let node = &arguments[i];
        let has_value =
            |node: &Node<'_>| node.name().is_some_and(|name| self.binding(name).is_some());
        let lists_unknowns = i > 0 && matches!(function, Word::Solve | Word::Polynomial);
        match &node.syntax {
            Syntax::Keyword => is_among(OPTIONS, node.spot),
            Syntax::Call(Some(Word::Declaration | Word::Ring), inner) => inner.is_empty(),
            _ if !node.is_only_names() || node.any(has_value) => false,
            _ if lists_unknowns => true,
            Syntax::Name => {
                let is_list = |next: &Node<'_>| matches!(next.syntax, Syntax::List(_));
                let is_space = match function {
                    Word::Matrix(_) | Word::Space => arguments[i..].iter().take(4).any(is_list),
                    Word::Solve | Word::Search => false,
                    _ => i == 0 && arguments.len() > 1 && node.spot.starts_with(char::is_uppercase),
                };
                word(node.spot) == Some(Word::Ring)
                    || is_among(TYPES, stem(node.spot))
                    || self.script.declarations.is_ring(node.spot)
                    || is_space && !self.usages.get(node.spot).is_operand
            }
            _ => false,
        }
    }

    /// The equations and forms among the operands of `name`. A number after one matrix is a value
    /// for it to take.
    fn system(&mut self, operands: &[&Node<'a>], name: &'a str) -> Result<Value<'a>> {
        let mut parts = Vec::new();
        for operand in operands {
            let before = self.mentions;
            let number = match self.item(operand)? {
                Value::Polynomial(number) if self.mentions == before => number,
                // `vars = {x, y}; Solve[f == 0, vars]`
                _ if !parts.is_empty() && self.is_list_of_unknowns(operand) => continue,
                value => {
                    parts.extend(self.parts(value, operand.start())?);
                    continue;
                }
            };
            // How many instances to find, or the degree of a model.
            if matches!(name, "FindInstance" | "GenusOneModel") {
                continue;
            }
            let so_far = Value::Parts(parts);
            let Some(form) =
                so_far.matrix().filter(|_| is_among("solve qfbsolve solve_integer", name))
            else {
                return fault(
                    operand.start(),
                    "it is unclear what {} means here: write an equation",
                );
            };
            let left = self.form_in_unknowns(form, name)?;
            let equation =
                Value::equation(left.minus(&number, &mut self.context.meter, name)?, name);
            parts = self.parts(equation, name)?;
        }
        Ok(Value::Parts(parts))
    }

    fn is_list_of_unknowns(&self, node: &Node<'a>) -> bool {
        let entry = node.name().and_then(|name| self.binding(name)).map(|k| &self.entries[k]);
        entry.is_some_and(|e| e.statement.tree.is_only_names() && e.references.entries.is_empty())
    }

    /// `Integer(3)` or `Rational(1, 2)`.
    fn number_call(&mut self, name: &'a str, arguments: &[Node<'a>]) -> Result<Value<'a>> {
        let values = arguments.iter().map(|argument| self.polynomial(argument));

        let value = match &values.collect::<Result<Vec<_>>>()?[..] {
            [only] if only.is_whole_number() || !name.to_lowercase().contains("int") => {
                only.clone()
            }
            [above, below] if makes_fraction(name) => self.quotient(above.clone(), below, name)?,
            _ => return fault(name, "these arguments of {} make no number that is sure"),
        };
        Ok(Value::Polynomial(value))
    }

    fn fill(
        &mut self,
        entries: Vec<Entry<'a>>,
        layout: Layout,
        spot: &'a str,
    ) -> Result<Value<'a>> {
        self.matrices(vec![Matrix::from_list(entries, layout, spot)?])
    }

    /// A matrix from its entries, perhaps after its size.
    fn construct(
        &mut self,
        name: &'a str,
        layout: Layout,
        operands: &[&Node<'a>],
    ) -> Result<Value<'a>> {
        let mut numbers = Vec::new();
        let mut rows = Vec::new();
        let mut others = Vec::new();
        for operand in operands {
            let before = self.mentions;
            match self.item(operand)? {
                Value::Polynomial(number) if self.mentions == before => {
                    let value = number.as_constant().unwrap_or_default();
                    numbers.push(Entry { value, spot: operand.start() });
                }
                Value::Row(row) => rows.push(row),
                other => others.push(other),
            }
        }
        let value = match (others.pop(), rows.len()) {
            _ if !others.is_empty() => return fault(name, "{} needs one list of numbers"),
            // Sage makes a form from its Hessian, and Magma from its Gram matrix.
            (Some(value @ Value::Parts(_)), 0)
                if name == "QuadraticForm" && self.dialect != Dialect::Magma =>
            {
                self.scale(value, &Rational::ONE_HALF, name)?
            }
            (Some(value), 0) if layout != Layout::Diagonal => value,
            (None, 1) => self.fill(rows.remove(0).entries, layout, name)?,
            // Maxima gives each row as an argument.
            (None, 2..) if layout == Layout::Rows => {
                self.matrices(vec![Matrix::new(rows, name)?])?
            }
            (None, 0) if layout != Layout::Rows || name == "Mat" => {
                return self.fill(numbers, layout, name);
            }
            _ => return fault(name, "{} needs one list of numbers"),
        };
        let size = value.matrix().map_or(0, |form| form.variables());
        if let Some(stated) = numbers.iter().find(|stated| stated.value != size) {
            let cause = "this size does not fit the entries";
            return fault(stated.spot, format!("{cause}, which fill a square of {size}"));
        }
        if size == 0 && layout == Layout::Rows {
            return fault(name, "{} needs one list of numbers");
        }
        Ok(value)
    }
}
