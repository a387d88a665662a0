//! LaTeX's commands. A matrix becomes `[a, b; c, d]`, and layout becomes white space.

use super::token::{Bracket, Gap, Kind};
use super::vocabulary::{is_greek, word};
use super::{Lexer, enclosed};
use crate::error::Result;

/// Where the lexer is in a LaTeX text.
#[derive(Default)]
pub(super) struct Latex {
    has_environments: bool,
    /// Between dollar signs, or `\[` and `\]`.
    in_math: bool,
    pub(super) in_matrix: bool,
    /// Within `\text{…}`, how many brackets were open at its start.
    text_depth: Option<usize>,
    /// The tokens of the latest `$…$`.
    formula: std::ops::Range<usize>,
}

impl Latex {
    pub(super) fn of(text: &str) -> Self {
        Self {
            has_environments: text.contains("\\begin{") || text.contains("&="),
            ..Self::default()
        }
    }

    pub(super) fn is_on(&self) -> bool {
        self.has_environments || self.in_math || self.in_matrix
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn command(&mut self) -> Result<()> {
        let name = &self.raw.slice()[1..];
        let kind = match name {
            "begin" => return self.begin(),
            "end" => return self.end(),
            "cr" => return self.latex_row_end(),
            "text" | "textrm" | "textit" | "textbf" | "texttt" | "mbox" | "hbox" | "mathrm"
            | "mathit" | "mathtt" | "operatorname" => return self.text_argument(),
            "mathbb" | "Bbb" => return self.number_set(),
            "mathbf" if self.raw.remainder().starts_with("{Q}") => return self.number_set(),
            "cdot" | "times" | "ast" => Kind::Times,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Frac,
            "over" => Kind::Over,
            "land" | "wedge" => Kind::Comma,
            "coloneqq" => Kind::Define,
            "colon" => Kind::Colon,
            "to" | "rightarrow" | "mapsto" => Kind::Arrow,
            "langle" => Kind::Open(Bracket::Angle),
            "rangle" => Kind::Close(Bracket::Angle),
            _ if self.skip_layout(name) => return Ok(()),
            _ if is_greek(name) || word(self.raw.slice()).is_some() => return self.name(),
            _ => Kind::Other,
        };
        self.push(kind)
    }

    /// Passes over the command, with any argument, if it only arranges the page.
    fn skip_layout(&mut self, name: &str) -> bool {
        match name {
            "pmatrix" => self.latex.in_matrix = true,
            "label" | "tag" | "eqref" | "phantom" | "hphantom" | "hspace" | "vspace" => {
                self.raw.bump(usize::from(self.raw.remainder().starts_with('*')));
                self.skip_argument();
            }
            "quad" | "qquad" | "newline" | "par" => self.widen(Gap::Line),
            "item" => {
                let marker = enclosed(self.raw.remainder(), "[", |c| !matches!(c, '[' | ']'), "]");
                self.raw.bump(marker.unwrap_or(0));
                self.widen(Gap::Paragraph);
            }
            "documentclass" | "usepackage" | "eqno" => self.skip_comment(),
            // Maxima offers a matrix to plain TeX first, and then to LaTeX.
            "ifx" => {
                let rest = self.raw.remainder();
                let branches = ["\\pmatrix{\\else", "}\\else"];
                let test = rest.strip_prefix("\\endpmatrix\\undefined").unwrap_or_default();
                let Some(after) = branches.iter().find_map(|b| test.strip_prefix(b)) else {
                    return false;
                };
                self.raw.bump(rest.len() - after.len());
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg"
            | "biggl" | "biggr" | "Bigg" | "Biggl" | "Biggr" | "displaystyle" | "textstyle"
            | "mathbf" | "boldsymbol" | "vec" | "nonumber" | "notag" | "hline" | "toprule"
            | "midrule" | "bottomrule" | "allowbreak" | "noindent" | "raggedright"
            | "centering" | "mathstrut" | "fi" => {}
            _ => return false,
        }
        true
    }

    fn begin(&mut self) -> Result<()> {
        let name = self.skip_argument();
        let position = enclosed(self.raw.remainder(), "[", |c| "lrctb".contains(c), "]");
        self.raw.bump(position.unwrap_or(0));
        if name == "array" || name == "tabular" || name.starts_with("align") && name.contains("at")
        {
            self.skip_argument();
        }
        let rest = self.raw.remainder();
        let is_edge = |i: &usize| ["end", "begin"].iter().any(|w| rest[i + 1..].starts_with(w));
        let end = rest.match_indices('\\').map(|(i, _)| i).find(is_edge);
        let body = &rest[..end.unwrap_or(0)];
        if name.contains("matrix") || name == "tabular" || name == "array" {
            self.latex.in_matrix = !body.contains('=');
            if self.latex.in_matrix {
                return self.push(Kind::Open(Bracket::Square));
            }
        }
        self.part_formulas(name);
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let name = self.skip_argument();
        if std::mem::take(&mut self.latex.in_matrix) {
            return self.push(Kind::Close(Bracket::Square));
        }
        self.part_formulas(name);
        Ok(())
    }

    fn part_formulas(&mut self, environment: &str) {
        self.end_foldable_run();
        if environment.starts_with("equation") {
            self.widen(Gap::Paragraph);
        }
    }

    /// One word in the braces is a name. Several are read as if the braces were not there.
    fn text_argument(&mut self) -> Result<()> {
        let rest = self.raw.remainder();
        let is_letter = |c: char| c.is_alphanumeric() || matches!(c, '\\' | '_' | '$' | '.');
        if let Some(length) = enclosed(rest, "{", is_letter, "}")
            && let name = &rest[1..length - 1]
            && name.starts_with(|c: char| c.is_alphabetic() || c == '\\')
            && !rest[length..].starts_with('_')
        {
            self.raw.bump(length);
            return self.push_text(if name == "and" { Kind::Comma } else { Kind::Name }, name);
        }
        if rest.starts_with('{') && self.latex.text_depth.is_none() {
            self.raw.bump(1);
            self.latex.text_depth = Some(self.open.len());
            self.end_foldable_run();
        }
        Ok(())
    }

    /// Whether the lexeme is the brace that ends `\text{…}`.
    pub(super) fn ends_text_argument(&mut self) -> bool {
        let is_end = |depth: &mut usize| *depth == self.open.len() && self.raw.slice() == "}";
        self.latex.text_depth.take_if(is_end).is_some()
    }

    /// Makes one name of `\mathbb{Z}` or `\mathbb Z`, with any index.
    fn number_set(&mut self) -> Result<()> {
        let rest = self.raw.remainder();
        let letter = rest.trim_start_matches([' ', '{']).strip_prefix(char::is_alphabetic);
        let Some(after) = letter else { return self.push(Kind::Other) };
        let after = after.strip_prefix('}').filter(|_| rest.starts_with('{')).unwrap_or(after);
        self.raw.bump(rest.len() - after.len());
        self.name()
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
        if self.latex.in_matrix {
            return self.push(Kind::Semicolon);
        }
        self.end_foldable_run();
        self.widen(Gap::Line);
        Ok(())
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
        self.end_foldable_run();
        self.widen(Gap::Space);
    }

    pub(super) fn end_math(&mut self) {
        (self.latex.in_math, self.latex.formula.end) = (false, self.tokens.list.len());
        self.end_foldable_run();
        self.widen(Gap::Space);
    }

    pub(super) fn ampersand(&mut self) -> Result<()> {
        let marks = self.raw.slice();
        if self.latex.in_matrix {
            return marks
                .split_inclusive('&')
                .try_for_each(|mark| self.push_text(Kind::Comma, mark));
        }
        if marks == "&&" && !self.latex.has_environments {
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
        self.end_foldable_run();
        self.widen(Gap::Space);
        Ok(())
    }
}
