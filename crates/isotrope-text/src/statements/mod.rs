//! Cuts a text into statements, and keeps those that may state a form.
//!
//! Each of the others is taken by a rule of its own: [`markers`] number an equation,
//! [`declarations`] name variables, [`domains`] say where to solve, a [`transcript`] has commands
//! and their printouts, and [`definitions`] give names to numbers.

mod commands;
pub(crate) mod declarations;
pub(crate) mod definitions;
mod domains;
pub(crate) mod markers;
pub(crate) mod shapes;
mod transcript;
mod two_dimensional;

use isotrope_control::checkpoint;

use self::declarations::Declarations;
use self::shapes::is_algebra;
use crate::context::Context;
use crate::error::{Result, offset};
use crate::lexer::Tokens;
use crate::lexer::prompts::{Prompt, prompt};
use crate::lexer::token::{Gap, Kind, Token, outer, span};
use crate::limits;

/// A line, or the part of one up to a semicolon. Brackets carry it over line ends.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'t, 'a> {
    /// Never empty.
    pub(crate) tokens: &'t [Token<'a>],
    /// The text before the first statement on its line.
    pub(crate) margin: &'a str,
    source: &'a str,
    pub(crate) prompt: Option<Prompt>,
    /// How many prompts for a command have come so far.
    exchange: usize,
    /// Whether an operator joins it to a neighbouring line.
    pub(crate) is_fragment: bool,
    /// Whether it had a number or a bullet before it.
    pub(crate) is_marked: bool,
    /// Whether it is part of a program, where `name = …` assigns.
    pub(crate) assigns: bool,
    /// Whether a system printed it as the value of the formula before it.
    pub(crate) is_echo: bool,
    /// The name of which a system printed it as the value.
    value_of: Option<&'a str>,
}

/// The statements of a text that may state a form or define a constant.
pub(crate) fn statements<'t, 'a>(
    source: &'a str,
    tokens: &'t Tokens<'a>,
    declarations: &mut Declarations<'a>,
    context: &mut Context,
) -> Result<Vec<Statement<'t, 'a>>> {
    domains::check(&tokens.list, declarations, context)?;
    let mut statements = Vec::new();
    let mut is_program = false;
    for statement in cut(source, &tokens.list)? {
        checkpoint();
        if declarations.take(&statement)? {
            is_program = true;
        } else {
            statements.push(statement);
        }
    }
    find_fragments(&mut statements);
    markers::strip(&mut statements, context);
    for statement in &mut statements {
        statement.tokens = domains::strip_phrase(statement, declarations);
        statement.assigns = statement.prompt == Some(Prompt::Command)
            || is_program && statement.tokens.first().is_some_and(|t| !declarations.has(t.text));
    }
    statements.retain(|statement| !statement.tokens.is_empty());
    let kept: Vec<_> = if tokens.is_transcript {
        transcript::sift(&statements, context)
    } else {
        statements.iter().copied().filter_map(commands::unless_inquiry).collect()
    };
    two_dimensional::refuse(if kept.is_empty() { &statements } else { &kept })?;
    Ok(kept)
}

fn cut<'t, 'a>(source: &'a str, tokens: &'t [Token<'a>]) -> Result<Vec<Statement<'t, 'a>>> {
    let starts: Vec<usize> =
        outer(tokens).filter(|&i| i == 0 || tokens[i].gap >= Gap::Line).collect();
    let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
    let mut found = Vec::new();
    let (mut previous_end, mut exchange) = (0, 0);
    for line in starts.iter().zip(ends).map(|(&start, end)| &tokens[start..end]) {
        let text = span(source, line);
        let between = source.get(previous_end..offset(source, text)).unwrap_or_default();
        let margin = between.rsplit('\n').next().unwrap_or(between);
        let prompt =
            last_prompt(between.split('\n').skip(usize::from(previous_end > 0)), &mut exchange);
        previous_end = offset(source, text) + text.len();
        // In a bare row of a table, semicolons separate cells.
        let is_code = prompt.is_some_and(|prompt| prompt != Prompt::Output)
            || line.iter().any(|t| t.is_open() || matches!(t.kind, Kind::Equals | Kind::Define))
            || line.iter().any(|t| t.text == "$")
            || line.windows(2).any(is_algebra);
        let mut rest = without_maple_colon(line);
        while !rest.is_empty() {
            let end = outer(rest).find(|&i| is_code && rest[i].kind == Kind::Semicolon);
            let (tokens, after) = rest.split_at(end.map_or(rest.len(), |i| i + 1));
            if found.len() == limits::STATEMENTS {
                return limits::too_many_statements(tokens[0].text);
            }
            found.push(Statement {
                tokens,
                margin,
                source,
                prompt,
                exchange,
                is_fragment: false,
                is_marked: false,
                assigns: false,
                is_echo: false,
                value_of: None,
            });
            rest = after;
        }
    }
    Ok(found)
}

/// The prompt that governs what follows `lines`. Only a label of output reaches past its own line.
fn last_prompt<'a>(lines: impl Iterator<Item = &'a str>, exchange: &mut usize) -> Option<Prompt> {
    let mut last = None;
    for mut line in lines {
        last = last.filter(|&last| last == Prompt::Output);
        while let Some((found, length)) = prompt(line) {
            *exchange += usize::from(matches!(found, Prompt::Command | Prompt::MaximaCommand));
            (last, line) = (Some(found), &line[length..]);
        }
    }
    last
}

/// A colon may end an assignment or an equation, as in Maple.
fn without_maple_colon<'t, 'a>(line: &'t [Token<'a>]) -> &'t [Token<'a>] {
    match line {
        [_, define, .., end] if define.kind == Kind::Define && end.kind == Kind::Colon => {
            &line[..line.len() - 1]
        }
        [rest @ .., Token { text: ":", .. }]
            if rest.windows(2).any(is_algebra)
                && rest.iter().any(|token| token.kind == Kind::Equals)
                && !shapes::is_prose(rest) =>
        {
            rest
        }
        _ => line,
    }
}

fn find_fragments(statements: &mut [Statement<'_, '_>]) {
    for i in 1..statements.len() {
        let [above, below] = [statements[i - 1], statements[i]];
        let first = &below.tokens[0];
        let is_open = !above.is_closed() && below.prompt != Some(Prompt::Output);
        let leads_on = first.is_operator()
            && (first.kind != Kind::Minus || below.indent() > above.indent() && !above.is_typed());
        if above.ends_in_operator() || is_open && leads_on {
            (statements[i - 1].is_fragment, statements[i].is_fragment) = (true, true);
        }
    }
}

impl<'a> Statement<'_, 'a> {
    /// The text from the start of `tokens[first]` to the end of the statement.
    pub(crate) fn text_from(&self, first: usize) -> &'a str {
        let whole = span(self.source, self.tokens);
        &whole[self.tokens.get(first).map_or(whole.len(), |token| offset(whole, token.text))..]
    }

    pub(crate) fn count(&self, kind: Kind) -> usize {
        self.tokens.iter().filter(|token| token.kind == kind).count()
    }

    pub(crate) fn indent(&self) -> usize {
        self.margin.chars().count()
    }

    pub(crate) fn is_typed(&self) -> bool {
        self.prompt.is_some_and(|prompt| prompt != Prompt::Output)
    }

    fn is_closed(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_separator)
    }

    fn ends_in_operator(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_operator)
    }
}
