//! The singular members of a pencil.

use std::cmp::Reverse;

use isotrope_real::Pencil;
use isotrope_real::fraction;
use malachite::Integer;

/// A simple root of the determinant gives a member of corank 1 whose kernel is no zero of the pair.
/// Beyond this many variables such a member neither obstructs nor helps.
const SIMPLE_ROOTS_UP_TO: usize = 8;

/// The coprime weights of the rational singular members, the highest multiplicity first. Simple
/// roots of the determinant are left out from nine variables on.
///
/// If all members are singular, these are n + 1 of them, and then those of less than the usual rank.
/// Some of the first has the usual rank, and the kernel of any such member consists of common zeros.
pub fn singular_members(pencil: &Pencil) -> impl Iterator<Item = [Integer; 2]> {
    let n = pencil.forms()[0].size();
    let is_degenerate = pencil.determinant().coefficients_asc().is_empty();
    let count = if is_degenerate { n + 1 } else { 0 };
    // (1, 0), (1, 1), (1, −1), (1, 2), …
    let weights = |k: i64| [1, if k % 2 == 1 { (k + 1) / 2 } else { -k / 2 }].map(Integer::from);
    let sample = (0..).take(count).map(weights);
    let special = std::iter::once_with({
        let sample = sample.clone();
        move || match is_degenerate {
            true => of_lower_rank(pencil, &Vec::from_iter(sample)),
            false => rational_roots(pencil, if n <= SIMPLE_ROOTS_UP_TO { 1 } else { 2 }),
        }
    });
    sample.chain(special.flatten())
}

/// The rational roots of the determinant, as a binary form, with at least this multiplicity.
fn rational_roots(pencil: &Pencil, least: usize) -> Vec<[Integer; 2]> {
    let n = pencil.forms()[0].size();
    let at_infinity = n + 1 - pencil.determinant().coefficients_asc().len();
    let mut roots = Vec::new();
    if at_infinity >= least {
        roots.push((at_infinity, [1.into(), 0.into()]));
    }
    for root in pencil.roots().iter().filter(|root| root.multiplicity() >= least) {
        roots.extend(root.to_rational().map(|x| (root.multiplicity(), fraction(&x))));
    }
    roots.sort_by_key(|(multiplicity, _)| Reverse(*multiplicity));
    roots.into_iter().map(|(_, weights)| weights).collect()
}

/// The members outside `sample` at which a principal minor of the usual rank vanishes.
fn of_lower_rank(pencil: &Pencil, sample: &[[Integer; 2]]) -> Vec<[Integer; 2]> {
    let blocks = sample.iter().map(|weights| pencil.member(weights).matrix().independent_columns());
    let block = blocks.max_by_key(Vec::len).unwrap_or_default();
    let [first, second] = pencil.forms().each_ref().map(|form| form.select(&block));
    let Ok(minor) = Pencil::new(first, second) else { return Vec::new() };
    let is_new = |[a, b]: &[Integer; 2]| sample.iter().all(|[c, d]| a * d != b * c);
    rational_roots(&minor, 1).into_iter().filter(is_new).collect()
}
