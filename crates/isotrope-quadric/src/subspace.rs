//! Maximal totally isotropic subspaces and the Witt decomposition.

use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric};

use crate::IsotropicLattice;
use crate::{Form, Outcome, Solver, Unfactored};

/// `ℚⁿ` as the orthogonal sum of hyperbolic planes, an anisotropic part and the kernel. Each part
/// is given by rows, and together they are a basis.
#[derive(Clone, Debug)]
pub struct WittDecomposition {
    hyperbolic: RationalMatrix,
    anisotropic: IntegerMatrix,
    kernel: IntegerMatrix,
}

impl WittDecomposition {
    /// The Witt index: the number of hyperbolic planes.
    pub fn index(&self) -> usize {
        self.hyperbolic.height() / 2
    }

    /// Rows `e₁, f₁, e₂, f₂, …`, on which the matrix is a sum of blocks `[0, 1; 1, 0]`.
    pub fn hyperbolic(&self) -> &RationalMatrix {
        &self.hyperbolic
    }

    /// A basis of a subspace on which the form has no zero.
    pub fn anisotropic(&self) -> &IntegerMatrix {
        &self.anisotropic
    }

    /// A basis of the kernel.
    pub fn kernel(&self) -> &IntegerMatrix {
        &self.kernel
    }
}

impl Solver {
    /// A short ℤ-basis, as rows, of a largest subspace on which the form vanishes. It contains
    /// the kernel, and exceeds it by the Witt index.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// let form = Form::diagonal([1, 2, -3, -6, 0])?;
    /// let subspace = Solver::new().isotropic_subspace(&form)?;
    /// assert!(subspace.height() == 3 && form.gram().restrict(&subspace).is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the last plane, in three or four variables, needs a factoring that does not finish.
    pub fn isotropic_subspace(&self, form: &Form) -> Result<IntegerMatrix, Unfactored> {
        let mut basis = self.isotropic_off_kernel(form.gram())?;
        form.gram().matrix().kernel().rows().for_each(|row| basis.push_row(row.to_vec()));
        basis = basis.saturation();
        basis.shorten_rows(&vec![0; form.variables()]);
        Ok(basis)
    }

    /// Splits off as many hyperbolic planes as there are (Algorithm 8 of Quertier's paper, with
    /// all the planes made orthogonal at the end).
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// let parts = Solver::new().witt_decomposition(&Form::diagonal([1, 1, 1, -2, 0])?)?;
    /// assert_eq!((parts.index(), parts.anisotropic().height(), parts.kernel().height()), (1, 2, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`isotropic_subspace`](Self::isotropic_subspace).
    pub fn witt_decomposition(&self, form: &Form) -> Result<WittDecomposition, Unfactored> {
        let (n, gram) = (form.variables(), form.gram());
        let zeros = self.isotropic_off_kernel(gram)?;
        let (count, matrix) =
            (zeros.height(), RationalMatrix::from_fn(n, n, |i, j| form.entry(i, j)));
        let e = RationalMatrix::from(&zeros);
        let duals = (&e * &matrix).solve(&RationalMatrix::identity(count));
        let duals = duals.expect("zeros independent of the kernel have duals").transposed();
        // fᵢ = xᵢ − ½·Σ q(xᵢ, xⱼ)·eⱼ is still dual to the e, and orthogonal to every f.
        let excess = &(&(&duals * &matrix) * &duals.transposed()) * &e;
        let entry = |row: usize, j: usize| match (row / 2, row % 2) {
            (i, 0) => e[(i, j)].clone(),
            (i, _) => &duals[(i, j)] - (&excess[(i, j)] >> 1u32),
        };
        let hyperbolic = RationalMatrix::from_fn(2 * count, n, entry);
        let kernel = gram.matrix().kernel();
        let mut conditions = &hyperbolic.clear_denominators().0 * gram.matrix();
        kernel.rows().for_each(|row| conditions.push_row(row.to_vec()));
        let mut anisotropic = conditions.kernel().saturation();
        anisotropic.shorten_rows(&vec![0; n]);
        Ok(WittDecomposition { hyperbolic, anisotropic, kernel })
    }

    /// A largest isotropic subspace that meets the kernel in zero.
    fn isotropic_off_kernel(&self, gram: &Symmetric) -> Result<IntegerMatrix, Unfactored> {
        let coordinates = gram.matrix().independent_columns();
        let (solver, mut lattice) =
            (self.knowing_entries(gram), IsotropicLattice::new(gram.select(&coordinates)));
        loop {
            match solver.zero_of(lattice.quotient()) {
                Outcome::Found(zero) => lattice.extend(&zero),
                Outcome::Impossible(_) => break,
                Outcome::Undecided(unfactored) => return Err(unfactored),
            }
        }
        let basis =
            lattice.zeros() * &IntegerMatrix::identity(gram.size()).select_rows(coordinates);
        assert!(gram.restrict(&basis).is_zero(), "an isotropic subspace failed its check");
        Ok(basis)
    }
}
