//! The values of options.

use std::ops::RangeInclusive;
use std::time::Duration;

use isotrope::{Natural, Part};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::number::evaluate;

/// A place as it was named. Testing a long prime is work, which a time limit must cover.
#[derive(Clone)]
pub(crate) enum PlaceName {
    Real,
    Number(Natural),
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = evaluate(text)?;
    if seconds <= 0 || seconds > 1_000_000_000 {
        return Err("expected seconds, above 0 and at most 1e9");
    }
    Ok(Duration::from_secs_f64(f64::rounding_from(seconds, Nearest).0))
}

pub(super) fn natural(text: &str) -> Result<Natural, &'static str> {
    Natural::try_from(evaluate(text)?).map_err(|_| "expected a whole number that is not negative")
}

/// Reads a whole number in `range`.
pub(super) fn within<T: TryFrom<u64>>(
    range: RangeInclusive<u64>,
) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| {
        let value = u64::try_from(&evaluate(text)?).ok().filter(|value| range.contains(value));
        value.and_then(|value| T::try_from(value).ok()).ok_or_else(|| {
            format!("expected a whole number from {} to {}", range.start(), range.end())
        })
    }
}

/// A count or a height.
pub(super) fn positive(text: &str) -> Result<u64, String> {
    within(1..=10u64.pow(18))(text)
}

pub(super) fn seed(text: &str) -> Result<u64, String> {
    within(0..=u64::MAX)(text)
}

pub(super) fn part(text: &str) -> Result<Part, String> {
    const EXPECTED: &str = "expected I/N, with I from 1 to N";
    let Some((index, count)) = text.split_once('/').filter(|(_, count)| !count.contains('/'))
    else {
        return Err(EXPECTED.to_owned());
    };
    let number = within(1..=u64::MAX);
    Ok(Part::new(number(index)?, number(count)?).ok_or(EXPECTED)?)
}

pub(super) fn place(text: &str) -> Result<PlaceName, String> {
    if ["real", "r", "inf", "infinity", "oo", "∞"].contains(&&*text.to_lowercase()) {
        return Ok(PlaceName::Real);
    }
    natural(text).map(PlaceName::Number).map_err(|why| format!("{why}; give a prime, or `real`"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heights_are_read_exactly_or_refused() {
        assert_eq!(
            ["1_000", "3e5", "10^9", "2**10"].map(positive),
            [1000, 300_000, 1_000_000_000, 1024].map(Ok)
        );
        assert!(
            ["0", "-1", "1.5", "1e19", "1e-2", "10^", "x"].map(positive).iter().all(Result::is_err)
        );
    }

    #[test]
    fn primes_may_be_hexadecimal() {
        assert_eq!(natural("0xff"), Ok(Natural::from(255u32)));
        assert!(natural("ff").is_err() && natural("0x").is_err() && natural("2-3").is_err());
    }

    #[test]
    fn a_part_is_two_numbers() {
        assert_eq!(part("2^3/1e2").ok(), Part::new(8, 100));
        assert!(["3", "0/4", "5/4", "1/8/2", "1.5/4"].map(part).iter().all(Result::is_err));
    }
}
