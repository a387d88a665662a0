//! Parses equations and arithmetic.
//!
//! Products, written or implied, and quotients go from left to right, so `1/2x` is x/2: the other
//! reading is not a polynomial. Only brackets recurse, and the lexer has limited their depth.

use std::collections::HashSet;

use super::tree::{Factor, List, Node, Operator, Syntax};
use crate::error::{Result, fault, quote};
use crate::lexer::folding::unfold;
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, has, outer, split, trim};
use crate::lexer::vocabulary::Word;

/// The names that were defined with parameters, so that `f(x)` is no product.
pub(crate) type Functions<'a> = HashSet<&'a str>;

pub(super) struct Parser<'p, 'a> {
    pub(super) rest: &'p [Token<'a>],
    /// The latest token taken.
    pub(super) last: &'a str,
    pub(super) functions: &'p Functions<'a>,
}

/// The tree of an equation or an expression. If there are no tokens, `spot` is blamed.
pub(crate) fn parse<'a>(
    tokens: &[Token<'a>],
    spot: &'a str,
    functions: &Functions<'a>,
) -> Result<Node<'a>> {
    let tokens = trim(tokens, |token| token.kind == Kind::Quote);
    let is_listed = |token: &Token<'_>| matches!(token.kind, Kind::Name | Kind::Comma);
    // The parameters of a function, as in `(x, y) -> x^2 - y^2`.
    let tokens = match bracketed(tokens) {
        Some((names, [arrow, body @ ..])) if arrow.text == "->" && names.iter().all(is_listed) => {
            body
        }
        _ => tokens,
    };
    let spot = tokens.first().map_or(spot, |first| first.text);
    let side = |rest| Parser { rest, last: spot, functions }.whole();
    let sides: Vec<_> = split(tokens, |token| token.kind == Kind::Equals).collect();
    // Mathematica's `(x | y) ∈ Integers`, whose set has been taken for the domain.
    if let [names @ .., sign, set] = tokens
        && sign.is_membership()
        && set.word() == Some(Word::Ring)
        && names.iter().all(|t| is_listed(t) || matches!(t.text, "|" | "(" | ")" | "{" | "}"))
        && !names.windows(2).any(|pair| pair[0].kind == Kind::Name && pair[1].kind == Kind::Name)
    {
        return Ok(Node::new(sign.text, Syntax::Call(Some(Word::Declaration), [].into())));
    }
    // A vanishing locus.
    if let [Token { text: "V", .. }, rest @ ..] = tokens
        && matches!(bracketed(rest), Some((_, [])))
    {
        return Parser { rest, last: spot, functions }.call(spot, Some(Word::System), None);
    }
    if let [only] = sides[..] {
        return side(only);
    }
    if sides.iter().any(|side| side.is_empty()) {
        return fault(spot, "one side of this equation is empty");
    }
    Ok(Node::new(spot, Syntax::Equation(sides.into_iter().map(side).collect::<Result<_>>()?)))
}

/// The tree of the terms that were folded into a node.
pub(crate) fn parse_terms<'a>(terms: &Node<'a>) -> Result<Node<'a>> {
    parse(&unfold(terms.spot)?, terms.spot, &Functions::new())
}

fn negated(node: Node<'_>, is_negative: bool) -> Node<'_> {
    if is_negative { Node::new(node.start(), Syntax::Negative(node.into())) } else { node }
}

fn quotient<'a>(above: Node<'a>, spot: &'a str, below: Node<'a>) -> Node<'a> {
    let factors = [(Operator::Times, above), (Operator::Over, below)];
    let factors = factors.map(|(operator, node)| Factor { operator, spot, node });
    Node::new(spot, Syntax::Product(factors.into()))
}

impl<'p, 'a> Parser<'p, 'a> {
    pub(super) fn take_if(&mut self, wanted: impl Fn(&Token<'a>) -> bool) -> Option<Token<'a>> {
        let (&first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        self.rest = rest;
        self.last = first.text;
        Some(first)
    }

    /// Takes the bracket that comes next, and returns what it holds.
    pub(super) fn take_bracketed(&mut self) -> Option<&'p [Token<'a>]> {
        let (inside, rest) = bracketed(self.rest)?;
        self.last = self.rest[0].text;
        self.rest = rest;
        Some(inside)
    }

    /// Takes any signs, and tells whether they negate.
    fn take_signs(&mut self) -> bool {
        let signs = std::iter::from_fn(|| self.take_if(Token::is_sign));
        signs.filter(|sign| sign.kind == Kind::Minus).count() % 2 == 1
    }

    /// All the tokens that are left.
    fn whole(mut self) -> Result<Node<'a>> {
        let node = match self.rest {
            // Macaulay2's `toString f`.
            [verb, next, ..] if next.kind == Kind::Name && verb.word() == Some(Word::Display) => {
                self.take_if(|_| true);
                Node::new(verb.text, Syntax::Call(verb.word(), [self.sum()?].into()))
            }
            // Rows or matrices side by side.
            all @ [first, ..]
                if first.text == "["
                    && outer(all).skip(1).map(|i| all[i].text).eq(["["])
                    && !has(all, Kind::Name) =>
            {
                let list = List { items: self.items(all, true)?, ..List::default() };
                return Ok(Node::new(first.text, Syntax::List(list.into())));
            }
            _ => self.sum()?,
        };
        let node = match self.take_if(|token| token.kind == Kind::Over) {
            Some(over) => quotient(node, over.text, self.sum()?),
            None => node,
        };
        self.rest.first().map_or(Ok(node), Token::unexpected)
    }

    /// The sign of the first term belongs to its first factor, which matters in `-7//2`.
    fn sum(&mut self) -> Result<Node<'a>> {
        let first = self.product()?;
        if !self.rest.first().is_some_and(Token::is_sign) {
            return Ok(first);
        }
        let spot = first.start();
        let mut terms = vec![first];
        while let Some(sign) = self.take_if(Token::is_sign) {
            terms.push(negated(self.product()?, sign.kind == Kind::Minus));
        }
        Ok(Node::new(spot, Syntax::Sum(terms.into())))
    }

