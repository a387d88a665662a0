//! Lattices on which nearly every section is split, and nearly every conic has p-adic points.
//!
//! A section of `2h + 1` variables is split at every odd prime that misses its determinant. So drawn
//! sections fail where the member has rank `2h` or less. That rank belongs to the lattice, and
//! another lattice cures it. Each function here gives rows that span a multiple of such a lattice.

use isotrope_arith::Place;
use isotrope_arith::{Prime, Random};
use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric, vector};
use isotrope_pair::{Solubility, Variety};
use malachite::base::num::arithmetic::traits::{Pow, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

use super::steering::most_digits;

/// A lattice on which a multiple of `form` has rank above `2h` modulo every prime, from `h` `zeros`
/// that span an isotropic subspace `W` off the kernel. The form's own rank must be above `2h`.
/// Nothing is factored, and the length of `W` does not show in the result.
///
/// Let `K` be the integer vectors orthogonal to `W`, and `c` the content of the form on them. Let
/// `W′` be the vectors of `W` that pair integrally with `ℤⁿ`. On `W′ + K + cℤⁿ` the form over `c` is
/// a unimodular part of rank `2h`, plus the primitive form on `K/W`.
pub(super) fn of_high_rank(form: &Symmetric, zeros: &IntegerMatrix) -> IntegerMatrix {
    let tangents = (zeros * form.matrix()).saturation();
    let duals = RationalMatrix::from(form.matrix())
        .solve(&RationalMatrix::from(&tangents.transposed()))
        .expect("the tangents lie in the image of the matrix");
    let (duals, denominator) = duals.transposed().clear_denominators();
    let orthogonal = tangents.kernel().saturation();
    let content = vector::content(form.restrict(&orthogonal).matrix().entries());
    spanned(duals, &denominator, &orthogonal, &content)
}

/// A lattice whose isotropic subspaces mostly agree with `W`, the span of the `zeros`, wherever `W`
/// meets the kernel of `form` modulo a number. So that number divides their conics' determinants only
/// if it divides that of `W`. It is `W` and the kernel modulo the number; the rank on it is usually
/// high, but not always.
pub(super) fn around_subspace(form: &Symmetric, zeros: &IntegerMatrix) -> IntegerMatrix {
    let last = zeros.height() - 1;
    let divisors = (zeros * form.matrix()).smith_form();
    let modulus = divisors[(last, last)].unsigned_abs_ref();
    spanned(zeros.clone(), &Natural::ONE, &form.matrix().kernel_mod(modulus), modulus)
}

/// A lattice on which the conics have points at these primes, as far as the pair has smooth zeros
/// there. The rank of `member` falls modulo no prime.
///
/// It is Kneser's neighbour: `z/N`, and the vectors that are orthogonal to `z` modulo `N`, for a `z`
/// that is a zero of the pair modulo `N²`. If `N` is divisible enough, the terms of `other` that hold
/// `z/N` once outweigh the rest. So modulo each prime every conic is a pair of rational lines.
pub(super) fn near_zeros(
    [member, other]: [&Symmetric; 2],
    primes: &[Prime],
    random: &mut Random,
) -> IntegerMatrix {
    let n = member.size();
    let variety = Variety::projective(&[member, other]);
    let mut joined = vec![Integer::ZERO; n];
    let mut modulus = Natural::ONE;
    for prime in primes {
        let Some((zero, power)) = smooth_zero(&variety, [member, other], prime, random) else {
            continue;
        };
        // Each is multiplied by a unit at its own prime, which leaves it the same point there.
        joined =
            vector::combine(&(&power).square().into(), &joined, &(&modulus).square().into(), &zero);
        modulus *= power;
    }
    let orthogonal = IntegerMatrix::stack(n, [member.matrix().apply(&joined)]).kernel_mod(&modulus);
    spanned(IntegerMatrix::stack(n, [joined]), &modulus, &orthogonal, &modulus)
}

/// A p-adic zero modulo `N²`, and the least power `N` of the prime that does not divide all the 2×2
/// minors of the two gradients. `None` if the zero that is found is singular, or if there is none.
fn smooth_zero(
    variety: &Variety,
    forms: [&Symmetric; 2],
    prime: &Prime,
    random: &mut Random,
) -> Option<(Vec<Integer>, Natural)> {
    let Solubility::Soluble(zero) = variety.at(&Place::Finite(prime.clone()), random) else {
        return None;
    };
    let most = most_digits(forms, prime.get());
    let rough = zero.approximate(most);
    let [x, y] = forms.map(|form| form.matrix().apply(rough.coordinates()));
    let mut minors = Vec::new();
    for i in 0..x.len() {
        minors.extend((0..i).map(|j| (&x[i] * &y[j] - &x[j] * &y[i]) << 1u32));
    }
    let common = vector::content(&minors);
    if common == 0 {
        return None;
    }
    let digits = common.remove_power(prime.get()).1 + 1;
    if digits > most {
        return None;
    }
    Some((zero.approximate(2 * digits).coordinates().to_vec(), prime.get().pow(digits)))
}

/// `denominator` times the span of `fractions/denominator`, of `integers` and of `multiple·ℤⁿ`.
fn spanned(
    fractions: IntegerMatrix,
    denominator: &Natural,
    integers: &IntegerMatrix,
    multiple: &Natural,
) -> IntegerMatrix {
    let (n, scale) = (fractions.width(), Integer::from(denominator));
    let period = Integer::from(multiple) * &scale;
    let mut rows = IntegerMatrix::identity(n).map(|x| x * &period);
    fractions.rows().for_each(|x| rows.push_row(x.iter().map(|c| c % &period)));
    integers.rows().for_each(|x| rows.push_row(x.iter().map(|c| c * &scale % &period)));
    rows
}

#[cfg(test)]
mod tests {
    use isotrope_matrix::ModularEchelon;
    use isotrope_quadric::{Form, Solver};

    use super::*;

    fn rank_modulo(form: &Symmetric, p: u32) -> usize {
        ModularEchelon::new(form.size(), form.matrix().rows(), &p.into()).unwrap().rank()
    }

    fn on(form: &Symmetric, lattice: &IntegerMatrix) -> Symmetric {
        form.restrict(&lattice.hermite_form()).into_primitive().0
    }

    #[test]
    fn the_rank_rises_at_every_prime_at_once() {
        let random = &mut Random::new(0);
        for _ in 0..20 {
            let mut entry = |i: u32| {
                let powers = [2i64, 3, 7, 101].map(|p| p.pow(random.below(3) as u32));
                powers.iter().product::<i64>() * (-1i64).pow(i)
            };
            let form = Symmetric::diagonal((0..9).map(&mut entry)).into_primitive().0;
            let zeros = Solver::new().isotropic_subspace(&Form::try_from(form.clone()).unwrap());
            let raised = on(&form, &of_high_rank(&form, &zeros.unwrap().select_rows(0..3)));
            assert!([2, 3, 7, 101].into_iter().all(|p| rank_modulo(&raised, p) >= 7), "{form:?}");
        }
    }

    #[test]
    fn near_a_zero_the_other_form_has_rank_two() {
        let random = &mut Random::new(1);
        let primes = [3u32, 5, 1009];
        let member = Symmetric::diagonal([1, -2, 4, -7, 8, -11, 13, -14, 16]);
        let dense = Symmetric::from_fn(9, |_, _| random.integer(8));
        let square = Symmetric::diagonal([1, 0, 0, 0, 0, 0, 0, 0, 0]);
        let other = Symmetric::combine(&1.into(), &square, &(27 * 25 * 1009).into(), &dense);
        let named = primes.map(|p| Prime::new(p.into()).unwrap());
        let lattice = near_zeros([&member, &other], &named, random);
        for p in primes {
            assert_eq!(rank_modulo(&on(&member, &lattice), p), 9);
            assert_eq!(rank_modulo(&on(&other, &lattice), p), 2);
        }
    }
}
