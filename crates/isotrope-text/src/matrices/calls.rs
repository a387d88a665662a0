//! Calls that make a matrix, such as `Matrix(Rationals(), 2, 2, [1, 0, 0, 1])`.

use super::grid::{Entry, Matrix};
use super::literal::{Depth, Value, list, value};
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Kind, Token, bracketed, split};
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;

/// Evaluates the call that starts `tokens`, and returns what follows it.
pub(super) fn call<'t, 'a>(
    tokens: &'t [Token<'a>],
    context: &mut Context,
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
    let has_list = inside.iter().any(|token| matches!(token.text, "[" | "{"));
    let mut arguments = Vec::new();
    if is_applied {
        for argument in split(inside, |token| token.kind == Kind::Comma) {
            if arguments.len() > limits::VARIABLES {
                return limits::too_many_variables(spot);
            }
            // A name before the list is a ring or a size; anywhere else it would be an entry.
            let is_name = matches!(argument, [Token { kind: Kind::Name, .. }]);
            let precedes_list = has_list && arguments.iter().all(|a| matches!(a, Value::Number(_)));
            if !(is_option(argument)
                || is_name && (precedes_list || name.word() == Some(Word::Space)))
            {
                arguments.push(value(argument, Depth::Outermost, context)?);
            }
        }
    } else {
        arguments.push(list(&tokens[1], inside, Depth::Outermost, context)?);
    }
    if name.word() == Some(Word::Space) {
        // `MatrixSpace(QQ, 2)([...])` in Sage, `MatrixAlgebra(Rationals(), 2) ! [...]` in Magma.
        let element = match after {
            [Token { text: "!", .. }, rest @ ..] => rest,
            _ => bracketed(after).map_or(&[][..], |(inside, _)| inside),
        };
        if !element.is_empty() && after.len() <= element.len() + 2 {
            arguments.push(value(element, Depth::Outermost, context)?);
            after = &[];
        }
    }
    let matrices = match name.word() {
        Some(Word::Conic) => conic(arguments, spot)?,
        _ => construct(arguments, layout, spot)?,
    };
    Ok((Value::Matrices(matrices), after))
}

/// Whether an argument is a ring or a keyword, and so holds no entries.
fn is_option(argument: &[Token<'_>]) -> bool {
    const KEYWORDS: [&str; 7] =
        ["dtype", "storage", "sparse", "ring", "base_ring", "nrows", "ncols"];
    match argument {
        [] | [Token { text: "int" | "float" | "object" | "symmetric", .. }] => true,
        [keyword, ..] if KEYWORDS.contains(&keyword.text) => true,
        [Token { text: "shape", .. }, _, Token { text: "symmetric", .. }] => true,
        [ring] | [ring, Token { text: "(", .. }, _] => ring.word() == Some(Word::Ring),
        [space, ..] => space.word() == Some(Word::Declaration),
    }
}

/// `Conic([a, b, c])` is diagonal. Systems put six coefficients in different orders.
fn conic<'a>(mut arguments: Vec<Value<'a>>, spot: &'a str) -> Result<Vec<Matrix<'a>>> {
    match arguments.pop().filter(|_| arguments.is_empty()) {
        Some(Value::Row(row)) if row.width() == 3 => {
            Ok(vec![Matrix::from_list(row.entries, Layout::Diagonal, spot)?])
        }
        Some(Value::Matrices(matrices)) => Ok(matrices),
        _ => fault(
            spot,
            "give a conic by its equation, its matrix, or three coefficients of squares",
        ),
    }
}

fn construct<'a>(
    mut arguments: Vec<Value<'a>>,
    layout: Layout,
    spot: &'a str,
) -> Result<Vec<Matrix<'a>>> {
    // Maxima gives each row as an argument.
    if layout == Layout::Rows
        && arguments.len() > 1
        && arguments.iter().all(|a| matches!(a, Value::Row(_)))
    {
        let rows = arguments
            .into_iter()
            .filter_map(|a| if let Value::Row(row) = a { Some(row) } else { None });
        return Ok(vec![Matrix::new(rows.collect(), spot)?]);
    }
    let content = arguments.pop_if(|last| !matches!(last, Value::Number(_)));
    let number = |argument| match argument {
        Value::Number(entry) => Ok(entry),
        _ => fault(spot, format!("{} has more than one list", quote(spot))),
    };
    let numbers: Vec<Entry<'a>> = arguments.into_iter().map(number).collect::<Result<_>>()?;
    let fill = |entries| Ok(vec![Matrix::from_list(entries, layout, spot)?]);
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
