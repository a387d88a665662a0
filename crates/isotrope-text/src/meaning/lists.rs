//! Evaluates lists: of numbers, which make rows and matrices, or of equations and forms.

use std::rc::Rc;

use malachite_q::Rational;

use super::environment::{Environment, Part, Value};
use crate::error::{Result, fault};
use crate::lexer::token::Bracket;
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;
use crate::matrices::grid::{Entry, Matrix, Row, cut};
use crate::syntax::tree::{Item, List, Separator, Syntax};

impl<'a> Environment<'_, 'a> {
    pub(super) fn matrices(&mut self, matrices: Vec<Matrix<'a>>) -> Result<Value<'a>> {
        let part = |matrix: Matrix<'a>| {
            // A diagonal makes far more entries than it takes to write.
            self.context.meter.spend((matrix.size() as u64).pow(2), matrix.spot)?;
            Ok((Part::Matrix(matrix.to_form()?.into()), matrix.spot))
        };
        matrices.into_iter().map(part).collect::<Result<_>>().map(Value::Parts)
    }

    pub(super) fn scale(
        &mut self,
        value: Value<'a>,
        factor: &Rational,
        spot: &'a str,
    ) -> Result<Value<'a>> {
        let Some(form) = value.matrix() else {
            return fault(spot, "only a whole matrix can be multiplied by a number");
        };
        self.context.meter.spend((form.variables() as u64).pow(2), spot)?;
        let form = form.clone().scaled(factor);
        self.context.meter.admit(form.scale(), spot)?;
        Ok(Value::Parts(vec![(Part::Matrix(Rc::new(form)), spot)]))
    }

    /// What a value adds to the problem.
    pub(super) fn parts(
        &mut self,
        value: Value<'a>,
        spot: &'a str,
    ) -> Result<Vec<(Part, &'a str)>> {
        match value {
            Value::Polynomial(polynomial) => Ok(vec![(Part::Equation(polynomial), spot)]),
            Value::Row(row) => self.squares(vec![row]),
            Value::Parts(parts) => Ok(parts),
        }
    }

    fn squares(&mut self, rows: Vec<Row<'a>>) -> Result<Vec<(Part, &'a str)>> {
        let matrices = self.matrices(cut(rows)?)?;
        self.parts(matrices, "")
    }

    /// Within another list, a line break only wraps a long row.
    pub(super) fn list(
        &mut self,
        list: &List<'a>,
        spot: &'a str,
        is_nested: bool,
    ) -> Result<Value<'a>> {
        let has = |separator| list.items.iter().skip(1).any(|item| item.separator == separator);
        // Only a list that is the whole matrix may hold more than a row.
        let is_flat = !is_nested && !has(Separator::Semicolon);
        let most = if is_flat { limits::ENTRIES } else { limits::VARIABLES };
        let mut numbers: Vec<Row<'a>> = Vec::new();
        let mut rows = Vec::new();
        let mut parts = Vec::new();
        let mut unknown = None;
        for Item { separator, node, .. } in &list.items {
            // `Element[x, Integers]` among the equations.
            if node.word() == Some(Word::Declaration)
                && node.children().next().is_none()
                && !parts.is_empty()
            {
                continue;
            }
            let before = self.mentions;
            let value = match &node.syntax {
                Syntax::List(inner) => self.list(inner, node.spot, list.bracket.is_some())?,
                _ => self.item(node)?,
            };
            match value {
                Value::Polynomial(number) if self.mentions == before => {
                    let value = number.as_constant().unwrap_or_default();
                    let entry = Entry { value, spot: node.start() };
                    match numbers.last_mut().filter(|_| *separator != Separator::Semicolon) {
                        Some(row) if row.width() == most => {
                            return limits::too_many_variables(entry.spot);
                        }
                        Some(row) => row.entries.push(entry),
                        None => numbers.push(Row::new(vec![entry], node.start())),
                    }
                }
                // Square brackets around one expression only group it.
                Value::Polynomial(_) if list.items.len() == 1 => return Ok(value),
                Value::Polynomial(polynomial) => {
                    let name = node.find(&|n| n.name().is_some_and(|name| !self.is_constant(name)));
                    unknown = unknown.or(name);
                    parts.push((Part::Equation(polynomial), node.start()));
                }
                Value::Row(row) => rows.push(row),
                Value::Parts(more) => parts.extend(more),
            }
            if numbers.len() + rows.len() > 2 * (limits::VARIABLES + 2) {
                return limits::too_many_variables(node.spot);
            }
        }
        if list.bracket.is_none() {
            parts.extend(self.squares(std::mem::take(&mut rows))?);
        }
        if let Some(name) = unknown.filter(|_| !numbers.is_empty() || has(Separator::Space)) {
            return fault(name.spot, "{} is not a rational number");
        }
        let is_angle = list.bracket == Some(Bracket::Angle);
        let matrix = match (&mut numbers[..], &rows[..], &parts[..]) {
            ([], [], [(Part::Equation(_), _), ..]) => return Ok(Value::Parts(parts)),
            ([row], [], []) if is_angle => {
                Matrix::from_list(std::mem::take(&mut row.entries), Layout::Diagonal, spot)
            }
            _ if is_angle => fault(spot, "angle brackets must hold the coefficients of squares"),
            ([], [], [_, ..]) => return Ok(Value::Parts(parts)),
            ([], [_, ..], []) => return self.matrices(stack(rows, &list.items, spot)?),
            ([row], [], []) => {
                let entries = std::mem::take(&mut row.entries);
                if is_nested || !is_square_of_lines(&list.items) {
                    return Ok(Value::Row(Row { stars: list.stars, entries, spot }));
                }
                Matrix::from_list(entries, Layout::Rows, spot)
            }
            (_, [], []) if list.stars == 0 => Matrix::new(numbers, spot),
            _ => fault(spot, "this list mixes numbers, rows and forms"),
        };
        self.matrices(vec![matrix?])
    }
}

/// Whether the entries lie on n lines of n, with nothing but the line break between rows.
fn is_square_of_lines(items: &[Item<'_>]) -> bool {
    let n = items.len().isqrt();
    n > 1 && n * n == items.len() && (1..items.len()).all(|i| items[i].starts_line == (i % n == 0))
}

/// The matrix with these rows; or two, which Magma prints one under the other with a single comma
/// and Sage prints side by side.
fn stack<'a>(rows: Vec<Row<'a>>, items: &[Item<'_>], spot: &'a str) -> Result<Vec<Matrix<'a>>> {
    let commas =
        Vec::from_iter((1..items.len()).filter(|&i| items[i].separator == Separator::Comma));
    let n = rows[0].width();
    let are_two = rows.len() == 2 * n && n > 1;
    if are_two && commas == [n] {
        cut(rows)
    } else if are_two && commas == [2 * n - 1] {
        let mut halves = [Vec::new(), Vec::new()];
        rows.into_iter().enumerate().for_each(|(i, row)| halves[i % 2].push(row));
        halves.into_iter().map(|rows| Matrix::new(rows, spot)).collect()
    } else {
        Ok(vec![Matrix::new(rows, spot)?])
    }
}
