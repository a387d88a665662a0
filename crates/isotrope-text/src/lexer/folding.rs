//! Keeps a long sum from filling memory with tokens.
//!
//! A token takes 24 bytes, for as little as one of text. So a long run of plain terms within a sum
//! is folded into `+` and one token of [`Kind::Terms`], whose text is split again when it is needed.
//! A run holds only arithmetic, and only line breaks that surely continue the sum, so nothing that
//! decides what a statement is lies hidden in it.

use super::Lexer;
use super::token::{Bracket, Gap, Kind, Token, span};
use super::vocabulary::Word;
use crate::Dialect;
use crate::error::{Result, offset};

/// The fewest tokens that are folded. So many still fit the processor's cache when unfolded.
const LONG_RUN: usize = 4096;

/// The fewest names in a folded run. A row of a table, such as `1 -2 -3`, has none.
const NAMES: usize = 64;

/// After this many lines in a row that start with one sign at one indentation, the next such line
/// is joined to them unseen: those lines already show how the sum is wrapped.
const HABIT: usize = 3;

#[derive(Default)]
pub(super) struct Folder {
    run: Option<Run>,
    /// The indentation of the latest lines that started with a sign.
    indent: usize,
    /// How many of them started with a minus, and how many there are.
    minus_lines: usize,
    signed_lines: usize,
}

/// Terms that start at a sign.
struct Run {
    start: usize,
    depth: usize,
    lines: usize,
    names: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn end_foldable_run(&mut self) {
        if let Some(folder) = &mut self.folder {
            folder.run = None;
        }
    }

    /// Takes account of the token that comes next, and folds the run that it ends, if that is long.
    pub(super) fn fold_before(&mut self, next: &mut Token<'a>) {
        let Some(folder) = &mut self.folder else { return };
        let (list, depth) = (&mut self.tokens.list, self.open.len());
        let follows_operand = list.last().is_some_and(Token::ends_operand);
        let source = self.raw.source();
        let continues = match next.gap {
            Gap::None | Gap::Space => true,
            _ if list.last().is_some_and(Token::is_operator) => true,
            _ if depth > 0 => next.is_sign(),
            _ => folder.is_habitual(next, &source[..offset(source, next.text)]),
        };
        let is_within = |run: &Run| depth > run.depth || !matches!(next.kind, Kind::Close(_));
        if !is_arithmetic(next) {
            *folder = Folder::default();
            return;
        }
        if !(continues && folder.run.as_ref().is_none_or(is_within)) {
            folder.run = None;
            return;
        }
        let starts_term = next.is_sign() && follows_operand;
        match &mut folder.run {
            Some(run) if starts_term && depth == run.depth => {
                if list.len() - run.start < LONG_RUN || run.names < NAMES {
                    return;
                }
                let (first, text) = (list[run.start], span(source, &list[run.start..]));
                list.truncate(run.start);
                list.push(Token { kind: Kind::Plus, ..first });
                list.push(Token { kind: Kind::Terms, gap: Gap::None, text, ..first });
                self.lines = run.lines;
                next.gap = next.gap.min(Gap::Space);
            }
            // A bracket within a term may itself hold the long sum.
            Some(run) if !starts_term || list.len() - run.start < 2 * LONG_RUN => {
                run.names += usize::from(next.kind == Kind::Name);
                return;
            }
            _ if !starts_term || self.latex.in_matrix => return,
            _ => {}
        }
        folder.run = Some(Run { start: list.len(), depth, lines: self.lines, names: 0 });
    }
}

impl Folder {
    /// Records a line that starts with `first`, and tells whether it goes on as those before did.
    fn is_habitual(&mut self, first: &Token<'_>, before: &str) -> bool {
        let indent = before.len() - before.trim_end_matches([' ', '\t']).len();
        if !first.is_sign() || first.gap == Gap::Paragraph || indent != self.indent {
            (self.indent, self.minus_lines, self.signed_lines) = (indent, 0, 0);
            return false;
        }
        self.signed_lines += 1;
        self.minus_lines += usize::from(first.kind == Kind::Minus);
        let like_lines =
            if first.kind == Kind::Minus { self.minus_lines } else { self.signed_lines };
        like_lines > HABIT
    }
}

fn is_arithmetic(token: &Token<'_>) -> bool {
    use Kind::{Caret, Close, Frac, Minus, Name, Number, Open, Plus, Slash, Superscript, Times};
    match token.kind {
        Number | Plus | Minus | Times | Slash | Caret | Superscript | Frac => true,
        Name => matches!(token.word(), None | Some(Word::Number)),
        Open(bracket) | Close(bracket) => matches!(bracket, Bracket::Round | Bracket::Curly),
        _ => false,
    }
}

/// The tokens that were folded into `terms`. They start with a sign.
pub(crate) fn unfold(terms: &str) -> Result<Vec<Token<'_>>> {
    isotrope_control::checkpoint();
    // A run has no comments, and any `//` in it divides exactly.
    let mut lexer = Lexer::new(terms, Dialect::Julia);
    // Every line break in a run only wraps it.
    lexer.latex.in_display = true;
    Ok(lexer.finish()?.list)
}
