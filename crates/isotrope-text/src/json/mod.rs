//! Problems and answers as JSON, in formats that later versions will keep reading.

mod answer;
mod problem;
mod rows;

pub use answer::{read_answer, write_answer};
pub use problem::{Request, write_problem};
pub(crate) use problem::{is_object, read_into, unwrapped};

use crate::error::Fault;

/// Places an error that arose in parsing `text`.
fn syntax_fault(text: &str, error: &serde_json::Error) -> Fault {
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
