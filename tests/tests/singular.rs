//! Each kind of singular pencil, with a planted answer, behind changes of variables and of basis.

use isotrope::{Answer, Integer, Obstruction, Options, Symmetric, solve, verify};
use isotrope_arith::Random;
use isotrope_tests::families::*;
use proptest::prelude::*;

/// Solves the pair in disguise; the answer is verified.
fn solve_hidden(random: &mut Random, forms: [Symmetric; 2]) -> Answer {
    let problem = problem(&disguised(random, &forms, 3, false));
    let answer = solve(&problem, &Options::new().seed(random.word()));
    assert_eq!(verify(&problem, &answer), Ok(()), "{answer:?}");
    answer
}

fn obstruction(answer: Answer) -> Obstruction {
    let Answer::Insoluble(obstruction) = answer else { panic!("not insoluble: {answer:?}") };
    obstruction
}

fn padded(form: Symmetric, n: usize) -> Symmetric {
    direct_sum(&form, &zero(n - form.size()))
}

/// A dense form that vanishes on the first `count` axes and their span.
fn vanishing_on_axes(random: &mut Random, n: usize, count: usize) -> Symmetric {
    masked(random, n, 8, |_, _, j| j >= count)
}

/// A multiple of `x² + y² − 3z²` or of the quaternion norm `x² + y² − 3z² − 3w²`.
fn anisotropic(rank: usize) -> Symmetric {
    Symmetric::diagonal([1, 1, -3, -3].into_iter().take(rank))
}

