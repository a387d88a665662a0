//! A form over ℝ and the p-adic fields (Serre, *A Course in Arithmetic*, chapter IV).

use isotrope_arith::{Place, hilbert_symbol, is_local_square};
use isotrope_matrix::Symmetric;
use malachite::Integer;
use malachite::base::num::basic::traits::{NegativeOne, One};

use crate::solver::primes_of_twice;
use crate::{Form, Solver, Unfactored};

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

impl Solver {
    /// The real place, 2, and the primes outside which the nonsingular part of `form` has a unit
    /// determinant and Hasse–Witt invariant 1. This factors a determinant.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Solver};
    ///
    /// assert_eq!(Solver::new().critical_places(&Form::diagonal([3, 5, 0])?)?.len(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the factoring does not finish, or the work is cancelled.
    pub fn critical_places(&self, form: &Form) -> Result<Vec<Place>, Unfactored> {
        self.controlled(|solver| solver.find_critical_places(form))
    }

    fn find_critical_places(&self, form: &Form) -> Result<Vec<Place>, Unfactored> {
        let part = form.gram().select(&form.gram().matrix().independent_columns());
        let mut number = part.matrix().determinant().unsigned_abs_ref().clone();
        let scale = form.scale().to_numerator_and_denominator();
        if scale.0 != 0 {
            number *= &scale.0 * &scale.1;
        }
        let factorizer = self.knowing_entries(&part).factorizer.hints([scale.0, scale.1]);
        let primes = primes_of_twice(&factorizer, &number)?;
        Ok([Place::Real].into_iter().chain(primes.into_iter().map(Place::Finite)).collect())
    }
}
