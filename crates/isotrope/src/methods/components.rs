//! The rational solutions, split into components: linear spaces, quadrics, and true pairs.

use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::Model;
use isotrope_pair::singular::{Decomposition, Intersection};
use isotrope_quadric::{Outcome, Solver};
use malachite::Integer;

use super::breakup::Breakup;
use super::from_a_point::is_smooth_at;
use crate::system::{Pair, Span, Subsystem, System, coordinate_map};

/// The length of the entries of a random plane. It is in special position once in about 2³⁰ times.
const PLANE_BITS: u64 = 32;

/// The zeros of none, one or two forms on a subspace.
pub(crate) struct Component {
    pub(crate) on: Subsystem<'static>,
    /// Known points in the subspace's basis. A quadric has one outside its kernel.
    pub(crate) points: Vec<Vec<Integer>>,
}

impl Component {
    fn linear(basis: IntegerMatrix) -> Self {
        let system = System::owning([Symmetric::from_fn(basis.height(), |_, _| 0.into())], None);
        Self { on: Subsystem { system, basis: Some(basis) }, points: Vec::new() }
    }

    /// The number of variables.
    pub(crate) fn size(&self) -> usize {
        self.on.system.size()
    }

    /// A pair in its reduced model, and anything else as it is.
    pub(crate) fn reduced(self, factorizer: &Factorizer) -> Self {
        let in_model = |pair: Pair| {
            let model = Model::reduced(pair.both(), factorizer)?;
            let map = coordinate_map(model.basis())?;
            let points = self.points.iter().map(|x| vector::primitive(map.apply(x))).collect();
            let system = pair.in_model(&model).into_system();
            let on = Subsystem { system, basis: Some(model.basis().clone()) };
            Some(Self { on: on.within(self.on.basis.as_ref()), points })
        };
        self.on.system.as_pair().and_then(in_model).unwrap_or(self)
    }

    /// The cone over this component with the span of the rows as its vertex.
    fn joined(mut self, vertex: &IntegerMatrix) -> Self {
        let size = self.size() + vertex.height();
        let mut basis = self.on.rows();
        vertex.rows().for_each(|row| basis.push_row(row.to_vec()));
        self.points.iter_mut().for_each(|point| point.resize(size, 0.into()));
        let system =
            self.on.system.restrict(&IntegerMatrix::identity(size).columns(0..self.size()));
        Self { on: Subsystem { system, basis: Some(basis) }, points: self.points }
    }
}

/// Components that hold only solutions. They may overlap.
#[derive(Default)]
pub(crate) struct Cover {
    pub(crate) components: Vec<Component>,
    /// Whether a factoring or a search that failed may hide other solutions.
    pub(crate) has_gaps: bool,
}

impl Cover {
    /// Splits the projective solutions of a system, of which `known` are some. In more than
    /// `split_up_to` variables, a pair with a known smooth point is left whole.
    pub(crate) fn new(
        system: &System,
        known: &[Vec<Integer>],
        split_up_to: usize,
        solver: &Solver,
    ) -> Self {
        Splitter { split_up_to, solver }.cover(&system.projective(), known)
    }

    /// The same components, seen from the space in which the rows of `outer` lie.
    pub(crate) fn within(self, outer: Option<&IntegerMatrix>) -> Self {
        let moved = |Component { on, points }| Component { on: on.within(outer), points };
        Self { components: self.components.into_iter().map(moved).collect(), ..self }
    }

    fn whole(system: System<'static>, points: Vec<Vec<Integer>>) -> Self {
        let component = Component { on: Subsystem::whole(system), points };
        Self { components: vec![component], has_gaps: false }
    }

    pub(crate) fn of_points(points: &[Vec<Integer>]) -> Self {
        Self::of_subspaces(points.iter().map(|x| IntegerMatrix::stack(x.len(), [x.clone()])))
    }

    fn of_subspaces(bases: impl IntoIterator<Item = IntegerMatrix>) -> Self {
        let nonzero = bases.into_iter().filter(|basis| basis.height() > 0);
        Self { components: nonzero.map(Component::linear).collect(), has_gaps: false }
    }
}

struct Splitter<'a> {
    split_up_to: usize,
    solver: &'a Solver,
}

