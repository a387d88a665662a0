//! Solubility at a prime, and the primes to test.

use isotrope_arith::{hilbert_symbol, primes_up_to};
use isotrope_pair::{
    Effort, Factorizer, Integer, Model, Place, Random, Solubility, Symmetric, Variety,
};

use crate::families::{
    dense, discriminant, disguised, divisible, failing, mersenne, planted, prime, sublattice,
    sublattice_at,
};
use crate::naive::{check_real_zero, check_zero, zeros_run_out};

/// The verdict, with the point checked. `None` is unknown.
fn verdict(forms: &[Symmetric], p: &Integer, random: &mut Random) -> Option<bool> {
    let variety = Variety::projective(&forms.iter().collect::<Vec<_>>());
    match variety.at(&Place::Finite(prime(p)), random) {
        Solubility::Soluble(zero) => {
            check_zero(forms, p, &zero);
            Some(true)
        }
        Solubility::Insoluble => Some(false),
        _ => None,
    }
}

/// The usual number of rounds, scaled as property tests are by `PROPTEST_CASES`.
pub(crate) fn rounds(usual: usize) -> usize {
    std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|cases| cases.parse().ok())
        .map_or(usual, |cases: usize| usual * cases / 128)
}

#[test]
fn failures_are_confirmed_by_enumeration() {
    let random = &mut Random::new(1);
    for (n, p) in [(2, 2), (3, 2), (3, 3), (3, 7), (4, 2), (4, 3), (4, 5), (4, 7), (5, 2), (5, 3)] {
        let (mut failures, mut confirmed) = (0, 0);
        for round in 0..rounds(160) {
            let pair =
                if round % 2 == 0 { dense(random, n, 5) } else { divisible(random, n, &p.into()) };
            let found = verdict(&pair, &p.into(), random);
            assert!(found.is_some() || discriminant(&pair) == 0, "{pair:?} at {p}");
            if found == Some(false) && confirmed < rounds(12) {
                let naive = zeros_run_out(&pair, p);
                assert_ne!(naive, Some(false), "{pair:?} at {p}");
                (failures, confirmed) = (failures + 1, confirmed + usize::from(naive.is_some()));
            }
        }
        assert!(
            n == 5 || 3 * confirmed >= failures.max(1),
            "{confirmed} of {failures} at {p}, n = {n}"
        );
    }
}

#[test]
fn a_planted_point_is_never_denied() {
    let random = &mut Random::new(2);
    for p in [2.into(), 3.into(), 5.into(), 13.into(), mersenne(31)] {
        for n in (2..=9).cycle().take(rounds(320)) {
            let pair = planted(random, n, &p);
            assert_eq!(verdict(&pair, &p, random), Some(true), "{pair:?} at {p}");
        }
    }
}

#[test]
fn the_verdict_survives_changes_of_lattice_and_of_pencil_basis() {
    let (random, mut failures) = (&mut Random::new(3), 0);
    for p in [2.into(), 3.into(), 7.into(), 101.into()] {
        for n in [3, 4, 4, 4, 5, 6].into_iter().cycle().take(rounds(180)) {
            let pair = divisible(random, n, &p);
            let rows = &sublattice_at(random, n, &p) * &sublattice_at(random, n, &p);
            let verdicts = [disguised(random, &pair, &rows), pair].map(|q| verdict(&q, &p, random));
            assert_eq!(verdicts[0], verdicts[1]);
            failures += usize::from(verdicts[0] == Some(false));
        }
    }
    assert!(failures >= rounds(40));
}

#[test]
fn a_hidden_prime_is_listed_and_fails() {
    let (random, quick) = (&mut Random::new(4), Factorizer::new().effort(Effort::Quick));
    for p in [3.into(), 5.into(), 7.into(), 11.into(), 1009.into(), mersenne(61), mersenne(127)] {
        for n in (4..=8).cycle().take(rounds(15)) {
            let pair = failing(random, n, &p);
            let rows = &sublattice_at(random, n, &p) * &sublattice(random, n, 40);
            let pair = disguised(random, &pair, &rows);
            assert_eq!(verdict(&pair, &p, random), Some(false), "{pair:?} at {p}");
            let found = Variety::projective(&pair.each_ref()).primes_to_test(&quick).unwrap();
            assert!(found.is_complete() && found.primes().iter().any(|(q, _)| *q == prime(&p)));
        }
    }
}

