//! The Brauer–Manin obstruction: what is proved, what is left open, and what the checker refuses.

use isotrope::analysis::{Analysis, analyze};
use isotrope::{
    Answer, BrauerClass, BrauerManin, Cause, Effort, Form, Integer, IntegerMatrix, Natural,
    Obstruction, Options, Problem, Rational, Symmetric, Undecided, solve, verify,
};
use isotrope_arith::Random;
use isotrope_matrix::vector::dot;
use malachite::base::num::arithmetic::traits::CheckedSqrt;
use proptest::prelude::*;

type Pair = [Symmetric; 2];

/// The form with these terms `c·xᵢxⱼ`, doubled.
fn form<T: Clone + Into<Integer>>(terms: &[(usize, usize, T)]) -> Symmetric {
    let mut matrix = IntegerMatrix::zeros(5, 5);
    for (i, j, c) in terms {
        matrix[(*i, *j)] += c.clone().into();
        matrix[(*j, *i)] += c.clone().into();
    }
    Symmetric::new(matrix).unwrap()
}

/// `uv = x² − εy²` and `au² + buv + cv² = x² − εz²`.
fn family(epsilon: i64, [a, b, c]: [i64; 3]) -> Pair {
    [
        form(&[(0, 1, 1), (2, 2, -1), (3, 3, epsilon)]),
        form(&[(0, 0, a), (0, 1, b), (1, 1, c), (2, 2, -1), (4, 4, epsilon)]),
    ]
}

fn birch_swinnerton_dyer() -> Pair {
    family(5, [1, 3, 2])
}

/// Its class comes from members over ℚ(√−2).
fn conjugate() -> Pair {
    [
        form(&[(0, 0, 11), (0, 1, -11), (1, 1, -6), (2, 2, -1), (3, 3, -1), (4, 4, 2)]),
        form(&[(0, 0, 5), (0, 1, 14), (1, 1, -1), (3, 4, -2)]),
    ]
}

/// Its Brauer group has order 4.
fn with_three_classes() -> Pair {
    [
        form(&[(0, 1, 1), (2, 2, 13), (3, 3, -1)]),
        form(&[(0, 0, 2), (0, 1, -25), (1, 1, 78), (2, 2, 13), (4, 4, -1)]),
    ]
}

fn forms(pair: &Pair) -> Vec<Form> {
    pair.iter().map(|form| form.clone().try_into().unwrap()).collect()
}

fn problem(pair: &Pair) -> Problem {
    Problem::new(forms(pair)).unwrap()
}

/// The innermost proof, which `solve` has verified.
fn proof(problem: &Problem) -> BrauerManin {
    let mut obstruction = match solve(problem, &Options::new().height(100)) {
        Answer::Insoluble(obstruction) => obstruction,
        other => panic!("{other:?}"),
    };
    loop {
        obstruction = match obstruction {
            Obstruction::Brauer { certificate } => return *certificate,
            Obstruction::Linear { on_subspace: Some(inner), .. } => *inner,
            Obstruction::Cone { base } => *base,
            other => panic!("{other:?}"),
        };
    }
}

fn undecided(pair: &Pair, options: &Options) -> Undecided {
    match solve(&problem(pair), &options.clone().height(3)) {
        Answer::Undecided(undecided) => undecided,
        other => panic!("{other:?}"),
    }
}

fn lattice(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    loop {
        let rows = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits));
        if rows.determinant() != 0 {
            return rows;
        }
    }
}

/// The pair on a random lattice, in another basis of its pencil.
fn disguised(pair: &Pair, random: &mut Random, bits: u64) -> Pair {
    let rows = lattice(random, 5, bits);
    let [first, second] = pair.each_ref().map(|form| form.restrict(&rows));
    let weights = lattice(random, 2, bits);
    [0, 1].map(|k| Symmetric::combine(&weights[(k, 0)], &first, &weights[(k, 1)], &second))
}

/// A surface with a class, through a point of about 9 bits. Its two members are the parts of
/// `a·l₀l₁ + b·(l₂² − εl₃²)` over ℤ[√d], where `d = 1` makes them rational.
fn planted(random: &mut Random) -> Pair {
    let epsilon = Integer::from([-1, 2, -2, -3, 5, 6, -7][random.below(7)]);
    let d = Integer::from([1, 1, 1, -1, 3, -6, 10][random.below(7)]);
    let point: Vec<Integer> = (0..5).map(|_| random.integer(9)).collect();
    let times =
        |[a, b]: [Integer; 2], [c, e]: [Integer; 2]| [&a * &c + &b * &e * &d, a * e + b * c];
    let linear = [(); 4].map(|()| IntegerMatrix::from_fn(2, 5, |_, _| random.within(1).into()));
    // The two bilinear forms, at x and y.
    let parts = |x: &[Integer], y: &[Integer]| {
        let at = |k: usize, x: &[Integer]| [0, 1].map(|part| dot(linear[k].row(part), x));
        let product = |k, l| times(at(k, x), at(l, y));
        let split = [0, 1].map(|w| &product(0, 1)[w] + &product(1, 0)[w]);
        [split, [0, 1].map(|w| &product(2, 2)[w] - &epsilon * &product(3, 3)[w])]
    };
    let [b, a] = parts(&point, &point);
    let axes = IntegerMatrix::identity(5);
    [0, 1].map(|w| {
        Symmetric::from_fn(5, |i, j| {
            let [split, norm] = parts(axes.row(i), axes.row(j));
            &times(a.clone(), split)[w] - &times(b.clone(), norm)[w]
        })
    })
}

