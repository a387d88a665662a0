//! The Selmer groups of an isogeny of degree 2 and of its dual.
//!
//! The class of `x` modulo squares is a homomorphism on `y² = x³ + ax² + bx`, if `(0, 0)` is given the
//! class of `b`. Its kernel is the image of the isogenous curve. Over a completion, the images on the
//! two curves annihilate each other under the Hilbert symbol, so their dimensions tell when both are
//! complete.

use isotrope_arith::Place;
use isotrope_arith::square_class::{Class, clash, class_of, dimension};
use isotrope_real::fraction;
use malachite::Integer;
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite_q::Rational;

use crate::elliptic::{EllipticCurve, Point};
use crate::linear::{Bits, Coset, Span, chosen};
use crate::local::{Places, samples, valuation};

/// A curve is side 0, and its quotient by `(0, 0)` is side 1.
pub(crate) type Side = usize;

/// The classes of `x` on both sides over one completion, as far as points have shown them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Images {
    bases: [Vec<Class>; 2],
    /// The `x` of a point for each class of the basis, other than that of `b`.
    pub(crate) witnesses: [Vec<Rational>; 2],
}

impl Images {
    fn of_kernels(curves: &[EllipticCurve; 2], place: &Place) -> Self {
        let mut images = Self::default();
        for (basis, curve) in images.bases.iter_mut().zip(curves) {
            basis.push(class_of(curve.b(), place));
            basis.retain(|&class| class != 0);
        }
        images
    }

    /// The complete images, if each witness adds a class and none is missing.
    pub(crate) fn checked(
        curves: &[EllipticCurve; 2],
        place: &Place,
        witnesses: &[Vec<Rational>; 2],
    ) -> Option<Self> {
        let mut images = Self::of_kernels(curves, place);
        for side in 0..2 {
            for x in &witnesses[side] {
                if !images.add(&curves[side], place, side, &fraction(x)) {
                    return None;
                }
            }
        }
        if images.are_complete(place) { Some(images) } else { None }
    }

    fn find(curves: &[EllipticCurve; 2], place: &Place) -> Self {
        let mut images = Self::of_kernels(curves, place);
        if images.are_complete(place) {
            return images;
        }
        let cubics = curves.each_ref().map(|curve| {
            [Integer::ZERO, curve.b().clone(), curve.a().clone(), Integer::ONE, Integer::ZERO]
        });
        let mut draws = [0, 1]
            .map(|side| likely_points(&curves[side], place).chain(samples(&cubics[side], place)));
        loop {
            let drawn = draws.each_mut().map(Iterator::next);
            assert!(drawn.iter().any(Option::is_some), "the samples reach every class");
            for (side, x) in drawn.iter().enumerate() {
                if let Some(x) = x
                    && images.add(&curves[side], place, side, x)
                    && images.are_complete(place)
                {
                    return images;
                }
            }
        }
    }

    fn are_complete(&self, place: &Place) -> bool {
        self.bases[0].len() + self.bases[1].len() == dimension(place)
    }

    /// Takes in `x = l/m`, if it belongs to a point and has a new class.
    fn add(
        &mut self,
        curve: &EllipticCurve,
        place: &Place,
        side: Side,
        [l, m]: &[Integer; 2],
    ) -> bool {
        if *l == 0 || *m == 0 {
            return false;
        }
        let class = class_of(&(l * m), place);
        let basis = &self.bases[side];
        let sum = |choice| chosen(basis, choice).fold(0, |sum, class| sum ^ class);
        let is_known = (0..1 << basis.len()).any(|choice| sum(choice) == class);
        if is_known || self.bases[1 - side].iter().any(|&other| clash(class, other, place)) {
            return false;
        }
        let quadratic = (l + curve.a() * m) * l + curve.b() * m * m;
        if quadratic != 0 && class_of(&quadratic, place) != class {
            return false;
        }
        self.bases[side].push(class);
        self.witnesses[side].push(Rational::from_integers_ref(l, m));
        true
    }
}

