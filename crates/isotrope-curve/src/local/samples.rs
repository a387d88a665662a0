//! Points `(l : m)` of the line that reach every part of `y² = g(l, m)` over ℝ or ℚₚ.
//!
//! Over ℝ they lie between the roots of `g`. Over ℚₚ they lie in a tree of discs that close in on the
//! roots: on each disc the valuation of `g` is constant away from the next ones.

use isotrope_arith::Place;
use isotrope_arith::{Random, roots_mod};
use isotrope_control::checkpoint;
use isotrope_matrix::vector::content;
use isotrope_poly::binary_form::{dehomogenize, substitute};
use isotrope_real::fraction;
use isotrope_real::real_roots;
use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};
use malachite_q::Rational;

/// How often every disc is visited. A wanted point has a chance of at least about 1/32 in some disc
/// at each draw, so it is missed about once in 2⁵⁰.
const ROUNDS: usize = 400;
const DRAWS_PER_VISIT: usize = 3;

/// So many digits nearer to a simple root, the discs repeat their square classes.
const DIGITS_NEAR_A_ROOT: u8 = 6;

/// A long but finite supply of points, the cheapest first. At many of them `g` is no square. It has
/// no repeated root, and its coefficients run from that of `m⁴` up.
pub(crate) fn samples<'a>(
    g: &'a [Integer; 5],
    place: &'a Place,
) -> impl Iterator<Item = [Integer; 2]> + 'a {
    let small = [[1, 0], [0, 1], [1, 1], [-1, 1]].into_iter().map(|x| x.map(Integer::from));
    let rest = std::iter::once(()).flat_map(move |()| -> Box<dyn Iterator<Item = _>> {
        match place {
            Place::Finite(p) => Box::new(Discs::new(g, p.get()).flatten()),
            _ => Box::new(between_roots(g)),
        }
    });
    small.chain(rest)
}

fn between_roots(g: &[Integer]) -> impl Iterator<Item = [Integer; 2]> + use<> {
    let roots = real_roots(&dehomogenize(g));
    let mut gaps: Vec<[Rational; 2]> = (roots.windows(2))
        .map(|pair| [pair[0].interval().1.clone(), pair[1].interval().0.clone()])
        .collect();
    let least = roots.first().map_or(Rational::ZERO, |root| root.interval().0.clone());
    let greatest = roots.last().map_or(Rational::ZERO, |root| root.interval().1.clone());
    gaps.push([&least - Rational::ONE, least]);
    gaps.push([&greatest + Rational::ONE, greatest]);
    // A function on the curve has few zeros, and one sign on each component away from them.
    (2..20u32).flat_map(move |parts| {
        let inside = |[from, to]: &[Rational; 2]| from + (to - from) / Rational::from(parts);
        gaps.iter().map(|gap| fraction(&inside(gap))).collect::<Vec<_>>()
    })
}

/// The points `centre + x·radius` for `x` in ℤₚ.
struct Disc {
    centre: [Integer; 2],
    radius: [Integer; 2],
    /// The polynomial in `x` that `g` becomes, divided by its power of `p`.
    unit_part: Vec<Integer>,
    has_odd_valuation: bool,
    /// For how many digits the disc has held one simple root.
    digits_near_root: u8,
}

impl Disc {
    fn new(g: &[Integer], centre: [Integer; 2], radius: [Integer; 2], p: &Natural) -> Self {
        let mut unit_part = substitute(g, [&radius, &centre]);
        let (_, valuation) = content(&unit_part).remove_power(p);
        let power = Integer::from(p.pow(valuation));
        unit_part.iter_mut().for_each(|c| c.div_exact_assign(&power));
        let has_odd_valuation = valuation % 2 == 1;
        Self { centre, radius, unit_part, has_odd_valuation, digits_near_root: 0 }
    }

    fn point(&self, x: &Integer) -> [Integer; 2] {
        [0, 1].map(|i| &self.centre[i] + x * &self.radius[i])
    }

    fn children(&self, g: &[Integer], p: &Natural) -> Vec<Self> {
        let is_linear = self.unit_part[2..].iter().all(|c| c.unsigned_abs_ref().divisible_by(p));
        let digits_near_root = if is_linear { self.digits_near_root + 1 } else { 0 };
        if digits_near_root > DIGITS_NEAR_A_ROOT {
            return Vec::new();
        }
        let child = |root: Natural| {
            let radius = self.radius.each_ref().map(|r| r * Integer::from(p));
            Self { digits_near_root, ..Self::new(g, self.point(&root.into()), radius, p) }
        };
        roots_mod(&self.unit_part, p).into_iter().map(child).collect()
    }
}

/// Visits the discs by depth as it finds them, and then all of them again and again.
struct Discs<'a> {
    g: &'a [Integer],
    p: &'a Natural,
    discs: Vec<Disc>,
    expanded: usize,
    next: usize,
    round: usize,
    random: Random,
}

impl<'a> Discs<'a> {
    fn new(g: &'a [Integer], p: &'a Natural) -> Self {
        let finite = Disc::new(g, [0, 1].map(Integer::from), [1, 0].map(Integer::from), p);
        let infinite = Disc::new(g, [1, 0].map(Integer::from), [Integer::ZERO, p.into()], p);
        let discs = vec![finite, infinite];
        Self { g, p, discs, expanded: 0, next: 0, round: 0, random: Random::new(0) }
    }
}

impl Iterator for Discs<'_> {
    type Item = [[Integer; 2]; DRAWS_PER_VISIT];

    fn next(&mut self) -> Option<Self::Item> {
        while self.round < ROUNDS {
            checkpoint();
            if let Some(disc) = self.discs.get(self.next) {
                self.next += 1;
                if !disc.has_odd_valuation {
                    let range = 16 * (self.round + 1);
                    return Some(std::array::from_fn(|_| {
                        disc.point(&self.random.below(range).into())
                    }));
                }
            } else if let Some(disc) = self.discs.get(self.expanded) {
                self.expanded += 1;
                let children = disc.children(self.g, self.p);
                self.discs.extend(children);
            } else {
                self.next = 0;
                self.round += 1;
            }
        }
        None
    }
}
