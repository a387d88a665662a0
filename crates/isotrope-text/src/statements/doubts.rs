//! Spellings that are read one way here, and may mean something else where they were written.

use std::collections::HashSet;

use super::declarations::ONLY_RATIONALS;
use crate::Dialect;
use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::token::{Gap, Kind, Token, is_plain_formula};
use crate::lexer::vocabulary::{Word, stem};

/// Refuses each such spelling, or leaves a note of how it was read.
pub(super) fn check(tokens: &[Token<'_>], dialect: Dialect, context: &mut Context) -> Result<()> {
    let indexed = tokens.iter().filter(|t| is_indexed_x(t) || t.kind == Kind::Terms).count();
    let is_typed_equation = !dialect.is_code() && is_plain_formula(tokens);
    let mut rings = HashSet::new();
    // Whether there has been a fraction since the last matrix began.
    let mut has_fraction = false;
    for (i, token) in tokens.iter().enumerate() {
        let rest = &tokens[i + 1..];
        has_fraction &= token.word().is_none_or(|word| !matches!(word, Word::Matrix(_)));
        has_fraction |=
            token.kind == Kind::Slash || token.is_numeral() && is_fractional(token.text);
        match (token.text, rest) {
            (text, _) if token.is_open() && text.to_lowercase().contains("{vmatrix}") => {
                context.note(text, "this was read as the matrix of a form, not as a determinant");
            }
            (_, [power, exponent, ..])
                if dialect == Dialect::Python
                    && token.is_numeral()
                    && power.text == "^"
                    && exponent.is_numeral() =>
            {
                context.note(power.text, "{} was read as a power, which Python writes as `**`");
            }
            (_, [name, after @ ..])
                if token.is_numeral()
                    && name.gap == Gap::None
                    && is_indexed_x(name)
                    && indexed == 1
                    && !after.first().is_some_and(Token::is_product)
                    && !matches!(name.text, "x0" | "x1") =>
            {
                context.note(name.text, "{} was read as a variable; a product is written with `*`");
            }
            _ if generates_finite_field(token, rest, dialect) => {
                return fault(token.text, ONLY_RATIONALS);
            }
            (text, _) if is_typed_equation && may_group_thousands(text) => {
                context.note_once(text, "{} was read as a decimal fraction, not as thousands", "");
            }
            ("^", [Token { text: "1", .. }, slash, ..]) if slash.text == "/" => {
                context.note(slash.text, "{} was read as dividing the power, not its exponent");
            }
            ("dtype", [_, kind, ..]) if has_fraction && stem(kind.text).contains("int") => {
                return fault(
                    kind.text,
                    "{} would round the fractions: write the numbers that are meant",
                );
            }
            (name, [Token { text: ".", .. }, Token { text: "<", .. }, ..]) => {
                rings.insert(name);
            }
            (name, [Token { text: "[", reach: 1, .. }, ..]) if rings.contains(name) => {
                context
                    .note(name, "the variables of {} were taken for unknowns, not for parameters");
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether it is like `x4`, which in `3x4` may be a sign of multiplication and a number.
fn is_indexed_x(token: &Token<'_>) -> bool {
    let index = token.text.strip_prefix(['x', 'X']).unwrap_or_default();
    token.kind == Kind::Name && !index.is_empty() && index.bytes().all(|c| c.is_ascii_digit())
}

fn is_fractional(number: &str) -> bool {
    number.split_once('.').is_some_and(|(_, places)| places.contains(|c| c != '0'))
}

/// Whether it is like `12.500`, which much of the world reads as 12500.
fn may_group_thousands(text: &str) -> bool {
    let Some((whole, places)) = text.split_once('.') else { return false };
    matches!(whole.parse::<u16>(), Ok(1..=999))
        && places.len() == 3
        && places.bytes().all(|c| c.is_ascii_digit())
}

/// Whether it is GAP's `Z(5)`. Without a prompt, only the unit `Z(5)^0` shows that it is no variable.
fn generates_finite_field(token: &Token<'_>, rest: &[Token<'_>], dialect: Dialect) -> bool {
    let is_call = token.text.starts_with("Z(")
        || token.text == "Z" && matches!(rest, [Token { text: "(", gap: Gap::None, .. }, ..]);
    let is_unit = matches!(rest, [Token { text: "^", .. }, Token { text: "0", .. }, ..]);
    is_call && (dialect == Dialect::Gap || is_unit)
}
