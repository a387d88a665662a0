//! Deciding a pair: its points from those of its Jacobian, or a proof that there are no others.

use isotrope_control::{checkpoint, stage};
use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::Model;
use isotrope_quadric::Solver;
use malachite::{Integer, Natural};

use crate::bad_primes::primes_of;
use crate::certificate::{Certificate, Presentation, are_few_enough};
use crate::elliptic::Point;
use crate::jacobian::{Jacobian, Progress};
use crate::of_pair::{invariants, reduced, require_local_points};
use crate::points::Points;
use crate::presented::Presented;
use crate::refusal::Refusal;
use crate::tower::{SIEVE_HEIGHT, Stage, sieve};

/// When [`Descent::advance`] may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// As soon as one point is known.
    AnyPoint,
    /// As soon as infinitely many are known.
    InfinitelyMany,
}

/// What is known of a pair's rational points. [`Descent::points`] gives them in each case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Status {
    /// There are infinitely many.
    Infinite,
    /// There are finitely many, or none.
    Finite {
        /// All of them, as [`Certificate::check`] lists them.
        points: Vec<Vec<Integer>>,
        /// The proof. It has not been checked.
        certificate: Certificate,
    },
    /// Finitely many are known, or none, and there may be more.
    Open,
}

/// The search for the rational points of a smooth pair in four variables, whose Jacobian has a
/// rational point of order 2. See the [crate's page](crate) for examples.
#[derive(Clone, Debug)]
pub struct Descent {
    /// Primitive.
    forms: [Symmetric; 2],
    jacobian: Jacobian,
    quartic: Presented,
    state: State,
    is_exhausted: bool,
}

#[derive(Clone, Debug)]
enum State {
    /// The pair has points above these points of the Jacobian.
    Soluble(Vec<Point>),
    Unknown(Box<Unknown>),
    Empty(Box<Certificate>),
    /// A member has a ruling, which could not be found.
    Stuck,
}

/// The work on a quartic of which no point is known.
#[derive(Clone, Debug)]
struct Unknown {
    model: Model,
    /// The sums of the torsion and of the first generators. The quartic has no point above them.
    sums: Vec<Point>,
    generators_summed: usize,
    has_tried_pairing: bool,
    has_tried_covers: bool,
}

impl State {
    fn unknown(model: Model) -> Self {
        let unknown = Unknown {
            model,
            sums: Vec::new(),
            generators_summed: 0,
            has_tried_pairing: false,
            has_tried_covers: false,
        };
        Self::Unknown(Box::new(unknown))
    }
}

impl Descent {
    /// Prepares the descent. Any rational points that are `known` save work, and vectors that are not
    /// on the pair are ignored. `solver` gives the seed, the known primes and the effort of factoring.
    ///
    /// # Errors
    /// See [`Refusal`].
    ///
    /// # Cost
    /// Factoring the discriminant of a minimal model.
    pub fn new(
        forms: [&Symmetric; 2],
        known: &[Vec<Integer>],
        solver: &Solver,
    ) -> Result<Self, Refusal> {
        let primitive = forms.map(|form| form.clone().into_primitive().0);
        let forms = primitive.each_ref();
        let (curve, determinant) = invariants(forms)?;
        stage("descent", 4, forms[0].bits().max(forms[1].bits()));
        let is_point = |x: &&Vec<Integer>| {
            x.len() == 4 && !vector::is_zero(x) && forms.iter().all(|q| q.value(x) == 0)
        };
        let known: Vec<_> = known.iter().filter(is_point).collect();
        let (jacobian, quartic, state) = match known.iter().min_by_key(|x| vector::bits(x)) {
            None => {
                let (model, curve) = reduced(forms, solver)?;
                let primes = primes_of(&curve, solver.factorizer())?;
                require_local_points(&model, &primes)?;
                let jacobian = Jacobian::with_primes(&curve, &primes, solver)?;
                let quartic =
                    Presented::of_model(forms, &model, jacobian.curve(), jacobian.tools());
                (jacobian, quartic, State::unknown(model))
            }
            Some(lowest) => {
                let mut jacobian = Jacobian::of_pair_with(forms, &curve, solver)?;
                let quartic = Presented::through(forms, determinant, lowest, jacobian.curve());
                let images: Vec<Point> =
                    known.iter().filter_map(|x| quartic.image(x, jacobian.curve())).collect();
                images.iter().for_each(|image| jacobian.offer(image));
                (jacobian, quartic, State::Soluble(images))
            }
        };
        Ok(Self { forms: primitive, jacobian, quartic, state, is_exhausted: false })
    }

    /// Goes on until the goal is reached, the points are proved to be finitely many, or the
    /// 4-coverings have been searched up to `height`. Work that an earlier call did is not repeated,
    /// unless that call was cancelled.
    ///
    /// With the height 0 it finds the pairings of the first three levels, and sieves each quartic
    /// briefly. A point on a 4-covering has from a quarter to a thirty-second of the digits that it
    /// has on the pair.
    ///
    /// # Cost
    /// See [`Jacobian::search`].
    pub fn advance(&mut self, goal: Goal, height: u64) -> Status {
        self.begin();
        let status = self.pursue(goal, height);
        self.jacobian.end();
        status
    }

    fn begin(&mut self) {
        if self.jacobian.begin() {
            self.is_exhausted = false;
            if let State::Unknown(unknown) = &self.state {
                self.state = State::unknown(unknown.model.clone());
            }
        }
    }

