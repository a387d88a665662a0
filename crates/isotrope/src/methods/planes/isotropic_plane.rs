//! One attempt: a subspace on which a member `q` vanishes, and a zero of another form `r` on it.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Blocked, Conic, ConicFamily, IsotropicLattice, Outcome, Solver, chord};
use isotrope_search::primitive_vectors;
use malachite::Integer;

use super::members::Candidate;
use crate::Answer;
use crate::methods::one_form;
use crate::methods::real_approximation::Steering;
use crate::system::System;

/// An indefinite form in this many variables always has a zero.
pub(crate) const ALWAYS_ISOTROPIC: usize = 5;

/// A kernel of this dimension leaves no conic to move along.
const LARGE_KERNEL: usize = 3;

pub(super) struct Attempt<'a> {
    pub(super) candidate: &'a Candidate,
    pub(super) system: &'a System<'a>,
    pub(super) solver: &'a Solver,
    /// How many attempts came before. Later ones draw more widely.
    pub(super) number: u32,
}

impl Attempt<'_> {
    pub(super) fn run(
        &self,
        steering: Option<Steering>,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Blocked> {
        let Candidate { member, other, corank, .. } = self.candidate;
        let mut lattice = IsotropicLattice::new(member.clone());
        // `r` may be definite on a large kernel, so there the first zero lies outside it. Which
        // sign it needs is not known, so half the time it is left unsteered.
        let steering = steering.filter(|_| *corank < LARGE_KERNEL || random.below(2) == 0);
        if steering.is_some() || *corank >= LARGE_KERNEL {
            let mut first = self.draw_off_kernel(random).ok_or_else(unlucky)?;
            if let Some(steering) = steering {
                first =
                    steering.opposite_zero(member, other, &first, random).ok_or_else(unlucky)?;
            }
            lattice.extend(&first);
        }
        let (dimension, mut kernel_left) = (self.dimension(), *corank);
        while lattice.zeros().height() + 1 < dimension {
            let zero = if kernel_left > 0 {
                kernel_left -= 1;
                vector::primitive(random_combination(&lattice.quotient().matrix().kernel(), random))
            } else if lattice.zeros().height() == 1 {
                self.draw_second_zero(&lattice, random).ok_or_else(unlucky)?
            } else {
                self.draw_zero(lattice.quotient(), random).ok_or_else(unlucky)?
            };
            lattice.extend(&zero);
        }
        if dimension == 3 {
            return self.along_conic(&lattice, random);
        }
        let last = self.draw_zero(lattice.quotient(), random).ok_or_else(unlucky)?;
        solve_on_subspace(self.system, other, &lattice, last, self.solver)
    }

    /// The dimension of the subspace. A larger one than 3 has longer vectors, but fewer primes can
    /// block it; it is taken where a kernel makes it free, and in some of the later attempts.
    fn dimension(&self) -> usize {
        let Candidate { member, real_index, corank, .. } = self.candidate;
        // Each zero outside the kernel takes two variables, and the last is drawn among five.
        let off_kernel = ((member.size() - corank).saturating_sub(3) / 2).max(1);
        let room = (corank + off_kernel).min(*real_index).clamp(3, ALWAYS_ISOTROPIC);
        if *corank >= LARGE_KERNEL || (self.number > 8 && self.number % 4 == 3) { room } else { 3 }
    }

    /// Keeps two zeros of `q` and moves a third along the conic it came from, until the conic that
    /// `r` cuts on their plane can be solved.
    fn along_conic(
        &self,
        lattice: &IsotropicLattice,
        random: &mut Random,
    ) -> Result<Vec<Integer>, Blocked> {
        let curve =
            self.draw_conic(lattice.quotient(), random).ok_or_else(unlucky)?.parametrization();
        let basis = lattice.followed_by(curve.coefficients());
        let conic = ConicFamily::new(self.candidate.other.restrict(&basis), self.solver)
            .search_curve_in(&basis)?;
        // Only two points of a conic can lie at infinity.
        let is_solution = |point: &Vec<Integer>| self.system.is_solution(point);
        Some(conic.zero())
            .filter(is_solution)
            .or_else(|| small_points(&conic).find(is_solution))
            .ok_or_else(unlucky)
    }

    /// Prefers a zero that makes `r` indefinite on the line it spans with the first, and so on
    /// every plane through that line.
    fn draw_second_zero(
        &self,
        lattice: &IsotropicLattice,
        random: &mut Random,
    ) -> Option<Vec<Integer>> {
        let is_indefinite = |zero: &Vec<Integer>| {
            let line = lattice.followed_by(&IntegerMatrix::stack(zero.len(), [zero.clone()]));
            self.candidate.other.restrict(&line).matrix().determinant() < 0
        };
        let Some(conic) = self.draw_conic(lattice.quotient(), random) else {
            return self.draw_zero(lattice.quotient(), random);
        };
        let first = random_point(&conic, self.radius(), random);
        if is_indefinite(&first) {
            return Some(first);
        }
        Some(small_points(&conic).find(is_indefinite).unwrap_or(first))
    }

    /// A zero of `q` outside its kernel.
    fn draw_off_kernel(&self, random: &mut Random) -> Option<Vec<Integer>> {
        let member = &self.candidate.member;
        let Some(known) = &self.candidate.known_zero else { return self.draw_zero(member, random) };
        let direction: Vec<Integer> =
            known.iter().map(|_| random.within(self.radius()).into()).collect();
        let moved = chord(member, known, &direction);
        Some(if vector::is_zero(&member.matrix().apply(&moved)) { known.clone() } else { moved })
    }

    fn radius(&self) -> u32 {
        self.number.isqrt() / 2
    }

    fn draw_conic(&self, form: &Symmetric, random: &mut Random) -> Option<Conic> {
        let solver = self.solver.clone().seed(random.word()).primes(self.candidate.primes.clone());
        (form.size() >= 3).then(|| solver.conic(form)).and_then(Outcome::found)
    }

    fn draw_zero(&self, form: &Symmetric, random: &mut Random) -> Option<Vec<Integer>> {
        if form.size() < 3 {
            return self.solver.zero_of(form).found();
        }
        Some(random_point(&self.draw_conic(form, random)?, self.radius(), random))
    }
}

