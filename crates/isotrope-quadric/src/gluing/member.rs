//! Finding a split form in a line of forms, where no variable can be spared for a section.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, Prime, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;

use super::Gluing;
use crate::Blocked;
use crate::family::Family;

/// The times that the weights are confined again at a prime whose first disc did not serve.
const FURTHER_DISCS: usize = 16;

/// The further changes of basis that are tried if a leading minor is always zero. Unless all the
/// forms are singular, nearly any will do.
const CHANGES: u32 = 4;

impl Gluing {
    /// Finds weights `(s, t)` for which `s·forms[0] + t·forms[1]` is split, and glues that form.
    /// Where a prime stands in the way of all small weights, they are drawn from a p-adic disc on
    /// which it does not.
    ///
    /// If the determinant factors as a polynomial in the weights, `draws` of them are tried. Two
    /// factors of 100 bits should take some thousands, and seven of 32 bits a million.
    ///
    /// # Errors
    /// [`Blocked::Prime`] if no disc was found at that prime, [`Blocked::Real`] if the small
    /// weights give the wrong signature, or what else blocked the search.
    ///
    /// # Panics
    /// Unless the forms have one odd size, from 3 to 15.
    ///
    /// # Cost
    /// In `n` variables with entries of `b` bits, the search for one prime of `nb` bits, and one
    /// lattice reduction.
    pub fn of_combination(
        forms: [&Symmetric; 2],
        draws: usize,
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Result<([Integer; 2], Self), Blocked> {
        let n = forms[0].size();
        assert!(n % 2 == 1 && (3..=15).contains(&n), "the forms have the wrong size");
        let combination = |w: &[Integer]| Symmetric::combine(&w[0], forms[0], &w[1], forms[1]);
        let mut basis = IntegerMatrix::identity(2);
        let (mut confined, mut repeats) = (Vec::new(), 0);
        loop {
            stage("split member", n, forms[0].bits());
            let ends = [0, 1].map(|k| combination(basis.row(k)));
            let family =
                family_of(&ends, random).ok_or(Blocked::Exhausted)?.with_draws_for_factors(draws);
            let outcome = family.search(factorizer, |[s, t, ..], primes| {
                let weights = basis.combine_rows(&[s.into(), t.into()]);
                let gluing = Self::new(
                    combination(&weights),
                    IntegerMatrix::identity(n),
                    primes,
                    factorizer,
                )?;
                Ok(([weights[0].clone(), weights[1].clone()], gluing))
            });
            let Err(Blocked::Prime(p)) = outcome else { return outcome };
            if confined.contains(&p) {
                repeats += 1;
            }
            let disc = Prime::new(p.clone()).and_then(|prime| family.split_disc(&prime, random));
            match disc {
                Some(disc) if repeats <= FURTHER_DISCS => basis = &disc * &basis,
                _ => return Err(Blocked::Prime(p)),
            }
            basis.shorten_rows(&[0, 0]);
            confined.push(p);
        }
    }
}

/// The family on a basis in which the last axis is mixed into the others. On the axes of a block sum,
/// the last minor would share whole factors with the determinant, and say nothing at their primes.
fn family_of([first, second]: &[Symmetric; 2], random: &mut Random) -> Option<Family> {
    let n = first.size();
    (0..=CHANGES).find_map(|radius| {
        let entry = |i: usize, j: usize| match i < j {
            true => (random.within(radius) + i64::from(j == n - 1)).into(),
            false => (i == j).into(),
        };
        let change = IntegerMatrix::from_fn(n, n, entry);
        Family::of_pencil([&first.restrict(&change), &second.restrict(&change)])
    })
}
