//! The values of options.

use std::time::Duration;

use isotrope::{Natural, Part, Place, Prime};
use malachite::base::num::conversion::traits::FromStringBase;

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds, above 0 and at most 1e9")
}

/// In decimal, or in hexadecimal after `0x`.
pub(super) fn natural(text: &str) -> Result<Natural, &'static str> {
    let text = text.trim();
    let (base, digits) = text.strip_prefix("0x").map_or((10, text), |digits| (16, digits));
    let digits = Some(digits).filter(|digits| digits.chars().all(|c| c.is_digit(base.into())));
    let number = digits.and_then(|digits| Natural::from_string_base(base, digits));
    number.ok_or("expected whole numbers between commas")
}

/// A count or a height, as `5000`, `5e3` or `10^9`.
pub(super) fn positive(text: &str) -> Result<u64, &'static str> {
    const MOST: u64 = 1_000_000_000_000_000_000;
    let text = text.replace('_', "").replace("**", "^");
    let power = |base: u64, exponent: &str| base.checked_pow(exponent.parse().ok()?);
    let value = match (text.split_once(['e', 'E']), text.split_once('^')) {
        (Some((digits, exponent)), _) => {
            digits.parse::<u64>().ok().zip(power(10, exponent)).and_then(|(a, b)| a.checked_mul(b))
        }
        (_, Some((base, exponent))) => base.parse().ok().and_then(|base| power(base, exponent)),
        _ => text.parse().ok(),
    };
    value.filter(|value| (1..=MOST).contains(value)).ok_or("expected a whole number from 1 to 1e18")
}

pub(super) fn part(text: &str) -> Result<Part, &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    numbers.and_then(|(i, n)| Part::new(i, n)).ok_or("expected I/N, with I from 1 to N")
}

pub(super) fn place(text: &str) -> Result<Place, &'static str> {
    if ["real", "r", "inf", "infinity", "oo", "∞"].contains(&&*text.to_lowercase()) {
        return Ok(Place::Real);
    }
    natural(text).ok().and_then(Prime::new).map(Place::Finite).ok_or("expected a prime, or `real`")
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
        assert!(natural("ff").is_err() && natural("0x").is_err() && place("91").is_err());
    }
}
