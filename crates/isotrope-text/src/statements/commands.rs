//! What a command of a computer algebra system is for.

use super::Statement;
use super::shapes::{is_algebra, opens_numbers, unlabelled};
use crate::lexer::token::{Gap, Kind, Token, bracketed, trim};
use crate::lexer::vocabulary::{Layout, Word, is_solver};
use crate::spelling::atoms;

/// The statement as a form, unless it only asks about a form or prints one.
pub(super) fn unless_inquiry<'t, 'a>(statement: Statement<'t, 'a>) -> Option<Statement<'t, 'a>> {
    if statement.is_fragment {
        return Some(statement);
    }
    let value = value(&statement);
    let is_printing = value.first().is_some_and(|first| first.word() == Some(Word::Display))
        && value.get(1).is_some_and(Token::is_open)
        && assigned_name(&statement).is_none()
        && (has_only_names(value) || value.get(2).is_some_and(|t| t.kind == Kind::Quote));
    if is_printing || is_question(value) {
        return None;
    }
    Some(Statement { tokens: unwrapped(value).unwrap_or(statement.tokens), ..statement })
}

/// The statement less its label and its semicolon.
pub(super) fn value<'t, 'a>(statement: &Statement<'t, 'a>) -> &'t [Token<'a>] {
    trim(unlabelled(statement.tokens), |token| token.kind == Kind::Semicolon)
}

/// The name in `f = …`, `f(x, y) := …` or `f: …`.
pub(super) fn assigned_name<'a>(statement: &Statement<'_, 'a>) -> Option<&'a str> {
    let tokens = statement.tokens;
    let is_assignment = match &tokens[..tokens.len() - unlabelled(tokens).len()] {
        [_, Token { text: ":", .. }, ..] | [_, .., Token { kind: Kind::Define, .. }] => true,
        [_, .., sign] => sign.kind == Kind::Equals && statement.assigns,
        _ => false,
    };
    Some(tokens[0].text).filter(|_| is_assignment && tokens[0].kind == Kind::Name)
}

pub(super) fn has_only_names(tokens: &[Token<'_>]) -> bool {
    tokens
        .iter()
        .all(|t| matches!(t.kind, Kind::Name | Kind::Comma | Kind::Open(_) | Kind::Close(_)))
}

fn calls<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t Token<'a>> {
    let is_call = |pair: &&[Token<'_>]| {
        pair[0].kind == Kind::Name && pair[1].is_open() && pair[1].gap == Gap::None
    };
    tokens.windows(2).filter(is_call).map(|pair| &pair[0])
}

/// Whether it is like `f`, `f, g` or `print(f)`.
pub(super) fn asks_for_printout(value: &[Token<'_>]) -> bool {
    has_only_names(value) && calls(value).all(|call| call.word() == Some(Word::Display))
}

/// Whether its value is a fact about a form, or a solution.
pub(super) fn has_question(value: &[Token<'_>]) -> bool {
    calls(value).any(|call| call.word() == Some(Word::Question) || is_solver(call.text))
}

/// Whether it is like `matdet(Q)` or `solve(f, x)`, and so writes out no form.
pub(super) fn is_question(value: &[Token<'_>]) -> bool {
    let writes_form = value.windows(2).any(is_algebra)
        || (0..value.len()).any(|i| opens_numbers(&value[i..]))
        || calls(value).any(|call| is_solver(call.text)) && !has_only_names(value);
    has_question(value) && !writes_form
}

/// Whether it calls a function whose value only the system knows.
pub(super) fn has_unknown_call(value: &[Token<'_>]) -> bool {
    calls(value).any(|call| match call.word() {
        None => call.text.contains('.') || atoms(call.text).len() > 2,
        // GP's `matrix(3, 3, i, j, i + j)` computes its entries.
        Some(Word::Matrix(Layout::Rows)) => {
            value.iter().all(|token| !matches!(token.text, "[" | "{"))
        }
        word => word == Some(Word::Question),
    })
}

/// The form within `print(…)`, `HasRationalPoint(Conic(…))` or `Conic(…).rational_point()`.
fn unwrapped<'t, 'a>(value: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    let (head, rest) = value.split_first()?;
    let (inside, after) = bracketed(rest)?;
    let is_variety = |token: &Token<'_>| matches!(token.word(), Some(Word::Conic | Word::System));
    match (head.word()?, after) {
        (Word::Display, []) if !inside.is_empty() && head.text.starts_with(['p', 'P']) => {
            Some(unwrapped(inside).unwrap_or(inside))
        }
        (Word::Question, []) if is_variety(inside.first()?) => {
            Some(&inside[..bracketed(&inside[1..])?.0.len() + 3])
        }
        (_, [Token { text: ".", .. }, method, ..]) if method.word() == Some(Word::Question) => {
            Some(&value[..value.len() - after.len()]).filter(|_| is_variety(head))
        }
        _ => None,
    }
}
