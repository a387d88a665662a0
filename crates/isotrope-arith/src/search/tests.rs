//! The search against a twin that evaluates, divides and tests one draw at a time.

use std::sync::{Arc, Mutex};

use malachite::base::num::arithmetic::traits::{ModPow, PowerOf2};
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::base::num::factorization::traits::{Primes, RemovePowerAssign};
use proptest::prelude::*;
use rayon::ThreadPoolBuilder;

use super::*;
use crate::{Control, Event, Random, primes_up_to};

fn plain_hits<const K: usize>(
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: &[[i64; K]],
    admit: impl Fn(&[i64; K], &Integer) -> bool,
) -> Vec<Hit<K>> {
    let plan = Plan::new(coefficients.iter().map(|c| c.significant_bits()).max().unwrap());
    let sieve: Vec<_> = u64::primes_less_than(&plan.depth).skip(1).map(Natural::from).collect();
    let hit = |&multipliers: &[i64; K]| {
        let value: Integer =
            coefficients.iter().zip(multipliers).map(|(c, m)| c * Integer::from(m)).sum();
        let mut n = value.unsigned_abs_ref().clone();
        let passes = value == 0 || {
            for p in tolerated {
                n.remove_power_assign(p.get());
            }
            sieve.iter().all(|p| &n % p != 0u32)
                && admit(&multipliers, &value)
                && (n <= u32::MAX || Natural::TWO.mod_pow(&n - Natural::ONE, &n) == 1u32)
        };
        passes.then_some(Hit { multipliers, value, cofactor: n })
    };
    draws.iter().filter_map(hit).collect()
}

fn multiplier() -> impl Strategy<Value = i64> {
    prop_oneof![-2..=2i64, -1i64 << 24..1 << 24, any::<i64>(), Just(i64::MIN), Just(i64::MAX)]
}

fn admit(draw: &[i64; 5], value: &Integer) -> bool {
    value % Integer::from(5) != 2 && draw[0] != 1
}

proptest! {
    #[test]
    fn hits_match_the_plain_search(
        lengths in prop::array::uniform5(prop_oneof![0..3u64, 0..40u64, 0..200u64]),
        shrink in 0..3u32,
        draws in prop::collection::vec(prop::array::uniform5(multiplier()), 0..150),
        bound in 0..60u32,
        common in prop_oneof![Just(2), Just(1031), Just((1u128 << 89) - 1)],
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        let coefficients = lengths.map(|bits| random.integer(bits >> shrink) * Integer::from(common));
        let mut tolerated = primes_up_to(bound);
        tolerated.extend(Prime::new(common.into()));
        let expected = plain_hits(&coefficients, &tolerated, &draws, admit);
        for kernel in Kernel::testable() {
            let hits = search(kernel, &coefficients, &tolerated, draws.iter().copied(), admit);
            prop_assert_eq!(&hits.collect::<Vec<_>>(), &expected);
        }
    }

    #[test]
    fn the_sieve_is_exact_for_any_multipliers(
        draws in prop::collection::vec(prop::array::uniform10(multiplier()), 20),
        bits in 0..700u64,
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        let integers = [(); 10].map(|()| random.integer(bits));
        let (coefficients, primes) = (Coefficients::new(&integers), &crate::word::SMALL_PRIMES[4..]);
        let sieve = sieve::Sieve::new(&coefficients, primes.to_vec());
        for draw in draws {
            let value: Integer = integers.iter().zip(draw).map(|(c, m)| c * Integer::from(m)).sum();
            let spared = primes.iter().all(|p| &value % Integer::from(p.value) != 0);
            prop_assert_eq!(sieve.spares(&draw), spared);
            prop_assert_eq!(coefficients.value(&draw), value);
        }
    }
}

#[test]
fn long_searches_do_not_depend_on_kernel_or_threads() {
    // Each Mersenne prime is planted, times a tolerated prime that the deep sieve would use.
    for (exponent, reach) in [(1279, 300), (2203, 60)] {
        let planted = (Integer::power_of_2(exponent) - Integer::ONE) * Integer::from(1031);
        let (coefficients, tolerated) = ([planted, 2062.into()], [Prime::already_tested(1031u32)]);
        let draws: Vec<_> = (-reach..reach).map(|t| [1, t]).chain([[0, 0], [-1, 0]]).collect();
        let expected = plain_hits(&coefficients, &tolerated, &draws, |_, _| true);
        assert!(expected.len() >= 3);
        for (kernel, threads) in Kernel::testable().flat_map(|k| [(k, 1), (k, 3), (k, 8)]) {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let hits =
                || search(kernel, &coefficients, &tolerated, draws.iter().copied(), |_, _| true);
            assert_eq!(pool.install(|| hits().collect::<Vec<_>>()), expected);
        }
    }
}

#[test]
fn a_zero_value_is_a_hit_without_being_admitted() {
    let long = Integer::power_of_2(700) + Integer::ONE;
    let coefficients = [long.clone(), -long];
    let draws = [[1, 2], [5, 5], [3, 1]].into_iter();
    let hits: Vec<_> = prime_values(&coefficients, &[], draws, |_| false).collect();
    assert_eq!(hits, [Hit { multipliers: [5, 5], value: Integer::ZERO, cofactor: Natural::ZERO }]);
}

#[test]
fn a_lone_hit_comes_out_of_endless_draws() {
    let coefficients = [Integer::from((1u128 << 127) - 1)];
    let draws = [[3], [1]].into_iter().chain(std::iter::repeat([3]));
    assert_eq!(prime_values(&coefficients, &[], draws, |_| true).next().unwrap().multipliers, [1]);
}

#[test]
fn hopeless_searches_report_and_can_be_cancelled() {
    // The first draw fails every Fermat test, and the second never leaves the sieve.
    let coefficients =
        [Integer::from(((1u128 << 89) - 1) * ((1 << 31) - 1)), Integer::power_of_2(900)];
    let (control, counts) = (Control::new(), Arc::new(Mutex::new(Vec::new())));
    let (handle, seen) = (control.clone(), counts.clone());
    let control = control.observer(move |event| {
        let Event::Candidates { tried, .. } = event else { return };
        seen.lock().unwrap().push(tried);
        if tried > 100 {
            handle.cancel();
        }
    });
    for draw in [[1, 0], [3, 0]] {
        let draws = std::iter::repeat(draw);
        assert!(control.run(|| prime_values(&coefficients, &[], draws, |_| true).next()).is_err());
    }
    assert!(counts.lock().unwrap().is_sorted());
}
