//! The signs of a text that lost something on its way here.

use std::collections::HashSet;

use super::system::System;
use crate::context::Context;
use crate::error::{Result, quote};
use crate::spelling::letters;
use crate::syntax::joining::unclear_break;

/// `doubtful_break` is a sign that starts a line, and whether a space follows it.
pub(super) fn check(
    system: &System<'_>,
    doubtful_break: Option<(&str, bool)>,
    context: &mut Context,
) -> Result<()> {
    // A wrapped polynomial does not repeat a monomial, and has a space after a leading sign.
    let mut terms = system.members.iter().flat_map(|member| &member.polynomial.terms);
    let mut seen = HashSet::new();
    match doubtful_break.filter(|_| terms.all(|(monomial, _)| seen.insert(monomial))) {
        Some((sign, true)) => return unclear_break(sign),
        Some((sign, false)) => {
            context.note(
                sign,
                "this line was read as a new equation; indent it to continue the line above",
            );
        }
        None => {}
    }
    if let Some(name) = lost_exponent(system) {
        let note = format!(
            "{} was read as a variable, and is never squared: if an exponent was lost, write it as in `x^2`",
            quote(name)
        );
        context.note(system.members[0].spot, note);
    }
    let mut capitals =
        system.variables.iter().filter(|name| name.starts_with(|c: char| c.is_ascii_uppercase()));
    if let (Some(capital), None) = (capitals.next(), capitals.next())
        && system.variables.contains(&capital.to_lowercase())
    {
        let [capital, small] = [capital, &capital.to_lowercase()].map(|name| quote(name));
        context.note(
            system.members[0].spot,
            format!("{capital} and {small} were read as two variables"),
        );
    }
    if let Some([_, bare]) = system
        .members
        .windows(2)
        .find(|pair| !pair[0].is_bare && pair[1].is_bare && pair[0].source == pair[1].source)
    {
        context.note(
            bare.spot,
            "this has no `=`, and was read as one more equation, with 0 on its right",
        );
    }
    if let Some(member) = system.members.iter().find(|m| m.polynomial.terms.is_empty()) {
        context.note(member.spot, "all the terms of this equation cancel, so it always holds");
    }
    Ok(())
}

/// A name like `y2` or `x21` that is in no product, and so may be y² or x₁².
///
/// Beside other names with its letters, such as `y1`, it is suspect only if there is no square at
/// all, and no name with such an index is in a product.
fn lost_exponent<'s>(system: &'s System<'_>) -> Option<&'s str> {
    let monomials = || system.members.iter().flat_map(|m| &m.polynomial.terms).map(|(m, _)| m);
    let mut is_multiplied = vec![false; system.variables.len() + 1];
    for monomial in monomials().filter(|monomial| monomial[2] > 0) {
        monomial.iter().for_each(|&factor| is_multiplied[usize::from(factor)] = true);
    }
    let has_square = monomials().any(|&[.., a, b]| a > 0 && a == b);
    let names = || system.variables.iter().map(String::as_str).zip(&is_multiplied[1..]);
    let index = |name: &'s str| name.strip_prefix(letters(name)).unwrap_or_default();
    let has_two = |name: &'s str| index(name).starts_with('2') || index(name).ends_with('2');
    let suspects: Vec<&str> =
        names().filter(|&(name, used)| !used && has_two(name)).map(|n| n.0).collect();
    let is_alone = |name: &'s str| {
        let is_kin = |other: &'s str| {
            other != name && letters(other) == letters(name) && !index(other).is_empty()
        };
        index(name) == "2" && !names().any(|(other, _)| is_kin(other))
    };
    suspects.iter().copied().find(|name| is_alone(name) || !has_square && suspects.len() > 1)
}
