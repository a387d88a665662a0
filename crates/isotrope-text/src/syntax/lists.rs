//! Parses what brackets hold: a group, a list, or the arguments of a call.

use isotrope_control::checkpoint;

use super::parser::{Parser, parse};
use super::tree::{Item, List, Node, Separator, Syntax};
use crate::error::{Result, fault};
use crate::lexer::token::{Bracket, Gap, Kind, Token, has, has_algebra, outer, split, starts_cell};
use crate::lexer::vocabulary::{Layout, Word, is_among, is_greek, makes_fraction, word};
use crate::limits;
use crate::spelling::atoms;

/// The most methods that may be applied one after another.
const CHAIN: usize = 8;

/// The prefixes in `np.array` and its kin, which are no objects.
const MODULES: &str = "np numpy sp sym sy smp sympy math gmpy2 fractions pari gp Oscar";

impl<'a> Parser<'_, 'a> {
    /// The group or list in the bracket that comes next.
    pub(super) fn bracket(&mut self, bracket: Bracket) -> Result<Node<'a>> {
        let follows_operator = ["*", "/", "^", "**", "+", "-"].contains(&self.last);
        let inside = self.take_bracketed().unwrap_or_default();
        let spot = self.last;
        // Magma may name the ring first: `[Rationals() | 1, 2]`.
        let bar = inside.iter().take(5).position(|token| token.text == "|");
        let inside = match bar {
            Some(bar) if inside[0].word() == Some(Word::Ring) => &inside[bar + 1..],
            _ => inside,
        };
        let stars = inside.iter().take_while(|token| token.text == "*").count();
        let may_group = !matches!(bracket, Bracket::Square | Bracket::Angle);
        // `(2^61 -1)` is a number, but Magma prints a row as `(1 -2)`.
        let is_number = may_group
            && !has(inside, Kind::Semicolon)
            && (follows_operator
                || self.rest.first().is_some_and(|next| !next.is_open())
                || has(inside, Kind::Caret));
        // Without any operator, `[x y]` and `[1 p]` are lists.
        let are_names =
            bracket == Bracket::Square && inside.iter().all(|t| t.is_variable() || t.is_numeral());
        let has_cells = are_names
            || bracket != Bracket::Argument && !is_number && is_spaced_list(&inside[stars..]);
        if may_group && !has_cells && !outer(inside).any(|i| inside[i].is_separator()) {
            return parse(inside, spot, self.functions);
        }
        checkpoint();
        refuse_decimal_comma(inside, false)?;
        let items = self.items(&inside[stars..], has_cells)?;
        Ok(Node::new(spot, Syntax::List(List { bracket: Some(bracket), stars, items }.into())))
    }

    pub(super) fn items(&self, tokens: &[Token<'a>], has_cells: bool) -> Result<Vec<Item<'a>>> {
        let mut items = Vec::new();
        let mut start = 0;
        let mut separator = Separator::Space;
        for end in outer(tokens).chain([tokens.len()]) {
            let next = match tokens.get(end).map(|token| token.kind) {
                Some(Kind::Comma) => Separator::Comma,
                Some(Kind::Semicolon) | None => Separator::Semicolon,
                _ if has_cells && end > start && starts_entry(tokens, end) => Separator::Space,
                _ => continue,
            };
            if let Some(first) = tokens[start..end].first() {
                if items.len() > limits::ENTRIES {
                    return limits::too_many_variables(first.text);
                }
                let node = parse(&tokens[start..end], first.text, self.functions)?;
                items.push(Item { separator, starts_line: first.gap >= Gap::Line, node });
            } else if next == Separator::Comma {
                return fault(tokens[end].text, "this row has an empty entry: write 0 for a zero");
            }
            separator = next;
            start = end + usize::from(next != Separator::Space);
        }
        Ok(items)
    }

    /// A letter before a bracket multiplies it, unless it is a function or has several arguments.
    pub(super) fn name_or_call(&mut self, name: &Token<'a>) -> Result<Node<'a>> {
        let plain = Node::new(name.text, Syntax::Name);
        let Some(open) = self.rest.first().filter(|next| next.is_open() && next.gap < Gap::Line)
        else {
            // Magma's `C ! [3, 4, 5]`.
            if let [Token { text: "!", .. }, next, ..] = self.rest
                && next.is_open()
            {
                self.take_if(|_| true);
                let point = self.bracket(Bracket::Square)?;
                return Ok(Node::new(name.text, Syntax::Call(None, [point].into())));
            }
            return Ok(plain);
        };
        let inside = &self.rest[1..open.reach as usize];
        let is_call = open.gap == Gap::None
            && open.kind != Kind::Open(Bracket::Argument)
            && (inside.is_empty()
                || outer(inside).any(|i| inside[i].kind == Kind::Comma)
                || name.text.contains('.')
                || atoms(name.text).len() > 2 && !is_greek(name.text));
        if !is_call && name.word().is_none() && !self.functions.contains(name.text) {
            return Ok(plain);
        }
        match name.text.rsplit_once('.') {
            Some((object, method))
                if !is_among(MODULES, object.split('.').next().unwrap_or(object)) =>
            {
                // Sage's `C.matrix()` makes no matrix from a list.
                let word = name.word().filter(|word| !matches!(word, Word::Matrix(_)));
                self.call(method, word, Some(Node::new(object, Syntax::Name)))
            }
            _ if self.functions.contains(name.text) => self.call(name.text, None, None),
            _ => self.call(name.text, name.word(), None),
        }
    }

    /// The call of `name` on the bracket that comes next.
    pub(super) fn call(
        &mut self,
        name: &'a str,
        word: Option<Word>,
        object: Option<Node<'a>>,
    ) -> Result<Node<'a>> {
        // In `QQ[1 2; 2 3]` the bracket is itself the list. `Rational[1, 2]` is Mathematica's half.
        let rows = Word::Matrix(Layout::Rows);
        let is_typed_list = matches!(word, Some(Word::Ring | Word::Number)) && name != "Rational";
        if let Kind::Open(bracket @ (Bracket::Square | Bracket::Curly)) = self.rest[0].kind
            && (is_typed_list || word == Some(rows))
        {
            return Ok(Node::new(name, Syntax::Call(Some(rows), [self.bracket(bracket)?].into())));
        }
        let inside = self.take_bracketed().unwrap_or_default();
        if matches!(word, Some(Word::Number | Word::Ring))
            && !makes_fraction(name)
            && let Some(digits) = digits_in_base(inside)
        {
            return Ok(digits);
        }
        let mut arguments = Vec::from_iter(object);
        let is_other_set =
            name == "Element" && inside.last().and_then(Token::word) != Some(Word::Ring);
        if word == Some(Word::Declaration) && !has_algebra(inside) && !is_other_set {
            return Ok(Node::new(name, Syntax::Call(word, arguments.into())));
        }
        // Magma writes `ideal<P | f, g>` and `Points(C : Bound := 10)`.
        let has_options = matches!(word, None | Some(Word::Search | Word::Fact | Word::Display));
        let is_separator = |t: &Token<'_>| t.is_separator() || t.kind == Kind::Colon && has_options;
        let has_ring = word == Some(Word::System)
            && matches!(inside, [Token { kind: Kind::Name, .. }, Token { text: "|", .. }, ..]);
        let solves = |pair: &[Token<'_>]| pair[0].word() == Some(Word::Solve) && pair[1].is_open();
        let mut in_string = false;
        for argument in split(&inside[if has_ring { 2 } else { 0 }..], is_separator) {
            let quotes = argument.iter().filter(|token| token.kind == Kind::Quote).count();
            let is_message = word == Some(Word::Display) && (in_string || quotes > 0);
            in_string ^= quotes % 2 == 1;
            match argument {
                [] => {}
                // The other arguments say what to do if GP fails.
                _ if name == "iferr" && !arguments.is_empty() => break,
                _ if is_message && argument.windows(2).any(solves) => {
                    return fault(
                        argument[0].text,
                        "this message hides a question: ask it on a line of its own",
                    );
                }
                _ if is_message => {}
                _ if arguments.len() > limits::VARIABLES => {
                    return limits::too_many_variables(name);
                }
                [Token { text: "shape", .. }, _, shape] if shape.text != "symmetric" => {
                    return shape.unexpected();
                }
                [keyword, sign, value @ ..] if is_keyword(keyword, sign) && !has_algebra(value) => {
                    arguments.push(Node::new(keyword.text, Syntax::Keyword));
                }
                _ => arguments.push(parse(argument, name, self.functions)?),
            }
        }
        if name == "pow" && arguments.len() == 2 {
            let pair = [arguments.remove(0).grouped(), arguments.remove(0)];
            return Ok(Node::new(name, Syntax::Power(pair.into())));
        }
        // Magma's `Integers() ! 17`.
        if word == Some(Word::Ring)
            && inside.is_empty()
            && self.take_if(|t| t.text == "!").is_some()
        {
            if !self.rest.first().is_some_and(Token::is_numeral) {
                return fault(self.last, "write the number after {} by itself");
            }
            arguments.push(self.atom()?);
        }
        // `MatrixSpace(QQ, 2)([…])` in Sage, `MatrixAlgebra(Rationals(), 2) ! […]` in Magma.
        if word == Some(Word::Space) {
            self.take_if(|token| token.text == "!");
            if let Some(Kind::Open(bracket)) = self.rest.first().map(|next| next.kind) {
                arguments.push(self.bracket(bracket)?);
            }
        }
        Ok(Node::new(name, Syntax::Call(word, arguments.into())))
    }

    /// Applies any methods to `node`. Transposing a symmetric matrix changes nothing.
    pub(super) fn suffixes(&mut self, mut node: Node<'a>) -> Result<Node<'a>> {
        for _ in 0..CHAIN {
            let is_matrix = matches!(node.syntax, Syntax::List(_) | Syntax::Call(..));
            let texts = [0, 1].map(|i| self.rest.get(i).map_or("", |token| token.text));
            match (texts, self.rest) {
                (["~", _], _) => self.rest = &self.rest[1..],
                (["'", _], _) if is_matrix => self.rest = &self.rest[1..],
                ([".", name], [_, method, open, ..])
                    if method.kind == Kind::Name && open.is_open() =>
                {
                    self.rest = &self.rest[2..];
                    node = self.call(name, word(name), Some(node))?;
                }
                ([".", "T"], _) if is_matrix => self.rest = &self.rest[2..],
                _ => break,
            }
        }
        Ok(node)
    }
}

fn is_keyword(name: &Token<'_>, sign: &Token<'_>) -> bool {
    name.kind == Kind::Name
        && atoms(name.text).len() > 2
        && !is_greek(name.text)
        && (matches!(sign.kind, Kind::Arrow | Kind::Define) || sign.text == "=")
}

/// The arguments `"ff", 16` or `'101', base=2`.
fn digits_in_base<'a>(arguments: &[Token<'a>]) -> Option<Node<'a>> {
    let arguments: Vec<_> = split(arguments, |token| token.kind == Kind::Comma).take(3).collect();
    let [[open, pieces @ .., _], [.., base]] = arguments[..] else { return None };
    let spot = pieces.first().filter(|_| open.kind == Kind::Quote)?.text;
    let digits = pieces.iter().map(|piece| piece.text).collect();
    Some(Node::new(spot, Syntax::Digits((digits, base.text.parse().unwrap_or(0)).into())))
}

