//! One answer.

use isotrope::{Answer, Undecided, Unwanted};

use super::expression::Syntax;
use super::names::names;
use super::notation::Notation;
use super::obstruction::Spared;
use super::plain::{coordinates, list, strings};
use super::{latex, obstruction};
use crate::{Input, json};

pub(super) const RATIONALS: &str =
    "The solving is over the rationals. To ask for integers, add --integer.";

const ZEROS: &str = "For a solution in which no coordinate is zero, add --nonzero.";

/// A longer list of other solutions is cut short in words, though not in JSON.
const LISTED_SOLUTIONS: usize = 24;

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
                Answer::Unwanted(why) => unwanted(input, why),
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
    let problem = input.problem();
    let kind = match (problem.is_in_integers(), problem.is_affine()) {
        (true, _) => "an integer",
        (_, true) => "a rational",
        _ => "a nonzero rational",
    };
    let coordinates = coordinates(&names(input), point);
    let mut text = format!("There is {kind} solution, checked by substitution:\n{coordinates}");
    let remarks = [
        (point.iter().any(|x| x == "0"), ZEROS),
        (problem.is_affine() && !problem.is_in_integers(), RATIONALS),
    ];
    for (_, remark) in remarks.into_iter().filter(|(applies, _)| *applies) {
        text += "\n";
        text += &Notation::Text.prose(&[remark.to_owned()]);
    }
    text
}

fn unwanted(input: &Input, why: &Unwanted) -> Vec<String> {
    let kind = if input.problem().is_in_integers() { "integer" } else { "rational" };
    let wanted = why.wish_in_words();
    let mut words = vec![format!("There is no {kind} solution with every coordinate {wanted}.")];
    let Some(solutions) = why.solutions() else {
        words.extend(obstruction::reasons(input, why.obstruction(), Spared::Unwanted));
        return words;
    };
    let scaling = if input.problem().is_affine() { "" } else { ", up to scaling," };
    let count = match solutions.len() {
        1 => "The only solution".to_owned(),
        count => format!("The only {count} solutions"),
    };
    let verb = if solutions.len() == 1 { "is" } else { "are" };
    let mut points: Vec<_> =
        solutions.iter().take(LISTED_SOLUTIONS).map(|x| format!("({})", list(x))).collect();
    if solutions.len() > LISTED_SOLUTIONS {
        points.push(format!("and {} more", solutions.len() - LISTED_SOLUTIONS));
    }
    words.push(format!("{count} ({}){scaling} {verb}", list(names(input))));
    words.push(format!("    {}.", list(points)));
    words.extend(obstruction::reasons(input, why.obstruction(), Spared::Listed));
    words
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
