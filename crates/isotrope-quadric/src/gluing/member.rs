//! Finding a split form in a line of forms, where no variable can be spared for a section.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, Prime, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;

use super::Gluing;
use crate::Blocked;
use crate::family::Family;

/// The times that the weights are confined to a p-adic disc: once or twice for each awkward prime.
const DISCS: usize = 16;

/// The changes of basis that are tried where a leading minor is always zero. Unless all the forms
/// are singular, nearly any will do.
const CHANGES: u32 = 4;

impl Gluing {
    /// Finds weights `(s, t)` for which `s·forms[0] + t·forms[1]` is split, and glues that form.
    /// Where a prime stands in the way of all small weights, they are drawn from a p-adic disc on
    /// which it does not.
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
    /// lattice reduction. If the determinant factors as a polynomial in the weights, its factors
    /// must be prime or quick to factor together, which takes far more draws.
    pub fn of_combination(
        forms: [&Symmetric; 2],
        factorizer: &Factorizer,
        random: &mut Random,
    ) -> Result<([Integer; 2], Self), Blocked> {
        let n = forms[0].size();
        assert!(n % 2 == 1 && (3..=15).contains(&n), "the forms have the wrong size");
        let combination = |w: &[Integer]| Symmetric::combine(&w[0], forms[0], &w[1], forms[1]);
        let (mut basis, mut blocked) = (IntegerMatrix::identity(2), Blocked::Exhausted);
        for _ in 0..DISCS {
            stage("split member", n, forms[0].bits());
            let ends = [0, 1].map(|k| combination(basis.row(k)));
            let family = family_of(&ends, random).ok_or(Blocked::Exhausted)?;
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
            blocked = Blocked::Prime(p.clone());
            let Some(disc) = Prime::new(p).and_then(|p| family.split_disc(&p, random)) else {
                break;
            };
            basis = &disc * &basis;
        }
        Err(blocked)
    }
}

fn family_of([first, second]: &[Symmetric; 2], random: &mut Random) -> Option<Family> {
    let n = first.size();
    Family::of_pencil([first, second]).or_else(|| {
        (1..=CHANGES).find_map(|radius| {
            let entry = |i, j| if i < j { random.within(radius).into() } else { (i == j).into() };
            let change = IntegerMatrix::from_fn(n, n, entry);
            Family::of_pencil([&first.restrict(&change), &second.restrict(&change)])
        })
    })
}
