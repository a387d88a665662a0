//! Statements that prepare a session, and the variables that they declare.

use std::collections::{BTreeSet, HashMap, HashSet};

use isotrope_control::checkpoint;

use super::integers::Domain;

use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Kind, Token, bracketed, has_algebra, outer, span, split};
use crate::lexer::vocabulary::{Word, word};
use crate::limits;
use crate::spelling::{atoms, is_customary_unknown, key, letters};
use crate::syntax::tree::Node;

pub(super) const ONLY_RATIONALS: &str =
    "{}: only equations over the rationals or the integers are solved";

/// What the sources say about the variables, besides using them.
#[derive(Default)]
pub(crate) struct Declarations<'a> {
    /// Each name, with where it is declared.
    names: Vec<(String, &'a str)>,
    keys: HashSet<String>,
    /// The names that the caller gave, which are unknowns whatever a text says.
    pub(crate) given: BTreeSet<&'a str>,
    /// The most variables that are declared without their names.
    count: Option<(usize, &'a str)>,
    /// Where words, or a function such as `Solve`, list all the unknowns.
    unknowns: Option<&'a str>,
    pub(crate) domain: Domain<'a>,
    /// Each ring or space, with the names of its generators, which Magma counts from 1.
    rings: HashMap<&'a str, Vec<&'a str>>,
    /// Whether there is a ring of Singular, which writes x²y as `x2y`.
    pub(crate) has_singular_ring: bool,
}

impl<'a> Declarations<'a> {
    pub(crate) fn has(&self, name: &str) -> bool {
        !self.keys.is_empty() && self.keys.contains(&key(name))
    }

    pub(crate) fn is_ring(&self, name: &str) -> bool {
        self.rings.contains_key(name)
    }

    /// The variable that `P.1` stands for, if `P` has named ones.
    pub(crate) fn generator(&self, name: &str) -> Option<&'a str> {
        let (ring, index) = name.split_once('.')?;
        let name = *self.rings.get(ring)?.get(index.parse::<usize>().ok()?)?;
        (!name.is_empty()).then_some(name)
    }

    pub(crate) fn give(&mut self, name: &'a str) {
        self.given.insert(name);
        self.declare_name(name.to_owned(), name);
    }

    fn declare_name(&mut self, name: String, spot: &'a str) {
        if self.names.len() <= limits::VARIABLES && self.keys.insert(key(&name)) {
            self.names.push((name, spot));
        }
    }

    /// Declares the names that words list between commas, as in `Find x, y such that`.
    pub(super) fn take_mentions(&mut self, words: &[Token<'a>]) {
        for three in words.windows(3) {
            let [first, sign, second] = three else { continue };
            let are_unknowns =
                is_customary_unknown(first.text) && is_customary_unknown(second.text);
            let is_list = sign.text == "," || sign.text == "and" && are_unknowns;
            if is_list && is_letter(first) && is_letter(second) {
                self.declare(first.text);
                self.declare(second.text);
                if are_unknowns {
                    self.unknowns.get_or_insert(first.text);
                }
            }
        }
    }

    /// Declares the unknowns that follow the equations in `solve(f, x, y)` and its kin.
    pub(super) fn take_unknowns(&mut self, call: &Node<'a>, has_value: impl Fn(&str) -> bool) {
        if !matches!(call.word(), Some(Word::Solve | Word::Polynomial)) {
            return;
        }
        for list in call.children().skip(1).filter(|argument| argument.is_only_names()) {
            for name in list.children().chain([list]).filter_map(Node::name) {
                if !has_value(name) && (name.len() == 1 || word(name).is_none()) {
                    self.declare(name);
                    self.unknowns.get_or_insert(name);
                }
            }
        }
    }

    /// Declares the names in a list such as `x, y`, `x y`, `x(1..4)` or `x0:4`.
    pub(crate) fn declare(&mut self, list: &'a str) {
        for item in items(list) {
            checkpoint();
            let names = range(item).unwrap_or_else(|| vec![item.to_owned()]);
            names.into_iter().for_each(|name| self.declare_name(name, item));
            if self.names.len() > limits::VARIABLES {
                return;
            }
        }
    }

    /// Takes the statement if it imports a module, sets an option, or declares variables or a ring.
    pub(super) fn take(&mut self, source: &'a str, tokens: &[Token<'a>]) -> Result<bool> {
        let texts: Vec<&str> = tokens.iter().take(3).map(|token| token.text).collect();
        let is_name = |i: usize| tokens.get(i).is_some_and(|token| token.kind == Kind::Name);
        let is_listed =
            |t: &Token<'_>| t.kind == Kind::Name || t.is_separator() || t.kind == Kind::Colon;
        match texts[..] {
            ["using", package, ..] if !package.starts_with(char::is_uppercase) => return Ok(false),
            ["import" | "using" | "setring", _, ..] if tokens.iter().all(is_listed) => {}
            ["from", _, "import"] => {}
            ["sep", "=", ";" | "," | "|"] | ["sep", "="] => {}
            ["short", "=", "0" | "1"] if self.has_singular_ring => {}
            ["LIB" | "load" | "needsPackage", "\"", ..] | ["display2d" | "linel", ":", ..] => {}
            ["restart" | "quit" | "exit", ..] if tokens.len() <= 3 => {}
            ["with", "(", _] if tokens.len() <= 5 => {}
            ["\\p" | "\\o" | "\\q", ..] => {}
            ["syms", ..] if is_name(1) => self.declare(span(source, &tokens[1..])),
            ["@", "polyvar" | "variables" | "syms" | "var", _] => {
                self.declare(span(source, &tokens[2..]))
            }
            ["ring", ..] if is_name(1) => self.take_singular_ring(source, tokens)?,
            [_, "(" | "[", ..] if tokens[0].word() == Some(Word::Housekeeping) => {}
            _ if is_declaration(tokens) => self.take_names(source, tokens),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// `ring r = 0, (x, y), dp;`
    fn take_singular_ring(&mut self, source: &'a str, tokens: &[Token<'a>]) -> Result<()> {
        let mut parts = split(tokens, Token::is_separator);
        let field = parts.next().and_then(|first| first.get(3..)).unwrap_or_default();
        let field = bracketed(field).map_or(field, |(inside, _)| inside);
        match field {
            [Token { text: "0" | "QQ" | "ZZ" | "integer", .. }] => {}
            [Token { text: "QQ" | "ZZ", .. }, list, ..] if list.is_open() => {
                self.declare(span(source, &field[1..]));
            }
            _ => return fault(field.first().unwrap_or(&tokens[0]).text, ONLY_RATIONALS),
        }
        self.declare(span(source, parts.next().unwrap_or_default()));
        self.has_singular_ring = true;
        Ok(())
    }

    fn take_names(&mut self, source: &'a str, tokens: &[Token<'a>]) {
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
        let list = span(source, list);
        if let Some(ring) = left.first().filter(|ring| !items(list).any(|name| name == ring.text)) {
            // Sage writes `R.<x, y>` and counts from 0. Magma's `P<[x]>` gives only a stem.
            let mut names = if tokens[1].text == "." { Vec::new() } else { vec![""] };
            names.extend(items(list).filter(|_| !list.starts_with('[')));
            self.rings.insert(ring.text, names);
        }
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
        has_value: impl Fn(&str) -> bool,
        context: &mut Context,
    ) {
        let used: HashSet<String> = variables.iter().map(|name| key(name)).collect();
        let stems: HashSet<&str> = variables.iter().map(|name| letters(name)).collect();
        let is_dropped =
            |name: &str| !(used.contains(&key(name)) || stems.contains(name) || has_value(name));
        let left_out = "is left out: to keep one, add a term like `0*w^2`";
        if let Some((name, spot)) = self.names.iter().find(|(name, _)| is_dropped(name)) {
            let name = quote(name);
            context.note(
                spot,
                format!("{name} is declared, but a variable in no equation {left_out}"),
            );
        } else if let Some((count, spot)) = self.count.filter(|count| count.0 > variables.len()) {
            context.note(
                spot,
                format!("{count} variables are declared, but one in no equation {left_out}"),
            );
        }
        if let Some(spot) = self.unknowns
            && let Some(name) = variables.iter().find(|name| !self.has(name))
        {
            let note = format!("{} is not among these unknowns, but was read as one", quote(name));
            context.note(spot, note);
        }
    }
}

