//! What linear algebra over ℚ says of singular forms and pencils.
//!
//! A pair with a common kernel is a [`Cone`]. Otherwise it can fall into parts only through its
//! [`singular_members`], each of which has a [`Decomposition`], or by having so few variables that
//! its [`Intersection`] is finite.
//!
//! ```
//! use isotrope_pair::Symmetric;
//! use isotrope_pair::singular::{Decomposition, Pencil, singular_members};
//!
//! // The difference of these forms is z² − 4w², which vanishes on two hyperplanes.
//! let pencil = Pencil::new(Symmetric::diagonal([1, 1, 3, -9]), Symmetric::diagonal([1, 1, 2, -5]))?;
//! let weights = singular_members(&pencil).next().unwrap();
//! let member = Decomposition::new(&pencil.member(&weights));
//! assert!(member.kernel().height() == 2 && member.hyperplanes().is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cone;
mod decomposition;
pub(crate) mod elimination;
mod intersection;
mod line;
mod members;

pub use isotrope_real::Pencil;

pub use self::cone::Cone;
pub use self::decomposition::Decomposition;
pub use self::intersection::Intersection;
pub use self::line::zeros_on_line;
pub use self::members::singular_members;
