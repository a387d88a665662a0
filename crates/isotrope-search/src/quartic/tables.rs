//! Bit tables: for each residue of `t` modulo a small number, the numerators of a strip that pass.

use std::ops::{ControlFlow, Range};

use super::condition::{Condition, Level};
use super::kernel::{Kernel, LANES, Lanes, MOST_TABLES, Residues, Survivor, Table};
use super::wheel::Wheel;
use crate::instructions::Instructions;

/// The sum of two residues must fit a byte.
const LARGEST_MODULUS: u32 = 128;

/// The numbers of tables that the kernel is compiled for.
const COUNTS: [usize; 5] = [8, 10, 12, 14, MOST_TABLES];

/// The cost of a pair that passes all the tables, in reads of a table (benchmark `quartic/dense`).
const SURVIVOR_COST: f64 = 100.0;

/// The rows that the kernel takes at once. Their survivors go on while the rows are still cached.
const BATCH: usize = 512;

/// A table with this many entries is twice as slow to read, since it misses the first-level cache.
const SLOW_ENTRIES: f64 = 128.0;

/// The moduli of the tables, and all that does not depend on the strip.
pub(super) struct Moduli {
    /// For each table and each residue of `t`, the residues of `s` that pass.
    passing: Vec<Vec<Vec<u8>>>,
    /// Where each table starts in a block that holds them all.
    starts: Vec<usize>,
    moduli: Residues,
    /// The primes whose conditions the tables test.
    primes: Vec<u32>,
    /// The share of the wheel's pairs that pass.
    pub(super) density: f64,
}

impl Moduli {
    /// Takes the prime powers that remove the most for their cost, and as many of them as pays.
    pub(super) fn choose(conditions: &[Condition], wheel: &Wheel) -> Self {
        let density = |level: &Level| level.density() / wheel.density_at(level.prime);
        let cost = |level: &Level| {
            let entries = f64::from(level.modulus);
            let making = entries * entries * level.density();
            1.0 + entries / SLOW_ENTRIES + making / (1.0 + wheel.rows_in_a_strip)
        };
        // (1 − d)/(1 + d) is near −½·log d, and needs no function that rounds differently elsewhere.
        let merit = |level: &Level| (1.0 - density(level)) / (1.0 + density(level)) / cost(level);
        let best_levels = conditions.iter().filter_map(|condition| {
            let fitting = condition.levels.iter().filter(|l| l.modulus <= LARGEST_MODULUS);
            fitting.filter(|l| density(l) < 1.0).max_by(|a, b| merit(a).total_cmp(&merit(b)))
        });
        let mut levels: Vec<&Level> = best_levels.collect();
        levels.sort_by(|a, b| merit(b).total_cmp(&merit(a)));

        let passing = |count: usize| levels.iter().take(count).map(|l| density(l)).product::<f64>();
        let total = |count: usize| {
            let reading: f64 = (0..count).map(|k| levels.get(k).map_or(1.0, |l| cost(l))).sum();
            reading + SURVIVOR_COST * LANES as f64 * passing(count)
        };
        let count = COUNTS.into_iter().min_by(|&a, &b| total(a).total_cmp(&total(b)));
        let count = count.expect("there are counts");
        let (density, trivial) = (passing(count), Level::trivial());
        levels.truncate(count);
        let primes = levels.iter().map(|level| level.prime).collect();
        levels.resize(count, &trivial);

        let (mut moduli, mut starts) = ([1; MOST_TABLES], vec![0]);
        for (k, level) in levels.iter().enumerate() {
            moduli[k] = level.modulus as u8;
            starts.push(starts[k] + level.modulus as usize);
        }
        let passing = levels.iter().map(|level| level.numerators()).collect();
        Self { passing, starts, moduli, primes, density }
    }

    pub(super) fn cover(&self, prime: u32) -> bool {
        self.primes.contains(&prime)
    }

    /// The way to the residues of the numbers from `least` to `most`.
    pub(super) fn reducer(&self, least: i64, most: i64) -> Reducer {
        let moduli = self.moduli;
        let mut unit = moduli.map(|m| 1 % m);
        let bytes = (most - least).max(1).ilog2() / 8 + 1;
        let places = (0..bytes).map(|_| {
            let mut multiples = [[0; MOST_TABLES]; 256];
            (1..256).for_each(|k| multiples[k] = add(&multiples[k - 1], &unit, &moduli));
            unit = add(&multiples[255], &unit, &moduli);
            multiples
        });
        let origin = moduli.map(|m| least.rem_euclid(m.into()) as u8);
        Reducer { least, origin, places: places.collect(), moduli }
    }
}

/// Finds all the residues of a number at once, without division.
pub(super) struct Reducer {
    least: i64,
    origin: Residues,
    /// The residues of each value of each byte of `x − least`.
    places: Vec<[Residues; 256]>,
    moduli: Residues,
}

