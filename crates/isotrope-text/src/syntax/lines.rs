//! Cuts a text into lines, and groups those of a session into commands with their printouts.

use isotrope_control::checkpoint;

use crate::error::{Result, offset};
use crate::lexer::prompts::{Prompt, prompt};
use crate::lexer::token::{Gap, Kind, Token, has, has_algebra, outer, span, starts_cell};
use crate::lexer::vocabulary::Word;
use crate::{Dialect, limits};

/// A line, or the part of one up to a semicolon. Brackets carry it over line ends.
#[derive(Clone, Copy)]
pub(crate) struct Line<'t, 'a> {
    pub(crate) tokens: &'t [Token<'a>],
    /// The text before the first token on its line.
    pub(crate) margin: &'a str,
    pub(crate) prompt: Option<Prompt>,
    /// Whether a prompt for a command has come since the line before.
    follows_prompt: bool,
    /// Whether it had a number or a bullet before it.
    pub(crate) is_marked: bool,
}

/// A command and what follows it up to the next prompt. A text without prompts is all `printed`.
#[derive(Default)]
pub(crate) struct Exchange<'t, 'a> {
    pub(crate) typed: Vec<Line<'t, 'a>>,
    pub(crate) printed: Vec<Line<'t, 'a>>,
}

pub(crate) fn cut<'t, 'a>(source: &'a str, tokens: &'t [Token<'a>]) -> Result<Vec<Line<'t, 'a>>> {
    let starts: Vec<usize> =
        outer(tokens).filter(|&i| i == 0 || tokens[i].gap >= Gap::Line).collect();
    let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
    let mut lines = Vec::new();
    let mut previous_end = 0;
    for mut rest in starts.iter().zip(ends).map(|(&start, end)| &tokens[start..end]) {
        checkpoint();
        let text = span(source, rest);
        let between = source.get(previous_end..offset(source, text)).unwrap_or_default();
        let mut line = Line::after(between.split('\n').skip(usize::from(previous_end > 0)));
        previous_end = offset(source, text) + text.len();
        // In a bare row of a table, semicolons separate cells.
        let is_code = |t: &Token<'_>| {
            t.is_open() || matches!(t.kind, Kind::Equals | Kind::Define) || t.text == "$"
        };
        let has_statements = line.is_typed() || rest.iter().any(is_code) || has_algebra(rest);
        while !rest.is_empty() {
            let end = outer(rest).find(|&i| has_statements && rest[i].kind == Kind::Semicolon);
            (line.tokens, rest) = rest.split_at(end.map_or(rest.len(), |i| i + 1));
            if lines.len() == limits::STATEMENTS {
                return limits::too_many_statements(line.tokens[0].text);
            }
            lines.push(line);
            line.follows_prompt = false;
        }
    }
    Ok(lines)
}

/// A command goes on after an operator. In Maxima, and after the prompt `>` that Magma repeats on
/// every line, it goes on until it is closed.
pub(crate) fn exchanges<'t, 'a>(lines: &[Line<'t, 'a>], dialect: Dialect) -> Vec<Exchange<'t, 'a>> {
    let mut exchanges = Vec::new();
    let mut current = Exchange::default();
    for &line in lines.iter().filter(|line| !line.tokens.is_empty()) {
        let waits_for_end = match line.prompt {
            None => dialect == Dialect::Maxima,
            Some(prompt) => prompt == Prompt::Command && line.margin.trim() == ">",
        };
        let goes_on = current.printed.is_empty()
            && line.prompt != Some(Prompt::Output)
            && current.typed.last().is_some_and(|last| {
                last.ends_in_operator() || waits_for_end && !is_closed(last.tokens)
            });
        if line.follows_prompt && !goes_on {
            exchanges.push(std::mem::take(&mut current));
        }
        if goes_on || line.is_typed() {
            current.typed.push(line);
        } else {
            current.printed.push(line);
        }
    }
    exchanges.push(current);
    exchanges
}

