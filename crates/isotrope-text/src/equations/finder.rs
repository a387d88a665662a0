//! Finds the equations in passages of text: within lists and calls, and after their labels.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::labels::{names_a_form, operands};
use super::line_breaks::Passage;
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::vocabulary::{Word, is_long_word};
use crate::limits;
use crate::spelling::is_customary_unknown;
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
    passages: &'t [Passage<'a>],
    /// Names that are raised, multiplied or added somewhere.
    operands: OnceCell<HashSet<&'a str>>,
    declarations: &'f mut Declarations<'a>,
    context: &'f mut Context,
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

    fn is_operand(&self, name: &str) -> bool {
        self.operands.get_or_init(|| operands(self.passages)).contains(name)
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
            tokens => tokens,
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
                for name in
                    tokens.iter().filter(|t| t.is_variable() && !self.labels.contains(t.text))
                {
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

    /// Whether it only refers to forms already given, as `q0 = q1 = 0` and `I = ideal(f, g)` do.
    fn only_mentions_labels(&mut self, tokens: &[Token<'a>]) -> bool {
        let is_label = |token: &&Token<'_>| self.labels.contains(token.text);
        let is_arithmetic = |token: &Token<'_>| match token.kind {
            Kind::Number => token.text != "0",
            Kind::Name => {
                !self.labels.contains(token.text)
                    && self.is_operand(token.text)
                    && !has_unknowns(tokens)
            }
            Kind::Other => !matches!(token.text, "." | "|"),
            _ => {
                token.is_sign()
                    || token.is_product()
                    || matches!(token.kind, Kind::Slash | Kind::Terms)
            }
        };
        let is_equated = |pair: &[Token<'_>]| is_label(&&pair[0]) && pair[1].kind == Kind::Equals;
        if !tokens.iter().any(|token| is_label(&token))
            || tokens.iter().any(is_arithmetic)
            || tokens.windows(2).any(is_equated) && tokens.iter().all(|token| token.text != "0")
        {
            return false;
        }
        let mentioned: HashSet<&str> =
            tokens.iter().filter(is_label).map(|token| token.text).collect();
        if let Some(system) =
            tokens.iter().find(|t| matches!(t.word(), Some(Word::System | Word::Conic)))
            && mentioned.len() < self.labels.len()
        {
            let note = "this does not name all the forms above, but all were read: delete any that is not meant";
            self.context.note(system.text, note);
        }
        true
    }

    /// Drops a label. `q = x^2 - y^2` names a form, but `z = x^2 - y^2` is an equation.
    fn unlabelled(&mut self, tokens: &'t [Token<'a>]) -> Result<&'t [Token<'a>]> {
        let value = unlabelled(tokens);
        let label = &tokens[..tokens.len() - value.len()];
        let after_colon = label.iter().rposition(|t| t.kind == Kind::Colon).map_or(0, |i| i + 1);
        let [name, parameters @ .., sign] = &label[after_colon..] else {
            // Maxima assigns with a colon.
            if let [name, Token { text: ":", .. }] = label
                && value.iter().all(|token| token.kind != Kind::Equals && token.text != name.text)
            {
                self.labels.insert(name.text);
            }
            return Ok(value);
        };
        let has_parameters = parameters.iter().any(|token| token.kind == Kind::Comma);
        let name_text = quote(name.text);
        if sign.kind == Kind::Equals && !has_parameters && !is_whole_equation(value) {
            if !names_a_form(name.text, value) || self.is_operand(name.text) {
                if !is_customary_unknown(name.text)
                    && value.windows(2).any(is_algebra)
                    && !self.is_operand(name.text)
                {
                    let advice = "write `:=` if it is the name of the form";
                    self.context
                        .note(name.text, format!("{name_text} was read as a variable: {advice}"));
                }
                return Ok(&tokens[after_colon..]);
            }
            self.context.note(
                name.text,
                format!("{name_text} was read as the name of a form, not a variable"),
            );
        } else if sign.text == "="
            && parameters.is_empty()
            && is_customary_unknown(name.text)
            && !is_whole_equation(value)
        {
            self.context.note(
                name.text,
                format!("{name_text} was read as the name of a form, not a variable"),
            );
        }
        if value.is_empty() {
            return fault(sign.text, format!("something is missing after {}", quote(sign.text)));
        }
        for parameter in parameters.iter().filter(|t| has_parameters && t.kind == Kind::Name) {
            self.declarations.declare(parameter.text.trim_end_matches('_'));
        }
        self.labels.insert(name.text);
        Ok(value)
    }
}

/// Whether the names in it may be arguments, as in `solve(f, x)` and `f(x, y) = 0`.
fn has_unknowns(tokens: &[Token<'_>]) -> bool {
    let is_application =
        matches!(bracketed(&tokens[1..]), Some((_, [] | [_, Token { text: "0", .. }])));
    is_application && matches!(tokens[0].word(), None | Some(Word::WithUnknowns))
}

/// Whether it is the `Solve` of `Solve x^2 = 4`.
fn is_imperative(verb: &Token<'_>, rest: &[Token<'_>]) -> bool {
    matches!(verb.text, "Solve" | "solve" | "Consider")
        && rest.first().is_some_and(|next| next.gap == Gap::Space)
        && !matches!(bracketed(rest), Some((_, [])))
}

/// Whether it could not be one side of an equation: it has sides, or is a list or a system.
fn is_whole_equation(value: &[Token<'_>]) -> bool {
    let is_list = bracketed(value).is_some_and(|(inside, after)| {
        after.is_empty() && outer(inside).any(|i| inside[i].is_separator())
    });
    let is_call = value.first().and_then(Token::word).is_some_and(|word| {
        matches!(
            word,
            Word::System
                | Word::Conic
                | Word::WithUnknowns
                | Word::Display
                | Word::Equation
                | Word::Matrix(_)
        )
    });
    is_list || is_call || value.iter().any(|token| token.text == "==")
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
