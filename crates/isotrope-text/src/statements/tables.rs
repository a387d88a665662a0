//! Gathers the rows of a table, and of a matrix that is printed with brackets around each row.

use super::classifier::Classifier;
use super::{Role, Statement};
use crate::error::Result;
use crate::lexer::token::{Bracket, Kind, Token, span, split, trim};
use crate::lexer::vocabulary::{Layout, Word};
use crate::limits;
use crate::syntax::joining::Passage;
use crate::syntax::lines::{Line, faulty_cell, has_cells, label_length};

use crate::syntax::tree::{List, Node, Separator, Syntax, Table, TableRow};

impl<'a> Classifier<'_, 'a> {
    /// Takes the run of rows that starts at `passages[start]`, and returns where it ends.
    pub(super) fn table(&mut self, passages: &[Passage<'_, 'a>], start: usize) -> Result<usize> {
        let is_named =
            |p: &Passage<'_, '_>| label_length(&p.tokens) > 0 && p.tokens[1].kind != Kind::Colon;
        let more = passages[start + 1..].iter().take_while(|p| p.is_row && !is_named(p)).count();
        let end = start + 1 + more;
        // Two matrices, each with a header and a line for its size.
        if let Some(passage) = passages[start..end].get(2 * (limits::VARIABLES + 2)) {
            return limits::too_many_statements(passage.tokens[0].text);
        }
        let first = &passages[start].tokens;
        let spot = first[0].text;
        self.has_content = true;

        let role = Role::States { is_bare: false };
        if spot.contains("][") {
            return self.push(role, self.singular_matrix(spot, &first[2..])?).map(|()| start + 1);
        }
        let line = |passage: &Passage<'_, 'a>| TableRow {
            text: span(self.text, passage.first.row().unwrap_or_default()),
            tabs: passage.first.margin.matches('\t').count(),
        };
        // A title may have been meant for a row.
        let neighbours = [passages.get(end), passages[..start].last()].into_iter().flatten();
        let mut titles = neighbours.filter(|passage| !passage.is_row);
        let suspect = titles.find_map(|title| faulty_cell(span(self.text, &title.tokens)));
        let table = Table { lines: passages[start..end].iter().map(line).collect(), suspect };
        self.push(role, Node::new(spot, Syntax::Table(table.into()))).map(|()| end)
    }

    /// `matrix m[2][2] = 1, 2, 2, -3;` as the call `matrix(2, 2, [1, 2, 2, -3])`.
    fn singular_matrix(&self, name: &'a str, value: &[Token<'a>]) -> Result<Node<'a>> {
        let sizes = name.split(['[', ']']).skip(1).filter(|size| !size.is_empty());
        let mut arguments: Vec<_> = sizes.map(|size| Node::new(size, Syntax::Number)).collect();
        let mut list = List { bracket: Some(Bracket::Square), ..List::default() };
        for entry in split(trim(value, Token::is_separator), Token::is_separator) {
            list.push(self.parse(entry, name)?);
        }
        arguments.push(Node::new(name, Syntax::List(list.into())));
        Ok(Node::new(name, Syntax::Call(Some(Word::Matrix(Layout::Rows)), arguments.into())))
    }

    /// The number that a printout consists of, unless it is the first row of a table.
    pub(super) fn lone_number(&self, lines: &[Line<'_, 'a>]) -> Option<Node<'a>> {
        let (first, rest) = lines.split_first()?;
        let goes_on =
            rest.first().is_some_and(|next| next.row().is_some() || next.tokens[0].is_operator());
        if goes_on || first.row().is_none_or(has_cells) {
            return None;
        }
        self.parse(first.tokens, "").ok()
    }

    /// Puts `tree` under the row before it, if it is a row. Otherwise gives it back.
    pub(super) fn stack(&mut self, tree: Node<'a>) -> Option<Node<'a>> {
        let goes_under = self.follows_row && self.is_row(&tree);
        let last = self.script.statements.last_mut().filter(|_| goes_under);
        let Some(Statement { tree: above, .. }) = last else { return Some(tree) };
        match &mut above.syntax {
            Syntax::List(rows) if rows.bracket.is_none() => rows.push(tree),
            _ => {
                let first = std::mem::replace(above, Node::new(tree.spot, Syntax::Hidden));
                *above = Node::gather(vec![first, tree])?;
            }
        }
        None
    }

    pub(super) fn is_row(&self, tree: &Node<'_>) -> bool {
        let is_flat = |list: &List<'_>| {
            list.bracket.is_some_and(|bracket| bracket != Bracket::Angle)
                && list.items.iter().all(|item| item.separator != Separator::Semicolon)
        };
        matches!(&tree.syntax, Syntax::List(list) if is_flat(list))
            && tree.children().all(|entry| self.script.is_scalar(entry))
    }
}
