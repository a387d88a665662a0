//! One attempt: a member, a glued section of it, and pencils of planes in that section.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::{Blocked, Gluing, Solver};
use isotrope_real::Pencil;
use malachite::Integer;

use super::budget::{Failure, PlaneBudget};
use super::candidate::Candidate;
use super::divisors::Divisors;
use super::larger_subspaces;
use super::members::{Nonsingular, combination};
use super::section::Sections;
use super::steering::Steered;
use crate::Options;
use crate::methods::prepared::{Preparation, Prepared};

/// The attempts on one prepared pair, and what they have learnt of it.
pub(super) struct Attempts<'a> {
    pair: &'a Prepared<'a>,
    budget: &'a PlaneBudget,
    solver: &'a Solver,
    sections: Sections,
    made: u32,
    unsteerable: usize,
}

impl<'a> Attempts<'a> {
    /// `witnesses` show that the pair has real zeros. If they are long, the zeros are few.
    pub(super) fn new(
        pair: &'a Prepared<'a>,
        witnesses: Option<&IntegerMatrix>,
        budget: &'a PlaneBudget,
        options: &'a Options,
    ) -> Self {
        let mut sections = Sections::default();
        if witnesses.is_some_and(|witnesses| witnesses.bits() > budget.thin_from_bits) {
            sections.need(&Blocked::Real);
        }
        Self { pair, budget, solver: &options.solver, sections, made: 0, unsteerable: 0 }
    }

    /// Whether too many sections could not be steered at a prime.
    pub(super) fn are_stuck_at_primes(&self) -> bool {
        self.unsteerable >= self.budget.unsteerable_sections
    }

    /// Tries the next nonsingular member.
    pub(super) fn with_next(
        &mut self,
        members: &mut Nonsingular,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        let outcome = if self.pair.original().size() > 2 * self.budget.dimension + 1 {
            self.with_drawn_member(members, divisors, random)
        } else {
            self.with_split_member(members, divisors, random)
        };
        let blocked = match &outcome {
            Err(Failure::Member(blocked)) => Some(blocked),
            _ => None,
        };
        members.record(blocked);
        outcome
    }

    /// Goes on to another member at once if a prime objects that the later ones can avoid.
    fn with_drawn_member(
        &mut self,
        members: &mut Nonsingular,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        loop {
            match self.with(&members.next_member(), divisors, random) {
                Err(Failure::Member(Blocked::Prime(p))) if members.avoid(&p, random) => {}
                outcome => return outcome,
            }
        }
    }

    /// With no variable to spare for a section, sieves the next line of members for a split one.
    fn with_split_member(
        &mut self,
        members: &mut Nonsingular,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        let line = members.next_line(random);
        let [first, second] = line.each_ref().map(|weights| members.member(weights));
        let draws = self.budget.weights_for_factors;
        let glue = |solver: &Solver| {
            Gluing::of_combination([&first, &second], draws, solver.factorizer(), random)
        };
        let (draw, gluing) = divisors.learning(glue).map_err(Failure::Member)?;
        self.on_section(&members.candidate(&combination(&line, &draw)), gluing, divisors, random)
    }

    /// Tries this member.
    pub(super) fn with(
        &mut self,
        candidate: &Candidate,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        self.made += 1;
        if candidate.corank() >= self.budget.dimension {
            return self.on_larger_subspace(candidate, random);
        }
        let outcome = self
            .sections
            .glue(candidate, self.budget, divisors, random)
            .and_then(|(candidate, gluing)| self.on_section(&candidate, gluing, divisors, random));
        let Err(failure) = outcome else { return outcome };
        self.sections.choose_lattice(&failure);
        if failure.is_unfactored()
            && self.made as usize > self.budget.members_before_larger_subspaces
        {
            return self.on_larger_subspace(candidate, random).map_err(|_| failure);
        }
        Err(failure)
    }

