//! From A(z) = N to equations with the right side ±1, where A has no zero.
//!
//! If p divides N, then z lies on a line modulo p along which A vanishes, or is a multiple of p. On
//! that sublattice p divides A, and cancels.

use isotrope_arith::control::checkpoint;
use isotrope_arith::{lift_root, roots_mod};
use malachite::base::num::arithmetic::traits::{CoprimeWith, DivisibleBy, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::branches::Class;
use super::centre::Centred;
use super::form::{Basis, Form};
use super::frame::Point;

/// An equation in which N is coprime to the discriminant and to the first coefficient.
pub(super) struct Sublattices {
    pub(super) equation: Centred,
    primes: Vec<Unramified>,
}

/// A prime of N.
struct Unramified {
    p: Natural,
    exponent: u64,
    /// The roots of A(x, 1) modulo its power in N: two, or none.
    roots: Vec<Natural>,
}

/// A sublattice on which A is |N| times a form of the same discriminant.
pub(super) struct Sublattice {
    pub(super) basis: Basis,
    /// That form times the sign of N, reduced. It is to take the value 1.
    pub(super) form: Form,
}

impl Sublattices {
    /// Returns `None` if a prime that divides the discriminant leaves no solution.
    pub(super) fn new(mut equation: Centred, powers: Vec<(Natural, u64)>) -> Option<Self> {
        for (p, _) in &powers {
            equation = descend_while_ramified(equation, p)?;
        }
        let reduced = equation.form.clone().reduce();
        let equation = with_coprime_start(equation.on(&reduced));
        let Form { a, b, c } = equation.form.clone();
        let f = [c, b, a];
        let mut primes = Vec::new();
        for (p, _) in powers {
            let (_, exponent) = equation.value.unsigned_abs_ref().remove_power(&p);
            let mut roots = if exponent > 0 { roots_mod(&f, &p) } else { Vec::new() };
            if exponent > 1 {
                roots = roots.iter().filter_map(|root| lift_root(&f, root, &p, exponent)).collect();
            }
            primes.push(Unramified { p, exponent, roots });
        }
        Some(Self { equation, primes })
    }

    pub(super) fn counts(&self) -> Vec<u64> {
        let count = |prime: &Unramified| match prime.roots.len() {
            2 => prime.exponent + 1,
            _ => u64::from(prime.exponent.is_multiple_of(2)),
        };
        self.primes.iter().map(count).collect()
    }

    /// Over ℤₚ the form is a product of two linear ones, or has no zero. A choice says how often p
    /// divides the first of the two, and so how often it divides z.
    pub(super) fn get(&self, choices: &[u64]) -> Sublattice {
        let mut scale = Natural::ONE;
        let mut slope = Class::EVERYTHING;
        for (Unramified { p, exponent, roots }, &first) in self.primes.iter().zip(choices) {
            let [one_root, other_root] = &roots[..] else {
                scale *= p.pow(exponent / 2);
                continue;
            };
            let second = exponent - first;
            scale *= p.pow(first.min(second));
            let modulus = p.pow(first.abs_diff(second));
            let root = if first > second { one_root } else { other_root };
            slope = slope.meet(&Class { residue: root % &modulus, modulus });
        }
        let Centred { form, value, .. } = &self.equation;
        // The basis is shortest for A when ax² and cy² are about equal.
        let skew = form.c.significant_bits().saturating_sub(form.a.significant_bits());
        let basis = short_basis(&slope, slope.modulus.significant_bits() / 2 + skew / 4);
        let mut form = form.on(&basis).divided(&slope.modulus);
        if *value < 0 {
            form = Form { a: -form.a, b: -form.b, c: -form.c };
        }
        let Basis(vectors) = basis.compose(&form.reduce());
        let scale = Integer::from(scale);
        Sublattice { basis: Basis(vectors.map(|v| v.map(|x| x * &scale))), form }
    }

    /// The solutions in a branch of an ellipse. A reduced definite form can take the value 1 only at
    /// a vector with entries 0 and ±1.
    pub(super) fn points_of_ellipse(&self, choices: &[u64]) -> Vec<Point> {
        let Sublattice { basis, form } = self.get(choices);
        let shortest = [[1, 0], [0, 1], [1, 1], [1, -1]].map(|w| w.map(Integer::from));
        let units = shortest.iter().filter(|w| form.value(w) == 1);
        units.flat_map(|w| self.equation.opposite_points(&basis.apply(w))).collect()
    }
}

/// While p divides both N and the discriminant, A has one zero modulo p, so nothing is chosen.
fn descend_while_ramified(mut equation: Centred, p: &Natural) -> Option<Centred> {
    let divides = |n: &Integer| n.unsigned_abs_ref().divisible_by(p);
    while divides(&equation.value) && divides(&equation.form.discriminant()) {
        checkpoint();
        let Form { a, b, c } = equation.form.clone();
        let basis = if divides(&a) {
            [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::from(p)]]
        } else {
            let root = roots_mod(&[c, b, a], p).pop()?;
            [[Integer::from(p), Integer::ZERO], [Integer::from(root), Integer::ONE]]
        };
        equation = equation.on_sublattice(&Basis(basis))?;
    }
    Some(equation)
}

/// The equation in a basis whose first vector has a value coprime to N. A primitive form vanishes on
/// at most two of the p + 1 lines modulo p, so a short vector serves.
fn with_coprime_start(equation: Centred) -> Centred {
    let vectors = (1i64..).flat_map(|sum| (0..=sum).map(move |y| [sum - y, y].map(Integer::from)));
    let n = equation.value.unsigned_abs_ref();
    let first = vectors
        .inspect(|_| checkpoint())
        .find(|v| equation.form.value(v).unsigned_abs_ref().coprime_with(n))
        .expect("the vectors do not end");
    equation.on(&Basis::starting_with(&first))
}

/// A basis of the lattice x ≡ residue·y, by Euclid's algorithm, stopped once x is down to `bits`.
///
/// As in Lehmer's method, the quotients come from the leading words. A wrong one does no harm, since
/// any gives a basis.
fn short_basis(slope: &Class, bits: u64) -> Basis {
    let mut basis = Basis([
        [Integer::from(&slope.modulus), Integer::ZERO],
        [Integer::from(&slope.residue), Integer::ONE],
    ]);
    loop {
        let [long, short] = basis.0.each_ref().map(|v| v[0].unsigned_abs_ref());
        if short.significant_bits() <= bits {
            return basis;
        }
        checkpoint();
        let shift = long.significant_bits().saturating_sub(62);
        let [mut x, mut y] = [long, short].map(|n| i64::exact_from(&(n >> shift)));
        // Below half a word, the bits that were cut off would outweigh the remainders.
        let floor = 1 << bits.saturating_sub(shift).max(if shift > 0 { 33 } else { 0 });
        let steps = if y >= floor {
            let [mut u, mut v] = [[1, 0], [0, 1]];
            while y >= floor {
                let quotient = x / y;
                (x, y) = (y, x % y);
                (u, v) = (v, [u[0] - quotient * v[0], u[1] - quotient * v[1]]);
            }
            [u, v].map(|w| w.map(Integer::from))
        } else {
            [[Integer::ZERO, Integer::ONE], [Integer::ONE, -Integer::from(long / short)]]
        };
        let Basis(vectors) = basis.compose(&Basis(steps));
        basis = Basis(vectors.map(|v| if v[0] < 0 { v.map(|x| -x) } else { v }));
        if basis.0[0][0] < basis.0[1][0] {
            basis.0.swap(0, 1);
        }
    }
}
