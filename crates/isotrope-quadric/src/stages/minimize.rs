//! Minimisation: changes of lattice that take a divisor out of the discriminant.
//!
//! If the forms vanish modulo `N` on a sublattice of index `N^c`, they can be divided by `N` there,
//! which multiplies a determinant by `N^(2c − n)`.

use isotrope_arith::{Random, sqrt_mod};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::ExpressAsPower;
use malachite::base::polynomial::Polynomial;
use malachite::{Integer, Natural};

use super::Model;
use super::modular::{Divisor, Echelon};
use crate::Solver;

impl Model {
    /// Minimises at the primes that `solver` finds quickly in `number`, and at the rest whole.
    /// True if anything was gained. The forms must have no common kernel.
    pub fn minimize_at_divisors(&mut self, solver: &Solver, number: &Natural) -> bool {
        let factors = solver.quick_factorizer().factor(number);
        let primes = factors.primes().iter().map(|(prime, _)| prime.get());
        primes
            .chain([factors.cofactor()])
            .fold(false, |gained, modulus| self.minimize_at(modulus) | gained)
    }

    /// Gains what linear algebra can at `modulus` and at any divisor that shows itself. Then the
    /// forms have rank at least `n/2` there, and no kernel vector has values divisible by its square.
    pub(super) fn minimize_at(&mut self, modulus: &Natural) -> bool {
        let (mut pending, mut gained) = (vec![modulus.clone()], false);
        while let Some(modulus) = pending.pop() {
            if modulus < 2 {
                continue;
            }
            match self.gainful_lattice(&modulus) {
                Ok(Some(lattice)) => {
                    self.descend(lattice);
                    gained = true;
                    // Squaring strips a high power in logarithmically many steps.
                    pending.extend([modulus.clone(), modulus.square()]);
                }
                Ok(None) => pending.extend(modulus.express_as_power().map(|(root, _)| root)),
                Err(Divisor(divisor)) => split_modulus(&mut pending, modulus, divisor),
            }
        }
        if gained {
            self.cancel_content();
        }
        gained
    }

    fn gainful_lattice(&self, modulus: &Natural) -> Result<Option<IntegerMatrix>, Divisor> {
        let n = self.size();
        let outer = stacked(self.forms(), modulus)?;
        if 2 * outer.rank() < n {
            return Ok(Some(outer.kernel_lattice()));
        }
        if outer.rank() == n {
            return Ok(None);
        }
        // On the kernel the forms are multiples of N. A kernel vector v of the quotients has
        // values divisible by N², so the forms stay integral when v/N is adjoined.
        let (kernel, divisor) = (outer.kernel(), Integer::from(modulus));
        let quotients: Vec<Symmetric> = self
            .forms()
            .iter()
            .filter_map(|form| form.restrict(&kernel).divided(&divisor))
            .collect();
        let adjoined = &stacked(&quotients, modulus)?.kernel() * &kernel;
        if adjoined.height() == 0 {
            return Ok(None);
        }
        Ok(Some(Echelon::new(n, adjoined.rows(), modulus)?.row_lattice()))
    }

    /// For a pencil: if modulo a divisor of `modulus` some member has rank 1 or 2, that divisor is
    /// in the determinant of every conic. Passes to the member's kernel, where it can be divided;
    /// from nine variables on the discriminant shrinks too. True if it was so.
    pub fn minimize_member(&mut self, modulus: &Natural, random: &mut Random) -> bool {
        let mut pending = vec![modulus.clone()];
        while let Some(modulus) = pending.pop().filter(|modulus| *modulus > 1) {
            match self.kernel_of_low_member(&modulus, random) {
                Ok(Some(lattice)) => {
                    self.descend(lattice);
                    return true;
                }
                Ok(None) => {}
                Err(Divisor(divisor)) => split_modulus(&mut pending, modulus, divisor),
            }
        }
        false
    }

    /// The minors of size `d` are binary forms in the weights `(a, b)`. Where they all vanish,
    /// `(bᵈ, abᵈ⁻¹, …, aᵈ)` is in the kernel of their coefficients.
    fn kernel_of_low_member(
        &self,
        modulus: &Natural,
        random: &mut Random,
    ) -> Result<Option<IntegerMatrix>, Divisor> {
        const MINORS: usize = 16;
        let (n, [first, second]) = (self.size(), self.forms()) else { return Ok(None) };
        for d in 2..=3 {
            let minor = |_| {
                let [left, right] = [(d, n), (n, d)]
                    .map(|(h, w)| IntegerMatrix::from_fn(h, w, |_, _| random.within(3).into()));
                let [a, b] = [first, second].map(|form| &(&left * form.matrix()) * &right);
                let mut coefficients = a.pencil_determinant(&b).into_coefficients_asc();
                coefficients.resize(d + 1, Integer::ZERO);
                coefficients
            };
            let minors = IntegerMatrix::stack(d + 1, (0..MINORS).map(minor));
            let kernel = Echelon::new(d + 1, minors.rows(), modulus)?.kernel();
            let Some(powers) = kernel.rows().next() else { continue };
            let at = if powers[d] == 0 { 1 } else { d };
            let member = Symmetric::combine(&powers[at], first, &powers[at - 1], second);
            let echelon = Echelon::new(n, member.matrix().rows(), modulus)?;
            if (1..d).contains(&echelon.rank()) {
                return Ok(Some(echelon.kernel_lattice()));
            }
        }
        Ok(None)
    }

    /// For one form of rank 2 modulo the prime `p`: if it is a product of two linear forms there,
    /// passes to the lattice of index `p` where one of them vanishes. True if it was so.
    pub(super) fn split(&mut self, p: &Natural) -> bool {
        let (form, n, prime) = (self.form(), self.size(), Integer::from(p));
        let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
        let discriminant =
            |(i, j)| (i, j, (&form[(i, j)]).square() - &form[(i, i)] * &form[(j, j)]);
        let Some((i, j, discriminant)) =
            pairs.map(discriminant).find(|(_, _, d)| !d.divisible_by(&prime))
        else {
            return false;
        };
        let mut zero = vec![Integer::ZERO; n];
        if (&form[(i, i)]).divisible_by(&prime) {
            zero[i] = Integer::ONE;
        } else if let Some(root) = sqrt_mod(&discriminant, p) {
            (zero[i], zero[j]) = (Integer::from(root) - &form[(i, j)], form[(i, i)].clone());
        } else {
            return false;
        }
        let tangent = form.matrix().apply(&zero);
        Echelon::new(n, [&tangent[..]], p).map(|line| self.descend(line.kernel_lattice())).is_ok()
    }

    /// Gives a quaternary form with a p-adic zero a rank of at least 3 modulo the prime `p`.
    pub(crate) fn raise_quaternary_rank(&mut self, p: &Natural) {
        self.minimize_at(p);
        // What is left is f ⊕ p·g, and f or g splits. The kernel lattice exchanges them.
        if let Ok(echelon) = stacked(self.forms(), p)
            && echelon.rank() == 2
            && !self.split(p)
        {
            self.descend(echelon.kernel_lattice());
            self.split(p);
        }
    }
}

fn stacked(forms: &[Symmetric], modulus: &Natural) -> Result<Echelon, Divisor> {
    Echelon::new(forms[0].size(), forms.iter().flat_map(|form| form.matrix().rows()), modulus)
}

fn split_modulus(pending: &mut Vec<Natural>, modulus: Natural, divisor: Natural) {
    for part in [modulus / &divisor, divisor] {
        if !pending.contains(&part) {
            pending.push(part);
        }
    }
}
