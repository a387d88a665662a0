//! The sources that run through a parametrisation: of a linear space, a conic, or a quadric.

use isotrope_arith::Random;
use isotrope_matrix::Symmetric;
use isotrope_quadric::{Form, Parametrization, Solver, chord};
use isotrope_search::primitive_vectors;
use malachite::Integer;

use super::{Context, Draw, PointSource, radius};
use crate::system::{Span, nonzero};
use crate::wish::Wish;

/// Up to this dimension the vectors are listed by height. Beyond it too many have a zero.
const LISTED: usize = 4;

/// The vectors of a linear space.
pub(crate) enum Vectors {
    Listed(Box<dyn Iterator<Item = Vec<Integer>> + Send + Sync>),
    Drawn { dimension: usize, least_radius: u32, count: u64 },
}

impl Vectors {
    pub(crate) fn new(dimension: usize, wish: &Wish) -> Self {
        let least_radius = wish.pairs_to_separate();
        // The first thousand vectors of four coordinates each have two that agree, or a zero.
        let is_listed = dimension <= if least_radius > 0 { 2 } else { LISTED };
        let widened = move |x: [i64; LISTED]| x[..dimension].iter().map(|&c| c.into()).collect();
        match dimension {
            1 => Self::Listed(Box::new(std::iter::once(vec![1.into()]))),
            _ if is_listed => Self::Listed(Box::new(primitive_vectors(dimension).map(widened))),
            _ => Self::Drawn { dimension, least_radius, count: 0 },
        }
    }

    /// A drawn vector may be zero.
    fn next(&mut self, random: &mut Random) -> Option<Vec<Integer>> {
        match self {
            Self::Listed(all) => all.next(),
            Self::Drawn { dimension, least_radius, count } => {
                *count += 1;
                let radius = radius(*count, *dimension) + *least_radius;
                // Zeros are left out half the time, or a wish for none would seldom come true.
                let skips_zero = count.is_multiple_of(2);
                let mut entry = || match random.within(radius) {
                    0 if skips_zero => i64::from(radius) + 1,
                    entry => entry,
                };
                Some((0..*dimension).map(|_| entry().into()).collect())
            }
        }
    }
}

impl PointSource for Vectors {
    fn draw(&mut self, context: &mut Context) -> Draw {
        self.next(context.random).map_or(Draw::Spent, |x| Draw::or_miss(nonzero(x)))
    }
}

/// All the points of a smooth conic, by the height of their parameter.
pub(crate) struct Conic {
    points: Parametrization,
    parameters: Vectors,
}

impl Conic {
    /// `None` for any other form.
    pub(crate) fn new(form: &Symmetric, wish: &Wish, solver: &Solver) -> Option<Self> {
        let points = solver.parametrize(&Form::try_from(form.clone()).ok()?)?.found()?;
        Some(Self { points, parameters: Vectors::new(2, wish) })
    }
}

impl PointSource for Conic {
    fn draw(&mut self, context: &mut Context) -> Draw {
        Draw::or_spent(
            self.parameters.next(context.random).map(|t| self.points.point(&t[0], &t[1])),
        )
    }
}

/// Chords from the first known point of a quadric.
pub(crate) struct Chords {
    directions: Vectors,
}

impl Chords {
    /// A direction matters only modulo the point, so it has one coordinate fewer.
    pub(crate) fn new(variables: usize, wish: &Wish) -> Self {
        Self { directions: Vectors::new(variables - 1, wish) }
    }
}

impl PointSource for Chords {
    fn draw(&mut self, Context { component, random, .. }: &mut Context) -> Draw {
        let (Span::One(form), Some(mut direction)) =
            (component.on.system.span(), self.directions.next(random))
        else {
            return Draw::Spent;
        };
        let point = &component.points[0];
        direction.insert(point.iter().take_while(|c| **c == 0).count(), 0.into());
        Draw::or_miss(nonzero(chord(form, point, &direction)))
    }
}
