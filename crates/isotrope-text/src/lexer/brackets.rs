//! Matches brackets, and tells angle brackets from the signs `<` and `>`.

use super::Lexer;
use super::token::{Bracket, Kind};
use crate::error::{Result, fault, quote};
use crate::limits;

impl Lexer<'_> {
    pub(super) fn open_bracket(&mut self, bracket: Bracket, text: &str) -> Result<Bracket> {
        if self.open.len() == limits::NESTING {
            let limit = limits::NESTING;
            return fault(text, format!("brackets nest too deeply: the limit is {limit}"));
        }
        let is_argument = bracket == Bracket::Curly && self.expects_argument();
        self.open.push(self.tokens.list.len());
        Ok(if is_argument { Bracket::Argument } else { bracket })
    }

    fn expects_argument(&self) -> bool {
        self.latex.in_matrix && !self.open.is_empty()
            || matches!(
                self.last_kind(),
                Some(Kind::Caret | Kind::Frac | Kind::Close(Bracket::Argument))
            )
    }

    /// A bracket that closes nothing may be part of a label, as in `a)`.
    pub(super) fn close_bracket(&mut self, bracket: Bracket, text: &str) -> Result<Bracket> {
        let start = self.open.pop();
        self.latex.in_matrix &= !self.open.is_empty();
        let Some(start) = start else { return Ok(bracket) };
        let reach = self.tokens.list.len() - start;
        let open = &mut self.tokens.list[start];
        open.reach = reach as u32;
        match (open.kind, bracket) {
            (Kind::Open(Bracket::Argument), Bracket::Curly) => Ok(Bracket::Argument),
            _ if open.kind == Kind::Open(bracket) => Ok(bracket),
            _ => {
                let (open, close) = (quote(open.text), quote(text));
                fault(text, format!("{close} does not close the bracket {open}"))
            }
        }
    }

    /// `<` opens a bracket where nothing stands to be compared, and after Magma's `ideal`.
    /// Elsewhere `<-` assigns.
    pub(super) fn less(&mut self) -> Result<()> {
        let (less, minus) = self.raw.slice().split_at(1);
        let last = self.last_text();
        let is_bracket = last == "ideal" || !self.follows_operand() && last != ".";
        match (is_bracket, minus) {
            (true, "") => self.push(Kind::Open(Bracket::Angle)),
            (true, _) => {
                self.push_text(Kind::Open(Bracket::Angle), less)?;
                self.push_text(Kind::Minus, minus)
            }
            (false, "") => self.push(Kind::Other),
            (false, _) => self.push(Kind::Define),
        }
    }

    pub(super) fn greater(&mut self) -> Result<()> {
        let innermost = self.open.last().map(|&i| self.tokens.list[i].text);
        self.push(if innermost == Some("<") { Kind::Close(Bracket::Angle) } else { Kind::Other })
    }
}
