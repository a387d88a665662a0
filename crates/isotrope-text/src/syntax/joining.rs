//! Joins the lines of wrapped formulas.
//!
//! An operator at either side of a line break joins the lines, with one exception: a leading sign
//! may as well start a new form. Indentation, blank lines and `=` usually settle that.

use std::borrow::Cow;

use super::lines::{Line, has_cells, is_closed, label_length};
use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::prompts::Prompt;
use crate::lexer::token::{
    Bracket, Gap, Kind, Token, bracketed, has, has_algebra, is_plain_formula,
};
use crate::lexer::vocabulary::is_long_word;
use crate::spelling::{is_customary_form, is_customary_unknown};

/// Lines that belong together.
pub(crate) struct Passage<'t, 'a> {
    pub(crate) tokens: Cow<'t, [Token<'a>]>,
    pub(crate) first: Line<'t, 'a>,
    pub(crate) is_row: bool,
    /// Whether it starts with a sign, and only its terms can tell if it continues the one before.
    pub(crate) may_continue: bool,
    /// Whether an `=` in it parts two sides, and does not just follow a name for a form.
    has_sides: bool,
    is_formula: bool,
}

pub(crate) fn join<'t, 'a>(
    lines: &[Line<'t, 'a>],
    context: &mut Context,
) -> Result<Vec<Passage<'t, 'a>>> {
    let mut passages: Vec<Passage<'t, 'a>> = Vec::new();
    for line in lines.iter().filter(|line| !is_blank(line.tokens)) {
        let mut passage = Passage::new(line);
        let is_table = passage.is_row && has_cells(line.tokens);
        if let Some(previous) = passages.last_mut().filter(|p| !is_table && p.is_open_to(line)) {
            if previous.goes_on(line) {
                previous.extend(line.tokens);
                continue;
            }
            previous.check_for_broken_number(line.tokens, context)?;
            passage.may_continue = line.tokens[0].is_sign()
                && line.tokens[0].gap < Gap::Paragraph
                && !previous.is_complete_before(line.tokens);
        }
        passages.push(passage);
    }
    let passages = settle(passages)?;
    let is_dashed = |p: &Passage<'_, '_>| {
        matches!(p.tokens[..], [Token { text: "-", .. }, Token { gap: Gap::Space, .. }, ..])
    };
    let mut formulas = passages.iter().filter(|passage| passage.is_formula).peekable();
    if let Some(first) = formulas.peek().map(|first| first.tokens[0].text)
        && formulas.all(is_dashed)
    {
        context.note(first, "this was read as a minus sign, not as the dash of a list");
    }
    Ok(passages)
}

/// Whether it is an empty row or a rule.
fn is_blank(tokens: &[Token<'_>]) -> bool {
    let is_drawing = |c: char| "|.~!".contains(c) || ('─'..='╿').contains(&c);
    let is_content = |t: &Token<'_>| match t.kind {
        Kind::Other => !t.text.chars().all(is_drawing),
        Kind::Earlier | Kind::Arrow => true,
        _ => t.is_lettered() || t.is_numeral(),
    };
    !tokens.iter().any(is_content) && !matches!(tokens, [only] if only.is_operator())
}

/// What follows `f =`, `f(x, y) :=` or `f:`, unless that is one side of an equation.
fn after_name<'t, 'a>(tokens: &'t [Token<'a>], is_typed: bool) -> Option<&'t [Token<'a>]> {
    let (name, rest) = tokens.split_first().filter(|(name, _)| name.kind == Kind::Name)?;
    let (sign, value) = bracketed(rest).map_or(rest, |(_, after)| after).split_first()?;
    let others = value.iter().filter(|token| token.kind == Kind::Name).map(|token| token.text);
    let names_form = is_typed || has(value, Kind::Name) && is_customary_form(name.text, others);
    let is_label = matches!(sign.kind, Kind::Define | Kind::Colon)
        || sign.text == "=" && (names_form || value.is_empty());
    is_label.then_some(value)
}

impl<'t, 'a> Passage<'t, 'a> {
    fn new(line: &Line<'t, 'a>) -> Self {
        let value = after_name(line.tokens, line.prompt == Some(Prompt::Command));
        let is_row = line.row().is_some();
        let is_title = match line.tokens {
            [name] if name.kind == Kind::Name => !is_customary_unknown(name.text),
            tokens => tokens.iter().any(|t| t.kind == Kind::Prose || is_long_word(t.text)),
        };

        Self {
            tokens: line.tokens.into(),
            first: *line,
            is_row,
            is_formula: !is_row && (is_plain_formula(line.tokens) || !is_title),
            may_continue: false,
            has_sides: has(value.unwrap_or(line.tokens), Kind::Equals),
        }
    }