    fn on_section(
        &mut self,
        candidate: &Candidate,
        gluing: Gluing,
        divisors: &mut Divisors,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        let space = with_kernel(gluing.section(), candidate.corank());
        let other = candidate.other.restrict(&space);
        let mut steered = Steered::new(gluing, self.budget.pencils_before_steering);
        let (mut drawn, mut fruitless) = (0, 0);
        let mut last = Blocked::Exhausted;
        while drawn < self.budget.pencils * steered.places().len().max(1) {
            drawn += 1;
            let blocked = match steered.gluing().along_pencil(&other, divisors.factorizer(), random)
            {
                Ok(conic) => {
                    let lift = |x: &[Integer]| self.lift(candidate, &space.combine_rows(x));
                    let points = (0..self.budget.points).filter_map(|_| conic.subspace(random));
                    let mut points = points.flat_map(|rows| Vec::from_iter(rows.rows().map(lift)));
                    match points.find(|x| self.pair.original().admits(x)) {
                        Some(point) => return Ok(point),
                        None => Blocked::Exhausted,
                    }
                }
                Err(blocked) => blocked,
            };
            match &blocked {
                Blocked::Real | Blocked::Prime(_) if !steered.is_due(&blocked) => {}
                Blocked::Real | Blocked::Prime(_) => {
                    let forms = [&candidate.whole_member().restrict(&space), &other];
                    if !self.may_steer(&blocked, forms) || !steered.steer(&blocked, forms, random) {
                        self.note_unsteerable(&blocked, &steered);
                        return Err(Failure::Conics(blocked));
                    }
                }
                Blocked::Unfactored(number) if divisors.learn(number) => {}
                _ => fruitless += 1,
            }
            if blocked != Blocked::Exhausted {
                last = blocked;
            }
            if fruitless >= self.budget.fruitless_pencils {
                break;
            }
        }
        Err(Failure::Conics(last))
    }

    /// Where one prime cannot be steered, the others that have blocked are likely to follow.
    fn note_unsteerable(&mut self, place: &Blocked, steered: &Steered) {
        self.sections.need(place);
        if *place != Blocked::Real {
            self.unsteerable += 1;
            let primes = steered.places().filter(|place| **place != Blocked::Real);
            primes.for_each(|prime| self.sections.need(prime));
        }
    }

    /// A singular pair may have only singular p-adic zeros, which are slow to find and no use. Its
    /// singular members tell, and only a thorough search comes after they have been examined.
    fn may_steer(&self, place: &Blocked, [member, other]: [&Symmetric; 2]) -> bool {
        *place == Blocked::Real
            || self.budget.preparation == Preparation::Thorough
            || Pencil::new(member.clone(), other.clone()).is_ok_and(|pencil| pencil.is_smooth())
    }

    fn on_larger_subspace(
        &self,
        candidate: &Candidate,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        let system = self.pair.system();
        let system =
            candidate.basis.as_ref().map_or(system.clone(), |basis| system.restrict(basis));
        let point = larger_subspaces::solve(&system, candidate, self.made, self.solver, random);
        let lifted = point.map(|x| self.lift(candidate, &x));
        let admitted = lifted.filter(|x| self.pair.original().admits(x));
        admitted.ok_or(Failure::Conics(Blocked::Exhausted))
    }

    /// Carries a vector in the candidate's basis back to the original system.
    fn lift(&self, candidate: &Candidate, x: &[Integer]) -> Vec<Integer> {
        match &candidate.basis {
            Some(basis) => self.pair.lift(&basis.combine_rows(x)),
            None => self.pair.lift(x),
        }
    }
}

/// The rows of a section, and then the axes of a kernel, which are the last coordinates.
fn with_kernel(section: &IntegerMatrix, corank: usize) -> IntegerMatrix {
    let (height, width) = (section.height(), section.width());
    IntegerMatrix::from_fn(height + corank, width + corank, |i, j| match (i < height, j < width) {
        (true, true) => section[(i, j)].clone(),
        (false, false) => (i - height == j - width).into(),
        _ => Integer::default(),
    })
}
