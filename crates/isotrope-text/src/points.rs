//! A point as people type it, or as a system prints it.

use isotrope::Answer;
use malachite::Integer;
use malachite_q::Rational;

use crate::context::Context;
use crate::equations::expression::constant;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::{prompts, tokenize};
use crate::number::Budget;
use crate::spelling::{key, natural_key};
use crate::statements::shapes::{opens_list, starts_cell};
use crate::{Diagnostic, Input, Source, json, limits};

/// How many times longer than the numbers of a problem those of its answer may be.
const GROWTH: usize = 20;

/// What the readable answer says before the coordinates.
const ANNOUNCEMENT: &str = "checked by substitution:";

/// Reads an answer to `input`, without checking that it holds.
///
/// It is JSON, as [`json::read_answer`] takes it, or else a point: a list, row or column in any
/// system's notation, such as `3 4 5`, `[3, 4, 5]~` or `(3/5 : 4/5 : 1)`; coordinates by name, such
/// as `z = 5, x = 3, y = 4` or `{x -> 3, y -> 4, z -> 5}`; or a point as the program prints it in any
/// format. For an affine problem, a point between colons may have a last coordinate to divide by.
///
/// # Errors
/// If the text is not one answer, or names other variables than the input does.
///
/// ```
/// use isotrope_text::{Source, read_answer, read_str};
///
/// let input = read_str("x^2 + y^2 = z^2")?;
/// let answer = read_answer(&Source::new("", "z = 5, x = 3, y = 4"), &input)?;
/// assert_eq!(answer, read_answer(&Source::new("", "[3, 4, 5]~"), &input)?);
/// assert!(isotrope::verify(input.problem(), &answer).is_ok());
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read_answer(source: &Source, input: &Input) -> std::result::Result<Answer, Diagnostic> {
    let text = source.text();
    if json::is_object(text) && (text.contains("\"status\"") || text.contains("\"forms\"")) {
        return json::read_answer(source, input);
    }
    let point = point(text, input).map_err(|fault| fault.locate_in(source.name(), text))?;
    Ok(match point.iter().map(Integer::try_from).collect() {
        Ok(integers) if !input.problem().is_affine() => Answer::Point(integers),
        _ => Answer::AffinePoint(point),
    })
}

fn point(text: &str, input: &Input) -> Result<Vec<Rational>> {
    if text.len() > limits::BYTES {
        return fault(&text[..0], "the answer is too large: it passes the limit on size");
    }
    let part = part_with_point(text)?;
    let tokens = tokenize(part)?.list;
    let mut found = Coordinates {
        context: Context::with_budget(Budget::enlarged(GROWTH)),
        names: Vec::new(),
        values: Vec::new(),
        colon: None,
    };
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Number | Kind::Vulgar)) {
        return no_point(&text[..0]);
    }
    found.take(&tokens)?;
    found.into_point(input, part)
}

fn no_point<T>(spot: &str) -> Result<T> {
    fault(spot, "this holds no point; any other answer must be JSON, as `solve --json` writes it")
}

/// The coordinates of a readable answer, or the last printout of a transcript, or else all the text.
fn part_with_point(text: &str) -> Result<&str> {
    if let Some((_, after)) = text.split_once(ANNOUNCEMENT) {
        if let Some(again) = after.find(ANNOUNCEMENT) {
            return fault(&after[again..], "this is a second point: check one at a time");
        }
        let lines = after.split_inclusive('\n');
        let length =
            lines.take_while(|line| line.starts_with([' ', '\t', '\n'])).map(str::len).sum();
        // The indentation may have been lost, or the words may be a comment above a list.
        return Ok(if after[..length].contains('=') { &after[..length] } else { after });
    }
    let verdicts = ["Problem:", "There is no", "There are no", "No ", "Undecided"];
    if verdicts.iter().any(|verdict| text.trim_start().starts_with(verdict)) {
        return no_point(&text[..0]);
    }
    let is_command =
        |line: &str| prompts::prompt(line).is_some_and(|(p, _)| p != prompts::Prompt::Output);
    let text = text.trim_end();
    let printed: usize =
        text.split_inclusive('\n').rev().take_while(|line| !is_command(line)).map(str::len).sum();
    Ok(if printed > 0 { &text[text.len() - printed..] } else { text })
}

