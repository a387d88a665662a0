//! What kind of quadric one equation is, and its points where they are finitely many.

use isotrope_arith::Prime;
use malachite::Integer;

use crate::congruence;
use crate::coset::integer_kernel;
use crate::ellipsoid::Ellipsoid;
use crate::equation::roots_in_one_unknown;
use crate::ledger::Ledger;
use crate::list::{List, Listing};
use crate::outcome::Undecided;
use crate::restriction::Restriction;

/// An equation with no idle direction.
pub(crate) enum Shape {
    /// There is no solution in ℤₚ.
    Empty(Prime),
    /// At most one unknown, with these solutions.
    Roots(Vec<Vec<Integer>>),
    /// A cone over a definite form, with its vertex if that is integral.
    Vertex(Vec<Vec<Integer>>),
    /// Two unknowns.
    Plane(Restriction),
    Ellipsoid(Ellipsoid),
    /// Three or more unknowns, and a quadratic part that is not definite.
    Unbounded(Restriction),
}

impl Shape {
    pub(crate) fn of(essential: Restriction, ledger: &mut Ledger) -> Self {
        let equation = &essential.equation;
        match essential.unknowns() {
            0 if equation.is_trivial() => Self::Roots(vec![essential.coset.origin().to_vec()]),
            0 => Self::Roots(Vec::new()),
            1 => {
                let roots = roots_in_one_unknown(equation.hessian());
                Self::Roots(roots.into_iter().map(|t| essential.coset.point(&[t])).collect())
            }
            2 => Self::Plane(essential),
            _ if !equation.quadratic_part().signature().is_definite() => Self::Unbounded(essential),
            _ => Self::of_definite(&essential, ledger),
        }
    }

    fn of_definite(essential: &Restriction, ledger: &mut Ledger) -> Self {
        if let Some(points) = vertex(essential) {
            return Self::Vertex(points);
        }
        match congruence::stripped(essential, ledger) {
            Ok(stripped) => Self::Ellipsoid(Ellipsoid::new(&stripped)),
            Err(prime) => Self::Empty(prime),
        }
    }

    /// Lists the solutions, within the ledger's budget. Nothing is searched for, or drawn.
    pub(crate) fn list(self, ledger: &mut Ledger) -> Result<Listing, Undecided> {
        match self {
            Self::Empty(_) => Ok(Listing::Finite(Vec::new())),
            Self::Roots(points) | Self::Vertex(points) => Ok(Listing::Finite(points)),
            Self::Plane(plane) => {
                ledger.charge(plane.binary_cost())?;
                let points = plane.binary().finite(&mut |n| ledger.primes_of(n));
                Ok(points?.map_or(Listing::Infinite, Listing::Finite))
            }
            Self::Ellipsoid(ellipsoid) => {
                let steps = ellipsoid.steps(ledger.steps_left()).unwrap_or(u64::MAX);
                ledger.charge(steps)?;
                let mut sweep = ellipsoid.sweep(steps);
                let mut list = List::default();
                while let Some(points) = sweep.next_plane(ledger)? {
                    list.extend(points)?;
                }
                Ok(Listing::Finite(list.points))
            }
            Self::Unbounded(_) => Err(Undecided::Unsupported(
                "an unbounded quadric in three or more unknowns cannot be enumerated",
            )),
        }
    }
}

/// Lists the solutions of an equation that may have idle directions.
pub(crate) fn list(restriction: &Restriction, ledger: &mut Ledger) -> Result<Listing, Undecided> {
    let (essential, idle) = restriction.without_idle();
    Ok(Shape::of(essential, ledger).list(ledger)?.along(&idle))
}

/// If an equation with no idle direction is a cone: a list that holds its vertex if that is integral.
pub(crate) fn vertex(essential: &Restriction) -> Option<Vec<Vec<Integer>>> {
    let kernel = integer_kernel(essential.equation.hessian().matrix());
    let (last, numerators) = kernel.rows().next()?.split_last()?;
    if *last.unsigned_abs_ref() != 1u32 {
        return Some(Vec::new());
    }
    let parameters: Vec<Integer> = numerators.iter().map(|x| x * last).collect();
    Some(vec![essential.coset.point(&parameters)])
}
