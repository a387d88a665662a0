//! The real pencil `λ·Q0 + Q1` of a pair.

use isotrope_arith::control::{LongStage, stage};
use isotrope_pair::brauer::Group;
use isotrope_real::{Pencil, Sample};
use malachite::base::num::arithmetic::traits::{Lcm, Pow};
use malachite::base::polynomial::Polynomial;

use super::curve::Curve;
use super::real_point::RealLocus;
use super::roots::{self, Root};
use crate::{Form, Integer, Options, Problem, Rational};

/// With these, a value that is rounded is off by less than a unit in its last place.
const GUARD_BITS: u64 = 20;

/// The members `λ·Q0 + Q1` over ℝ, and their determinant Δ(λ).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PencilAnalysis {
    digits: u32,
    determinant: Vec<Rational>,
    is_smooth: bool,
    roots: Vec<Root>,
    intervals: Vec<Sample>,
    definite_member: Option<[Integer; 2]>,
    balanced_member: Option<[Integer; 2]>,
    real_locus: RealLocus,
    curve: Option<Box<Curve>>,
    brauer_order: Option<usize>,
}

impl PencilAnalysis {
    pub(super) fn new(
        problem: &Problem,
        forms: [&Form; 2],
        digits: u32,
        options: &Options,
    ) -> Self {
        // The pencil clears both forms by this one factor, which changes no λ, weight or signature.
        let [d0, d1] = forms.map(|form| form.scale().denominator_ref());
        let factor = Rational::from(d0.lcm(d1));
        let [first, second] = forms.map(Form::matrix);
        let pencil = Pencil::from_rational(&first, &second).expect("the forms agree in size");
        let [q0, q1] = pencil.forms();
        let n = q0.size();
        let size = q0.bits().max(q1.bits());
        let curve = Curve::new([q0, q1], &factor, options).map(Box::new);
        let brauer_order = Group::new([q0, q1]).map(|group| group.order());
        let bits = u64::from(digits) * 10 / 3 + GUARD_BITS;

        LongStage::Determinant.begin(n, size);
        let delta = pencil.determinant();
        let excess = factor.pow(n as u64);
        let coefficient = |k| Rational::from(delta.coefficient(k)) / &excess;
        let determinant: Vec<_> = (0..delta.len()).map(coefficient).collect();

        stage("isolating its roots", n, size);
        let roots = roots::approximate(pencil.roots(), bits);

        stage("finding the signatures", n, size);
        let intervals = if determinant.is_empty() { &[] } else { pencil.signatures() };
        let definite_member = pencil.definite_member();
        let balanced_member = pencil.balanced_member();

        stage("finding a real point", n, size);
        let real_locus = match definite_member {
            Some(_) => RealLocus::Empty,
            None => RealLocus::new(problem, &pencil, bits, options),
        };
        Self {
            digits,
            determinant,
            is_smooth: pencil.is_smooth(),
            roots,
            intervals: intervals.to_vec(),
            definite_member,
            balanced_member,
            real_locus,
            curve,
            brauer_order,
        }
    }

    /// The decimal places to which the roots and the real point are right.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The coefficients of Δ, the constant one first. There are none if Δ is zero.
    pub fn determinant(&self) -> &[Rational] {
        &self.determinant
    }

    /// Whether Δ is not zero and has no repeated root, even at infinity.
    pub fn is_smooth(&self) -> bool {
        self.is_smooth
    }

    /// The distinct real roots of Δ, ascending.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }

    /// A member and its signature just before each root, and one after the last. There are none if
    /// Δ is zero.
    pub fn intervals(&self) -> &[Sample] {
        &self.intervals
    }

    /// The weights of `Q0` and `Q1` in a positive definite member, if there is one.
    pub fn definite_member(&self) -> Option<&[Integer; 2]> {
        self.definite_member.as_ref()
    }

    /// The weights in a nonsingular member of signature (r, s) with |r − s| ≤ 1, if there is one.
    pub fn balanced_member(&self) -> Option<&[Integer; 2]> {
        self.balanced_member.as_ref()
    }

    /// Whether the problem has a real solution, if that was decided.
    pub fn has_real_point(&self) -> Option<bool> {
        match self.real_locus {
            RealLocus::Empty => Some(false),
            RealLocus::Holds(_) | RealLocus::NotEmpty => Some(true),
            RealLocus::Unknown => None,
        }
    }

    /// A real solution of the problem, linear equations included, in homogeneous coordinates. In an
    /// affine problem the last is 1, so the unknowns come first; in any other the largest is 1.
    ///
    /// For two forms alone it is computed only if they are smooth, in three variables or more.
    pub fn real_point(&self) -> Option<&[Rational]> {
        match &self.real_locus {
            RealLocus::Holds(point) => Some(point),
            _ => None,
        }
    }

    /// For a smooth pair in four variables, the curve.
    pub fn curve(&self) -> Option<&Curve> {
        self.curve.as_deref()
    }

    /// For a smooth pair in five variables, the order of the surface's Brauer group modulo the
    /// classes that come from ℚ: 1, 2 or 4.
    pub fn brauer_order(&self) -> Option<usize> {
        self.brauer_order
    }
}
