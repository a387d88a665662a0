//! The generator's stream and ranges.

use std::collections::BTreeSet;

use isotrope_arith::{Integer, Natural, Random};
use proptest::prelude::*;

#[test]
fn the_stream_is_splitmix64() {
    let mut random = Random::new(0);
    let expected = [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4, 0x06c4_5d18_8009_454f];
    assert_eq!([(); 3].map(|()| random.word()), expected);
}

#[test]
fn small_ranges_are_covered_exactly() {
    fn values<T: Ord>(mut draw: impl FnMut(&mut Random) -> T) -> BTreeSet<T> {
        let mut random = Random::new(5);
        (0..500).map(|_| draw(&mut random)).collect()
    }
    assert_eq!(values(|random| random.below(0)), [0].into());
    assert_eq!(values(|random| random.below(5)), (0..5).collect());
    assert_eq!(values(|random| random.within(3)), (-3..=3).collect());
    assert_eq!(values(|random| random.natural(3)), (0..8u32).map(Natural::from).collect());
    assert_eq!(values(|random| random.integer(2)), (-4..4).map(Integer::from).collect());
}

proptest! {
    #[test]
    fn draws_stay_in_range(seed: u64, bound in 1..=usize::MAX, radius: u32, bits in 0..200u64) {
        let mut random = Random::new(seed);
        let limit = Integer::from(1) << bits;
        prop_assert!(random.below(bound) < bound);
        prop_assert!(random.within(radius).abs() <= i64::from(radius));
        prop_assert!(random.natural(bits) < limit);
        prop_assert!((-&limit..limit).contains(&random.integer(bits)));
    }
}
