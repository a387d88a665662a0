//! What the reader gives.

use isotrope::Problem;

use crate::Diagnostic;

/// A problem, with what else its text said.
#[derive(Clone, Debug)]
pub struct Input {
    problem: Problem,
    variables: Option<Vec<String>>,
    pub(crate) notes: Vec<Diagnostic>,
    /// Whether a release read these homogeneous equations as affine, and may have answered with 0.
    pub(crate) was_affine: bool,
}

impl Input {
    /// A problem that was not read from text, with the names of its unknowns if it has any. `None`
    /// unless there are [`Problem::unknowns`] of them.
    pub fn new(problem: Problem, variables: Option<Vec<String>>) -> Option<Self> {
        if variables.as_ref().is_some_and(|names| names.len() != problem.unknowns()) {
            return None;
        }
        Some(Self::bare(problem, variables))
    }

    pub(crate) fn bare(problem: Problem, variables: Option<Vec<String>>) -> Self {
        Self { problem, variables, notes: Vec::new(), was_affine: false }
    }

    /// Replaces the notes, as by those that were saved with the problem. They have no place.
    #[must_use]
    pub fn with_notes(self, notes: impl IntoIterator<Item = String>) -> Self {
        Self { notes: notes.into_iter().map(Diagnostic::unplaced).collect(), ..self }
    }

    /// Sets whether the solutions must be integers, as [`Problem::in_integers`] does.
    #[must_use]
    pub fn in_integers(self, in_integers: bool) -> Self {
        Self { problem: self.problem.in_integers(in_integers), ..self }
    }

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
