//! Where a name ends, with its index: `x_{12}`, `x[1]`, `x(1)`, `Subscript[x, 1]`, `x^2_1`.

use super::token::{Gap, Kind, Token};
use super::vocabulary::{is_among, is_english, is_long_word, is_type, number_set, word};
use super::{Lexer, enclosed};
use crate::error::{Result, fault, quote};

/// How `²`, `·`, `−`, `₁` and `×` start when their UTF-8 has been taken for Windows-1252.
const GARBLED: [&str; 5] = ["Â", "âˆ", "â‚", "â€", "Ã—"];

/// Signs that tie the name before them into a formula.
const TIES: [char; 5] = ['=', '^', '²', '*', '+'];

impl<'a> Lexer<'a> {
    pub(super) fn name(&mut self) -> Result<()> {
        if self.raw.slice().starts_with(is_caseless) {
            let rest = self.raw.remainder();
            let after = rest.trim_start_matches(is_caseless);
            self.raw.bump(rest.len() - after.len());
            let follows_operator = self.tokens.list.last().is_some_and(Token::is_operator);
            if !follows_operator && !after.trim_start_matches(' ').starts_with(TIES) {
                return self.push(Kind::Prose);
            }
        }
        if !self.raw.slice().starts_with('\\') || self.raw.remainder().starts_with('_') {
            self.raw.bump(name_length(self.raw.remainder()));
        }
        let (stem, rest) = (self.raw.slice(), self.raw.remainder());
        if !stem.is_ascii() {
            self.refuse_garbled()?;
        }
        if stem.len() > 2 && rest.starts_with(' ') {
            if self.starts_statement() && is_type(stem) && starts_assignment(rest) {
                let mut statement = rest.chars().take_while(|c| !matches!(c, ';' | '\n'));
                if stem.contains("int") && statement.any(|c| c == '/') {
                    return fault(
                        stem,
                        "{} would round a quotient: write the number that is meant",
                    );
                }
                self.follows_type = true;
                return Ok(());
            }
            let is_parameter = |c: char| c.is_alphanumeric() || matches!(c, ',' | ' ' | '_');
            if stem == "lambda"
                && (self.gap >= Gap::Line || self.last_kind() == Some(Kind::Equals))
                && let Some(length) = enclosed(rest, " ", is_parameter, ":")
            {
                self.raw.bump(length);
                return Ok(());
            }
            if self.starts_statement() && matches!(stem, "Let" | "let" | "def" | "return") {
                self.end_foldable_run();
                return Ok(());
            }
        }
        if let Some(length) = contraction_length(stem, rest) {
            self.raw.bump(length);
            return self.push(Kind::Prose);
        }
        if stem == "and" {
            return self.push(Kind::Comma);
        }
        if self.is_prose(rest) {
            return self.push(Kind::Prose);
        }
        self.raw.bump(index_length(stem, rest).unwrap_or(0));
        if self.raw.slice().ends_with('_')
            && self.raw.remainder().starts_with('{')
            && !self.dialect.is_code()
        {
            return fault(stem, "the index of {} must be a number or a name");
        }
        if self.follows_type {
            // Singular declares `matrix m[2][2]`.
            let columns = enclosed(self.raw.remainder(), "[", |c| c.is_ascii_digit(), "]");
            self.raw.bump(columns.unwrap_or(0));
        }
        let rest = self.raw.remainder();
        if !self.in_quotes && rest.starts_with(['\'', '′']) {
            self.raw.bump(rest.len() - rest.trim_start_matches(['\'', '′']).len());
        }
        // The name's text takes in the power, which then follows it as a token too.
        if let Some((power, length)) = power_before_index(self.raw.remainder()) {
            self.raw.bump(length);
            self.push(Kind::Name)?;
            return self.push_text(Kind::Superscript, power);
        }
        self.push(Kind::Name)
    }

    /// Whether the name before `rest` stands beside LaTeX's mathematics, and is no part of it.
    fn is_prose(&self, rest: &str) -> bool {
        let name = self.raw.slice();
        let next = rest.trim_start_matches(' ');
        let is_tied = self.tokens.list.last().is_some_and(|last| match last.kind {
            // A hyphen joins words too.
            Kind::Minus => self.gap > Gap::None || name.len() < 3,
            Kind::Number => self.gap == Gap::None,
            _ => last.is_operator(),
        });
        self.latex.line_has_math
            && !(self.latex.in_math || self.latex.in_display || self.latex.in_matrix)
            && name.chars().all(char::is_alphabetic)
            && !is_tied
            && !next.starts_with(TIES)
            && !(next.starts_with(['-', '−']) && name.len() == 1)
    }

