//! Decides which names are variables, which are products such as `xy`, and what their order is.

use std::collections::{BTreeMap, HashMap};

use crate::equations::polynomial::Monomial;
use crate::error::{Fault, Result, fault, quote};
use crate::lexer::token::{Gap, Kind, Token};
use crate::lexer::vocabulary::{Word, is_english, is_greek};
use crate::limits;

pub(crate) struct Variables<'a> {
    /// In natural order.
    pub(crate) names: Vec<String>,
    meanings: HashMap<&'a str, Monomial>,
}

/// What to make of a name like `xy` that is never raised to a power or multiplied by a variable.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Compounds {
    Split,
    Whole,
}

/// How a name is used.
struct Usage<'a> {
    first: &'a str,
    /// Whether it would make a term of degree 3 if it were a product.
    is_factor: bool,
}

impl<'a> Variables<'a> {
    pub(crate) fn find(
        sides: &[&[Token<'a>]],
        compounds: Compounds,
        notes: &mut Vec<Fault>,
    ) -> Result<Self> {
        let usages = usages(sides)?;
        let mut spellings = BTreeMap::new();
        let mut factors = Vec::new();
        let mut noted = false;
        for (&name, usage) in &usages {
            let halves = halves(name, &usages);
            let parts = match halves {
                Some(halves) if compounds == Compounds::Split && !usage.is_factor => {
                    if !std::mem::replace(&mut noted, true) {
                        let [x, y] = halves.map(quote);
                        let note = format!("{} was read as {x} times {y}", quote(name));
                        notes.push(Fault::new(usage.first, note));
                    }
                    halves.to_vec()
                }
                Some(halves) if halves.iter().all(|half| usages.contains_key(half)) => {
                    let note = format!("{} was read as one variable, not a product", quote(name));
                    notes.push(Fault::new(usage.first, note));
                    vec![name]
                }
                _ => vec![name],
            };
            for part in &parts {
                refuse_lookalike(&mut spellings, part)?;
            }
            factors.push((name, parts));
        }
        let mut names: Vec<String> = spellings.into_values().collect();
        if names.len() > limits::VARIABLES {
            return too_many(sides[0][0].text);
        }
        names.sort_by_cached_key(|name| natural_key(name));
        let numbers: HashMap<&str, usize> = names.iter().map(String::as_str).zip(1..).collect();
        let number = |part: Option<&&str>| part.map_or(0, |part| numbers[plain(part).as_str()]);
        let meanings =
            factors.iter().map(|(name, p)| (*name, [number(p.first()), number(p.get(1))]));
        let meanings = meanings.collect();
        Ok(Self { names, meanings })
    }

    pub(crate) fn monomial(&self, name: &str) -> Option<Monomial> {
        self.meanings.get(name).copied()
    }
}

pub(crate) fn too_many<T>(spot: &str) -> Result<T> {
    fault(spot, format!("too many variables: the limit is {}", limits::VARIABLES))
}

fn usages<'a>(sides: &[&[Token<'a>]]) -> Result<BTreeMap<&'a str, Usage<'a>>> {
    let mut usages = BTreeMap::new();
    let mut simple = 0;
    for tokens in sides {
        for (i, token) in tokens.iter().enumerate().filter(|&(i, _)| is_variable(tokens, i)) {
            let usage = usages.entry(token.text).or_insert_with(|| {
                simple += usize::from(atoms(token.text).len() != 2);
                Usage { first: token.text, is_factor: false }
            });
            let skips = |j: usize| tokens.get(j).is_some_and(|t| t.kind == Kind::Times);
            let after = i + 1 + usize::from(skips(i + 1));
            let before = i.wrapping_sub(1 + usize::from(skips(i.wrapping_sub(1))));
            usage.is_factor |= is_variable(tokens, after)
                || is_variable(tokens, before)
                || tokens.get(i + 1).is_some_and(|t| t.is_product() && t.kind != Kind::Times);
            if simple > limits::VARIABLES {
                return too_many(token.text);
            }
        }
    }
    for (name, usage) in &usages {
        if is_english(name) {
            let message =
                format!("{} is not part of an equation: put `#` before words", quote(name));
            return fault(usage.first, message);
        }
        let letters = atoms(name);
        if !usage.is_factor && letters.len() > 2 && letters.iter().all(|x| usages.contains_key(x)) {
            let message = format!("{} looks like a product of degree above 2", quote(name));
            return fault(usage.first, message);
        }
        if name.split('.').skip(1).any(|part| part.starts_with(char::is_alphabetic)) {
            return fault(
                usage.first,
                format!("{} is unclear: write `*` for a product", quote(name)),
            );
        }
    }
    refuse_unclear_exponents(sides, usages.keys().any(|name| atoms(name).iter().any(is_e)))?;
    Ok(usages)
}

