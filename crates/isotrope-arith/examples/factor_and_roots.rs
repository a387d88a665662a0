//! Factors a number, and shows a square root of −1 modulo each prime that has one.
//!
//! `cargo run --release --example factor_and_roots -- 340282366920938463463374607431768211457`

use isotrope_arith::{Factorizer, Integer, Natural, sqrt_mod};

fn main() -> Result<(), &'static str> {
    let argument = std::env::args().nth(1).unwrap_or_else(|| "18446744073709551617".into());
    let n: Natural = argument.parse().map_err(|_| "the argument must be a natural number")?;
    let found = Factorizer::new().factor(&n);
    for (p, exponent) in found.primes() {
        match sqrt_mod(&Integer::from(-1), p.get()) {
            Some(root) => println!("{p}^{exponent}, where {root}² ≡ −1"),
            None => println!("{p}^{exponent}, where −1 is not a square"),
        }
    }
    if !found.is_complete() {
        println!("{} is left unfactored", found.cofactor());
    }
    Ok(())
}
