//! The values of a Hilbert symbol `(ε, F(P))` at all the p-adic points of a smooth surface.
//!
//! `F` is a quadratic form of rank at most 2 whose divisor on the surface is a norm from ℚ(√ε). The
//! *disc* of a smooth zero modulo `p` is the set of its lifts. The power series on it form a
//! factorial ring, so there `F` is a power of `p`, times a norm, times a unit. Hence the symbol is
//! constant on the disc if `p` is odd, and on discs at most two digits smaller if `p = 2`.
//!
//! On each lattice the discs are settled, and the other zeros are covered by subspaces, as in the
//! search for one zero. Every value that is noted is taken at a true point, and when no lattice is
//! left every point has been accounted for. Random draws change the way, never a verdict.

mod enumeration;
mod frame;
mod subspaces;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow::{Break, Continue};

use isotrope_arith::{Place, Prime, Random, hilbert_symbol};
use isotrope_matrix::{IntegerMatrix, ProperDivisor, vector};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Parity, Pow};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use self::enumeration::Enumeration;
use self::frame::Frame;
use super::lattices::{Lattice, Lattices};
use super::{Reduction, Step};
use crate::local::zero::{SmoothZero, pivots};
use crate::quadratic::{Pair, Quadratic};
use crate::residue::Residues;

/// The steps of one walk, which are a few seconds. A step is one of the `p²` of an enumeration.
/// Stored proofs are checked by this walk, so the limits here may rise but never fall.
const STEPS: u64 = 1 << 28;

/// The steps that are counted for a lattice and for a lifted point, if the entries are short.
const LATTICE_STEPS: u64 = 1 << 13;
const LIFT_STEPS: u64 = 1 << 9;

/// Entries of `k` times this length cost about `(k + 1)²` times as much as short ones.
const SHORT_BITS: u64 = 1 << 10;

/// The zeros modulo a larger prime are not enumerated.
const LARGEST_ENUMERATED: u64 = 1 << 13;

/// The discs that are drawn instead. If the symbol varies, each has about even odds of showing it.
const SAMPLES: usize = 24;

/// The invariant of a Brauer class at one place, as a Hilbert symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invariant {
    /// It is proved to be this, 1 or −1, at every local point.
    Constant(i8),
    /// There are local points with either value.
    Varies,
    /// No second value was met, but the prime is too large to visit every disc.
    TooLarge,
    /// The steps ran out, or no local point was found.
    Unknown,
}

impl From<ProperDivisor> for Invariant {
    /// The modulus was no prime.
    fn from(_: ProperDivisor) -> Self {
        Self::Unknown
    }
}

/// A result, unless the walk has ended early with this verdict.
type OrVerdict<T> = Result<T, Invariant>;

/// The invariant of `(ε, form)` on the surface `pair = 0` in five variables.
pub(crate) fn invariant(
    pair: &Pair,
    epsilon: &Integer,
    form: &Quadratic,
    prime: &Prime,
) -> Invariant {
    let walk = Walk {
        epsilon,
        prime,
        residues: &Residues::of_prime(prime),
        random: Random::new(0),
        value: None,
        is_sampled: false,
        steps_left: STEPS,
    };
    walk.run(pair, form).unwrap_or_else(|verdict| verdict)
}

/// The least `c` such that `(ε, u)` depends only on the unit `u` modulo `pᶜ`.
pub(crate) fn conductor(epsilon: &Integer, prime: &Prime) -> u64 {
    if *prime.get() != 2 {
        return u64::from(valuation(epsilon.unsigned_abs_ref(), prime).odd());
    }
    let symbol = |u: u32| hilbert_symbol(epsilon, &u.into(), &Place::Finite(prime.clone()));
    match (symbol(5), symbol(3)) {
        (-1, _) => 3,
        (_, -1) => 2,
        _ => 0,
    }
}

fn valuation(nonzero: &Natural, prime: &Prime) -> u64 {
    nonzero.remove_power(prime.get()).1
}