/// Whether a separator ends the tokens, or a colon as in Maple.
pub(super) fn is_closed(tokens: &[Token<'_>]) -> bool {
    tokens.last().is_some_and(|last| last.is_separator() || last.kind == Kind::Colon)
}

/// How many tokens make a leading `Q =`, `Q :=` or `Q:`.
pub(crate) fn label_length(tokens: &[Token<'_>]) -> usize {
    match tokens {
        [name, sign, ..] if name.kind == Kind::Name && sign.text != "==" => {
            2 * usize::from(matches!(sign.kind, Kind::Equals | Kind::Define | Kind::Colon))
        }
        _ => 0,
    }
}

/// Whether a separator, a bar or white space parts two entries.
pub(crate) fn has_cells(tokens: &[Token<'_>]) -> bool {
    let is_mark = |token: &Token<'_>| token.is_separator() || token.text == "|";
    let end = tokens.iter().rposition(|token| !is_mark(token)).unwrap_or(0);
    (1..=end).any(|i| is_mark(&tokens[i]) || starts_cell(tokens, i))
}

impl<'a> Line<'_, 'a> {
    /// A line with no tokens yet, after these pieces of text. Only a label of output reaches past
    /// its own line.
    fn after(pieces: impl Iterator<Item = &'a str>) -> Self {
        let mut line =
            Self { tokens: &[], margin: "", prompt: None, follows_prompt: false, is_marked: false };
        for mut piece in pieces {
            line.margin = piece;
            line.prompt = line.prompt.filter(|&last| last == Prompt::Output);
            while let Some((found, _, length)) = prompt(piece) {
                line.follows_prompt |= found == Prompt::Command;
                line.prompt = Some(found);
                piece = &piece[length..];
            }
        }
        line
    }

    pub(crate) fn indent(&self) -> usize {
        self.margin.chars().count()
    }

    fn is_typed(&self) -> bool {
        self.prompt.is_some_and(|prompt| prompt != Prompt::Output)
    }

    pub(super) fn ends_in_operator(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_operator)
    }

    /// The cells, if it is a row of a table: numbers without brackets, perhaps after a name.
    pub(crate) fn row(&self) -> Option<&[Token<'a>]> {
        let label = label_length(self.tokens);
        let cells = match &self.tokens[label..] {
            [open, name, _, rest @ ..] if open.kind == Kind::Quote && name.is_variable() => rest,
            [name, rest @ ..]
                if name.is_variable()
                    && rest.first().is_some_and(|next| {
                        !next.is_operator() || starts_cell(self.tokens, label + 1)
                    }) =>
            {
                rest
            }
            [bar, name, rest @ ..] if bar.text == "|" && name.is_variable() => rest,
            cells => cells,
        };
        let is_entry = |t: &Token<'_>| t.is_numeral() || t.word() == Some(Word::Irrational);
        let is_foreign =
            |t: &Token<'_>| t.is_open() || t.text == "\\p" || t.is_lettered() && !is_entry(t);
        let is_named = cells.len() < self.tokens.len();
        let is_row = cells.iter().any(is_entry)
            && !cells.iter().any(is_foreign)
            && ![Kind::Equals, Kind::Define, Kind::Colon].iter().any(|&kind| has(cells, kind))
            && (has_cells(cells) || !is_named && !self.is_typed());
        // `n = 2^61 -1` is one number.
        let is_sum = label > 0 && has(cells, Kind::Caret) && !cells.iter().any(Token::is_separator);
        (is_row && !is_sum).then_some(cells)
    }
}

/// In a line of cells of which some are numbers, the one that is not. The first may be a heading.
pub(crate) fn faulty_cell(text: &str) -> Option<&str> {
    let is_delimiter = |c: char| matches!(c, ',' | ';' | '\t' | '|');
    let has_delimiters = text.contains(is_delimiter);
    let cells = text.split(|c: char| if has_delimiters { is_delimiter(c) } else { c == ' ' });
    let cells = cells.map(|cell| cell.trim_matches([' ', '"'])).filter(|cell| !cell.is_empty());
    let is_number =
        |cell: &&str| !cell.contains(char::is_alphabetic) && cell.contains(char::is_numeric);
    // `Matrix 1` is a title.
    let skipped =
        usize::from(!has_delimiters && !cells.clone().next().is_some_and(|c| is_number(&c)));
    if cells.clone().filter(is_number).count() <= skipped {
        return None;
    }
    cells.clone().skip(1).chain(cells.take(1)).find(|cell| !is_number(cell))
}
