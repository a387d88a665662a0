//! Gathers the matrices of a text from its literals and its runs of rows, passing over titles.

pub(crate) mod grid;
mod literal;
mod table;

use crate::error::{Fault, Result, fault, quote};
use crate::lexer::token::{Kind, Token};
use crate::lexer::vocabulary::Word;
use crate::matrices::grid::{Matrix, Row, cut};
use crate::matrices::literal::Value;
use crate::matrices::table::Line;
use crate::number::Budget;
use crate::statement::{Statement, starts_cell, unlabelled};

struct Gatherer<'g, 'a> {
    matrices: Vec<Matrix<'a>>,
    /// Rows in brackets, and rows without, that are not yet part of a matrix.
    rows: Vec<Row<'a>>,
    lines: Vec<Line<'a>>,
    budget: &'g mut Budget,
    notes: &'g mut Vec<Fault>,
}

pub(crate) fn read<'a>(
    statements: &[Statement<'_, 'a>],
    budget: &mut Budget,
    notes: &mut Vec<Fault>,
) -> Result<Vec<Matrix<'a>>> {
    let mut gatherer = Gatherer { matrices: vec![], rows: vec![], lines: vec![], budget, notes };
    for statement in statements.iter().filter(|statement| !statement.is_blank()) {
        gatherer.take(statement)?;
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
                [name, ..] if is_name(name) => 1,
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
        for value in literal::read(tokens, self.budget)? {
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

    /// Passes over a line that holds no matrix, unless it could change what the problem is.
    fn take_title(&mut self, statement: &Statement<'_, 'a>) -> Result<()> {
        let (text, value) = (statement.text_from(0), unlabelled(statement.tokens));
        let name = value.iter().find(|token| token.kind == Kind::Name);
        let is_assignment = statement.count(Kind::Equals) + statement.count(Kind::Define) > 0;
        let has_list = value.windows(3).any(|three| {
            three[0].kind == Kind::Number && three[1].is_separator() && three[2].kind != Kind::Name
        }) && value.iter().any(|token| matches!(token.text, "[" | "{"));
        if let Some(name) = name.filter(|_| has_list || is_assignment && !statement.is_prose()) {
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
        self.end_run().map_err(|fault| match name {
            Some(name) if value[0].kind == Kind::Number => {
                Fault::new(name.text, format!("{} is not a number", quote(name.text)))
            }
            _ => fault,
        })?;
        if !value.is_empty() {
            self.notes.push(Fault::new(text, format!("{} was passed over", quote(text))));
        }
        Ok(())
    }

    fn end_run(&mut self) -> Result<()> {
        self.matrices.extend(cut(std::mem::take(&mut self.rows))?);
        let lines = std::mem::take(&mut self.lines);
        self.matrices.extend(table::read(&lines, self.budget)?);
        Ok(())
    }
}
