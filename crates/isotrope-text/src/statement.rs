//! Cuts a text into statements, and tells what each looks like.

use crate::error::{Result, fault, offset, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::vocabulary::{Word, is_greek};

/// A line, or the part of one up to a semicolon. Brackets carry it over line ends.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'t, 'a> {
    /// Never empty.
    pub(crate) tokens: &'t [Token<'a>],
    /// The text before it on its line, if it is the first there.
    pub(crate) margin: &'a str,
    source: &'a str,
}

/// The statements of a text, less those that only prepare a session.
pub(crate) fn statements<'t, 'a>(
    source: &'a str,
    tokens: &'t [Token<'a>],
) -> Result<Vec<Statement<'t, 'a>>> {
    if let Some(ring) = tokens.iter().find(|t| t.word() == Some(Word::OtherRing)) {
        let name = quote(ring.text);
        return fault(ring.text, format!("{name}: only equations over the rationals are solved"));
    }
    let starts: Vec<usize> =
        outer(tokens).filter(|&i| i == 0 || tokens[i].gap >= Gap::Line).collect();
    let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
    let mut found = Vec::new();
    let mut previous_end = 0;
    for line in starts.iter().zip(ends).map(|(&start, end)| &tokens[start..end]) {
        let between = &source[previous_end..offset(source, line[0].text)];
        let margin = between.rsplit('\n').next().unwrap_or(between);
        previous_end = end_of(source, line);
        // In a bare row of a table, semicolons separate cells.
        let is_code = line.iter().any(|t| t.is_open() || t.kind == Kind::Equals)
            || line.windows(2).any(is_algebra);
        // A colon may end an assignment, as in Maple.
        let mut rest = match line {
            [_, define, .., end] if define.kind == Kind::Define && end.kind == Kind::Colon => {
                &line[..line.len() - 1]
            }
            _ => line,
        };
        while !rest.is_empty() {
            let end = outer(rest).find(|&i| is_code && rest[i].kind == Kind::Semicolon);
            let (tokens, after) = rest.split_at(end.map_or(rest.len(), |i| i + 1));
            if !is_setup(tokens) {
                found.push(Statement { tokens, margin, source });
            }
            rest = after;
        }
    }
    Ok(found)
}

fn end_of(source: &str, tokens: &[Token<'_>]) -> usize {
    tokens.last().map_or(0, |last| offset(source, last.text) + last.text.len())
}

/// Whether it imports a module, or declares variables or a ring.
fn is_setup(tokens: &[Token<'_>]) -> bool {
    let texts: Vec<&str> = tokens.iter().take(3).map(|t| t.text).collect();
    let opens = match texts[..] {
        ["import" | "using", _, ..] | ["from", _, "import"] => tokens[1].kind == Kind::Name,
        ["sep", "=", ..] => tokens.len() <= 3,
        [_, ".", "<"] => true,
        _ => false,
    };
    let declares = |pair: &[Token<'_>]| match pair[0].word() {
        Some(Word::Declaration) => pair[1].is_open(),
        _ if !matches!(pair[0].kind, Kind::Define | Kind::Equals) => false,
        _ if pair[1].word() == Some(Word::Ring) => tokens.iter().all(|t| t.kind != Kind::Number),
        _ => pair[1].word() == Some(Word::Space),
    };
    opens
        || tokens.windows(2).any(declares)
            && !tokens.windows(2).any(is_algebra)
            && !(0..tokens.len()).any(|i| opens_numbers(&tokens[i..]))
}

/// Whether a pair of tokens raises or multiplies a variable.
fn is_algebra(pair: &[Token<'_>]) -> bool {
    is_variable(&pair[0]) && pair[1].is_product() || pair[0].is_product() && is_variable(&pair[1])
}

fn is_variable(token: &Token<'_>) -> bool {
    token.kind == Kind::Name && (token.word().is_none() || token.text.len() == 1)
}

/// Whether `tokens` starts with a square or curly bracket whose first item is a constant.
fn opens_numbers(tokens: &[Token<'_>]) -> bool {
    matches!(tokens[0].kind, Kind::Open(Bracket::Square | Bracket::Curly))
        && bracketed(tokens).is_some_and(|(inside, _)| starts_with_constant(inside))
}

fn starts_with_constant(tokens: &[Token<'_>]) -> bool {
    let first = split(tokens, Token::is_separator).next().unwrap_or(tokens);
    let is_constant = |i: usize| {
        let is_call = first.get(i + 1).is_some_and(Token::is_open) && first[i].word().is_some();
        first[i].kind != Kind::Equals && (is_call || !is_variable(&first[i]))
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
        Kind::Plus | Kind::Minus => tokens.get(i + 1).is_some_and(|next| next.gap == Gap::None),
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

impl<'t, 'a> Statement<'t, 'a> {
    /// The text from the start of `tokens[first]` to the end of the statement.
    pub(crate) fn text_from(&self, first: usize) -> &'a str {
        let end = end_of(self.source, self.tokens);
        &self.source[self.tokens.get(first).map_or(end, |t| offset(self.source, t.text))..end]
    }

    pub(crate) fn count(&self, kind: Kind) -> usize {
        self.tokens.iter().filter(|token| token.kind == kind).count()
    }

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
        let is_lead = |i: &usize| !is_variable(&value[*i]);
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

    /// Whether a word stands beside another word or before a number, as in a sentence.
    pub(crate) fn is_prose(&self) -> bool {
        let is_word = |t: &Token<'_>| {
            is_variable(t)
                && t.text.chars().all(char::is_alphabetic)
                && t.text.chars().count() > 2
                && !is_greek(t.text)
        };
        unlabelled(self.tokens).windows(2).any(|pair| {
            pair[1].gap == Gap::Space
                && (is_word(&pair[0]) && matches!(pair[1].kind, Kind::Name | Kind::Number)
                    || pair[0].kind == Kind::Name && is_word(&pair[1]))
        })
    }

    /// Whether it starts with two numbers that no operator joins.
    pub(crate) fn is_row(&self) -> bool {
        let is_break = |i: usize| self.tokens[i].is_separator() || starts_cell(self.tokens, i);
        self.count(Kind::Number) + self.count(Kind::Vulgar) > self.count(Kind::Name).max(1)
            && outer(self.tokens).any(|i| is_break(i) || self.tokens[i].text == "|")
    }
}
