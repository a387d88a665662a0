//! What a text says about where to solve. Another ring than the rationals is refused wherever it is
//! named, and a condition that is not imposed gets a note.

use std::collections::HashSet;

use super::declarations::ONLY_RATIONALS;
use super::integers::PREPOSITIONS;
use super::unheeded::Unheeded;
use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::token::{Gap, Kind, Token, bracketed};
use crate::lexer::vocabulary::{OPTIONS, Word, is_among};

const UNDEFINED: &str = "{} is not defined, and was taken for the rationals";

/// Words that start the name of another field.
const FIELDS: &str =
    "real complex finite Real Complex Number Algebraic Cyclotomic Quadratic Fraction Gaussian";

/// How the names of sets end in the systems, as `NegativeIntegers` does.
const SET_ENDINGS: [&str; 4] = ["Integers", "Rationals", "Field", "Domain"];

pub(super) fn check<'a>(
    tokens: &[Token<'a>],
    unheeded: &mut Unheeded<'a>,
    context: &mut Context,
) -> Result<()> {
    let assigns = |next: &Token<'_>| matches!(next.text, "=" | ":=" | "<" | ".");
    let pairs = tokens.windows(2).filter(|pair| assigns(&pair[1]));
    let assigned: HashSet<&str> = pairs.map(|pair| pair[0].text).collect();
    let is_undefined = |ring: &Token<'_>| ring.is_variable() && !assigned.contains(ring.text);
    let is_read =
        |(_, token): &(usize, &Token<'_>)| token.is_lettered() || token.kind == Kind::Other;
    for (i, token @ &Token { text, .. }) in tokens.iter().enumerate().filter(is_read) {
        let rest = &tokens[i + 1..];
        let is_arithmetic = |t: &Token<'_>| t.is_sign() || t.is_product();
        let is_operand =
            rest.first().is_some_and(is_arithmetic) || i > 0 && is_arithmetic(&tokens[i - 1]);
        match (token.word(), rest) {
            _ if names_other_ring(token, rest) => return fault(text, ONLY_RATIONALS),
            (Some(Word::ShortOtherRing), _) if !is_operand && !assigned.contains(text) => {
                return fault(text, ONLY_RATIONALS);
            }
            (Some(Word::Condition), _) if !is_operand => unheeded.add(text),
            (None, _) if SET_ENDINGS.iter().any(|end| text.ends_with(end) && text != *end) => {
                unheeded.add(text)
            }
            // An assumption of SymPy.
            (_, [Token { text: "=", .. }, Token { text: "True" | "False", .. }, ..])
                if !is_among(OPTIONS, text) && text != "integer" =>
            {
                unheeded.add(text)
            }
            (_, [_, ring, after @ ..]) if takes_ring(token, after) && is_undefined(ring) => {
                context.note(ring.text, UNDEFINED);
            }
            (None, [Token { text: "[", reach: 1, .. }, ..]) if !assigned.contains(text) => {
                context.note(text, UNDEFINED)
            }
            (_, [Token { text: "the", .. }, set @ ..] | set) if is_among(PREPOSITIONS, text) => {
                refuse_other_set(text, set)?
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether a ring comes first after `function` and its bracket or `=`, given what follows that.
fn takes_ring(function: &Token<'_>, after: &[Token<'_>]) -> bool {
    let has_list = matches!(after, [_, next, ..] if next.is_numeral() || next.text == "[");

    matches!(after, [Token { text: "," | ")" | "(", .. }, ..])
        && match function.word() {
            Some(Word::Declaration | Word::Space) => {
                ["ing", "pace", "Algebra"].iter().any(|end| function.text.ends_with(end))
            }
            Some(Word::Matrix(_) | Word::Conic | Word::Elliptic) => {
                has_list && after[0].text == ","
            }
            _ => matches!(function.text, "domain" | "ring" | "base_ring"),
        }
}

/// Whether it is like `GF`, `Z/7Z`, `Integers(8)`, `QQ[I]`, or the error term `O(7^5)`.
fn names_other_ring(token: &Token<'_>, rest: &[Token<'_>]) -> bool {
    match (token.text, rest) {
        ("O", [Token { text: "(", gap: Gap::None, .. }, ..]) => true,
        ("Integers" | "IntegerRing", [Token { text: "(", reach: 2.., .. }, ..]) => true,
        ("Z", [Token { text: "/", .. }, _, Token { text: "Z", .. }, ..]) => true,
        ("Q" | "Z", _) => {
            matches!(bracketed(rest), Some((inside, [Token { text: ":", .. }, ..])) if is_irrational(inside))
        }
        (kind, [Token { text: "field" | "fields", .. }, ..]) => is_among(FIELDS, kind),
        _ if token.word() == Some(Word::Ring) => is_quotient_or_extension(rest),
        (text, _) => text.starts_with("O(") || token.word() == Some(Word::OtherRing),
    }
}

/// Whether it is like the `i` or `sqrt(2)` that a field is extended by.
fn is_irrational(tokens: &[Token<'_>]) -> bool {
    let is_root = |t: &Token<'_>| {
        t.word() == Some(Word::Irrational)
            || matches!(t.text, "√" | "\\sqrt" | "\\zeta" | "\\omega")
    };
    matches!(tokens, [Token { text: "I" | "i", .. }]) || tokens.iter().any(is_root)
}

/// Whether a ring goes on as in `ZZ/7`, `QQ[I]`, `QQ[sqrt(2)]`, `QQ['t'][]` or `QQ[x]/(f)`.
fn is_quotient_or_extension(rest: &[Token<'_>]) -> bool {
    let Some((inside, after)) = bracketed(rest).filter(|_| rest[0].text == "[") else {
        return matches!(rest, [Token { text: "/", .. }, ..]);
    };
    is_irrational(inside)
        || matches!(after, [Token { text: "[", gap: Gap::None, .. }, ..])
        || matches!(after, [Token { text: "/", .. }, ..]) && !inside.iter().any(Token::is_numeral)
}

/// Refuses another ring after `over` or `in`. After `in` the words are often no set at all.
fn refuse_other_set(preposition: &str, words: &[Token<'_>]) -> Result<()> {
    let Some(first) = words.first().filter(|first| first.gap < Gap::Line) else { return Ok(()) };
    let name = first.text;
    let second = words.get(1).filter(|second| second.gap < Gap::Line).map_or("", |t| t.text);
    let is_in = preposition.eq_ignore_ascii_case("in");
    // `F_7`, `Q_p`, `Q(i)` and `Z[i]`.
    let index = name.strip_prefix(['F', 'Q', 'Z']).unwrap_or_default();
    let is_extended = (first.word() == Some(Word::Ring) || matches!(name, "Q" | "Z"))
        && words.get(1).is_some_and(|open| open.gap == Gap::None && open.reach > 1)
        && (second == "(" || words[1].reach == 2 || is_quotient_or_extension(&words[1..]));
    let is_other = is_extended
        || index.starts_with(|c: char| matches!(c, '_' | '(' | '0'..='9'))
        || is_among("function", second)
        || words.get(2).is_some_and(|third| third.text == "adic")
        || FIELDS.split(' ').any(|field| field == name)
        || matches!(name, "R" | "C") && (!is_in || matches!(second, "" | "^" | "." | ":" | ","));
    if is_other { fault(name, ONLY_RATIONALS) } else { Ok(()) }
}
