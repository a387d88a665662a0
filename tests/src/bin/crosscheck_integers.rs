//! Compares the integer solutions of `ax² + bxy + cy² = n` with those of PARI's `qfbsolve`.

use std::process::ExitCode;

use isotrope_arith::Random;
use isotrope_integer::{All, Equation, Integer, Solver};
use isotrope_matrix::vector;
use isotrope_tests::gp;
use malachite::base::num::arithmetic::traits::{Abs, CheckedSqrt};

const EQUATIONS: usize = 10_000;

/// A primitive irreducible form that is not negative definite, and a nonzero value.
fn draw(random: &mut Random) -> [Integer; 4] {
    loop {
        let bits = 1 + random.below(8) as u64;
        let [a, b, c] = std::array::from_fn(|_| random.integer(bits));
        let a = a.abs();
        let discriminant = &b * &b - ((&a * &c) << 2u32);
        let is_reducible = discriminant >= 0 && discriminant.checked_sqrt().is_some();
        let bits = 1 + random.below(20) as u64;
        let [x, y] = std::array::from_fn(|_| random.integer(bits));
        // Half of the values are attained.
        let n = &a * &x * &x + &b * &x * &y + &c * &y * &y + Integer::from(random.below(2));
        if !is_reducible && n != 0 && vector::content([&a, &b, &c]) == 1u32 {
            return [a, b, c, n];
        }
    }
}

/// Prints how many solutions there are. `qfbsolve` lists them up to the units of norm 1.
const COUNT: &str = "count(a, b, c, n) = my(D = b^2 - 4*a*c, k = #qfbsolve(Qfb(a, b, c), n, 3)); \
    print(if(k == 0, 0, D > 0, \"infinite\", k * if(D == -3, 6, D == -4, 4, 2)));\n";

fn main() -> std::io::Result<ExitCode> {
    let random = &mut Random::new(0);
    let equations: Vec<[Integer; 4]> = (0..EQUATIONS).map(|_| draw(random)).collect();
    let calls = equations.iter().map(|[a, b, c, n]| format!("count({a}, {b}, {c}, {n});\n"));
    let script = COUNT.to_owned() + &calls.collect::<String>();
    let Some(theirs) = gp::lines(&script, EQUATIONS)? else { return Ok(ExitCode::SUCCESS) };
    let mut disagreements = 0;
    for ([a, b, c, n], theirs) in equations.iter().zip(&theirs) {
        let terms = [(0, 0, a.clone()), (0, 1, b.clone()), (1, 1, c.clone()), (2, 2, -n)];
        let ours = match Solver::new().all(&Equation::from_terms(2, terms).into()) {
            All::Finite { solutions, .. } => solutions.len().to_string(),
            All::Infinite => "infinite".to_owned(),
            other => format!("{other:?}"),
        };
        if ours != *theirs {
            disagreements += 1;
            println!("({a}, {b}, {c}) = {n}: qfbsolve counts {theirs}, and we {ours}");
        }
    }
    let soluble = theirs.iter().filter(|count| *count != "0").count();
    println!(
        "{} of {EQUATIONS} counts agree with qfbsolve ({soluble} equations have a solution)",
        EQUATIONS - disagreements
    );
    Ok(ExitCode::from(u8::from(disagreements > 0)))
}
