//! Errors and notes.

use isotrope_text::Diagnostic;
use serde::Serialize;

use crate::blocks::with_controls;

/// An error or a note, with its place in the text if it has one.
#[derive(Serialize)]
pub(crate) struct Remark {
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    excerpt: Option<String>,
}

impl Remark {
    pub(crate) fn unplaced(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, column: None, excerpt: None }
    }

    pub(crate) fn of(diagnostic: &Diagnostic) -> Self {
        Self {
            message: with_controls(diagnostic.message()),
            line: diagnostic.line(),
            column: diagnostic.column(),
            excerpt: diagnostic.excerpt(),
        }
    }
}
