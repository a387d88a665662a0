//! Tells the name of a form from a variable, in `name = …`.

use std::collections::HashSet;

use super::line_breaks::Passage;
use crate::lexer::folding::each_run;
use crate::lexer::token::{Kind, Token};
use crate::lexer::vocabulary::is_greek;
use crate::spelling::letters;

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
pub(super) fn operands<'a>(passages: &[Passage<'a>]) -> HashSet<&'a str> {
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
