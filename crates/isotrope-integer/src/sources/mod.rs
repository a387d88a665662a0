//! Which methods give the solutions of which system, and in what order.

mod bounded;
mod pair;
mod single;
mod source;
mod two_unknowns;
mod unbounded;

use crate::coset::Coset;
use crate::restriction::Restriction;
use crate::system::System;
pub(crate) use source::{End, Request, Source};

/// The solutions of a system, whose linear equations have this coset.
pub(crate) fn of_system(system: &System, coset: Coset, request: Request) -> Box<dyn Source> {
    match system.single() {
        Some(equation) => single::source(Restriction::new(&equation, coset), request),
        None => pair::source(system, coset, request),
    }
}
