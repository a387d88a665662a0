//! The *wheel*: a modulus for which only the classes of `(s, t)` that pass are ever listed.
//!
//! Each prime in the wheel halves the work. But the 512 numerators of a *strip* lie in one class,
//! so a large wheel spreads them out, until they fill no strip or blur the real sectors. The choice
//! is made by estimating the cost of every modulus, in *rows*: one denominator against one strip.

use malachite::base::num::arithmetic::traits::ModInverse;

use super::axis::Axis;
use super::condition::{Condition, Level};
use super::kernel::LANES;
use super::sectors::Sectors;

/// The cost of making a strip's tables, and of finding a run of rows in one class
/// (benchmark `quartic/dense`).
const STRIP_COST: f64 = 2000.0;
const RUN_COST: f64 = 4.0;

/// The residues modulo one factor of the wheel are kept in bytes.
const LARGEST_FACTOR: u32 = 256;

/// Up to this many strips in a class, the sectors' effect is computed; beyond, it is extrapolated.
const COMPUTED_STRIPS: usize = 8;

pub(super) struct Wheel {
    pub(super) modulus: usize,
    factors: Vec<Factor>,
    /// The rows that a strip should meet.
    pub(super) rows_in_a_strip: f64,
    /// The strips of the whole region, and what each costs besides its rows.
    pub(super) strips: f64,
    pub(super) overhead: f64,
}

struct Factor {
    prime: u32,
    density: f64,
    /// For each residue of `s`, the `t` that pass, as multiples of the wheel's other factors.
    denominators: Vec<Vec<usize>>,
}

/// The numerators and denominators that a wheel is chosen for, both ascending and not empty.
pub(super) struct Region<'a> {
    pub(super) numerators: &'a [i64],
    pub(super) denominators: &'a [i64],
    pub(super) axes: &'a [Axis; 2],
    pub(super) sectors: &'a Sectors,
}

/// A wheel under consideration.
#[derive(Clone)]
struct Candidate<'a> {
    levels: Vec<&'a Level>,
    modulus: usize,
    /// The classes that hold numerators.
    classes: f64,
    /// The classes of denominators that go with each, and the denominators in them.
    runs: f64,
    rows: f64,
}

impl Candidate<'_> {
    fn strips_in_a_class(&self, numerators: usize) -> usize {
        let in_class = numerators as f64 / self.classes;
        ((in_class + in_class.sqrt()) as usize).div_ceil(LANES)
    }

    /// The cost of a strip besides its rows.
    fn overhead(&self) -> f64 {
        STRIP_COST + RUN_COST * self.runs
    }
}

impl Wheel {
    /// The wheel for `count` numerators against `rows` denominators, spread like those of `region`.
    pub(super) fn choose(
        conditions: &[Condition],
        region: &Region,
        count: usize,
        rows: f64,
    ) -> Self {
        let mut all =
            vec![Candidate { levels: Vec::new(), modulus: 1, classes: 1.0, runs: 1.0, rows }];
        // Strips that are less than half full cannot pay.
        let most_classes = (2 * count / LANES) as f64;
        for condition in conditions {
            let [of_s, of_t] = region.axes.each_ref().map(|a| a.share_of_classes(condition.prime));
            for index in 0..all.len() {
                for level in condition.levels.iter().filter(|l| l.modulus <= LARGEST_FACTOR) {
                    let (base, modulus) = (&all[index], f64::from(level.modulus));
                    if base.classes * modulus * of_s > most_classes {
                        break;
                    }
                    all.push(Candidate {
                        levels: [&base.levels[..], &[level]].concat(),
                        modulus: base.modulus * level.modulus as usize,
                        classes: base.classes * modulus * of_s,
                        runs: base.runs * modulus * level.density() / of_s,
                        rows: base.rows * level.density() / (of_s * of_t),
                    });
                }
            }
        }
        if let [only] = &all[..] {
            return Self::new(only, count, rows);
        }
        let real_share = region.real_share();
        let estimates = all.iter().map(|candidate| {
            let strips = candidate.strips_in_a_class(count);
            let rows = candidate.rows * real_share(strips);
            let each = candidate.overhead() + rows;
            (candidate.classes * strips as f64 * each, candidate, rows)
        });
        let (_, best, rows) = estimates.min_by(|a, b| a.0.total_cmp(&b.0)).expect("1 is a wheel");
        Self::new(best, count, rows)
    }

