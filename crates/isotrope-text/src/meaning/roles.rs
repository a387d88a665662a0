//! Settles whether `name = …` gives a constant, names a form, or is one more equation.

use std::collections::{HashMap, HashSet};

use super::unknowns::halves;
use super::usage::{Usages, weight};
use crate::context::{Aside, Context};
use crate::lexer::vocabulary::is_among;
use crate::number::radix_digits;
use crate::spelling::{atoms, is_customary_unknown, letters, plain};
use crate::statements::{Role, Script, Sign, Sort, Statement};
use crate::syntax::tree::{Node, Operator, Syntax};

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Equation,
    Definition,
    /// It gives a number to a name that is used, and cannot be a product of the unknowns. Nothing
    /// else in plain text may be a constant.
    Candidate,
    Unused,
}

struct Judge<'j, 'a> {
    script: &'j Script<'a>,
    usages: &'j Usages<'a>,
    /// The letters of short names that could be products.
    letters: HashSet<&'j str>,
    /// The names that stand before `=` and an expression with unknowns, and where first.
    equated: HashMap<&'a str, usize>,
    /// Whether any statement is more than `name = number`.
    has_others: bool,
}

/// The sign of a statement `name = …` that may be an equation.
fn open_sign(statement: &Statement<'_>) -> Option<Sign> {
    let Role::Defines(target) = &statement.role else { return None };
    let is_open = matches!(target.sign, Sign::Open | Sign::InProgram);
    (is_open && target.parameters.is_empty()).then_some(target.sign)
}

pub(super) fn settle<'a>(script: &mut Script<'a>, usages: &Usages<'a>, context: &mut Context) {
    let open: Vec<_> = script.statements.iter().filter(|s| open_sign(s).is_some()).collect();
    let targets = open.iter().map(|statement| statement.spot).filter(|name| name.len() == 2);
    let names = usages.names().filter(|_| !open.is_empty()).chain(targets).map(atoms);
    let letters = names.filter(|atoms| (2..=4).contains(&atoms.len())).flatten().collect();
    let is_equated = |s: &Statement<'_>| open_sign(s).is_some() && !script.is_scalar(&s.tree);
    let numbered = script.statements.iter().enumerate().rev();
    let equated = numbered.filter(|(_, s)| is_equated(s)).map(|(k, s)| (s.spot, k)).collect();
    let has_others =
        script.statements.iter().any(|s| open_sign(s).is_none() || !script.is_scalar(&s.tree));
    let judge = Judge { script, usages, letters, equated, has_others };
    let mut readings: Vec<_> =
        (0..script.statements.len()).map(|k| judge.reading(k, context)).collect();
    judge.choose_constants(&mut readings, context);

    let statements = std::mem::take(&mut script.statements);
    for (mut statement, reading) in statements.into_iter().zip(readings) {
        if reading == Reading::Unused {
            context.pass_over(statement.spot, Aside::Unused);
            continue;
        }
        if reading != Reading::Definition {
            let sides = [Node::new(statement.spot, Syntax::Name), statement.tree];
            statement.tree = Node::new(statement.spot, Syntax::Equation(sides.into()));
            statement.role = Role::States { is_bare: false };
        }
        script.statements.push(statement);
    }
}

impl Judge<'_, '_> {
    /// Whether `name` could be a product of unknowns, as `xy` is in `x + y = 7, xy = 12`.
    fn may_be_product(&self, name: &str, sign: Sign) -> bool {
        let is_unknown = |part: &&&str| {
            let varies = !self.script.is_number(part) || is_customary_unknown(part);
            self.script.declarations.has(part) || self.usages.has(part) && varies
        };
        let halves = halves(name, self.usages);
        let parts = halves.map_or_else(|| atoms(name), Vec::from);
        let unknowns = parts.iter().filter(is_unknown).count();
        let could_be_new = sign == Sign::Open && (unknowns > 0 || !self.usages.has(name));
        parts.len() > 1
            && !self.usages.get(name).is_factor
            && (unknowns == parts.len() || halves.is_some() && could_be_new)
    }

