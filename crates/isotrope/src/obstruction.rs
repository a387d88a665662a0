//! Proofs that there is no solution.

use isotrope_quadric::Symmetric;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::BrauerManin;
use crate::fractions::cleared;

/// A proof that a problem has no solution, which [`verify`](crate::verify) checks.
///
/// A *member* is a combination of the problem's own forms, given by one weight for each. Some
/// proofs pass to a subspace, and their inner proofs speak of the forms restricted to it, in any
/// basis; only a Brauer class has coordinates, which are those of the outer proof. An inner proof of `None` means that the subspace is zero or, in an affine problem, lies
/// at infinity, where the last coordinate is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// A member is positive definite, so there is not even a real solution. This is reported
    /// whenever there is such a member.
    Definite {
        /// Its weights.
        member: Vec<Integer>,
    },
    /// One form, in three or four variables, has no p-adic zero at these primes.
    Local {
        /// All such primes, ascending.
        primes: Vec<Natural>,
    },
    /// One form `ax² + 2bxy + cy²` is irreducible.
    Nonsquare {
        /// `b² − ac`, up to a square factor. It is not a square.
        discriminant: Integer,
    },
    /// A member has no zero outside its kernel, and the kernel holds no solution.
    Kernel {
        /// Its weights.
        member: Vec<Integer>,
        /// Why the member, as one nonsingular form modulo its kernel, has no zero.
        off_kernel: Box<Obstruction>,
        /// Why the forms have no solution in the kernel.
        on_kernel: Option<Box<Obstruction>>,
    },
    /// A member is the product of two rational linear forms, and neither hyperplane holds a
    /// solution.
    Factors {
        /// Its weights.
        member: Vec<Integer>,
        /// The proof for each factor. Written with coprime coefficients and the first nonzero one
        /// positive, the factors come in lexicographic order.
        on_hyperplanes: [Option<Box<Obstruction>>; 2],
    },
    /// `λQ₀ + Q₁` is semidefinite for an irrational `λ`. A solution `x` has `(λQ₀ + Q₁)x = 0`,
    /// hence `Q₀x = Q₁x = 0` if it is rational; and the forms have no common kernel.
    IrrationalKernel {
        /// A polynomial that vanishes at `λ`, from the constant term up.
        polynomial: Vec<Integer>,
        /// A closed interval that holds `λ` and no other root.
        interval: [Rational; 2],
    },
    /// In an affine problem, the forms have a common kernel at infinity, and no solution modulo it.
    Cone {
        /// The proof for the variables that remain, once each variable whose column of the stacked
        /// matrices depends on earlier columns is set to 0.
        base: Box<Obstruction>,
    },
    /// Two forms in two or three variables meet in finitely many points, and none is a solution.
    Finite {
        /// The resultant in the last variable, up to a constant factor. With three variables
        /// `x, y, z` it is a form in `x` and `y`, listed by rising powers of `x`, and every common
        /// zero but `(0, 0, 1)` lies over one of its roots. With two it is one number.
        eliminant: Vec<Integer>,
    },
    /// Two forms have no common p-adic zero.
    Padic {
        /// The prime p. There may be others.
        prime: Natural,
    },
    /// The solutions of the linear equations hold no solution of the quadratic ones.
    Linear {
        /// A basis of those solutions, in homogeneous coordinates.
        basis: Vec<Vec<Integer>>,
        /// The proof for the forms in that basis.
        on_subspace: Option<Box<Obstruction>>,
    },
    /// A smooth pair in five variables has a Brauer class whose local invariants multiply to −1.
    Brauer {
        /// The class, and its invariant at each place.
        certificate: Box<BrauerManin>,
    },
    /// A descent finds all the points of a smooth curve in four variables, and none is a solution.
    /// Often it has no point at all; in an affine problem they may all lie at infinity.
    Descent {
        /// What the descent needs to be repeated without a search.
        certificate: Box<isotrope_curve::Certificate>,
    },
    /// There is no solution in integers, though there may be rational ones. This holds only of a
    /// problem [in integers](crate::Problem::in_integers), and never as an inner proof.
    Integer {
        /// It speaks of all the equations, the linear ones too, in every variable but the last.
        certificate: isotrope_integer::Certificate,
    },
}

impl Obstruction {
    /// The proof for a single form, which is `gram` itself.
    pub(crate) fn of_form(obstruction: isotrope_quadric::Obstruction, gram: &Symmetric) -> Self {
        use isotrope_quadric::Obstruction as Single;
        match obstruction {
            Single::Local { primes } => Self::Local { primes },
            Single::Nonsquare { discriminant } => Self::Nonsquare { discriminant },
            Single::Definite => {
                Self::Definite { member: vec![if gram[(0, 0)] > 0 { 1 } else { -1 }.into()] }
            }
            _ => unreachable!("the crates are released together"),
        }
    }

    /// Rewrites the proof for the forms multiplied by `factors`, of which only those of zero
    /// forms may be zero.
    pub(crate) fn rescaled(mut self, factors: &[Rational]) -> Self {
        self.rescale(factors);
        self
    }

    fn rescale(&mut self, factors: &[Rational]) {
        let (member, inner) = match self {
            Self::Definite { member } => (Some(member), vec![]),
            Self::Kernel { member, on_kernel, .. } => {
                (Some(member), on_kernel.iter_mut().collect())
            }
            Self::Factors { member, on_hyperplanes } => {
                (Some(member), on_hyperplanes.iter_mut().flatten().collect())
            }
            Self::Linear { on_subspace, .. } => (None, on_subspace.iter_mut().collect()),
            Self::Cone { base } => (None, vec![base]),
            Self::IrrationalKernel { polynomial, interval } => {
                // λ becomes λ·f₁/f₀.
                let ratio = &factors[1] / &factors[0];
                let powers =
                    std::iter::successors(Some(Rational::from(1)), |power| Some(power / &ratio));
                *polynomial = cleared(
                    polynomial.iter().zip(powers).map(|(c, power)| Rational::from(c) * power),
                );
                interval.iter_mut().for_each(|end| *end *= &ratio);
                interval.sort();
                return;
            }
            Self::Brauer { certificate } => {
                let [first, second] = [0, 1].map(|k| Rational::from(1) / &factors[k]);
                return certificate.reweigh(&[[first, 0.into()], [0.into(), second]]);
            }
            Self::Local { .. }
            | Self::Nonsquare { .. }
            | Self::Finite { .. }
            | Self::Descent { .. }
            | Self::Integer { .. }
            | Self::Padic { .. } => return,
        };
        if let Some(member) = member {
            let weight = |(w, factor): (&Integer, &Rational)| {
                if *factor == 0 { 0.into() } else { Rational::from(w) / factor }
            };
            *member = cleared(member.iter().zip(factors).map(weight));
        }
        inner.into_iter().for_each(|proof| proof.rescale(factors));
    }
}
