//! What was read, in terms that the page typesets.

use isotrope::Rational;
use isotrope_text::{Input, report};
use serde::Serialize;

use crate::remark::Remark;

/// A dense form in 13 variables, which has 91 terms, is shown whole.
const SHOWN_TERMS: usize = 120;
const SHOWN_EQUATIONS: usize = 20;
const SHOWN_NOTES: usize = 50;

#[derive(Serialize)]
pub(crate) struct Reading {
    unknowns: Vec<String>,
    sought: Sought,
    equations: Excerpt<Excerpt<Term>>,
    notes: Excerpt<Remark>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Sought {
    Rationals,
    Integers,
    /// Rationals that are not all zero.
    Nontrivial,
}

/// The first items of a list, and the number of the others.
#[derive(Serialize)]
struct Excerpt<T> {
    shown: Vec<T>,
    more: usize,
}

#[derive(Serialize)]
struct Term {
    coefficient: String,
    /// Indices of unknowns.
    factors: Vec<usize>,
}

impl Reading {
    /// `note` comes before the reader's own.
    pub(crate) fn of(input: &Input, note: Option<Remark>) -> Self {
        let sought = match input.problem() {
            problem if problem.is_in_integers() => Sought::Integers,
            problem if problem.is_affine() => Sought::Rationals,
            _ => Sought::Nontrivial,
        };
        let term = |(coefficient, factors): &(Rational, Vec<usize>)| Term {
            coefficient: coefficient.to_string(),
            factors: factors.clone(),
        };
        let equations = Excerpt::of(&report::equations(input), SHOWN_EQUATIONS, |terms| {
            Excerpt::of(terms, SHOWN_TERMS, term)
        });
        let mut notes = Excerpt::of(input.notes(), SHOWN_NOTES, Remark::of);
        notes.shown.splice(..0, note);
        Self { unknowns: report::names(input), sought, equations, notes }
    }
}

impl<T> Excerpt<T> {
    fn of<U>(items: &[U], most: usize, show: impl Fn(&U) -> T) -> Self {
        let shown: Vec<T> = items.iter().take(most).map(show).collect();
        Self { more: items.len() - shown.len(), shown }
    }
}
