//! Pairs that are degenerate modulo chosen primes. Most sections of them fail at those primes.

use isotrope::{Integer, Natural, Symmetric};
use isotrope_arith::{Random, is_probable_prime, sqrt_mod};
use malachite::base::num::arithmetic::traits::{BalancedMod, Pow};
use malachite::base::num::logic::traits::SignificantBits;

use crate::families::{dense, direct_sum, matrix, plus, zero};

/// What a pair looks like modulo a prime power, in suitable linear forms.
#[derive(Clone, Copy, Debug)]
pub enum Reduction {
    /// Both forms depend on so many variables only.
    Rank(usize),
    /// A pair in so many variables times a norm form, so that no member is split in odd size.
    Norms(usize),
    /// Two members of these ranks, in different variables.
    TwoMembers(usize, usize),
    /// One member of this rank.
    OneMember(usize),
    /// Two conjugate members of this rank.
    Conjugates(usize),
    /// `xy` and `xz`, beside a pair in three variables: each member has rank 5, and its own kernel.
    MovingKernel,
    /// Each variable belongs to one of four layers, and each layer has one factor `p` more.
    Layers,
    /// The first two layers have four variables and no zero, so every p-adic zero lies deep.
    DeepZeros,
}

impl Reduction {
    /// Each kind, in the sizes that keep the ranks up to 6.
    pub const ALL: [Self; 21] = [
        Self::Rank(1),
        Self::Rank(2),
        Self::Rank(3),
        Self::Rank(4),
        Self::Rank(5),
        Self::Rank(6),
        Self::Norms(1),
        Self::Norms(2),
        Self::Norms(3),
        Self::TwoMembers(1, 4),
        Self::TwoMembers(2, 2),
        Self::TwoMembers(2, 3),
        Self::TwoMembers(3, 3),
        Self::OneMember(1),
        Self::OneMember(2),
        Self::Conjugates(1),
        Self::Conjugates(2),
        Self::Conjugates(3),
        Self::MovingKernel,
        Self::Layers,
        Self::DeepZeros,
    ];

    /// One of [`ALL`](Self::ALL).
    pub fn draw(random: &mut Random) -> Self {
        Self::ALL[random.below(Self::ALL.len())]
    }

    /// The p-adic digits that show it.
    fn digits(self) -> u64 {
        match self {
            Self::Layers => 4,
            Self::DeepZeros => 3,
            _ => 1,
        }
    }

    /// The pair in its own variables, with entries of `bits` bits where they are free.
    fn forms(self, random: &mut Random, n: usize, p: &Integer, bits: u64) -> [Symmetric; 2] {
        let nonsquare = nonsquare(p);
        let norm = Symmetric::diagonal([1.into(), -&nonsquare]);
        let mut free = |size| dense(random, size, bits);
        match self {
            Self::Rank(rank) => [free(rank), free(rank)],
            Self::Norms(size) => [tensor(&free(size), &norm), tensor(&free(size), &norm)],
            Self::TwoMembers(a, b) => {
                [direct_sum(&free(a), &zero(b)), direct_sum(&zero(a), &free(b))]
            }
            Self::OneMember(rank) => [direct_sum(&free(rank), &zero(n)), free(rank + n)],
            Self::Conjugates(rank) => {
                // The two coordinates of (A + B√d)(x + y√d), and (x + y√d)² = trace + cross·√d.
                let [a, b] = [free(rank), free(rank)];
                let trace = Symmetric::diagonal([1.into(), nonsquare.clone()]);
                let cross = Symmetric::from_fn(2, |i, j| (i != j).into());
                [
                    plus(&tensor(&a, &trace), nonsquare, &tensor(&b, &cross)),
                    plus(&tensor(&b, &trace), 1, &tensor(&a, &cross)),
                ]
            }
            Self::MovingKernel => [1, 2].map(|k| {
                direct_sum(&Symmetric::from_fn(3, |i, j| (i == 0 && j == k).into()), &free(3))
            }),
            Self::Layers => {
                let forms = [free(n), free(n)];
                let layers: Vec<u64> = (0..n).map(|_| random.below(4) as u64).collect();
                forms.map(|q| {
                    Symmetric::from_fn(n, |i, j| &q[(i, j)] * p.pow(layers[i].max(layers[j])))
                })
            }
            Self::DeepZeros => {
                let scales = Symmetric::diagonal([1.into(), p.clone()]);
                [direct_sum(&norm, &zero(2)), direct_sum(&zero(2), &norm)].map(|pointless| {
                    let rest = n.saturating_sub(8);
                    let deepest = plus(&zero(rest), p * p, &free(rest));
                    direct_sum(&tensor(&pointless, &scales), &deepest)
                })
            }
        }
    }
}

