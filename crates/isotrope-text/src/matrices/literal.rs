//! Matrices in brackets, as computer algebra systems read and print them.

use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite_q::Rational;

use crate::equations::expression::constant;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split};
use crate::lexer::vocabulary::{Layout, Word};
use crate::matrices::grid::{Entry, Matrix, Row, cut};
use crate::number::Budget;
use crate::statement::{opens_list, opens_matrix, starts_cell, unlabelled};

pub(crate) enum Value<'a> {
    Number(Entry<'a>),
    Row(Row<'a>),
    Matrices(Vec<Matrix<'a>>),
}

/// Whether a bracket is an item of a list, where a line break only wraps a long row.
#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Outermost,
    Nested,
}

/// The values that a statement writes out.
pub(crate) fn read<'a>(tokens: &[Token<'a>], budget: &mut Budget) -> Result<Vec<Value<'a>>> {
    let parts = split(unlabelled(tokens), |token| token.kind == Kind::Semicolon);
    let cells = parts.flat_map(cells).filter(|cell| !cell.is_empty() && !is_full_stop(cell));
    cells.map(|cell| value(cell, Depth::Outermost, budget)).collect()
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
fn value<'a>(cell: &[Token<'a>], depth: Depth, budget: &mut Budget) -> Result<Value<'a>> {
    let spot = cell[0].text;
    let cell = unlabelled(cell);
    let starts_list = |&i: &usize| {
        let is_call = i > 0 && cell[i - 1].kind == Kind::Name;
        opens_matrix(&cell[i..]) || !is_call && opens_list(&cell[i..])
    };
    let Some(start) = outer(cell).find(starts_list) else {
        return Ok(Value::Number(Entry { value: constant(cell, spot, budget)?, spot }));
    };
    let (before, cell) = cell.split_at(start);
    let (mut value, after) = match bracketed(cell) {
        Some((inside, after)) => (list(&cell[0], inside, depth, budget)?, after),
        None => call(cell, budget)?,
    };
    let factor = factor(before, after, spot, budget)?;
    if factor != 1 {
        let Value::Matrices(matrices) = &mut value else {
            return fault(spot, "only a whole matrix can be multiplied by a number");
        };
        for entry in matrices.iter_mut().flat_map(Matrix::entries_mut) {
            entry.value *= &factor;
            budget.admit(&entry.value, spot)?;
        }
    }
    Ok(value)
}

