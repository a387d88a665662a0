//! A zero of the quadratic part with positive coordinates. Far out, a parabola follows its zero, so
//! this one steers solutions to be positive.

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector;
use isotrope_quadric::chord;
use malachite::Integer;
use malachite::base::num::basic::traits::One;

use super::draws::{positive_parameters, random_triangle};
use crate::coset::{Coset, moved};
use crate::restriction::Restriction;

/// So many positive directions are drawn, in the hope that `q` has both signs on them.
const DIRECTIONS: u64 = 512;

/// The bisection stops after this many halvings, and four for each bit of the data.
const HALVINGS: u64 = 64;

/// Finds one from any zero outside the kernel. Between two positive directions of opposite signs lies
/// a real zero. The chord from the known zero through a point near that ends near it too.
pub(crate) fn positive_zero(
    restriction: &Restriction,
    known: &[Integer],
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let gram = restriction.equation.quadratic_part();
    let lattice = Coset::lattice(restriction.coset.directions().clone());
    if has_one_sign(&lattice, known) {
        return Some(known.to_vec());
    }
    let [mut above, mut below] = opposite_directions(restriction, &lattice, random)?;
    let bits = gram.bits() + vector::bits(known) + vector::bits(&above) + vector::bits(&below);
    for _ in 0..HALVINGS + 4 * bits {
        checkpoint();
        let middle = moved(&above, &Integer::ONE, &below);
        let value = gram.value(&middle);
        let zero = if value == 0 { middle.clone() } else { chord(&gram, known, &middle) };
        if has_one_sign(&lattice, &zero) {
            return Some(vector::primitive(zero));
        }
        let (near, far) =
            if value > 0 { (&mut above, &mut below) } else { (&mut below, &mut above) };
        *near = middle;
        far.iter_mut().for_each(|entry| *entry <<= 1u32);
    }
    None
}

/// Whether the direction moves all the coordinates that can move, and all the same way.
fn has_one_sign(lattice: &Coset, parameters: &[Integer]) -> bool {
    let point = lattice.point(parameters);
    let mut moving = (0..point.len()).filter(|&j| !lattice.is_constant(j)).map(|j| &point[j]);
    moving.clone().all(|x| *x > 0) || moving.all(|x| *x < 0)
}

/// Two positive directions, on which `q` is positive and negative.
fn opposite_directions(
    restriction: &Restriction,
    lattice: &Coset,
    random: &mut Random,
) -> Option<[Vec<Integer>; 2]> {
    let gram = restriction.equation.quadratic_part();
    let mut above = None;
    let mut below = None;
    for draw in 0..DIRECTIONS {
        checkpoint();
        let change = random_triangle(lattice, random);
        let bits = 2 + draw * (gram.bits() + 16) / DIRECTIONS;
        let Some(parameters) = positive_parameters(&lattice.narrowed(&change), 0, bits, random)
        else {
            continue;
        };
        let direction = change.point(&parameters);
        match gram.value(&direction) {
            value if value > 0 => above = above.or(Some(direction)),
            value if value < 0 => below = below.or(Some(direction)),
            _ => {}
        }
        if above.is_some() && below.is_some() {
            break;
        }
    }
    Some([above?, below?])
}
