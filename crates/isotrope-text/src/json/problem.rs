//! Problems as JSON: the lines of a batch, and writing.

use isotrope::{Answer, Form, Problem};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::answer::{Outcome, Reply, with_notes};
use crate::forms::Matrices;
use crate::number::Meter;
use crate::stored::{gather, has_equations, is_object};
use crate::{Diagnostic, Input, read_str};

#[derive(Deserialize)]
struct Named<'a> {
    #[serde(borrow)]
    name: Option<&'a RawValue>,
}

/// One line of a batch: a problem or a fault, and the `"name"` to echo with either.
///
/// ```
/// use isotrope::{Options, solve};
/// use isotrope_text::json::Request;
///
/// let request = Request::read(r#"{"name": 7, "forms": [[[0, "1/2"], [0.5, 1]]]}"#);
/// let answer = solve(request.problem().unwrap(), &Options::new());
/// assert!(request.reply(&answer).starts_with(r#"{"name":7,"status":"point""#));
/// assert_eq!(request.refuse("no"), r#"{"name":7,"status":"error","message":"no"}"#);
/// ```
#[derive(Debug)]
pub struct Request<'a> {
    name: Option<&'a RawValue>,
    input: Result<Input, Diagnostic>,
}

impl<'a> Request<'a> {
    /// Reads a JSON object. Beside `forms`, keys other than `affine`, `integer`, `linear`,
    /// `abscissa` and `name` are ignored. It may have `equations` in place of `forms`.
    pub fn read(text: &'a str) -> Self {
        let name =
            || serde_json::from_str::<Named<'a>>(text).ok().filter(|_| is_object(text))?.name;
        if has_equations(text) {
            return Self { name: name(), input: read_str(text) };
        }
        let mut found = Matrices::default();
        let (name, problem) = match gather(text, &mut found, &mut Meter::default()) {
            Ok(name) => (name, found.into_problem()),
            Err(fault) => (name(), Err(fault)),
        };
        let input = problem.map(|problem| Input::bare(problem, None));
        Self { name, input: input.map_err(|fault| fault.locate_in("", text)) }
    }

    /// Asks for a solution in integers, whether or not the line does.
    #[must_use]
    pub fn in_integers(self) -> Self {
        Self { input: self.input.map(|input| input.in_integers(true)), ..self }
    }

    /// The problem.
    ///
    /// # Errors
    /// Why the text is not one.
    pub fn problem(&self) -> Result<&Problem, &Diagnostic> {
        self.input.as_ref().map(Input::problem)
    }

    /// The answer as JSON, with the name, and with the variables and notes of any `equations`.
    pub fn reply(&self, answer: &Answer) -> String {
        let input = self.input.as_ref().ok();
        let reply = match input {
            Some(input) => Reply::to(input, answer),
            None => Reply::new(answer.into()),
        };
        with_notes(&Reply { name: self.name, ..reply }, input.map_or(&[], Input::notes))
    }

    /// An `error` with this message as JSON, with the name.
    pub fn refuse(&self, message: &str) -> String {
        let outcome = Outcome::Error { message: message.to_owned() };
        Reply { name: self.name, ..Reply::new(outcome) }.to_json()
    }
}

/// Writes a problem on one line, with every entry a string.
///
/// ```
/// let input = isotrope_text::read_str("x*y - y^2")?;
/// let text = isotrope_text::json::write_problem(input.problem());
/// assert_eq!(text, r#"{"forms":[[["0","1/2"],["1/2","-1"]]]}"#);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn write_problem(problem: &Problem) -> String {
    fn list(items: impl Iterator<Item = String>) -> String {
        format!("[{}]", items.collect::<Vec<_>>().join(","))
    }
    let matrix = |form: &Form| {
        let indices = || 0..form.variables();
        list(indices().map(|i| list(indices().map(|j| format!("\"{}\"", form.entry(i, j))))))
    };
    let mut text = format!(r#"{{"forms":{}"#, list(problem.forms().iter().map(matrix)));
    if problem.is_affine() {
        text += r#","affine":true"#;
    }
    if problem.is_in_integers() {
        text += r#","integer":true"#;
    }
    if !problem.linear().is_empty() {
        let rows = problem.linear().iter().map(|row| list(row.iter().map(|c| format!("\"{c}\""))));
        text += &format!(r#","linear":{}"#, list(rows));
    }
    if let Some(abscissa) = problem.abscissa() {
        text += &format!(r#","abscissa":{abscissa}"#);
    }
    text + "}"
}
