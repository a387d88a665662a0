//! The invariants of one form, or the real geometry of a pair.
//!
//! Every figure is for the problem's own [`forms`](Problem::forms), not for multiples of them. The
//! linear equations take no part, except in the real point of a pair.
//!
//! ```
//! use isotrope::analysis::{Analysis, analyze};
//! use isotrope::{Form, Options, Problem};
//!
//! let problem = Problem::new(vec![Form::diagonal([1, 1, -3])?])?;
//! let Analysis::Form(form) = analyze(&problem, 10, &Options::new())? else { unreachable!() };
//! let failing = form.places().iter().filter(|at| !at.is_isotropic());
//! assert!(failing.map(|at| at.place().to_string()).eq(["2", "3"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod curve;
mod form;
mod mordell_weil;
mod pencil;
mod real_point;
mod roots;

pub use isotrope_arith::Cancelled;
pub use isotrope_curve::Refusal;
pub use isotrope_matrix::Signature;
pub use isotrope_real::Sample;

pub use self::curve::Curve;
pub use self::form::{AtPlace, FormAnalysis};
pub use self::mordell_weil::MordellWeil;
pub use self::pencil::PencilAnalysis;
pub use self::roots::Root;
use crate::{Options, Problem};

/// What [`analyze`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Analysis {
    /// The problem has one form.
    Form(FormAnalysis),
    /// It has two.
    Pencil(PencilAnalysis),
}

/// Analyses the forms of a problem, with real numbers right to `digits` decimal places.
///
/// # Errors
/// If it was cancelled. A factoring that is cut short is no error: see [`FormAnalysis::unfactored`].
///
/// # Cost
/// For one form, an exact elimination and the factoring of the determinant, to which
/// [`Options::primes`] and [`Options::effort`] apply. For a pair in n variables, a characteristic
/// polynomial, its real roots, and up to n + 1 signatures. For a curve whose Jacobian has a point of
/// order 2, also the factoring of its discriminant, and a descent up to [`Options::height`].
pub fn analyze(problem: &Problem, digits: u32, options: &Options) -> Result<Analysis, Cancelled> {
    options.controlled(|| match problem.forms() {
        [q0, q1] => Analysis::Pencil(PencilAnalysis::new(problem, [q0, q1], digits, options)),
        forms => Analysis::Form(FormAnalysis::new(&forms[0], &options.solver)),
    })
}
