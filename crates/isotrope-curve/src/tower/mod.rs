//! The descent by one isogeny: double covers of double covers, four deep.
//!
//! Each class `δ` of a Selmer group has a quartic (level 1), whose covers are quartics again (level 2).
//! Theirs (level 3) lie over conics in a quadratic field, and have pairs of quadrics as covers (level 4).
//! The pairing of each cover of the first three levels vanishes on the classes of rational points, and so
//! cuts down a *bound* on them. A cover is *live* if its own pairing vanishes: only then can it have a
//! point. When the known classes fill the bounds on both sides, the rank is proved.

mod contact;
mod cover;
mod four_covering;
mod node;
mod refutation;
mod tools;

use std::collections::BTreeMap;

use isotrope_control::checkpoint;
use isotrope_pair::curve::BinaryQuartic;
use malachite::Integer;
use malachite_q::Rational;

use self::cover::Cover;
use self::four_covering::FourCovering;
use self::node::Node;
pub(crate) use self::tools::{Setback, Tools, sieve};
use crate::certificate::{
    Argument, Certificate, Presentation, Torsor, are_few_enough, first_cover,
};
use crate::covering::Covering;
use crate::elliptic::{EllipticCurve, Point};
use crate::isogeny::{Isogeny, Known, Side};
use crate::linear::{Bits, Coset, dot};
use crate::local::Places;

/// The heights of the sieve on a quartic of level 1, and of level 2.
const FIRST_HEIGHT: u64 = 32;
pub(crate) const SECOND_HEIGHT: u64 = 300;

/// The most classes on one side that go through each stage, besides a basis. Of the covers of one
/// curve, no more than `MOST_TWISTS` are taken.
const MOST_CLASSES: [usize; 4] = [256, 32, 16, 16];
const MOST_TWISTS: usize = 16;

/// The most covers of levels 2, 3 and 4 that one tower builds, so that giving up stays cheap.
const MOST_COVERS: [usize; 3] = [256, 96, 96];

/// The work on a class, by the level of the curves that it builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    First,
    Second,
    Third,
    Fourth,
}

impl Stage {
    pub(crate) const ALL: [Self; 4] = [Self::First, Self::Second, Self::Third, Self::Fourth];
}

/// What a piece of work came to.
pub(crate) enum Step {
    /// There was none left to do.
    Idle,
    Worked,
    /// A point of the Jacobian that is independent of the known ones.
    Found(Point),
    Failed(Setback),
}

/// The live curves of the latest level above one class.
#[derive(Clone, Debug, Default)]
enum Branch {
    #[default]
    Fresh,
    Sieved,
    /// Some come with the node that has been built for them.
    Quartics(Vec<(BinaryQuartic, Option<Node>)>),
    /// Each is a quartic and a twist, and some come with the cover.
    Covers(Vec<(Node, Bits, Option<Cover>)>),
    FourCoverings(Vec<FourCovering>),
}

impl Branch {
    fn has_passed(&self, stage: Stage) -> bool {
        let passed = match self {
            Self::Fresh => return false,
            Self::Sieved => Stage::First,
            Self::Quartics(_) => Stage::Second,
            Self::Covers(_) => Stage::Third,
            Self::FourCoverings(_) => Stage::Fourth,
        };
        passed >= stage
    }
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
    covers_left: [usize; 3],
}

