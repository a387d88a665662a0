//! The closed list of words that say no more than "solve this". Only these pass without a note.

use super::vocabulary::is_among;

const ALONE: &str = "affine an and are be both can circle coefficients compute conic consider \
    curve curves decide defined determine do does ellipse elliptic equation equations exist exists \
    find following for given has have hello help hi how hyperbola if in intersection is isotropic \
    it let me of on over pair pairs parabola please point points quadric quadrics rational \
    rationals root roots satisfies satisfy satisfying simultaneous simultaneously soluble solution \
    solutions solvable solve solving some sphere such suppose surface system thanks that the there \
    these this to triple triples unknowns variables we where whether with zeros";

/// Words that are harmless only in these pairs. Compare "for all x" and "polynomial solutions".
const PAIRS: &str = "find all,determine all,are all,have any,there any,has no,have no,are no,\
    is no,one solution,least one,at least,for which,what is,what are,subject to,a zero,\
    rational zero,rational number,rational numbers,rational values,integer values,whole numbers,\
    lattice point,lattice points,rational field,integer ring,ring in,\
    multivariate polynomial,the polynomial,quadratic form,quadratic equation,\
    quadratic equations,the quadratic,the form,the matrix,gram matrix";

/// The only ordinary words that may stand between two equations. Compare "has the solution".
pub(crate) const JOINING: &str = "and coefficients equation for given in over rational rationals \
    satisfying simultaneously subject such that the to variables where with";

/// Words that may label a form, as in `Conic: x^2 = y`.
pub(crate) const LABELS: &str = "conic curve eqn equation form gram matrix poly quadric";

/// Words that are harmless beside homogeneous equations, whose zero solution never counts.
pub(crate) const PROJECTIVE: &str = "nontrivial primitive projective homogeneous";

/// Whether `word` is on the list, between these neighbours.
pub(crate) fn is_ordinary(previous: &str, word: &str, next: &str) -> bool {
    let is_pair = |(first, second): (&str, &str)| {
        first.eq_ignore_ascii_case(previous) && second.eq_ignore_ascii_case(word)
            || first.eq_ignore_ascii_case(word) && second.eq_ignore_ascii_case(next)
    };
    is_among(ALONE, word) || PAIRS.split(',').filter_map(|pair| pair.split_once(' ')).any(is_pair)
}
