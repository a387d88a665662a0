//! Recovers the minimal polynomial of 1 + √2 from twelve of its digits.

use isotrope_matrix::IntegerMatrix;

fn main() {
    let powers = IntegerMatrix::from([
        [1, 0, 0, 1_000_000_000_000],
        [0, 1, 0, 2_414_213_562_373],
        [0, 0, 1, 5_828_427_124_746],
    ]);
    let reduced = powers.lll();
    let relation = reduced.basis().row(0);
    println!("({})x^2 + ({})x + ({}) = 0", relation[2], relation[1], relation[0]);
}
