//! Classical equations, and the edges of each method.

use isotrope_arith::Random;
use isotrope_integer::{
    All, Certificate, Effort, Ending, Equation, Integer, Outcome, Signs, Solver, System,
    SystemError, Undecided,
};
use malachite::base::num::arithmetic::traits::Pow;

use crate::brute_force::in_box;

fn squares(count: usize, sum: impl Into<Integer>) -> System {
    Equation::diagonal(vec![1; count], sum).into()
}

fn power(base: u32, exponent: u64) -> Integer {
    Integer::from(base).pow(exponent)
}

fn has_solution(system: &System, signs: Signs) -> bool {
    Solver::new().solutions(system, signs).next().is_some()
}

fn count(system: &System) -> usize {
    match Solver::new().all(system) {
        All::Finite { solutions, .. } => solutions.len(),
        other => panic!("{other:?}"),
    }
}

fn modulo(prime: u32, exponent: u64) -> Outcome {
    Outcome::Impossible(Certificate::Congruence { prime: prime.into(), exponent })
}

#[test]
fn long_numbers_are_sums_of_squares() {
    let random = &mut Random::new(0);
    assert!(has_solution(&squares(4, random.natural(4096)), Signs::Any));
    for residue in [1, 2, 3, 5, 6] {
        let sum = (Integer::from(random.natural(700)) << 3u32) + Integer::from(residue);
        assert!(has_solution(&squares(3, sum), Signs::Positive));
    }
}

#[test]
fn a_square_is_a_sum_of_three_positive_squares() {
    // Less a square it is never prime.
    assert!(has_solution(&squares(3, power(10, 120)), Signs::Positive));
    assert!(has_solution(&squares(3, power(7, 150)), Signs::Positive));
}

#[test]
fn powers_of_four_are_stripped() {
    assert_eq!(Solver::new().solve(&squares(3, power(4, 300) * Integer::from(23))), modulo(2, 603));
    assert_eq!(count(&squares(4, power(2, 601))), 24);
    let mut nonzero = Solver::new().solutions(&squares(3, power(2, 101)), Signs::Nonzero);
    assert_eq!(nonzero.next(), None);
    assert!(matches!(nonzero.ending(), Some(Ending::Complete(_))));
}

#[test]
fn four_squares_are_counted_as_jacobi_did() {
    for n in [1, 2, 12, 97, 360, 1001] {
        let divisors = (1..=n).filter(|d| n % d == 0 && d % 4 != 0);
        assert_eq!(count(&squares(4, n)), 8 * divisors.sum::<usize>());
    }
}

#[test]
fn drawing_and_then_sweeping_gives_each_point_once() {
    let sphere = squares(3, 100_003);
    let mut solutions = Solver::new().solutions(&sphere, Signs::Any);
    assert_eq!(solutions.by_ref().count(), count(&sphere));
    assert!(matches!(solutions.ending(), Some(Ending::Complete(_))));
}

#[test]
fn quaternion_orders_have_elements_of_given_norm() {
    let p = power(2, 127) - Integer::from(1);
    let one = Integer::from(1);
    for norm in [power(3, 100), power(3, 200), power(2, 301) + power(5, 7)] {
        let lipschitz = [one.clone(), one.clone(), p.clone(), p.clone()];
        assert!(has_solution(&Equation::diagonal(lipschitz, norm.clone()).into(), Signs::Any));
        let quarter = power(2, 125);
        let mut maximal = vec![(2, 2, quarter.clone()), (3, 3, quarter), (4, 4, -norm)];
        maximal.extend([(0, 0), (1, 1), (0, 3), (1, 2)].map(|(i, j)| (i, j, one.clone())));
        assert!(has_solution(&Equation::from_terms(4, maximal).into(), Signs::Any));
    }
}