#[test]
fn birch_and_swinnerton_dyers_surface_fails_at_five() {
    let proof = proof(&problem(&birch_swinnerton_dyer()));
    assert_eq!((proof.class().epsilon(), proof.class().radicand()), (&5.into(), None));
    let places: Vec<_> = proof.invariants().iter().map(|(prime, _)| prime.clone()).collect();
    assert_eq!(places, [None, Some(2u32.into()), Some(5u32.into())]);
}

/// The function in the problem's coordinates is the model's, times a square.
#[test]
fn the_function_is_given_in_the_callers_coordinates() {
    let random = &mut Random::new(0);
    for pair in [birch_swinnerton_dyer(), conjugate()] {
        let proof = proof(&problem(&disguised(&pair, random, 4)));
        let value = |[l, m]: [&[Integer]; 2], x: &[Integer]| match proof.class().radicand() {
            None => dot(l, x) * dot(m, x),
            Some(d) => dot(l, x) * dot(l, x) - d * dot(m, x) * dot(m, x),
        };
        let y: Vec<Integer> = (0..5).map(|_| random.integer(20)).collect();
        let x = IntegerMatrix::stack(5, proof.basis().clone()).combine_rows(&y);
        let (factor, [l, m]) = proof.function().unwrap();
        let [tangent, other] = proof.tangents();
        let product = factor * value([&l, &m], &x) * value([tangent, other], &y) / proof.divisor();
        assert!(product > 0 && product.checked_sqrt().is_some());
    }
}

#[test]
fn a_proof_holds_for_the_callers_own_forms() {
    let scales = [Rational::from_signeds(-7, 3), Rational::from_signeds(5, 11)];
    let scaled = |forms: Vec<Form>| -> Vec<Form> {
        forms.into_iter().zip(&scales).map(|(form, scale)| form.scaled(scale)).collect()
    };
    for pair in [birch_swinnerton_dyer(), conjugate()] {
        proof(&Problem::new(scaled(forms(&pair))).unwrap());
        proof(&Problem::affine(scaled(forms(&pair))).unwrap());

        // The first two of six variables enter only through their sum, so that the pair is a cone.
        let rows = IntegerMatrix::identity(5).select_rows([0, 0, 1, 2, 3, 4]);
        let cone = scaled(forms(&pair.each_ref().map(|q| q.restrict(&rows))));
        proof(&Problem::affine(cone.clone()).unwrap());
        let equation = [3, -2, 1, 0, 4, 1].map(Rational::from).to_vec();
        proof(&Problem::new(cone).unwrap().with_linear(vec![equation]).unwrap());
    }
}

#[test]
fn the_order_of_the_group_is_analysed() {
    let order = |pair: Pair| match analyze(&problem(&pair), 2, &Options::new()) {
        Ok(Analysis::Pencil(pencil)) => pencil.brauer_order(),
        other => panic!("{other:?}"),
    };
    let pairs = [family(1, [1, 3, 2]), conjugate(), with_three_classes(), family(5, [1, 2, 1])];
    assert_eq!(pairs.map(order), [Some(1), Some(2), Some(4), None]);
    proof(&problem(&with_three_classes()));
}

#[test]
fn a_large_prime_is_tested_where_it_can_be_and_named_where_not() {
    let pair = family(1_000_000_021, [1, 3, 2]);
    let places = proof(&problem(&pair)).invariants().to_vec();
    assert_eq!(places.last(), Some(&(Some(1_000_000_021u32.into()), -1)));

    let hidden = disguised(&pair, &mut Random::new(0), 40);
    let open = undecided(&hidden, &Options::new());
    assert!(open.reason().contains("the prime 1000000021 is too large to test"), "{open}");
    assert!(open.is_locally_soluble() && open.cause() == Some(Cause::Search));
}

