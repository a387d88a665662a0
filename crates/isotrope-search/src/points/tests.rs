//! Each method against a slower one, with the lattices forced at heights where they do not pay.

use isotrope_arith::Random;
use isotrope_matrix::vector;
use proptest::prelude::*;

use super::*;
use crate::pieces::Pieces;

type Points = Vec<Vec<Integer>>;

/// Forms of many kinds, most of them degenerate over ℚ or modulo a small prime.
fn awkward_forms(random: &mut Random, n: usize, count: usize) -> Vec<Symmetric> {
    let linear = |random: &mut Random| (0..n).map(|_| random.within(2)).collect::<Vec<_>>();
    let product =
        |a: &[i64], b: &[i64]| Symmetric::from_fn(n, |i, j| (a[i] * b[j] + a[j] * b[i]).into());
    let (common, vanishing) = (linear(random), random.below(n + 1));
    let kind = random.below(9);
    let mut forms: Vec<Symmetric> = Vec::new();
    for _ in 0..count {
        let dense = Symmetric::from_fn(n, |_, _| random.within(4).into());
        let scales: Vec<i64> = (0..n).map(|_| [1, 1, 2, 3, 5, 16, 35][random.below(7)]).collect();
        let sparse = Symmetric::from_fn(n, |_, _| (random.within(1) * random.within(2)).into());
        let kept = |keep: &dyn Fn(usize, usize) -> bool| {
            Symmetric::from_fn(n, |i, j| if keep(i, j) { dense[(i, j)].clone() } else { 0.into() })
        };
        forms.push(match if random.below(4) == 0 { random.below(9) } else { kind } {
            0 => sparse,
            1 => product(&common, &linear(random)),
            2 => product(&common, &common),
            // A linear space of zeros, a cone, and a diagonal form.
            3 => kept(&|i, j| i.max(j) >= vanishing),
            4 => kept(&|i, j| i.min(j) >= vanishing.min(2)),
            5 => kept(&|i, j| i == j),
            6 => {
                Symmetric::from_fn(n, |i, j| &dense[(i, j)] * Integer::from(scales[i] * scales[j]))
            }
            7 => {
                let (long, base) = (Integer::from(210) << 70u32, forms.last().unwrap_or(&sparse));
                Symmetric::combine(&random.within(1).into(), base, &long, &dense)
            }
            _ => dense,
        });
    }
    forms
}

/// Dense forms that vanish at `x`, whose first coordinate is not 0.
fn planted(random: &mut Random, x: &[Integer], count: usize) -> Vec<Symmetric> {
    let n = x.len();
    let corner = Symmetric::diagonal((0..n).map(|i| i32::from(i == 0)));
    let form = |_| {
        let dense = Symmetric::from_fn(n, |_, _| random.within(9).into());
        Symmetric::combine(&corner.value(x), &dense, &-dense.value(x), &corner)
    };
    (0..count).map(form).collect()
}

fn brute_force(forms: &[Symmetric], height: u64) -> Points {
    let (n, width) = (forms[0].size(), 2 * height + 1);
    let vector = |index: u64| -> Vec<Integer> {
        (0..n as u32)
            .map(|i| ((index / width.pow(i) % width) as i64 - height as i64).into())
            .collect()
    };
    let zeros = (0..width.pow(n as u32)).map(vector).filter(|x| {
        x.iter().find(|c| **c != 0).is_some_and(|c| *c > 0)
            && forms.iter().all(|form| form.value(x) == 0)
            && vector::content(x) == 1u32
    });
    sorted(zeros.collect())
}

fn sorted(mut points: Points) -> Points {
    points.sort();
    points
}

