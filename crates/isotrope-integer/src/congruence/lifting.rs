//! Two equations at a small prime: residues are lifted digit by digit.

use isotrope_arith::control::checkpoint;
use isotrope_matrix::{Matrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::ExactFrom;

/// No modulus is larger. This and the budget may only grow, for stored certificates rely on them.
const GREATEST_MODULUS: u64 = 1 << 13;

/// The products that may be spent on one prime.
const PRODUCTS: u64 = 1 << 24;

/// The least `e` such that the polynomials `½XᵀHX` have no common zero modulo `pᵉ`, if the budget
/// suffices to find one.
pub(super) fn insoluble_exponent(hessians: &[Symmetric], p: u64) -> Option<u64> {
    if p > GREATEST_MODULUS {
        return None;
    }
    let depth = GREATEST_MODULUS.ilog(p);
    let twice_modulus = Integer::from(2 * p.pow(depth));
    let residues = |h: &Symmetric| h.matrix().map(|x| u64::exact_from(&x.mod_op(&twice_modulus)));
    let size = hessians[0].size();
    let mut tree = Tree {
        hessians: hessians.iter().map(residues).collect(),
        p,
        depth,
        deepest: 0,
        trials_left: PRODUCTS / (size * size) as u64,
    };
    let mut root = vec![0; size];
    root[size - 1] = 1;
    tree.dies_below(&root, 0).then_some(u64::from(tree.deepest) + 1)
}

struct Tree {
    hessians: Vec<Matrix<u64>>,
    p: u64,
    depth: u32,
    /// The most digits of any common zero that was met.
    deepest: u32,
    trials_left: u64,
}

impl Tree {
    /// Whether it is proved that no lift of a zero with so many digits reaches the full depth.
    fn dies_below(&mut self, zero: &[u64], digits: u32) -> bool {
        self.deepest = self.deepest.max(digits);
        if digits == self.depth {
            return false;
        }
        checkpoint();
        let unit = self.p.pow(digits);
        let modulus = unit * self.p;
        let mut lift = zero.to_vec();
        loop {
            if self.trials_left == 0 {
                return false;
            }
            self.trials_left -= 1;
            if self.is_zero(&lift, modulus) && !self.dies_below(&lift, digits + 1) {
                return false;
            }
            let Some(place) = lift[..zero.len() - 1].iter().position(|x| x + unit < modulus) else {
                return true;
            };
            lift[place] += unit;
            lift[..place].copy_from_slice(&zero[..place]);
        }
    }

    fn is_zero(&self, x: &[u64], modulus: u64) -> bool {
        self.hessians.iter().all(|hessian| {
            let pairing = |row: &[u64]| row.iter().zip(x).map(|(a, b)| a * b).sum::<u64>();
            let twice: u64 = hessian.rows().zip(x).map(|(row, x)| pairing(row) * x).sum();
            twice.is_multiple_of(2 * modulus)
        })
    }
}
