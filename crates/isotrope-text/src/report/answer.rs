//! One answer.

use isotrope::{Answer, Undecided};

use super::expression::Syntax;
use super::names::names;
use super::notation::Notation;
use super::plain::{coordinates, strings};
use super::{latex, obstruction};
use crate::{Input, json};

pub(super) const FRACTIONS: &str =
    "The solving is over the rationals. Whether there are integer solutions is another question.";

const ZEROS: &str = "For a solution in which no coordinate is zero, add --nonzero.";

/// Writes an answer, and explains an obstruction so that it can be checked by hand.
pub fn answer(input: &Input, answer: &Answer, notation: Notation) -> String {
    if notation == Notation::Json {
        return json::write_answer_to(input, answer) + "\n";
    }
    let syntax = Syntax::of(notation);
    match (values(answer), syntax) {
        (Some(point), Some(syntax)) => syntax.vector(&point) + &syntax.ending(input.variables()),
        (Some(point), None) if notation == Notation::Latex => latex::point(input, &point),
        (Some(point), None) => in_sentences(input, &point),
        (None, syntax) => {
            let words = match answer {
                Answer::Insoluble(why) => obstruction::explain(input, why),
                Answer::Undecided(why) => undecided(why),
                _ => vec!["This version cannot show the answer.".to_owned()],
            };
            syntax.map(|syntax| syntax.nothing()).unwrap_or_default() + &notation.prose(&words)
        }
    }
}

/// The coordinates of a point.
pub(super) fn values(answer: &Answer) -> Option<Vec<String>> {
    match answer {
        Answer::Point(point) => Some(strings(point)),
        Answer::AffinePoint(point) => Some(strings(point)),
        _ => None,
    }
}

fn in_sentences(input: &Input, point: &[String]) -> String {
    let kind = if input.problem().is_affine() { "a" } else { "a nonzero" };
    let coordinates = coordinates(&names(input), point);
    let mut text =
        format!("There is {kind} rational solution, checked by substitution:\n{coordinates}");
    let remarks = [
        (point.iter().any(|x| x == "0"), ZEROS),
        (point.iter().any(|x| x.contains('/')), FRACTIONS),
    ];
    for (_, remark) in remarks.into_iter().filter(|(applies, _)| *applies) {
        text += "\n";
        text += &Notation::Text.prose(&[remark.to_owned()]);
    }
    text
}

pub(super) fn undecided(why: &Undecided) -> Vec<String> {
    let mut words = vec![format!("Undecided: {}.", why.reason().trim_end_matches('.'))];
    if let Some(cofactor) = why.cofactor() {
        let cofactor = cofactor.to_string();
        let number = if why.reason().contains(&cofactor) { "it" } else { &cofactor };
        words.push(format!("To go on, give the factors of {number} with --primes, or allow more time with --timeout."));
    }
    if why.height().is_some() {
        words.push(
            "To search further, give a greater --height, or a time with --timeout.".to_owned(),
        );
    }
    words
}
