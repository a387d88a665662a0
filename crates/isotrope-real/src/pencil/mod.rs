//! A pair of forms, and the determinant of their pencil.

mod arc_algorithm;
mod members;
mod semidefinite;
mod signatures;

use std::sync::OnceLock;

use malachite::base::num::arithmetic::traits::Lcm;
use malachite::base::polynomial::Polynomial;

pub use self::arc_algorithm::Survey;
pub use self::signatures::Sample;
use crate::polynomial::is_squarefree;
use crate::{
    Integer, IntegerMatrix, IntegerPolynomial, Natural, RationalMatrix, RealRoot, Symmetric,
    real_roots,
};

/// Two forms do not make a pencil, or the pencil lacks what a method needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PencilError {
    /// The forms differ in size.
    #[error("the first form has {first} variables, but the second has {second}")]
    SizeMismatch {
        /// The size of `Q0`.
        first: usize,
        /// The size of `Q1`.
        second: usize,
    },
    /// There are too few variables.
    #[error("the forms have {found} variables, but need at least {needed}")]
    TooFewVariables {
        /// How many there are.
        found: usize,
        /// How many there must be.
        needed: usize,
    },
    /// See [`Pencil::is_smooth`].
    #[error("the pencil is not smooth: its determinant is zero or has a repeated root")]
    NotSmooth,
    /// `det Q0 = 0`.
    #[error("the first form is singular")]
    SingularFirstForm,
    /// Some member is definite.
    #[error("the forms have no common real zero")]
    NoRealPoint,
    /// A matrix is not square, or not symmetric.
    #[error("a matrix is not square, or not symmetric")]
    NotSymmetric,
}

/// The forms `a·Q0 + b·Q1`. The determinant, its roots and the signatures between them are each
/// computed on first use, and kept.
///
/// ```
/// use isotrope_real::{Pencil, Symmetric};
///
/// let pencil = Pencil::new(Symmetric::diagonal([1, 0]), Symmetric::diagonal([2, 3]))?;
/// assert_eq!(pencil.member(&[2.into(), 1.into()]), Symmetric::diagonal([4, 3]));
/// assert_eq!(pencil.determinant().to_string(), "3*x+6");
/// assert_eq!(pencil.roots()[0].to_rational(), Some((-2).into()));
/// assert!(pencil.is_smooth() && !pencil.satisfies_hypothesis_h());
/// # Ok::<(), isotrope_real::PencilError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pencil {
    forms: [Symmetric; 2],
    determinant: OnceLock<IntegerPolynomial>,
    roots: OnceLock<Vec<RealRoot>>,
    signatures: OnceLock<Vec<Sample>>,
}

impl Pencil {
    /// The pencil of `q0` and `q1`, which may be singular, proportional or zero.
    ///
    /// # Errors
    /// [`PencilError::SizeMismatch`], or [`PencilError::TooFewVariables`] if there are none.
    pub fn new(q0: Symmetric, q1: Symmetric) -> Result<Self, PencilError> {
        if q0.size() != q1.size() {
            return Err(PencilError::SizeMismatch { first: q0.size(), second: q1.size() });
        }
        let (determinant, roots, signatures) = Default::default();
        let pencil = Self { forms: [q0, q1], determinant, roots, signatures };
        pencil.require_variables(1)?;
        Ok(pencil)
    }

    /// The pencil of two symmetric rational matrices.
    ///
    /// Both are multiplied by their least common denominator `d`, and [`forms`](Self::forms) returns
    /// those multiples. Weights, roots, signatures and real points are the same as for the given
    /// matrices. A member is `d` times as large, and `Δ` is `dⁿ` times as large.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Rational};
    ///
    /// let pencil = Pencil::from_rational(&"[1/2]".parse()?, &"[1/3]".parse()?)?;
    /// assert_eq!(pencil.roots()[0], Rational::from_signeds(-2, 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`PencilError::NotSymmetric`], or those of [`new`](Self::new).
    pub fn from_rational(q0: &RationalMatrix, q1: &RationalMatrix) -> Result<Self, PencilError> {
        let [(q0, d0), (q1, d1)] = [q0, q1].map(RationalMatrix::clear_denominators);
        let common = (&d0).lcm(&d1);
        let form = |q: IntegerMatrix, own: Natural| {
            Symmetric::new(q * Integer::from(&common / own)).map_err(|_| PencilError::NotSymmetric)
        };
        Self::new(form(q0, d0)?, form(q1, d1)?)
    }

    /// `[Q0, Q1]`.
    pub fn forms(&self) -> &[Symmetric; 2] {
        &self.forms
    }

    /// `a·Q0 + b·Q1`.
    pub fn member(&self, [a, b]: &[Integer; 2]) -> Symmetric {
        Symmetric::combine(a, &self.forms[0], b, &self.forms[1])
    }

    /// `Δ(λ) = det(λ·Q0 + Q1)`. Its degree is below `n` when `Q0` is singular.
    ///
    /// # Cost
    /// One [`IntegerMatrix::pencil_determinant`], the first time.
    pub fn determinant(&self) -> &IntegerPolynomial {
        let [q0, q1] = &self.forms;
        self.determinant.get_or_init(|| q0.matrix().pencil_determinant(q1.matrix()))
    }

    /// The distinct real roots of `Δ` in ascending order, without the one at infinity that a
    /// singular `Q0` gives. There are none if `Δ` is zero.
    pub fn roots(&self) -> &[RealRoot] {
        self.roots.get_or_init(|| real_roots(self.determinant()))
    }

    /// Whether the binary form `det(a·Q0 + b·Q1)` is nonzero and squarefree. For `n ≥ 3` that
    /// says the two quadrics meet transversally.
    pub fn is_smooth(&self) -> bool {
        self.determinant().len() >= self.size() as u64 && is_squarefree(self.determinant())
    }

    /// The paper's Hypothesis H: the pencil is smooth, and neither `Q0` nor `Q1` is singular.
    pub fn satisfies_hypothesis_h(&self) -> bool {
        !self.first_is_singular() && *self.determinant().coefficient(0) != 0 && self.is_smooth()
    }

    pub(crate) fn size(&self) -> usize {
        self.forms[0].size()
    }

    /// Coordinates whose axes span a complement of the forms' common kernel.
    pub(crate) fn essential_variables(&self) -> Vec<usize> {
        let [q0, q1] = &self.forms;
        q0.matrix().beside(q1.matrix()).transposed().independent_columns()
    }

    pub(crate) fn first_is_singular(&self) -> bool {
        self.determinant().len() <= self.size() as u64
    }

    /// Whether `Δ` is nonzero and all its complex roots are real.
    pub(crate) fn has_only_real_roots(&self) -> bool {
        let real: usize = self.roots().iter().map(RealRoot::multiplicity).sum();
        self.determinant().degree() == Some(real as u64)
    }

    pub(crate) fn require_variables(&self, needed: usize) -> Result<(), PencilError> {
        let found = self.size();
        if found < needed { Err(PencilError::TooFewVariables { found, needed }) } else { Ok(()) }
    }

    pub(crate) fn require_smooth(&self) -> Result<(), PencilError> {
        if self.is_smooth() { Ok(()) } else { Err(PencilError::NotSmooth) }
    }

    pub(crate) fn require_nonsingular_first(&self) -> Result<(), PencilError> {
        if self.first_is_singular() { Err(PencilError::SingularFirstForm) } else { Ok(()) }
    }
}
