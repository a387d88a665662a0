//! Matrices for serde. Entries are strings, since few formats hold a long integer or a fraction.

use std::fmt::Display;
use std::str::FromStr;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Matrix, Symmetric};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct Stored {
    /// Tells the matrices without rows apart.
    width: usize,
    rows: Vec<Vec<String>>,
}

/// In JSON, `{"width": 2, "rows": [["1", "-1/2"]]}`.
impl<T: Display> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.rows().map(|row| row.iter().map(T::to_string).collect()).collect();
        Stored { width: self.width(), rows }.serialize(serializer)
    }
}

impl<'de, T: FromStr> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { width, rows } = Stored::deserialize(deserializer)?;
        if let Some(row) = rows.iter().find(|row| row.len() != width) {
            return Err(Error::invalid_length(row.len(), &&*format!("a row of {width} entries")));
        }
        Matrix::stack(width, rows).parsed().map_err(Error::custom)
    }
}

/// As its matrix.
impl Serialize for Symmetric {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.matrix().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Symmetric {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Matrix::deserialize(deserializer)?).map_err(Error::custom)
    }
}
