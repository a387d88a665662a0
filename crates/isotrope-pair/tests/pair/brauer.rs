//! Brauer classes and their invariants.

use isotrope_arith::{hilbert_symbol, primes_up_to};
use isotrope_matrix::RationalMatrix;
use isotrope_matrix::vector::{self, dot};
use isotrope_pair::brauer::{Algebra, Class, Group, Invariant};
use isotrope_pair::{
    Factorizer, Integer, IntegerMatrix, Natural, Place, Random, Solubility, Symmetric, Variety,
};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::logic::traits::SignificantBits;

use crate::families::{dense, disguised, mersenne, prime, sublattice, sublattice_at, unimodular};
use crate::local::rounds;

/// `a + b·√d`, as `[a, b]`.
type Number = [Integer; 2];

/// A pair with a class.
#[derive(Debug)]
struct Surface {
    forms: [Symmetric; 2],
    class: Class,
}

impl Surface {
    /// The members are `l₀l₁ + c·(l₂² − εl₃²)`, with linear forms over ℤ[√d] whose coefficients are
    /// often multiples of `p`. With `d = 1` they are rational. If there is a `point`, it is a zero.
    fn draw(random: &mut Random, p: u32, point: Option<&[Integer]>) -> Self {
        let mut pick = |choices: &[i64]| {
            let factor = if random.below(3) == 0 { p.into() } else { 1 };
            Integer::from(choices[random.below(choices.len())] * factor)
        };
        let epsilon = pick(&[-1, 2, -2, 3, -3, 5, -5, 6, -7, 13]);
        let d = if pick(&[0, 1]) == 0 { 1.into() } else { pick(&[-1, -2, -3, 6, 10, 17]) };
        let times = |[a, b]: &Number, [c, e]: &Number| [a * c + b * e * &d, a * e + b * c];
        let mut number = || [pick(&[0, 0, 1, -1, 2, -3]), pick(&[0, 0, 0, 1, -1])];
        let mut linear: [[Number; 5]; 4] = [(); 4].map(|()| [(); 5].map(|()| number()));
        // All but l₁ vanish at (1, √d, 0, 0, 0).
        for k in [0, 2, 3] {
            linear[k][0] = times(&linear[k][1], &[0.into(), (-1).into()]);
        }
        let term = |k: usize, l: usize, i: usize, j: usize| times(&linear[k][i], &linear[l][j]);
        let parts = |entry: &dyn Fn(usize, usize, usize) -> Integer| {
            [0, 1].map(|part| Symmetric::from_fn(5, |i, j| entry(part, i, j)))
        };
        let split = parts(&|w, i, j| &term(0, 1, i, j)[w] + &term(1, 0, i, j)[w]);
        let norm = parts(&|w, i, j| &term(2, 2, i, j)[w] - &epsilon * &term(3, 3, i, j)[w]);
        let [a, c] = match point {
            Some(x) => [norm.each_ref().map(|q| q.value(x)), split.each_ref().map(|q| -q.value(x))],
            None => [[1.into(), 0.into()], number()],
        };
        let entry = |form: &[Symmetric; 2], i, j| form.each_ref().map(|q| q[(i, j)].clone());
        let forms = parts(&|w, i, j| {
            &times(&a, &entry(&split, i, j))[w] + &times(&c, &entry(&norm, i, j))[w]
        });
        let class = match d == 1 {
            true => class(epsilon, None, [[1, 1], [1, -1]], [[1, 1, 0, 0, 0], [1, -1, 0, 0, 0]]),
            false => class(epsilon, Some(d), [[1, 0], [0, 1]], [[1, 0, 0, 0, 0], [0, 1, 0, 0, 0]]),
        };
        Self { forms, class }
    }

    /// `uv = x² − εy²` and `(u + v)(u + 2v) = x² − εz²`.
    fn of_birch_and_swinnerton_dyer(epsilon: &Integer) -> Self {
        let form = |[uu, uv, vv]: [i64; 3], last: usize| {
            Symmetric::from_fn(5, |i, j| match (i, j) {
                (0, 0) => (2 * uu).into(),
                (0, 1) => uv.into(),
                (1, 1) => (2 * vv).into(),
                (2, 2) => (-2).into(),
                _ if (i, j) == (last, last) => epsilon << 1u32,
                _ => 0.into(),
            })
        };
        let zeros = [[0, 1, 0, 0, 0], [1, -1, 0, 0, 0]];
        let class = class(epsilon.clone(), None, [[1, 0], [0, 1]], zeros);
        Self { forms: [form([0, 1, 0], 3), form([1, 3, 2], 4)], class }
    }

