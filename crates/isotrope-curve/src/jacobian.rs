//! The rational points of an elliptic curve with a point of order 2: generators, and the rank.

use isotrope_arith::Prime;
use isotrope_control::checkpoint;
use isotrope_pair::curve::BinaryQuartic;
use isotrope_quadric::Solver;
use malachite::{Integer, Natural};

use crate::bad_primes::{minimal, primes_of};
use crate::certificate::{Certificate, Presentation};
use crate::elliptic::{EllipticCurve, Point};
use crate::local::Places;
use crate::refusal::Refusal;
use crate::tower::{Stage, Step, Tools, Tower};

/// The first height of the search on the 4-coverings, and the ratio of each to the last. A round
/// costs about ten times the one before.
const FIRST_HEIGHT: u64 = 1 << 10;
const HEIGHT_RATIO: u64 = 32;

/// So many 4-coverings are searched to the full height. More share the time that these would take.
const FULLY_SEARCHED: f64 = 16.0;

/// The 4-coverings of a quartic whose points are asked for are searched to this height, which takes
/// milliseconds, before any others are built.
const EARLY_HEIGHT: u64 = 1 << 17;

/// An elliptic curve, and what descent has shown so far of its rational points.
///
/// ```
/// use isotrope_curve::{EllipticCurve, Jacobian, Solver};
///
/// // 34 is the area of a right triangle in two independent ways.
/// let curve = EllipticCurve::new(0.into(), (-34 * 34).into()).unwrap();
/// let mut jacobian = Jacobian::new(&curve, &Solver::new())?;
/// jacobian.search(1000);
/// assert_eq!(jacobian.rank_bounds(), [2, 2]);
/// # Ok::<(), isotrope_curve::Refusal>(())
/// ```
#[derive(Clone, Debug)]
pub struct Jacobian {
    curve: EllipticCurve,
    places: Places,
    tools: Tools,
    torsion: Vec<Point>,
    generators: Vec<Point>,
    /// One for each point of order 2, as far as they have been needed.
    towers: Vec<Tower>,
    kernels: Vec<Integer>,
    /// Set during a search, and so after one that was cancelled.
    is_searching: bool,
}

/// Why [`Jacobian::advance`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    NewPoint,
    RankProved,
    Stalled,
}

impl Jacobian {
    /// Factors the discriminant with `solver`, and finds the torsion and two Selmer groups.
    ///
    /// # Errors
    /// If the discriminant is not factored, or has too many primes.
    pub fn new(curve: &EllipticCurve, solver: &Solver) -> Result<Self, Refusal> {
        Self::with_primes(curve, &primes_of(curve, solver.factorizer())?, solver)
    }

    pub(crate) fn with_primes(
        curve: &EllipticCurve,
        primes: &[Prime],
        solver: &Solver,
    ) -> Result<Self, Refusal> {
        let (curve, bad) = minimal(curve, primes);
        let mut jacobian = Self {
            places: Places::new(&bad).ok_or(Refusal::TooManyPrimes)?,
            tools: Tools::new(solver).knowing(primes.iter().map(Prime::get)),
            torsion: curve.torsion(),
            generators: Vec::new(),
            towers: Vec::new(),
            kernels: curve.kernels(),
            is_searching: false,
            curve,
        };
        jacobian.build_tower(0);
        Ok(jacobian)
    }

    /// The curve that the points are on. It is the given one, with `x` and `y` scaled to make its
    /// coefficients least.
    pub fn curve(&self) -> &EllipticCurve {
        &self.curve
    }

    /// All the points of finite order.
    pub fn torsion(&self) -> &[Point] {
        &self.torsion
    }

    /// Independent points of infinite order. If the rank is proved, they and the torsion generate a
    /// subgroup of odd index.
    pub fn generators(&self) -> &[Point] {
        &self.generators
    }

    /// The least and the greatest rank that is possible. Both are proved.
    pub fn rank_bounds(&self) -> [usize; 2] {
        let gap = self.towers.iter().map(Tower::gap).min().unwrap_or_default();
        [self.generators.len(), self.generators.len() + gap]
    }

    /// Goes on until the rank is proved, or the 4-coverings have been searched up to `height`. Work
    /// that an earlier call did is not repeated, unless that call was cancelled.
    ///
    /// # Cost
    /// Milliseconds for each of at most a few hundred covers, and then about `height^(2/3)` steps.
    pub fn search(&mut self, height: u64) {
        self.begin();
        while self.advance(Stage::Fourth, height) == Progress::NewPoint {}
        self.end();
    }

    /// Starts a search, and says whether the last was cancelled. That may have left any step half
    /// done, so only the generators are kept.
    pub(crate) fn begin(&mut self) -> bool {
        let was_cancelled = std::mem::replace(&mut self.is_searching, true);
        if was_cancelled {
            self.towers = vec![self.tower(0)];
        }
        was_cancelled
    }

    pub(crate) fn end(&mut self) {
        // A factoring that is cancelled does not unwind, but leaves a cover out.
        checkpoint();
        self.is_searching = false;
    }

    pub(crate) fn tools(&self) -> &Tools {
        &self.tools
    }

    pub(crate) fn cofactor(&self) -> Option<&Natural> {
        self.towers.iter().find_map(|tower| tower.cofactor.as_ref())
    }

    pub(crate) fn open_coverings(&self) -> usize {
        self.towers.iter().map(Tower::open_coverings).sum()
    }

