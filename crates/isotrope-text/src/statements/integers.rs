//! Whether a text asks for solutions in integers.

use crate::Input;
use crate::context::Context;
use crate::lexer::token::{Gap, Token, bracketed};
use crate::lexer::vocabulary::{Word, is_among, is_integers, is_rationals, number_set};

pub(super) const PREPOSITIONS: &str = r"over in ∈ \in \[Element]";

/// What "integer" or "rational" describes when it says nothing of the solutions.
const GIVEN_THINGS: &str = "coefficient coefficients entries matrix matrices form forms quadratic \
    polynomial polynomials ring field lattice symmetric binary ternary quaternary";

/// The sets that lie within the integers, and whose further condition is not imposed.
const NATURALS: &str = "natural naturals PositiveIntegers NonNegativeIntegers";

/// The first place where a text mentions each domain.
#[derive(Default)]
pub(crate) struct Domain<'a> {
    /// It asks for integers, as `in Z` and `diophantine` do.
    integers: Option<&'a str>,
    /// It asks for natural numbers by their symbol, which no other note speaks of.
    naturals: Option<&'a str>,
    /// The integers are only the ring of the coefficients, as in `ZZ[x, y]`.
    coefficients: Option<&'a str>,
    rationals: Option<&'a str>,
}

impl<'a> Domain<'a> {
    /// Takes note of a word, given the tokens on either side of it.
    pub(super) fn read(&mut self, before: &[Token<'a>], word: &Token<'a>, after: &[Token<'a>]) {
        let text = word.text;
        let mut earlier = before.iter().rev().map(|token| token.text).filter(|text| *text != "the");
        let is_a_set = earlier.next().is_some_and(|text| is_among(PREPOSITIONS, text));
        let next = after.first().filter(|next| next.gap < Gap::Line).map_or("", |next| next.text);
        let is_of_coefficients = is_among(GIVEN_THINGS, next)
            || before.iter().rev().take(3).any(|t| is_among("coefficients entries", t.text))
            // A ring by itself, as in `matrix(ZZ, …)`, or Mathematica's `Integers` as Magma calls it.
            || word.word() == Some(Word::Ring) && text != "Integers" && !is_membership(before)
            || word.word() == Some(Word::Number)
            || matches!(text, "Integers" | "Rationals") && bracketed(after).is_some();
        let is_denied = matches!(after, [Token { text: "=", .. }, Token { text: "False", .. }, ..]);
        let names_naturals = is_a_set && is_natural_numbers(text);
        let mention = if is_denied {
            return;
        } else if is_integers(text) && is_of_coefficients {
            &mut self.coefficients
        } else if is_integers(text) || is_among(NATURALS, text) || is_a_set && text == "Z" {
            &mut self.integers
        } else if names_naturals {
            self.naturals.get_or_insert(text);
            &mut self.integers
        } else if is_rationals(text) && !is_of_coefficients && (is_a_set || text != "Q") {
            &mut self.rationals
        } else {
            return;
        };
        mention.get_or_insert(text);
    }

    /// The input, in integers if the text asks for those and not for rationals too.
    pub(crate) fn applied_to(&self, input: Input, context: &mut Context) -> Input {
        if !input.problem().is_affine() || input.problem().is_in_integers() {
            return input;
        }
        match (self.integers, self.rationals, self.coefficients) {
            (Some(_), None, _) => {
                if let Some(spot) = self.naturals {
                    context.note(spot, "{} was taken for the integers, of either sign");
                }
                return input.in_integers(true);
            }
            (Some(spot), Some(_), _) => context.note(
                spot,
                "rationals are asked for too, so the equations are solved over the rationals, not \
                 the integers",
            ),
            (None, None, Some(spot)) => context.note(
                spot,
                "this is the ring of the coefficients: the equations are solved over the \
                 rationals, not the integers",
            ),
            _ => {}
        }
        input
    }
}

/// Whether the next word follows `in` or a sign for it. After `over` it may be a base ring.
fn is_membership(before: &[Token<'_>]) -> bool {
    before.last().is_some_and(|last| last.text != "over" && is_among(PREPOSITIONS, last.text))
}

fn is_natural_numbers(name: &str) -> bool {
    matches!(number_set(name).unwrap_or(name), "N" | "NN")
}
