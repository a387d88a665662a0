//! The proof that no solution is of the kind asked for.

use malachite_q::Rational;

use crate::wish::Wish;
use crate::{Coordinates, Obstruction, Options, Problem};

/// A proof that no solution has coordinates of some kind, which [`verify`](crate::verify) checks.
///
/// With a list of [`solutions`](Self::solutions), the obstruction shows that there are no others, and
/// none of them is of that kind. Without one, it excludes the solutions of that kind and no more.
///
/// ```
/// use isotrope::{Answer, Coordinates, Form, Options, Problem, solve};
///
/// // x² + y² = 0 in x, y and z
/// let problem = Problem::new(vec![Form::diagonal([1, 1, 0])?])?;
/// let answer = solve(&problem, &Options::new().coordinates(Coordinates::Nonzero));
/// let Answer::Unwanted(proof) = answer else { unreachable!() };
/// assert_eq!(proof.solutions().unwrap(), [[0, 0, 1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwanted {
    coordinates: Coordinates,
    distinct: bool,
    solutions: Option<Vec<Vec<Rational>>>,
    obstruction: Obstruction,
}

impl Unwanted {
    /// Denies that a solution has such `coordinates` and, if `distinct`, no two of the same absolute
    /// value.
    pub fn new(coordinates: Coordinates, distinct: bool, obstruction: Obstruction) -> Self {
        Self { coordinates, distinct, solutions: None, obstruction }
    }

    /// Claims too that these are all the solutions.
    #[must_use]
    pub fn with_solutions(self, solutions: Vec<Vec<Rational>>) -> Self {
        Self { solutions: Some(solutions), ..self }
    }

    /// What was asked of every coordinate.
    pub fn coordinates(&self) -> Coordinates {
        self.coordinates
    }

    /// Whether it was asked that no two coordinates have the same absolute value.
    pub fn is_distinct(&self) -> bool {
        self.distinct
    }

    /// What every coordinate was to be, such as "positive". The words may change between releases.
    pub fn wish_in_words(&self) -> &'static str {
        self.coordinates.in_words(self.distinct)
    }

    /// All the solutions, if they are known to be finitely many. Those of forms are given up to
    /// scaling.
    pub fn solutions(&self) -> Option<&[Vec<Rational>]> {
        self.solutions.as_deref()
    }

    /// The proof.
    pub fn obstruction(&self) -> &Obstruction {
        &self.obstruction
    }

    pub(crate) fn wish(&self, problem: &Problem) -> Wish {
        Wish::new(problem, &Options::new().coordinates(self.coordinates).distinct(self.distinct))
    }
}
