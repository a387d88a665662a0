//! The box search against a plain enumeration.

use isotrope_arith::Random;
use isotrope_matrix::vector;
use isotrope_search::{BoxSearch, Integer, Symmetric, primitive_vectors};
use proptest::prelude::*;

proptest! {
    #[test]
    fn box_search_misses_nothing(seed: u64, n in 2..=5usize, count in 1..=2usize) {
        let random = &mut Random::new(seed);
        let forms: Vec<Symmetric> = (0..count).map(|_| Symmetric::from_fn(n, |_, _| random.integer(4))).collect();
        let is_zero = |x: &[Integer]| forms.iter().all(|form| form.value(x) == 0);
        match BoxSearch::new(&forms.iter().collect::<Vec<_>>()).within(3000.0) {
            Ok(x) => prop_assert!(is_zero(&x) && !vector::is_zero(&x)),
            Err(radius) => {
                let small = primitive_vectors::<5>(n).take(3000).take_while(|x| x.iter().all(|c| c.unsigned_abs() <= radius));
                let mut inside = small.map(|x| x.map(Integer::from)[..n].to_vec());
                prop_assert!(radius > 0 && !inside.any(|x| is_zero(&x)));
            }
        }
    }
}
