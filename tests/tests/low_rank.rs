//! Smooth pairs of low rank modulo primes, where sections that are merely drawn are not split.

use isotrope::{Answer, Effort, Integer, Options, Symmetric, verify};
use isotrope_arith::Random;
use isotrope_tests::congruences::*;
use isotrope_tests::families::*;
use isotrope_tests::route::Route;

/// Solves the pair with the search cut short, and checks the verdict.
#[track_caller]
fn decide(forms: &[Symmetric], affine: bool, options: Options) -> (Answer, Route) {
    let problem = scaled_problem(forms, &[1.into(), 1.into()], affine);
    let (answer, route) = Route::record(&problem, &options.height(1));
    assert_eq!(verify(&problem, &answer), Ok(()), "{answer:?} for {forms:?}");
    (answer, route)
}

/// Below 13 variables only planes can give these points.
#[track_caller]
fn solve_on_a_plane(forms: &[Symmetric], affine: bool) -> Route {
    let (answer, route) = decide(forms, affine, Options::new());
    assert!(!matches!(answer, Answer::Insoluble(_)) && route.ends_on_a_plane(), "{route:?}");
    route
}

/// A pair with real zeros, and this reduction modulo the `exponent`-th power of each prime.
fn pair(
    random: &mut Random,
    n: usize,
    primes: &[Integer],
    exponent: u64,
    reduction: Reduction,
) -> [Symmetric; 2] {
    let congruences: Vec<_> = primes.iter().map(|p| (p.clone(), exponent, reduction)).collect();
    let leading = [dense(random, n, 3), dense(random, n, 3)];
    with_reductions(random, &leading, &congruences)
}

#[test]
fn every_reduction_modulo_one_large_prime_is_solved() {
    let random = &mut Random::new(0);
    for (k, reduction) in Reduction::ALL.into_iter().enumerate() {
        let prime = primes_from(random.natural(24), 1);
        solve_on_a_plane(&pair(random, 9 + k % 2, &prime, 1, reduction), k % 3 == 0);
    }
}

#[test]
fn every_reduction_modulo_a_power_of_two_or_three_is_solved() {
    let random = &mut Random::new(1);
    for (k, reduction) in Reduction::ALL.into_iter().enumerate() {
        let (prime, exponent) = (Integer::from(2 + k % 2), 5 + random.below(20) as u64);
        let forms = pair(random, 9, &[prime], exponent, reduction);
        assert!(matches!(decide(&forms, false, Options::new()).0, Answer::Point(_)));
    }
}

#[test]
fn a_section_is_constructed_where_no_drawn_one_is_split() {
    let random = &mut Random::new(2);
    for n in 9..=12 {
        let prime = primes_from(random.natural(20), 1);
        let route = solve_on_a_plane(&pair(random, n, &prime, 1, Reduction::Norms(3)), false);
        assert!(route.has_in("lattice of high rank", n), "{route:?}");
    }
}

#[test]
fn many_primes_are_met_at_once() {
    let random = &mut Random::new(3);
    for (start, reduction) in [
        (2u32, Reduction::Rank(4)),
        (200, Reduction::Rank(5)),
        (50, Reduction::TwoMembers(3, 3)),
        (3, Reduction::Conjugates(3)),
    ] {
        solve_on_a_plane(&pair(random, 9, &primes_from(start.into(), 12), 1, reduction), false);
    }
}

#[test]
fn zeros_that_lie_deep_are_reached() {
    let random = &mut Random::new(4);
    let primes = primes_from(7u32.into(), 4);
    for n in [9, 9, 9, 10] {
        solve_on_a_plane(&pair(random, n, &primes, 1, Reduction::DeepZeros), false);
    }
}

/// In eight variables these pairs have few p-adic zeros, and many sections have none.
#[test]
fn sections_are_brought_near_padic_zeros() {
    let random = &mut Random::new(11);
    let primes = primes_from(100u32.into(), 14);
    let reductions = [Reduction::Conjugates(2), Reduction::Norms(2), Reduction::TwoMembers(2, 2)];
    let is_moved = |reduction: &Reduction| {
        let route = solve_on_a_plane(&pair(random, 8, &primes, 1, *reduction), false);
        route.has("lattice near p-adic zeros")
    };
    assert!(reductions.iter().cycle().take(12).any(is_moved));
}

