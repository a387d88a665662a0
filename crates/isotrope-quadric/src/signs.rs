//! Vectors on which a form has a chosen sign, however thin the cone of them.

use std::cmp::Ordering;

use isotrope_arith::Random;
use isotrope_matrix::Symmetric;
use isotrope_matrix::vector::{self, combine};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::basic::traits::One;

/// A short vector whose value has this sign. A semidefinite form may have none, and then gives a
/// kernel vector if it has one.
pub(crate) fn with_sign(
    form: &Symmetric,
    sign: Ordering,
) -> Result<Vec<Integer>, Option<Vec<Integer>>> {
    let found =
        if sign.is_lt() { form.nonpositive_vector() } else { (-form.clone()).nonpositive_vector() };
    match found {
        Some(x) if form.value(&x) != 0 => Ok(x),
        zero => Err(zero),
    }
}

/// A small random vector, plus enough of `x` to have its sign.
pub(crate) fn perturb(
    form: &Symmetric,
    x: &[Integer],
    radius: u32,
    random: &mut Random,
) -> Vec<Integer> {
    let noise: Vec<Integer> = x.iter().map(|_| random.within(radius).into()).collect();
    let (sign, mut multiple) = (form.value(x).sign(), Integer::ONE);
    loop {
        let sum = combine(&multiple, x, &Integer::ONE, &noise);
        if form.value(&sum).sign() == sign {
            return vector::primitive(sum);
        }
        let length = vector::bits(std::slice::from_ref(&multiple));
        multiple = (multiple << (1 + length / 8)) + Integer::from(random.below(2));
    }
}