/// A prime, the exponent of the modulus, and the pair there.
pub type Congruence = (Integer, u64, Reduction);

/// A pair that has these reductions at different primes. Over ℝ it is near a multiple of `leading`.
pub fn with_reductions(
    random: &mut Random,
    leading: &[Symmetric; 2],
    congruences: &[Congruence],
) -> [Symmetric; 2] {
    let n = leading[0].size();
    let mut joined = [zero(n), zero(n)];
    let mut modulus = Integer::from(1);
    for (p, exponent, reduction) in congruences {
        let power = p.pow(reduction.digits().max(*exponent));
        let bits = power.significant_bits() + 4;
        let [first, second] = reduction.forms(random, n, p, bits);
        // The special members get weights that differ from prime to prime.
        let first = plus(&first, random.integer(bits), &second);
        let linear_forms = matrix(random, n, first.size(), bits);
        // Each is multiplied by a unit at its own primes.
        for (sum, form) in joined.iter_mut().zip([first, second]) {
            *sum = Symmetric::combine(&power, sum, &modulus, &form.restrict(&linear_forms));
        }
        modulus *= power;
    }
    [0, 1].map(|k| {
        let residues = Symmetric::from_fn(n, |i, j| (&joined[k][(i, j)]).balanced_mod(&modulus));
        plus(&residues, modulus.clone(), &leading[k])
    })
}

/// Copies of one pencil in `size` variables, each with a scale of its own. The variables that are
/// left over get a pencil of theirs.
pub fn scaled_copies(random: &mut Random, n: usize, size: usize, bits: u64) -> [Symmetric; 2] {
    let scales = Symmetric::diagonal((0..n / size).map(|_| random.integer(bits)));
    [(); 2].map(|()| {
        let copies = tensor(&dense(random, size, bits), &scales);
        direct_sum(&copies, &dense(random, n % size, bits))
    })
}

/// A sum of pencils in up to five variables, each scaled by some of these primes.
pub fn scaled_blocks(
    random: &mut Random,
    n: usize,
    primes: &[Integer],
    bits: u64,
) -> [Symmetric; 2] {
    let mut sum = [zero(0), zero(0)];
    while sum[0].size() < n {
        let size = (1 + random.below(5)).min(n - sum[0].size());
        let scale: Integer = primes.iter().filter(|_| random.below(2) == 0).product();
        sum = sum.map(|form| {
            direct_sum(&form, &plus(&zero(size), scale.clone(), &dense(random, size, bits)))
        });
    }
    sum
}

/// The first `count` primes from `start` on.
pub fn primes_from(start: Natural, count: usize) -> Vec<Integer> {
    let numbers = std::iter::successors(Some(start), |x| Some(x + Natural::from(1u32)));
    numbers.filter(is_probable_prime).take(count).map(Integer::from).collect()
}

/// The least unit whose square root gives the unramified extension of ℚₚ.
fn nonsquare(p: &Integer) -> Integer {
    if *p == 2 {
        return 5.into();
    }
    let mut numbers = (2u64..).map(Integer::from);
    numbers.find(|d| sqrt_mod(d, p.unsigned_abs_ref()).is_none()).expect("half of all units")
}

/// The Kronecker product: a block `form` times each entry of `scales`.
fn tensor(form: &Symmetric, scales: &Symmetric) -> Symmetric {
    let k = form.size();
    Symmetric::from_fn(k * scales.size(), |i, j| &form[(i % k, j % k)] * &scales[(i / k, j / k)])
}
