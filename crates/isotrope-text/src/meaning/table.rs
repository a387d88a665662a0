//! Rows without brackets, as spreadsheets and numerical programs write them.
//!
//! The delimiter is the first that cuts the rows into square matrices. Whether `,` or `.` marks
//! decimals is decided once for the whole table.

use isotrope_control::checkpoint;

use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::tokenize;
use crate::lexer::vocabulary::{Word, word};
use crate::matrices::grid::{Entry, Matrix, Row, cut};
use crate::syntax::tree::{Table, TableRow};
use crate::{Dialect, limits};

/// The most cells in a row: two matrices side by side, with room for margins.
const CELLS: usize = 3 * limits::VARIABLES;

#[derive(Clone, Copy, PartialEq)]
enum Delimiter {
    Char(char),
    /// A comma and a space, so that `1,5, 2` has two cells.
    SpacedComma,
    Blank,
    /// Commas or blanks, in any mixture.
    Loose,
}

impl<'a> Table<'a> {
    pub(crate) fn read(&self, context: &mut Context) -> Result<Vec<Matrix<'a>>> {
        let mut lines = self.lines.clone();
        // One line such as `1, 0; 0, -1` holds a whole matrix.
        if let [TableRow { text, .. }] = lines[..]
            && text.trim_end_matches(';').contains(';')
            && text.contains([',', ' '])
        {
            let rows = text.split(';').map(|text| TableRow { text: text.trim(), tabs: 0 });
            lines = rows.filter(|row| !row.text.is_empty()).take(CELLS + 1).collect();
        }
        if let Some(line) = lines.get(CELLS) {
            return limits::too_many_variables(line.text);
        }
        let matrices = delimiter(&lines).and_then(|delimiter| matrices(&lines, delimiter, context));
        // What is left of two rows, such as `1,2`, may read as one number.
        let is_whole = matrices.as_ref().is_ok_and(|all| all.iter().all(|m| m.size() > 1));
        match self.suspect {
            Some(cell) if !is_whole => fault(cell, "{} is not a number"),
            _ => matrices,
        }
    }
}

fn delimiter(lines: &[TableRow<'_>]) -> Result<Delimiter> {
    let has = |c: char| lines.iter().any(|line| line.text.trim_end_matches(c).contains(c));
    if let Some(line) = lines.iter().find(|line| line.tabs != lines[0].tabs).filter(|_| has('\t')) {
        return empty_cell(line.text);
    }
    let mut choices: Vec<_> =
        [';', '|', '&', '\t'].into_iter().filter(|&c| has(c)).map(Delimiter::Char).collect();
    if choices.is_empty() && has(',') {
        choices = vec![Delimiter::Char(','), Delimiter::SpacedComma, Delimiter::Blank];
    }
    if !(has(';') || has('\t') && has(',')) {
        choices.push(Delimiter::Loose);
    }
    // A space within a cell can only group digits, or surround a slash.
    let is_two = |cell: &&str| {
        let whole = cell.split(['.', ',']).next().unwrap_or(cell);
        cell.contains(' ') && !cell.contains(" /") && !is_grouped(whole, ' ')
    };
    let makes_squares = |&delimiter: &Delimiter| {
        let rows = lines.iter().map(|line| cells(line.text, delimiter));
        let width = |row: Vec<&str>| match row.iter().any(is_two) {
            true => 0,
            false => row.iter().filter(|cell| !cell.is_empty()).count(),
        };
        // A line before the rows may give their number.
        let widths = Vec::from_iter(rows.map(width).skip_while(|&n| n == 1 && lines.len() > 2));
        let n = widths.first().copied().unwrap_or(0);
        n > 1 && widths.iter().all(|&m| m == n) && (widths.len() % n == 0 || 2 * widths.len() == n)
    };
    if let [only] = choices[..] {
        return Ok(only);
    }
    Ok(choices.iter().copied().find(makes_squares).unwrap_or(choices[0]))
}

fn empty_cell<T>(spot: &str) -> Result<T> {
    fault(spot, "this row has an empty cell: write 0 for a zero entry")
}

fn matrices<'a>(
    lines: &[TableRow<'a>],
    delimiter: Delimiter,
    context: &mut Context,
) -> Result<Vec<Matrix<'a>>> {
    let mut table: Vec<Vec<&str>> = lines.iter().map(|line| cells(line.text, delimiter)).collect();
    if let Some(cell) = table.iter().find_map(|row| row.get(CELLS)) {
        return limits::too_many_variables(cell);
    }
    let is_indexed = drop_indices(&mut table);
    if is_indexed {
        context.note(lines[0].text, "this row and the first column were read as indices");
    }
    let lines = &lines[usize::from(is_indexed)..];
    let is_margin = |cell: &&&str| cell.is_empty();
    let margin = table.iter().map(|row| row.iter().take_while(is_margin).count()).min();
    let mark = decimal_mark(table.iter().flatten().copied(), delimiter)?;
    let trimmed = table.iter().map(|row| {
        let end = row.len() - row.iter().rev().take_while(is_margin).count();
        row.get(margin.unwrap_or(0)..end).unwrap_or_default()
    });
    let trimmed: Vec<&[&str]> = trimmed.collect();
    let mut rows = Vec::new();
    for (line, row) in lines.iter().cycle().zip(side_by_side(&trimmed).unwrap_or(trimmed)) {
        checkpoint();
        let entries = row.iter().map(|cell| entry(cell, mark, delimiter, context));
        rows.push(Row::new(entries.collect::<Result<_>>()?, line.text));
    }
    cut(rows)
}