/// Values of `x` that nearly always fill the images: the points of order 2, the one between them,
/// and small multiples of the powers of `p`.
fn likely_points<'a>(
    curve: &'a EllipticCurve,
    place: &'a Place,
) -> impl Iterator<Item = [Integer; 2]> + 'a {
    let special = curve.kernels().into_iter().skip(1).map(|x| [x, Integer::ONE]);
    let mut scales = Vec::new();
    if let Place::Finite(prime) = place {
        let p = prime.get();
        let mut power = Integer::ONE;
        // Adding (0, 0) turns x into b/x.
        for _ in 0..=valuation(curve.b(), p).div_ceil(2).min(8) {
            scales.push([power.clone(), Integer::ONE]);
            power *= Integer::from(p);
        }
        if *p == 2u32 {
            scales.push([Integer::ONE, Integer::from(4)]);
        }
    }
    let multiples = scales.into_iter().flat_map(|[above, below]| {
        [-1, 3, 5, 1, -3, 7, -5, -7].map(|unit| [Integer::from(unit) * &above, below.clone()])
    });
    special.chain([[-curve.a(), Integer::TWO]]).chain(multiples)
}

/// Two isogenous curves, with their complete images at each place.
#[derive(Clone, Debug)]
pub(crate) struct Isogeny {
    pub(crate) curves: [EllipticCurve; 2],
    /// They include 2 and every prime of bad reduction.
    pub(crate) places: Places,
    pub(crate) images: Vec<Images>,
}

impl Isogeny {
    pub(crate) fn new(curve: EllipticCurve, places: Places) -> Self {
        let curves = [curve.clone(), curve.isogenous()];
        let images = places.completions().iter().map(|at| Images::find(&curves, at)).collect();
        Self { curves, places, images }
    }

    /// The classes that are in the image of this side at every place.
    pub(crate) fn selmer(&self, side: Side) -> Coset {
        self.twists(side, &vec![0; self.images.len()]).expect("1 is in every image")
    }

    /// The units `ε` for which `ε·value` is in the image of this side, with one value at each place.
    pub(crate) fn twists(&self, side: Side, values: &[Class]) -> Option<Coset> {
        let mut twists = Coset::whole(self.images.len());
        for (index, place) in self.places.completions().iter().enumerate() {
            for &class in &self.images[index].bases[1 - side] {
                let symbol = clash(values[index], class, place);
                twists = twists.solve(self.places.symbols(index, class), symbol)?;
            }
        }
        Some(twists)
    }
}

/// The classes on both sides that some points of side 0, and their preimages, are known to have.
/// The two dimensions add up to 2 more than the rank that the points show modulo doubles.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) classes: [Span; 2],
    /// The points that the labels of side 0 refer to.
    points: Vec<Point>,
}

impl Known {
    pub(crate) fn of_torsion(isogeny: &Isogeny, torsion: impl IntoIterator<Item = Point>) -> Self {
        let mut known = Self { classes: Default::default(), points: Vec::new() };
        known.classes[1].insert(isogeny.places.class(&isogeny.curves[1].b().into()), 0);
        for point in torsion {
            known.add(isogeny, point);
        }
        known
    }

    /// Takes in a point, and says whether it is new modulo the earlier ones and doubles.
    pub(crate) fn add(&mut self, isogeny: &Isogeny, point: Point) -> bool {
        let Some(x) = point.x() else { return false };
        let class = class_of_x(isogeny, 0, x);
        let (rest, label) = self.classes[0].reduce(class);
        if rest != 0 {
            self.classes[0].insert(class, 1 << self.points.len());
            self.points.push(point);
            return true;
        }
        let curve = &isogeny.curves[0];
        let sum = chosen(&self.points, label).fold(point, |sum, other| curve.add(&sum, other));
        let Some(x) = sum.x() else { return false };
        let [preimage, _] = curve.preimages(x).expect("a point of trivial class has a preimage");
        self.classes[1].insert(class_of_x(isogeny, 1, &preimage), 0)
    }

    /// Whether every class of `bound` is known.
    pub(crate) fn fills(&self, side: Side, bound: &Coset) -> bool {
        bound.basis.iter().all(|&class| self.classes[side].contains(class))
    }
}

fn class_of_x(isogeny: &Isogeny, side: Side, x: &Rational) -> Bits {
    if *x == 0 {
        return isogeny.places.class(&isogeny.curves[side].b().into());
    }
    isogeny.places.class(x)
}
