//! Where a binary quartic is a square modulo a prime power.

use isotrope_matrix::vector;
use malachite::base::num::arithmetic::traits::{DivExact, Mod, Pow};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::factorization::traits::Primes;
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

/// Moduli stay below this, so that a quartic in residues fits a word with room to spare.
const MODULUS_BOUND: u32 = 1 << 10;

/// Prime powers go up to the height, within these bounds. Past the upper one they refine only
/// the few classes next to a root.
const POWER_BOUNDS: [i64; 2] = [32, 512];

/// `x` modulo a word, from 0 up.
pub(super) fn residue(x: &Integer, modulus: u32) -> u32 {
    match i64::try_from(x) {
        Ok(small) => small.rem_euclid(modulus.into()) as u32,
        Err(_) => u32::exact_from(&x.mod_op(Integer::from(modulus))),
    }
}

/// The test that `g(s, t)` is a square modulo one prime power.
pub(super) struct Condition {
    pub(super) prime: u32,
    modulus: i64,
    /// `⌊(2⁶⁴ − 1)/modulus⌋`. The modulus is at least 3.
    reciprocal: i64,
    /// The first coefficients of `h`, where `g = pᵉ·h` and `h` is primitive at `p`.
    coefficients: [i64; 5],
    /// The last two, if it is a sextic.
    further: Option<[i64; 2]>,
    /// The values of `h` that make `g` a square: `y²` for even `e`, and `p·y²` for odd `e`. It runs
    /// from `−modulus` to `2·modulus`.
    wanted: Vec<bool>,
    /// What the test implies modulo `p`, `p²`, … and its own modulus.
    pub(super) levels: Vec<Level>,
}

/// The points of the projective line modulo a prime power that lift to pass a [`Condition`].
pub(super) struct Level {
    pub(super) prime: u32,
    pub(super) modulus: u32,
    /// The `x` of the points `(x : 1)`.
    finite: Vec<u32>,
    /// The `y` of the points `(1 : y)`, which `p` divides.
    infinite: Vec<u32>,
}

/// Conditions at enough primes that hardly a pair within `bounds` passes them all by chance, the
/// most selective first.
pub(super) fn conditions(g: &[Integer], bounds: [i64; 2]) -> Vec<Condition> {
    let power_bound = bounds[1].clamp(POWER_BOUNDS[0], POWER_BOUNDS[1]) as u32;
    let (mut found, mut passing) = (Vec::new(), 2.0 * bounds[0] as f64 * bounds[1] as f64);
    for prime in u32::primes_less_than(&MODULUS_BOUND) {
        let condition = Condition::new(g, prime, prime.pow(power_bound.ilog(prime).max(1)));
        passing *= condition.density();
        found.push(condition);
        if passing < 1.0 {
            break;
        }
    }
    found.sort_by(|a, b| a.density().total_cmp(&b.density()));
    found
}

impl Condition {
    fn new(g: &[Integer], prime: u32, modulus: u32) -> Self {
        let (coefficients, multiplier) = primitive_residues(g, prime, modulus);
        let mut wanted = vec![false; modulus as usize];
        for y in 0..=modulus / 2 {
            wanted[(multiplier * y * y % modulus) as usize] = true;
        }
        let mut condition = Self {
            prime,
            modulus: modulus.into(),
            reciprocal: (u64::MAX / u64::from(modulus)) as i64,
            coefficients: std::array::from_fn(|k| coefficients[k]),
            further: coefficients[5..].try_into().ok(),
            wanted: wanted.repeat(3),
            levels: Vec::new(),
        };
        let finite = (0..modulus).filter(|&x| condition.holds_at(x.into(), 1)).collect();
        let multiples = (0..modulus).step_by(prime as usize);
        let infinite = multiples.filter(|&y| condition.holds_at(1, y.into())).collect();
        let finest = Level { prime, modulus, finite, infinite };
        condition.levels = std::iter::successors(Some(finest), Level::coarser).collect();
        condition.levels.reverse();
        condition
    }