    fn new(candidate: &Candidate, count: usize, rows_in_a_strip: f64) -> Self {
        let modulus = candidate.modulus;
        let factor = |level: &&Level| {
            let own = level.modulus as usize;
            let others = modulus / own;
            let idempotent = others * (others % own).mod_inverse(own).expect("coprime factors");
            let mut denominators = vec![Vec::new(); own];
            for (t, numerators) in level.numerators().into_iter().enumerate() {
                for s in numerators {
                    denominators[usize::from(s)].push(t * idempotent % modulus);
                }
            }
            Factor { prime: level.prime, density: level.density(), denominators }
        };
        Self {
            modulus,
            factors: candidate.levels.iter().map(factor).collect(),
            rows_in_a_strip,
            strips: candidate.classes * candidate.strips_in_a_class(count) as f64,
            overhead: candidate.overhead(),
        }
    }

    /// The share of all pairs that the wheel lets through at this prime.
    pub(super) fn density_at(&self, prime: u32) -> f64 {
        self.factors.iter().find(|factor| factor.prime == prime).map_or(1.0, |f| f.density)
    }

    /// The classes of `t` that pass with this class of `s`, by the Chinese remainder theorem.
    pub(super) fn denominators(&self, s: usize) -> Vec<usize> {
        self.factors.iter().fold(vec![0], |sums, factor| {
            let terms = &factor.denominators[s % factor.denominators.len()];
            let mut longer = Vec::with_capacity(sums.len() * terms.len());
            for term in terms {
                let sums = sums.iter().map(|sum| sum + term);
                longer.extend(sums.map(|sum| sum.min(sum.wrapping_sub(self.modulus))));
            }
            longer
        })
    }
}

impl Region<'_> {
    /// The share of the rows that the sectors leave, by the number of strips in a class.
    fn real_share(&self) -> impl Fn(usize) -> f64 {
        let within = self.denominators[0]..=self.denominators[self.denominators.len() - 1];
        let span = (within.end() - within.start() + 1) as f64;
        let computed = |strips: usize| {
            let chunks = self.numerators.chunks(self.numerators.len().div_ceil(strips));
            let ranges = chunks.flat_map(|chunk| {
                self.sectors.denominators(chunk[0]..=chunk[chunk.len() - 1], within.clone())
            });
            ranges.map(|[low, high]| (high - low + 1) as f64).sum::<f64>() / (strips as f64 * span)
        };
        let few: [f64; COMPUTED_STRIPS] = std::array::from_fn(|k| computed(k + 1));
        // The excess over the sectors' own area falls as 1/strips.
        let coarse = few[COMPUTED_STRIPS - 1];
        let area = (2.0 * computed(2 * COMPUTED_STRIPS) - coarse).clamp(0.0, coarse);
        move |strips| match few.get(strips - 1) {
            Some(&share) => share,
            None => area + (coarse - area) * COMPUTED_STRIPS as f64 / strips as f64,
        }
    }
}

/// Numbers sorted into their classes modulo the wheel, each class in the order given.
pub(super) struct Classes {
    pub(super) values: Vec<i64>,
    starts: Vec<usize>,
}

impl Classes {
    pub(super) fn new(numbers: &[i64], modulus: usize) -> Self {
        let class = |x: i64| x.rem_euclid(modulus as i64) as usize;
        let mut starts = vec![0; modulus + 2];
        numbers.iter().for_each(|&x| starts[class(x) + 2] += 1);
        (2..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut values = vec![0; numbers.len()];
        for &x in numbers {
            let next = &mut starts[class(x) + 1];
            values[*next] = x;
            *next += 1;
        }
        Self { values, starts }
    }

    /// Where a class lies in `values`.
    pub(super) fn range(&self, class: usize) -> std::ops::Range<usize> {
        self.starts[class]..self.starts[class + 1]
    }
}
