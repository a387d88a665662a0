//! Matrices in brackets, as computer algebra systems read and print them.

use isotrope_control::checkpoint;
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite_q::Rational;

use super::calls::call;
use crate::context::Context;
use crate::equations::expression::constant;
use crate::error::{Result, fault};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split};
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;
use crate::matrices::grid::{Entry, Matrix, Row, cut};
use crate::statements::shapes::{opens_list, opens_matrix, starts_cell, unlabelled};

pub(crate) enum Value<'a> {
    Number(Entry<'a>),
    Row(Row<'a>),
    Matrices(Vec<Matrix<'a>>),
}

/// Whether a bracket is an item of a list, where a line break only wraps a long row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    Outermost,
    Nested,
}

/// The values that a statement writes out.
pub(crate) fn read<'a>(tokens: &[Token<'a>], context: &mut Context) -> Result<Vec<Value<'a>>> {
    let parts = split(unlabelled(tokens), |token| token.kind == Kind::Semicolon);
    let cells = parts.flat_map(cells).filter(|cell| !cell.is_empty() && !is_full_stop(cell));
    cells.map(|cell| value(cell, Depth::Outermost, context)).collect()
}

fn is_full_stop(tokens: &[Token<'_>]) -> bool {
    matches!(tokens, [Token { text: ".", .. }])
}

/// Splits at commas, and at white space between entries. Two commas in a row leave an empty cell.
fn cells<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut cells = Vec::new();
    let (mut start, mut follows_list) = (0, false);
    for i in outer(tokens) {
        let is_call = i > start && tokens[i - 1].kind == Kind::Name;
        let is_list = !is_call && opens_list(&tokens[i..]);
        if tokens[i].kind == Kind::Comma {
            cells.push(&tokens[std::mem::replace(&mut start, i + 1)..i]);
        } else if i > start
            && (is_list && follows_list || starts_cell(tokens, i) && !opens_matrix(&tokens[i..]))
            || follows_list && opens_matrix(&tokens[i..])
        {
            cells.push(&tokens[std::mem::replace(&mut start, i)..i]);
        }
        follows_list = is_list
            || is_call
                && opens_matrix(&tokens[i - 1..])
                && tokens[i - 1].word() != Some(Word::Space);
    }
    cells.extend(Some(&tokens[start..]).filter(|last| !last.is_empty()));
    cells
}

/// The value of a cell that is not empty: a number, or a list with an optional scalar factor.
pub(super) fn value<'a>(
    cell: &[Token<'a>],
    depth: Depth,
    context: &mut Context,
) -> Result<Value<'a>> {
    let spot = cell[0].text;
    let cell = unlabelled(cell);
    let starts_list = |&i: &usize| {
        let is_call = i > 0 && cell[i - 1].kind == Kind::Name;
        opens_matrix(&cell[i..]) || !is_call && opens_list(&cell[i..])
    };
    let Some(start) = outer(cell).find(starts_list) else {
        return Ok(Value::Number(Entry { value: constant(cell, spot, context)?, spot }));
    };
    let (before, cell) = cell.split_at(start);
    let (mut value, after) = match bracketed(cell) {
        Some((inside, after)) => (list(&cell[0], inside, depth, context)?, after),
        None => call(cell, context)?,
    };
    let factor = factor(before, after, spot, context)?;
    if factor != 1 {
        let Value::Matrices(matrices) = &mut value else {
            return fault(spot, "only a whole matrix can be multiplied by a number");
        };
        for entry in matrices.iter_mut().flat_map(Matrix::entries_mut) {
            entry.value *= &factor;
            context.meter.admit(&entry.value, spot)?;
        }
    }
    Ok(value)
}

