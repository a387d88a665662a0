//! The lattice that holds all the rational zeros with a given reduction modulo `p`.
//!
//! Let `P` be a zero modulo `p` with `Pₗ = 1`. A rational zero that reduces to it is `x = xₗP + z`
//! with `p | z`, and for every member `f` of the pencil
//!
//! ```text
//! 0 = f(x) = xₗ·ℓ(x) + f(z),   where ℓ(x) = ∇f(P)·x − f(P)·xₗ.
//! ```
//!
//! So `ℓ(x) ≡ 0` modulo `p²`. If `p²` divides the values at `P`, then `z/p` is tangent at `P`, and a
//! member that vanishes modulo `p` on the tangent space gives `ℓ(x) ≡ 0` modulo `p³`. On a curve
//! there always is one. None of this needs `p` to be odd or of good reduction.

use super::residues::Residues;
use super::square::{MOST_VARIABLES, Row, Square, square};

/// A lattice cut out by `n − 1` congruences, which are independent modulo `p`.
pub(super) struct Cell {
    pub(super) conditions: Square<i64>,
    /// The power of `p` that is each condition's modulus: at least 1, and never increasing.
    pub(super) exponents: Row<u32>,
}

/// The value and the gradient of a member at `P`.
type Expansion = (i64, Row<i64>);

impl Cell {
    /// `None` if the zero does not lift modulo `p²`. With `depth` 3 the equations define a curve.
    pub(super) fn new(
        residues: &Residues,
        zero: &Row<i64>,
        lead: usize,
        depth: u32,
    ) -> Option<Self> {
        let (n, p) = (residues.size, residues.prime);
        let pivot = |member: &Expansion| (0..n).find(|&j| j != lead && member.1[j] % p != 0);
        let mut members = [0, 1].map(|k| residues.expand(k, zero));
        let mut pivots = [pivot(&members[0]), None];
        if pivots[0].is_none() {
            members.swap(0, 1);
            pivots[0] = pivot(&members[0]);
        }
        if let Some(a) = pivots[0] {
            let ratio = members[1].1[a] * residues.inverse(members[0].1[a]) % p;
            members[1] = combine(1, &members[1], -ratio, &members[0]);
            pivots[1] = pivot(&members[1]);
        }
        if (0..2).any(|k| pivots[k].is_none() && members[k].0 % (p * p) != 0) {
            return None;
        }
        let mut exponents = [2, 2];
        if let (3, [Some(a), Some(b)]) = (depth, pivots) {
            (members, exponents) = osculate(residues, zero, lead, [a, b]);
        }
        let mut cell = Self { conditions: square(0), exponents: [1; MOST_VARIABLES] };
        let rank = pivots.iter().flatten().count();
        for (k, (value, gradient)) in members.into_iter().enumerate().take(rank) {
            (cell.conditions[k], cell.exponents[k]) = (gradient, exponents[k]);
            cell.conditions[k][lead] -= value;
        }
        let others = (0..n).filter(|&j| j != lead && !pivots.contains(&Some(j)));
        for (condition, j) in cell.conditions[rank..].iter_mut().zip(others) {
            (condition[j], condition[lead]) = (1, -zero[j]);
        }
        Some(cell)
    }
}

fn combine(a: i64, first: &Expansion, b: i64, second: &Expansion) -> Expansion {
    (a * first.0 + b * second.0, std::array::from_fn(|j| a * first.1[j] + b * second.1[j]))
}

/// Lifts a point of a curve whose gradients are independent in the coordinates `a` and `b`. Returns
/// two independent members there, the first of which holds the tangent line, and their exponents.
fn osculate(
    residues: &Residues,
    zero: &Row<i64>,
    lead: usize,
    [a, b]: [usize; 2],
) -> ([Expansion; 2], [u32; 2]) {
    let p = residues.prime;
    let members = [0, 1].map(|k| residues.expand(k, zero));
    let [f, g] = members.map(|(_, gradient)| gradient.map(|slope| slope % p));
    let inverse = residues.inverse(f[a] * g[b] - f[b] * g[a]);
    // The step in the coordinates a and b that lowers the two linear forms by u and v.
    let step = |u: i64, v: i64| {
        [v * f[b] - u * g[b], u * g[a] - v * f[a]].map(|c| (c * inverse).rem_euclid(p))
    };
    let (mut lifted, mut tangent) = (*zero, [0; MOST_VARIABLES]);
    let [along_a, along_b] = step(members[0].0 / p % p, members[1].0 / p % p);
    lifted[a] += p * along_a;
    lifted[b] += p * along_b;
    // The four indices add up to 6.
    let free = 6 - lead - a - b;
    tangent[free] = 1;
    [tangent[a], tangent[b]] = step(f[free], g[free]);
    let [first, second] = [0, 1].map(|k| residues.expand(k, &lifted));
    match [0, 1].map(|k| residues.expand(k, &tangent).0 % p) {
        [0, 0] => ([first, second], [3, 3]),
        [0, _] => ([first, second], [3, 2]),
        [u, v] => ([combine(v, &first, -u, &second), first], [3, 2]),
    }
}
