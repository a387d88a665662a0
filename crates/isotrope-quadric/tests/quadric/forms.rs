//! Making a form, and reading it back.

use isotrope_quadric::*;
use proptest::prelude::*;

proptest! {
    #[test]
    fn coefficients_and_matrices_lead_back(terms in prop::collection::vec((0..4usize, 0..4usize, -9..9i64, 1..5i64), 0..12)) {
        let terms: Vec<_> = terms.into_iter().map(|(i, j, a, b)| (i, j, Rational::from_signeds(a, b))).collect();
        let form = Form::from_coefficients(4, terms.clone()).unwrap();
        prop_assert_eq!(&Form::from_coefficients(4, form.coefficients()).unwrap(), &form);
        prop_assert_eq!(&Form::from_matrix(&form.matrix()).unwrap(), &form);
        let x = [2, -3, 5, 7];
        let value: Rational = terms.iter().map(|(i, j, c)| c * Rational::from(x[*i] * x[*j])).sum();
        prop_assert_eq!(form.value_at_integers(&x.map(Integer::from)), value);
    }

    #[test]
    fn scaling_multiplies_the_coefficients(a in -3..3i64, b in 1..4i64) {
        let (form, factor) = (Form::diagonal([4, -6]).unwrap(), Rational::from_signeds(a, b));
        let terms = form.coefficients().map(|(i, j, c)| (i, j, c * &factor));
        prop_assert_eq!(Form::from_coefficients(2, terms).unwrap(), form.clone().scaled(&factor));
    }
}

#[test]
fn a_form_is_shown_as_its_polynomial() {
    let third = Rational::from_signeds(-1, 3);
    let form = Form::from_coefficients(3, [(0, 0, (-1).into()), (2, 0, 1.into()), (1, 1, third)]);
    assert_eq!(form.unwrap().to_string(), "-x1^2 + x1*x3 - 1/3*x2^2");
    assert_eq!(format!("{:>3}", Form::diagonal([0, 0]).unwrap()), "  0");
}

#[test]
fn bad_terms_are_refused() {
    let error = FormError::Variable { index: 2, variables: 2 };
    assert_eq!(Form::from_coefficients(2, [(0, 2, 1)]), Err(error));
    assert_eq!(Form::from_coefficients::<i64>(0, []), Err(FormError::Empty));
}
