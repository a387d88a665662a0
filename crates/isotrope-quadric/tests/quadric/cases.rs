//! Forms of the kinds that solvers get wrong, with their known answers.

use isotrope_arith::is_probable_prime;
use isotrope_quadric::*;

fn diagonal(coefficients: &[i64]) -> Form {
    Form::diagonal(coefficients.iter().copied()).unwrap()
}

fn local(primes: &[u32]) -> Outcome<Vec<Integer>> {
    Outcome::Impossible(Obstruction::Local { primes: primes.iter().map(|&p| p.into()).collect() })
}

fn assert_solved(solver: &Solver, form: &Form) {
    assert_eq!(
        solver.zero(form).found().map(|x| form.gram().value(&x)),
        Some(0.into()),
        "{form:?}"
    );
}

/// Primes congruent to 1 modulo 4, any product of which is a sum of two squares.
fn long_primes<const COUNT: usize>() -> [Natural; COUNT] {
    let random = &mut Random::new(1);
    let mut primes = std::iter::repeat_with(|| (random.natural(300) << 2u32) + Natural::from(1u32))
        .filter(is_probable_prime);
    std::array::from_fn(|_| primes.next().unwrap())
}

#[test]
fn every_bad_prime_is_named() {
    let solver = Solver::new();
    assert_eq!(solver.zero(&diagonal(&[1, 1, -21])), local(&[3, 7]));
    assert_eq!(solver.zero(&diagonal(&[1, 1, -11 * 64])), local(&[2, 11]));
    assert_eq!(solver.zero(&diagonal(&[1, 1, 1, -15])), local(&[2]));
    assert_eq!(solver.zero(&diagonal(&[1, -2, -5, 10])), local(&[2, 5]));
}

#[test]
fn a_denominator_can_be_the_bad_prime() {
    let third = |i, j| {
        if i != j {
            0.into()
        } else if i == 2 {
            Rational::from_signeds(-1, 3)
        } else {
            1.into()
        }
    };
    let form = Form::new((0..3).map(|i| (0..3).map(|j| third(i, j)).collect()).collect()).unwrap();
    assert_eq!(Solver::new().zero(&form), local(&[2, 3]));
}

#[test]
fn definite_forms_fail_over_the_reals_in_every_dimension() {
    for n in 1..=30 {
        let form = Form::diagonal((1..=n).map(|k| -k)).unwrap();
        assert_eq!(Solver::new().zero(&form), Outcome::Impossible(Obstruction::Definite));
    }
}

#[test]
fn a_semidefinite_form_has_its_kernel() {
    let form = Symmetric::diagonal([1009, 2003, 3001, 4001, 5003, 6007]);
    let wide = IntegerMatrix::from_fn(7, 6, |i, j| ((i + 2) as u64).pow(j as u32).into());
    assert_solved(&Solver::new(), &form.restrict(&wide).try_into().unwrap());
}

#[test]
fn a_hard_determinant_is_undecided_until_its_primes_are_given() {
    let [p, q] = long_primes();
    let form = Form::diagonal([1.into(), 1.into(), -(&p * &q)]).unwrap();
    let quick = Solver::new().effort(Effort::Quick);
    let Outcome::Undecided(left) = quick.zero(&form) else { panic!("600 bits were factored") };
    assert_eq!(*left.cofactor(), &p * &q);
    let wrong = [0u32.into(), 1u32.into(), 15u32.into(), &p * &q, &p + Natural::from(2u32)];
    assert!(matches!(quick.clone().primes(wrong).zero(&form), Outcome::Undecided(_)));
    assert_solved(&quick.primes([p]), &form);
}

#[test]
fn free_structure_is_not_factored() {
    let ([p, q], quick) = (long_primes(), Solver::new().effort(Effort::Quick));
    let hard = Integer::from(&p * &q);
    assert_solved(
        &quick,
        &Form::diagonal([Integer::from(&p), (&p).into(), -&p * Integer::from(&q)]).unwrap(),
    );
    assert_solved(
        &quick,
        &Form::diagonal([2.into(), 3.into(), &hard * &hard * Integer::from(-5)]).unwrap(),
    );
    let square_index =
        Form::diagonal([1.into(), 1.into(), &hard * &hard * Integer::from(-3)]).unwrap();
    assert_eq!(quick.zero(&square_index), local(&[2, 3]));
    assert_solved(&quick, &Form::diagonal([1.into(), 1.into(), 3.into(), -&hard]).unwrap());
    let rank_two =
        [3.into(), 5.into(), -&hard, &hard * Integer::from(7), &hard * Integer::from(11)];
    assert_solved(&quick, &Form::diagonal(rank_two).unwrap());
}

#[test]
fn zeros_deep_in_the_dyadic_numbers_are_reached() {
    let deep = |c: i32| Integer::from(c) << 400u32;
    let form = Form::diagonal([1.into(), 1.into(), 1.into(), deep(-7), deep(-15)]).unwrap();
    assert_solved(&Solver::new(), &form);
}

#[test]
fn an_incomplete_or_padded_list_of_primes_does_not_hold() {
    let holds = |coefficients: &[i64], primes: &[u32]| {
        Obstruction::Local { primes: primes.iter().map(|&p| p.into()).collect() }
            .holds_for(&diagonal(coefficients))
    };
    assert!(holds(&[1, 1, -21], &[3, 7]) && holds(&[1, -2, -5, 10], &[2, 5]));
    for wrong in [&[][..], &[3], &[21], &[3, 3], &[2, 3, 5, 7], &[0, 1], &[3, 7, 3, 7]] {
        assert!(!holds(&[1, 1, -21], wrong), "{wrong:?}");
    }
    assert!(!holds(&[1, -2, -5, 10], &[5]));
}

/// The paper's Algorithm 7 finds no pivot here, because the zero lies in the kernel.
#[test]
fn a_kernel_vector_is_no_part_of_a_hyperbolic_plane() {
    let parts = Solver::new().witt_decomposition(&diagonal(&[0, 1, 1, -1, -1])).unwrap();
    assert_eq!((parts.index(), parts.kernel().height()), (2, 1));
}

/// The paper's Algorithm 8 solves the whole form again in its second round.
#[test]
fn each_hyperbolic_plane_comes_from_what_is_left() {
    let parts = Solver::new().witt_decomposition(&diagonal(&[1, -1, 1, -1, 1, -1, 1])).unwrap();
    assert_eq!((parts.index(), parts.anisotropic().height()), (3, 1));
}
