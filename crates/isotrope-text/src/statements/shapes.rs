//! What a run of tokens looks like: a formula, a matrix, a row, a number or a sentence.

use super::Statement;
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::vocabulary::{Word, is_long_word};

pub(crate) fn holds_polynomials(statements: &[Statement<'_, '_>]) -> bool {
    !statements.iter().any(Statement::is_literal)
        && (statements.iter().any(|s| s.is_formula() && !s.is_prose())
            || !statements.iter().any(Statement::is_row)
                && statements
                    .iter()
                    .any(|s| s.count(Kind::Name) > 0 && (s.is_formula() || !s.is_prose())))
}

/// Whether it is arithmetic on numbers and on names that `is_constant` picks, and not a list.
pub(crate) fn is_scalar(tokens: &[Token<'_>], is_constant: impl Fn(&str) -> bool) -> bool {
    let is_number_call = |i: usize| {
        matches!(tokens[i].word(), Some(Word::Number | Word::Ring))
            && tokens.get(i + 1).is_some_and(|next| next.is_open())
    };
    let fits = |i: usize| match tokens[i].kind {
        Kind::Name => is_constant(tokens[i].text) || is_number_call(i),
        Kind::Number | Kind::Vulgar => !starts_cell(tokens, i) || tokens[i - 1].kind == Kind::Name,
        Kind::Plus | Kind::Minus => !starts_cell(tokens, i),
        Kind::Open(Bracket::Round | Bracket::Argument) => {
            i > 0 && is_number_call(i - 1) || !opens_list(&tokens[i..])
        }
        Kind::Times | Kind::Slash | Kind::Caret | Kind::Superscript | Kind::Frac => true,
        _ => false,
    };
    let has_base = tokens.iter().any(|token| token.kind == Kind::Comma);
    let is_inner = |i: usize| {
        let is_digits = i > 0 && tokens[i - 1].kind == Kind::Quote
            || tokens.get(i + 1).is_some_and(|next| next.kind == Kind::Quote);
        tokens[i].kind != Kind::Name
            || is_constant(tokens[i].text)
            || is_number_call(i)
            || is_digits && has_base
            || tokens[i].text == "base" && has_base
    };
    tokens.last().is_some_and(Token::ends_operand)
        && outer(tokens).all(fits)
        && (0..tokens.len()).all(|i| is_inner(i) && tokens[i].kind != Kind::Terms)
}

/// Whether a pair of tokens raises or multiplies a variable.
pub(crate) fn is_algebra(pair: &[Token<'_>]) -> bool {
    pair[0].is_variable() && pair[1].is_product()
        || pair[0].is_product() && pair[1].is_variable()
        || pair[1].kind == Kind::Terms
}

/// Whether `tokens` starts with a square or curly bracket whose first item is a constant.
pub(super) fn opens_numbers(tokens: &[Token<'_>]) -> bool {
    matches!(tokens[0].kind, Kind::Open(Bracket::Square | Bracket::Curly))
        && bracketed(tokens).is_some_and(|(inside, _)| starts_with_constant(inside))
}

fn starts_with_constant(tokens: &[Token<'_>]) -> bool {
    let first = split(tokens, Token::is_separator).next().unwrap_or(tokens);
    let is_constant = |i: usize| {
        let is_call = first.get(i + 1).is_some_and(Token::is_open) && first[i].word().is_some();
        first[i].kind != Kind::Equals && (is_call || !first[i].is_variable())
    };
    first.iter().any(|t| matches!(t.kind, Kind::Number | Kind::Vulgar))
        && (0..first.len()).all(is_constant)
}

/// Whether the bracket that starts `tokens` holds a list, rather than one number.
pub(crate) fn opens_list(tokens: &[Token<'_>]) -> bool {
    let Some((inside, _)) = bracketed(tokens) else { return false };
    match tokens[0].kind {
        Kind::Open(Bracket::Argument) => false,
        Kind::Open(Bracket::Round) => outer(inside).any(|i| {
            inside[i].is_separator()
                || starts_cell(inside, i)
                || opens_matrix(&inside[i..])
                || (i == 0 || inside[i - 1].kind != Kind::Name) && opens_list(&inside[i..])
        }),
        _ => true,
    }
}

/// Whether `tokens` starts with a call that makes a matrix.
pub(crate) fn opens_matrix(tokens: &[Token<'_>]) -> bool {
    let [name, open, ..] = tokens else { return false };
    match name.word() {
        Some(Word::Matrix(_) | Word::Space) => open.is_open(),
        Some(Word::Conic) => bracketed(&tokens[1..]).is_some_and(|(inside, _)| {
            outer(inside).any(|i| opens_numbers(&inside[i..]) || opens_matrix(&inside[i..]))
        }),
        // `Rational[1, 2]` is Mathematica's half.
        Some(Word::Number) if name.text == "Rational" => false,
        Some(Word::Ring | Word::Number) => open.kind == Kind::Open(Bracket::Square),
        _ => false,
    }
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

/// `tokens` less a leading `Q0 =`, `q(x, y) :=` or `First form:`.
pub(crate) fn unlabelled<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_end = |i: &usize| tokens[*i].is_operator() || tokens[*i].kind == Kind::Colon;
    match outer(tokens).find(is_end) {
        Some(i) if tokens[i].kind == Kind::Colon => unlabelled_once(&tokens[i + 1..]),
        _ => unlabelled_once(tokens),
    }
}

fn unlabelled_once<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let [Token { kind: Kind::Name, .. }, rest @ ..] = tokens else { return tokens };
    let is_parameters = |inside: &[Token<'_>]| {
        inside.iter().all(|t| !t.is_operator() && !t.is_product() && t.kind != Kind::Number)
    };
    let rest = bracketed(rest).filter(|(inside, _)| is_parameters(inside)).map_or(rest, |b| b.1);
    match rest {
        [Token { kind: Kind::Define, .. } | Token { text: "=", .. }, value @ ..] => value,
        _ => tokens,
    }
}

impl Statement<'_, '_> {
    /// Whether it has neither words nor numbers, like an empty row or a rule.
    pub(crate) fn is_blank(&self) -> bool {
        let is_content = |t: &Token<'_>| matches!(t.kind, Kind::Name | Kind::Number | Kind::Vulgar);
        !self.tokens.iter().any(is_content)
    }

    /// Whether it writes out a matrix, or a row of one, in brackets.
    pub(crate) fn is_literal(&self) -> bool {
        let value = unlabelled(self.tokens);
        let is_matrix = |i: usize| {
            let rest = &value[i..];
            opens_matrix(rest) && rest.iter().any(|t| t.kind == Kind::Number)
                || opens_list(rest)
                    && (i == 0 || value[i - 1].kind != Kind::Name)
                    && bracketed(rest).is_some_and(|(inside, _)| {
                        let inside = trim(inside, |t| t.kind == Kind::Times);
                        starts_with_constant(unlabelled(inside))
                    })
        };
        let is_lead = |i: &usize| !value[*i].is_variable();
        !value.windows(2).any(is_algebra)
            && self.tokens.last().is_some_and(|last| last.kind != Kind::Colon)
            && outer(value).take_while(is_lead).take(16).any(is_matrix)
    }

    /// Whether it is plainly an equation: it raises or multiplies a variable, or has two sides.
    pub(crate) fn is_formula(&self) -> bool {
        let value = unlabelled(self.tokens);
        self.tokens.last().is_some_and(|last| last.kind != Kind::Colon)
            && (value.windows(2).any(is_algebra) || value.iter().any(|t| t.kind == Kind::Equals))
    }

    pub(crate) fn is_prose(&self) -> bool {
        is_prose(unlabelled(self.tokens))
    }

    pub(crate) fn is_row(&self) -> bool {
        is_row(self.tokens)
    }
}

/// Whether a word stands beside another word or before a number, as in a sentence.
pub(super) fn is_prose(tokens: &[Token<'_>]) -> bool {
    let is_word = |t: &Token<'_>| {
        t.kind == Kind::Name
            && is_long_word(t.text)
            && !matches!(
                t.word(),
                Some(
                    Word::Number
                        | Word::Ring
                        | Word::Matrix(_)
                        | Word::Irrational
                        | Word::WithUnknowns
                )
            )
    };
    tokens.windows(2).any(|pair| {
        pair[1].gap == Gap::Space
            && (is_word(&pair[0]) && matches!(pair[1].kind, Kind::Name | Kind::Number)
                || pair[0].kind == Kind::Name && is_word(&pair[1]))
    })
}

/// Whether it starts with two numbers that no operator joins.
pub(super) fn is_row(tokens: &[Token<'_>]) -> bool {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    let is_break = |i: usize| tokens[i].is_separator() || starts_cell(tokens, i);
    count(Kind::Number) + count(Kind::Vulgar) > count(Kind::Name).max(1)
        && outer(tokens).any(|i| is_break(i) || tokens[i].text == "|")
}
