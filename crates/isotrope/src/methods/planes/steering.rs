//! Steering by local points. If a plane passes near a smooth real or p-adic zero of the pair, its
//! conic has a point at that place.

use std::cmp::Ordering;

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Place, Prime, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::{Solubility, Variety};
use isotrope_quadric::{Blocked, Gluing};
use malachite::base::num::arithmetic::traits::{BalancedMod, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::members::Candidate;
use crate::methods::real_approximation::{opposite_sign, real_zero, witnesses};

/// A p-adic zero is computed to twice the digits that are steered by, and this many bits more: they
/// cover the lattice's denominator, and a zero that lies near the kernel.
const SPARE_BITS: u64 = 256;

/// Hensel's lemma asks for twice the valuation of a 2×2 minor of the gradients, which is seldom longer
/// than the two forms together. Planes follow a zero that far and this many bits more; if that does
/// not help, the zero is singular.
const CLOSEST_BITS: u64 = 16;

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

impl Steered {
    pub(super) fn new(gluing: Gluing, patience: usize) -> Self {
        Self { unsteered: None, gluing, places: Vec::new(), patience }
    }

    pub(super) fn gluing(&self) -> &Gluing {
        &self.gluing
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
        (place.blocks, place.precision) = (0, place.precision + 1 + place.precision / 2);
        let digit = if let Blocked::Prime(p) = name { p.significant_bits() - 1 } else { 1 };
        if u64::from(place.precision - 1) * digit
            > 2 * (forms[0].bits() + forms[1].bits()) + CLOSEST_BITS
        {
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
        self.gluing = self.unsteered.get_or_insert_with(|| self.gluing.clone()).clone();
        for Target { precision, prime, zero, .. } in
            self.places.iter().filter(|place| place.precision > 0)
        {
            match prime {
                Some(prime) => self.gluing.steer_at_prime(zero, prime, *precision),
                // A bit or two of the reals is within the noise of lattice reduction.
                None => self.gluing.steer_over_reals(zero, 2 * precision),
            }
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

/// The places at which a section had no zero. Later sections are drawn through *anchors*: vectors
/// near a zero of the whole pair at each of them.
#[derive(Default)]
pub(super) struct Anchors {
    is_real_needed: bool,
    /// Each prime with its digits, which double whenever they prove too few.
    primes: Vec<(Natural, u64)>,
}

impl Anchors {
    pub(super) fn need(&mut self, place: &Blocked) {
        let Blocked::Prime(p) = place else { return self.is_real_needed = true };
        match self.primes.iter_mut().find(|(known, _)| known == p) {
            Some((_, digits)) => *digits = (2 * *digits).min(SPARE_BITS),
            None => self.primes.push((p.clone(), 1)),
        }
    }

    /// The anchors for a section of the candidate with `size` variables.
    pub(super) fn vectors(
        &self,
        candidate: &Candidate,
        size: usize,
        random: &mut Random,
    ) -> Vec<Vec<Integer>> {
        let mut anchors = Vec::new();
        if self.is_real_needed || !self.primes.is_empty() {
            let forms = [&candidate.whole_member(), &candidate.other];
            if self.is_real_needed {
                anchors.extend(real_anchors(forms, size, random).unwrap_or_default());
            }
            anchors.extend(self.padic_anchor(forms, random));
        }
        anchors.truncate(size - 1);
        anchors.iter_mut().for_each(|x| x.truncate(candidate.member.size()));
        anchors
    }

    /// One vector that is near a zero at all the primes, by the Chinese remainder theorem.
    fn padic_anchor(&self, forms: [&Symmetric; 2], random: &mut Random) -> Option<Vec<Integer>> {
        let (mut anchor, mut modulus) = (vec![Integer::ZERO; forms[0].size()], Integer::ONE);
        for (p, digits) in &self.primes {
            let Some(zero) = padic_zero(forms, &Prime::new(p.clone())?, *digits, random) else {
                continue;
            };
            // Each is multiplied by a unit at its own prime, which leaves it the same point there.
            let power = Integer::from(p.pow(*digits));
            anchor = vector::combine(&power, &anchor, &modulus, &zero);
            modulus *= power;
        }
        let reduced: Vec<Integer> = anchor.iter().map(|x| x.balanced_mod(&modulus)).collect();
        Some(reduced).filter(|x| !vector::is_zero(x))
    }
}

/// The witnesses, moved off the axes, which would put a diagonal form's entries into every
/// determinant. A small section has room only for two, which serve one sign of the other form.
fn real_anchors(
    forms: [&Symmetric; 2],
    size: usize,
    random: &mut Random,
) -> Option<Vec<Vec<Integer>>> {
    let exact = witnesses(forms)?;
    let longest = 2 * (forms[0].bits() + forms[1].bits() + exact.bits()) + SPARE_BITS;
    let mut shifts = std::iter::successors(Some(0), |shift| Some(shift + 1 + shift / 4))
        .take_while(|&shift| shift < longest);
    shifts.find_map(|shift| {
        checkpoint();
        let moved: IntegerMatrix = exact.map(|x| (x << shift) + Integer::from(random.within(1)));
        let [less, greater] =
            [Ordering::Less, Ordering::Greater].map(|sign| real_zero(forms, &moved, sign));
        let between = [less?.between, greater?.between];
        let mut chosen =
            if size > 5 { between.concat() } else { between[random.below(2)].to_vec() };
        chosen.sort_unstable();
        chosen.dedup();
        Some(chosen.into_iter().map(|i| moved.row(i).to_vec()).collect())
    })
}
