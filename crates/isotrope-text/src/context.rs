//! What the reader carries from one statement to the next.

use std::collections::HashMap;

use malachite_q::Rational;

use crate::error::{Fault, quote};
use crate::number::Meter;
use crate::spelling::plain;
use crate::{Diagnostic, Source};

/// The most notes shown of each kind: on readings, and on text passed over.
const NOTES: usize = 8;

#[derive(Default)]
pub(crate) struct Context {
    pub(crate) meter: Meter,
    pub(crate) constants: Constants,
    /// Readings that the user might not expect.
    pub(crate) notes: Vec<Fault>,
    passed_over: Vec<Fault>,
}

impl Context {
    pub(crate) fn with_meter(meter: Meter) -> Self {
        Self { meter, ..Self::default() }
    }

    pub(crate) fn note(&mut self, spot: &str, message: impl Into<String>) {
        self.notes.push(Fault::new(spot, message));
    }

    pub(crate) fn pass_over(&mut self, text: &str) {
        self.passed_over.push(Fault::new(text, format!("{} was passed over", quote(text))));
    }

    /// The notes to show. If some are left out, the last says how many.
    pub(crate) fn into_notes(mut self, sources: &[Source]) -> Vec<Diagnostic> {
        let unused = self.constants.list.into_iter().filter(|constant| !constant.is_used);
        self.notes.extend(unused.map(|constant| constant.if_unused));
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

/// Names that stand for numbers.
#[derive(Default)]
pub(crate) struct Constants {
    list: Vec<Constant>,
    positions: HashMap<String, usize>,
}

struct Constant {
    value: Rational,
    is_used: bool,
    if_unused: Fault,
}

impl Constants {
    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    /// Forgets all but the first `count`.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
        self.positions.retain(|_, position| *position < count);
    }

    fn position(&self, name: &str) -> Option<usize> {
        if self.list.is_empty() { None } else { self.positions.get(&plain(name)).copied() }
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// The value of `name`, which then counts as used.
    pub(crate) fn take_value(&mut self, name: &str) -> Option<Rational> {
        let position = self.position(name)?;
        self.list[position].is_used = true;
        Some(self.list[position].value.clone())
    }

    /// `name` must be a slice of its source.
    pub(crate) fn define(&mut self, name: &str, value: Rational) -> Result<(), Fault> {
        match self.position(name) {
            Some(earlier) if self.list[earlier].value == value => {}
            Some(_) => {
                let message = format!("{} is given two values: keep one", quote(name));
                return Err(Fault::new(name, message));
            }
            None => {
                let note = format!("the constant {} is never used", quote(name));
                self.positions.insert(plain(name), self.list.len());
                self.list.push(Constant {
                    value,
                    is_used: false,
                    if_unused: Fault::new(name, note),
                });
            }
        }
        Ok(())
    }
}
