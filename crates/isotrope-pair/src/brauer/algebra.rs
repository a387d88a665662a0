//! A class that has been checked, as the quaternion algebra `(ε, F)`.

use isotrope_arith::{Place, hilbert_symbol, is_local_square};
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_poly::quadratic::{discriminant, is_square};
use isotrope_poly::{binary_form, exact_quotient};
use isotrope_real::Pencil;
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::{Integer, Natural};

use super::root::Root;
use super::{Class, Invariant, VARIABLES, real};
use crate::local::discs;
use crate::quadratic::{self, Pair, Quadratic};

/// Why a [`Class`] is no Brauer class of a smooth surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Flaw(&'static str);

impl Flaw {
    /// The reason, in words.
    pub fn reason(self) -> &'static str {
        self.0
    }
}

/// The quaternion algebra `(ε, F)` of a class, on a smooth surface.
///
/// With the [`tangents`](Self::tangents) `l` and `m`, the form `F` is `l·m` for rational members. For
/// conjugate ones it is `l² − d·m²`, divided by the [`divisor`](Self::divisor).
#[derive(Clone, Debug)]
pub struct Algebra {
    /// A basis of the integer polynomials in the pencil. It depends on the members alone, so that
    /// the same class is evaluated in the same steps however the pair was written.
    pair: Pair,
    /// The primitive binary quadratic form that vanishes at the members' weights in `pair`.
    factor: Vec<Integer>,
    epsilon: Integer,
    radicand: Option<Integer>,
    tangents: [[Integer; VARIABLES]; 2],
    form: Quadratic,
    divisor: Integer,
}

impl Algebra {
    /// Checks that `class` is a Brauer class of the surface `forms = 0`, and that this is smooth.
    ///
    /// # Errors
    /// The first thing that does not hold.
    pub fn new(forms: [&Symmetric; 2], class: &Class) -> Result<Self, Flaw> {
        if forms.iter().any(|form| form.size() != VARIABLES) {
            return Err(Flaw("a Brauer class needs two forms in five variables"));
        }
        if class.radicand().is_some_and(is_square) {
            return Err(Flaw("the radicand is a square"));
        }
        let members =
            class.members().each_ref().map(|[a, b]| Symmetric::combine(a, forms[0], b, forms[1]));
        let pair = spanned_by(&members).ok_or(Flaw("the members are proportional"))?;
        if !pencil(&pair).is_smooth() {
            return Err(Flaw("the surface is not smooth"));
        }
        let factors = factors_at(&pair, &members, class.radicand());
        for factor in &factors {
            check_member(&pair, factor, class.epsilon())?;
        }
        let tangents = tangents(&members, class)?;
        let factor = match &factors[..] {
            [first, second] => binary_form::product(first, second),
            _ => factors[0].clone(),
        };
        let form = product(&tangents, class.radicand());
        let divisor = Integer::from(vector::content(&Vec::from_iter(form.coefficients())));
        Ok(Self {
            pair,
            factor,
            epsilon: class.epsilon().clone(),
            radicand: class.radicand().cloned(),
            tangents,
            form: form.divided(&divisor),
            divisor,
        })
    }

    /// The coefficients of the linear forms `l` and `m`. For rational members each is one member's
    /// tangent form at its zero; for conjugate ones that form is `l ± √d·m`. The coefficients of a
    /// tangent form are coprime, and the first nonzero one is positive.
    pub fn tangents(&self) -> &[[Integer; VARIABLES]; 2] {
        &self.tangents
    }

    /// The positive gcd of the coefficients of `l² − d·m²`. For rational members it is 1.
    pub fn divisor(&self) -> &Integer {
        &self.divisor
    }

    /// `F(x)`.
    ///
    /// # Panics
    /// Unless `x` has five coordinates.
    pub fn value(&self, x: &[Integer]) -> Integer {
        self.form.value(x)
    }

    /// A positive number, such that the invariant is 1 at every prime that does not divide it.
    ///
    /// Its primes are 2, and those modulo which one of the two members is no simple root of the
    /// determinant. It is `2·disc(h)·Res(h, Δ/h)`, where `h` is the members' factor of `Δ`.
    pub fn bad_primes(&self) -> Natural {
        let cofactor = cofactor(&self.pair, &self.factor).expect("the members are singular");
        let resultant = binary_form::resultant(&self.factor, &cofactor);
        (discriminant(&self.factor) * resultant).unsigned_abs() << 1u32
    }

    /// The values of `(ε, F(P))` over the points `P` at `place`. If `ε` or `εd` is a square there, it
    /// is constant whether or not there are any.
    ///
    /// # Cost
    /// At a prime `p`, some linear algebra for each power of `p` in the discriminant. Some
    /// reductions take `p²` steps more, mostly where `p` divides `ε`; beyond 8,192 these are
    /// [too large](Invariant::TooLarge).
    pub fn invariant(&self, place: &Place) -> Invariant {
        // `divisor·F` is a norm from ℚ(√d), so (ε, F) = (εd, F)·(d, divisor). Of ε and εd, the less
        // ramified one is the easier.
        if let Some(d) = &self.radicand {
            let other = &self.epsilon * d;
            if difficulty(&other, place) < difficulty(&self.epsilon, place) {
                return match self.symbols(&other, place) {
                    Invariant::Constant(value) => {
                        Invariant::Constant(value * hilbert_symbol(d, &self.divisor, place))
                    }
                    invariant => invariant,
                };
            }
        }
        self.symbols(&self.epsilon, place)
    }

