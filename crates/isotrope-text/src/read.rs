//! The entry point: recognises each source by its content, and assembles the problem.

use isotrope::{Form, Problem};

use crate::error::{Fault, Result, fault};
use crate::lexer::token::Kind;
use crate::lexer::tokenize;
use crate::number::Budget;
use crate::statement::{Statement, statements};
use crate::{Diagnostic, Source, equations, json, limits, matrices};

/// The most notes kept for one input.
const NOTES: usize = 8;

/// A problem, with what else its text said.
#[derive(Clone, Debug)]
pub struct Input {
    problem: Problem,
    variables: Option<Vec<String>>,
    notes: Vec<Diagnostic>,
}

impl Input {
    /// The forms. Equations with linear or constant terms make an affine problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The names in polynomial input, in the order of an answer's coordinates.
    pub fn variables(&self) -> Option<&[String]> {
        self.variables.as_deref()
    }

    /// How the doubtful places were read, and which lines were passed over. Show these to the user.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }
}

/// Reads one problem from a text, in any spelling.
///
/// # Errors
/// The first fault in the text.
///
/// ```
/// let input = isotrope_text::read_str("x10² − 2x2·x10 = 3x2²")?;
/// assert_eq!(input.variables().unwrap(), ["x2", "x10"]);
/// assert_eq!(input.problem().forms()[0].entry(0, 1), -1);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read_str(text: &str) -> std::result::Result<Input, Diagnostic> {
    read(&[Source::new("", text)])
}

/// Reads one problem whose forms may lie in several sources. Polynomials share their variables.
///
/// # Errors
/// The first fault in the sources.
///
/// ```
/// use isotrope_text::{Source, read};
///
/// let input = read(&[Source::new("gp", "[1,0;0,-1]"), Source::new("csv", "0,1\n1,0")])?;
/// assert_eq!(input.problem().forms().len(), 2);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read(sources: &[Source]) -> std::result::Result<Input, Diagnostic> {
    let mut notes = Vec::new();
    let (problem, variables) = gather(sources, &mut notes).map_err(|f| f.locate(sources))?;
    let notes = notes.into_iter().take(NOTES).map(|note| note.locate(sources)).collect();
    Ok(Input { problem, variables, notes })
}

fn gather(sources: &[Source], notes: &mut Vec<Fault>) -> Result<(Problem, Option<Vec<String>>)> {
    let budget = &mut Budget::default();
    let (mut forms, mut passages) = (Vec::new(), Vec::new());
    let (mut is_session, mut is_affine) = (false, false);
    for text in sources.iter().map(Source::text) {
        let before = forms.len() + passages.len();
        if text.len() > limits::BYTES {
            return fault(&text[..0], "the input is too large: it passes the limit on size");
        }
        if json::is_object(json::unwrapped(text)) {
            let found = json::forms(json::unwrapped(text), budget)?;
            is_affine |= found.is_affine;
            forms.extend(found.forms);
        } else {
            let tokens = tokenize(text)?;
            is_session |= tokens.is_session;
            let statements = statements(text, &tokens.list)?;
            if holds_polynomials(&statements) {
                passages.extend(equations::line_breaks::passages(&statements, notes)?);
            } else {
                for matrix in matrices::read(&statements, budget, notes)? {
                    let spot = matrix.spot;
                    forms.push((matrix.into_form()?, spot));
                }
            }
        }
        if forms.len() + passages.len() == before {
            return fault(&text[..0], "the input is empty: it has no matrix and no equation");
        }
    }
    let Some(first) = passages.first().map(|passage| passage.tokens[0].text) else {
        if is_session {
            forms.dedup_by(|echo, typed| echo.0 == typed.0);
        }
        return Ok((problem(forms, is_affine)?, None));
    };
    if !forms.is_empty() {
        return fault(first, "give the forms all as matrices or all as polynomials");
    }
    let mut system = equations::read(&passages, budget, notes)?;
    if is_session {
        system.polynomials.dedup_by(|echo, typed| echo.0 == typed.0);
    }
    let spots: Vec<&str> = system.polynomials.iter().map(|(_, spot)| *spot).collect();
    check_count(&spots)?;
    let forms = system.forms()?.into_iter().zip(spots).collect();
    Ok((problem(forms, system.is_affine())?, Some(system.variables)))
}

fn holds_polynomials(statements: &[Statement<'_, '_>]) -> bool {
    !statements.iter().any(Statement::is_literal)
        && (statements.iter().any(|s| s.is_formula() && !s.is_prose())
            || !statements.iter().any(Statement::is_row)
                && statements
                    .iter()
                    .any(|s| s.count(Kind::Name) > 0 && (s.is_formula() || !s.is_prose())))
}

fn check_count(spots: &[&str]) -> Result<()> {
    match spots {
        [] => fault("", "the input is empty: it has no matrix and no equation"),
        [_, _, third, ..] => {
            fault(third, format!("there are {} forms, but at most two can be solved", spots.len()))
        }
        _ => Ok(()),
    }
}

/// The problem with these forms, each paired with the place where it starts.
pub(crate) fn problem(forms: Vec<(Form, &str)>, is_affine: bool) -> Result<Problem> {
    let (forms, spots): (Vec<Form>, Vec<&str>) = forms.into_iter().unzip();
    check_count(&spots)?;
    if let [first, second] = &forms[..]
        && let [m, n] = [first.variables(), second.variables()]
        && m != n
    {
        let message =
            format!("the sizes differ: this form has {n} variables and the first has {m}");
        return fault(spots[1], message);
    }
    let problem = if is_affine { Problem::affine(forms) } else { Problem::new(forms) };
    problem.map_err(|error| Fault::new(spots[0], error.to_string()))
}
