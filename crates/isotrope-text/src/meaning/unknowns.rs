//! Numbers the unknowns, and decides which names are products such as `xy`.

use std::collections::HashMap;

use super::usage::Usages;
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::ordinary::is_ordinary;
use crate::lexer::vocabulary::{
    PARTICLES, Word, is_among, is_english, is_greek, is_long_word, word,
};
use crate::polynomial::{HIGHEST_DEGREE, too_high};
use crate::spelling::{atoms, is_customary_unknown, key, letters, plain};
use crate::statements::declarations::Declarations;
use crate::{Dialect, limits};

/// A name of this many hexadecimal digits is no word or product that anyone means.
const HEXADECIMAL: usize = 6;

#[derive(Default)]
pub(super) struct Unknowns {
    /// In the order in which they were met. They count from 1.
    pub(super) names: Vec<String>,
    numbers: HashMap<String, u16>,
    /// The first unknown with each [`key`].
    spellings: HashMap<String, u16>,
}

/// Decides what a name without a value stands for.
pub(super) struct Splitter<'s, 'a> {
    pub(super) usages: &'s Usages<'a>,
    pub(super) declarations: &'s Declarations<'a>,
    pub(super) dialect: Dialect,
}

/// The two factors that `name` could be the product of.
pub(super) fn halves<'n>(name: &'n str, usages: &Usages<'_>) -> Option<[&'n str; 2]> {
    let mut cuts = name.char_indices().take(64).map(|(i, _)| name.split_at(i).into());
    match atoms(name)[..] {
        [_] => None,
        _ if is_greek(name.trim_end_matches(|c: char| !c.is_alphabetic())) => None,
        [x, y] => Some([x, y]),
        _ => cuts.find(|halves: &[&str; 2]| halves.iter().all(|half| usages.has(half))),
    }
}

impl Unknowns {
    pub(super) fn find(&self, name: &str) -> Option<u16> {
        self.numbers.get(name).or_else(|| self.numbers.get(&*plain(name))).copied()
    }

    /// Adds an unknown with exactly this name. Returns its number, and that of the first like it.
    pub(super) fn add(&mut self, name: &str, spot: &str) -> Result<[u16; 2]> {
        if self.names.len() == limits::VARIABLES {
            return limits::too_many_variables(spot);
        }
        self.names.push(name.to_owned());
        let number = self.names.len() as u16;
        self.numbers.insert(name.to_owned(), number);
        Ok([number, *self.spellings.entry(key(name)).or_insert(number)])
    }

    /// The number of the unknown that a text calls `name`, unless that is another in disguise.
    pub(super) fn admit(&mut self, name: &str) -> Result<u16> {
        if let Some(number) = self.find(name) {
            return Ok(number);
        }
        let [number, first] = self.add(&plain(name), name)?;
        if first != number {
            let [x, y] = [first, number].map(|k| quote(&self.names[usize::from(k) - 1]));
            let doubt = format!("it is unclear whether {x} and {y} are one variable");
            return fault(name, doubt + ": spell them alike");
        }
        Ok(number)
    }
}

