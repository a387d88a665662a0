//! The numbers, letters and bullets that mark an equation: `(2.1)`, `b)`, `3.`, `Problem 4.`

use super::lines::Line;
use crate::Dialect;
use crate::context::Context;
use crate::lexer::token::{
    Bracket, Gap, Kind, Token, bracketed, has, has_algebra, is_plain_formula, outer,
};
use crate::lexer::vocabulary::is_among;
use crate::spelling::{atoms, is_customary_unknown};

const AS_MARKER: &str =
    "this was read as the number of the equation; any others are solved with it";
const AS_FACTOR: &str = "this was read as a factor, not as the number of the equation";

/// Takes the markers off the lines. One that is only a marker is left with no tokens.
pub(crate) fn strip(lines: &mut [Line<'_, '_>], dialect: Dialect, context: &mut Context) {
    let has_equations = lines.iter().any(|s| has_algebra(s.tokens));
    let mut above: Option<Line<'_, '_>> = None;
    for line in lines.iter_mut().filter(|line| line.prompt.is_none() || !dialect.is_code()) {
        let whole = *line;
        let tokens = line.tokens;
        let is_continued = above.is_some_and(|above| above.ends_in_operator());
        if !is_continued && is_bullet(line, above.as_ref()) {
            line.tokens = &tokens[1..];
            line.is_marked = true;
        } else if let Some(length) = leading(tokens).filter(|_| !is_continued) {
            let (marker, rest) = tokens.split_at(length);
            match reading(marker, rest) {
                Reading::Marker if has_equations || !rest.is_empty() => {
                    context.note(marker[0].text, AS_MARKER);
                    line.tokens = rest;
                    line.is_marked = true;
                }
                Reading::Factor => context.note(marker[0].text, AS_FACTOR),
                _ => {}
            }
        }
        if let Some(factor) = doubtful_factor(line, above.as_ref()).filter(|_| !is_continued) {
            context.note(factor, AS_FACTOR);
        }
        match trailing(line.tokens) {
            Some((Reading::Marker, before, spot)) => {
                context.note(spot, AS_MARKER);
                line.tokens = before;
            }
            Some((Reading::Factor, _, spot)) => context.note(spot, AS_FACTOR),
            _ => {}
        }
        above = Some(whole);
    }
}

/// A coefficient that may be a marker of no usual shape: a long number in brackets, `2.x`, or the
/// next number after the one that starts the line above, as `2.2` is after `2.1`.
fn doubtful_factor<'a>(line: &Line<'_, 'a>, above: Option<&Line<'_, 'a>>) -> Option<&'a str> {
    let section = |s: &Line<'_, 'a>| match s.tokens {
        [number, next, ..]
            if number.kind == Kind::Number && next.gap == Gap::Space && !next.is_operator() =>
        {
            let (chapter, last) = number.text.rsplit_once('.').unwrap_or(("", number.text));
            Some((chapter, last.parse::<u8>().ok()?)).filter(|_| is_plain_formula(s.tokens))
        }
        _ => None,
    };
    let is_next = section(line).zip(above.and_then(section)).is_some_and(|(this, that)| {
        this.0 == that.0
            && this.1.checked_sub(1) == Some(that.1)
            && (that.1 == 1 || !this.0.is_empty())
    });
    let is_glued = matches!(line.tokens, [number, Token { kind: Kind::Name, gap: Gap::None, .. }, ..] if number.text.ends_with('.'));
    let is_long = match bracketed(line.tokens) {
        Some((inside @ [Token { kind: Kind::Number, .. }], [next, ..])) => {
            !is_tag(inside)
                && next.gap == Gap::Space
                && !next.is_operator()
                && is_plain_formula(line.tokens)
        }
        _ => false,
    };
    line.tokens.first().map(|first| first.text).filter(|_| is_next || is_long || is_glued)
}

/// A star that cannot multiply the line above.
fn is_bullet(line: &Line<'_, '_>, above: Option<&Line<'_, '_>>) -> bool {
    let is_starred = |s: &Line<'_, '_>| {
        matches!(s.tokens, [Token { text: "*", .. }, Token { gap: Gap::Space, .. }, ..])
    };
    let is_apart = |above: &Line<'_, '_>| {
        !has_algebra(above.tokens) && has(above.tokens, Kind::Name)
            || has(above.tokens, Kind::Equals) && has(line.tokens, Kind::Equals)
            || above.tokens[0].gap == Gap::Paragraph && is_starred(above)
    };
    is_starred(line) && has(line.tokens, Kind::Name) && above.is_none_or(is_apart)
}

/// Whether the tokens are like `3`, `2.1`, `2.1.4`, `1a`, `1'`, `b`, `ii`, `E1` or `Eq. 3`.
fn is_tag(tokens: &[Token<'_>]) -> bool {
    let is_number = |t: &Token<'_>| {
        let is_part = |part: &str| part.len() <= 3 && part.bytes().all(|b| b.is_ascii_digit());
        t.kind == Kind::Number && t.text.split('.').all(is_part)
    };
    match tokens {
        [word, .., number] if is_heading(word) => tokens.len() <= 3 && is_number(number),
        [name] if name.kind == Kind::Name => {
            let letters =
                name.text.trim_end_matches(|c: char| c.is_ascii_digit() || ".'′".contains(c));
            let is_roman = letters.len() <= 4 && letters.chars().all(|c| "ivIV".contains(c));
            is_roman || letters.chars().count() == 1 && !is_customary_unknown(letters)
        }
        [
            Token {
                text: "†" | "‡" | "⋆" | "★" | "∗" | "\\star" | "\\ast" | "\\dagger",
            ..
            },
        ] => true,
        [number, rest @ ..]
            if is_number(number) && number.text != "0" && !number.text.starts_with('.') =>
        {
            rest.iter().all(|t| {
                let is_suffix =
                    matches!(t.text, "a" | "b" | "c" | "d" | "'" | "′") || t.kind == Kind::Minus;
                t.gap == Gap::None && (is_suffix || is_number(t))
            })
        }
        _ => false,
    }
}

