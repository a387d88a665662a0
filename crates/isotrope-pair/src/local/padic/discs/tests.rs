//! The work on one lattice, against a list of all the residues.

use std::collections::HashSet;

use isotrope_matrix::ModularEchelon;

use super::*;

/// Forms with few terms on a random basis, so that most reductions are singular, and a product of two
/// linear forms. `None` if they are dependent.
fn degenerate(residues: &Residues, random: &mut Random) -> Option<(Pair, Quadratic)> {
    let rows = IntegerMatrix::from_fn(5, 5, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Less => random.integer(4),
        order => Integer::from(order.is_eq()),
    });
    let rows = &rows * &rows.transposed();
    let mut sparse = |terms: usize| {
        let mut coefficients = vec![Integer::from(0); 15];
        (0..=random.below(terms)).for_each(|_| coefficients[random.below(15)] = random.integer(4));
        residues.form(&Quadratic::from_coefficients(5, &coefficients).restrict(&rows))
    };
    let pair = [sparse(5), sparse(5)];
    let form = sparse(1);
    let [first, second] = pair.each_ref().map(|form| Vec::from_iter(form.coefficients()));
    let is_independent = residues.echelon(15, [&first[..], &second[..]]).unwrap().rank() == 2;
    (is_independent && !form.hessian().is_zero()).then_some((pair, form))
}

/// The projective zeros, each with 1 for its last nonzero coordinate.
fn all_zeros(pair: &Pair, p: u64) -> Vec<Vec<Integer>> {
    let digits = |k: u64| (0..5).map(|i| Integer::from(k / p.pow(i) % p)).collect::<Vec<_>>();
    let points = (0..5).flat_map(|i| p.pow(i)..2 * p.pow(i)).map(digits);
    points.filter(|x| pair.iter().all(|q| q.value(x).divisible_by(Integer::from(p)))).collect()
}

fn lies_in(spaces: &[ModularEchelon], x: &[Integer]) -> bool {
    spaces.iter().any(|space| space.contains(x))
}

#[test]
fn every_zero_is_covered_or_represented() {
    let random = &mut Random::new(0);
    let mut on_planes = 0;
    for (p, rounds) in [(3, 600), (5, 200), (7, 200), (11, 20)] {
        let prime = Prime::new(Natural::from(p)).unwrap();
        let residues = &Residues::of_prime(&prime);
        let place = Place::Finite(prime);
        for _ in 0..rounds {
            let Some((pair, form)) = degenerate(residues, random) else { continue };
            let reduction = Reduction { forms: &pair, residues, unwanted: None };
            let echelons = |spaces: &[IntegerMatrix]| -> Vec<_> {
                spaces.iter().map(|space| residues.echelon(5, space.rows()).unwrap()).collect()
            };
            let cover = reduction.singular_cover().unwrap();
            let covered = echelons(&cover);
            assert!(covered.iter().all(|space| space.rank() < 5));
            let (mut smooth, singular): (Vec<_>, Vec<_>) =
                all_zeros(&pair, p).into_iter().partition(|x| reduction.is_smooth_zero(x));
            assert!(singular.iter().all(|x| lies_in(&covered, x)), "{pair:?} modulo {p}");
            if smooth.is_empty() {
                continue;
            }
            let frame = Frame::new(&reduction, smooth[random.below(smooth.len())].clone()).unwrap();
            let character = |x: &Vec<Integer>| {
                hilbert_symbol(&p.into(), &residues.reduce(&form.value(x)), &place)
            };
            let characters = |zeros: &[Vec<Integer>]| -> HashSet<i8> {
                zeros.iter().map(character).filter(|&c| c != 0).collect()
            };
            if let Some(zeros) = frame.one_zero_on_each_plane(&reduction, &form).unwrap() {
                assert_eq!(characters(&zeros), characters(&smooth), "{pair:?} modulo {p}");
                let components = echelons(&reduction.components_within(&form).unwrap());
                assert!(smooth.iter().all(|x| character(x) != 0 || lies_in(&components, x)));
                on_planes += 1;
            }

            // The zero form vanishes everywhere, so that every zero is visited.
            let zero_form = Quadratic::from_coefficients(5, &[]);
            let [every, few] = [&zero_form, &form].map(|form| {
                let mut visited = Vec::new();
                let enumeration = Enumeration::new(&frame, p, form, &cover, residues).unwrap();
                let keep = |x| {
                    visited.push(x);
                    Ok::<(), ()>(())
                };
                enumeration.visit(keep).unwrap();
                visited
            });
            smooth.retain(|x| !lies_in(&covered, x));
            let points = |zeros: &[Vec<Integer>]| -> HashSet<_> {
                zeros.iter().map(|x| residues.echelon(5, [&x[..]]).unwrap().form()).collect()
            };
            assert_eq!(points(&every), points(&smooth), "{pair:?} modulo {p}");
            assert_eq!(characters(&few), characters(&smooth), "{pair:?} modulo {p}");
            let vanishing = |zeros: &[Vec<_>]| zeros.iter().filter(|x| character(x) == 0).count();
            assert_eq!(vanishing(&few), vanishing(&smooth), "{pair:?} modulo {p}");
        }
    }
    assert!(on_planes > 20, "{on_planes}");
}

/// A curve of degree at most 8 has at most `8(p + 1)` points, and a surface here has about `p²`.
#[test]
fn outside_the_components_a_form_vanishes_on_a_curve() {
    let random = &mut Random::new(1);
    let p = 13;
    let residues = &Residues::new(&Natural::from(p));
    let mut with_components = 0;
    for _ in 0..60 {
        let Some((pair, form)) = degenerate(residues, random) else { continue };
        let reduction = Reduction { forms: &pair, residues, unwanted: None };
        let spaces = reduction.components_within(&form).unwrap();
        let spaces: Vec<_> =
            spaces.iter().map(|s| residues.echelon(5, s.rows()).unwrap()).collect();
        let mut zeros = all_zeros(&pair, p);
        zeros.retain(|x| residues.is_zero(&form.value(x)) && !lies_in(&spaces, x));
        assert!(zeros.len() as u64 <= 8 * (p + 1), "{pair:?} and {form:?}");
        with_components += usize::from(!spaces.is_empty());
    }
    assert!(with_components > 5, "{with_components}");
}
