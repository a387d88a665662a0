//! Chords and tangents on a curve of genus one in ℙ³.
//!
//! The chord through two points `O` and `Q` lies on one member, which is then ruled. Its two lines
//! through a point `X` meet the curve again at `O + Q − X` and `H − O − Q − X`, where `H` is the
//! class of a plane section. With the tangent at `O`, these reflections generate every point that
//! planes through three known points can give.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_pair::singular::zeros_on_line;
use isotrope_quadric::chord;
use malachite::Integer;

use super::lines::{directions, member_with, tangents};
use crate::system::{Member, Pair};

/// By Mazur's theorem a curve with more points than this has infinitely many.
pub(crate) const MOST_TORSION: usize = 16;

/// The points that chords and tangents give, roughly by height.
#[derive(Default)]
pub(crate) struct Orbit {
    /// The points whose reflections have been taken. The first is `O`.
    visited: Vec<Vec<Integer>>,
    ruled: Vec<Member>,
    reached: HashSet<Vec<Integer>>,
    /// The points that were reached and not yet given out, the shortest first.
    waiting: BinaryHeap<Reverse<(u64, Vec<Integer>)>>,
}

impl Orbit {
    /// Reflects a primitive point. One that was not reached from the others is a new generator.
    pub(crate) fn visit(&mut self, curve: &Pair, point: &[Integer]) {
        if self.reached.insert(point.to_vec())
            && let Some(weights) = self.member_through(curve, point)
        {
            for earlier in self.visited.clone() {
                self.reflect(curve, &weights, &earlier);
            }
            self.ruled.push(weights);
        }
        for weights in self.ruled.clone() {
            self.reflect(curve, &weights, point);
        }
        self.visited.push(point.to_vec());
    }

    /// The shortest point that has been reached and not given out.
    pub(crate) fn take(&mut self) -> Option<Vec<Integer>> {
        self.waiting.pop().map(|Reverse((_, point))| point)
    }

    /// The member that holds the chord from `O`, or for `O` itself the tangent.
    fn member_through(&self, curve: &Pair, point: &[Integer]) -> Option<Member> {
        if let Some(origin) = self.visited.first() {
            return member_with(curve, |form| form.pairing(origin, point));
        }
        let tangents = tangents(curve, point, &directions(point, &mut Random::new(0)));
        member_with(curve, |form| form.value(tangents.row(0)))
    }

    fn reflect(&mut self, curve: &Pair, weights: &Member, point: &[Integer]) {
        checkpoint();
        let member = curve.member(weights);
        let Some(pivot) = point.iter().position(|x| *x != 0) else { return };
        let conditions = [member.matrix().apply(point), vector::unit(4, pivot)];
        let plane = IntegerMatrix::stack(4, conditions).kernel();
        if plane.height() != 2 || member.restrict(&plane).is_zero() {
            return;
        }
        for direction in zeros_on_line(&[&member], &plane) {
            let end = chord(curve.other_than(weights), point, &direction);
            if !vector::is_zero(&end) && self.reached.insert(end.clone()) {
                self.waiting.push(Reverse((vector::bits(&end), end)));
            }
        }
    }
}
