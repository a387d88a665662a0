//! The points of a quadric in three or more unknowns whose quadratic part is not definite.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Obstruction, Outcome, Unfactored, chord};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::source::{End, Request, Source, ended, listed, prefaced, searched};
use crate::certificate::Certificate;
use crate::coset::integer_kernel;
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::search::{AxisPlanes, Hindrance, Parabolas, Sampler, ellipses, positive_zero};
use crate::signs::Signs;
use crate::{congruence, shape};

/// So many further zeros are tried before a hard number is factored for the sake of the first.
const OTHER_ZEROS: usize = 4;

/// Before a hard determinant is factored for the sake of a zero, ellipses get this part of the budget.
const BUDGET_SHARE: u64 = 8;

/// A modulus of this length is factored sooner than other planes are searched.
const SOON_FACTORED_BITS: u64 = 180;

/// For an equation with no idle direction.
pub(super) fn source(essential: &Restriction, request: Request) -> Box<dyn Source> {
    // A cone's chain need not end unless its form is isotropic.
    let vertex = shape::vertex(essential);
    if let Some(vertex) = &vertex
        && let Some(end) = without_generators(essential, &request)
    {
        return listed(vertex.clone(), request.signs, end);
    }
    let stripped = match congruence::stripped(essential, &mut request.solver.ledger()) {
        Ok(stripped) => stripped,
        Err(prime) => return ended(End::Insoluble(prime)),
    };
    let gram = stripped.equation.quadratic_part();
    if let Some(zero) = integer_kernel(gram.matrix()).rows().next() {
        return isotropic(&stripped, zero.to_vec(), &request);
    }
    let cheap = match quick(&request).zero_of(&gram) {
        Outcome::Found(zero) => return isotropic(&stripped, zero, &request),
        Outcome::Undecided(_) if vertex.is_some() => Vec::new(),
        Outcome::Undecided(_) => ellipses(&stripped, &request.solver, request.signs),
        _ => return anisotropic(&stripped, &request),
    };
    let cheap = drawn(cheap, &stripped, &request.with_budget_over(BUDGET_SHARE));
    prefaced(cheap, move || match request.solver.rational.zero_of(&gram) {
        Outcome::Found(zero) => isotropic(&stripped, zero, &request),
        Outcome::Undecided(why) => ended(unfactored(&why)),
        _ => anisotropic(&stripped, &request),
    })
}

fn quick(request: &Request) -> isotrope_quadric::Solver {
    request.solver.rational.clone().effort(Effort::Quick)
}

/// How a cone's solutions end after its vertex, unless it is found to hold a rational line.
fn without_generators(cone: &Restriction, request: &Request) -> Option<End> {
    match request.solver.rational.zero_of(&cone.equation.quadratic_part()) {
        Outcome::Found(_) => None,
        Outcome::Impossible(Obstruction::Local { primes }) => {
            Some(End::Complete(Certificate::Vertex { prime: primes.into_iter().next() }))
        }
        Outcome::Undecided(why) => Some(unfactored(&why)),
        _ => unreachable!("the form is indefinite, in three or more variables"),
    }
}

fn unfactored(why: &Unfactored) -> End {
    // The work was cancelled while nothing was being factored.
    if *why.cofactor() == 1u32 {
        checkpoint();
    }
    End::Undecided(Undecided::Unfactored { cofactor: why.cofactor().clone() })
}

fn anisotropic(restriction: &Restriction, request: &Request) -> Box<dyn Source> {
    drawn(ellipses(restriction, &request.solver, request.signs), restriction, request)
}

