//! The quartic sieve, against brute force, planted points and itself.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use isotrope_arith::Random;
use isotrope_control::{Control, Event};
use isotrope_search::quartic::QuarticSearch;
use isotrope_search::{Integer, Part};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, Pow};
use proptest::prelude::*;

type Point = (i64, u64, Natural);

fn in_order(search: &QuarticSearch, height: u64) -> Vec<Point> {
    let mut points = Vec::new();
    _ = search.up_to(height, |s, t, root| {
        points.push((s, t, root.clone()));
        Continue::<()>(())
    });
    points
}

fn sorted(g: &[Integer; 5], height: u64) -> Vec<Point> {
    let mut points = in_order(&QuarticSearch::new(g), height);
    points.sort();
    points
}

fn brute_force<const K: usize>(g: [i64; K], height: i64) -> Vec<Point> {
    let pairs = (-height..=height).flat_map(|s| (0..=height).map(move |t| (s, t)));
    let point = |(s, t): (i64, i64)| {
        let [x, y] = [s, t].map(i128::from);
        let term = |k: usize| i128::from(g[k]) * x.pow(k as u32) * y.pow((K - 1 - k) as u32);
        let value: i128 = (0..K).map(term).sum();
        let root = value.checked_isqrt().filter(|root| root * root == value)?;
        let is_normal = (t > 0 || s == 1) && s.unsigned_abs().coprime_with(t.unsigned_abs());
        Some((s, t.unsigned_abs(), Natural::from(root.unsigned_abs()))).filter(|_| is_normal)
    };
    pairs.filter_map(point).collect()
}

fn product(p: [i64; 3], q: [i64; 3]) -> [i64; 5] {
    let mut g = [0; 5];
    (0..9).for_each(|k| g[k / 3 + k % 3] += p[k / 3] * q[k % 3]);
    g
}

/// Dense, sparse, reducible, singular and square quartics, times a content.
fn quartics() -> impl Strategy<Value = [i64; 5]> {
    let sparse = prop_oneof![Just(0i64), -4..5i64, (0..6i64).prop_map(|x| x * x)];
    let quadratic = || [-4..5i64, -4..5i64, -4..5i64];
    let shapes = prop_oneof![
        prop::array::uniform5(-30..30i64),
        prop::array::uniform5(sparse),
        (quadratic(), quadratic()).prop_map(|(p, q)| product(p, q)),
        (-3..4i64, -3..4i64, quadratic())
            .prop_map(|(a, b, q)| product([a * a, 2 * a * b, b * b], q)),
        quadratic().prop_map(|q| product(q, q)),
    ];
    let contents = prop::sample::select(vec![1, 1, 1, -1, 2, 6, 8, 9, 30, 1 << 20, 243 * 49]);
    (shapes, contents).prop_map(|(g, content)| g.map(|c| c * content))
}

/// `q² + (t₁s − s₁t)(t₂s − s₂t)·r`, which is a square at both `(sᵢ, tᵢ)`.
fn planted(points: [(i64, i64); 2], random: &mut Random) -> [Integer; 5] {
    let [(s1, t1), (s2, t2)] = points;
    let [q, r] = [(); 2].map(|()| [(); 3].map(|()| random.within(99)));
    let (square, rest) = (product(q, q), product([s1 * s2, -s1 * t2 - s2 * t1, t1 * t2], r));
    std::array::from_fn(|k| Integer::from(square[k] + rest[k]))
}

fn coprime_pair(height: u32, random: &mut Random) -> (i64, i64) {
    let mut pairs = std::iter::repeat_with(|| (random.within(height), random.within(height).abs()));
    pairs.find(|(s, t)| *t > 0 && s.unsigned_abs().coprime_with(t.unsigned_abs())).unwrap()
}

