//! The descent by one isogeny: double covers of double covers, four deep.
//!
//! Each class `δ` of a Selmer group has a quartic (level 1), whose covers are quartics again (level 2).
//! Theirs (level 3) lie over conics in a quadratic field, and have pairs of quadrics as covers (level 4).
//! The pairing of each cover of the first three levels vanishes on the classes of rational points, and so
//! cuts down a *bound* on them. A cover is *live* if its own pairing vanishes: only then can it have a
//! point. When the known classes fill the bounds on both sides, the rank is proved.

mod branch;
mod budget;
mod contact;
mod cover;
mod four_covering;
mod levels;
mod node;
mod refutation;
mod sieve;
mod tools;

use std::collections::BTreeMap;

use isotrope_control::checkpoint;
use malachite::{Integer, Natural};
use malachite_q::Rational;

pub(crate) use self::branch::Stage;
use self::branch::{Branch, LiveQuartic};
use self::budget::Budget;
use self::four_covering::FourCovering;
use self::node::Node;
pub(crate) use self::sieve::{SIEVE_HEIGHT, sieve};
pub(crate) use self::tools::Tools;
use self::tools::{Setback, Stop};
use crate::certificate::{Argument, Certificate, Presentation, Torsor, are_few_enough};
use crate::elliptic::{EllipticCurve, Point};
use crate::isogeny::{Isogeny, Known, Side};
use crate::linear::{Bits, Coset};
use crate::local::Places;

/// What a piece of work came to.
pub(crate) enum Step {
    /// There was none left to do.
    Idle,
    Worked,
    /// A point of the Jacobian that is independent of the known ones.
    Found(Point),
}

#[derive(Clone, Debug)]
pub(crate) struct Tower {
    /// The `x` of the isogeny's kernel on the Jacobian. Side 0 has it moved to 0.
    origin: Integer,
    isogeny: Isogeny,
    known: Known,
    selmer: [Coset; 2],
    bounds: [Coset; 2],
    /// The torsors whose pairings have cut the bounds.
    proofs: Vec<Torsor>,
    /// The bounds as each stage found them.
    earlier_bounds: Vec<[Coset; 2]>,
    /// On each side, a basis of the Selmer group modulo known classes, with the pairings of level 1.
    pairings: [Option<Vec<(Bits, Bits)>>; 2],
    first_nodes: BTreeMap<(Side, Bits), Node>,
    branches: BTreeMap<(Side, Bits), Branch>,
    /// A quartic whose points are asked for, until its 4-coverings are built.
    given: Option<LiveQuartic>,
    given_coverings: Vec<FourCovering>,
    budget: Budget,
    /// A number that was not factored, for want of which a cover is missing.
    pub(crate) cofactor: Option<Natural>,
}

impl Tower {
    pub(crate) fn new(
        curve: &EllipticCurve,
        origin: Integer,
        places: Places,
        torsion: &[Point],
    ) -> Self {
        let budget = Budget::new(&places);
        let isogeny = Isogeny::new(curve.shifted(&origin), places);
        let known = Known::of_torsion(&isogeny, torsion.iter().map(|point| point.shifted(&origin)));
        let selmer = [0, 1].map(|side| isogeny.selmer(side));
        Self {
            origin,
            isogeny,
            known,
            bounds: selmer.clone(),
            selmer,
            proofs: Vec::new(),
            earlier_bounds: Vec::new(),
            pairings: [None, None],
            first_nodes: BTreeMap::new(),
            branches: BTreeMap::new(),
            given: None,
            given_coverings: Vec::new(),
            budget,
            cofactor: None,
        }
    }

    /// Takes in a point of the Jacobian, and says whether it is new modulo the known ones and doubles.
    pub(crate) fn add(&mut self, point: &Point) -> bool {
        self.known.add(&self.isogeny, point.shifted(&self.origin))
    }

    /// By how much the rank may exceed the number of known generators.
    pub(crate) fn gap(&self) -> usize {
        (0..2)
            .map(|side| self.bounds[side].basis.len() - self.known.classes[side].dimension())
            .sum()
    }

    /// The proof that `generators` fill the Jacobian modulo doubles, once there is no gap, unless their
    /// sums are too many to be tried.
    pub(crate) fn rank_argument(&self, generators: &[Point]) -> Option<Argument> {
        let xs: Vec<Rational> = generators
            .iter()
            .filter_map(|point| point.shifted(&self.origin).x().cloned())
            .collect();
        if !are_few_enough(xs.iter()) || !are_few_enough(generators.iter().filter_map(Point::x)) {
            return None;
        }
        Some(Argument::Rank { generators: xs, torsors: self.proofs.clone() })
    }

    pub(crate) fn certificate(
        &self,
        presentation: Presentation,
        argument: Argument,
    ) -> Certificate {
        Certificate {
            presentation,
            jacobian: self.isogeny.curves[0].clone(),
            primes: self.isogeny.places.primes().cloned().collect(),
            local_images: self
                .isogeny
                .images
                .iter()
                .map(|images| images.witnesses.clone())
                .collect(),
            argument,
        }
    }

    /// Cuts the bounds by the pairings of level 1.
    pub(crate) fn pair(&mut self, tools: &Tools) {
        for side in 0..2 {
            if let Err(setback) = self.pair_side(side, tools) {
                self.note(setback);
            }
        }
    }

