//! The rule for words. With a relation, or a number beside an unknown or a form, they are refused.
//! Otherwise each is [ordinary](crate::lexer::ordinary), names the domain, lists the unknowns, or
//! is [`Unheeded`].

use std::collections::HashSet;

use isotrope_control::checkpoint;

use super::declarations::ONLY_RATIONALS;
use super::integers::{PREPOSITIONS, is_integers_in_words};
use super::unheeded::Unheeded;
use crate::error::{Result, fault};
use crate::lexer::ordinary::{PROJECTIVE, is_ordinary};
use crate::lexer::token::{Gap, Kind, Token, span};
use crate::lexer::vocabulary::{
    Word, is_among, is_english, is_filler, is_integers, is_long_word, is_rationals,
};

use crate::syntax::markers::is_heading;

const UNEXPLAINED: &str = "it is unclear what {} says about the problem: write it into an \
    equation, or put `#` before the words";

/// What is left to judge of some words, once the unknowns are known.
pub(crate) struct Words<'a> {
    number: Option<&'a str>,
    /// The number in `4 variables`, and that phrase.
    size: Option<(&'a str, &'a str)>,
    /// The runs of what is not understood without them, such as `x, y` or `largest odd`.
    lists: Vec<Vec<&'a str>>,
}

/// What a name stands for in the problem.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    Unknown,
    Form,
    Nothing,
}

pub(super) fn is_punctuation(token: &Token<'_>) -> bool {
    token.is_separator()
        || token.kind == Kind::Colon
        || matches!(token.text, "." | "?" | "。" | "？")
}

