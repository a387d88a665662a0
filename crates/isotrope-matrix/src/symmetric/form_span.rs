//! A form or a pencil on a lattice of our choosing, with the way back.
//!
//! *Minimisation* changes the lattice to take a divisor out of the discriminant. If the forms vanish
//! modulo `N` on a sublattice of index `N^c`, they can be divided by `N` there, which multiplies a
//! determinant by `N^(2c − n)`.

use malachite::base::num::arithmetic::traits::Square;
use malachite::base::num::factorization::traits::ExpressAsPower;
use malachite::{Integer, Natural};

use crate::vector::{self, squared_cosine_exceeds};
use crate::{IntegerMatrix, ModularEchelon, Moduli, ProperDivisor, Symmetric};

/// The minors of this many entries share a factor by chance about once in 2,000 pencils, which then
/// take the slower way.
const GLANCED_ENTRIES: usize = 12;

/// Forms whose common zeros, combined with `basis`, are the common zeros of the original forms.
/// One form is primitive; two are a reduced ℤ-basis of the integer forms in their pencil.
///
/// ```
/// use isotrope_matrix::{FormSpan, Symmetric};
///
/// let mut span = FormSpan::of_form(Symmetric::diagonal([1, 1, -25]));
/// assert!(span.minimize_at(&5u32.into()));
/// assert_eq!(span.form().matrix().determinant().unsigned_abs_ref(), &1u32);
/// ```
#[derive(Clone, Debug)]
pub struct FormSpan {
    forms: Vec<Symmetric>,
    basis: IntegerMatrix,
}

impl FormSpan {
    /// One form on the standard lattice.
    pub fn of_form(form: Symmetric) -> Self {
        Self { basis: IntegerMatrix::identity(form.size()), forms: vec![form.into_primitive().0] }
    }

    /// Two forms of one size on the standard lattice, unless they are proportional.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn of_pencil(forms: [&Symmetric; 2]) -> Option<Self> {
        assert_eq!(forms[0].size(), forms[1].size(), "the sizes differ");
        let (basis, forms) = (IntegerMatrix::identity(forms[0].size()), reduce_pencil(forms));
        (forms.len() == 2).then_some(Self { forms, basis })
    }

    /// The first form.
    ///
    /// # Panics
    /// If [`transformed`](Self::transformed) has left none.
    pub fn form(&self) -> &Symmetric {
        &self.forms[0]
    }

    /// All the forms.
    pub fn forms(&self) -> &[Symmetric] {
        &self.forms
    }

    /// The lattice's basis, in the original coordinates.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.basis
    }

    /// The number of variables.
    pub fn size(&self) -> usize {
        self.basis.height()
    }

    /// The forms on other rows, given in the present basis. Two forms that are proportional there
    /// become one, and none if both vanish.
    ///
    /// # Panics
    /// If the rows have the wrong length.
    #[must_use]
    pub fn transformed(&self, rows: &IntegerMatrix) -> Self {
        Self { forms: self.restricted(rows), basis: rows * &self.basis }
    }

    /// Passes to a sublattice of full rank, with a reduced basis.
    pub fn descend(&mut self, mut sublattice: IntegerMatrix) {
        sublattice.shorten_rows(&self.forms.last().unwrap_or(self.form()).balancing_weights());
        *self = self.transformed(&sublattice);
    }

    /// Minimises at each of the moduli in turn. True if anything was gained.
    pub fn minimize_at_each<'a>(&mut self, moduli: impl IntoIterator<Item = &'a Natural>) -> bool {
        moduli.into_iter().fold(false, |gained, modulus| self.minimize_at(modulus) | gained)
    }

    /// Gains what linear algebra can at `modulus` and at any divisor that shows itself. Then the
    /// forms have rank at least `n/2` there, and no kernel vector has values divisible by its square.
    /// True if anything was gained. The forms must have no common kernel.
    ///
    /// # Cost
    /// `O(n³)` products modulo `modulus`, and a lattice reduction for each gain.
    pub fn minimize_at(&mut self, modulus: &Natural) -> bool {
        let mut gained = false;
        Moduli::new([modulus.clone()]).for_each(|modulus, pending| {
            if let Some(lattice) = self.gainful_lattice(modulus)? {
                self.descend(lattice);
                gained = true;
                // Squaring strips a high power in logarithmically many steps.
                pending.push(modulus.clone());
                pending.push(modulus.square());
            } else if let Some((root, _)) = modulus.express_as_power() {
                pending.push(root);
            }
            Ok(())
        });
        if gained {
            self.cancel_content();
        }
        gained
    }

    fn gainful_lattice(&self, modulus: &Natural) -> Result<Option<IntegerMatrix>, ProperDivisor> {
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
        Ok(Some(ModularEchelon::new(n, adjoined.rows(), modulus)?.row_lattice()))
    }

    /// Divides the basis by its content, which projectively changes nothing.
    fn cancel_content(&mut self) {
        let content = Integer::from(vector::content(self.basis.entries()));
        if content != 1 {
            self.basis = self.basis.map(|x| x / &content);
        }
    }

    fn restricted(&self, basis: &IntegerMatrix) -> Vec<Symmetric> {
        match &self.forms[..] {
            [first, second] => reduce_pencil([&first.restrict(basis), &second.restrict(basis)]),
            _ => vec![self.form().restrict(basis).into_primitive().0],
        }
    }
}

