//! The section of a member that is glued: drawn as it comes, or split by construction.

use std::borrow::Cow;
use std::cmp::Ordering;

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Prime, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::{Blocked, Gluing, IsotropicLattice, Obstruction, Outcome, Solver};
use malachite::Integer;

use super::budget::{Failure, PlaneBudget};
use super::candidate::{Candidate, real_index};
use super::divisors::Divisors;
use super::lattices;
use crate::methods::prepared::Preparation;
use crate::methods::real_approximation::{real_zero, witnesses};

/// A witness is moved by less than its distance from the cone of the wrong signs. That takes at most
/// twice the length of the data, and this many bits to spare.
const SPARE_BITS: u64 = 256;

/// What earlier attempts have shown of the sections that are needed.
#[derive(Default)]
pub(super) struct Sections {
    /// The places at which they must pass near a zero of the pair.
    is_real_needed: bool,
    primes: Vec<Prime>,
    /// Whether their planes should stay near the one that is found zero by zero.
    stays_near_subspace: bool,
}

impl Sections {
    /// Makes the later sections pass near a zero at this place.
    pub(super) fn need(&mut self, place: &Blocked) {
        match place {
            Blocked::Prime(p) if self.primes.iter().any(|known| known.get() == p) => {}
            Blocked::Prime(p) => self.primes.extend(Prime::new(p.clone())),
            _ => self.is_real_needed = true,
        }
    }

    /// Takes note of a failure. A divisor that is not factored may belong to the lattice and not to the
    /// pair, so while one blocks, the two kinds of lattice take turns. Otherwise the sure one is used.
    pub(super) fn choose_lattice(&mut self, failure: &Failure) {
        self.stays_near_subspace = failure.is_unfactored() && !self.stays_near_subspace;
    }

    /// Glues a split section of the candidate, or the whole if it has no variable to spare. It comes
    /// with the candidate in whose basis it is given.
    pub(super) fn glue<'a>(
        &self,
        candidate: &'a Candidate,
        budget: &PlaneBudget,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<(Cow<'a, Candidate>, Gluing), Failure> {
        let dimension = budget.dimension - candidate.corank();
        let size = 2 * dimension + 1;
        let member = &candidate.member;
        if member.size() <= size {
            // The entries of a diagonal form split its determinant.
            let entries = || (0..member.size()).map(|i| member[(i, i)].unsigned_abs_ref().clone());
            let glue = |solver: &Solver| {
                Gluing::of_form(member, &solver.factorizer().clone().hints(entries()))
            };
            return Ok((
                Cow::Borrowed(candidate),
                divisors.learning(glue).map_err(Failure::Member)?,
            ));
        }
        let candidate = match budget.preparation {
            Preparation::Light => Cow::Borrowed(candidate),
            _ => self.on_good_lattice(candidate, dimension, divisors, random)?,
        };
        let gluing = divisors.learning(|solver| {
            let anchors = self.anchors(&candidate, size, random);
            Gluing::of_section(&candidate.member, size, &anchors, solver.factorizer(), random)
        });
        match gluing {
            Ok(gluing) => Ok((candidate, gluing)),
            Err(Blocked::Real) => Err(Failure::Member(Blocked::Real)),
            Err(blocked) => Err(Failure::Section(blocked)),
        }
    }

    /// The candidate on a lattice whose sections are split, and have zeros at our primes.
    fn on_good_lattice<'a>(
        &self,
        candidate: &'a Candidate,
        dimension: usize,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Cow<'a, Candidate>, Failure> {
        let member = &candidate.member;
        let signature = member.signature();
        if real_index(signature) < dimension {
            return Err(Failure::Member(Blocked::Real));
        }
        // A member that was drawn may happen to be singular. The listed ones see to its kernel.
        if signature.zero() > 0 {
            return Ok(Cow::Borrowed(candidate));
        }
        let zeros =
            isotropic_subspace(member, dimension, divisors, random).map_err(Failure::Member)?;
        stage("lattice of high rank", member.size(), member.bits());
        let zeros = zeros.beside(&IntegerMatrix::zeros(dimension, candidate.corank()));
        let lattice = if self.stays_near_subspace {
            lattices::around_subspace
        } else {
            lattices::of_high_rank
        };
        let raised = candidate.on_lattice(&lattice(&candidate.whole_member(), &zeros));
        if self.primes.is_empty() {
            return Ok(Cow::Owned(raised));
        }
        stage("lattice near p-adic zeros", member.size(), raised.other.bits());
        let forms = [&raised.whole_member(), &raised.other];
        Ok(Cow::Owned(raised.on_lattice(&lattices::near_zeros(forms, &self.primes, random))))
    }

    /// The *anchors*: vectors that give real zeros to every section of `size` variables through them.
    fn anchors(
        &self,
        candidate: &Candidate,
        size: usize,
        random: &mut Random,
    ) -> Vec<Vec<Integer>> {
        if !self.is_real_needed {
            return Vec::new();
        }
        stage("real anchors", candidate.other.size(), candidate.other.bits());
        let forms = [&candidate.whole_member(), &candidate.other];
        let mut anchors = real_anchors(forms, size, random).unwrap_or_default();
        anchors.iter_mut().for_each(|x| x.truncate(candidate.member.size()));
        anchors
    }
}

/// Any isotropic subspace of a nonsingular form that has the signs for it, zero by zero. Only a last
/// zero in four variables can fail to exist, or need factors.
fn isotropic_subspace(
    form: &Symmetric,
    dimension: usize,
    divisors: &mut Divisors,
    random: &mut Random,
) -> Result<IntegerMatrix, Blocked> {
    let mut lattice = IsotropicLattice::new(form.clone());
    for _ in 0..dimension {
        let zero = divisors.learning(|solver| {
            match solver.clone().seed(random.word()).zero_of(lattice.quotient()) {
                Outcome::Found(zero) => Ok(zero),
                Outcome::Impossible(Obstruction::Local { primes }) => {
                    Err(primes.into_iter().next().map_or(Blocked::Exhausted, Blocked::Prime))
                }
                Outcome::Undecided(why) => Err(Blocked::Unfactored(why.cofactor().clone())),
                _ => Err(Blocked::Real),
            }
        })?;
        lattice.extend(&zero);
    }
    Ok(lattice.zeros().clone())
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