/// Whether it is punctuation, a short name, ℤ or ℚ, or a word that cannot change the question.
pub(super) fn is_harmless(token: &Token<'_>) -> bool {
    match token.kind {
        Kind::Name | Kind::Prose if is_filler(token.text) || token.word() == Some(Word::Ring) => {
            true
        }
        Kind::Name | Kind::Prose => !is_english(token.text) && !is_long_word(token.text),
        Kind::Other => is_punctuation(token) || token.is_membership(),
        kind => !matches!(kind, Kind::Times | Kind::Slash | Kind::Plus | Kind::Arrow),
    }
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

/// Whether `tokens[i]` says nothing, or only what [`Domain`](super::integers::Domain) has read.
fn is_understood(tokens: &[Token<'_>], i: usize) -> bool {
    let text_at = |k: usize| tokens.get(k).map_or("", |token| token.text);
    let [previous, text, next] = [i.wrapping_sub(1), i, i + 1].map(text_at);
    let token = &tokens[i];
    match token.kind {
        Kind::Number => is_count(tokens, i),
        Kind::Open(_) | Kind::Close(_) | Kind::Quote | Kind::Caret | Kind::Superscript => true,
        Kind::Minus => {
            token.gap == Gap::None && previous.ends_with(char::is_alphabetic) && is_long_word(next)
        }
        _ if !token.is_lettered() => is_punctuation(token) || token.is_membership() || text == "!",
        _ if matches!(text, "a" | "A" | "I") => {
            (is_long_word(next) || is_english(next)) && !is_among("is in equals divides", next)
        }
        _ if matches!(text, "Z" | "Q") => is_among(PREPOSITIONS, previous),
        _ => {
            let is_title = next == "be" && text.len() == 1 && text.starts_with(char::is_uppercase);
            is_title
                || is_rationals(text)
                || is_integers(text)
                || is_integers_in_words(text)
                || is_ordinary(previous, text, next)
        }
    }
}

/// How many tokens at the start of `tokens` are harmless beside homogeneous equations.
fn projective_length(tokens: &[Token<'_>]) -> usize {
    match tokens {
        [Token { text: "non", .. }, Token { text: "-", .. }, Token { text: "trivial", .. }, ..] => {
            3
        }
        [word, ..] => {
            usize::from(is_among(PROJECTIVE, word.text) || matches!(word.text, "ℙ" | "\\mathbb{P}"))
        }
        [] => 0,
    }
}

/// The token with any neighbours that touch it, as in `Z^*` and `non-integer`.
fn touching<'t, 'a>(tokens: &'t [Token<'a>], i: usize) -> &'t [Token<'a>] {
    let is_joint =
        |&k: &usize| tokens[k].gap == Gap::None && !tokens[k - 1..=k].iter().any(is_punctuation);
    let before = (1..=i).rev().take(2).take_while(is_joint).count();
    let after = (i + 1..tokens.len()).take(2).take_while(is_joint).count();
    &tokens[i - before..=i + after]
}

fn refuse_relations(tokens: &[Token<'_>], has_formula: bool) -> Result<()> {
    let is_relation = |t: &&Token<'_>| {
        t.is_inequality() || t.text == "|" && has_formula || matches!(t.text, "≡" | "\\equiv")
    };
    if let Some(sign) = tokens.iter().find(is_relation) {
        return sign.unexpected();
    }
    match tokens.windows(2).find(|pair| pair[0].text == "/" && pair[1].text.starts_with("F_")) {
        Some(field) => fault(field[1].text, ONLY_RATIONALS),
        None => Ok(()),
    }
}

impl<'a> Words<'a> {
    /// `has_formula` tells whether their sentence has one.
    pub(super) fn new(
        source: &'a str,
        tokens: &[Token<'a>],
        has_formula: bool,
        unheeded: &mut Unheeded<'a>,
    ) -> Result<Self> {
        refuse_relations(tokens, has_formula)?;
        let number = (0..tokens.len()).find(|&i| tokens[i].is_numeral() && !is_count(tokens, i));
        let number = number.map(|i| tokens[i].text);
        let is_title = tokens.last().is_some_and(|last| last.kind == Kind::Colon);
        if let Some(number) = number.filter(|_| has_formula && !is_title) {
            return fault(number, UNEXPLAINED);
        }
        let mut lists = Vec::new();
        let mut list = Vec::new();
        let mut projective_end = 0;
        for (i, token) in tokens.iter().enumerate() {
            checkpoint();
            let length = projective_length(&tokens[i..]);
            if length > 0 {
                unheeded.add_if_affine(token.text);
                projective_end = i + length;
            }
            let is_left = i >= projective_end && !is_understood(tokens, i);
            if is_left {
                let is_whole = token.is_lettered() && token.text != "non" || token.is_numeral();
                list.push(if is_whole { token.text } else { span(source, touching(tokens, i)) });
            } else if token.kind != Kind::Comma && !list.is_empty() {
                lists.push(std::mem::take(&mut list));
            }
        }
        lists.push(list);
        let is_size = |pair: &&[Token<'_>]| {
            pair[0].is_numeral() && is_among("variables unknowns", pair[1].text)
        };
        let size = tokens.windows(2).find(is_size).map(|pair| (pair[0].text, span(source, pair)));
        Ok(Self { number, size, lists })
    }

    /// What is said of only some of the `unknowns` is a condition, and so is any other name.
    pub(crate) fn judge(
        &self,
        unknowns: usize,
        meaning: impl Fn(&str) -> Meaning,
        unheeded: &mut Unheeded<'a>,
    ) -> Result<()> {
        // A matrix has no named unknowns.
        if let Some((count, phrase)) = self.size
            && unknowns > 0
            && count.parse() != Ok(unknowns)
        {
            unheeded.add(phrase);
        }
        for list in &self.lists {
            let meanings: Vec<Meaning> = list.iter().map(|name| meaning(name)).collect();
            if let Some(number) =
                self.number.filter(|_| meanings.iter().any(|&m| m != Meaning::Nothing))
            {
                return fault(number, UNEXPLAINED);
            }
            let are_all = |wanted| meanings.iter().all(|&meaning| meaning == wanted);
            let lists_unknowns =
                are_all(Meaning::Unknown) && HashSet::<_>::from_iter(list).len() == unknowns;
            if !lists_unknowns && !are_all(Meaning::Form) {
                list.iter().for_each(|name| unheeded.add(name));
            }
        }
        Ok(())
    }
}