    fn reading(&self, k: usize, context: &mut Context) -> Reading {
        let Script { statements, declarations, .. } = self.script;
        let Statement { spot: name, tree, .. } = &statements[k];
        let Some(sign) = open_sign(&statements[k]) else { return Reading::Definition };

        let usage = self.usages.get(name);
        let is_letter = self.letters.contains(&*plain(name));
        let is_form = self.script.sort(name) == Some(Sort::Form);
        if self.may_be_product(name, sign) && !(is_form && usage.count > 0) {
            return Reading::Equation;
        }
        if self.script.is_scalar(tree) {
            return match sign {
                Sign::InProgram => Reading::Definition,
                _ if self.equated.contains_key(name) || declarations.given.contains(name) => {
                    Reading::Equation
                }
                _ if usage.count > 0 || is_letter => Reading::Candidate,
                _ if is_customary_unknown(name) || declarations.has(name) || !self.has_others => {
                    Reading::Equation
                }
                _ => Reading::Unused,
            };
        }
        let is_used_before = usage.count > 0 && usage.first <= k;
        let names_form = match sign {
            Sign::InProgram if is_used_before => {
                self.equated.get(name).is_some_and(|&first| first < k)
            }
            Sign::InProgram => true,
            _ if !is_form || is_letter || declarations.given.contains(name) => false,
            _ if declarations.has(name) && !is_among("f g", name) => false,
            _ if tree.name().is_some_and(|other| self.script.sort(other).is_none()) => false,
            // A lone `p = x + y` more likely brings in an unknown than names a linear form.
            _ if matches!(*name, "h" | "p" | "q")
                && self.equated.len() == 1
                && weight(tree) < 2 =>
            {
                false
            }
            _ if is_among("f g phi", letters(name)) || letters(name) == "Q" => {
                !usage.is_operand || !is_used_before && !usage.is_raised
            }
            _ => !usage.is_operand,
        };
        if names_form && (sign == Sign::Open || is_customary_unknown(name)) {
            context.note(name, "{} was read as the name of a form, not a variable");
        } else if !names_form && !usage.is_operand && !is_letter && !is_customary_unknown(name) {
            context
                .note(name, "{} was read as a variable: write `:=` if it is the name of the form");
        }
        if names_form { Reading::Definition } else { Reading::Equation }
    }

    /// Both readings of a candidate have the same solutions, but for one coordinate. So it stays an
    /// equation unless its looks say otherwise, or the degree would be too high.
    fn choose_constants(&self, readings: &mut [Reading], context: &mut Context) {
        let statements = &self.script.statements;
        let is_high = self.usages.names().any(|name| self.usages.get(name).is_coefficient);

        // A constant needs those that its value is made of, and they come before it.
        let mut needed = HashSet::new();
        // Two values for one name are refused as constants, where as equations they would clash.
        let mut seen = HashSet::new();
        for (statement, _) in
            statements.iter().zip(&*readings).filter(|(_, r)| **r == Reading::Candidate)
        {
            if !seen.insert(statement.spot) {
                needed.insert(statement.spot);
            }
        }
        for (k, Statement { spot: name, tree, role, .. }) in statements.iter().enumerate().rev() {
            let usage = self.usages.get(name);
            let is_constant = || match usage.count {
                _ if usage.is_listed || needed.contains(name) => true,
                _ if is_customary_unknown(name) => usage.is_coefficient,
                0 => self.has_others || is_high,
                _ if is_high || tree.any(|node| radix_digits(node.spot).is_some()) => true,
                _ => statements.len() > 2 && usage.first > k && !usage.is_raised,
            };
            if readings[k] == Reading::Candidate && is_constant() {
                readings[k] = Reading::Definition;
                context.note(name, "{} was read as a constant, not an unknown");
            } else if readings[k] == Reading::Candidate
                && !is_customary_unknown(name)
                && tree.any(divides)
            {
                // In integers the two readings differ.
                context.note(name, "{} was read as an unknown: write `:=` if it is a constant");
            }
            let defines = readings[k] == Reading::Definition && matches!(role, Role::Defines(_));
            if defines && self.script.is_number(name) {
                tree.for_each(&mut |node| needed.extend(node.name()));
            }
        }
    }
}

/// Whether it may make a fraction.
fn divides(node: &Node<'_>) -> bool {
    match &node.syntax {
        Syntax::Product(factors) => factors.iter().any(|factor| factor.operator == Operator::Over),
        Syntax::Power(pair) => matches!(pair[1].syntax, Syntax::Negative(_)),
        Syntax::Number => node.spot.contains(|c: char| !c.is_ascii_digit()),
        _ => false,
    }
}
