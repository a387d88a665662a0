//! The names of forms: tells one from a variable in `name = …`, and follows its later mentions.

use std::collections::HashSet;

use super::finder::Finder;
use super::line_breaks::Passage;
use crate::error::{Result, fault, quote};
use crate::lexer::folding::each_run;
use crate::lexer::token::{Kind, Token, bracketed, outer};
use crate::lexer::vocabulary::{Word, is_greek};
use crate::spelling::{is_customary_unknown, letters};
use crate::statements::shapes::{is_algebra, unlabelled};

impl<'t, 'a> Finder<'t, 'a, '_> {
    pub(super) fn is_operand(&self, name: &str) -> bool {
        self.operands.get_or_init(|| operands(self.passages)).contains(name)
    }

    /// Whether it only refers to forms already given, as `q0 = q1 = 0` and `I = ideal(f, g)` do.
    pub(super) fn only_mentions_labels(&mut self, tokens: &[Token<'a>]) -> bool {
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
    pub(super) fn unlabelled(&mut self, tokens: &'t [Token<'a>]) -> Result<&'t [Token<'a>]> {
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

/// Whether custom gives `name` to a form, rather than to one more variable beside those in `value`.
pub(super) fn names_a_form(name: &str, value: &[Token<'_>]) -> bool {
    let stem = letters(name);
    let mut names = value.iter().filter(|token| token.kind == Kind::Name).peekable();
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    names.peek().is_some()
        && (matches!(stem, "f" | "g" | "h" | "p" | "q" | "F" | "G" | "H" | "P" | "Q" | "eq")
            || matches!(stem, "phi" | "varphi" | "psi" | "Phi" | "Psi" | "φ" | "ϕ" | "ψ")
            || stem.chars().count() > 2 && !is_greek(stem)
            || is_capital(stem) && !names.any(|token| is_capital(token.text)))
}

/// The names that are raised, multiplied or added somewhere.
fn operands<'a>(passages: &[Passage<'a>]) -> HashSet<&'a str> {
    let is_arithmetic = |t: &Token<'_>| t.is_sign() || t.is_product() || t.kind == Kind::Slash;
    let operand = |pair: &[Token<'a>]| match pair {
        [name, other] | [other, name] if name.kind == Kind::Name && is_arithmetic(other) => {
            Some(name.text)
        }
        [number, name] if number.kind == Kind::Number && name.kind == Kind::Name => Some(name.text),
        _ => None,
    };
    let mut operands = HashSet::new();
    for passage in passages {
        // A fault in a folded run is reported when the run is evaluated.
        _ = each_run(&passage.tokens, |run| {
            operands.extend(run.windows(2).filter_map(operand));
            Ok(())
        });
    }
    operands
}
