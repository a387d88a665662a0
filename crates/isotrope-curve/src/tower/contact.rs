//! A point on a conic `Φ` over a quadratic field `K`, by quadratic forms over ℚ.
//!
//! Scaled to a square determinant, the radical part of `Φ` is a split form on `ℚ⁶ = K³`. A `K`-line
//! inside one of its isotropic 3-spaces is a zero of `Φ`. One family of those spaces is a ℙ³, in which
//! the ones that hold a `K`-line form a quadric.

use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::Form;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::One;

use super::tools::{Setback, Tools};
use crate::field_conic::FieldConic;
use crate::surd::Surd;

/// A short zero of a conic that has one at every place.
pub(super) fn zero(conic: &FieldConic, tools: &Tools) -> Result<[Surd; 3], Setback> {
    if conic.d == 1 {
        return zero_of_two_conics(conic, tools);
    }
    let form = radical_part(conic);
    let rational = Form::try_from(form.clone()).map_err(|_| Setback::default())?;
    let parts = tools.persist(|solver| solver.witt_decomposition(&rational))?;
    if parts.index() < 3 {
        return Err(Setback::default());
    }
    let family = Family(parts.hyperbolic().clear_denominators().0);
    let space = family.space(&family.holding_a_line(&conic.d, tools)?);
    // The space is its own orthogonal complement, and multiplication by r is symmetric.
    let turned = space.rows().map(|x| to_integers(&to_surds(x).map(|c| c.times_root(&conic.d))));
    let both = space.rows().map(<[_]>::to_vec).chain(turned);
    let line = IntegerMatrix::stack(6, both.map(|x| form.matrix().apply(&x))).kernel();
    if line.height() == 0 {
        return Err(Setback::default());
    }
    Ok(to_surds(line.saturation().lll().basis().row(0)))
}

/// If `r² = 1`, then `K = ℚ × ℚ`.
fn zero_of_two_conics(conic: &FieldConic, tools: &Tools) -> Result<[Surd; 3], Setback> {
    let zero_at =
        |r: i32| tools.zero(&Symmetric::from_fn(3, |i, j| conic.gram[i][j].at(&r.into())));
    let [plus, minus] = [zero_at(1)?, zero_at(-1)?];
    Ok([0, 1, 2].map(|i| Surd::new(&plus[i] + &minus[i], &plus[i] - &minus[i])))
}

fn to_surds(x: &[Integer]) -> [Surd; 3] {
    [0, 1, 2].map(|i| Surd::new(x[i].clone(), x[i + 3].clone()))
}

fn to_integers(x: &[Surd; 3]) -> Vec<Integer> {
    x.iter().map(|c| &c.rational).chain(x.iter().map(|c| &c.radical)).cloned().collect()
}

fn determinant([x, y, z]: &[[Surd; 3]; 3], d: &Integer) -> Surd {
    let cross = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| y[i].times(&z[j], d) - y[j].times(&z[i], d));
    Surd::dot(x, &cross, d)
}

/// The coefficient of `r` in `det(Φ)·Φ`, up to a rational factor.
fn radical_part(conic: &FieldConic) -> Symmetric {
    let d = &conic.d;
    let Surd { rational, radical } = determinant(&conic.gram, d);
    let content = Integer::from(vector::content([&rational, &radical]));
    let factor = Surd::new(rational.div_exact(&content), radical.div_exact(&content));
    let entry = |i: usize, j: usize| {
        let scaled = conic.gram[i % 3][j % 3].times(&factor, d);
        (0..i / 3 + j / 3).fold(scaled, |x, _| x.times_root(d)).radical
    };
    Symmetric::from_fn(6, entry).into_primitive().0
}

/// The isotropic 3-spaces of one kind, given by the hyperbolic pairs `e₁, f₁, e₂, f₂, e₃, f₃`.
struct Family(IntegerMatrix);

impl Family {
    /// Four vectors that span the space with parameter `(α₀, α)`: the `α₀·eᵢ + (α × f)ᵢ`, and `α·e`.
    fn space(&self, alpha: &[Integer]) -> IntegerMatrix {
        let e = |i: usize| self.0.row(2 * i);
        let f = |i: usize| self.0.row(2 * i + 1);
        let vector = |i: usize| {
            let [j, k] = [(i + 1) % 3, (i + 2) % 3];
            let cross = combine(&alpha[1 + j], f(k), &-&alpha[1 + k], f(j));
            combine(&alpha[0], e(i), &Integer::ONE, &cross)
        };
        let last = self.0.select_rows([0, 2, 4]).combine_rows(&alpha[1..]);
        IntegerMatrix::stack(6, (0..3).map(vector).chain([last]))
    }

    /// The parameter of a space whose vectors are dependent over `K`.
    fn holding_a_line(&self, d: &Integer, tools: &Tools) -> Result<Vec<Integer>, Setback> {
        // This is a constant times a rational quadratic form. It is evaluated only where α₀ ≠ 0.
        let value = |alpha: &[Integer]| {
            let space = self.space(alpha);
            let whole = determinant(&[0, 1, 2].map(|i| to_surds(space.row(i))), d);
            [whole.rational, whole.radical].map(|part| part.div_exact(&alpha[0]))
        };
        let frame = IntegerMatrix::from([[1, 0, 0, 0], [1, 1, 0, 0], [1, 0, 1, 0], [1, 0, 0, 1]]);
        let diagonal: Vec<_> = frame.rows().map(value).collect();
        let polarized = |part: usize| {
            Symmetric::from_fn(4, |i, j| {
                let sum = combine(&Integer::ONE, frame.row(i), &Integer::ONE, frame.row(j));
                &value(&sum)[part] - &diagonal[i][part] - &diagonal[j][part]
            })
        };
        let form =
            (0..2).map(polarized).find(|form| !form.is_zero()).ok_or_else(Setback::default)?;
        Ok(frame.combine_rows(&tools.zero(&form)?))
    }
}
