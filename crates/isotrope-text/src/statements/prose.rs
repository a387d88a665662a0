//! Tells a word from a name, by its spelling and its neighbours.

use super::declarations::is_letter;
use super::words::is_punctuation;
use crate::lexer::token::{Gap, Kind, Token, bracketed, has, has_algebra, outer};
use crate::lexer::vocabulary::{PARTICLES, Word, is_among, is_english, is_long_word};

/// How many tokens back a word makes the next long name a word too.
const NEAR: usize = 3;

/// How many tokens back a name is sought in a formula. The bound keeps the work linear.
const FORMULA: usize = 256;

fn is_wordy(token: &Token<'_>) -> bool {
    token.is_lettered() && (is_long_word(token.text) || is_english(token.text))
}

/// Whether no operator or bracket ties `tokens[i]` into a formula. A hyphen may join words.
fn is_loose(tokens: &[Token<'_>], i: usize) -> bool {
    let is_hyphen = |k: usize| match tokens.get(k.wrapping_sub(1)..k + 2) {
        Some([left, Token { text: "-", gap: Gap::None, .. }, right]) => {
            left.is_lettered()
                && right.is_lettered()
                && (is_english(left.text) || is_english(right.text))
                && (is_long_word(left.text) || is_long_word(right.text))
        }
        _ => false,
    };
    let is_tied_before = tokens[..i].last().is_some_and(|before| {
        before.is_operator() && !is_hyphen(i - 1)
            || before.is_numeral() && tokens[i].gap == Gap::None
    });
    let is_tied_after = match &tokens[i + 1..] {
        // The sign may start the formula after the word.
        [sign, next, ..] if sign.is_sign() && sign.gap > Gap::None => {
            let may_be_product = i == 0
                && tokens[i].text.len() == 2
                && tokens[i].text.starts_with(char::is_lowercase);
            next.gap > Gap::None || may_be_product
        }
        [open, ..] if open.is_open() => {
            let is_call =
                i == 0 && tokens[i].word().is_some() && open.reach as usize + 2 >= tokens.len();
            open.gap == Gap::None || is_call || tokens[i].text == "Ideal"
        }
        [next, ..] => (next.is_operator() || next.is_product()) && !is_hyphen(i + 1),
        [] => false,
    };
    !is_tied_before && !is_tied_after
}

/// Whether `tokens[i]` is a word, or opens a remark in brackets.
pub(super) fn is_word(tokens: &[Token<'_>], i: usize) -> bool {
    let token = &tokens[i];
    if let Some((inside, _)) = bracketed(&tokens[i..]) {
        return is_remark(tokens[..i].last(), token, inside);
    } else if token.kind == Kind::Prose || token.is_membership() {
        return true;
    } else if is_particle(token) {
        return is_loose(tokens, i) && is_near_word(tokens, i);
    } else if matches!(token.text, "I" | "A") && tokens[..i].last().is_none_or(ends_sentence) {
        return is_free_word(tokens, i + 1);
    } else if is_letter(token) {
        return lists_unknowns_after_number(tokens, i);
    } else if !is_free_word(tokens, i) {
        return false;
    }
    let is_capital = token.text.starts_with(char::is_uppercase) && token.word().is_none();
    let opens_sentence =
        tokens.len() > 1 && is_capital && tokens[..i].last().is_none_or(ends_sentence);
    let follows_particle = tokens[..i]
        .last()
        .is_some_and(|t| is_particle(t) || t.text == "I" || t.kind == Kind::Prose);
    is_english(token.text)
        || is_condition(token)
        || opens_sentence
        || follows_particle
        || is_near_word(tokens, i)
}

/// The full stop may have been taken for the end of a number.
pub(super) fn ends_sentence(token: &Token<'_>) -> bool {
    token.text.ends_with('.')
}

/// Whether `tokens[i]` is like the last x in `x^2 + y^2 = 5 x, y in Z`.
fn lists_unknowns_after_number(tokens: &[Token<'_>], i: usize) -> bool {
    if i == 0 || !tokens[i - 1].is_numeral() || tokens[i].gap == Gap::None {
        return false;
    }
    let mut last = i;
    while let [name, Token { kind: Kind::Comma, .. }, next, ..] = &tokens[last..]
        && is_letter(next)
        && name.text < next.text
    {
        last += 2;
    }
    let precedes_words =
        is_free_word(tokens, last + 1) || tokens.get(last + 1).is_some_and(Token::is_membership);
    let is_used =
        || tokens[..i].iter().rev().take(FORMULA).any(|token| token.text == tokens[i].text);
    precedes_words && (ends_sentence(&tokens[i - 1]) || last > i && is_used())
}

fn is_free_word(tokens: &[Token<'_>], i: usize) -> bool {
    tokens.get(i).is_some_and(is_wordy) && is_loose(tokens, i)
}

/// Whether a word comes next or shortly before, or only the name of a set follows.
fn is_near_word(tokens: &[Token<'_>], i: usize) -> bool {
    let is_prose = |&k: &usize| tokens[k].is_lettered() || is_punctuation(&tokens[k]);
    let mut before = (i.saturating_sub(NEAR)..i).rev().take_while(is_prose);
    is_free_word(tokens, i + 1)
        || before.any(|k| is_free_word(tokens, k))
        || matches!(tokens[i..], [_, Token { text: "Z" | "N" | "Q" | "R", .. }])
}

/// Whether the bracket `open` holds words, and no factor or argument for what is `before` it.
fn is_remark(before: Option<&Token<'_>>, open: &Token<'_>, inside: &[Token<'_>]) -> bool {
    if open.gap == Gap::None || has(inside, Kind::Equals) || has(inside, Kind::Plus) {
        return false;
    } else if inside.iter().any(is_condition) {
        return true;
    } else if open.text != "(" || before.and_then(Token::word).is_some() || has_algebra(inside) {
        return false;
    }
    match inside {
        [only] if only.kind == Kind::Name => {
            is_long_word(only.text)
                && (is_english(only.text) || before.is_some_and(Token::ends_operand))
        }
        _ => outer(inside).any(|k| is_word(inside, k)),
    }
}

fn is_condition(token: &Token<'_>) -> bool {
    token.is_membership() || token.word() == Some(Word::Condition)
}

pub(super) fn is_particle(token: &Token<'_>) -> bool {
    token.kind == Kind::Name && is_among(PARTICLES, token.text)
}

/// Whether `tokens[i]` is a colon, a dash before `the`, or the end of a sentence.
pub(super) fn is_stop(tokens: &[Token<'_>], i: usize) -> bool {
    let is_apart = tokens.get(i + 1).is_none_or(|next| next.gap > Gap::None);
    let is_dash = matches!(tokens[i..], [Token { text: "-", .. }, Token { text: "the", .. }, ..]);
    tokens[i].kind == Kind::Colon
        || is_apart && (is_dash || matches!(tokens[i].text, "." | "?"))
        || matches!(tokens[i].text, "。" | "？")
}

/// Where the word at `i` ends, with any set that it brings in, as `∈` does `ℤ^3`.
pub(super) fn word_end(tokens: &[Token<'_>], i: usize) -> usize {
    let is_set = |set: &Token<'_>| {
        matches!(set.word(), Some(Word::Ring | Word::Declaration | Word::Condition))
            || matches!(set.text, "Q" | "Z" | "N" | "P")
    };
    match &tokens[i..] {
        [word, set, ..]
            if word.is_membership() || is_among("in over", word.text) && is_set(set) =>
        {
            let rest = &tokens[i + 1..];
            let ends = |&k: &usize| k > 0 && (rest[k].gap > Gap::None || is_punctuation(&rest[k]));
            i + 1 + outer(rest).find(ends).unwrap_or(rest.len())
        }
        rest => i + rest.first().map_or(0, |word| 1 + word.reach as usize),
    }
}
