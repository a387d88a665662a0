//! Pencils with known properties.

use isotrope_arith::Random;
use isotrope_real::{Integer, IntegerMatrix, Pencil, Symmetric};
use proptest::prelude::*;

pub(crate) fn diagonal<const N: usize>(a: [i64; N], b: [i64; N]) -> Pencil {
    Pencil::new(Symmetric::diagonal(a), Symmetric::diagonal(b)).unwrap()
}

pub(crate) fn pencil<const N: usize>(a: [[i64; N]; N], b: [[i64; N]; N]) -> Pencil {
    Pencil::new(Symmetric::new(a.into()).unwrap(), Symmetric::new(b.into()).unwrap()).unwrap()
}

pub(crate) fn dense(random: &mut Random, n: usize, bits: u64) -> Pencil {
    let [q0, q1] = [(); 2].map(|()| Symmetric::from_fn(n, |_, _| random.integer(bits)));
    Pencil::new(q0, q1).unwrap()
}

/// Sparse, with tiny entries, so that every kind of degeneracy is common.
pub(crate) fn awkward() -> impl Strategy<Value = Pencil> {
    (1..=7usize, 1..=6usize, any::<u64>()).prop_map(|(n, sparsity, seed)| {
        let mut random = Random::new(seed);
        let mut entry = |i, j| {
            let present = i == j || random.below(sparsity * sparsity) == 0;
            Integer::from(if present { random.within(2) } else { 0 })
        };
        let [q0, q1] = [(); 2].map(|()| Symmetric::from_fn(n, &mut entry));
        let plain = Pencil::new(q0, q1).unwrap();
        if seed % 2 == 0 { plain } else { disguised(&mut random, &plain, 2) }
    })
}

/// The same pencil after invertible changes of its variables and of its basis.
pub(crate) fn disguised(random: &mut Random, pencil: &Pencil, bits: u64) -> Pencil {
    let mut invertible = |n| loop {
        let matrix = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits));
        if matrix.determinant() != 0 {
            break matrix;
        }
    };
    let (variables, basis) = (invertible(pencil.forms()[0].size()), invertible(2));
    let member = |i| pencil.member(&[0, 1].map(|j| basis[(i, j)].clone())).restrict(&variables);
    Pencil::new(member(0), member(1)).unwrap()
}

fn positive(random: &mut Random) -> Integer {
    Integer::from(2048 + random.below(2048))
}

fn alternating(random: &mut Random, i: usize) -> Integer {
    if i.is_multiple_of(2) { positive(random) } else { -positive(random) }
}

/// The real points fill a cap of angular size about `2^(−bits/2)`.
pub(crate) fn thin(random: &mut Random, n: usize, bits: u64) -> Pencil {
    let a = (0..n).map(|i| if i == 0 { -positive(random) } else { positive(random) << bits });
    let q0 = Symmetric::diagonal(a);
    let b = (0..n).map(|i| if i == 0 { random.integer(8) } else { alternating(random, i) << bits });
    let plain = Pencil::new(q0, Symmetric::diagonal(b)).unwrap();
    disguised(random, &plain, 4)
}

/// The definite members fill an arc of width about `2^-bits`, and all roots crowd around it.
pub(crate) fn barely_definite(random: &mut Random, n: usize, bits: u64) -> Pencil {
    let q0 = Symmetric::diagonal((0..n).map(|_| positive(random)));
    let q1 = Symmetric::diagonal((0..n).map(|i| alternating(random, i) << bits));
    disguised(random, &Pencil::new(q0, q1).unwrap(), 4)
}

/// For even `n`: no real root, and the complex ones in clusters of width about `2^-bits`.
pub(crate) fn complex_cluster(random: &mut Random, n: usize, bits: u64) -> Pencil {
    let q0 = Symmetric::diagonal((0..n).map(|i| Integer::from(1 - 2 * (i as i64 % 2)) << bits));
    let blocks: Vec<[Integer; 2]> = (0..n / 2)
        .map(|k| [positive(random), positive(random) + (Integer::from(k % 2) << bits)])
        .collect();
    let q1 = Symmetric::from_fn(n, |i, j| match (i % 2, j - i) {
        (0, 0 | 1) => blocks[i / 2][j - i].clone(),
        (1, 0) => -&blocks[i / 2][0],
        _ => Integer::from(0),
    });
    disguised(random, &Pencil::new(q0, q1).unwrap(), 4)
}
