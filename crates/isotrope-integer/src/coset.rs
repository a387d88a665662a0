//! Cosets of lattices: the integer solutions of linear equations and of congruences.

use isotrope_matrix::{IntegerMatrix, RationalMatrix, vector};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural};

use crate::equation::homogeneous;

/// The points `origin + t·directions`, for integer *parameters* `t`. The directions are independent.
#[derive(Clone, Debug)]
pub(crate) struct Coset {
    directions: IntegerMatrix,
    origin: Vec<Integer>,
}

impl Coset {
    pub(crate) fn new(directions: IntegerMatrix, origin: Vec<Integer>) -> Self {
        Self { directions, origin }
    }

    pub(crate) fn lattice(directions: IntegerMatrix) -> Self {
        let origin = vec![Integer::ZERO; directions.width()];
        Self { directions, origin }
    }

    pub(crate) fn everything(unknowns: usize) -> Self {
        Self::lattice(IntegerMatrix::identity(unknowns))
    }

    /// All `x` with `rows·(x, 1) = 0`, if there is one.
    pub(crate) fn solving(rows: &IntegerMatrix) -> Option<Self> {
        if rows.height() == 0 {
            return Some(Self::everything(rows.width() - 1));
        }
        Self::ending_in_one(&integer_kernel(rows))
    }

    /// All `x` with `rows·(x, 1) ≡ 0`, if there is one.
    pub(crate) fn solving_modulo(rows: &IntegerMatrix, modulus: &Natural) -> Option<Self> {
        let mut generators = rows.kernel_mod(modulus);
        let multiples = IntegerMatrix::identity(rows.width()) * Integer::from(modulus);
        for row in multiples.rows() {
            generators.push_row(row.to_vec());
        }
        Self::ending_in_one(&generators)
    }

    /// All `x` such that `(x, 1)` lies in the lattice that the rows generate.
    fn ending_in_one(generators: &IntegerMatrix) -> Option<Self> {
        let n = generators.width() - 1;
        let last_first = IntegerMatrix::from_fn(generators.height(), n + 1, |i, j| {
            generators[(i, (j + n) % (n + 1))].clone()
        });
        let echelon = last_first.hermite_form();
        if echelon.height() == 0 || echelon[(0, 0)] != 1 {
            return None;
        }
        let directions = echelon.select_rows(1..echelon.height()).columns(1..n + 1);
        Some(Self::new(reduced(&directions), echelon.row(0)[1..].to_vec()).with_short_origin())
    }

    /// Moves the origin near to zero, by Babai's rounding. The directions should be reduced.
    pub(crate) fn with_short_origin(mut self) -> Self {
        if self.dimension() == 0 || vector::is_zero(&self.origin) {
            return self;
        }
        let projection = coordinates(
            &self.directions,
            &IntegerMatrix::stack(self.origin.len(), [self.origin.clone()]),
        );
        let nearest = |t| -Integer::rounding_from(t, RoundingMode::Nearest).0;
        let parameters: Vec<Integer> = projection.entries().iter().map(nearest).collect();
        self.origin = self.point(&parameters);
        self
    }

    /// The number of parameters.
    pub(crate) fn dimension(&self) -> usize {
        self.directions.height()
    }

    pub(crate) fn directions(&self) -> &IntegerMatrix {
        &self.directions
    }

    pub(crate) fn origin(&self) -> &[Integer] {
        &self.origin
    }

    pub(crate) fn point(&self, parameters: &[Integer]) -> Vec<Integer> {
        let step = self.directions.combine_rows(parameters);
        step.into_iter().zip(&self.origin).map(|(step, start)| step + start).collect()
    }

    /// The coordinates that all its points share.
    pub(crate) fn constant_coordinates(&self) -> impl Iterator<Item = &Integer> {
        let columns = (0..self.origin.len()).filter(|&j| self.is_constant(j));
        columns.map(|j| &self.origin[j])
    }

    pub(crate) fn is_constant(&self, coordinate: usize) -> bool {
        self.directions.rows().all(|row| row[coordinate] == 0)
    }

    /// The points whose parameters lie in `inner`.
    pub(crate) fn narrowed(&self, inner: &Self) -> Self {
        Self::new(&inner.directions * &self.directions, self.point(&inner.origin))
    }

    /// The rows `(direction, 0)` and then `(origin, 1)`.
    pub(crate) fn homogeneous(&self) -> IntegerMatrix {
        let zeros = IntegerMatrix::zeros(self.dimension(), 1);
        let mut rows = self.directions.beside(&zeros);
        rows.push_row(homogeneous(&self.origin));
        rows
    }
}

/// A basis of the integer vectors `x` with `rows·x = 0`.
pub(crate) fn integer_kernel(rows: &IntegerMatrix) -> IntegerMatrix {
    let kernel = rows.kernel();
    if kernel.height() <= 1 { kernel } else { kernel.saturation() }
}

/// A short basis of the lattice of independent rows.
pub(crate) fn reduced(basis: &IntegerMatrix) -> IntegerMatrix {
    if basis.height() <= 1 { basis.clone() } else { basis.lll().basis().clone() }
}

/// For each row of `vectors`, the coordinates in `basis` of its orthogonal projection on the span.
pub(crate) fn coordinates(basis: &IntegerMatrix, vectors: &IntegerMatrix) -> RationalMatrix {
    let gram = RationalMatrix::from(&(basis * &basis.transposed()));
    let products = RationalMatrix::from(&(basis * &vectors.transposed()));
    gram.solve(&products).expect("a basis is independent").transposed()
}

/// Short rows that make a basis of all integer vectors with those of a saturated lattice.
pub(crate) fn complement(basis: &IntegerMatrix) -> IntegerMatrix {
    // The rows that the annihilator maps onto the unit vectors.
    let annihilator = reduced(&integer_kernel(basis));
    let decomposition = annihilator.transposed().hermite_decomposition();
    let lifts = decomposition.transformation().rows().take(annihilator.height());
    let short =
        lifts.map(|lift| Coset::new(basis.clone(), lift.to_vec()).with_short_origin().origin);
    IntegerMatrix::stack(basis.width(), short)
}

/// The vector `x + t·direction`.
pub(crate) fn moved(x: &[Integer], t: &Integer, direction: &[Integer]) -> Vec<Integer> {
    vector::combine(&Integer::ONE, x, t, direction)
}
