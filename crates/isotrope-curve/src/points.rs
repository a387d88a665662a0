//! The points of a pair that the known points of its Jacobian give.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use isotrope_control::checkpoint;
use isotrope_matrix::Symmetric;
use malachite::Integer;

use crate::covering::Fibres;
use crate::elliptic::{EllipticCurve, Point};
use crate::jacobian::Jacobian;
use crate::ruling::Ruling;

/// Distinct rational points of a pair, roughly by height, as coprime integers of which the first
/// nonzero one is positive. There is no end to them if there is a generator.
///
/// They are all the translates of the known points by the torsion and the generators. Moving a point
/// by `P` moves its image on the Jacobian by `2P`.
#[derive(Clone, Debug)]
pub struct Points(Option<Walk>);

#[derive(Clone, Debug)]
struct Walk {
    forms: [Symmetric; 2],
    ruling: Ruling,
    fibres: Fibres,
    curve: EllipticCurve,
    /// Twice each point of the torsion, and twice each generator with both signs.
    steps: Vec<Point>,
    /// Images, up to sign. The flag says whether their neighbours have been reached.
    waiting: BinaryHeap<Reverse<(u64, bool, Point)>>,
    reached: HashSet<Point>,
    ready: Vec<Vec<Integer>>,
}

impl Points {
    pub(crate) const NONE: Self = Self(None);

    /// `images` are points of the Jacobian with rational points above them.
    pub(crate) fn new(
        forms: &[Symmetric; 2],
        ruling: &Ruling,
        fibres: &Fibres,
        jacobian: &Jacobian,
        images: &[Point],
    ) -> Self {
        let curve = jacobian.curve();
        let doubles = jacobian
            .torsion()
            .iter()
            .chain(jacobian.generators())
            .map(|point| curve.add(point, point));
        let mut steps: Vec<Point> = doubles.flat_map(|double| [double.negated(), double]).collect();
        steps.retain(|step| *step != Point::ZERO);
        steps.sort_unstable();
        steps.dedup();
        let mut walk = Walk {
            forms: forms.clone(),
            ruling: ruling.clone(),
            fibres: fibres.clone(),
            curve: curve.clone(),
            steps,
            waiting: BinaryHeap::new(),
            reached: HashSet::new(),
            ready: Vec::new(),
        };
        images.iter().for_each(|image| walk.reach(image.clone()));
        Self(Some(walk))
    }
}

impl Walk {
    fn reach(&mut self, image: Point) {
        let image = image.negated().max(image);
        if self.reached.insert(image.clone()) {
            self.waiting.push(Reverse((image.bits(), false, image)));
        }
    }
}

impl Iterator for Points {
    type Item = Vec<Integer>;

    fn next(&mut self) -> Option<Self::Item> {
        let walk = self.0.as_mut()?;
        while walk.ready.is_empty() {
            checkpoint();
            let Reverse((bits, is_expanded, image)) = walk.waiting.pop()?;
            if is_expanded {
                let parameters = walk.fibres.above(&image);
                let points =
                    parameters.iter().flat_map(|x| walk.ruling.points(walk.forms.each_ref(), x));
                walk.ready = points.collect();
                continue;
            }
            // A neighbour that is lower goes first.
            let neighbours: Vec<_> =
                walk.steps.iter().map(|step| walk.curve.add(step, &image)).collect();
            neighbours.into_iter().for_each(|neighbour| walk.reach(neighbour));
            walk.waiting.push(Reverse((bits, true, image)));
        }
        walk.ready.pop()
    }
}
