//! Signatures, diagonalisation and minimisation of forms.

use isotrope_arith::Random;
use isotrope_matrix::{FormSpan, Integer, IntegerMatrix, Signature, Symmetric, vector};
use malachite::base::num::arithmetic::traits::Abs;
use proptest::prelude::*;

use crate::families::unimodular;

proptest! {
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

    /// Each diagonal entry is within 1 of the sum of the rest of its row, and mostly equals it.
    #[test]
    fn dominance_gives_the_true_signature(seed: u64, n in 0..7usize, sign in prop_oneof![Just(1), Just(-1)]) {
        let random = &mut Random::new(seed);
        let hollow = Symmetric::from_fn(n, |i, j| if i == j { 0 } else { random.within(2) / 2 }.into());
        let mut entry = |(i, row): (usize, &[Integer])| {
            let sum: Integer = row.iter().map(Abs::abs).sum();
            (sum + Integer::from(random.within(3) / 3)) * Integer::from(if i % 2 == 0 { 1 } else { sign })
        };
        let form = Symmetric::diagonal(hollow.matrix().rows().enumerate().map(&mut entry)) + &hollow;
        let values = form.diagonal_values();
        let [positive, negative, zero] = [1, -1, 0].map(|s| values.iter().filter(|x| (*x).cmp(&Integer::from(0)) == s.cmp(&0)).count());
        prop_assert_eq!(form.signature(), Signature::new(positive, negative, zero));
        prop_assert_eq!(form.nonpositive_vector().is_none(), positive == n);
    }

    #[test]
    fn minimisation_undoes_a_sublattice(seed: u64, n in 3..7usize, index in 2..2000u32) {
        let random = &mut Random::new(seed);
        let mut rows = IntegerMatrix::identity(n);
        rows[(0, 0)] = index.into();
        let plain = Symmetric::diagonal((0..n).map(|i| if i == 1 { -1 } else { 1 }));
        let form = plain.restrict(&(unimodular(random, n, 4) * rows));
        let mut span = FormSpan::of_form(form.clone());
        prop_assert!(span.minimize_at(&index.into()));
        prop_assert_eq!(span.form().matrix().determinant().abs(), 1);
        prop_assert_eq!(form.restrict(span.basis()).into_primitive().0, span.form().clone());
    }
}

#[test]
fn a_pencil_is_saturated_or_refused() {
    let (first, second) = (Symmetric::diagonal([1, 1, -1]), Symmetric::diagonal([1, 8, 6]));
    let span = FormSpan::of_pencil([&first, &second]).unwrap();
    assert!(span.forms().iter().all(|form| form.bits() <= 2));
    assert_eq!(FormSpan::of_pencil([&first, &-&first]).map(|span| span.size()), None);
}

/// Elimination on these would take minutes.
#[test]
fn large_dominant_forms_are_read_off() {
    let n = 1200;
    let path = Symmetric::from_fn(n, |i, j| [2, -1, 0][(j - i).min(2)].into());
    assert_eq!(path.dominant_signature(), Some(Signature::new(n, 0, 0)));
    assert_eq!(path.nonpositive_vector(), None);
    let diagonal = Symmetric::diagonal((0..n).map(|i| (i + 1) % 600));
    assert_eq!(diagonal.signature(), Signature::new(n - 2, 0, 2));
    assert_eq!(diagonal.nonpositive_vector(), Some(vector::unit(n, 599)));
}
