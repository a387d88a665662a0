//! Lists of lists in JSON, refused at the item that passes a limit and so before they fill memory.

use std::fmt;
use std::marker::PhantomData;

use isotrope_control::checkpoint;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::limits;

/// Marks a message that is about a limit, and not about JSON's syntax.
pub(super) const PAST_LIMIT: &str = "too many ";

/// What a list holds, and how much of it.
pub(super) trait Item {
    const PLURAL: &'static str;
    const MOST: usize;
}

pub(super) struct List<T>(pub(super) Vec<T>);

pub(super) type RawRow<'a> = List<&'a RawValue>;
pub(super) type RawMatrix<'a> = List<RawRow<'a>>;

impl Item for &RawValue {
    const PLURAL: &'static str = "entries in a row";
    const MOST: usize = limits::VARIABLES;
}

impl Item for String {
    const PLURAL: &'static str = "equations";
    const MOST: usize = limits::STATEMENTS;
}

impl Item for RawRow<'_> {
    const PLURAL: &'static str = "rows";
    const MOST: usize = limits::VARIABLES;
}

impl Item for RawMatrix<'_> {
    const PLURAL: &'static str = "forms";
    /// One more than can be solved, so that the usual message tells of a third.
    const MOST: usize = 3;
}

impl<'de, T: Item + Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Item + Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = List<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of {}", T::PLURAL)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<List<T>, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            if list.len() == T::MOST {
                let most = if T::PLURAL == RawMatrix::PLURAL { 2 } else { T::MOST };
                return Err(A::Error::custom(format!(
                    "{PAST_LIMIT}{}: the limit is {most}",
                    T::PLURAL
                )));
            }
            list.push(item);
        }
        checkpoint();
        Ok(List(list))
    }
}
