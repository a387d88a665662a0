//! Checks that share nothing with the solver: substitution, and residues one by one.

use isotrope_pair::{Integer, LocalZero, Symmetric};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};

/// Whether the primitive zeros modulo `pᵏ` run out. `None` if there come to be too many.
pub(crate) fn zeros_run_out(forms: &[Symmetric], p: i64) -> Option<bool> {
    const MOST_TRIED: usize = 300_000;
    let (n, p) = (forms[0].size(), i128::from(p));
    let forms: Vec<Vec<i128>> = forms
        .iter()
        .map(|form| form.matrix().entries().iter().map(|x| x.try_into().unwrap()).collect())
        .collect();
    let value = |form: &[i128], x: &[i128]| -> i128 {
        form.iter().enumerate().map(|(k, c)| c * x[k / n] * x[k % n]).sum()
    };
    // The first coordinate that is a unit is 1, and stays so.
    let mut zeros: Vec<(usize, Vec<i128>)> =
        (0..n).map(|i| (i, (0..n).map(|j| i128::from(i == j)).collect())).collect();
    let (mut step, mut tried) = (1, 0);
    while !zeros.is_empty() {
        if step > 1 << 24 {
            return Some(false);
        }
        let mut lifts = Vec::new();
        for (unit, x) in &zeros {
            let free: Vec<usize> =
                (0..n).filter(|&j| j > *unit || (j < *unit && step > 1)).collect();
            for mut digits in 0..p.pow(free.len() as u32) {
                let mut y = x.clone();
                for &j in &free {
                    (y[j], digits) = (y[j] + digits % p * step, digits / p);
                }
                if forms.iter().all(|form| value(form, &y) % (step * p) == 0) {
                    lifts.push((*unit, y));
                }
                tried += 1;
            }
            if tried > MOST_TRIED {
                return None;
            }
        }
        (zeros, step) = (lifts, step * p);
    }
    Some(true)
}

/// Substitutes the point at two precisions, and checks that they agree.
pub(crate) fn check_zero(forms: &[Symmetric], p: &Integer, zero: &LocalZero) {
    let [coarse, fine] = [3, 70].map(|precision| zero.approximate(precision));
    assert!(coarse.precision() >= 3 && fine.precision() >= 70);
    for point in [&coarse, &fine] {
        let (x, modulus) = (point.coordinates(), p.pow(point.precision()));
        assert!(!x.iter().all(|c| c.divisible_by(p)));
        assert!(forms.iter().all(|form| form.value(x).divisible_by(&modulus)), "{forms:?} at {p}");
    }
    let mut differences = coarse.coordinates().iter().zip(fine.coordinates()).map(|(x, y)| x - y);
    assert!(differences.all(|difference| difference.divisible_by(p.pow(3))));
}

/// Checks that the values are no larger than an error of 1 in each coordinate explains.
pub(crate) fn check_real_zero(forms: &[Symmetric], zero: &LocalZero) {
    let point = zero.approximate(400);
    let length = isotrope_matrix::vector::bits(point.coordinates());
    for form in forms {
        let error = isotrope_matrix::vector::bits(&[form.value(point.coordinates())]);
        assert!(
            length > 0 && (error == 0 || (length >= 400 && error <= length + form.bits() + 12))
        );
    }
}