/// Drops the numbered header and first column that a data frame is saved with, if they are there.
fn drop_indices(table: &mut Vec<Vec<&str>>) -> bool {
    let [header, rows @ ..] = &table[..] else { return false };
    let indices = || rows.iter().map(|row| &row[0]);
    let counts_from =
        |first| indices().zip(first..).all(|(index, k): (_, usize)| index.parse() == Ok(k));
    let is_indexed = rows.len() > 1
        && header.iter().eq([&""].into_iter().chain(indices()))
        && (counts_from(0) || counts_from(1));
    if is_indexed {
        table.remove(0);
        table.iter_mut().for_each(|row| row[0] = &row[0][..0]);
    }
    is_indexed
}

/// The rows of two square matrices, if they stand side by side with empty columns between them.
fn side_by_side<'r, 'a>(rows: &[&'r [&'a str]]) -> Option<Vec<&'r [&'a str]>> {
    let n = rows.len();
    let has_gap = |row: &&[&str]| row.len() > 2 * n && row[n..row.len() - n].concat().is_empty();
    let halves =
        rows.iter().map(|row| &row[..n]).chain(rows.iter().map(|row| &row[row.len() - n..]));
    (n > 1 && rows.iter().all(has_gap)).then(|| halves.collect())
}

/// Splits a row outside its double quotes, and trims each cell.
fn cells(text: &str, delimiter: Delimiter) -> Vec<&str> {
    let text = if delimiter == Delimiter::Char(';') { text } else { text.trim_end_matches(';') };
    let (mut cells, mut start, mut quoted) = (Vec::new(), 0, false);
    for (i, c) in text.char_indices() {
        if cells.len() > CELLS {
            break;
        }
        quoted ^= c == '"';
        let splits = match delimiter {
            Delimiter::Char(wanted) => c == wanted,
            Delimiter::SpacedComma => c == ',' && text[i + 1..].starts_with(' '),
            Delimiter::Blank => c.is_whitespace(),
            Delimiter::Loose => c.is_whitespace() || c == ',',
        };
        if splits && !quoted {
            let cell = &text[std::mem::replace(&mut start, i + c.len_utf8())..i];
            let follows_comma = text[..i].ends_with(',') || i == 0;
            let is_run = matches!(delimiter, Delimiter::Blank | Delimiter::Loose)
                && !(c == ',' && follows_comma);
            if !(cell.is_empty() && is_run) {
                cells.push(cell);
            }
        }
    }
    cells.push(&text[start..]);
    let is_padding =
        |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '=' | '$' | '\u{feff}');
    cells.into_iter().map(|cell| cell.trim_matches(is_padding)).collect()
}

/// Whether `whole` is digits grouped in threes by `mark`, like `-1,234,567`.
fn is_grouped(whole: &str, mark: char) -> bool {
    let mut groups = whole.trim_start_matches(['-', '+', '−']).split(mark);
    let has_digits = |group: &str, least| {
        (least..=3).contains(&group.len()) && group.bytes().all(|b| b.is_ascii_digit())
    };
    whole.contains(mark)
        && groups.next().is_some_and(|first| has_digits(first, 1) && !first.starts_with('0'))
        && groups.all(|group| has_digits(group, 3))
}

/// The decimal mark that the cells show. Between semicolons, a point may group digits.
fn decimal_mark<'a>(cells: impl Iterator<Item = &'a str>, delimiter: Delimiter) -> Result<char> {
    let mut unclear = None;
    for cell in cells {
        let Some(last) = cell.rfind(['.', ',']) else { continue };
        let (mark, other) = if cell[last..].starts_with('.') { ('.', ',') } else { (',', '.') };
        if !is_grouped(cell, mark) {
            return Ok(mark);
        } else if cell.matches(mark).count() > 1 {
            return Ok(other);
        } else if unclear.is_none() || mark == ',' {
            unclear = Some(cell);
        }
    }
    match unclear {
        Some(cell) if cell.contains(',') || delimiter == Delimiter::Char(';') => {
            let [whole, decimal] = ["", "."].map(|mark| cell.replace([',', '.'], mark));
            let message = format!("it is unclear whether `{cell}` is {whole} or {decimal}0");
            fault(cell, message + ": write one of those")
        }

        _ => Ok('.'),
    }
}

fn entry<'a>(
    spot: &'a str,
    mark: char,
    delimiter: Delimiter,
    context: &mut Context,
) -> Result<Entry<'a>> {
    let is_plain = |b: u8| b.is_ascii_digit() || b == b'-' || b == b'/' || b == b'.' && mark == '.';
    let value = if spot.is_empty() {
        return empty_cell(spot);
    } else if spot.bytes().all(is_plain) {
        context.meter.fraction(spot, spot)?
    } else if spot.contains(['^', '*', '½', '⅓', '⅔', '¼', '¾']) {
        super::number(&tokenize(spot, Dialect::Plain)?.list, spot, context)?
    } else if word(spot) == Some(Word::Irrational) {
        return fault(spot, "{} is not a rational number");
    } else {
        let (whole, places) = spot.split_at(spot.find(mark).unwrap_or(spot.len()));
        let space = if delimiter == Delimiter::Char(',') { '\'' } else { ' ' };
        let groupers = ['.', ',', '\'', '’', '_', '\u{a0}', '\u{202f}', '\u{2009}', space];
        let whole = match groupers.into_iter().find(|&c| is_grouped(whole, c)) {
            Some(grouper) => whole.replace(grouper, ""),
            None if mark == ',' && whole.contains('.') => {
                return fault(spot, quote(spot) + " has a decimal point, others a comma");
            }
            None => whole.to_owned(),
        };
        let plain = (whole + &places.replacen(mark, ".", 1)).replace(['−', '–', '‐', '‑'], "-");
        context.meter.fraction(&plain, spot)?
    };
    Ok(Entry { value, spot })
}