fn is_e(atom: &&str) -> bool {
    atom.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e")
}

/// `2e+3` is 2000, unless `e` is a variable or the text goes on like `2e+3f`.
fn refuse_unclear_exponents(sides: &[&[Token<'_>]], e_is_variable: bool) -> Result<()> {
    for tokens in sides {
        for (i, token) in tokens.iter().enumerate().filter(|(_, t)| t.kind == Kind::Number) {
            let runs_on =
                tokens.get(i + 1).is_some_and(|t| t.kind == Kind::Name && t.gap == Gap::None);
            if token.text.contains(['e', 'E'])
                && (e_is_variable || runs_on && token.text.contains(['+', '-']))
            {
                let message = "it is unclear whether this `e` is a variable or a power of ten: \
                               write `2*e` for the one or `2*10^3` for the other";
                return fault(token.text, message);
            }
        }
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

/// Cuts a name before each letter that is not part of an index: `x_1y2` has two atoms.
fn atoms(name: &str) -> Vec<&str> {
    let mut atoms = Vec::new();
    let (mut start, mut previous) = (0, '_');
    let stem = name.find(['{', '[', '(']).unwrap_or(name.len());
    for (i, c) in name[..stem].char_indices() {
        if c.is_alphabetic() && previous != '_' && i > 0 && !name.starts_with('\\') {
            atoms.push(&name[std::mem::replace(&mut start, i)..i]);
        }
        previous = c;
    }
    atoms.push(&name[start..]);
    atoms
}

/// The two factors that `name` could be the product of.
fn halves<'a>(name: &'a str, known: &BTreeMap<&str, Usage<'_>>) -> Option<[&'a str; 2]> {
    let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
    match atoms(name)[..] {
        _ if is_greek(stem) => None,
        [x, y] => Some([x, y]),
        [_] => None,
        _ => (name.char_indices().take(64).map(|(i, _)| name.split_at(i).into()))
            .find(|halves: &[&str; 2]| halves.iter().all(|half| known.contains_key(half))),
    }
}

/// A name without its markup: `x_{1}` and `Subscript[x, 1]` are `x_1`, and `\alpha` is `alpha`.
fn plain(name: &str) -> String {
    match name.strip_prefix("Subscript[") {
        Some(inside) => inside.replace([' ', ']'], "").replace(',', "_"),
        None => name.replace(['\\', '{', '}', ' '], ""),
    }
}

fn digit(c: char) -> Option<char> {
    match c {
        '0'..='9' => Some(c),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => None,
    }
}

/// Records `name`, unless it differs from an earlier one only in how its index is written.
fn refuse_lookalike(spellings: &mut BTreeMap<String, String>, name: &str) -> Result<()> {
    let spelling = plain(name);
    let bare = spelling.replacen(['_', '[', '('], "", 1).replace([']', ')'], "");
    let key = bare.chars().map(|c| digit(c).unwrap_or(c)).collect();
    let earlier = spellings.entry(key).or_insert_with(|| spelling.clone());
    if *earlier == spelling {
        return Ok(());
    }
    let [x, y] = [&*earlier, &spelling].map(|name| quote(name));
    fault(name, format!("it is unclear whether {x} and {y} are one variable: spell them alike"))
}

/// Compares runs of digits by value, so that `x2` comes before `x10`.
fn natural_key(name: &str) -> Vec<(String, usize, String)> {
    let mut key = Vec::new();
    let mut chars = name.chars().peekable();
    while chars.peek().is_some() {
        let text = std::iter::from_fn(|| chars.next_if(|&c| digit(c).is_none())).collect();
        let digits = std::iter::from_fn(|| chars.next_if(|&c| digit(c).is_some()).and_then(digit));
        let digits: String = digits.skip_while(|&c| c == '0').collect();
        key.push((text, digits.len(), digits));
    }
    key
}