proptest! {
    #[test]
    fn low_points_are_those_of_brute_force(g in quartics(), height in 0..50i64) {
        prop_assert_eq!(sorted(&g.map(Integer::from), height as u64), brute_force(g, height));
    }

    #[test]
    fn a_skew_search_covers_its_rectangle(g in quartics(), skew in 1..5u64, split in 0..40u64) {
        let search = QuarticSearch::new(&g.map(Integer::from)).skewed(skew);
        let mut found = Vec::new();
        for heights in [1..=split, split + 1..=40] {
            search.first(heights, |s, t, root| {
                found.push((s, t, root.clone()));
                None::<()>
            });
        }
        found.sort();
        let mut expected = brute_force(g, 40 * skew as i64);
        expected.retain(|(_, t, _)| t * skew <= 40);
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn planted_points_are_found_once(seed: u64, height in 600..20_000u32) {
        let random = &mut Random::new(seed);
        let points = [(); 2].map(|()| coprime_pair(height, random));
        let found = sorted(&planted(points, random), height.into());
        for (s, t) in points {
            prop_assert_eq!(found.iter().filter(|p| (p.0, p.1) == (s, t as u64)).count(), 1);
        }
    }

    #[test]
    fn a_square_factor_changes_only_the_roots(g in quartics(), power in 0..200u64) {
        let factor = Natural::from(2u32 * 3 * 1009).pow(power);
        let scaled = g.map(|c| Integer::from(c) * Integer::from((&factor).pow(2)));
        let expected = brute_force(g, 12).into_iter().map(|(s, t, root)| (s, t, root * &factor));
        prop_assert_eq!(sorted(&scaled, 12), expected.collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    /// High enough for a wheel, several strips and two stages.
    #[test]
    fn higher_points_are_those_of_brute_force(g in quartics(), height in 520..800i64) {
        prop_assert_eq!(sorted(&g.map(Integer::from), height as u64), brute_force(g, height));
    }
}

/// `y² = x² + 1` has a point for each primitive Pythagorean triple, in every class and sector.
#[test]
fn a_conic_has_all_its_points() {
    let height = 60_000i64;
    let mut expected = vec![(1, 0), (0, 1)];
    for (m, n) in (2..400i64).flat_map(|m| (1..m).map(move |n| (m, n))) {
        let (a, b) = (m * m - n * n, 2 * m * n);
        if a.max(b) <= height && a.unsigned_abs().coprime_with(b.unsigned_abs()) {
            expected.extend([(a, b), (-a, b), (b, a), (-b, a)]);
        }
    }
    expected.sort_unstable();
    let found = sorted(&[1, 0, 1, 0, 0].map(Integer::from), height as u64);
    assert!(found.iter().map(|&(s, t, _)| (s, t as i64)).eq(expected));
}

/// `y² = x` has the points `x = a²/b²`, and `y² = x(1 + x)` has `x = a²/(b² − a²)`. At this height
/// the squares come from more than one segment.
#[test]
fn sparse_numerators_and_denominators_are_complete() {
    let coprime = |a: i64, b: i64| a.unsigned_abs().coprime_with(b.unsigned_abs());
    let pairs = || (1..=600).flat_map(|a| (1..=600).map(move |b| (a, b)));
    let found = sorted(&[0, 1, 0, 0, 0].map(Integer::from), 600 * 600);
    assert_eq!(found.len(), 2 + pairs().filter(|&(a, b)| coprime(a, b)).count());

    let found = sorted(&[0, 1, 1, 0, 0].map(Integer::from), 600 * 600);
    let positive = found.iter().filter(|&&(s, t, _)| s > 0 && t > 0).count();
    let roots = (1..=600).flat_map(|a| (a + 1..900).map(move |b| (a, b)));
    assert_eq!(positive, roots.filter(|&(a, b)| b * b - a * a <= 360_000 && coprime(a, b)).count());
}

/// More numerators than one tile holds, with a point in the first tile and one in the last.
#[test]
fn points_are_found_across_tiles() {
    let (first, last) = (-1_200_001i64, 1_200_003i64);
    // g = t·((s − first·t)(s − last·t)(s − 5t) + 49t³)
    let mut g = [0; 5].map(Integer::from);
    for (k, c) in [first * last, -first - last, 1].into_iter().enumerate() {
        g[k] -= Integer::from(5 * c);
        g[k + 1] += Integer::from(c);
    }
    g[0] += Integer::from(49);
    let found = sorted(&g, 1_200_003);
    assert!([first, 5, last].iter().all(|&s| found.contains(&(s, 1, 7u32.into()))));
}

#[test]
fn the_order_does_not_depend_on_the_threads_and_the_parts_make_the_whole() {
    let search = QuarticSearch::new(&[4, -3, 7, 0, 0].map(Integer::from));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| in_order(&search, 100_000))
    };
    let mut whole = on(1);
    assert_eq!(whole, on(3));
    let part = |index| in_order(&search.clone().part(Part::new(index, 4).unwrap()), 100_000);
    let parts: Vec<_> = (1..=4).map(part).collect();
    assert!(parts.iter().all(|points| points.len() > whole.len() / 8));
    let mut together = parts.concat();
    together.sort();
    whole.sort();
    assert_eq!(together, whole);
}

#[test]
fn the_first_point_is_an_accepted_one_in_the_range() {
    // The multiples of (3, 5) on y² = x³ − 2 have x = 3, 129/100, 164323/29241, …
    let search = QuarticSearch::new(&[-2, 0, 0, 1, 0].map(Integer::from));
    let any = |s, t, _: &Natural| Some((s, t));
    assert_eq!(search.first(1..=u64::MAX, any), Some((1, 0)));
    assert_eq!(search.first(4..=129, any), Some((129, 100)));
    assert_eq!(search.first(130..=164_322, any), None);
    let far = |s, t, _: &Natural| Some((s, t)).filter(|_| t > 100);
    assert_eq!(search.first(1..=u64::MAX, far), Some((164_323, 29_241)));
    assert_eq!(
        search.up_to(u64::MAX, |s, _, _| if s > 3 { Break(s) } else { Continue(()) }),
        Break(129)
    );
}

#[test]
fn an_endless_search_reports_and_can_be_cancelled() {
    let reports = Arc::new(AtomicU64::new(0));
    let (counter, watched) = (reports.clone(), reports.clone());
    let observer = move |event| {
        if let Event::Candidates { tried, expected } = event {
            assert!(tried <= expected);
            counter.fetch_add(1, Ordering::Relaxed);
        }
    };
    let control =
        Control::new().observer(observer).until(move || watched.load(Ordering::Relaxed) > 2);
    // Lind and Reichardt's curve has points everywhere locally, and no rational one.
    let search = QuarticSearch::new(&[-34, 0, 0, 0, 2].map(Integer::from));
    assert!(control.run(|| search.first(1..=u64::MAX, |_, _, _| Some(()))).is_err());
}

#[test]
fn progress_is_counted_against_the_whole_search() {
    let counts = Arc::new(Mutex::new(Vec::new()));
    let (kept, watched) = (counts.clone(), counts.clone());
    let observer = move |event| {
        if let Event::Candidates { tried, expected } = event {
            kept.lock().unwrap().push((tried, expected));
        }
    };
    // Enough reports to pass from one stage into the next.
    let control =
        Control::new().observer(observer).until(move || watched.lock().unwrap().len() > 12);
    let search = QuarticSearch::new(&[17, 0, 0, 1, 0].map(Integer::from));
    let height = 1_000_000_000_000;
    assert!(control.run(|| search.up_to(height, |_, _, _| Continue::<()>(()))).is_err());

    let counts = counts.lock().unwrap();
    let whole = search.steps(height);
    assert!(counts.is_sorted());
    for &(tried, expected) in counts.iter() {
        assert_eq!(expected, whole as u64);
        assert!(tried < expected / 1000);
    }
    // A cubic has 10⁶ denominators up to that height, and 10⁴ up to 10⁸.
    assert!((1e4..2e6).contains(&(whole / search.steps(100_000_000))));
}

proptest! {
    #[test]
    fn a_sextic_agrees_with_brute_force(g in quartics(), q in [-4..5i64, -4..5i64, -4..5i64], added in prop::array::uniform7(-1..2i64), is_reducible: bool) {
        let mut sextic = if is_reducible { [0; 7] } else { added };
        (0..15).for_each(|k| sextic[k / 3 + k % 3] += g[k / 3] * q[k % 3]);
        let mut points = in_order(&QuarticSearch::of_sextic(&sextic.map(Integer::from)), 40);
        points.sort();
        prop_assert_eq!(points, brute_force(sextic, 40));
    }
}
