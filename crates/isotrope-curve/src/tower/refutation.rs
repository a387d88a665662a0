//! Pairings that show a quartic to have no point, without the rank of its Jacobian.

use isotrope_pair::curve::BinaryQuartic;

use super::Tower;
use super::cover::Cover;
use super::node::Node;
use super::tools::{Setback, Tools};
use crate::certificate::Argument;
use crate::linear::{Bits, Coset, dot};

fn class_against(pairing: Bits, group: &Coset) -> Option<Bits> {
    group.basis.iter().copied().find(|&class| dot(pairing, class))
}

impl Tower {
    /// A proof that no double cover of `y² = g` has a point at every place, if that is so. The quartic
    /// is minimal, and has a point at every place.
    pub(crate) fn refute(
        &self,
        g: &BinaryQuartic,
        tools: &Tools,
    ) -> Result<Option<Argument>, Setback> {
        if self.known.fills(1, &self.selmer[1]) {
            return Ok(None);
        }
        let node = Node::new(g.clone(), 0, &self.isogeny, tools)?;
        let Some(class) = class_against(node.values.pairing, &self.selmer[1]) else {
            return Ok(None);
        };
        Ok(Some(Argument::Pairing {
            curve: Box::new(node.torsor()),
            class: self.isogeny.places.number(class),
        }))
    }

    /// A proof that none of those covers is live, if that is so. It is the same for every isogeny.
    pub(crate) fn refute_covers(
        &mut self,
        g: &BinaryQuartic,
        tools: &Tools,
    ) -> Result<Option<Argument>, Setback> {
        self.pair_side(0, tools)?;
        let mut radical = self.selmer[0].clone();
        for &(_, row) in self.pairings[0].iter().flatten() {
            radical.cut(row);
        }
        let node = Node::new(g.clone(), 0, &self.isogeny, tools)?;
        let Some(twists) = node.twists(&self.isogeny) else { return Ok(None) };
        let cover = Cover::new(&node, twists.origin, &self.isogeny, tools)?;
        let Some(class) = class_against(cover.values.pairing, &radical) else { return Ok(None) };
        Ok(Some(Argument::CoverPairing {
            cover: Box::new(cover.torsor()),
            class: self.isogeny.places.number(class),
            class_curve: Box::new(self.first_node(0, class, tools)?.torsor()),
        }))
    }
}
