//! Gathers the matrices of a text from its literals and its runs of rows, passing over titles.

mod calls;
pub(crate) mod grid;
mod literal;
pub(crate) mod market;
mod table;

use self::grid::{Entry, Matrix, Row, cut};
use self::literal::Value;
use self::table::Line;
use crate::context::Context;
use crate::equations::expression::constant;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Kind, Token, split, trim};
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;
use crate::statements::Statement;
use crate::statements::shapes::{starts_cell, unlabelled};

struct Gatherer<'g, 'a> {
    matrices: Vec<Matrix<'a>>,
    /// Rows in brackets, and rows without, that are not yet part of a matrix.
    rows: Vec<Row<'a>>,
    lines: Vec<Line<'a>>,
    /// A cell that is no number, in the latest title, which may have been meant for a row.
    suspect: Option<&'a str>,
    context: &'g mut Context,
}

pub(crate) fn read<'a>(
    statements: &[Statement<'_, 'a>],
    context: &mut Context,
) -> Result<Vec<Matrix<'a>>> {
    let mut gatherer =
        Gatherer { matrices: vec![], rows: vec![], lines: vec![], suspect: None, context };
    for statement in statements.iter().filter(|statement| !statement.is_blank()) {
        gatherer.take(statement)?;
        // Two matrices, each with a header and a line for its size.
        if gatherer.rows.len() + gatherer.lines.len() > 2 * (limits::VARIABLES + 2) {
            return limits::too_many_statements(statement.tokens[0].text);
        }
    }
    gatherer.end_run()?;
    Ok(gatherer.matrices)
}

