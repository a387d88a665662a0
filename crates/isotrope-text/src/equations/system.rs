//! From polynomials to a problem: one or two forms, with any linear equations, or a curve.

use std::collections::{HashMap, HashSet};

use isotrope::{Form, Problem};
use malachite::base::num::basic::traits::Zero;
use malachite_q::Rational;

use super::polynomial::{Monomial, Polynomial, degree, too_high};
use crate::error::{Fault, Result, fault};
use crate::number::Meter;
use crate::read::{Coefficients, Given};
use crate::spelling::natural_key;
use crate::{forms, limits};

/// Polynomials that must vanish.
pub(super) struct System<'a> {
    pub(super) members: Vec<Member<'a>>,
    pub(super) variables: Vec<String>,
}

pub(super) struct Member<'a> {
    pub(super) polynomial: Polynomial,
    pub(super) spot: &'a str,
    /// Whether neither `=`, nor a label, nor a list showed that it is an equation.
    pub(super) is_bare: bool,
}

impl<'a> System<'a> {
    /// Adds polynomials that have names of their own, and numbers all the variables anew.
    pub(super) fn add(&mut self, given: &Given, meter: &mut Meter) -> Result<()> {
        let Given { unknowns, polynomials } = given;
        if unknowns.is_empty() && polynomials.is_empty() {
            return Ok(());
        }
        let earlier = self.variables.clone();
        self.variables.extend(unknowns.iter().cloned());
        self.variables.extend(polynomials.iter().flat_map(|polynomial| polynomial.names.clone()));
        self.variables.sort_by_cached_key(|name| (natural_key(name), name.clone()));
        self.variables.dedup();
        if self.variables.len() > limits::VARIABLES {
            return limits::too_many_variables("");
        }
        let numbers: HashMap<&String, u16> = self.variables.iter().zip(1..).collect();
        for (monomial, _) in self.members.iter_mut().flat_map(|m| &mut m.polynomial.terms) {
            for factor in monomial.iter_mut().filter(|factor| **factor > 0) {
                *factor = numbers[&earlier[usize::from(*factor) - 1]];
            }
        }
        for Coefficients { names, terms } in polynomials {
            let mut polynomial = Polynomial::default();
            for (coefficient, indices) in terms {
                let mut monomial = Monomial::default();
                if indices.len() > monomial.len() {
                    return too_high("");
                }
                for (factor, &index) in monomial.iter_mut().zip(indices) {
                    let Some(name) = names.get(index) else {
                        return fault("", format!("the index {index} has no name"));
                    };
                    *factor = numbers[name];
                }
                monomial.sort_unstable();
                polynomial.terms.push((monomial, coefficient.clone()));
            }
            polynomial.collect(meter, "")?;
            self.members.push(Member { polynomial, spot: "", is_bare: false });
        }
        Ok(())
    }

    /// The forms and the linear equations. Of two equations, even a linear one is made a form.
    fn parts(&self) -> (Vec<&Member<'a>>, Vec<&Member<'a>>) {
        self.members.iter().partition(|m| self.members.len() <= 2 || m.polynomial.degree() > 1)
    }

    /// Which of two variables is x, if the system is one equation c·y² + h(x)·y = g(x), with h of
    /// degree 2 at most.
    fn abscissa(&self) -> Option<u16> {
        let ([Member { polynomial, .. }], 2) = (&self.members[..], self.variables.len()) else {
            return None;
        };
        let monomials = || polynomial.terms.iter().map(|(monomial, _)| monomial);
        [(1, 2), (2, 1)].into_iter().find_map(|(x, y)| {
            let weight = |m: &Monomial| degree(m) + m.iter().filter(|&&factor| factor == y).count();
            let fits =
                monomials().all(|m| weight(m) <= 4) && monomials().any(|m| *m == [0, 0, y, y]);
            Some(x).filter(|_| fits && polynomial.degree() > 2)
        })
    }

