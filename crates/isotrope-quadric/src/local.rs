//! A form over ℝ and the p-adic fields (Serre, *A Course in Arithmetic*, chapter IV).

use isotrope_arith::{Place, hilbert_symbol, is_local_square};
use isotrope_matrix::Symmetric;
use malachite::base::num::arithmetic::traits::GcdAssign;
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite::{Integer, Natural};

use crate::Form;

/// The invariants of a form at every place, from one diagonalisation `⟨a₁, …, aᵣ, 0, …, 0⟩`.
///
/// ```
/// use isotrope_quadric::{Form, Place, Prime};
///
/// let local = Form::diagonal([1, 1, -3])?.local_invariants();
/// let three = Place::Finite(Prime::new(3u32.into()).unwrap());
/// assert!(local.is_isotropic(&Place::Real) && !local.is_isotropic(&three));
/// assert_eq!((local.hasse_invariant(&three), local.witt_index(&Place::Real)), (1, 1));
/// # Ok::<(), isotrope_quadric::FormError>(())
/// ```
#[derive(Clone, Debug)]
pub struct LocalInvariants {
    /// Each `aₖ`, with the product `a₁⋯aₖ`, up to squares.
    steps: Vec<(Integer, Integer)>,
    is_singular: bool,
}

impl LocalInvariants {
    pub(crate) fn new(gram: &Symmetric) -> Self {
        Self::scaled(gram, &Integer::ONE)
    }

    fn scaled(gram: &Symmetric, scale: &Integer) -> Self {
        // The values are dₖ₋₁·dₖ, so the product of the first k is the minor dₖ up to a square.
        let mut minor = Integer::ONE;
        let values = gram.diagonal_values().into_iter().take_while(|value| *value != 0);
        let step = |(k, value): (usize, Integer)| {
            minor = &value / &minor;
            (value * scale, if k % 2 == 0 { &minor * scale } else { minor.clone() })
        };
        let steps: Vec<_> = values.enumerate().map(step).collect();
        Self { is_singular: steps.len() < gram.size(), steps }
    }

    /// The determinant of the nonsingular part, up to a square.
    pub fn determinant_class(&self) -> Integer {
        self.steps.last().map_or(Integer::ONE, |(_, product)| product.clone())
    }

    /// The Hasse–Witt invariant `∏ᵢ<ⱼ (aᵢ, aⱼ)` of the nonsingular part.
    pub fn hasse_invariant(&self, place: &Place) -> i8 {
        self.steps.windows(2).map(|pair| hilbert_symbol(&pair[0].1, &pair[1].0, place)).product()
    }

    /// How many hyperbolic planes split off over the completion at `place`.
    pub fn witt_index(&self, place: &Place) -> usize {
        let rank = self.steps.len();
        if *place == Place::Real {
            let positive = self.steps.iter().filter(|(value, _)| *value > 0).count();
            return positive.min(rank - positive);
        }
        let with_minus_one = |x: &Integer| hilbert_symbol(&Integer::NEGATIVE_ONE, x, place);
        let (mut left, mut determinant) = (rank, self.determinant_class());
        let mut hasse = self.hasse_invariant(place);
        loop {
            let negated = -&determinant;
            let splits = match left {
                0 | 1 => false,
                2 => is_local_square(&negated, place),
                3 => hasse == with_minus_one(&negated),
                4 => {
                    !is_local_square(&determinant, place)
                        || hasse == with_minus_one(&Integer::NEGATIVE_ONE)
                }
                _ => true,
            };
            if !splits {
                return (rank - left) / 2;
            }
            left -= 2;
            if left > 1 {
                hasse *= with_minus_one(&negated);
            }
            determinant = negated;
        }
    }

    /// Whether the form has a nonzero zero over the completion at `place`.
    pub fn is_isotropic(&self, place: &Place) -> bool {
        self.is_singular || self.witt_index(place) > 0
    }

    pub(crate) fn is_singular(&self) -> bool {
        self.is_singular
    }
}

impl Form {
    /// Prepares the form's local invariants. Nothing is factored.
    pub fn local_invariants(&self) -> LocalInvariants {
        let scale = self.scale();
        let class =
            Integer::from_sign_and_abs(*scale > 0, scale.numerator_ref() * scale.denominator_ref());
        LocalInvariants::scaled(self.gram(), &class)
    }
}

/// The gcd of the 3×3 minors of a nonsingular form in three or four variables. At an odd prime
/// that does not divide it, the form has a smooth zero modulo p and so a p-adic one.
pub(crate) fn critical_number(gram: &Symmetric, local: &LocalInvariants) -> Natural {
    let mut gcd = local.determinant_class().unsigned_abs_ref().clone();
    if gram.size() == 4 {
        let others = |omitted: usize| (0..4).filter(move |&k| k != omitted);
        for (i, j) in (0..4).flat_map(|gap| (gap..4).map(move |j| (j - gap, j))) {
            if gcd == 1 {
                break;
            }
            let block = gram.matrix().select_rows(others(i)).transposed().select_rows(others(j));
            gcd.gcd_assign(block.determinant().unsigned_abs_ref());
        }
    }
    gcd
}
