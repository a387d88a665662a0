//! The soak's check, on a few problems.

use isotrope_tests::soak::check;
use proptest::prelude::*;

proptest! {
    #[test]
    fn any_problem_gets_a_true_answer(seed: u64) {
        prop_assert_eq!(check(seed).err(), None);
    }
}
