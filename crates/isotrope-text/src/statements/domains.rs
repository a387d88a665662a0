//! What a text says about where to solve. Another ring than the rationals is refused wherever it is
//! named, and a condition that is not imposed gets a note.

use std::collections::HashSet;

use super::Statement;
use super::declarations::Declarations;
use super::shapes::is_algebra;
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Gap, Kind, Token, bracketed, outer, span, trim};
use crate::lexer::vocabulary::{Layout, Word, is_integers, is_rationals};

const ONLY_RATIONALS: &str = "only equations over the rationals are solved";

pub(super) fn check<'a>(
    tokens: &[Token<'a>],
    declarations: &mut Declarations<'a>,
    context: &mut Context,
) -> Result<()> {
    let refuse = |t: &Token<'_>| fault(t.text, format!("{}: {ONLY_RATIONALS}", quote(t.text)));
    let is_assigned = |pair: &&[Token<'_>]| {
        matches!(pair[1].kind, Kind::Define | Kind::Equals) || matches!(pair[1].text, "<" | ".")
    };
    let assigned = std::cell::LazyCell::new(|| {
        tokens.windows(2).filter(is_assigned).map(|pair| pair[0].text).collect::<HashSet<_>>()
    });
    for (i, token) in
        tokens.iter().enumerate().filter(|(_, t)| matches!(t.kind, Kind::Name | Kind::Other))
    {
        let rest = &tokens[i + 1..];
        let is_operand = || {
            rest.first().is_some_and(|next| next.is_product() || next.is_sign())
                || i > 0 && (tokens[i - 1].is_sign() || tokens[i - 1].kind == Kind::Times)
        };
        match (token.word(), rest) {
            (Some(Word::OtherRing), _) => return refuse(token),
            (Some(Word::ShortOtherRing), _) if !is_operand() && !assigned.contains(token.text) => {
                return refuse(token);
            }
            (Some(Word::Condition), _) if !is_operand() => {
                let note = "is a condition that is not imposed: any rational solution is sought";
                context.note(token.text, format!("{} {note}", quote(token.text)));
            }
            (Some(Word::Ring), [Token { kind: Kind::Slash, .. }, ..]) => return refuse(token),
            (Some(Word::Ring), [Token { text: "(", reach: 2.., .. }, ..])
                if matches!(token.text, "Integers" | "IntegerRing") =>
            {
                return fault(token.text, ONLY_RATIONALS);
            }
            (_, [slash, _, Token { text: "Z", .. }, ..])
                if token.text == "Z" && slash.kind == Kind::Slash =>
            {
                return refuse(token);
            }
            (
                Some(Word::Matrix(Layout::Rows) | Word::Space | Word::Declaration),
                [open, ring, comma, ..],
            ) if open.is_open()
                && ring.is_variable()
                && comma.kind == Kind::Comma
                && ring.text.starts_with(char::is_uppercase)
                && !assigned.contains(ring.text) =>
            {
                let note =
                    format!("{} is not defined, and was taken for the rationals", quote(ring.text));
                context.note(ring.text, note);
            }
            _ if is_preposition(token) => match domain(token, without_article(rest)) {
                Some((Domain::Other, name)) => return refuse(name),
                Some((Domain::Integers, name)) => declarations.integers = Some(name.text),
                Some((Domain::Unknown, name)) if !assigned.contains(name.text) => {
                    let note = format!(
                        "{} is not understood as a ring: {ONLY_RATIONALS}",
                        quote(name.text)
                    );
                    context.note(name.text, note);
                }
                _ => {}
            },
            _ if is_integers(token.text) => declarations.integers = Some(token.text),
            _ => {}
        }
    }
    Ok(())
}

fn is_preposition(token: &Token<'_>) -> bool {
    matches!(token.text, "over" | "Over" | "in" | "∈" | "\\in")
}

fn without_article<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    &tokens[usize::from(tokens.first().is_some_and(|first| first.text == "the"))..]
}

#[derive(Clone, Copy, PartialEq)]
enum Domain {
    Rationals,
    Integers,
    Other,
    Unknown,
}

