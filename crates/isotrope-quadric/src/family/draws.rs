//! The parameters that a search draws, and their monomials.

use std::sync::LazyLock;

use isotrope_search::primitive_vectors;
use malachite::base::num::arithmetic::traits::Gcd;

/// The most parameters of a family. With four, a thousand draws have coordinates up to 3.
pub(crate) const MOST_PARAMETERS: usize = 4;

/// The values of the parameters, padded with zeros. The first nonzero one is positive.
pub(crate) type Draw = [i64; MOST_PARAMETERS];

/// The monomials `xᵢ·xⱼ` of a quadratic form, those in fewer variables first.
pub(super) const QUADRATIC_TERMS: [(usize, usize); 10] =
    [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2), (0, 3), (1, 3), (2, 3), (3, 3)];

/// The draws that are kept in a table. Most searches for a prime of 250 bits end within them.
const TABULATED: usize = 512;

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

/// The kind of polynomial that is searched.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Quadratic { variables: usize },
    Binary { degree: usize },
}

impl Shape {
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
    pub(super) fn monomials<const K: usize>(self, x: Draw) -> [i64; K] {
        let mut monomials = [0; K];
        match self {
            Self::Quadratic { .. } => {
                monomials.iter_mut().zip(QUADRATIC_TERMS).for_each(|(m, (i, j))| *m = x[i] * x[j]);
            }
            Self::Binary { degree } => {
                monomials[0] = 1;
                for k in 0..degree {
                    monomials[k + 1] = monomials[k] * x[1];
                    monomials[..=k].iter_mut().for_each(|m| *m *= x[0]);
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
            Self::Binary { .. } if monomials[0] == 0 => [0, 1, 0, 0],
            Self::Binary { .. } => {
                let common = monomials[0].unsigned_abs().gcd(monomials[1].unsigned_abs()) as i64;
                [monomials[0] / common, monomials[1] / common, 0, 0]
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draw_is_recovered_from_its_monomials() {
        let quadratic = (2..=4).map(|variables| Shape::Quadratic { variables });
        for shape in quadratic.chain([1, 4, 7, 15].map(|degree| Shape::Binary { degree })) {
            for draw in shape.draws().take(1000) {
                assert_eq!(shape.draw_of(&shape.monomials::<16>(draw)), draw);
            }
        }
    }
}