#[test]
fn a_plane_with_a_large_content_is_scaled() {
    let [p, q] = [61, 89].map(|exponent| power(2, exponent) - Integer::from(1));
    let equation = Equation::diagonal([p.clone(), p, q.clone(), q], power(3, 401));
    assert!(has_solution(&equation.into(), Signs::Any));
}

#[test]
fn a_cone_over_an_anisotropic_form_has_only_its_vertex() {
    // (x − 3)² + y² = 21z², and (2x − 1)² + y² = 21z².
    let whole = Equation::from_terms(3, [(0, 0, 1), (0, 3, -6), (3, 3, 9), (1, 1, 1), (2, 2, -21)]);
    let All::Finite { solutions, certificate } = Solver::new().all(&whole.into()) else { panic!() };
    assert_eq!(solutions, [[3, 0, 0]]);
    assert_eq!(certificate, Certificate::Vertex { prime: Some(3u32.into()) });
    let half = Equation::from_terms(3, [(0, 0, 4), (0, 3, -4), (3, 3, 1), (1, 1, 1), (2, 2, -21)]);
    assert_eq!(count(&half.into()), 0);
    assert_eq!(Solver::new().all(&Equation::diagonal([1, 1, -5], 0).into()), All::Infinite);
}

#[test]
fn a_long_constant_gives_an_answer_of_half_its_length() {
    let equation = Equation::diagonal([3, 5, -7, 11, -13], power(10, 300) + Integer::from(1));
    let solution = Solver::new().solve(&equation.into()).found().unwrap();
    assert!(isotrope_matrix::vector::bits(&solution) < 540);
}

#[test]
fn positive_solutions_are_found_where_no_positive_zero_leads() {
    let symmetric = Equation::from_terms(3, [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 3, -1_000_003)]);
    let paraboloid =
        Equation::from_terms(3, [(0, 0, 1), (1, 1, 1), (2, 3, -1_000_003), (3, 3, -5)]);
    let coins = Equation::linear([1001, 1003, 1007, 1013], 1_000_000_000);
    for equation in [symmetric, paraboloid, coins] {
        assert!(has_solution(&equation.into(), Signs::Positive));
    }
}

#[test]
fn a_spinor_exception_is_undecided() {
    // It has a solution modulo every number, and no integer one.
    let terms = [(0, 0, -9), (0, 1, 2), (1, 1, 7), (2, 2, 2), (3, 3, -1)];
    let outcome = Solver::new().solve(&Equation::from_terms(3, terms).into());
    assert!(matches!(outcome, Outcome::Undecided(Undecided::Budget { .. })), "{outcome:?}");
}

#[test]
fn a_hard_number_leaves_it_open_unless_a_congruence_decides() {
    let hard =
        (power(2, 255) - Integer::from(19)) * (power(2, 224) - power(2, 96) + Integer::from(1));
    let quick = Solver::new().effort(Effort::Quick);
    let Outcome::Undecided(why) = quick.solve(&squares(2, hard.clone())) else { panic!() };
    assert_eq!(why.cofactor(), Some(hard.unsigned_abs_ref()));
    assert_eq!(quick.solve(&squares(2, hard * Integer::from(21))), modulo(3, 2));
}

#[test]
fn a_large_ellipsoid_is_neither_listed_nor_infinite() {
    let all = Solver::new().all(&squares(4, power(10, 30) + Integer::from(1)));
    assert!(matches!(all, All::Undecided(Undecided::Limit { .. })), "{all:?}");
}

#[test]
fn linear_equations_can_fail_alone_or_raise_the_modulus() {
    let odd = System::new([Equation::linear([2, 4], 1)]).unwrap();
    assert_eq!(Solver::new().solve(&odd), Outcome::Impossible(Certificate::Linear));
    // These force z = 0, but modulo 4 only an even z.
    let flat = [Equation::linear([0, 0, 1, 1], 0), Equation::linear([0, 0, 1, -3], 0)];
    let circle = Equation::from_terms(4, [(0, 0, 1), (1, 1, 1), (2, 4, 1), (4, 4, -3)]);
    let system = System::new(flat.into_iter().chain([circle])).unwrap();
    assert_eq!(Solver::new().solve(&system), modulo(2, 4));
}