impl Reducer {
    pub(super) fn residues(&self, x: i64) -> Residues {
        let bytes = (x - self.least).to_le_bytes();
        let terms = self.places.iter().zip(bytes).map(|(place, byte)| &place[usize::from(byte)]);
        terms.fold(self.origin, |sum, term| add(&sum, term, &self.moduli))
    }
}

#[inline(always)]
fn add(a: &Residues, b: &Residues, moduli: &Residues) -> Residues {
    let mut sum = *a;
    for k in 0..MOST_TABLES {
        sum[k] = sum[k].wrapping_add(b[k]);
        sum[k] = sum[k].min(sum[k].wrapping_sub(moduli[k]));
    }
    sum
}

/// The tables of one strip after another.
pub(super) struct Tables<'a> {
    moduli: &'a Moduli,
    kernel: Kernel,
    /// By residue of `s`, the lanes that have it.
    lanes_by_residue: Vec<Lanes>,
    /// By residue of `t`, the lanes that pass.
    entries: Vec<Lanes>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(moduli: &'a Moduli) -> Self {
        // Each table is seen with 256 entries, so the last one needs room behind it.
        let blank = vec![Lanes::default(); moduli.starts[moduli.passing.len() - 1] + 256];
        Self {
            moduli,
            kernel: Kernel(Instructions::current()),
            lanes_by_residue: blank.clone(),
            entries: blank,
        }
    }

    /// Makes the tables for the numerators with these residues, one to a lane.
    pub(super) fn fill(&mut self, strip: &[Residues]) {
        let Moduli { passing, starts, .. } = self.moduli;
        for (k, (passing, &start)) in passing.iter().zip(starts).enumerate() {
            let by_residue: &mut Table =
                self.lanes_by_residue[start..].first_chunk_mut().expect("room was left");
            by_residue[..passing.len()].fill(Lanes::default());
            for (word, chunk) in strip.chunks(64).enumerate() {
                for (bit, residues) in chunk.iter().enumerate() {
                    by_residue[usize::from(residues[k])].0[word] |= 1 << bit;
                }
            }
            for (entry, residues) in self.entries[start..].iter_mut().zip(passing) {
                *entry = self.kernel.union(by_residue, residues);
            }
        }
    }

    /// Finds the lanes that pass every table in the rows of `runs`, and hands them on in batches,
    /// as `[lane, row]`.
    pub(super) fn sift<B>(
        &self,
        rows: &[Residues],
        runs: &[Range<usize>],
        hand_on: &mut dyn FnMut(&[[u32; 2]]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match self.moduli.passing.len() {
            8 => self.sift_with::<8, B>(rows, runs, hand_on),
            10 => self.sift_with::<10, B>(rows, runs, hand_on),
            12 => self.sift_with::<12, B>(rows, runs, hand_on),
            14 => self.sift_with::<14, B>(rows, runs, hand_on),
            _ => self.sift_with::<MOST_TABLES, B>(rows, runs, hand_on),
        }
    }

    fn sift_with<const N: usize, B>(
        &self,
        rows: &[Residues],
        runs: &[Range<usize>],
        hand_on: &mut dyn FnMut(&[[u32; 2]]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let tables: [&Table; N] = std::array::from_fn(|k| {
            self.entries[self.moduli.starts[k]..].first_chunk().expect("room was left")
        });
        let (mut survivors, mut count, mut pairs) = ([0; 2 * BATCH], 0, Vec::new());
        for run in runs {
            for start in run.clone().step_by(BATCH) {
                let batch = start..run.end.min(start + BATCH);
                count += self.kernel.sift(&tables, rows, batch, &mut survivors[count..]);
                if count >= BATCH {
                    list_lanes(&tables, rows, &survivors[..count], &mut pairs);
                    hand_on(&pairs)?;
                    count = 0;
                }
            }
        }
        list_lanes(&tables, rows, &survivors[..count], &mut pairs);
        hand_on(&pairs)
    }
}

/// Works out the occupied words again, which is cheaper than storing every row's.
fn list_lanes<const N: usize>(
    tables: &[&Table; N],
    rows: &[Residues],
    survivors: &[Survivor],
    pairs: &mut Vec<[u32; 2]>,
) {
    pairs.clear();
    for &survivor in survivors {
        let (row, mut occupied) = (survivor >> 8, survivor as u8);
        let residues = &rows[row as usize];
        while occupied != 0 {
            let (index, mut word) = (occupied.trailing_zeros(), u64::MAX);
            for k in 0..N {
                word &= tables[k][usize::from(residues[k])].0[index as usize];
            }
            while word != 0 {
                pairs.push([64 * index + word.trailing_zeros(), row]);
                word &= word - 1;
            }
            occupied &= occupied - 1;
        }
    }
}