struct Walk<'a> {
    epsilon: &'a Integer,
    prime: &'a Prime,
    residues: &'a Residues,
    random: Random,
    /// The one value that has been met.
    value: Option<i8>,
    /// Whether some discs were left out, since the prime is too large.
    is_sampled: bool,
    steps_left: u64,
}

/// A lattice, with `F = pᵏ·form` on it for the greatest `k`.
struct Site<'a> {
    lattice: &'a Lattice,
    reduction: Reduction<'a>,
    form: Quadratic,
    /// `(ε, pᵏ)`.
    twist: i8,
    /// The length of the longest entry.
    bits: u64,
}

impl Walk<'_> {
    fn run(mut self, pair: &Pair, form: &Quadratic) -> OrVerdict<Invariant> {
        let residues = self.residues;
        let mut lattices = Lattices::new(pair, residues);
        while let Some(lattice) = lattices.pop()? {
            let reduced = lattice.reduced_forms(residues);
            let reduction = Reduction { forms: &reduced, residues, unwanted: None };
            let site = self.site(&lattice, reduction, form);
            self.spend(LATTICE_STEPS, site.bits)?;
            let rest = match *residues.modulus() == 2 {
                true => self.settle_modulo_two(&site)?,
                false => self.settle(&site)?,
            };
            lattices.descend(&lattice, rest)?;
        }
        if self.is_sampled {
            return Ok(Invariant::TooLarge);
        }
        Ok(self.value.map_or(Invariant::Unknown, Invariant::Constant))
    }

    fn site<'a>(&self, lattice: &'a Lattice, reduction: Reduction<'a>, f: &Quadratic) -> Site<'a> {
        let form = f.restrict(&lattice.basis);
        let content = vector::content(&Vec::from_iter(form.coefficients()));
        let power = Integer::from(self.prime.get().pow(valuation(&content, self.prime)));
        let lengths = lattice.forms.iter().chain([&form]).map(|form| form.hessian().bits());
        let bits = lengths.fold(self.prime.get().significant_bits(), u64::max);
        Site { lattice, reduction, form: form.divided(&power), twist: self.symbol(&power), bits }
    }

    /// Notes the values on the discs, for an odd prime. Returns subspaces that hold all other zeros.
    fn settle(&mut self, site: &Site) -> OrVerdict<Vec<IntegerMatrix>> {
        let zero = match site.reduction.step(&mut self.random)? {
            Step::Smooth(zero) => zero,
            Step::Cover(cover) => return Ok(cover),
            Step::Stuck => return Err(Invariant::Unknown),
        };
        self.note_disc(site, &zero, 1)?;
        let mut rest = site.reduction.singular_cover()?;
        rest.extend(site.reduction.components_within(&site.form)?);
        // If ε is a unit, the symbol is the twist on every component that is not within `form = 0`.
        if conductor(self.epsilon, self.prime) == 0 && self.value == Some(site.twist) {
            return Ok(rest);
        }
        let frame = Frame::new(&site.reduction, zero)?;
        if let Some(planes) = frame.one_zero_on_each_plane(&site.reduction, &site.form)? {
            planes.iter().try_for_each(|zero| self.note_disc(site, zero, 1))?;
            return Ok(rest);
        }
        match u64::try_from(self.prime.get()) {
            Ok(p @ ..=LARGEST_ENUMERATED) => self.enumerate(site, &frame, p, &rest)?,
            _ => self.sample(site)?,
        }
        Ok(rest)
    }

    /// Notes the values at all the zeros modulo `p` outside the subspaces `rest`.
    fn enumerate(
        &mut self,
        site: &Site,
        frame: &Frame,
        p: u64,
        rest: &[IntegerMatrix],
    ) -> OrVerdict<()> {
        self.spend(p * p, 0)?;
        // The multiples of p in ℤ⁵ belong to other lattices.
        let columns = site.lattice.basis.transposed();
        let multiples = self.residues.echelon(columns.width(), columns.rows())?.kernel();
        let skipped = [rest, &[multiples]].concat();
        Enumeration::new(frame, p, &site.form, &skipped, self.residues)?
            .visit(|zero| self.note_disc(site, &zero, 1))
    }

    /// Can show that the symbol varies, and nothing else.
    fn sample(&mut self, site: &Site) -> OrVerdict<()> {
        self.is_sampled = true;
        for _ in 0..SAMPLES {
            self.spend(LATTICE_STEPS, site.bits)?;
            if let Step::Smooth(zero) = site.reduction.step(&mut self.random)? {
                self.note_disc(site, &zero, 1)?;
            }
        }
        Ok(())
    }

    /// As [`settle`](Self::settle). Each disc is cut into smaller ones, on which a unit of the ring
    /// of power series is constant modulo the conductor.
    fn settle_modulo_two(&mut self, site: &Site) -> OrVerdict<Vec<IntegerMatrix>> {
        let outcome = site.reduction.zeros_modulo_two(0, |zero| {
            if !site.lattice.is_primitive(&zero, self.residues) {
                return Continue(());
            }
            self.note_smaller_discs(site, &zero).map_or_else(Break, Continue)
        });
        match outcome {
            Continue(rest) => Ok(rest),
            Break(verdict) => Err(verdict),
        }
    }

    fn note_smaller_discs(&mut self, site: &Site, zero: &[Integer]) -> OrVerdict<()> {
        let digits = conductor(self.epsilon, self.prime).max(1);
        let pivots = pivots(site.reduction.forms, zero, self.residues).expect("it is smooth");
        // The gradients vanish on the zero, so it has an odd coordinate that is no pivot. That one
        // fixes the scale, and the remaining two are the parameters of the disc.
        let mut free: Vec<usize> = (0..zero.len()).filter(|i| !pivots.contains(i)).collect();
        free.sort_by_key(|&i| (&zero[i]).odd());
        let offsets = (0..1u32 << digits).step_by(2);
        for s in offsets.clone() {
            for t in offsets.clone() {
                let mut centre = zero.to_vec();
                centre[free[0]] += Integer::from(s);
                centre[free[1]] += Integer::from(t);
                self.note_disc(site, &centre, digits)?;
            }
        }
        Ok(())
    }

    /// Notes the value at one point with `F ≠ 0` whose free coordinates are those of `centre` modulo
    /// `p^digits`. Modulo `p` the centre is a smooth zero.
    fn note_disc(&mut self, site: &Site, centre: &[Integer], digits: u64) -> OrVerdict<()> {
        let p = Integer::from(self.prime.get());
        let radius = (&p).pow(digits);
        let mut start = centre.to_vec();
        let mut precision = if p == 2 { 8 } else { 1 };
        loop {
            self.spend(LIFT_STEPS, site.bits.max(precision * p.significant_bits()))?;
            let zero = SmoothZero::starting_at(site.lattice.forms.clone(), start, self.prime);
            let value = site.form.value(&zero.expect("it is smooth").lift(precision));
            // The valuation and the first `digits` digits decide the symbol.
            if !(&value).divisible_by((&p).pow(precision + 1 - digits)) {
                return self.note(site.twist * self.symbol(&value));
            }
            precision *= 2;
            let bits = precision.min(u64::BITS.into()) + 4;
            start = centre.iter().map(|c| c + &radius * self.random.integer(bits)).collect();
        }
    }

    fn note(&mut self, value: i8) -> OrVerdict<()> {
        if *self.value.get_or_insert(value) == value { Ok(()) } else { Err(Invariant::Varies) }
    }

    fn symbol(&self, x: &Integer) -> i8 {
        hilbert_symbol(self.epsilon, x, &Place::Finite(self.prime.clone()))
    }

    fn spend(&mut self, steps: u64, bits: u64) -> OrVerdict<()> {
        let cost = (bits / SHORT_BITS + 1).saturating_pow(2).saturating_mul(steps);
        self.steps_left = self.steps_left.checked_sub(cost).ok_or(Invariant::Unknown)?;
        Ok(())
    }
}
