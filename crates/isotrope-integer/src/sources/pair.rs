//! The solutions of two quadratic equations, where they come cheaply.

use std::collections::VecDeque;

use isotrope_arith::{Effort, Random};
use isotrope_matrix::vector;
use malachite::Integer;

use super::single;
use super::source::{End, Request, Source, listed, partial, prefaced, searched};
use crate::census;
use crate::coset::Coset;
use crate::member::Member;
use crate::outcome::All;
use crate::search::Sampler;
use crate::signs::Signs;
use crate::slices::glance;
use crate::system::System;

/// The solutions of this many members are gone through.
const MEMBERS: usize = 3;

/// A member's solutions are followed up to this length, beyond the equations' own.
const LONGEST_BITS: u64 = 1 << 12;

/// At most this many of a member's solutions are worked on at once.
const OPEN_PIECES: usize = 16;

/// The budget for the other equation, at each of a member's many solutions.
const PIECE_STEPS: u64 = 1 << 8;

pub(super) fn source(system: &System, coset: Coset, request: Request) -> Box<dyn Source> {
    let short = glance(system.quadratic(), &coset, request.signs);
    let system = system.clone();
    prefaced(partial(short), move || {
        let excuse = match census::of_pair(&system, &coset, &request.solver, u64::MAX) {
            All::Finite { solutions, certificate } => {
                return listed(solutions, request.signs, End::Complete(certificate));
            }
            All::Infinite => None,
            All::Undecided(why) => Some(why),
        };
        let quadratic = system.quadratic();
        let members = Member::simple([&quadratic[0], &quadratic[1]], &coset);
        let request = request.with_budget_over(4);
        let sampler = |member| -> Box<dyn Sampler> { Box::new(Pieces::new(member, &request)) };
        searched(members.into_iter().take(MEMBERS).map(sampler).collect(), &request, excuse)
    })
}

/// Solves the other equation at one solution of a member after another.
struct Pieces {
    member: Member,
    solutions: Option<Box<dyn Source>>,
    open: VecDeque<Box<dyn Source>>,
    request: Request,
}

impl Pieces {
    fn new(member: Member, request: &Request) -> Self {
        let mut request = Request { is_for_one: false, ..request.clone() };
        if member.essential.unknowns() > 1 {
            request.solver = request.solver.effort(Effort::Quick);
        }
        let any = Request { signs: Signs::Any, ..request.clone() };
        let solutions = Some(single::source(member.essential.clone(), any));
        if member.essential.unknowns() > 1 {
            request.budget = PIECE_STEPS;
        }
        Self { member, solutions, open: VecDeque::new(), request }
    }

    /// Opens the piece at the member's next solution, and returns the steps to charge for it.
    fn open_next(&mut self) -> u64 {
        let longest = LONGEST_BITS + self.member.essential.equation.hessian().bits();
        let next = self.solutions.as_mut().and_then(|solutions| solutions.next_point().ok());
        let Some(solution) = next.filter(|solution| vector::bits(solution) <= longest) else {
            self.solutions = None;
            return 0;
        };
        let mut steps = 1 + vector::bits(&solution) / 64;
        if self.member.essential.unknowns() > 2 {
            steps += PIECE_STEPS / 4;
        }
        let piece = self.member.other_at(solution);
        if piece.unknowns() > 1 {
            steps += PIECE_STEPS + piece.binary_cost();
        }
        self.open.push_back(single::source(piece, self.request.clone()));
        steps
    }
}

impl Sampler for Pieces {
    fn draw(&mut self, _: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64> {
        let steps = if self.open.len() < OPEN_PIECES { self.open_next() } else { 0 };
        let mut piece = self.open.pop_front()?;
        if let Ok(point) = piece.next_point() {
            found.push(point);
            self.open.push_back(piece);
        }
        Some(steps + 1)
    }
}