    /// `None` if the surface is singular, or a zero that was drawn is its member's vertex.
    fn algebra(&self) -> Option<Algebra> {
        Group::new(self.forms.each_ref())?;
        match Algebra::new(self.forms.each_ref(), &self.class) {
            Err(flaw) if flaw.reason().contains("kernel") => None,
            algebra => Some(algebra.unwrap()),
        }
    }

    fn on(&self, rows: &IntegerMatrix) -> Self {
        let inverse = RationalMatrix::from(rows).inverse().unwrap().clear_denominators().0;
        let class = &self.class;
        let zeros = class.zeros().each_ref().map(|z| inverse.combine_rows(z).try_into().unwrap());
        let class = Class::new(
            class.epsilon().clone(),
            class.radicand().cloned(),
            class.members().clone(),
            zeros,
        );
        Self { forms: self.forms.each_ref().map(|form| form.restrict(rows)), class }
    }

    /// The symbols at random local points. A p-adic one is sought on a random lattice, so that it
    /// may lie in a small disc.
    fn sampled_symbols(&self, algebra: &Algebra, place: &Place, random: &mut Random) -> Vec<i8> {
        let mut symbols = Vec::new();
        for _ in 0..12 {
            let rows = match place {
                Place::Finite(p) => sublattice_at(random, 5, &p.get().into()),
                _ => unimodular(random, 5, 2),
            };
            let forms = self.forms.each_ref().map(|form| form.restrict(&rows));
            let Solubility::Soluble(zero) =
                Variety::projective(&forms.each_ref()).at(place, random)
            else {
                continue;
            };
            let value = algebra.value(zero.embedded(&rows).approximate(80).coordinates());
            let is_clear = match place {
                Place::Finite(p) => !(&value).divisible_by(Integer::from(p.get().pow(70))),
                _ => value.significant_bits() > 120,
            };
            if is_clear {
                symbols.push(hilbert_symbol(self.class.epsilon(), &value, place));
            }
        }
        symbols
    }
}

fn class(
    epsilon: Integer,
    d: Option<Integer>,
    members: [[i64; 2]; 2],
    zeros: [[i64; 5]; 2],
) -> Class {
    Class::new(
        epsilon,
        d,
        members.map(|m| m.map(Integer::from)),
        zeros.map(|z| z.map(Integer::from)),
    )
}

fn finite(p: u32) -> Place {
    Place::Finite(prime(&p.into()))
}

const PRIMES: [u32; 8] = [2, 2, 2, 3, 3, 5, 7, 31];

#[test]
fn a_planted_point_has_the_invariants_that_are_found() {
    let random = &mut Random::new(1);
    let mut constants = [0, 0];
    for round in 0..rounds(400) {
        let point: Vec<Integer> = (0..5).map(|_| random.within(2).into()).collect();
        let surface = Surface::draw(random, PRIMES[round % 8], Some(&point));
        let Some(algebra) = surface.algebra().filter(|a| a.value(&point) != 0) else { continue };
        let bad = algebra.bad_primes();
        for place in primes_up_to(60).into_iter().map(Place::Finite).chain([Place::Real]) {
            let symbol = hilbert_symbol(surface.class.epsilon(), &algebra.value(&point), &place);
            let invariant = algebra.invariant(&place);
            let context = || format!("{:?} at {place}", surface.forms);
            if matches!(&place, Place::Finite(p) if !(&bad).divisible_by(p.get())) {
                assert_eq!((symbol, invariant), (1, Invariant::Constant(1)), "{}", context());
            } else if invariant != Invariant::Varies {
                assert_eq!(invariant, Invariant::Constant(symbol), "{}", context());
                constants[usize::from(symbol < 0)] += 1;
            }
        }
    }
    assert!(constants.iter().all(|&count| count > rounds(20)), "{constants:?}");
}

#[test]
fn sampled_points_and_other_lattices_agree() {
    let random = &mut Random::new(2);
    let mut counts = [0, 0];
    for round in 0..rounds(600) {
        let p = PRIMES[round % 8];
        let surface = Surface::draw(random, p, None);
        let Some(algebra) = surface.algebra() else { continue };
        let invariant = algebra.invariant(&finite(p));
        let symbols = surface.sampled_symbols(&algebra, &finite(p), random);
        if symbols.is_empty() {
            continue;
        }
        let rows = sublattice_at(random, 5, &p.into());
        let other = surface.on(&rows).algebra().unwrap();
        // The two forms F differ by a constant.
        let x: Vec<Integer> = (0..5).map(|_| random.integer(30)).collect();
        let ratio = other.value(&x) * algebra.value(&rows.combine_rows(&x));
        let shift = hilbert_symbol(surface.class.epsilon(), &ratio, &finite(p));
        let expected = match invariant {
            Invariant::Constant(value) => {
                assert!(
                    symbols.iter().all(|&s| s == value),
                    "{surface:?} at {p}: {value} {symbols:?}"
                );
                Invariant::Constant(value * shift)
            }
            _ => Invariant::Varies,
        };
        assert_eq!(other.invariant(&finite(p)), expected, "{:?} at {p}", surface.forms);
        assert!(matches!(invariant, Invariant::Constant(_) | Invariant::Varies));
        counts[usize::from(invariant == Invariant::Varies)] += 1;
    }
    assert!(counts.iter().all(|&count| count > rounds(40)), "{counts:?}");
}