    /// Keeps the pairs `[s, t]` that pass, without a random branch.
    pub(super) fn keep_passing(&self, pairs: &mut Vec<[i64; 2]>) {
        let mut count = 0;
        for index in 0..pairs.len() {
            let [s, t] = pairs[index];
            pairs[count] = [s, t];
            count += usize::from(self.holds_at(self.reduced(s), self.reduced(t)));
        }
        pairs.truncate(count);
    }

    /// A number congruent to `x`, between `−modulus/4` and `5·modulus/4` if `|x| < 2⁶²`.
    #[inline]
    fn reduced(&self, x: i64) -> i64 {
        x - ((i128::from(x) * i128::from(self.reciprocal)) >> 64) as i64 * self.modulus
    }

    #[inline]
    fn holds_at(&self, s: i64, t: i64) -> bool {
        let [e, d, c, b, a] = self.coefficients;
        let (ss, st, tt) = (s * s, s * t, t * t);
        let mut value = (a * ss + b * st + c * tt) * ss + (d * st + e * tt) * tt;
        if let Some([fifth, sixth]) = self.further {
            value = self.reduced(value) * tt + (sixth * ss + fifth * st) * self.reduced(ss * ss);
        }
        self.wanted[(self.reduced(value) + self.modulus) as usize]
    }

    pub(super) fn density(&self) -> f64 {
        self.levels.last().map_or(1.0, Level::density)
    }
}

/// The residues of `h`, and `p^(e mod 2)`, where `g = pᵉ·h`.
fn primitive_residues(g: &[Integer], prime: u32, modulus: u32) -> (Vec<i64>, u32) {
    let residues = |h: &[Integer]| h.iter().map(|c| i64::from(residue(c, modulus))).collect();
    if g.iter().any(|c| residue(c, prime) != 0) || vector::is_zero(g) {
        return (residues(g), 1);
    }
    let (_, exponent) = vector::content(g).remove_power(Natural::from(prime));
    let power = Integer::from(prime).pow(exponent);
    let h: Vec<Integer> = g.iter().map(|c| c.div_exact(&power)).collect();
    (residues(&h), if exponent % 2 == 1 { prime } else { 1 })
}

impl Level {
    /// The modulus 1, which every pair passes.
    pub(super) fn trivial() -> Self {
        Self { prime: 2, modulus: 1, finite: vec![0], infinite: Vec::new() }
    }

    fn coarser(&self) -> Option<Self> {
        let modulus = Some(self.modulus / self.prime).filter(|&modulus| modulus > 1)?;
        let reduce = |residues: &[u32]| {
            let mut seen = vec![false; modulus as usize];
            residues.iter().for_each(|x| seen[(x % modulus) as usize] = true);
            (0..modulus).filter(|&x| seen[x as usize]).collect()
        };
        let (finite, infinite) = (reduce(&self.finite), reduce(&self.infinite));
        Some(Self { prime: self.prime, modulus, finite, infinite })
    }

    /// The share of all pairs `(s, t)` that pass. Two multiples of `p` do not.
    pub(super) fn density(&self) -> f64 {
        let (modulus, units) = (self.modulus, self.modulus - self.modulus / self.prime);
        (self.finite.len() + self.infinite.len()) as f64 * f64::from(units)
            / f64::from(modulus * modulus)
    }

    /// For each residue of `t`, the residues of `s` that pass. The modulus is at most 256.
    pub(super) fn numerators(&self) -> Vec<Vec<u8>> {
        let modulus = self.modulus;
        // ⌊n/modulus⌋ is ⌊n·reciprocal/2³²⌋ for n < 2¹⁶.
        let reciprocal = (1u64 << 32) / u64::from(modulus) + 1;
        let times = |a: u32, b: u32| {
            (a * b - ((u64::from(a * b) * reciprocal) >> 32) as u32 * modulus) as u8
        };
        let mut lists = vec![Vec::new(); modulus as usize];
        for unit in (1..=modulus).filter(|unit| unit % self.prime != 0).map(|unit| unit % modulus) {
            lists[unit as usize].extend(self.finite.iter().map(|&x| times(x, unit)));
            self.infinite.iter().for_each(|&y| lists[usize::from(times(y, unit))].push(unit as u8));
        }
        lists
    }
}
