//! Deciding one form by Hasse and Minkowski, and finding its zero.

use isotrope_arith::control::stage;
use isotrope_arith::{Control, Place, Random};
use isotrope_matrix::{FormSpan, Symmetric, vector};
use isotrope_search::BoxSearch;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::binary::{binary_zero, discriminant};
use crate::conic::{Conic, soluble_section};
use crate::local::critical_number;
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
            2 if discriminant(gram) < 0 => Outcome::Impossible(Obstruction::Definite),
            2 => match binary_zero(gram) {
                Some(zero) => Outcome::Found(zero),
                None => {
                    Outcome::Impossible(Obstruction::Nonsquare { discriminant: discriminant(gram) })
                }
            },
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
}