#[test]
fn no_prime_fails_outside_the_list() {
    let random = &mut Random::new(5);
    for round in 0..rounds(600) {
        let (n, p) = (4 + round % 5 / 3, Integer::from([3, 3, 5, 7][round % 4]));
        let mut sparse =
            |_, _| Integer::from(random.within(1) * random.within(3)) + &p * random.integer(3);
        let pair = [(); 2].map(|()| Symmetric::from_fn(n, &mut sparse));
        let Some(found) = Variety::projective(&pair.each_ref()).primes_to_test(&Factorizer::new())
        else {
            continue;
        };
        if found.primes().iter().all(|(q, _)| *q != prime(&p)) {
            assert_eq!(verdict(&pair, &p, random), Some(true), "{pair:?} at {p}");
        }
    }
}

#[test]
fn one_form_agrees_with_hilbert_symbols() {
    let random = &mut Random::new(6);
    for p in primes_up_to(13) {
        let number = Integer::from(p.get());
        for _ in 0..rounds(60) {
            let [a, b] = [(); 2].map(|()| {
                (0..random.below(4))
                    .fold(Integer::from(2 * random.within(20) + 1), |x, _| x * &number)
            });
            let is_soluble = hilbert_symbol(&a, &b, &Place::Finite(p.clone())) == 1;
            let norm = Symmetric::diagonal([1.into(), -&a, -&b, &a * &b]);
            for form in [norm.select(&[0, 1, 2]), norm] {
                let form = form.restrict(&sublattice_at(random, form.size(), &number));
                assert_eq!(verdict(&[form], &number, random), Some(is_soluble));
            }
        }
    }
}

#[test]
fn from_nine_variables_on_there_are_smooth_zeros() {
    let random = &mut Random::new(7);
    for p in [2.into(), 3.into(), mersenne(89)] {
        for n in [9, 10, 13, 40] {
            let pair = [(); 2].map(|()| {
                Symmetric::diagonal(
                    (0..n).map(|_| random.integer(9) * &p + Integer::from(random.within(1))),
                )
            });
            let variety = Variety::projective(&pair.each_ref());
            let zeros = [(); 2].map(|()| variety.smooth_zero(&prime(&p), random).unwrap());
            zeros.iter().for_each(|zero| check_zero(&pair, &p, zero));
            assert_ne!(zeros[0].approximate(20), zeros[1].approximate(20));
            assert!(variety.primes_to_test(&Factorizer::new()).unwrap().primes().is_empty());
        }
    }
}

#[test]
fn a_pair_close_to_a_singular_one_is_decided() {
    let random = &mut Random::new(8);
    for p in [2, 3].map(Integer::from) {
        for n in (4..=5).cycle().take(rounds(12)) {
            let tiny = (0..150 + random.below(2)).map(|_| &p).product::<Integer>();
            let [coarse, fine] = [divisible(random, n, &p), dense(random, n, 4)];
            let keep = |k: usize, i: usize| i < [2, n - 1][k];
            let pair = [0, 1].map(|k| {
                Symmetric::from_fn(n, |i, j| {
                    &coarse[k][(i, j)] * Integer::from(keep(k, i.max(j))) + &tiny * &fine[k][(i, j)]
                })
            });
            let model =
                Model::reduced(pair.each_ref(), &Factorizer::new().effort(Effort::Quick)).unwrap();
            let found = verdict(&pair, &p, random);
            assert_eq!(found.unwrap(), verdict(&model.hessians(), &p, random).unwrap(), "{pair:?}");
        }
    }
}

#[test]
fn real_points_exist_unless_a_member_is_definite() {
    let random = &mut Random::new(9);
    for n in [3, 3, 4, 4, 5, 8, 14].into_iter().cycle().take(rounds(42)) {
        // Stretching one variable makes the real locus narrow.
        let stretch =
            Symmetric::diagonal((0..n).map(|i| if i == 0 { mersenne(70) } else { 1.into() }));
        let rows = &sublattice(random, n, 4) * stretch.matrix();
        let pair = dense(random, n, 6).map(|form| form.restrict(&rows));
        let pencil = isotrope_real::Pencil::new(pair[0].clone(), pair[1].clone()).unwrap();
        let definite = [pair[0].signature().is_definite(), pencil.definite_member().is_some()];
        for (forms, is_definite) in [&pair[..1], &pair].into_iter().zip(definite) {
            match Variety::projective(&forms.iter().collect::<Vec<_>>()).at(&Place::Real, random) {
                Solubility::Soluble(zero) => check_real_zero(forms, &zero),
                other => {
                    assert!(is_definite && matches!(other, Solubility::Insoluble), "{forms:?}")
                }
            }
        }
    }
}
