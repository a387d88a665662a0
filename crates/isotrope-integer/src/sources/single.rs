//! The solutions of one equation on a coset.

use isotrope_matrix::IntegerMatrix;

use super::source::{End, Request, Source, ended, listed, partial, prefaced, searched};
use super::{bounded, two_unknowns, unbounded};
use crate::certificate::Certificate;
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::search::{AxisPlanes, Sampler, Translates};
use crate::shape::Shape;
use crate::signs::Signs;
use crate::slices::glance_at;

/// The tiny values of a form with coefficients of this length are quickly factored.
const SHORT_FORM_BITS: u64 = 40;

pub(super) fn source(whole: Restriction, request: Request) -> Box<dyn Source> {
    if let Some(curve) = whole.as_curve() {
        return of_plane(curve, request);
    }
    let (essential, idle) = whole.without_idle();
    if idle.height() == 0 {
        return of_essential(essential, request);
    }
    let short = glance_at(&whole, request.signs);
    prefaced(partial(short), move || with_idle(whole, essential, idle, request))
}

/// With linear terms or long coefficients, a tiny solution may hide behind a hard number or a long cycle.
fn of_plane(plane: Restriction, request: Request) -> Box<dyn Source> {
    let hessian = plane.equation.hessian();
    let is_centred = hessian[(0, 2)] == 0 && hessian[(1, 2)] == 0;
    if is_centred && plane.equation.quadratic_part().bits() <= SHORT_FORM_BITS {
        return two_unknowns::source(&plane, &request);
    }
    let short = glance_at(&plane, request.signs);
    prefaced(partial(short), move || two_unknowns::source(&plane, &request))
}

fn of_essential(essential: Restriction, request: Request) -> Box<dyn Source> {
    let mut ledger = request.solver.ledger();
    match Shape::of(essential, &mut ledger) {
        Shape::Empty(prime) => ended(End::Insoluble(prime)),
        Shape::Roots(points) => {
            let certificate = Certificate::Enumeration { primes: Vec::new() };
            listed(points, request.signs, End::Complete(certificate))
        }
        Shape::Vertex(points) => {
            listed(points, request.signs, End::Complete(Certificate::Vertex { prime: None }))
        }
        Shape::Plane(plane) => of_plane(plane, request),
        Shape::Ellipsoid(ellipsoid) => bounded::source(ellipsoid, ledger, &request),
        Shape::Unbounded(essential) => {
            let short = glance_at(&essential, request.signs);
            prefaced(partial(short), move || unbounded::source(&essential, request))
        }
    }
}

fn with_idle(
    whole: Restriction,
    essential: Restriction,
    idle: IntegerMatrix,
    request: Request,
) -> Box<dyn Source> {
    let Request { solver, signs, .. } = &request;
    let mut bases = of_essential(essential, Request { signs: Signs::Any, ..request.clone() });
    let first = match bases.next_point() {
        Ok(first) => first,
        Err(end) => return ended(end),
    };
    let constants: Vec<_> = whole.coset.constant_coordinates().cloned().collect();
    if !signs.admits(&constants) {
        return ended(End::Undecided(Undecided::Unsupported(
            "the integer solutions are infinitely many, and the linear equations fix an unknown at \
             a value that was not asked for",
        )));
    }
    let further = Box::new(std::iter::from_fn(move || bases.next_point().ok()));
    let mut samplers: Vec<Box<dyn Sampler>> =
        vec![Box::new(Translates::new(first, further, idle, *signs))];
    if *signs == Signs::Positive && !whole.equation.is_trivial() {
        samplers.push(Box::new(AxisPlanes::new(whole, solver.quick_factorizer(), *signs)));
    }
    searched(samplers, &request, None)
}
