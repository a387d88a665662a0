//! The parts of a name, the ways to spell one, and the natural order of names.

use std::borrow::Cow;

use crate::lexer::vocabulary::{is_among, is_long_word};

const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψω";
const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu \
    xi omicron pi rho sigma tau upsilon phi chi psi omega";

/// Cyrillic and Greek letters that look like Latin ones, each before its twin.
const LOOKALIKES: [(char, char); 16] = [
    ('а', 'a'),
    ('с', 'c'),
    ('е', 'e'),
    ('о', 'o'),
    ('р', 'p'),
    ('х', 'x'),
    ('у', 'y'),
    ('А', 'A'),
    ('В', 'B'),
    ('С', 'C'),
    ('Т', 'T'),
    ('Х', 'X'),
    ('Χ', 'X'),
    ('Υ', 'Y'),
    ('Ζ', 'Z'),
    ('µ', 'μ'),
];

/// A name without its markup: `x_{1}`, `𝑥_1`, `x^2_1` and `Subscript[x, 1]` are `x_1`, and `\alpha`
/// is `alpha`.
pub(crate) fn plain(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_') {
        return name.into();
    }
    if let Some((letter, index)) = name.strip_prefix("\\[").and_then(|rest| rest.split_once(']')) {
        return (letter.to_lowercase() + index).into();
    }
    if let Some(inside) = name.strip_prefix("Subscript[") {
        return inside.replace([' ', ']'], "").replace(',', "_").into();
    }
    let (stem, index) = match name.split_once('^') {
        Some((stem, rest)) => (stem, rest.find('_').map_or("", |i| &rest[i..])),
        None => (name, ""),
    };
    let is_markup = |c: &char| matches!(c, '\\' | '{' | '}' | ' ' | '²');
    stem.chars().chain(index.chars()).filter(|c| !is_markup(c)).map(upright).collect()
}

/// The Latin letter of which `c` is an italic, bold or full-width form.
fn upright(c: char) -> char {
    let letter = match c {
        '𝐀'..='𝚣' => (c as u32 - '𝐀' as u32) % 52,
        'Ａ'..='Ｚ' => c as u32 - 'Ａ' as u32,
        'ａ'..='ｚ' => c as u32 - 'ａ' as u32 + 26,
        'ℎ' => return 'h',
        _ => return c,
    };
    ('A'..='Z').chain('a'..='z').nth(letter as usize).unwrap_or(c)
}

/// What all the spellings of one name share: `x1`, `x_1`, `x[1]` and `x₁` have one key, and so have
/// `α` and `\alpha`.
pub(crate) fn key(name: &str) -> String {
    let bare = plain(name).replacen(['_', '[', '('], "", 1).replace([']', ')'], "");
    let mut key = String::new();
    for c in bare.chars() {
        let c = LOOKALIKES.iter().find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
        match GREEK.chars().zip(GREEK_NAMES.split(' ')).find(|pair| !c.is_ascii() && pair.0 == c) {
            Some((_, spelled)) => key += spelled,
            None => key.push(digit(c).unwrap_or(c)),
        }
    }
    key
}

/// The name before any index or attribute: `M` in `M[1,2]` and `M.T`.
pub(crate) fn base(name: &str) -> &str {
    name.split(['[', '(', '.']).next().unwrap_or(name)
}

/// The letters that start a name.
pub(crate) fn letters(name: &str) -> &str {
    let name = name.trim_start_matches('\\');
    name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name)
}

/// Whether custom keeps `name` for an unknown.
pub(crate) fn is_customary_unknown(name: &str) -> bool {
    matches!(&*letters(name).to_lowercase(), "u" | "v" | "w" | "x" | "y" | "z")
}

/// Whether custom gives `name` to a form, rather than to one more unknown beside `others`.
pub(crate) fn is_customary_form<'a>(name: &str, mut others: impl Iterator<Item = &'a str>) -> bool {
    let stem = letters(name);
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    is_among("f g h p q eq phi varphi psi φ ϕ ψ", stem)
        || is_long_word(stem)
        || is_capital(stem) && !others.any(is_capital)
}

/// Cuts a name before each letter that is not part of an index: `x_1y2` has two atoms.
pub(crate) fn atoms(name: &str) -> Vec<&str> {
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

fn digit(c: char) -> Option<char> {
    match c {
        '0'..='9' => Some(c),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => None,
    }
}

/// Compares runs of digits by value, so that `x2` comes before `x10`.
pub(crate) fn natural_key(name: &str) -> Vec<(String, usize, String)> {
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
