//! Which solutions are wanted, in the problem's homogeneous coordinates.

use std::collections::HashSet;

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::{Coordinates, Options, Problem};

#[derive(Clone)]
pub(crate) struct Wish {
    is_affine: bool,
    pub(crate) coordinates: Coordinates,
    /// How many of the first coordinates must differ in absolute value.
    distinct: usize,
    /// The variables in groups that share no term, so that each group can change sign by itself.
    groups: Vec<Vec<usize>>,
}

impl Wish {
    pub(crate) fn new(problem: &Problem, options: &Options) -> Self {
        Self {
            is_affine: problem.is_affine(),
            coordinates: options.coordinates,
            distinct: if options.distinct { problem.unknowns() } else { 0 },
            groups: sign_groups(problem),
        }
    }

    /// Whether a primitive solution, the first nonzero coordinate positive, is wanted.
    pub(crate) fn accepts(&self, x: &[Integer]) -> bool {
        let mut seen = HashSet::new();
        if !x[..self.distinct].iter().all(|c| seen.insert(c.unsigned_abs_ref())) {
            return false;
        }
        match self.coordinates {
            Coordinates::Any => !self.is_affine || x.last().is_some_and(|last| *last != 0),
            Coordinates::Nonzero => x.iter().all(|c| *c != 0),
            Coordinates::Positive => x.iter().all(|c| *c > 0),
        }
    }

    /// Whether a solution is wanted once its signs are chosen.
    pub(crate) fn accepts_up_to_signs(&self, x: &[Integer]) -> bool {
        self.accepts(&self.normalized(x))
    }

    /// The solution with the signs of whole groups changed, to be as positive as that can make it.
    pub(crate) fn normalized(&self, x: &[Integer]) -> Vec<Integer> {
        let mut x = x.to_vec();
        for group in &self.groups {
            // The last coordinate comes first, since in an affine problem it stands for 1.
            let one = group.last().filter(|&&i| self.is_affine && i + 1 == x.len());
            let leading = one.into_iter().chain(group).find(|&&i| x[i] != 0);
            if leading.is_some_and(|&i| x[i] < 0) {
                group.iter().for_each(|&i| x[i] = -&x[i]);
            }
        }
        vector::primitive(x)
    }

    /// Whether the span of the rows plainly holds nothing that is wanted.
    pub(crate) fn rules_out(&self, basis: &IntegerMatrix) -> bool {
        let column = |j: usize| basis.rows().map(|row| row[j].clone()).collect::<Vec<_>>();
        let up_to_sign = |j| column(j).max(column(j).iter().map(|c| -c).collect());
        let mut seen = HashSet::new();
        if !(0..self.distinct).all(|j| seen.insert(up_to_sign(j))) {
            return true;
        }
        let vanishes = |j: usize| vector::is_zero(&column(j));
        match self.coordinates {
            Coordinates::Any => self.is_affine && vanishes(basis.width() - 1),
            _ => (0..basis.width()).any(vanishes),
        }
    }

    /// Whether the span of independent rows may hold something wanted. For one row that is exact.
    pub(crate) fn may_be_met_in(&self, basis: &IntegerMatrix) -> bool {
        match basis.height() {
            1 => self.accepts(&vector::primitive(basis.row(0).to_vec())),
            _ => !self.rules_out(basis),
        }
    }

    /// The pairs of coordinates that must differ in absolute value. Random coordinates up to this
    /// bound do so about once in three times.
    pub(crate) fn pairs_to_separate(&self) -> u32 {
        u32::try_from(self.distinct * self.distinct.saturating_sub(1) / 2).unwrap_or(u32::MAX)
    }

    /// The signs that must come out right by chance.
    pub(crate) fn signs_to_guess(&self) -> usize {
        match self.coordinates {
            Coordinates::Positive => self.groups.iter().map(|group| group.len() - 1).sum(),
            _ => 0,
        }
    }
}

/// The connected components, each ascending, of the graph in which a mixed term or a linear
/// equation joins its variables.
fn sign_groups(problem: &Problem) -> Vec<Vec<usize>> {
    let are_joined = |i: usize, j: usize| {
        problem.forms().iter().any(|form| form.gram()[(i, j)] != 0)
            || problem.linear().iter().any(|row| row[i] != 0 && row[j] != 0)
    };
    let (mut left, mut groups): (Vec<usize>, _) = ((0..problem.variables()).collect(), Vec::new());
    while let Some(first) = left.pop() {
        let (mut group, mut next) = (vec![first], 0);
        while let Some(&i) = group.get(next) {
            group.extend(left.extract_if(.., |j| are_joined(i, *j)));
            next += 1;
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups
}
