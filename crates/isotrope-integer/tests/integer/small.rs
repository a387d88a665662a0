//! Systems in machine words, which can be solved by trying every point.

use isotrope_integer::{Equation, Integer, System};
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Point = Vec<Integer>;

/// The terms `c·xᵢ·xⱼ`, where the index after the last unknown stands for 1.
pub(crate) type Terms = Vec<(usize, usize, i64)>;

#[derive(Clone, Debug)]
pub(crate) struct Small {
    pub(crate) unknowns: usize,
    pub(crate) equations: Vec<Terms>,
}

fn value(terms: &Terms, x: &[i64]) -> i64 {
    let at = |i: usize| x.get(i).copied().unwrap_or(1);
    terms.iter().map(|&(i, j, c)| c * at(i) * at(j)).sum()
}

/// Calls `visit` on all the vectors of a length with entries in a range.
fn for_each_vector(length: usize, low: i64, high: i64, mut visit: impl FnMut(&[i64])) {
    let mut x = vec![low; length];
    loop {
        visit(&x);
        let Some(place) = x.iter().position(|&entry| entry < high) else { return };
        x[place] += 1;
        x[..place].fill(low);
    }
}

impl Small {
    pub(crate) fn system(&self) -> System {
        let equation = |terms: &Terms| Equation::from_terms(self.unknowns, terms.clone());
        System::new(self.equations.iter().map(equation)).unwrap()
    }

    /// A height up to which trying every point is quick.
    pub(crate) fn height(&self) -> i64 {
        [0, 200, 70, 12, 5, 3][self.unknowns]
    }

    /// The solutions up to a height, sorted.
    pub(crate) fn up_to(&self, height: i64) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        for_each_vector(self.unknowns, -height, height, |x| {
            if self.equations.iter().all(|terms| value(terms, x) == 0) {
                points.push(x.iter().map(|&entry| entry.into()).collect());
            }
        });
        sorted(points)
    }

    /// Whether the equations, each divided by its content, have a common zero modulo `modulus`.
    pub(crate) fn has_residue(&self, modulus: i64) -> bool {
        let contents: Vec<i64> = self.equations.iter().map(content).collect();
        let mut exists = false;
        for_each_vector(self.unknowns, 0, modulus - 1, |x| {
            let mut equations = self.equations.iter().zip(&contents);
            exists |= equations.all(|(terms, content)| value(terms, x) / content % modulus == 0);
        });
        exists
    }
}

/// The gcd of the coefficients once like terms are added, or 1 if all are zero.
fn content(terms: &Terms) -> i64 {
    let total = |i, j| terms.iter().filter(move |t| (t.0, t.1) == (i, j)).map(|t| t.2).sum::<i64>();
    let gcd = |mut a: i64, mut b: i64| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a.abs()
    };
    terms.iter().map(|&(i, j, _)| total(i, j)).fold(0, gcd).max(1)
}

pub(crate) fn sorted(mut points: Vec<Point>) -> Vec<Point> {
    points.sort();
    points
}

pub(crate) fn up_to(points: &[Point], height: i64) -> Vec<Point> {
    let is_inside = |point: &&Point| point.iter().all(|x| -height <= *x && *x <= height);
    sorted(points.iter().filter(is_inside).cloned().collect())
}

fn pairs(unknowns: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..=unknowns).flat_map(|j| (0..=j).map(move |i| (i, j)))
}

/// Many of its coefficients are zero, or share a small prime.
fn sparse(unknowns: usize) -> impl Strategy<Value = Terms> {
    let coefficient =
        prop_oneof![2 => Just(0), 3 => -4..=4i64, 1 => (-3..=3i64).prop_map(|c| 6 * c)];
    (vec(coefficient, pairs(unknowns).count()), -40..=40i64).prop_map(move |(entries, constant)| {
        let terms = pairs(unknowns).zip(entries).map(|((i, j), c)| (i, j, c));
        terms.chain([(unknowns, unknowns, constant)]).collect()
    })
}

/// A sum of multiples of squares of affine forms, and a constant: cones, cylinders and ellipsoids.
fn squares(unknowns: usize, least_weight: i64) -> impl Strategy<Value = Terms> {
    let square = (least_weight..=9, vec(-2..=2i64, unknowns + 1));
    let constant = prop_oneof![1 => Just(0), 4 => -200..=10i64];
    (vec(square, unknowns.div_ceil(2)..=unknowns + 1), constant).prop_map(
        move |(squares, constant)| {
            let mut terms = vec![(unknowns, unknowns, constant)];
            for (weight, form) in squares {
                let factor = |i, j| if i == j { weight } else { 2 * weight };
                terms
                    .extend(pairs(unknowns).map(|(i, j)| (i, j, factor(i, j) * form[i] * form[j])));
            }
            terms
        },
    )
}

fn quadratic(unknowns: usize) -> impl Strategy<Value = Terms> {
    prop_oneof![sparse(unknowns), squares(unknowns, 1), squares(unknowns, -9)]
}

fn linear(unknowns: usize) -> impl Strategy<Value = Terms> {
    vec(-4..=4i64, unknowns + 1)
        .prop_map(move |row| (0..).zip(row).map(|(i, c)| (i, unknowns, c)).collect())
}

/// So many quadratic equations, and at times linear ones. Half of the systems have a tiny solution.
pub(crate) fn small_system(unknowns: usize, quadratics: usize) -> impl Strategy<Value = Small> {
    let linears = prop_oneof![3 => Just(0), 1 => 1..=2usize];
    let linears = linears.prop_flat_map(move |count| vec(linear(unknowns), count));
    let planted = proptest::option::of(vec(-3..=3i64, unknowns));
    (vec(quadratic(unknowns), quadratics), linears, planted).prop_map(
        move |(first, rest, planted)| {
            let mut equations = [first, rest].concat();
            for terms in &mut equations {
                let excess = planted.as_ref().map_or(0, |x| value(terms, x));
                terms.push((unknowns, unknowns, -excess));
            }
            Small { unknowns, equations }
        },
    )
}

pub(crate) fn any_small_system() -> impl Strategy<Value = Small> {
    (1..=5usize, prop_oneof![3 => Just(1), 1 => Just(2)])
        .prop_flat_map(|(unknowns, quadratics)| small_system(unknowns, quadratics))
}
