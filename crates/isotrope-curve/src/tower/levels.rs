//! Building the covers above one class, level by level.

use isotrope_control::checkpoint;
use isotrope_pair::curve::BinaryQuartic;
use malachite_q::Rational;

use super::Tower;
use super::branch::{Branch, LiveQuartic};
use super::cover::Cover;
use super::four_covering::FourCovering;
use super::node::Node;
use super::sieve::{SIEVE_HEIGHT, TRIAL_HEIGHT, sieve};
use super::tools::{Setback, Stop, Tools};
use crate::certificate::first_cover;
use crate::covering::Covering;
use crate::isogeny::Side;
use crate::linear::{Bits, Coset, dot};

/// Of the live covers of one curve, no more than these are taken.
const MOST_TWISTS: usize = 16;

impl Tower {
    fn first_quartic(&self, side: Side, class: Bits) -> BinaryQuartic {
        first_cover(&self.isogeny.curves[side], self.isogeny.places.number(class))
    }

    pub(super) fn first_node(
        &mut self,
        side: Side,
        class: Bits,
        tools: &Tools,
    ) -> Result<Node, Setback> {
        if let Some(node) = self.first_nodes.get(&(side, class)) {
            return Ok(node.clone());
        }
        let node = Node::new(self.first_quartic(side, class), 1 - side, &self.isogeny, tools)?;
        self.first_nodes.insert((side, class), node.clone());
        Ok(node)
    }

    /// Finds the pairings of level 1 on one side, and cuts its bound by them.
    pub(super) fn pair_side(&mut self, side: Side, tools: &Tools) -> Result<(), Setback> {
        if self.pairings[side].is_some() {
            return Ok(());
        }
        let basis = self.selmer[side].basis_modulo(&self.known.classes[side]);
        // The pairing is alternating. If a conic fails, it is not tried again.
        self.pairings[side] =
            Some(if let [only] = basis[..] { vec![(only, 0)] } else { Vec::new() });
        if basis.len() == 1 {
            return Ok(());
        }
        for class in basis {
            checkpoint();
            let node = self.first_node(side, class, tools)?;
            self.cut(side, node.values.pairing, || node.torsor());
            self.pairings[side].get_or_insert_default().push((class, node.values.pairing));
        }
        Ok(())
    }

    /// The twists of the live covers of a curve of this side, given the pairing of the cover at the
    /// origin of `twists`. Changing the twist by a class adds the pairing of that class.
    fn live_twists(&self, side: Side, twists: Coset, pairing: Bits) -> Vec<Bits> {
        let origin = twists.origin;
        let mut rows = self.pairings[side].iter().flatten();
        let live = rows.try_fold(twists, |live, &(class, row)| {
            live.solve(row, dot(row, origin) != dot(pairing, class))
        });
        live.iter()
            .flat_map(|live| live.modulo(&self.known.classes[side]))
            .take(MOST_TWISTS)
            .collect()
    }

    pub(super) fn first_level(&self, side: Side, class: Bits) -> Result<Branch, Stop> {
        let g = self.first_quartic(side, class);
        let Some([l, m]) = sieve(&g, TRIAL_HEIGHT) else { return Ok(Branch::Tried) };
        // The class is not that of a point at l = 0 or m = 0.
        let x = Rational::from_integers(&g.coefficients()[4] * &l * &l, &m * &m);
        Err(Stop::Found(self.isogeny.curves[side].point_at(&x).expect("a cover maps to its curve")))
    }

    /// A cover of level 2 on which the sieve finds nothing.
    fn sieved_cover(
        &self,
        first: &Node,
        twist: Bits,
        tools: &Tools,
    ) -> Result<BinaryQuartic, Stop> {
        let g = first.even_cover(twist, &self.isogeny, tools)?;
        let Some([l, m]) = sieve(&g, SIEVE_HEIGHT) else { return Ok(g) };
        let curve = &self.isogeny.curves[1 - first.side];
        let image = Covering::new(g, curve).and_then(|covering| covering.image(curve, [&l, &m]));
        Err(Stop::Found(image.expect("a cover maps to its curve")))
    }

    pub(super) fn second_level(
        &mut self,
        side: Side,
        class: Bits,
        tools: &Tools,
    ) -> Result<Branch, Stop> {
        let first = self.first_node(side, class, tools)?;
        let twists = first.twists(&self.isogeny).ok_or_else(Setback::default)?;
        let origin = twists.origin;
        let g = self.sieved_cover(&first, origin, tools)?;
        let node = Node::new(g, side, &self.isogeny, tools)?;
        self.cut(1 - side, node.values.pairing, || node.torsor());
        let mut quartics = Vec::new();
        for twist in self.live_twists(1 - side, twists, node.values.pairing) {
            if twist == origin {
                quartics.push(LiveQuartic::of_node(node.clone()));
            } else if quartics.is_empty() || self.budget.pay_for_quartic() {
                quartics.push(LiveQuartic::new(self.sieved_cover(&first, twist, tools)?, side));
            }
        }
        Ok(Branch::Quartics(quartics))
    }

    /// Any cover of level 3 above a class gives its pairing with the classes that are left.
    pub(super) fn third_level(
        &mut self,
        mut quartics: Vec<LiveQuartic>,
        tools: &Tools,
    ) -> Result<Branch, Stop> {
        if let Some(quartic) = quartics.first_mut()
            // The pairing is alternating.
            && self.earlier_dimension(quartic.side) > 1
            && self.budget.pay_for_pairing()
        {
            let side = quartic.side;
            if let Some((_, _, cover)) = quartic.covers(&self.isogeny, tools)? {
                self.cut(side, cover.values.pairing, || cover.torsor());
            }
        }
        Ok(Branch::Paired(quartics))
    }

    /// The 4-coverings above the live covers of these quartics, as far as the budget goes.
    pub(super) fn fourth_level(
        &mut self,
        quartics: Vec<LiveQuartic>,
        tools: &Tools,
    ) -> Vec<FourCovering> {
        let mut coverings = Vec::new();
        for mut quartic in quartics {
            if self.budget.pay_for_search()
                && let Err(setback) = self.add_coverings(&mut quartic, &mut coverings, tools)
            {
                self.note(setback);
            }
        }
        coverings
    }

    fn add_coverings(
        &mut self,
        quartic: &mut LiveQuartic,
        coverings: &mut Vec<FourCovering>,
        tools: &Tools,
    ) -> Result<(), Setback> {
        let Some((node, twists, first)) = quartic.covers(&self.isogeny, tools)? else {
            return Ok(());
        };
        for twist in self.live_twists(node.side, twists.clone(), first.values.pairing) {
            let cover = if twist == twists.origin {
                first.clone()
            } else if self.budget.pay_for_search() {
                Cover::new(node, twist, &self.isogeny, tools)?
            } else {
                continue;
            };
            let Some(twists) = cover.twists(&self.isogeny) else { continue };
            for twist in twists.modulo(&self.known.classes[1 - node.side]) {
                if !self.budget.pay_for_search() {
                    return Ok(());
                }
                coverings.push(FourCovering::new(&cover, self.isogeny.places.number(twist))?);
            }
        }
        Ok(())
    }
}
