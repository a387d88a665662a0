//! Each operation against a plain twin or its defining property.

use isotrope_arith::Random;
use isotrope_matrix::{
    Integer, IntegerMatrix, Rational, RationalMatrix, ShapeError, Signature, Symmetric, vector,
};
use malachite::base::num::arithmetic::traits::{Abs, Square};
use malachite::base::polynomial::Evaluate;
use proptest::prelude::*;

fn dense(random: &mut Random, height: usize, width: usize, bits: u64) -> IntegerMatrix {
    IntegerMatrix::from_fn(height, width, |_, _| random.integer(bits))
}

/// Matrices of every rank, with many zeros when `bits` is small.
fn any_rank(random: &mut Random, height: usize, width: usize, bits: u64) -> IntegerMatrix {
    let inner = random.below(height.max(width) + 2);
    &dense(random, height, inner, bits) * &dense(random, inner, width, bits)
}

fn unimodular(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    let mut triangle = || {
        IntegerMatrix::from_fn(
            n,
            n,
            |i, j| if j < i { random.integer(bits) } else { (i == j).into() },
        )
    };
    &triangle() * &triangle().transposed()
}

fn sizes() -> impl Strategy<Value = u64> {
    prop_oneof![0..3u64, 3..70u64, 70..500u64]
}

fn cofactor_expansion(m: &IntegerMatrix) -> Integer {
    let n = m.height();
    let term = |i: usize| {
        let minor = m.select_rows((0..n).filter(|&k| k != i)).columns(1..n);
        &m[(i, 0)]
            * cofactor_expansion(&minor)
            * Integer::from(if i.is_multiple_of(2) { 1 } else { -1 })
    };
    if n == 0 { 1.into() } else { (0..n).map(term).sum() }
}

/// Checks both LLL conditions by Gram–Schmidt over ℚ.
fn is_reduced(form: &Symmetric) -> bool {
    let (n, mut a) = (form.size(), RationalMatrix::from(form.matrix()));
    for k in 0..n {
        let before = a.clone();
        for i in k + 1..n {
            let mu = &before[(i, k)] / &before[(k, k)];
            let lovasz =
                (&before[(i, i)] / &before[(k, k)]).abs() >= Rational::from_signeds(99, 100);
            if (&mu).abs() > 0.5 || (i == k + 1 && !lovasz) {
                return false;
            }
            (k..n).for_each(|j| a[(i, j)] -= &mu * &before[(k, j)]);
        }
    }
    true
}

