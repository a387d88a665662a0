//! Steering by local points. If a plane passes near a smooth real or p-adic zero of the pair, its
//! conic has a point at that place.

use isotrope_arith::{Place, Prime, Random};
use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::{Solubility, Variety};
use isotrope_quadric::{Blocked, Gluing};
use malachite::base::num::basic::traits::Two;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::methods::real_approximation::{opposite_sign, real_zero, witnesses};

/// A p-adic zero is computed to twice the digits that are steered by, and this many bits more: they
/// cover the lattice's denominator, and a zero that lies near the kernel.
const SPARE_BITS: u64 = 256;

/// Hensel's lemma asks for twice the valuation of a 2×2 minor of the gradients, which is seldom longer
/// than the two forms together. Planes follow a zero that far and this many bits more; if that does
/// not help, the zero is singular.
const CLOSEST_BITS: u64 = 16;

/// The most digits, to this base, by which a zero of the forms is followed.
pub(super) fn most_digits([first, second]: [&Symmetric; 2], base: &Natural) -> u64 {
    1 + (2 * (first.bits() + second.bits()) + CLOSEST_BITS) / (base.significant_bits() - 1)
}

/// A glued section, steered at the places that have blocked it.
pub(super) struct Steered {
    unsteered: Option<Gluing>,
    gluing: Gluing,
    places: Vec<Target>,
    patience: usize,
}

struct Target {
    name: Blocked,
    /// The pencils it has blocked since it was last steered.
    blocks: usize,
    /// The bits or p-adic digits to which the planes follow `zero`.
    precision: u32,
    prime: Option<Prime>,
    zero: Vec<Integer>,
}

impl Target {
    fn steer(&self, gluing: &mut Gluing) {
        match &self.prime {
            _ if self.precision == 0 => {}
            Some(prime) => gluing.steer_at_prime(&self.zero, prime, self.precision),
            // A bit or two of the reals is within the noise of lattice reduction.
            None => gluing.steer_over_reals(&self.zero, 2 * self.precision),
        }
    }
}

impl Steered {
    pub(super) fn new(gluing: Gluing, patience: usize) -> Self {
        Self { unsteered: None, gluing, places: Vec::new(), patience }
    }

    pub(super) fn gluing(&self) -> &Gluing {
        &self.gluing
    }

    /// The places that have blocked a pencil.
    pub(super) fn places(&self) -> impl ExactSizeIterator<Item = &Blocked> {
        self.places.iter().map(|place| &place.name)
    }

    /// Counts a pencil that this place has blocked, and tells whether it is time to steer.
    pub(super) fn is_due(&mut self, name: &Blocked) -> bool {
        let index = self.places.iter().position(|place| place.name == *name).unwrap_or_else(|| {
            self.places.push(Target {
                name: name.clone(),
                blocks: 0,
                precision: 0,
                prime: None,
                zero: Vec::new(),
            });
            self.places.len() - 1
        });
        self.places[index].blocks += 1;
        self.places[index].blocks >= self.patience
    }

    /// Steers at this place, half as hard again as before. `forms` are the member and the other form
    /// on the section and the kernel. False if they have no zero there, or if the planes already
    /// follow one more closely than any smooth zero could need.
    pub(super) fn steer(
        &mut self,
        name: &Blocked,
        forms: [&Symmetric; 2],
        random: &mut Random,
    ) -> bool {
        let Some(place) = self.places.iter_mut().find(|place| place.name == *name) else {
            return false;
        };
        place.blocks = 0;
        place.precision += 1 + place.precision / 2;
        let base = if let Blocked::Prime(p) = name { p } else { &Natural::TWO };
        if u64::from(place.precision) > most_digits(forms, base) {
            return false;
        }
        let zero = if let Blocked::Prime(p) = name {
            place.prime = place.prime.take().or_else(|| Prime::new(p.clone()));
            let digits = 2 * u64::from(place.precision) + SPARE_BITS.div_ceil(p.significant_bits());
            place.prime.as_ref().and_then(|prime| padic_zero(forms, prime, digits, random))
        } else if place.zero.is_empty() {
            zero_of_the_rare_sign(&self.gluing, forms, random)
        } else {
            Some(place.zero.clone())
        };
        let Some(mut zero) = zero else { return false };
        zero.truncate(self.gluing.section().height());
        place.zero = zero;
        let unsteered = self.unsteered.get_or_insert_with(|| self.gluing.clone());
        if place.precision == 1 {
            // Changes at different places commute, so the earlier ones can stay.
            place.steer(&mut self.gluing);
        } else {
            self.gluing = unsteered.clone();
            self.places.iter().for_each(|place| place.steer(&mut self.gluing));
        }
        true
    }
}

/// A real zero of the member at which the other form has the sign that it lacks on the planes.
fn zero_of_the_rare_sign(
    gluing: &Gluing,
    forms: [&Symmetric; 2],
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let sign = opposite_sign(forms[1], &on_a_plane(gluing, forms[1].size(), random)?);
    Some(real_zero(forms, &witnesses(forms)?, sign)?.zero)
}

/// A vector of a plane, in the basis of the section and the kernel.
fn on_a_plane(gluing: &Gluing, size: usize, random: &mut Random) -> Option<Vec<Integer>> {
    if size > gluing.section().height() {
        return Some(vector::unit(size, size - 1));
    }
    let mut columns = gluing.section().clone();
    columns.push_row(gluing.subspace(random)?.row(0).to_vec());
    Some(columns.transposed().kernel().rows().next()?[..size].to_vec())
}

fn padic_zero(
    forms: [&Symmetric; 2],
    prime: &Prime,
    digits: u64,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    match Variety::projective(&forms).at(&Place::Finite(prime.clone()), random) {
        Solubility::Soluble(zero) => Some(zero.approximate(digits).coordinates().to_vec()),
        _ => None,
    }
}
