//! The problem, said back as it was read.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use isotrope::{Form, Problem, Rational};
use malachite::base::num::logic::traits::SignificantBits;

use super::names::names;
use super::plain::{list, monomial, paragraphs, sum};
use crate::Input;

/// Equations are shown if they have at most this many terms, and characters, in all. That is about
/// half a screen.
const SHORT_TERMS: usize = 80;
const SHORT_CHARACTERS: u64 = 800;

/// A longer list of variables loses its middle.
const LISTED_NAMES: usize = 24;

/// Says what was read: the equations themselves if they are short, and otherwise their number, their
/// variables, and whether they are affine.
///
/// ```
/// let input = isotrope_text::read_str("x² + 13 = 2xy + x*y")?;
/// let said = isotrope_text::report::problem(&input);
/// assert!(said.starts_with("Problem: find rational x, "));
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn problem(input: &Input) -> String {
    let problem = input.problem();
    let names = names(input);
    let variables = abridged(&names);
    let forms = stated_forms(problem);
    if !is_short(forms, problem.linear()) {
        let count = |count: usize, kind: &str| {
            format!("{count} {kind} equation{}", if count == 1 { "" } else { "s" })
        };
        let mut equations = count(
            forms.len(),
            if problem.abscissa().is_some() { "cubic or quartic" } else { "quadratic" },
        );
        if !problem.linear().is_empty() {
            equations += &format!(" and {}", count(problem.linear().len(), "linear"));
        }
        let kind = match (problem.is_in_integers(), problem.is_affine()) {
            (true, _) => "to be solved in integers",
            (_, true) => "affine (with terms of lower degree)",
            _ => "homogeneous",
        };
        let heading =
            format!("Problem: {equations}, {kind}, in {} variables: {variables}.", names.len());
        return paragraphs(&[heading]) + "\n";
    }
    let sides = equations(input).into_iter().map(|terms| written(&terms, &names));
    let heading = match problem.is_affine() {
        true if problem.is_in_integers() => format!("Problem: find integers {variables} with"),
        true => format!("Problem: find rational {variables} with"),
        false => format!("Problem: find rational {variables}, not all zero, with"),
    };
    let lines = [heading].into_iter().chain(sides.map(|side| format!("  {side} = 0")));
    lines.map(|line| paragraphs(&[line])).collect::<String>() + "\n"
}

/// The equations as they were read, each as the terms whose sum is zero, those of higher degree
/// first. A term is a nonzero coefficient, and the ascending indices of the unknowns that it
/// multiplies.
///
/// ```
/// let input = isotrope_text::read_str("y^2 = 5x^3")?;
/// let terms = vec![((-5).into(), vec![0, 0, 0]), (1.into(), vec![1, 1])];
/// assert_eq!(isotrope_text::report::equations(&input), [terms]);
/// assert_eq!(isotrope_text::report::names(&input), ["x", "y"]);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn equations(input: &Input) -> Vec<Vec<(Rational, Vec<usize>)>> {
    let problem = input.problem();
    let factors = coordinate_factors(problem);
    let quadratic = stated_forms(problem).iter().map(|form| terms_of(form, &factors));
    let linear = problem.linear().iter().map(|row| {
        let terms = row.iter().zip(&factors).filter(|(c, _)| **c != 0);
        terms.map(|(c, product)| (c.clone(), product.clone())).collect()
    });
    let mut all: Vec<Vec<_>> = quadratic.chain(linear).collect();
    // A problem of linear equations alone has a zero form.
    if all.iter().any(|terms| !terms.is_empty()) {
        all.retain(|terms| !terms.is_empty());
    }
    all
}

/// The second form of a curve only defines x².
fn stated_forms(problem: &Problem) -> &[Form] {
    if problem.abscissa().is_some() { &problem.forms()[..1] } else { problem.forms() }
}

/// Each homogeneous coordinate, as a product of the unknowns.
pub(super) fn coordinate_factors(problem: &Problem) -> Vec<Vec<usize>> {
    let mut factors: Vec<Vec<usize>> = (0..problem.unknowns()).map(|i| vec![i]).collect();
    factors.extend(problem.abscissa().map(|x| vec![x, x]));
    factors.resize(problem.variables(), Vec::new());
    factors
}

/// For an affine problem, what the variables of its forms stand for.
pub(super) fn homogeneous_coordinates(input: &Input) -> Option<String> {
    if !input.problem().is_affine() {
        return None;
    }
    let names = names(input);
    Some(match input.problem().abscissa() {
        Some(x) => format!(
            "The problem's homogeneous coordinates are ({}, {x}^2, 1). The first form is the \
             equation, and the second is 2*{x}^2 less twice the product of the last two coordinates.",
            list(&names),
            x = names[x]
        ),
        None => format!(
            "The problem's homogeneous coordinates are ({}).",
            abridged(&[&names[..], &["1".to_owned()]].concat())
        ),
    })
}

fn abridged(names: &[String]) -> String {
    match names.len() {
        ..=LISTED_NAMES => list(names),
        count => format!("{}, ..., {}", list(&names[..3]), names[count - 1]),
    }
}

fn is_short(forms: &[Form], linear: &[Vec<Rational>]) -> bool {
    // The length is that of a matrix's entries.
    let quadratic =
        forms.iter().flat_map(Form::coefficients).map(|(i, j, c)| c >> u32::from(i != j));
    let linear = linear.iter().flatten().filter(|c| **c != 0).cloned();
    let terms: Vec<Rational> = quadratic.chain(linear).take(SHORT_TERMS + 1).collect();
    let bits: u64 = terms.iter().map(SignificantBits::significant_bits).sum();
    terms.len() <= SHORT_TERMS && bits * 3 / 10 + 8 * terms.len() as u64 <= SHORT_CHARACTERS
}

/// The form, with each of its variables replaced by a product of named ones.
pub(super) fn polynomial_of(form: &Form, factors: &[Vec<usize>], names: &[String]) -> String {
    written(&terms_of(form, factors), names)
}

fn written(terms: &[(Rational, Vec<usize>)], names: &[String]) -> String {
    sum(terms.iter().map(|(c, product)| (c, monomial(product, names))))
}

fn terms_of(form: &Form, factors: &[Vec<usize>]) -> Vec<(Rational, Vec<usize>)> {
    let mut terms = BTreeMap::<_, Rational>::new();
    for (i, j, coefficient) in form.coefficients() {
        let mut product = [&factors[i][..], &factors[j]].concat();
        product.sort_unstable();
        *terms.entry((Reverse(product.len()), product)).or_default() += coefficient;
    }
    terms.into_iter().filter(|(_, c)| *c != 0).map(|((_, product), c)| (c, product)).collect()
}
