//! Takes the coordinates out of lists, rows, columns and assignments.

use malachite_q::Rational;

use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, starts_cell, trim};
use crate::number::Meter;
use crate::{limits, meaning};

/// How many times longer than the numbers of a problem those of its answer may be.
const GROWTH: usize = 20;

/// The values in a text, with the names that are given for them.
pub(super) struct Coordinates<'a> {
    context: Context,
    pub(super) names: Vec<&'a str>,
    pub(super) values: Vec<Rational>,
    /// A colon between coordinates, which makes the point projective.
    pub(super) colon: Option<&'a str>,
}

fn is_binding(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Equals | Kind::Define | Kind::Arrow)
}

fn is_padding(token: &Token<'_>) -> bool {
    token.is_separator() || token.kind == Kind::Quote || token.text == "."
}

impl<'a> Coordinates<'a> {
    pub(super) fn read(tokens: &[Token<'a>]) -> Result<Self> {
        let context = Context::with_meter(Meter::enlarged(GROWTH));
        let mut found = Self { context, names: Vec::new(), values: Vec::new(), colon: None };
        found.take(tokens)?;
        Ok(found)
    }

    fn take(&mut self, tokens: &[Token<'a>]) -> Result<()> {
        let tokens = without_ornaments(tokens);
        if let Some(sign) = outer(tokens).find(|&i| is_binding(&tokens[i]))
            && let Some(names) = name_list(&tokens[..sign])
        {
            self.names.extend(names);
            return self.take(&tokens[sign + 1..]);
        }
        let (mut start, mut longer_lists) = (0, 0);
        let ends = outer(tokens).filter(|&i| ends_item(tokens, i)).chain([tokens.len()]);
        for end in ends {
            let item = &tokens[start..end];
            let is_parted =
                tokens.get(end).is_some_and(|t| t.is_separator() || t.kind == Kind::Colon);
            if let Some(colon) = tokens.get(end).filter(|token| token.kind == Kind::Colon) {
                self.colon = Some(colon.text);
            }
            start = end + usize::from(is_parted);
            if item.is_empty() {
                if is_parted && tokens[end].kind != Kind::Semicolon {
                    return fault(tokens[end].text, "a coordinate is missing here");
                }
                continue;
            }
            let before = self.values.len();
            self.item(item)?;
            longer_lists += usize::from(self.values.len() > before + 1);
            if longer_lists > 1 {
                return fault(item[0].text, "this is a second point: check one at a time");
            }
        }
        Ok(())
    }

    fn item(&mut self, tokens: &[Token<'a>]) -> Result<()> {
        let tokens = without_ornaments(tokens);
        let Some(first) = tokens.first() else { return Ok(()) };
        let is_sign = |token: &Token<'_>| is_binding(token) || token.kind == Kind::Colon;
        let sides: Vec<_> = split(tokens, is_sign).map(|side| trim(side, is_padding)).collect();
        if let [names @ .., value] = &sides[..]
            && !names.is_empty()
        {
            let before = self.values.len();
            self.item(value)?;
            // Before a whole point, a name is its label.
            let [value] = &self.values[before..] else { return Ok(()) };
            let value = value.clone();
            self.values.pop();
            for name in names {
                let [Token { kind: Kind::Name, text, .. }] = name else {
                    return fault(first.text, "expected the name of a variable");
                };
                if self.values.len() > limits::VARIABLES {
                    return limits::too_many_variables(text);
                }
                self.names.push(text);
                self.values.push(value.clone());
            }
            return Ok(());
        }
        match (bracketed(tokens), bracketed(&tokens[1..])) {
            (Some((inside, [])), _) if !inside.iter().any(|t| t.kind == Kind::Over) => {
                self.take(inside)
            }
            (_, Some((arguments, []))) if is_constructor(first) => {
                let last = split(arguments, |token| token.kind == Kind::Comma).last();
                self.take(last.filter(|last| is_list(last)).unwrap_or(arguments))
            }
            _ if matches!(tokens, [Token { text: "true" | "True", .. }]) => Ok(()),
            _ if self.values.len() > limits::VARIABLES => limits::too_many_variables(first.text),
            _ => {
                self.values.push(meaning::number(tokens, first.text, &mut self.context)?);
                Ok(())
            }
        }
    }
}

/// The names in `(x, y, z)`, `(x : y : z)` or `x, y, z`.
fn name_list<'a>(tokens: &[Token<'a>]) -> Option<Vec<&'a str>> {
    let tokens = without_ornaments(tokens);
    let inside = bracketed(tokens).filter(|(_, after)| after.is_empty()).map(|(inside, _)| inside);
    let items = split(inside.unwrap_or(tokens), |t| {
        t.is_separator() || t.kind == Kind::Colon && inside.is_some()
    });
    let name = |item: &[Token<'a>]| match item {
        [Token { kind: Kind::Name, text, .. }] => Some(*text),
        _ => None,
    };
    items.map(name).collect::<Option<Vec<_>>>().filter(|names| names.len() > 1 || inside.is_some())
}

/// Whether an item ends before `tokens[i]`. A colon after a name binds it, as in a dictionary.
fn ends_item<'a>(tokens: &[Token<'a>], i: usize) -> bool {
    let (here, before) = (&tokens[i], tokens[..i].last());
    let follows = |wanted: fn(&Token<'a>) -> bool| before.is_some_and(wanted);
    match here.kind {
        Kind::Comma | Kind::Semicolon => true,
        Kind::Colon => !follows(|t| matches!(t.kind, Kind::Name | Kind::Quote)),
        Kind::Open(bracket) if bracket != Bracket::Argument && here.gap > Gap::None => {
            follows(Token::ends_operand) && !follows(is_constructor)
        }
        _ => {
            starts_cell(tokens, i)
                || here.gap >= Gap::Line && follows(Token::ends_operand) && !is_binding(here)
        }
    }
}

fn is_list(tokens: &[Token<'_>]) -> bool {
    matches!(bracketed(tokens), Some((inside, [])) if tokens[0].text != "(" || inside.iter().any(Token::is_separator))
}

fn is_constructor(token: &Token<'_>) -> bool {
    let name = token.text.rsplit('.').next().unwrap_or_default().to_lowercase();
    ["vector", "matrix", "mat", "array", "col", "vec", "point", "tuple", "list", "qq", "zz", "c"]
        .contains(&&*name)
}

/// `tokens` less punctuation, a transpose, and the `C !` of Magma.
fn without_ornaments<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_end = |t: &Token<'_>| t.kind == Kind::Semicolon || t.text == ".";
    let tokens = match trim(tokens, is_end) {
        [_, Token { text: "!", .. }, rest @ ..] => rest,
        [rest @ .., Token { kind: Kind::Comma, .. }] => rest,
        tokens => tokens,
    };
    let Some((_, after)) = bracketed(tokens) else { return tokens };
    let is_transpose = |t: &Token<'_>| {
        matches!(t.text, "~" | "'" | "^" | "." | "{" | "}" | "T" | "t" | "ᵀ" | "\\top")
    };
    if after.iter().all(is_transpose) { &tokens[..tokens.len() - after.len()] } else { tokens }
}
