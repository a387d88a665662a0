//! What the reader carries from one statement to the next.

use std::collections::HashSet;

use crate::error::Fault;
use crate::number::Meter;
use crate::{Diagnostic, Source};

/// The most notes shown of each kind: on readings, and on text passed over.
const NOTES: usize = 8;

/// All that the reader may pass over, besides comments, prompts, markers and words.
#[derive(Clone, Copy)]
pub(crate) enum Aside {
    /// A known function that asks about a form, and states nothing.
    Fact,
    /// A question about a name that the text does not define.
    Question,
    /// Arithmetic that is only printed.
    Calculation,
    /// A function that is not known, with no number or expression beside an unknown or a form.
    UnknownCall,
    /// What a system printed for any of those, for a question, or for something typed in full.
    Printout,
    /// A value for a name that is in no equation.
    Unused,
}

#[derive(Default)]
pub(crate) struct Context {
    pub(crate) meter: Meter,
    /// Readings that the user might not expect.
    pub(crate) notes: Vec<Fault>,
    passed_over: Vec<Fault>,
    noted: HashSet<&'static str>,
}

impl Context {
    pub(crate) fn with_meter(meter: Meter) -> Self {
        Self { meter, ..Self::default() }
    }

    pub(crate) fn note(&mut self, spot: &str, message: impl AsRef<str>) {
        self.notes.push(Fault::new(spot, message));
    }

    /// Leaves the note unless one has already begun with `start`.
    pub(crate) fn note_once(&mut self, spot: &str, start: &'static str, end: &str) {
        if self.noted.insert(start) {
            self.note(spot, [start, end].concat());
        }
    }

    pub(crate) fn pass_over(&mut self, text: &str, aside: Aside) {
        let reason = match aside {
            Aside::Fact => ": it states no equation, and is not answered",
            Aside::Question => ": the text does not show what it asks about",
            Aside::Calculation => ": it is only printed, so write `== 0` after it to solve it",
            Aside::UnknownCall => {
                ": the function is not known, so any condition that it sets is not imposed"
            }
            Aside::Printout => ": it was taken for a printout, and no part of the problem",
            Aside::Unused => ": it is given a value, but never used",
        };
        self.passed_over.push(Fault::new(text, ["{} was passed over", reason].concat()));
    }

    /// The notes to show. If some are left out, the last says how many.
    pub(crate) fn into_notes(self, sources: &[&Source]) -> Vec<Diagnostic> {
        let count = self.notes.len() + self.passed_over.len();
        let kinds = [self.notes, self.passed_over].map(|notes| notes.into_iter().take(NOTES));
        let mut shown: Vec<_> = kinds.into_iter().flatten().map(|n| n.locate(sources)).collect();
        if count > shown.len() {
            let more = count - shown.len();
            shown.push(Diagnostic::unplaced(format!("further notes are left out: {more} in all")));
        }
        shown
    }
}