#[test]
fn real_points_have_the_signs_that_are_found() {
    let random = &mut Random::new(3);
    let mut constants = 0;
    let mut varying = 0;
    let mut confirmed = 0;
    for _ in 0..rounds(500) {
        let surface = Surface::draw(random, 2, None);
        let class = &surface.class;
        if *class.epsilon() > 0 || class.radicand().is_some_and(|d| *d < 0) {
            continue;
        }
        let Some(algebra) = surface.algebra() else { continue };
        let signs = surface.sampled_symbols(&algebra, &Place::Real, random);
        match algebra.invariant(&Place::Real) {
            Invariant::Constant(sign) => {
                assert!(signs.iter().all(|&s| s == sign), "{:?}", surface.forms);
                constants += 1;
            }
            Invariant::Varies => {
                varying += 1;
                confirmed += usize::from(signs.contains(&1) && signs.contains(&-1));
            }
            _ => assert!(signs.is_empty(), "{:?}", surface.forms),
        }
    }
    assert!(constants > rounds(20) && confirmed > rounds(5), "{constants}, {confirmed}");
    assert!(10 * confirmed >= 9 * varying, "{confirmed} of {varying}");
}

/// At a prime `ε ≡ 5 (mod 8)`, a zero has `x² ≡ uv ≡ (u + v)(u + 2v)`. So `u/v = −1 ± i`, which is
/// a square for just one sign, since the product is 2. There `u(u + v)/v² = −1 ∓ i` is the other.
#[test]
fn a_reduction_to_planes_needs_no_enumeration() {
    for p in [5u64, 13, 1_000_000_021, (1 << 61) + 21] {
        let p = Integer::from(p);
        let algebra = Surface::of_birch_and_swinnerton_dyer(&p).algebra().unwrap();
        assert_eq!(algebra.invariant(&Place::Finite(prime(&p))), Invariant::Constant(-1));
    }
}

#[test]
fn a_large_prime_is_sampled_or_needs_no_enumeration() {
    let p = mersenne(61);
    let place = Place::Finite(prime(&p));
    // The class has ε = p, and F̄ is no square on the surface xy = a², x′y′ = a².
    let member = |k: usize, other: [i64; 5]| {
        let other = other.map(Integer::from);
        Symmetric::from_fn(5, |i, j| {
            let term = Integer::from(i64::from((i, j) == (k, k + 1)) - i64::from((i, j) == (4, 4)));
            term + &p * &other[i] * &other[j]
        })
    };
    let forms = [member(0, [0, 0, 1, 2, 0]), member(2, [3, 1, 0, 0, 0])];
    let class = class(p.clone(), None, [[1, 0], [0, 1]], [[1, 0, 0, 0, 0], [0, 0, 1, 0, 0]]);
    assert_eq!(Surface { forms, class }.algebra().unwrap().invariant(&place), Invariant::Varies);

    // With xy − a² + pb² and (x + py)(y + 2px) − (1 + p)²a² + pc², F is x² modulo p.
    let with_square = |p: Integer| {
        let one = || Integer::from(1);
        let two = |x: Integer| x << 1u32;
        let mut forms = [(); 2].map(|()| IntegerMatrix::zeros(5, 5));
        let first = [(0, 1, one()), (2, 2, two(-one())), (3, 3, two(p.clone()))];
        let second = [
            (0, 0, &p << 2u32),
            (0, 1, two(&p * &p) + one()),
            (1, 1, two(p.clone())),
            (2, 2, -two((&p + one()).pow(2))),
            (4, 4, two(p.clone())),
        ];
        for (form, entries) in forms.iter_mut().zip([&first[..], &second[..]]) {
            entries.iter().for_each(|(i, j, entry)| form[(*i, *j)] = entry.clone());
        }
        let forms = forms.map(|form| Symmetric::from_fn(5, |i, j| form[(i, j)].clone()));
        let zeros = [vector::unit(5, 1), vec![-&p, one(), 0.into(), 0.into(), 0.into()]];
        let members = [[1, 0], [0, 1]].map(|weights| weights.map(Integer::from));
        let class = Class::new(p.clone(), None, members, zeros.map(|z| z.try_into().unwrap()));
        Surface { forms, class }.algebra().unwrap().invariant(&Place::Finite(prime(&p)))
    };
    assert_eq!(with_square(101.into()), Invariant::Constant(1));
    assert_eq!(with_square(p.clone()), Invariant::TooLarge);

    // Where ε is a unit, a lattice of large index hides nothing.
    let surface = Surface::of_birch_and_swinnerton_dyer(&Integer::from(-1));
    let rows = Symmetric::diagonal([p.clone(), 1.into(), 1.into(), p.clone(), 1.into()]);
    let algebra = surface.on(rows.matrix()).algebra().unwrap();
    assert_eq!(algebra.invariant(&place), Invariant::Constant(-1));
}

