//! Tokens, and ways to walk a run of them without entering its brackets.

use crate::error::{Result, fault, quote};
use crate::lexer::vocabulary::{Word, word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Superscript,
    /// LaTeX's `\frac`.
    Frac,
    /// A fraction in one character, such as `½`.
    Vulgar,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Equals,
    /// `:=`, which is never an equation.
    Define,
    Colon,
    Quote,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    /// Also a LaTeX matrix.
    Square,
    Curly,
    /// Braces around the argument of `^` or `\frac`.
    Argument,
}

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
    Paragraph,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) gap: Gap,
    pub(crate) text: &'a str,
    /// For an opening bracket, how many tokens later it closes; otherwise 0.
    pub(crate) reach: u32,
}

impl Token<'_> {
    pub(crate) fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Plus | Kind::Minus)
    }

    pub(crate) fn is_open(&self) -> bool {
        matches!(self.kind, Kind::Open(_))
    }

    pub(crate) fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Comma | Kind::Semicolon)
    }

    /// Whether it raises or multiplies.
    pub(crate) fn is_product(&self) -> bool {
        matches!(self.kind, Kind::Times | Kind::Caret | Kind::Superscript)
    }

    /// Whether something must follow it.
    pub(crate) fn is_operator(&self) -> bool {
        use Kind::{Caret, Define, Equals, Slash, Times};
        self.is_sign() || matches!(self.kind, Times | Slash | Caret | Equals | Define)
    }

    pub(crate) fn ends_operand(&self) -> bool {
        use Kind::{Close, Name, Number, Superscript, Vulgar};
        matches!(self.kind, Number | Name | Superscript | Vulgar | Close(_))
    }

    pub(crate) fn word(&self) -> Option<Word> {
        if self.kind == Kind::Name { word(self.text) } else { None }
    }

    pub(crate) fn unexpected<T>(&self) -> Result<T> {
        let hint = match self.text {
            _ if matches!(self.kind, Kind::Close(_)) => ": it closes no bracket",
            "..." | "…" | "⋮" | "⋯" => ": part of the input was left out when it was printed",
            "<" | ">" | "≤" | "≥" | "≠" => ": only equations can be solved",
            "√" => ": coefficients must be rational, so there is no sqrt",
            _ => "",
        };
        fault(self.text, format!("unexpected {}{hint}", quote(self.text)))
    }
}

/// The positions of the tokens outside all brackets, with the opening brackets but not the closing.
pub(crate) fn outer(tokens: &[Token<'_>]) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let here = next;
        next += tokens.get(here)?.reach as usize + 1;
        Some(here)
    })
}

/// Splits at the outer tokens that `is_separator` picks. Pieces may be empty.
pub(crate) fn split<'t, 'a>(
    tokens: &'t [Token<'a>],
    is_separator: impl Fn(&Token<'a>) -> bool,
) -> impl Iterator<Item = &'t [Token<'a>]> {
    let mut start = 0;
    let ends = outer(tokens).filter(move |&i| is_separator(&tokens[i])).chain([tokens.len()]);
    ends.map(move |end| &tokens[std::mem::replace(&mut start, end + 1)..end])
}

/// What the bracket that starts `tokens` holds, and what follows it.
pub(crate) fn bracketed<'t, 'a>(
    tokens: &'t [Token<'a>],
) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let close = tokens.first().filter(|first| first.is_open())?.reach as usize;
    Some((tokens.get(1..close)?, tokens.get(close + 1..)?))
}

/// `tokens` less those at either end that `is_padding` picks.
pub(crate) fn trim<'t, 'a>(
    tokens: &'t [Token<'a>],
    is_padding: impl Fn(&Token<'a>) -> bool,
) -> &'t [Token<'a>] {
    let start = tokens.iter().position(|t| !is_padding(t)).unwrap_or(tokens.len());
    let end = tokens.iter().rposition(|t| !is_padding(t)).map_or(start, |last| last + 1);
    &tokens[start..end]
}
