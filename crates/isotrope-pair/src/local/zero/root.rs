//! The roots in ℤₚ of an integer polynomial, given from the constant up.

use isotrope_arith::{Prime, lift_root, roots_mod};
use isotrope_control::checkpoint;
use isotrope_matrix::vector;
use isotrope_poly::binary_form;
use malachite::{Integer, Natural};

/// The number `offset + scale·t`, for the root `t` of `polynomial` that lifts the simple `residue`.
#[derive(Clone, Debug)]
pub(crate) struct PadicRoot {
    offset: Integer,
    scale: Integer,
    polynomial: Vec<Integer>,
    residue: Natural,
}

impl PadicRoot {
    /// The roots of a squarefree polynomial. A multiple root modulo `p` is looked at more closely.
    pub(crate) fn all(polynomial: &[Integer], prime: &Prime) -> Vec<Self> {
        let (p, mut roots) = (Integer::from(prime.get()), Vec::new());
        let mut discs = vec![(Integer::from(0), Integer::from(1), polynomial.to_vec())];
        while let Some((offset, scale, polynomial)) = discs.pop() {
            checkpoint();
            for residue in roots_mod(&polynomial, prime.get()) {
                let centre = Integer::from(&residue);
                // f(centre + p·t).
                let line = [[p.clone(), 0.into()], [centre.clone(), 1.into()]];
                let closer = binary_form::substitute(&polynomial, [&line[0], &line[1]]);
                if &closer[1] % (&p * &p) == 0 {
                    discs.push((&offset + &scale * centre, &scale * &p, vector::primitive(closer)));
                } else {
                    let (offset, scale, polynomial) =
                        (offset.clone(), scale.clone(), polynomial.clone());
                    roots.push(Self { offset, scale, polynomial, residue });
                }
            }
        }
        roots
    }

    /// The root modulo `p^precision`.
    pub(crate) fn lift(&self, prime: &Prime, precision: u64) -> Integer {
        let t = lift_root(&self.polynomial, &self.residue, prime.get(), precision);
        &self.offset + &self.scale * Integer::from(t.expect("the root is simple"))
    }
}
