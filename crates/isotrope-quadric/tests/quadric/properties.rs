//! The solver against brute force, the product formula and planted answers.

use isotrope_arith::primes_up_to;
use isotrope_matrix::vector;
use isotrope_quadric::*;
use isotrope_search::primitive_vectors;
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::factorization::traits::IsSquare;
use proptest::prelude::*;

pub(crate) fn dense(random: &mut Random, n: usize, bits: u64) -> Symmetric {
    Symmetric::from_fn(n, |_, _| random.integer(bits))
}

pub(crate) fn unimodular(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    let mut triangle = || {
        IntegerMatrix::from_fn(
            n,
            n,
            |i, j| if j < i { random.integer(bits) } else { (i == j).into() },
        )
    };
    &triangle() * &triangle().transposed()
}

/// Small forms with repeated primes, fractions, kernels and zeros on the diagonal.
pub(crate) fn awkward_form(random: &mut Random, n: usize) -> Form {
    let gram = match random.below(3) {
        0 => dense(random, n, 2),
        1 => Symmetric::diagonal(
            (0..n).map(|_| random.within(6) * [1, 2, 3, 4, 8, 9, 27, 49][random.below(8)]),
        )
        .restrict(&unimodular(random, n, 1)),
        _ => dense(random, n, 3).restrict(&IntegerMatrix::from_fn(n, n, |_, _| random.integer(2))),
    };
    let scale = Rational::from_signeds(2 * random.within(3) + 1, 1 + random.below(12) as i64);
    Form::new(
        gram.matrix()
            .rows()
            .map(|row| row.iter().map(|x| Rational::from(x) * &scale).collect())
            .collect(),
    )
    .unwrap()
}

fn small_vectors(n: usize, count: usize) -> impl Iterator<Item = Vec<Integer>> {
    primitive_vectors::<6>(n).take(count).map(move |x| x[..n].iter().map(|&c| c.into()).collect())
}

/// The least local index; in two anisotropic variables that may need a prime we have not listed.
pub(crate) fn witt_index_from_invariants(form: &Form) -> usize {
    let (local, rank) = (form.local_invariants(), form.signature().rank());
    let places = Solver::new().critical_places(form).unwrap();
    let least = places.iter().map(|place| local.witt_index(place)).min().unwrap();
    let discriminant = local.determinant_class() * Integer::from(-1).pow(rank as u64 / 2);
    let is_square = discriminant > 0 && discriminant.unsigned_abs_ref().is_square();
    least - usize::from(2 * least == rank && !is_square)
}

