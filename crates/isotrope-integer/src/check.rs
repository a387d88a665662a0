//! Checking certificates.

use isotrope_arith::{Place, Prime};
use isotrope_matrix::vector;
use isotrope_quadric::Form;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::certificate::Certificate;
use crate::congruence;
use crate::coset::Coset;
use crate::ledger::Ledger;
use crate::list::Listing;
use crate::member::Member;
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::shape;
use crate::signs::sort_shortest_first;
use crate::system::System;

/// A member's multipliers are no longer than this many bits, plus this many times the equations'
/// length for each unknown.
const MULTIPLIER_BITS: u64 = 64;

impl Certificate {
    /// Checks the proof, and returns every integer solution of `system`, the shortest first. The
    /// list is empty if there is none, and `None` if the proof does not hold.
    ///
    /// An enumeration is repeated, within the solver's own limits. No number of more than 64 bits
    /// needs to be factored.
    ///
    /// ```
    /// use isotrope_integer::{Certificate, Equation};
    ///
    /// let modulo_8 = Certificate::Congruence { prime: 2u32.into(), exponent: 3 };
    /// assert_eq!(modulo_8.solutions_of(&Equation::diagonal([1, 1, 1], 15).into()), Some(vec![]));
    /// assert_eq!(modulo_8.solutions_of(&Equation::diagonal([1, 1, 1], 14).into()), None);
    /// ```
    pub fn solutions_of(&self, system: &System) -> Option<Vec<Vec<Integer>>> {
        let Some(coset) = system.coset() else {
            return (*self == Self::Linear).then(Vec::new);
        };
        match self {
            Self::Linear => None,
            Self::Congruence { prime, exponent } => {
                has_no_residue(system, &coset, prime, *exponent).then(Vec::new)
            }
            Self::Vertex { prime } => {
                only_vertex(&Restriction::new(&system.single()?, coset), prime.as_ref())
            }
            Self::Enumeration { primes } => {
                let restriction = Restriction::new(&system.single()?, coset);
                repeat(primes, |ledger| shape::list(&restriction, ledger))
            }
            Self::Member { multipliers, primes } => {
                let [first, second] = system.quadratic() else { return None };
                let bits =
                    first.hessian().bits().max(second.hessian().bits()) + coset.directions().bits();
                let most_bits = MULTIPLIER_BITS * (1 + bits * system.unknowns() as u64);
                if vector::content(multipliers) != 1u32 || vector::bits(multipliers) > most_bits {
                    return None;
                }
                let member = Member::new([first, second], &coset, multipliers.clone());
                repeat(primes, |ledger| member.list(ledger))
            }
        }
    }
}

fn has_no_residue(system: &System, coset: &Coset, prime: &Natural, exponent: u64) -> bool {
    // A prime that fails is small, or divides a minor of size at most 3.
    let basis = coset.homogeneous();
    let bits = system.quadratic().iter().map(|equation| equation.hessian().restrict(&basis).bits());
    if prime.significant_bits() > 3 * bits.max().unwrap_or(0) + 16 {
        return false;
    }
    let Some(prime) = Prime::new(prime.clone()) else { return false };
    congruence::exponents(system, coset, &prime).contains(&exponent)
}

fn only_vertex(restriction: &Restriction, prime: Option<&Natural>) -> Option<Vec<Vec<Integer>>> {
    let (essential, idle) = restriction.without_idle();
    let vertex = shape::vertex(&essential)?;
    let gram = essential.equation.quadratic_part();
    let place = match prime {
        None => Place::Real,
        Some(p) => {
            let determinant = gram.matrix().determinant() << 1u32;
            if determinant == 0 || !determinant.unsigned_abs_ref().divisible_by(p) {
                return None;
            }
            Place::Finite(Prime::new(p.clone())?)
        }
    };
    let form = Form::try_from(gram).ok()?;
    if form.local_invariants().is_isotropic(&place) {
        return None;
    }
    match Listing::Finite(vertex).along(&idle) {
        Listing::Finite(points) => Some(points),
        Listing::Infinite => None,
    }
}

fn repeat(
    primes: &[Natural],
    enumerate: impl FnOnce(&mut Ledger) -> Result<Listing, Undecided>,
) -> Option<Vec<Vec<Integer>>> {
    let mut ledger = Ledger::knowing(primes)?;
    let Ok(Listing::Finite(mut points)) = enumerate(&mut ledger) else { return None };
    if !ledger.accepts(primes) {
        return None;
    }
    sort_shortest_first(&mut points);
    Some(points)
}
