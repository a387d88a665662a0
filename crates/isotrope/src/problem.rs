//! The equations to solve.

use isotrope_matrix::Symmetric;
use isotrope_quadric::Form;
use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite_q::Rational;

use crate::fractions::cleared;

/// One or two quadratic equations in the same variables, and any number of linear ones.
///
/// ```
/// use isotrope::{Answer, Form, Options, Problem, solve};
///
/// // x² + y² = 13
/// let circle = Problem::affine(vec![Form::diagonal([1, 1, -13])?])?;
/// let Answer::AffinePoint(point) = solve(&circle, &Options::new()) else { unreachable!() };
/// assert_eq!(&point[0] * &point[0] + &point[1] * &point[1], 13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    forms: Vec<Form>,
    affine: bool,
    linear: Vec<Vec<Rational>>,
    abscissa: Option<usize>,
    in_integers: bool,
}

/// Why some forms do not make a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There are no forms, or more than two.
    #[error("expected one or two forms, but found {found} forms")]
    Count {
        /// How many there are.
        found: usize,
    },
    /// The forms differ in size.
    #[error("the forms differ in size: {first} and {second} variables")]
    Sizes {
        /// The first one's number of variables.
        first: usize,
        /// The second one's.
        second: usize,
    },
    /// A linear equation has the wrong number of coefficients.
    #[error("a linear equation has {found} coefficients, but the forms have {expected} variables")]
    Linear {
        /// Its number of coefficients.
        found: usize,
        /// The number of variables.
        expected: usize,
    },
    /// The equation is not that of a curve, as [`Problem::curve`] takes it.
    #[error("expected one equation y² + h(x)·y = g(x), with h of degree 2 and g of 4 at most")]
    Curve,
}

impl Problem {
    /// Asks for a common zero other than the zero vector.
    ///
    /// # Errors
    /// Unless there are one or two forms, of one size.
    pub fn new(forms: Vec<Form>) -> Result<Self, ProblemError> {
        match forms.iter().map(Form::variables).collect::<Vec<_>>()[..] {
            [first, second] if first != second => Err(ProblemError::Sizes { first, second }),
            [_] | [_, _] => Ok(Self {
                forms,
                affine: false,
                linear: Vec::new(),
                abscissa: None,
                in_integers: false,
            }),
            _ => Err(ProblemError::Count { found: forms.len() }),
        }
    }

    /// Asks for a common zero whose last coordinate is 1. That is how equations with linear and
    /// constant terms are posed.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn affine(forms: Vec<Form>) -> Result<Self, ProblemError> {
        Ok(Self { affine: true, ..Self::new(forms)? })
    }

    /// Asks for a point `(x, y)` on a curve `y² + h(x)·y = g(x)`, of degree at most 4 in `x`.
    ///
    /// The equation is given as a form in `(x, y, x², 1)` if `abscissa` is 0, or in `(y, x, x², 1)`
    /// if it is 1. The problem is the affine pair of that form and the relation that defines `x²`,
    /// and its points have only the first two coordinates.
    ///
    /// ```
    /// use isotrope::{Answer, Form, Options, Problem, solve};
    ///
    /// // y² = 2x⁴ + 7
    /// let curve = Problem::curve(Form::diagonal([0, 1, -2, -7])?, 0)?;
    /// assert!(matches!(solve(&curve, &Options::new()), Answer::AffinePoint(p) if p.len() == 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless the form has four variables and a term in `y²`, and `abscissa` is 0 or 1.
    pub fn curve(form: Form, abscissa: usize) -> Result<Self, ProblemError> {
        if form.variables() != 4 || abscissa > 1 || form.entry(1 - abscissa, 1 - abscissa) == 0 {
            return Err(ProblemError::Curve);
        }
        let relation = Symmetric::from_fn(4, |i, j| match (i.min(j), i.max(j)) {
            (2, 3) => Integer::from(-1),
            square if square == (abscissa, abscissa) => Integer::from(2),
            _ => Integer::from(0),
        });
        let relation = relation.try_into().map_err(|_| ProblemError::Curve)?;
        Ok(Self { abscissa: Some(abscissa), ..Self::affine(vec![form, relation])? })
    }

    /// Adds linear equations `Σ row[i]·xᵢ = 0`. In an affine problem the last coefficient of each
    /// is its constant term.
    ///
    /// ```
    /// use isotrope::{Answer, Form, Options, Problem, solve};
    ///
    /// // x² + y² = z² and 4x = 3y
    /// let rows = vec![vec![4.into(), (-3).into(), 0.into()]];
    /// let problem = Problem::new(vec![Form::diagonal([1, 1, -1])?])?.with_linear(rows)?;
    /// assert!(matches!(solve(&problem, &Options::new()), Answer::Point(p) if p[..2] == [3, 4]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a row's length is not [`variables`](Self::variables), or the problem is a
    /// [`curve`](Self::curve).
    pub fn with_linear(mut self, rows: Vec<Vec<Rational>>) -> Result<Self, ProblemError> {
        let expected = self.variables();
        if let Some(row) = rows.iter().find(|row| row.len() != expected) {
            return Err(ProblemError::Linear { found: row.len(), expected });
        }
        if self.abscissa.is_some() && !rows.is_empty() {
            return Err(ProblemError::Curve);
        }
        self.linear.extend(rows);
        Ok(self)
    }

    /// Sets whether the solutions must be integers. That changes nothing unless the problem is
    /// affine, since a zero of forms is given in coprime integers anyway.
    ///
    /// [`local`](crate::local), [`reduce`](crate::reduce()) and [`analysis`](crate::analysis) take no
    /// account of it.
    #[must_use]
    pub fn in_integers(self, in_integers: bool) -> Self {
        Self { in_integers: in_integers && self.affine, ..self }
    }

    /// Whether the problem is affine, and its solutions must be integers.
    pub fn is_in_integers(&self) -> bool {
        self.in_integers
    }

    /// The coefficients of the linear equations.
    pub fn linear(&self) -> &[Vec<Rational>] {
        &self.linear
    }

    /// For a [`curve`](Self::curve), which of the two coordinates is `x`.
    pub fn abscissa(&self) -> Option<usize> {
        self.abscissa
    }

    /// The number of coordinates in an answer.
    pub fn unknowns(&self) -> usize {
        self.variables() - usize::from(self.affine) - usize::from(self.abscissa.is_some())
    }

    /// An answer's coordinates as a primitive vector on which the forms can be evaluated.
    pub(crate) fn homogenized(&self, point: &[Rational]) -> Vec<Integer> {
        let square = self.abscissa.and_then(|x| point.get(x)).map(|x| x * x);
        let one = self.affine.then(|| Rational::from(1));
        cleared(point.iter().cloned().chain(square).chain(one))
    }

    /// The coordinates of the answer that a vector stands for. It must not be at infinity.
    pub(crate) fn dehomogenized(&self, x: &[Integer]) -> Vec<Rational> {
        let one = if self.affine { &x[x.len() - 1] } else { &Integer::ONE };
        x[..self.unknowns()].iter().map(|c| Rational::from_integers_ref(c, one)).collect()
    }

    /// The forms.
    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// Whether the last coordinate stands for 1.
    pub fn is_affine(&self) -> bool {
        self.affine
    }

    /// The size of the matrices, which in an affine problem counts that last coordinate.
    pub fn variables(&self) -> usize {
        self.forms[0].variables()
    }
}
