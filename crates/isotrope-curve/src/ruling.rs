//! Families of lines on a quadric surface, and the quartic that another quadric puts on them.

use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::curve::BinaryQuartic;
use isotrope_pair::singular::{Decomposition, zeros_on_line};
use isotrope_poly::binary_form::{product, substitute};
use isotrope_quadric::{Form, Solver, chord};
use malachite::Integer;

use crate::conic::parametrize;

/// A rational family of lines that covers a quadric surface.
///
/// The line with parameter `(s : t)` joins `u(s, t)` and `v(s, t)`, two vectors of binary forms whose
/// degrees add up to 2. On a cone, `u` is the vertex. Every other rational point of the surface is on
/// one line, whose parameter is rational. So a curve on which a second quadric cuts the surface is
/// `y² = ` [`quartic`](Self::quartic).
///
/// ```
/// use isotrope_curve::{Ruling, Solver, Symmetric};
///
/// let cone = Symmetric::diagonal([1, 1, -2, 0]);
/// let rulings = Ruling::all_on(&cone, &Solver::new());
/// assert!(cone.restrict(&rulings[0].line(&[5.into(), 3.into()])).is_zero());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ruling([IntegerMatrix; 2]);

impl Ruling {
    /// The family with these `u` and `v`, where row `k` of each is the coefficient of `sᵏ`. `None`
    /// unless they have one and three rows, or two and two, which together are a basis of ℚ⁴.
    pub fn new(u: IntegerMatrix, v: IntegerMatrix) -> Option<Self> {
        if !matches!([u.height(), v.height()], [1, 3] | [2, 2]) || [u.width(), v.width()] != [4, 4]
        {
            return None;
        }
        let rows = IntegerMatrix::stack(4, u.rows().chain(v.rows()).map(<[_]>::to_vec));
        if rows.determinant() == 0 { None } else { Some(Self([u, v])) }
    }

    /// `u` and `v`, as [`new`](Self::new) takes them.
    pub fn coefficients(&self) -> &[IntegerMatrix; 2] {
        &self.0
    }

