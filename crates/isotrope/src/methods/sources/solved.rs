//! The source that solves afresh.

use isotrope_arith::Effort;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;

use super::{Context, Draw, PointSource};
use crate::system::{System, nonzero};
use crate::{Answer, Options};

/// Solves random sections from the start, which gives independent points that do not grow.
pub(crate) struct FreshSections {
    /// The most variables of a section.
    pub(crate) size: usize,
    pub(crate) solve: fn(&System, &Options) -> Answer,
}

impl PointSource for FreshSections {
    fn draw(&mut self, Context { component, wish, options, random, .. }: &mut Context) -> Draw {
        let n = component.size();
        let size = n.min(self.size);
        // Each variable goes to one basis vector, so that all take part and the entries stay short.
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_cached_key(|_| random.word());
        let mut rows = vec![vec![Integer::from(0); n]; size];
        for (k, &i) in order.iter().enumerate() {
            rows[k % size][i] = Integer::from(if random.below(2) == 0 { 1 } else { -1 });
        }
        // The solver uses only a few of the vectors, so for no zeros each must hold most variables.
        if options.has_wish() {
            let radius = wish.pairs_to_separate().isqrt().max(1);
            rows.iter_mut()
                .flatten()
                .for_each(|entry| *entry += Integer::from(random.within(radius)));
        }
        let basis = IntegerMatrix::stack(n, rows);
        let options = options.clone().small(false).effort(Effort::Quick).height(1);
        let section = component.on.system.restrict(&basis);
        match (self.solve)(&section, &options.seed(random.word())) {
            // The rows may be dependent.
            Answer::Point(x) => Draw::or_miss(nonzero(basis.combine_rows(&x))),
            _ => Draw::Spent,
        }
    }
}
