//! The finitely many places at which a form's invariants can be other than trivial.

use isotrope_arith::Place;

use crate::solver::primes_of_twice;
use crate::{Form, Solver, Unfactored};

impl Solver {
    /// The real place, 2, and the primes outside which the nonsingular part of `form` has a unit
    /// determinant and Hasse–Witt invariant 1. This factors a determinant.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// assert_eq!(Solver::new().critical_places(&Form::diagonal([3, 5, 0])?)?.len(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the factoring does not finish, or the work is cancelled.
    pub fn critical_places(&self, form: &Form) -> Result<Vec<Place>, Unfactored> {
        self.controlled(|solver| solver.find_critical_places(form))
    }

    fn find_critical_places(&self, form: &Form) -> Result<Vec<Place>, Unfactored> {
        let part = form.gram().select(&form.gram().matrix().independent_columns());
        let mut number = part.matrix().determinant().unsigned_abs_ref().clone();
        let scale = form.scale().to_numerator_and_denominator();
        if scale.0 != 0 {
            number *= &scale.0 * &scale.1;
        }
        let factorizer = self.knowing_entries(&part).factorizer.hints([scale.0, scale.1]);
        let primes = primes_of_twice(&factorizer, &number)?;
        Ok([Place::Real].into_iter().chain(primes.into_iter().map(Place::Finite)).collect())
    }
}
