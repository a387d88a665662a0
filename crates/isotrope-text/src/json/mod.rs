//! Problems and answers as JSON, in formats that later versions will keep reading.

mod answer;
mod problem;
mod rows;
mod syntax;

pub(crate) use answer::{cause_name, with_notes, write_answer_to};
pub use answer::{read_answer, write_answer};
pub(crate) use problem::read_into;
pub use problem::{Request, write_problem};
use syntax::syntax_fault;
pub(crate) use syntax::{is_object, unwrapped};
