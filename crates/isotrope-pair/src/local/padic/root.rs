//! The multiple roots in ℤₚ of a monic integer polynomial, given from the constant up.

use isotrope_arith::{Prime, lift_root, roots_mod};
use isotrope_control::checkpoint;
use isotrope_matrix::{Rational, vector};
use malachite::base::num::arithmetic::traits::Floor;
use malachite::{Integer, Natural};

/// The number `offset + scale·t`, for the root `t` of `polynomial` that lifts the simple `residue`.
#[derive(Clone, Debug)]
pub(super) struct PadicRoot {
    offset: Integer,
    scale: Integer,
    polynomial: Vec<Integer>,
    residue: Natural,
}

impl PadicRoot {
    /// The roots of a squarefree polynomial. A multiple root modulo `p` is looked at more closely.
    pub(super) fn all(polynomial: &[Integer], prime: &Prime) -> Vec<Self> {
        let (p, mut roots) = (Integer::from(prime.get()), Vec::new());
        let mut discs = vec![(Integer::from(0), Integer::from(1), polynomial.to_vec())];
        while let Some((offset, scale, polynomial)) = discs.pop() {
            checkpoint();
            for residue in roots_mod(&polynomial, prime.get()) {
                let (centre, closer) =
                    (Integer::from(&residue), shifted(&polynomial, &residue, &p));
                if &closer[1] % (&p * &p) == 0 {
                    discs.push((&offset + &scale * centre, &scale * &p, vector::primitive(closer)));
                } else {
                    let (offset, scale, polynomial) =
                        (offset.clone(), scale.clone(), polynomial.clone());
                    roots.push(Self { offset, scale, polynomial, residue });
                }
            }
        }
        roots
    }

    /// The root modulo `p^precision`.
    pub(super) fn lift(&self, prime: &Prime, precision: u64) -> Integer {
        let t = lift_root(&self.polynomial, &self.residue, prime.get(), precision);
        &self.offset + &self.scale * Integer::from(t.expect("the root is simple"))
    }
}

/// `f(centre + p·t)`.
fn shifted(f: &[Integer], centre: &Natural, p: &Integer) -> Vec<Integer> {
    let centre = Integer::from(centre);
    f.iter().rev().fold(Vec::new(), |sum, c| {
        let mut next = vec![c.clone()];
        next.extend(sum.iter().map(|x| x * p));
        next.iter_mut().zip(&sum).for_each(|(x, y)| *x += y * &centre);
        next
    })
}

/// The monic polynomial whose roots are the multiple roots of the monic `f`, each once.
pub(super) fn repeated_factors(f: &[Integer]) -> Vec<Integer> {
    let repeated = gcd_with_derivative(f.iter().map(Rational::from).collect());
    let (once, _) = divide(repeated.clone(), &gcd_with_derivative(repeated));
    // By Gauss's lemma these are integers.
    once.into_iter().map(Floor::floor).collect()
}

/// Monic.
fn gcd_with_derivative(mut f: Vec<Rational>) -> Vec<Rational> {
    let mut g: Vec<_> = f.iter().enumerate().skip(1).map(|(k, c)| c * Rational::from(k)).collect();
    while !g.is_empty() {
        checkpoint();
        let (_, remainder) = divide(f, &g);
        (f, g) = (g, remainder);
    }
    f.iter().map(|c| c / &f[f.len() - 1]).collect()
}

/// The quotient, and the remainder without leading zeros.
fn divide(mut f: Vec<Rational>, g: &[Rational]) -> (Vec<Rational>, Vec<Rational>) {
    let mut quotient = Vec::new();
    while let Some(shift) = f.len().checked_sub(g.len()) {
        let multiple = &f[f.len() - 1] / &g[g.len() - 1];
        f[shift..].iter_mut().zip(g).for_each(|(x, y)| *x -= &multiple * y);
        f.pop();
        quotient.insert(0, multiple);
    }
    while f.pop_if(|lead| *lead == 0).is_some() {}
    (quotient, f)
}
