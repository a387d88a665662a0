//! Problems and answers as JSON, in formats that later versions will keep reading.

mod answer;
mod brauer;
mod descent;
mod integer;
mod number;
mod obstruction;
mod problem;

pub(crate) use answer::{is_about_integers, with_notes, write_answer_to};
pub use answer::{read_answer, read_cause, write_answer, write_cause};
pub use obstruction::{read_obstruction, write_obstruction};
pub use problem::{Request, write_problem};

use crate::stored::{is_object, syntax_fault};
