//! Tokens, and ways to walk a run of them without entering its brackets.

use super::vocabulary::{Word, is_among, word};
use crate::error::{Result, fault, offset, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    /// A word of a sentence, outside LaTeX's mathematics.
    Prose,
    Plus,
    Minus,
    Times,
    Slash,
    /// `//` where it rounds down.
    FloorSlash,
    Caret,
    Superscript,
    /// LaTeX's `\frac`.
    Frac,
    /// TeX's `\over`, which divides all before it in its braces by all after it.
    Over,
    /// Part of a long sum, [folded](super::folding) into one token.
    Terms,
    /// An earlier result in a transcript, such as `%3`.
    Earlier,
    /// A fraction in one character, such as `½`.
    Vulgar,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Equals,
    /// `:=`, which is never an equation.
    Define,
    /// `->`, as in Mathematica's rules.
    Arrow,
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
    Angle,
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
    /// Whether the gap is a tab or several spaces, as between columns.
    pub(crate) is_wide: bool,
    pub(crate) text: &'a str,
    /// For an opening bracket, how many tokens later it closes; otherwise 0.
    pub(crate) reach: u32,
}

impl Token<'_> {
    pub(crate) fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Plus | Kind::Minus)
    }

    pub(crate) fn is_numeral(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Vulgar)
    }

    pub(crate) fn is_lettered(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Prose)
    }

    pub(crate) fn is_inequality(&self) -> bool {
        const SIGNS: &str = r"< > ≤ ≥ ≠ ⩽ ⩾ <= >= != /= <> \le \leq \ge \geq \ne \neq \lt \gt";
        const MORE: &str = r"\leqslant \geqslant \not \mid \nmid ∣ ∤";
        self.kind == Kind::Other && (is_among(SIGNS, self.text) || is_among(MORE, self.text))
    }

    pub(crate) fn is_membership(&self) -> bool {
        matches!(self.text, "∈" | "\\in" | "\\[Element]")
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
        use Kind::{Caret, Define, Equals, FloorSlash, Slash, Times};
        self.is_sign() || matches!(self.kind, Times | Slash | FloorSlash | Caret | Equals | Define)
    }

    pub(crate) fn ends_operand(&self) -> bool {
        use Kind::{Close, Earlier, Name, Number, Superscript, Terms, Vulgar};
        matches!(self.kind, Number | Name | Superscript | Vulgar | Terms | Earlier | Close(_))
    }

    /// Whether it is a name other than a system's word, or a single letter.
    pub(crate) fn is_variable(&self) -> bool {
        self.kind == Kind::Name && (self.text.len() == 1 || self.word().is_none())
    }

    pub(crate) fn word(&self) -> Option<Word> {
        if self.is_lettered() { word(self.text) } else { None }
    }

    pub(crate) fn unexpected<T>(&self) -> Result<T> {
        let hint = match self.text {
            _ if matches!(self.kind, Kind::Close(_)) => ": it closes no bracket",
            "..." | "…" | "⋮" | "⋯" | "\\dots" | "\\ldots" | "\\cdots" => {
                ": part of the input was left out when it was printed"
            }
            _ if self.is_inequality() => {
                ": only equations can be solved; --positive and --nonzero ask for signs"
            }
            "±" | "∓" | "\\pm" | "\\mp" | "+-" | "-+" | "+/-" => ": ask for one sign at a time",
            "%" | "≡" | "\\equiv" => {
                ": only equations over the rationals are solved, with no modulus"
            }
            "↪" => ": this is two-dimensional output, so print it on one line",
            "√" | "\\sqrt" => ": coefficients must be rational, so there is no sqrt",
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

/// The text of `source` from the first of `tokens` to the last.
pub(crate) fn span<'a>(source: &'a str, tokens: &[Token<'a>]) -> &'a str {
    let Some(first) = tokens.first() else { return &source[..0] };
    // In `x^2_1` the power, which is the last token, lies within the text of the name.
    let ends = tokens.iter().rev().take(2).map(|t| offset(source, t.text) + t.text.len());
    &source[offset(source, first.text)..ends.max().unwrap_or(source.len())]
}

/// Whether a pair of tokens raises or multiplies a variable.
pub(crate) fn is_algebra(pair: &[Token<'_>]) -> bool {
    pair[1].is_product() && pair[0].is_variable()
        || pair[0].is_product() && pair[1].is_variable()
        || pair[1].kind == Kind::Terms
}

pub(crate) fn has_algebra(tokens: &[Token<'_>]) -> bool {
    tokens.windows(2).any(is_algebra)
}

/// Whether it has a power, a product or an `=`, and so is surely no title.
pub(crate) fn is_plain_formula(tokens: &[Token<'_>]) -> bool {
    has_algebra(tokens) || has(tokens, Kind::Equals)
}

pub(crate) fn has(tokens: &[Token<'_>], kind: Kind) -> bool {
    tokens.iter().any(|token| token.kind == kind)
}

/// Whether only white space parts `tokens[i]` from an entry before it, as in `1 2` and `1 -2`.
pub(crate) fn starts_cell(tokens: &[Token<'_>], i: usize) -> bool {
    let (Some(before), here) = (tokens[..i].last(), &tokens[i]) else { return false };
    let starts = match here.kind {
        // Maxima prints `1  - 2`.
        Kind::Plus | Kind::Minus => tokens.get(i + 1).is_some_and(|next| {
            next.gap == Gap::None || here.is_wide && !next.is_wide && before.kind == Kind::Number
        }),
        Kind::Number | Kind::Vulgar | Kind::Frac | Kind::Name => true,
        Kind::Quote => before.kind == Kind::Quote,
        _ => false,
    };
    starts && here.gap > Gap::None && (before.ends_operand() || before.kind == Kind::Quote)
}
