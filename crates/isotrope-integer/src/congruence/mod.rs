//! Solutions modulo the powers of a prime, and proofs that there are none.

mod chain;
mod lifting;
mod residues;

use isotrope_arith::{Factorizer, Prime, Random, primes_up_to};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Gcd, UnsignedAbs};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use crate::certificate::Certificate;
use crate::coset::{Coset, integer_kernel, reduced};
use crate::equation::Equation;
use crate::ledger::{Ledger, found_primes};
use crate::restriction::Restriction;
use crate::system::System;
use chain::Chain;
pub(crate) use chain::{LocalSolutions, valuation};
pub(crate) use residues::Residues;

/// The primes up to this are tried on two equations together.
const LIFTED_PRIMES: u32 = 31;

/// The gcd of this many random 3×3 minors is that of all, times a small number.
const MINORS: usize = 8;

/// A number that every prime divides modulo which the equation has no smooth zero: an even
/// multiple of the gcd of its 3×3 minors. It is 0 if the rank is below 3.
fn critical_number(equation: &Equation) -> Natural {
    let matrix = equation.hessian().matrix();
    if matrix.height() == 3 {
        return matrix.determinant().unsigned_abs() << 1u32;
    }
    // The same draws always, so that a checker meets the same number.
    let mut random = Random::new(0);
    let mut rows = || IntegerMatrix::from_fn(3, matrix.width(), |_, _| random.within(999).into());
    let mut gcd = Natural::ZERO;
    for _ in 0..MINORS {
        let minor = (rows() * matrix * rows().transposed()).determinant();
        gcd = gcd.gcd(minor.unsigned_abs());
    }
    gcd << 1u32
}

/// Restricts to a coset that holds every solution, and has a smooth zero at each critical prime
/// that is easy to find. That strips the `4ᵏ` from a sum of squares. Returns instead a prime at
/// which there is no solution. The equation must not be a cone with only its vertex.
pub(crate) fn stripped(start: &Restriction, ledger: &mut Ledger) -> Result<Restriction, Prime> {
    let mut current = start.clone();
    for prime in found_primes(&ledger.factor_quickly(&critical_number(&start.equation))) {
        let Chain::Soluble(smooth) = chain::follow(&current.equation, &prime) else {
            return Err(prime);
        };
        let directions = smooth.coset.directions();
        if *directions != IntegerMatrix::identity(start.unknowns()) {
            let short = Coset::new(reduced(directions), smooth.coset.origin().to_vec());
            current = current.on(&short.with_short_origin());
        }
    }
    Ok(current)
}

/// Looks for a modulus with no solution. The coset solves the system's linear equations.
pub(crate) fn obstruction(
    system: &System,
    coset: &Coset,
    factorizer: &Factorizer,
) -> Option<Certificate> {
    let mut primes = Vec::new();
    if system.quadratic().len() == 2 {
        primes = primes_up_to(LIFTED_PRIMES);
    }
    for equation in system.quadratic() {
        let on_coset = Restriction::new(equation, coset.clone()).equation;
        primes.extend(found_primes(&factorizer.factor(&critical_number(&on_coset))));
    }
    primes.sort_unstable();
    primes.dedup();
    primes.iter().find_map(|prime| obstruction_at(system, coset, prime))
}

pub(crate) fn obstruction_at(system: &System, coset: &Coset, prime: &Prime) -> Option<Certificate> {
    let exponent = exponents(system, coset, prime).into_iter().min()?;
    Some(Certificate::Congruence { prime: prime.get().clone(), exponent })
}

/// Exponents `e` such that the system has no solution modulo `pᵉ`: one for each quadratic equation
/// that fails alone, and one if the two fail together.
pub(crate) fn exponents(system: &System, coset: &Coset, prime: &Prime) -> Vec<u64> {
    let basis = coset.homogeneous();
    let hessians: Vec<Symmetric> =
        system.quadratic().iter().map(|equation| equation.hessian().restrict(&basis)).collect();
    let mut exponents: Vec<u64> =
        hessians.iter().filter_map(|hessian| insoluble_exponent(hessian, prime)).collect();
    if hessians.len() == 2
        && let Ok(p) = u64::try_from(prime.get())
    {
        exponents.extend(lifting::insoluble_exponent(&hessians, p));
    }
    if exponents.is_empty() {
        return exponents;
    }
    let lost = lost_digits(system, prime.get());
    exponents.into_iter().map(|exponent| exponent + lost).collect()
}

/// The least `e` such that `½XᵀHX` has no zero modulo `pᵉ`, if there is one.
fn insoluble_exponent(hessian: &Symmetric, prime: &Prime) -> Option<u64> {
    let p = prime.get();
    // A singular point in ℤₚ is a solution, and the chain might approach it for ever.
    let kernel = integer_kernel(hessian.matrix());
    if !vector::content(kernel.rows().filter_map(<[Integer]>::last)).divisible_by(p) {
        return None;
    }
    match chain::follow(&Equation::from_form(hessian), prime) {
        Chain::Soluble(_) => None,
        Chain::Insoluble { exponent } => {
            Some(exponent + valuation(Equation::content_of(hessian), p))
        }
    }
}

/// A solution of the linear equations modulo `pᵉ⁺ᵈ` is congruent modulo `pᵉ` to an exact one,
/// where `pᵈ` is the part of their largest elementary divisor. Returns `d`.
fn lost_digits(system: &System, p: &Natural) -> u64 {
    let smith = system.linear().columns(0..system.unknowns()).smith_form();
    let largest = smith.entries().iter().map(Integer::unsigned_abs_ref).max();
    match largest {
        Some(divisor) if *divisor != 0u32 => valuation(divisor.clone(), p),
        _ => 0,
    }
}
