//! From passages of text to a problem: finds the equations in them, evaluates and homogenises.

mod damage;
pub(crate) mod expression;
mod finder;
mod labels;
pub(crate) mod line_breaks;
mod parameters;
mod polynomial;
mod system;
mod titles;
mod usage;
mod variables;

use std::collections::HashSet;

use isotrope::Problem;

use self::expression::evaluate;
use self::finder::{Equation, Finder};
use self::line_breaks::Passage;
use self::parameters::{Likelihood, likelihoods};
use self::system::{Member, System};
use self::usage::usages;
use self::variables::{Compounds, HIGHEST_DEGREE, Variables};
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::lexer::token::Kind;
use crate::read::Given;
use crate::statements::declarations::Declarations;
use crate::statements::definitions::define;

/// Whether a form may be shown twice, as typed and as printed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    CountOnce,
    Count,
}

/// The problem, and the names of its variables.
pub(crate) fn read<'a>(
    passages: &[Passage<'a>],
    given: &Given,
    repeats: Repeats,
    declarations: &mut Declarations<'a>,
    context: &mut Context,
) -> Result<(Problem, Vec<String>)> {
    let Finder { equations, labels, .. } = Finder::run(passages, declarations, context)?;
    let reader = Reader { labels: &labels, given, repeats, declarations };
    let system = reader.with_likeliest_constants(&equations, context)?;
    damage::check(passages, &system, context)?;
    declarations.compare(&system.variables, &labels, context);
    let (problem, variables) = system.into_problem()?;
    if let Some(spot) = declarations.integers.filter(|_| problem.is_affine()) {
        context.note(spot, "the equations are solved over the rationals, not the integers");
    }
    Ok((problem, variables))
}

struct Reader<'r, 'a> {
    labels: &'r HashSet<&'a str>,
    given: &'r Given,
    repeats: Repeats,
    declarations: &'r Declarations<'a>,
}

impl<'a> Reader<'_, 'a> {
    /// Reads more and more of the equations like `n = 5` as constants, until the rest can be solved.
    fn with_likeliest_constants(
        &self,
        equations: &[Equation<'_, 'a>],
        context: &mut Context,
    ) -> Result<System<'a>> {
        let likelihoods = likelihoods(equations, self.labels, context)?;
        let least = if equations.len() > 2 { Likelihood::Likely } else { Likelihood::Certain };
        let (notes, constants) = (context.notes.len(), context.constants.len());
        let mut attempt = |bound: Likelihood| {
            context.notes.truncate(notes);
            context.constants.truncate(constants);
            let mut others = Vec::new();
            for (equation, likelihood) in equations.iter().zip(&likelihoods) {
                if likelihood.is_some_and(|likelihood| likelihood <= bound) {
                    let name = equation.spot;
                    define(name, equation.sides[1], context)?;
                    context.note(
                        name,
                        format!("{} was read as a constant, not an unknown", quote(name)),
                    );
                } else {
                    others.push(equation);
                }
            }
            self.with_likeliest_names(&others, context)
        };
        let mut outcome = attempt(least);
        for bound in [Likelihood::Likely, Likelihood::Possible, Likelihood::Unlikely] {
            if outcome.is_err() && bound > least && likelihoods.contains(&Some(bound)) {
                outcome = attempt(bound);
            }
        }
        outcome
    }

    /// Tries `xy` as a product and then as one name.
    fn with_likeliest_names(
        &self,
        equations: &[&Equation<'_, 'a>],
        context: &mut Context,
    ) -> Result<System<'a>> {
        let sides: Vec<_> = equations.iter().flat_map(|e| e.sides.iter().copied()).collect();
        let usages = usages(&sides, context)?;
        if let Some(label) = usages.keys().find(|name| self.labels.contains(*name)) {
            return fault(
                label,
                format!("{} was defined above: write its value out here", quote(label)),
            );
        }
        let notes = context.notes.len();
        let mut may_be_whole = true;
        let split = Variables::find(&usages, Compounds::Split, self.declarations, context);
        let outcome = split.and_then(|variables| {
            may_be_whole = variables.has_guessed;
            self.with_least_degree(equations, variables, context)
        });
        match outcome {
            Err(fault) if may_be_whole => {
                context.notes.truncate(notes);
                let whole = Variables::find(&usages, Compounds::Whole, self.declarations, context);
                whole
                    .and_then(|variables| self.system(equations, &variables, context))
                    .map_err(|_| fault)
            }
            outcome => outcome,
        }
    }

    /// Two variables may be those of a curve. If they are not, the fault is at degree 3.
    fn with_least_degree(
        &self,
        equations: &[&Equation<'_, 'a>],
        mut variables: Variables<'a>,
        context: &mut Context,
    ) -> Result<System<'a>> {
        match self.system(equations, &variables, context) {
            Err(fault) if variables.names.len() == 2 => {
                variables.degree = HIGHEST_DEGREE;
                self.system(equations, &variables, context).map_err(|_| fault)
            }
            outcome => outcome,
        }
    }

    fn system(
        &self,
        equations: &[&Equation<'_, 'a>],
        variables: &Variables<'a>,
        context: &mut Context,
    ) -> Result<System<'a>> {
        let mut system = System { members: Vec::new(), variables: variables.names.clone() };
        for &&Equation { ref sides, spot, is_bare, is_echo } in equations {
            let values = sides.iter().map(|side| evaluate(side, spot, Some(variables), context));
            let mut values = values.collect::<Result<Vec<_>>>()?;
            if !sides
                .iter()
                .copied()
                .flatten()
                .any(|t| t.kind == Kind::Terms || variables.varies(t.text))
            {
                return fault(spot, "this equation has no variables");
            }
            let last = values.pop_if(|_| sides.len() > 1).unwrap_or_default().negated();
            for mut polynomial in values {
                context.meter.spend(last.terms.len() as u64, spot)?;
                polynomial.terms.extend(last.terms.iter().cloned());
                polynomial.collect(&mut context.meter, spot)?;
                if self.repeats == Repeats::CountOnce {
                    context.meter.spend(system.members.len() as u64, spot)?;
                    if system.members.iter().any(|m| m.polynomial.is_proportional(&polynomial)) {
                        continue;
                    }
                }
                if is_echo {
                    return fault(
                        spot,
                        "this printout differs from what was typed: keep one of them",
                    );
                }
                system.members.push(Member { polynomial, spot, is_bare });
            }
        }
        system.add(self.given, &mut context.meter)?;
        system.check_shape()?;
        Ok(system)
    }
}
