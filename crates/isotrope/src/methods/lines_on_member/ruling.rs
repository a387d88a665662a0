//! Families of lines on a quadric surface, and the quartic that another quadric puts on them.

use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::curve::BinaryQuartic;
use isotrope_pair::singular::Decomposition;
use isotrope_quadric::{Form, Solver};
use malachite::Integer;

/// The lines through `u(s, t)` and `v(s, t)`, two vectors of binary forms whose degrees add up
/// to 2. Row `k` of each is the coefficient of `sᵏ`.
pub(super) struct Ruling([IntegerMatrix; 2]);

impl Ruling {
    /// The rational families of lines on a form in four variables: one on a cone over a soluble
    /// conic, two on a smooth quadric that has a rational line, and otherwise none.
    pub(super) fn all_on(member: &Symmetric, solver: &Solver) -> Vec<Self> {
        let parts = Decomposition::new(member);
        match parts.rest().size() {
            3 => Self::of_cone(&parts, solver).into_iter().collect(),
            4 => Self::of_smooth(member, solver).into_iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// The lines from the vertex to the points of the conic.
    fn of_cone(cone: &Decomposition, solver: &Solver) -> Option<Self> {
        let conic = solver.parametrize(&Form::try_from(cone.rest().clone()).ok()?)?.found()?;
        let rows = conic.coefficients().rows().rev().map(|row| cone.lift(row.to_vec()));
        Some(Self([cone.kernel().clone(), IntegerMatrix::stack(4, rows)]))
    }

    /// On hyperbolic pairs `e₁, f₁` and `e₂, f₂`, the line through `s·e₁ + t·e₂` and `t·f₁ − s·f₂`
    /// is isotropic. Exchanging `e₂` and `f₂` gives the other family.
    fn of_smooth(member: &Symmetric, solver: &Solver) -> Option<[Self; 2]> {
        let parts = solver.witt_decomposition(&Form::try_from(member.clone()).ok()?).ok()?;
        if parts.index() < 2 {
            return None;
        }
        let (basis, _) = parts.hyperbolic().clear_denominators();
        Some([[2, 3], [3, 2]].map(|[e2, f2]| {
            let negated = basis.row(f2).iter().map(|x| -x).collect();
            Self([
                basis.select_rows([e2, 0]),
                IntegerMatrix::stack(4, [basis.row(1).to_vec(), negated]),
            ])
        }))
    }

    /// `r(u, v)² − r(u)·r(v)`, which is a square exactly where `r` has a rational zero on the line.
    pub(super) fn quartic(&self, r: &Symmetric) -> BinaryQuartic {
        let pairing = |x: &IntegerMatrix, y: &IntegerMatrix| -> Vec<(usize, Integer)> {
            let with = |(i, x)| y.rows().enumerate().map(move |(j, y)| (i + j, r.pairing(x, y)));
            x.rows().enumerate().flat_map(with).collect()
        };
        let [u, v] = &self.0;
        let (mixed, mut quartic) = (pairing(u, v), <[Integer; 5]>::default());
        for (i, a) in &mixed {
            mixed.iter().for_each(|(j, b)| quartic[i + j] += a * b);
        }
        let of_v = pairing(v, v);
        for (i, a) in pairing(u, u) {
            of_v.iter().for_each(|(j, b)| quartic[i + j] -= &a * b);
        }
        BinaryQuartic::new(quartic)
    }

    /// The line with parameter `(s : t)`, as two rows.
    pub(super) fn line(&self, [s, t]: &[Integer; 2]) -> IntegerMatrix {
        let monomials = [vec![1.into()], vec![t.clone(), s.clone()], vec![t * t, s * t, s * s]];
        IntegerMatrix::stack(4, self.0.iter().map(|x| x.combine_rows(&monomials[x.height() - 1])))
    }
}