fn isotropic(restriction: &Restriction, zero: Vec<Integer>, request: &Request) -> Box<dyn Source> {
    let cofactor = match parabolas(restriction, &zero, request) {
        Ok(samplers) => return drawn(samplers, restriction, request),
        Err(Hindrance::Insoluble(prime)) => return ended(End::Insoluble(prime)),
        Err(Hindrance::Unfactored(cofactor)) => cofactor,
    };
    let restriction = restriction.clone();
    let request = request.clone();
    let mut cheap = request.with_budget_over(2);
    if cofactor.significant_bits() <= SOON_FACTORED_BITS {
        cheap.budget = 0;
    }
    let cheap = searched(vec![axis_planes(&restriction, &request)], &cheap, None);
    prefaced(cheap, move || {
        match Parabolas::new(&restriction, zero, request.solver.factorizer(), request.signs) {
            Ok(parabolas) => drawn(vec![Box::new(parabolas)], &restriction, &request),
            Err(Hindrance::Insoluble(prime)) => ended(End::Insoluble(prime)),
            Err(Hindrance::Unfactored(cofactor)) => {
                ended(End::Undecided(Undecided::unfactored(cofactor)))
            }
        }
    })
}

fn axis_planes(restriction: &Restriction, request: &Request) -> Box<dyn Sampler> {
    Box::new(AxisPlanes::new(restriction.clone(), request.solver.quick_factorizer(), request.signs))
}

/// Searches with these samplers, and for positive solutions also along the caller's axes.
fn drawn(
    mut samplers: Vec<Box<dyn Sampler>>,
    restriction: &Restriction,
    request: &Request,
) -> Box<dyn Source> {
    if request.signs == Signs::Positive {
        samplers.insert(0, axis_planes(restriction, request));
    }
    stage("drawing planes", restriction.unknowns(), restriction.equation.hessian().bits());
    searched(samplers, request, None)
}

/// The samplers along a zero, and for positive solutions also along a positive one. Nothing hard is
/// factored.
fn parabolas(
    restriction: &Restriction,
    zero: &[Integer],
    request: &Request,
) -> Result<Vec<Box<dyn Sampler>>, Hindrance> {
    let solver = &request.solver;
    let random = &mut Random::new(solver.seed);
    let gram = restriction.equation.quadratic_part();
    let quick = solver.quick_factorizer();
    let along = |zero| Parabolas::new(restriction, zero, &quick, request.signs);
    let mut samplers: Vec<Box<dyn Sampler>> = Vec::new();
    if request.signs == Signs::Positive
        && let Some(smooth) = smooth_zero(&gram, zero, request)
        && let Some(positive) = positive_zero(restriction, &smooth, random)
        && let Ok(steered) = along(positive)
    {
        samplers.push(Box::new(steered));
    }
    match along(zero.to_vec()) {
        Ok(first) => samplers.push(Box::new(first)),
        Err(Hindrance::Unfactored(cofactor)) => {
            let smooth = smooth_zero(&gram, zero, request);
            let others = smooth.map_or_else(Vec::new, |smooth| chords(&gram, &smooth, random));
            let easy = others.into_iter().find_map(|other| along(other).ok());
            samplers.push(Box::new(easy.ok_or(Hindrance::Unfactored(cofactor))?));
        }
        Err(insoluble) => return Err(insoluble),
    }
    Ok(samplers)
}

/// A zero outside the kernel: the known one, or one that is easy to find.
fn smooth_zero(gram: &Symmetric, known: &[Integer], request: &Request) -> Option<Vec<Integer>> {
    if !vector::is_zero(&gram.matrix().apply(known)) {
        return Some(known.to_vec());
    }
    let columns = gram.matrix().independent_columns();
    let zero = quick(request).zero_of(&gram.select(&columns)).found()?;
    Some(IntegerMatrix::identity(gram.size()).select_rows(columns).combine_rows(&zero))
}

/// The other ends of a few random chords through a zero.
fn chords(gram: &Symmetric, zero: &[Integer], random: &mut Random) -> Vec<Vec<Integer>> {
    let mut ends = Vec::new();
    for _ in 0..OTHER_ZEROS {
        let through: Vec<Integer> = zero.iter().map(|_| random.within(3).into()).collect();
        ends.push(chord(gram, zero, &through));
    }
    ends.retain(|end| !vector::is_zero(end));
    ends
}