/// The scalar in `-M`, `1/2*M` or `M/2`. Transposing a symmetric matrix changes nothing.
fn factor<'a>(
    before: &[Token<'a>],
    after: &[Token<'a>],
    spot: &'a str,
    budget: &mut Budget,
) -> Result<Rational> {
    let left = match before {
        [] => Rational::ONE,
        [sign] if sign.kind == Kind::Minus => Rational::NEGATIVE_ONE,
        [factor @ .., Token { kind: Kind::Times, .. }] | factor => constant(factor, spot, budget)?,
    };
    match after {
        [] | [Token { text: "~" | "'" | ".", .. }] => Ok(left),
        [Token { text: ".", .. }, Token { text: "T", .. }] => Ok(left),
        [operator, number] if operator.kind == Kind::Times => {
            Ok(left * constant(&[*number], spot, budget)?)
        }
        [operator, number] if operator.kind == Kind::Slash => {
            let divisor = constant(&[*number], spot, budget)?;
            budget.divide(left, divisor, operator.text)
        }
        [first, ..] => first.unexpected(),
    }
}

fn list<'a>(
    open: &Token<'a>,
    inside: &[Token<'a>],
    depth: Depth,
    budget: &mut Budget,
) -> Result<Value<'a>> {
    let spot = open.text;
    // Magma may name the ring first: `[Rationals() | 1, 2]`.
    let bar = inside.iter().take(5).position(|token| token.text == "|");
    let inside =
        &inside[bar.filter(|_| inside[0].word() == Some(Word::Ring)).map_or(0, |i| i + 1)..];
    let stars = inside.iter().take_while(|token| token.text == "*").count();
    let parts: Vec<_> = split(&inside[stars..], |token| token.kind == Kind::Semicolon)
        .filter(|part| !part.is_empty())
        .collect();
    let inner = if open.kind == Kind::Open(Bracket::Round) { depth } else { Depth::Nested };

    let (mut numbers, mut rows, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
    for part in &parts {
        let mut entries = Vec::new();
        for cell in cells(part) {
            if cell.is_empty() {
                return fault(part[0].text, "this row has an empty entry: write 0 for a zero");
            }
            match value(cell, inner, budget)? {
                Value::Number(entry) => entries.push(entry),
                Value::Row(row) => rows.push(row),
                Value::Matrices(more) => matrices.extend(more),
            }
        }
        numbers.extend((!entries.is_empty()).then(|| Row::new(entries, part[0].text)));
    }
    let matrix = match (numbers.len(), rows.len(), matrices.len()) {
        (0, 0, 1..) => return Ok(Value::Matrices(matrices)),
        (0, 1.., 0) => return stack(rows, inside, spot).map(Value::Matrices),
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

/// Evaluates the call that starts `tokens`, such as `Matrix(Rationals(), 2, 2, [1, 0, 0, 1])`, and
/// returns what follows it.
fn call<'t, 'a>(
    tokens: &'t [Token<'a>],
    budget: &mut Budget,
) -> Result<(Value<'a>, &'t [Token<'a>])> {
    let (name, spot) = (&tokens[0], tokens[0].text);
    let (inside, mut after) = bracketed(&tokens[1..]).unwrap_or_default();
    let layout = match name.word() {
        Some(Word::Matrix(layout)) => layout,
        _ => Layout::Rows,
    };
    let is_applied = tokens[1].kind == Kind::Open(Bracket::Round)
        || name.text.ends_with("Form")
        || layout == Layout::Diagonal;
    let mut arguments = Vec::new();
    if is_applied {
        for argument in split(inside, |token| token.kind == Kind::Comma) {
            if !is_option(argument)? {
                arguments.push(value(argument, Depth::Outermost, budget)?);
            }
        }
    } else {
        arguments.push(list(&tokens[1], inside, Depth::Outermost, budget)?);
    }
    if name.word() == Some(Word::Space) {
        // `MatrixSpace(QQ, 2)([...])` in Sage, `MatrixAlgebra(Rationals(), 2) ! [...]` in Magma.
        let element = match after {
            [Token { text: "!", .. }, rest @ ..] => rest,
            _ => bracketed(after).map_or(&[][..], |(inside, _)| inside),
        };
        if !element.is_empty() && after.len() <= element.len() + 2 {
            arguments.push(value(element, Depth::Outermost, budget)?);
            after = &[];
        }
    }
    Ok((Value::Matrices(construct(arguments, layout, spot, budget)?), after))
}

/// Whether an argument is a ring or a keyword, and so holds no entries.
fn is_option(argument: &[Token<'_>]) -> Result<bool> {
    Ok(match argument {
        [] | [Token { kind: Kind::Name, .. }] => true,
        [
            Token {
                text: "dtype" | "storage" | "sparse" | "ring" | "base_ring" | "nrows" | "ncols",
                ..
            },
            ..,
        ] => true,
        [ring, _, _] if ring.word() == Some(Word::Ring) && argument[1].is_open() => true,
        [Token { text: "Integers", .. }, ..] => {
            return fault(argument[0].text, "only equations over the rationals are solved");
        }
        _ => false,
    })
}

fn construct<'a>(
    mut arguments: Vec<Value<'a>>,
    layout: Layout,
    spot: &'a str,
    budget: &mut Budget,
) -> Result<Vec<Matrix<'a>>> {
    let content = arguments.pop_if(|last| !matches!(last, Value::Number(_)));
    let number = |argument| match argument {
        Value::Number(entry) => Ok(entry),
        _ => fault(spot, format!("{} has more than one list", quote(spot))),
    };
    let numbers: Vec<Entry<'a>> = arguments.into_iter().map(number).collect::<Result<_>>()?;
    let mut fill = |entries| {
        let matrix = Matrix::from_list(entries, layout, spot)?;
        // A diagonal makes far more entries than it takes to write.
        budget.spend(2 * (matrix.size() as u64).pow(2), spot)?;
        Ok(vec![matrix])
    };
    let matrices = match content {
        Some(Value::Matrices(matrices)) if layout != Layout::Diagonal => matrices,
        Some(Value::Row(row)) => fill(row.entries)?,
        None if layout != Layout::Rows || spot == "Mat" && numbers.len() == 1 => {
            return fill(numbers);
        }
        _ => return fault(spot, format!("{} needs a list of its entries", quote(spot))),
    };
    let size = matrices[0].size();
    match numbers.iter().find(|stated| stated.value != size) {
        Some(stated) => {
            let message =
                format!("this size does not fit the entries, which fill a square of {size}");
            fault(stated.spot, message)
        }
        None => Ok(matrices),
    }
}
