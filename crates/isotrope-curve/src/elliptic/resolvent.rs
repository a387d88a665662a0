//! An integer root of a quartic's resolvent cubic `φ³ − 3I·φ + J`.
//!
//! Every pair in four variables is asked for one, so it avoids the far slower isolation of roots.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Pow, PowerOf2, Square};
use malachite::base::num::logic::traits::SignificantBits;

fn value(x: &Integer, i: &Integer, j: &Integer) -> Integer {
    (x.square() - Integer::from(3) * i) * x + j
}

/// An integer root, if there is one. The cubic has no repeated root.
pub(super) fn integer_root(i: &Integer, j: &Integer) -> Option<Integer> {
    let has_three_roots = i.pow(3) << 2u32 > j.square();
    let near = if has_three_roots {
        let [greatest, least] = [above_greatest(i, j), -above_greatest(i, &-j)];
        vec![-(&greatest + &least), least, greatest]
    } else if *j <= 0 {
        vec![above_greatest(i, j)]
    } else {
        vec![-above_greatest(i, &-j)]
    };
    let mut candidates = near.iter().flat_map(|x| (-3..=3).map(move |k| x + Integer::from(k)));
    candidates.find(|x| value(x, i, j) == 0)
}

/// An integer less than 3 above the greatest root, which is not negative. The cubic is convex from
/// there on, so Newton's steps stay above it, and each goes at least a third of the way.
fn above_greatest(i: &Integer, j: &Integer) -> Integer {
    let mut x = Integer::power_of_2((i.significant_bits() / 2).max(j.significant_bits() / 3) + 2);
    loop {
        checkpoint();
        let step = value(&x, i, j) / (((&x).square() - i) * Integer::from(3));
        if step == 0 {
            return x;
        }
        x -= step;
    }
}

#[cfg(test)]
mod tests {
    use isotrope_poly::binary_form::dehomogenize;
    use isotrope_real::rational_roots;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn agrees_with_the_isolation_of_roots(
            root in -50..50i64, i in -3000..3000i64, miss in 0..2i64, shift in 0..100u64,
        ) {
            let root = Integer::from(root) << shift;
            let i = (Integer::from(i) << (2 * shift)) + Integer::from(shift % 3);
            let j = Integer::from(miss) - value(&root, &i, &0.into());
            prop_assume!((&i).pow(3) << 2u32 != (&j).square());
            let roots = rational_roots(&dehomogenize(&[j.clone(), Integer::from(-3) * &i, 0.into(), 1.into()]));
            match integer_root(&i, &j) {
                Some(found) => prop_assert!(roots.iter().any(|root| *root == found)),
                None => prop_assert!(roots.is_empty()),
            }
        }
    }
}
