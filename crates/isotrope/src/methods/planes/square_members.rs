//! Six variables: a member that holds a plane is hyperbolic, so minus its determinant is a square.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_real::Pencil;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CoprimeWith, Mod, Pow};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::factorization::traits::IsSquare;

use crate::methods::prepared::Prepared;
use crate::system::{Member, small_members};

/// Each lets about half the weights through, and a row of its table fits a word.
const MODULI: [u64; 12] = [61, 59, 53, 47, 43, 41, 37, 31, 29, 23, 19, 17];

/// The members that are kept. More occur only where `−Δ` is a square as a polynomial.
const MOST_MEMBERS: usize = 12;

/// The members of the prepared pair at which `−Δ` is a nonzero square: those with weights up to
/// `height`, or up to 1 in the original pair.
pub(super) fn search(pair: &Prepared, pencil: &Pencil, height: i64) -> Vec<Member> {
    let n = pair.original().size();
    stage("square members", n, pair.bits());
    let mut sextic: Vec<Integer> =
        pencil.determinant().coefficients_asc().iter().map(|c| -c).collect();
    sextic.resize(n + 1, Integer::default());
    let mut found = square_values(&sextic, height);
    found.sort_by_key(|[s, t]| s.abs().max(*t));
    let mut members: Vec<Member> =
        found.into_iter().map(|weights| weights.map(Integer::from)).collect();
    for given in small_members(4).filter_map(|member| pair.weights_of(&member)) {
        let is_new = !members.iter().any(|[s, t]| s * &given[1] == t * &given[0]);
        if is_new && is_nonzero_square(&-pencil.member(&given).matrix().determinant()) {
            members.push(given);
        }
    }
    members
}

/// The first coprime `(s, t)` up to `height`, with `t ≥ 0`, at which `Σ form[k]·sᵏ·t^(d−k)` is a
/// nonzero square. The degree `d` is even.
fn square_values(form: &[Integer], height: i64) -> Vec<[i64; 2]> {
    let tables = MODULI.map(|modulus| table(form, modulus));
    let mut found = Vec::new();
    for t in 0..=height {
        checkpoint();
        let rows: [u64; MODULI.len()] =
            std::array::from_fn(|k| tables[k][(t as u64 % MODULI[k]) as usize]);
        let survives = |s: &i64| {
            MODULI.iter().zip(rows).all(|(&m, row)| row >> s.rem_euclid(m as i64) & 1 == 1)
        };
        let is_square = |&s: &i64| {
            let (s, t, degree) = (Integer::from(s), Integer::from(t), form.len() as u64 - 1);
            let terms = (0u64..).zip(form).map(|(k, c)| c * (&s).pow(k) * (&t).pow(degree - k));
            is_nonzero_square(&terms.sum())
        };
        let numerators = if t == 0 { 1..=1 } else { -height..=height };
        let coprime =
            numerators.filter(survives).filter(|s| s.unsigned_abs().coprime_with(t as u64));
        found.extend(coprime.filter(is_square).take(MOST_MEMBERS).map(|s| [s, t]));
        if found.len() >= MOST_MEMBERS {
            break;
        }
    }
    found
}

/// For each residue of `t`, bit `s` tells whether the value is a square modulo the prime. As the
/// degree is even, that depends only on the ratio of the two.
fn table(form: &[Integer], prime: u64) -> Vec<u64> {
    let residues: Vec<u64> =
        form.iter().map(|c| u64::wrapping_from(&c.mod_op(Integer::from(prime)))).collect();
    let squares = (0..prime).fold(0u64, |set, x| set | 1 << (x * x % prime));
    let is_square = |value: u64| squares >> value & 1 == 1;
    let at = |ratio: u64| residues.iter().rfold(0, |sum, c| (sum * ratio + c) % prime);
    let ratios: Vec<u64> = (0..prime).filter(|&ratio| is_square(at(ratio))).collect();
    let row = |t: u64| match t {
        0 if is_square(residues[form.len() - 1]) => u64::MAX,
        _ => ratios.iter().fold(u64::from(t == 0), |row, ratio| row | 1 << (ratio * t % prime)),
    };
    (0..prime).map(row).collect()
}

fn is_nonzero_square(x: &Integer) -> bool {
    *x > 0 && x.unsigned_abs_ref().is_square()
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;

    use super::*;

    #[test]
    fn a_planted_square_is_found_alone() {
        let random = &mut Random::new(0);
        for s in [-70i64, -1, 0, 59, 61] {
            let mut sextic: Vec<Integer> = (0..7).map(|_| random.integer(80)).collect();
            let value = sextic.iter().rfold(Integer::from(0), |sum, c| sum * Integer::from(s) + c);
            sextic[0] += random.integer(70).pow(2) - value;
            assert_eq!(square_values(&sextic, 70), [[s, 1]]);
            sextic.reverse();
            assert_eq!(square_values(&sextic, 70), [if s < 0 { [-1, -s] } else { [1, s] }]);
        }
    }
}
