//! Equations that are to hold together.

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::coset::Coset;
use crate::equation::Equation;

/// At most two quadratic equations, and any number of linear ones, in the same unknowns.
///
/// ```
/// use isotrope_integer::{Equation, System};
///
/// let system = System::new([Equation::diagonal([1, 1, 1], 14), Equation::linear([1, 1, 1], 6)])?;
/// assert!(system.is_solved_by(&[1, 2, 3].map(Into::into)));
/// # Ok::<(), isotrope_integer::SystemError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    /// A row for each linear equation: its coefficients, and then its constant.
    linear: IntegerMatrix,
    quadratic: Vec<Equation>,
}

/// Why some equations are no [`System`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// There is no equation.
    #[error("there is no equation")]
    Empty,
    /// The equations differ in their numbers of unknowns.
    #[error("the equations differ in their numbers of unknowns")]
    Unknowns,
    /// More than two different equations are quadratic.
    #[error("more than two of the equations are quadratic")]
    TooManyQuadratic,
}

impl System {
    /// The system of these equations. One that repeats another is dropped.
    ///
    /// # Errors
    /// If there is no equation, if their unknowns differ, or if more than two are quadratic.
    pub fn new(equations: impl IntoIterator<Item = Equation>) -> Result<Self, SystemError> {
        let mut equations = equations.into_iter().peekable();
        let unknowns = equations.peek().ok_or(SystemError::Empty)?.unknowns();
        let mut system = Self::unconstrained(unknowns);
        for equation in equations {
            if equation.unknowns() != unknowns {
                return Err(SystemError::Unknowns);
            }
            system.add(equation);
            if system.quadratic.len() > 2 {
                return Err(SystemError::TooManyQuadratic);
            }
        }
        Ok(system)
    }

    fn unconstrained(unknowns: usize) -> Self {
        Self { linear: IntegerMatrix::zeros(0, unknowns + 1), quadratic: Vec::new() }
    }

    fn add(&mut self, equation: Equation) {
        if let Some(row) = equation.linear_row() {
            self.linear.push_row(row);
        } else if !self.quadratic.contains(&equation) {
            self.quadratic.push(equation);
        }
    }

    /// The number of unknowns.
    pub fn unknowns(&self) -> usize {
        self.linear.width() - 1
    }

    /// Whether `x` has one coordinate for each unknown, and solves every equation.
    pub fn is_solved_by(&self, x: &[Integer]) -> bool {
        let n = self.unknowns();
        x.len() == n
            && self.linear.rows().all(|row| vector::dot(row, x) == -&row[n])
            && self.quadratic.iter().all(|equation| equation.is_solved_by(x))
    }

    pub(crate) fn linear(&self) -> &IntegerMatrix {
        &self.linear
    }

    pub(crate) fn quadratic(&self) -> &[Equation] {
        &self.quadratic
    }

    /// The integer solutions of the linear equations, if they have one.
    pub(crate) fn coset(&self) -> Option<Coset> {
        Coset::solving(&self.linear)
    }

    /// The one quadratic equation, or `0 = 0` if there is none. `None` if there are two.
    pub(crate) fn single(&self) -> Option<Equation> {
        match &self.quadratic[..] {
            [] => Some(Equation::trivial(self.unknowns())),
            [equation] => Some(equation.clone()),
            _ => None,
        }
    }
}

impl From<Equation> for System {
    fn from(equation: Equation) -> Self {
        let mut system = Self::unconstrained(equation.unknowns());
        system.add(equation);
        system
    }
}