#[test]
fn each_prime_may_differ_and_the_real_zeros_be_few() {
    let random = &mut Random::new(5);
    for n in [9, 10, 11] {
        let primes = primes_from(random.natural(6), 6).into_iter();
        let congruences: Vec<_> = primes.map(|p| (p, 1, Reduction::draw(random))).collect();
        let leading = thin(random, n, 20);
        let forms = with_reductions(random, &leading, &congruences);
        solve_on_a_plane(&disguised(random, &forms, 4, n == 10), n == 10);
    }
}

#[test]
fn scaled_copies_and_blocks_are_decided() {
    let random = &mut Random::new(6);
    let primes = primes_from(3u32.into(), 10);
    for (n, size) in [(8, 2), (8, 4), (9, 3), (10, 3), (12, 4)] {
        decide(&scaled_copies(random, n, size, 20), false, Options::new());
        decide(&scaled_blocks(random, n, &primes, 8), false, Options::new());
    }
}

#[test]
fn in_eight_variables_the_member_is_chosen_prime_by_prime() {
    let random = &mut Random::new(7);
    for reduction in [Reduction::Norms(3), Reduction::Rank(6), Reduction::Rank(4)] {
        let forms = pair(random, 8, &primes_from(100u32.into(), 14), 1, reduction);
        let route = solve_on_a_plane(&forms, false);
        assert!(route.has("p-adic disc of members"), "{route:?}");
    }
}

/// Here `Δ` is a square, and each member has primes of its own that object. A disc for each of them
/// would only make the weights grow.
#[test]
fn a_prime_that_objects_by_chance_gets_no_disc() {
    let random = &mut Random::new(12);
    for _ in 0..4 {
        let (_, route) = decide(&scaled_copies(random, 8, 4, 12), false, Options::new());
        assert!(route.count("p-adic disc of members") <= 24, "{route:?}");
    }
}

#[test]
fn in_seven_variables_any_number_of_primes_may_object() {
    let random = &mut Random::new(8);
    let primes = primes_from(53u32.into(), 24);
    solve_on_a_plane(&pair(random, 7, &primes, 1, Reduction::Rank(5)), false);
}

/// Only a member of rank 3 escapes the number, and only on a lattice that is constructed for it.
#[test]
fn a_section_is_constructed_without_factoring() {
    let random = &mut Random::new(9);
    let primes = [0, 1].map(|_| primes_from(random.natural(80), 1).remove(0));
    let forms = pair(random, 10, &primes, 1, Reduction::TwoMembers(3, 3));
    let (_, route) = decide(&forms, false, Options::new().effort(Effort::Quick));
    assert!(route.has("lattice of high rank") && route.ends_on_a_plane(), "{route:?}");
}

/// On the lattice of high rank the number divides every conic's determinant. In `ℤⁿ` it does not.
#[test]
fn a_divisor_that_comes_from_the_lattice_is_not_factored() {
    let random = &mut Random::new(13);
    let primes = [0, 1].map(|_| primes_from(random.natural(70), 1).remove(0));
    for _ in 0..3 {
        let forms = pair(random, 9, &primes, 1, Reduction::MovingKernel);
        let (_, route) = decide(&forms, false, Options::new().effort(Effort::Quick));
        assert!(route.ends_on_a_plane(), "{route:?}");
    }
}

/// From nine variables on every member with the signs for it holds a plane, so that is never the reason.
#[test]
fn a_number_that_divides_every_conic_is_the_reason_given() {
    let random = &mut Random::new(10);
    let primes = [0, 1].map(|_| primes_from(random.natural(60), 1).remove(0));
    let forms = pair(random, 9, &primes, 1, Reduction::Norms(3));
    let quick = Options::new().effort(Effort::Quick);
    let Answer::Undecided(why) = isotrope::solve(&problem(&forms), &quick) else {
        panic!("decided")
    };
    assert!(why.reason().contains("need the factors") && !why.reason().contains("member"), "{why}");
    decide(&forms, false, quick.primes([primes[0].unsigned_abs_ref().clone()]));
}