/// The first few points of the conic's reduced parametrisation.
fn small_points(conic: &Conic) -> impl Iterator<Item = Vec<Integer>> {
    let points = conic.parametrization();
    primitive_vectors(2).take(8).map(move |[s, t]| points.point(&s.into(), &t.into()))
}

/// A point of the conic, with parameters up to `radius`.
pub(crate) fn random_point(conic: &Conic, radius: u32, random: &mut Random) -> Vec<Integer> {
    let drawn = (radius > 0).then(|| {
        conic.parametrization().point(&random.within(radius).into(), &random.within(radius).into())
    });
    drawn.filter(|point| !vector::is_zero(point)).unwrap_or_else(|| conic.zero())
}

/// Solves `other` on the span of the lattice and one `last` zero of its quotient.
pub(crate) fn solve_on_subspace(
    system: &System,
    other: &Symmetric,
    lattice: &IsotropicLattice,
    last: Vec<Integer>,
    solver: &Solver,
) -> Result<Vec<Integer>, Blocked> {
    let mut basis = lattice.followed_by(&IntegerMatrix::stack(last.len(), [last]));
    basis.shorten_rows(&vec![0; basis.width()]);
    let chart = system.chart().map(|chart| basis.apply(chart));
    if !system.admits_any(&basis) {
        return Err(unlucky());
    }
    let last_form = System::owning([other.restrict(&basis).into_primitive().0], chart);
    match one_form::solve(&last_form, solver) {
        Answer::Point(point) => Ok(basis.combine_rows(&point)),
        Answer::Insoluble(crate::Obstruction::Definite { .. }) => {
            Err(Blocked { definite: true, ..unlucky() })
        }
        _ => Err(unlucky()),
    }
}

/// A nonzero combination of independent rows.
fn random_combination(rows: &IntegerMatrix, random: &mut Random) -> Vec<Integer> {
    let mut weights: Vec<Integer> = (0..rows.height()).map(|_| random.within(1).into()).collect();
    weights[random.below(rows.height())] = 1.into();
    rows.combine_rows(&weights)
}

/// A failure that teaches nothing.
fn unlucky() -> Blocked {
    Blocked { fixed_divisor: 1u32.into(), definite: false }
}
