//! Where JSON starts and ends in a text, and where its syntax fails.

use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::rows;
use crate::error::Fault;

/// A key of an object, with its escapes undone, and as it stands between its quotes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key<'a> {
    pub(super) name: String,
    pub(super) spot: &'a str,
}

impl<'a> Deserialize<'a> for Key<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        let quoted = <&RawValue>::deserialize(deserializer)?.get();
        let spot = &quoted[1..quoted.len() - 1];
        let name = serde_json::from_str(quoted).map_err(serde::de::Error::custom)?;
        Ok(Self { name, spot })
    }
}

/// Places an error that arose in parsing `text`.
pub(crate) fn syntax_fault(text: &str, error: &serde_json::Error) -> Fault {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let mut before = (0..error.column().min(line.len())).rev();
    let start = before.find(|&i| line.is_char_boundary(i)).unwrap_or(0);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause: String = match cause {
        "trailing characters" => "more follows the closing brace; a file of lines needs `batch`",
        _ if error.is_eof() => "it ends before its brackets are closed",
        _ => cause,
    }
    .chars()
    .filter(|c| !c.is_control())
    .take(200)
    .collect();
    let preface = if cause.starts_with(rows::PAST_LIMIT) { "" } else { "the JSON is faulty: " };
    Fault::new(&line[start..start], format!("{preface}{cause}"))
}

/// Whether `text` starts as a JSON object does, and not as a Mathematica list.
pub(crate) fn is_object(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

/// `text` less the comment lines and code fences before and after it.
pub(crate) fn unwrapped(text: &str) -> &str {
    let is_wrapping = |line: &&str| {
        let line = line.trim();
        line.is_empty() || ["#", "//", "```"].iter().any(|mark| line.starts_with(mark))
    };
    let start: usize = text.split_inclusive('\n').take_while(is_wrapping).map(str::len).sum();
    let end: usize =
        text[start..].split_inclusive('\n').rev().take_while(is_wrapping).map(str::len).sum();
    &text[start..text.len() - end]
}
