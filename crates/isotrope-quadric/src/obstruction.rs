//! Reasons why a form has no zero, and their checking.

use isotrope_arith::{Effort, Factorizer, Place, Prime};
use isotrope_matrix::Symmetric;
use isotrope_poly::quadratic::is_square;
use malachite::{Integer, Natural};

use crate::binary::discriminant;
use crate::local::critical_number;
use crate::{Form, LocalInvariants};

/// A proof that a form has no nonzero rational zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// The form is positive or negative definite. This is reported whenever it is so.
    Definite,
    /// The form `ax² + 2bxy + cy²` is irreducible.
    Nonsquare {
        /// `b² − ac`, up to a square factor. It is not a square.
        discriminant: Integer,
    },
    /// The form, in three or four variables, has no p-adic zero at these primes.
    Local {
        /// All such primes, ascending. Each has passed the Baillie–PSW test.
        primes: Vec<Natural>,
    },
}

impl Obstruction {
    /// Whether this proves that `form` has no zero. No search is run.
    ///
    /// One bad prime is a proof. That a list of them is complete is checked by the product
    /// formula, and among the primes that a quick factoring reveals.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Obstruction};
    ///
    /// let claim = Obstruction::Nonsquare { discriminant: 2.into() };
    /// assert!(claim.holds_for(&Form::diagonal([1, -8])?));
    /// assert!(!claim.holds_for(&Form::diagonal([1, -9])?));
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    pub fn holds_for(&self, form: &Form) -> bool {
        let gram = form.gram();
        match self {
            Self::Definite => gram.signature().is_definite(),
            Self::Nonsquare { discriminant: claimed } => {
                gram.size() == 2 && !is_square(claimed) && {
                    let product = claimed * discriminant(gram);
                    product != 0 && is_square(&product)
                }
            }
            Self::Local { primes } => {
                matches!(gram.size(), 3 | 4) && are_the_bad_primes(gram, primes)
            }
        }
    }
}

fn are_the_bad_primes(gram: &Symmetric, primes: &[Natural]) -> bool {
    let local = LocalInvariants::new(gram);
    if local.is_singular() || primes.is_empty() {
        return false;
    }
    let number = critical_number(gram, &local) << 1u32;
    let is_bad = |prime: &Prime| !local.is_isotropic(&Place::Finite(prime.clone()));
    let factors =
        Factorizer::new().effort(Effort::Quick).hints(primes.iter().cloned()).factor(&number);
    let bad = factors.primes().iter().map(|(prime, _)| prime).filter(|prime| is_bad(prime));
    let mut claimed: Vec<&Natural> = primes.iter().collect();
    claimed.sort();
    // A conic fails at an even number of places.
    let places = primes.len() + usize::from(!local.is_isotropic(&Place::Real));
    bad.map(Prime::get).eq(claimed) && (gram.size() == 4 || places.is_multiple_of(2))
}
