//! LaTeX's commands. A matrix becomes `[a, b; c, d]`, and layout becomes white space.

use super::token::{Bracket, Gap, Kind};
use super::vocabulary::{is_among, is_greek, word};
use super::{Lexer, enclosed};
use crate::error::{Result, fault};

/// Commands without effect on the mathematics.
const LAYOUT: &str = "left right big bigl bigr bigg biggl biggr lbrace rbrace boxed displaystyle \
    textstyle large mathbf boldsymbol vec nonumber notag hline toprule midrule bottomrule \
    allowbreak noindent raggedright centering mathstrut fi";

/// Where the lexer is in a LaTeX text.
#[derive(Default)]
pub(super) struct Latex {
    pub(super) has_environments: bool,
    /// Between dollar signs, or `\[` and `\]`.
    pub(super) in_math: bool,
    /// Whether this line has such marks, so that the names outside them are words.
    pub(super) line_has_math: bool,
    /// In displayed mathematics, where TeX takes the end of a line for a space.
    pub(super) in_display: bool,
    /// Whether the current row of a display has had an `=`.
    pub(super) row_has_sides: bool,
    pub(super) in_matrix: bool,
    /// Within `\text{…}`, how many brackets were open at its start.
    text_depth: Option<usize>,
    /// The tokens of the latest `$…$`.
    pub(super) formula: std::ops::Range<usize>,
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
            "tag" | "eqno" | "item" => return self.tag(name),
            "cr" => return self.latex_row_end(),
            "text" | "textrm" | "textit" | "textbf" | "texttt" | "mbox" | "hbox" | "mathrm"
            | "mathit" | "mathtt" | "operatorname" => return self.text_argument(),
            "mathbb" | "Bbb" => return self.number_set(),
            "mathbf" if ["{Q}", "{Z}"].iter().any(|set| self.raw.remainder().starts_with(set)) => {
                return self.number_set();
            }
            "cdot" | "times" | "ast" => Kind::Times,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Frac,
            "over" => Kind::Over,
            "land" | "wedge" => Kind::Comma,
            "coloneqq" => Kind::Define,
            "colon" => Kind::Colon,
            "to" | "rightarrow" | "mapsto" => Kind::Arrow,
            "langle" => Kind::Open(Bracket::Angle),
            "rangle" => Kind::Close(Bracket::Angle),
            _ if self.opens_braces_in_formula() => Kind::Other,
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
            "label" | "eqref" | "phantom" | "hphantom" | "hspace" | "vspace" => {
                self.raw.bump(usize::from(self.raw.remainder().starts_with('*')));
                self.skip_argument();
            }
            "quad" | "qquad" | "newline" | "par" => self.widen(Gap::Line),
            "documentclass" | "usepackage" => self.skip_line(),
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
            _ if is_among(LAYOUT, name) => {}
            _ => return false,
        }
        true
    }

    /// Passes over the number of an equation. More than `(2a)` or `(ii)` is a comment or a modulus.
    fn tag(&mut self, command: &str) -> Result<()> {
        self.raw.bump(usize::from(self.raw.remainder().starts_with('*')));
        let rest = self.raw.remainder();
        let length = match command {
            "item" => {
                self.widen(Gap::Paragraph);
                enclosed(rest, "[", |c| !matches!(c, '[' | ']'), "]").unwrap_or(0)
            }
            "eqno" => rest.find(['$', '\\', '\n']).unwrap_or(rest.len()),
            _ => enclosed(rest, "{", |c| !matches!(c, '{' | '}'), "}").unwrap_or_else(|| {
                let tag = rest.trim_start_matches(' ');
                rest.len() - tag.strip_prefix(|c| c != '{' && c != '$').unwrap_or(tag).len()
            }),
        };
        let tag = &rest[..length];
        if tag.contains("mod") {
            return fault(tag, "{}: only equations over the rationals are solved, with no modulus");
        } else if tag.matches(char::is_alphabetic).count() > 2 || tag.contains(['<', '>', 'Z', 'N'])
        {
            self.weigh_comment(tag);
        }
        self.raw.bump(length);
        Ok(())
    }

    /// Braces around equations only arrange them. Around a term they group it, or take its
    /// fractional part.
    pub(super) fn opens_braces_in_formula(&self) -> bool {
        if !matches!(self.raw.slice(), "\\{" | "\\left\\{" | "\\lbrace") {
            return false;
        }
        let ahead = self.ahead();
        let Some(end) = ahead.find("\\}").or(ahead.find("\\rbrace")) else { return false };
        let is_in_formula =
            self.latex.row_has_sides || self.follows_operand() || ahead.contains('=');
        is_in_formula && !ahead[..end].contains(['=', ',', '&'])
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
        let displays = ["equation", "align", "gather", "multline", "eqnarray"];
        self.latex.in_display |= displays.iter().any(|display| name.starts_with(display));
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let name = self.skip_argument();
        self.latex.in_display = false;
        if std::mem::take(&mut self.latex.in_matrix) {
            return self.push(Kind::Close(Bracket::Square));
        }
        self.part_formulas(name);
        Ok(())
    }

    fn part_formulas(&mut self, environment: &str) {
        self.end_foldable_run();
        self.latex.row_has_sides = false;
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
        self.latex.row_has_sides = false;
        self.end_foldable_run();
        self.widen(Gap::Line);
        Ok(())
    }
}