proptest! {
    #[test]
    fn a_common_kernel_is_a_point(seed: u64, n in 2..16usize) {
        let random = &mut Random::new(seed);
        let forms = [definite(random, n - 1, 8), dense(random, n - 1, 8)].map(|form| padded(form, n));
        prop_assert!(matches!(solve_hidden(random, forms), Answer::Point(_)));
    }

    #[test]
    fn a_pencil_of_singular_forms_has_a_point(seed: u64, half in 1..7usize) {
        let random = &mut Random::new(seed);
        let forms = [(); 2].map(|()| vanishing_on_axes(random, 2 * half + 1, half + 1));
        prop_assert!(matches!(solve_hidden(random, forms), Answer::Point(_)));
    }

    #[test]
    fn proportional_forms_are_one_form(seed: u64, n in 1..14usize, ratio in -3..4) {
        let random = &mut Random::new(seed);
        let form = dense(random, n, 6);
        let alone = solve(&problem(std::slice::from_ref(&form)), &Options::new());
        let together = solve_hidden(random, [plus(&zero(n), ratio, &form), form]);
        prop_assert_eq!(std::mem::discriminant(&alone), std::mem::discriminant(&together));
    }

    #[test]
    fn a_member_of_low_rank_leads_to_the_planted_point(seed: u64, n in 8..16usize, rank in 1..=4usize) {
        let random = &mut Random::new(seed);
        // Both forms vanish on the first axis, which from rank 2 on is outside the kernel.
        let low = if rank == 1 { direct_sum(&zero(1), &anisotropic(1)) } else { vanishing_on_axes(random, rank, 1) };
        let forms = [padded(low, n), vanishing_on_axes(random, n, 1)];
        prop_assert!(matches!(solve_hidden(random, forms), Answer::Point(_)));
    }

    #[test]
    fn a_point_may_lie_far_from_a_kernel_with_no_real_zero(seed: u64, n in 9..16usize, rank in 3..=5usize) {
        let random = &mut Random::new(seed);
        let second = direct_sum(&masked(random, rank, 30, |_, _, j| j > 0), &definite(random, n - rank, 30));
        let forms = [padded(vanishing_on_axes(random, rank, 1), n), second];
        let forms = forms.map(|form| form.restrict(&matrix(&mut Random::new(seed), n, n, 3)));
        prop_assert!(matches!(solve_hidden(random, forms), Answer::Point(_)));
    }

    #[test]
    fn repeated_roots_leave_the_planted_point(seed: u64, n in 8..18usize) {
        let random = &mut Random::new(seed);
        let ratios = [[1, 2], [-1, 3], [2, -7], [-2, 2]];
        let weights: Vec<Integer> = (0..n).map(|i| if i < 4 { 1.into() } else { positive(random, 9) }).collect();
        let forms = [0, 1].map(|k| Symmetric::diagonal((0..n).map(|i| &weights[i] * Integer::from(ratios[i % 4][k]))));
        prop_assert!(matches!(solve_hidden(random, forms), Answer::Point(_)));
    }

    #[test]
    fn an_anisotropic_member_confines_points_to_its_kernel(seed: u64, n in 5..16usize, rank in 3..=4usize) {
        let random = &mut Random::new(seed);
        let second = direct_sum(&-definite(random, rank, 5), &definite(random, n - rank, 5));
        let answer = solve_hidden(random, [padded(anisotropic(rank), n), second]);
        prop_assert!(matches!(obstruction(answer), Obstruction::Kernel { .. } | Obstruction::Definite { .. }), "kind");
    }

    #[test]
    fn a_semidefinite_member_confines_points_to_its_kernel(seed: u64, rank in 1..12usize, corank in 3..=4usize) {
        let random = &mut Random::new(seed);
        let second = direct_sum(&dense(random, rank, 6), &anisotropic(corank));
        let first = padded(definite(random, rank, 6), rank + corank);
        prop_assert!(matches!(obstruction(solve_hidden(random, [first, second])), Obstruction::Kernel { .. }), "kind");
    }

    /// On `x = 0` and on `y = 0` the second form is definite, yet no member is.
    #[test]
    fn a_product_of_linear_forms_is_solved_on_each(seed: u64, n in 3..14usize) {
        let random = &mut Random::new(seed);
        let product = padded(Symmetric::new([[0, 1], [1, 0]].into()).unwrap(), n);
        let second = direct_sum(&Symmetric::diagonal([1, -3]), &Symmetric::diagonal([1]));
        let insoluble = [padded(Symmetric::new([[0, 1], [1, 0]].into()).unwrap(), 3), second];
        prop_assert!(matches!(obstruction(solve_hidden(random, insoluble)), Obstruction::Factors { .. }), "kind");
        let planted = vanishing_on_axes(random, n, 1);
        prop_assert!(matches!(solve_hidden(random, [product, planted]), Answer::Point(_)));
    }

    /// Each block `(x² + 2y², 2xy)` is semidefinite at `λ = ±1/√2` and definite beyond. With the
    /// opposite block beside it, nothing is definite.
    #[test]
    fn an_irrational_semidefinite_member_leaves_no_point(seed: u64, blocks in 2..7usize) {
        let random = &mut Random::new(seed);
        let block = |k: usize| {
            let sign = if k == 0 { -1 } else { 1 };
            // √2·Q₀ + Q₁ is (x ± √2·y)² times a positive number in every block.
            let (p, q) = if sign > 0 { ([[1, 0], [0, 2]], [[0, 2], [2, 0]]) } else { ([[0, 1], [1, 0]], [[1, 0], [0, 2]]) };
            [p, q].map(|m| Symmetric::new(m.into()).unwrap())
        };
        let forms = (0..blocks).map(block).fold([zero(0), zero(0)], |sum, block| {
            let weight = positive(random, 5);
            [0, 1].map(|k| direct_sum(&sum[k], &plus(&zero(2), weight.clone(), &block[k])))
        });
        prop_assert!(matches!(obstruction(solve_hidden(random, forms)), Obstruction::IrrationalKernel { .. }), "kind");
    }

    #[test]
    fn two_conics_are_decided(seed: u64, n in 2..=3usize, planted: bool) {
        let random = &mut Random::new(seed);
        let forms = [(); 2].map(|()| vanishing_on_axes(random, n, usize::from(planted)));
        let answer = solve_hidden(random, forms);
        prop_assert!(matches!(answer, Answer::Point(_)) || !planted);
    }
}