    /// The values of `(epsilon, F)`.
    fn symbols(&self, epsilon: &Integer, place: &Place) -> Invariant {
        match place {
            _ if is_local_square(epsilon, place) => Invariant::Constant(1),
            Place::Real => real::invariant(&pencil(&self.pair), &self.factor, &self.form),
            Place::Finite(prime) => discs::invariant(&self.pair, epsilon, &self.form, prime),
            _ => Invariant::Unknown,
        }
    }
}

/// 0 for a local square, and otherwise the more the more ramified.
fn difficulty(epsilon: &Integer, place: &Place) -> u64 {
    match place {
        _ if is_local_square(epsilon, place) => 0,
        Place::Finite(prime) => 1 + discs::conductor(epsilon, prime),
        _ => 1,
    }
}

/// A short basis of the integer polynomials in the span of two members, unless they are dependent.
fn spanned_by(members: &[Symmetric; 2]) -> Option<Pair> {
    if members.iter().any(Symmetric::is_zero) {
        return None;
    }
    Some(quadratic::shortened(&quadratic::saturated(members.each_ref())?, &[0; VARIABLES]))
}

fn pencil(pair: &Pair) -> Pencil {
    let [first, second] = pair.each_ref().map(|form| form.hessian().clone());
    Pencil::new(first, second).expect("the forms have one size")
}

/// The irreducible binary forms that vanish at the members' weights in `pair`.
fn factors_at(pair: &Pair, members: &[Symmetric; 2], d: Option<&Integer>) -> Vec<Vec<Integer>> {
    // Two coefficients on which the pencil is independent tell its members apart.
    let rows = members.each_ref().map(|member| member.matrix().entries().to_vec());
    let columns = IntegerMatrix::stack(VARIABLES * VARIABLES, rows).independent_columns();
    let cross = |a: &Symmetric, b: &Symmetric| {
        let [a, b] = [a, b].map(|form| form.matrix().entries());
        &a[columns[0]] * &b[columns[1]] - &a[columns[1]] * &b[columns[0]]
    };
    // The member with the weights (s, t) is a multiple of m(s, t)·M₀ − l(s, t)·M₁.
    let [l, m] = members
        .each_ref()
        .map(|member| vec![cross(pair[1].hessian(), member), cross(pair[0].hessian(), member)]);
    match d {
        None => vec![vector::primitive(l), vector::primitive(m)],
        Some(d) => {
            let [ll, mm] = [l, m].map(|form| binary_form::product(&form, &form));
            vec![vector::primitive(vector::combine(&1.into(), &ll, &-d, &mm))]
        }
    }
}

/// The determinant divided by a primitive binary form, if that divides it.
fn cofactor(pair: &Pair, factor: &[Integer]) -> Option<Vec<Integer>> {
    let determinant = binary_form::dehomogenize(&quadratic::determinant(pair));
    let quotient = exact_quotient(&determinant, &binary_form::dehomogenize(factor))?;
    let degree = VARIABLES + 1 - factor.len();
    if quotient.coefficients_asc().len() > degree + 1 {
        return None;
    }
    Some(binary_form::homogenize(quotient, degree))
}

fn check_member(pair: &Pair, factor: &[Integer], epsilon: &Integer) -> Result<(), Flaw> {
    if cofactor(pair, factor).is_none() {
        return Err(Flaw("a member is not singular"));
    }
    let root = Root::new(pair.each_ref().map(Quadratic::hessian), factor.to_vec());
    if *epsilon == 0 || !root.has_discriminant(epsilon) {
        return Err(Flaw("epsilon is not the discriminant of a member"));
    }
    Ok(())
}

fn tangents([m0, m1]: &[Symmetric; 2], class: &Class) -> Result<[[Integer; VARIABLES]; 2], Flaw> {
    let [z0, z1] = class.zeros();
    let [m0, m1] = [m0.matrix(), m1.matrix()];
    let one = &Integer::from(1);
    let (tangents, are_zeros) = match class.radicand() {
        None => {
            let [l, m] = [m0.apply(z0), m1.apply(z1)].map(vector::primitive);
            let are_zeros = dot(&l, z0) == 0 && dot(&m, z1) == 0;
            ([l, m].concat(), are_zeros)
        }
        Some(d) => {
            let l = vector::combine(one, &m0.apply(z0), d, &m1.apply(z1));
            let m = vector::combine(one, &m0.apply(z1), one, &m1.apply(z0));
            let are_zeros = dot(&l, z0) == -(d * dot(&m, z1)) && dot(&l, z1) == -dot(&m, z0);
            (vector::primitive([l, m].concat()), are_zeros)
        }
    };
    if !are_zeros {
        return Err(Flaw("a member does not vanish at its zero"));
    }
    let tangents = [0, VARIABLES].map(|k| std::array::from_fn(|i| tangents[k + i].clone()));
    let vanishing = tangents.iter().filter(|tangent| vector::is_zero(&tangent[..])).count();
    if vanishing > usize::from(class.radicand().is_some()) {
        return Err(Flaw("a zero lies in the kernel of its member"));
    }
    Ok(tangents)
}

/// `l·m`, or `l² − d·m²`.
fn product([l, m]: &[[Integer; VARIABLES]; 2], radicand: Option<&Integer>) -> Quadratic {
    let term = |i: usize, j: usize| match radicand {
        None => &l[i] * &m[j],
        Some(d) => &l[i] * &l[j] - d * &m[i] * &m[j],
    };
    let places = (0..VARIABLES).flat_map(|i| (i..VARIABLES).map(move |j| (i, j)));
    let coefficient = |(i, j)| if i == j { term(i, i) } else { term(i, j) + term(j, i) };
    let coefficients: Vec<Integer> = places.map(coefficient).collect();
    Quadratic::from_coefficients(VARIABLES, &coefficients)
}
