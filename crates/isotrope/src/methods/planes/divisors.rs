//! What to factor. A number that divides every determinant of one family may be bad luck, and then
//! another family is cheaper. One that comes back belongs to the pair, and deserves real effort.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Effort, Factorizer};
use isotrope_quadric::{Blocked, Solver};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, Gcd};
use malachite::base::num::factorization::traits::ExpressAsPower;
use malachite::base::num::logic::traits::SignificantBits;

pub(super) struct Divisors<'a> {
    /// Knows the primes found so far, and makes little effort.
    quick: Solver,
    thorough: &'a Factorizer,
    /// The length up to which any divisor gets the whole effort, and a recurring one.
    longest: [u64; 2],
    met: Vec<Natural>,
    /// Those that resisted the caller's whole effort.
    resistant: Vec<Natural>,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(solver: &'a Solver) -> Self {
        Self {
            quick: solver.clone().effort(Effort::Quick),
            thorough: solver.factorizer(),
            longest: [0; 2],
            met: Vec::new(),
            resistant: Vec::new(),
        }
    }

    pub(super) fn factorizer(&self) -> &Factorizer {
        self.quick.factorizer()
    }

    /// Does the work with little effort, and again for as long as what blocks it teaches a factor.
    pub(super) fn learning<T>(
        &mut self,
        mut work: impl FnMut(&Solver) -> Result<T, Blocked>,
    ) -> Result<T, Blocked> {
        loop {
            match work(&self.quick) {
                Err(Blocked::Unfactored(number)) if self.learn(&number) => {}
                outcome => return outcome,
            }
        }
    }

    /// Sets the lengths up to which any divisor gets the whole effort, and a recurring one.
    pub(super) fn limit(&mut self, bits: [u64; 2]) {
        self.longest = bits;
    }

    /// Takes note of a number that the quick factorizer left. True if it has learnt a factor.
    pub(super) fn learn(&mut self, number: &Natural) -> bool {
        let recurring = match root(number.clone()) {
            short if short.significant_bits() <= self.longest[0] => Some(short),
            _ => self.met.iter().map(|earlier| earlier.gcd(number)).max(),
        };
        if !self.met.contains(number) {
            self.met.push(number.clone());
        }
        let Some(root) = recurring.filter(|common| *common > 1).map(root) else { return false };
        if root.significant_bits() > self.longest[1] || self.has_resisted(&root) {
            return false;
        }
        stage("factoring", 0, root.significant_bits());
        let factors = self.thorough.factor(&root);
        checkpoint();
        if !factors.is_complete() {
            self.resistant.push(factors.cofactor().clone());
        }
        self.quick = self.quick.clone().primes(factors.parts().cloned());
        factors.is_complete()
    }

    fn has_resisted(&self, number: &Natural) -> bool {
        self.resistant.iter().any(|hard| !hard.coprime_with(number))
    }
}

/// The number, or its root if it is a perfect power.
fn root(number: Natural) -> Natural {
    number.express_as_power().map_or(number, |(root, _)| root)
}