/// What the words after `over` or `in` name. After `in` they are often no domain at all.
fn domain<'t, 'a>(
    preposition: &Token<'_>,
    words: &'t [Token<'a>],
) -> Option<(Domain, &'t Token<'a>)> {
    let first = words.first().filter(|first| first.gap < Gap::Line)?;
    let second = words.get(1).filter(|second| second.gap < Gap::Line).map_or("", |t| t.text);
    let is_finite = first
        .text
        .strip_prefix('F')
        .is_some_and(|index| index.starts_with(|c: char| c == '_' || c.is_numeric()));
    let domain = match first.text {
        _ if matches!(second, "function" | "Function") || first.text.starts_with("Q_") => {
            Domain::Other
        }
        "Q" if second == "(" => Domain::Other,
        name if is_rationals(name) || name == "Symbolic" => Domain::Rationals,
        name if is_integers(name) || matches!(name, "Z" | "Integer") => Domain::Integers,
        "R" | "C" if preposition.text != "in" || matches!(second, "" | "^" | ".") => Domain::Other,
        "real" | "complex" | "finite" | "Real" | "Complex" | "Number" | "Algebraic"
        | "Cyclotomic" | "Quadratic" | "Fraction" | "Gaussian" => Domain::Other,
        _ if preposition.text == "in" => return None,
        _ if is_finite || first.kind == Kind::Number && second == "-" => Domain::Other,
        _ => Domain::Unknown,
    };
    Some((domain, first))
}

/// The statement less a closing `over Q`, `for x, y in Z`, or `of Polynomial Ring in x, y over …`.
pub(super) fn strip_phrase<'t, 'a>(
    statement: &Statement<'t, 'a>,
    declarations: &mut Declarations<'a>,
) -> &'t [Token<'a>] {
    let tokens = statement.tokens;
    let Some(start) = outer(tokens).filter(|&i| is_preposition(&tokens[i])).last() else {
        return tokens;
    };
    let words = without_article(&tokens[start + 1..]);
    let is_filler = |t: &Token<'_>| {
        matches!(
            t.text,
            "Field"
                | "field"
                | "Ring"
                | "numbers"
                | "("
                | ")"
                | "."
                | ";"
                | ","
                | "^"
                | "{"
                | "}"
                | "n"
        ) || matches!(t.kind, Kind::Number | Kind::Superscript)
    };
    let is_ours =
        matches!(domain(&tokens[start], words), Some((Domain::Rationals | Domain::Integers, _)));
    if !is_ours || !words[1..].iter().all(is_filler) {
        return tokens;
    }
    let rest = &tokens[..start];
    let ring = outer(rest).find(|&i| rest[i].text == "of" && i > 0 && rest[i - 1].text == ")");
    let Some(of) = ring.filter(|&of| !rest[of..].windows(2).any(is_algebra)) else {
        return without_unknowns(rest);
    };
    if let Some(names) = rest[of..].iter().position(|token| token.text == "in") {
        declarations.declare(span(statement.source, &rest[of + names + 1..]));
    }
    &rest[..of]
}

/// `tokens` less a closing `, x, y`, `for x, y` or `, (x, y)`.
fn without_unknowns<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_joint =
        |t: &Token<'_>| t.kind == Kind::Comma || matches!(t.text, "for" | "with" | "where");
    let is_names = |item: &[Token<'_>]| match bracketed(item) {
        Some((inside, [])) => inside.iter().all(|t| matches!(t.kind, Kind::Name | Kind::Comma)),
        _ => matches!(item, [] | [Token { kind: Kind::Name, .. }]),
    };
    let joints: Vec<usize> = outer(tokens).filter(|&i| is_joint(&tokens[i])).collect();
    let mut end = tokens.len();
    for &joint in joints.iter().rev() {
        if !is_names(&tokens[joint + 1..end]) {
            break;
        }
        end = joint;
    }
    if is_names(&tokens[..end]) { &[] } else { trim(&tokens[..end], is_joint) }
}
