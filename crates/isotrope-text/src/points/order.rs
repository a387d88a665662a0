//! Matches the coordinates that were given with the unknowns of the problem.

use malachite_q::Rational;

use super::notation::Coordinates;
use crate::Input;
use crate::error::{Result, fault, quote};
use crate::spelling::{key, natural_key};

impl Coordinates<'_> {
    /// A point of the wrong length is left as it is, for `verify` to reject.
    pub(super) fn into_point(mut self, input: &Input, text: &str) -> Result<Vec<Rational>> {
        // In `P = 3, 4, 5` the name is that of the point.
        if let [name] = self.names[..]
            && self.values.len() > 1
            && !input.variables().unwrap_or_default().iter().any(|variable| variable == name)
        {
            self.names.clear();
        }
        let (problem, spot) = (input.problem(), self.names.first().copied().unwrap_or(text));
        if !self.names.is_empty() && self.names.len() != self.values.len() {
            return fault(spot, "the names and the coordinates differ in number");
        }
        if let Some(colon) = self.colon.filter(|_| problem.is_affine() && self.names.is_empty())
            && let count = self.values.len()
            && let Some(last) = self.values.pop_if(|_| count == problem.unknowns() + 1)
        {
            if last == 0 {
                return fault(
                    colon,
                    "this point is at infinity, so it is no solution of affine equations",
                );
            }
            if last != 1 && problem.abscissa().is_some() {
                return fault(
                    colon,
                    "systems weight a curve's coordinates differently: give x and y",
                );
            }
            self.values.iter_mut().for_each(|value| *value /= &last);
        }
        if self.names.is_empty() || text.contains('\\') && are_in_place(&self.names, input) {
            return Ok(self.values);
        }
        let mut given: Vec<_> = self.names.into_iter().zip(self.values).collect();
        given.sort_by_cached_key(|(name, _)| natural_key(&loose_key(name)));
        if let Some(pair) =
            given.windows(2).find(|pair| loose_key(pair[0].0) == loose_key(pair[1].0))
        {
            return fault(pair[1].0, "{} is given twice: check one point at a time");
        }
        let Some(variables) = input.variables() else {
            return Ok(given.into_iter().map(|(_, value)| value).collect());
        };
        let wanted: Vec<String> = variables.iter().map(|name| loose_key(name)).collect();
        let mut point = vec![None; wanted.len()];
        for (name, value) in given {
            let key = loose_key(name);
            let Some(place) = wanted.iter().position(|other| *other == key) else {
                return fault(name, "{} is not a variable of the problem");
            };
            point[place] = Some(value);
        }
        let or_missing = |(value, name): (Option<Rational>, &String)| {
            value.map_or_else(
                || fault(spot, format!("the point gives no value for {}", quote(name))),
                Ok,
            )
        };
        point.into_iter().zip(variables).map(or_missing).collect()
    }
}

/// Whether no name is out of its place. In LaTeX we print `v_{k}` for a k-th name that it cannot set.
fn are_in_place(names: &[&str], input: &Input) -> bool {
    let is_in_place = |(k, (name, variable)): (usize, (&&str, &String))| {
        loose_key(name) == loose_key(variable) || *name == format!("v_{{{}}}", k + 1)
    };
    input.variables().is_some_and(|variables| {
        names.len() == variables.len() && names.iter().zip(variables).enumerate().all(is_in_place)
    })
}

/// A name's key, less what LaTeX may add or change.
fn loose_key(name: &str) -> String {
    key(name).replace('′', "'")
}
