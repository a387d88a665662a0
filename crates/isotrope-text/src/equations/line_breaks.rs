//! Joins the lines of wrapped equations, and passes over titles.
//!
//! An operator at either side of a line break joins the lines, with one exception: a leading sign
//! may as well start a new form. Indentation, blank lines and `=` usually settle that.

use std::collections::HashSet;

use super::labels::names_a_form;
use super::titles::{is_title, listed_names};
use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::prompts::Prompt;
use crate::lexer::token::{Gap, Kind, Token};

use crate::statements::Statement;
use crate::statements::declarations::Declarations;
use crate::statements::shapes::{is_algebra, is_scalar, unlabelled};

/// One or more equations, on lines that belong together.
pub(crate) struct Passage<'a> {
    pub(super) tokens: Vec<Token<'a>>,
    /// Whether it starts with a sign and could be the rest of the passage before.
    pub(super) may_continue: bool,
    pub(super) is_echo: bool,
    indent: usize,
    prompt: Option<Prompt>,
    /// Whether an `=` in it parts two sides, and does not just follow a label.
    has_sides: bool,
}

pub(crate) fn passages<'a>(
    statements: &[Statement<'_, 'a>],
    declarations: &mut Declarations<'a>,
    context: &mut Context,
) -> Result<Vec<Passage<'a>>> {
    let formulas = statements.iter().filter(|statement| statement.is_formula());
    let names = formulas.flat_map(|s| s.tokens).filter(|token| token.kind == Kind::Name);
    let known: HashSet<&str> = names.map(|token| token.text).collect();

    let mut passages: Vec<Passage<'a>> = Vec::new();
    for statement in statements {
        let (tokens, first) = (statement.tokens, &statement.tokens[0]);
        let previous = passages.last_mut().filter(|previous| previous.is_open_to(statement));
        let may_continue = match previous {
            Some(previous) if previous.goes_on(statement) => {
                previous.extend(tokens);
                continue;
            }
            Some(previous) => {
                if previous.may_end_in_broken_number(tokens) {
                    let cause = "if a number or a term is broken across lines, join them";
                    if statement.count(Kind::Name) == 0 {
                        return fault(first.text, format!("this line has no variables: {cause}"));
                    }
                    context
                        .note(first.text, format!("this line was read as a new equation; {cause}"));
                }
                first.is_sign()
                    && first.gap < Gap::Paragraph
                    && previous.prompt.is_none_or(|_| statement.is_typed())
            }
            None => false,
        };
        if let Some(names) = listed_names(statement, &known) {
            names.iter().filter(|_| names.len() > 1).for_each(|name| declarations.declare(name));
            context.pass_over(statement.text_from(0));
        } else if !is_title(statement, &known) {
            passages.push(Passage::new(statement, may_continue));
        } else if !statement.is_blank() && !unlabelled(tokens).is_empty() {
            context.pass_over(statement.text_from(0));
        }
    }
    let passages = settle(passages)?;
    let is_dashed = |p: &Passage<'_>| {
        matches!(p.tokens[..], [Token { text: "-", .. }, Token { gap: Gap::Space, .. }, ..])
    };
    if let Some(first) = passages.first().filter(|_| passages.iter().all(is_dashed)) {
        context
            .note(first.tokens[0].text, "this was read as a minus sign, not as the dash of a list");
    }
    Ok(passages)
}

impl<'a> Passage<'a> {
    fn new(statement: &Statement<'_, 'a>, may_continue: bool) -> Self {
        let mut tokens = statement.tokens.to_vec();
        let label = tokens.len() - unlabelled(&tokens).len();
        let mut has_sides = has_equals(&tokens[label..]);
        if let [name, sign, value @ ..] = &mut tokens[..]
            && label == 2
            && sign.kind == Kind::Equals
        {
            if statement.assigns {
                sign.kind = Kind::Define;
            } else {
                has_sides |= !value.is_empty() && !names_a_form(name.text, value);
            }
        }
        let (is_echo, prompt) = (statement.is_echo, statement.prompt);
        Self { tokens, may_continue, is_echo, indent: statement.indent(), prompt, has_sides }
    }

