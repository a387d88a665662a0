//! `n = 5` among equations: one more equation, or the value of a constant?
//!
//! Both readings have the same solutions where both are possible, but for the coordinate `n`. So it
//! stays an equation unless that fails, or `n` occurs in no other.

use std::collections::{HashMap, HashSet};

use super::finder::Equation;
use crate::context::Context;
use crate::error::Result;
use crate::lexer::folding::each_run;
use crate::lexer::token::{Kind, Token};
use crate::number::radix_digits;
use crate::spelling::is_customary_unknown;
use crate::statements::shapes::is_scalar;

/// How surely an equation `name = number` gives a constant its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    /// As an equation it would have no bearing on the others, or its value is in another base.
    Certain,
    /// It comes before its uses, and its name is never raised to a power.
    Likely,
    Possible,
    /// Its name is one that custom keeps for unknowns.
    Unlikely,
}

/// For each equation, how surely it defines a constant, if it could.
pub(super) fn likelihoods(
    equations: &[Equation<'_, '_>],
    labels: &HashSet<&str>,
    context: &Context,
) -> Result<Vec<Option<Likelihood>>> {
    let mut defined: HashMap<&str, usize> = HashMap::new();
    for (i, equation) in equations.iter().enumerate() {
        if let [[name], value] = equation.sides[..]
            && name.kind == Kind::Name
            && !labels.contains(name.text)
            && is_scalar(value, |name| {
                defined.contains_key(name) || context.constants.contains(name)
            })
        {
            defined.entry(name.text).or_insert(i);
        }
    }
    let mut likelihoods = vec![None; equations.len()];
    if defined.is_empty() || defined.len() == equations.len() {
        return Ok(likelihoods);
    }
    let (mut used, mut unlike_constants) = (HashSet::new(), HashSet::new());
    for (i, equation) in equations.iter().enumerate() {
        for side in &equation.sides {
            each_run(side, |run| {
                for (k, token) in run.iter().enumerate().filter(|(_, t)| t.kind == Kind::Name) {
                    let Some(&place) = defined.get(token.text).filter(|&&place| place != i) else {
                        continue;
                    };
                    used.insert(place);
                    let is_raised =
                        run.get(k + 1).is_some_and(|t| t.is_product() && t.kind != Kind::Times);
                    if i < place || is_raised {
                        unlike_constants.insert(place);
                    }
                }
                Ok(())
            })?;
        }
    }
    let is_in_base =
        |token: &Token<'_>| token.kind == Kind::Number && radix_digits(token.text).is_some();
    for (name, &place) in &defined {
        likelihoods[place] = Some(match () {
            () if is_customary_unknown(name) => Likelihood::Unlikely,
            () if !used.contains(&place) || equations[place].sides[1].iter().any(is_in_base) => {
                Likelihood::Certain
            }
            () if !unlike_constants.contains(&place) => Likelihood::Likely,
            () => Likelihood::Possible,
        });
    }
    // A constant needs those that its value is made of, and they come before it.
    for i in (0..equations.len()).rev() {
        let Some(likelihood) = likelihoods[i] else { continue };
        for &place in equations[i].sides[1].iter().filter_map(|token| defined.get(token.text)) {
            likelihoods[place] = likelihoods[place].map(|own| own.min(likelihood));
        }
    }
    Ok(likelihoods)
}
