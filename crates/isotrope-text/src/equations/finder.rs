//! Finds the equations in passages of text: within lists and calls, and after their labels.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::line_breaks::Passage;
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::vocabulary::{Word, is_long_word};
use crate::limits;

use crate::statements::declarations::Declarations;
use crate::statements::shapes::{is_algebra, unlabelled};

/// Expressions that must all be equal; or one, that must be zero.
pub(super) struct Equation<'t, 'a> {
    pub(super) sides: Vec<&'t [Token<'a>]>,
    pub(super) spot: &'a str,
    /// Whether neither `=`, nor a label, nor a list shows that it is an equation.
    pub(super) is_bare: bool,
    pub(super) is_echo: bool,
}

pub(super) struct Finder<'t, 'a, 'f> {
    pub(super) equations: Vec<Equation<'t, 'a>>,
    /// Names given to forms.
    pub(super) labels: HashSet<&'a str>,
    pub(super) passages: &'t [Passage<'a>],
    /// Names that are raised, multiplied or added somewhere.
    pub(super) operands: OnceCell<HashSet<&'a str>>,
    pub(super) declarations: &'f mut Declarations<'a>,
    pub(super) context: &'f mut Context,
}

impl<'t, 'a, 'f> Finder<'t, 'a, 'f> {
    pub(super) fn run(
        passages: &'t [Passage<'a>],
        declarations: &'f mut Declarations<'a>,
        context: &'f mut Context,
    ) -> Result<Self> {
        let (equations, labels, operands) = Default::default();
        let mut finder = Self { equations, labels, passages, operands, declarations, context };
        for passage in passages {
            let (tokens, before) = (&passage.tokens, finder.equations.len());
            finder.list(tokens)?;
            let is_bare = !tokens[0].is_open()
                && tokens[0].word().is_none()
                && unlabelled(tokens).len() == tokens.len();
            for equation in &mut finder.equations[before..] {
                equation.is_bare = is_bare && equation.sides.len() == 1;
                equation.is_echo = passage.is_echo;
            }
        }
        Ok(finder)
    }

    fn list(&mut self, tokens: &'t [Token<'a>]) -> Result<()> {
        refuse_decimal_comma(tokens)?;
        split(tokens, Token::is_separator).try_for_each(|item| self.item(item))
    }

    fn item(&mut self, tokens: &'t [Token<'a>]) -> Result<()> {
        let tokens = trim(tokens, |token| token.kind == Kind::Quote || token.text == ".");
        if tokens.is_empty() || self.only_mentions_labels(tokens) {
            return Ok(());
        }
        let tokens = match self.unlabelled(tokens)? {
            [verb, rest @ ..] if is_imperative(verb, rest) => rest,
            tokens => match bracketed(tokens) {
                // A function, as in `(x, y) -> x^2 - y^2`.
                Some((_, [arrow, body @ ..])) if arrow.kind == Kind::Arrow => body,
                _ => tokens,
            },
        };
        let Some(first) = tokens.first() else { return Ok(()) };
        if let Some((inside, [])) = bracketed(tokens) {
            return self.list(inside);
        }
        let sides: Vec<_> = match (first.word(), bracketed(&tokens[1..])) {
            (Some(Word::Equation), Some((inside, []))) => {
                split(inside, |t| t.kind == Kind::Comma).collect()
            }
            (
                Some(
                    word @ (Word::System
                    | Word::Conic
                    | Word::WithUnknowns
                    | Word::Display
                    | Word::Matrix(_)),
                ),
                Some((inside, [])),
            ) => {
                // Magma's `ideal<P | f, g>` names the ring first.
                let bar = inside.iter().take(2).position(|token| token.text == "|");
                let mut arguments =
                    split(&inside[bar.map_or(0, |i| i + 1)..], |t| t.kind == Kind::Comma);
                return arguments.try_for_each(|argument| self.argument(word, argument));
            }
            _ => split(tokens, |token| token.kind == Kind::Equals).collect(),
        };
        if sides.iter().any(|side| side.is_empty()) {
            return fault(first.text, "one side of this equation is empty");
        }
        if let [_, middle @ .., _] = &sides[..] {
            middle.iter().try_for_each(|side| self.check_chain(side))?;
        }
        if self.equations.len() + sides.len() > limits::STATEMENTS {
            return limits::too_many_statements(first.text);
        }
        self.equations.push(Equation { sides, spot: first.text, is_bare: false, is_echo: false });
        Ok(())
    }

    /// Takes an argument of a call: an equation, unknowns, a ring or a space, or an option.
    fn argument(&mut self, function: Word, tokens: &'t [Token<'a>]) -> Result<()> {
        const OPTIONS: [&str; 9] = [
            "domain",
            "dict",
            "set",
            "order",
            "check",
            "solution_dict",
            "syms",
            "param",
            "permute",
        ];
        let is_name = |t: &Token<'_>| {
            matches!(t.kind, Kind::Name | Kind::Comma | Kind::Open(_) | Kind::Close(_))
        };
        let has_product = tokens.windows(2).any(|pair| pair.iter().all(Token::is_variable));
        match tokens {
            [] => Ok(()),
            [name, Token { text: "=", .. }, ..] if OPTIONS.contains(&name.text) => Ok(()),
            [name, sign, value @ ..]
                if is_long_word(name.text)
                    && (sign.kind == Kind::Arrow || sign.text == "=" && value.len() == 1)
                    && !self.is_operand(name.text) =>
            {
                fault(name.text, format!("the option {} is not understood", quote(name.text)))
            }
            // How many instances to find, or the degree of a model.
            [number] if number.kind == Kind::Number => Ok(()),
            [space, ..]
                if matches!(space.word(), Some(Word::Declaration | Word::Ring))
                    && !tokens.windows(2).any(is_algebra) =>
            {
                Ok(())
            }
            _ if function == Word::WithUnknowns
                && tokens.iter().all(is_name)
                && !has_product
                && !self.equations.is_empty() =>
            {
                let is_unknown = |t: &&Token<'_>| {
                    t.is_variable() && t.text != "Element" && !self.labels.contains(t.text)
                };
                for name in tokens.iter().filter(is_unknown) {
                    self.declarations.declare(name.text);
                    self.declarations.unknowns.get_or_insert(name.text);
                }
                Ok(())
            }
            // The space that the equations lie in.
            [name]
                if name.kind == Kind::Name
                    && !self.is_operand(name.text)
                    && !self.declarations.has(name.text) =>
            {
                Ok(())
            }
            _ => self.item(tokens),
        }
    }

    /// In `x^2 + y^2 = 5   x + y = 3` the middle side is the halves of two equations.
    fn check_chain(&mut self, side: &[Token<'a>]) -> Result<()> {
        let starts_factor =
            |t: &Token<'_>| matches!(t.kind, Kind::Name | Kind::Open(Bracket::Round));
        for i in outer(side)
            .filter(|&i| i > 0 && side[i].gap == Gap::Space && side[i - 1].ends_operand())
        {
            let is_signed =
                side[i].is_sign() && side.get(i + 1).is_some_and(|t| t.gap == Gap::None);
            let is_suspect = side[i].is_wide || i == 1 && side[0].text == "0";
            if is_suspect && (starts_factor(&side[i]) || is_signed) {
                return fault(
                    side[i].text,
                    "it is unclear whether a new equation starts here: put `,` between equations",
                );
            } else if starts_factor(&side[i]) {
                self.context.note(
                    side[i].text,
                    "this was read as a factor; put `,` before it to start a new equation",
                );
                break;
            }
        }
        Ok(())
    }
}