/// The scalar in `-M`, `1/2*M` or `M/2`. Transposing a symmetric matrix changes nothing.
fn factor<'a>(
    before: &[Token<'a>],
    after: &[Token<'a>],
    spot: &'a str,
    context: &mut Context,
) -> Result<Rational> {
    let left = match before {
        [] => Rational::ONE,
        [sign] if sign.kind == Kind::Minus => Rational::NEGATIVE_ONE,
        [factor @ .., Token { kind: Kind::Times, .. }] | factor => constant(factor, spot, context)?,
    };
    match after {
        [] | [Token { text: "~" | "'" | ".", .. }] => Ok(left),
        [Token { text: ".", .. }, Token { text: "T", .. }] => Ok(left),
        [operator, number] if operator.kind == Kind::Times => {
            Ok(left * constant(&[*number], spot, context)?)
        }
        [operator, number] if operator.kind == Kind::Slash => {
            let divisor = constant(&[*number], spot, context)?;
            context.meter.divide(left, divisor, operator.text)
        }
        [first, ..] => first.unexpected(),
    }
}

pub(super) fn list<'a>(
    open: &Token<'a>,
    inside: &[Token<'a>],
    depth: Depth,
    context: &mut Context,
) -> Result<Value<'a>> {
    let spot = open.text;
    checkpoint();
    // Magma may name the ring first: `[Rationals() | 1, 2]`.
    let bar = inside.iter().take(5).position(|token| token.text == "|");
    let inside =
        &inside[bar.filter(|_| inside[0].word() == Some(Word::Ring)).map_or(0, |i| i + 1)..];
    let stars = inside.iter().take_while(|token| token.text == "*").count();
    let parts: Vec<_> = split(&inside[stars..], |token| token.kind == Kind::Semicolon)
        .filter(|part| !part.is_empty())
        .take(2 * limits::VARIABLES + 1)
        .collect();
    if let Some(part) = parts.get(2 * limits::VARIABLES) {
        return limits::too_many_variables(part[0].text);
    }
    // Only a list that is the whole matrix may hold more than a row.
    let is_flat = depth == Depth::Outermost && parts.len() == 1;
    let most = if is_flat { limits::ENTRIES } else { limits::VARIABLES };
    let inner = if open.kind == Kind::Open(Bracket::Round) { depth } else { Depth::Nested };

    let (mut numbers, mut rows, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
    for part in &parts {
        let mut entries = Vec::new();
        for cell in cells(part) {
            if cell.is_empty() {
                return fault(part[0].text, "this row has an empty entry: write 0 for a zero");
            }
            match value(cell, inner, context)? {
                Value::Number(entry) => entries.push(entry),
                Value::Row(row) => rows.push(row),
                Value::Matrices(more) => matrices.extend(more),
            }
            if entries.len() > most || rows.len() > 2 * limits::VARIABLES {
                return limits::too_many_variables(cell[0].text);
            }
        }
        numbers.extend((!entries.is_empty()).then(|| Row::new(entries, part[0].text)));
    }
    let matrix = match (numbers.len(), rows.len(), matrices.len()) {
        counts if open.kind == Kind::Open(Bracket::Angle) && counts != (1, 0, 0) => {
            fault(spot, "angle brackets must hold just the coefficients of a diagonal form")
        }
        (0, 0, 1..) => return Ok(Value::Matrices(matrices)),
        (0, 1.., 0) => return stack(rows, inside, spot).map(Value::Matrices),
        (1, 0, 0) if open.kind == Kind::Open(Bracket::Angle) => {
            Matrix::from_list(numbers.remove(0).entries, Layout::Diagonal, spot)
        }
        (1, 0, 0) => {
            let entries = numbers.remove(0).entries;
            if depth == Depth::Nested || !is_square_of_lines(inside, entries.len()) {
                return Ok(Value::Row(Row { stars, entries, spot }));
            }
            Matrix::from_list(entries, Layout::Rows, spot)
        }
        (_, 0, 0) if stars == 0 => Matrix::new(numbers, spot),
        _ => fault(spot, "this list mixes numbers, rows and matrices"),
    };
    Ok(Value::Matrices(vec![matrix?]))
}

/// Whether `count` entries lie on n lines of n, with nothing but the line break between rows.
fn is_square_of_lines(tokens: &[Token<'_>], count: usize) -> bool {
    let (n, cells) = (count.isqrt(), cells(tokens));
    let starts_line = |i: usize| cells[i].first().is_some_and(|first| first.gap >= Gap::Line);
    n > 1 && n * n == cells.len() && (1..cells.len()).all(|i| starts_line(i) == (i % n == 0))
}

/// The matrix with these rows; or two, which Magma prints one under the other with a single comma
/// and Sage prints side by side.
fn stack<'a>(rows: Vec<Row<'a>>, tokens: &[Token<'a>], spot: &'a str) -> Result<Vec<Matrix<'a>>> {
    let opens: Vec<usize> = outer(tokens).filter(|&i| tokens[i].is_open()).collect();
    let follows_comma = |k: &usize| tokens[opens[*k] - 1].kind == Kind::Comma;
    let commas: Vec<usize> = (1..opens.len()).filter(follows_comma).collect();
    let n = rows[0].width();
    if rows.len() != 2 * n || n < 2 {
        Ok(vec![Matrix::new(rows, spot)?])
    } else if commas == [n] {
        cut(rows)
    } else if commas == [2 * n - 1] {
        let mut halves = [Vec::new(), Vec::new()];
        rows.into_iter().enumerate().for_each(|(i, row)| halves[i % 2].push(row));
        halves.into_iter().map(|rows| Matrix::new(rows, spot)).collect()
    } else {
        Ok(vec![Matrix::new(rows, spot)?])
    }
}