/// The points in the order found, or `None` if there are more than `most`.
fn list(pieces: &dyn Pieces, most: usize) -> Option<Points> {
    let mut points = Vec::new();
    let flow = (0..pieces.count()).try_for_each(|piece| {
        pieces.search(piece, &mut |x| {
            points.push(x.to_vec());
            if points.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    });
    flow.is_continue().then_some(points)
}

fn all(pieces: &dyn Pieces) -> Points {
    sorted(list(pieces, usize::MAX).unwrap())
}

/// A nonempty set of primes with at most about `most` lattices, unless it has only one prime.
fn some_primes(random: &mut Random, search: &PointSearch, most: f64) -> u32 {
    let dimension = (search.equations.size - 1).saturating_sub(search.equations.hessians.len());
    let primes: [f64; 18] =
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61].map(f64::from);
    let (mut set, mut lattices) = (0, 1.0);
    for _ in 0..=random.below(5) {
        let among = 1 + random.below(18);
        let index = random.below(among);
        let cells = (primes[index] + 1.0).powi(dimension.max(1) as i32);
        if lattices * cells <= most {
            (set, lattices) = (set | 1 << index, lattices * cells);
        }
    }
    set.max(1)
}

fn prepare(forms: &[Symmetric]) -> PointSearch {
    PointSearch::new(&forms.iter().collect::<Vec<_>>())
}

proptest! {
    #[test]
    fn every_method_agrees_with_brute_force(seed: u64, n in 1..=8usize, count in 1..=2usize) {
        let random = &mut Random::new(seed);
        let forms = awkward_forms(random, n, count);
        let height = 1 + random.below([5, 40, 10, 4, 2, 2, 1, 1][n - 1]) as u64;
        let (search, expected) = (prepare(&forms), brute_force(&forms, height));
        let target = Target { equations: &search.equations, height };
        prop_assert_eq!(&all(&*whole_box::pieces(target)), &expected);
        prop_assert_eq!(&all(&whole_box::lines(target)), &expected);
        if n >= 2 {
            let primes = some_primes(random, &search, 3000.0);
            let lattices = LatticeSearch::new(target, &search.tables, primes, Instructions::current());
            prop_assert_eq!(&all(&lattices), &expected);
        }
    }

    /// At these heights a few primes leave lattices that are solved, or cut again.
    #[test]
    fn lattices_agree_with_the_box(seed: u64, n in 2..=7usize, count in 1..=2usize) {
        let random = &mut Random::new(seed);
        let search = prepare(&awkward_forms(random, n, count));
        let mut height = 1 + random.below([1200, 300, 70, 24, 12, 7][n - 2]) as u64;
        let (target, expected) = loop {
            let target = Target { equations: &search.equations, height };
            match list(&*whole_box::pieces(target), 4000) {
                Some(points) => break (target, sorted(points)),
                None => height = height.div_ceil(3),
            }
        };
        let primes = some_primes(random, &search, 3000.0);
        let lists: Vec<_> = Instructions::available()
            .into_iter()
            .map(|set| list(&LatticeSearch::new(target, &search.tables, primes, set), usize::MAX))
            .collect();
        prop_assert!(lists.iter().all(|list| *list == lists[0]), "the order depends on the kernel");
        prop_assert_eq!(sorted(lists[0].clone().unwrap()), expected);
    }

    /// A corner of the box is where a bound that is rounded down would lose a point.
    #[test]
    fn points_in_the_corners_are_found(seed: u64, n in 2..=6usize) {
        let random = &mut Random::new(seed);
        let most = [u64::MAX >> 1, 1 << 50, 3_000_000, 300, 30][n - 2];
        let height = 3 + random.word() % most;
        let mut x: Vec<Integer> =
            (0..n).map(|_| Integer::from(height) * Integer::from(1 - 2 * random.below(2) as i64)).collect();
        x[n - 1] = (height - 1).into();
        let x = vector::primitive(x);
        let search = prepare(&planted(random, &x, 2));
        let count = |height| {
            let mut count = 0;
            let _: ControlFlow<()> = search.up_to(height, |y| {
                count += usize::from(y == x);
                ControlFlow::Continue(())
            });
            count
        };
        prop_assert_eq!((count(height), count(height - 1)), (1, 0));
    }
}
