//! How each name is used in the equations, and the uses that have no clear meaning.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::folding::each_run;
use crate::lexer::token::{Gap, Kind, Token, bracketed, outer};
use crate::lexer::vocabulary::{Word, is_english, is_greek, is_long_word, makes_fraction};
use crate::limits;
use crate::number::radix_digits;
use crate::spelling::{atoms, plain};

/// A name of this many hexadecimal digits is no word or product that anyone means.
const HEXADECIMAL: usize = 6;

/// Python 2 writes `L` after a number that may not fit 32 bits, which has this many digits.
const LONG: usize = 10;

/// Each key is the name's first occurrence.
pub(super) type Usages<'a> = BTreeMap<&'a str, Usage>;

#[derive(Default)]
pub(super) struct Usage {
    /// Whether it would make a term of degree 3 if it were a product.
    pub(super) is_factor: bool,
    /// Whether an operator ties it to its neighbours anywhere, so that it is no stray word.
    is_tied: bool,
}

/// Numbers that have a second reading if certain names are variables.
#[derive(Default)]
struct Doubts<'a> {
    /// The first like `2e3`.
    scientific: Option<&'a str>,
    /// Those like `0x1`, which could be 0·x1, and whether each goes on as a variable would.
    prefixed: BTreeMap<&'a str, bool>,
}

pub(super) fn usages<'a>(sides: &[&[Token<'a>]], context: &mut Context) -> Result<Usages<'a>> {
    let mut usages: HashMap<&'a str, Usage> = HashMap::new();
    let (mut simple, mut doubts) = (0, Doubts::default());
    let mut visit = |tokens: &[Token<'a>]| {
        let mut digits_end = 0;
        for (i, token) in tokens.iter().enumerate() {
            if i < digits_end {
                continue;
            }
            if let Some(length) = digits_in_base(&tokens[i..]) {
                digits_end = i + length;
            } else if token.kind == Kind::Number {
                doubts.take(token, tokens.get(i + 1))?;
            } else if is_variable(tokens, i) {
                let usage = usages.entry(token.text).or_insert_with(|| {
                    let is_simple =
                        atoms(token.text).len() != 2 && !token.text.contains(['^', '²']);
                    simple += usize::from(is_simple && !context.constants.contains(token.text));
                    Usage::default()
                });
                usage.is_factor = usage.is_factor || is_factor(tokens, i);
                usage.is_tied = usage.is_tied || !is_loose(tokens, i);
                if simple > limits::VARIABLES || usages.len() > limits::ENTRIES {
                    return limits::too_many_variables(token.text);
                }
            }
        }
        Ok(())
    };
    sides.iter().try_for_each(|side| each_run(side, &mut visit))?;
    let usages: Usages<'a> = usages.into_iter().collect();
    for (name, usage) in &usages {
        check_name(name, usage, &usages, context)?;
    }
    doubts.refuse(&usages)?;
    Ok(usages)
}

