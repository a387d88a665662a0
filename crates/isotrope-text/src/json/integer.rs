//! Proofs about integer solutions. The type here fixes their stored format.

use isotrope::integer::Certificate;
use malachite::{Integer, Natural};
use serde::{Deserialize, Serialize};

use super::number::{Text, number_array, numbers, text_array, texts};

#[derive(Serialize, Deserialize)]
#[serde(tag = "proof", rename_all = "snake_case", expecting = "a proof about integers")]
pub(super) enum StoredInteger {
    Linear,
    Congruence { prime: Text<Natural>, exponent: Text<Natural> },
    Vertex { prime: Option<Text<Natural>> },
    Enumeration { primes: Vec<Text<Natural>> },
    Member { multipliers: [Text<Integer>; 2], primes: Vec<Text<Natural>> },
}

impl StoredInteger {
    /// `None` for a proof from a later version of the solver.
    pub(super) fn new(certificate: &Certificate) -> Option<Self> {
        Some(match certificate {
            Certificate::Linear => Self::Linear,
            Certificate::Congruence { prime, exponent } => Self::Congruence {
                prime: Text(prime.clone()),
                exponent: Text(Natural::from(*exponent)),
            },
            Certificate::Vertex { prime } => Self::Vertex { prime: prime.clone().map(Text) },
            Certificate::Enumeration { primes } => Self::Enumeration { primes: texts(primes) },
            Certificate::Member { multipliers, primes } => {
                Self::Member { multipliers: text_array(multipliers), primes: texts(primes) }
            }
            _ => return None,
        })
    }
}

impl From<StoredInteger> for Certificate {
    fn from(stored: StoredInteger) -> Self {
        match stored {
            StoredInteger::Linear => Self::Linear,
            StoredInteger::Congruence { prime, exponent } => Self::Congruence {
                prime: prime.0,
                // No check accepts an exponent as large as that.
                exponent: u64::try_from(&exponent.0).unwrap_or(u64::MAX),
            },
            StoredInteger::Vertex { prime } => Self::Vertex { prime: prime.map(|prime| prime.0) },
            StoredInteger::Enumeration { primes } => Self::Enumeration { primes: numbers(primes) },
            StoredInteger::Member { multipliers, primes } => {
                Self::Member { multipliers: number_array(multipliers), primes: numbers(primes) }
            }
        }
    }
}
