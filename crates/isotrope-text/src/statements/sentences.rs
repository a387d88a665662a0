//! Tells the formulas in a line from the words around them.

use std::ops::Range;

use isotrope_control::checkpoint;

use super::declarations::is_letter;
use super::prose::{ends_sentence, is_particle, is_stop, is_word, word_end};
use super::words::{is_harmless, is_punctuation};
use crate::Dialect;
use crate::context::Context;
use crate::error::{Result, fault};
use crate::lexer::ordinary::is_ordinary;
use crate::lexer::token::{
    Gap, Kind, Token, bracketed, has, has_algebra, is_plain_formula, outer, trim,
};
use crate::lexer::vocabulary::{is_among, is_integers};
use crate::spelling::atoms;
use crate::syntax::markers::is_heading;

/// Words with which an expression is meant to be zero.
const ZERO_SETS: &str = "solve consider zero zeros zeroes root roots isotropic form forms quadric \
    quadrics conic curve surface variety polynomial polynomials equation equations ideal";

const STRAY: &str = "{} is not part of an equation: put `#` before words";

const EDGE: &str =
    "{} was read as part of the equation: if it belongs to the words, put `,` between the two";

/// A line with its formulas marked. All the rest is words.
pub(super) struct Sentence<'t, 'a> {
    tokens: &'t [Token<'a>],
    pub(super) formulas: Vec<Range<usize>>,
}

