//! The vector kernel of the short search: quadratic sequences modulo 2¹⁶, many side by side.

use crate::instructions::{Instructions, Kernel, Registers};

/// The sequences in one block.
pub(super) const LANES: usize = 64;

pub(super) type Block = [u16; LANES];

/// Lane `i` starts at `values[i] + value`. Its first difference is `slopes[i] + slope`, and each
/// later one is `curvature` more.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    pub(super) value: u16,
    pub(super) slope: u16,
    pub(super) curvature: u16,
    pub(super) terms: usize,
}

impl Sweep {
    /// The first block with a lane that vanishes at some term, and a bit for each such lane.
    pub(super) fn find(self, values: &[Block], slopes: &[Block]) -> Option<(usize, u64)> {
        Instructions::current().run(Find { sweep: self, values, slopes })
    }

    #[inline(always)]
    fn find_inline(self, values: &[Block], slopes: &[Block]) -> Option<(usize, u64)> {
        for (index, (values, slopes)) in values.iter().zip(slopes).enumerate() {
            let (mut value, mut slope, mut least) = (*values, *slopes, [u16::MAX; LANES]);
            for lane in 0..LANES {
                value[lane] = value[lane].wrapping_add(self.value);
                slope[lane] = slope[lane].wrapping_add(self.slope);
            }
            for _ in 0..self.terms {
                for lane in 0..LANES {
                    least[lane] = least[lane].min(value[lane]);
                    value[lane] = value[lane].wrapping_add(slope[lane]);
                    slope[lane] = slope[lane].wrapping_add(self.curvature);
                }
            }
            if least.iter().fold(u16::MAX, |all, &x| all.min(x)) == 0 {
                return Some((
                    index,
                    least.iter().rfold(0, |mask, &x| mask << 1 | u64::from(x == 0)),
                ));
            }
        }
        None
    }

    /// The terms at which one lane vanishes.
    pub(super) fn zeros(self, value: u16, slope: u16) -> impl Iterator<Item = usize> {
        let start = (value.wrapping_add(self.value), slope.wrapping_add(self.slope));
        let step = move |&(value, slope): &(u16, u16)| {
            Some((value.wrapping_add(slope), slope.wrapping_add(self.curvature)))
        };
        std::iter::successors(Some(start), step)
            .take(self.terms)
            .enumerate()
            .filter(|(_, (value, _))| *value == 0)
            .map(|(k, _)| k)
    }
}

struct Find<'a> {
    sweep: Sweep,
    values: &'a [Block],
    slopes: &'a [Block],
}

impl Kernel for Find<'_> {
    type Output = Option<(usize, u64)>;

    #[inline(always)]
    fn run<R: Registers>(self, _: R) -> Self::Output {
        self.sweep.find_inline(self.values, self.slopes)
    }
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn every_kernel_agrees_with_one_lane_at_a_time(seed: u64, terms in 1..400usize) {
            let random = &mut Random::new(seed);
            let [value, slope, curvature] = [(); 3].map(|()| random.word() as u16);
            let [values, slopes] = [(); 2].map(|()| [[(); LANES]; 8].map(|block| block.map(|()| random.word() as u16)));
            let sweep = Sweep { value, slope, curvature, terms };
            let vanishes = |block: usize, lane: usize| sweep.zeros(values[block][lane], slopes[block][lane]).next().is_some();
            let mask = |block| (0..LANES).map(|lane| u64::from(vanishes(block, lane)) << lane).sum();
            let expected = (0..8).map(|block| (block, mask(block))).find(|&(_, mask)| mask != 0);
            for instructions in Instructions::available() {
                prop_assert_eq!(instructions.run(Find { sweep, values: &values, slopes: &slopes }), expected);
            }
        }
    }
}
