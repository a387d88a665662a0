//! Probable primes, a vectorised prime search, modular square roots, Hilbert symbols and factoring.

pub mod control;
mod factor;
mod hilbert;
mod kernel;
mod primality;
mod prime;
mod random;
mod search;
mod sqrt_mod;

pub use control::{Cancelled, Control, Event};
pub use factor::{Effort, Factorization, Factorizer};
pub use hilbert::{Place, hilbert_symbol, is_local_square};
pub use kernel::Kernel;
pub use malachite::{Integer, Natural};
pub use primality::is_probable_prime;
pub use prime::{Prime, primes_up_to};
pub use random::Random;
pub use search::{Hit, prime_values};
pub use sqrt_mod::sqrt_mod;
