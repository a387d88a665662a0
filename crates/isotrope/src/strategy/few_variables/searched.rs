//! What a search in few variables covered, and what it means that it found nothing.

use malachite::Natural;

use crate::methods::brauer_classes::{Finding, Gap};
use crate::methods::far_search::Coverage;
use crate::methods::padic::LocalFacts;
use crate::{Cause, Undecided};

#[derive(Default)]
pub(super) struct Searched {
    variables: usize,
    pub(super) is_singular: bool,
    pub(super) was_cancelled: bool,
    /// The search in the reduced model.
    pub(super) coverage: Coverage,
    /// The height that was covered on each curve `y² = quartic`.
    pub(super) quartics: Vec<u64>,
    /// On a smooth surface, what the Brauer classes showed.
    pub(super) brauer: Option<Finding>,
    /// Why a descent has not settled a curve.
    pub(super) shortfall: Option<&'static str>,
    /// The number that it could not factor.
    pub(super) cofactor: Option<Natural>,
}

impl Searched {
    pub(super) fn new(variables: usize) -> Self {
        Self { variables, ..Self::default() }
    }

    pub(super) fn explain(&self, facts: &LocalFacts) -> Undecided {
        let shortfall = self.shortfall.map(str::to_owned);
        let parts = [self.interruption(), self.extent(), shortfall, self.meaning(facts)];
        let reason = parts.into_iter().flatten().collect::<Vec<_>>().join("; ");
        let cause = if self.was_cancelled { Cause::Timeout } else { Cause::Search };
        let mut undecided = Undecided::new(reason).with_cause(cause);
        if let Some(cofactor) = &self.cofactor {
            undecided = undecided.with_cofactor(cofactor.clone());
        }
        undecided = facts.record(undecided);
        if let Some(Finding::Open(Gap::Unfactored(cofactor))) = &self.brauer {
            undecided = undecided.for_want_of_factors(cofactor.clone());
        }
        match self.coverage.height {
            0 => undecided,
            height => undecided.with_height(height),
        }
    }

    fn interruption(&self) -> Option<String> {
        self.was_cancelled.then(|| "cancelled, or out of time".into())
    }

    fn extent(&self) -> Option<String> {
        let height = Some(self.coverage.height).filter(|&height| height > 0)?;
        let model = format!(
            "the reduced model has no solution with coprime integer coordinates up to {height} in \
             absolute value"
        );
        let heights = || self.quartics.iter().filter(|&&height| height > 0);
        let (Some(least), Some(most)) = (heights().min(), heights().max()) else {
            return Some(model);
        };
        let models = match heights().count() {
            1 => "a model".into(),
            count => format!("{count} models"),
        };
        let reach =
            if least == most { format!("{most}") } else { format!("between {least} and {most}") };
        Some(format!(
            "{model}, and none came from sieving {models} y^2 = quartic to height {reach}"
        ))
    }

    fn meaning(&self, facts: &LocalFacts) -> Option<String> {
        let n = self.variables;
        if self.coverage.refused > 0 {
            return Some(
                "the only zeros found are at infinity, or not of the kind asked for".into(),
            );
        } else if !facts.is_soluble_everywhere {
            return Some(
                "there are real zeros, but p-adic ones were not proved for every p".into(),
            );
        }
        if let Some(finding) = &self.brauer {
            return Some(on_a_surface(finding));
        }
        let conclusion = match n {
            _ if self.was_cancelled && self.coverage.height == 0 => return None,
            ..=5 => {
                "either the points are farther, or this is a counterexample to the Hasse principle"
            }
            _ if self.is_singular => {
                "a point is likely but far, unless this singular pair is a counterexample to the \
                 Hasse principle"
            }
            6 | 7 => "a point is expected but far: the Hasse principle is conjectured",
            _ => "a point exists but is far: the Hasse principle holds",
        };
        let setting = match n {
            ..=5 => format!(", which can fail in {n} homogeneous variables"),
            _ if self.is_singular => String::new(),
            _ => format!(" for a smooth pair in {n} homogeneous variables"),
        };
        Some(format!(
            "there are zeros over the reals and every p-adic field, so {conclusion}{setting}"
        ))
    }
}

/// What the Brauer classes mean for a surface with points at every place.
fn on_a_surface(finding: &Finding) -> String {
    const LOCAL: &str = "there are zeros over the reals and every p-adic field";
    let obstacle = match finding {
        Finding::RuledOut { order } => {
            return format!(
                "{LOCAL}, and a Brauer-Manin obstruction is ruled out (the Brauer group modulo \
                 constants has order {order}), so a point is expected but far: it is conjectured \
                 that nothing else makes the Hasse principle fail for a smooth pair in 5 homogeneous \
                 variables"
            );
        }
        Finding::Open(Gap::TooLarge(prime)) => format!("the prime {prime} is too large to test"),
        Finding::Open(Gap::Unfinished(place)) => {
            format!("the test of the place {place} spent its budget")
        }
        Finding::Open(Gap::Unfactored(cofactor)) => {
            format!("it needs the factors of {cofactor}, and factoring ran out of effort or time")
        }
        Finding::Open(Gap::NoZero) => "no short zero of a singular member was found".to_owned(),
    };
    format!(
        "{LOCAL}, so either the points are farther, or this is a counterexample to the Hasse \
         principle; a Brauer-Manin obstruction was neither found nor ruled out, since {obstacle}"
    )
}
