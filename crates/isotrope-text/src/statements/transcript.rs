//! A pasted session: each command, with what the system printed after it.
//!
//! A form counts whether it was typed or printed. What was printed in answer to another question,
//! such as a determinant or a solution, does not.

use std::collections::HashMap;

use super::commands::{
    asks_for_printout, assigned_name, has_question, has_unknown_call, is_question, unless_inquiry,
    value,
};
use super::shapes::{is_algebra, is_scalar};
use super::{Statement, two_dimensional};
use crate::context::Context;
use crate::error::quote;
use crate::lexer::prompts::Prompt;
use crate::lexer::token::{Kind, Token, outer};
use crate::lexer::vocabulary::Word;

#[derive(Clone, Copy, PartialEq)]
enum Command {
    /// It writes out a form or a number.
    States,
    /// It asks for the value of a name.
    Prints,
    /// Only the printout shows its value, which may be a form.
    Computes,
    /// It asks something about forms that are already given.
    Asks,
}

struct Session<'t, 'a, 'c> {
    /// Each statement, with the assignment that it shows: a name and its count.
    kept: Vec<(Statement<'t, 'a>, Option<(&'a str, usize)>)>,
    /// The names of forms, and how often each has been assigned.
    forms: HashMap<&'a str, usize>,
    /// Whether a matrix has been typed.
    has_matrix: bool,
    context: &'c mut Context,
}

pub(super) fn sift<'t, 'a>(
    statements: &[Statement<'t, 'a>],
    context: &mut Context,
) -> Vec<Statement<'t, 'a>> {
    let mut session =
        Session { kept: Vec::new(), forms: HashMap::new(), has_matrix: false, context };
    for exchange in statements.chunk_by(|a, b| a.exchange == b.exchange) {
        let (typed, printed) = exchange.split_at(typed_length(exchange));
        session.take(typed, printed);
    }
    let is_current = |(name, count): (&str, usize)| session.forms.get(name) == Some(&count);
    let current = session.kept.iter().filter(|(_, owner)| owner.is_none_or(is_current));
    current.map(|(statement, _)| *statement).collect()
}

/// A command goes on over lines without a prompt after an operator, and in Maxima up to its `;`.
fn typed_length(exchange: &[Statement<'_, '_>]) -> usize {
    let Some(last) = exchange.iter().rposition(Statement::is_typed) else { return 0 };
    let mut onward = exchange[last..].iter();
    let more = if exchange[0].prompt == Some(Prompt::MaximaCommand) {
        onward.position(Statement::is_closed)
    } else {
        onward.position(|statement| !statement.ends_in_operator())
    };
    last + 1 + more.unwrap_or(0)
}

impl<'t, 'a> Session<'t, 'a, '_> {
    fn take(&mut self, typed: &[Statement<'t, 'a>], printed: &[Statement<'t, 'a>]) {
        let (mut last, mut owner) = (None, None);
        for statement in typed {
            let command = self.command(statement, printed);
            let name = assigned_name(statement);
            if name.is_some() || !statement.is_fragment {
                let is_form = command != Command::Asks && !is_scalar(value(statement), |_| false);
                owner = name.filter(|_| is_form).map(|name| self.assign(name));
            }
            match command {
                Command::States => self.kept.extend(unless_inquiry(*statement).map(|s| (s, owner))),
                Command::Prints => {}
                Command::Asks if name.is_none() && is_question(value(statement)) => {}
                Command::Asks | Command::Computes => self.context.pass_over(statement.text_from(0)),
            }
            self.has_matrix |= command == Command::States
                && unless_inquiry(*statement).is_some_and(|s| s.is_literal());
            last = Some((command, statement));
        }
        match last {
            Some((command, typed)) => self.take_printout(command, typed, owner, printed),
            None => {
                // A system's banner comes before the first prompt.
                let is_banner = |s: &&Statement<'_, '_>| {
                    s.exchange == 0
                        && s.is_prose()
                        && !s.tokens.windows(2).any(is_algebra)
                        && s.count(Kind::Slash) > 0
                };
                for statement in printed {
                    if is_banner(&statement) {
                        self.context.pass_over(statement.text_from(0));
                    } else {
                        self.kept.push((*statement, None));
                    }
                }
            }
        }
    }

    fn assign(&mut self, name: &'a str) -> (&'a str, usize) {
        let count = self.forms.entry(name).or_default();
        *count += 1;
        if *count == 2 {
            let note =
                format!("{} is assigned again, and only its last value was read", quote(name));
            self.context.note(name, note);
        }
        (name, *count)
    }

    fn is_form(&self, token: &Token<'_>) -> bool {
        token.kind == Kind::Earlier
            || token.kind == Kind::Name
                && token.text.split('.').next().is_some_and(|name| self.forms.contains_key(name))
    }

    fn command(&self, statement: &Statement<'_, '_>, printed: &[Statement<'_, '_>]) -> Command {
        let value = value(statement);
        let is_assignment =
            value.len() + usize::from(statement.is_closed()) < statement.tokens.len();
        let mentions_form = value.iter().any(|token| self.is_form(token));
        let recalls = value.iter().any(|token| token.kind == Kind::Earlier);
        let builds_system = outer(value).any(|i| value[i].kind == Kind::Equals)
            || value.iter().any(|token| {
                matches!(
                    token.word(),
                    Some(Word::System | Word::Conic | Word::WithUnknowns | Word::Equation)
                )
            });
        match () {
            () if statement.is_fragment => Command::States,
            () if is_question(value) => Command::Asks,
            () if recalls && !printed.is_empty() && (is_assignment || value.len() == 1) => {
                Command::Computes
            }
            () if is_assignment && mentions_form => Command::States,
            () if !is_assignment && asks_for_printout(value) => Command::Prints,
            () if !is_assignment && is_scalar(value, |_| false) => Command::Asks,
            () if mentions_form && !builds_system => Command::Asks,
            () if has_unknown_call(value)
                && !has_question(value)
                && !mentions_form
                && !printed.is_empty() =>
            {
                Command::Computes
            }
            () => Command::States,
        }
    }

    fn take_printout(
        &mut self,
        command: Command,
        typed: &Statement<'t, 'a>,
        mut owner: Option<(&'a str, usize)>,
        mut printed: &[Statement<'t, 'a>],
    ) {
        let shown = value(typed).iter().rfind(|token| token.kind == Kind::Name).map(|t| t.text);
        let shown = shown.filter(|_| command == Command::Prints);
        if let [number, rest @ ..] = printed
            && is_scalar(number.tokens, |_| false)
            && !number.is_fragment
            && rest.first().is_none_or(|next| next.prompt.is_none() && number.prompt.is_some())
        {
            let name = assigned_name(typed).filter(|_| command != Command::States).or(shown);
            self.kept
                .extend(name.map(|name| (Statement { value_of: Some(name), ..*number }, None)));
            if let Some((name, _)) = owner.filter(|_| command == Command::Computes) {
                self.forms.remove(name);
            }
            printed = rest;
        }
        // A variable is printed as itself.
        let is_variable = matches!(printed, [only] if only.tokens.len() == 1 && Some(only.tokens[0].text) == shown);
        let Some(first) = printed.first().filter(|_| !is_variable) else { return };
        let is_known =
            command == Command::States || shown.is_some_and(|name| self.forms.contains_key(name));
        let describes_matrix = is_known
            && self.has_matrix
            && (typed.prompt == Some(Prompt::MaximaCommand)
                || printed.iter().any(Statement::is_formula));
        if command == Command::Asks || has_question(value(typed)) || describes_matrix {
            return self.context.pass_over(first.text_from(0));
        }
        if is_known && two_dimensional::find(printed).is_some() {
            return self.context.pass_over(main_line(printed).text_from(0));
        }
        if let Some(name) = shown {
            owner = Some((name, *self.forms.entry(name).or_insert(1)));
        }
        for statement in printed {
            let is_echo = command == Command::States && statement.prompt == Some(Prompt::Output);
            // Singular prints an ideal `i` as `i[1]=…`, and MATLAB repeats the name.
            let assigns = statement.assigns
                || shown
                    .is_some_and(|name| statement.tokens[0].text.split('[').next() == Some(name));
            self.kept.push((Statement { is_echo, assigns, ..*statement }, owner));
        }
    }
}

/// The line of a printout that has its label, or else the first.
fn main_line<'p, 't, 'a>(printed: &'p [Statement<'t, 'a>]) -> &'p Statement<'t, 'a> {
    printed.iter().find(|statement| statement.prompt.is_some()).unwrap_or(&printed[0])
}
