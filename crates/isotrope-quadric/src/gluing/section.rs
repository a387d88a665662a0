//! Finding a split section without factoring: all its vectors but one stay fixed, so that the
//! determinant is a quadratic form in the last, which can be sieved.

use std::cmp::Ordering;

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::vector;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Sign};
use malachite::base::num::basic::traits::{One, Zero};

use super::Gluing;
use crate::Blocked;
use crate::family::{Family, MOST_PARAMETERS};
use crate::signs::{perturb, with_sign};

/// The families on coordinate axes that are tried first. One may fail at 2 by chance.
const ON_AXES: usize = 3;

/// A larger fixed divisor there shows a sparse form, whose axes will not do.
const CHANCE_DIVISOR: u32 = 1 << 12;

/// The families on drawn vectors. Every second one draws more widely.
const DRAWN: u32 = 8;

/// The vectors that are drawn for a sign before one is constructed.
const DRAWS_FOR_A_SIGN: usize = 8;

impl Gluing {
    /// Finds and glues a split section of `size` variables, whose span holds the `anchors`. Unless
    /// there are anchors or the form is sparse, it holds the first axis.
    ///
    /// # Errors
    /// [`Blocked::Real`] if the form has fewer than `⌊size/2⌋` signs of one kind, and otherwise what
    /// blocked the last family of sections. With two variables to spare that is rare, unless the
    /// form has a rank below `size` modulo some number.
    ///
    /// # Panics
    /// Unless `size` is odd, at least 3 and less than the form's, or if an anchor has the wrong
    /// length.
    ///
    /// # Cost
    /// For entries of `b` bits, the search for one prime of `size·b` bits, and one lattice
    /// reduction. Only a divisor of all the sections' determinants is given to `factorizer`.
    pub fn of_section(
        form: &Symmetric,
        size: usize,
        anchors: &[Vec<Integer>],
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Result<Self, Blocked> {
        let n = form.size();
        assert!(size % 2 == 1 && (3..n).contains(&size), "no section has that size");
        stage("section", n, form.bits());
        for _ in 0..if anchors.is_empty() { ON_AXES } else { 0 } {
            let mut axes = shuffled(1..n, random);
            axes.insert(0, 0);
            axes.truncate(size - 1 + MOST_PARAMETERS);
            let basis = IntegerMatrix::from_fn(axes.len(), n, |i, j| (axes[i] == j).into());
            let on_axes = form.select(&axes);
            match Family::of_sections(&on_axes, size - 1) {
                Some(family) if *family.fixed_divisor() < CHANCE_DIVISOR => {
                    if let Ok(gluing) = search(&family, &on_axes, &basis, size, factorizer) {
                        return Ok(gluing);
                    }
                }
                _ => break,
            }
        }
        let mut blocked = Blocked::Exhausted;
        for round in 0..DRAWN {
            let Some(fixed) = balanced_vectors(form, size - 1, anchors, 1 + round / 2, random)?
            else {
                continue;
            };
            let basis = with_moving_vectors(fixed, random);
            let on_basis = form.restrict(&basis);
            let Some(family) = Family::of_sections(&on_basis, size - 1) else { continue };
            match search(&family, &on_basis, &basis, size, factorizer) {
                Ok(gluing) => return Ok(gluing),
                // The same long number twice belongs to the form, not to the family.
                Err(Blocked::Prime(n) | Blocked::Unfactored(n))
                    if n >= CHANCE_DIVISOR
                        && matches!(&blocked, Blocked::Prime(m) | Blocked::Unfactored(m) if *m == n) =>
                {
                    break;
                }
                Err(other) => blocked = other,
            }
        }
        Err(blocked)
    }
}

/// `form` belongs to the rows of `basis`, of which the first `size − 1` stay fixed.
fn search(
    family: &Family,
    form: &Symmetric,
    basis: &IntegerMatrix,
    size: usize,
    factorizer: &Factorizer,
) -> Result<Gluing, Blocked> {
    family.search(factorizer, |draw, primes| {
        let rows =
            IntegerMatrix::from_fn(size, form.size(), |i, j| match j.checked_sub(size - 1) {
                Some(moving) if i == size - 1 => draw[moving].into(),
                _ => (i == j).into(),
            });
        Gluing::new(form.restrict(&rows), &rows * basis, primes, factorizer)
    })
}

fn shuffled(items: impl Iterator<Item = usize>, random: &mut Random) -> Vec<usize> {
    let mut items: Vec<usize> = items.collect();
    (1..items.len()).for_each(|i| items.swap(i, random.below(i + 1)));
    items
}

/// A reduced basis of a subspace of even dimension `count` that holds the anchors, and on which the
/// form has as many signs of one kind as of the other. Its vectors mix the axes, so that it holds
/// no kernel vector modulo a large prime. `None` if an anchor does not fit.
fn balanced_vectors(
    form: &Symmetric,
    count: usize,
    anchors: &[Vec<Integer>],
    radius: u32,
    random: &mut Random,
) -> Result<Option<IntegerMatrix>, Blocked> {
    let (n, axes) = (form.size(), shuffled(0..form.size(), random));
    let mut vectors = IntegerMatrix::stack(n, Vec::<Vec<Integer>>::new());
    // The form on the orthogonal complement of the vectors, times the size of their determinant.
    let (mut rest, mut minor) = (form.clone(), Integer::ONE);
    let mut wanted = [count / 2; 2];
    for (index, &axis) in axes[..count].iter().enumerate() {
        checkpoint();
        let fits = |x: &Vec<Integer>| match rest.value(x).sign() {
            Ordering::Equal => false,
            sign => wanted[usize::from(sign.is_lt())] > 0,
        };
        let mut draw = || {
            let mut x = vector::unit(n, axis);
            x[axes[count + (index + random.below(2)) % (n - count)]] +=
                Integer::from(1 - 2 * random.below(2) as i64);
            (1..2 * radius)
                .for_each(|_| x[random.below(n)] += Integer::from(random.within(radius)));
            x
        };
        let x = if let Some(anchor) = anchors.get(index) {
            if !fits(anchor) {
                return Ok(None);
            }
            anchor.clone()
        } else if let Some(x) = (0..DRAWS_FOR_A_SIGN).map(|_| draw()).find(fits) {
            x
        } else {
            let sign = if wanted[0] > 0 { Ordering::Greater } else { Ordering::Less };
            perturb(&rest, &with_sign(&rest, sign).map_err(|_| Blocked::Real)?, radius, random)
        };
        let (value, image) = (rest.value(&x), rest.matrix().apply(&x));
        wanted[usize::from(value < 0)] -= 1;
        let divisor = if value < 0 { -minor } else { minor };
        rest = Symmetric::from_fn(n, |i, j| {
            (&value * &rest[(i, j)] - &image[i] * &image[j]).div_exact(&divisor)
        });
        minor = value.unsigned_abs_ref().into();
        vectors.push_row(x);
    }
    let mut vectors = vectors.saturation();
    vectors.shorten_rows(&form.balancing_weights());
    Ok(Some(vectors))
}

/// Appends up to four vectors, which between them use every axis that the rows leave free.
fn with_moving_vectors(mut rows: IntegerMatrix, random: &mut Random) -> IntegerMatrix {
    let (n, used) = (rows.width(), rows.independent_columns());
    let free = shuffled((0..n).filter(|j| !used.contains(j)), random);
    for first in 0..free.len().min(MOST_PARAMETERS) {
        let mut x = vec![Integer::ZERO; n];
        free[first..].iter().step_by(MOST_PARAMETERS).for_each(|&j| x[j] = Integer::ONE);
        rows.push_row(x);
    }
    rows
}
