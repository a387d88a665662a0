//! From text to tokens. Comments, prompts and LaTeX's layout go no further than this.

mod brackets;
mod comments;
mod constructs;
pub(crate) mod folding;
mod latex;
mod lexeme;
mod math_mode;
mod names;
pub(crate) mod ordinary;
pub(crate) mod prompts;
pub(crate) mod token;
pub(crate) mod vocabulary;

use isotrope_control::checkpoint;
use logos::Logos;

pub(crate) use self::constructs::dialect_of;
use self::folding::Folder;
use self::latex::Latex;
use self::lexeme::Lexeme;
use self::token::{Gap, Kind, Token};
use self::vocabulary::{is_greek, stem};
use crate::error::{Result, fault};
use crate::{Dialect, limits};

/// Lexemes between checkpoints: about a millisecond's worth.
const CHECKPOINT_STRIDE: usize = 1 << 14;

/// The tokens of a text, with every opening bracket closed.
#[derive(Default)]
pub(crate) struct Tokens<'a> {
    pub(crate) list: Vec<Token<'a>>,
    /// Whether the text has prompts or labels of output.
    pub(crate) is_transcript: bool,
    /// The first comment that holds a relation, or speaks of a domain or a condition.
    pub(crate) telling_comment: Option<&'a str>,
    /// The first comment with a word that is not [ordinary].
    pub(crate) strange_comment: Option<&'a str>,
}

struct Lexer<'a> {
    raw: logos::Lexer<'a, Lexeme>,
    dialect: Dialect,
    tokens: Tokens<'a>,
    gap: Gap,
    is_wide: bool,
    /// Where the unclosed brackets are.
    open: Vec<usize>,
    /// How many tokens start a line outside all brackets.
    lines: usize,
    latex: Latex,
    in_quotes: bool,
    in_bold: bool,
    /// Whether a type such as `poly` has come, so that the next `=` assigns.
    follows_type: bool,
    /// Absent when the text is itself a folded sum.
    folder: Option<Folder>,
}

