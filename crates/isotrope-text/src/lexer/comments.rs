//! Comments, and the marks that start one in some systems and are operators in others.

use super::token::{Bracket, Gap, Kind};
use super::vocabulary::is_long_word;
use super::{Lexer, line};
use crate::error::{Result, fault};

/// How many characters after a mark tell what it is. The bound keeps the lexer linear.
const LOOKAHEAD: usize = 200;

impl<'a> Lexer<'a> {
    fn ahead(&self) -> &'a str {
        let rest = self.raw.remainder();
        line(rest.char_indices().nth(LOOKAHEAD).map_or(rest, |(end, _)| &rest[..end]))
    }

    pub(super) fn skip_comment(&mut self) {
        self.raw.bump(line(self.raw.remainder()).len());
        if self.gap == Gap::Line {
            self.gap = Gap::Paragraph;
        }
    }

    pub(super) fn block_comment(&mut self) -> Result<()> {
        let rest = self.raw.remainder();
        let end = if self.raw.slice() == "/*" { "*/" } else { "*)" };
        // `(*)` and `(**)` mark an equation.
        let mark = [")", "*)"].into_iter().find(|mark| end == "*)" && rest.starts_with(mark));
        let Some(length) = mark.map(str::len).or_else(|| Some(rest.find(end)? + end.len())) else {
            return fault(self.raw.slice(), "this comment is never closed");
        };
        self.raw.bump(length);
        self.widen(Gap::Space);
        Ok(())
    }

    /// Whether the last token could be divided by what follows.
    fn follows_formula(&self) -> bool {
        self.follows_operand()
            && !matches!(self.last_kind(), Some(Kind::Close(Bracket::Square | Bracket::Curly)))
    }

    pub(super) fn percent(&mut self) -> Result<()> {
        // In a transcript, `%`, `%3` and `%o3` are earlier results.
        let ahead = self.ahead();
        let number =
            ahead.strip_prefix('o').filter(|n| n.starts_with(char::is_numeric)).unwrap_or(ahead);
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_followed =
            after.trim_start().chars().next().is_none_or(|c| "+-*/^,;)]~".contains(c));
        if self.tokens.is_transcript
            && is_followed
            && !self.follows_operand()
            && !self.latex.is_on()
        {
            self.raw.bump(ahead.len() - after.len());
            return self.push(Kind::Earlier);
        }
        let is_operator = self.follows_operand() && self.gap == Gap::None && !self.latex.is_on()
            || self.follows_formula() && starts_with_operand(self.ahead());
        if is_operator {
            return self.push(Kind::Other);
        }
        self.skip_comment();
        Ok(())
    }

    pub(super) fn double_slash(&mut self) -> Result<()> {
        let rest = self.raw.remainder();
        let is_tight = self.gap == Gap::None && rest.starts_with(char::is_numeric);
        let divides = is_tight
            || rest.starts_with(['(', '-'])
            || rest.starts_with("big")
            || starts_with_operand(self.ahead())
                && (self.follows_formula() || rest.trim_start().starts_with(char::is_numeric));
        if self.follows_operand() && divides {
            return self.push(Kind::Slash);
        }
        // Mathematica applies a function so. Those that only display it are like comments.
        if matches!(self.ahead().trim(), "Inverse" | "Det" | "Adjugate" | "Sqrt" | "Abs") {
            return fault(self.raw.slice(), "this function cannot be applied here: give its value");
        }
        self.skip_comment();
        Ok(())
    }

    pub(super) fn double_backslash(&mut self) -> Result<()> {
        if self.latex.is_on() {
            return self.latex_row_end();
        }
        let follows_row = self.last_kind() == Some(Kind::Close(Bracket::Square));
        if self.follows_operand() && !follows_row && line(self.raw.remainder()).contains(['^', '='])
        {
            let message = "it is unclear whether `\\\\` starts a comment or a new equation: \
                           write `#` for the one or `;` for the other";
            return fault(self.raw.slice(), message);
        }
        self.skip_comment();
        Ok(())
    }

    /// `--` or `—` starts a comment if words follow, and is otherwise as many minus signs.
    pub(super) fn dash(&mut self) -> Result<()> {
        let (dashes, ahead) = (self.raw.slice(), self.ahead());
        let is_apart = self.gap > Gap::None && (ahead.starts_with(' ') || ahead.is_empty());
        let has_words = ahead.split([' ', ',', '.', '\'', ':', '(', ')']).any(is_long_word);
        let is_mathematics = ahead.contains(['^', '²', '=', '*', '+']);
        let is_double = dashes.starts_with('-');
        let is_phrase = has_words && !is_mathematics && (is_double || ahead.trim().contains(' '));
        // A rule may lead to the number of an equation.
        if dashes.starts_with("---")
            && self.follows_operand()
            && ahead.trim_start().starts_with('(')
            && !is_mathematics
        {
            self.is_wide = true;
            self.widen(Gap::Space);
            return Ok(());
        }
        if is_apart && (is_phrase || is_double && self.starts_statement()) {
            self.skip_comment();
            return Ok(());
        }
        if is_double && is_apart && self.follows_operand() {
            let message = "it is unclear whether `--` starts a comment or is two signs: \
                           write `#` for the one or `+` for the other";
            return fault(dashes, message);
        }
        let mut signs = dashes.split_inclusive(|_| true);
        signs.try_for_each(|sign| self.push_text(Kind::Minus, sign))
    }
}

/// Whether `text` starts with a number or a single letter that is not the first word of a phrase.
fn starts_with_operand(text: &str) -> bool {
    let text = text.trim_start_matches(' ');
    let after = match text.strip_prefix(|c: char| c.is_ascii_alphabetic()) {
        Some(after) if !after.starts_with(char::is_alphanumeric) => after,
        None if text.starts_with(char::is_numeric) => text.trim_start_matches(char::is_numeric),
        _ => return false,
    };
    let next = after.trim_start_matches([' ', '-']);
    let word = next.split(|c: char| !c.is_alphabetic()).next().unwrap_or(next);
    if text.starts_with(char::is_numeric) {
        !is_long_word(word) && !matches!(word, "st" | "nd" | "rd" | "th")
    } else {
        next.is_empty() || next.starts_with(['+', '*', ')', ';']) || next.starts_with("==")
    }
}
