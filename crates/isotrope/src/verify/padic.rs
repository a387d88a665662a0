//! Checking that a pair has no p-adic zero.

use isotrope_matrix::Symmetric;
use malachite::Natural;

use super::{Rejection, require};

pub(super) fn check(_forms: [&Symmetric; 2], _prime: &Natural) -> Result<(), Rejection> {
    require(false, "this kind of obstruction cannot be checked yet")
}
