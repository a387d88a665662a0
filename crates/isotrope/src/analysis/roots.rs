//! The real roots of a pencil's determinant, as numbers that can be shown.

use isotrope_real::RealRoot;
use malachite::base::num::arithmetic::traits::Abs;

use crate::Rational;

/// A root's error is this many bits smaller than the root, and than the gaps beside it.
const MARGIN_BITS: u64 = 34;

/// A real root of Δ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    approximation: Rational,
    is_exact: bool,
    interval: [Rational; 2],
    multiplicity: usize,
}

impl Root {
    /// A number that, rounded to the places asked for, is off by less than a unit in the last. It
    /// also gives ten significant digits of the root, and of its distance from each neighbour.
    pub fn approximation(&self) -> &Rational {
        &self.approximation
    }

    /// The root, if it is rational.
    pub fn exact(&self) -> Option<&Rational> {
        self.is_exact.then_some(&self.approximation)
    }

    /// The ends of a closed interval that holds this root and no other.
    pub fn interval(&self) -> &[Rational; 2] {
        &self.interval
    }

    /// The multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

/// The ascending `roots`, each in an interval of width at most `2^-bits`.
pub(super) fn approximate(roots: &[RealRoot], mut bits: u64) -> Vec<Root> {
    let mut roots = roots.to_vec();
    let mut found = Vec::new();
    for root in &mut roots {
        root.refine(bits);
        let (low, high) = root.interval();
        let exact = root.to_rational();
        found.push(Root {
            is_exact: exact.is_some(),
            approximation: exact.unwrap_or_else(|| middle(root)),
            interval: [low.clone(), high.clone()],
            multiplicity: root.multiplicity(),
        });
    }
    while !(0..roots.len()).all(|k| found[k].is_exact || is_sharp(&roots[k], k, &found)) {
        bits *= 2;
        for (root, shown) in roots.iter_mut().zip(&mut found).filter(|(_, shown)| !shown.is_exact) {
            root.refine(bits);
            shown.approximation = middle(root);
        }
    }
    found
}

fn middle(root: &RealRoot) -> Rational {
    let (low, high) = root.interval();
    (low + high) >> 1
}

/// Whether the interval of root `k` is narrow beside its distances from 0 and from its neighbours.
fn is_sharp(root: &RealRoot, k: usize, found: &[Root]) -> bool {
    let (low, high) = root.interval();
    let margin = (high - low) << MARGIN_BITS;
    let here = &found[k].approximation;
    let mut neighbours = found[k.saturating_sub(1)..k].iter().chain(found.get(k + 1));
    here.abs() >= margin && neighbours.all(|other| (&other.approximation - here).abs() >= margin)
}
