//! Seeded pairs, and ways to disguise them.

use isotrope_arith::sqrt_mod;
use isotrope_pair::{Integer, IntegerMatrix, Prime, Random, Symmetric};

pub(crate) type Pair = [Symmetric; 2];

pub(crate) fn dense(random: &mut Random, n: usize, bits: u64) -> Pair {
    [(); 2].map(|()| Symmetric::from_fn(n, |_, _| random.integer(bits)))
}

/// Entries that are often divisible by powers of `p`; a third of the pairs are diagonal.
pub(crate) fn divisible(random: &mut Random, n: usize, p: &Integer) -> Pair {
    let is_diagonal = random.below(3) == 0;
    [(); 2].map(|()| {
        Symmetric::from_fn(n, |i, j| {
            let unit = Integer::from(if is_diagonal && i != j { 0 } else { random.within(40) });
            (0..random.below(4)).fold(unit, |x, _| x * p)
        })
    })
}

pub(crate) fn unimodular(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    let mut rows = IntegerMatrix::identity(n);
    while rows.bits() < bits {
        let (i, multiple) = (random.below(n), Integer::from(random.within(2)));
        let k = (i + 1 + random.below(n - 1)) % n;
        for j in 0..n {
            let added = &rows[(k, j)] * &multiple;
            rows[(i, j)] += added;
        }
    }
    rows
}

/// A lattice of full rank with entries of this size.
pub(crate) fn sublattice(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    loop {
        let rows = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits));
        if rows.determinant() != 0 {
            return rows;
        }
    }
}

/// A lattice whose elementary divisors are powers of `p` up to the cube.
pub(crate) fn sublattice_at(random: &mut Random, n: usize, p: &Integer) -> IntegerMatrix {
    let powers = (0..n).map(|_| (0..random.below(4)).map(|_| p).product::<Integer>());
    Symmetric::diagonal(powers).matrix() * &unimodular(random, n, 5)
}

/// The pair on these rows, in another rational basis of its pencil.
pub(crate) fn disguised(random: &mut Random, pair: &Pair, rows: &IntegerMatrix) -> Pair {
    let [first, second] = pair.each_ref().map(|form| form.restrict(rows));
    let weights = sublattice(random, 2, 12);
    [0, 1].map(|k| Symmetric::combine(&weights[(k, 0)], &first, &weights[(k, 1)], &second))
}

/// The discriminant of `det(λ·Q₀ + Q₁)`, as a binary form, up to a constant that depends on `n`.
pub(crate) fn discriminant([first, second]: &Pair) -> Integer {
    let n = first.size();
    let determinant = first.matrix().pencil_determinant(second.matrix());
    let coefficient = |k: usize| determinant.coefficients_asc().get(k).cloned().unwrap_or_default();
    let partial = |which: usize, k: usize| match which {
        0 => coefficient(k + 1) * Integer::from(k + 1),
        _ => coefficient(k) * Integer::from(n - k),
    };
    let sylvester = IntegerMatrix::from_fn(2 * n - 2, 2 * n - 2, |i, j| {
        j.checked_sub(i / 2).filter(|&k| k < n).map(|k| partial(i % 2, k)).unwrap_or_default()
    });
    sylvester.determinant().unsigned_abs_ref().into()
}

/// The Mersenne prime `2^exponent − 1`.
pub(crate) fn mersenne(exponent: u32) -> Integer {
    (Integer::from(1) << exponent) - Integer::from(1)
}

pub(crate) fn prime(p: &Integer) -> Prime {
    Prime::new(p.unsigned_abs_ref().clone()).unwrap()
}

/// A pair with a rational zero that is hard to see at `p`. The zero starts as the first axis, and
/// each entry is divisible by a power of `p` that depends on its row, its column and chance.
pub(crate) fn planted(random: &mut Random, n: usize, p: &Integer) -> Pair {
    let weights: Vec<usize> = (0..n).map(|_| random.below(5)).collect();
    let is_sparse = random.below(2) == 0;
    let pair = [(); 2].map(|()| {
        let shift = random.below(6);
        Symmetric::from_fn(n, |i, j| {
            let is_zero = j == 0 || (is_sparse && i != j && i > 0 && random.below(3) > 0);
            let exponent = (weights[i] + weights[j]).saturating_sub(shift)
                + random.below(if i == 0 { 9 } else { 3 });
            (0..exponent)
                .fold(Integer::from(if is_zero { 0 } else { random.within(9) }), |x, _| x * p)
        })
    });
    let rows = unimodular(random, n, 4);
    disguised(random, &pair, &rows)
}

/// A pair in 4 to 8 variables with no zero over ℚₚ, for an odd `p`: two pairs without a zero modulo
/// `p`, the second times `p`, plus multiples of `p²`.
pub(crate) fn failing(random: &mut Random, n: usize, p: &Integer) -> Pair {
    let is_nonsquare = |a: &i64| sqrt_mod(&(*a).into(), p.unsigned_abs_ref()).is_none();
    let d = (2..).find(is_nonsquare).unwrap();
    let a = (0..).find(|a| is_nonsquare(&(a * a - d))).unwrap();
    let two_norms = [Symmetric::diagonal([1, -d, 0, 0]), Symmetric::diagonal([0, 0, 1, -d])];
    // The coordinates of u² − (a + √d)·v² over 𝔽ₚ(√d).
    let one_norm = [
        [[1, 0, 0, 0], [0, d, 0, 0], [0, 0, -a, -d], [0, 0, -d, -a * d]],
        [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, -1, -a], [0, 0, -a, -d]],
    ]
    .map(|rows| Symmetric::new(rows.into()).unwrap());
    let least = (n - 4).max(1);
    let k = least + random.below(4.min(n - 1) + 1 - least);
    let [upper, lower] =
        [(); 2].map(|()| if random.below(2) == 0 { &two_norms } else { &one_norm });
    [0, 1].map(|which| {
        Symmetric::from_fn(n, |i, j| {
            let block = match (i < k, j < k) {
                (true, true) => upper[which][(i, j)].clone(),
                (false, false) => p * &lower[which][(i - k, j - k)],
                _ => Integer::from(0),
            };
            block + p * p * random.integer(6)
        })
    })
}
