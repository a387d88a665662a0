//! What the page is told.

use std::sync::Arc;

use serde::Serialize;

use crate::blocks::Block;
use crate::reading::Reading;
use crate::remark::Remark;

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
