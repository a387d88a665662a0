//! A double cover of a quartic, with the norm of a tangent as its function.

use isotrope_matrix::vector::combine;
use malachite::Integer;
use malachite::base::num::basic::traits::One;

use super::contact;
use super::node::{LocalValues, Node};
use super::tools::{Setback, Tools};
use crate::certificate::{self, Torsor};
use crate::covering::Covering;
use crate::field_conic::{FieldConic, Squares};
use crate::function::Function;
use crate::isogeny::{Isogeny, Side};
use crate::linear::{Bits, Coset};
use crate::surd::Surd;

/// How many values of `n₃` are tried for one that is easy to factor.
const SHIFTS: i32 = 64;

/// `squares = twist·(s², st, t²)`, over `y² = g`. It has a point at every place.
#[derive(Clone, Debug)]
pub(super) struct Cover {
    /// The quartic below, and the side of its Jacobian.
    pub(super) covering: Covering,
    side: Side,
    squares: Squares,
    twist: Integer,
    pub(super) conic: FieldConic,
    pub(super) contact: [Surd; 3],
    /// The norm of the tangent is this times the function.
    pub(super) content: Integer,
    pub(super) values: LocalValues,
    /// They know the primes of `n₃` too.
    pub(super) tools: Tools,
}

impl Cover {
    pub(super) fn new(
        node: &Node,
        twist: Bits,
        isogeny: &Isogeny,
        tools: &Tools,
    ) -> Result<Self, Setback> {
        let (squares, tools) = with_factored_corner(&node.squares, tools)?;
        let twist = isogeny.places.number(twist);
        let conic =
            FieldConic::new(&squares, &twist, &isogeny.places).ok_or_else(Setback::default)?;
        let contact = contact::zero(&conic, &tools)?;
        let (form, content) = conic.tangent_norm(&contact).ok_or_else(Setback::default)?;
        let function = Function::Norm { squares: &squares, twist: &twist, form: &form };
        let values = LocalValues::sample(&function, node.covering.quartic(), isogeny)?;
        let covering = node.covering.clone();
        Ok(Self {
            covering,
            side: node.side,
            squares,
            twist,
            conic,
            contact,
            content,
            values,
            tools,
        })
    }

    /// The twists of its own covers that have a point at every place.
    pub(super) fn twists(&self, isogeny: &Isogeny) -> Option<Coset> {
        isogeny.twists(1 - self.side, &self.values.classes)
    }

    pub(super) fn torsor(&self) -> Torsor {
        let function = certificate::Function::Norm {
            squares: Box::new(self.squares.clone()),
            twist: self.twist.clone(),
            contact: Box::new(self.contact.clone().map(|c| [c.rational, c.radical])),
        };
        Torsor {
            quartic: self.covering.quartic().clone(),
            is_isogenous: self.side == 1,
            function,
            local_points: self.values.points.clone(),
        }
    }
}

/// Replaces `t` by `t + ks`, which keeps the covers, until `n₃` is factored.
fn with_factored_corner(
    [u1, u2, u3]: &Squares,
    tools: &Tools,
) -> Result<(Squares, Tools), Setback> {
    let mut setback = Setback::default();
    for k in (0..SHIFTS).map(|i| Integer::from(if i % 2 == 0 { i / 2 } else { -(i + 1) / 2 })) {
        let middle = combine(&Integer::ONE, u2, &k, u1);
        let last: [Integer; 4] = std::array::from_fn(|i| &u3[i] + &k * (&u2[i] + &middle[i]));
        if last[3] == 0 {
            continue;
        }
        let factors = tools.factorizer().factor(last[3].unsigned_abs_ref());
        if factors.is_complete() {
            let middle = std::array::from_fn(|i| middle[i].clone());
            return Ok(([u1.clone(), middle, last], tools.knowing(factors.parts())));
        }
        setback.cofactor.get_or_insert_with(|| factors.cofactor().clone());
    }
    Err(setback)
}