pub(crate) fn tokenize(text: &str, dialect: Dialect) -> Result<Tokens<'_>> {
    let mut lexer = Lexer::new(text, dialect);
    lexer.latex = Latex::of(text);
    lexer.folder = Some(Folder::default());
    lexer.start_line();
    lexer.finish()
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, dialect: Dialect) -> Self {
        Self {
            dialect,
            raw: Lexeme::lexer(text),
            tokens: Tokens::default(),
            gap: Gap::Paragraph,
            is_wide: false,
            open: Vec::new(),
            lines: 0,
            latex: Latex::default(),
            in_quotes: false,
            in_bold: false,
            follows_type: false,
            folder: None,
        }
    }

    fn finish(mut self) -> Result<Tokens<'a>> {
        let mut count = 0;
        while let Some(lexeme) = self.raw.next() {
            self.take(lexeme.unwrap_or(Lexeme::Plain(Kind::Other)))?;
            count += 1;
            if count % CHECKPOINT_STRIDE == 0 {
                checkpoint();
            }
        }
        match self.open.last().map(|&i| self.tokens.list[i].text) {
            Some(open) => fault(open, "the bracket {} is never closed"),
            None => Ok(self.tokens),
        }
    }

    fn take(&mut self, lexeme: Lexeme) -> Result<()> {
        match lexeme {
            Lexeme::Plain(Kind::Equals) => return self.equals(),
            Lexeme::Plain(Kind::Close(_)) if self.ends_text_argument() => {}
            Lexeme::Plain(Kind::Caret) if self.marks_bold() => self.widen(Gap::Space),
            Lexeme::Plain(Kind::Times) if self.last_text() == "import" => {}
            // The end of `**Problem.**`.
            Lexeme::Plain(Kind::Times)
                if self.in_bold
                    && self.raw.slice() == ".*"
                    && self.raw.remainder().starts_with('*') =>
            {
                self.raw.bump(1);
                self.in_bold = false;
                return self.push_text(Kind::Other, &self.raw.slice()[..1]);
            }
            // GP's `'x` is the variable x.
            Lexeme::Plain(Kind::Quote) if self.quotes_variable() => {}
            Lexeme::Plain(Kind::Quote) if self.skips_format() => self.widen(Gap::Space),
            Lexeme::Plain(kind) => return self.push(kind),
            Lexeme::NameStart => return self.name(),
            Lexeme::Command => return self.command(),
            Lexeme::Character if is_greek(stem(self.raw.slice())) => return self.name(),
            Lexeme::Character => return self.push(Kind::Other),
            Lexeme::BothSigns => return self.both_signs(),
            Lexeme::Blank => {
                let blanks = self.raw.slice();
                self.is_wide |= blanks == "\t" || blanks.chars().nth(1).is_some();
                self.widen(Gap::Space);
            }
            Lexeme::Layout if self.opens_braces_in_formula() => return self.push(Kind::Other),
            Lexeme::Layout => self.widen(Gap::Space),
            Lexeme::LineTag => self.widen(Gap::Line),
            Lexeme::Newline => {
                let next = self.raw.remainder().trim_start_matches([' ', '\t']);
                self.widen(match () {
                    () if next.starts_with('\n') => Gap::Paragraph,
                    () if self.wraps_display() => Gap::Space,
                    () => Gap::Line,
                });
                self.start_line();
            }
            Lexeme::Dollar => return self.dollar(),
            Lexeme::MathStart => self.start_math(),
            Lexeme::MathEnd => self.end_math(),
            Lexeme::Ampersand => return self.ampersand(),
            Lexeme::Tilde => return self.tilde(),
            Lexeme::Comment => self.hash_or_fence()?,
            Lexeme::BlockComment => return self.block_comment(),
            Lexeme::Percent => return self.percent(),
            Lexeme::DoubleSlash => return self.double_slash(),
            Lexeme::DoubleBackslash => return self.double_backslash(),
            Lexeme::Dash => return self.dash(),
            Lexeme::Bullet if self.gap >= Gap::Line => self.widen(Gap::Paragraph),
            Lexeme::Bullet => return self.push(Kind::Times),
            Lexeme::Less => return self.less(),
            Lexeme::Greater => return self.greater(),
        }
        Ok(())
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// Takes for a space what the text of a folded sum must not hold.
    fn skip_as_space(&mut self) {
        self.end_foldable_run();
        self.widen(Gap::Space);
    }

    fn last_kind(&self) -> Option<Kind> {
        self.tokens.list.last().map(|token| token.kind)
    }

    fn last_text(&self) -> &'a str {
        self.tokens.list.last().map_or("", |token| token.text)
    }

    fn follows_operand(&self) -> bool {
        self.gap < Gap::Line && self.tokens.list.last().is_some_and(Token::ends_operand)
    }

    fn starts_statement(&self) -> bool {
        self.gap >= Gap::Line || self.last_kind() == Some(Kind::Semicolon)
    }

    fn start_line(&mut self) {
        self.in_quotes = false;
        while let Some((.., length)) = prompts::prompt(self.raw.remainder()) {
            self.tokens.is_transcript = true;
            self.raw.bump(length);
            self.end_foldable_run();
        }
        let rest = self.raw.remainder();
        self.latex.line_has_math = self.dialect == Dialect::Latex
            && (line(rest).contains('$') || line(rest).contains("\\("));
        if self.tokens.is_transcript && rest.starts_with("... ") {
            self.raw.bump("... ".len());
            self.end_foldable_run();
        } else if prompts::is_banner(rest)
            || self.tokens.is_transcript && prompts::is_status_line(rest)
        {
            self.skip_line();
        }
    }

    /// Whether the lexeme opens or closes Markdown's `**Problem.**`.
    fn marks_bold(&mut self) -> bool {
        let next = self.raw.remainder().chars().next().unwrap_or(' ');
        let opens = self.gap >= Gap::Line && next.is_alphabetic();
        let closes = self.in_bold && !next.is_numeric() && next != '(';
        let marks = self.raw.slice() == "**" && (opens || closes);
        self.in_bold ^= marks;
        marks
    }

    fn quotes_variable(&self) -> bool {
        self.dialect == Dialect::Gp
            && self.raw.slice() == "'"
            && !self.in_quotes
            && self.raw.remainder().starts_with(char::is_alphabetic)
    }

    /// Programs write `x+-3*y`, and people write `= +-1` or `x +- y` for ±.
    fn both_signs(&mut self) -> Result<()> {
        let signs = self.raw.slice();
        if !self.follows_operand() || self.raw.remainder().starts_with(' ') {
            return self.push(Kind::Other);
        }
        self.push_text(Kind::Minus, signs)
    }

    fn equals(&mut self) -> Result<()> {
        self.latex.row_has_sides = true;
        let assigns = std::mem::take(&mut self.follows_type);
        self.push(if assigns { Kind::Define } else { Kind::Equals })
    }

    fn push(&mut self, kind: Kind) -> Result<()> {
        self.push_text(kind, self.raw.slice())
    }

    fn push_text(&mut self, kind: Kind, text: &'a str) -> Result<()> {
        if self.tokens.list.len() == limits::TOKENS {
            return fault(text, format!("too many symbols: the limit is {}", limits::TOKENS));
        }
        let is_within_matrix = self.latex.in_matrix && !matches!(kind, Kind::Open(_));
        let gap = if is_within_matrix { self.gap.min(Gap::Space) } else { self.gap };
        let is_wide = self.is_wide && gap == Gap::Space && !self.latex.in_matrix;
        let mut token = Token { kind, gap, is_wide, text, reach: 0 };
        self.fold_before(&mut token);
        if token.gap >= Gap::Line && self.open.is_empty() {
            self.lines += 1;
            if self.lines > limits::STATEMENTS {
                return limits::too_many_statements(text);
            }
        }
        token.kind = match kind {
            Kind::Open(bracket) => Kind::Open(self.open_bracket(bracket, text)?),
            Kind::Close(bracket) => Kind::Close(self.close_bracket(bracket, text)?),
            _ => kind,
        };
        self.in_quotes ^= kind == Kind::Quote;
        self.tokens.list.push(token);
        (self.gap, self.is_wide) = (Gap::None, false);
        Ok(())
    }
}

fn line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// The length of `open`, some `allowed` characters and `close`, at the start of `text`.
fn enclosed(text: &str, open: &str, allowed: impl Fn(char) -> bool, close: &str) -> Option<usize> {
    let inside = text.strip_prefix(open)?;
    let after = inside.trim_start_matches(allowed);
    (after.len() < inside.len()).then_some(text.len() - after.strip_prefix(close)?.len())
}
