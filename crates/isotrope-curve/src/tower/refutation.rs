//! The covers of a given quartic. Their pairings may show that it has no point, without the rank of its
//! Jacobian. The quartic is minimal, has a point at every place, and has side 0 as its Jacobian.

use isotrope_pair::curve::BinaryQuartic;

use super::Tower;
use super::branch::LiveQuartic;
use super::node::Node;
use super::tools::{Setback, Tools};
use crate::certificate::Argument;
use crate::linear::{Bits, Coset, dot};

fn class_against(pairing: Bits, group: &Coset) -> Option<Bits> {
    group.basis.iter().copied().find(|&class| dot(pairing, class))
}

impl Tower {
    /// A proof that no double cover of `y² = g` has a point at every place, if that is so.
    pub(crate) fn refute(&mut self, g: &BinaryQuartic, tools: &Tools) -> Option<Argument> {
        if self.known.fills(1, &self.selmer[1]) {
            return None;
        }
        let node = Node::new(g.clone(), 0, &self.isogeny, tools)
            .map_err(|setback| self.note(setback))
            .ok()?;
        let class = class_against(node.values.pairing, &self.selmer[1])?;
        Some(Argument::Pairing {
            curve: Box::new(node.torsor()),
            class: self.isogeny.places.number(class),
        })
    }

    /// A proof that none of those covers is live, if that is so under this isogeny, and then under all.
    /// Otherwise the search will take in the quartic's 4-coverings.
    pub(crate) fn refute_covers(&mut self, g: &BinaryQuartic, tools: &Tools) -> Option<Argument> {
        let mut quartic = LiveQuartic::new(g.clone(), 0);
        match self.cover_pairing(&mut quartic, tools) {
            Ok(None) => self.given = Some(quartic),
            Ok(argument) => return argument,
            Err(setback) => self.note(setback),
        }
        None
    }

    fn cover_pairing(
        &mut self,
        quartic: &mut LiveQuartic,
        tools: &Tools,
    ) -> Result<Option<Argument>, Setback> {
        self.pair_side(0, tools)?;
        let mut radical = self.selmer[0].clone();
        for &(_, row) in self.pairings[0].iter().flatten() {
            radical.cut(row);
        }
        let Some((_, _, cover)) = quartic.covers(&self.isogeny, tools)? else { return Ok(None) };
        let Some(class) = class_against(cover.values.pairing, &radical) else { return Ok(None) };
        let node = self.first_node(0, class, tools)?;
        // After a setback, the pairings may leave more than the radical.
        if class_against(node.values.pairing, &self.selmer[0]).is_some() {
            return Ok(None);
        }
        Ok(Some(Argument::CoverPairing {
            cover: Box::new(cover.torsor()),
            class: self.isogeny.places.number(class),
            class_curve: Box::new(node.torsor()),
        }))
    }
}
