//! An equation on a coset, with the way back to the caller's unknowns.

use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_poly::quadratic::is_square;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Square;
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;

use crate::binary::Plane;
use crate::coset::{Coset, complement, integer_kernel, reduced};
use crate::equation::Equation;

/// An equation in the parameters of a coset.
#[derive(Clone, Debug)]
pub(crate) struct Restriction {
    pub(crate) equation: Equation,
    pub(crate) coset: Coset,
}

impl Restriction {
    /// Restricts an equation in the coordinates of the coset's points.
    pub(crate) fn new(equation: &Equation, coset: Coset) -> Self {
        Self { equation: restricted(equation, &coset), coset }
    }

    /// Restricts further, to the parameters in `inner`.
    pub(crate) fn on(&self, inner: &Coset) -> Self {
        Self { equation: restricted(&self.equation, inner), coset: self.coset.narrowed(inner) }
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.coset.dimension()
    }

    /// Splits off the *idle* directions, along which the polynomial is constant. Returns the
    /// equation on a complement, and those directions in the caller's unknowns.
    pub(crate) fn without_idle(&self) -> (Self, IntegerMatrix) {
        let n = self.unknowns();
        let idle = integer_kernel(&self.equation.hessian().matrix().columns(0..n));
        if idle.height() == 0 {
            return (self.clone(), IntegerMatrix::zeros(0, self.coset.origin().len()));
        }
        let idle = reduced(&idle);
        let essential = self.on(&Coset::lattice(complement(&idle)));
        (essential, reduced(&(&idle * self.coset.directions())))
    }

    /// The plane of the first two parameters, with the others fixed at `rest`.
    pub(crate) fn plane_at(&self, rest: &[Integer]) -> Self {
        let n = self.unknowns();
        let mut origin = vec![Integer::ZERO; 2];
        origin.extend_from_slice(rest);
        self.on(&Coset::new(IntegerMatrix::identity(n).select_rows(0..2), origin))
    }

    /// The same points as a curve in a plane, if they are one. A whole line is an axis of some plane.
    pub(crate) fn as_curve(&self) -> Option<Self> {
        match (self.unknowns(), self.equation.is_trivial()) {
            (2, false) => Some(self.clone()),
            (1, true) => {
                let line = self.coset.directions().row(0);
                let n = line.len();
                let across = (0..n).find(|&j| j != vector::least_nonzero(line))?;
                let directions = IntegerMatrix::stack(n, [line.to_vec(), vector::unit(n, across)]);
                let coset = Coset::new(directions, self.coset.origin().to_vec());
                Some(Self { equation: Equation::linear([0, 1], 0), coset })
            }
            _ => None,
        }
    }

    /// The solver for a nontrivial equation in two parameters.
    pub(crate) fn binary(&self) -> Plane {
        let h = self.equation.hessian();
        let half = |i: usize| &h[(i, i)] >> 1u32;
        let coefficients =
            [half(0), h[(0, 1)].clone(), half(1), h[(0, 2)].clone(), h[(1, 2)].clone(), half(2)];
        Plane::new(coefficients).embedded(self.coset.origin(), self.coset.directions())
    }

    /// The discriminant of the form in the first two parameters.
    pub(crate) fn discriminant(&self) -> Integer {
        let h = self.equation.hessian();
        (&h[(0, 1)]).square() - &h[(0, 0)] * &h[(1, 1)]
    }

    /// The steps to charge for solving a plane. A cycle of reduced forms has up to about `√D`
    /// members, and a step is worth some 64 of them.
    pub(crate) fn binary_cost(&self) -> u64 {
        let discriminant = self.discriminant();
        if discriminant <= 0 || is_square(&discriminant) {
            return 1;
        }
        1 << (discriminant.significant_bits() / 2).saturating_sub(6).min(16)
    }
}

fn restricted(equation: &Equation, coset: &Coset) -> Equation {
    Equation::from_form(&equation.hessian().restrict(&coset.homogeneous()))
}
