//! Moving an isotropic subspace along a pencil, until a second form can be glued on it.
//!
//! The subspaces `U` through a fixed isotropic one of dimension `m − 2` form two pencils. Along
//! one, the determinant of the second form on the part `W` of `U` where `t = 0` is a binary quartic.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{Elimination, IntegerMatrix, Symmetric};
use isotrope_poly::binary_form::product;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::base::num::basic::traits::One;

use super::Gluing;
use super::isotropic_basis::IsotropicBasis;
use super::lattice::Lattice;
use crate::Blocked;
use crate::family::Family;

impl Gluing {
    /// Draws a pencil of isotropic subspaces, and finds one on which `other` is split. Both forms
    /// then vanish on every [`subspace`](Self::subspace) of the result.
    ///
    /// `other` is a form on the basis of the [section](Self::section). It may have further
    /// variables, whose axes join every subspace; they stand for a kernel of the first form. The
    /// result is in the variables of `other`.
    ///
    /// # Errors
    /// What blocked this pencil. Another call draws another, and steering cures a place that
    /// blocks them all.
    ///
    /// # Panics
    /// If the section has fewer than three variables or `other` has fewer than the section, or
    /// unless the subspaces have an odd dimension from 3 on.
    ///
    /// # Cost
    /// For a section of `k` variables and entries of `b` bits, the search for one prime of about
    /// `kb` bits.
    pub fn along_pencil(
        &self,
        other: &Symmetric,
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Result<Self, Blocked> {
        let (lattice, k) = (&self.lattice, self.lattice.variables);
        assert!(k >= 3 && other.size() >= k, "there are too few variables");
        let dimension = k / 2 + other.size() - k;
        assert!(dimension >= 3 && dimension % 2 == 1, "the subspaces have the wrong dimension");
        stage("pencil of subspaces", k, other.bits());
        let pencil = IsotropicBasis::draw(&lattice.gram, random).and_then(IsotropicBasis::pencil);
        let pencil = Pencil { lattice, rows: pencil.ok_or(Blocked::Exhausted)? };
        let family = pencil.family(other).ok_or(Blocked::Exhausted)?;
        family.search(factorizer, |[s, t, ..], primes| {
            stage("isotropic subspace", k, other.bits());
            let basis = after_further_axes(&pencil.subspace(&s.into(), &t.into()), other.size());
            Self::new(other.restrict(&basis), basis, primes, factorizer)
        })
    }
}

/// The axes beyond the width of `rows`, and then those rows, all of this `width`.
fn after_further_axes(rows: &IntegerMatrix, width: usize) -> IntegerMatrix {
    let further = width - rows.width();
    IntegerMatrix::from_fn(further + rows.height(), width, |i, j| match i.checked_sub(further) {
        Some(i) => rows.row(i).get(j).cloned().unwrap_or_default(),
        None => (j == rows.width() + i).into(),
    })
}

struct Pencil<'a> {
    lattice: &'a Lattice,
    /// The fixed zeros, and then `p₀, p₁, q₀, q₁`, in the lattice's basis.
    rows: IntegerMatrix,
}

impl Pencil<'_> {
    fn fixed(&self) -> usize {
        self.rows.height() - 4
    }

    fn subspace(&self, s: &Integer, t: &Integer) -> IntegerMatrix {
        let mut rows = self.rows.select_rows(0..self.fixed());
        for first in [self.fixed(), self.fixed() + 2] {
            rows.push_row(combine(s, self.rows.row(first), t, self.rows.row(first + 1)));
        }
        self.lattice.cut(&rows)
    }

    /// The forms that `other` gives on the subspaces. `None` if they are degenerate.
    fn family(&self, other: &Symmetric) -> Option<Family> {
        let (lattice, fixed) = (self.lattice, self.fixed());
        let vectors = &self.rows * &lattice.basis;
        if !lattice.has_added_variable() {
            return with_moving_line(other, &vectors, &Integer::ONE);
        }
        let added = |i: usize| &vectors[(i, lattice.variables)];
        // The combination of two rows in which the added variable cancels.
        let cancelled =
            |i: usize, j: usize| combine(added(j), vectors.row(i), &-added(i), vectors.row(j));
        let on_section = |rows: Vec<Vec<Integer>>| {
            lattice.on_section(&IntegerMatrix::stack(vectors.width(), rows))
        };
        if let Some(pivot) = (0..fixed).find(|&i| *added(i) != 0) {
            let rows = (0..fixed + 4).filter(|&i| i != pivot).map(|i| cancelled(i, pivot));
            return with_moving_line(
                other,
                &on_section(rows.collect()),
                &added(pivot).pow(fixed as u64),
            );
        }
        let [p0, p1, q0, q1] = [0, 1, 2, 3].map(|k| fixed + k);
        let mixed = combine(&Integer::ONE, &cancelled(p0, q1), &Integer::ONE, &cancelled(p1, q0));
        let rows = (0..fixed).map(|i| vectors.row(i).to_vec());
        with_moving_point(
            other,
            &on_section(rows.chain([cancelled(p0, q0), mixed, cancelled(p1, q1)]).collect()),
        )
    }
}

/// For the rows `…, a, b, c, d`: the subspaces spanned by the first ones, `s·a + t·b` and
/// `s·c + t·d`. The square of `index` divides all the determinants.
fn with_moving_line(other: &Symmetric, rows: &IntegerMatrix, index: &Integer) -> Option<Family> {
    let form = other.restrict(&after_further_axes(rows, other.size()));
    let elimination = Elimination::new(&form, form.size() - 4)?;
    let rest = elimination.complement();
    let pairing = |i: usize, j: usize| {
        [rest[(i + 1, j + 1)].clone(), &rest[(i, j + 1)] + &rest[(i + 1, j)], rest[(i, j)].clone()]
    };
    let (first, mixed, second) = (pairing(0, 0), pairing(0, 2), pairing(2, 2));
    let divisor = elimination.last_minor() * index * index;
    let terms = product(&first, &second).into_iter().zip(product(&mixed, &mixed));
    let determinant = terms.map(|(x, y)| (x - y).div_exact(&divisor)).collect();
    Family::of_binary_forms(elimination.minors(), vec![first.into()], determinant)
}

/// For the rows `…, a, b, c`: the subspaces spanned by the first ones and `s²·a + st·b + t²·c`.
fn with_moving_point(other: &Symmetric, rows: &IntegerMatrix) -> Option<Family> {
    let fixed = rows.height() - 3;
    let curve = vector::primitive(rows.entries()[fixed * rows.width()..].to_vec());
    let mut basis = rows.select_rows(0..fixed);
    curve.chunks(rows.width()).for_each(|row| basis.push_row(row.to_vec()));
    let form = other.restrict(&after_further_axes(&basis, other.size()));
    let elimination = Elimination::new(&form, form.size() - 3)?;
    let (rest, mut determinant) = (elimination.complement(), vec![Integer::default(); 5]);
    for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
        determinant[4 - i - j] += &rest[(i, j)];
    }
    Family::of_binary_forms(elimination.minors(), Vec::new(), determinant)
}
