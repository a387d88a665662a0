//! Checking one torsor, and finding its pairing.
//!
//! Outside the certificate's primes the torsor is smooth and its function does not vanish on it. The
//! function's divisor is twice another, so its valuations there are even, and the symbols are 1.

use isotrope_control::checkpoint;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_pair::curve::BinaryQuartic;
use isotrope_real::fraction;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::Zero;

use super::{Flaw, Function, Torsor, require};
use crate::covering::Covering;
use crate::elliptic::EllipticCurve;
use crate::field_conic::{FieldConic, Squares};
use crate::function;
use crate::isogeny::{Isogeny, Side};
use crate::linear::Bits;
use crate::local::Places;
use crate::surd::Surd;

/// The double cover `x = δ·l²/m²` of `curve`, for a divisor `δ` of `b`.
pub(crate) fn first_cover(curve: &EllipticCurve, delta: Integer) -> BinaryQuartic {
    let last = curve.b().div_exact(&delta);
    BinaryQuartic::new([last, Integer::ZERO, curve.a().clone(), Integer::ZERO, delta])
}

impl Torsor {
    /// The side whose Selmer group the torsor pairs with: the one that is not its Jacobian.
    pub(crate) fn paired_side(&self) -> Side {
        let is_cover = matches!(self.function, Function::Norm { .. });
        Side::from(self.is_isogenous == is_cover)
    }

    /// The pairing, as a linear form.
    pub(super) fn pairing(&self, isogeny: &Isogeny) -> Result<Bits, Flaw> {
        checkpoint();
        let places = &isogeny.places;
        let covering =
            Covering::new(self.quartic.clone(), &isogeny.curves[Side::from(self.is_isogenous)])
                .ok_or(Flaw("a torsor has another Jacobian"))?;
        let is_good = fraction(covering.scale()).iter().all(|n| places.class_of_unit(n).is_some());
        require(is_good, "a torsor is singular at a prime that is not listed")?;
        match &self.function {
            Function::Tangent(plane) => {
                let is_primitive = places.class_of_unit(&vector::content(plane).into()).is_some();
                require(
                    is_primitive && touches(plane, &covering.cone()),
                    "a function is no tangent",
                )?;
                self.pairing_of(&function::Function::Tangent(plane), places)
            }
            Function::Norm { squares, twist, contact } => {
                let is_cover = places.class_of_unit(twist).is_some()
                    && give_cone(squares, &covering.cone(), places);
                require(is_cover, "a cover's equations are not those of its quartic")?;
                let contact = contact.each_ref().map(|[x, y]| Surd::new(x.clone(), y.clone()));
                let (form, _) = FieldConic::new(squares, twist, places)
                    .and_then(|conic| conic.tangent_norm(&contact))
                    .ok_or(Flaw("a point of contact is not on its conic"))?;
                self.pairing_of(&function::Function::Norm { squares, twist, form: &form }, places)
            }
        }
    }

    fn pairing_of(&self, function: &function::Function, places: &Places) -> Result<Bits, Flaw> {
        require(
            self.local_points.len() == places.completions().len(),
            "a torsor lacks a local point",
        )?;
        let classes: Option<Vec<_>> = (places.completions().iter().zip(&self.local_points))
            .map(|(at, point)| function.class_at(&self.quartic, at, point))
            .collect();
        let classes = classes.ok_or(Flaw("a local point is wrong, or not precise enough"))?;
        Ok(places.product_of_symbols(&classes))
    }
}

/// Whether a nonzero linear form is a tangent plane of a cone: the polar of one of its points.
fn touches(plane: &[Integer; 4], cone: &Symmetric) -> bool {
    let column = IntegerMatrix::stack(1, plane.iter().map(|c| [c.clone()]));
    let relations = cone.matrix().beside(&column).kernel();
    relations.rows().any(|x| x[4] != 0 && cone.value(&x[..4]) == 0)
}

/// Whether `u₂² − u₁u₃` is a unit times the cone.
fn give_cone([u1, u2, u3]: &Squares, cone: &Symmetric, places: &Places) -> bool {
    let form = Symmetric::from_fn(4, |i, j| {
        ((&u2[i] * &u2[j]) << 1u32) - &u1[i] * &u3[j] - &u1[j] * &u3[i]
    });
    let (form, content) = form.into_primitive();
    places.class_of_unit(&content).is_some() && form == cone.clone().into_primitive().0
}