/// Whether it is the `Solve` of `Solve x^2 = 4`.
fn is_imperative(verb: &Token<'_>, rest: &[Token<'_>]) -> bool {
    matches!(verb.text, "Solve" | "solve" | "Consider")
        && rest.first().is_some_and(|next| next.gap == Gap::Space)
        && !matches!(bracketed(rest), Some((_, [])))
}

/// In `x^2 - 1,5y^2` the comma could mark decimals or end an equation.
fn refuse_decimal_comma(tokens: &[Token<'_>]) -> Result<()> {
    for i in outer(tokens).filter(|&i| i > 0 && tokens[i].text == ",") {
        let is_tight_number = |t: &Token<'_>| t.kind == Kind::Number && t.gap == Gap::None;
        let is_exponent = i > 1 && tokens[i - 2].kind == Kind::Caret;
        let ends_equation = i > 1
            && tokens[i - 2].kind == Kind::Equals
            && tokens[i - 1].text == "0"
            && tokens[i..].iter().any(|token| token.kind == Kind::Equals);
        if tokens[i - 1].kind == Kind::Number
            && tokens[i].gap == Gap::None
            && tokens.get(i + 1).is_some_and(is_tight_number)
            && !(is_exponent || ends_equation)
        {
            let message = "it is unclear whether this comma is part of a number: write decimals \
                           with a point, and put a space after a comma between equations";
            return fault(tokens[i].text, message);
        }
    }
    Ok(())
}
