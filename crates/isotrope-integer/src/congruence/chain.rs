//! One equation at one prime.
//!
//! A zero modulo p is *smooth* if the gradient is not zero there; it lifts to ℤₚ. If an equation
//! with coprime coefficients has no smooth zero, its zeros modulo p lie in one affine subspace. So
//! the tree of residues is a chain: restrict to that coset, divide by the content, and repeat.

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Place, Prime, Random, is_local_square, lift_root, roots_mod};
use isotrope_matrix::{IntegerMatrix, ModularEchelon, Symmetric};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Mod, Parity, Pow};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::coset::{Coset, moved};
use crate::equation::{Equation, homogeneous};
use crate::restriction::Restriction;

/// Where the chain ends.
pub(crate) enum Chain {
    /// The equation has a smooth zero on this coset, which holds every solution.
    Soluble(Restriction),
    /// There is no solution modulo the prime to this power, and there is one modulo a lower power.
    Insoluble { exponent: u64 },
}

/// Follows the chain. It ends unless the only solutions in ℤₚ are singular points of the quadric.
pub(crate) fn follow(equation: &Equation, prime: &Prime) -> Chain {
    let p = prime.get();
    let mut current =
        Restriction { equation: equation.clone(), coset: Coset::everything(equation.unknowns()) };
    let mut exponent = 1;
    while !has_smooth_zero(current.equation.hessian(), prime) {
        checkpoint();
        let conditions = conditions(current.equation.hessian(), p);
        let Some(step) = Coset::solving_modulo(&conditions, p) else {
            return Chain::Insoluble { exponent };
        };
        let hessian = current.equation.hessian().restrict(&step.homogeneous());
        exponent += valuation(Equation::content_of(&hessian), p);
        current.equation = Equation::from_form(&hessian);
        current.coset = current.coset.narrowed(&step);
    }
    Chain::Soluble(current)
}

/// The exponent of `p` in a nonzero number.
pub(crate) fn valuation(mut n: Natural, p: &Natural) -> u64 {
    n.remove_power_assign(p)
}

/// Linear congruences that every zero satisfies, where none is smooth.
fn conditions(hessian: &Symmetric, p: &Natural) -> IntegerMatrix {
    let matrix = hessian.matrix();
    let n = hessian.size() - 1;
    if *p != 2u32 {
        return matrix.clone();
    }
    if matrix.entries().iter().any(|entry| entry.odd()) {
        return matrix.select_rows(0..n);
    }
    // Modulo 2 the polynomial is a sum of squares, and so a linear function.
    IntegerMatrix::from_fn(1, n + 1, |_, j| &matrix[(j, j)] >> 1u32)
}

fn has_smooth_zero(hessian: &Symmetric, prime: &Prime) -> bool {
    let p = prime.get();
    if *p == 2u32 {
        return has_smooth_zero_modulo_two(hessian);
    }
    let echelon = ModularEchelon::new(hessian.size(), hessian.matrix().rows(), p)
        .expect("a prime has no proper divisor");
    if echelon.rank() != 2 {
        return echelon.rank() > 2;
    }
    // Two hyperplanes, which are either conjugate or both defined over the field.
    let minor = hessian.select(&echelon.pivots()).matrix().determinant();
    is_local_square(&-minor, &Place::Finite(prime.clone()))
}

/// `1 + F` times a partial derivative is a cubic function. If it is not zero on all of 𝔽₂ⁿ, it is
/// not zero at some point with at most three ones.
fn has_smooth_zero_modulo_two(hessian: &Symmetric) -> bool {
    let n = hessian.size() - 1;
    let odd = hessian.matrix().map(|entry| entry.odd());
    let squares: Vec<bool> = (0..=n).map(|i| (&hessian[(i, i)] >> 1u32).odd()).collect();
    // Coordinate n is the homogenising 1, and a repeated index stands for a point with fewer ones.
    let is_smooth_zero = |indices: [usize; 3]| {
        let mut ones = Vec::from(indices);
        ones.push(n);
        ones.dedup();
        let mut value = false;
        for (place, &i) in ones.iter().enumerate() {
            value ^= ones[..place].iter().fold(squares[i], |sum, &j| sum ^ odd[(i, j)]);
        }
        !value && (0..n).any(|i| ones.iter().fold(false, |sum, &j| sum ^ odd[(i, j)]))
    };
    (0..=n).any(|i| {
        checkpoint();
        (i..=n).any(|j| (j..=n).any(|k| is_smooth_zero([i, j, k])))
    })
}

/// The solutions of an equation in ℤₚ, to draw from.
pub(crate) struct LocalSolutions {
    prime: Prime,
    smooth: Restriction,
}

impl LocalSolutions {
    /// `None` if there is none. The chain must end.
    pub(crate) fn new(equation: &Equation, prime: &Prime) -> Option<Self> {
        match follow(equation, prime) {
            Chain::Soluble(smooth) => Some(Self { prime: prime.clone(), smooth }),
            Chain::Insoluble { .. } => None,
        }
    }

    pub(crate) fn prime(&self) -> &Natural {
        self.prime.get()
    }

    /// A random solution modulo the prime to a positive power: a simple root on a random line.
    pub(crate) fn draw(&self, precision: u64, random: &mut Random) -> Vec<Integer> {
        let p = self.prime();
        let modulus = Integer::from(p.pow(precision));
        let hessian = self.smooth.equation.hessian();
        let mut random_vector = || -> Vec<Integer> {
            let bits = modulus.significant_bits() + 4;
            (0..self.smooth.unknowns()).map(|_| random.integer(bits)).collect()
        };
        loop {
            checkpoint();
            let start = homogeneous(&random_vector());
            let mut direction = random_vector();
            direction.push(Integer::ZERO);
            let on_line = [
                hessian.value(&start) >> 1u32,
                hessian.pairing(&start, &direction),
                hessian.value(&direction) >> 1u32,
            ];
            if on_line[1..].iter().all(|c| c.unsigned_abs_ref().divisible_by(p)) {
                continue;
            }
            let roots = roots_mod(&on_line, p);
            if let Some(t) = roots.iter().find_map(|root| lift_root(&on_line, root, p, precision)) {
                let mut zero = moved(&start, &Integer::from(t), &direction);
                zero.pop();
                let point = self.smooth.coset.point(&zero);
                return point.into_iter().map(|x| x.mod_op(&modulus)).collect();
            }
        }
    }
}
