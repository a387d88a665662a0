//! The parameters that a search draws, and their monomials.

use std::sync::LazyLock;

use isotrope_matrix::vector;
use isotrope_poly::binary_form;
use isotrope_search::primitive_vectors;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;

/// The most parameters of a family. With four, a thousand draws have coordinates up to 3.
pub(crate) const MOST_PARAMETERS: usize = 4;

/// The most coefficients of a polynomial that is searched.
pub(super) const MOST_COEFFICIENTS: usize = 16;

/// The values of the parameters, padded with zeros. The first nonzero one is positive.
pub(crate) type Draw = [i64; MOST_PARAMETERS];

/// The monomials `xᵢ·xⱼ` of a quadratic form, those in fewer variables first.
pub(super) const QUADRATIC_TERMS: [(usize, usize); 10] =
    [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2), (0, 3), (1, 3), (2, 3), (3, 3)];

/// The draws that are kept in a table. Most searches for a prime of 250 bits end within them.
const TABULATED: usize = 512;

/// Forms with up to this many coefficients are evaluated from monomials in words.
const SHORT_FORM: usize = 8;

/// The first draws in two, three and four variables.
static FIRST_DRAWS: [LazyLock<Vec<Draw>>; 3] = [
    LazyLock::new(|| by_height(2).take(TABULATED).collect()),
    LazyLock::new(|| by_height(3).take(TABULATED).collect()),
    LazyLock::new(|| by_height(4).take(TABULATED).collect()),
];

fn by_height(variables: usize) -> impl Iterator<Item = Draw> + Send {
    primitive_vectors(variables).map(|x: Draw| match x.iter().find(|&&c| c != 0) {
        Some(..0) => x.map(|c| -c),
        _ => x,
    })
}

/// The monomials of the polynomial that is searched. Those of a binary form are `sᵏ·tᵈ⁻ᵏ`.
#[derive(Clone, Copy)]
pub(super) enum Monomials {
    Quadratic { variables: usize },
    Binary { degree: usize },
}

impl Monomials {
    /// Each draw once up to scaling, by height, for as long as the monomials fit a word.
    pub(super) fn draws(self) -> impl Iterator<Item = Draw> + Send {
        let variables = if let Self::Quadratic { variables } = self { variables } else { 2 };
        let first = &FIRST_DRAWS[variables - 2];
        let later = std::iter::once(()).flat_map(move |()| by_height(variables).skip(first.len()));
        first.iter().copied().chain(later).take_while(move |&x| self.fits(x))
    }

    /// Whether the monomials fit a word.
    pub(super) fn fits(self, x: Draw) -> bool {
        let degree = if let Self::Binary { degree } = self { degree } else { 2 };
        let height = x.iter().fold(0, |most, c| c.unsigned_abs().max(most));
        height.checked_pow(degree as u32).is_some_and(|power| power <= i64::MAX as u64)
    }

    /// The monomials, padded with zeros.
    pub(super) fn at<const K: usize>(self, x: Draw) -> [i64; K] {
        let mut monomials = [0; K];
        match self {
            Self::Quadratic { .. } => {
                monomials.iter_mut().zip(QUADRATIC_TERMS).for_each(|(m, (i, j))| *m = x[i] * x[j]);
            }
            Self::Binary { degree } => {
                monomials[0] = 1;
                for k in 0..degree {
                    monomials[k + 1] = monomials[k] * x[0];
                    monomials[..=k].iter_mut().for_each(|m| *m *= x[1]);
                }
            }
        }
        monomials
    }

    /// The draw that has these monomials.
    pub(super) fn draw_of(self, monomials: &[i64]) -> Draw {
        match self {
            Self::Quadratic { .. } => {
                let at = |i: usize, j: usize| monomials.get(j * (j + 1) / 2 + i).map_or(0, |&m| m);
                let lead = (0..MOST_PARAMETERS).find(|&i| at(i, i) != 0).unwrap_or(0);
                let root = at(lead, lead).isqrt().max(1);
                std::array::from_fn(|j| if j < lead { 0 } else { at(lead, j) / root })
            }
            Self::Binary { degree } if monomials[degree] == 0 => [0, 1, 0, 0],
            Self::Binary { degree } => {
                let (s, t) = (monomials[degree], monomials[degree - 1]);
                let common = s.unsigned_abs().gcd(t.unsigned_abs()) as i64;
                [s / common, t / common, 0, 0]
            }
        }
    }
}

/// The value of a binary form, sooner at small parameters than by Horner's rule.
pub(super) fn binary_value(form: &[Integer], [s, t]: [&Integer; 2]) -> Integer {
    let monomials = Monomials::Binary { degree: form.len() - 1 };
    if let (Ok(s), Ok(t), ..=SHORT_FORM) = (i64::try_from(s), i64::try_from(t), form.len())
        && monomials.fits([s, t, 0, 0])
    {
        return vector::dot(form, &monomials.at::<SHORT_FORM>([s, t, 0, 0]).map(Integer::from));
    }
    binary_form::value(form, s, t)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draw_is_recovered_from_its_monomials() {
        let quadratic = (2..=4).map(|variables| Monomials::Quadratic { variables });
        for monomials in quadratic.chain([1, 4, 7, 15].map(|degree| Monomials::Binary { degree })) {
            for draw in monomials.draws().take(1000) {
                assert_eq!(monomials.draw_of(&monomials.at::<16>(draw)), draw);
            }
        }
    }
}
