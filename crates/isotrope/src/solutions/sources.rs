//! The ways to further points on one component, from those that give the shortest.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::ControlFlow::{Break, Continue};

use isotrope_arith::control::stage;
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_quadric::{Form, Parametrization, chord};
use isotrope_search::{PointSearch, primitive_vectors};
use malachite::Integer;

use super::components::{Component, Shape};
use super::wish::Wish;
use crate::methods::from_a_point::{Orbit, Orthant, approach, step_on_member, step_on_tangent};
use crate::strategy::budgets;
use crate::system::{coordinate_map, tidy_basis};
use crate::{Answer, Coordinates, Options, Undecided, strategy};

/// What a source works with. Points are primitive, and in the component's own coordinates.
pub(super) struct Context<'a> {
    pub(super) component: &'a Component,
    pub(super) known: &'a Known,
    pub(super) wish: &'a Wish,
    pub(super) options: &'a Options,
    pub(super) random: &'a mut Random,
    /// What the last search for a far point covered, if it failed.
    pub(super) searched: &'a mut Option<Undecided>,
}

/// The points of a component that have been met, wanted or not.
#[derive(Default)]
pub(super) struct Known {
    set: HashSet<Vec<Integer>>,
    in_order: Vec<Vec<Integer>>,
    shortest: Vec<Vec<Integer>>,
}

impl Known {
    /// Whether the point is new.
    pub(super) fn insert(&mut self, point: &[Integer]) -> bool {
        let is_new = self.set.insert(point.to_vec());
        if is_new {
            self.in_order.push(point.to_vec());
            let place = self.shortest.partition_point(|x| vector::bits(x) <= vector::bits(point));
            self.shortest.insert(place, point.to_vec());
            self.shortest.truncate(budgets::STARTS);
            let longest = vector::bits(&self.shortest[0]) + budgets::LONGER_START_BITS;
            self.shortest.retain(|x| vector::bits(x) <= longest);
        }
        is_new
    }
}

/// Gives solutions, which may be old or the zero vector, until it has no more.
pub(super) type Source = Box<dyn FnMut(&mut Context) -> Option<Vec<Integer>> + Send + Sync>;

/// A radius that lets the draws outnumber the `count` points that were taken, in `dimension`
/// variables.
fn radius(count: u64, dimension: usize) -> u32 {
    let exponent = (dimension.clamp(2, 32) - 1) as u32;
    (1..).find(|&r| u64::from(2 * r + 1).saturating_pow(exponent) > 4 * count).unwrap_or(1)
}

/// The vectors of a linear space.
pub(super) fn vectors(dimension: usize) -> Source {
    const LISTED: usize = 4;
    if dimension == 1 {
        let mut only = Some(vec![Integer::from(1)]);
        return Box::new(move |_| only.take());
    }
    if dimension <= LISTED {
        let mut all = primitive_vectors::<LISTED>(dimension);
        return Box::new(move |_| {
            Some(all.next()?[..dimension].iter().map(|&c| c.into()).collect())
        });
    }
    let mut count = 0;
    Box::new(move |context| {
        count += 1;
        // Zeros are left out half the time, or a wish for none would seldom come true.
        let (radius, skips_zero) = (radius(count, dimension), count % 2 == 0);
        let mut entry = || match context.random.within(radius) {
            0 if skips_zero => i64::from(radius) + 1,
            entry => entry,
        };
        Some((0..dimension).map(|_| entry().into()).collect())
    })
}

/// All the points of a smooth conic.
pub(super) fn conic(component: &Component, options: &Options) -> Option<Source> {
    let form = Form::try_from(component.system.pair()[0].clone()).ok()?;
    let points: Parametrization = options.solver.parametrize(&form)?.found()?;
    let mut parameters = primitive_vectors(2);
    Some(Box::new(move |_| parameters.next().map(|[s, t]| points.point(&s.into(), &t.into()))))
}

