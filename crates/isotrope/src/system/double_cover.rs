//! A [`curve`](Problem::curve) `y² + h(x)·y = g(x)`, as a double cover of the line of `x`.
//!
//! Its form is `a·y² + 2·l(x)·y + c(x)`, so `a·y = −l ± √(l² − a·c)`.

use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::curve::BinaryQuartic;
use malachite::{Integer, Natural};

use crate::Problem;

#[derive(Clone, Copy)]
pub(crate) struct DoubleCover<'a> {
    /// In the two unknowns, x² and 1.
    pub(crate) form: &'a Symmetric,
    /// Which of the unknowns is x.
    pub(crate) abscissa: usize,
}

impl<'a> DoubleCover<'a> {
    pub(crate) fn of(problem: &'a Problem) -> Option<Self> {
        Some(Self { form: problem.forms()[0].gram(), abscissa: problem.abscissa()? })
    }

    /// `l² − a·c` at `x = s/t`, times `t⁴`.
    pub(crate) fn discriminant(self) -> BinaryQuartic {
        let Self { form, abscissa } = self;
        let y = 1 - abscissa;
        let powers_of_x = [3, abscissa, 2];
        let mut quartic: [Integer; 5] = Default::default();
        for (i, &u) in powers_of_x.iter().enumerate() {
            for (j, &v) in powers_of_x.iter().enumerate() {
                quartic[i + j] += &form[(y, u)] * &form[(y, v)] - &form[(y, y)] * &form[(u, v)];
            }
        }
        BinaryQuartic::new(quartic)
    }

    /// The one or two points over `x = s/t`, where the discriminant is `root²`. They are primitive,
    /// and in homogeneous coordinates.
    pub(crate) fn points_over(self, [s, t]: [&Integer; 2], root: &Natural) -> Vec<Vec<Integer>> {
        let Self { form, abscissa } = self;
        let y = 1 - abscissa;
        let mut point = vec![0.into(), 0.into(), s * s, t * t];
        point[abscissa] = s * t;
        let linear = vector::dot(form.matrix().row(y), &point);
        point.iter_mut().for_each(|c| *c *= &form[(y, y)]);
        let with_root = |root| {
            point[y] = root - &linear;
            vector::primitive(point.clone())
        };
        both_signs(root.clone()).into_iter().map(with_root).collect()
    }
}

/// The integers of this absolute value, the positive one first.
pub(crate) fn both_signs(size: Natural) -> Vec<Integer> {
    let mut signed = vec![Integer::from(&size), -Integer::from(size)];
    signed.dedup();
    signed
}
