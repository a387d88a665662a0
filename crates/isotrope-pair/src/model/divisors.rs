//! Single steps of minimisation, at divisors that a caller has run into.

use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::{IntegerMatrix, ModularEchelon, Moduli, ProperDivisor, Symmetric};
use isotrope_poly::binary_form;
use malachite::Natural;

use super::Model;

impl Model {
    /// Minimises at the primes that `factorizer` finds in `number`, and at the rest whole. True if
    /// anything was gained. The forms must have no common kernel.
    pub fn minimize_at_divisors(&mut self, factorizer: &Factorizer, number: &Natural) -> bool {
        self.change(|span| span.minimize_at_each(factorizer.factor(number).parts()))
    }

    /// If modulo a divisor of `modulus` some member has rank 1 or 2, that divisor is
    /// in the determinant of every conic. Passes to the member's kernel, where it can be divided;
    /// from nine variables on the discriminant shrinks too. True if it was so.
    pub fn minimize_member(&mut self, modulus: &Natural, random: &mut Random) -> bool {
        let found = Moduli::new([modulus.clone()])
            .find_map(|modulus, _| self.kernel_of_low_member(modulus, random));
        let Some(lattice) = found else { return false };
        self.change(|span| {
            span.descend(lattice);
            true
        })
    }

    /// The minors of size `d` are binary forms in the weights `(a, b)`. Where they all vanish,
    /// `(bᵈ, abᵈ⁻¹, …, aᵈ)` is in the kernel of their coefficients.
    fn kernel_of_low_member(
        &self,
        modulus: &Natural,
        random: &mut Random,
    ) -> Result<Option<IntegerMatrix>, ProperDivisor> {
        const MINORS: usize = 16;
        let (n, [first, second]) = (self.size(), self.forms());
        for d in 2..=3 {
            let minor = |_| {
                let [left, right] = [(d, n), (n, d)]
                    .map(|(h, w)| IntegerMatrix::from_fn(h, w, |_, _| random.within(3).into()));
                let [a, b] = [first, second].map(|form| &(&left * form.matrix()) * &right);
                binary_form::homogenize(a.pencil_determinant(&b), d)
            };
            let minors = IntegerMatrix::stack(d + 1, (0..MINORS).map(minor));
            let kernel = ModularEchelon::new(d + 1, minors.rows(), modulus)?.kernel();
            let Some(powers) = kernel.rows().next() else { continue };
            let at = if powers[d] == 0 { 1 } else { d };
            let member = Symmetric::combine(&powers[at], first, &powers[at - 1], second);
            let echelon = ModularEchelon::new(n, member.matrix().rows(), modulus)?;
            if (1..d).contains(&echelon.rank()) {
                return Ok(Some(echelon.kernel_lattice()));
            }
        }
        Ok(None)
    }
}
