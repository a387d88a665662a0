//! Pollard's rho method, with Brent's cycle finding: R. P. Brent, *An improved Monte Carlo
//! factorization algorithm*, BIT 20 (1980), 176–184.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Gcd;

use crate::kernel::{Pace, Ring, Task};

/// Steps between gcds.
const STRIDE: u64 = 64;

/// Looks for a proper divisor along x ↦ x² + `increment`. A prime p takes about √p steps.
pub(super) struct Rho {
    pub(super) increment: u64,
    pub(super) steps: u64,
}

impl Task for Rho {
    type Output = Option<Natural>;

    fn run<R: Ring>(self, ring: &R) -> Option<Natural> {
        let (n, increment) = (ring.modulus(), ring.constant(self.increment));
        // Keeping the square, not the sum, keeps the element tight.
        let advance = |x: &R::Element| ring.square(&ring.add(x, &increment));
        let common = |x: &R::Element| Some(ring.read(x, 0).gcd(n)).filter(|d| *d != 1u32);
        let (mut x, mut anchor) = (increment.clone(), increment.clone());
        let mut pace = Pace::new(n);
        for stride in 0..self.steps / STRIDE {
            if stride.is_power_of_two() {
                anchor = x.clone();
            }
            let (mut retraced, mut product) = (x.clone(), increment.clone());
            for _ in 0..STRIDE {
                pace.step();
                x = advance(&x);
                product = ring.mul(&product, &ring.sub(&x, &anchor));
            }
            match common(&product) {
                None => {}
                Some(divisor) if divisor != *n => return Some(divisor),
                Some(_) => {
                    let first = (0..STRIDE).find_map(|_| {
                        retraced = advance(&retraced);
                        common(&ring.sub(&retraced, &anchor))
                    });
                    return first.filter(|divisor| divisor != n);
                }
            }
        }
        None
    }
}
