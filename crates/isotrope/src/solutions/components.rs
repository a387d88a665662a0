//! The rational solutions, split into components: linear spaces, quadrics, and true pairs.

use isotrope_arith::Effort;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Outcome, Solver};
use malachite::Integer;

use crate::methods::from_a_point::is_smooth_at;
use crate::methods::singular_members::rational_roots;
use crate::strategy::budgets;
use crate::system::{Split, System, finite_intersection, small_members, tidy_basis};

/// The zeros of none, one or two forms on a subspace.
pub(crate) struct Component {
    /// The subspace; `None` stands for the axes.
    pub(crate) basis: Option<IntegerMatrix>,
    /// The forms in that basis. A linear space has one form, which is zero.
    pub(crate) system: System<'static>,
    /// Known points in that basis. A quadric has one outside its kernel.
    pub(crate) points: Vec<Vec<Integer>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Linear,
    Quadric,
    Pair,
}

impl Component {
    fn linear(basis: IntegerMatrix) -> Self {
        let zero = Symmetric::from_fn(basis.height(), |_, _| 0.into());
        Self { basis: Some(basis), system: System::owning([zero], None), points: Vec::new() }
    }

    pub(crate) fn shape(&self) -> Shape {
        match self.system.forms()[..] {
            [form] if form.is_zero() => Shape::Linear,
            [_] => Shape::Quadric,
            _ => Shape::Pair,
        }
    }

    pub(crate) fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.basis.as_ref().map_or_else(|| x.to_vec(), |basis| basis.combine_rows(x))
    }

    /// The same component, seen from the space in which `outer` lies.
    pub(crate) fn embedded(self, outer: Option<&IntegerMatrix>) -> Self {
        let basis = match (self.basis, outer) {
            (Some(inner), Some(outer)) => Some(&inner * outer),
            (inner, outer) => inner.or(outer.cloned()),
        };
        Self { basis, ..self }
    }

    /// The cone over this component with the span of the rows as its vertex.
    fn joined(self, vertex: &IntegerMatrix) -> Self {
        let (old, size) = (self.system.size(), self.system.size() + vertex.height());
        let padded = |form: &Symmetric| {
            Symmetric::from_fn(
                size,
                |i, j| if i.max(j) < old { form[(i, j)].clone() } else { 0.into() },
            )
        };
        let mut basis = self.basis.unwrap_or_else(|| IntegerMatrix::identity(old));
        vertex.rows().for_each(|row| basis.push_row(row.to_vec()));
        let mut points = self.points;
        points.iter_mut().for_each(|point| point.resize(size, 0.into()));
        let system = System::owning(self.system.forms().into_iter().map(padded), None);
        Self { basis: Some(basis), system, points }
    }
}

/// Components that hold only solutions.
#[derive(Default)]
pub(crate) struct Cover {
    pub(crate) components: Vec<Component>,
    /// Whether a factoring that failed may hide other solutions.
    pub(crate) has_gaps: bool,
}

impl Cover {
    /// Splits the projective solutions of a system, of which `known` are some.
    pub(crate) fn new(system: &System, known: &[Vec<Integer>], solver: &Solver) -> Self {
        let system = system.projective();
        if system.is_single() {
            let form = system.forms().into_iter().find(|form| !form.is_zero()).cloned();
            return match form {
                Some(form) => Self::of_form(form, known, solver),
                None => Self::of_subspaces([IntegerMatrix::identity(system.size())]),
            };
        }
        let is_plain = system.size() > budgets::SPLIT_UP_TO
            && known.iter().any(|point| is_smooth_at(&system, point));
        let split = if is_plain { None } else { Self::of_singular_pair(&system, solver) };
        split.unwrap_or_else(|| Self::of(Component { basis: None, system, points: known.to_vec() }))
    }

    fn of(component: Component) -> Self {
        Self { components: vec![component], has_gaps: false }
    }

    fn of_subspaces(bases: impl IntoIterator<Item = IntegerMatrix>) -> Self {
        let nonzero = bases.into_iter().filter(|basis| basis.height() > 0);
        Self { components: nonzero.map(Component::linear).collect(), has_gaps: false }
    }

    fn of_form(form: Symmetric, known: &[Vec<Integer>], solver: &Solver) -> Self {
        let smooth = known.iter().find(|point| !vector::is_zero(&form.matrix().apply(point)));
        let quadric = |point: Vec<Integer>| {
            let system = System::owning([form.clone().into_primitive().0], None);
            Self::of(Component { basis: None, system, points: vec![point] })
        };
        if let Some(point) = smooth.filter(|_| form.size() > budgets::SPLIT_UP_TO) {
            return quadric(point.clone());
        }
        let split = Split::new(&form);
        if let Some(hyperplanes) = split.hyperplanes(&form) {
            return Self::of_subspaces(hyperplanes);
        }
        let solve = || solver.zero_of(&split.rest).map(|zero| split.lift(zero));
        match smooth.cloned().map_or_else(solve, Outcome::Found) {
            Outcome::Found(point) => quadric(point),
            Outcome::Impossible(_) => Self::of_subspaces([split.kernel]),
            _ => Self { has_gaps: true, ..Self::of_subspaces([split.kernel]) },
        }
    }

    /// `None` unless the pair is finite, a cone, or confined to subspaces by a singular member.
    fn of_singular_pair(system: &System, solver: &Solver) -> Option<Self> {
        let n = system.size();
        if let Some(points) = finite_intersection::all_solutions(system) {
            return Some(Self::of_subspaces(
                points.into_iter().map(|x| IntegerMatrix::stack(n, [x])),
            ));
        }
        let pencil = system.pencil();
        let members = if pencil.determinant().coefficients_asc().is_empty() {
            let stacked = system.stacked();
            let vertex = tidy_basis(stacked.kernel());
            if vertex.height() > 0 {
                let axes = IntegerMatrix::identity(n).select_rows(stacked.independent_columns());
                let mut cone = Self::on_subspaces(system, [axes], solver);
                cone.components = cone.components.into_iter().map(|c| c.joined(&vertex)).collect();
                cone.components.push(Component::linear(vertex));
                return Some(cone);
            }
            small_members(n + 1).collect()
        } else {
            rational_roots(&pencil, n)
        };
        let quick = solver.clone().effort(Effort::Quick);
        members.iter().find_map(|weights| {
            let member = system.member(weights);
            let split = Split::new(&member);
            if let Some(hyperplanes) = split.hyperplanes(&member) {
                return Some(Self::on_subspaces(system, hyperplanes, solver));
            }
            let is_anisotropic = match split.rest.size() {
                ..=4 => matches!(quick.zero_of(&split.rest), Outcome::Impossible(_)),
                _ => split.rest.signature().is_definite(),
            };
            is_anisotropic.then(|| Self::on_subspaces(system, [split.kernel], solver))
        })
    }

    fn on_subspaces(
        system: &System,
        bases: impl IntoIterator<Item = IntegerMatrix>,
        solver: &Solver,
    ) -> Self {
        let mut whole = Self::default();
        for basis in bases.into_iter().filter(|basis| basis.height() > 0) {
            let part = Self::new(&system.restrict(&basis), &[], solver);
            whole.has_gaps |= part.has_gaps;
            whole.components.extend(part.components.into_iter().map(|c| c.embedded(Some(&basis))));
        }
        whole
    }
}
