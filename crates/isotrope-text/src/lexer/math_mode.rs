//! Where LaTeX's mathematics starts and ends, and the marks that mean something else outside it.

use super::token::{Gap, Kind};
use super::{Lexer, line};
use crate::error::Result;

impl Lexer<'_> {
    /// Whether the line that ends here only wraps a displayed formula. People also put two
    /// equations, or rows of numbers, on lines of one display.
    pub(super) fn wraps_display(&self) -> bool {
        if !self.latex.in_display || !self.follows_operand() {
            return false;
        }
        let next = line(self.raw.remainder()).trim_start();
        let parts_numbers = self.last_kind() == Some(Kind::Number)
            && next.trim_start_matches('-').starts_with(char::is_numeric)
            && !next.contains(char::is_alphabetic);
        !(parts_numbers || self.latex.row_has_sides && next.contains('='))
    }

    /// Outside LaTeX, a dollar sign ends a statement of Maxima.
    pub(super) fn dollar(&mut self) -> Result<()> {
        let ends_line = self.raw.remainder().trim_start_matches(' ').starts_with('\n');
        let ends_statement = self.follows_operand() && (self.gap == Gap::None || ends_line);
        if self.latex.in_math {
            self.end_math();
        } else if ends_statement && self.raw.slice() == "$" && self.open.is_empty() {
            return self.push(Kind::Semicolon);
        } else {
            self.start_math();
        }
        Ok(())
    }

    /// An equation in one `$…$` is not continued by the next.
    pub(super) fn start_math(&mut self) {
        let here = self.tokens.list.len();
        let previous = self.tokens.list.get(self.latex.formula.clone()).unwrap_or_default();
        if self.latex.formula.end == here && previous.iter().any(|t| t.kind == Kind::Equals) {
            self.widen(Gap::Line);
        }
        (self.latex.in_math, self.latex.formula) = (true, here..here);
        (self.latex.in_display, self.latex.row_has_sides) =
            (matches!(self.raw.slice(), "$$" | "\\["), false);
        self.skip_as_space();
    }

    pub(super) fn end_math(&mut self) {
        (self.latex.in_math, self.latex.formula.end) = (false, self.tokens.list.len());
        if std::mem::take(&mut self.latex.in_display) {
            self.widen(Gap::Line);
        }
        self.skip_as_space();
    }

    pub(super) fn ampersand(&mut self) -> Result<()> {
        let marks = self.raw.slice();
        if self.latex.in_matrix {
            return marks
                .split_inclusive('&')
                .try_for_each(|mark| self.push_text(Kind::Comma, mark));
        }
        let ahead = self.ahead().trim_start();
        let parts_equations = self.latex.row_has_sides
            && ahead.contains('=')
            && ahead.starts_with(char::is_alphanumeric);
        if (marks == "&&" || parts_equations) && !self.latex.has_environments {
            return self.push(Kind::Comma);
        }
        self.is_wide = true;
        self.widen(Gap::Space);
        Ok(())
    }

    /// A space in LaTeX, and a transpose in GP.
    pub(super) fn tilde(&mut self) -> Result<()> {
        if !self.latex.is_on() {
            return self.push(Kind::Other);
        }
        self.skip_as_space();
        Ok(())
    }
}
