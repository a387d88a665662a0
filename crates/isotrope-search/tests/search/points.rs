//! Complete lists at heights beyond brute force, and the promises about order, parts and stages.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use isotrope_arith::Random;
use isotrope_control::{Control, Event};
use isotrope_matrix::vector;
use isotrope_search::{Integer, Part, PointSearch, Symmetric};

type Points = Vec<Vec<Integer>>;

fn prepare(forms: &[Symmetric]) -> PointSearch {
    PointSearch::new(&forms.iter().collect::<Vec<_>>())
}

/// The first points of the list.
fn some(search: &PointSearch, height: u64, most: usize) -> Points {
    let mut points = Vec::new();
    let flow = search.up_to(height, |x| {
        points.push(x.to_vec());
        if points.len() == most { ControlFlow::Break(most) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(flow.break_value(), Some(most).filter(|_| points.len() == most));
    points
}

fn list(search: &PointSearch, height: u64) -> Points {
    sorted(some(search, height, usize::MAX))
}

fn sorted(mut points: Points) -> Points {
    points.sort();
    points
}

fn height(x: &[Integer]) -> u64 {
    x.iter().map(|c| u64::try_from(c.unsigned_abs_ref()).unwrap()).max().unwrap()
}

/// Each vector with every choice of signs, as distinct primitive points up to the height.
fn with_signs(vectors: impl IntoIterator<Item = Vec<i64>>, most: u64) -> Points {
    let signed = |x: &[i64], signs: usize| {
        let signed = x.iter().enumerate().map(|(i, &c)| if signs >> i & 1 == 1 { -c } else { c });
        vector::primitive(signed.map(Integer::from).collect())
    };
    let all = vectors.into_iter().flat_map(|x| (0..1 << x.len()).map(move |s| signed(&x, s)));
    let mut points = sorted(all.filter(|x| height(x) <= most).collect());
    points.dedup();
    points
}

/// `x² ± 5w²` are squares: a curve of rank 1, whose four points of height 1 make skew lattices.
fn fibonacci() -> [Symmetric; 2] {
    [Symmetric::diagonal([1, -1, 0, 5]), Symmetric::diagonal([1, 0, -1, -5])]
}

fn dense(seed: u64, n: usize, count: usize, bits: u64) -> Vec<Symmetric> {
    let random = &mut Random::new(seed);
    (0..count).map(|_| Symmetric::from_fn(n, |_, _| random.integer(bits))).collect()
}

#[test]
fn a_curve_has_the_points_of_its_group() {
    // The origin, the generator and its double. The triple has 15 digits.
    let multiples =
        [vec![1, 1, 1, 0], vec![41, 49, 31, 12], vec![3_344_161, 4_728_001, 113_279, 1_494_696]];
    for most in [0, 48, 49, 4_728_000, 4_728_001, 300_000_000] {
        assert_eq!(list(&prepare(&fibonacci()), most), with_signs(multiples.clone(), most));
    }
}

#[test]
fn the_circle_has_euclids_points() {
    let pairs =
        (1..150).flat_map(|s| (0..s).map(move |t| (s * s - t * t, 2 * s * t, s * s + t * t)));
    let expected = with_signs(pairs.flat_map(|(a, b, c)| [vec![a, b, c], vec![b, a, c]]), 20_000);
    assert_eq!(list(&prepare(&[Symmetric::diagonal([1, 1, -1])]), 20_000), expected);
}

/// `x² + y² = z²` and `w² = 0`: every residue is singular.
#[test]
fn a_double_conic_has_the_points_of_the_conic() {
    let mut expected = list(&prepare(&[Symmetric::diagonal([1, 1, -1])]), 10_000);
    expected.iter_mut().for_each(|x| x.push(0.into()));
    let forms = [Symmetric::diagonal([1, 1, -1, 7]), Symmetric::diagonal([0, 0, 0, 1])];
    assert_eq!(list(&prepare(&forms), 10_000), expected);
}

#[test]
fn heights_reach_the_end_of_their_type() {
    let large = Integer::from(u64::MAX);
    let search = prepare(&[Symmetric::diagonal([Integer::from(4), -&large * &large])]);
    assert_eq!(list(&search, u64::MAX), [[large.clone(), (-2).into()], [large, 2.into()]]);
    assert_eq!(list(&search, u64::MAX - 1).len(), 0);
    assert_eq!(list(&prepare(&[Symmetric::diagonal([0])]), u64::MAX), [[1]]);
    assert_eq!(list(&prepare(&[Symmetric::diagonal([3])]), u64::MAX).len(), 0);
}

#[test]
fn endless_lists_stream() {
    for n in [2, 3, 6, 9, 40] {
        for most in [1000, u64::MAX] {
            let mut points = sorted(some(&prepare(&[Symmetric::diagonal(vec![0; n])]), most, 500));
            points.dedup();
            assert_eq!(points.len(), 500);
        }
    }
}

#[test]
fn parts_are_disjoint_and_together_complete() {
    let cases =
        [(fibonacci().to_vec(), 10_000_000), (dense(1, 6, 2, 2), 50), (dense(1, 9, 2, 6), 4)];
    for (forms, most) in cases {
        let part = |index| list(&prepare(&forms).part(Part::new(index, 3).unwrap()), most);
        let parts = [1, 2, 3].map(part);
        assert!(parts.iter().filter(|part| !part.is_empty()).count() > 1);
        assert_eq!(sorted(parts.concat()), list(&prepare(&forms), most));
    }
}

/// The second case has so many points that its pieces overflow their buffers.
#[test]
fn the_order_does_not_depend_on_the_threads() {
    for (forms, most) in [(dense(1, 6, 2, 3), 80), (vec![Symmetric::diagonal([1, 1, -1])], 400_000)]
    {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| some(&prepare(&forms), most, 400_000))
        };
        let alone = on(1);
        assert!(alone.len() > 10 && alone == on(5));
    }
}

#[test]
fn first_sees_each_point_once_and_before_its_height_is_covered() {
    for (forms, most) in [(fibonacci().to_vec(), 5_000_000), (dense(1, 6, 2, 3), 41)] {
        let (search, seen) = (prepare(&forms), Mutex::new(Vec::new()));
        let (expected, mut heights) = (list(&search, most), vec![0]);
        let reject = |x: &[Integer]| {
            seen.lock().unwrap().push(x.to_vec());
            false
        };
        let covered = |most| {
            let within: Points = expected.iter().filter(|x| height(x) <= most).cloned().collect();
            assert_eq!(sorted(seen.lock().unwrap().clone()), within);
            heights.push(most);
        };
        assert_eq!(search.first(most, reject, covered), None);
        assert!(heights.is_sorted_by(|a, b| a < b) && heights.ends_with(&[most]));
    }
}

#[test]
fn first_finds_a_near_point_without_a_bound() {
    let point = prepare(&fibonacci()).first(u64::MAX, |x| x.iter().all(|c| *c > 0), |_| {});
    assert_eq!(point.unwrap(), [41, 49, 31, 12]);
}

#[test]
fn a_long_search_reports_progress_and_can_be_cancelled() {
    for n in [4, 6, 12] {
        let events = Arc::new(Mutex::new(Vec::new()));
        let (written, read) = (Arc::clone(&events), Arc::clone(&events));
        let observer = move |event| {
            if let Event::Candidates { tried, expected } = event {
                written.lock().unwrap().push((tried, expected));
            }
        };
        let control =
            Control::new().observer(observer).until(move || read.lock().unwrap().len() > 1);
        let mut forms = dense(2, n, 2, 30);
        // A zero at the first unit vector leaves no prime without one.
        for form in &mut forms {
            *form = Symmetric::from_fn(n, |i, j| &form[(i, j)] * Integer::from(i + j > 0));
        }
        assert!(control.run(|| prepare(&forms).first(u64::MAX, |_| false, |_| {})).is_err());
        let events = events.lock().unwrap();
        assert!(events.is_sorted() && events.iter().all(|(tried, expected)| tried <= expected));
    }
}

#[test]
fn the_estimate_grows_as_the_cost_does() {
    let search = prepare(&fibonacci());
    let ratio = search.steps(1_000_000_000_000) / search.steps(1_000_000_000);
    assert!((50.0..200.0).contains(&ratio), "{ratio}");
    // Modulo 9 this curve has no point.
    let search = prepare(&[Symmetric::diagonal([1, 1, 3, 3]), Symmetric::diagonal([1, 2, 5, -7])]);
    assert!(search.steps(u64::MAX) < 1e6 && list(&search, u64::MAX).is_empty());
}