    /// Refuses a system of a kind that is not solved.
    pub(super) fn check_shape(&self) -> Result<()> {
        if let Some(member) = self.members.iter().find(|member| member.polynomial.degree() > 2) {
            return self.abscissa().map_or_else(|| too_high(member.spot), |_| Ok(()));
        }
        let (quadratic, linear) = self.parts();
        if let (None, Some(third)) = (quadratic.first(), linear.get(2)) {
            return fault(
                third.spot,
                "all these equations are linear: one or two must be quadratic",
            );
        }
        forms::check_count(&quadratic.iter().map(|member| member.spot).collect::<Vec<_>>())?;
        if let Some(member) = linear.get(limits::ENTRIES / (self.variables.len() + 1)) {
            return forms::too_many_coefficients(member.spot);
        }
        // Stray words and the pieces of a wrapped line look like linear forms.
        let factors = |member: &&Member<'_>| {
            member.polynomial.terms.iter().flat_map(|(m, _)| *m).collect::<Vec<_>>()
        };
        let bare: Vec<_> = linear.into_iter().filter(|member| member.is_bare).collect();
        let known: HashSet<u16> =
            quadratic.iter().filter(|_| !bare.is_empty()).flat_map(factors).chain([0]).collect();
        let is_doubtful = |member: &&Member<'_>| {
            member.polynomial.terms.len() == 1 || !factors(member).iter().all(|x| known.contains(x))
        };
        match bare.into_iter().find(is_doubtful) {
            Some(member) => fault(
                member.spot,
                "it is unclear whether this is an equation: write `= 0` after it, or `#` before it",
            ),
            None => Ok(()),
        }
    }

    /// The problem and its variables. If it is affine, it is homogenised by a last coordinate.
    pub(super) fn into_problem(self) -> Result<(Problem, Vec<String>)> {
        let spot = self.members.first().map_or("", |member| member.spot);
        let problem = match self.abscissa() {
            Some(x) => Problem::curve(curve_form(&self.members[0], x)?, usize::from(x - 1)),
            None => {
                let (quadratic, linear) = self.parts();
                let has_degree_below = |members: &[&Member<'_>], least| {
                    members.iter().flat_map(|m| &m.polynomial.terms).any(|(m, _)| degree(m) < least)
                };
                let is_affine = has_degree_below(&quadratic, 2) || has_degree_below(&linear, 1);
                let n = self.variables.len() + usize::from(is_affine);
                let index = |factor: u16| usize::from(factor).checked_sub(1).unwrap_or(n - 1);
                let form = |member: &&Member<'_>| {
                    let terms = member.polynomial.terms.iter();
                    forms::from_coefficients(
                        n,
                        terms.map(|([.., a, b], c)| (index(*a), index(*b), c)),
                        member.spot,
                    )
                };
                let row = |member: &&Member<'_>| {
                    let mut row = vec![Rational::ZERO; n];
                    member
                        .polynomial
                        .terms
                        .iter()
                        .for_each(|([.., x], c)| row[index(*x)] = c.clone());
                    row
                };
                let forms = quadratic.iter().map(form).collect::<Result<_>>()?;
                let problem = if is_affine { Problem::affine(forms) } else { Problem::new(forms) };
                let rows = linear.iter().filter(|member| !member.polynomial.terms.is_empty());
                problem.and_then(|problem| problem.with_linear(rows.map(row).collect()))
            }
        };
        Ok((problem.map_err(|error| Fault::new(spot, error.to_string()))?, self.variables))
    }
}

/// The equation of a curve, as a form in its two variables, x² and 1.
fn curve_form(member: &Member<'_>, x: u16) -> Result<Form> {
    const SQUARE: usize = 2;
    const ONE: usize = 3;
    let index = |factor: u16| usize::from(factor).checked_sub(1).unwrap_or(ONE);
    let terms =
        member.polynomial.terms.iter().map(|(monomial, c)| match (degree(monomial), *monomial) {
            (4, _) => (SQUARE, SQUARE, c),
            (3, factors) => {
                let other = factors[1..].iter().copied().find(|&factor| factor != x);
                (index(other.unwrap_or(x)), SQUARE, c)
            }
            (_, [.., a, b]) => (index(a), index(b), c),
        });
    forms::from_coefficients(4, terms, member.spot)
}
