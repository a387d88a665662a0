//! Pairs to test on, and their verdicts.

use isotrope_arith::Random;
use isotrope_curve::{
    Certificate, Descent, Goal, Integer, IntegerMatrix, Solver, Status, Symmetric,
};

pub(crate) type Pair = [Symmetric; 2];

pub(crate) const HEIGHT: u64 = 100_000;

pub(crate) fn vector(x: [i64; 4]) -> Vec<Integer> {
    x.map(Integer::from).to_vec()
}

pub(crate) fn symmetric(rows: [[i64; 4]; 4]) -> Symmetric {
    Symmetric::new(IntegerMatrix::from(rows)).unwrap()
}

/// `x² + m·w² = y²` and `x² + n·w² = z²`.
pub(crate) fn concordant(m: i64, n: i64) -> Pair {
    [Symmetric::diagonal([1, -1, 0, m]), Symmetric::diagonal([1, 0, -1, n])]
}

/// `y² = ax⁴ + bx³ + cx² + dx + e`, in `(x², x, 1, y)`.
pub(crate) fn quartic([a, b, c, d, e]: [i64; 5]) -> Pair {
    [
        symmetric([[0, 0, 1, 0], [0, -2, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]]),
        symmetric([[2 * a, b, 0, 0], [b, 2 * c, d, 0], [0, d, 2 * e, 0], [0, 0, 0, -2]]),
    ]
}

/// Each form is one in `x` and `y` plus one in `z` and `w`. The Jacobian has a point of order 2.
pub(crate) fn blocks(entries: [[i64; 6]; 2]) -> Pair {
    entries.map(|[a, b, c, d, e, f]| {
        symmetric([[a, b, 0, 0], [b, c, 0, 0], [0, 0, d, e], [0, 0, e, f]])
    })
}

/// The same curve on a random sublattice, with a random basis of its pencil.
pub(crate) fn disguised(pair: &Pair, bits: u64, random: &mut Random) -> Pair {
    let mut invertible = |n: usize| loop {
        let matrix = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits));
        if matrix.determinant() != 0 {
            return matrix;
        }
    };
    let [weights, basis] = [invertible(2), invertible(4)];
    [0, 1].map(|i| {
        Symmetric::combine(&weights[(i, 0)], &pair[0], &weights[(i, 1)], &pair[1]).restrict(&basis)
    })
}

pub(crate) fn is_on(pair: &Pair, x: &[Integer]) -> bool {
    x.iter().any(|c| *c != 0) && pair.iter().all(|form| form.value(x) == 0)
}

pub(crate) fn descent(pair: &Pair) -> Descent {
    Descent::new(pair.each_ref(), &[], &Solver::new()).unwrap()
}

/// The checked list of a pair that has finitely many points.
pub(crate) fn finite(pair: &Pair) -> (Vec<Vec<Integer>>, Certificate) {
    let status = descent(pair).advance(Goal::InfinitelyMany, HEIGHT);
    let Status::Finite { points, certificate } = status else { panic!("{status:?} for {pair:?}") };
    assert_eq!(certificate.check(pair.each_ref()).as_ref(), Ok(&points));
    assert!(points.iter().all(|x| is_on(pair, x)));
    (points, certificate)
}
