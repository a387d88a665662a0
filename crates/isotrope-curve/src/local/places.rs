//! A finite set of places, and the rational square classes that are units outside it.

use isotrope_arith::square_class::{Class, clash, class_of};
use isotrope_arith::{Place, Prime};
use isotrope_real::fraction;
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::linear::{Bits, chosen};

/// ℝ, and then some primes. A *unit* is a product of −1 and those primes, and its square class is
/// the vector of its exponents: one bit for each place.
#[derive(Clone, Debug)]
pub(crate) struct Places {
    completions: Vec<Place>,
    /// −1 and the primes.
    generators: Vec<Integer>,
    /// For each place and each bit of a local class, the generators that have the symbol −1 with it.
    duals: Vec<[Bits; 3]>,
}

impl Places {
    /// `None` if there are more places than a class has bits.
    pub(crate) fn new(primes: &[Prime]) -> Option<Self> {
        if primes.len() + 1 >= Bits::BITS as usize {
            return None;
        }
        let mut completions = vec![Place::Real];
        completions.extend(primes.iter().cloned().map(Place::Finite));
        let mut generators = vec![Integer::NEGATIVE_ONE];
        generators.extend(primes.iter().map(|p| Integer::from(p.get())));
        let dual = |place: &Place| {
            let mut masks = [0; 3];
            for (j, generator) in generators.iter().enumerate() {
                let class = class_of(generator, place);
                for (bit, mask) in masks.iter_mut().enumerate() {
                    *mask |= Bits::from(clash(class, 1 << bit, place)) << j;
                }
            }
            masks
        };
        let duals = completions.iter().map(dual).collect();
        Some(Self { completions, generators, duals })
    }

    pub(crate) fn completions(&self) -> &[Place] {
        &self.completions
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = &Natural> {
        self.generators[1..].iter().map(Integer::unsigned_abs_ref)
    }

    /// The linear form on units that is their Hilbert symbol with `class` at the place `index`.
    pub(crate) fn symbols(&self, index: usize, class: Class) -> Bits {
        chosen(&self.duals[index], class.into()).fold(0, |sum, mask| sum ^ mask)
    }

    /// The product of the symbols with one class at each place, as a linear form on units.
    pub(crate) fn product_of_symbols(&self, classes: &[Class]) -> Bits {
        classes.iter().enumerate().fold(0, |sum, (index, &class)| sum ^ self.symbols(index, class))
    }

    /// The squarefree number in a class.
    pub(crate) fn number(&self, class: Bits) -> Integer {
        chosen(&self.generators, class).product()
    }

    /// The class of `n`, if it is a unit.
    pub(crate) fn class_of_unit(&self, n: &Integer) -> Option<Bits> {
        if *n == 0 {
            return None;
        }
        let (class, rest) = self.take_apart(n);
        if rest == Natural::ONE { Some(class) } else { None }
    }

    /// The class of a number that is known to be a unit times a nonzero square.
    pub(crate) fn class(&self, x: &Rational) -> Bits {
        fraction(x).iter().fold(0, |class, part| class ^ self.take_apart(part).0)
    }

    /// The class of the unit part of `n ≠ 0`, and the rest.
    fn take_apart(&self, n: &Integer) -> (Bits, Natural) {
        let mut class = Bits::from(*n < 0);
        let mut rest = n.unsigned_abs_ref().clone();
        for (index, p) in self.primes().enumerate() {
            if rest == Natural::ONE {
                break;
            }
            let valuation = rest.remove_power_assign(p);
            class |= Bits::from(valuation % 2) << (index + 1);
        }
        (class, rest)
    }
}
