//! Deciding one form by Hasse and Minkowski, and finding its zero.

use isotrope_arith::control::stage;
use isotrope_arith::{Control, Place, Random};
use isotrope_matrix::{FormSpan, Symmetric, vector};
use isotrope_search::BoxSearch;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, GcdAssign, Square};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::conic::{Conic, soluble_section};
use crate::minimize::{minimize_at_divisors, raise_quaternary_rank};
use crate::solver::primes_of_twice;
use crate::{Form, LocalInvariants, Obstruction, Outcome, Solver};

/// Beyond this length factoring takes tens of milliseconds, and costs more than looking for ways
/// around it (benchmark `one_form`).
const HARD_BITS: u64 = 160;

impl Solver {
    /// Finds a zero of `form`, with coprime coordinates and the first nonzero one positive.
    ///
    /// Unless it is cancelled, only a form in three or four variables can be undecided. From four
    /// on, the method draws conics until one has a prime determinant; that it ends is heuristic.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// let form = Form::diagonal([1_000_003, 999_983, 777_767, 555_557, -1_234_577])?;
    /// assert_eq!(form.value_at_integers(&Solver::new().zero(&form).found().unwrap()), 0);
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    ///
    /// # Cost
    /// In three variables, factoring the determinant. From four on, the search for one prime of
    /// `3b` bits, for entries of `b` bits and any number of variables; in four, also factoring the
    /// gcd of the 3×3 minors.
    pub fn zero(&self, form: &Form) -> Outcome<Vec<Integer>> {
        self.zero_of(form.gram())
    }

    /// As [`zero`](Self::zero), for an integer matrix. One of size 0 counts as definite.
    pub fn zero_of(&self, gram: &Symmetric) -> Outcome<Vec<Integer>> {
        self.controlled_outcome(|solver| solver.find_zero(gram)).map(|zero| {
            let zero = vector::primitive(zero);
            assert!(!vector::is_zero(&zero) && gram.value(&zero) == 0, "a zero failed its check");
            zero
        })
    }

    fn find_zero(&self, gram: &Symmetric) -> Outcome<Vec<Integer>> {
        let n = gram.size();
        if let Some(i) = (0..n).find(|&i| gram[(i, i)] == 0) {
            return Outcome::Found(vector::unit(n, i));
        }
        match n {
            0 | 1 => Outcome::Impossible(Obstruction::Definite),
            2 => binary_zero(gram),
            _ => match (n > 3).then(|| BoxSearch::new(&[gram]).brief()).flatten() {
                Some(zero) => Outcome::Found(zero),
                None => self.conic(gram).map(|conic| conic.shortest_zero()),
            },
        }
    }

    /// A plane section with a rational point, for a form in three or more variables.
    pub(crate) fn conic(&self, gram: &Symmetric) -> Outcome<Conic> {
        let random = &mut Random::new(self.seed);
        if gram.size() > 4 {
            return soluble_section(gram, random)
                .map_or(Outcome::Impossible(Obstruction::Definite), Outcome::Found);
        }
        let mut local = LocalInvariants::new(gram);
        if local.is_singular() {
            return Outcome::Found(Conic::through(gram, gram.matrix().kernel().row(0)));
        }
        if !local.is_isotropic(&Place::Real) {
            return Outcome::Impossible(Obstruction::Definite);
        }
        let mut number = critical_number(gram, &local);
        let (solver, mut simplified) = (self.knowing_entries(gram), None);
        if number.significant_bits() > HARD_BITS {
            if let Some(zero) =
                BoxSearch::new(&[gram]).brief().or_else(|| gram.lll().zero().map(<[_]>::to_vec))
            {
                return Outcome::Found(Conic::through(gram, &zero));
            }
            // A similar form fails at the same primes, and may have lost the hard ones.
            let model = simplified.insert(FormSpan::of_form(gram.clone()));
            minimize_at_divisors(model, &solver, &number);
            local = LocalInvariants::new(model.form());
            number = critical_number(model.form(), &local);
        }
        // A cancellation is left for the factoring to notice, since that reports its cofactor.
        _ = Control::current().run(|| stage("factoring", gram.size(), number.significant_bits()));
        let primes = match primes_of_twice(&solver.factorizer, &number) {
            Ok(primes) => primes,
            Err(unfactored) => return Outcome::Undecided(unfactored),
        };
        let bad = primes.iter().filter(|&p| !local.is_isotropic(&Place::Finite(p.clone())));
        let bad: Vec<Natural> = bad.map(|p| p.get().clone()).collect();
        if !bad.is_empty() {
            return Outcome::Impossible(Obstruction::Local { primes: bad });
        }
        let mut model = simplified.unwrap_or_else(|| FormSpan::of_form(gram.clone()));
        let primes = primes.iter().rev().map(|p| p.get());
        let conic = if gram.size() == 3 {
            Conic::solve(model, primes)
        } else {
            primes.for_each(|p| raise_quaternary_rank(&mut model, p));
            soluble_section(model.form(), random).map(|conic| conic.embed(model.basis()))
        };
        Outcome::Found(conic.expect("a form with zeros at every place has a rational one"))
    }

    /// Adds the diagonal entries to the hints: for a diagonal form they split the determinant.
    pub(crate) fn knowing_entries(&self, gram: &Symmetric) -> Self {
        let diagonal = (0..gram.size()).map(|i| gram[(i, i)].unsigned_abs_ref());
        self.clone().primes(diagonal.filter(|entry| entry.significant_bits() > 20).cloned())
    }
}

/// `b² − ac`, for the first two variables.
pub(crate) fn discriminant(gram: &Symmetric) -> Integer {
    (&gram[(0, 1)]).square() - &gram[(0, 0)] * &gram[(1, 1)]
}

/// A zero in the first two variables, given that the first is not one by itself.
pub(crate) fn binary_zero(gram: &Symmetric) -> Outcome<Vec<Integer>> {
    let discriminant = discriminant(gram);
    if discriminant < 0 {
        return Outcome::Impossible(Obstruction::Definite);
    }
    match (&discriminant).checked_sqrt() {
        Some(root) => Outcome::Found(vec![root - &gram[(0, 1)], gram[(0, 0)].clone()]),
        None => Outcome::Impossible(Obstruction::Nonsquare { discriminant }),
    }
}

/// The gcd of the 3×3 minors of a nonsingular form in three or four variables. At an odd prime
/// that does not divide it, the form has a smooth zero modulo p and so a p-adic one.
pub(crate) fn critical_number(gram: &Symmetric, local: &LocalInvariants) -> Natural {
    let mut gcd = local.determinant_class().unsigned_abs_ref().clone();
    if gram.size() == 4 {
        let others = |omitted: usize| (0..4).filter(move |&k| k != omitted);
        for (i, j) in (0..4).flat_map(|gap| (gap..4).map(move |j| (j - gap, j))) {
            if gcd == 1 {
                break;
            }
            let block = gram.matrix().select_rows(others(i)).transposed().select_rows(others(j));
            gcd.gcd_assign(block.determinant().unsigned_abs_ref());
        }
    }
    gcd
}
