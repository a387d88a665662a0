//! The Brauer group of a smooth pair in five variables, which is a del Pezzo surface of degree 4.
//!
//! Each root of the determinant is a member of rank 4, and its *discriminant* is its determinant
//! modulo its kernel. Take two such members, rational or conjugate, whose discriminants are one
//! rational number `ε` up to squares. Let `F` be the product of their tangent forms at two zeros.
//! The *invariant* of this class at a local point `P` is the Hilbert symbol `(ε, F(P))`, and at a
//! rational point the invariants of all the places multiply to 1.
//!
//! | Need | Entry point |
//! |---|---|
//! | The order of the group modulo constants, and its classes | [`Group`] |
//! | A class, as it is stored | [`Class`] |
//! | To check a class, and to evaluate it | [`Algebra`] |
//!
//! ```
//! use isotrope_arith::primes_up_to;
//! use isotrope_pair::brauer::{Algebra, Class, Group, Invariant};
//! use isotrope_pair::{Integer, IntegerMatrix, Place, Symmetric};
//!
//! // uv = x² − 5y² and (u + v)(u + 2v) = x² − 5z², of Birch and Swinnerton-Dyer.
//! let forms = [
//!     [[0, 1, 0, 0, 0], [1, 0, 0, 0, 0], [0, 0, -2, 0, 0], [0, 0, 0, 10, 0], [0, 0, 0, 0, 0]],
//!     [[2, 3, 0, 0, 0], [3, 4, 0, 0, 0], [0, 0, -2, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 10]],
//! ];
//! let forms = forms.map(|rows| Symmetric::new(IntegerMatrix::from(rows)).unwrap());
//! assert_eq!(Group::new(forms.each_ref()).unwrap().order(), 2);
//!
//! // The tangent forms at these zeros are u and u + v.
//! let members = [[1, 0], [0, 1]].map(|weights| weights.map(Integer::from));
//! let zeros = [[0, 1, 0, 0, 0], [1, -1, 0, 0, 0]].map(|zero| zero.map(Integer::from));
//! let algebra = Algebra::new(forms.each_ref(), &Class::new(5.into(), None, members, zeros))?;
//! let invariants = primes_up_to(5).into_iter().map(|p| algebra.invariant(&Place::Finite(p)));
//! assert!(invariants.eq([1, 1, -1].map(Invariant::Constant)));
//! # Ok::<(), isotrope_pair::brauer::Flaw>(())
//! ```

mod algebra;
mod class;
mod factors;
mod group;
mod real;
mod root;

pub use self::algebra::{Algebra, Flaw};
pub use self::class::Class;
pub use self::group::Group;
pub use crate::local::discs::Invariant;

/// The variables of a surface.
pub const VARIABLES: usize = 5;
