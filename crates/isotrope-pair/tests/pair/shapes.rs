//! Singular, reducible and affine varieties.

use isotrope_arith::primes_up_to;
use isotrope_matrix::vector::{self, dot};
use isotrope_pair::{Factorizer, Integer, Place, Random, Solubility, Symmetric, Variety};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};

use crate::families::{prime, sublattice};
use crate::local::rounds;
use crate::naive::{check_real_zero, check_zero};

/// The form with these terms `(coefficient, i, j)`, doubled.
fn form(n: usize, terms: &[(i64, usize, usize)]) -> Symmetric {
    Symmetric::from_fn(n, |i, j| {
        let here = terms.iter().filter(|term| (term.1, term.2) == (i, j));
        Integer::from(here.map(|term| term.0).sum::<i64>() << u8::from(i == j))
    })
}

/// The verdict for the zeros off `chart`, with the point checked.
fn verdict(forms: &[Symmetric], chart: &[Integer], place: &Place) -> Option<bool> {
    let variety = Variety::affine(&forms.iter().collect::<Vec<_>>(), chart);
    let zero = match variety.at(place, &mut Random::new(0)) {
        Solubility::Soluble(zero) => zero,
        Solubility::Insoluble => return Some(false),
        _ => return None,
    };
    let point = zero.approximate(10);
    let last = dot(point.coordinates(), chart);
    if let Place::Finite(p) = place {
        let p = Integer::from(p.get());
        check_zero(forms, &p, &zero);
        let is_exact = forms.iter().all(|form| form.value(point.coordinates()) == 0);
        assert!(last != 0 && (is_exact || !last.divisible_by(p.pow(point.precision()))));
    } else {
        check_real_zero(forms, &zero);
        assert_ne!(last, 0);
    }
    Some(true)
}

fn places() -> impl Iterator<Item = Place> {
    [Place::Real].into_iter().chain(primes_up_to(23).into_iter().map(Place::Finite))
}

