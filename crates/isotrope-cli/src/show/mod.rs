//! Answers, for people and for other programs.

pub(crate) mod notation;
mod obstruction;
mod paste;

use isotrope::{Answer, Undecided};
use isotrope_text::{Input, json};

use self::notation::{coordinates, names, paragraphs};
use crate::args::Format;

/// What every format has to show.
enum Finding {
    Point(Vec<String>),
    /// The verdict, then the paragraphs that explain it.
    Words(Vec<String>),
}

pub(crate) fn answer(input: &Input, answer: &Answer, format: Format) -> String {
    let write = match format {
        Format::Json => return json::write_answer(answer, input.variables()) + "\n",
        Format::Text => text,
        Format::Gp => paste::gp,
        Format::Sage => paste::sage,
        Format::Magma => paste::magma,
        Format::Latex => paste::latex,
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