    pub(crate) fn spot(&self) -> &'a str {
        self.tokens[0].text
    }

    fn extend(&mut self, tokens: &[Token<'a>]) {
        self.has_sides |= has_equals(tokens);
        self.tokens.extend(tokens);
    }

    fn ends_in_operator(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_operator)
    }

    /// Whether nothing shows that `line` starts afresh. Magma has one prompt for all lines.
    fn is_open_to(&self, line: &Statement<'_, '_>) -> bool {
        let is_new = match line.prompt {
            Some(Prompt::Command) => !line.margin.trim_start().starts_with("> "),
            Some(Prompt::MaximaCommand | Prompt::Output) => true,
            Some(Prompt::Continuation) | None => line.is_marked,
        };
        self.ends_in_operator() || !is_new && !self.tokens.last().is_some_and(Token::is_separator)
    }

    /// Whether `line` is surely more of this passage.
    fn goes_on(&self, line: &Statement<'_, '_>) -> bool {
        let first = &line.tokens[0];
        let leads_with_plus = self.tokens[0].kind == Kind::Plus;
        let is_wrapped = matches!(self.prompt, Some(Prompt::Output | Prompt::MaximaCommand))
            || line.prompt == Some(Prompt::Continuation)
            || line.indent() > self.indent;
        self.ends_in_operator()
            || match first.kind {
                Kind::Plus | Kind::Minus
                    if self.ends_in_zero() || self.has_sides && has_equals(line.tokens) =>
                {
                    false
                }
                Kind::Plus if !leads_with_plus => true,
                Kind::Plus | Kind::Minus => first.gap < Gap::Paragraph && is_wrapped,
                _ => first.is_operator(),
            }
    }

    fn ends_in_zero(&self) -> bool {
        matches!(self.tokens[..], [.., Token { kind: Kind::Equals, .. }, Token { text: "0", .. }])
    }

    /// Whether the passage ends in digits that `line` could go on, with more digits or with variables.
    fn may_end_in_broken_number(&self, line: &[Token<'_>]) -> bool {
        let ends_in_digits = matches!(self.tokens[..], [.., before, last] if last.kind == Kind::Number && before.kind != Kind::Caret);
        ends_in_digits
            && !self.ends_in_zero()
            && (line[0].kind == Kind::Number
                || !line.iter().any(|t| t.is_sign() || t.kind == Kind::Equals)
                    && line.windows(2).any(is_algebra))
            && line[0].gap == Gap::Line
            && !(self.has_sides && has_equals(line))
    }
}

fn has_equals(tokens: &[Token<'_>]) -> bool {
    tokens.iter().any(|token| token.kind == Kind::Equals)
}

/// Decides the breaks before a sign, but for a lone one between two halves, which is left to a look
/// at their terms.
fn settle(passages: Vec<Passage<'_>>) -> Result<Vec<Passage<'_>>> {
    let mut groups: Vec<Vec<Passage<'_>>> = Vec::new();
    for mut passage in passages {
        match groups.last_mut() {
            Some(group) if passage.may_continue => {
                let previous = &group[group.len() - 1];
                if previous.ends_in_zero() || previous.has_sides && passage.has_sides {
                    passage.may_continue = false;
                    groups.push(vec![passage]);
                } else {
                    group.push(passage);
                }
            }
            _ => groups.push(vec![passage]),
        }
    }
    // Two groups are the two forms, which leaves no choice. Nor does a label, or one `=` at
    // the very end.
    let is_one = |group: &[Passage<'_>]| {
        let first = &group[0].tokens;
        group.last().is_some_and(|last| last.has_sides) || unlabelled(first).len() < first.len()
    };
    let is_constant = |group: &[Passage<'_>]| matches!(&group[0].tokens[..], [_, Token { text: "=", .. }, value @ ..] if is_scalar(value, |_| false));
    if let Some(group) = groups
        .iter()
        .find(|group| group.len() > 1 && (groups.len() > 2 && !is_one(group) || is_constant(group)))
    {
        return unclear_break(&group[1]);
    }
    match &groups[..] {
        [group] if group.len() == 2 && !is_one(group) => Ok(groups.remove(0)),
        [group] if group.len() > 2 && !is_one(group) => unclear_break(&group[1]),
        _ => Ok(groups.into_iter().filter_map(join).collect()),
    }
}

fn join(group: Vec<Passage<'_>>) -> Option<Passage<'_>> {
    group.into_iter().reduce(|mut whole, part| {
        whole.extend(&part.tokens);
        whole
    })
}

pub(super) fn unclear_break<T>(passage: &Passage<'_>) -> Result<T> {
    let message = "it is unclear whether this line starts a new equation: indent it to continue \
                   the line above, or end each equation with `;`";
    fault(passage.tokens[0].text, message)
}
