//! Formulas that are printed with their exponents on the line above, as Maxima, Macaulay2, Maple
//! and SymPy's `pprint` do. A paste often shifts such lines against each other, so none is read.

use super::lines::Line;
use crate::error::{Result, fault, offset};
use crate::lexer::token::{Gap, Kind, Token, has, span};

pub(crate) fn refuse(source: &str, lines: &[Line<'_, '_>]) -> Result<()> {
    let message = "this is two-dimensional output, with exponents on a line of their own: print it \
                   on one line, with `display2d: false` in Maxima, `print` in SymPy, `toString` in \
                   Macaulay2 or `lprint` in Maple";
    match lines.windows(2).find(|pair| are_exponents(source, &pair[0], &pair[1])) {
        Some(pair) => fault(pair[0].tokens[0].text, message),
        None => Ok(()),
    }
}

fn are_exponents(source: &str, above: &Line<'_, '_>, below: &Line<'_, '_>) -> bool {
    let is_exponent = |token: &Token<'_>| matches!(token.text, "2" | "3" | "4");
    if !above.tokens.iter().all(is_exponent)
        || below.tokens[0].gap != Gap::Line
        || !has(below.tokens, Kind::Name)
        || has(below.tokens, Kind::Caret)
        || has(below.tokens, Kind::Superscript)
    {
        return false;
    }
    let text = span(source, below.tokens);
    let line = text.split('\n').next().unwrap_or(text);
    let column = above.indent().checked_sub(below.indent());
    let place = column.and_then(|c| line.char_indices().map(|(i, _)| i).chain([line.len()]).nth(c));
    let is_base = |token: &Token<'_>| matches!(token.kind, Kind::Name | Kind::Close(_));
    let stands_under = |token: &Token<'_>| {
        is_base(token) && Some(offset(text, token.text) + token.text.len()) == place
    };
    // An exponent leaves a blank under it, which widens the gap before the next sign.
    let has_blank = |three: &[Token<'_>]| {
        is_base(&three[0])
            && three[1].is_operator()
            && three[1].is_wide
            && three[2].gap == Gap::Space
    };
    below.tokens.iter().any(stands_under) || below.tokens.windows(3).any(has_blank)
}