impl Splitter<'_> {
    fn cover(&self, system: &System, known: &[Vec<Integer>]) -> Cover {
        match system.span() {
            Span::Zero => Cover::of_subspaces([IntegerMatrix::identity(system.size())]),
            Span::One(form) => self.of_form(form, known),
            Span::Two(pair) => {
                let is_plain = pair.size() > self.split_up_to
                    && known.iter().any(|point| is_smooth_at(&pair, point));
                let parts = if is_plain { None } else { self.of_singular_pair(&pair) };
                parts.unwrap_or_else(|| {
                    let mut cover = Cover::of_subspaces(linear_components(&pair));
                    cover
                        .components
                        .extend(Cover::whole(system.projective(), known.to_vec()).components);
                    cover
                })
            }
        }
    }

    fn of_form(&self, form: &Symmetric, known: &[Vec<Integer>]) -> Cover {
        let smooth = known.iter().find(|point| !vector::is_zero(&form.matrix().apply(point)));
        let quadric = |point: Vec<Integer>| {
            Cover::whole(System::owning([form.clone().into_primitive().0], None), vec![point])
        };
        if let Some(point) = smooth
            && form.size() > self.split_up_to
            // Rank 3 on a plane shows that the form is no product of linear ones.
            && form.restrict(&random_plane(form.size())).matrix().determinant() != 0
        {
            return quadric(point.clone());
        }
        let parts = Decomposition::new(form);
        if let Some(hyperplanes) = parts.hyperplanes() {
            return Cover::of_subspaces(hyperplanes.clone());
        }
        let solve = || self.solver.zero_of(parts.rest()).map(|zero| parts.lift(zero));
        match smooth.cloned().map_or_else(solve, Outcome::Found) {
            Outcome::Found(point) => quadric(point),
            Outcome::Impossible(_) => Cover::of_subspaces([parts.kernel().clone()]),
            _ => Cover { has_gaps: true, ..Cover::of_subspaces([parts.kernel().clone()]) },
        }
    }

    /// `None` unless the pair breaks up.
    fn of_singular_pair(&self, pair: &Pair) -> Option<Cover> {
        Some(match Breakup::of(pair, self.solver)? {
            Breakup::Finite(meeting) => Cover::of_points(meeting.points()),
            Breakup::Cone(cone) => {
                let axes = IntegerMatrix::identity(pair.size()).select_rows(cone.base().to_vec());
                let base = self.on_subspaces(pair, &[axes]);
                let joined = base.components.into_iter().map(|c| c.joined(cone.vertex()));
                let components = joined.chain([Component::linear(cone.vertex().clone())]).collect();
                Cover { components, ..base }
            }
            Breakup::Confined(_, member) => match member.hyperplanes() {
                Some(hyperplanes) => self.on_subspaces(pair, hyperplanes),
                None => self.on_subspaces(pair, std::slice::from_ref(member.kernel())),
            },
        })
    }

    fn on_subspaces(&self, pair: &Pair, bases: &[IntegerMatrix]) -> Cover {
        let mut whole = Cover::default();
        for basis in bases.iter().filter(|basis| basis.height() > 0) {
            let part = self.cover(&pair.restrict(basis), &[]).within(Some(basis));
            whole.has_gaps |= part.has_gaps;
            whole.components.extend(part.components);
        }
        whole
    }
}

/// The subspaces of codimension 2 on which both forms vanish, and along which the pair is smooth
/// somewhere. Chords and tangents from other points never reach them. A random plane meets each in a
/// rational point, and it is the tangent space there.
fn linear_components(pair: &Pair) -> Vec<IntegerMatrix> {
    let plane = random_plane(pair.size());
    let Some(meeting) = Intersection::new(pair.restrict(&plane).both()) else { return Vec::new() };
    let tangent_space = |x: &Vec<Integer>| {
        let point = plane.combine_rows(x);
        let gradients = pair.both().map(|form| form.matrix().apply(&point));
        IntegerMatrix::stack(pair.size(), gradients).kernel().tidied()
    };
    let is_inside = |space: &IntegerMatrix| pair.both().iter().all(|q| q.restrict(space).is_zero());
    meeting.points().iter().map(tangent_space).filter(is_inside).collect()
}

fn random_plane(variables: usize) -> IntegerMatrix {
    let random = &mut Random::new(0);
    IntegerMatrix::from_fn(3, variables, |_, _| random.integer(PLANE_BITS))
}