#[test]
fn flawed_classes_are_refused() {
    let Surface { forms, .. } = Surface::of_birch_and_swinnerton_dyer(&5.into());
    let members = [[1, 0], [0, 1]];
    let zeros = [[0, 1, 0, 0, 0], [1, -1, 0, 0, 0]];
    let flaw = |forms: &[Symmetric; 2], epsilon: i64, d: Option<i64>, members, zeros| {
        let class = class(epsilon.into(), d.map(Integer::from), members, zeros);
        Algebra::new(forms.each_ref(), &class).err().map_or("", |flaw| flaw.reason())
    };
    assert_eq!(flaw(&forms, 45, None, members, zeros), "");
    for (found, expected) in [
        (flaw(&forms, -5, None, members, zeros), "epsilon"),
        (flaw(&forms, 0, None, members, zeros), "epsilon"),
        (flaw(&forms, 5, None, [[1, 0], [1, -1]], zeros), "epsilon"),
        (flaw(&forms, 5, Some(4), members, zeros), "radicand"),
        (flaw(&forms, 5, Some(2), members, zeros), "not singular"),
        (flaw(&forms, 5, None, [[1, 0], [1, 1]], zeros), "not singular"),
        (flaw(&forms, 5, None, [[1, 0], [-2, 0]], zeros), "proportional"),
        (flaw(&forms, 5, None, [[1, 0], [0, 0]], zeros), "proportional"),
        (flaw(&forms, 5, None, members, [[1, 1, 0, 0, 0], zeros[1]]), "does not vanish"),
        (flaw(&forms, 5, None, members, [[0, 0, 0, 0, 1], zeros[1]]), "kernel"),
    ] {
        assert!(found.contains(expected), "{found:?} for {expected:?}");
    }
    let singular = [[1, 1, 1, 5, 0], [1, 1, -1, 0, 5]].map(Symmetric::diagonal);
    assert!(flaw(&singular, 5, None, members, zeros).contains("smooth"));
    assert!(flaw(&dense(&mut Random::new(0), 4, 3), 5, None, members, zeros).contains("five"));
}

/// A field ℚ[θ]/f, for a monic `f` without its leading 1, and a number `c` of it, from the constant up.
type Field = (&'static [i64], &'static [i64]);

/// The pair `Tr(c·x²)` and `Tr(c·θ·x²)`, on a product of fields.
fn of_traces(fields: &[Field]) -> [Symmetric; 2] {
    let mut variables = Vec::new();
    for (f, c) in fields {
        let n = f.len();
        let theta = IntegerMatrix::from_fn(n, n, |i, j| {
            Integer::from(if i + 1 == n { -f[j] } else { i64::from(i + 1 == j) })
        });
        let c: Vec<Integer> = c.iter().map(|&x| x.into()).collect();
        let traces: Vec<Integer> = (0..3 * n as u64).map(|k| theta.pow(k).trace()).collect();
        let moments: Vec<_> = (0..2 * n).map(|k| dot(&c, &traces[k..k + c.len()])).collect();
        variables.extend((0..n).map(|power| (*f, power, moments.clone())));
    }
    [0, 1].map(|shift| {
        Symmetric::from_fn(5, |i, j| {
            let [(f, k, moments), (g, l, _)] = [&variables[i], &variables[j]];
            if f == g { moments[k + l + shift].clone() } else { 0.into() }
        })
    })
}

