//! LaTeX's commands. A matrix becomes `[a, b; c, d]`, and layout becomes white space.

use super::{Lexer, enclosed};
use crate::error::Result;
use crate::lexer::token::{Bracket, Gap, Kind};
use crate::lexer::vocabulary::{is_greek, word};

impl<'a> Lexer<'a> {
    pub(super) fn command(&mut self) -> Result<()> {
        match &self.raw.slice()[1..] {
            "begin" => {
                let name = self.skip_argument();
                if name == "array" || name == "tabular" || name.starts_with("alignat") {
                    self.skip_argument();
                }
                let rest = self.raw.remainder();
                let is_edge =
                    |i: &usize| ["end", "begin"].iter().any(|w| rest[i + 1..].starts_with(w));
                let end = rest.match_indices('\\').map(|(i, _)| i).find(is_edge);
                let body = &rest[..end.unwrap_or(0)];
                if name.contains("matrix") || name == "tabular" || name == "array" {
                    self.in_latex_matrix = !body.contains('=');
                    if self.in_latex_matrix {
                        return self.push(Kind::Open(Bracket::Square));
                    }
                }
            }
            "end" => {
                self.skip_argument();
                if std::mem::take(&mut self.in_latex_matrix) {
                    return self.push(Kind::Close(Bracket::Square));
                }
            }
            "pmatrix" => self.in_latex_matrix = true,
            "cr" => return self.latex_row_end(),
            "mathbf" | "boldsymbol" | "vec" => {}
            "cdot" | "times" | "ast" => return self.push(Kind::Times),
            "frac" | "dfrac" | "tfrac" => return self.push(Kind::Frac),
            "land" | "wedge" => return self.push(Kind::Comma),
            "coloneqq" => return self.push(Kind::Define),
            "colon" => return self.push(Kind::Colon),
            "label" | "tag" | "phantom" | "hphantom" | "hspace" => drop(self.skip_argument()),
            "quad" | "qquad" => self.widen(Gap::Line),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg"
            | "displaystyle" | "nonumber" | "notag" | "hline" => {}
            name if is_greek(name) || word(name).is_some() => return self.name(),
            _ => return self.push(Kind::Other),
        }
        Ok(())
    }

    fn skip_argument(&mut self) -> &'a str {
        let rest = self.raw.remainder();
        let length = enclosed(rest, "{", |c| !matches!(c, '{' | '}'), "}").unwrap_or(0);
        self.raw.bump(length);
        rest[..length].trim_matches(['{', '}'])
    }

    pub(super) fn latex_row_end(&mut self) -> Result<()> {
        let rest = self.raw.remainder();
        let spacing = enclosed(rest, "[", |c| c.is_ascii_alphanumeric() || c == '.', "]");
        self.raw.bump(spacing.unwrap_or(0));
        if self.in_latex_matrix {
            return self.push(Kind::Semicolon);
        }
        self.widen(Gap::Line);
        Ok(())
    }
}
