//! A soluble plane section of a form in four or more variables, found without factoring.

use std::cmp::Ordering;

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Sign;

use super::{Conic, family};
use crate::Solver;
use crate::minimize::minimize_at_divisors;
use crate::signs::{perturb, with_sign};

/// Any indefinite form in this many variables has zeros, and conics enough to keep them short.
const WORKING_SIZE: usize = 6;

/// `None` exactly when the form is definite. A quaternary form must have a zero at every prime,
/// and rank at least 3 modulo each, or the search does not end.
pub(crate) fn soluble_section(form: &Symmetric, random: &mut Random) -> Option<Conic> {
    let signs = match opposite_signs(form, random) {
        Ok(signs) => signs,
        Err(zero) => return zero.map(|zero| Conic::through(form, &zero)),
    };
    let basis = complete(form, signs, random);
    let section = form.restrict(&basis);

    let conic = match family::search(section.clone()) {
        Ok(conic) => conic,
        // A quaternary form must keep its whole lattice, on which it is minimal.
        Err(_) if form.size() == 4 => return Some(redraw(form.clone(), random)),
        Err(_) => redraw(section, random),
    };
    Some(conic.embed(&basis))
}

/// For an indefinite form: draws the fixed plane at random, and minimises wherever a family's
/// failure points.
fn redraw(form: Symmetric, random: &mut Random) -> Conic {
    let kernel = form.matrix().kernel();
    if let Some(zero) = kernel.rows().next() {
        return Conic::through(&form, zero);
    }
    let (mut model, mut attempt) = (FormSpan::of_form(form), 0);
    loop {
        checkpoint();
        let (form, radius) = (model.form(), 1 + attempt / 6);
        let signs = opposite_signs(form, random).expect("the form is still indefinite");
        let basis = complete(form, signs.map(|x| perturb(form, &x, radius, random)), random);
        match family::search(form.restrict(&basis)) {
            Ok(conic) => return conic.embed(&basis).embed(model.basis()),
            Err(divisor) => minimize_at_divisors(&mut model, &Solver::new(), &(divisor << 1u32)),
        };
        attempt += 1;
    }
}

/// Short vectors of opposite signs, so that every plane through both is indefinite, however thin
/// the form. A semidefinite form has none, and gives a kernel vector if it has one.
fn opposite_signs(
    form: &Symmetric,
    random: &mut Random,
) -> Result<[Vec<Integer>; 2], Option<Vec<Integer>>> {
    let (n, axes) = (form.size(), axes_by_size(form, random));
    let on_an_axis = |sign: Ordering| axes.iter().find(|&&i| form[(i, i)].sign() == sign);
    let find =
        |sign| on_an_axis(sign).map_or_else(|| with_sign(form, sign), |&i| Ok(vector::unit(n, i)));
    Ok([find(Ordering::Greater)?, find(Ordering::Less)?])
}

/// Two independent vectors, followed by axes up to the working size, all independent.
fn complete(form: &Symmetric, [x, y]: [Vec<Integer>; 2], random: &mut Random) -> IntegerMatrix {
    let n = form.size();
    let first = vector::least_nonzero(&x);
    let second = vector::least_nonzero(&combine(&x[first], &y, &-&y[first], &x));
    let axes = axes_by_size(form, random).into_iter().filter(|&i| i != first && i != second);
    IntegerMatrix::stack(
        n,
        [x, y].into_iter().chain(axes.map(|i| vector::unit(n, i))).take(WORKING_SIZE),
    )
}

/// The axes, those with short entries first and otherwise in random order.
fn axes_by_size(form: &Symmetric, random: &mut Random) -> Vec<usize> {
    let weights = form.balancing_weights();
    let mut axes: Vec<usize> = (0..form.size()).collect();
    axes.sort_by_cached_key(|&i| (weights[i], random.word()));
    axes
}
