//! The numerators and the denominators that a point can have.
//!
//! Write `g = tᵏ·(c·s⁴⁻ᵏ + t·…)` with `c ≠ 0`, and let `p` divide `t` but not `c`. The bracket is
//! then a unit at `p`. For odd `k` the power of `p` in `t` must be even, and for even `k` the
//! number `c` must be a square modulo `p`. The same holds with `s` and `t` exchanged.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{DivisibleBy, JacobiSymbol};
use malachite::base::num::factorization::traits::{IsSquare, Primes, RemovePowerAssign};
use malachite::{Integer, Natural};

use super::condition::residue;

/// The values that are sieved at once: a byte each, within the second-level cache.
const SEGMENT: i64 = 1 << 18;

/// Primes are tried up to this fraction of the height. The rest would remove a twelfth of the
/// values, for about as much work as that saves.
const PRIME_FRACTION: i64 = 8;

/// Each prime costs a division in each segment, so there should be fewer of them than values.
const LARGEST_PRIME: i64 = 4 * SEGMENT;

/// A set that holds the absolute value of one coordinate of every point with `st ≠ 0`.
pub(super) enum Axis {
    /// The numbers with none of these prime factors, which ascend.
    Avoiding(Vec<u32>),
    /// The squares times one of these squarefree numbers.
    SquaresTimes(Vec<i64>),
}

impl Axis {
    /// For the coordinate whose `k`-th power goes with the `k`-th coefficient, up to `height`.
    pub(super) fn new<'a>(coefficients: impl Iterator<Item = &'a Integer>, height: i64) -> Self {
        match coefficients.enumerate().find(|(_, c)| **c != 0) {
            Some((k, c)) if k % 2 == 1 => {
                Self::SquaresTimes(squarefree_divisors(c.unsigned_abs_ref().clone(), height))
            }
            Some((_, c)) if *c < 0 || !c.unsigned_abs_ref().is_square() => {
                let bound = (height / PRIME_FRACTION).min(LARGEST_PRIME) as u32;
                let odd_primes = u32::primes_less_than_or_equal_to(&bound).skip(1);
                let inert = odd_primes.filter(|&p| residue(c, p).jacobi_symbol(p) == -1);
                Self::Avoiding(inert.collect())
            }
            _ => Self::Avoiding(Vec::new()),
        }
    }

    /// The share of the classes modulo a power of `prime` that the values fall in.
    pub(super) fn share_of_classes(&self, prime: u32) -> f64 {
        match self {
            Self::Avoiding(primes) if primes.binary_search(&prime).is_ok() => {
                1.0 - 1.0 / f64::from(prime)
            }
            _ => 1.0,
        }
    }

    /// A scale on which the values are evenly spread.
    pub(super) fn position(&self, x: i64) -> f64 {
        match self {
            Self::Avoiding(_) => x as f64,
            Self::SquaresTimes(_) => (x.abs() as f64).sqrt() * x.signum() as f64,
        }
    }

    /// About how many values there are from 1 to `last`.
    pub(super) fn count(&self, last: i64) -> f64 {
        let density: f64 = match self {
            Self::Avoiding(primes) => primes.iter().map(|&p| 1.0 - 1.0 / f64::from(p)).product(),
            Self::SquaresTimes(divisors) => divisors.iter().map(|&d| 1.0 / (d as f64).sqrt()).sum(),
        };
        density * self.position(last)
    }

    /// The values from `−below` to `above`, ascending, without 0.
    pub(super) fn values(&self, below: i64, above: i64) -> impl Iterator<Item = i64> {
        let segments = move |last: i64| {
            (0..(last + SEGMENT - 1) / SEGMENT)
                .map(move |k| self.segment(k * SEGMENT + 1, last.min((k + 1) * SEGMENT)))
        };
        let negative = segments(below).rev().flat_map(|values| values.into_iter().rev());
        negative.map(|x| -x).chain(segments(above).flatten())
    }

    /// The values from `first ≥ 1` to `last`, ascending.
    fn segment(&self, first: i64, last: i64) -> Vec<i64> {
        checkpoint();
        match self {
            Self::Avoiding(primes) => {
                let mut kept = vec![true; (last - first + 1) as usize];
                for &p in primes {
                    let start = (-first).rem_euclid(p.into()) as usize;
                    kept.iter_mut().skip(start).step_by(p as usize).for_each(|keep| *keep = false);
                }
                // Writing every value and advancing past the kept ones avoids a random branch.
                let (mut values, mut count) = (vec![0; kept.len()], 0);
                for (value, keep) in (first..).zip(kept) {
                    values[count] = value;
                    count += usize::from(keep);
                }
                values.truncate(count);
                values
            }
            Self::SquaresTimes(divisors) => {
                let multiples = |&d: &i64| {
                    (((first - 1) / d).isqrt() + 1..=(last / d).isqrt()).map(move |k| d * k * k)
                };
                let mut values: Vec<i64> = divisors.iter().flat_map(multiples).collect();
                values.sort_unstable();
                values
            }
        }
    }
}

/// The squarefree divisors of `n` up to `bound`. Trial division costs less than the sieve will.
fn squarefree_divisors(mut n: Natural, bound: i64) -> Vec<i64> {
    let mut divisors = vec![1];
    let mut admit = |prime: i64| {
        let fitting = divisors.iter().filter(|&&d| d <= bound / prime);
        divisors.extend(fitting.map(|d| d * prime).collect::<Vec<_>>());
    };
    for trial in [2].into_iter().chain((3..=bound).step_by(2)) {
        if trial % SEGMENT == 1 {
            checkpoint();
        }
        if n < i128::from(trial).pow(2) {
            i64::try_from(&n).into_iter().filter(|&prime| prime > 1).for_each(&mut admit);
            break;
        }
        let divisor = Natural::from(trial.unsigned_abs());
        if (&n).divisible_by(&divisor) {
            n.remove_power_assign(&divisor);
            admit(trial);
        }
    }
    divisors
}