#[test]
fn a_number_that_is_not_factored_is_named() {
    // With (u + v)(u + (k + 1)v), the bad primes are 2, 5 and those of k.
    let primes: [u128; 2] = [12039126234454522337, 13031344597337102273];
    let k = Integer::from(primes[0] * primes[1]);
    let one = || Integer::from(1);
    let second = form(&[
        (0, 0, one()),
        (0, 1, &k + one() + one()),
        (1, 1, &k + one()),
        (2, 2, -one()),
        (4, 4, 5.into()),
    ]);
    let pair = [family(5, [1, 3, 2])[0].clone(), second];
    let quick = Options::new().effort(Effort::Quick);
    let open = undecided(&pair, &quick);
    assert_eq!(open.cause(), Some(Cause::Factoring), "{open}");
    assert!(open.reason().contains("neither found nor ruled out"), "{open}");
    let answer = solve(&problem(&pair), &quick.height(3).primes(primes.map(Natural::from)));
    assert!(matches!(answer, Answer::Insoluble(_)), "{answer:?}");
}

#[test]
fn tampering_is_noticed() {
    let problem = problem(&birch_swinnerton_dyer());
    let good = proof(&problem);
    let class = good.class();
    let reason = |basis: &[_; 5], class: &BrauerClass, places: &[(u32, i8)]| {
        let place = |&(p, value): &(u32, i8)| (Some(Natural::from(p)).filter(|p| *p != 0), value);
        let places = places.iter().map(place).collect();
        let (tangents, divisor) = (good.tangents().clone(), good.divisor().clone());
        let proof = BrauerManin::new(basis.clone(), class.clone(), tangents, divisor, places);
        let answer = Answer::Insoluble(Obstruction::Brauer { certificate: proof.into() });
        verify(&problem, &answer).err().map_or("holds".to_owned(), |why| why.to_string())
    };
    let [real, two, five] = [0, 1, 2].map(|k| good.invariants()[k].1);
    let right = [(0, real), (2, two), (5, five)];
    let with_places = |places: &[(u32, i8)]| reason(good.basis(), class, places);
    let with_zeros = |zeros| {
        let class = BrauerClass::new(5.into(), None, class.members().clone(), zeros);
        reason(good.basis(), &class, &right)
    };
    let with_row = |row: [Integer; 5]| {
        let mut basis = good.basis().clone();
        basis[0] = row;
        reason(&basis, class, &right)
    };
    let [first, second] = class.zeros().clone();
    for (found, expected) in [
        (with_places(&right), "holds"),
        (with_places(&[(0, real), (2, -two), (5, -five)]), "an invariant is wrong"),
        (with_places(&[(0, real), (2, two), (5, -five)]), "multiply"),
        (with_places(&[(0, real), (2, two), (5, 3 * five)]), "not 1 or -1"),
        (with_places(&[(0, real), (5, two * five)]), "missing"),
        (with_places(&[(2, real * two), (5, five)]), "real place"),
        (with_places(&[(0, real), (10, two * five)]), "not prime"),
        (with_places(&[(0, real), (1, 1), (2, two), (5, five)]), "not prime"),
        (with_places(&[(0, real), (2, two), (3, 1), (5, five)]), "not one of the bad primes"),
        (with_places(&[(0, real), (2, two), (5, -1), (5, -1), (5, five)]), "repeated"),
        (with_places(&[]), "multiply"),
        (with_zeros([first.clone(), second.clone().map(|c| c + Integer::from(3))]), "zero"),
        (with_zeros([first.map(|_| 0.into()), second]), "kernel"),
        (with_row(good.basis()[1].clone()), "dependent"),
        (with_row(good.basis()[0].clone().map(|c| c << 100_000u32)), "too long"),
    ] {
        assert!(found.contains(expected), "{found:?} for {expected:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(ProptestConfig::default().cases / 4))]

    #[test]
    fn a_planted_point_is_never_obstructed(seed: u64) {
        let pair = planted(&mut Random::new(seed));
        prop_assume!(pair.iter().all(|form| !form.is_zero()));
        let answer = solve(&problem(&pair), &Options::new().height(2).effort(Effort::Quick));
        prop_assert!(!matches!(answer, Answer::Insoluble(_)), "{answer:?}");
    }

    #[test]
    fn a_disguise_hides_no_obstruction(seed: u64, which in 0..3usize, bits in 1..24u64) {
        let pair = [birch_swinnerton_dyer, conjugate, with_three_classes][which]();
        proof(&problem(&disguised(&pair, &mut Random::new(seed), bits)));
    }
}

#[test]
fn far_points_are_expected_where_no_class_obstructs() {
    let mut ruled_out = 0;
    for seed in 0..20 {
        let pair = planted(&mut Random::new(seed));
        if let Answer::Undecided(open) = solve(&problem(&pair), &Options::new().height(2)) {
            let words =
                "is ruled out (the Brauer group modulo constants has order 2), so a point is";
            ruled_out += usize::from(open.reason().contains(words));
        }
    }
    assert!(ruled_out >= 15, "{ruled_out}");
}
