//! Gluing, against planted subspaces, the local invariants and the promised lengths.

use isotrope_matrix::vector::{self, dot};
use isotrope_quadric::*;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use proptest::prelude::*;

use crate::properties::{awkward_form, dense, unimodular, witt_index_from_invariants};

fn quick() -> Factorizer {
    Factorizer::new().effort(Effort::Quick)
}

/// A dense form that vanishes on the first `count` axes and their span.
fn vanishing(random: &mut Random, n: usize, count: usize, bits: u64) -> Symmetric {
    Symmetric::from_fn(n, |_, j| if j < count { 0.into() } else { random.integer(bits) })
}

fn is_isotropic(form: &Symmetric, rows: &IntegerMatrix, dimension: usize) -> bool {
    rows.height() == dimension && rows.rank() == dimension && form.restrict(rows).is_zero()
}

proptest! {
    #[test]
    fn a_whole_form_is_glued_exactly_when_it_is_split(seed: u64, n in 2..=9usize) {
        let random = &mut Random::new(seed);
        let form = awkward_form(random, n);
        let is_split = form.signature().zero() == 0 && witt_index_from_invariants(&form) == n / 2;
        let subspace = Gluing::of_form(form.gram(), &Factorizer::new()).ok().map(|gluing| gluing.subspace(random).unwrap());
        prop_assert_eq!(subspace.is_some(), is_split);
        prop_assert!(subspace.is_none_or(|rows| is_isotropic(form.gram(), &rows, n / 2)));
    }

    /// The metric fits such a form badly, so the Gram matrix is too long for words at first.
    #[test]
    fn a_scrambled_hyperbolic_form_is_glued_without_factoring(seed: u64, half in 1..=5usize, bits in 1..60u64) {
        let random = &mut Random::new(seed);
        let form = vanishing(random, 2 * half, half, 6).restrict(&unimodular(random, 2 * half, bits));
        prop_assume!(form.signature().zero() == 0);
        let subspace = Gluing::of_form(&form, &quick()).unwrap().subspace(random).unwrap();
        prop_assert!(is_isotropic(&form, &subspace, half));
    }

    #[test]
    fn a_section_gives_a_short_subspace(seed: u64, m in 2..=6u64, spare in 3..8usize, bits in 12..40u64) {
        let (random, size) = (&mut Random::new(seed), 2 * m as usize - 1);
        let form = dense(random, size + spare, bits);
        let signature = form.signature();
        prop_assume!(signature.positive().min(signature.negative()) >= size / 2);
        let subspace = Gluing::of_section(&form, size, &[], &quick(), random).unwrap().subspace(random).unwrap();
        prop_assert!(is_isotropic(&form, &subspace, size / 2));
        prop_assert!(subspace.bits() <= m * bits / (2 * m - 2) + 16, "{} bits", subspace.bits());
    }

    #[test]
    fn a_pencil_leads_to_a_common_zero(seed: u64, corank in 0..=2usize) {
        let (random, size) = (&mut Random::new(seed), 7 - 2 * corank);
        let form = Symmetric::diagonal([1, -1].repeat(6)).restrict(&IntegerMatrix::from_fn(12, 12, |_, _| random.integer(10)));
        let gluing = Gluing::of_section(&form, size, &[], &quick(), random).unwrap();
        let other = Symmetric::from_fn(size + corank, |_, _| random.integer(20));
        // A small section may have no common zero at some place.
        let found = (0..40).find_map(|_| gluing.along_pencil(&other, &Factorizer::new(), random).ok());
        prop_assume!(found.is_some());
        let zero = found.unwrap().subspace(random).unwrap();
        let on_section = &zero.columns(0..size) * gluing.section();
        prop_assert!(is_isotropic(&other, &zero, 1) && form.restrict(&on_section).is_zero());
    }
}

#[test]
fn a_section_holds_its_anchors_and_says_when_signs_are_lacking() {
    let random = &mut Random::new(1);
    let form = Symmetric::diagonal([3, 5, 7, 11, 13, 17, 19, -23, -29, -31].map(|x| 1000 * x + 1));
    let anchor: Vec<Integer> = (0..10).map(|_| random.integer(12)).collect();
    let gluing = Gluing::of_section(&form, 7, std::slice::from_ref(&anchor), &quick(), random);
    let mut span = gluing.unwrap().section().clone();
    span.push_row(anchor);
    assert_eq!(span.rank(), 7);
    assert_eq!(Gluing::of_section(&form, 9, &[], &quick(), random).unwrap_err(), Blocked::Real);
}

