//! Solubility of one form or two over ℝ and over each ℚₚ.
//!
//! A short search settles nearly every case. It is held up only by singular zeros and by components
//! at infinity, which the structure of the variety over ℚ removes before a long search.

mod padic;
mod primes;
mod real;
mod structure;
mod zero;

use std::sync::OnceLock;

use isotrope_arith::{Place, Prime, Random};
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;

use self::padic::Patience;
pub(crate) use self::padic::discs;
use self::structure::{Part, Structure};
pub use self::zero::{Approximation, LocalZero};
use crate::quadratic::Quadratic;

/// The structure of a larger variety is looked for in a section of this size first, since it costs
/// the pencil's determinant. A member of rank 4 still has a kernel of ten dimensions there.
const SECTION: usize = 14;

/// The common zeros of one form or two, perhaps without those on a hyperplane.
///
/// ```
/// use isotrope_pair::{Natural, Place, Prime, Random, Solubility, Symmetric, Variety};
///
/// // x² + y² ≡ z² + w² ≡ 0 has only the zero solution modulo 3.
/// let forms = [Symmetric::diagonal([1, 1, 3, -3]), Symmetric::diagonal([3, -6, 1, 1])];
/// let curve = Variety::projective(&forms.each_ref());
/// let at = |p: u32| curve.at(&Place::Finite(Prime::new(p.into()).unwrap()), &mut Random::new(0));
/// assert!(matches!(at(3), Solubility::Insoluble));
///
/// let Solubility::Soluble(zero) = at(11) else { unreachable!() };
/// let point = zero.approximate(5);
/// assert!(forms.iter().all(|q| q.value(point.coordinates()).unsigned_abs_ref() % Natural::from(161_051u32) == 0));
/// ```
#[derive(Clone, Debug)]
pub struct Variety {
    size: usize,
    /// Independent and primitive, so there may be none.
    forms: Vec<Quadratic>,
    /// The linear form that must not vanish. Its zeros are *at infinity*.
    chart: Option<Vec<Integer>>,
    structure: OnceLock<Box<Structure>>,
    section: OnceLock<Box<Part>>,
}

/// Whether a variety has a point over a completion of ℚ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Solubility {
    /// It has this one.
    Soluble(LocalZero),
    /// It is proved to have none.
    Insoluble,
    /// Neither was proved. The known causes are singular points of irrational members: real ones,
    /// or p-adic ones at infinity.
    Unknown,
}

impl Variety {
    /// From this many variables on, two forms have a common zero over every ℚₚ (Demyanov).
    pub const ALWAYS_SOLUBLE_FROM: usize = 9;

    /// The common zeros other than the zero vector. The forms may be zero or proportional.
    ///
    /// # Panics
    /// Unless there are one or two forms, of one size.
    pub fn projective(forms: &[&Symmetric]) -> Self {
        assert!(matches!(forms.len(), 1 | 2), "expected one or two forms");
        assert_eq!(forms[0].size(), forms[forms.len() - 1].size(), "the sizes differ");
        Self::new(forms[0].size(), forms.iter().copied(), None)
    }

    /// The common zeros at which the linear form `chart` does not vanish.
    ///
    /// # Panics
    /// Unless there are one or two forms, of the size of `chart`.
    pub fn affine(forms: &[&Symmetric], chart: &[Integer]) -> Self {
        let projective = Self::projective(forms);
        assert_eq!(chart.len(), projective.size, "the sizes differ");
        Self { chart: Some(chart.to_vec()), ..projective }
    }

    /// Decides whether there is a point at `place`. `random` varies the point.
    ///
    /// # Cost
    /// At a prime `p`, a few roots and eliminations modulo `p` for each power of `p` in the
    /// discriminant. Nothing is factored, and nothing loops over 𝔽ₚ unless `p ≤ 11`.
    pub fn at(&self, place: &Place, random: &mut Random) -> Solubility {
        match self.search(place, Patience::Brief, random) {
            Solubility::Unknown => self.by_structure(place, random),
            verdict => verdict,
        }
    }

    /// A p-adic point at which the forms' gradients are independent, if one is found.
    pub fn smooth_zero(&self, prime: &Prime, random: &mut Random) -> Option<LocalZero> {
        match self.search(&Place::Finite(prime.clone()), Patience::Full(None), random) {
            Solubility::Soluble(zero) => Some(zero),
            _ => None,
        }
    }

