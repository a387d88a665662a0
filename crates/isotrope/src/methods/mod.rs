//! The ways to a point or a proof. None knows its place in the order, or its budget.

pub(crate) mod box_search;
pub(crate) mod brauer_classes;
pub(crate) mod breakup;
pub(crate) mod components;
pub(crate) mod descent;
pub(crate) mod far_search;
pub(crate) mod from_a_point;
pub(crate) mod lines_on_member;
pub(crate) mod one_form;
pub(crate) mod padic;
pub(crate) mod paper;
pub(crate) mod planes;
pub(crate) mod prepared;
pub(crate) mod primes_to_test;
mod real_approximation;
pub(crate) mod real_test;
pub(crate) mod sections;
pub(crate) mod short_zero;
pub(crate) mod singular_members;
pub(crate) mod sources;
mod zero_by_zero;
