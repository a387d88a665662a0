//! Resultants by the subresultant sequence: W. S. Brown and J. F. Traub, *On Euclid's algorithm and
//! the theory of subresultants*, J. ACM 18 (1971), 505–514.

use malachite::base::num::arithmetic::traits::{DivExact, Parity, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::polynomial::Polynomial;

use crate::division::div_rem;
use crate::{Integer, IntegerPolynomial};

/// The resultant for the true degrees. It is 0 if either polynomial is.
pub(crate) fn resultant(mut f: IntegerPolynomial, mut g: IntegerPolynomial) -> Integer {
    // The leading coefficients of the last remainder and of the last subresultant.
    let mut leading = Integer::ONE;
    let mut principal = Integer::ONE;
    let mut is_negated = false;
    while let (Some(m), Some(n)) = (f.degree(), g.degree()) {
        if n == 0 {
            let value = next_principal(&principal, g.leading_coefficient(), m);
            return if is_negated { -value } else { value };
        }
        is_negated ^= m.odd() && n.odd();
        let Some(drop) = m.checked_sub(n) else {
            (f, g) = (g, f);
            continue;
        };
        let scale = IntegerPolynomial::from(g.leading_coefficient().pow(drop + 1));
        let (_, remainder) = div_rem(f * scale, &g).expect("the scale clears the denominators");
        let next = remainder.div_exact(leading * (&principal).pow(drop));
        leading = g.leading_coefficient().clone();
        principal = next_principal(&principal, &leading, drop);
        (f, g) = (g, next);
    }
    Integer::ZERO
}

/// `leading^drop / principal^(drop − 1)`.
fn next_principal(principal: &Integer, leading: &Integer, drop: u64) -> Integer {
    match drop.checked_sub(1) {
        Some(power) => leading.pow(drop).div_exact(principal.pow(power)),
        None => principal.clone(),
    }
}
