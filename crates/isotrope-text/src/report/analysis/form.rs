//! The invariants of one form.

use isotrope::{Form, Natural};
use isotrope_arith::{Effort, Factorizer, Place};
use isotrope_control::{LongStage, stage};
use isotrope_quadric::Solver;
use serde::Serialize;

use super::{Signs, signs, table};
use crate::report::plain::place_name;

#[derive(Serialize)]
pub(super) struct FormReport {
    rank: usize,
    signature: Signs,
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
    pub(super) fn new(form: &Form, hints: &[Natural]) -> Self {
        LongStage::Diagonalisation.begin(form.variables(), form.gram().bits());
        let (signature, determinant) = (form.signature(), form.determinant());
        let invariants = form.local_invariants();
        stage("factoring the determinant", form.variables(), form.gram().bits());
        let (places, unfactored) = match Solver::new().primes(hints.to_vec()).critical_places(form)
        {
            Ok(places) => (places, None),
            Err(_) => {
                let class = invariants.determinant_class().unsigned_abs_ref() << 1u32;
                let quick = Factorizer::new().effort(Effort::Quick).hints(hints.to_vec());
                let found = quick.factor(&class);
                let primes = found.primes().iter().map(|(prime, _)| Place::Finite(prime.clone()));
                (
                    [Place::Real].into_iter().chain(primes).collect(),
                    Some(found.cofactor().to_string()),
                )
            }
        };
        let local = |place: &Place| Local {
            place: place_name(place),
            hasse_invariant: invariants.hasse_invariant(place),
            witt_index: invariants.witt_index(place),
            isotropic: invariants.is_isotropic(place),
        };
        Self {
            rank: signature.rank(),
            signature: signs(signature),
            determinant: determinant.to_string(),
            places: places.iter().map(local).collect(),
            unfactored,
        }
    }

    pub(super) fn text(&self) -> String {
        let Self { rank, signature: [r, s], determinant, .. } = self;
        let heading = ["place", "Hasse invariant", "Witt index", "has a zero"].map(str::to_owned);
        let row = |local: &Local| {
            let (hasse, witt) =
                (format!("{:+}", local.hasse_invariant), local.witt_index.to_string());
            [
                local.place.clone(),
                hasse,
                witt,
                if local.isotropic { "yes" } else { "no" }.to_owned(),
            ]
        };
        let rows: Vec<_> = [heading].into_iter().chain(self.places.iter().map(row)).collect();
        let rest = match &self.unfactored {
            Some(number) => format!(
                "The primes of this number are missing; give them with --primes:\n  {number}"
            ),
            None => "At every other prime the Hasse invariant is +1.".to_owned(),
        };
        let table = table(&rows);
        format!(
            "Rank: {rank}\nSignature: ({r}, {s})\nDeterminant: {determinant}\n\n{table}\n{rest}\n"
        )
    }
}
