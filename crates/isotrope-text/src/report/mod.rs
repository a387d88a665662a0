//! Answers, for people and for other programs.

mod analysis;
mod obstruction;
mod paste;
mod plain;

use crate::{Input, json};
use isotrope::{Answer, Undecided};

use self::plain::{coordinates, names, paragraphs};

pub use self::analysis::Analysis;

/// The language of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Sentences.
    Text,
    /// One line of JSON.
    Json,
    /// An expression of PARI/GP.
    Gp,
    /// An expression of Sage.
    Sage,
    /// An expression of Magma.
    Magma,
    /// Part of a LaTeX document. It needs no package.
    Latex,
}

/// What every format has to show.
enum Finding {
    Point(Vec<String>),
    /// The verdict, then the paragraphs that explain it.
    Words(Vec<String>),
}

/// Writes an answer, and explains an obstruction so that it can be checked by hand.
pub fn answer(input: &Input, answer: &Answer, notation: Notation) -> String {
    let write = match notation {
        Notation::Json => return json::write_answer(answer, input.variables()) + "\n",
        Notation::Text => text,
        Notation::Gp => paste::gp,
        Notation::Sage => paste::sage,
        Notation::Magma => paste::magma,
        Notation::Latex => paste::latex,
    };
    let finding = match answer {
        Answer::Point(point) => Finding::Point(point.iter().map(|x| x.to_string()).collect()),
        Answer::AffinePoint(point) => Finding::Point(point.iter().map(|x| x.to_string()).collect()),
        Answer::Insoluble(why) => Finding::Words(obstruction::explain(input, why)),
        Answer::Undecided(why) => Finding::Words(undecided(why)),
        _ => Finding::Words(vec!["This version cannot show the answer.".to_owned()]),
    };
    write(input, &finding)
}

fn text(input: &Input, finding: &Finding) -> String {
    match finding {
        Finding::Point(point) => {
            let kind = if input.problem().is_affine() { "a" } else { "a nonzero" };
            let coordinates = coordinates(&names(input), point);
            format!("There is {kind} rational solution, checked by substitution:\n{coordinates}")
        }
        Finding::Words(words) => paragraphs(words),
    }
}

fn undecided(why: &Undecided) -> Vec<String> {
    let mut words = vec![format!("Undecided: {}.", why.reason().trim_end_matches('.'))];
    words.extend(why.cofactor().map(|_| {
        "To go on, give its factors with --primes, or allow more time with --timeout.".to_owned()
    }));
    words
}
