//! Walks through a text, and hands each passage to the rule for its kind.

use std::collections::HashSet;

use isotrope_control::checkpoint;

use super::declarations::is_letter;
use super::sentences::{Sentence, is_formula};
use super::words::{Words, is_punctuation};
use super::{Origin, Role, Script, Sign, Statement, domains, doubts};
use crate::context::{Aside, Context};
use crate::error::{Result, fault};
use crate::lexer::ordinary::{JOINING, LABELS, is_ordinary};
use crate::lexer::prompts::Prompt;
use crate::lexer::token::{
    Gap, Kind, Token, bracketed, has, has_algebra, is_plain_formula, span, trim,
};
use crate::lexer::tokenize;
use crate::lexer::vocabulary::{is_among, is_long_word};
use crate::spelling::{atoms, letters};
use crate::syntax::joining::join;
use crate::syntax::lines::{self, Line, has_cells, label_length};
use crate::syntax::tree::Node;
use crate::syntax::{markers, two_dimensional};
use crate::{Dialect, forms};

/// What the lines after a command are. Each may be the value of a name.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    /// More statements.
    Anything,
    /// The value of the command, which only they show.
    Value(Option<&'a str>),
    /// What was typed, once more, and whether the command asked for just that.
    Echo(Option<&'a str>, bool),
    /// No part of the problem, unless they are one number for the name.
    Answer(Option<&'a str>),
}

pub(super) struct Classifier<'c, 'a> {
    pub(super) text: &'a str,
    pub(super) origin: Origin,
    pub(super) script: &'c mut Script<'a>,
    pub(super) context: &'c mut Context,
    /// The names in lines that are plainly formulas, or `None` in a text of matrices.
    known: Option<HashSet<&'a str>>,
    /// Whether a module has been imported or a variable declared.
    pub(super) is_program: bool,
    /// Whether the last statement was a row in brackets, which a next one would go under.
    pub(super) follows_row: bool,
    /// Whether anything but declarations and words has come.
    pub(super) has_content: bool,
    /// A word since the last equation, after which another may be an answer or a new problem.
    interlude: Option<&'a str>,
    /// Whether lines without a prompt follow the command in hand.
    pub(super) has_printout: bool,
    /// The name whose value the lines in hand show.
    pub(super) printed_name: Option<&'a str>,
}

/// Adds the statements of `text`, which is the source with this number, to `script`.
pub(crate) fn classify<'a>(
    text: &'a str,
    source: usize,
    dialect: Dialect,
    script: &mut Script<'a>,
    context: &mut Context,
) -> Result<()> {
    let tokens = tokenize(text, dialect)?;
    domains::check(&tokens.list, &mut script.unheeded, context)?;
    if let Some(comment) = tokens.telling_comment {
        script.unheeded.add(comment);
    }
    if let Some(comment) = tokens.strange_comment {
        script.unheeded.add_if_affine(comment);
    }
    script.declarations.domain.read(&tokens.list);
    doubts::check(&tokens.list, dialect, context)?;
    let mut lines = lines::cut(text, &tokens.list)?;
    markers::strip(&mut lines, dialect, context);
    let formulas = lines.iter().filter(|l| is_plain_formula(l.tokens));
    let names = formulas.flat_map(|line| line.tokens).filter(|token| token.kind == Kind::Name);
    let is_matrix = |line: &Line<'_, '_>| {
        line.row().is_some_and(has_cells)
            || is_formula(line.tokens) && !has(line.tokens, Kind::Plus)
    };
    let has_matrices = !has_algebra(&tokens.list) && lines.iter().any(is_matrix);
    let mut classifier = Classifier {
        text,
        origin: Origin { source, dialect, is_session: tokens.is_transcript, is_typed: false },
        script,
        context,
        known: (!has_matrices).then(|| names.map(|token| token.text).collect()),
        is_program: false,
        follows_row: false,
        has_content: false,
        interlude: None,
        has_printout: false,
        printed_name: None,
    };
    for exchange in lines::exchanges(&lines, dialect) {
        classifier.has_printout = !exchange.printed.is_empty();
        classifier.origin.is_typed = true;
        let expected = classifier.lines(&exchange.typed)?;
        classifier.origin.is_typed = false;
        classifier.printout(expected, &exchange.printed)?;
    }
    if classifier.has_content {
        return Ok(());
    }
    match lines.iter().find_map(|line| lines::faulty_cell(span(text, line.tokens))) {
        Some(cell) if !classifier.is_program => fault(cell, "{} is not a number"),
        _ => forms::empty(&text[..0]),
    }
}

impl<'a> Classifier<'_, 'a> {
    /// Classifies the lines, and tells what a printout after the last would be.
    fn lines(&mut self, lines: &[Line<'_, 'a>]) -> Result<Expected<'a>> {
        two_dimensional::refuse(self.text, lines)?;
        let passages = join(lines, self.context)?;
        let mut expected = Expected::Anything;
        let mut start = 0;
        self.follows_row = false;
        while let Some(passage) = passages.get(start) {
            checkpoint();
            if passage.is_row {
                start = self.table(&passages, start)?;
                continue;
            }
            if let (true, [sign, next, ..]) = (passage.may_continue, &passage.tokens[..]) {
                self.script.doubtful_break = Some((sign.text, next.gap > Gap::None));
            }
            start += 1;
            let names_table = passages.get(start).is_some_and(|next| next.is_row)
                && label_length(&passage.tokens) == passage.tokens.len();
            if names_table {
                self.weigh_label(passage.tokens[0].text);
            } else {
                expected = self.passage(without_block_braces(&passage.tokens))?;
            }
        }
        Ok(expected)
    }

    fn passage(&mut self, tokens: &[Token<'a>]) -> Result<Expected<'a>> {
        if self.script.declarations.take(self.text, tokens)? {
            self.is_program = true;
            return Ok(Expected::Anything);
        }
        if let Some(assumption) = assumption(tokens) {
            // A note on the integers says that they hold for all the unknowns.
            for words in
                assumption.split(|t| is_letter(t) && t.text.starts_with(char::is_lowercase))
            {
                self.take_words(words, true)?;
            }
            return Ok(Expected::Answer(None));
        }
        let sentence = Sentence::cut(tokens, self.origin.dialect, |t| self.is_short_formula(t))?;
        let last = self.script.statements.last().filter(|s| s.origin.source == self.origin.source);
        sentence.check(last.is_some_and(|last| matches!(last.role, Role::States { .. })))?;
        for (words, has_formula) in sentence.words() {
            self.take_words(words, has_formula)?;
        }
        self.follows_row &= !sentence.formulas.is_empty();
        let mut label = sentence.label();
        let mut expected = Expected::Anything;
        for (k, formula) in sentence.formulas.iter().enumerate() {
            sentence.check_start(k, self.context);
            sentence.check_end(k, self.context)?;
            self.mark_interlude(sentence.gap(k));
            if let Some(word) = self.interlude.take() {
                self.script.unheeded.add(word);
            }
            let before = self.script.statements.len();
            expected = self.formula(&tokens[formula.clone()], label.take())?;
            let is_bare = |s: &&Statement<'_>| matches!(s.role, Role::States { is_bare: true });
            let bare = self.script.statements[before..].iter().find(is_bare);
            if let Some(bare) = bare.filter(|_| !sentence.asks_for_zeros(k)) {
                return fault(bare.spot, "it is unclear what is asked of this: write an equation");
            }
        }
        self.mark_interlude(sentence.gap(sentence.formulas.len()));
        Ok(expected)
    }

    fn mark_interlude(&mut self, words: &[Token<'a>]) {
        let follows_equation = self.script.statements.last().is_some_and(|last| match &last.role {
            Role::Defines(target) => {
                target.sign == Sign::Open && !self.script.is_number(target.name)
            }
            role => matches!(role, Role::States { .. }),
        });
        if follows_equation && self.has_content && !self.origin.is_session {
            let parts = |word: &&str| is_ordinary("", word, "") && !is_among(JOINING, word);
            self.interlude = self.interlude.or(words.iter().map(|word| word.text).find(parts));
        }
    }

    /// A label such as `Maximise:` or `Z:` says more than a name does.
    pub(super) fn weigh_label(&mut self, label: &'a str) {
        let opens_text = self.script.statements.is_empty() && is_ordinary("", label, "");
        let is_word = is_long_word(label)
            || !label.is_ascii() && atoms(label).len() > 1
            || matches!(letters(label), "Z" | "N" | "NN" | "R")
            || label.starts_with("F_");
        if is_word && !opens_text && !is_among(LABELS, label) {
            self.script.unheeded.add(label);
        }
    }

    fn take_words(&mut self, tokens: &[Token<'a>], has_formula: bool) -> Result<()> {
        self.script.declarations.take_mentions(tokens);
        if !tokens.iter().all(is_punctuation) {
            let words = Words::new(self.text, tokens, has_formula, &mut self.script.unheeded)?;
            self.script.words.push(words);
        }
        Ok(())
    }

    /// Whether a line with no word and no operator is a request or a monomial, and not a title.
    fn is_short_formula(&self, tokens: &[Token<'a>]) -> bool {
        let names = Vec::from_iter(tokens.iter().filter(|t| t.kind == Kind::Name).map(|t| t.text));
        let is_request = tokens.len() == 1 && self.script.sort(tokens[0].text).is_some();
        if tokens.iter().all(|token| matches!(token.kind, Kind::Other | Kind::Arrow)) {
            return false;
        } else if self.origin.is_typed || names.iter().all(|name| self.script.is_number(name)) {
            return true;
        }
        let Some(known) = self.known.as_ref().filter(|_| !is_request) else { return is_request };
        let is_made_of_known = |name: &str| atoms(name).iter().all(|atom| known.contains(atom));
        let is_product = |name: &&str| !known.contains(name) && is_made_of_known(name);
        let is_new = |name: &str| !known.contains(name) && !is_made_of_known(name);
        let first = names[0];
        match tokens {
            [_] if self.origin.is_session => false,
            _ if tokens.iter().any(Token::is_separator) => names.iter().any(is_product),
            _ if names.iter().any(|name| is_new(name) && atoms(name).len() > 2) => false,
            _ if known.is_empty() || !is_new(first) => true,
            _ if atoms(first).len() == 1 => tokens.len() > 1,
            // Words of two letters could be products, but not of new variables in `Hi` or `is ok`.
            _ => names.len() == 1 && first.starts_with(char::is_lowercase),
        }
    }

    fn printout(&mut self, expected: Expected<'a>, lines: &[Line<'_, 'a>]) -> Result<()> {
        let labelled = lines.iter().find(|line| line.prompt == Some(Prompt::Output));
        let Some(main) = labelled.or(lines.first()) else { return Ok(()) };
        let is_drawn = two_dimensional::refuse(self.text, lines).is_err()
            || self.origin.dialect == Dialect::Maxima && lines.len() > 1 && labelled.is_some();
        match expected {
            Expected::Anything => return self.lines(lines).map(drop),
            Expected::Answer(name) => {
                if let (Some(name), Some(number)) = (name, self.lone_number(lines)) {
                    return self.define_as_printed(name, number);
                }
            }
            Expected::Value(name) => match (name, self.printed_value(name, lines)?) {
                (_, None) => return Ok(()),
                (Some(name), Some(value)) => return self.define_as_printed(name, value),
                (None, Some(value)) if value.is_scalar(|_| false) => {}
                (None, Some(value)) => return self.push(Role::States { is_bare: false }, value),
            },
            Expected::Echo(..) if is_drawn => {}
            Expected::Echo(name, is_asked_for) => {
                let is_certain = is_asked_for || labelled.is_some();
                match self.printed_value(name, lines) {
                    Ok(Some(value)) => return self.push(Role::Echoes { is_certain }, value),
                    Err(_) if is_certain => {}
                    outcome => return outcome.map(drop),
                }
            }
        }
        self.context.pass_over(span(self.text, main.tokens), Aside::Printout);
        Ok(())
    }

    /// All that the lines state, as one tree. Any definitions among them stay in the script.
    fn printed_value(
        &mut self,
        name: Option<&'a str>,
        lines: &[Line<'_, 'a>],
    ) -> Result<Option<Node<'a>>> {
        if let Some(number) = self.lone_number(lines) {
            return self.lines(&lines[1..]).map(|_| Some(number));
        }
        let before = self.script.statements.len();
        self.printed_name = name;
        let outcome = self.lines(lines);
        self.printed_name = None;
        let is_stated = |s: &mut Statement<'_>| matches!(s.role, Role::States { .. });
        let trees =
            self.script.statements.extract_if(before.., is_stated).map(|s| s.tree).collect();
        outcome.map(|_| Node::gather(trees))
    }
}

/// The inside of `assume(x, 'integer')` or `declare([x, y], integer)`, which is read as words.
fn assumption<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    let [Token { text: "assume" | "declare", .. }, rest @ ..] = trim(tokens, is_punctuation) else {
        return None;
    };
    match bracketed(rest) {
        Some((inside, [])) if !has(inside, Kind::Equals) => Some(inside),
        _ => None,
    }
}

/// The inside of GP's `{Q = …;}`, or of Python's `{'forms': …}`.
fn without_block_braces<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let whole = trim(tokens, |token| token.kind == Kind::Semicolon);
    match bracketed(whole).filter(|_| whole[0].text == "{") {
        Some(([_, Token { text: "forms", .. }, _, _, value @ ..], [])) if !value.is_empty() => {
            value
        }
        Some((inside @ [_, Token { text: "=", .. }, ..], [])) => inside,
        _ => tokens,
    }
}
