//! How far the work on one class has come.

use isotrope_pair::curve::BinaryQuartic;

use super::cover::Cover;
use super::four_covering::FourCovering;
use super::node::Node;
use super::tools::{Setback, Tools};
use crate::isogeny::{Isogeny, Side};
use crate::linear::Coset;

/// The work on a class, by the level of the curves that it builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    First,
    Second,
    Third,
    Fourth,
}

impl Stage {
    pub(crate) const ALL: [Self; 4] = [Self::First, Self::Second, Self::Third, Self::Fourth];
}

/// The live curves above one class, after each stage.
#[derive(Clone, Debug)]
pub(super) enum Branch {
    Tried,
    Quartics(Vec<LiveQuartic>),
    Paired(Vec<LiveQuartic>),
    FourCoverings(Vec<FourCovering>),
}

impl Branch {
    pub(super) fn stage(&self) -> Stage {
        match self {
            Self::Tried => Stage::First,
            Self::Quartics(_) => Stage::Second,
            Self::Paired(_) => Stage::Third,
            Self::FourCoverings(_) => Stage::Fourth,
        }
    }
}

/// A minimal quartic that has a point at every place, with what has been built on it.
#[derive(Clone, Debug)]
pub(super) struct LiveQuartic {
    quartic: BinaryQuartic,
    /// The side of its Jacobian.
    pub(super) side: Side,
    node: Option<Node>,
    cover: Option<Cover>,
}

impl LiveQuartic {
    pub(super) fn new(quartic: BinaryQuartic, side: Side) -> Self {
        Self { quartic, side, node: None, cover: None }
    }

    pub(super) fn of_node(node: Node) -> Self {
        Self {
            quartic: node.covering.quartic().clone(),
            side: node.side,
            node: Some(node),
            cover: None,
        }
    }

    /// Its node, the twists of the covers that have a point at every place, and the cover at their
    /// origin. `None` if there is no such cover.
    pub(super) fn covers(
        &mut self,
        isogeny: &Isogeny,
        tools: &Tools,
    ) -> Result<Option<(&Node, Coset, &Cover)>, Setback> {
        let node = match &mut self.node {
            Some(node) => node,
            empty => empty.insert(Node::new(self.quartic.clone(), self.side, isogeny, tools)?),
        };
        let Some(twists) = node.twists(isogeny) else { return Ok(None) };
        let cover = match &mut self.cover {
            Some(cover) => cover,
            empty => empty.insert(Cover::new(node, twists.origin, isogeny, tools)?),
        };
        Ok(Some((node, twists, cover)))
    }
}
