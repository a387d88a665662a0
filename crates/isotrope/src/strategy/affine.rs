//! The search alone, for a pair that is known to have points.

use std::ops::ControlFlow::{Break, Continue};

use super::few_variables;
use crate::methods::padic::LocalFacts;
use crate::system::System;
use crate::{Answer, Options};

/// Searches a pair in four to eight variables for a point that its wish accepts.
pub(crate) fn search_on(system: &System, options: &Options) -> Answer {
    match few_variables::last_resort(system, &LocalFacts::default(), options) {
        Break(answer) => answer,
        Continue(undecided) => Answer::Undecided(undecided),
    }
}