/// Whether it is a word that a number follows in a title.
pub(crate) fn is_heading(token: &Token<'_>) -> bool {
    is_among("eq eqn equation problem exercise example question form case table step", token.text)
}

/// The length of what could be a marker at the start of `tokens`.
fn leading(tokens: &[Token<'_>]) -> Option<usize> {
    if let Some((inside, _)) = bracketed(tokens) {
        let is_plain = matches!(tokens[0].kind, Kind::Open(Bracket::Round | Bracket::Square));
        return Some(inside.len() + 2).filter(|_| is_plain && is_tag(inside));
    }
    let is_end = |t: &Token<'_>| matches!(t.text, ")" | ".") && t.gap == Gap::None;
    let heads = |length: &usize| {
        let (last, before) = (&tokens[length - 1], &tokens[..length - 1]);
        let is_apart = tokens.get(*length).is_none_or(|next| {
            next.gap > Gap::None || next.kind != Kind::Number && next.text != "<"
        });
        is_end(last) && is_tag(before) && is_apart
            || last.kind == Kind::Number
                && is_tag(&tokens[..*length])
                && tokens.get(*length).is_some_and(|next| {
                    next.gap > Gap::None
                        && (last.text.ends_with('.') || next.is_wide || is_heading(&tokens[0]))
                })
    };
    (1..=tokens.len().min(4)).find(heads)
}

enum Reading {
    Marker,
    /// A coefficient that looks like a marker.
    Factor,
    /// Plainly something else.
    Neither,
}

fn reading(marker: &[Token<'_>], rest: &[Token<'_>]) -> Reading {
    let Some(next) = rest.first() else {
        return if marker[0].text == "(" { Reading::Marker } else { Reading::Neither };
    };
    let names = rest.iter().filter(|token| token.is_lettered()).count();
    let numbers = rest.iter().filter(|token| token.is_numeral()).count();
    let is_before_matrix = next.is_open() && marker[0].text != "[" && next.gap > Gap::None;
    let cannot_start = next.is_operator() && next.kind != Kind::Minus
        || next.is_separator()
        || matches!(next.kind, Kind::Colon | Kind::Superscript);
    if cannot_start
        || !(names > 0 && (is_plain_formula(rest) || numbers <= names) || is_before_matrix)
    {
        return Reading::Neither;
    }
    let is_factor = match marker {
        // Mathematica prints every whole float so: `2. x^2 + 3. y^2`.
        [number] => {
            let is_float = |pair: &[Token<'_>]| {
                pair[0].kind == Kind::Number
                    && pair[0].text.ends_with('.')
                    && pair[1].kind == Kind::Name
            };
            !number.text.ends_with('.') || rest.windows(2).any(is_float)
        }
        [open, ..] if open.is_open() && next.gap == Gap::None => {
            if next.kind != Kind::Name || marker[1].kind != Kind::Number {
                return Reading::Neither;
            }
            true
        }
        [open, ..] if open.is_open() => has_bracketed_factors(rest),
        _ => false,
    };
    match is_factor {
        true if has_algebra(rest) => Reading::Factor,
        true => Reading::Neither,
        false => Reading::Marker,
    }
}

/// Whether coefficients are written like the `(5)` and `(-5)` in `x^2 + (5) y^2 + (-5) z^2`.
fn has_bracketed_factors(tokens: &[Token<'_>]) -> bool {
    outer(tokens).any(|i| match bracketed(&tokens[i..]) {
        Some(([_] | [Token { kind: Kind::Minus, .. }, _], [next, ..])) => {
            next.kind == Kind::Name && i > 0 && tokens[i - 1].is_operator()
        }
        _ => false,
    })
}

/// How to read something like `(3.1)` or `... (2)` at the end of `tokens`, what comes before it, and
/// where it is.
fn trailing<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(Reading, &'t [Token<'a>], &'a str)> {
    let end = tokens.len() - usize::from(tokens.last()?.text == ".");
    let start = (end.saturating_sub(5)..end).rfind(|&i| matches!(tokens[i].text, "(" | "["))?;
    let (line, marker) = tokens[..end].split_at(start);
    let (inside, []) = bracketed(marker)? else { return None };
    let is_leader =
        |t: &Token<'_>| matches!(t.text, "." | "..." | "…" | "⋯" | "\\dots" | "\\cdots");
    let before = &line[..=line.iter().rposition(|token| !is_leader(token))?];
    let (open, last) = (&marker[0], before.last()?);
    let follows_form = is_plain_formula(before)
        || last.kind == Kind::Close(Bracket::Square) && open.is_wide && open.text == "(";
    if !is_tag(inside)
        || !follows_form
        || last.is_operator()
        || matches!(last.kind, Kind::Colon)
        || last.word().is_some()
        || open.gap == Gap::None && atoms(last.text).len() > 2
    {
        return None;
    }
    let is_operand =
        inside.iter().any(|t| t.kind == Kind::Name && before.iter().any(|b| b.text == t.text));
    let reading = match () {
        () if open.is_wide || before.len() < line.len() => Reading::Marker,
        () if open.gap == Gap::Space && !is_operand => Reading::Marker,
        () if inside[0].kind == Kind::Number && open.text == "(" => Reading::Factor,
        () => Reading::Neither,
    };
    Some((reading, before, open.text))
}
