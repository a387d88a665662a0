//! Zeros off a hyperplane, and with them the equation `q(x) = c`.

use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite_q::Rational;

use crate::conic::chord;
use crate::{Form, Outcome, Solver};

impl Solver {
    /// Solves `q(x) = value` for a nonzero rational `x`.
    ///
    /// For a nonzero value, an obstruction speaks of the form `q′(x) − value·t²`, where `q′` is
    /// `q` on the [independent columns](IntegerMatrix::independent_columns) of its matrix.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// let norm = Form::diagonal([1, 1, 1])?;
    /// let x = Solver::new().represent(&norm, &2027.into()).found().unwrap();
    /// assert_eq!(norm.value(&x), 2027);
    /// assert!(Solver::new().represent(&norm, &2023.into()).found().is_none());
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    ///
    /// # Cost
    /// As for [`zero`](Self::zero), in one more variable.
    pub fn represent(&self, form: &Form, value: &Rational) -> Outcome<Vec<Rational>> {
        if *value == 0 {
            return self.zero(form).map(|x| x.into_iter().map(Rational::from).collect());
        }
        let (n, ratio) = (form.variables(), form.scale() / value);
        let numerator = Integer::from_sign_and_abs(ratio > 0, ratio.to_numerator());
        let extended = (form.gram() * numerator).plus_square(&-ratio.denominator_ref());
        self.zero_off_hyperplane(&extended, &vector::unit(n + 1, n)).map(|zero| {
            let x: Vec<_> =
                zero[..n].iter().map(|c| Rational::from_integers_ref(c, &zero[n])).collect();
            assert!(form.value(&x) == *value, "a representation failed its check");
            x
        })
    }

    /// A zero on which the nonzero functional `chart` does not vanish. An obstruction says that
    /// the kernel lies in that hyperplane and that the form has no zero modulo its kernel.
    ///
    /// # Panics
    /// If `chart` is zero or has the wrong length.
    pub fn zero_off_hyperplane(
        &self,
        gram: &Symmetric,
        chart: &[Integer],
    ) -> Outcome<Vec<Integer>> {
        assert!(chart.len() == gram.size() && !vector::is_zero(chart), "that is no hyperplane");
        self.controlled_outcome(|solver| solver.find_off_hyperplane(gram, chart))
    }

    fn find_off_hyperplane(&self, gram: &Symmetric, chart: &[Integer]) -> Outcome<Vec<Integer>> {
        let n = gram.size();
        let moved_off = |zero: Vec<Integer>| move_off_hyperplane(gram, zero, chart);
        match self.zero_of(gram).map(moved_off) {
            Outcome::Found(None) => {}
            other => return other.map(Option::unwrap_or_default),
        }
        if let Some(zero) = gram.matrix().kernel().rows().find(|x| dot(x, chart) != 0) {
            return Outcome::Found(zero.to_vec());
        }
        let coordinates = gram.matrix().independent_columns();
        let basis = IntegerMatrix::identity(n).select_rows(coordinates.iter().copied());
        self.zero_of(&gram.select(&coordinates)).map(|zero| {
            moved_off(basis.combine_rows(&zero)).expect("a zero outside the kernel can be moved")
        })
    }
}

/// The chord from `w` along `v` ends where the chart is `−2q(w, v)·chart(v)`. Such a `v` exists
/// unless `w` is in the kernel.
fn move_off_hyperplane(
    gram: &Symmetric,
    w: Vec<Integer>,
    chart: &[Integer],
) -> Option<Vec<Integer>> {
    if dot(&w, chart) != 0 {
        return Some(w);
    }
    let (n, tangent) = (gram.size(), gram.matrix().apply(&w));
    let (i, j) = (tangent.iter().position(|x| *x != 0)?, chart.iter().position(|x| *x != 0)?);
    let (first, second) = (vector::unit(n, i), vector::unit(n, j));
    let sum = vector::combine(&Integer::ONE, &first, &Integer::ONE, &second);
    let v =
        [second, first, sum].into_iter().find(|v| dot(v, &tangent) != 0 && dot(v, chart) != 0)?;
    Some(chord(gram, &w, &v))
}
