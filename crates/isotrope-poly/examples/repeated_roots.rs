//! Finds the primes modulo which a cubic has a repeated root, and that root.

use isotrope_poly::{IntegerPolynomial, Natural, NotInvertible, binary_form, gcd_mod};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Mod};
use malachite::base::num::factorization::traits::Primes;
use malachite::base::polynomial::Derivative;

fn main() -> Result<(), NotInvertible> {
    let f: IntegerPolynomial = "x^3-7*x+10".parse().expect("a polynomial");
    let slope = (&f).derivative();
    let resultant = binary_form::resultant(f.coefficients_asc(), slope.coefficients_asc());
    println!("{f} and its derivative have the resultant {resultant}");

    let size = resultant.unsigned_abs_ref();
    for p in Natural::primes_less_than_or_equal_to(size).filter(|p| size.divisible_by(p)) {
        let common = gcd_mod((&f).mod_op(&p), (&slope).mod_op(&p), &p)?;
        println!("modulo {p} they share the factor {common}");
    }
    Ok(())
}
