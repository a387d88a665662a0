//! Takes turns among the components, and on each among its sources, to give wanted points.

use std::collections::{HashSet, VecDeque};

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::Model;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Abs;

use super::components::{Component, Cover, Shape};
use super::sources::{self, Context, Known, Source};
use super::wish::Wish;
use crate::strategy::budgets;
use crate::system::{Posed, coordinate_map};
use crate::{Answer, Coordinates, Options, Undecided, strategy};

/// Whether to search for far points when the known ones lead to no more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    FromKnownPoints,
    Far,
}

/// The wanted solutions of a problem, in its homogeneous coordinates.
pub(super) struct Supply {
    streams: VecDeque<Stream>,
    given: Given,
    options: Options,
    random: Random,
    /// Whether all the solutions lie on components that have finitely many, or none wanted.
    pub(super) is_finite: bool,
    /// What the last search that failed had covered.
    pub(super) searched: Option<Undecided>,
}

/// One component, with its sources in order and the patience for each.
struct Stream {
    component: Component,
    known: Known,
    sources: Vec<(Source, u64)>,
    /// The source in use, and how long it has been useless.
    current: usize,
    wasted: u64,
    /// On a curve, the orbit: it is taken up again after each far point.
    resume_at: Option<usize>,
    far_points_wasted: u64,
}

/// The points that were given out, and their sign changes and multiples, which are held back.
struct Given {
    wish: Wish,
    points: HashSet<Vec<Integer>>,
    absolute_values: HashSet<Vec<Integer>>,
    held_back: VecDeque<Vec<Integer>>,
    /// In a problem whose solutions can be scaled, one of them, and the last factor it was given.
    ray: Option<(Vec<Integer>, u64)>,
}

impl Given {
    /// The solution, normalised, if that is wanted and new even up to signs and scaling.
    fn offer(&mut self, x: Vec<Integer>) -> Option<Vec<Integer>> {
        let best = self.wish.normalized(&x);
        let mut fresh = None;
        for x in [best, x].into_iter().filter(|x| self.wish.accepts(x)).collect::<Vec<_>>() {
            if self.record(&x) {
                fresh = Some(x);
            } else if self.points.insert(x.clone()) {
                self.held_back.push_back(x);
            }
        }
        fresh
    }

    /// A new multiple of a point that was given, if multiples are solutions.
    fn multiple(&mut self) -> Option<Vec<Integer>> {
        let (point, factor) = self.ray.as_mut()?;
        let (last, rest) = point.split_last()?;
        loop {
            *factor += 1;
            let scaled = rest.iter().map(|c| c * Integer::from(*factor));
            let x = vector::primitive(scaled.chain([last.clone()]).collect());
            if self.points.insert(x.clone()) {
                return Some(x);
            }
        }
    }

    /// Whether the point is new up to signs and scaling. If so, it now counts as given.
    fn record(&mut self, x: &[Integer]) -> bool {
        if self.wish.is_scalable && self.ray.is_none() && !vector::is_zero(&x[..x.len() - 1]) {
            self.ray = Some((x.to_vec(), 1));
        }
        self.absolute_values.insert(self.wish.normalized(x).iter().map(Abs::abs).collect())
            && self.points.insert(x.to_vec())
    }
}

impl Supply {
    /// `known` holds solutions of the posed system, perhaps at infinity.
    pub(super) fn new(
        posed: &Posed,
        known: &[Vec<Integer>],
        wish: Wish,
        scope: Scope,
        options: &Options,
    ) -> Self {
        stage("components", posed.system().size(), posed.system().bits());
        let cover = Cover::new(posed.system(), known, &options.solver);
        let (mut is_finite, mut streams) = (!cover.has_gaps, VecDeque::new());
        for component in cover.components {
            let mut component = component.embedded(posed.basis());
            if component.basis.as_ref().is_some_and(|basis| wish.rules_out(basis)) {
                continue;
            }
            if component.shape() == Shape::Pair && component.points.is_empty() {
                match base_point(&component, options) {
                    Answer::Point(point) => component.points.push(point),
                    Answer::Insoluble(_) => continue,
                    _ => {
                        is_finite = false;
                        continue;
                    }
                }
            }
            is_finite &= component.system.size() == 1;
            streams.push_back(Stream::new(reduced(component, options), &wish, scope, options));
        }
        let (points, absolute_values, held_back, ray) = Default::default();
        Self {
            streams,
            given: Given { wish, points, absolute_values, held_back, ray },
            options: options.clone(),
            random: Random::new(options.seed),
            is_finite,
            searched: None,
        }
    }

    /// Counts a point as given already.
    pub(super) fn record(&mut self, x: &[Integer]) {
        self.given.record(x);
    }

    /// A point that is no sign change of an earlier one.
    pub(super) fn next_fresh(&mut self) -> Option<Vec<Integer>> {
        while let Some(mut stream) = self.streams.pop_front() {
            if let Some(point) = self.draw(&mut stream) {
                self.streams.push_back(stream);
                return Some(point);
            }
        }
        None
    }

