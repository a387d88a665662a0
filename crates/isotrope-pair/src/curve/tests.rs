//! Models under disguise, and Jacobians that are known.

use isotrope_arith::{Effort, Factorizer, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;
use proptest::prelude::*;

use super::*;
use crate::sublattice::Restrict;

fn quartic(coefficients: [i64; 5]) -> BinaryQuartic {
    BinaryQuartic::new(coefficients.map(Integer::from))
}

fn quick() -> Factorizer {
    Factorizer::new().effort(Effort::Quick)
}

fn times(g: &BinaryQuartic, factor: &Integer) -> BinaryQuartic {
    BinaryQuartic::new(g.coefficients().each_ref().map(|c| c * factor))
}

fn leads_back(model: &QuarticModel, g: &BinaryQuartic) -> bool {
    g.restrict(model.basis()) == times(model.quartic(), &model.scale().pow(2).into())
}

fn smooth_quartics() -> impl Strategy<Value = BinaryQuartic> {
    let coefficient = prop_oneof![-99..100i64, (-3..4i64).prop_map(|c| 36 * c)];
    prop::array::uniform5(coefficient)
        .prop_map(quartic)
        .prop_filter("smooth", |g| g.discriminant() != 0)
}

proptest! {
    #[test]
    fn a_disguise_is_undone(g in smooth_quartics(), seed: u64, bits in 1..120u64, twos in 0..9u64) {
        let random = &mut Random::new(seed);
        let rows = IntegerMatrix::from_fn(2, 2, |i, _| random.integer(bits) * Integer::from(6).pow(twos * i as u64));
        let factor = random.integer(bits).pow(2);
        prop_assume!(rows.determinant() != 0 && factor != 0);
        let disguised = times(&g.restrict(&rows), &factor);
        let [plain, model] = [&g, &disguised].map(|g| QuarticModel::reduced(g, &quick()).unwrap());
        prop_assert!(leads_back(&plain, &g) && leads_back(&model, &disguised));
        prop_assert_eq!(model.quartic().i(), plain.quartic().i());
        prop_assert_eq!(model.quartic().j(), plain.quartic().j());
        prop_assert!(vector::bits(model.quartic().coefficients()) <= 16);
    }

    #[test]
    fn alternatives_are_models_of_one_level(g in smooth_quartics(), most in 0..9usize) {
        let model = QuarticModel::reduced(&g, &quick()).unwrap();
        let others = model.alternatives(&quick(), most);
        prop_assert!((1..=most.max(1)).contains(&others.len()));
        for other in others {
            prop_assert!(leads_back(&other, &g));
            prop_assert_eq!(other.quartic().discriminant(), model.quartic().discriminant());
        }
    }

    /// `y² = g` is the pair `xz = w²`, `y² = ax² + bxw + cw² + dwz + ez²`.
    #[test]
    fn a_pair_has_the_jacobian_of_its_quartic(g in smooth_quartics(), seed: u64, bits in 1..70u64) {
        let ([e, d, c, b, a], zero) = (g.coefficients().clone(), Integer::from(0));
        let entries = [[a << 1, b, zero.clone()], [zero.clone(), c << 1, d], [zero.clone(), zero, e << 1]];
        let second = Symmetric::from_fn(4, |i, j| if j < 3 { entries[i][j].clone() } else { (-2 * i32::from(i == 3)).into() });
        let first = Symmetric::from_fn(4, |i, j| match (i, j) { (0, 2) => 1, (1, 1) => -2, _ => 0 }.into());
        let random = &mut Random::new(seed);
        let rows = IntegerMatrix::from_fn(4, 4, |_, _| random.integer(bits));
        prop_assume!(rows.determinant() != 0);
        let pair = CurveInvariants::new([&first.restrict(&rows), &second.restrict(&rows)]).unwrap();
        let curve = CurveInvariants::of_quartic(&g);
        prop_assert_eq!(pair.j_invariant(), curve.j_invariant());
        prop_assert_eq!(pair.jacobian().unwrap(), curve.jacobian().unwrap());
    }

    /// A curve is its own Jacobian. With c₄ and c₆ coprime to each other it is minimal already.
    #[test]
    fn a_weierstrass_equation_comes_back(
        (a1, a2, a3) in (0..2i64, -1..2i64, 0..2i64),
        (a4, a6) in (-999..999i64, -999..999i64),
    ) {
        let (b2, b4, b6) = (a1 + 4 * a2, a1 * a3 + 2 * a4, a3 + 4 * a6);
        let invariants = [b2 * b2 - 24 * b4, b2.pow(3) - 36 * b2 * b4 + 216 * b6].map(Integer::from);
        let curve = CurveInvariants::of_quartic(&quartic([b6, 2 * b4, b2, 4, 0]));
        let common = vector::content(&invariants);
        let is_minimal = quick().factor(&common).primes().iter().all(|(_, power)| *power < 4);
        if is_minimal && *curve.discriminant() != 0 {
            prop_assert_eq!(curve.jacobian().unwrap(), [a1, a2, a3, a4, a6]);
        }
    }
}

#[test]
fn the_curve_of_conductor_eleven_has_its_j_invariant() {
    let curve = CurveInvariants::of_quartic(&quartic([-79, -40, -4, 4, 0]));
    assert_eq!(curve.jacobian().unwrap(), [0, -1, 1, -10, -20]);
    assert_eq!(curve.j_invariant().unwrap().to_string(), "-122023936/161051");
}

#[test]
fn singular_curves_have_no_model_and_no_jacobian() {
    for g in [[0; 5], [1, 0, 2, 0, 1], [0, 0, 1, 2, 3], [5, 7, 1, 0, 0]].map(quartic) {
        let curve = CurveInvariants::of_quartic(&g);
        assert!(QuarticModel::reduced(&g, &quick()).is_none());
        assert_eq!((curve.j_invariant(), curve.jacobian()), (None, None));
    }
    let conic = Symmetric::diagonal([1, 1, -1]);
    assert_eq!(CurveInvariants::new([&conic, &conic]), None);
}

/// Every point of `y² = 1009·(s⁴ − t⁴)` reduces to one of four roots, each with its own model.
#[test]
fn a_prime_in_the_content_is_traded_for_its_roots() {
    let model = QuarticModel::reduced(&quartic([-1009, 0, 0, 0, 1009]), &quick()).unwrap();
    let others = model.alternatives(&quick(), 4);
    assert_eq!(others.len(), 4);
    assert!(
        others
            .iter()
            .all(|other| other.quartic().content() % malachite::Natural::from(1009u32) != 0)
    );
}

/// Modulo `p` the form is `s²·(s² + 3st + t²)`, and both it and its neighbour at `s = 0` have points.
#[test]
fn a_node_has_a_model_on_either_side() {
    let p = 1009;
    let model = QuarticModel::reduced(&quartic([p * p, p, 1, 3, 1]), &quick()).unwrap();
    let others = model.alternatives(&quick(), 8);
    let is_on_root =
        |other: &QuarticModel| other.basis().rows().all(|row| &row[0] % Integer::from(p) == 0);
    assert!(others.iter().any(is_on_root) && !others.iter().all(is_on_root));
}

#[test]
fn unequal_ends_make_a_model_skew() {
    let skew = |g| QuarticModel::reduced(&quartic(g), &quick()).unwrap().skew();
    assert_eq!(skew([1, 0, 0, 0, 1]), 1);
    assert_eq!(skew([100_000_007, 0, 0, 0, 1]), 10);
    assert_eq!(skew([1, 0, 0, 0, -100_000_007]), 10);
}
