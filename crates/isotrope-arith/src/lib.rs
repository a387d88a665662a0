//! Probable primes, a vectorised prime search, modular square roots, Hilbert symbols and factoring.
//!
//! | Need | Entry point |
//! |---|---|
//! | Primality | [`is_probable_prime`], [`Prime`], [`primes_up_to`] |
//! | A prime among the values of a polynomial | [`prime_values`], [`prime_values_where`] |
//! | Square roots modulo a prime | [`sqrt_mod`] |
//! | Roots of a polynomial modulo a prime and its powers | [`roots_mod`], [`lift_root`] |
//! | Local solubility | [`hilbert_symbol`], [`is_local_square`] |
//! | Factoring | [`Factorizer`] |
//! | Cancellation and progress | [`Control`] |
//!
//! Modular arithmetic runs on AVX-512 IFMA or AVX2 where the processor has them, and on 64-bit
//! limbs elsewhere: see [`Kernel`]. No result depends on that choice, or on the number of threads.
//! Nothing here runs in constant time, so it is not for secrets.
//!
//! The features `threads` (rayon) and `quadratic-sieve` (rusqsieve) are on by default.
//!
//! ```
//! use isotrope_arith::{Integer, Prime, prime_values, sqrt_mod};
//!
//! // Find a prime 2¹²⁰ + 4t + 1, and a square root of −1 modulo it.
//! let coefficients = [(1u128 << 120) + 1, 4].map(Integer::from);
//! let hit = prime_values(&coefficients, &[], (0..).map(|t| [1, t]), |_| true).next().unwrap();
//! let p = Prime::new(hit.cofactor().clone()).unwrap();
//! let root = Integer::from(sqrt_mod(&Integer::from(-1), p.get()).unwrap());
//! assert_eq!((&root * &root + Integer::from(1)) % hit.value(), 0);
//! ```

/// Cancellation and progress: the crate `isotrope-control`.
pub mod control {
    pub use isotrope_control::*;
}

mod factor;
mod hilbert;
mod inverse_mod;
mod kernel;
mod place;
mod primality;
mod prime;
mod random;
mod roots;
mod search;
mod sqrt_mod;
#[doc(hidden)]
pub mod square_class;
mod threads;
mod word;

pub use control::{Cancelled, Control, Event};
pub use factor::{Effort, Factorization, Factorizer};
pub use hilbert::{hilbert_symbol, is_local_square};
#[doc(hidden)]
pub use inverse_mod::inverse_mod;
pub use kernel::Kernel;
pub use malachite::{Integer, Natural};
pub use place::Place;
pub use primality::is_probable_prime;
pub use prime::{Prime, primes_up_to};
pub use random::Random;
pub use roots::{lift_root, roots_mod};
pub use search::{Hit, prime_values, prime_values_where};
pub use sqrt_mod::sqrt_mod;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