/// Whether it is one letter, perhaps with an index.
pub(super) fn is_letter(token: &Token<'_>) -> bool {
    token.is_variable() && atoms(token.text).len() == 1
}

/// Whether the tokens make a ring, a space or variables, and hold no form.
fn is_declaration(tokens: &[Token<'_>]) -> bool {
    let sign =
        tokens.iter().position(|t| matches!(t.kind, Kind::Define | Kind::Equals) || t.text == ">=");
    let value = &tokens[sign.filter(|&i| outer(tokens).any(|k| k == i)).map_or(0, |i| i + 1)..];
    let is_assigned = value.len() < tokens.len();
    let has_form = |i: usize| match &value[i..] {
        [Token { text: "[" | "{", .. }, next, ..] => {
            next.is_numeral() || next.is_sign() || next.text == "["
        }
        [Token { text: ";", .. }, _, ..] => value[1].text == "[",
        // A function that is not known may make another ring.
        [name, Token { text: "(", .. }, ..] if name.is_variable() => {
            name.text.len() > 1 && name.text != "range"
        }
        _ => matches!(value[i].word(), Some(Word::Conic | Word::System | Word::Solve)),
    };
    let declares = match value {
        [ring, Token { text: "[", .. }, ..] if ring.word() == Some(Word::Ring) => true,
        [_, Token { text: "[", reach: 1, .. }, ..] => is_assigned,
        [ring, rest @ ..] if ring.word() == Some(Word::Ring) => {
            is_assigned && !rest.iter().any(Token::is_numeral)
        }
        [space, ..] if space.word() == Some(Word::Space) => is_assigned,
        // `E.gens()` asks a question.
        [call, Token { text: "(" | "[", .. }, ..] if call.word() == Some(Word::Declaration) => {
            is_assigned || !call.text.ends_with("gens")
        }
        _ => false,
    };
    declares && !has_algebra(value) && !(0..value.len()).any(has_form)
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
    let pieces = list.split(|c: char| c.is_whitespace() || ",;\"'{}".contains(c));
    let names = pieces.map(|piece| match piece.trim_start_matches(['(', '[', ':']) {
        indexed if indexed.contains(['(', '[']) => indexed,
        name => name.trim_end_matches([')', ']']),
    });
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
