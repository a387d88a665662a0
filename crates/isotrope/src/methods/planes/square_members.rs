//! Six variables: a member that holds a plane is hyperbolic, so minus its determinant is a square.

use isotrope_arith::control::stage;
use isotrope_real::Pencil;
use isotrope_search::quartic::QuarticSearch;
use malachite::base::num::factorization::traits::IsSquare;
use malachite::{Integer, Natural};

use crate::methods::prepared::Prepared;
use crate::system::{Member, small_members};

/// The weights up to this height are sieved first, so that the lowest are kept if all are squares.
const LOW_HEIGHT: u64 = 4;

/// The members that are kept. More occur only where `−Δ` is a square as a polynomial.
const MOST_MEMBERS: usize = 12;

/// The members of the prepared pair at which `−Δ` is a nonzero square: those with weights up to
/// `height`, or up to 1 in the original pair.
pub(super) fn search(pair: &Prepared, pencil: &Pencil, height: u64) -> Vec<Member> {
    stage("square members", pair.original().size(), pair.bits());
    let determinant = pencil.determinant().coefficients_asc();
    let sextic = std::array::from_fn(|k| -determinant.get(k).cloned().unwrap_or_default());
    let mut members = square_values(&sextic, height);
    for given in small_members(4).filter_map(|member| pair.weights_of(&member)) {
        let is_new = !members.iter().any(|[s, t]| s * &given[1] == t * &given[0]);
        if is_new && is_nonzero_square(&-pencil.member(&given).matrix().determinant()) {
            members.push(given);
        }
    }
    members
}

/// The first coprime `(s, t)` up to `height` at which `Σ sextic[k]·sᵏ·t⁶⁻ᵏ` is a nonzero square, the
/// lowest first.
fn square_values(sextic: &[Integer; 7], height: u64) -> Vec<Member> {
    if sextic.iter().all(|c| *c == 0) {
        return Vec::new();
    }
    let search = QuarticSearch::of_sextic(sextic);
    let mut found = Vec::new();
    let mut keep = |s: i64, t: u64, root: &Natural| {
        if *root != 0 {
            found.push((s.unsigned_abs().max(t), t, s));
        }
        if found.len() < MOST_MEMBERS { None } else { Some(()) }
    };
    if search.first(1..=height.min(LOW_HEIGHT), &mut keep).is_none() {
        search.first(LOW_HEIGHT + 1..=height, &mut keep);
    }
    found.sort_unstable();
    found.into_iter().map(|(_, t, s)| [s.into(), t.into()]).collect()
}

fn is_nonzero_square(x: &Integer) -> bool {
    *x > 0 && x.unsigned_abs_ref().is_square()
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    #[test]
    fn a_planted_square_is_found_alone() {
        let random = &mut Random::new(0);
        for s in [-70i64, -1, 0, 59, 61] {
            let mut sextic = [(); 7].map(|()| random.integer(80));
            let value = sextic.iter().rfold(Integer::from(0), |sum, c| sum * Integer::from(s) + c);
            sextic[0] += random.integer(70).pow(2) - value;
            assert_eq!(square_values(&sextic, 70), [[s, 1]]);
            sextic.reverse();
            assert_eq!(square_values(&sextic, 70), [if s < 0 { [-1, -s] } else { [1, s] }]);
        }
    }
}