struct Coordinates<'a> {
    context: Context,
    names: Vec<&'a str>,
    values: Vec<Rational>,
    /// A colon between coordinates, which makes the point projective.
    colon: Option<&'a str>,
}

fn is_binding(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Equals | Kind::Define | Kind::Arrow)
}

fn is_padding(token: &Token<'_>) -> bool {
    token.is_separator() || token.kind == Kind::Quote || token.text == "."
}

impl<'a> Coordinates<'a> {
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
                self.take(last.filter(|last| opens_list(last)).unwrap_or(arguments))
            }
            _ if matches!(tokens, [Token { text: "true" | "True", .. }]) => Ok(()),
            _ if self.values.len() > limits::VARIABLES => limits::too_many_variables(first.text),
            _ => {
                self.values.push(constant(tokens, first.text, &mut self.context)?);
                Ok(())
            }
        }
    }

    /// A point of the wrong length is left as it is, for `verify` to reject.
    fn into_point(mut self, input: &Input, text: &str) -> Result<Vec<Rational>> {
        // In `P = 3, 4, 5` the name is that of the point.
        if let [name] = self.names[..]
            && self.values.len() > 1
            && !input.variables().unwrap_or_default().iter().any(|variable| variable == name)
        {
            self.names.clear();
        }
        let (problem, spot) = (input.problem(), self.names.first().copied().unwrap_or(text));
        if !self.names.is_empty() && self.names.len() != self.values.len() {
            return fault(spot, "the names and the coordinates differ in number");
        }
        if let Some(colon) = self.colon.filter(|_| problem.is_affine() && self.names.is_empty())
            && let count = self.values.len()
            && let Some(last) = self.values.pop_if(|_| count == problem.unknowns() + 1)
        {
            if last == 0 {
                return fault(
                    colon,
                    "this point is at infinity, so it is no solution of affine equations",
                );
            }
            if last != 1 && problem.abscissa().is_some() {
                return fault(
                    colon,
                    "systems weight a curve's coordinates differently: give x and y",
                );
            }
            self.values.iter_mut().for_each(|value| *value /= &last);
        }
        if self.names.is_empty() || text.contains('\\') && are_in_place(&self.names, input) {
            return Ok(self.values);
        }
        let mut given: Vec<_> = self.names.into_iter().zip(self.values).collect();
        given.sort_by_cached_key(|(name, _)| natural_key(&loose_key(name)));
        if let Some(pair) =
            given.windows(2).find(|pair| loose_key(pair[0].0) == loose_key(pair[1].0))
        {
            return fault(
                pair[1].0,
                format!("{} is given twice: check one point at a time", quote(pair[1].0)),
            );
        }
        let Some(variables) = input.variables() else {
            return Ok(given.into_iter().map(|(_, value)| value).collect());
        };
        let wanted: Vec<String> = variables.iter().map(|name| loose_key(name)).collect();
        let mut point = vec![None; wanted.len()];
        for (name, value) in given {
            let key = loose_key(name);
            let Some(place) = wanted.iter().position(|other| *other == key) else {
                return fault(name, format!("{} is not a variable of the problem", quote(name)));
            };
            point[place] = Some(value);
        }
        let or_missing = |(value, name): (Option<Rational>, &String)| {
            value.map_or_else(
                || fault(spot, format!("the point gives no value for {}", quote(name))),
                Ok,
            )
        };
        point.into_iter().zip(variables).map(or_missing).collect()
    }
}

/// Whether no name is out of its place. In LaTeX we print `v_{k}` for a k-th name that it cannot set.
fn are_in_place(names: &[&str], input: &Input) -> bool {
    let is_in_place = |(k, (name, variable)): (usize, (&&str, &String))| {
        loose_key(name) == loose_key(variable) || *name == format!("v_{{{}}}", k + 1)
    };
    input.variables().is_some_and(|variables| {
        names.len() == variables.len() && names.iter().zip(variables).enumerate().all(is_in_place)
    })
}

/// A name's key, less what LaTeX may add or change.
fn loose_key(name: &str) -> String {
    key(name).replace('′', "'")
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
