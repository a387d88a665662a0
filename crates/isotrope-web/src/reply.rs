//! The last two messages for a question: its outcome, and then the slower exports.

use isotrope::Answer;
use isotrope_text::Input;
use isotrope_text::report::{self, Notation};

use crate::blocks::blocks;
use crate::message::{Evidence, Message, Outbox, Verdict};

/// The notations, by the names that `--format` takes.
const NOTATIONS: [(&str, Notation); 6] = [
    ("text", Notation::Text),
    ("gp", Notation::Gp),
    ("sage", Notation::Sage),
    ("magma", Notation::Magma),
    ("latex", Notation::Latex),
    ("json", Notation::Json),
];

pub(crate) struct Reply {
    pub(crate) verdict: Verdict,
    /// The report in sentences, without any solutions that are listed already.
    pub(crate) words: String,
    pub(crate) plot: Option<String>,
    pub(crate) evidence: Option<Evidence>,
}

impl Reply {
    pub(crate) fn new(verdict: Verdict, words: String) -> Self {
        Self { verdict, words, plot: None, evidence: None }
    }

    /// `write` gives the whole report in a notation, if it has that one.
    pub(crate) fn send(self, outbox: &Outbox, write: impl Fn(Notation) -> Option<String>) {
        let Self { verdict, words, plot, evidence } = self;
        outbox.send(&Message::Outcome { verdict, blocks: blocks(&words), plot });
        let export = |&(name, notation)| Some((name, write(notation)?));
        let texts = NOTATIONS.iter().filter_map(export).collect();
        outbox.send(&Message::Exports { texts, evidence });
    }
}

/// Ends with one answer.
pub(crate) fn conclude(input: &Input, answer: &Answer, outbox: &Outbox) {
    let (verdict, evidence) = match answer {
        Answer::Point(_) | Answer::AffinePoint(_) => (Verdict::Found, Some(Evidence::Points)),
        Answer::Insoluble(_) | Answer::Unwanted(_) => (Verdict::None, Some(Evidence::Proof)),
        _ => (Verdict::Undecided, None),
    };
    let write = |notation| report::answer(input, answer, notation);
    let reply = Reply { evidence, ..Reply::new(verdict, write(Notation::Text)) };
    reply.send(outbox, |notation| Some(write(notation)));
}