/// The length of a call like `int("ff", 16)` that starts `tokens`, in which nothing is a variable.
fn digits_in_base(tokens: &[Token<'_>]) -> Option<usize> {
    let [function, Token { text: "(", .. }, Token { kind: Kind::Quote, .. }, ..] = tokens else {
        return None;
    };
    let (arguments, _) = bracketed(&tokens[1..])?;
    let has_base = matches!(function.word(), Some(Word::Number | Word::Ring))
        && !makes_fraction(function.text)
        && outer(arguments).any(|i| arguments[i].kind == Kind::Comma);
    Some(arguments.len() + 2).filter(|_| has_base)
}

fn check_name(name: &str, usage: &Usage, usages: &Usages<'_>, context: &mut Context) -> Result<()> {
    if context.constants.contains(name) {
        return Ok(());
    }
    let refuse = |why: &str| fault(name, format!("{} {why}", quote(name)));
    let letters = atoms(name);
    let is_unknown = |x: &&str| usages.contains_key(x) && !context.constants.contains(x);
    let digits = name.trim_end_matches(['h', 'H']);
    if name.len() >= HEXADECIMAL
        && digits.chars().all(|c| c.is_ascii_hexdigit())
        && letters.len() > 2
    {
        return refuse("looks like hexadecimal digits: start the number with `0x`");
    }
    if is_english(name) {
        return refuse("is not part of an equation: put `#` before words");
    }
    if !usage.is_factor && letters.len() > 2 && letters.iter().all(is_unknown) {
        return refuse("looks like a product of degree above 2");
    }
    if name.split('.').skip(1).any(|part| part.starts_with(char::is_alphabetic)) {
        return refuse("is unclear: write `*` for a product");
    }
    if name == "I"
        && usages.keys().all(|other| *other == name || !other.starts_with(char::is_uppercase))
    {
        context.note(name, "`I` was read as a variable, not as a square root of -1");
    }
    if !usage.is_tied && is_long_word(name) {
        context.note(name, format!("{} was read as a variable: put `#` before words", quote(name)));
    }
    Ok(())
}

/// Whether `tokens[i]` is a name, and not that of a function or an irrational. A letter before a
/// bracket multiplies it.
fn is_variable(tokens: &[Token<'_>], i: usize) -> bool {
    let Some(token) = tokens.get(i).filter(|token| token.kind == Kind::Name) else { return false };
    let bracket = tokens.get(i + 1).filter(|next| next.is_open());
    match (token.word(), bracket) {
        (Some(Word::Irrational), _) | (Some(_), Some(_)) => false,
        (None, Some(open)) if open.gap == Gap::None => {
            atoms(token.text).len() <= 2 || is_greek(token.text)
        }
        _ => true,
    }
}

fn is_factor(tokens: &[Token<'_>], i: usize) -> bool {
    let skips = |j: usize| tokens.get(j).is_some_and(|t| t.kind == Kind::Times);
    let after = i + 1 + usize::from(skips(i + 1));
    let before = i.wrapping_sub(1 + usize::from(skips(i.wrapping_sub(1))));
    tokens.get(i + 1).is_some_and(|t| t.is_product() && t.kind != Kind::Times)
        || is_variable(tokens, after)
        || is_variable(tokens, before)
}

/// Whether only a space parts `tokens[i]` from a factor beside it, and it has no power.
fn is_loose(tokens: &[Token<'_>], i: usize) -> bool {
    let next = tokens.get(i + 1);
    let follows_factor = tokens[i].gap > Gap::None && i > 0 && tokens[i - 1].ends_operand();
    let is_bracketed = i > 0 && tokens[i - 1].is_open() && tokens[i - 1].reach == 2;
    (follows_factor || is_bracketed || next.is_some_and(|next| next.kind == Kind::Name))
        && !next.is_some_and(Token::is_product)
}

impl<'a> Doubts<'a> {
    fn take(&mut self, number: &Token<'a>, next: Option<&Token<'_>>) -> Result<()> {
        let text = number.text;
        if let Some(suffix) = next.filter(|next| next.kind == Kind::Name && next.gap == Gap::None) {
            let is_hexadecimal = suffix.text.strip_suffix(['h', 'H']).is_some_and(|digits| {
                digits.len() > 1 && digits.chars().all(|c| c.is_ascii_hexdigit())
            });
            if suffix.text == "L" && text.len() >= LONG || text == "0" && is_hexadecimal {
                let advice = "write a number without a suffix, and `*` before a variable";
                return fault(
                    suffix.text,
                    format!("it is unclear whether this is part of the number: {advice}"),
                );
            }
        }
        if text.bytes().all(|b| b.is_ascii_digit()) {
            return Ok(());
        }
        let runs_on = next.is_some_and(|next| next.kind == Kind::Name && next.gap == Gap::None);
        if radix_digits(text).is_some() {
            let is_index = text.len() <= 6 && text[2..].bytes().all(|b| b.is_ascii_digit());
            if is_index && next.is_none_or(|next| next.kind != Kind::Times) {
                *self.prefixed.entry(text).or_default() |=
                    runs_on || next.is_some_and(Token::is_product);
            }
        } else if text.contains(['e', 'E']) && !text.contains("\\allowbreak") {
            if runs_on && text.contains(['+', '-']) {
                return unclear_exponent(text);
            }
            self.scientific = self.scientific.or(Some(text));
        }
        Ok(())
    }

    fn refuse(&self, usages: &Usages<'_>) -> Result<()> {
        if self.scientific.is_none() && self.prefixed.is_empty() {
            return Ok(());
        }
        let all_atoms: Vec<String> =
            usages.keys().flat_map(|name| atoms(name)).map(plain).collect();
        let stem =
            |atom: &'_ String| atom.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        if let Some(number) = self.scientific
            && all_atoms.iter().any(|atom| stem(atom).eq_ignore_ascii_case("e"))
        {
            return unclear_exponent(number);
        }
        let indexed: HashSet<String> =
            all_atoms.iter().filter(|a| stem(a) != **a).map(stem).collect();
        for (number, goes_on) in &self.prefixed {
            let name = &number[1..];
            if usages.contains_key(name) || *goes_on && indexed.contains(&name[..1]) {
                let message = format!(
                    "it is unclear whether `{number}` is a number in another base: write it in \
                     decimal, or write `0*{name}`"
                );
                return fault(number, message);
            }
        }
        Ok(())
    }
}

/// `2e+3` is 2000, unless `e` is a variable or the text goes on like `2e+3f`.
fn unclear_exponent(number: &str) -> Result<()> {
    let message = "it is unclear whether this `e` is a variable or a power of ten: \
                   write `2*e` for the one or `2*10^3` for the other";
    fault(number, message)
}