    fn refuse_garbled(&self) -> Result<()> {
        let name = self.raw.slice();
        let onward = &self.raw.source()[self.raw.span().start..];
        let is_garbled = |(i, _): (usize, char)| {
            GARBLED.iter().any(|mark| {
                onward[i..].strip_prefix(mark).is_some_and(|next| {
                    *mark != "Â" || next.starts_with(|c| matches!(c, '\u{a0}'..='¿'))
                })
            })
        };
        if name.char_indices().any(is_garbled) {
            let cause = "shows text in UTF-8 that was once read in another encoding";
            return fault(name, format!("{} {cause}: type these characters again", quote(name)));
        }
        Ok(())
    }
}

/// The length of the `'t` after `can`, or of the `'s` after `Pell`. Elsewhere `'` is a prime.
fn contraction_length(stem: &str, rest: &str) -> Option<usize> {
    let ending = rest.strip_prefix(['\'', '’'])?;
    let length = name_length(ending);
    let is_word = stem == "I" || is_long_word(stem) || is_english(stem);
    if !is_word || !is_among("s t m d ll re ve", &ending[..length]) {
        return None;
    }
    Some(rest.len() - ending.len() + length)
}

/// Whether it is of a script such as Chinese, whose words may touch a formula.
fn is_caseless(c: char) -> bool {
    c.is_alphabetic() && matches!(c, '\u{590}'..='\u{109f}' | '\u{3040}'..='\u{d7ff}')
}

/// Whether `text` goes on like ` f = …` or ` m[2][2] = …`.
fn starts_assignment(text: &str) -> bool {
    let name = text.trim_start_matches(' ');
    let is_size = |c: char| c.is_ascii_digit() || matches!(c, '[' | ']' | '(' | ')' | ' ');
    let after = name[name_length(name)..].trim_start_matches(is_size);
    name.starts_with(char::is_alphabetic) && after.starts_with('=') && !after.starts_with("==")
}

fn index_length(stem: &str, rest: &str) -> Option<usize> {
    let sign = if stem.ends_with('_') { "+" } else { "^+" };
    if rest.starts_with(sign) && number_set(stem.trim_end_matches('_')) == Some("Z") {
        return Some(sign.len());
    }
    if !rest.starts_with(['{', '[', '(']) {
        return None;
    }
    let digits = |c: char| c.is_ascii_digit();
    let list = |c: char| c.is_alphanumeric() || matches!(c, ',' | ' ');
    match stem {
        // The index in `\mathbb{Z}_{>0}`.
        _ if stem.ends_with('_') && word(stem).is_some() => {
            enclosed(rest, "{", |c| c != '}' && c != '{', "}")
        }
        _ if stem.ends_with('_') => enclosed(rest, "{", list, "}"),
        "Subscript" => enclosed(rest, "[", list, "]"),
        "Rational" | "Matrix" => enclosed(rest, "{", char::is_alphanumeric, "}"),
        // Mathematica's `Prime[6]` is a call.
        _ if word(stem).is_some() || is_long_word(stem) && stem.starts_with(char::is_uppercase) => {
            None
        }
        _ => enclosed(rest, "[", |c| digits(c) || matches!(c, ',' | ' '), "]")
            .or_else(|| enclosed(rest, "[[", digits, "]]"))
            .or_else(|| enclosed(rest, "(", digits, ")").filter(|_| stem.len() == 1)),
    }
}

/// The power in `^2_1`, `^{2}_{10}` or `²₁` at the start of `text`, and the length of the whole.
fn power_before_index(text: &str) -> Option<(&str, usize)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (power, after) = if let Some(after) = text.strip_prefix('²') {
        (&text[..'²'.len_utf8()], after)
    } else {
        let rest = text.strip_prefix('^')?;
        let length = enclosed(rest, "{", is_digit, "}").or(rest.find(|c| !is_digit(c)))?;
        (rest[..length].trim_matches(['{', '}']), &rest[length..])
    };
    let end = match after.strip_prefix('_') {
        Some(index) if index.starts_with(is_digit) => index.trim_start_matches(is_digit),
        Some(index) => match enclosed(index, "{", |c| c.is_alphanumeric() || c == ',', "}") {
            Some(length) => &index[length..],
            None => index.strip_prefix(char::is_alphabetic)?,
        },
        None => after.trim_start_matches(|c| matches!(c, '₀'..='₉')),
    };
    if power.is_empty() || end.len() == after.len() {
        return None;
    }
    Some((power, text.len() - end.len()))
}

/// How much of `text` continues a name. A dot does if a letter or digit follows: `np.array`, `R.1`.
/// Raised letters, as in `xᵀ` and `xⁿ`, do not.
fn name_length(text: &str) -> usize {
    let is_raised = |c: char| matches!(c, 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ⁱ' | 'ⁿ');
    let continues = |c: char| {
        c.is_alphabetic() && !is_raised(c) && !is_caseless(c)
            || matches!(c, '0'..='9' | '₀'..='₉' | '_')
    };
    let ends = |&(i, c): &(usize, char)| {
        !(continues(c) || c == '.' && text[i + 1..].starts_with(continues))
    };
    text.char_indices().find(ends).map_or(text.len(), |(i, _)| i)
}