    /// Takes in a point. If there was no generator and it has infinite order, there is one afterwards.
    pub(crate) fn offer(&mut self, point: &Point) {
        let mut point = point.clone();
        while !self.torsion.contains(&point) && !self.add(&point) && self.generators.is_empty() {
            // It is a double, up to torsion.
            let translates = self.curve.translates(&self.torsion, &point);
            let half =
                translates.iter().filter_map(Point::x).find_map(|x| self.curve.halves(x).pop());
            point = half
                .and_then(|x| self.curve.point_at(&x))
                .expect("a point of no new class has a half");
        }
    }

    fn add(&mut self, point: &Point) -> bool {
        let mut is_new = false;
        for tower in &mut self.towers {
            is_new |= tower.add(point);
        }
        if is_new {
            self.generators.push(point.clone());
        }
        is_new
    }

    fn build_tower(&mut self, index: usize) {
        if index == self.towers.len() {
            self.towers.push(self.tower(index));
        }
    }

    fn tower(&self, index: usize) -> Tower {
        let mut tower = Tower::new(
            &self.curve,
            self.kernels[index].clone(),
            self.places.clone(),
            &self.torsion,
        );
        for generator in &self.generators {
            tower.add(generator);
        }
        tower
    }

    /// Goes on through the stages up to `last`, and then searches, until there is news.
    pub(crate) fn advance(&mut self, last: Stage, height: u64) -> Progress {
        for stage in Stage::ALL.into_iter().filter(|&stage| stage <= last) {
            if stage == Stage::Third
                && last == Stage::Fourth
                && self.search_given(height.min(EARLY_HEIGHT))
            {
                return Progress::NewPoint;
            }
            if let Some(progress) = self.run(stage) {
                return progress;
            }
        }
        if last < Stage::Fourth {
            return Progress::Stalled;
        }
        for round in rounds(shared_height(height, self.open_coverings())) {
            if self.search_given(round) {
                return Progress::NewPoint;
            }
            if let Some(point) = self.towers.iter_mut().find_map(|tower| tower.search(round)) {
                self.add(&point);
                return Progress::NewPoint;
            }
        }
        Progress::Stalled
    }

    fn search_given(&mut self, height: u64) -> bool {
        let mut towers = self.towers.iter_mut();
        let Some(point) = towers.find_map(|tower| tower.search_given(height, &self.tools)) else {
            return false;
        };
        self.add(&point);
        self.forget_given();
        true
    }

    /// Drops the 4-coverings of the quartic that [`refute_covers`](Self::refute_covers) was given.
    pub(crate) fn forget_given(&mut self) {
        self.towers.iter_mut().for_each(Tower::forget_given);
    }

    /// Runs one stage on every tower, unless there is news first.
    fn run(&mut self, stage: Stage) -> Option<Progress> {
        if self.towers.iter().any(|tower| tower.gap() == 0) {
            return Some(Progress::RankProved);
        }
        if stage == Stage::Second {
            for index in self.by_gap() {
                self.towers[index].pair(&self.tools);
                if self.towers[index].gap() == 0 {
                    return Some(Progress::RankProved);
                }
            }
        }
        let order =
            if stage == Stage::First { (0..self.kernels.len()).collect() } else { self.by_gap() };
        for index in order {
            self.build_tower(index);
            loop {
                if self.towers[index].gap() == 0 {
                    return Some(Progress::RankProved);
                }
                match self.towers[index].step(stage, &self.tools) {
                    Step::Idle => break,
                    Step::Found(point) if self.add(&point) => return Some(Progress::NewPoint),
                    Step::Found(_) | Step::Worked => {}
                }
            }
        }
        None
    }

    /// The towers' indices, with the least gap first.
    fn by_gap(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.towers.len()).collect();
        order.sort_by_key(|&index| self.towers[index].gap());
        order
    }

    /// The certificate of the rank, if it is proved and short enough to be checked.
    pub(crate) fn rank_certificate(&self, presentation: &Presentation) -> Option<Certificate> {
        let tower = self.towers.iter().find(|tower| tower.gap() == 0)?;
        let argument = tower.rank_argument(&self.generators)?;
        Some(tower.certificate(presentation.clone(), argument))
    }

    /// A proof that `y² = g` has no point, by its own pairing under some isogeny. The quartic is
    /// minimal, and has a point at every place.
    pub(crate) fn refute(
        &mut self,
        g: &BinaryQuartic,
        presentation: &Presentation,
    ) -> Option<Certificate> {
        for index in 0..self.kernels.len() {
            self.build_tower(index);
            let tower = &mut self.towers[index];
            if let Some(argument) = tower.refute(g, &self.tools) {
                return Some(tower.certificate(presentation.clone(), argument));
            }
        }
        None
    }

    /// The same by the pairings of its double covers. If there is none, the search takes in its
    /// 4-coverings.
    pub(crate) fn refute_covers(
        &mut self,
        g: &BinaryQuartic,
        presentation: &Presentation,
    ) -> Option<Certificate> {
        let index = self.by_gap()[0];
        let tower = &mut self.towers[index];
        let argument = tower.refute_covers(g, &self.tools)?;
        Some(tower.certificate(presentation.clone(), argument))
    }
}

/// The height for each of so many 4-coverings. A search costs the power 2/3 of its height.
fn shared_height(height: u64, coverings: usize) -> u64 {
    let excess = (coverings as f64 / FULLY_SEARCHED).max(1.0);
    height.min(((height as f64 / (excess * excess.sqrt())) as u64).max(FIRST_HEIGHT))
}

/// Increasing heights that end in `last`. A round that stopped just short of it would be wasted.
fn rounds(last: u64) -> impl Iterator<Item = u64> {
    let all = std::iter::successors(Some(FIRST_HEIGHT), |height| height.checked_mul(HEIGHT_RATIO));
    all.take_while(move |&height| height <= last / 4).chain([last])
}