/// A reduced basis of the integer forms in the span of two.
fn reduce_pencil(forms: [&Symmetric; 2]) -> Vec<Symmetric> {
    if is_plainly_reduced(forms.map(|form| form.matrix().entries())) {
        return forms.map(Clone::clone).into();
    }
    let mut rows = saturated_triangles(&forms, 0);
    rows.shorten_rows(&vec![0; rows.width()]);
    from_triangles(forms[0].size(), &rows, 0)
}

impl Symmetric {
    /// A ℤ-basis of the polynomials with integer coefficients in the rational span of some forms.
    /// Each is given by its matrix `H` of second derivatives, and so is `xᵀHx/2`.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn saturated_hessians(forms: &[&Self]) -> Vec<Self> {
        let Some(first) = forms.first() else { return Vec::new() };
        from_triangles(first.size(), &saturated_triangles(forms, 1), 1)
    }
}

/// A ℤ-basis of the integer vectors in the span of the forms' upper triangles, where the entries off
/// the diagonal count `2^shift` times.
fn saturated_triangles(forms: &[&Symmetric], shift: u32) -> IntegerMatrix {
    let n = forms[0].size();
    let triangle = |form: &&Symmetric| -> Vec<Integer> {
        assert_eq!(form.size(), n, "the sizes differ");
        let places = (0..n).flat_map(|i| (i..n).map(move |j| (i, j)));
        places.map(|(i, j)| &form[(i, j)] << if i == j { 0 } else { shift }).collect()
    };
    IntegerMatrix::stack(n * (n + 1) / 2, forms.iter().map(triangle)).saturation()
}

/// The forms with these upper triangles, and their diagonals multiplied by `2^shift`.
fn from_triangles(n: usize, rows: &IntegerMatrix, shift: u32) -> Vec<Symmetric> {
    let form = |row: &[Integer]| {
        let mut entries = row.iter().cloned();
        Symmetric::from_fn(n, |i, j| {
            entries.next().unwrap_or_default() << if i == j { shift } else { 0 }
        })
    };
    rows.rows().map(form).collect()
}

/// Whether two vectors are far from parallel, and their first few minors show them saturated.
fn is_plainly_reduced([x, y]: [&[Integer]; 2]) -> bool {
    let minors: Vec<Integer> =
        (1..x.len().min(GLANCED_ENTRIES)).map(|k| &x[k - 1] * &y[k] - &x[k] * &y[k - 1]).collect();
    vector::content(&minors) == 1 && !squared_cosine_exceeds(x, y, (1, 4))
}

fn stacked(forms: &[Symmetric], modulus: &Natural) -> Result<ModularEchelon, ProperDivisor> {
    ModularEchelon::new(
        forms[0].size(),
        forms.iter().flat_map(|form| form.matrix().rows()),
        modulus,
    )
}
