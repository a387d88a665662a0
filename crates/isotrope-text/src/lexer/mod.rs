//! From text to tokens. Comments, prompts and LaTeX's layout go no further than this.

mod latex;
pub(crate) mod token;
pub(crate) mod vocabulary;

use logos::Logos;

use crate::error::{Result, fault, quote};
use crate::lexer::token::{Bracket, Gap, Kind, Token};
use crate::lexer::vocabulary::{prompt, word};
use crate::limits;

#[derive(Logos, Clone, Copy)]
enum Lexeme {
    // A backslash may wrap a long number; GP puts a space before `E`, Mathematica writes `*^`.
    #[regex(r"[0-9]+((_|\\\n *)[0-9]+)*(\.[0-9]*)?(([eE]|\*\^)[+-]?[0-9]+)?", |_| Kind::Number)]
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?|[0-9]+\.[0-9]* E-?[0-9]+", |_| Kind::Number)]
    #[regex(r"[+＋]", |_| Kind::Plus)]
    #[regex(r"[-−‐‑‒–—－]", |_| Kind::Minus)]
    #[regex(r"[*·⋅∙•×∗\u{2062}]|\.\*|\\\*", |_| Kind::Times)]
    #[regex(r"[/÷⁄∕]", |_| Kind::Slash)]
    #[regex(r"\.?\^|\*\*", |_| Kind::Caret)]
    #[regex(r"⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", |_| Kind::Superscript)]
    #[regex(r"[½⅓⅔¼¾]", |_| Kind::Vulgar)]
    #[token("(", |_| Kind::Open(Bracket::Round))]
    #[token("[", |_| Kind::Open(Bracket::Square))]
    #[token("{", |_| Kind::Open(Bracket::Curly))]
    #[token(")", |_| Kind::Close(Bracket::Round))]
    #[token("]", |_| Kind::Close(Bracket::Square))]
    #[token("}", |_| Kind::Close(Bracket::Curly))]
    #[regex(r",|&&|∧|\\text\{ *and *\}", |_| Kind::Comma)]
    #[token(";", |_| Kind::Semicolon)]
    #[regex(r"==?|＝|⩵|\\\[Equal\]", |_| Kind::Equals)]
    #[regex(r":=|≔|<-", |_| Kind::Define)]
    // Sage and Magma print "Conic over Rational Field defined by ...".
    #[regex(":|defined by", |_| Kind::Colon)]
    #[regex(r#"["'“”‘’]"#, |_| Kind::Quote)]
    #[regex(r"\.\.\.|#(DIV/0!|N/A|NAME\?|NUM!|REF!|VALUE!)", |_| Kind::Other)]
    Plain(Kind),
    #[regex(r"(\p{L}|\$\.[0-9])")]
    NameStart,
    #[regex(r"\\[a-zA-Z]+")]
    Command,
    #[regex(r"[\t\x0b\x0c\p{Zs}\u{200b}\u{200e}\u{200f}\u{feff}⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠⎧⎨⎩│]+")]
    #[regex(r"\\ *\n|\\[ ,;:!{}\[\]()]|\\left\\\{|\\right(\.|\\\})|\$|`")]
    Space,
    #[regex(r"[\n\u{85}\u{2028}\u{2029}]")]
    Newline,
    #[regex(r"#|```")]
    Comment,
    #[token("/*")]
    #[token("(*")]
    BlockComment,
    #[token("%")]
    Percent,
    #[token("//")]
    DoubleSlash,
    #[token("\\\\")]
    DoubleBackslash,
    #[token("&")]
    Ampersand,
}

/// The tokens of a text, with every opening bracket closed.
pub(crate) struct Tokens<'a> {
    pub(crate) list: Vec<Token<'a>>,
    /// Whether the text has prompts, and so may show a form twice: as typed and as printed.
    pub(crate) is_session: bool,
}

struct Lexer<'a> {
    raw: logos::Lexer<'a, Lexeme>,
    tokens: Tokens<'a>,
    gap: Gap,
    /// Where the unclosed brackets are.
    open: Vec<usize>,
    is_latex: bool,
    in_latex_matrix: bool,
    in_quotes: bool,
}