/// All the points up to a small height, in order.
pub(super) fn listed() -> Source {
    let (mut covered, mut waiting) = (0, Vec::new());
    Box::new(move |context| {
        let (component, forms) = (context.component, context.component.system.forms());
        let most = budgets::listed_height(forms.len(), component.system.size());
        while waiting.is_empty() && covered < most {
            let growth = if (forms.len(), component.system.size()) == (2, 4) { 16 } else { 2 };
            let height = (covered * growth).clamp(1, most);
            let outcome = PointSearch::new(&forms).up_to(height, |x| {
                if x.iter().any(|c| *c.unsigned_abs_ref() > covered) {
                    waiting.push(x.to_vec());
                }
                if waiting.len() < budgets::LISTED_AT_ONCE { Continue(()) } else { Break(()) }
            });
            covered = if outcome.is_break() { most } else { height };
            waiting.sort_by_cached_key(|x| {
                let lifted = vector::primitive(component.lift(x));
                Reverse((lifted.iter().map(Integer::unsigned_abs_ref).max().cloned(), lifted))
            });
        }
        waiting.pop()
    })
}

/// Solves random sections from the start, which gives independent points that do not grow.
pub(super) fn fresh() -> Source {
    Box::new(|context| {
        let (system, random) = (&context.component.system, &mut *context.random);
        let (n, size) = (system.size(), system.size().min(budgets::FRESH_SECTION));
        // Each variable goes to one basis vector, so that all take part and the entries stay short.
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_cached_key(|_| random.word());
        let mut rows = vec![vec![Integer::from(0); n]; size];
        for (k, &i) in order.iter().enumerate() {
            rows[k % size][i] = Integer::from(if random.below(2) == 0 { 1 } else { -1 });
        }
        // The solver uses only a few of the vectors, so for no zeros each must hold most variables.
        if context.wish.coordinates != Coordinates::Any {
            rows.iter_mut().flatten().for_each(|entry| *entry += Integer::from(random.within(1)));
        }
        let basis = IntegerMatrix::stack(n, rows);
        let options = context.options.clone().small(false).effort(Effort::Quick).height(1);
        let answer = strategy::solve(&system.restrict(&basis), &options.seed(random.word()));
        Some(basis.combine_rows(&answer.into_point()?))
    })
}

/// Chords from the first known point of a quadric.
pub(super) fn chords() -> Source {
    let mut directions: Option<Source> = None;
    Box::new(move |context| {
        let (component, n) = (context.component, context.component.system.size());
        let (point, form) = (&component.points[0], component.system.pair()[0]);
        // A direction matters only modulo the point.
        let mut direction = directions.get_or_insert_with(|| vectors(n - 1))(context)?;
        direction.insert(point.iter().position(|c| *c != 0)?, 0.into());
        Some(chord(form, point, &direction))
    })
}

/// Steps along lines from the shortest known points of a pair.
pub(super) fn steps() -> Source {
    let (mut count, mut waiting) = (0, Vec::<Vec<Integer>>::new());
    Box::new(move |Context { component, known, wish, options, random, .. }| {
        let (system, n) = (&component.system, component.system.size());
        let solver = options.solver.clone().effort(Effort::Quick);
        count += 1;
        for _ in 0..budgets::STEPS_FOR_A_POINT {
            let start = known.shortest.get(random.below(known.shortest.len()))?;
            let radius = 1 + random.below(radius(count, n - 2) as usize + 1) as u32;
            let is_cheap =
                n > 5 || vector::bits(start) + system.bits() <= budgets::FACTORED_STEP_BITS;
            let on_member = match is_cheap || random.below(8) == 0 {
                true => step_on_member(system, start, radius, &solver, random),
                false => None,
            };
            let end = on_member.unwrap_or_else(|| step_on_tangent(system, start, radius, random));
            waiting.push(vector::primitive(end));
        }
        waiting.retain(|x| !vector::is_zero(x) && !known.set.contains(x));
        waiting.sort_by_key(|x| vector::bits(x));
        waiting.truncate(budgets::WAITING);
        // The shortest may all have wrong signs, so every fourth is drawn at random.
        let is_drawn = count % 4 == 0 && wish.signs_to_guess() > 0;
        let index = if is_drawn { random.below(waiting.len()) } else { 0 };
        Some(if waiting.is_empty() { vec![0.into(); n] } else { waiting.remove(index) })
    })
}

