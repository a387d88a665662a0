//! Minimisation and reduction.

use isotrope_pair::{
    Effort, Factorizer, Integer, IntegerMatrix, Model, Random, Rational, Symmetric,
};

use crate::families::{
    Pair, dense, discriminant, disguised, divisible, mersenne, sublattice, sublattice_at,
    unimodular,
};
use crate::local::rounds;

/// The reduced model, checked to be one.
fn reduced(pair: &Pair) -> Model {
    let model = Model::reduced(pair.each_ref(), &Factorizer::new().effort(Effort::Quick)).unwrap();
    assert_eq!(model.basis().rank(), pair[0].size());
    let [first, second] = pair.each_ref().map(|form| form.restrict(model.basis()));
    for (form, [a, b]) in model.forms().iter().zip(model.weights(pair.each_ref()).unwrap()) {
        let entries = first.matrix().entries().iter().zip(second.matrix().entries());
        let member = entries.map(|(x, y)| &a * Rational::from(x) + &b * Rational::from(y));
        assert!(member.eq(form.matrix().entries().iter().map(Rational::from)));
    }
    assert!(Model::new(model.forms()).is_some());
    model
}

fn bits(model: &Model) -> u64 {
    model.forms().map(Symmetric::bits).into_iter().max().unwrap()
}

/// Only in five variables is the search known to miss a gain. There fewer than one pair in a hundred
/// may, which at the usual number of rounds is none.
#[test]
fn disguises_are_undone() {
    let random = &mut Random::new(1);
    let primes = [2.into(), 3.into(), 11.into(), mersenne(61)];
    for n in 2..=6 {
        let mut missed = Vec::new();
        // In fewer than four variables a large prime may show only in the discriminant.
        for p in primes[..if n <= 3 { 2 } else { 4 }].iter().cycle().take(rounds(32)) {
            let pair = divisible(random, n, p);
            if discriminant(&pair) == 0 {
                continue;
            }
            let rows = &sublattice(random, n, 12) * &sublattice_at(random, n, p);
            let models = [reduced(&pair), reduced(&disguised(random, &pair, &rows))];
            let [plain, hidden] = models.each_ref().map(|model| discriminant(&model.hessians()));
            if plain != hidden {
                missed.push(format!("{pair:?} on {rows} at {p}"));
            }
        }
        println!("n = {n}: {} of {} missed a gain", missed.len(), rounds(32));
        let allowed = if n == 5 { (rounds(32) - 1) / 100 } else { 0 };
        assert!(missed.len() <= allowed, "{missed:?}");
    }
}

/// The one pair of 500 at which the test above misses a gain. The hidden model is still a model, and
/// is worse than the plain one by no more than the known power of 2.
#[test]
fn the_known_miss_gets_no_worse() {
    let pair: Pair = [
        "[-54, 140, 40, 104, 9; 140, -28, -112, -10, 0; 40, -112, 19, -2, 4;
          104, -10, -2, -248, 88; 9, 0, 4, 88, 40]",
        "[-36, -25, -80, -8, 8; -25, 56, 60, 58, -31; -80, 60, 5, -152, -22;
          -8, 58, -152, 160, 30; 8, -31, -22, 30, 132]",
    ]
    .map(|text| text.parse().unwrap());
    let rows = IntegerMatrix::from([
        [66482, -26578, -61308, 84980, -4928],
        [96292, 34272, 25740, 20132, 10156],
        [325234, 58466, 3096, 144972, 15396],
        [-381360, -88402, -33578, -143146, -26048],
        [185541, 1955, -44782, 126832, 5920],
    ]);
    let hidden = pair.each_ref().map(|form| form.restrict(&rows));
    let [plain, hidden] = [pair, hidden].map(|pair| discriminant(&reduced(&pair).hessians()));
    assert!(hidden == plain || hidden == plain << 8u32, "more was missed");
}

#[test]
fn an_index_too_large_to_factor_is_removed() {
    let random = &mut Random::new(2);
    for n in [3, 4, 5, 6, 8, 13, 20] {
        let (pair, rows) = (dense(random, n, 6), sublattice(random, n, 60));
        let model = reduced(&disguised(random, &pair, &rows));
        assert!(bits(&model) <= 9 + n as u64 / 8, "{} bits in {n} variables", bits(&model));
    }
}

