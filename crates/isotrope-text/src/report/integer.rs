//! Explains a proof that holds in the integers alone.

use isotrope::integer::Certificate;
use isotrope::{Natural, Problem};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::logic::traits::SignificantBits;

use super::plain::{list, member};

/// A longer modulus is written as a power only.
const WRITTEN_MODULUS_BITS: u64 = 64;

const REPEATED: &str = "`isotrope verify` repeats that computation";

/// The paragraphs of the proof. `outcome` says what an enumeration found, as in "none".
pub(super) fn reasons(problem: &Problem, certificate: &Certificate, outcome: &str) -> Vec<String> {
    let has_linear = !problem.linear().is_empty();
    let mut words = Vec::new();
    if has_linear && *certificate != Certificate::Linear {
        words.push("Solve the linear equations in integers, and substitute.".to_owned());
    }
    words.push(match certificate {
        Certificate::Linear => "The linear equations alone have none. Once denominators are \
             cleared, some rational combination of them has integer coefficients, \
             but no integer on its right side."
            .to_owned(),
        Certificate::Congruence { prime, exponent } => {
            let subject = if problem.forms().len() > 1 { "each equation" } else { "the equation" };
            format!(
                "Write {subject} with coprime integer coefficients. Then there is no solution \
                 modulo {}.",
                modulus(prime, *exponent)
            )
        }
        Certificate::Vertex { prime } => {
            let reason = match prime {
                None => "is definite".to_owned(),
                Some(p) => format!("has no nonzero zero in the {p}-adic numbers"),
            };
            format!(
                "Completing the squares leaves no constant, so the equation is q(X - V) = 0 for a \
                 rational point V. The form q {reason}, so X = V. Of integer solutions that leaves \
                 {outcome}."
            )
        }
        Certificate::Enumeration { primes } => format!(
            "The equation depends on at most two combinations of the unknowns, or else it is an \
             ellipsoid. So its integer solutions can be enumerated, and that finds {outcome}. \
             {REPEATED}{}.",
            with_primes(primes)
        ),
        Certificate::Member { multipliers, primes } => format!(
            "Write the quadratic equations as q0 = q1 = 0, each with coprime integer coefficients \
             of which the first is positive. The integer solutions of {} = 0 can be enumerated, up \
             to directions in which it is constant. Solving the other equation at each of them \
             finds {outcome}. {REPEATED}{}.",
            member(multipliers),
            with_primes(primes)
        ),
        _ => "This version cannot explain why; `isotrope verify` checks it.".to_owned(),
    });
    words
}

fn modulus(prime: &Natural, exponent: u64) -> String {
    if exponent.saturating_mul(prime.significant_bits()) <= WRITTEN_MODULUS_BITS || exponent == 1 {
        prime.pow(exponent).to_string()
    } else {
        format!("{prime}^{exponent}")
    }
}

fn with_primes(primes: &[Natural]) -> String {
    match primes {
        [] => String::new(),
        [prime] => format!(", for which it needs the prime {prime}"),
        _ => format!(", for which it needs the primes {}", list(primes)),
    }
}