impl<'a> Gatherer<'_, 'a> {
    fn take(&mut self, statement: &Statement<'_, 'a>) -> Result<()> {
        let tokens = statement.tokens;
        let value = unlabelled(tokens);
        let label = tokens.len() - value.len();
        if let Some(token) = value.iter().find(|token| token.word() == Some(Word::Irrational))
            && !statement.is_prose()
        {
            return fault(token.text, format!("{} is not a rational number", quote(token.text)));
        }
        if statement.is_literal() {
            return self.take_literal(tokens);
        }
        if label == 2 && tokens[0].text.contains("][") {
            return self.take_singular_matrix(tokens[0].text, value);
        }
        let is_name = |token: &Token<'_>| token.kind == Kind::Name;
        let names = value.iter().filter(|token| is_name(token)).count();
        let numbers =
            value.iter().filter(|t| matches!(t.kind, Kind::Number | Kind::Vulgar)).count();
        let is_heading = value.iter().any(|token| token.kind == Kind::Colon);
        let is_break = |&i: &usize| value[i].is_separator() || starts_cell(value, i);
        let is_row = numbers > names.max(usize::from(label > 0))
            && (names == 0 || (0..value.len()).filter(is_break).count() > 1)
            && !statement.is_formula();
        if is_row && !is_heading && (names <= 1 || !statement.is_prose()) {
            if label > 0 && tokens[label - 1].kind != Kind::Colon || !self.rows.is_empty() {
                self.end_run()?;
            }
            // A row may start with its name, perhaps in quotes.
            let heading = match value {
                [name, next, ..] if is_name(name) && next.kind != Kind::Slash => 1,
                [open, name, _, ..] if open.kind == Kind::Quote && is_name(name) => 3,
                _ => 0,
            };
            let tabs = statement.margin.matches('\t').count();
            self.lines.push(Line { text: statement.text_from(label + heading), tabs });
            return Ok(());
        }
        self.take_title(statement)
    }

    fn take_literal(&mut self, tokens: &[Token<'a>]) -> Result<()> {
        for value in literal::read(tokens, self.context)? {
            if !self.lines.is_empty() || !matches!(value, Value::Row(_)) {
                self.end_run()?;
            }
            match value {
                Value::Number(entry) => return fault(entry.spot, "this number is in no matrix"),
                Value::Row(row) => self.rows.push(row),
                Value::Matrices(matrices) => self.matrices.extend(matrices),
            }
        }
        Ok(())
    }

    /// `matrix m[2][2] = 1, 2, 2, -3;`
    fn take_singular_matrix(&mut self, name: &'a str, value: &[Token<'a>]) -> Result<()> {
        self.end_run()?;
        let entry = |cell: &[Token<'a>]| {
            let spot = cell.first().map_or(name, |first| first.text);
            Ok(Entry { value: constant(cell, spot, self.context)?, spot })
        };
        let cells = split(trim(value, Token::is_separator), Token::is_separator);
        let entries = cells.take(limits::ENTRIES + 1).map(entry).collect::<Result<_>>()?;
        let matrix = Matrix::from_list(entries, Layout::Rows, name)?;
        if !name.ends_with(&format!("[{0}][{0}]", matrix.size())) {
            return fault(name, "this size does not fit the entries, which must fill a square");
        }
        self.matrices.push(matrix);
        Ok(())
    }

    /// Passes over a line that holds no matrix, unless it could change what the problem is.
    fn take_title(&mut self, statement: &Statement<'_, 'a>) -> Result<()> {
        let (text, value) = (statement.text_from(0), unlabelled(statement.tokens));
        let name = value.iter().find(|token| token.kind == Kind::Name);
        let is_assignment = statement.count(Kind::Equals) + statement.count(Kind::Define) > 0;
        let has_list = value.windows(3).any(|three| {
            three[0].kind == Kind::Number && three[1].is_separator() && three[2].kind != Kind::Name
        }) && value.iter().any(|token| matches!(token.text, "[" | "{"));
        // `C = Conic(M)` makes no new form.
        let is_conic = matches!(value, [conic, _, _, _] | [conic, _, _, _, _] if conic.word() == Some(Word::Conic));
        if let Some(name) =
            name.filter(|_| has_list || is_assignment && !statement.is_prose() && !is_conic)
        {
            let name_text = quote(name.text);
            return fault(name.text, format!("expected a matrix of numbers, found {name_text}"));
        }
        if is_assignment && statement.tokens[0].text.ends_with([']', ')']) {
            return fault(text, "an entry cannot be changed here: write the matrix out in full");
        }
        if statement.is_formula() && !statement.is_prose() {
            return fault(text, "give the forms all as matrices or all as polynomials");
        }
        // A word among numbers that cuts a matrix short is a faulty entry.
        let suspect = faulty_cell(statement)
            .or(name.filter(|_| value[0].kind == Kind::Number).map(|name| name.text));
        self.suspect = suspect.or(self.suspect);
        self.end_run()?;
        self.suspect = faulty_cell(statement);
        if !value.is_empty() {
            self.context.pass_over(text);
        }
        Ok(())
    }

    fn end_run(&mut self) -> Result<()> {
        let (rows, lines) = (std::mem::take(&mut self.rows), std::mem::take(&mut self.lines));
        let matrices = cut(rows).and_then(|mut matrices| {
            matrices.extend(table::read(&lines, self.context)?);
            Ok(matrices)
        });
        // What is left of two rows, such as `1,2`, may read as one number.
        let is_whole =
            matrices.as_ref().is_ok_and(|all| all.iter().all(|matrix| matrix.size() > 1));
        if let Some(cell) = self.suspect.filter(|_| !is_whole) {
            return fault(cell, format!("{} is not a number", quote(cell)));
        }
        self.matrices.extend(matrices?);
        Ok(())
    }
}

/// In a line of cells of which some are numbers, the one that is not. The first may be a heading.
fn faulty_cell<'a>(statement: &Statement<'_, 'a>) -> Option<&'a str> {
    let text = statement.text_from(0);
    let is_delimiter = |c: char| matches!(c, ',' | ';' | '\t' | '|');
    let has_delimiters = text.contains(is_delimiter);
    let cells = text.split(|c: char| if has_delimiters { is_delimiter(c) } else { c == ' ' });
    let cells = cells.map(|cell| cell.trim_matches([' ', '"'])).filter(|cell| !cell.is_empty());
    let is_number =
        |cell: &&str| !cell.contains(char::is_alphabetic) && cell.contains(char::is_numeric);
    let numbers = cells.clone().filter(is_number).count();
    let faulty = cells.clone().skip(1).chain(cells.take(1)).find(|cell| !is_number(cell));
    faulty.filter(|_| numbers > usize::from(!has_delimiters))
}