/// Chords and tangents on a curve.
pub(super) fn orbit() -> Source {
    let (mut orbit, mut visited) = (Orbit::default(), 0);
    Box::new(move |context| {
        for point in &context.known.in_order[visited..] {
            orbit.visit(&context.component.system, point);
        }
        visited = context.known.in_order.len();
        std::iter::from_fn(|| orbit.take()).find(|point| !context.known.set.contains(point))
    })
}

/// Finds a real point with positive coordinates, and closes in on it.
pub(super) fn aimed() -> Source {
    let mut prepared = None;
    Box::new(move |Context { component, known, wish, options, random, .. }| {
        let (system, solver) = (&component.system, options.solver.clone().effort(Effort::Quick));
        let (orthant, to_component) = prepared.get_or_insert_with(|| orthant(component));
        let steps =
            budgets::newton_steps(system.bits() + component.basis.as_ref().map_or(0, |b| b.bits()));
        stage("positive real point", system.size(), orthant.precision);
        let target = (0..budgets::NEWTON_STARTS).find_map(|_| orthant.point(steps, random))?;
        let target = to_component.as_ref().map_or_else(|| target.clone(), |map| map.apply(&target));
        let precisions = std::iter::successors(Some(2), |bits| Some(bits + 1 + bits / 3));
        let precisions = precisions.take_while(|&bits| bits < orthant.precision);
        let mut aims =
            precisions.flat_map(|bits| std::iter::repeat_n(bits, budgets::aims(system.size())));
        let found = aims.find_map(|precision| {
            let start = match component.shape() {
                Shape::Pair => known.shortest.get(random.below(known.shortest.len()))?,
                _ => component.points.first().unwrap_or(&target),
            };
            let x =
                vector::primitive(approach(system, start, &target, precision, &solver, random)?);
            let is_new = !known.set.contains(&x);
            (is_new && wish.accepts(&vector::primitive(component.lift(&x)))).then_some(x)
        });
        Some(found.unwrap_or_else(|| vec![0.into(); system.size()]))
    })
}

/// The component's equations in the problem's coordinates, and the map from those to its own.
fn orthant(component: &Component) -> (Orthant, Option<IntegerMatrix>) {
    let system = &component.system;
    let map = component.basis.as_ref().and_then(coordinate_map);
    let forms = system.forms().into_iter().filter(|form| !form.is_zero());
    let forms = forms
        .map(|form| map.as_ref().map_or_else(|| form.clone(), |m| form.restrict(&m.transposed())));
    let (linear, bits) = match &component.basis {
        Some(basis) => (tidy_basis(basis.kernel()), 2 * basis.bits()),
        None => (IntegerMatrix::from_fn(0, system.size(), |_, _| 0.into()), 0),
    };
    let precision = budgets::real_precision(system.bits() + bits);
    (Orthant { forms: forms.collect(), linear, precision }, map)
}

/// The solver's own search, told to pass over the known points.
pub(super) fn far() -> Source {
    Box::new(|Context { component, known, wish, options, searched, .. }| {
        let (old, wish, basis) = (known.set.clone(), wish.clone(), component.basis.clone());
        // On a curve with few known points, any other may generate what is wanted.
        let takes_any = component.system.size() == 4 && old.len() <= budgets::MOST_TORSION;
        let system = component.system.clone().wishing(move |x| {
            let lifted =
                vector::primitive(basis.as_ref().map_or_else(|| x.to_vec(), |b| b.combine_rows(x)));
            !old.contains(&vector::primitive(x.to_vec()))
                && (takes_any || wish.accepts(&wish.normalized(&lifted)))
        });
        match strategy::search_on(&system, options) {
            Answer::Point(point) => return Some(point),
            Answer::Undecided(undecided) => **searched = Some(undecided),
            _ => {}
        }
        None
    })
}