    fn extend(&mut self, tokens: &[Token<'a>]) {
        self.has_sides |= has(tokens, Kind::Equals);
        self.is_row = false;
        self.is_formula = true;
        self.tokens.to_mut().extend(tokens);
    }

    fn ends_in_operator(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_operator)
    }

    /// Whether nothing shows that `line` starts afresh.
    fn is_open_to(&self, line: &Line<'_, '_>) -> bool {
        let ends_in_list = self.tokens.last().is_some_and(|last| {
            last.kind == Kind::Close(Bracket::Square) && line.tokens[0].is_sign()
        });
        let is_new = line.is_marked || line.prompt == Some(Prompt::Output) || ends_in_list;
        // A lone number or name may start a formula that goes on with an operator.
        let is_start = self.tokens.len() == 1
            && line.tokens[0].is_operator()
            && line.tokens[0].kind != Kind::Minus;
        let is_factor = self.is_row && !has_cells(&self.tokens) && has(line.tokens, Kind::Name);
        self.ends_in_operator()
            || !is_new && !is_closed(&self.tokens) && (self.is_formula || is_start || is_factor)
    }

    /// Whether `line` is surely more of this passage.
    fn goes_on(&self, line: &Line<'_, '_>) -> bool {
        let first = &line.tokens[0];
        let is_wrapped = self.first.prompt == Some(Prompt::Output)
            || self.first.prompt.is_some() && line.prompt != Some(Prompt::Command)
            || line.indent() > self.first.indent();
        match first.kind {
            _ if self.ends_in_operator() => true,
            Kind::Plus | Kind::Minus if self.is_complete_before(line.tokens) => false,
            Kind::Plus if self.tokens[0].kind != Kind::Plus => true,
            Kind::Plus | Kind::Minus => first.gap < Gap::Paragraph && is_wrapped,
            _ => first.is_operator(),
        }
    }

    /// Whether it ends in `= 0`, or both it and `line` have two sides.
    fn is_complete_before(&self, line: &[Token<'_>]) -> bool {
        matches!(self.tokens[..], [.., Token { kind: Kind::Equals, .. }, Token { text: "0", .. }])
            || self.has_sides && has(line, Kind::Equals)
    }

    /// Tells if the passage ends in digits that `line` could go on, with digits or with variables.
    fn check_for_broken_number(&self, line: &[Token<'_>], context: &mut Context) -> Result<()> {
        let [.., before, last] = &self.tokens[..] else { return Ok(()) };
        let is_term = !line.iter().any(|t| t.is_sign() || t.kind == Kind::Equals);
        if last.kind != Kind::Number
            || before.kind == Kind::Caret
            || line[0].gap != Gap::Line
            || !(line[0].kind == Kind::Number || is_term && has_algebra(line))
            || self.is_complete_before(line)
            || self.tokens.len() == label_length(&self.tokens) + 1 && !has(line, Kind::Name)
        {
            return Ok(());
        }
        let cause = "if a number or a term is broken across lines, join them";
        if !has(line, Kind::Name) {
            return fault(line[0].text, format!("this line has no variables: {cause}"));
        }
        context.note(line[0].text, format!("this line was read as a new equation; {cause}"));
        Ok(())
    }
}

/// Decides the breaks before a sign, but for a lone one between two halves.
fn settle<'t, 'a>(passages: Vec<Passage<'t, 'a>>) -> Result<Vec<Passage<'t, 'a>>> {
    let mut groups: Vec<Vec<Passage<'t, 'a>>> = Vec::new();
    for passage in passages {
        match groups.last_mut() {
            Some(group) if passage.may_continue => group.push(passage),
            _ => groups.push(vec![passage]),
        }
    }
    let formulas = groups.iter().filter(|group| group[0].is_formula).count();
    let mut settled = Vec::new();
    for mut group in groups {
        // Two groups are the two forms, which leaves no choice. Nor does a name, or a last `=`.
        let is_one = formulas == 2
            || after_name(&group[0].tokens, false).is_some()
            || group.last().is_some_and(|last| last.has_sides);
        let first = &group[0].tokens;
        let is_number = label_length(first) > 0 && !has(&first[2..], Kind::Name);
        match group.len() {
            1 => settled.append(&mut group),
            _ if is_one && !is_number => {
                let mut whole = group.remove(0);
                group.iter().for_each(|part| whole.extend(&part.tokens));
                settled.push(whole);
            }
            2 if formulas == 1 && !is_number => settled.append(&mut group),
            _ => return unclear_break(group[1].tokens[0].text),
        }
    }
    Ok(settled)
}

pub(crate) fn unclear_break<T>(spot: &str) -> Result<T> {
    let message = "it is unclear whether this line starts a new equation: indent it to continue \
                   the line above, or end each equation with `;`";
    fault(spot, message)
}
