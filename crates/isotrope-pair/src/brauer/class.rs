//! The data that name a Brauer class.

use malachite::Integer;

use super::VARIABLES;

/// A Brauer class of a pair, as it is stored. [`Algebra::new`](super::Algebra::new) checks it.
///
/// Without a radicand, the class comes from the two rational [`members`](Self::members), each with
/// its zero. With a radicand `d`, it comes from the conjugate members `M₀ ± √d·M₁`, with the zeros
/// `z₀ ± √d·z₁`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    epsilon: Integer,
    radicand: Option<Integer>,
    members: [[Integer; 2]; 2],
    zeros: [[Integer; VARIABLES]; 2],
}

impl Class {
    /// Puts the data together, and checks nothing.
    pub fn new(
        epsilon: Integer,
        radicand: Option<Integer>,
        members: [[Integer; 2]; 2],
        zeros: [[Integer; VARIABLES]; 2],
    ) -> Self {
        Self { epsilon, radicand, members, zeros }
    }

    /// The discriminant `ε` of both members, up to a square in their field.
    pub fn epsilon(&self) -> &Integer {
        &self.epsilon
    }

    /// The nonsquare `d`, if the members are conjugate over ℚ(√d).
    pub fn radicand(&self) -> Option<&Integer> {
        self.radicand.as_ref()
    }

    /// The weights of the two forms in `M₀` and in `M₁`.
    pub fn members(&self) -> &[[Integer; 2]; 2] {
        &self.members
    }

    /// `z₀` and `z₁`. A member's zero does not lie in its kernel.
    pub fn zeros(&self) -> &[[Integer; VARIABLES]; 2] {
        &self.zeros
    }
}
