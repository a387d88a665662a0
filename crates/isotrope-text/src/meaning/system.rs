//! From polynomials to a problem: one or two forms, with any linear equations, or a curve.

use std::collections::{BTreeSet, HashSet};

use isotrope::{Form, Problem};
use malachite::base::num::basic::traits::Zero;
use malachite_q::Rational;

use crate::context::Context;
use crate::error::{Fault, Result, fault, quote};
use crate::polynomial::{Monomial, Polynomial, degree, too_high};
use crate::spelling::natural_key;
use crate::{Input, forms, limits};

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
    /// Which of the sources it is in.
    pub(super) source: usize,
}

impl Member<'_> {
    fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.polynomial.terms.iter().map(|(monomial, _)| monomial)
    }

    fn is_homogeneous(&self) -> bool {
        let top = self.polynomial.degree().max(1);
        self.monomials().all(|monomial| degree(monomial) == top)
    }

    /// Whether it is c·y² + h(x)·y = g(x) with h of degree 2 at most, if any other variable is 1.
    fn is_curve(&self, x: u16, y: u16) -> bool {
        let powers = |m: &Monomial| [x, y].map(|v| m.iter().filter(|&&factor| factor == v).count());
        self.monomials().map(powers).all(|[i, j]| i + 2 * j <= 4)
            && self.monomials().any(|m| powers(m) == [0, 2])
            && self.monomials().map(powers).any(|[i, j]| i + j > 2)
    }
}

impl<'a> System<'a> {
    /// Keeps the `unknowns`, which count from 1 in `names`, and puts them in natural order.
    pub(super) fn new(
        mut members: Vec<Member<'a>>,
        unknowns: &BTreeSet<u16>,
        names: &[String],
    ) -> Self {
        let name = |number: u16| &names[usize::from(number) - 1];
        let mut order: Vec<u16> = unknowns.iter().copied().collect();
        order.sort_by_cached_key(|&number| (natural_key(name(number)), name(number)));
        let mut places = vec![0; names.len() + 1];
        order.iter().zip(1..).for_each(|(&number, place)| places[usize::from(number)] = place);
        for member in &mut members {
            member.polynomial.renumber(|number| places[usize::from(number)]);
        }
        Self { members, variables: order.into_iter().map(|number| name(number).clone()).collect() }
    }

    /// The problem and its variables. A degree above 2 is blamed on `high_degree`.
    pub(super) fn into_input(
        mut self,
        high_degree: Option<&str>,
        context: &mut Context,
    ) -> Result<Input> {
        let spot = self.members[0].spot;
        let blame = |error: isotrope::ProblemError| Fault::new(spot, error.to_string());
        if let Some(high) = self.members.iter().find(|member| member.polynomial.degree() > 2) {
            let high = high_degree.unwrap_or(high.spot);
            self.dehomogenise_cubic(context);
            let curve = [(1, 2), (2, 1)].into_iter().find(|&(x, y)| self.members[0].is_curve(x, y));
            let (Some((x, _)), 1, 2) = (curve, self.members.len(), self.variables.len()) else {
                return too_high(high);
            };
            let problem = Problem::curve(curve_form(&self.members[0], x)?, usize::from(x - 1));
            return Ok(Input::bare(problem.map_err(blame)?, Some(self.variables)));
        }
        if self.variables.is_empty() {
            return fault(spot, "this equation has no variables");
        }
        let is_affine = !self.members.iter().all(Member::is_homogeneous);
        // Stored answers to one or two affine equations have even a linear one as a form.
        let is_short = self.members.len() <= 2;
        let is_form = |m: &&Member<'_>| {
            m.polynomial.degree() > 1 || is_short && (is_affine || m.polynomial.terms.is_empty())
        };
        let (quadratic, linear): (Vec<_>, Vec<_>) = self.members.iter().partition(is_form);
        if !is_short {
            self.check_many(&quadratic, &linear)?;
        }

        let n = self.variables.len() + usize::from(is_affine);
        let index = |factor: u16| usize::from(factor).checked_sub(1).unwrap_or(n - 1);
        let mut all_forms = Vec::new();
        for member in &quadratic {
            let terms =
                member.polynomial.terms.iter().map(|([.., a, b], c)| (index(*a), index(*b), c));
            all_forms.push(forms::from_coefficients(n, terms, member.spot)?);
        }
        if all_forms.is_empty() {
            all_forms.push(forms::from_coefficients(n, std::iter::empty(), spot)?);
        }
        let mut rows = Vec::new();
        for member in linear.iter().filter(|member| !member.polynomial.terms.is_empty()) {
            let mut row = vec![Rational::ZERO; n];
            member.polynomial.terms.iter().for_each(|([.., x], c)| row[index(*x)] = c.clone());
            rows.push(row);
        }
        let was_affine = is_short && !rows.is_empty();
        let problem = if is_affine { Problem::affine(all_forms) } else { Problem::new(all_forms) };
        let problem = problem.and_then(|problem| problem.with_linear(rows)).map_err(blame)?;
        let mut input = Input::bare(problem, Some(self.variables));
        input.was_affine = was_affine;
        Ok(input)
    }

    /// Sets Z to 1 in a Weierstrass cubic in X, Y and Z.
    fn dehomogenise_cubic(&mut self, context: &mut Context) {
        let ([cubic], 3) = (&mut self.members[..], self.variables.len()) else { return };
        let mut orders =
            [(1, 2, 3), (2, 1, 3), (1, 3, 2), (3, 1, 2), (2, 3, 1), (3, 2, 1)].into_iter();
        let is_weierstrass = |&(x, y, _): &(u16, u16, u16)| {
            let has_cube = cubic.monomials().any(|m| *m == [0, x, x, x]);
            let has_xxy = cubic
                .monomials()
                .any(|m| m.contains(&y) && m.iter().filter(|&&f| f == x).count() == 2);
            cubic.is_homogeneous()
                && cubic.polynomial.degree() == 3
                && cubic.is_curve(x, y)
                && has_cube
                && !has_xxy
        };
        let Some((_, y, z)) = orders.find(is_weierstrass) else { return };
        cubic.polynomial.renumber(|v| if v == z { 0 } else { v - u16::from(v > z) });
        let y = quote(&self.variables[usize::from(y) - 1]);
        let z = quote(&self.variables.remove(usize::from(z) - 1));
        let note = format!(
            "{z} was set to 1, which leaves out the point at infinity, where only {y} is not 0"
        );
        context.note(cubic.spot, note);
    }

    /// Refuses three or more equations of a kind that is not solved.
    fn check_many(&self, quadratic: &[&Member<'_>], linear: &[&Member<'_>]) -> Result<()> {
        if quadratic.is_empty() {
            return fault(
                linear[2].spot,
                "all these equations are linear: one or two must be quadratic",
            );
        }
        forms::check_count(&quadratic.iter().map(|member| member.spot).collect::<Vec<_>>())?;
        if let Some(member) = linear.get(limits::ENTRIES / (self.variables.len() + 1)) {
            return forms::too_many_coefficients(member.spot);
        }
        // Stray words and the pieces of a wrapped line look like linear forms.
        let known: HashSet<u16> =
            quadratic.iter().flat_map(|member| member.polynomial.variables()).collect();
        for member in linear.iter().filter(|member| member.is_bare) {
            if member.polynomial.terms.len() == 1
                || !member.polynomial.variables().iter().all(|x| known.contains(x))
            {
                let advice = "write `= 0` after it, or `#` before it";
                return fault(
                    member.spot,
                    format!("it is unclear whether this is an equation: {advice}"),
                );
            }
        }
        Ok(())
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
