//! Whether a text asks for solutions in integers. A function or an argument of a system asks beyond
//! doubt, and so does "in integers". Other words may be meant in many ways, so a note says how they were taken.

use crate::Input;
use crate::context::Context;
use crate::lexer::token::{Gap, Token, bracketed};
use crate::lexer::vocabulary::{Word, is_among, is_integers, is_rationals, number_set};

pub(super) const PREPOSITIONS: &str = r"over in dans ∈ \in \[Element]";

/// What "integer" or "rational" describes when it says nothing of the solutions.
const GIVEN_THINGS: &str = "coefficient coefficients entries matrix matrices form forms quadratic \
    polynomial polynomials ring field lattice symmetric binary ternary quaternary";

/// Other words that ask for integers, in several languages.
const SYNONYMS: &str = "Pell Pell's Pell’s entier entiers entière entières ganze ganzen \
    ganzzahlig ganzzahlige ganzzahligen enteras enteros inteiras inteiros intere interi целые \
    целых";

/// Words that ask for a sign too.
const NATURALS: &str = "natural naturals PositiveIntegers NonNegativeIntegers";

/// Words that ask for integers before `numbers` or `points`.
const ADJECTIVES: &str = "whole lattice";

/// How many words before a mention are looked at.
const WINDOW: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mention {
    /// As in `diophantine(f)`, `Solve[…, Integers]` and "in integers".
    Plain,
    /// As in "integer solutions", `in Z` and `integer=True`.
    Words,
    /// As in `ZZ[x, y]` and "with integer coefficients".
    Coefficients,
    /// As in "rational solutions" and "non-integer".
    Rationals,
}

/// The first mention of each kind, with its place.
#[derive(Default)]
pub(crate) struct Domain<'a>(Vec<(Mention, &'a str)>);

impl<'a> Domain<'a> {
    pub(super) fn read(&mut self, tokens: &[Token<'a>]) {
        let mut is_import = false;
        for (i, token) in tokens.iter().enumerate() {
            is_import = token.text == "import" || is_import && token.gap < Gap::Line;
            if !token.is_lettered() || is_import {
                continue;
            }
            let before = &tokens[i.saturating_sub(WINDOW)..i];
            if let Some(mention) = mention(before, token, &tokens[i + 1..])
                && self.place_of(mention).is_none()
            {
                self.0.push((mention, token.text));
            }
        }
    }

    fn place_of(&self, wanted: Mention) -> Option<&'a str> {
        self.0.iter().find(|(mention, _)| *mention == wanted).map(|(_, place)| *place)
    }

    /// The input, in integers if the text asks for those and not for rationals too.
    pub(crate) fn applied_to(&self, input: Input, context: &mut Context) -> Input {
        if !input.problem().is_affine() || input.problem().is_in_integers() {
            return input;
        }
        let plain = self.place_of(Mention::Plain);
        let asked = plain.or(self.place_of(Mention::Words));
        match (asked, self.place_of(Mention::Rationals)) {
            (Some(place), Some(_)) => context.note(
                place,
                "the rationals are named too, so the equations are solved over the rationals, not \
                 the integers",
            ),
            (Some(place), None) => {
                if plain.is_none() {
                    context.note(
                        place,
                        "{} was taken to ask for all the unknowns in integers, of either sign",
                    );
                }
                return input.in_integers(true);
            }
            (None, None) => {
                if let Some(place) = self.place_of(Mention::Coefficients) {
                    context.note(
                        place,
                        "this is the ring of the coefficients: the equations are solved over the \
                         rationals, not the integers",
                    );
                }
            }
            (None, Some(_)) => {}
        }
        input
    }
}

pub(super) fn is_integers_in_words(word: &str) -> bool {
    is_among(SYNONYMS, word)
}

/// What a word says about the domain, given the tokens on either side of it.
fn mention(before: &[Token<'_>], word: &Token<'_>, after: &[Token<'_>]) -> Option<Mention> {
    let text = word.text;
    let next = after.first().filter(|next| next.gap < Gap::Line).map_or("", |next| next.text);
    let previous = before.iter().rfind(|token| token.text != "the").map_or("", |token| token.text);
    let is_a_set = is_among(PREPOSITIONS, previous);
    let has_before = |words: &str| before.iter().any(|token| is_among(words, token.text));
    // Mathematica's domain is never a first argument, and the ring of a constructor is.
    let is_argument = matches!(text, "Integers" | "Rationals")
        && bracketed(after).is_none()
        && !before.last().is_some_and(Token::is_open);
    // `ZZ` names a ring for the coefficients, unless something is said to lie in it.
    let is_a_ring = word.word() == Some(Word::Ring)
        && !is_argument
        && (next == "[" || number_set(text).is_none() && (!is_a_set || previous == "over"));
    let is_given = is_a_ring
        || word.word() == Some(Word::Number)
        || is_among(GIVEN_THINGS, next)
        || has_before("coefficients entries ring")
        || previous == "over" && has_before("defined");
    let set = number_set(text).unwrap_or(text);
    if is_rationals(text) && (is_a_set || text != "Q") {
        return (!is_given).then_some(Mention::Rationals);
    }
    let names_integers = is_integers(text)
        || is_a_set && matches!(set, "Z" | "N" | "NN") && !is_among("variables unknowns", next)
        || is_integers_in_words(text) || is_among(NATURALS, text)
        // Chinese and Japanese put no spaces between words.
        || text.contains("整数")
        || is_among(ADJECTIVES, text) && is_among("number numbers point points", next);
    if !names_integers
        || matches!(after, [Token { text: "=", .. }, Token { text: "False", .. }, ..])
    {
        return None;
    }
    let is_denied = matches!(before, [.., Token { text: "non", .. }, Token { text: "-", .. }])
        || previous == "be" && has_before("not don't needn't")
        || before
            .iter()
            .rev()
            .take(1 + usize::from(is_a_set))
            .any(|token| is_among("not non nicht не", token.text));
    // What is said of a name may hold for only some of the unknowns.
    let is_of_a_name = has_before("Element")
        || before.last().is_some_and(Token::is_membership)
        || matches!(before, [.., name, _] if is_a_set && name.is_variable() && name.text.len() == 1);
    Some(if is_denied {
        Mention::Rationals
    } else if is_given {
        Mention::Coefficients
    } else if is_of_a_name {
        Mention::Words
    } else if is_argument
        || is_a_set && text == "integers"
        || matches!(word.word(), Some(Word::Solve | Word::Search)) && next == "("
    {
        Mention::Plain
    } else {
        Mention::Words
    })
}