/// Whether it has a relation, arithmetic on names, a known call or a list of numbers.
pub(super) fn is_formula(tokens: &[Token<'_>]) -> bool {
    let is_long = |t: &Token<'_>| t.is_lettered() && atoms(t.text).len() > 2 && t.word().is_none();
    let has_long = std::cell::LazyCell::new(|| tokens.iter().any(is_long));
    let has_names = has(tokens, Kind::Name);
    let is_mathematics = |(i, token): (usize, &Token<'_>)| match token.kind {
        Kind::Equals | Kind::Define | Kind::Earlier | Kind::Frac => true,
        Kind::Plus => has_names,
        Kind::Minus => {
            let is_binary = i > 0 && tokens[i - 1].ends_operand();
            is_binary && has_names && (token.gap > Gap::None || !*has_long)
        }
        Kind::Open(_) => {
            let inside = &tokens[i + 1..i + token.reach as usize];
            let numbers = inside.iter().filter(|t| t.is_numeral()).count();
            let function =
                tokens[..i].last().filter(|t| t.kind == Kind::Name && token.gap == Gap::None);
            let is_signature = i > 0 && tokens[i - 1].text == "signature";
            let has_value =
                |f: &Token<'_>| f.text.contains('.') || numbers > 0 && has(inside, Kind::Comma);
            function.is_some_and(|f| f.word().is_some() || token.text == "(" && has_value(f))
                || numbers > 1 && !inside.iter().any(is_long) && !is_signature
        }
        _ => false,
    };
    has_algebra(tokens) || tokens.iter().enumerate().any(is_mathematics)
}

impl<'t, 'a> Sentence<'t, 'a> {
    /// `is_short_formula` judges a line that has neither words nor any sign of a formula.
    pub(super) fn cut(
        tokens: &'t [Token<'a>],
        dialect: Dialect,
        is_short_formula: impl Fn(&[Token<'a>]) -> bool,
    ) -> Result<Self> {
        let mut formulas = Vec::new();
        let mut start = 0;
        let mut is_alone = true;
        let last_equals = tokens.iter().rposition(|token| token.kind == Kind::Equals);
        for end in outer(tokens).chain([tokens.len()]) {
            let is_last = end == tokens.len();
            if end < start || !(is_last || is_stop(tokens, end) || is_word(tokens, end)) {
                continue;
            }
            checkpoint();
            let range = trimmed(tokens, start..end);
            let piece = &tokens[range.clone()];
            let precedes_colon = !is_last && tokens[end].kind == Kind::Colon;
            let is_plain = is_plain_formula(piece) || has(piece, Kind::Define);
            // In `x^2:4 = y` the colon would divide.
            if let [_, number, ..] = &tokens[end..]
                && precedes_colon
                && number.is_numeral()
                && (is_plain || number.gap == Gap::None)
                && dialect != Dialect::Maxima
                && last_equals > Some(end)
            {
                return tokens[end].unexpected();
            }
            is_alone &=
                !piece.is_empty() && tokens[end..].iter().all(is_punctuation) && !precedes_colon;
            if is_plain
                || !precedes_colon && is_formula(piece)
                || is_alone && is_short_formula(piece)
            {
                formulas.push(range);
            }
            // The value in `n: 5`.
            let is_name = dialect == Dialect::Maxima || atoms(tokens[0].text).len() == 1;
            is_alone = end == 1 && precedes_colon && is_name;
            start = word_end(tokens, end);
        }
        Ok(Self { tokens, formulas })
    }

    /// The name in `C: x^2 + y^2 = 1`.
    pub(super) fn label(&self) -> Option<&'a str> {
        let [name, Token { kind: Kind::Colon, .. }, ..] = self.tokens else { return None };
        (name.is_lettered() && self.formulas.first()?.start == 2).then_some(name.text)
    }

    /// What comes before the k-th formula, or after the last.
    pub(super) fn gap(&self, k: usize) -> &'t [Token<'a>] {
        let first = if self.label().is_some() { 2 } else { 0 };
        let start = self.formulas[..k].last().map_or(first, |formula| formula.end);
        &self.tokens[start..self.formulas.get(k).map_or(self.tokens.len(), |next| next.start)]
    }

    /// The runs of words, cut where a sentence ends, and whether each is beside a formula.
    pub(super) fn words(&self) -> Vec<(&'t [Token<'a>], bool)> {
        let mut runs = Vec::new();
        for k in 0..=self.formulas.len() {
            let pieces = Vec::from_iter(self.gap(k).split_inclusive(ends_sentence));
            for (i, piece) in pieces.iter().enumerate() {
                let precedes_formula = i + 1 == pieces.len() && k < self.formulas.len();
                runs.push((*piece, precedes_formula || i == 0 && k > 0));
            }
        }
        runs
    }

    /// Refuses words that could make a formula anything but one more equation.
    pub(super) fn check(&self, mut follows_equation: bool) -> Result<()> {
        let is_answer = |label: &&str| is_among("answer solution solutions example hint", label);
        if let Some(label) = self.label().filter(is_answer).filter(|_| follows_equation) {
            return fault(label, STRAY);
        }
        for k in 0..=self.formulas.len() {
            let words = self.gap(k);
            let formula = self.formulas.get(k).map(|formula| &self.tokens[formula.clone()]);
            let brings_more = follows_equation && formula.is_some() && !is_title(words);
            // `… has the solution x = 3` gives an example, and `Also solve …` a new problem.
            let is_strange = |t: &&Token<'_>| {
                !is_harmless(t) || is_among("has solution point solve solvable find", t.text)
            };
            if let Some(word) = words.iter().find(is_strange).filter(|_| brings_more) {
                return fault(word.text, STRAY);
            }
            if let [or @ Token { text: "or" | "Or" | "OR", .. }] = trim(words, is_punctuation) {
                return fault(or.text, STRAY);
            }
            let after_name = formula.and_then(|formula| formula.get(1..)).unwrap_or_default();
            let sign = bracketed(after_name).map_or(after_name, |(_, after)| after);
            follows_equation |= !matches!(sign, [Token { text: "=" | ":=", .. }, ..]);
        }
        // Where a formula opens the line, a word right after it could be meant for a factor.
        let Some(last) = self.formulas.last() else { return Ok(()) };
        match self.gap(self.formulas.len()) {
            _ if !is_title(self.gap(0)) || ends_sentence(&self.tokens[last.end - 1]) => Ok(()),
            [word, ..]
                if is_ordinary("", word.text, "") || is_integers(word.text) || is_letter(word) =>
            {
                Ok(())
            }
            [word, ..] if word.kind == Kind::Name && !is_particle(word) && word.text != "when" => {
                fault(word.text, STRAY)
            }
            _ => Ok(()),
        }
    }

    /// Notes a start of the k-th formula that may belong to the words, as in `Solve for x x^2 = 4`.
    pub(super) fn check_start(&self, k: usize, context: &mut Context) {
        let ([.., word], [first, second, ..]) =
            (self.gap(k), &self.tokens[self.formulas[k].clone()])
        else {
            return;
        };
        let is_doubtful = match first.kind {
            Kind::Minus => {
                !word.is_separator() && (first.gap == Gap::None || second.gap > Gap::None)
            }
            Kind::Number => is_heading(word) && is_spaced_name(second),
            Kind::Name => {
                self.gap(k).iter().any(|t| t.kind == Kind::Name)
                    && word.kind != Kind::Colon
                    && is_spaced_name(second)
            }
            _ => false,
        };
        if is_doubtful {
            context.note(first.text, EDGE);
        }
    }

    /// The same for its end, as in `x^2 = 4 x odd`.
    pub(super) fn check_end(&self, k: usize, context: &mut Context) -> Result<()> {
        let words = self.gap(k + 1);
        let ([.., before, last], [next, ..]) = (&self.tokens[self.formulas[k].clone()], words)
        else {
            return Ok(());
        };
        if last.is_numeral() && !ends_sentence(last) && is_letter(next) {
            context.note(next.text, "{} was read as the start of words, not as a factor");
        } else if is_spaced_name(last) && before.ends_operand() && next.is_membership() {
            return fault(last.text, "if {} is no factor, put `,` before it");
        } else if is_spaced_name(last) && (before.ends_operand() || before.kind == Kind::Minus) {
            let goes_on_listing = matches!(words, [_, name, ..] if next.kind == Kind::Comma && is_letter(name))
                && words.iter().all(|word| word.text != last.text);
            let follows_term =
                before.kind == Kind::Minus && is_among("in over for with where", next.text);
            if goes_on_listing || next.kind == Kind::Name && !follows_term {
                context.note(last.text, EDGE);
            }
        }
        Ok(())
    }

    /// Whether an expression without `=` in the k-th formula is meant to be zero.
    pub(super) fn asks_for_zeros(&self, k: usize) -> bool {
        let [before, after] = [self.gap(k), self.gap(k + 1)];
        // The numbers `of the form` x² + y² are its values.
        let says_zero = |words: &[Token<'_>]| {
            let is_values =
                matches!(words, [.., Token { text: "of", .. }, _, Token { text: "form", .. }]);
            words[..words.len() - usize::from(is_values)]
                .iter()
                .any(|t| is_among(ZERO_SETS, t.text))
        };
        let says_more = after.iter().any(|t| !is_harmless(t) || t.text == "is")
            || has(after, Kind::Colon) && k + 1 < self.formulas.len();
        says_zero(before) || says_zero(after) || is_title(before) && !says_more
    }
}

