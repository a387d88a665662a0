//! Finding solutions in three or more unknowns by drawing planes. Nothing here proves anything.

mod axes;
mod cuts;
mod draws;
mod ellipses;
mod made_planes;
mod parabolas;
mod positive_zero;
mod stack;
mod translates;
mod turns;

pub(crate) use axes::AxisPlanes;
pub(crate) use ellipses::ellipses;
pub(crate) use parabolas::{Hindrance, Parabolas};
pub(crate) use positive_zero::positive_zero;
pub(crate) use translates::Translates;
pub(crate) use turns::{SEARCH_STEPS, Sampler, Search};
