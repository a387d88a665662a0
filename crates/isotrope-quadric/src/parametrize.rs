//! All the points of a conic.

use crate::{Form, Outcome, Parametrization, Solver};

impl Solver {
    /// A reduced parametrisation that reaches each rational point of a conic exactly once.
    /// `None` unless `form` is a nonsingular form in three variables.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// let circle = Form::diagonal([1, 1, -1])?;
    /// let triples = Solver::new().parametrize(&circle).unwrap().found().unwrap();
    /// assert_eq!(circle.gram().value(&triples.point(&7.into(), &4.into())), 0);
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    ///
    /// # Cost
    /// As for [`zero`](Self::zero): factoring the determinant.
    pub fn parametrize(&self, form: &Form) -> Option<Outcome<Parametrization>> {
        let gram = form.gram();
        let checked = |found: Parametrization| {
            let on = gram.restrict(found.coefficients());
            let vanishing = [(0, 0), (0, 1), (1, 2), (2, 2)].iter().all(|&index| on[index] == 0);
            let middle = &on[(1, 1)] + (&on[(0, 2)] << 1u32);
            assert!(
                vanishing && middle == 0 && on[(1, 1)] != 0,
                "a parametrisation failed its check"
            );
            found
        };
        if gram.size() != 3 || gram.matrix().determinant() == 0 {
            return None;
        }
        Some(self.controlled_outcome(|solver| {
            solver.conic(gram).map(|conic| checked(conic.parametrization()))
        }))
    }
}
