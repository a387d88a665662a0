//! A Brauer–Manin obstruction. The type here fixes the stored format.

use isotrope::{BrauerClass, BrauerManin};
use malachite::{Integer, Natural};
use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::number::{Text, number_array, text_array};

type Rows<const HEIGHT: usize, const WIDTH: usize> = [[Text<Integer>; WIDTH]; HEIGHT];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredBrauer {
    basis: Rows<5, 5>,
    epsilon: Text<Integer>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radicand: Option<Text<Integer>>,
    members: Rows<2, 2>,
    zeros: Rows<2, 5>,
    tangents: Rows<2, 5>,
    divisor: Text<Integer>,
    places: Vec<AtPlace>,
}

#[derive(Serialize, Deserialize)]
struct AtPlace {
    place: PlaceName,
    invariant: Text<Integer>,
}

/// A prime, or `"real"` for `None`.
struct PlaceName(Option<Natural>);

impl Serialize for PlaceName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Some(prime) => serializer.collect_str(prime),
            None => serializer.serialize_str("real"),
        }
    }
}

impl<'de> Deserialize<'de> for PlaceName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        if value == "real" {
            return Ok(Self(None));
        }
        let prime =
            Text::deserialize(value.into_deserializer()).map_err(serde::de::Error::custom)?;
        Ok(Self(Some(prime.0)))
    }
}

impl From<&BrauerManin> for StoredBrauer {
    fn from(proof: &BrauerManin) -> Self {
        let class = proof.class();
        let at_place = |(prime, invariant): &(Option<Natural>, i8)| AtPlace {
            place: PlaceName(prime.clone()),
            invariant: Text((*invariant).into()),
        };
        Self {
            basis: proof.basis().each_ref().map(text_array),
            epsilon: Text(class.epsilon().clone()),
            radicand: class.radicand().cloned().map(Text),
            members: class.members().each_ref().map(text_array),
            zeros: class.zeros().each_ref().map(text_array),
            tangents: proof.tangents().each_ref().map(text_array),
            divisor: Text(proof.divisor().clone()),
            places: proof.invariants().iter().map(at_place).collect(),
        }
    }
}

impl From<StoredBrauer> for BrauerManin {
    fn from(stored: StoredBrauer) -> Self {
        let radicand = stored.radicand.map(|text| text.0);
        let members = stored.members.map(number_array);
        let zeros = stored.zeros.map(number_array);
        let class = BrauerClass::new(stored.epsilon.0, radicand, members, zeros);
        // A number that is too long for an invariant is as wrong as 0.
        let row = |at: AtPlace| (at.place.0, i8::try_from(&at.invariant.0).unwrap_or(0));
        let invariants = stored.places.into_iter().map(row).collect();
        let basis = stored.basis.map(number_array);
        Self::new(basis, class, stored.tangents.map(number_array), stored.divisor.0, invariants)
    }
}
