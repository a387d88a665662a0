//! Explains a descent in a few sentences.

use isotrope_curve::certificate::{Argument, Function, Presentation, Torsor};
use isotrope_curve::{Certificate, EllipticCurve, Integer, Rational};

use super::plain::{binary_form, list, polynomial, sum};

/// The proof's paragraphs. If the curve has finitely many points, each of them `is_excused`, which
/// is a phrase such as "is listed above".
pub(super) fn explain(certificate: &Certificate, is_excused: Option<&str>) -> Vec<String> {
    let places = format!("the real place and the primes {}", list(&certificate.primes));
    let jacobian = format!("E: Y^2 = {}", cubic(&certificate.jacobian));
    let (torsor, argument) = match &certificate.argument {
        Argument::Pairing { curve, class } => (Some(curve), pairing(curve, class, &places)),
        Argument::CoverPairing { cover, class, .. } => (Some(cover), cover_pairing(class, &places)),
        Argument::Rank { generators, torsors } => {
            let bound = rank(generators, torsors, &places);
            let has_list = generators.is_empty()
                && matches!(certificate.presentation, Presentation::Ruling(_));
            (None, format!("{bound} {}", preimages(has_list, generators, is_excused)))
        }
        _ => (None, "This version cannot explain the rest.".to_owned()),
    };
    let g = match torsor {
        Some(torsor) => binary_form(torsor.quartic.coefficients(), &["L", "M"].map(String::from)),
        None => "g(L, M)".to_owned(),
    };
    let presentation = match certificate.presentation {
        Presentation::Determinant(_) => format!(
            "The tangent at a solution lies on a member of the pencil whose determinant is a square. \
             That gives a rational point on the quartic curve C: Y^2 = {g}"
        ),
        _ => format!(
            "One member of the pencil is covered by a family of lines, with a parameter L : M. It \
             turns the solutions into the rational points of a quartic curve C: Y^2 = {g}"
        ),
    };
    vec![
        format!("{presentation}, of genus one. Its Jacobian is {jacobian}."),
        argument,
        "The answer in JSON (`--json`) holds every witness, and `isotrope verify` checks them without a search."
            .to_owned(),
    ]
}

fn cubic(curve: &EllipticCurve) -> String {
    polynomial(&[&0.into(), curve.b(), curve.a(), &1.into()], "X")
}

fn pairing(curve: &Torsor, class: &Integer, places: &str) -> String {
    let function = match &curve.function {
        Function::Tangent(plane) => sum(plane.iter().zip(["L^2", "L*M", "M^2", "Y"])),
        _ => "the certificate's function".to_owned(),
    };
    format!(
        "C has points over the reals and over every p-adic field. But let f = {function}. At each \
         place, the Hilbert symbol ({class}, f) is the same at all of those points where f is not 0. It \
         is 1 except perhaps at {places}, where the values multiply to -1. At a rational point they \
         would multiply to 1, by Hilbert's reciprocity law. So C has none."
    )
}

fn cover_pairing(class: &Integer, places: &str) -> String {
    format!(
        "C has points over the reals and over every p-adic field. A rational point would lift to one \
         of finitely many double covers that have such points too. But each of those has a function f \
         whose Hilbert symbols ({class}, f), at {places}, multiply to -1: this is the Cassels-Tate \
         pairing. At a rational point they would multiply to 1, by Hilbert's reciprocity law. So C has none."
    )
}

fn rank(generators: &[Rational], torsors: &[Torsor], places: &str) -> String {
    let pairings = match torsors.len() {
        0 => String::new(),
        1 => ", and the Cassels-Tate pairing of one cover,".to_owned(),
        count => format!(", and the Cassels-Tate pairings of {count} covers,"),
    };
    let conclusion = match generators {
        [] => "the points of finite order. So E has rank 0, and has no other rational points"
            .to_owned(),
        _ => format!(
            "the sums of the points of finite order and those with X = {}. So E has rank {}, and each \
             rational point is such a sum plus twice a point",
            list(generators),
            generators.len()
        ),
    };
    format!(
        "Modulo squares, X can take only finitely many values at the rational points of E, and of its \
         quotient by (0, 0). The conditions at {places}{pairings} leave only the values that come from {conclusion}."
    )
}

fn preimages(has_list: bool, generators: &[Rational], is_excused: Option<&str>) -> String {
    let map = "C maps to E with degree 4";
    match is_excused {
        Some(excuse) if has_list => format!(
            "{map}, so square roots find all its rational points above those. Any such point {excuse}."
        ),
        _ if generators.is_empty() => {
            format!("{map}, and has no rational point above any of those.")
        }
        _ => format!(
            "{map}. If it had a rational point, it would have one above one of those sums, and it has not."
        ),
    }
}
