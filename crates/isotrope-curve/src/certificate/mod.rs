//! A proof that a list of rational points is complete, and its parts.
//!
//! The curve is written as `y² = g(l, m)`, which covers its Jacobian `E`. A [`Torsor`] has a point at
//! every place, and a function `f`. Its *pairing* with a number `δ` is the product over the places of
//! the Hilbert symbols `(δ, f(P))`. That is the Cassels–Tate pairing, so it is 1 if the torsor has a
//! rational point, and also if `δ` is the class of a rational point's `x`.
//!
//! The *places* are ℝ and then the certificate's primes, in order. `E′` is the quotient of `E` by
//! `(0, 0)`: `y² = x³ − 2a·x² + (a² − 4b)·x`.

mod check;
mod torsor;

use isotrope_pair::curve::BinaryQuartic;
use malachite::{Integer, Natural};
use malachite_q::Rational;

pub(crate) use self::check::are_few_enough;
pub(crate) use self::torsor::first_cover;
use crate::elliptic::EllipticCurve;
use crate::ruling::Ruling;

/// A proof that a pair has finitely many rational points, or none. [`check`](Self::check) lists them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Certificate {
    /// How the pair gives `y² = g(l, m)`.
    pub presentation: Presentation,
    /// The Jacobian `E`, with the kernel of the isogeny at `(0, 0)`. For no prime `p` do `p²` and `p⁴`
    /// divide `a` and `b`.
    pub jacobian: EllipticCurve,
    /// 2 and the primes of `b·(a² − 4b)`, ascending.
    pub primes: Vec<Natural>,
    /// For each place, the `x` of some local points of `E`, and of some of `E′`. With the points
    /// `(0, 0)`, their classes are bases of all the classes of `x`.
    pub local_images: Vec<[Vec<Rational>; 2]>,
    /// Why there is no other point.
    pub argument: Argument,
}

impl Certificate {
    /// Puts the parts together, and checks nothing.
    pub fn new(
        presentation: Presentation,
        jacobian: EllipticCurve,
        primes: Vec<Natural>,
        local_images: Vec<[Vec<Rational>; 2]>,
        argument: Argument,
    ) -> Self {
        Self { presentation, jacobian, primes, local_images, argument }
    }
}

/// A curve `y² = g(l, m)` to which the pair maps. It fixes `g` up to a square factor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Presentation {
    /// The lines on a member of the pencil. The curve is isomorphic to the pair.
    Ruling(Ruling),
    /// `g = det(l·M₀ + m·M₁)`. The rows are the weights of the members `M₀` and `M₁` on the two forms,
    /// each scaled to coprime entries with the first nonzero one positive. This can only show that
    /// there is no point.
    Determinant([[Integer; 2]; 2]),
}

/// The last step of a [`Certificate`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Argument {
    /// There is no point, since the curve pairs to −1 with a class.
    Pairing {
        /// `y² = g`, with a tangent.
        curve: Box<Torsor>,
        /// A squarefree number in the Selmer group of `E′`.
        class: Integer,
    },
    /// There is no point, since each double cover that has a point at every place pairs to −1 with a class.
    CoverPairing {
        /// One such cover of `y² = g`.
        cover: Box<Torsor>,
        /// A squarefree number `δ` in the Selmer group of `E`.
        class: Integer,
        /// `y² = δl⁴ + a·l²m² + (b/δ)·m⁴`. It pairs to 1 with that whole group, and so all the covers
        /// pair alike with `δ`.
        class_curve: Box<Torsor>,
    },
    /// The torsion and the generators fill `E(ℚ)/2E(ℚ)`. So each rational point can be moved to one
    /// above a sum of them, and without generators it is there already.
    Rank {
        /// The `x` of independent points of `E`.
        generators: Vec<Rational>,
        /// Their pairings rule out every other class in the two Selmer groups.
        torsors: Vec<Torsor>,
    },
}

/// A curve of genus one with a function, and a point at every place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Torsor {
    /// The `g` of `y² = g(l, m)`. Its discriminant has no prime but the certificate's.
    pub quartic: BinaryQuartic,
    /// Whether the Jacobian of `y² = g` is `E′`, and not `E`.
    pub is_isogenous: bool,
    /// The function, which also says whether the torsor is `y² = g` or a double cover of it.
    pub function: Function,
    /// For each place `[l, m, y]`, or on a cover `[l, m, y, σ]` with `σ² = twist·u₁`. Over ℚₚ, `y` and `σ`
    /// are near enough to the roots to fix the function's square class. Over ℝ they are their signs, ±1.
    pub local_points: Vec<Vec<Integer>>,
}

impl Torsor {
    /// Puts the parts together, and checks nothing.
    pub fn new(
        quartic: BinaryQuartic,
        is_isogenous: bool,
        function: Function,
        local_points: Vec<Vec<Integer>>,
    ) -> Self {
        Self { quartic, is_isogenous, function, local_points }
    }
}

/// The function on a [`Torsor`]. A linear form is given by its coefficients of `l²`, `lm`, `m²` and `y`.
/// In those four coordinates, the Jacobian's point `(0, 0)` singles out a cone that holds the curve.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// A tangent plane of the cone, on `y² = g`.
    Tangent([Integer; 4]),
    /// The norm of a tangent to a conic, on the cover `(u₁, u₂, u₃) = twist·(s², st, t²)`.
    ///
    /// Let `nᵢ` be the coefficient of `y` in `uᵢ`. Write `n₂² − n₁n₃ = e²·d` with `e > 0` and `d`
    /// squarefree, and `ρ = −n₂ + e·√d`. The conic is `n₃²u₁ + 2n₃ρu₂ + ρ²u₃ = twist·w²` in `(l, m, w)`,
    /// where `w = n₃s + ρt`.
    Norm {
        /// `u₁`, `u₂` and `u₃`, such that `u₂² = u₁u₃` is the cone.
        squares: Box<[[Integer; 4]; 3]>,
        /// A product of −1 and the primes.
        twist: Integer,
        /// The conic's point of contact, each coordinate `[x, y]` standing for `x + y·√d`.
        contact: Box<[[Integer; 2]; 3]>,
    },
}

/// Why a [`Certificate`] proves nothing about a pair.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Flaw(&'static str);

fn require(holds: bool, otherwise: &'static str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw(otherwise)) }
}
