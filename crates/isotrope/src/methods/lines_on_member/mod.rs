//! Four variables: the lines on a member, which turn the curve into `y² = g(s, t)`.
//!
//! A member has a rational family of lines, a *ruling*, if it is a cone over a soluble conic, or is
//! soluble with a square determinant. Each line meets the curve twice, and the two points are
//! rational when a binary quartic in the line's parameter is a square. A point of height `H` has a
//! parameter near `√H`, so the quartic sieve usually reaches farther than a search on the curve.

mod sieved;

use std::collections::HashSet;

use isotrope_arith::Effort;
use isotrope_arith::control::stage;
use isotrope_curve::Ruling;
use isotrope_matrix::vector;
use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
use isotrope_pair::singular::{singular_members, zeros_on_line};
use isotrope_quadric::Solver;
use malachite::Integer;

use self::sieved::Sieved;
use crate::Options;
use crate::system::{Member, Pair};

/// How much the method may take on.
pub(crate) struct RulingBudget {
    /// The members whose lines are sought.
    pub(crate) members: usize,
    /// The rulings that are searched, and the models of each one's quartic.
    pub(crate) rulings: usize,
    pub(crate) models: usize,
    /// The first model of each ruling is searched to the full height. All the rest together may
    /// cost as much as this many such searches.
    pub(crate) shared_searches: u64,
    /// The pencil is searched for members to this fraction of the height.
    pub(crate) member_fraction: u64,
    /// The greatest skew of a rectangle, and the greatest height on a singular quartic.
    pub(crate) skew: u64,
    pub(crate) singular_height: u64,
}

/// The search on the rulings of one curve.
pub(crate) struct RulingSearch<'a> {
    /// The search for members with a square determinant, and those that have been tried.
    determinant: Sieved,
    tried: Vec<Vec<Integer>>,
    found: Rulings<'a>,
}

struct Rulings<'a> {
    system: &'a Pair<'a>,
    budget: &'a RulingBudget,
    solver: Solver,
    rulings: Vec<Ruling>,
    /// The models, each with the index of its ruling.
    quartics: Vec<(usize, Sieved)>,
    /// Rulings whose classes differ by twice a point have the same quartics.
    seen: HashSet<[Integer; 5]>,
}

impl<'a> RulingSearch<'a> {
    /// Finds the cones of a pair in four variables.
    pub(crate) fn new(system: &'a Pair<'a>, budget: &'a RulingBudget, options: &Options) -> Self {
        stage("lines on members", system.size(), system.bits());
        let solver = options.solver.clone().effort(Effort::Quick);
        let quartic = BinaryQuartic::of_pencil(system.both()).expect("a curve has four variables");
        let determinant = match QuarticModel::reduced(&quartic, &solver.quick_factorizer()) {
            Some(model) => Sieved::smooth(model, budget.skew),
            None => Sieved::singular(&quartic, budget.singular_height),
        };
        let (rulings, quartics, seen) = Default::default();
        let mut found = Rulings { system, budget, solver, rulings, quartics, seen };
        let is_zero = vector::is_zero(quartic.coefficients());
        let cones = if is_zero { Vec::new() } else { singular_members(&system.pencil()).collect() };
        cones.iter().for_each(|weights| found.add(weights));
        let tried = cones.into_iter().map(|weights| vector::primitive(weights.into())).collect();
        Self { determinant, tried, found }
    }

    /// Goes on up to this height of the parameters. `covered` is kept up to date with the height
    /// that has been reached on each quartic.
    pub(crate) fn up_to(&mut self, height: u64, covered: &mut Vec<u64>) -> Option<Vec<Integer>> {
        self.find_members(height);
        let heights = self.found.heights(height);
        let Rulings { system, rulings, quartics, .. } = &mut self.found;
        covered.resize(quartics.len(), 0);
        quartics.iter_mut().enumerate().find_map(|(index, (ruling, quartic))| {
            let point = quartic.up_to(heights[index], |parameter| {
                let zeros = zeros_on_line(&system.both(), &rulings[*ruling].line(&parameter));
                zeros.into_iter().find(|x| system.admits(x))
            });
            covered[index] = quartic.covered();
            point
        })
    }

    /// The steps that the quartics now in hand should take up to this height.
    pub(crate) fn steps(&self, height: u64) -> f64 {
        let searches = self.found.quartics.iter().zip(self.found.heights(height));
        searches.map(|((_, quartic), height)| quartic.steps(height)).sum()
    }

    fn find_members(&mut self, height: u64) {
        let Self { determinant, tried, found } = self;
        let budget = found.budget;
        let is_enough = |found: &Rulings, tried: &[_]| {
            found.rulings.len() >= budget.rulings || tried.len() >= budget.members
        };
        if is_enough(found, tried) {
            return;
        }
        determinant.up_to(height.div_ceil(budget.member_fraction), |weights| {
            let primitive = vector::primitive(weights.into());
            if !tried.contains(&primitive) {
                found.add(&[primitive[0].clone(), primitive[1].clone()]);
                tried.push(primitive);
            }
            is_enough(found, tried).then_some(())
        });
    }
}

impl Rulings<'_> {
    /// The height for each quartic, if the first of each ruling goes to `height`.
    fn heights(&self, height: u64) -> Vec<u64> {
        let shared = self.budget.shared_searches;
        let others = ((self.quartics.len() - self.rulings.len()) as u64).max(shared);
        let lower = (height as f64 * (shared as f64 / others as f64).sqrt()) as u64;
        let mut latest = None;
        let of_model = |(ruling, _): &(usize, Sieved)| {
            let is_first = latest.replace(*ruling) != Some(*ruling);
            if is_first { height } else { lower }
        };
        self.quartics.iter().map(of_model).collect()
    }

    fn add(&mut self, weights: &Member) {
        let (budget, factorizer) = (self.budget, self.solver.quick_factorizer());
        for ruling in Ruling::all_on(&self.system.member(weights), &self.solver) {
            let quartic = ruling.quartic(self.system.other_than(weights));
            let searches: Vec<Sieved> = match QuarticModel::reduced(&quartic, &factorizer) {
                Some(model) => {
                    let mut models = model.alternatives(&factorizer, budget.models);
                    models.retain(|model| self.seen.insert(up_to_symmetry(model.quartic())));
                    models.into_iter().map(|model| Sieved::smooth(model, budget.skew)).collect()
                }
                None => vec![Sieved::singular(&quartic, budget.singular_height)],
            };
            if !searches.is_empty() {
                self.quartics
                    .extend(searches.into_iter().map(|search| (self.rulings.len(), search)));
                self.rulings.push(ruling);
            }
        }
    }
}

/// The least of the quartics that `s ↦ −s` and `s ↔ t` make of this one.
fn up_to_symmetry(quartic: &BinaryQuartic) -> [Integer; 5] {
    let [e, d, c, b, a] = quartic.coefficients();
    let images = [[e, d, c, b, a], [a, b, c, d, e]].map(|[e, d, c, b, a]| {
        [e, d, c, b, a].map(Integer::clone).min([e.clone(), -d, c.clone(), -b, a.clone()])
    });
    let [straight, reversed] = images;
    straight.min(reversed)
}
