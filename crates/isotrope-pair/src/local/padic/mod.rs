//! The search for a p-adic zero, through ever smaller lattices.
//!
//! On each lattice the forms are saturated and reduced modulo `p`. A smooth zero there lifts, by
//! Hensel's lemma. Otherwise the zeros are *covered*: put inside a few proper subspaces. The vectors
//! that reduce into each of those form the next lattice, unless all of them are multiples of `p`.
//!
//! So every primitive zero lies in a lattice that is still waiting, and when none is left there is
//! no zero. That rests on the covers alone, each of which is proved: a smooth zero that the random
//! draws miss is merely met again further down. The search ends unless there is a singular p-adic
//! zero.
//!
//! [`discs`] goes through the same lattices without stopping at a smooth zero.

mod cover;
pub(crate) mod discs;
mod lattices;
mod modulo_two;
mod singular;
mod smooth;

use isotrope_arith::{Prime, Random};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use self::lattices::Lattices;
pub(super) use self::singular::singular_zero;
use super::structure::Part;
use super::zero::SmoothZero;
use super::{LocalZero, Solubility, Variety};
use crate::quadratic::Quadratic;
use crate::residue::{OrDivisor, Residues};

/// The lattices of a brief search. A random pair needs one or two.
const BRIEF_LATTICES: u64 = 48;

/// A full search has 256 lattices, and this many more for each variable and each digit of the
/// entries: a lattice may take out as little as one factor `p` from one variable.
const LATTICES_PER_DIGIT: u64 = 8;

/// No search has more lattices than this, however long the entries are.
const MOST_LATTICES: u64 = 1 << 15;

/// Two forms in nine variables always have a p-adic zero (Demyanov), so larger ones are cut down
/// to this many.
const SECTION: usize = 10;

/// The sections of a full search. If there are smooth zeros, nearly every section has some.
const SECTIONS: usize = 3;

/// How long to search.
#[derive(Clone, Copy)]
pub(super) enum Patience<'a> {
    Brief,
    /// With the common zero at infinity of two conics, if they have one, which is passed over.
    Full(Option<&'a [Integer]>),
}

/// What the forms show modulo `p`.
enum Step {
    Smooth(Vec<Integer>),
    /// Proper subspaces that hold every zero, but for the one to be passed over.
    Cover(Vec<IntegerMatrix>),
    Stuck,
}

/// Independent forms modulo `p`.
struct Reduction<'a> {
    forms: &'a [Quadratic],
    residues: &'a Residues,
    /// The reduction of the zero to be passed over. If it is smooth it has no other lift.
    unwanted: Option<Vec<Integer>>,
}

pub(super) fn search(
    variety: &Variety,
    prime: &Prime,
    patience: Patience,
    random: &mut Random,
) -> Solubility {
    if variety.size <= SECTION {
        // A divisor of the modulus would show that it is no prime.
        return walk(variety, prime, patience, random).unwrap_or(Solubility::Unknown);
    }
    let sections = if let Patience::Brief = patience { 1 } else { SECTIONS };
    for _ in 0..sections {
        let Part { forms: section, basis } = variety.random_section(SECTION, random);
        if section.forms.len() == variety.forms.len()
            && let Solubility::Soluble(zero) = search(&section, prime, patience, random)
        {
            return Solubility::Soluble(zero.embedded(&basis));
        }
    }
    Solubility::Unknown
}

/// Goes breadth first, so that a singular zero does not hide the smooth ones.
fn walk(
    variety: &Variety,
    prime: &Prime,
    patience: Patience,
    random: &mut Random,
) -> OrDivisor<Solubility> {
    let (n, residues) = (variety.size, &Residues::of_prime(prime));
    let (budget, unwanted) = match patience {
        Patience::Brief => (BRIEF_LATTICES, None),
        Patience::Full(unwanted) => {
            let digits = variety.bits() / (prime.get().significant_bits() - 1);
            ((256 + LATTICES_PER_DIGIT * n as u64 * digits).min(MOST_LATTICES), unwanted)
        }
    };
    let mut lattices = Lattices::new(&variety.forms, residues);
    let mut verdict = Solubility::Insoluble;
    for _ in 0..budget {
        let Some(lattice) = lattices.pop()? else { return Ok(verdict) };
        let unwanted = unwanted.map(|x| coordinates_in(&lattice.basis, x));
        let reduced = lattice.reduced_forms(residues);
        match (Reduction { forms: &reduced, residues, unwanted }).step(random)? {
            Step::Smooth(x) => {
                let zero = SmoothZero::new(lattice.forms, x, prime, random);
                let zero = zero.and_then(|zero| LocalZero::padic(zero, lattice.basis, variety));
                return Ok(zero.map_or(Solubility::Unknown, Solubility::Soluble));
            }
            Step::Cover(cover) => lattices.descend(&lattice, cover)?,
            Step::Stuck => verdict = Solubility::Unknown,
        }
    }
    Ok(Solubility::Unknown)
}

/// The primitive combination of the rows of a square basis that is a multiple of `x`.
fn coordinates_in(basis: &IntegerMatrix, x: &[Integer]) -> Vec<Integer> {
    let mut rows = basis.clone();
    rows.push_row(x.to_vec());
    vector::primitive(rows.transposed().kernel().row(0)[..x.len()].to_vec())
}

impl Reduction<'_> {
    fn size(&self) -> usize {
        self.forms[0].size()
    }

    fn step(&self, random: &mut Random) -> OrDivisor<Step> {
        if *self.residues.modulus() == 2 {
            return Ok(self.step_modulo_two(random));
        }
        if let Some(x) = self.draw_smooth_zero(smooth::FIRST_DRAWS, random) {
            return Ok(Step::Smooth(x));
        }
        let Some(mut cover) = self.cover()? else {
            return Ok(self
                .draw_smooth_zero(smooth::MOST_DRAWS, random)
                .map_or(Step::Stuck, Step::Smooth));
        };
        if let Some(x) = cover.iter().find_map(|space| self.smooth_zero_in(space, random)) {
            return Ok(Step::Smooth(x));
        }
        // A single point that is smooth, and yet was not taken, is the unwanted one.
        cover.retain(|space| !(space.height() == 1 && self.is_smooth_zero(space.row(0))));
        Ok(Step::Cover(cover))
    }
}
