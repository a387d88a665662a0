//! What the page is told.

use std::sync::Arc;

use isotrope_text::Diagnostic;
use serde::Serialize;

use crate::blocks::{Block, with_controls};
use crate::reading::Reading;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Message {
    /// The question cannot be read, or does not apply to the problem.
    Refusal(Remark),
    Reading(Reading),
    /// `fraction` is the share of the stage's expected work that is done.
    Progress {
        stage: &'static str,
        fraction: Option<f64>,
    },
    /// One more solution of a list. The first has a heading.
    Listed {
        heading: Option<String>,
        row: String,
    },
    /// The answer, or the end of a list. A plot is in SVG.
    Outcome {
        verdict: Verdict,
        blocks: Vec<Block>,
        plot: Option<String>,
    },
    /// The outcome in each notation that it has, and what `isotrope verify` would check in its JSON.
    Exports {
        texts: Vec<(&'static str, String)>,
        evidence: Option<Evidence>,
    },
    #[cfg(target_arch = "wasm32")]
    Crash {
        reason: String,
    },
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    /// There is a solution of the kind that was asked for.
    Found,
    /// It is proved that there is none.
    None,
    Undecided,
    /// Facts that do not settle whether there is one.
    Facts,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Evidence {
    Points,
    Proof,
}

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

impl Message {
    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a message has no maps")
    }
}

#[derive(Clone)]
pub(crate) struct Outbox(Arc<dyn Fn(&str) + Send + Sync>);

impl Outbox {
    pub(crate) fn new(post: Arc<dyn Fn(&str) + Send + Sync>) -> Self {
        Self(post)
    }

    pub(crate) fn send(&self, message: &Message) {
        (self.0)(&message.to_json());
    }
}
