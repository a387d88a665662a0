//! The names of the unknowns. A program may give any text as a name, so before one is shown it is
//! made unable to end a line or a comment, to steer a terminal, or to pass for a formula.

use crate::Input;

/// The names of an answer's coordinates: the user's own, or `x1`, `x2`, ...
pub(super) fn exact_names(input: &Input) -> Vec<String> {
    let count = input.problem().unknowns();
    input.variables().map_or_else(|| (1..=count).map(|i| format!("x{i}")).collect(), <[_]>::to_vec)
}

/// The names of the unknowns as the reports show them: the user's own, in quotes if they do not look
/// like names, or else `x1`, `x2`, ...
pub fn names(input: &Input) -> Vec<String> {
    shown(&exact_names(input))
}

/// Each name as it is if it looks like one, and otherwise [`quoted`].
pub(super) fn shown(names: &[String]) -> Vec<String> {
    let show = |name: &String| if is_ordinary(name) { name.clone() } else { quoted(name) };
    names.iter().map(show).collect()
}

/// A string as Python reads it. A slash could end a comment in GP, and `coding:` or `coding=` in a
/// comment tells Python and Sage how to decode the file.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text, &['"', '\\', '/', ':', '=']))
}

/// `text` with codes in place of the `special` characters, and of all that are not visible.
pub(super) fn escaped(text: &str, special: &[char]) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match u32::from(c) {
            _ if is_visible(c) && !special.contains(&c) => safe.push(c),
            code @ ..=0xff => safe += &format!("\\x{code:02x}"),
            code @ ..=0xffff => safe += &format!("\\u{code:04x}"),
            code => safe += &format!("\\U{code:08x}"),
        }
    }
    safe
}

/// False for controls, line breaks, and marks that reorder text or have no shape.
fn is_visible(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // After a letter, the standard library escapes just those.
    String::from_iter(['a', c]).escape_debug().count() == 2
}

/// A word, then perhaps an index in brackets, then perhaps primes: `x`, `\alpha_1`, `a[1,2]'`.
fn is_ordinary(name: &str) -> bool {
    let is_letter = |c: char| c.is_alphanumeric() && is_visible(c) || c == '_';
    let name = name.trim_end_matches(['\'', '′']);
    let (word, index) = name.split_at(name.find(['[', '{', '(']).unwrap_or(name.len()));
    let is_word = word.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '\\'))
        && word.ends_with(is_letter)
        && word.chars().all(|c| is_letter(c) || matches!(c, '.' | '\\'));
    let inside = |open: &str, close: &str| index.strip_prefix(open)?.strip_suffix(close);
    let is_index = match inside("[[", "]]").or(inside("[", "]")).or(inside("{", "}")) {
        Some(list) => list.chars().all(|c| is_letter(c) || matches!(c, ',' | ' ')),
        // `x(1)` is a name, and `exit(1)` is a call.
        None => inside("(", ")").map_or(index.is_empty(), |digits| {
            word.len() == 1 && digits.bytes().all(|byte| byte.is_ascii_digit())
        }),
    };
    is_word && is_index
}

/// `letter`, with as many primes as make it differ from every name in `taken`.
pub(super) fn unused_name(letter: &str, taken: &[String]) -> String {
    let mut name = letter.to_owned();
    while taken.contains(&name) {
        name.push('\'');
    }
    name
}

/// A letter with the indices 1 to `count`: the first of `letters` that gives no name in `taken`.
pub(super) fn unused_names(letters: &str, count: usize, taken: &[String]) -> Vec<String> {
    let stems =
        (1..).flat_map(|repeats| letters.chars().map(move |c| c.to_string().repeat(repeats)));
    let mut choices =
        stems.map(|stem| (1..=count).map(|k| format!("{stem}{k}")).collect::<Vec<_>>());
    choices.find(|names| !names.iter().any(|name| taken.contains(name))).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_names_are_left_alone() {
        let names = ["x", "größe", "x₁", "\\alpha_{1}", "a[1, 2]", "x[[3]]", "x(1)", "R.1", "y''"];
        assert_eq!(shown(&names.map(String::from)), names);
    }

    #[test]
    fn other_names_are_quoted() {
        for (name, expected) in [
            ("", r#""""#),
            ("2", r#""2""#),
            ("a + b", r#""a + b""#),
            ("exit(1)", r#""exit(1)""#),
            ("a*/b", r#""a*\x2fb""#),
            ("a\n\u{9b}\u{202e}\\", r#""a\x0a\x9b\u202e\x5c""#),
        ] {
            assert_eq!(shown(&[name.to_owned()]), [expected]);
        }
    }
}