fn is_spaced_name(token: &Token<'_>) -> bool {
    token.kind == Kind::Name && token.gap == Gap::Space
}

fn is_title(words: &[Token<'_>]) -> bool {
    words.iter().all(is_punctuation) || words[words.len() - 1].kind == Kind::Colon
}

/// The range less punctuation, and less the lists of names that belong to the words around it.
fn trimmed(tokens: &[Token<'_>], range: Range<usize>) -> Range<usize> {
    let follows_word = range.start > 0 && !is_stop(tokens, range.start - 1);
    let precedes_word = range.end < tokens.len() && !is_stop(tokens, range.end);
    let is_name = |t: &Token<'_>| t.kind == Kind::Name || is_punctuation(t);
    let is_names = |item: &[Token<'_>]| match bracketed(item) {
        Some((inside, [])) => inside.iter().all(is_name),
        _ => item.len() < 2 && item.iter().all(is_name),
    };
    let Range { mut start, mut end } = range;
    let commas = outer(&tokens[range.clone()]).map(|i| range.start + i);
    let commas = Vec::from_iter(commas.filter(|&i| tokens[i].kind == Kind::Comma));
    let mut commas = &commas[..];
    while let [rest @ .., comma] = commas
        && precedes_word
        && is_names(&tokens[comma + 1..end])
    {
        (commas, end) = (rest, *comma);
    }
    while let [comma, rest @ ..] = commas
        && follows_word
        && is_names(&tokens[start..*comma])
    {
        (commas, start) = (rest, comma + 1);
    }
    start += tokens[start..end].iter().take_while(|t| is_punctuation(t)).count();
    start..start + trim(&tokens[start..end], is_punctuation).len()
}
