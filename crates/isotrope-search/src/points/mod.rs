//! All the zeros up to a height, by whichever method is cheapest.

mod stages;
#[cfg(test)]
mod tests;
mod whole_box;

use std::fmt;
use std::ops::ControlFlow;

use isotrope_control::stage;
use isotrope_matrix::Symmetric;
use malachite::Integer;

use crate::equations::{Equations, Sink, Target, is_within};
use crate::instructions::Instructions;
use crate::lattice::{LatticeSearch, Plan, Tables};
use crate::progress::tell;
use crate::{Part, pieces};

/// A complete search for the common zeros of one or two forms, up to a height.
///
/// The *height* of a rational point is the largest absolute value of its coprime integer
/// coordinates. The forms may be singular, proportional or zero, and their entries of any length.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use isotrope_search::{PointSearch, Symmetric};
///
/// // x² + 5w² = y² and x² − 5w² = z²: Fibonacci's three squares that differ by 5.
/// let forms = [Symmetric::diagonal([1, -1, 0, 5]), Symmetric::diagonal([1, 0, -1, -5])];
/// let search = PointSearch::new(&[&forms[0], &forms[1]]);
///
/// let point = search.first(1000, |x| x.iter().all(|c| *c > 0), |_| {});
/// assert_eq!(point.unwrap(), [41, 49, 31, 12]);
///
/// let mut count = 0;
/// let _: ControlFlow<()> = search.up_to(1_000_000, |_| {
///     count += 1;
///     ControlFlow::Continue(())
/// });
/// assert_eq!(count, 4 + 8);
/// ```
///
/// # Cost
/// Up to height `H`, a smooth pair in `n` variables takes time of the order of `H^(2/3)` for
/// `n = 4`, and `H^(n(n − 3)/(n + 1))` for `5 ≤ n ≤ 8`. One form takes `H^(n − 2)`. More variables
/// take `Hⁿ`. The size of the entries hardly matters, and each point found adds about a
/// microsecond. Memory does not grow with `H` beyond a few tens of megabytes. Searches longer than
/// a few milliseconds use rayon's current pool.
pub struct PointSearch {
    equations: Equations,
    tables: Tables,
    part: Part,
}

impl PointSearch {
    /// Prepares a search, in time that is negligible beside any use of it.
    ///
    /// # Panics
    /// Unless there are one or two forms, of one size that is at least 1.
    pub fn new(forms: &[&Symmetric]) -> Self {
        assert!(matches!(forms.len(), 1 | 2), "a search takes one form or two");
        let size = forms[0].size();
        assert!(size > 0, "a search needs a variable");
        assert!(forms.iter().all(|form| form.size() == size), "the forms differ in size");
        Self { equations: Equations::new(forms), tables: Tables::default(), part: Part::WHOLE }
    }

    /// Keeps to one part of the search. For equal forms and heights, the parts' lists are disjoint
    /// and together complete.
    #[must_use]
    pub fn part(self, part: Part) -> Self {
        Self { part, ..self }
    }

    /// Visits every zero up to the height once, as coprime integers of which the first nonzero one
    /// is positive, until `visit` breaks.
    ///
    /// The order is not that of height, but it is the same on every processor and for any number of
    /// threads. `visit` runs on the caller's thread, as the points are found.
    pub fn up_to<B>(
        &self,
        height: u64,
        mut visit: impl FnMut(&[Integer]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.announce();
        let mut outcome = ControlFlow::Continue(());
        let sink = &mut |x: &[Integer]| {
            outcome = visit(x);
            if outcome.is_break() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        self.search(height, sink, &mut |done, steps| tell(done, steps));
        outcome
    }

    /// A zero that `accept` takes, or `None` if there is none up to `most_height`.
    ///
    /// The search deepens by stages, so its time depends on the height of the point that it finds,
    /// which is at most a few times the least. `accept` sees each zero once, in the form that
    /// [`up_to`](Self::up_to) gives. After each stage, `covered` is told the height up to which
    /// every zero has been seen. With `u64::MAX` the search in effect goes on until cancelled.
    pub fn first(
        &self,
        most_height: u64,
        mut accept: impl FnMut(&[Integer]) -> bool,
        mut covered: impl FnMut(u64),
    ) -> Option<Vec<Integer>> {
        self.announce();
        let heights = stages::heights(&self.equations, most_height);
        let (mut found, mut seen, mut spent, mut total) = (None, 0, 0.0, None);
        for height in heights.clone() {
            let sink = &mut |x: &[Integer]| {
                if is_within(x, seen) || !accept(x) {
                    return ControlFlow::Continue(());
                }
                found = Some(x.to_vec());
                ControlFlow::Break(())
            };
            // The total is worked out only when a stage is long enough to report its progress.
            let steps = self.search(height, sink, &mut |done, steps| match most_height {
                u64::MAX => tell(spent + done, spent + steps),
                _ => {
                    let sum = || heights.clone().map(|height| self.steps(height)).sum();
                    tell(spent + done, *total.get_or_insert_with(sum));
                }
            });
            if found.is_some() {
                break;
            }
            (seen, spent) = (height, spent + steps);
            covered(height);
        }
        found
    }

    /// An estimate of the work of [`up_to`](Self::up_to), apart from that for each point found. A
    /// step takes about a nanosecond on one core with AVX-512, and the estimate is the same on
    /// every processor. It supposes the zeros to be irreducible: a curve that splits into two conics,
    /// say, takes far longer.
    ///
    /// # Cost
    /// A few percent of that work, and under a tenth of a second. The search then saves that time.
    pub fn steps(&self, height: u64) -> f64 {
        self.plan(height).1 / self.part.count() as f64
    }

    /// The primes to use, if lattices are cheaper than the box, and the steps for all the parts.
    fn plan(&self, height: u64) -> (Option<u32>, f64) {
        let target = Target { equations: &self.equations, height };
        let whole_box = whole_box::steps(target);
        match Plan::cheapest(target, &self.tables, whole_box) {
            Some(plan) => (Some(plan.primes), plan.steps),
            None => (None, whole_box),
        }
    }

    /// Tells `progress` the steps done and the steps in all, and returns the latter.
    fn search(&self, height: u64, sink: &mut Sink, progress: &mut dyn FnMut(f64, f64)) -> f64 {
        if height == 0 {
            return 0.0;
        }
        let target = Target { equations: &self.equations, height };
        let (primes, steps) = self.plan(height);
        let search = match primes {
            Some(primes) => {
                Box::new(LatticeSearch::new(target, &self.tables, primes, Instructions::current()))
            }
            None => whole_box::pieces(target),
        };
        let ours = steps / self.part.count() as f64;
        let progress = |share| progress(share * ours, ours);
        // The sink knows whether it stopped the search.
        let _ = pieces::run(&*search, self.part, (self.equations.size, steps), sink, progress);
        ours
    }

    fn announce(&self) {
        let bits = self.equations.hessians.iter().map(Symmetric::bits).max().unwrap_or(0);
        stage("point search", self.equations.size, bits);
    }
}

impl fmt::Debug for PointSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointSearch")
            .field("variables", &self.equations.size)
            .field("part", &self.part)
            .finish_non_exhaustive()
    }
}
