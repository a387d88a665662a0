//! The sieve on a *tile*: a list of numerators against a list of denominators.

use std::ops::{ControlFlow, Range};

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::CoprimeWith;

use super::condition::Condition;
use super::kernel::{LANES, Residues};
use super::sectors::Sectors;
use super::tables::{Moduli, Reducer, Tables};
use super::wheel::{Classes, Region, Wheel};

/// The conditions that come before the gcd. They are cheaper, but pass every multiple of a point.
const BEFORE_GCD: usize = 10;

/// The numerators and the denominators of a tile, which then takes 64 MB at most.
pub(super) const TILE: [usize; 2] = [1 << 21, 1 << 20];

pub(super) struct Tile<'a> {
    sectors: &'a Sectors,
    /// Points within these bounds on `|s|` and `t` are not wanted.
    covered: [i64; 2],
    wheel: Wheel,
    moduli: Moduli,
    numerators: Classes,
    numerator_reducer: Reducer,
    denominators: Classes,
    denominator_bounds: [i64; 2],
    /// The residues of `denominators`.
    rows: Vec<Residues>,
    /// The conditions that the tables and the wheel leave untested, the most selective first.
    remaining: Vec<&'a Condition>,
}

impl<'a> Tile<'a> {
    pub(super) fn new(conditions: &'a [Condition], region: &Region<'a>, covered: [i64; 2]) -> Self {
        let wheel = Wheel::choose(
            conditions,
            region,
            region.numerators.len(),
            region.denominators.len() as f64,
        );
        let moduli = Moduli::choose(conditions, &wheel);
        let [numerator_bounds, denominator_bounds] =
            [region.numerators, region.denominators].map(|xs| [xs[0], xs[xs.len() - 1]]);
        let denominators = Classes::new(region.denominators, wheel.modulus);
        let reducer = moduli.reducer(denominator_bounds[0], denominator_bounds[1]);
        let is_untested =
            |c: &&Condition| !moduli.cover(c.prime) && wheel.density_at(c.prime) == 1.0;
        Self {
            sectors: region.sectors,
            covered,
            numerators: Classes::new(region.numerators, wheel.modulus),
            numerator_reducer: moduli.reducer(numerator_bounds[0], numerator_bounds[1]),
            rows: denominators.values.iter().map(|&t| reducer.residues(t)).collect(),
            denominators,
            denominator_bounds,
            remaining: conditions.iter().filter(is_untested).collect(),
            wheel,
            moduli,
        }
    }

    /// The number of classes of numerators. Each is one piece of work.
    pub(super) fn classes(&self) -> usize {
        self.wheel.modulus
    }

    /// The rows that one class should take.
    pub(super) fn rows_in_a_class(&self) -> f64 {
        let strips = (self.numerators.values.len() / self.classes()).div_ceil(LANES);
        strips as f64 * self.wheel.rows_in_a_strip
    }

    /// The pairs of one class that should pass the tables.
    pub(super) fn survivors_in_a_class(&self) -> f64 {
        self.rows_in_a_class() * LANES as f64 * self.moduli.density
    }

    pub(super) fn tables(&self) -> Tables<'_> {
        Tables::new(&self.moduli)
    }

    /// Visits the coprime pairs that pass every condition, among those with `s` in one class.
    pub(super) fn sieve<B>(
        &self,
        class: usize,
        tables: &mut Tables,
        visit: &mut impl FnMut(i64, u64) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let numerators = &self.numerators.values[self.numerators.range(class)];
        if numerators.is_empty() {
            return ControlFlow::Continue(());
        }
        let (partners, mut pairs) = (self.wheel.denominators(class), Vec::new());
        let width = numerators.len().div_ceil(numerators.len().div_ceil(LANES));
        for strip in numerators.chunks(width) {
            checkpoint();
            let runs = self.runs(strip, &partners);
            if runs.is_empty() {
                continue;
            }
            let residues = strip.iter().map(|&s| self.numerator_reducer.residues(s));
            tables.fill(&residues.collect::<Vec<_>>());
            tables.sift(&self.rows, &runs, &mut |places| {
                let pair = |&[lane, row]: &[u32; 2]| {
                    [strip[lane as usize], self.denominators.values[row as usize]]
                };
                pairs.clear();
                pairs.extend(places.iter().map(pair));
                self.keep_passing(&mut pairs);
                pairs.iter().try_for_each(|&[s, t]| visit(s, t.unsigned_abs()))
            })?;
        }
        ControlFlow::Continue(())
    }

    /// The rows that a strip must meet: those in the classes `partners` and in the real sectors.
    fn runs(&self, strip: &[i64], partners: &[usize]) -> Vec<Range<usize>> {
        let (first, last) = (strip[0], strip[strip.len() - 1]);
        let [least, most] = self.denominator_bounds;
        let lowest = if last.max(-first) <= self.covered[0] { self.covered[1] + 1 } else { least };
        let mut runs = Vec::with_capacity(partners.len());
        for [low, high] in self.sectors.denominators(first..=last, lowest.max(least)..=most) {
            for &class in partners {
                let Range { start, end } = self.denominators.range(class);
                let below =
                    |bound| self.denominators.values[start..end].partition_point(|&t| t < bound);
                let from = if low == least { start } else { start + below(low) };
                let to = if high == most { end } else { start + below(high + 1) };
                if from < to {
                    runs.push(from..to);
                }
            }
        }
        runs
    }

    /// Takes the survivors of the tables through the other conditions.
    fn keep_passing(&self, pairs: &mut Vec<[i64; 2]>) {
        checkpoint();
        let (early, late) = self.remaining.split_at(BEFORE_GCD.min(self.remaining.len()));
        early.iter().for_each(|condition| condition.keep_passing(pairs));
        pairs.retain(|&[s, t]| {
            (s.abs() > self.covered[0] || t > self.covered[1])
                && s.unsigned_abs().coprime_with(t.unsigned_abs())
        });
        late.iter().for_each(|condition| condition.keep_passing(pairs));
    }
}
