//! Families of forms of one odd size, searched for a split one whose determinant factors at sight
//! (Castel's idea).
//!
//! A form of size `2h + 1` is *split* if it vanishes on a subspace of dimension `h`. By Hasse and
//! Minkowski that is a local matter. If it holds over ℝ and at the small primes, and one prime is
//! left of the determinant, then by reciprocity it holds at that prime too.

mod disc;
mod draws;
mod glance;
mod local_tests;
mod reducible;
mod search;

use isotrope_matrix::{Elimination, Symmetric, vector};
use isotrope_poly::binary_form::homogenize;
use malachite::base::num::arithmetic::traits::DivExactAssign;
use malachite::{Integer, Natural};

pub use self::disc::members_of_witt_index;
pub(crate) use self::draws::{Draw, MOST_PARAMETERS};
use self::draws::{Monomials, QUADRATIC_TERMS, binary_value};
use crate::binary::discriminant;

/// Two factors of 100 bits both factor at sight, with the right symbols, once in some thousands of
/// draws, by the prime number theorem.
const DRAWS_FOR_FACTORS: usize = 1 << 13;

/// Why a [`Gluing`](crate::Gluing) was not found. Unless one form alone was tried, this proves
/// nothing: it says what stood in the way of the forms that were drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Blocked {
    /// The forms are not split over ℝ.
    #[error("the forms are not split over the reals")]
    Real,
    /// The forms are not split at this prime.
    #[error("the forms are not split at {0}")]
    Prime(Natural),
    /// This number divides all the determinants, and was not factored.
    #[error("could not factor {0}")]
    Unfactored(Natural),
    /// The draws ran out, or the forms are singular.
    #[error("the search spent its budget")]
    Exhausted,
}

/// Forms that depend on parameters, known by their leading minors.
pub(crate) struct Family {
    /// The first minors, which are the same throughout and not zero.
    constant: Vec<Integer>,
    /// The next ones, as binary forms in the parameters.
    varying: Vec<Vec<Integer>>,
    /// The determinant is this number times the primitive polynomial `determinant`.
    fixed_divisor: Natural,
    determinant: Vec<Integer>,
    monomials: Monomials,
    /// The draws that are made if the determinant factors as a polynomial.
    draws_for_factors: usize,
}

impl Family {
    /// The sections of `form` by its first `fixed` axes and one combination of the others, of
    /// which there are two to four. `None` if a leading block of the fixed axes is singular, or if
    /// the determinant is a multiple of a square and so has no prime values.
    pub(crate) fn of_sections(form: &Symmetric, fixed: usize) -> Option<Self> {
        let elimination = Elimination::new(form, fixed)?;
        let (determinant, variables) = (elimination.complement(), form.size() - fixed);
        if discriminant(&determinant) == 0 && determinant.matrix().rank() < 2 {
            return None;
        }
        let terms = QUADRATIC_TERMS.into_iter().take_while(|&(_, j)| j < variables);
        let coefficients = terms.map(|(i, j)| &determinant[(i, j)] << u32::from(i != j)).collect();
        Self::new(
            elimination.minors(),
            Vec::new(),
            coefficients,
            Monomials::Quadratic { variables },
        )
    }

    /// The forms `s·first + t·second`. `None` if one of their leading minors is always zero.
    pub(crate) fn of_pencil(forms: [&Symmetric; 2]) -> Option<Self> {
        let minor = |size: usize| {
            let [first, second] = forms.map(|form| form.select(&Vec::from_iter(0..size)));
            homogenize(first.matrix().pencil_determinant(second.matrix()), size)
        };
        let size = forms[0].size();
        Self::of_binary_forms(Vec::new(), (1..size).map(minor).collect(), minor(size))
    }

    /// The forms with these leading minors, up to squares. At an odd prime that does not divide
    /// `determinant` they must be split. `None` if a minor is always zero.
    pub(crate) fn of_binary_forms(
        constant: Vec<Integer>,
        varying: Vec<Vec<Integer>>,
        determinant: Vec<Integer>,
    ) -> Option<Self> {
        let monomials = Monomials::Binary { degree: determinant.len() - 1 };
        Self::new(constant, varying, determinant, monomials)
    }

    fn new(
        constant: Vec<Integer>,
        varying: Vec<Vec<Integer>>,
        mut determinant: Vec<Integer>,
        monomials: Monomials,
    ) -> Option<Self> {
        let fixed_divisor = vector::content(&determinant);
        if fixed_divisor == 0 || varying.iter().any(|minor| vector::is_zero(minor)) {
            return None;
        }
        let content = Integer::from(&fixed_divisor);
        determinant.iter_mut().for_each(|c| c.div_exact_assign(&content));
        Some(Self {
            constant,
            varying,
            fixed_divisor,
            determinant,
            monomials,
            draws_for_factors: DRAWS_FOR_FACTORS,
        })
    }

    /// Sets the draws that are made if the determinant factors as a polynomial.
    pub(crate) fn with_draws_for_factors(self, draws_for_factors: usize) -> Self {
        Self { draws_for_factors, ..self }
    }

    /// For size `2h + 1`, the minor before the determinant times `(−1)ʰ`.
    fn discriminant_at(&self, parameters: [&Integer; 2]) -> Integer {
        let varying = self.varying.last().map(|minor| binary_value(minor, parameters));
        let minor = varying.or_else(|| self.constant.last().cloned()).unwrap_or_default();
        if self.size() % 4 == 3 { -minor } else { minor }
    }

    /// What divides all the determinants.
    pub(crate) fn fixed_divisor(&self) -> &Natural {
        &self.fixed_divisor
    }

    /// The number of variables of each form.
    fn size(&self) -> usize {
        self.constant.len() + self.varying.len() + 1
    }
}
