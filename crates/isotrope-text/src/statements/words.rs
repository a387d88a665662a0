//! The rule for words: with a relation, or a number beside an unknown or a form, they are refused.

use super::declarations::ONLY_RATIONALS;
use crate::error::{Result, fault};
use crate::lexer::token::{Kind, Token, span};
use crate::lexer::vocabulary::{
    Word, is_among, is_english, is_filler, is_integers, is_long_word, is_rationals,
};
use crate::syntax::markers::is_heading;

const UNEXPLAINED: &str = "it is unclear what {} says about the problem: write it into an \
    equation, or put `#` before the words";

/// Words that hold no relation. Their text is given up only to [`Words::cleared`].
pub(crate) struct Words<'a> {
    text: &'a str,
    number: Option<&'a str>,
    names: Vec<&'a str>,
}

pub(super) fn is_punctuation(token: &Token<'_>) -> bool {
    token.is_separator() || token.kind == Kind::Colon || matches!(token.text, "." | "?")
}

pub(super) fn is_membership(token: &Token<'_>) -> bool {
    matches!(token.text, "∈" | "\\in" | "\\[Element]")
}

/// Whether it is punctuation, a short name, ℤ or ℚ, or a word that cannot change the question.
pub(super) fn is_harmless(token: &Token<'_>) -> bool {
    match token.kind {
        Kind::Name | Kind::Prose if is_filler(token.text) || token.word() == Some(Word::Ring) => {
            true
        }
        Kind::Name | Kind::Prose => !is_english(token.text) && !is_long_word(token.text),
        Kind::Other => is_punctuation(token) || is_membership(token),
        kind => !matches!(kind, Kind::Times | Kind::Slash | Kind::Plus | Kind::Arrow),
    }
}

/// Whether the words say no more than `over Q` or `for x, y in Z` do.
fn only_name_the_domain(tokens: &[Token<'_>]) -> bool {
    let is_domain = |t: &Token<'_>| is_rationals(t.text) || is_integers(t.text) || t.text == "Z";
    let is_plain = |t: &Token<'_>| {
        let is_joint = is_among("over in the for", t.text);
        is_harmless(t) && (!is_english(t.text) || is_joint || is_domain(t))
    };
    tokens.iter().any(is_domain) && tokens.iter().all(is_plain)
}

/// Whether the number `tokens[i]` only counts something, or numbers a heading.
fn is_count(tokens: &[Token<'_>], i: usize) -> bool {
    let is_size = |t: &Token<'_>| {
        is_heading(t) && t.text != "eq" || is_among("^ dimension rank degree genus", t.text)
    };
    let is_noun =
        |t: &Token<'_>| is_among("variables unknowns equations quadratic quadrics", t.text);
    tokens[..i].iter().rfind(|t| !t.is_open()).is_some_and(is_size)
        || tokens.get(i + 1).is_some_and(is_noun)
}

impl<'a> Words<'a> {
    /// `None` if the words are understood in full.
    pub(super) fn new(
        source: &'a str,
        tokens: &[Token<'a>],
        has_formula: bool,
    ) -> Result<Option<Self>> {
        let divides = |t: &Token<'_>| t.text == "|" && has_formula;
        let is_relation =
            |t: &&Token<'_>| t.is_inequality() || divides(t) || matches!(t.text, "≡" | "\\equiv");
        if let Some(sign) = tokens.iter().find(is_relation) {
            return sign.unexpected();
        }
        if let Some(field) =
            tokens.windows(2).find(|pair| pair[0].text == "/" && pair[1].text.starts_with("F_"))
        {
            return fault(field[1].text, ONLY_RATIONALS);
        }
        let number = (0..tokens.len()).find(|&i| tokens[i].is_numeral() && !is_count(tokens, i));
        let is_title = tokens.last().is_some_and(|last| last.kind == Kind::Colon);
        match number {
            Some(i) if has_formula && !is_title => return fault(tokens[i].text, UNEXPLAINED),
            None if tokens.iter().all(is_punctuation) || only_name_the_domain(tokens) => {
                return Ok(None);
            }
            _ => {}
        }
        let is_article = |i: usize| {
            let is_noun = |next: &Token<'_>| {
                is_long_word(next.text) && !is_among("equals divides", next.text)
            };
            matches!(tokens[i].text, "a" | "A" | "I") && tokens.get(i + 1).is_some_and(is_noun)
        };
        let names = (0..tokens.len()).filter(|&i| tokens[i].is_lettered() && !is_article(i));
        let names = names.map(|i| tokens[i].text).collect();
        Ok(Some(Self { text: span(source, tokens), number: number.map(|i| tokens[i].text), names }))
    }

    /// The text, if it may be passed over. `is_named` tells the names of unknowns and forms.
    pub(crate) fn cleared(&self, is_named: impl Fn(&str) -> bool) -> Result<&'a str> {
        match self.number {
            Some(number) if self.names.iter().any(|name| is_named(name)) => {
                fault(number, UNEXPLAINED)
            }
            _ => Ok(self.text),
        }
    }
}
