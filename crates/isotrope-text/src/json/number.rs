//! Numbers, which are stored as strings so that no reader rounds them.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use malachite_q::Rational;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::quote;
use crate::number::integer;

/// The longest number in an answer, which may be many times longer than those of its problem.
const DIGITS: usize = 20 * crate::limits::DIGITS;

/// The longest integer, which needs no gcd. A solution of Pell's equation can come near it.
const INTEGER_DIGITS: usize = 10 * DIGITS;

/// A number, stored as a decimal string.
pub(super) struct Text<T>(pub(super) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: TryFrom<Rational>> Deserialize<'de> for Text<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor(PhantomData))
    }
}

struct TextVisitor<T>(PhantomData<T>);

impl<T: TryFrom<Rational>> Visitor<'_> for TextVisitor<T> {
    type Value = Text<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number in a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Text<T>, E> {
        let most = if text.contains('/') { DIGITS } else { INTEGER_DIGITS };
        if text.len() > most {
            return Err(E::custom(format!("a number passes the limit of {most} digits")));
        }
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        (integer(above).zip(integer(below).filter(|below| *below != 0)))
            .and_then(|(above, below)| Rational::from_integers(above, below).try_into().ok())
            .map(Text)
            .ok_or_else(|| E::custom(format!("{} is not a number of the right kind", quote(text))))
    }

    fn visit_i64<E: de::Error>(self, n: i64) -> Result<Text<T>, E> {
        self.visit_str(&n.to_string())
    }

    fn visit_u64<E: de::Error>(self, n: u64) -> Result<Text<T>, E> {
        self.visit_str(&n.to_string())
    }
}

pub(super) fn texts<T: Clone + Into<U>, U>(numbers: &[T]) -> Vec<Text<U>> {
    numbers.iter().map(|number| Text(number.clone().into())).collect()
}

pub(super) fn numbers<T>(texts: Vec<Text<T>>) -> Vec<T> {
    texts.into_iter().map(|text| text.0).collect()
}

pub(super) fn text_array<T: Clone, const N: usize>(numbers: &[T; N]) -> [Text<T>; N] {
    numbers.clone().map(Text)
}

pub(super) fn number_array<T, const N: usize>(texts: [Text<T>; N]) -> [T; N] {
    texts.map(|text| text.0)
}
