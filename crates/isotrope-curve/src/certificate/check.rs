//! Checking a certificate against a pair.

use isotrope_arith::Prime;
use isotrope_control::checkpoint;
use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::curve::BinaryQuartic;
use isotrope_poly::quadratic::square_root;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use super::{Argument, Certificate, Flaw, Function, Presentation, Torsor, first_cover, require};
use crate::covering::Covering;
use crate::isogeny::{Images, Isogeny, Known, Side};
use crate::linear::{Bits, dot};
use crate::local::Places;

/// The bound on the number of sums of generators, times the generators' length in bits.
const MOST_SUM_BITS: u64 = 1 << 20;

/// Whether all the sums of the points with these `x` can be tried within seconds.
pub(crate) fn are_few_enough<'a>(generators: impl Iterator<Item = &'a Rational> + Clone) -> bool {
    let count = generators.clone().count();
    count < 20
        && generators.map(SignificantBits::significant_bits).sum::<u64>() <= MOST_SUM_BITS >> count
}

impl Certificate {
    /// All the rational points of the pair, in ascending order, as coprime integers of which the first
    /// nonzero one is positive. Each form may be scaled by any nonzero number.
    ///
    /// It tests the witnesses by substitution, and the primes with the Baillie–PSW test. It computes
    /// the Jacobian's torsion again. It neither searches nor factors.
    ///
    /// # Errors
    /// If the certificate does not prove that those are all the points.
    pub fn check(&self, forms: [&Symmetric; 2]) -> Result<Vec<Vec<Integer>>, Flaw> {
        let discriminant =
            BinaryQuartic::of_pencil(forms).map(|g| g.discriminant()).unwrap_or_default();
        require(discriminant != 0, "the equations are not a smooth curve of genus one")?;
        let quartic = self.presentation.quartic(forms)?;
        let covering =
            Covering::new(quartic, &self.jacobian).ok_or(Flaw("the curve has another Jacobian"))?;
        let isogeny = self.isogeny(&discriminant)?;
        match &self.argument {
            Argument::Pairing { curve, class } => {
                require(
                    matches!(curve.function, Function::Tangent(_)),
                    "the curve has no tangent",
                )?;
                check_obstruction(&isogeny, covering.quartic(), curve, class)?;
                Ok(Vec::new())
            }
            Argument::CoverPairing { cover, class, class_curve } => {
                require(matches!(cover.function, Function::Norm { .. }), "the cover is missing")?;
                check_obstruction(&isogeny, covering.quartic(), cover, class)?;
                check_radical(&isogeny, class, class_curve)?;
                Ok(Vec::new())
            }
            Argument::Rank { generators, torsors } => {
                let parameters = check_rank(&isogeny, &covering, generators, torsors)?;
                let Presentation::Ruling(ruling) = &self.presentation else {
                    require(parameters.is_empty(), "a member has a square determinant")?;
                    return Ok(Vec::new());
                };
                let mut points: Vec<_> =
                    parameters.iter().flat_map(|x| ruling.points(forms, x)).collect();
                points.sort_unstable();
                points.dedup();
                Ok(points)
            }
        }
    }

    fn isogeny(&self, discriminant: &Integer) -> Result<Isogeny, Flaw> {
        let curves = [self.jacobian.clone(), self.jacobian.isogenous()];
        // A bad prime divides the pair's discriminant, and that bounds the cost of testing it.
        let multiple = discriminant.unsigned_abs_ref() << 1u32;
        let misprint = Flaw("the primes are not the bad primes in ascending order");
        let is_listed_well = self.primes.first().is_some_and(|p| *p == 2u32)
            && self.primes.is_sorted_by(|p, q| p < q)
            && self.primes.iter().all(|p| (&multiple).divisible_by(p));
        require(is_listed_well, misprint.0)?;
        let primes: Option<Vec<Prime>> = self.primes.iter().cloned().map(Prime::new).collect();
        let primes = primes.ok_or(misprint)?;
        // That bounds the Jacobian's coefficients too.
        let can_shrink = |p: &Natural| {
            self.jacobian.a().unsigned_abs_ref().divisible_by(p.pow(2))
                && self.jacobian.b().unsigned_abs_ref().divisible_by(p.pow(4))
        };
        require(!self.primes.iter().any(can_shrink), "the Jacobian's equation is not minimal")?;
        let places = Places::new(&primes).ok_or(Flaw("there are too many primes"))?;
        let has_all = curves.iter().all(|curve| places.class_of_unit(curve.b()).is_some());
        require(has_all, "a bad prime is missing")?;
        require(
            self.local_images.len() == places.completions().len(),
            "a place has no local images",
        )?;
        let images: Option<Vec<_>> = (places.completions().iter().zip(&self.local_images))
            .map(|(at, witnesses)| Images::checked(&curves, at, witnesses))
            .collect();
        let images = images.ok_or(Flaw("the local images are wrong or incomplete"))?;
        Ok(Isogeny { curves, places, images })
    }
}

