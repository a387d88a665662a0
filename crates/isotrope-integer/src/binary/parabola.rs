//! The equation f(t) + m·s = 0, for a quadratic f and m ≠ 0. Its solutions lie over the classes of t
//! on which m divides f, and on each class s is a polynomial.

use isotrope_arith::control::checkpoint;
use isotrope_arith::{lift_root, roots_mod};
use isotrope_matrix::vector;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, Pow, Square};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

use super::branches::{Class, Factor, prime_powers};
use super::family::{Family, Polynomials};
use super::frame::Frame;
use super::quadratic::{self, Quadratic};
use crate::outcome::Undecided;

pub(super) struct Parabola {
    f: Quadratic,
    m: Integer,
    /// From (t, s) to the caller's coordinates.
    frame: Frame,
    /// For each prime power of m, the classes on which it divides f.
    classes: Vec<Vec<Class>>,
}

impl Parabola {
    pub(super) fn new(
        f: Quadratic,
        m: Integer,
        frame: Frame,
        factor: Factor,
    ) -> Result<Self, Undecided> {
        let powers = prime_powers(m.unsigned_abs_ref(), factor)?;
        let classes = powers.iter().map(|(p, exponent)| roots(&f, p, *exponent)).collect();
        Ok(Self { f, m, frame, classes })
    }

    pub(super) fn counts(&self) -> Vec<u64> {
        self.classes.iter().map(|classes| classes.len() as u64).collect()
    }

    pub(super) fn family(&self, choices: &[u64]) -> Family {
        let chosen = self.classes.iter().zip(choices).map(|(classes, &i)| &classes[i as usize]);
        let class = chosen.fold(Class::EVERYTHING, Class::meet);
        let step = Integer::from(class.modulus);
        let mut start = Integer::from(class.residue);
        if &start << 1u32 > step {
            start -= &step;
        }
        let [c, b, a] =
            quadratic::substitute(&self.f, &start, &step).map(|x| -x.div_exact(&self.m));
        let terms = [[start, c], [step, b], [Integer::ZERO, a]];
        Family::Polynomial(Polynomials::new(&self.frame, terms.each_ref().map(|v| &v[..])))
    }
}

/// The disjoint classes on which pᵉ divides f. There are at most two: where f has two roots modulo
/// p both are simple, and a simple root lifts in one way.
fn roots(f: &Quadratic, p: &Natural, exponent: u64) -> Vec<Class> {
    let mut classes = Vec::new();
    let mut pending = vec![(Class::EVERYTHING, f.clone(), exponent)];
    while let Some((class, f, exponent)) = pending.pop() {
        checkpoint();
        let (_, shared) = vector::content(&f).remove_power(p);
        if shared >= exponent {
            classes.push(class);
            continue;
        }
        let common = Integer::from(p.pow(shared));
        let f = f.map(|x| x.div_exact(&common));
        let exponent = exponent - shared;
        let within = |root: Natural, digits: u64| Class {
            residue: &class.residue + root * &class.modulus,
            modulus: &class.modulus * p.pow(digits),
        };
        for root in roots_mod(&f, p) {
            let near = quadratic::substitute(&f, &Integer::from(&root), &Integer::from(p));
            if near[1].unsigned_abs_ref().divisible_by(p.square()) {
                pending.push((within(root, 1), near, exponent));
            } else {
                classes
                    .extend(lift_root(&f, &root, p, exponent).map(|root| within(root, exponent)));
            }
        }
    }
    classes
}
