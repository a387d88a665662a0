//! The invariants of one form.

use isotrope::analysis::{AtPlace, FormAnalysis};
use serde::Serialize;

use crate::report::plain::{place_name, table};

#[derive(Serialize)]
pub(super) struct FormReport {
    rank: usize,
    signature: [usize; 2],
    determinant: String,
    places: Vec<Local>,
    /// A number whose prime factors are missing from `places`.
    #[serde(skip_serializing_if = "Option::is_none")]
    unfactored: Option<String>,
}

#[derive(Serialize)]
struct Local {
    place: String,
    hasse_invariant: i8,
    witt_index: usize,
    isotropic: bool,
}

impl FormReport {
    pub(super) fn new(form: &FormAnalysis) -> Self {
        let local = |at: &AtPlace| Local {
            place: place_name(at.place()),
            hasse_invariant: at.hasse_invariant(),
            witt_index: at.witt_index(),
            isotropic: at.is_isotropic(),
        };
        let signature = form.signature();
        Self {
            rank: signature.rank(),
            signature: [signature.positive(), signature.negative()],
            determinant: form.determinant().to_string(),
            places: form.places().iter().map(local).collect(),
            unfactored: form.unfactored().map(ToString::to_string),
        }
    }

    pub(super) fn text(&self, is_affine: bool) -> String {
        let Self { rank, signature: [r, s], determinant, .. } = self;
        let heading = ["place", "Hasse invariant", "Witt index", "has a zero"].map(str::to_owned);
        let row = |local: &Local| {
            [
                local.place.clone(),
                format!("{:+}", local.hasse_invariant),
                local.witt_index.to_string(),
                if local.isotropic { "yes" } else { "no" }.to_owned(),
            ]
        };
        let rows: Vec<_> = [heading].into_iter().chain(self.places.iter().map(row)).collect();
        let mut rest = match &self.unfactored {
            Some(number) => format!(
                "The primes of this number are missing; give them with --primes:\n  {number}"
            ),
            None => "At every other prime the Hasse invariant is +1.".to_owned(),
        };
        if is_affine {
            rest += "\nA zero whose last coordinate is 0 is no solution; `local` allows for that.";
        }
        let table = table(&rows);
        format!(
            "Rank: {rank}\nSignature: ({r}, {s})\nDeterminant: {determinant}\n\n{table}\n{rest}\n"
        )
    }
}
