//! A point as people type it, or as a system prints it.

mod notation;
mod order;

use isotrope::Answer;
use malachite::Integer;
use malachite_q::Rational;

use self::notation::Coordinates;
use crate::error::{Result, fault};
use crate::lexer::token::Kind;
use crate::lexer::{prompts, tokenize};
use crate::{Diagnostic, Dialect, Input, Source, json, limits, stored};

/// What the readable answer says before the coordinates.
const ANNOUNCEMENT: &str = "checked by substitution:";

/// Reads an answer to `input`, without checking that it holds.
///
/// It is JSON, as [`json::read_answer`] takes it, or else a point: a list, row or column in any
/// system's notation, such as `3 4 5`, `[3, 4, 5]~` or `(3/5 : 4/5 : 1)`; coordinates by name, such
/// as `z = 5, x = 3, y = 4` or `{x -> 3, y -> 4, z -> 5}`; or a point as the program prints it in any
/// format. For an affine problem, a point between colons may have a last coordinate to divide by.
///
/// # Errors
/// If the text is not one answer, or names other variables than the input does.
///
/// ```
/// use isotrope_text::{Source, read_answer, read_str};
///
/// let input = read_str("x^2 + y^2 = z^2")?;
/// let answer = read_answer(&Source::new("", "z = 5, x = 3, y = 4"), &input)?;
/// assert_eq!(answer, read_answer(&Source::new("", "[3, 4, 5]~"), &input)?);
/// assert!(isotrope::verify(input.problem(), &answer).is_ok());
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read_answer(source: &Source, input: &Input) -> std::result::Result<Answer, Diagnostic> {
    let text = source.text();
    if is_json(text) {
        return json::read_answer(source, input);
    }
    let point = point(text, input).map_err(|fault| fault.locate_in(source.name(), text))?;
    Ok(match point.iter().map(Integer::try_from).collect() {
        Ok(integers) if !input.problem().is_affine() => Answer::Point(integers),
        _ => Answer::AffinePoint(point),
    })
}

/// A point by name may stand in braces too.
pub(crate) fn is_json(text: &str) -> bool {
    stored::is_object(text) && (text.contains("\"status\"") || text.contains("\"forms\""))
}

fn point(text: &str, input: &Input) -> Result<Vec<Rational>> {
    if text.len() > limits::BYTES {
        return fault(&text[..0], "the answer is too large: it passes the limit on size");
    }
    let part = part_with_point(text)?;
    let tokens = tokenize(part, Dialect::Plain)?.list;
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Number | Kind::Vulgar)) {
        return no_point(&text[..0]);
    }
    Coordinates::read(&tokens)?.into_point(input, part)
}

fn no_point<T>(spot: &str) -> Result<T> {
    fault(spot, "this holds no point; any other answer must be JSON, as `solve --json` writes it")
}

/// The coordinates of a readable answer, or the last printout of a transcript, or else all the text.
fn part_with_point(text: &str) -> Result<&str> {
    if let Some((_, after)) = text.split_once(ANNOUNCEMENT) {
        if let Some(again) = after.find(ANNOUNCEMENT) {
            return fault(&after[again..], "this is a second point: check one at a time");
        }
        let lines = after.split_inclusive('\n');
        let length =
            lines.take_while(|line| line.starts_with([' ', '\t', '\n'])).map(str::len).sum();
        // The indentation may have been lost, or the words may be a comment above a list.
        return Ok(if after[..length].contains('=') { &after[..length] } else { after });
    }
    let verdicts = ["Problem:", "There is no", "There are no", "No ", "Undecided"];
    if verdicts.iter().any(|verdict| text.trim_start().starts_with(verdict)) {
        return no_point(&text[..0]);
    }
    let is_command =
        |line: &str| prompts::prompt(line).is_some_and(|(p, ..)| p != prompts::Prompt::Output);
    let text = text.trim_end();
    let printed: usize =
        text.split_inclusive('\n').rev().take_while(|line| !is_command(line)).map(str::len).sum();
    Ok(if printed > 0 { &text[text.len() - printed..] } else { text })
}