#[test]
fn pairs_are_solved_through_a_member() {
    let pair = |first, second| System::new([first, second]).unwrap();
    // The difference of these is a hyperbola with rational asymptotes.
    let finite = pair(Equation::diagonal([1, -2, 0], 1), Equation::diagonal([2, -2, -1], 146));
    assert_eq!(count(&finite), 8);
    assert_eq!(in_box(&finite, 1 << 60).len(), 8);
    // The solution has y = 470832, which a Pell orbit reaches soon.
    let value = 1 - 5 * 470_832i64.pow(2);
    let orbit = pair(Equation::diagonal([1, -2, 0], 1), Equation::diagonal([0, -5, 1], value));
    assert!(has_solution(&orbit, Signs::Positive));
    // Each is soluble, but modulo 4 they disagree about x.
    let clash = pair(Equation::diagonal([1, -4, 0, 0], 1), Equation::diagonal([1, 0, 4, -12], 4));
    assert!(matches!(
        Solver::new().solve(&clash),
        Outcome::Impossible(Certificate::Congruence { .. })
    ));
}

#[test]
fn odd_systems_are_refused_or_answered() {
    let circle = |value| Equation::diagonal([1, 1], value);
    assert_eq!(System::new([]), Err(SystemError::Empty));
    assert_eq!(System::new([circle(1), Equation::linear([1], 0)]), Err(SystemError::Unknowns));
    assert_eq!(System::new([1, 2, 3].map(circle)), Err(SystemError::TooManyQuadratic));
    assert_eq!(count(&System::new([1, 1, 1].map(circle)).unwrap()), 4);
    assert_eq!(count(&squares(0, 0)), 1);
    assert_eq!(count(&squares(0, 1)), 0);
    assert_eq!(Solver::new().all(&Equation::linear([0], 0).into()), All::Infinite);
}

#[test]
fn a_hard_determinant_is_not_factored_where_an_easy_plane_does() {
    let hard = (power(2, 255) - Integer::from(19)) * (power(2, 226) - Integer::from(5));
    let equation = Equation::diagonal([Integer::from(1), Integer::from(1), -hard], power(3, 99));
    assert!(Solver::new().effort(Effort::Unlimited).solve(&equation.into()).found().is_some());
}

#[test]
fn a_sweep_lists_the_primes_of_its_long_numbers() {
    let p = power(2, 89) - Integer::from(1);
    let value = &p * Integer::from(40) + power(3, 50);
    let one = Integer::from(1);
    let system = Equation::diagonal([one.clone(), one, p.clone(), p], value).into();
    let All::Finite { solutions, certificate } = Solver::new().all(&system) else { panic!() };
    assert!(matches!(&certificate, Certificate::Enumeration { primes } if primes.len() > 20));
    assert!(!solutions.is_empty());
    assert_eq!(certificate.solutions_of(&system), Some(solutions));
}

#[test]
fn a_hard_modulus_is_not_factored_where_an_easy_plane_does() {
    let hard = (power(2, 255) - Integer::from(19)) * (power(2, 226) - Integer::from(5));
    let terms = [(0, 0, 1.into()), (1, 1, 2.into()), (2, 3, hard), (3, 3, power(3, 99))];
    let system = Equation::from_terms(3, terms).into();
    assert!(Solver::new().effort(Effort::Unlimited).solve(&system).found().is_some());
}

#[test]
fn the_positive_points_of_a_line_end_without_a_search() {
    let line = Equation::linear([3, 5], 70).into();
    let mut solutions = Solver::new().solutions(&line, Signs::Positive);
    assert_eq!(solutions.by_ref().count(), 4);
    assert!(matches!(solutions.ending(), Some(Ending::Undecided(Undecided::Unsupported(_)))));
}
