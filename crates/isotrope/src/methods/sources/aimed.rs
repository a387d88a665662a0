//! The source that aims at a real point.

use isotrope_arith::Effort;
use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, vector};

use super::{Context, Draw, PointSource};
use crate::methods::from_a_point::{Orthant, approach};
use crate::system::{Span, Subsystem};

/// How hard a real point is looked for, and closed in on.
pub(crate) struct AimBudget {
    /// The random starts of Newton's method, and the steps from each.
    pub(crate) starts: usize,
    pub(crate) steps: u64,
    /// The bits of the real point.
    pub(crate) precision: u64,
    /// The rational points that are tried at each precision on the way to that.
    pub(crate) aims: usize,
}

/// Finds a real point with positive coordinates, and closes in on it.
pub(crate) struct Aimed {
    budget: AimBudget,
    /// The component's equations in the problem's coordinates, and the map from those to its own.
    equations: Option<(Orthant, Option<IntegerMatrix>)>,
}

impl Aimed {
    pub(crate) fn new(budget: AimBudget) -> Self {
        Self { budget, equations: None }
    }
}

impl PointSource for Aimed {
    fn draw(
        &mut self,
        Context { component, met, wish, options, random, .. }: &mut Context,
    ) -> Draw {
        let AimBudget { starts, steps, precision, aims } = self.budget;
        let system = &component.on.system;
        let (orthant, to_component) =
            self.equations.get_or_insert_with(|| equations(&component.on, precision));
        stage("positive real point", system.size(), precision);
        let Some(mut target) = (0..starts).find_map(|_| orthant.point(steps, random)) else {
            return Draw::Spent;
        };
        if let Some(map) = to_component {
            target = map.apply(&target);
        }
        let solver = options.solver.clone().effort(Effort::Quick);
        let mut aim = |bits| {
            let start = match system.span() {
                Span::Two(_) => met.draw_start(random)?,
                _ => component.points.first().unwrap_or(&target),
            };
            let x = vector::primitive(approach(system, start, &target, bits, &solver, random)?);
            let is_wanted = wish.accepts(&vector::primitive(component.on.lift(&x)));
            (is_wanted && !met.set.contains(&x)).then_some(x)
        };
        let rising = std::iter::successors(Some(2), |bits| Some(bits + 1 + bits / 3));
        let mut precisions = rising.take_while(|&bits| bits < precision);
        Draw::or_miss(precisions.find_map(|bits| (0..aims).find_map(|_| aim(bits))))
    }
}

fn equations(component: &Subsystem, precision: u64) -> (Orthant, Option<IntegerMatrix>) {
    let map = component.coordinate_map();
    let forms = component.system.forms().into_iter().filter(|form| !form.is_zero());
    let forms = match &map {
        Some(map) => forms.map(|form| form.restrict(&map.transposed())).collect(),
        None => forms.cloned().collect(),
    };
    let linear = match &component.basis {
        Some(basis) => basis.kernel().tidied(),
        None => IntegerMatrix::zeros(0, component.system.size()),
    };
    (Orthant { forms, linear, precision }, map)
}
