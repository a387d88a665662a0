//! The conic route: tidy the pair, then make attempts with one member after another.

mod isotropic_plane;
mod members;

use isotrope_arith::control::stage;
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::Model;
use isotrope_quadric::{Blocked, Solver};
use isotrope_real::Survey;
use malachite::{Integer, Natural};

use self::isotropic_plane::Attempt;
pub(crate) use self::isotropic_plane::{ALWAYS_ISOTROPIC, random_point, solve_on_subspace};
use self::members::{Candidate, Members};
use crate::Options;
use crate::methods::box_search::try_short;
use crate::methods::real_approximation::Steering;
use crate::system::{Member, System};

/// A member can vanish on a plane from this many variables on.
pub(crate) const CONIC_ROUTE_FROM: usize = 7;

/// How long to keep trying.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A few attempts, with nothing computed over ℝ.
    Brief,
    /// Some more, steered where need be.
    Steered,
    /// The whole budget.
    Full,
}

impl Patience {
    /// The number of attempts, which falls as each gets dearer.
    fn attempts(self, bits: u64) -> u32 {
        match self {
            Self::Brief => 8,
            Self::Steered => 24,
            Self::Full => (4_000_000 / bits.max(32).pow(2)).max(100) as u32,
        }
    }
}

pub(crate) struct Route<'a> {
    original: &'a System<'a>,
    model: Model,
    options: &'a Options,
    patience: Patience,
    /// Never factors anything hard: there is always another member to draw.
    solver: Solver,
}

impl<'a> Route<'a> {
    /// Tidies the pair. `None` if the forms are proportional.
    pub(crate) fn new(
        original: &'a System<'a>,
        patience: Patience,
        options: &'a Options,
    ) -> Option<Self> {
        let (n, bits) = (original.size(), original.bits());
        stage("tidying", n, bits);
        let model = Model::new(original.pair())?;
        let mut route = Self {
            original,
            model,
            options,
            patience,
            solver: options.solver.clone().effort(Effort::Quick),
        };
        // On a plain pair these would cost a good part of the whole, and seldom gain.
        let thorough = patience != Patience::Brief || n <= 8 || route.model.looks_scrambled();
        if thorough {
            route.model.unscramble();
        }
        if thorough || bits > 64 {
            route.minimize();
        }
        Some(route)
    }

    /// The tidied pair.
    pub(crate) fn system(&self) -> System<'static> {
        let chart = self.original.chart().map(|chart| self.model.basis().apply(chart));
        System::owning(self.model.forms().map(Symmetric::clone), chart)
    }

    /// Carries a vector of the tidied pair back to the original.
    pub(crate) fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.model.basis().combine_rows(x)
    }

    /// Removes what divides the determinant of every member, such as the index of a sublattice.
    fn minimize(&mut self) {
        let system = self.system();
        let determinant =
            |weights: [i64; 2]| system.member(&weights.map(Integer::from)).matrix().determinant();
        let nonzero = [[1, 0], [0, 1], [1, 1], [1, -1], [1, 2]]
            .into_iter()
            .map(determinant)
            .filter(|d| *d != 0);
        let common = vector::content(&nonzero.take(2).collect::<Vec<_>>());
        if common > 1 && self.model.minimize_at_divisors(&self.solver.quick_factorizer(), &common) {
            self.model.unscramble();
        }
    }

    /// `singular` lists singular members of the original pair, whose kernels give zeros for free.
    pub(crate) fn run(mut self, singular: &[Member], random: &mut Random) -> Option<Vec<Integer>> {
        let bits = self.model.forms().into_iter().map(Symmetric::bits).max().unwrap_or(0);
        let mut attempts = 0..self.patience.attempts(bits.max(self.original.bits() / 2));
        loop {
            let system = self.system();
            if system.bits() + 1 < self.original.bits()
                && let Some(point) = try_short(&system, |search| search.brief())
            {
                return Some(self.lift(&point));
            }
            let restrict = |form: &Symmetric| form.restrict(self.model.basis());
            let singular = singular.iter().filter_map(|member| {
                Candidate::singular(
                    restrict(&self.original.member(member)),
                    restrict(self.original.other_than(member)),
                    &self.options.solver,
                )
            });
            let members = Members::new(
                &system,
                singular.collect(),
                self.patience != Patience::Brief,
                &self.solver,
            );
            match self.attempt_each(&system, members, &mut attempts, random)? {
                Progress::Point(point) => return Some(self.lift(&point)),
                Progress::Minimized => self.minimize(),
            }
        }
    }

    fn attempt_each(
        &mut self,
        system: &System,
        members: impl Iterator<Item = Candidate>,
        attempts: &mut impl Iterator<Item = u32>,
        random: &mut Random,
    ) -> Option<Progress> {
        let patience = self.patience;
        let witnesses = (patience != Patience::Brief).then(|| surrounding(system)).flatten();
        // After a brief run has failed, the likeliest cause is a thin real locus.
        let (mut steer, mut definite_runs) = (patience == Patience::Steered, 0);
        for (number, candidate) in attempts.zip(members) {
            let steering = witnesses.as_ref().filter(|_| steer).map(Steering::new);
            let attempt = Attempt { candidate: &candidate, system, solver: &self.solver, number };
            let Blocked { fixed_divisor, definite } = match attempt.run(steering, random) {
                Ok(point) => return Some(Progress::Point(point)),
                Err(blocked) => blocked,
            };
            if patience == Patience::Brief {
                definite_runs += u32::from(definite);
                if definite_runs > 1
                    || !self.solver.quick_factorizer().factor(&fixed_divisor).is_complete()
                {
                    return None;
                }
                continue;
            }
            // Steering lengthens everything, so now and then see whether it is still needed.
            steer = definite || (steer && number % 8 != 7);
            let suspect = fixed_divisor * Natural::from(2u32 * 3 * 5 * 7);
            if (number < 64 || number.is_power_of_two())
                && self.model.minimize_member(&suspect, random)
            {
                return Some(Progress::Minimized);
            }
        }
        None
    }
}

enum Progress {
    Point(Vec<Integer>),
    /// The model has changed, and the members must be drawn anew.
    Minimized,
}

fn surrounding(system: &System) -> Option<IntegerMatrix> {
    match system.pencil().survey() {
        Survey::Surrounded(witnesses) => Some(witnesses),
        _ => None,
    }
}
