//! The pieces of text that a regular expression can tell apart.

use logos::Logos;

use super::token::{Bracket, Kind};

#[derive(Logos, Clone, Copy, PartialEq)]
pub(super) enum Lexeme {
    // A backslash may wrap a long number, and LaTeX may group or break its digits. GP puts a space
    // before `E`. Mathematica writes `*^` for it, and `16^^ff` for a base.
    #[regex(r"[0-9]+((_|\\\n *|\\allowbreak[ \n]*(\{\})?)[0-9]+|(\\,|\{,\})[0-9]{3})*(\.[0-9]*)?(([eE]|\*\^)[+-]?[0-9]+)?", |_| Kind::Number)]
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?|[0-9]+\.[0-9]* E-?[0-9]+", |_| Kind::Number)]
    #[regex(r"0[xX][0-9a-fA-F]+((_|\\\n *)[0-9a-fA-F]+)*", |_| Kind::Number)]
    #[regex(r"0[bB][01]+(_[01]+)*|0[oO][0-7]+(_[0-7]+)*", |_| Kind::Number)]
    #[regex(r"[0-9]+\^\^[0-9a-zA-Z]+|[０-９]+", |_| Kind::Number)]
    #[regex(r"[+＋]", |_| Kind::Plus)]
    #[regex(r"[-−‐‑‒–－]|&minus;", |_| Kind::Minus)]
    #[regex(r"[*·⋅∙×∗＊\u{2062}]|\.\*|\\\*", |_| Kind::Times)]
    #[regex(r"[/÷⁄∕]", |_| Kind::Slash)]
    #[regex(r"\.?\^|\*\*|[ˆ＾]", |_| Kind::Caret)]
    #[token("<sup>", |lexer| holds_one_digit(lexer.remainder()).then_some(Kind::Caret))]
    #[regex(r"⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", |_| Kind::Superscript)]
    #[regex(r"[½⅓⅔¼¾]", |_| Kind::Vulgar)]
    #[regex(r"[(（]", |_| Kind::Open(Bracket::Round))]
    #[token("[", |_| Kind::Open(Bracket::Square))]
    #[token("{", |_| Kind::Open(Bracket::Curly))]
    #[regex(r"[⟨\u{2329}\u{3008}]|\\left<", |_| Kind::Open(Bracket::Angle))]
    #[regex(r"[)）]", |_| Kind::Close(Bracket::Round))]
    #[token("]", |_| Kind::Close(Bracket::Square))]
    #[token("}", |_| Kind::Close(Bracket::Curly))]
    #[regex(r"[⟩\u{232a}\u{3009}]|\\right>", |_| Kind::Close(Bracket::Angle))]
    #[regex(r"[,，、∧]", |_| Kind::Comma)]
    #[regex("[;；]", |_| Kind::Semicolon)]
    #[regex(r"==?|＝|⩵|\\\[Equal\]", |_| Kind::Equals)]
    #[regex(r":=|≔", |_| Kind::Define)]
    #[regex(r"->|=>|[→↦]|\\\[Rule\]", |_| Kind::Arrow)]
    // Sage and Magma print "Conic over Rational Field defined by ...".
    #[regex("[:∶：]|defined by|given by", |_| Kind::Colon)]
    #[regex(r#"["'“”‘’]"#, |_| Kind::Quote)]
    #[regex(r"\.\.\.|[<>!/]=|<>|\+/-|#(DIV/0!|N/A|NAME\?|NUM!|REF!|VALUE!)", |_| Kind::Other)]
    #[token("_", |_| Kind::Earlier)]
    Plain(Kind),
    #[regex(r"[\p{L}--\p{Lm}]|\$\.[0-9]")]
    NameStart,
    #[regex(r"\\[a-zA-Z]+")]
    Command,
    /// Mathematica's `\[Alpha]`.
    #[regex(r"\\\[[A-Z][a-z][a-zA-Z]+\]|\\\[(Mu|Nu|Xi|Pi)\]", priority = 1)]
    Character,
    #[regex(r"[\t\x0b\x0c\p{Zs}]+")]
    Blank,
    // Marks without width, the pieces of tall brackets (in a PDF, private characters), and spacing.
    #[regex(r"[\u{200b}\u{200e}\u{200f}\u{2060}\u{feff}\u{239b}-\u{23ad}\u{f8eb}-\u{f8fe}│]+")]
    #[regex(r"\\ *\n|\\[ ,;:!{}]|\\left(\.|\\\{)|\\right(\.|\\\})|\{\}|`")]
    #[regex(r"</?(strong|em|code|span)>|</sup>|\[/?(tex|math|latex|code)\]|&nbsp;")]
    Layout,
    /// A tag of HTML that starts or ends a line.
    #[regex(r"</?(p|div|pre|li|ul|ol|math)>|<br ?/?>")]
    LineTag,
    #[regex(r"[\n\u{85}\u{2028}\u{2029}]")]
    Newline,
    #[regex(r"\$\$?")]
    Dollar,
    #[regex(r"\\[\[(]")]
    MathStart,
    #[regex(r"\\[\])]")]
    MathEnd,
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
    #[regex("--+|—")]
    Dash,
    #[regex(r"\+-|-\+")]
    BothSigns,
    #[regex("[•◦▪‣]")]
    Bullet,
    #[regex("<-?")]
    Less,
    #[token(">")]
    Greater,
    #[regex("&&?")]
    Ampersand,
    #[token("~")]
    Tilde,
}

/// Whether `text` is the rest of `<sup>2</sup>`. A longer exponent would need brackets.
fn holds_one_digit(text: &str) -> bool {
    text.strip_prefix(|c: char| c.is_ascii_digit()).is_some_and(|rest| rest.starts_with("</sup>"))
}