pub(crate) fn tokenize(text: &str) -> Result<Tokens<'_>> {
    let mut lexer = Lexer {
        raw: Lexeme::lexer(text),
        tokens: Tokens { list: Vec::new(), is_session: false },
        gap: Gap::Paragraph,
        open: Vec::new(),
        is_latex: text.contains("\\begin{") || text.contains("&="),
        in_latex_matrix: false,
        in_quotes: false,
    };
    lexer.start_line();
    while let Some(lexeme) = lexer.raw.next() {
        lexer.take(lexeme.unwrap_or(Lexeme::Plain(Kind::Other)))?;
    }
    match lexer.open.last().map(|&i| lexer.tokens.list[i].text) {
        Some(open) => fault(open, format!("the bracket {} is never closed", quote(open))),
        None => Ok(lexer.tokens),
    }
}

impl<'a> Lexer<'a> {
    fn take(&mut self, lexeme: Lexeme) -> Result<()> {
        let rest = self.raw.remainder();
        let digit_follows = || rest.trim_start_matches(' ').starts_with(|c: char| c.is_numeric());
        match lexeme {
            Lexeme::Plain(kind) => return self.push(kind),
            Lexeme::NameStart => return self.name(),
            Lexeme::Command => return self.command(),
            Lexeme::Ampersand if self.in_latex_matrix => return self.push(Kind::Comma),
            Lexeme::Space | Lexeme::Ampersand => self.widen(Gap::Space),
            Lexeme::Newline => {
                let blank_follows = rest.trim_start_matches([' ', '\t']).starts_with('\n');
                self.widen(if blank_follows { Gap::Paragraph } else { Gap::Line });
                self.start_line();
            }
            Lexeme::BlockComment => {
                let end = if self.raw.slice() == "/*" { "*/" } else { "*)" };
                let Some(length) = rest.find(end) else {
                    return fault(self.raw.slice(), "this comment is never closed");
                };
                self.raw.bump(length + end.len());
                self.widen(Gap::Space);
            }
            Lexeme::Percent
                if self.follows_operand() && (self.gap == Gap::None || digit_follows()) =>
            {
                return self.push(Kind::Other);
            }
            Lexeme::DoubleSlash
                if self.follows_operand()
                    && (digit_follows()
                        || rest.starts_with(['(', '-'])
                        || rest.starts_with("big")) =>
            {
                return self.push(Kind::Slash);
            }
            Lexeme::DoubleBackslash if self.is_latex => return self.latex_row_end(),
            Lexeme::DoubleBackslash
                if self.follows_formula() && line(rest).contains(['^', '=']) =>
            {
                let message = "it is unclear whether `\\\\` starts a comment or a new equation: \
                               write `#` for the one or `;` for the other";
                return fault(self.raw.slice(), message);
            }
            Lexeme::Comment | Lexeme::Percent | Lexeme::DoubleSlash | Lexeme::DoubleBackslash => {
                self.raw.bump(line(rest).len());
                if self.gap == Gap::Line {
                    self.gap = Gap::Paragraph;
                }
            }
        }
        Ok(())
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn last_kind(&self) -> Option<Kind> {
        self.tokens.list.last().map(|token| token.kind)
    }

    fn follows_operand(&self) -> bool {
        self.gap < Gap::Line && self.tokens.list.last().is_some_and(Token::ends_operand)
    }

    fn follows_formula(&self) -> bool {
        self.follows_operand() && self.last_kind() != Some(Kind::Close(Bracket::Square))
    }

    fn start_line(&mut self) {
        self.in_quotes = false;
        let rest = self.raw.remainder();
        if let Some(length) = prompt(rest) {
            self.tokens.is_session = true;
            self.raw.bump(length);
        } else if self.tokens.is_session && rest.starts_with("... ") {
            self.raw.bump("... ".len());
        }
    }

    fn push(&mut self, mut kind: Kind) -> Result<()> {
        let (text, here) = (self.raw.slice(), self.tokens.list.len());
        if here == limits::TOKENS {
            return fault(text, format!("too many symbols: the limit is {}", limits::TOKENS));
        }
        match kind {
            Kind::Open(bracket) => {
                if self.open.len() == limits::NESTING {
                    let limit = limits::NESTING;
                    return fault(text, format!("brackets nest too deeply: the limit is {limit}"));
                }
                if bracket == Bracket::Curly && self.expects_argument() {
                    kind = Kind::Open(Bracket::Argument);
                }
                self.open.push(here);
            }
            Kind::Close(bracket) => {
                kind = Kind::Close(self.close(bracket)?);
                self.in_latex_matrix &= !self.open.is_empty();
            }
            Kind::Quote => self.in_quotes ^= true,
            _ => {}
        }
        let is_within_matrix = self.in_latex_matrix && !matches!(kind, Kind::Open(_));
        let gap = if is_within_matrix { self.gap.min(Gap::Space) } else { self.gap };
        self.tokens.list.push(Token { kind, gap, text, reach: 0 });
        self.gap = Gap::None;
        Ok(())
    }

    fn expects_argument(&self) -> bool {
        self.in_latex_matrix && !self.open.is_empty()
            || matches!(
                self.last_kind(),
                Some(Kind::Caret | Kind::Frac | Kind::Close(Bracket::Argument))
            )
    }

    /// Matches a closing bracket. One that closes nothing may be part of a title, as in `a)`.
    fn close(&mut self, bracket: Bracket) -> Result<Bracket> {
        let Some(start) = self.open.pop() else { return Ok(bracket) };
        let reach = self.tokens.list.len() - start;
        let open = &mut self.tokens.list[start];
        open.reach = reach as u32;
        match (open.kind, bracket) {
            (Kind::Open(Bracket::Argument), Bracket::Curly) => Ok(Bracket::Argument),
            _ if open.kind == Kind::Open(bracket) => Ok(bracket),
            _ => {
                let (open, close) = (quote(open.text), self.raw.slice());
                fault(close, format!("{} does not close the bracket {open}", quote(close)))
            }
        }
    }

    /// Reads the rest of a name, with its index: `x_{12}`, `x[1]`, `x(1)`, `Subscript[x, 1]`.
    fn name(&mut self) -> Result<()> {
        if !self.raw.slice().starts_with('\\') || self.raw.remainder().starts_with('_') {
            self.raw.bump(name_length(self.raw.remainder()));
        }
        let (stem, rest) = (self.raw.slice(), self.raw.remainder());
        match stem {
            "and" => return self.push(Kind::Comma),
            "Let" | "let" if rest.starts_with(' ') => return Ok(()),
            _ => {}
        }
        let digits = |c: char| c.is_ascii_digit();
        let list = |c: char| c.is_alphanumeric() || matches!(c, ',' | ' ');
        let index = match stem {
            _ if stem.ends_with('_') => enclosed(rest, "{", list, "}"),
            "Subscript" => enclosed(rest, "[", list, "]"),
            "Rational" | "Matrix" => enclosed(rest, "{", char::is_alphanumeric, "}"),
            _ if word(stem).is_some() => None,
            _ => enclosed(rest, "[", |c| digits(c) || matches!(c, ',' | ' '), "]")
                .or_else(|| enclosed(rest, "[[", digits, "]]"))
                .or_else(|| enclosed(rest, "(", digits, ")").filter(|_| stem.len() == 1)),
        };
        self.raw.bump(index.unwrap_or(0));
        if !self.in_quotes {
            let rest = self.raw.remainder();
            self.raw.bump(rest.len() - rest.trim_start_matches(['\'', '′']).len());
        }
        self.push(Kind::Name)
    }
}

fn line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// How much of `text` continues a name. A dot does if a letter or digit follows: `np.array`, `R.1`.
fn name_length(text: &str) -> usize {
    let continues = |c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_');
    let ends = |&(i, c): &(usize, char)| {
        !(continues(c) || c == '.' && text[i + 1..].starts_with(continues))
    };
    text.char_indices().find(ends).map_or(text.len(), |(i, _)| i)
}

/// The length of `open`, some `allowed` characters and `close`, at the start of `text`.
fn enclosed(text: &str, open: &str, allowed: impl Fn(char) -> bool, close: &str) -> Option<usize> {
    let inside = text.strip_prefix(open)?;
    let after = inside.trim_start_matches(allowed);
    (after.len() < inside.len()).then_some(text.len() - after.strip_prefix(close)?.len())
}