/// The places up to 23 that fail, where the last coordinate is 1.
fn failures(forms: &[Symmetric]) -> String {
    let chart = vector::unit(forms[0].size(), forms[0].size() - 1);
    let failing = places().filter(|place| !verdict(forms, &chart, place).unwrap());
    failing.map(|place| place.to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn points_at_infinity_do_not_count() {
    // y = x² and xy = 2 meet at infinity, and where x³ = 2.
    let cube_root = [form(3, &[(1, 0, 0), (-1, 1, 2)]), form(3, &[(1, 0, 1), (-2, 2, 2)])];
    assert_eq!(failures(&cube_root), "2 3 7 13 19");
    // y = x² and y = 2x² + 1 touch at infinity, and meet where x² = −1.
    let tangent = [cube_root[0].clone(), form(3, &[(2, 0, 0), (-1, 1, 2), (1, 2, 2)])];
    assert_eq!(failures(&tangent), "∞ 2 3 7 11 19 23");
    // Concentric circles.
    let circle = |r: i64| form(3, &[(1, 0, 0), (1, 1, 1), (-r, 2, 2)]);
    assert_eq!(failures(&[circle(1), circle(2)]), "∞ 2 3 5 7 11 13 17 19 23");
    // A twisted cubic, and a line at infinity.
    assert_eq!(
        failures(&[form(4, &[(1, 0, 0), (-1, 1, 3)]), form(4, &[(1, 0, 1), (-1, 2, 3)])]),
        ""
    );
}

#[test]
fn a_cone_with_its_vertex_at_infinity_is_its_base() {
    assert_eq!(failures(&[Symmetric::diagonal([1, 0, 1, -21])]), "3 7");
    assert_eq!(failures(&[Symmetric::diagonal([1, 1, 1, 0])]), "");
    // x² + y² = −1 and z = x² have a rational singular point at infinity.
    let sphere = form(4, &[(1, 0, 0), (1, 1, 1), (1, 3, 3)]);
    assert_eq!(failures(&[sphere, form(4, &[(1, 0, 0), (-1, 2, 3)])]), "∞ 2");
}

#[test]
fn singular_points_count() {
    // x² + y² = 0 and z² = 2w²: four lines, whose points are singular unless −1 is a square.
    let lines = [Symmetric::diagonal([1, 1, 0, 0]), Symmetric::diagonal([0, 0, 1, -2])];
    assert_eq!(failures(&lines), "2 3 5 11 13 19");
    assert!(Variety::projective(&lines.each_ref()).primes_to_test(&Factorizer::new()).is_none());
}

/// The two coordinates of `x² + y² + c·z²` over ℚ(√d), in the six coordinates of `x`, `y` and `z`.
/// Where `d` is a square there are two conics, and if only one has a point, all zeros are singular.
#[test]
fn singular_points_of_irrational_members_count() {
    // For c = a + b√d, the Hilbert symbol (−1, −c) differs at the two primes over p.
    for (d, a, b, p) in [(2, 3, 1, 7), (7, 2, 1, 3), (17, 2, 1, 2), (17, 7, 2, 19), (-2, 3, 1, 11)]
    {
        let squares = |i: usize, [a, b]: [i64; 2]| {
            let [u, v] = [2 * i, 2 * i + 1];
            [
                [(a, u, u), (a * d, v, v), (2 * b * d, u, v)],
                [(b, u, u), (b * d, v, v), (2 * a, u, v)],
            ]
        };
        let parts = [squares(0, [1, 0]), squares(1, [1, 0]), squares(2, [a, b])];
        let random = &mut Random::new(2);
        let rows = sublattice(random, 6, 4);
        let pair = [0, 1].map(|k| form(6, &parts.map(|part| part[k]).concat()).restrict(&rows));
        let prime = prime(&p.into());
        assert!(Variety::projective(&pair.each_ref()).smooth_zero(&prime, random).is_none(), "{p}");
        assert_eq!(verdict(&pair, &vector::unit(6, 5), &Place::Finite(prime)), Some(true), "{p}");
    }
}

/// Sparse pairs have every kind of singularity. With a planted solution they must never fail, and
/// without one the verdict must not depend on the coordinates, nor contradict the list of primes.
#[test]
fn sparse_pairs_are_consistent() {
    let (random, mut unknown) = (&mut Random::new(1), 0);
    for round in 0..rounds(400) {
        let (n, is_planted) = (1 + round % 6, round % 5 == 0);
        let forms: Vec<Symmetric> = (0..1 + usize::from(round % 7 > 0))
            .map(|_| {
                Symmetric::from_fn(n, |i, _| {
                    let is_zero = (is_planted && i == n - 1) || random.below(n + 1) > 1;
                    Integer::from(if is_zero { 0 } else { random.within(6) })
                })
            })
            .collect();
        let (chart, rows) = (vector::unit(n, n - 1), sublattice(random, n, 3));
        let moved: Vec<Symmetric> = forms.iter().map(|form| form.restrict(&rows)).collect();
        let variety = Variety::affine(&moved.iter().collect::<Vec<_>>(), &rows.apply(&chart));
        let listed = variety.primes_to_test(&Factorizer::new());
        for place in
            [Place::Real].into_iter().chain([2, 3, 5, 7].map(|p| Place::Finite(prime(&p.into()))))
        {
            let found = verdict(&forms, &chart, &place);
            assert_eq!(found, verdict(&moved, &rows.apply(&chart), &place), "{forms:?} at {place}");
            assert!(!is_planted || found == Some(true), "{forms:?} at {place}");
            if let (Place::Finite(p), Some(listed), Some(false)) = (&place, &listed, found) {
                assert!(listed.primes().iter().any(|(q, _)| q == p), "{forms:?} at {place}");
            }
            unknown += usize::from(found.is_none());
        }
    }
    assert!(unknown <= rounds(400) / 200, "{unknown} verdicts are unknown");
}
