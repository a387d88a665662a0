//! Maximal totally isotropic subspaces and the Witt decomposition.

use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric};

use crate::{Form, Gluing, IsotropicLattice, Outcome, Solver, Unfactored};

/// With entries up to this length the box search finds zeros of a bit or two, which gluing cannot
/// better.
const GLUED_BEYOND_BITS: u64 = 8;

/// The largest section that is glued at once. Beyond it, the loss in lattice reduction exceeds the
/// gain from `m/(2m − 2)`, which is within 0.04 of its limit.
const LARGEST_SECTION: usize = 25;

/// The longest prime that a section may need. Finding one takes about a second.
const LONGEST_PRIME_BITS: u64 = 6000;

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
    /// If the last plane, in three or four variables, needs a factoring that does not finish, or if
    /// the work is cancelled.
    ///
    /// # Cost
    /// For each dozen dimensions, one [`Gluing`]. Where the signs of the form differ in number by
    /// less than 3, the index depends on the primes of the determinant, and that may be factored.
    pub fn isotropic_subspace(&self, form: &Form) -> Result<IntegerMatrix, Unfactored> {
        self.controlled(|solver| solver.find_subspace(form))
    }

    fn find_subspace(&self, form: &Form) -> Result<IntegerMatrix, Unfactored> {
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
        self.controlled(|solver| solver.decompose(form))
    }

    fn decompose(&self, form: &Form) -> Result<WittDecomposition, Unfactored> {
        let (n, gram) = (form.variables(), form.gram());
        let zeros = self.isotropic_off_kernel(gram)?;
        let (count, matrix) = (zeros.height(), form.matrix());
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
        let zeros = self.knowing_entries(gram).largest_isotropic(gram.select(&coordinates))?;
        let basis = &zeros * &IntegerMatrix::identity(gram.size()).select_rows(coordinates);
        assert!(gram.restrict(&basis).is_zero(), "an isotropic subspace failed its check");
        Ok(basis)
    }

    /// For a nonsingular form. What gluing leaves of the quotient is decided one zero at a time.
    fn largest_isotropic(mut self, form: Symmetric) -> Result<IntegerMatrix, Unfactored> {
        let (random, signature) = (&mut Random::new(self.seed), form.signature());
        let real_index = signature.positive().min(signature.negative());
        let mut lattice = IsotropicLattice::new(form);
        while let known = lattice.zeros().height()
            && known < real_index
        {
            let gluing = self.glue(lattice.quotient(), real_index - known, random);
            if let Some(subspace) = gluing.and_then(|gluing| gluing.subspace(random)) {
                let zeros = lattice.followed_by(&subspace);
                if zeros.height() == real_index {
                    return Ok(zeros);
                }
                zeros.rows().skip(known).for_each(|zero| lattice.extend_ambient(zero));
                continue;
            }
            match self.zero_of(lattice.quotient()) {
                Outcome::Found(zero) => lattice.extend(&zero),
                Outcome::Impossible(_) => break,
                Outcome::Undecided(unfactored) => return Err(unfactored),
            }
        }
        Ok(lattice.zeros().clone())
    }

    /// Glues as much as it can of a nonsingular form with this index over ℝ. What it learns of the
    /// determinant's factors is kept for the quotient, which has the same primes.
    fn glue(&mut self, form: &Symmetric, real_index: usize, random: &mut Random) -> Option<Gluing> {
        let (n, bits) = (form.size(), form.bits());
        if n < 5 || bits <= GLUED_BEYOND_BITS {
            return None;
        }
        if real_index == n / 2 && n <= LARGEST_SECTION {
            if n % 2 == 1 {
                let factors =
                    self.factorizer.factor(form.matrix().determinant().unsigned_abs_ref());
                *self = self.clone().primes(factors.parts().cloned()).effort(Effort::Quick);
            }
            if let Ok(gluing) = Gluing::of_form(form, &self.quick_factorizer()) {
                return Some(gluing);
            }
        }
        let largest = (2 * real_index + 1).min(n - 1).min(LARGEST_SECTION);
        let sizes =
            (5..=largest).rev().filter(|&k| k % 2 == 1 && k as u64 * bits <= LONGEST_PRIME_BITS);
        sizes
            .take(2)
            .find_map(|k| Gluing::of_section(form, k, &[], &self.quick_factorizer(), random).ok())
    }
}
