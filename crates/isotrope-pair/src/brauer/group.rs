//! The Brauer group modulo constants, from the discriminants of the singular members.
//!
//! Call an irreducible factor of the determinant *twisted* if its member's discriminant is no square
//! in its field. The group consists of the sets of twisted factors whose discriminants' norms have a
//! square product, where each set is one with its complement among the twisted factors. Of a set and
//! its complement, one has degree 0 or 2.

use isotrope_arith::Factorizer;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_poly::quadratic::{discriminant, is_square};
use isotrope_real::Pencil;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Gcd, Pow, Square};
use malachite::{Integer, Natural};

use super::factors::{irreducible_factors, plainly_lacks_quadratic_factor};
use super::root::Root;
use super::{Class, VARIABLES};

/// The Brauer group of a surface, modulo the classes that come from ℚ.
#[derive(Clone, Debug)]
pub struct Group {
    forms: [Symmetric; 2],
    /// One for each element other than 0.
    origins: Vec<Origin>,
}

/// The members that a class comes from.
#[derive(Clone, Debug)]
enum Origin {
    Rational(Box<[Root; 2]>),
    Conjugate(Box<Root>),
}

impl Group {
    /// `None` unless the forms have five variables, and their determinant has five distinct roots.
    ///
    /// # Cost
    /// For nearly every pair, just the determinant. Otherwise the real roots of a few polynomials of
    /// degree at most 10. No integer is factored.
    pub fn new(forms: [&Symmetric; 2]) -> Option<Self> {
        if forms[0].size() != VARIABLES {
            return None;
        }
        let pencil = Pencil::new(forms[0].clone(), forms[1].clone()).ok()?;
        if !pencil.is_smooth() {
            return None;
        }
        let mut group = Self { forms: pencil.forms().clone(), origins: Vec::new() };
        if plainly_lacks_quadratic_factor(pencil.determinant()) {
            return Some(group);
        }
        let factors = irreducible_factors(&pencil);
        // Beside a quartic or a quintic, no set has degree 2.
        if factors.iter().any(|factor| factor.len() > 4) {
            return Some(group);
        }
        let mut twisted: Vec<_> = factors.into_iter().map(|f| Root::new(forms, f)).collect();
        twisted.retain(|root| !root.has_discriminant(&1.into()));
        group.origins = origins(&twisted);
        Some(group)
    }

    /// 1, 2 or 4.
    pub fn order(&self) -> usize {
        self.origins.len() + 1
    }

