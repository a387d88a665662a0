//! The several minimal models of one curve at a bad prime.
//!
//! Where `g` has a multiple root modulo `p`, the vectors that reduce to that root may carry another
//! minimal model, its *neighbour*. The models form a finite tree. A point's coordinates shrink by
//! `√p` with each step towards its *own* model, the one in which it leads to no further neighbour.

use std::collections::VecDeque;

use isotrope_arith::{Place, Prime, is_local_square, roots_mod};
use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};

use super::minimize::{Candidate, Root};

/// The models that are looked at for one prime. More need a discriminant that `p⁶⁴` divides, or so.
const MOST_MODELS: usize = 32;

/// The values that are tried for being a p-adic square. Modulo 32 they decide nearly every case at
/// 2, and at a large prime about half of them are squares if any is.
const SAMPLES: u32 = 32;

/// The minimal models at `prime` that have points of their own, nearest first, each with the number
/// of steps to it.
pub(super) fn with_own_points(start: &Candidate, prime: &Prime) -> Vec<(Candidate, u64)> {
    let (mut pending, mut found) = (VecDeque::from([(start.clone(), 0)]), Vec::new());
    for _ in 0..MOST_MODELS {
        checkpoint();
        let Some((model, distance)) = pending.pop_front() else { break };
        let primitive = model.forms.divided(&model.forms.content());
        let finite = roots_mod(primitive.coefficients(), prime.get()).into_iter();
        let mut exits = Vec::new();
        for root in finite.map(|x| Root::Finite(x.into())).chain([Root::Infinite]) {
            let Ok(Some(neighbour)) = model.neighbour(&root, prime.get()) else { continue };
            if distance == 0 || matches!(root, Root::Finite(_)) {
                pending.push_back((neighbour, distance + 1));
            }
            exits.push(root);
        }
        if has_own_points(&model, &exits, prime) {
            found.push((model, distance));
        }
    }
    found
}

fn has_own_points(model: &Candidate, exits: &[Root], prime: &Prime) -> bool {
    let (p, place, one) = (Integer::from(prime.get()), Place::Finite(prime.clone()), 1.into());
    let leaves = |s: &Integer, t: &Integer| {
        exits.iter().any(|root| match root {
            Root::Finite(x) => (s - x * t).divisible_by(&p),
            Root::Infinite => t.divisible_by(&p),
        })
    };
    let is_own_point = |s: &Integer, t: &Integer| {
        let value = model.forms.value(s, t);
        !leaves(s, t) && (value == 0 || is_local_square(&value, &place))
    };
    (0..SAMPLES)
        .map(Integer::from)
        .any(|x| is_own_point(&x, &one) || is_own_point(&one, &(&x * &p)))
}

/// Whether searching all these models should cost less than searching the first: each step away
/// from a point's own model multiplies the area to be searched by `p`.
pub(super) fn are_worth_searching(models: &[(Candidate, u64)], prime: &Prime) -> bool {
    match models {
        [(_, nearest), .., (_, farthest)] => prime.get().pow(nearest + farthest) > models.len(),
        _ => false,
    }
}
