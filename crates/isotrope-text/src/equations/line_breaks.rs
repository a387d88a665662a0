//! Joins the lines of wrapped equations, and passes over titles.
//!
//! An operator at either side of a line break joins the lines, with one exception: a leading sign
//! may as well start a new form. Indentation, blank lines and `=` usually settle that.

use std::collections::HashSet;

use crate::error::{Fault, Result, fault, quote};
use crate::lexer::token::{Gap, Kind, Token};
use crate::statement::{Statement, unlabelled};

/// One or more equations, on lines that belong together.
pub(crate) struct Passage<'a> {
    pub(crate) tokens: Vec<Token<'a>>,
    /// Whether it starts with a sign and could be the rest of the passage before.
    pub(crate) may_continue: bool,
    indent: usize,
}

pub(crate) fn passages<'a>(
    statements: &[Statement<'_, 'a>],
    notes: &mut Vec<Fault>,
) -> Result<Vec<Passage<'a>>> {
    let formulas = statements.iter().filter(|statement| statement.is_formula());
    let names = formulas.flat_map(|s| s.tokens).filter(|token| token.kind == Kind::Name);
    let known: HashSet<&str> = names.map(|token| token.text).collect();

    let mut passages: Vec<Passage<'a>> = Vec::new();
    let mut numbered = 0;
    for statement in statements {
        let tokens = unnumbered(statement.tokens, &mut numbered, notes);
        let (first, indent) = (&tokens[0], statement.margin.chars().count());
        let previous = passages.last_mut().filter(|previous| !previous.is_closed());
        let may_continue = match previous {
            Some(previous) if previous.goes_on(tokens, indent) => {
                previous.tokens.extend(tokens);
                continue;
            }
            Some(previous) => {
                first.is_sign() && first.gap < Gap::Paragraph && previous.indent == indent
            }
            None => false,
        };
        if is_title(statement, &known) {
            let text = statement.text_from(0);
            if !statement.is_blank() && !unlabelled(tokens).is_empty() {
                notes.push(Fault::new(text, format!("{} was passed over", quote(text))));
            }
        } else {
            passages.push(Passage { tokens: tokens.to_vec(), may_continue, indent });
        }
    }
    settle(passages)
}

impl Passage<'_> {
    fn is_closed(&self) -> bool {
        self.tokens.last().is_some_and(Token::is_separator)
    }

    /// Whether `line` is surely more of this passage.
    fn goes_on(&self, line: &[Token<'_>], indent: usize) -> bool {
        let first = &line[0];
        let both_have_sides = || line.iter().any(|t| t.kind == Kind::Equals) && self.has_sides();
        let leads_with_plus = self.tokens[0].kind == Kind::Plus;
        self.tokens.last().is_some_and(Token::is_operator)
            || match first.kind {
                Kind::Plus | Kind::Minus if self.ends_in_zero() || both_have_sides() => false,
                Kind::Plus if !leads_with_plus => true,
                Kind::Plus | Kind::Minus => first.gap < Gap::Paragraph && indent > self.indent,
                _ => first.is_operator(),
            }
    }

    fn ends_in_zero(&self) -> bool {
        matches!(self.tokens[..], [.., Token { kind: Kind::Equals, .. }, Token { text: "0", .. }])
    }

    fn has_sides(&self) -> bool {
        unlabelled(&self.tokens).iter().any(|token| token.kind == Kind::Equals)
    }
}

/// Decides the breaks before a sign, but for a lone one between two halves, which is left to a look
/// at their terms.
fn settle(passages: Vec<Passage<'_>>) -> Result<Vec<Passage<'_>>> {
    let mut groups: Vec<Vec<Passage<'_>>> = Vec::new();
    for mut passage in passages {
        match groups.last_mut() {
            Some(group) if passage.may_continue => {
                let previous = &group[group.len() - 1];
                if previous.ends_in_zero() || previous.has_sides() && passage.has_sides() {
                    passage.may_continue = false;
                    groups.push(vec![passage]);
                } else {
                    group.push(passage);
                }
            }
            _ => groups.push(vec![passage]),
        }
    }
    // There are at most two forms, so two groups leave no choice. Nor does a label, or one `=` at
    // the very end.
    let is_one = |group: &[Passage<'_>]| {
        let first = &group[0].tokens;
        group.last().is_some_and(Passage::has_sides) || unlabelled(first).len() < first.len()
    };
    match &groups[..] {
        [group] if group.len() == 2 && !is_one(group) => Ok(groups.remove(0)),
        [group] if group.len() > 2 && !is_one(group) => unclear_break(&group[1]),
        _ => Ok(groups.into_iter().filter_map(join).collect()),
    }
}

fn join(group: Vec<Passage<'_>>) -> Option<Passage<'_>> {
    group.into_iter().reduce(|mut whole, part| {
        whole.tokens.extend(part.tokens);
        whole
    })
}

pub(crate) fn unclear_break<T>(passage: &Passage<'_>) -> Result<T> {
    let message = "it is unclear whether this line starts a new equation: indent it to continue \
                   the line above, or end each equation with `;`";
    fault(passage.tokens[0].text, message)
}

/// Whether a line is words, with no power, product or `=`, and not made of `known` variables.
fn is_title(statement: &Statement<'_, '_>, known: &HashSet<&str>) -> bool {
    let tokens = statement.tokens;
    let is_strange = |token: &Token<'_>| {
        token.kind == Kind::Name
            && !known.contains(token.text)
            && (token.text.chars().filter(|c| c.is_alphabetic()).count() > 2
                || tokens.len() == 1 && token.text.starts_with(['Q', 'q']))
    };
    let is_sum = tokens.iter().any(|t| t.kind == Kind::Plus || t.is_sign() && t.gap > Gap::None);
    let is_arithmetic =
        |t: &Token<'_>| t.is_operator() && !t.is_sign() || t.kind == Kind::Superscript;
    statement.is_blank()
        || tokens.last().is_some_and(|last| last.kind == Kind::Colon)
        || !tokens.iter().any(is_arithmetic)
            && !known.is_empty()
            && tokens.iter().any(is_strange)
            && (statement.is_prose() || !is_sum)
}

/// `tokens` less an equation number: `1.`, `1)` or `(1)` in sequence before, or `(3.1)` after.
fn unnumbered<'t, 'a>(
    tokens: &'t [Token<'a>],
    numbered: &mut usize,
    notes: &mut Vec<Fault>,
) -> &'t [Token<'a>] {
    let texts: Vec<&str> = tokens.iter().take(3).map(|token| token.text).collect();
    let (number, length) = match texts[..] {
        ["(", number, ")"] => (number, 3),
        [number, ")", _] => (number, 2),
        [number, ..] => (number.strip_suffix('.').unwrap_or(""), 1),
        [] => ("", 0),
    };
    let is_apart =
        |next: &Token<'_>| next.gap == Gap::Space && (next.is_sign() || !next.is_operator());
    let (tag, rest) = match tokens {
        _ if number.parse() == Ok(*numbered + 1) && tokens.get(length).is_some_and(is_apart) => {
            *numbered += 1;
            (&tokens[0], &tokens[length..])
        }
        [.., last, open, Token { kind: Kind::Number, .. }, Token { text: ")", .. }]
            if open.text == "(" && open.gap == Gap::Space && !last.is_operator() =>
        {
            (open, &tokens[..tokens.len() - 3])
        }
        _ => return tokens,
    };
    notes.push(Fault::new(tag.text, "this was read as the number of the equation"));
    rest
}