    /// A class for each element other than 0, or the error of `zero_of`.
    ///
    /// `zero_of` must return a nonzero common zero of one form in four variables, or of two in eight.
    /// There is one if the surface has points at every place. `factorizer` only shortens `ε` and `d`.
    ///
    /// # Panics
    /// If `zero_of` returns a vector of the wrong length.
    pub fn classes<'a, E>(
        &'a self,
        factorizer: &'a Factorizer,
        mut zero_of: impl FnMut(Vec<Symmetric>) -> Result<Vec<Integer>, E> + 'a,
    ) -> impl Iterator<Item = Result<Class, E>> + 'a {
        self.origins.iter().map(move |origin| match origin {
            Origin::Rational(roots) => self.rational_class(roots, factorizer, &mut zero_of),
            Origin::Conjugate(root) => self.conjugate_class(root, factorizer, &mut zero_of),
        })
    }

    fn rational_class<E>(
        &self,
        roots: &[Root; 2],
        factorizer: &Factorizer,
        mut zero_of: impl FnMut(Vec<Symmetric>) -> Result<Vec<Integer>, E>,
    ) -> Result<Class, E> {
        let weights = |root: &Root| [-&root.factor[0], root.factor[1].clone()];
        let mut zero = |root| Ok(lift(root, &zero_of(vec![self.member(&weights(root), root)])?));
        let zeros = [zero(&roots[0])?, zero(&roots[1])?];
        let (epsilon, _) = without_squares(&roots[0].norm(), factorizer);
        Ok(Class::new(epsilon, None, roots.each_ref().map(weights), zeros))
    }

    fn conjugate_class<E>(
        &self,
        root: &Root,
        factorizer: &Factorizer,
        mut zero_of: impl FnMut(Vec<Symmetric>) -> Result<Vec<Integer>, E>,
    ) -> Result<Class, E> {
        // The roots of as² + bst + ct² are (−b ± k√d, 2a).
        let (d, k) = without_squares(&discriminant(&root.factor), factorizer);
        let members = [[-&root.factor[1], &root.factor[2] << 1u32], [k, 0.into()]];
        let [m0, m1] = members.each_ref().map(|weights| self.member(weights, root));
        // The two parts of the value of M₀ + √d·M₁ at x + √d·y.
        let [dm0, dm1] = [&m0, &m1].map(|member| member.matrix().map(|x| x * &d));
        let (m0, m1) = (m0.matrix(), m1.matrix());
        let zero = zero_of(vec![blocks(m0, &dm1, &dm0), blocks(m1, m0, &dm1)])?;
        let (x, y) = zero.split_at(VARIABLES - 1);

        let rational = root.rational_discriminant().expect("the norm is a square");
        let (epsilon, _) = without_squares(&rational, factorizer);
        // Since d is a square in the field, εd serves as well.
        let common = Integer::from(epsilon.unsigned_abs_ref().gcd(d.unsigned_abs_ref()));
        let other = &epsilon * &d / common.square();
        let is_shorter = other.unsigned_abs_ref() < epsilon.unsigned_abs_ref();
        let epsilon = if is_shorter { other } else { epsilon };
        Ok(Class::new(epsilon, Some(d), members, [lift(root, x), lift(root, y)]))
    }

    /// A member on the four coordinates of `root`.
    fn member(&self, [a, b]: &[Integer; 2], root: &Root) -> Symmetric {
        Symmetric::combine(a, &self.forms[0], b, &self.forms[1]).select(&root.coordinates)
    }
}

/// The sets of degree 2 with a square norm, but for those that give 0 or an earlier element.
fn origins(twisted: &[Root]) -> Vec<Origin> {
    let firsts = match twisted.iter().map(Root::degree).sum::<usize>() {
        // The only set is the whole.
        2 => 0,
        // The complement of such a set is another, and just one of the two holds the first factor.
        4 => 1,
        _ => twisted.len(),
    };
    let mut origins = Vec::new();
    for (i, root) in twisted.iter().enumerate().take(firsts) {
        match root.degree() {
            1 => {
                let partners = twisted[i + 1..].iter().filter(|other| other.degree() == 1);
                for other in partners.filter(|other| other.has_discriminant(&root.norm())) {
                    origins.push(Origin::Rational(Box::new([root.clone(), other.clone()])));
                }
            }
            2 if is_square(&root.norm()) => origins.push(Origin::Conjugate(root.clone().into())),
            _ => {}
        }
    }
    origins
}

/// A vector on the four coordinates of `root`, in all five.
fn lift(root: &Root, x: &[Integer]) -> [Integer; VARIABLES] {
    let axes = IntegerMatrix::identity(VARIABLES).select_rows(root.coordinates.iter().copied());
    axes.combine_rows(x).try_into().expect("there are five coordinates")
}

/// The form `A(x, x) + 2B(x, y) + C(y, y)`.
fn blocks(a: &IntegerMatrix, b: &IntegerMatrix, c: &IntegerMatrix) -> Symmetric {
    let n = a.height();
    Symmetric::from_fn(2 * n, |i, j| [a, b, c][i / n + j / n][(i % n, j % n)].clone())
}

/// `(m, k)` with `n = m·k²`, where `m` is squarefree as far as `factorizer` can tell.
fn without_squares(n: &Integer, factorizer: &Factorizer) -> (Integer, Integer) {
    let factors = factorizer.factor(n.unsigned_abs_ref());
    let known: Natural = factors.primes().iter().map(|(p, k)| p.get().pow(k / 2)).product();
    let root = Integer::from(known * factors.cofactor().checked_sqrt().unwrap_or(1u32.into()));
    (n / (&root).square(), root)
}
