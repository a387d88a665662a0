//! Statements that give names to numbers: `n = 5`, `p := 2^61 - 1`, `a, b = 2, 3`.

use std::collections::HashSet;

use super::Statement;
use super::shapes::{holds_polynomials, is_scalar};
use crate::context::Context;
use crate::equations::expression::constant;
use crate::error::{Result, fault, quote};
use crate::lexer::token::{Kind, Token, split, trim};
use crate::spelling::{atoms, is_customary_unknown};

/// A name, and the expression for its value.
type Binding<'t, 'a> = (&'a str, &'t [Token<'a>]);

/// The statements of a text, sorted by whether they only give values to names.
pub(crate) struct Definitions<'t, 'a> {
    statements: Vec<(Statement<'t, 'a>, Vec<Binding<'t, 'a>>)>,
    names: HashSet<&'a str>,
}

impl<'t, 'a> Definitions<'t, 'a> {
    pub(crate) fn find(statements: Vec<Statement<'t, 'a>>, context: &Context) -> Self {
        let mut names = HashSet::new();
        let mut sort = |statement: Statement<'t, 'a>| {
            let mut bindings = bindings(&statement).unwrap_or_default();
            let mut new = HashSet::new();
            let is_constant = |(name, value): &Binding<'t, 'a>| {
                let is_known =
                    |n: &str| names.contains(n) || new.contains(n) || context.constants.contains(n);
                is_scalar(value, is_known) && new.insert(*name)
            };
            if bindings.iter().all(is_constant) {
                names.extend(new);
            } else {
                bindings.clear();
            }
            (statement, bindings)
        };
        let statements = statements.into_iter().map(&mut sort).collect();
        Self { statements, names }
    }

    fn others(&self) -> impl Iterator<Item = &Statement<'t, 'a>> {
        self.statements.iter().filter(|(_, bindings)| bindings.is_empty()).map(|(other, _)| other)
    }

    /// Calls `read` on the other statements, with each constant in them marked as a number.
    fn with_numbers<T>(
        &self,
        context: &mut Context,
        read: impl FnOnce(&[Statement<'_, 'a>], &mut Context) -> T,
    ) -> T {
        if self.names.is_empty() && context.constants.len() == 0 {
            return read(&self.others().copied().collect::<Vec<_>>(), context);
        }
        let mark = |token: &Token<'a>| {
            let is_constant = token.kind == Kind::Name
                && (self.names.contains(token.text) || context.constants.contains(token.text));
            Token { kind: if is_constant { Kind::Number } else { token.kind }, ..*token }
        };
        let marked: Vec<Vec<_>> =
            self.others().map(|s| s.tokens.iter().map(mark).collect()).collect();
        let pairs = self.others().zip(&marked);
        read(
            &pairs.map(|(other, tokens)| Statement { tokens, ..*other }).collect::<Vec<_>>(),
            context,
        )
    }

    /// Whether the text is made of matrices, once its constants count as numbers.
    pub(crate) fn holds_matrices(&self, context: &mut Context) -> bool {
        let others: Vec<_> = self.others().copied().collect();
        let is_unknown =
            |t: &Token<'_>| self.names.contains(t.text) && is_customary_unknown(t.text);
        if self.names.is_empty() && context.constants.len() == 0 {
            return !holds_polynomials(&others);
        }
        let has_powers = others
            .iter()
            .flat_map(|s| s.tokens.windows(2))
            .any(|p| is_unknown(&p[0]) && p[1].is_product());
        !has_powers
            && self.with_numbers(context, |marked, _| {
                marked.iter().any(Statement::is_literal)
                    || !holds_polynomials(marked) && others.iter().any(Statement::is_row)
            })
    }

    fn mentioned(&self) -> HashSet<&'a str> {
        if self.names.is_empty() {
            return HashSet::new();
        }
        let values =
            self.statements.iter().flat_map(|(_, bindings)| bindings).map(|(_, value)| *value);
        let tokens = self.others().map(|other| other.tokens).chain(values).flatten();
        tokens.map(|token| token.text).filter(|text| self.names.contains(text)).collect()
    }

    /// Defines the constants that are mentioned, and calls `read` on the statements about matrices.
    pub(crate) fn read_matrices<T>(
        mut self,
        context: &mut Context,
        read: impl FnOnce(&[Statement<'_, 'a>], &mut Context) -> Result<T>,
    ) -> Result<T> {
        self.names = self.mentioned();
        for (statement, bindings) in &mut self.statements {
            if bindings.iter().any(|(name, _)| self.names.contains(name)) {
                bindings.iter().try_for_each(|&(name, value)| define(name, value, context))?;
            } else if !bindings.is_empty()
                && statement.count(Kind::Name) == 1
                && statement.value_of.is_none()
            {
                // It is a title, which may part two matrices.
                bindings.clear();
            } else if !bindings.is_empty() {
                context.pass_over(statement.text_from(0));
            }
        }
        self.with_numbers(context, read)
    }

    /// Defines the constants that are surely assigned, and returns the other statements. Elsewhere
    /// `n = 5` may be an equation, which only the rest of the system can tell.
    pub(crate) fn into_equations(self, context: &mut Context) -> Result<Vec<Statement<'t, 'a>>> {
        let mentioned = self.mentioned();
        let (mut others, mut used) = (Vec::new(), HashSet::new());
        for (statement, bindings) in self.statements {
            let is_tuple = bindings.len() > statement.count(Kind::Equals);
            if bindings.is_empty() || !(statement.assigns || is_tuple) {
                if !mentioned.is_empty() {
                    used.extend(
                        statement.tokens.iter().map(|t| t.text).filter(|t| mentioned.contains(t)),
                    );
                }
                others.push(statement);
                continue;
            }
            for (name, value) in bindings {
                if used.contains(name) && statement.prompt.is_some() {
                    let advice =
                        "is given a value after it was used: put the value first, or leave it out";
                    return fault(name, format!("{} {advice}", quote(name)));
                } else if mentioned.contains(name)
                    || atoms(name).len() == 1
                    || statement.count(Kind::Colon) == 0
                {
                    define(name, value, context)?;
                } else {
                    context.pass_over(statement.text_from(0));
                }
            }
        }
        Ok(others)
    }
}