/// Whether `tokens[i]` would start an entry if white space parted entries.
fn starts_entry(tokens: &[Token<'_>], i: usize) -> bool {
    let follows_list = matches!(tokens[i - 1].kind, Kind::Close(Bracket::Square | Bracket::Round));
    starts_cell(tokens, i)
        || follows_list
            && tokens[i].is_open()
            && (tokens[i].gap > Gap::None || tokens[i].text == "[")
}

/// Whether white space parts the entries of a list, as in `[1 -2]`, and not factors as in `[x -y]`.
fn is_spaced_list(tokens: &[Token<'_>]) -> bool {
    let starts: Vec<usize> = outer(tokens).filter(|&i| i > 0 && starts_entry(tokens, i)).collect();
    if starts.is_empty() || has(tokens, Kind::Equals) {
        return false;
    }
    outer(tokens).any(|i| tokens[i].kind == Kind::Semicolon)
        || !tokens.iter().any(Token::is_variable)
        || !has_algebra(tokens) && starts.iter().any(|&i| tokens[i].is_numeral())
}

/// In `x^2 - 1,5y^2` the comma could mark decimals or end an equation. In a list in brackets it is
/// doubtful only before such a term.
pub(crate) fn refuse_decimal_comma(tokens: &[Token<'_>], is_bare: bool) -> Result<()> {
    for i in outer(tokens).filter(|&i| i > 0 && tokens[i].text == ",") {
        let is_tight =
            |i: usize, kind| tokens.get(i).is_some_and(|t| t.kind == kind && t.gap == Gap::None);
        if tokens[i - 1].kind != Kind::Number
            || tokens[i].gap != Gap::None
            || !is_tight(i + 1, Kind::Number)
            || !(is_bare || is_tight(i + 2, Kind::Name))
        {
            continue;
        }
        let before = tokens[..i - 1].last().map(|token| token.kind);
        let ends_equation = before == Some(Kind::Equals)
            && tokens[i - 1].text == "0"
            && has(&tokens[i..], Kind::Equals);
        if before != Some(Kind::Caret) && !ends_equation {
            let advice =
                "write decimals with a point, and put a space after a comma between equations";
            let message = format!("it is unclear whether this comma is part of a number: {advice}");
            return fault(tokens[i].text, message);
        }
    }
    Ok(())
}
