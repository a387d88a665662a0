//! The points of a quadric in three or more unknowns whose quadratic part is not definite.

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Obstruction, Outcome, chord};
use malachite::Integer;

use super::source::{End, Request, Searched, Source, ended, listed};
use crate::certificate::Certificate;
use crate::coset::integer_kernel;
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::search::{AxisPlanes, Hindrance, Parabolas, Sampler, Search, ellipses, positive_zero};
use crate::signs::Signs;
use crate::{congruence, shape};

/// So many further zeros are tried before a hard number is factored for the sake of the first.
const OTHER_ZEROS: usize = 4;

/// For an equation with no idle direction.
pub(super) fn source(essential: &Restriction, request: &Request) -> Box<dyn Source> {
    let Request { solver, signs, budget, .. } = request;
    let gram = essential.equation.quadratic_part();
    let find_zero = |gram: &Symmetric| solver.rational.zero_of(gram);
    // A cone's chain need not end unless its form is isotropic.
    if let Some(vertex) = shape::vertex(essential) {
        let end = match find_zero(&gram) {
            Outcome::Found(_) => None,
            Outcome::Impossible(Obstruction::Local { primes }) => {
                Some(End::Complete(Certificate::Vertex { prime: primes.into_iter().next() }))
            }
            Outcome::Undecided(why) => Some(End::Undecided(unfactored(&why))),
            _ => unreachable!("the form is indefinite, in three or more variables"),
        };
        if let Some(end) = end {
            return listed(vertex, *signs, end);
        }
    }
    let stripped = match congruence::stripped(essential, &mut solver.ledger()) {
        Ok(stripped) => stripped,
        Err(prime) => return ended(End::Insoluble(prime)),
    };
    let gram = stripped.equation.quadratic_part();
    let kernel = integer_kernel(gram.matrix());
    let zero = match kernel.rows().next() {
        Some(zero) => Outcome::Found(zero.to_vec()),
        None => find_zero(&gram),
    };
    let mut excuse = None;
    let mut samplers = match zero {
        Outcome::Found(zero) => match parabolas(&stripped, zero, request) {
            Ok(samplers) => samplers,
            Err(Hindrance::Insoluble(prime)) => return ended(End::Insoluble(prime)),
            Err(Hindrance::Unfactored(cofactor)) => {
                excuse = Some(Undecided::Unfactored { cofactor });
                Vec::new()
            }
        },
        Outcome::Undecided(why) => {
            excuse = Some(unfactored(&why));
            // An isotropic cone may come here too, if its zero is not found a second time.
            if shape::vertex(&stripped).is_some() {
                Vec::new()
            } else {
                ellipses(&stripped, solver, *signs)
            }
        }
        _ => ellipses(&stripped, solver, *signs),
    };
    if *signs == Signs::Positive {
        samplers.insert(0, Box::new(AxisPlanes::new(stripped.clone(), solver.quick_factorizer())));
    }
    stage("drawing planes", stripped.unknowns(), stripped.equation.hessian().bits());
    Box::new(Searched {
        search: Search::new(samplers, *signs, solver.seed),
        budget: *budget,
        excuse,
    })
}

fn unfactored(why: &isotrope_quadric::Unfactored) -> Undecided {
    isotrope_arith::control::checkpoint();
    Undecided::Unfactored { cofactor: why.cofactor().clone() }
}

/// The samplers along a zero, and for positive solutions also along a positive one.
fn parabolas(
    restriction: &Restriction,
    zero: Vec<Integer>,
    request: &Request,
) -> Result<Vec<Box<dyn Sampler>>, Hindrance> {
    let solver = &request.solver;
    let random = &mut Random::new(solver.seed);
    let gram = restriction.equation.quadratic_part();
    let quick = solver.quick_factorizer();
    let along = |zero, factorizer| Parabolas::new(restriction, zero, factorizer, request.signs);
    let mut samplers: Vec<Box<dyn Sampler>> = Vec::new();
    if request.signs == Signs::Positive
        && let Some(smooth) = smooth_zero(&gram, &zero, request)
        && let Some(positive) = positive_zero(restriction, &smooth, random)
        && let Ok(steered) = along(positive, &quick)
    {
        samplers.push(Box::new(steered));
    }
    let mut first = along(zero.clone(), &quick);
    if matches!(first, Err(Hindrance::Unfactored(_))) {
        let others =
            smooth_zero(&gram, &zero, request).map(|smooth| chords(&gram, &smooth, random));
        let easy = others.into_iter().flatten().find_map(|other| along(other, &quick).ok());
        first = easy.map_or_else(|| along(zero, solver.factorizer()), Ok);
    }
    samplers.push(Box::new(first?));
    Ok(samplers)
}

/// A zero outside the kernel: the known one, or one that is easy to find.
fn smooth_zero(gram: &Symmetric, known: &[Integer], request: &Request) -> Option<Vec<Integer>> {
    if !vector::is_zero(&gram.matrix().apply(known)) {
        return Some(known.to_vec());
    }
    let columns = gram.matrix().independent_columns();
    let solver = request.solver.rational.clone().effort(isotrope_arith::Effort::Quick);
    let zero = solver.zero_of(&gram.select(&columns)).found()?;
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