    pub(super) fn next_held_back(&mut self) -> Option<Vec<Integer>> {
        self.given.held_back.pop_front().or_else(|| self.given.multiple())
    }

    fn draw(&mut self, stream: &mut Stream) -> Option<Vec<Integer>> {
        loop {
            checkpoint();
            let is_last = stream.current + 1 == stream.sources.len();
            let (source, patience) = stream.sources.get_mut(stream.current)?;
            let mut context = Context {
                component: &stream.component,
                known: &stream.known,
                wish: &self.given.wish,
                options: &self.options,
                random: &mut self.random,
                searched: &mut self.searched,
            };
            let drawn = if stream.wasted < *patience { source(&mut context) } else { None };
            let Some(x) = drawn.map(vector::primitive) else {
                (stream.current, stream.wasted) = (stream.current + 1, 0);
                continue;
            };
            stream.wasted += 1 + vector::bits(&x) / budgets::BITS_OF_ONE_TRY;
            if vector::is_zero(&x) {
                continue;
            }
            stream.known.insert(&x);
            let point = self.given.offer(vector::primitive(stream.component.lift(&x)));
            if let Some(orbit) = stream.resume_at.filter(|_| is_last)
                && stream.far_points_wasted < budgets::DEAR_PATIENCE
            {
                (stream.current, stream.wasted) = (orbit, 0);
                stream.far_points_wasted += 1;
            }
            if point.is_some() {
                (stream.wasted, stream.far_points_wasted) = (0, 0);
                return point;
            }
        }
    }
}

impl Stream {
    fn new(component: Component, wish: &Wish, scope: Scope, options: &Options) -> Self {
        let (n, shape) = (component.system.size(), component.shape());
        let (patience, endless) = (budgets::patience(wish.signs_to_guess()), u64::MAX);
        let mut start = component.points.clone().into_iter();
        let given: Source = Box::new(move |_| start.next());
        let mut sources = match (shape, n) {
            (Shape::Linear, _) => vec![(sources::vectors(n), patience)],
            (Shape::Quadric, _) => match sources::conic(&component, options) {
                Some(conic) => vec![(conic, patience)],
                None => vec![(sources::listed(), endless)],
            },
            (Shape::Pair, _) => vec![(sources::listed(), endless)],
        };
        sources.push((given, endless));
        if matches!((shape, n), (Shape::Quadric, 5..) | (Shape::Pair, 7..)) {
            sources.push((
                sources::fresh(),
                patience.min(budgets::DEAR_PATIENCE << wish.signs_to_guess().min(3)),
            ));
        }
        let is_curve = (shape, n) == (Shape::Pair, 4);
        let resume_at = (is_curve && scope == Scope::Far).then_some(sources.len());
        if is_curve {
            sources.push((sources::orbit(), budgets::ORBIT_PATIENCE));
        }
        match shape {
            Shape::Quadric => sources.push((sources::chords(), patience)),
            // On a smooth curve the orbit holds all that steps can give.
            Shape::Pair if is_curve && component.system.pencil().is_smooth() => {}
            Shape::Pair => sources.push((sources::steps(), patience)),
            Shape::Linear => {}
        }
        if wish.coordinates == Coordinates::Positive && n > 1 && !is_curve {
            sources.push((sources::aimed(), budgets::DEAR_PATIENCE));
        }
        if shape == Shape::Pair && n <= 6 && scope == Scope::Far {
            sources.push((sources::far(), budgets::DEAR_PATIENCE));
        }
        let known = Known::default();
        Self { component, known, sources, current: 0, wasted: 0, resume_at, far_points_wasted: 0 }
    }
}

/// A point of a pair, outside the vertex if the pair is a cone.
fn base_point(component: &Component, options: &Options) -> Answer {
    let (system, n) = (&component.system, component.system.size());
    let base = system.stacked().independent_columns();
    strategy::solve(&system.select(&base), options)
        .map_point(|x| crate::system::spread(n, &base, x))
}

/// A pair in few variables, in its reduced model: there its short points can be listed.
fn reduced(component: Component, options: &Options) -> Component {
    let system = &component.system;
    if component.shape() != Shape::Pair || system.size() > 6 {
        return component;
    }
    let factorizer = options.solver.clone().effort(Effort::Quick).quick_factorizer();
    let model = Model::reduced(system.pair(), &factorizer);
    let Some((model, map)) = model.and_then(|m| coordinate_map(m.basis()).map(|map| (m, map)))
    else {
        return component;
    };
    let points = component.points.iter().map(|x| vector::primitive(map.apply(x))).collect();
    let system = system.with_forms(model.forms().map(Symmetric::clone));
    Component { basis: Some(model.basis().clone()), system, points }
        .embedded(component.basis.as_ref())
}
