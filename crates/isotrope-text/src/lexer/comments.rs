//! Comments, and the marks that start one in some systems and are operators in others.

use isotrope_control::checkpoint;

use super::ordinary::is_ordinary;
use super::token::{Bracket, Gap, Kind};
use super::vocabulary::{Word, is_among, is_integers, is_long_word, word};
use super::{Lexer, line};
use crate::Dialect;
use crate::error::{Result, fault};

/// How many characters after a mark tell what it is. The bound keeps the lexer linear.
const LOOKAHEAD: usize = 200;

const RELATIONS: [char; 8] = ['=', '<', '>', '≠', '≤', '≥', '≡', '∈'];

impl<'a> Lexer<'a> {
    pub(super) fn ahead(&self) -> &'a str {
        let rest = self.raw.remainder();
        line(rest.char_indices().nth(LOOKAHEAD).map_or(rest, |(end, _)| &rest[..end]))
    }

    /// Keeps a comment that may say something about the problem.
    pub(super) fn weigh_comment(&mut self, comment: &'a str) {
        if self.tokens.telling_comment.is_some() {
            return;
        }
        let comment = comment.trim_matches(|c: char| c.is_whitespace() || "#%/*-=".contains(c));
        let mut words = comment.split(|c: char| !c.is_alphabetic()).filter(|w| !w.is_empty());
        if comment.contains(RELATIONS) || words.clone().any(speaks_of_domain) {
            self.tokens.telling_comment = Some(comment);
        } else if self.tokens.strange_comment.is_none() && words.any(|w| !is_ordinary("", w, "")) {
            self.tokens.strange_comment = Some(comment);
        }
    }

    fn skip_comment(&mut self) {
        self.weigh_comment(line(self.raw.remainder()));
        self.skip_line();
    }

    pub(super) fn skip_line(&mut self) {
        self.raw.bump(line(self.raw.remainder()).len());
        self.end_foldable_run();
        if self.gap == Gap::Line {
            self.gap = Gap::Paragraph;
        }
    }

    /// A fence hides only the name of a language, and the `#` in `Problem #3` starts no comment.
    pub(super) fn hash_or_fence(&mut self) -> Result<()> {
        let ahead = self.ahead();
        let after_number = ahead.trim_start_matches(|c: char| c.is_ascii_digit());
        let may_be_marker = self.raw.slice() == "#"
            && after_number.len() < ahead.len()
            && after_number.starts_with([' ', '\t', '.', ':', ')'])
            && after_number.contains('=');
        if may_be_marker && self.starts_statement() && !self.dialect.is_code() {
            let message = "it is unclear whether this numbers an equation or hides it: write `(1)` \
                           for the one or `# ` for the other";
            return fault(self.raw.slice(), message);
        }
        let numbers_title = ahead.starts_with(char::is_numeric) && is_long_word(self.last_text());
        let names_language = ahead.trim_end().chars().all(|c| c.is_alphanumeric() || c == '-');
        match self.raw.slice() {
            "#" if !numbers_title => self.skip_comment(),
            "```" if names_language => self.skip_line(),
            _ => self.widen(Gap::Space),
        }
        Ok(())
    }

    /// Passes over the format in Magma's `printf "%o", x`, which leaves `printf x`.
    pub(super) fn skips_format(&mut self) -> bool {
        match self.ahead().split_once('"') {
            Some((format, after)) if self.last_text() == "printf" && after.starts_with(',') => {
                self.raw.bump(format.len() + 2);
                true
            }
            _ => false,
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
        self.weigh_comment(&rest[..length - end.len().min(length)]);
        self.raw.bump(length);
        self.skip_as_space();
        Ok(())
    }

    /// Whether the mark stands between two operands, as an operator would.
    fn is_between_operands(&self) -> bool {
        let ahead = self.ahead();
        let is_tight = self.gap == Gap::None && ahead.starts_with(char::is_numeric);
        let follows_list =
            matches!(self.last_kind(), Some(Kind::Close(Bracket::Square | Bracket::Curly)));
        let is_number = ahead.trim_start().starts_with(char::is_numeric);
        self.follows_operand()
            && (is_tight
                || ahead.starts_with(['(', '-'])
                || starts_with_operand(ahead) && (is_number || !follows_list))
    }

    /// A comment in LaTeX and MATLAB. In other systems it is a remainder, or an earlier result.
    pub(super) fn percent(&mut self) -> Result<()> {
        let ahead = self.ahead();
        let number = ahead.strip_prefix('o').filter(|n| n.starts_with(char::is_numeric));
        let after = number.unwrap_or(ahead).trim_start_matches(|c: char| c.is_ascii_digit());
        let is_operand =
            after.trim_start().chars().next().is_none_or(|c| "+-*/^,;)]~=".contains(c));
        let is_operator = self.dialect.is_code() || self.gap == Gap::None;
        let is_percentage = self.gap == Gap::None && self.last_kind() == Some(Kind::Number);
        if let Some(magic) = ["time ", "timeit "].iter().find(|magic| ahead.starts_with(**magic))
            && matches!(self.dialect, Dialect::Sage | Dialect::Python)
        {
            self.raw.bump(magic.len());
        } else if is_percentage && ahead.contains('$') {
            return self.push(Kind::Other);
        } else if self.latex.is_on() || matches!(self.dialect, Dialect::Latex | Dialect::Matlab) {
            self.skip_comment();
        } else if self.follows_operand() && is_operator || self.is_between_operands() {
            return self.push(Kind::Other);
        } else if self.tokens.is_transcript && is_operand {
            self.raw.bump(ahead.len() - after.len());
            return self.push(Kind::Earlier);
        } else if self.starts_statement() || !self.dialect.is_code() {
            self.skip_comment();
        } else {
            return self.push(Kind::Other);
        }
        Ok(())
    }

    /// Rounds down in Python, divides in Julia, applies a function in Mathematica, and starts a
    /// comment in Magma.
    pub(super) fn double_slash(&mut self) -> Result<()> {
        const HARMLESS: &str = "MatrixForm InputForm TraditionalForm TeXForm Expand Simplify \
            FullSimplify Factor Timing AbsoluteTiming";
        if self.gap == Gap::None && self.last_text() == ":" {
            // The rest of a web address.
            let rest = self.raw.remainder();
            self.raw.bump(rest.find(char::is_whitespace).unwrap_or(rest.len()));
            return Ok(());
        }
        let ahead = self.ahead().trim_start();
        let function = ahead.split(|c: char| !c.is_alphabetic()).next().unwrap_or(ahead);
        let applies = match self.dialect {
            Dialect::Mathematica => !is_among(HARMLESS, function),
            _ => {
                matches!(ahead.trim_end(), "Inverse" | "Det" | "Adjugate" | "Sqrt" | "Abs" | "Not")
            }
        };
        if applies && !self.starts_statement() {
            return fault(self.raw.slice(), "this function cannot be applied here: give its value");
        }
        match self.dialect {
            _ if !self.follows_operand() => {}
            Dialect::Python | Dialect::Sage | Dialect::Macaulay2 => {
                return self.push(Kind::FloorSlash);
            }
            Dialect::Julia => return self.push(Kind::Slash),
            Dialect::Magma | Dialect::Singular if self.gap > Gap::None => {}
            _ if self.is_between_operands() => return self.push(Kind::Slash),
            _ => {}
        }
        if is_among(HARMLESS, ahead.trim_end_matches([' ', ';'])) {
            self.skip_line();
        } else {
            self.skip_comment();
        }
        Ok(())
    }

    /// Ends a row in LaTeX, and starts a comment in GP.
    pub(super) fn double_backslash(&mut self) -> Result<()> {
        if self.latex.is_on() || self.dialect == Dialect::Latex {
            return self.latex_row_end();
        }
        let follows_code =
            matches!(self.last_kind(), None | Some(Kind::Semicolon | Kind::Close(Bracket::Square)));
        let hides_formula = line(self.raw.remainder()).contains(['^', '²', '=']);
        if self.dialect != Dialect::Gp && hides_formula && !follows_code {
            let message = "it is unclear whether `\\\\` starts a comment or a new equation: \
                           write `#` for the one or `;` for the other";
            return fault(self.raw.slice(), message);
        }
        self.skip_comment();
        Ok(())
    }

    /// Before words, `--` starts a comment and `—` is like a colon. Otherwise they are minus signs.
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
        let is_comment = self.dialect == Dialect::Macaulay2 || is_apart && self.starts_statement();
        if is_apart && is_phrase && !is_double {
            return self.push(Kind::Colon);
        } else if is_apart && is_phrase || is_double && is_comment {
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

fn speaks_of_domain(name: &str) -> bool {
    checkpoint();
    matches!(word(name), Some(Word::OtherRing | Word::ShortOtherRing | Word::Condition))
        || is_integers(name)
        || is_among("over field ring adic", name)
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