proptest! {
    #[test]
    fn dot_is_the_sum_of_products(seed: u64, n in 0..9usize, a in sizes(), b in sizes()) {
        let random = &mut Random::new(seed);
        let mut draw = |bits: u64| -> Vec<Integer> {
            let edge = |random: &mut Random| (Integer::from(random.within(1)) << (bits / 32 * 32)) + Integer::from(random.within(1));
            (0..n).map(|_| if random.below(2) == 0 { edge(random) } else { random.integer(bits) }).collect()
        };
        let (x, y) = (draw(a), draw(b));
        prop_assert_eq!(vector::dot(&x, &y), x.iter().zip(&y).map(|(x, y)| x * y).sum::<Integer>());
    }

    #[test]
    fn determinant_matches_cofactor_expansion(seed: u64, n in 0..6usize, bits in sizes()) {
        let m = any_rank(&mut Random::new(seed), n, n, bits);
        prop_assert_eq!(m.determinant(), cofactor_expansion(&m));
    }

    #[test]
    fn kernel_complements_the_rank(seed: u64, height in 0..7usize, width in 0..7usize, bits in sizes()) {
        let m = any_rank(&mut Random::new(seed), height, width, bits);
        let kernel = m.kernel();
        prop_assert!(kernel.rows().all(|x| vector::is_zero(&m.apply(x))));
        prop_assert_eq!(kernel.rank() + m.transposed().rank(), width);
    }

    #[test]
    fn solve_finds_planted_solutions(seed: u64, height in 1..6usize, width in 1..6usize) {
        let random = &mut Random::new(seed);
        let integral = any_rank(random, height, width, 2);
        let m = integral.map(|x| Rational::from_integers_ref(x, &6.into()));
        let right = &m * &RationalMatrix::from(&dense(random, width, 2, 9));
        prop_assert_eq!(&m * &m.solve(&right).unwrap(), right);
        prop_assert_eq!(m.inverse().is_some(), height == width && m.determinant() != 0);
    }

    #[test]
    fn hermite_form_names_the_lattice(seed: u64, height in 0..6usize, width in 0..6usize, bits in 0..40u64) {
        let random = &mut Random::new(seed);
        let m = any_rank(random, height, width, bits);
        prop_assert_eq!(m.hermite_form().height(), m.rank());
        prop_assert_eq!((&unimodular(random, height, 4) * &m).hermite_form(), m.hermite_form());
    }

    #[test]
    fn saturation_recovers_a_planted_summand(seed: u64, n in 1..7usize, bits in 0..40u64) {
        let random = &mut Random::new(seed);
        let k = random.below(n + 1);
        let summand = unimodular(random, n, bits).select_rows(0..k);
        let mixing = dense(random, k + 1, k, 20);
        prop_assume!(mixing.rank() == k);
        prop_assert_eq!((&mixing * &summand).saturation().hermite_form(), summand.hermite_form());
    }

    #[test]
    fn pencil_determinant_interpolates(seed: u64, n in 0..7usize, bits in sizes()) {
        let random = &mut Random::new(seed);
        let (a, b) = (any_rank(random, n, n, bits), any_rank(random, n, n, bits));
        let (pencil, characteristic) = (a.pencil_determinant(&b), a.characteristic_polynomial());
        for t in (-4..4).map(Integer::from) {
            let member = IntegerMatrix::from_fn(n, n, |i, j| &t * &a[(i, j)] + &b[(i, j)]);
            prop_assert_eq!((&pencil).evaluate(&t), member.determinant());
            let shifted = IntegerMatrix::from_fn(n, n, |i, j| &t * Integer::from(i == j) - &a[(i, j)]);
            prop_assert_eq!((&characteristic).evaluate(&t), shifted.determinant());
        }
    }

    #[test]
    fn signature_recovers_planted_signs(
        seed: u64, positive in 0..9usize, negative in 0..3usize, zero in 0..2usize, bits in 0..90u64,
    ) {
        let random = &mut Random::new(seed);
        let signs = [vec![1; positive], vec![-1; negative], vec![0; zero]].concat();
        let planted = Symmetric::diagonal(signs.iter().map(|&s| Integer::from(s) << random.below(200)));
        let form = planted.restrict(&unimodular(random, signs.len(), bits));
        prop_assert_eq!(form.signature(), Signature::new(positive, negative, zero));
        let witness = form.nonpositive_vector();
        prop_assert_eq!(witness.is_some(), negative + zero > 0);
        if let Some(x) = witness {
            let value = form.value(&x);
            prop_assert!(!vector::is_zero(&x) && value <= 0 && (value < 0) == (negative > 0));
        }
    }

    #[test]
    fn diagonalization_is_a_congruence(seed: u64, n in 0..8usize, hollow: bool) {
        let random = &mut Random::new(seed);
        let form = Symmetric::from_fn(n, |i, j| if hollow && i == j { 0 } else { random.within(1) }.into());
        let orthogonal = form.diagonalize();
        prop_assert_eq!(orthogonal.basis().rank(), n);
        prop_assert_eq!(form.restrict(orthogonal.basis()), Symmetric::diagonal(form.diagonal_values()));
    }

    #[test]
    fn lll_is_reduced_and_unimodular(seed: u64, height in 0..7usize, width in 0..7usize, bits in sizes()) {
        let m = any_rank(&mut Random::new(seed), height, width, bits);
        let reduced = m.lll();
        prop_assert_eq!(reduced.transformation().determinant().abs(), 1);
        let image = reduced.transformation() * &m;
        prop_assert_eq!(&image.select_rows(0..m.rank()), reduced.basis());
        prop_assert!(image.rows().skip(m.rank()).all(vector::is_zero));
        prop_assert!(is_reduced(&Symmetric::diagonal(vec![1; width]).restrict(reduced.basis())));
    }

    #[test]
    fn indefinite_lll_reduces_or_finds_a_zero(seed: u64, n in 0..7usize, bits in 0..30u64) {
        let random = &mut Random::new(seed);
        let form = Symmetric::from_fn(n, |_, _| random.integer(bits)).restrict(&unimodular(random, n, 9));
        let reduced = form.lll();
        prop_assert_eq!(reduced.transformation().determinant().abs(), 1);
        match reduced.zero() {
            Some(x) => prop_assert!(form.value(x) == 0 && vector::content(x) == 1),
            None => prop_assert!(is_reduced(reduced.form())),
        }
    }

    /// The planted lattice is orthogonal, with lengths far apart.
    #[test]
    fn shortening_undoes_a_scramble(seed: u64, n in 2..12usize, spread in sizes(), bits in sizes()) {
        let random = &mut Random::new(seed);
        let lengths: Vec<_> = (0..n).map(|_| Integer::from(1) << random.below(spread as usize + 1)).collect();
        let planted = Symmetric::diagonal(lengths.clone());
        let mut rows = &unimodular(random, n, bits) * planted.matrix();
        rows.shorten_rows(&vec![0; n]);
        let volume: Integer = lengths.into_iter().product();
        prop_assert_eq!(rows.determinant().abs(), volume.clone());
        let product: Integer = rows.rows().map(|row| vector::dot(row, row)).product();
        prop_assert!(product <= volume.square() << (2 * n), "{}", rows);
    }
}

#[test]
fn faulty_shapes_are_named() {
    let ragged = IntegerMatrix::from_rows(vec![vec![1.into()], vec![]]);
    assert_eq!(ragged, Err(ShapeError::Ragged { row: 1, found: 0, expected: 1 }));
    assert_eq!(Symmetric::new([[1, 2]].into()), Err(ShapeError::NotSquare { height: 1, width: 2 }));
    let asymmetric = Symmetric::new([[1, 2], [3, 4]].into()).unwrap_err();
    assert_eq!(
        asymmetric.to_string(),
        "the matrix is not symmetric: entries (1, 2) and (2, 1) differ"
    );
}
