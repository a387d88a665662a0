//! Isotropic subspaces grown a vector at a time, through the lattices `W^⊥/W`.
//!
//! This stands in for the paper's Algorithms 4 to 8. Splitting off a hyperbolic plane over ℚ
//! triples the length of the entries; the reduced quotient lattice multiplies it by `n/(n − 2)`.

use isotrope_arith::control::stage;
use isotrope_matrix::vector;
use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{AddMul, BalancedMod, DivExact};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;

/// A saturated lattice `W` on which a form vanishes, and the form on `W^⊥/W`. Every zero of that
/// quotient extends `W`, so the caller chooses the subspace zero by zero. Each zero is longer than
/// the last; where any subspace will do, [`Gluing`](crate::Gluing) gives a shorter one.
///
/// ```
/// use isotrope_quadric::{IsotropicLattice, Solver, Symmetric};
///
/// let form = Symmetric::diagonal([1, 2, 5, -1, -2, -7]);
/// let mut lattice = IsotropicLattice::new(form.clone());
/// while let Some(zero) = Solver::new().zero_of(lattice.quotient()).found() {
///     lattice.extend(&zero);
/// }
/// assert!(lattice.zeros().height() == 2 && form.restrict(lattice.zeros()).is_zero());
/// ```
#[derive(Clone, Debug)]
pub struct IsotropicLattice {
    zeros: IntegerMatrix,
    /// A basis of `W^⊥/W`, lifted; `None` while `W` is zero.
    lifts: Option<IntegerMatrix>,
    quotient: Symmetric,
}

impl IsotropicLattice {
    /// Starts from `W = 0`.
    pub fn new(form: Symmetric) -> Self {
        let zeros = IntegerMatrix::stack(form.size(), Vec::<Vec<Integer>>::new());
        Self { zeros, lifts: None, quotient: form }
    }

    /// A basis of `W`.
    pub fn zeros(&self) -> &IntegerMatrix {
        &self.zeros
    }

    /// A multiple of the form on a reduced basis of `W^⊥/W`.
    pub fn quotient(&self) -> &Symmetric {
        &self.quotient
    }

    /// A basis of `W`, followed by lifts of vectors in the quotient.
    ///
    /// # Panics
    /// If they have the wrong length.
    pub fn followed_by(&self, vectors: &IntegerMatrix) -> IntegerMatrix {
        let mut rows = self.zeros.clone();
        vectors.rows().for_each(|x| rows.push_row(self.lift(x)));
        rows
    }

    /// Adds to `W` a zero of the quotient. It may lie in the quotient's kernel.
    ///
    /// # Panics
    /// If it is not a nonzero zero of the quotient.
    ///
    /// # Cost
    /// One lattice reduction, in the quotient's dimension.
    pub fn extend(&mut self, zero: &[Integer]) {
        let zero = &vector::primitive(zero.to_vec());
        assert!(!vector::is_zero(zero) && self.quotient.value(zero) == 0, "that is no zero");
        stage("quotient lattice", self.quotient.size(), vector::bits(zero));
        let basis = quotient_basis(&self.quotient, zero);
        self.zeros.push_row(self.lift(zero));
        self.quotient = self.quotient.restrict(&basis).into_primitive().0;
        self.lifts =
            Some(self.lifts.as_ref().map_or_else(|| basis.clone(), |lifts| &basis * lifts));
    }

    /// Adds to `W` a zero in the form's own coordinates.
    ///
    /// # Panics
    /// Unless it is a zero that is orthogonal to `W` and not in it.
    pub fn extend_ambient(&mut self, zero: &[Integer]) {
        let basis = self.followed_by(&IntegerMatrix::identity(self.quotient.size())).transposed();
        let column = RationalMatrix::stack(1, zero.iter().map(|x| [x.into()]));
        let coordinates =
            RationalMatrix::from(&basis).solve(&column).expect("the zero is orthogonal to W");
        self.extend(&coordinates.clear_denominators().0.entries()[self.zeros.height()..]);
    }

    fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.lifts.as_ref().map_or_else(|| x.to_vec(), |lifts| lifts.combine_rows(x))
    }
}

/// Lifts of a basis of `v^⊥/v`, reduced for the metric projected away from `v`.
///
/// With `vₖ` the largest coordinate, `x` becomes the row `(q(v, x), vₖ·x − xₖ·v, xₖ)`. The first
/// entry is weighted so heavily that reduction clears it; the middle is the projection along `v`,
/// which sends `v` itself to a zero row; the last is carried along to recover `x`.
fn quotient_basis(form: &Symmetric, v: &[Integer]) -> IntegerMatrix {
    let (n, scales) = (form.size(), form.balancing_weights());
    let support = (0..n).filter(|&i| v[i] != 0);
    let k = support.max_by_key(|&i| v[i].significant_bits() as i64 + scales[i]).unwrap_or(0);
    let tangent = vector::primitive(form.matrix().combine_rows(v));
    let mut rows = IntegerMatrix::from_fn(n, n + 2, |i, column| match column.checked_sub(1) {
        None => tangent[i].clone(),
        Some(j) if j == n => Integer::from(i == k),
        Some(j) if i == k && j != k => -&v[j],
        Some(j) if i == j && j != k => v[k].clone(),
        Some(_) => Integer::ZERO,
    });
    let is_wanted = |row: &&[Integer]| row[0] == 0 && !vector::is_zero(&row[1..=n]);
    let dimension = n - 1 - usize::from(!vector::is_zero(&tangent));
    let reduce = |rows: &mut IntegerMatrix, longest: u64| {
        let heavy = (vector::bits(v) + longest + 6) as i64 + scales.iter().max().unwrap_or(&0);
        rows.shorten_rows(&[&[heavy], &scales[..]].concat());
        rows.rows().filter(|row| row[0] != 0).count() <= 1
            && rows.rows().filter(is_wanted).count() == dimension
    };
    // The weight must exceed the basis vectors, which usually share the tangent's length evenly.
    let length = vector::bits(&tangent);
    if !reduce(&mut rows, length / dimension.max(1) as u64) && !reduce(&mut rows, length + n as u64)
    {
        // Floating point fell short, as it may in high dimension. The echelon form cannot.
        rows = IntegerMatrix::stack(
            n + 2,
            rows.hermite_form().rows().filter(is_wanted).map(<[_]>::to_vec),
        );
        reduce(&mut rows, 0);
    }
    let recover = |row: &[Integer]| {
        let along = (&row[n + 1]).balanced_mod(&v[k]);
        let coordinate = |(y, c): (&Integer, &Integer)| y.add_mul(&along, c).div_exact(&v[k]);
        row[1..].iter().zip(v).map(coordinate).collect::<Vec<_>>()
    };
    IntegerMatrix::stack(n, rows.rows().filter(is_wanted).map(recover))
}