/// The expected orders were computed with the number fields of PARI/GP.
#[test]
fn the_order_follows_the_discriminants() {
    let order = |forms: [Symmetric; 2]| Group::new(forms.each_ref()).map(|group| group.order());
    let random = &mut Random::new(4);
    assert_eq!(order(dense(random, 5, 8)), Some(1));
    assert_eq!(order(dense(random, 4, 8)), None);
    assert_eq!(order([[1, 1, 1, 5, 0], [1, 1, -1, 0, 5]].map(Symmetric::diagonal)), None);

    let [zero, one, minus_one]: [&[i64]; 3] = [&[0], &[-1], &[1]];
    let [gaussian, real, cubic]: [&[i64]; 3] = [&[1, 0], &[-2, 0], &[-2, 0, 0]];
    let mut check = |fields: &[Field], expected: usize| {
        let forms = of_traces(fields);
        let rows = sublattice(random, 5, 6);
        let disguised = disguised(random, &forms, &rows);
        assert_eq!([order(forms), order(disguised)], [Some(expected); 2], "{fields:?}");
    };
    check(&[(zero, &[3]), (&[1, 0, 0, 0], &[-4, -8, -4])], 1);
    check(&[(gaussian, &[4, 12]), (cubic, &[0, 6, 3])], 1);
    check(&[(gaussian, &[8, 4]), (cubic, &[54, 36, 27])], 2);
    // Here and next the cubic's discriminant is a square, so the class is 0.
    check(&[(gaussian, &[6, -12]), (cubic, &[-24, -12, -15])], 1);
    check(&[(zero, &[2]), (one, &[-1]), (cubic, &[-12, 12])], 1);
    check(&[(zero, &[2]), (one, &[-4]), (cubic, &[66, 6, -6])], 2);
    check(&[(zero, &[-2]), (gaussian, &[6, 6]), (real, &[12, 12])], 1);
    check(&[(zero, &[-6]), (gaussian, &[6]), (real, &[84, 60])], 2);
    check(&[(zero, &[-2]), (gaussian, &[18]), (real, &[36])], 2);
    check(&[(zero, &[2]), (gaussian, &[0, 12]), (real, &[108, 72])], 1);
    check(&[(zero, &[-1]), (one, &[-16]), (minus_one, &[12]), (gaussian, &[0, 8])], 2);
    check(&[(zero, &[-1]), (one, &[16]), (minus_one, &[4]), (gaussian, &[-8, 8])], 4);
    check(&[(zero, &[-1]), (one, &[4]), (minus_one, &[8]), (gaussian, &[0, 8])], 2);
    check(&[(zero, &[-2]), (one, &[16]), (minus_one, &[8]), (gaussian, &[4])], 1);
    let roots = [zero, one, minus_one, &[-2], &[2]];
    let diagonal: [(&[i64; 5], usize); 6] = [
        (&[4, -48, -18, 2376, -120], 1),
        (&[12, -48, -18, 264, 24], 2),
        (&[12, -24, 6, 864, 24], 4),
        (&[-4, -24, 6, 648, 72], 2),
        (&[4, -6, -18, 216, 24], 4),
        (&[8, -12, -18, 432, 72], 1),
    ];
    for (weights, expected) in diagonal {
        check(&Vec::from_iter(roots.into_iter().zip(weights.chunks(1))), expected);
    }
}

#[test]
fn the_classes_of_the_group_are_sound() {
    let random = &mut Random::new(5);
    let mut found = [0, 0];
    for _ in 0..rounds(100) {
        let surface = Surface::draw(random, 2, None);
        let Some(group) = Group::new(surface.forms.each_ref()) else { continue };
        let small_zero = |forms: Vec<Symmetric>| {
            let n = forms[0].size() as u32;
            let digits = |k: i64| (0..n).map(|i| (k / 3i64.pow(i) % 3 - 1).into()).collect();
            let mut vectors = (0..3i64.pow(n) / 2).map(digits);
            vectors.find(|x: &Vec<Integer>| forms.iter().all(|form| form.value(x) == 0)).ok_or(())
        };
        for class in group.classes(&Factorizer::new(), small_zero).flatten() {
            let algebra = Algebra::new(surface.forms.each_ref(), &class).unwrap();
            assert!(algebra.tangents().iter().any(|tangent| !vector::is_zero(tangent)));
            let epsilon = Factorizer::new().factor(class.epsilon().unsigned_abs_ref());
            assert!(epsilon.primes().iter().all(|(_, exponent)| *exponent == 1));
            let bad: Natural = algebra.bad_primes();
            assert!(bad.divisible_by(class.epsilon().unsigned_abs_ref()));
            found[usize::from(class.radicand().is_some())] += 1;
        }
    }
    assert!(found.iter().all(|&count| count > rounds(5)), "{found:?}");
}