/// Modulo 1009 the forms are multiples of an anisotropic plane beside five units, so none with
/// small weights is split there. Near a root of the determinant some are.
#[test]
fn a_split_combination_is_found_in_a_padic_disc() {
    let random = &mut Random::new(2);
    let mut with_plane = |[a, b]: [i64; 2]| {
        let block = dense(random, 5, 10);
        let plane = |i: usize| Integer::from(1009 * [a, b][i - 5]);
        Symmetric::from_fn(7, |i, j| {
            if j < 5 {
                block[(i, j)].clone()
            } else if i == j {
                plane(i)
            } else {
                0.into()
            }
        })
    };
    // 11 is no square modulo 1009.
    let forms = [with_plane([1, -11]), with_plane([500, -11 * 500 + 1009])];
    let ([s, t], gluing) =
        Gluing::of_combination(forms.each_ref(), 1 << 16, &quick(), random).unwrap();
    let member = Symmetric::combine(&s, &forms[0], &t, &forms[1]);
    assert!(is_isotropic(&member, &gluing.subspace(random).unwrap(), 3));
    assert!(vector::bits(&[s, t]) > 3);
}

/// A glued form, and a long zero of it that no short subspace comes near.
fn glued_with_a_long_zero(random: &mut Random) -> (Gluing, Vec<Integer>) {
    let form = vanishing(random, 7, 3, 7);
    let direction: Vec<Integer> = (0..7).map(|_| random.integer(300)).collect();
    let zero = chord(&form, &vector::unit(7, 0), &direction);
    (Gluing::of_form(&form, &Factorizer::new()).unwrap(), zero)
}

#[test]
fn steering_brings_subspaces_near_a_real_zero() {
    let random = &mut Random::new(3);
    let (mut gluing, zero) = glued_with_a_long_zero(random);
    // The squared sine of the angle is a ratio of Gram determinants.
    let mut is_near = |gluing: &Gluing| {
        let volume = |rows: &IntegerMatrix| (rows * &rows.transposed()).determinant();
        let mut rows = gluing.subspace(random).unwrap();
        let apart = volume(&rows) * dot(&zero, &zero);
        rows.push_row(zero.clone());
        (volume(&rows) << 60u32) < apart
    };
    assert!((0..10).all(|_| !is_near(&gluing)));
    gluing.steer_over_reals(&zero, 40);
    assert!((0..10).filter(|_| is_near(&gluing)).count() >= 8);
}

#[test]
fn steering_brings_subspaces_near_a_padic_zero() {
    for (p, digits, kept) in [(2u32, 30, 20), (3, 15, 10), (1_000_003, 2, 2)] {
        let random = &mut Random::new(4);
        let (mut gluing, zero) = glued_with_a_long_zero(random);
        // A saturated subspace holds the zero modulo N when the four rows span a sublattice of
        // index divisible by N.
        let mut is_near = |gluing: &Gluing| {
            let mut rows = gluing.subspace(random).unwrap().saturation();
            rows.push_row(zero.clone());
            let index = rows.transposed().hermite_form().determinant();
            index.divisible_by(Integer::from(p).pow(kept))
        };
        assert!((0..20).all(|_| !is_near(&gluing)));
        gluing.steer_at_prime(&zero, &Prime::new(p.into()).unwrap(), digits);
        assert!((0..20).filter(|_| is_near(&gluing)).count() >= 8, "at {p}");
    }
}

#[test]
fn the_largest_subspace_is_glued_and_short() {
    let random = &mut Random::new(5);
    for (n, index, bits) in
        [(6, 3, 30), (7, 3, 12), (10, 5, 30), (12, 5, 24), (13, 5, 24), (30, 14, 12)]
    {
        let form = vanishing(random, n, index, bits).restrict(&unimodular(random, n, 0));
        let subspace = Solver::new().isotropic_subspace(&form.clone().try_into().unwrap()).unwrap();
        assert!(subspace.height() >= index && is_isotropic(&form, &subspace, subspace.height()));
    }
    let form = dense(random, 12, 60);
    let subspace = Solver::new().isotropic_subspace(&form.try_into().unwrap()).unwrap();
    assert!(subspace.height() == 5 && subspace.bits() <= 46, "{} bits", subspace.bits());
}