    fn new<'a>(
        size: usize,
        forms: impl Iterator<Item = &'a Symmetric>,
        chart: Option<Vec<Integer>>,
    ) -> Self {
        let mut forms: Vec<_> = forms.filter(|q| !q.is_zero()).map(Quadratic::primitive).collect();
        forms.dedup();
        Self { size, forms, chart, structure: OnceLock::new(), section: OnceLock::new() }
    }

    /// The variety in the span of independent rows.
    fn restrict(&self, basis: &IntegerMatrix) -> Self {
        let forms: Vec<_> = self.forms.iter().map(|q| q.hessian().restrict(basis)).collect();
        Self::new(basis.height(), forms.iter(), self.chart.as_ref().map(|chart| basis.apply(chart)))
    }

    /// The variety in a random subspace of a lower dimension.
    fn random_section(&self, dimension: usize, random: &mut Random) -> Part {
        // The identity makes the rows independent.
        let rest = random_rows(random, dimension, self.size - dimension, 6);
        let basis = IntegerMatrix::identity(dimension).beside(&rest);
        Part { forms: self.restrict(&basis), basis }
    }

    /// The one section that serves all places, if the variety is large. Its points are ours, and a
    /// lack of them proves nothing.
    fn section(&self) -> Option<&Part> {
        if self.size <= SECTION {
            return None;
        }
        let draw = || Box::new(self.random_section(SECTION, &mut Random::new(0)));
        Some(self.section.get_or_init(draw))
    }

    /// Whether `x` is nonzero and not at infinity.
    fn admits(&self, x: &[Integer]) -> bool {
        self.chart.as_ref().map_or_else(|| !vector::is_zero(x), |chart| dot(x, chart) != 0)
    }

    /// The bit length of the largest number in the definition.
    fn bits(&self) -> u64 {
        let forms = self.forms.iter().map(|form| form.hessian().bits());
        forms.chain(self.chart.as_deref().map(vector::bits)).max().unwrap_or(0)
    }

    fn search(&self, place: &Place, patience: Patience, random: &mut Random) -> Solubility {
        match place {
            _ if self.forms.is_empty() || self.size <= self.forms.len() => Solubility::Unknown,
            Place::Real => real::search(self, patience, random),
            Place::Finite(prime) => padic::search(self, prime, patience, random),
            _ => Solubility::Unknown,
        }
    }

    fn by_structure(&self, place: &Place, random: &mut Random) -> Solubility {
        if let Some(section) = self.section()
            && let soluble @ Solubility::Soluble(_) = section.at(place, random)
        {
            return soluble;
        }
        let (singular, at_infinity) = match self.structure() {
            Structure::Point(x) => return Solubility::Soluble(LocalZero::rational(x, self)),
            Structure::Union(parts) => return any_of(parts, place, random),
            Structure::General { singular, at_infinity } => (singular, at_infinity.as_deref()),
        };
        for member in singular {
            match member.kernel.at(place, random) {
                Solubility::Insoluble => {
                    if let Solubility::Insoluble = member.rest.at(place, random) {
                        // The member vanishes on its kernel alone.
                        return Solubility::Insoluble;
                    }
                }
                Solubility::Unknown => {}
                soluble => return soluble,
            }
        }
        if let Place::Finite(prime) = place
            && let Some(zero) = padic::singular_zero(self, prime, random)
        {
            return Solubility::Soluble(zero);
        }
        self.search(place, Patience::Full(at_infinity), random)
    }
}

impl Part {
    fn at(&self, place: &Place, random: &mut Random) -> Solubility {
        match self.forms.at(place, random) {
            Solubility::Soluble(zero) => Solubility::Soluble(zero.embedded(&self.basis)),
            other => other,
        }
    }
}

fn any_of(parts: &[Part], place: &Place, random: &mut Random) -> Solubility {
    let mut verdict = Solubility::Insoluble;
    for part in parts {
        match part.at(place, random) {
            Solubility::Insoluble => {}
            Solubility::Unknown => verdict = Solubility::Unknown,
            soluble => return soluble,
        }
    }
    verdict
}

/// Rows of `width` entries drawn from `−2^bits..2^bits`.
fn random_rows(random: &mut Random, height: usize, width: usize, bits: u64) -> IntegerMatrix {
    IntegerMatrix::from_fn(height, width, |_, _| random.integer(bits))
}

#[cfg(test)]
mod tests {
    use isotrope_arith::{Factorizer, primes_up_to};

    use super::*;

    /// The structure of the whole costs its determinant.
    #[test]
    fn a_section_serves_where_a_member_has_low_rank() {
        let n = 24;
        let random = &mut Random::new(0);
        for diagonal in [&[1, 1][..], &[1, -2], &[1, 1, -3], &[1, 1, 1, 1]] {
            let low = Symmetric::diagonal((0..n).map(|i| diagonal.get(i).map_or(0, |&c| c)));
            let dense = Symmetric::from_fn(n, |_, _| random.integer(10));
            let variety = Variety::affine(&[&low, &dense], &vector::unit(n, n - 1));
            assert!(variety.primes_to_test(&Factorizer::new()).is_some());
            for place in primes_up_to(3).into_iter().map(Place::Finite).chain([Place::Real]) {
                assert!(matches!(variety.at(&place, random), Solubility::Soluble(_)));
            }
            assert!(variety.structure.get().is_none(), "{diagonal:?}");
        }
    }
}