    fn product(&mut self) -> Result<Node<'a>> {
        let first = self.power()?;
        let mut factors = Vec::new();
        while let Some(next) = self.rest.first() {
            let operator = match next.kind {
                Kind::Times => Operator::Times,
                Kind::Slash => Operator::Over,
                Kind::FloorSlash => Operator::Floor,
                Kind::Name | Kind::Open(_) | Kind::Frac | Kind::Number | Kind::Vulgar => {
                    self.implied_operator(next)?
                }
                _ => break,
            };
            self.take_if(Token::is_operator);
            factors.push(Factor { operator, spot: next.text, node: self.power()? });
        }
        if factors.is_empty() {
            return Ok(first);
        }
        let spot = first.start();
        factors.insert(0, Factor { operator: Operator::Times, spot, node: first });
        Ok(Node::new(spot, Syntax::Product(factors.into())))
    }

    /// A line break implies nothing, and `2\frac{1}{2}` could be a mixed number.
    fn implied_operator(&self, next: &Token<'_>) -> Result<Operator> {
        let follows_number = self.last.starts_with(|c: char| c.is_ascii_digit());
        // `0.(3)` is a recurring decimal.
        let is_period = follows_number
            && self.last.contains('.')
            && next.gap == Gap::None
            && next.reach == 2
            && self.rest[1].is_numeral();
        let is_mixed = next.kind == Kind::Frac && follows_number;
        if next.gap < Gap::Line && !next.is_numeral() && !is_period && !is_mixed {
            return Ok(if next.gap == Gap::None { Operator::Touching } else { Operator::Spaced });
        }
        let follows_digit = self.last.ends_with(|c: char| c.is_ascii_digit());
        let hint = match next.kind {
            Kind::Number if next.gap >= Gap::Line && follows_digit => {
                ": if a number is broken across lines, join its digits"
            }
            Kind::Number if next.text == "2" && !follows_digit => {
                ": if it is an exponent, write `^2`"
            }
            _ => "",
        };
        fault(next.text, format!("an operator is missing before {}{hint}", quote(next.text)))
    }

    fn power(&mut self) -> Result<Node<'a>> {
        let is_negative = self.take_signs();
        let is_grouped = self.rest.first().is_some_and(Token::is_open);
        let base = self.atom()?;
        let is_power = |token: &Token<'_>| matches!(token.kind, Kind::Caret | Kind::Superscript);
        let Some(sign) = self.take_if(is_power) else { return Ok(negated(base, is_negative)) };
        let exponent = if sign.kind == Kind::Superscript {
            Node::new(sign.text, Syntax::Number)
        } else {
            let is_negative = self.take_signs();
            negated(self.atom()?, is_negative)
        };
        if let Some(again) = self.take_if(is_power) {
            return fault(again.text, "a power of a power needs brackets, or may be too large");
        }
        let base = if is_grouped { base.grouped() } else { base };
        Ok(negated(Node::new(sign.text, Syntax::Power([base, exponent].into())), is_negative))
    }

    pub(super) fn atom(&mut self) -> Result<Node<'a>> {
        let Some(&token) = self.rest.first() else {
            return fault(self.last, "something is missing after {}");
        };
        if let Kind::Open(bracket) = token.kind {
            let node = self.bracket(bracket)?;
            return self.suffixes(node);
        }
        self.take_if(|_| true);
        let node = match token.kind {
            Kind::Number | Kind::Vulgar => return Ok(Node::new(token.text, Syntax::Number)),
            Kind::Terms => return Ok(Node::new(token.text, Syntax::Terms)),
            Kind::Frac => return self.latex_fraction(token.text),
            Kind::Earlier => Node::new(token.text, Syntax::Hidden),
            Kind::Name => self.name_or_call(&token)?,
            _ => return token.unexpected(),
        };
        self.suffixes(node)
    }

    fn latex_fraction(&mut self, spot: &'a str) -> Result<Node<'a>> {
        // Without braces each argument is one digit, as in `\frac12`.
        let is_pair = |t: &Token<'_>| t.kind == Kind::Number && t.text.len() == 2;
        if let Some(digits) = self.take_if(is_pair) {
            let (above, below) = digits.text.split_at(1);
            let [above, below] = [above, below].map(|digit| Node::new(digit, Syntax::Number));
            return Ok(quotient(above, spot, below));
        }
        let mut argument = || match self.rest.first() {
            Some(next) if next.is_open() => self.bracket(Bracket::Argument),
            Some(next) if next.text.len() == 1 => self.atom(),
            _ => fault(spot, "`\\frac` needs two arguments in braces"),
        };
        let above = argument()?;
        Ok(quotient(above, spot, argument()?))
    }
}
