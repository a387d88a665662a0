//! One attempt: a member, a glued section of it, and pencils of planes in that section.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::{Blocked, Gluing, Solver};
use isotrope_real::Pencil;
use malachite::Integer;

use super::budget::{Failure, PlaneBudget};
use super::divisors::Divisors;
use super::larger_subspaces;
use super::members::{Candidate, Nonsingular, combination};
use super::steering::{Anchors, Steered};
use crate::Options;
use crate::methods::prepared::{Preparation, Prepared};

/// The attempts on one prepared pair, and what they have learnt of it.
pub(super) struct Attempts<'a> {
    pair: &'a Prepared<'a>,
    budget: &'a PlaneBudget,
    solver: &'a Solver,
    anchors: Anchors,
    made: u32,
    unwished: usize,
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
        let mut anchors = Anchors::default();
        if witnesses.is_some_and(|witnesses| witnesses.bits() > budget.thin_from_bits) {
            anchors.need(&Blocked::Real);
        }
        Self {
            pair,
            budget,
            solver: &options.solver,
            anchors,
            made: 0,
            unwished: 0,
            unsteerable: 0,
        }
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
            self.with(&members.next_member(), divisors, random)
        } else {
            let line = members.next_line(random);
            let [first, second] = line.each_ref().map(|weights| members.member(weights));
            let glue = |divisors: &Divisors, random: &mut Random| {
                Gluing::of_combination(
                    [&first, &second],
                    self.budget.weights_for_factors,
                    divisors.factorizer(),
                    random,
                )
            };
            learning(divisors, random, glue).and_then(|(draw, gluing)| {
                self.on_section(
                    &members.candidate(&combination(&line, &draw)),
                    gluing,
                    divisors,
                    random,
                )
            })
        };
        members.record(if let Err(Failure::Member(blocked)) = &outcome {
            Some(blocked)
        } else {
            None
        });
        outcome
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
        let (member, size) =
            (&candidate.member, 2 * (self.budget.dimension - candidate.corank()) + 1);
        let glue = |divisors: &Divisors, random: &mut Random| {
            if member.size() <= size {
                // The entries of a diagonal form split its determinant.
                let entries = (0..member.size()).map(|i| member[(i, i)].unsigned_abs_ref().clone());
                return Gluing::of_form(member, &divisors.factorizer().clone().hints(entries));
            }
            let anchors = self.anchors.vectors(candidate, size, random);
            Gluing::of_section(member, size, &anchors, divisors.factorizer(), random)
        };
        let outcome = learning(divisors, random, glue)
            .and_then(|gluing| self.on_section(candidate, gluing, divisors, random));
        match outcome {
            Err(failure)
                if matches!(failure.blocked(), Some(Blocked::Unfactored(_)))
                    && self.made as usize > self.budget.members_before_larger_subspaces =>
            {
                self.on_larger_subspace(candidate, random).map_err(|_| failure)
            }
            outcome => outcome,
        }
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
        let (mut fruitless, mut last) = (0, Blocked::Exhausted);
        for _ in 0..self.budget.pencils {
            let blocked = match steered.gluing().along_pencil(&other, divisors.factorizer(), random)
            {
                Ok(conic) => {
                    let lift = |x: &[Integer]| self.lift(candidate, &space.combine_rows(x));
                    let points = (0..self.budget.points).filter_map(|_| conic.subspace(random));
                    let points = points.flat_map(|rows| rows.rows().map(lift).collect::<Vec<_>>());
                    match first_admitted(self.pair, points) {
                        Ok(point) => return Ok(point),
                        Err(failure) => self.count_refusal(failure)?,
                    }
                }
                Err(blocked) => blocked,
            };
            match &blocked {
                Blocked::Real | Blocked::Prime(_) if !steered.is_due(&blocked) => {}
                Blocked::Real | Blocked::Prime(_) => {
                    let forms = [&candidate.whole_member().restrict(&space), &other];
                    if !self.may_steer(&blocked, forms) || !steered.steer(&blocked, forms, random) {
                        self.unsteerable += usize::from(blocked != Blocked::Real);
                        self.anchors.need(&blocked);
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

    /// A singular pair may have only singular p-adic zeros, which are slow to find and no use. Its
    /// singular members tell, and only a thorough search comes after they have been examined.
    fn may_steer(&self, place: &Blocked, [member, other]: [&Symmetric; 2]) -> bool {
        *place == Blocked::Real
            || self.budget.preparation == Preparation::Thorough
            || Pencil::new(member.clone(), other.clone()).is_ok_and(|pencil| pencil.is_smooth())
    }

    fn on_larger_subspace(
        &mut self,
        candidate: &Candidate,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Failure> {
        let system = self.pair.system();
        let system =
            candidate.basis.as_ref().map_or(system.clone(), |basis| system.restrict(basis));
        let point = larger_subspaces::solve(&system, candidate, self.made, self.solver, random);
        let lifted = point.map(|x| self.lift(candidate, &x));
        first_admitted(self.pair, lifted.into_iter())
            .or_else(|failure| Err(Failure::Conics(self.count_refusal(failure)?)))
    }

    /// Ends the search once the wish has refused the points of several conics.
    fn count_refusal(&mut self, failure: Failure) -> Result<Blocked, Failure> {
        self.unwished += usize::from(failure == Failure::Unwished);
        if self.unwished >= self.budget.unwished_conics {
            Err(failure)
        } else {
            Ok(Blocked::Exhausted)
        }
    }

    /// Carries a vector in the candidate's basis back to the original system.
    fn lift(&self, candidate: &Candidate, x: &[Integer]) -> Vec<Integer> {
        match &candidate.basis {
            Some(basis) => self.pair.lift(&basis.combine_rows(x)),
            None => self.pair.lift(x),
        }
    }
}

/// Glues, and glues again for as long as that teaches a factor of what blocked it.
fn learning<T>(
    divisors: &mut Divisors,
    random: &mut Random,
    glue: impl Fn(&Divisors, &mut Random) -> Result<T, Blocked>,
) -> Result<T, Failure> {
    loop {
        match glue(divisors, random) {
            Err(Blocked::Unfactored(number)) if divisors.learn(&number) => {}
            outcome => return outcome.map_err(Failure::Member),
        }
    }
}

/// The first of these common zeros that is a solution of the original system.
fn first_admitted(
    pair: &Prepared,
    zeros: impl Iterator<Item = Vec<Integer>>,
) -> Result<Vec<Integer>, Failure> {
    let (system, mut failure) = (pair.original(), Failure::Conics(Blocked::Exhausted));
    for zero in zeros {
        if system.admits(&zero) {
            return Ok(zero);
        }
        if system.admits_any(&IntegerMatrix::stack(zero.len(), [zero])) {
            failure = Failure::Unwished;
        }
    }
    Err(failure)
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