    fn pursue(&mut self, goal: Goal, height: u64) -> Status {
        loop {
            self.examine_quartic();
            let last = match &self.state {
                State::Soluble(_) if !self.jacobian.generators().is_empty() => {
                    return Status::Infinite;
                }
                State::Soluble(_) if goal == Goal::AnyPoint => return Status::Open,
                State::Empty(certificate) => {
                    return Status::Finite {
                        points: Vec::new(),
                        certificate: (**certificate).clone(),
                    };
                }
                State::Stuck => return self.give_up(),
                State::Unknown(unknown) if !unknown.has_tried_covers => Stage::Second,
                _ if height == 0 => Stage::Third,
                _ => Stage::Fourth,
            };
            match self.jacobian.advance(last, height) {
                Progress::NewPoint => {}
                Progress::RankProved => {
                    match self.jacobian.rank_certificate(&self.quartic.presentation) {
                        Some(certificate) => return self.finite(certificate),
                        None if last == Stage::Second => self.try_covers(),
                        None => return self.give_up(),
                    }
                }
                Progress::Stalled if last == Stage::Second => self.try_covers(),
                Progress::Stalled => {
                    self.is_exhausted =
                        last == Stage::Fourth && self.jacobian.open_coverings() == 0;
                    return Status::Open;
                }
            }
        }
    }

    /// The points that are known by now.
    pub fn points(&self) -> Points {
        match (&self.state, &self.quartic.presentation) {
            (State::Soluble(images), Presentation::Ruling(ruling)) => {
                Points::new(&self.forms, ruling, &self.quartic.fibres, &self.jacobian, images)
            }
            _ => Points::NONE,
        }
    }

    /// Whether the last call of [`advance`](Self::advance) left the question open with nothing to
    /// search, so that a greater height cannot help.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// A number that was not factored, for want of which a cover was left out.
    pub fn cofactor(&self) -> Option<&Natural> {
        self.jacobian.cofactor()
    }

    /// The Jacobian, with the generators that have been found.
    pub fn jacobian(&self) -> &Jacobian {
        &self.jacobian
    }

    /// Looks for further generators, as [`Jacobian::search`] does. [`points`](Self::points) then
    /// uses them.
    pub fn search_generators(&mut self, height: u64) {
        self.begin();
        while self.jacobian.advance(Stage::Fourth, height) == Progress::NewPoint {}
        self.examine_quartic();
        self.jacobian.end();
    }

    fn give_up(&mut self) -> Status {
        self.is_exhausted = true;
        Status::Open
    }

    fn finite(&self, certificate: Certificate) -> Status {
        let mut points: Vec<_> = self.points().collect();
        points.sort_unstable();
        Status::Finite { points, certificate }
    }

    /// If no point is known: looks for one by the cheap means, and then tries the quartic's pairing.
    /// A point of the determinant's quartic leads on to that of a ruling.
    fn examine_quartic(&mut self) {
        while let State::Unknown(unknown) = &mut self.state {
            let Some(image) = unknown.find_image(&self.quartic, &mut self.jacobian) else {
                if !std::mem::replace(&mut unknown.has_tried_pairing, true)
                    && let Some(proof) = self
                        .jacobian
                        .refute(self.quartic.covering.quartic(), &self.quartic.presentation)
                {
                    self.state = State::Empty(Box::new(proof));
                }
                return;
            };
            self.jacobian.forget_given();
            let Presentation::Determinant(members) = &self.quartic.presentation else {
                self.state = State::Soluble(vec![image]);
                return;
            };
            let ruled = self.quartic.fibres.above(&image).iter().find_map(|parameter| {
                let forms = self.forms.each_ref();
                Presented::of_member(
                    forms,
                    &unknown.model,
                    members,
                    parameter,
                    self.jacobian.curve(),
                    self.jacobian.tools(),
                )
            });
            // A factoring that was cancelled is no reason to be stuck.
            checkpoint();
            self.state = match ruled {
                Some(ruled) => {
                    self.quartic = ruled;
                    State::unknown(unknown.model.clone())
                }
                None => State::Stuck,
            };
        }
    }

    fn try_covers(&mut self) {
        let State::Unknown(unknown) = &mut self.state else { return };
        unknown.has_tried_covers = true;
        if let Some(proof) =
            self.jacobian.refute_covers(self.quartic.covering.quartic(), &self.quartic.presentation)
        {
            self.state = State::Empty(Box::new(proof));
        }
    }
}

impl Unknown {
    /// A point of the Jacobian above which the quartic has one. The images of its points are a coset of
    /// the doubles, so one sum of the generators from each coset is tried.
    fn find_image(&mut self, quartic: &Presented, jacobian: &mut Jacobian) -> Option<Point> {
        let is_image = |point: &&Point| {
            checkpoint();
            !quartic.fibres.above(point).is_empty()
        };
        if self.sums.is_empty() {
            self.sums = jacobian.torsion().to_vec();
            if let Some(image) = self.sums.iter().find(is_image) {
                return Some(image.clone());
            }
            if let Some([l, m]) = sieve(quartic.covering.quartic(), SIEVE_HEIGHT) {
                let image = quartic.covering.image(jacobian.curve(), [&l, &m])?;
                jacobian.offer(&image);
                return Some(image);
            }
        }
        // The latest generator may have come from the quartic itself, after too many others.
        if let Some(image) = jacobian.generators().last().filter(is_image) {
            return Some(image.clone());
        }
        while let Some(generators) = jacobian.generators().get(..=self.generators_summed)
            && are_few_enough(generators.iter().filter_map(Point::x))
        {
            let sums = jacobian.curve().translates(&self.sums, &generators[self.generators_summed]);
            if let Some(image) = sums.iter().find(is_image) {
                return Some(image.clone());
            }
            self.sums.extend(sums);
            self.generators_summed += 1;
        }
        None
    }
}