impl<'a> Splitter<'_, 'a> {
    /// The factors of `name`, of which some may be `constants`. A power applies only to the last.
    pub(super) fn factors(
        &self,
        name: &'a str,
        constants: &[&str],
        context: &mut Context,
    ) -> Result<Vec<&'a str>> {
        let is_factor = self.usages.get(name).is_factor;
        if let Some(generator) = self.declarations.generator(name) {
            return Ok(vec![generator]);
        } else if self.declarations.has(name) {
            return Ok(vec![name]);
        } else if let Some(factors) = self.short_monomial(name)?.filter(|_| !is_factor) {
            return Ok(factors);
        }
        let mut parts = atoms(name);
        let varying = parts.len() - constants.len();
        let has_coefficient = constants.contains(&parts[0]) || parts.len() == 2 && varying == 1;
        if !has_coefficient
            || varying > 2
            || parts.len() > 4
            || is_greek(name)
            || word(name).is_some()
        {
            self.check(name, &parts, context)?;
            let Some([x, y]) = halves(name, self.usages) else { return Ok(vec![name]) };
            let are_known = [x, y].iter().all(|x| self.usages.has(x) || self.declarations.has(x));
            // In a system's language, `xy` is a product only by a slip.
            if is_factor || self.dialect.is_code() && !are_known {
                let example = quote(&format!("{x} = 3"));
                let advice =
                    format!("; to give a parameter a value, add an equation like {example}");
                if are_known || is_customary_unknown(y) || !is_factor {
                    let advice = if are_known { "" } else { &advice };
                    context.note_once(name, "{} was read as one variable, not a product", advice);
                }
                return Ok(vec![name]);
            }
            parts = vec![x, y];
        }
        let factors: Vec<String> = parts.iter().map(|part| quote(part)).collect();
        context.note_once(name, "{} was read as ", &factors.join(" times "));
        Ok(parts)
    }

    /// Refuses a name that is surely something else than an unknown, and notes one that may be.
    fn check(&self, name: &str, parts: &[&str], context: &mut Context) -> Result<()> {
        let usage = self.usages.get(name);
        let digits = name.trim_end_matches(['h', 'H']);
        let is_hexadecimal =
            name.len() >= HEXADECIMAL && digits.chars().all(|c| c.is_ascii_hexdigit());
        let is_small = |other: &str| other == name || !other.starts_with(char::is_uppercase);
        if word(name) == Some(Word::Irrational) {
            return fault(name, "{} is not a rational number");
        } else if is_hexadecimal && parts.len() > 2 {
            return fault(name, "{} looks like hexadecimal digits: start the number with `0x`");
        } else if is_english(name) && (name.len() > 2 || matches!(name, "if" | "in" | "or")) {
            return fault(name, "{} is not part of an equation: put `#` before words");
        } else if !usage.is_factor && parts.len() > 2 && parts.iter().all(|x| self.usages.has(x)) {
            return fault(name, "{} looks like a product of degree above 2");
        } else if name.split('.').skip(1).any(|part| part.starts_with(char::is_alphabetic)) {
            return fault(name, "{} is unclear: write `*` for a product");
        } else if name == "I" && self.usages.names().all(is_small)
            || name == "i" && usage.count == 1 && !usage.is_raised
        {
            context.note(name, "{} was read as a variable, not as a square root of -1");
        } else if self.may_be_word(name) {
            context.note(name, "{} was read as a variable: put `#` before words");
        }
        Ok(())
    }

    /// Whether it stands as a stray word would: the `Z` in `x^2 = 5 (Z)`, or the right side of
    /// `x^2 + 1 = square`.
    fn may_be_word(&self, name: &str) -> bool {
        let usage = self.usages.get(name);
        if is_long_word(name) {
            let is_alone = usage.count == 1 && !usage.is_operand && !self.dialect.is_code();
            return usage.count > 0 && !usage.is_tied
                || is_alone
                || is_ordinary("", name, "") && !usage.is_factor;
        }
        let is_short_word = is_among(PARTICLES, name) || is_among("eq ok", name);
        usage.count == 1
            && !usage.is_tied
            && (is_short_word || matches!(letters(name), "Z" | "N" | "Q" | "R"))
    }

    /// The factors of Singular's `x2y`, if its letters are declared.
    fn short_monomial(&self, name: &'a str) -> Result<Option<Vec<&'a str>>> {
        let mut factors = Vec::new();
        for atom in atoms(name) {
            let letter = atom.trim_end_matches(|c: char| c.is_ascii_digit());
            if !self.declarations.has_singular_ring || !self.declarations.has(letter) {
                return Ok(None);
            }
            match if letter == atom { Ok(1) } else { atom[letter.len()..].parse() } {
                Ok(power @ 1..=HIGHEST_DEGREE) => factors.extend(vec![letter; power]),
                _ => return too_high(name),
            }
        }
        Ok(Some(factors))
    }
}