#[test]
fn hundreds_of_digits_are_unscrambled() {
    let random = &mut Random::new(3);
    for n in 2..=8 {
        let diagonal = [(); 2].map(|()| Symmetric::diagonal((0..n).map(|_| random.integer(8))));
        for pair in [dense(random, n, 8), diagonal] {
            let rows = unimodular(random, n, 600);
            let model = reduced(&disguised(random, &pair, &rows));
            assert!(bits(&model) <= bits(&reduced(&pair)) + 1, "{pair:?} became {model:?}");
            assert!(bits(&model) <= 12, "{pair:?} became {model:?}");
        }
    }
}

#[test]
fn a_skew_model_is_found_again() {
    let random = &mut Random::new(4);
    for n in 4..=6 {
        let pair =
            [(); 2].map(|()| Symmetric::from_fn(n, |i, j| random.integer(4 + 30 * (i + j) as u64)));
        let rows = unimodular(random, n, 200);
        let model = reduced(&disguised(random, &pair, &rows));
        assert!(bits(&model) <= pair[0].bits().max(pair[1].bits()) + 3);
        assert!(model.forms().iter().all(|form| form.select(&[0]).bits() <= 24), "{model:?}");
    }
}

/// `y² = x³ − x` has discriminant 64, and this pair is the curve itself.
#[test]
fn a_soluble_curve_gets_the_minimal_discriminant_of_its_jacobian() {
    let conic = [[0, 0, 0, -1], [0, 2, 0, 0], [0, 0, 0, 0], [-1, 0, 0, 0]];
    let cubic = [[0, 1, 0, 0], [1, 0, 0, -1], [0, 0, 2, 0], [0, -1, 0, 0]];
    let pair = [conic, cubic].map(|rows| Symmetric::new(rows.into()).unwrap());
    let random = &mut Random::new(5);
    for _ in 0..40 {
        let rows = &sublattice_at(random, 4, &2.into()) * &sublattice_at(random, 4, &2.into());
        let model = reduced(&disguised(random, &pair, &rows));
        // The resultant is 16 discriminants of the quartic, and that is 256 of the curve.
        assert_eq!(discriminant(&model.hessians()), 64 * 16 * 256);
    }
}

#[test]
fn a_member_of_low_rank_modulo_a_composite_is_divided() {
    let random = &mut Random::new(6);
    let modulus = mersenne(89) * mersenne(107);
    let [small, other] = dense(random, 9, 4);
    let plane = IntegerMatrix::from_fn(9, 2, |_, _| random.integer(8));
    let low = dense(random, 2, 100)[0].restrict(&plane);
    let pair = [Symmetric::combine(&1.into(), &low, &modulus, &small), other];
    let pair = disguised(random, &pair, &IntegerMatrix::identity(9));
    let before = discriminant(&Model::new(pair.each_ref()).unwrap().hessians());
    assert!(discriminant(&reduced(&pair).hessians()) * modulus < before);
}

#[test]
fn singular_pairs_get_small_models() {
    let random = &mut Random::new(7);
    for round in 0..300 {
        let n = 2 + round % 6;
        let pair = [(); 2].map(|()| {
            Symmetric::from_fn(n, |_, _| {
                Integer::from(if random.below(n + 1) == 0 { random.within(9) } else { 0 })
            })
        });
        if Model::new(pair.each_ref()).is_some() {
            let model = reduced(&pair);
            assert!(bits(&model) <= 12, "{pair:?} became {model:?}");
            let rows = unimodular(random, n, 40);
            let model = reduced(&disguised(random, &pair, &rows));
            assert!(bits(&model) <= 16, "{pair:?} became {model:?}");
        }
    }
}

#[test]
fn the_common_kernel_comes_last() {
    let random = &mut Random::new(8);
    for (n, rank) in [(5, 4), (7, 2), (40, 5)] {
        let rows = IntegerMatrix::from_fn(n, rank, |_, _| random.integer(20));
        let model = reduced(&dense(random, rank, 4).map(|form| form.restrict(&rows)));
        let is_null = |form: &Symmetric| form.matrix().rows().skip(rank).flatten().all(|x| *x == 0);
        assert!(model.forms().into_iter().all(is_null) && bits(&model) <= 9);
    }
}

#[test]
fn proportional_forms_and_foreign_pairs_have_no_model() {
    let [form, zero] = [[1, 2, 3], [0; 3]].map(Symmetric::diagonal);
    for pair in [[&form, &form], [&zero, &form], [&zero, &zero]] {
        assert!(Model::reduced(pair, &Factorizer::new()).is_none());
    }
    let random = &mut Random::new(9);
    let model = reduced(&dense(random, 4, 5));
    assert!([3, 4].iter().all(|&n| model.weights(dense(random, n, 5).each_ref()).is_none()));
}
