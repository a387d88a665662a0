//! Planes that are made to have a small discriminant, in four or more unknowns.
//!
//! Fix a short vector `u`, with `a = uᵀGu`. The determinant of `G` on the plane `(u, v)` is the form
//! `a·vᵀGv − (uᵀGv)²` in `v`. One isotropic vector makes it `dk²`, for a small `d`. On a sublattice of
//! index `k` the form is then `k²` times one of discriminant about `−d`, and that can be scaled.

use isotrope_arith::{Effort, Place, Random, is_local_square};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::Solver;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Gcd, UnsignedAbs};

use super::cuts::Cut;
use super::draws::small_vector;
use crate::coset::{Coset, complement};
use crate::ledger::found_primes;

/// The multiplier `d` is at most this, plus the number of attempts so far.
const GREATEST_MULTIPLIER: usize = 16;

/// So many vectors `u` are tried in one attempt.
const FIRST_VECTORS: u64 = 16;

/// One attempt to make a plane for an anisotropic form.
pub(super) fn made_cut(
    gram: &Symmetric,
    solver: &Solver,
    attempts: u64,
    random: &mut Random,
) -> Option<Cut> {
    let n = gram.size();
    let (u, d) = (0..FIRST_VECTORS).find_map(|_| first_vector(gram, solver, attempts, random))?;
    let a = gram.value(&u);
    let others = complement(&IntegerMatrix::stack(n, [u.clone()]));
    let on_others = gram.restrict(&others);
    let pairings = others.apply(&gram.matrix().apply(&u));
    let determinant =
        Symmetric::from_fn(n - 1, |i, j| &a * &on_others[(i, j)] - &pairings[i] * &pairings[j]);
    let solver = solver.clone().effort(Effort::Quick).seed(random.word());
    let mut zero =
        solver.primes([a.unsigned_abs()]).zero_of(&determinant.plus_square(&-d)).found()?;
    let k = zero.pop()?.unsigned_abs();
    let k = &k / (&k).gcd(vector::content(&zero));
    let odd_part = &k >> k.trailing_zeros()?;

    let plane = IntegerMatrix::stack(n, [u, others.combine_rows(&vector::primitive(zero))]);
    let congruences = gram.restrict(&plane).matrix().beside(&IntegerMatrix::zeros(2, 1));
    let kernel = Coset::solving_modulo(&congruences, &odd_part)?;
    Cut::scaled(gram, kernel.directions() * &plane)
}

/// A primitive `u` with an easy `a`, and a `d` such that `−d` is a square modulo the odd primes of
/// `a`. Otherwise there would be no `v`.
fn first_vector(
    gram: &Symmetric,
    solver: &Solver,
    attempts: u64,
    random: &mut Random,
) -> Option<(Vec<Integer>, Integer)> {
    let u = small_vector(gram.size(), 2 + attempts.isqrt(), random);
    if vector::content(&u) != 1u32 {
        return None;
    }
    let factors = solver.quick_factorizer().factor(&gram.value(&u).unsigned_abs());
    if !factors.is_complete() {
        return None;
    }
    let odd_primes = found_primes(&factors).into_iter().filter(|prime| *prime.get() != 2u32);
    let places: Vec<Place> = odd_primes.map(Place::Finite).collect();
    let first = 1 + random.below(GREATEST_MULTIPLIER + attempts.isqrt() as usize);
    let mut multipliers = (first..first + GREATEST_MULTIPLIER).map(Integer::from);
    let d = multipliers.find(|d| places.iter().all(|place| is_local_square(&-d, place)))?;
    Some((u, d))
}