pub(crate) fn define<'a>(name: &'a str, value: &[Token<'a>], context: &mut Context) -> Result<()> {
    let value = constant(value, name, context)?;
    context.constants.define(name, value)
}

/// The names and values, if the statement has the shape of a definition.
fn bindings<'t, 'a>(statement: &Statement<'t, 'a>) -> Option<Vec<Binding<'t, 'a>>> {
    let tokens = trim(statement.tokens, |token| token.is_separator() || token.text == ".");
    if let Some(name) = statement.value_of {
        return Some(vec![(name, tokens)]);
    }
    let is_name = |t: &Token<'_>| t.kind == Kind::Name && !t.text.contains(',');
    if statement.is_fragment || !is_name(tokens.first()?) {
        return None;
    }
    let is_sign = |t: &Token<'_>| t.kind == Kind::Define || matches!(t.text, "=" | ":");
    let items = |tokens| split(tokens, |token| token.kind == Kind::Comma);
    let single = |item: &'t [Token<'a>]| match item {
        [name, sign, value @ ..] if is_name(name) && is_sign(sign) => Some((name.text, value)),
        _ => None,
    };
    items(tokens).map(single).collect::<Option<_>>().or_else(|| {
        let sign = tokens.iter().position(|token| token.text == "=")?;
        let (names, values) = (&tokens[..sign], &tokens[sign + 1..]);
        let bind = |(name, value): (&[Token<'a>], _)| match name {
            [name] if is_name(name) => Some((name.text, value)),
            _ => None,
        };
        let pairs = items(names).zip(items(values)).map(bind).collect::<Option<_>>();
        pairs.filter(|_| items(names).count() == items(values).count())
    })
}
