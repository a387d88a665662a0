//! The p-adic discs of parameters on which the forms of a family are split.
//!
//! Away from the roots of the determinant, being split depends only on the parameter modulo `p`,
//! or modulo 8. Near a root, every class of determinants occurs. So the search samples a disc, and
//! then descends into the smaller discs that hold roots.

use std::collections::VecDeque;

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Prime, Random, roots_mod};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

use super::local_tests::LocalTests;
use super::{Family, binary_form};

/// The samples of one disc. At 2 they meet each class modulo 8 about four times.
const SAMPLES: usize = 32;

/// The discs that are sampled. Each of seven roots is followed to a depth of some 25 digits.
const DISCS: usize = 200;

/// A disc is taken if this many samples in a row pass.
const CONFIRMATIONS: usize = 6;

/// The most digits by which a disc around a passing sample is made smaller.
const REFINEMENTS: usize = 6;

/// The parameters `centre + z·step`, for p-adic integers `z`.
struct Disc {
    centre: Vec<Integer>,
    step: Vec<Integer>,
}

impl Disc {
    /// The disc around the parameter `z` that is smaller by `factor`.
    fn around(&self, z: &Integer, factor: &Integer) -> Self {
        let centre = vector::combine(&Integer::ONE, &self.centre, z, &self.step);
        Self { centre, step: self.step.iter().map(|c| c * factor).collect() }
    }
}

impl Family {
    /// For a family with two parameters: a reduced basis of a lattice of them, of index a power of
    /// `prime`, most of whose forms are split there. `None` if no split form was found.
    pub(crate) fn split_disc(&self, prime: &Prime, random: &mut Random) -> Option<IntegerMatrix> {
        let (p, tests) =
            (Integer::from(prime.get()), LocalTests::new(self, std::slice::from_ref(prime)));
        let mut sample = |disc: &Disc| {
            let point =
                disc.around(&random.natural(p.significant_bits() + 8).into(), &Integer::ONE);
            let parameters = [&point.centre[0], &point.centre[1]];
            let minors =
                tests.minors(parameters, &binary_form::value(&self.determinant, parameters));
            minors.is_some_and(|minors| tests.pass_at_primes(&minors)).then_some(point)
        };
        let finite = Disc { centre: vector::unit(2, 0), step: vector::unit(2, 1) };
        let at_infinity = Disc { centre: vector::unit(2, 1), step: vec![p.clone(), 0.into()] };
        let mut pending = VecDeque::from([finite, at_infinity]);
        for _ in 0..DISCS {
            checkpoint();
            let disc = pending.pop_front()?;
            if let Some(mut found) = (0..SAMPLES).find_map(|_| sample(&disc)) {
                for _ in 0..REFINEMENTS {
                    if (0..CONFIRMATIONS).all(|_| sample(&found).is_some()) {
                        break;
                    }
                    found = found.around(&0.into(), &p);
                }
                let mut basis = IntegerMatrix::stack(2, [found.centre, found.step]);
                basis.shorten_rows(&[0, 0]);
                return Some(basis);
            }
            let on_disc = binary_form::substituted(&self.determinant, [&disc.centre, &disc.step]);
            let roots = roots_mod(&vector::primitive(on_disc), prime.get());
            pending.extend(roots.into_iter().map(|root| disc.around(&root.into(), &p)));
        }
        None
    }
}
