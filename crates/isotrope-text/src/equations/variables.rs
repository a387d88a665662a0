//! Decides which names are variables, which are products such as `xy`, and what their order is.

use std::collections::{BTreeMap, HashMap};

use super::polynomial::{Polynomial, too_high};
use super::usage::{Usage, Usages};
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::vocabulary::is_greek;
use crate::limits;
use crate::spelling::{atoms, is_customary_unknown, key, natural_key, plain};
use crate::statements::declarations::Declarations;

/// The highest degree of a monomial, which is that of a quartic curve.
pub(super) const HIGHEST_DEGREE: usize = 4;

pub(crate) struct Variables<'a> {
    /// In natural order.
    pub(super) names: Vec<String>,
    /// The factors that each name stands for. A power applies only to the last.
    meanings: HashMap<&'a str, Vec<Polynomial>>,
    /// Whether some name was split only because it could be.
    pub(super) has_guessed: bool,
    /// The highest degree that an expression may reach.
    pub(super) degree: usize,
}

/// What to make of a name like `xy` that is never raised to a power or multiplied by a variable.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Compounds {
    Split,
    Whole,
}

impl<'a> Variables<'a> {
    pub(super) fn find(
        usages: &Usages<'a>,
        compounds: Compounds,
        declarations: &Declarations<'_>,
        context: &mut Context,
    ) -> Result<Self> {
        let (mut spellings, mut factors) = (BTreeMap::new(), Vec::new());
        let (mut has_guessed, mut has_kept_whole) = (false, false);
        for (&name, usage) in usages {
            let parts = match certain_factors(name, usage, declarations, context)? {
                Some(parts) => parts,
                None => match halves(name, usages) {
                    Some(halves) if compounds == Compounds::Split && !usage.is_factor => {
                        if !std::mem::replace(&mut has_guessed, true) {
                            note_product(name, &halves, context);
                        }
                        halves.to_vec()
                    }
                    Some([x, y])
                        if usages.contains_key(x) && usages.contains_key(y)
                            || is_customary_unknown(y) =>
                    {
                        if !std::mem::replace(&mut has_kept_whole, true) {
                            let note =
                                format!("{} was read as one variable, not a product", quote(name));
                            context.note(name, note);
                        }
                        vec![name]
                    }
                    _ => vec![name],
                },
            };
            for part in parts.iter().filter(|part| !context.constants.contains(part)) {
                refuse_lookalike(&mut spellings, part)?;
                if spellings.len() > limits::VARIABLES {
                    return limits::too_many_variables(name);
                }
            }
            factors.push((name, parts));
        }
        let mut names: Vec<String> = spellings.into_values().collect();
        names.sort_by_cached_key(|name| natural_key(name));
        let numbers: HashMap<&str, u16> = names.iter().map(String::as_str).zip(1..).collect();
        let mut value = |part: &str| match context.constants.take_value(part) {
            Some(value) => Polynomial::constant(value),
            None => Polynomial::variable(numbers[plain(part).as_str()]),
        };
        let meanings = factors
            .into_iter()
            .map(|(name, parts)| (name, parts.into_iter().map(&mut value).collect()));
        let meanings = meanings.collect();
        Ok(Self { names, meanings, has_guessed, degree: 2 })
    }

    pub(super) fn factors(&self, name: &str) -> Option<&[Polynomial]> {
        self.meanings.get(name).map(Vec::as_slice)
    }

    /// Whether `name` stands for a variable, or has one among its factors.
    pub(super) fn varies(&self, name: &str) -> bool {
        self.factors(name).is_some_and(|factors| factors.iter().any(|factor| factor.degree() > 0))
    }
}

fn note_product(name: &str, factors: &[&str], context: &mut Context) {
    let factors: Vec<String> = factors.iter().map(|factor| quote(factor)).collect();
    context.note(name, format!("{} was read as {}", quote(name), factors.join(" times ")));
}

/// The factors of a name, where a declaration or a constant settles them.
fn certain_factors<'a>(
    name: &'a str,
    usage: &Usage,
    declarations: &Declarations<'_>,
    context: &mut Context,
) -> Result<Option<Vec<&'a str>>> {
    if declarations.has(name) || context.constants.contains(name) {
        return Ok(Some(vec![name]));
    }
    if declarations.has_singular_ring
        && !usage.is_factor
        && let Some(factors) = short_monomial(name, declarations)?
    {
        return Ok(Some(factors));
    }
    let parts = atoms(name);
    let variables = parts.iter().filter(|part| !context.constants.contains(part)).count();
    let has_coefficient = context.constants.contains(parts[0]) || parts.len() == 2;
    if variables < parts.len()
        && variables <= 2
        && parts.len() <= 4
        && has_coefficient
        && !is_greek(name)
    {
        note_product(name, &parts, context);
        return Ok(Some(parts));
    }
    Ok(None)
}

/// The factors of Singular's `x2y`, if its letters are declared.
fn short_monomial<'a>(
    name: &'a str,
    declarations: &Declarations<'_>,
) -> Result<Option<Vec<&'a str>>> {
    let mut factors = Vec::new();
    for atom in atoms(name) {
        let letter = atom.trim_end_matches(|c: char| c.is_ascii_digit());
        if !declarations.has(letter) {
            return Ok(None);
        }
        let power = if letter == atom { Ok(1) } else { atom[letter.len()..].parse() };
        match power {
            Ok(power @ 1..=HIGHEST_DEGREE) => factors.extend(vec![letter; power]),
            _ => return too_high(name),
        }
    }
    Ok(Some(factors))
}

/// The two factors that `name` could be the product of.
fn halves<'a>(name: &'a str, known: &Usages<'_>) -> Option<[&'a str; 2]> {
    let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
    match atoms(name)[..] {
        _ if is_greek(stem) => None,
        [x, y] => Some([x, y]),
        [_] => None,
        _ => (name.char_indices().take(64).map(|(i, _)| name.split_at(i).into()))
            .find(|halves: &[&str; 2]| halves.iter().all(|half| known.contains_key(half))),
    }
}

/// Records `name`, unless it is an earlier one in another spelling.
fn refuse_lookalike(spellings: &mut BTreeMap<String, String>, name: &str) -> Result<()> {
    let spelling = plain(name);
    let earlier = spellings.entry(key(name)).or_insert_with(|| spelling.clone());
    if *earlier == spelling {
        return Ok(());
    }
    let [x, y] = [&*earlier, &spelling].map(|name| quote(name));
    fault(name, format!("it is unclear whether {x} and {y} are one variable: spell them alike"))
}
