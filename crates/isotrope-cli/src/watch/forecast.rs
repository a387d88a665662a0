//! How long the present stage should take. A terminal shows it all along, and work of minutes is
//! announced anywhere, once.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use isotrope::Event;
use isotrope_arith::Kernel;
use isotrope_arith::control::LongStage;

use super::progress::{Display, tell_above, title};

/// Seconds of work from which it is announced.
const LONG: f64 = 60.0;

/// A pace is trusted once it has been measured for this many seconds.
const MEASURED: f64 = 0.5;

pub(crate) struct Forecast {
    label: String,
    limit: Option<Duration>,
    display: Option<Display>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    stage: (&'static str, usize, u64),
    /// The first count of candidates in this stage, and when it came.
    first: Option<(u64, Instant)>,
    has_announced: bool,
}

impl Forecast {
    pub(crate) fn new(label: &str, limit: Option<Duration>, display: Option<Display>) -> Self {
        Self { label: label.to_owned(), limit, display, state: Mutex::default() }
    }

    pub(crate) fn observe(&self, event: Event) {
        let state = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let (counts, seconds) = match event {
            Event::Stage { name, variables, bits } => {
                (state.stage, state.first) = ((name, variables, bits), None);
                (
                    None,
                    event.long_stage().and_then(|stage| predicted_seconds(stage, variables, bits)),
                )
            }
            Event::Candidates { tried, expected } => {
                (Some((tried, expected)), state.seconds_left(tried, expected))
            }
            _ => return,
        };
        let (name, variables, bits) = state.stage;
        if let Some(display) = &self.display {
            display.say(match counts {
                Some((tried, expected)) => progress_line(name, tried, expected, seconds),
                None => title(name, variables, bits),
            });
        }
        let is_allowed = self.limit.is_none_or(|limit| limit.as_secs_f64() >= LONG);
        if let Some(seconds) =
            seconds.filter(|&seconds| seconds >= LONG && is_allowed && !state.has_announced)
        {
            state.has_announced = true;
            let stage = title(name, variables, bits);
            let remedy = if self.limit.is_some() { "" } else { "; --timeout sets a limit" };
            tell_above(
                self.display.as_ref(),
                &format!("{}note: {stage} may take about {}{remedy}", self.label, span(seconds)),
            );
        }
    }
}

impl State {
    fn seconds_left(&mut self, tried: u64, expected: u64) -> Option<f64> {
        let (start, since) = match self.first {
            Some(first) if first.0 <= tried => first,
            _ => *self.first.insert((tried, Instant::now())),
        };
        let elapsed = since.elapsed().as_secs_f64();
        (elapsed >= MEASURED && start < tried && tried < expected)
            .then(|| elapsed * (expected - tried) as f64 / (tried - start) as f64)
    }
}

/// The stages whose first count would come late, or never. The constants are for one core of an AMD
/// Zen 5, and are meant to be right within a factor of a few.
fn predicted_seconds(stage: LongStage, variables: usize, bits: u64) -> Option<f64> {
    let (n, bits) = (variables as f64, bits as f64);
    match stage {
        // About `bits` Fermat tests, of `bits³` each (benchmark `arith/prime_search`).
        LongStage::PrimeSearch if bits > 5_000.0 => {
            let slowness = match Kernel::current() {
                Kernel::Ifma => 1.0,
                Kernel::Portable => 10.0,
                _ => 4.0,
            };
            Some(3.0 * slowness * (bits / 11_000.0).powi(4) / rayon::current_num_threads() as f64)
        }
        // A characteristic polynomial, n³ operations modulo each of n·bits/60 primes.
        LongStage::Determinant | LongStage::SingularMembers => {
            Some(n.powi(4) * (bits + n.log2()) * 2e-10)
        }
        // Exact elimination, n³ products of numbers of n·bits bits.
        LongStage::Diagonalisation => {
            Some(n.powi(3) * (n * (bits + n.log2()) / 64.0).powf(1.6) * 3e-10)
        }
        _ => None,
    }
}

fn progress_line(name: &str, tried: u64, expected: u64, seconds: Option<f64>) -> String {
    let percent = 100.0 * tried as f64 / expected.max(1) as f64;
    let left = seconds.map(|seconds| format!(", about {} left", span(seconds)));
    format!("{name}: {percent:.0}% of the expected work{}", left.unwrap_or_default())
}

/// A time in its natural unit.
fn span(seconds: f64) -> String {
    let units = [("years", 3.156e7), ("days", 86_400.0), ("hours", 3_600.0), ("minutes", 60.0)];
    let (unit, length) =
        units.into_iter().find(|(_, length)| seconds >= 1.5 * length).unwrap_or(("s", 1.0));
    match seconds / length {
        count @ ..1e4 => format!("{:.0} {unit}", count.max(1.0)),
        count => format!("{count:.0e} {unit}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_take_their_natural_unit() {
        assert_eq!(
            [0.2, 89.0, 600.0, 9e4, 1e13].map(span),
            ["1 s", "89 s", "10 minutes", "25 hours", "3e5 years"]
        );
    }

    #[test]
    fn only_a_long_prime_search_is_long() {
        let is_long = |bits| {
            predicted_seconds(LongStage::PrimeSearch, 7, bits)
                .is_some_and(|seconds| seconds >= LONG)
        };
        assert!(is_long(200_000) && !is_long(7_000));
    }
}
