//! Statements that prepare a session, and the variables that they declare.

use std::collections::HashSet;

use super::Statement;
use super::shapes::{is_algebra, opens_numbers};
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Kind, Token, bracketed, outer, span, split};
use crate::lexer::vocabulary::Word;
use crate::limits;
use crate::spelling::{key, letters};

/// What the sources say about the variables, besides using them.
#[derive(Default)]
pub(crate) struct Declarations<'a> {
    /// Each name, with where it is declared.
    names: Vec<(String, &'a str)>,
    keys: HashSet<String>,
    /// The most variables that are declared without their names.
    count: Option<(usize, &'a str)>,
    /// Where a function such as `Solve` lists all the unknowns.
    pub(crate) unknowns: Option<&'a str>,
    /// Where the integers are mentioned.
    pub(crate) integers: Option<&'a str>,
    /// Whether there is a ring of Singular, which writes x²y as `x2y`.
    pub(crate) has_singular_ring: bool,
}

impl<'a> Declarations<'a> {
    pub(crate) fn has(&self, name: &str) -> bool {
        !self.keys.is_empty() && self.keys.contains(&key(name))
    }

    /// Declares the names in a list such as `x, y`, `x y`, `x(1..4)` or `x0:4`.
    pub(crate) fn declare(&mut self, list: &'a str) {
        for item in items(list) {
            let names = range(item).unwrap_or_else(|| vec![item.to_owned()]);
            for name in names {
                if self.names.len() <= limits::VARIABLES && self.keys.insert(key(&name)) {
                    self.names.push((name, item));
                }
            }
            if self.names.len() > limits::VARIABLES {
                return;
            }
        }
    }

    /// Takes the statement if it imports a module, sets an option, or declares variables or a ring.
    pub(super) fn take(&mut self, statement: &Statement<'_, 'a>) -> Result<bool> {
        let tokens = statement.tokens;
        let texts: Vec<&str> = tokens.iter().take(3).map(|token| token.text).collect();
        let is_name = |i: usize| tokens.get(i).is_some_and(|token| token.kind == Kind::Name);
        match texts[..] {
            ["import" | "using" | "setring", _, ..] | ["from", _, "import"] => {
                return Ok(is_name(1));
            }
            ["sep" | "short", "=", ..] => return Ok(tokens.len() <= 4),
            ["LIB" | "load" | "needsPackage", "\"", ..] | ["display2d" | "linel", ":", ..] => {}
            ["restart" | "quit" | "exit", ..] if tokens.len() <= 3 => {}
            ["with", "(", _] | ["\\p" | "\\o", ..] => {}
            ["syms", ..] if is_name(1) => self.declare(statement.text_from(1)),
            ["@", "polyvar" | "variables" | "syms" | "var", _] => {
                self.declare(statement.text_from(2))
            }
            ["ring", ..] if is_name(1) => self.take_singular_ring(statement)?,
            [_, "(" | "[", ..] if tokens[0].word() == Some(Word::Housekeeping) => {}
            _ if is_declaration(tokens) => self.take_names(statement),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// `ring r = 0, (x, y), dp;`
    fn take_singular_ring(&mut self, statement: &Statement<'_, 'a>) -> Result<()> {
        let mut parts = split(statement.tokens, Token::is_separator);
        let field = parts.next().and_then(|first| first.get(3..)).unwrap_or_default();
        let field = bracketed(field).map_or(field, |(inside, _)| inside);
        match field {
            [Token { text: "0" | "QQ" | "ZZ" | "integer", .. }] => {}
            [Token { text: "QQ" | "ZZ", .. }, list, ..] if list.is_open() => {
                self.declare(span(statement.source, &field[1..]));
            }
            _ => {
                let message = "this ring has a modulus or another field: only equations over \
                               the rationals are solved, as in `ring r = 0, (x, y), dp;`";
                return fault(field.first().unwrap_or(&statement.tokens[0]).text, message);
            }
        }
        self.declare(span(statement.source, parts.next().unwrap_or_default()));
        self.has_singular_ring = true;
        Ok(())
    }

    fn take_names(&mut self, statement: &Statement<'_, 'a>) {
        let tokens = statement.tokens;
        let position = |text: &str| tokens.iter().position(|token| token.text == text);
        let sign = outer(tokens).find(|&i| matches!(tokens[i].kind, Kind::Equals | Kind::Define));
        let (left, right) = tokens.split_at(sign.unwrap_or(0));
        let is_quote = |token: &Token<'_>| token.kind == Kind::Quote;
        let quoted = right.iter().position(is_quote).zip(right.iter().rposition(is_quote));
        let list = match (position("<").zip(position(">").or(position(">="))), quoted) {
            (Some((start, end)), _) if start < end => &tokens[start + 1..end],
            (_, Some((start, end))) => {
                right[start..end].split(|t| t.text == "=").next().unwrap_or_default()
            }
            _ if left.iter().any(Token::is_open) => {
                &left[left.iter().position(Token::is_open).unwrap_or(0)..]
            }
            _ if right.iter().any(|token| token.text.ends_with("gens")) => left,
            _ => right.iter().position(|t| t.text == "[").map_or(&[][..], |start| &right[start..]),
        };
        let list = span(statement.source, list);
        // In `PolynomialRing(QQ, 'x', 4)` and `P<[x]>` the name is only a stem.
        match stated_count(right) {
            Some((count, _)) if count == items(list).count() && !list.starts_with('[') => {
                self.declare(list)
            }
            Some(count) => self.count = self.count.max(Some(count)),
            None => self.declare(list),
        }
    }

    /// Notes each way in which the declarations and the equations disagree.
    pub(crate) fn compare(
        &self,
        variables: &[String],
        labels: &HashSet<&str>,
        context: &mut Context,
    ) {
        let used: HashSet<String> = variables.iter().map(|name| key(name)).collect();
        let stems: HashSet<&str> = variables.iter().map(|name| letters(name)).collect();
        let is_dropped = |name: &str| {
            let is_stem = stems.contains(name);
            !(used.contains(&key(name))
                || is_stem
                || labels.contains(name)
                || context.constants.contains(name))
        };
        let advice = "is left out of the problem: add a term";
        let dropped: Vec<_> = self.names.iter().filter(|(name, _)| is_dropped(name)).collect();
        if let [(name, spot), others @ ..] = &dropped[..] {
            let others = match others.len() {
                0 => String::new(),
                count => format!(", like {count} more,"),
            };
            let [name, term] = [quote(name), quote(&format!("0*{name}^2"))];
            let note = format!(
                "{name}{others} is declared but in no equation, so it {advice} {term} to keep it"
            );
            context.note(spot, note);
        } else if let Some((count, spot)) = self.count.filter(|count| count.0 > variables.len()) {
            let found = variables.len();
            let note = format!(
                "{count} variables are declared but the equations have {found}, and any other {advice} like `0*w^2` to keep it"
            );
            context.note(spot, note);
        }
        if let Some(spot) = self.unknowns
            && let Some(name) = variables.iter().find(|name| !self.has(name))
        {
            let note = format!("{} is not among these unknowns, but was read as one", quote(name));
            context.note(spot, note);
        }
    }
}

/// Whether the tokens make a ring, a space or variables, and hold no form.
fn is_declaration(tokens: &[Token<'_>]) -> bool {
    let is_bound = |i: usize| i > 0 && matches!(tokens[i - 1].kind, Kind::Define | Kind::Equals);
    let declares = |i: usize| match (tokens[i].word(), tokens.get(i + 1).map(|next| next.text)) {
        (Some(Word::Declaration), next) => matches!(next, Some("(" | "[")),
        (Some(Word::Ring), Some("[")) => {
            !opens_numbers(&tokens[i + 1..]) && (i == 0 || is_bound(i))
        }
        (Some(Word::Ring), _) => is_bound(i) && tokens.iter().all(|t| t.kind != Kind::Number),
        (word, _) => word == Some(Word::Space) && is_bound(i),
    };
    let has_form = |i: usize| {
        opens_numbers(&tokens[i..]) || matches!(tokens[i].word(), Some(Word::Conic | Word::System))
    };
    matches!(tokens, [_, Token { text: ".", .. }, Token { text: "<", .. }, ..])
        || (0..tokens.len()).any(declares)
            && !tokens.windows(2).any(is_algebra)
            && !(0..tokens.len()).any(has_form)
}

/// The number of variables that a call such as `ProjectiveSpace(QQ, 3)` makes.
fn stated_count<'a>(tokens: &[Token<'a>]) -> Option<(usize, &'a str)> {
    let call = tokens.iter().position(|token| token.word() == Some(Word::Declaration))?;
    let (arguments, _) = bracketed(&tokens[call + 1..])?;
    let number = split(arguments, Token::is_separator).find_map(|argument| match argument {
        [number] if number.kind == Kind::Number => Some(number.text),
        _ => None,
    })?;
    let is_projective = tokens[call].text.to_lowercase().contains("projective");
    Some((number.parse::<usize>().ok()?.saturating_add(is_projective.into()), number))
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    let pieces =
        list.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"' | '\'' | '{' | '}'));
    let names = pieces.map(|piece| piece.trim_start_matches(['(', '[', ':']));
    let names =
        names.map(
            |name| if name.contains(['(', '[']) { name } else { name.trim_end_matches([')', ']']) },
        );
    names.filter(|name| name.starts_with(char::is_alphabetic))
}

/// The names in `x(1..4)`, `x_0..x_3` and `x[1:4]`, or in SymPy's `x0:4`, which leaves out its end.
fn range(item: &str) -> Option<Vec<String>> {
    let (first, last) = item.split_once("..").or_else(|| item.split_once(':'))?;
    let number =
        |text: &str| text.trim_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().ok();
    let is_closed = item.contains("..") || item.contains('[');
    let indices = number(first).unwrap_or(0)..number(last)?.saturating_add(is_closed.into());
    Some(indices.take(limits::VARIABLES).map(|i| format!("{}{i}", letters(first))).collect())
}
