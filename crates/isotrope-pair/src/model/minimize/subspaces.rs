//! The subspaces modulo `p` over which a pencil can be divided.
//!
//! On the vectors that reduce into a subspace, a form is divisible by `p` if it vanishes on the
//! subspace. It is divisible by `p²` if the subspace is in its radical and the quotient by `p`
//! vanishes there too.

use isotrope_matrix::IntegerMatrix;

use crate::quadratic::{Pair, Quadratic};
use crate::residue::{Member, OrDivisor, Residues};
use crate::sublattice::Restrict;

/// Rows that span the singular points of the reduced intersection. Each such point is in the
/// radical of a member.
pub(super) fn singular_span(
    pair: &Pair,
    members: &[Member],
    residues: &Residues,
) -> OrDivisor<IntegerMatrix> {
    let mut parts = Vec::new();
    for Member { form, other } in members {
        let radical = residues.radical(std::slice::from_ref(form))?;
        parts.extend(residues.spans_of_zeros(other, &radical)?);
    }
    basis_of_sum(pair[0].size(), &parts, residues)
}

/// Proper subspaces on which members vanish, the likeliest gains first.
pub(super) fn gainful_subspaces(pair: &Pair, residues: &Residues) -> OrDivisor<Vec<IntegerMatrix>> {
    let n = pair[0].size();
    let common = residues.radical(pair)?;
    let mut found = Vec::new();
    if common.height() > 0 {
        let quotients = pair.restrict(&common).map(|q| q.divided(residues.modulus()));
        found.push(common.clone());
        found.push(&residues.radical(&quotients)? * &common);
        found.extend(narrowed(&quotients, residues)?.iter().map(|space| space * &common));
    }
    let members = residues.special_members(pair)?;
    found.push(singular_span(pair, &members, residues)?);
    for Member { form, other } in members {
        let radical = residues.radical(std::slice::from_ref(&form))?;
        if radical.height() == 0 {
            continue;
        }
        let quotient = form.restrict(&radical).divided(residues.modulus());
        let inside = narrowed(&[quotient, other.restrict(&radical)], residues)?;
        found.extend(inside.iter().map(|space| space * &radical));
        found.push(radical);
        found.extend(narrowed(&[form, other.clone()], residues)?);
    }
    let mut distinct = Vec::new();
    for space in found.into_iter().filter(|space| (1..n).contains(&space.height())) {
        let basis = basis_of_sum(n, &[space], residues)?;
        if !distinct.contains(&basis) {
            distinct.push(basis);
        }
    }
    Ok(distinct)
}

/// Subspaces on which one form vanishes, and inside them those on which the other does.
fn narrowed(pair: &Pair, residues: &Residues) -> OrDivisor<Vec<IntegerMatrix>> {
    let whole = IntegerMatrix::identity(pair[0].size());
    let mut found = Vec::new();
    for (first, second) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
        for space in vanishing(first, &whole, residues)? {
            found.extend(vanishing(second, &space, residues)?);
            found.push(space);
        }
    }
    Ok(found)
}

/// The radical of a form on `space`, and the hyperplanes of its linear factors.
fn vanishing(
    form: &Quadratic,
    space: &IntegerMatrix,
    residues: &Residues,
) -> OrDivisor<Vec<IntegerMatrix>> {
    let mut found = residues.spans_of_zeros(form, space)?;
    found.retain(|part| part.height() + 1 == space.height());
    found.push(&residues.radical(&[form.restrict(space)])? * space);
    Ok(found)
}

fn basis_of_sum(
    n: usize,
    parts: &[IntegerMatrix],
    residues: &Residues,
) -> OrDivisor<IntegerMatrix> {
    let form = residues.span(n, parts)?.form();
    Ok(form.select_rows((0..form.height()).rev()))
}
