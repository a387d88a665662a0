//! Choosing the direction of the planes that cut an anisotropic quadric.
//!
//! An easy number is represented by a definite form of discriminant `D` about once in `√|D|` times,
//! so `|D|` should be small. If `s` divides `q` on a plane `P`, the planes on which `s` divides all of
//! `F` have the discriminant `D/s²`. They lie in cosets of `P + sℤⁿ`, which are called *scaled*.

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::{Elimination, IntegerMatrix, Symmetric, vector};
use malachite::base::num::arithmetic::traits::{Pow, Square};
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite::{Integer, Natural};

use crate::congruence::{LocalSolutions, Residues};
use crate::coset::{Coset, complement, coordinates, moved, reduced};
use crate::equation::Equation;
use crate::restriction::Restriction;

/// Planes are spanned by two of this many vectors of each kind.
const VECTORS: usize = 8;

/// A lesser scale gains too little to be worth a coset.
const LEAST_SCALE: u32 = 1 << 8;

/// A direction for planes on which `q` is definite.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) plane: IntegerMatrix,
    /// A divisor of `q` on the plane.
    pub(super) scale: Natural,
    /// `|D|`, after scaling.
    pub(super) discriminant: Integer,
}

impl Cut {
    /// With all the content of `q` on the plane as its scale. `None` unless `q` is definite there.
    pub(super) fn scaled(gram: &Symmetric, plane: IntegerMatrix) -> Option<Self> {
        let on_plane = gram.restrict(&plane);
        let determinant = on_plane.matrix().determinant();
        if determinant <= 0 {
            return None;
        }
        let scale = Equation::content_of(&on_plane);
        let discriminant = determinant / Integer::from((&scale).square());
        Some(Self { plane, scale, discriminant })
    }

    fn unscaled(&self) -> Self {
        let discriminant = &self.discriminant * Integer::from((&self.scale).square());
        Self { plane: self.plane.clone(), scale: Natural::ONE, discriminant }
    }

    /// The equation with the plane as its first two axes, on a random scaled coset. `None` if there
    /// is none, or if the scale is hard to factor. The quadric must be no cone.
    pub(super) fn apply(
        &self,
        restriction: &Restriction,
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Option<Restriction> {
        let n = restriction.unknowns();
        let origin = self.scaled_origin(&restriction.equation, factorizer, random)?;
        let multiples = IntegerMatrix::identity(n) * Integer::from(&self.scale);
        let generators = self.plane.rows().chain(multiples.rows()).map(<[_]>::to_vec);
        let lattice = IntegerMatrix::stack(n, generators).hermite_form();
        let scaled = restriction.on(&Coset::new(lattice.clone(), origin));

        let plane = coordinates(&lattice, &self.plane).clear_denominators().0.saturation();
        let gram = scaled.equation.quadratic_part();
        let mut basis = gram.restrict(&plane).lll().transformation() * &plane;
        let others = complement(&plane);
        let both = IntegerMatrix::stack(n, basis.rows().chain(others.rows()).map(<[_]>::to_vec));
        // A multiple of the form on the projections of the others orthogonally to the plane.
        let projected = Elimination::new(&gram.restrict(&both), 2)?.complement();
        let change = projected.lll().transformation().clone();
        for row in (change * others).rows() {
            basis.push_row(row.to_vec());
        }
        Some(scaled.on(&Coset::lattice(basis)))
    }

    /// A point at which the scale divides `F`, and its derivatives along the plane.
    fn scaled_origin(
        &self,
        equation: &Equation,
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Option<Vec<Integer>> {
        let n = equation.unknowns();
        let mut class = Residues::new(n);
        if self.scale == 1u32 {
            return Some(class.vector);
        }
        let factors = factorizer.factor(&self.scale);
        if !factors.is_complete() {
            return None;
        }
        let derivatives = &self.plane * &equation.hessian().matrix().select_rows(0..n);
        let flat = Restriction::new(equation, Coset::solving_modulo(&derivatives, &self.scale)?);
        for (prime, exponent) in factors.primes() {
            let solution = LocalSolutions::new(&flat.equation, prime)?.draw(*exponent, random);
            class.require(&solution, prime.get().pow(*exponent));
        }
        Some(flat.coset.point(&class.vector))
    }
}

/// The definite planes through two short vectors, scaled and not, by ascending `|D|`.
pub(super) fn short_cuts(restriction: &Restriction) -> Vec<Cut> {
    let gram = restriction.equation.quadratic_part();
    let vectors = short_vectors(restriction, &gram);
    let mut planes: Vec<IntegerMatrix> = Vec::new();
    let mut cuts = Vec::new();
    for (index, u) in vectors.iter().enumerate() {
        checkpoint();
        for v in &vectors[..index] {
            let plane = IntegerMatrix::stack(u.len(), [v.clone(), u.clone()]).saturation();
            let plane = plane.hermite_form();
            if planes.contains(&plane) {
                continue;
            }
            planes.push(plane.clone());
            let Some(cut) = Cut::scaled(&gram, reduced(&plane)) else { continue };
            cuts.push(cut.unscaled());
            if cut.scale > LEAST_SCALE {
                cuts.push(cut);
            }
        }
    }
    cuts.sort_by(|first, second| first.discriminant.cmp(&second.discriminant));
    cuts
}

/// Primitive vectors, no two parallel. The axes of a reduced form are short. The caller's axes may be
/// better, for a chain of cosets hides them. Gram–Schmidt vectors show every sign of the form.
fn short_vectors(restriction: &Restriction, gram: &Symmetric) -> Vec<Vec<Integer>> {
    let n = gram.size();
    let axes: Vec<Vec<Integer>> = (0..n.min(VECTORS)).map(|i| vector::unit(n, i)).collect();
    let mut candidates = axes.clone();
    if n < 5 {
        for (index, u) in axes.iter().enumerate() {
            for v in &axes[..index] {
                candidates.extend([Integer::ONE, Integer::NEGATIVE_ONE].map(|t| moved(v, &t, u)));
            }
        }
    }
    let directions = restriction.coset.directions();
    let width = directions.width();
    let callers = IntegerMatrix::identity(width).select_rows(0..width.min(VECTORS));
    let callers = coordinates(directions, &callers).clear_row_denominators().0;
    candidates.extend(callers.rows().map(<[_]>::to_vec));
    if !gram.signature().is_definite() {
        candidates.extend(gram.diagonalize().basis().rows().take(VECTORS).map(<[_]>::to_vec));
    }
    let mut vectors = Vec::new();
    for candidate in candidates.into_iter().map(vector::primitive) {
        if !vector::is_zero(&candidate) && !vectors.contains(&candidate) {
            vectors.push(candidate);
        }
    }
    vectors
}
