//! A double cover of a double cover of a quartic: two quadrics, on which points are half as long.
//!
//! The chords from the conic's known point `z` end at `Φ(u)·z − 2Φ(z, u)·u`, for `u` in a plane over `K`.
//! Multiplied by a `γ` whose norm is in the class of the twist, they must have rational `l` and `m`.

use std::ops::ControlFlow;

use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::Model;
use isotrope_search::PointSearch;
use malachite::Integer;
use malachite::base::num::basic::traits::One;

use super::cover::Cover;
use super::tools::{Setback, Tools};
use crate::covering::Covering;
use crate::elliptic::{EllipticCurve, Point};
use crate::surd::Surd;

#[derive(Clone, Debug)]
pub(super) struct FourCovering {
    /// A minimal and reduced model.
    forms: [Symmetric; 2],
    /// `l` and `m`, in the model's coordinates.
    parameter: [Symmetric; 2],
    covering: Covering,
    /// The height up to which it has been searched.
    searched: u64,
}

impl FourCovering {
    pub(super) fn new(cover: &Cover, twist: Integer) -> Result<Self, Setback> {
        let d = &cover.conic.d;
        let tools = cover.tools.knowing([cover.content.unsigned_abs_ref()]);
        let gamma = with_norm(twist * &cover.content, d, &tools)?;
        let z = &cover.contact;
        let plane = plane_missing(z, d).ok_or_else(Setback::default)?;
        let polars = plane.each_ref().map(|u| cover.conic.polar(u));
        let tangent = polars.each_ref().map(|polar| Surd::dot(polar, z, d));
        let coordinate = |k: usize, i: usize, j: usize| {
            let chord = Surd::dot(&polars[i], &plane[j], d).times(&z[k], d)
                - tangent[i].times(&plane[j][k], d)
                - tangent[j].times(&plane[i][k], d);
            chord.times(&gamma, d)
        };
        let [first, second] =
            [0, 1].map(|k| Symmetric::from_fn(4, |i, j| coordinate(k, i, j).radical));
        let model =
            Model::reduced([&first, &second], tools.factorizer()).ok_or_else(Setback::default)?;
        let parameter = [0, 1].map(|k| {
            Symmetric::from_fn(4, |i, j| coordinate(k, i, j).rational).restrict(model.basis())
        });
        let forms = model.forms().map(Symmetric::clone);
        Ok(Self { forms, parameter, covering: cover.covering.clone(), searched: 0 })
    }

    /// Searches those that have not reached `height`, and maps a point to the quartics' Jacobian `curve`.
    pub(super) fn search_all(
        all: &mut [Self],
        curve: &EllipticCurve,
        height: u64,
    ) -> Option<Point> {
        let mut pending = all.iter_mut().filter(|covering| covering.searched < height);
        pending.find_map(|covering| covering.search(curve, height))
    }

    fn search(&mut self, curve: &EllipticCurve, height: u64) -> Option<Point> {
        let found = PointSearch::new(&self.forms.each_ref()).up_to(height, |x| {
            let parameter =
                vector::primitive(self.parameter.iter().map(|form| form.value(x)).collect());
            let image = self.covering.image(curve, [&parameter[0], &parameter[1]]);
            image.map_or(ControlFlow::Continue(()), ControlFlow::Break)
        });
        self.searched = height;
        found.break_value()
    }
}

/// An element whose norm is `n` times a nonzero square.
fn with_norm(n: Integer, d: &Integer, tools: &Tools) -> Result<Surd, Setback> {
    if *d == 1 {
        return Ok(Surd::new(&n + Integer::ONE, n - Integer::ONE));
    }
    let zero = tools.zero(&Symmetric::diagonal([Integer::ONE, -d, -n]))?;
    Ok(Surd::new(zero[0].clone(), zero[1].clone()))
}

/// A basis over ℚ of a plane over `K` that makes all of `K³` with `z`.
fn plane_missing(z: &[Surd; 3], d: &Integer) -> Option<[[Surd; 3]; 4]> {
    // If K is no field, the linear form that is a unit at z may have to be a sum of coordinates.
    let forms = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1]];
    let is_unit_at_z =
        |form: &[i32; 3]| Surd::dot(&form.map(|c| Integer::from(c).into()), z, d).norm(d) != 0;
    let form = forms.into_iter().find(is_unit_at_z)?;
    let pivot = form.iter().position(|&c| c == 1)?;
    let [first, second] = [(pivot + 1) % 3, (pivot + 2) % 3].map(|axis| {
        let entry = |i: usize| if i == pivot { -form[axis] } else { i32::from(i == axis) };
        [0, 1, 2].map(|i| Surd::from(Integer::from(entry(i))))
    });
    let turned = |u: &[Surd; 3]| u.each_ref().map(|c| c.times_root(d));
    Some([turned(&first), turned(&second), first, second])
}