    /// Takes one class through one more stage, up to `stage`. The earlier stages must be idle.
    pub(crate) fn step(&mut self, stage: Stage, tools: &Tools) -> Step {
        checkpoint();
        if self.earlier_bounds.len() == stage as usize {
            self.earlier_bounds.push(self.bounds.clone());
        }
        let Some((side, class)) = self.next_class(stage) else { return Step::Idle };
        // A class that fails is not tried again.
        let grown = match self.branches.insert((side, class), Branch::FourCoverings(Vec::new())) {
            None => self.first_level(side, class),
            Some(Branch::Tried) => self.second_level(side, class, tools),
            Some(Branch::Quartics(quartics)) if stage == Stage::Third => {
                self.third_level(quartics, tools)
            }
            Some(Branch::Quartics(_) | Branch::Paired(_)) if !self.is_open(side, class) => {
                return Step::Worked;
            }
            Some(Branch::Quartics(quartics) | Branch::Paired(quartics)) => {
                Ok(Branch::FourCoverings(self.fourth_level(quartics, tools)))
            }
            Some(finished) => Ok(finished),
        };
        match grown {
            Ok(branch) => _ = self.branches.insert((side, class), branch),
            Err(Stop::Found(point)) => return Step::Found(self.on_jacobian(side, &point)),
            Err(Stop::Failed(setback)) => self.note(setback),
        }
        Step::Worked
    }

    /// The number of 4-coverings that could hold a new point.
    pub(crate) fn open_coverings(&self) -> usize {
        let count = |(&(side, class), branch): (&(Side, Bits), &Branch)| match branch {
            Branch::FourCoverings(coverings) if self.is_open(side, class) => coverings.len(),
            _ => 0,
        };
        self.given_coverings.len() + self.branches.iter().map(count).sum::<usize>()
    }

    /// Searches the 4-coverings of the given quartic up to `height`, for a point of the Jacobian above
    /// which it has one. They have a budget of their own.
    pub(crate) fn search_given(&mut self, height: u64, tools: &Tools) -> Option<Point> {
        if let Some(quartic) = self.given.take() {
            let for_classes =
                std::mem::replace(&mut self.budget, Budget::new(&self.isogeny.places));
            self.given_coverings = self.fourth_level(vec![quartic], tools);
            self.budget = for_classes;
        }
        let point =
            FourCovering::search_all(&mut self.given_coverings, &self.isogeny.curves[0], height)?;
        Some(self.on_jacobian(0, &point))
    }

    pub(crate) fn forget_given(&mut self) {
        self.given = None;
        self.given_coverings.clear();
    }

    /// Searches the 4-coverings of the open classes up to `height`, for a new point of the Jacobian.
    pub(crate) fn search(&mut self, height: u64) -> Option<Point> {
        let open: Vec<_> = self
            .branches
            .keys()
            .copied()
            .filter(|&(side, class)| self.is_open(side, class))
            .collect();
        for (side, class) in open {
            if let Some(Branch::FourCoverings(coverings)) = self.branches.get_mut(&(side, class))
                && let Some(point) =
                    FourCovering::search_all(coverings, &self.isogeny.curves[side], height)
            {
                return Some(self.on_jacobian(side, &point));
            }
        }
        None
    }

    /// Whether a class is within the bound, and stands for its coset of the known classes.
    fn is_open(&self, side: Side, class: Bits) -> bool {
        self.known.classes[side].reduce(class).0 == class && self.bounds[side].has_direction(class)
    }

    /// The pairings of a stage are bilinear, so a basis of what it found gives them all. Points may
    /// be above any class that is still open.
    fn next_class(&self, stage: Stage) -> Option<(Side, Bits)> {
        let is_due =
            |key: &(Side, Bits)| self.branches.get(key).is_none_or(|branch| branch.stage() < stage);
        let basis = (0..2).flat_map(|side| {
            let bound = &self.earlier_bounds[stage as usize][side];
            bound
                .basis_modulo(&self.known.classes[side])
                .into_iter()
                .map(move |class| (side, class))
        });
        let open = (0..2).flat_map(|side| {
            let classes = self.bounds[side].modulo(&self.known.classes[side]).skip(1);
            classes.take(Budget::classes(stage)).map(move |class| (side, class))
        });
        basis.chain(open).find(is_due)
    }

    fn on_jacobian(&self, side: Side, point: &Point) -> Point {
        let image = match point.x() {
            Some(x) if side == 1 => self.isogeny.curves[0].image_of_isogenous(x),
            _ => Some(point.clone()),
        };
        image.expect("an isogeny keeps points rational").shifted(&-&self.origin)
    }

    fn cut(&mut self, side: Side, pairing: Bits, torsor: impl FnOnce() -> Torsor) {
        if self.bounds[side].cut(pairing).is_some() {
            self.proofs.push(torsor());
        }
    }

    /// The dimension, modulo known classes, of the bound that the latest stage found.
    fn earlier_dimension(&self, side: Side) -> usize {
        let bounds = self.earlier_bounds.last().unwrap_or(&self.bounds);
        bounds[side].basis.len() - self.known.classes[side].dimension()
    }

    fn note(&mut self, setback: Setback) {
        self.cofactor = self.cofactor.take().or(setback.cofactor);
    }
}