impl Presentation {
    fn quartic(&self, forms: [&Symmetric; 2]) -> Result<BinaryQuartic, Flaw> {
        match self {
            Self::Ruling(ruling) => {
                ruling.quartic_of_pair(forms).ok_or(Flaw("no member holds the lines"))
            }
            Self::Determinant(weights) => {
                let [first, second] = forms.map(|form| form.clone().into_primitive().0);
                let [m0, m1] =
                    weights.each_ref().map(|[s, t]| Symmetric::combine(s, &first, t, &second));
                BinaryQuartic::of_pencil([&m0, &m1]).ok_or(Flaw("the members have no determinant"))
            }
        }
    }
}

/// Checks that `torsor` is `y² = g` or a cover of it, and pairs to −1 with a Selmer class.
fn check_obstruction(
    isogeny: &Isogeny,
    g: &BinaryQuartic,
    torsor: &Torsor,
    class: &Integer,
) -> Result<(), Flaw> {
    let is_ours = !torsor.is_isogenous && differ_by_a_square(g, &torsor.quartic);
    require(is_ours, "the quartic is not that of the curve")?;
    let class = selmer_class(isogeny, torsor.paired_side(), class)?;
    require(dot(torsor.pairing(isogeny)?, class), "the product of the symbols is 1")
}

fn differ_by_a_square(first: &BinaryQuartic, second: &BinaryQuartic) -> bool {
    let [first, second] = [first.coefficients(), second.coefficients()];
    let pivot = vector::least_nonzero(first);
    vector::primitive(first.to_vec()) == vector::primitive(second.to_vec())
        && square_root(&(&first[pivot] * &second[pivot])).is_some()
}

fn selmer_class(isogeny: &Isogeny, side: Side, number: &Integer) -> Result<Bits, Flaw> {
    let flaw = Flaw("the class is not a squarefree number in the Selmer group");
    let Some(class) = isogeny.places.class_of_unit(number) else { return Err(flaw) };
    let is_member = isogeny.selmer(side).has_direction(class);
    if is_member && isogeny.places.number(class) == *number { Ok(class) } else { Err(flaw) }
}

/// Checks that a Selmer class of side 0 pairs to 1 with all the others.
fn check_radical(isogeny: &Isogeny, class: &Integer, class_curve: &Torsor) -> Result<(), Flaw> {
    let is_its_curve = class_curve.is_isogenous
        && matches!(class_curve.function, Function::Tangent(_))
        && class_curve.quartic == first_cover(&isogeny.curves[0], class.clone());
    require(is_its_curve, "the class has another curve")?;
    let pairing = class_curve.pairing(isogeny)?;
    require(isogeny.selmer(0).cut(pairing).is_none(), "another cover may have a point")
}

/// Checks that the generators fill `E(ℚ)/2E(ℚ)`, and returns the `(l : m)` of every rational point.
fn check_rank(
    isogeny: &Isogeny,
    covering: &Covering,
    generators: &[Rational],
    torsors: &[Torsor],
) -> Result<Vec<[Integer; 2]>, Flaw> {
    require(are_few_enough(generators.iter()), "the generators are too many or too long")?;
    let curve = &isogeny.curves[0];
    let mut sums = curve.torsion();
    let mut known = Known::of_torsion(isogeny, sums.iter().cloned());
    for x in generators {
        let point = curve.point_at(x).ok_or(Flaw("a generator is not on the Jacobian"))?;
        require(known.add(isogeny, point.clone()), "the generators are dependent")?;
        sums.extend(curve.translates(&sums, &point));
    }
    let mut bounds = [0, 1].map(|side| isogeny.selmer(side));
    for torsor in torsors {
        bounds[torsor.paired_side()].cut(torsor.pairing(isogeny)?);
    }
    require(
        (0..2).all(|side| known.fills(side, &bounds[side])),
        "a Selmer class is not ruled out",
    )?;
    let fibres = covering.fibres();
    let parameters: Vec<_> =
        sums.iter().inspect(|_| checkpoint()).flat_map(|sum| fibres.above(sum)).collect();
    require(generators.is_empty() || parameters.is_empty(), "there are infinitely many points")?;
    Ok(parameters)
}