impl Tower {
    pub(crate) fn new(
        curve: &EllipticCurve,
        origin: Integer,
        places: Places,
        torsion: &[Point],
    ) -> Self {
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
            covers_left: MOST_COVERS,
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
    pub(crate) fn pair(&mut self, tools: &Tools) -> Result<(), Setback> {
        (0..2).try_for_each(|side| self.pair_side(side, tools))
    }

    /// Takes one class through one more stage, up to `stage`. The earlier stages must be idle.
    pub(crate) fn step(&mut self, stage: Stage, tools: &Tools) -> Step {
        checkpoint();
        if self.earlier_bounds.len() == stage as usize {
            self.earlier_bounds.push(self.bounds.clone());
        }
        let Some((side, class)) = self.next_class(stage) else { return Step::Idle };
        // A class that fails is not tried again.
        let branch = self.branches.insert((side, class), Branch::FourCoverings(Vec::new()));
        let grown = match branch.unwrap_or_default() {
            Branch::Fresh => Ok(self.sieve_first(side, class)),
            Branch::Sieved => self.second_level(side, class, tools),
            Branch::Quartics(quartics) => self.third_level(side, class, quartics, tools).map(Ok),
            Branch::Covers(covers) => self.fourth_level(covers, tools).map(Ok),
            done @ Branch::FourCoverings(_) => Ok(Ok(done)),
        };
        match grown {
            Ok(Ok(branch)) => {
                self.branches.insert((side, class), branch);
                Step::Worked
            }
            Ok(Err(point)) => Step::Found(self.on_jacobian(side, &point)),
            Err(setback) => Step::Failed(setback),
        }
    }

    /// The number of 4-coverings that could hold a new point.
    pub(crate) fn open_coverings(&self) -> usize {
        let count = |(&(side, class), branch): (&(Side, Bits), &Branch)| match branch {
            Branch::FourCoverings(coverings) if self.is_open(side, class) => coverings.len(),
            _ => 0,
        };
        self.branches.iter().map(count).sum()
    }

    /// Searches those up to `height`, until one gives a point of the Jacobian.
    pub(crate) fn search(&mut self, height: u64) -> Option<Point> {
        let open: Vec<_> = self
            .branches
            .keys()
            .copied()
            .filter(|&(side, class)| self.is_open(side, class))
            .collect();
        for (side, class) in open {
            let Some(Branch::FourCoverings(coverings)) = self.branches.get_mut(&(side, class))
            else {
                continue;
            };
            let mut pending = coverings.iter_mut().filter(|covering| covering.searched < height);
            if let Some(point) =
                pending.find_map(|covering| covering.search(&self.isogeny.curves[side], height))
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
        let is_due = |key: &(Side, Bits)| {
            self.branches.get(key).is_none_or(|branch| !branch.has_passed(stage))
        };
        let basis = (0..2).flat_map(|side| {
            let bound = &self.earlier_bounds[stage as usize][side];
            bound
                .basis_modulo(&self.known.classes[side])
                .into_iter()
                .map(move |class| (side, class))
        });
        let open = (0..2).flat_map(|side| {
            let classes = self.bounds[side].modulo(&self.known.classes[side]).skip(1);
            classes.take(MOST_CLASSES[stage as usize]).map(move |class| (side, class))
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

    /// Pays for a cover of level 2, 3 or 4.
    fn spend(&mut self, stage: Stage) -> bool {
        let left = &mut self.covers_left[stage as usize - 1];
        left.checked_sub(1).map(|rest| *left = rest).is_some()
    }

    fn first_quartic(&self, side: Side, class: Bits) -> BinaryQuartic {
        first_cover(&self.isogeny.curves[side], self.isogeny.places.number(class))
    }

    fn first_node(&mut self, side: Side, class: Bits, tools: &Tools) -> Result<Node, Setback> {
        if let Some(node) = self.first_nodes.get(&(side, class)) {
            return Ok(node.clone());
        }
        let node = Node::new(self.first_quartic(side, class), 1 - side, &self.isogeny, tools)?;
        self.first_nodes.insert((side, class), node.clone());
        Ok(node)
    }

    fn pair_side(&mut self, side: Side, tools: &Tools) -> Result<(), Setback> {
        if self.pairings[side].is_some() {
            return Ok(());
        }
        let basis = self.selmer[side].basis_modulo(&self.known.classes[side]);
        let mut rows = Vec::new();
        for &class in &basis {
            checkpoint();
            // The pairing is alternating.
            if basis.len() == 1 {
                rows.push((class, 0));
                continue;
            }
            let node = self.first_node(side, class, tools)?;
            self.cut(side, node.values.pairing, || node.torsor());
            rows.push((class, node.values.pairing));
        }
        self.pairings[side] = Some(rows);
        Ok(())
    }

    /// The twists of the live covers of a curve of this side, given the pairing of the cover at the
    /// origin of `twists`. Changing the twist by a class adds the pairing of that class.
    fn live_twists(&self, side: Side, twists: Coset, pairing: Bits) -> Vec<Bits> {
        let origin = twists.origin;
        let mut rows = self.pairings[side].iter().flatten();
        let live = rows.try_fold(twists, |live, &(class, row)| {
            live.solve(row, dot(row, origin) != dot(pairing, class))
        });
        live.iter()
            .flat_map(|live| live.modulo(&self.known.classes[side]))
            .take(MOST_TWISTS)
            .collect()
    }

    fn sieve_first(&self, side: Side, class: Bits) -> Result<Branch, Point> {
        let g = self.first_quartic(side, class);
        let Some([l, m]) = sieve(&g, FIRST_HEIGHT) else { return Ok(Branch::Sieved) };
        // The class is not that of a point at l = 0 or m = 0.
        let x = Rational::from_integers(&g.coefficients()[4] * &l * &l, &m * &m);
        Err(self.isogeny.curves[side].point_at(&x).expect("a cover maps to its curve"))
    }

    fn sieve_second(&self, side: Side, g: &BinaryQuartic) -> Option<Point> {
        let [l, m] = sieve(g, SECOND_HEIGHT)?;
        let curve = &self.isogeny.curves[side];
        Covering::new(g.clone(), curve)?.image(curve, [&l, &m])
    }

    fn second_level(
        &mut self,
        side: Side,
        class: Bits,
        tools: &Tools,
    ) -> Result<Result<Branch, Point>, Setback> {
        let mut quartics = Vec::new();
        if !self.spend(Stage::Second) {
            return Ok(Ok(Branch::Quartics(quartics)));
        }
        let first = self.first_node(side, class, tools)?;
        let Some(twists) = first.twists(&self.isogeny) else {
            return Ok(Ok(Branch::Quartics(quartics)));
        };
        let origin = twists.origin;
        let g = first.even_cover(origin, &self.isogeny, tools)?;
        if let Some(point) = self.sieve_second(side, &g) {
            return Ok(Err(point));
        }
        let node = Node::new(g.clone(), side, &self.isogeny, tools)?;
        self.cut(1 - side, node.values.pairing, || node.torsor());
        for twist in self.live_twists(1 - side, twists, node.values.pairing) {
            if twist == origin {
                quartics.push((g.clone(), Some(node.clone())));
            } else if self.spend(Stage::Second) {
                let g = first.even_cover(twist, &self.isogeny, tools)?;
                if let Some(point) = self.sieve_second(side, &g) {
                    return Ok(Err(point));
                }
                quartics.push((g, None));
            }
        }
        Ok(Ok(Branch::Quartics(quartics)))
    }

    fn third_level(
        &mut self,
        side: Side,
        class: Bits,
        quartics: Vec<(BinaryQuartic, Option<Node>)>,
        tools: &Tools,
    ) -> Result<Branch, Setback> {
        let mut covers = Vec::new();
        for (g, node) in quartics {
            if !self.spend(Stage::Third) {
                break;
            }
            let node = node.map_or_else(|| Node::new(g, side, &self.isogeny, tools), Ok)?;
            let Some(twists) = node.twists(&self.isogeny) else { continue };
            let origin = twists.origin;
            let cover = Cover::new(&node, origin, &self.isogeny, tools)?;
            self.cut(side, cover.values.pairing, || cover.torsor());
            if !self.bounds[side].has_direction(class) {
                break;
            }
            for twist in self.live_twists(side, twists, cover.values.pairing) {
                covers.push((node.clone(), twist, (twist == origin).then(|| cover.clone())));
            }
        }
        Ok(Branch::Covers(covers))
    }

    fn fourth_level(
        &mut self,
        covers: Vec<(Node, Bits, Option<Cover>)>,
        tools: &Tools,
    ) -> Result<Branch, Setback> {
        let mut coverings = Vec::new();
        for (node, twist, cover) in covers {
            let cover = match cover {
                Some(cover) => cover,
                None if self.spend(Stage::Third) => Cover::new(&node, twist, &self.isogeny, tools)?,
                None => continue,
            };
            let Some(twists) = cover.twists(&self.isogeny) else { continue };
            for twist in twists.modulo(&self.known.classes[1 - node.side]) {
                if !self.spend(Stage::Fourth) {
                    return Ok(Branch::FourCoverings(coverings));
                }
                coverings.push(FourCovering::new(&cover, self.isogeny.places.number(twist))?);
            }
        }
        Ok(Branch::FourCoverings(coverings))
    }
}