    /// The rational families of lines on a form in four variables: one on a cone over a soluble
    /// conic, two on a smooth quadric that has a rational line, and otherwise none. There are also
    /// none if `solver` cannot factor a number that it needs.
    pub fn all_on(member: &Symmetric, solver: &Solver) -> Vec<Self> {
        if member.size() != 4 {
            return Vec::new();
        }
        let parts = Decomposition::new(member);
        match parts.rest().size() {
            3 => Self::of_cone(&parts, solver).into_iter().collect(),
            4 => Self::of_smooth(member, solver).into_iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    fn of_cone(cone: &Decomposition, solver: &Solver) -> Option<Self> {
        let conic = solver.parametrize(&Form::try_from(cone.rest().clone()).ok()?)?.found()?;
        let rows = conic.coefficients().rows().rev().map(|row| cone.lift(row.to_vec()));
        Some(Self([cone.kernel().clone(), IntegerMatrix::stack(4, rows)]))
    }

    fn of_smooth(member: &Symmetric, solver: &Solver) -> Option<[Self; 2]> {
        let parts = solver.witt_decomposition(&Form::try_from(member.clone()).ok()?).ok()?;
        if parts.index() < 2 {
            return None;
        }
        let (basis, _) = parts.hyperbolic().clear_denominators();
        // Exchanging e₂ and f₂ gives the other family.
        Some([[0, 1, 2, 3], [0, 1, 3, 2]].map(|order| Self::of_planes(order.map(|i| basis.row(i)))))
    }

    /// On hyperbolic pairs `e₁, f₁` and `e₂, f₂`, the line through `s·e₁ + t·e₂` and `t·f₁ − s·f₂`
    /// is isotropic.
    fn of_planes([e1, f1, e2, f2]: [&[Integer]; 4]) -> Self {
        Self([
            IntegerMatrix::stack(4, [e2.to_vec(), e1.to_vec()]),
            IntegerMatrix::stack(4, [f1.to_vec(), f2.iter().map(|x| -x).collect()]),
        ])
    }

    /// One family on a form of rank 3, or of square determinant, from a smooth point of it.
    pub(crate) fn through(member: &Symmetric, zero: &[Integer]) -> Option<Self> {
        let kernel = member.matrix().kernel();
        match kernel.height() {
            0 => Self::through_on_smooth(member, zero),
            1 => Some(Self::through_on_cone(member, kernel, zero)),
            _ => None,
        }
    }

    fn through_on_cone(cone: &Symmetric, kernel: IntegerMatrix, zero: &[Integer]) -> Self {
        let vertex = kernel.row(0);
        let pivot = vector::least_nonzero(vertex);
        let others: Vec<usize> = (0..4).filter(|&i| i != pivot).collect();
        let mut projected = combine(&vertex[pivot], zero, &-&zero[pivot], vertex);
        projected.remove(pivot);
        let conic = parametrize(&cone.select(&others), &projected);
        Self([kernel, &conic * &IntegerMatrix::identity(4).select_rows(others)])
    }

    fn through_on_smooth(member: &Symmetric, e1: &[Integer]) -> Option<Self> {
        // The tangent plane at e₁ cuts the quadric in two lines.
        let conditions = [member.matrix().apply(e1), vector::unit(4, vector::least_nonzero(e1))];
        let across = IntegerMatrix::stack(4, conditions).kernel();
        let e2 = vector::primitive(zeros_on_line(&[member], &across).pop()?);
        // An isotropic f that pairs with e and not with the vectors in `others`.
        let partner = |e: &[Integer], others: &[&[Integer]]| {
            let free =
                IntegerMatrix::stack(4, others.iter().map(|x| member.matrix().apply(x))).kernel();
            let x = free.rows().find(|x| member.pairing(e, x) != 0)?;
            Some(chord(member, e, x))
        };
        let f1 = partner(e1, &[&e2])?;
        let f2 = partner(&e2, &[e1, &f1])?;
        let scaled = |f: &[Integer], k: Integer| f.iter().map(|x| x * &k).collect::<Vec<_>>();
        let balanced =
            [scaled(&f1, member.pairing(&e2, &f2)), scaled(&f2, member.pairing(e1, &f1))];
        Some(Self::of_planes([e1, &balanced[0], &e2, &balanced[1]]))
    }

    /// `r(u, v)² − r(u)·r(v)`, which is a square exactly where `r` has a rational zero on the line.
    ///
    /// # Panics
    /// Unless `r` has four variables.
    pub fn quartic(&self, r: &Symmetric) -> BinaryQuartic {
        discriminant(&self.restrict(r))
    }

    /// The quartic of a pair, up to a square, if one of its members holds the lines.
    pub(crate) fn quartic_of_pair(&self, forms: [&Symmetric; 2]) -> Option<BinaryQuartic> {
        let restricted = forms.map(|form| self.restrict(form));
        let [first, second] = restricted.each_ref().map(|parts| vector::primitive(parts.concat()));
        if vector::is_zero(&first) {
            Some(discriminant(&restricted[1]))
        } else if vector::is_zero(&second) || first == second {
            Some(discriminant(&restricted[0]))
        } else {
            None
        }
    }

    /// The binary forms `r(u)`, `r(u, v)` and `r(v)`.
    fn restrict(&self, r: &Symmetric) -> [Vec<Integer>; 3] {
        let [u, v] = &self.0;
        [(u, u), (u, v), (v, v)].map(|(x, y)| {
            let mut form = vec![Integer::default(); x.height() + y.height() - 1];
            for (i, row) in x.rows().enumerate() {
                let image = r.matrix().apply(row);
                y.rows()
                    .enumerate()
                    .for_each(|(j, other)| form[i + j] += vector::dot(&image, other));
            }
            form
        })
    }

    /// The line with parameter `(s : t)`, as two rows.
    pub fn line(&self, [s, t]: &[Integer; 2]) -> IntegerMatrix {
        let monomials = [vec![1.into()], vec![t.clone(), s.clone()], vec![t * t, s * t, s * s]];
        IntegerMatrix::stack(4, self.0.iter().map(|x| x.combine_rows(&monomials[x.height() - 1])))
    }

    /// The primitive rational points of a smooth pair on one line.
    pub(crate) fn points(
        &self,
        forms: [&Symmetric; 2],
        parameter: &[Integer; 2],
    ) -> Vec<Vec<Integer>> {
        let zeros = zeros_on_line(&forms, &self.line(parameter));
        let mut points: Vec<_> = zeros.into_iter().map(vector::primitive).collect();
        points.dedup();
        points
    }

    /// The parameter of the line through a point of the surface other than its vertex.
    pub(crate) fn parameter(&self, point: &[Integer]) -> [Integer; 2] {
        let [u, v] = &self.0;
        let rows = u.rows().chain(v.rows()).chain([point]).map(<[_]>::to_vec);
        let relation = IntegerMatrix::stack(4, rows).transposed().kernel();
        // The point's coordinates on the rows of u, and of v, are multiples of the monomials.
        let (on_u, on_v) = relation.row(0)[..4].split_at(u.height());
        let mut ratios = on_u.windows(2).chain(on_v.windows(2));
        let ratio = ratios.find(|x| !vector::is_zero(x)).expect("the point is not the vertex");
        [ratio[1].clone(), ratio[0].clone()]
    }

    /// The same lines with the parameter `(s, t)·parameters`, and each point `x` moved to `x·basis`.
    pub(crate) fn moved(&self, parameters: &IntegerMatrix, basis: &IntegerMatrix) -> Self {
        Self(self.0.each_ref().map(|x| {
            let columns = (x * basis).transposed();
            let moved =
                columns.rows().map(|form| substitute(form, [parameters.row(0), parameters.row(1)]));
            IntegerMatrix::stack(x.height(), moved).transposed()
        }))
    }
}

fn discriminant([of_u, mixed, of_v]: &[Vec<Integer>; 3]) -> BinaryQuartic {
    let [square, other] = [product(mixed, mixed), product(of_u, of_v)];
    BinaryQuartic::new(std::array::from_fn(|k| &square[k] - &other[k]))
}