proptest! {
    #[test]
    fn verdicts_agree_with_brute_force(seed: u64, n in 2..=6usize) {
        let form = awkward_form(&mut Random::new(seed), n);
        match Solver::new().seed(seed).zero(&form) {
            Outcome::Found(x) => prop_assert!(form.gram().value(&x) == 0 && vector::content(&x) == 1),
            Outcome::Impossible(obstruction) => {
                prop_assert!(obstruction.holds_for(&form));
                prop_assert_eq!(obstruction == Obstruction::Definite, form.signature().is_definite());
                prop_assert!(small_vectors(n, 1500).all(|x| form.gram().value(&x) != 0));
            }
            other => prop_assert!(false, "{other:?}"),
        }
    }

    #[test]
    fn hasse_invariants_multiply_to_one(seed: u64, n in 1..=7usize) {
        let form = awkward_form(&mut Random::new(seed), n);
        let (local, places) = (form.local_invariants(), Solver::new().critical_places(&form).unwrap());
        prop_assert_eq!(places.iter().map(|place| local.hasse_invariant(place)).product::<i8>(), 1);
        if n == 3 {
            prop_assert_eq!(places.iter().filter(|place| !local.is_isotropic(place)).count() % 2, 0);
        }
    }

    #[test]
    fn hasse_invariant_is_the_product_over_pairs(seed: u64, n in 1..=6usize) {
        let random = &mut Random::new(seed);
        let values: Vec<Integer> = (0..n).map(|_| ((2 * random.within(20) + 1) << random.below(3)).into()).collect();
        let form = Form::try_from(Symmetric::diagonal(values.clone()).restrict(&unimodular(random, n, 2))).unwrap();
        for place in primes_up_to(13).into_iter().map(Place::Finite).chain([Place::Real]) {
            let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
            let product: i8 = pairs.map(|(i, j)| hilbert_symbol(&values[i], &values[j], &place)).product();
            prop_assert_eq!(form.local_invariants().hasse_invariant(&place), product);
        }
    }

    #[test]
    fn planted_zeros_are_found(seed: u64, n in 2..=12usize, bits in 1..20u64) {
        let random = &mut Random::new(seed);
        let planted = Symmetric::from_fn(n, |_, j| if j == 0 { 0.into() } else { random.integer(bits) });
        let change = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits / 2));
        let form = Form::try_from(planted.restrict(&change)).unwrap();
        let zero = Solver::new().seed(seed).zero(&form).found();
        prop_assert_eq!(zero.map(|x| form.gram().value(&x)), Some(0.into()));
    }

    #[test]
    fn zeros_are_as_short_as_the_entries(seed: u64, n in 5..=14usize, bits in 30..90u64) {
        let form = Form::try_from(dense(&mut Random::new(seed), n, bits)).unwrap();
        prop_assume!(form.signature().is_indefinite());
        prop_assert!(vector::bits(&Solver::new().zero(&form).found().unwrap()) <= bits + 24);
    }

    #[test]
    fn subspace_has_the_witt_index(seed: u64, n in 1..=9usize) {
        let form = awkward_form(&mut Random::new(seed), n);
        let subspace = Solver::new().isotropic_subspace(&form).unwrap();
        prop_assert!(form.gram().restrict(&subspace).is_zero());
        prop_assert_eq!(subspace.rank(), witt_index_from_invariants(&form) + form.signature().zero());
    }

    #[test]
    fn witt_decomposition_is_orthogonal(seed: u64, n in 1..=8usize) {
        let form = awkward_form(&mut Random::new(seed), n);
        let parts = Solver::new().witt_decomposition(&form).unwrap();
        let mut basis = parts.hyperbolic().clone();
        parts.anisotropic().rows().chain(parts.kernel().rows()).for_each(|x| basis.push_row(x.iter().map(Rational::from)));
        prop_assert!(basis.inverse().is_some());
        let gram = &(&basis * &RationalMatrix::from_fn(n, n, |i, j| form.entry(i, j))) * &basis.transposed();
        for (i, j) in (0..2 * parts.index()).flat_map(|i| (0..n).map(move |j| (i, j))) {
            prop_assert_eq!(&gram[(i, j)], &Rational::from(j == i ^ 1));
        }
        if let Ok(rest) = Form::try_from(form.gram().restrict(parts.anisotropic())) {
            prop_assert!(matches!(Solver::new().zero(&rest), Outcome::Impossible(_)));
        }
    }

    #[test]
    fn parametrization_reaches_a_planted_point(seed: u64, bits in 1..16u64) {
        let random = &mut Random::new(seed);
        let planted = Symmetric::from_fn(3, |_, j| if j == 0 { 0.into() } else { random.integer(bits) });
        let change = unimodular(random, 3, 4);
        let form = Form::try_from(planted.restrict(&change)).unwrap();
        let Some(outcome) = Solver::new().parametrize(&form) else { return Ok(()) };
        let points = outcome.found().unwrap();
        // In the basis A, B, C the point is a multiple of (s², st, t²).
        let point = change.columns(1..3).transposed().kernel();
        let solved = RationalMatrix::from(&points.coefficients().transposed()).solve(&RationalMatrix::from(&point.transposed()));
        let powers = solved.unwrap().clear_denominators().0;
        let from = usize::from(powers[(0, 0)] == 0);
        prop_assert_eq!(points.point(&powers[(from, 0)], &powers[(from + 1, 0)]), point.row(0));
    }

    #[test]
    fn values_taken_are_represented(seed: u64, n in 1..=6usize) {
        let random = &mut Random::new(seed);
        let form = awkward_form(random, n);
        let x: Vec<Rational> = (0..n).map(|_| Rational::from_signeds(2 * random.within(9) + 1, 6)).collect();
        let found = Solver::new().represent(&form, &form.value(&x)).found().unwrap();
        prop_assert!(form.value(&found) == form.value(&x) && found.iter().any(|c| *c != 0));
    }

    /// Splitting a hyperbolic plane off a unimodular lattice leaves a unimodular one.
    #[test]
    fn quotient_keeps_a_form_unimodular(seed: u64, planes in 2..=6usize, bits in 0..40u64) {
        let random = &mut Random::new(seed);
        let form = Symmetric::diagonal([1, -1].repeat(planes)).restrict(&unimodular(random, 2 * planes, bits));
        let mut lattice = IsotropicLattice::new(form.clone());
        lattice.extend(&Solver::new().zero_of(&form).found().unwrap());
        prop_assert_eq!(lattice.quotient().matrix().determinant().abs(), 1);
        prop_assert_eq!(lattice.quotient().signature(), Signature::new(planes - 1, planes - 1, 0));
    }
}
