//! Evaluates the statements in turn, and remembers what each gave and which others it used.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use isotrope::Form;
use isotrope_control::checkpoint;

use super::unknowns::Unknowns;
use super::usage::Usages;
use crate::Dialect;
use crate::context::{Aside, Context};
use crate::error::{Result, fault};
use crate::matrices::grid::Row;
use crate::polynomial::Polynomial;
use crate::spelling::plain;
use crate::statements::{Role, Script, Sign, Statement, Target};
use crate::syntax::tree::Syntax;

#[derive(Clone)]
pub(super) enum Value<'a> {
    /// A number, or an expression in the unknowns.
    Polynomial(Polynomial),
    Row(Row<'a>),
    /// Each with the place where it starts.
    Parts(Vec<(Part, &'a str)>),
}

/// What could be one part of the problem.
#[derive(Clone)]
pub(super) enum Part {
    /// The polynomial is 0.
    Equation(Polynomial),
    Matrix(Rc<Form>),
}

/// What an expression refers to, directly or through names.
#[derive(Default)]
pub(super) struct References {
    /// They count even if their terms cancel, so that `0*z` brings in z.
    pub(super) unknowns: BTreeSet<u16>,
    /// The entries that it names.
    pub(super) entries: BTreeSet<usize>,
}

/// A statement that has been evaluated.
pub(super) struct Entry<'e, 'a> {
    pub(super) statement: &'e Statement<'a>,
    /// `None` if the text does not show it.
    pub(super) value: Option<Value<'a>>,
    pub(super) references: References,
    pub(super) is_replaced: bool,
}

pub(super) struct Environment<'e, 'a> {
    pub(super) script: &'e Script<'a>,
    pub(super) usages: &'e Usages<'a>,
    pub(super) context: &'e mut Context,
    pub(super) unknowns: Unknowns,
    pub(super) entries: Vec<Entry<'e, 'a>>,
    bindings: HashMap<String, usize>,
    /// Where a term of degree above 2 first arose, which only a curve may have.
    pub(super) high_degree: Option<&'a str>,
    /// Of the statement in hand.
    pub(super) dialect: Dialect,
    pub(super) references: References,
    /// How many times an unknown has been met, directly or through a name.
    pub(super) mentions: usize,
}

impl<'a> Value<'a> {
    pub(super) fn equation(polynomial: Polynomial, spot: &'a str) -> Self {
        Self::Parts(vec![(Part::Equation(polynomial), spot)])
    }

    /// Whether `part` only repeats it, or some of it.
    pub(super) fn shows(&self, part: &Part) -> bool {
        match (self, part) {
            (Self::Parts(parts), _) => parts.iter().any(|(other, _)| other.repeats(part)),
            (Self::Polynomial(p), Part::Equation(q)) if p.degree() == 0 => p == q,
            (Self::Polynomial(p), Part::Equation(q)) => p.is_proportional(q),
            _ => false,
        }
    }

    /// The matrix, if it is just one.
    pub(super) fn matrix(&self) -> Option<&Form> {
        let Self::Parts(parts) = self else { return None };
        if let [(Part::Matrix(form), _)] = &parts[..] { Some(form) } else { None }
    }
}

impl Part {
    /// Whether the two differ only by a factor.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Equation(p), Self::Equation(q)) => p.is_proportional(q),
            (Self::Matrix(a), Self::Matrix(b)) => a.gram() == b.gram(),
            _ => false,
        }
    }
}

impl Entry<'_, '_> {
    /// Whether its value is a number that owes nothing to the unknowns.
    pub(super) fn is_constant(&self) -> bool {
        matches!(self.value, Some(Value::Polynomial(_))) && self.references.unknowns.is_empty()
    }
}

impl<'e, 'a> Environment<'e, 'a> {
    pub(super) fn new(
        script: &'e Script<'a>,
        usages: &'e Usages<'a>,
        context: &'e mut Context,
    ) -> Self {
        Self {
            script,
            usages,
            context,
            unknowns: Unknowns::default(),
            entries: Vec::new(),
            bindings: HashMap::new(),
            high_degree: None,
            dialect: Dialect::Plain,
            references: References::default(),
            mentions: 0,
        }
    }

    /// The entry that gave `name` its value.
    pub(super) fn binding(&self, name: &str) -> Option<usize> {
        if self.bindings.is_empty() { None } else { self.bindings.get(&*plain(name)).copied() }
    }

    pub(super) fn is_constant(&self, name: &str) -> bool {
        self.binding(name).is_some_and(|index| self.entries[index].is_constant())
    }

    /// The caller's names get the first numbers. Constants come next, so that `x^2 = n where n = 4`
    /// has its value, but after a prompt a statement waits for its turn.
    pub(super) fn run(&mut self) -> Result<()> {
        for name in &self.script.declarations.given {
            self.unknowns.add(name, "")?;
        }
        let mut others = Vec::new();
        for statement in &self.script.statements {
            let is_early = matches!(statement.role, Role::Defines(_)) && !statement.origin.is_typed;
            if is_early && statement.tree.is_scalar(|name| self.is_constant(name)) {
                self.execute(statement)?;
            } else {
                others.push(statement);
            }
        }
        others.into_iter().try_for_each(|statement| self.execute(statement))
    }

    fn execute(&mut self, statement: &'e Statement<'a>) -> Result<()> {
        checkpoint();
        let Statement { role, tree, spot, origin } = statement;
        self.dialect = origin.dialect;
        let value = match (role, &tree.syntax) {
            (Role::Defines(_), Syntax::Hidden) => Ok(None),
            _ => self.value(tree).map(Some),
        };
        let references = std::mem::take(&mut self.references);
        if let Role::Echoes { is_certain } = *role {
            match &value {
                Ok(Some(value)) if self.is_echo(value, spot)? => return Ok(()),
                Ok(_) if is_certain => {
                    return fault(spot, "this printout differs from what was typed: keep one");
                }
                Err(_) if is_certain => {
                    self.context.pass_over(spot, Aside::Printout);
                    return Ok(());
                }
                _ => {}
            }
        }
        self.entries.push(Entry { statement, value: value?, references, is_replaced: false });
        if let Role::Defines(target) = role { self.define(target) } else { Ok(()) }
    }

    /// Gives a name to the last entry.
    fn define(&mut self, &Target { name, ref parameters, sign }: &Target<'a>) -> Result<()> {
        if let Some(parameter) = parameters.iter().find(|name| self.binding(name).is_some()) {
            return fault(parameter, "{} has a value, so it cannot be a parameter");
        }
        let Some((entry, before)) = self.entries.split_last_mut() else { return Ok(()) };
        if self.unknowns.find(name).is_some() {
            // `x: x^2 + y^2 = 1` is only a title, and GP's `x = 'x` changes nothing.
            if sign == Sign::Labels || entry.statement.tree.name() == Some(name) {
                return Ok(());
            }
            return fault(name, "{} is given a value after it was used: put the value first");
        }
        let earlier = self.bindings.insert(plain(name).into(), before.len());
        let Some(earlier) = earlier.map(|index| &mut before[index]) else { return Ok(()) };
        let is_same_source = earlier.statement.origin.source == entry.statement.origin.source;
        earlier.is_replaced = is_same_source && matches!(sign, Sign::Assigns | Sign::InProgram);
        match (&earlier.value, &entry.value) {
            (Some(Value::Polynomial(old)), Some(Value::Polynomial(new)))
                if earlier.is_constant() =>
            {
                earlier.is_replaced = old == new;
                if old != new {
                    return fault(name, "{} is given two values: keep one");
                }
            }
            (Some(_), _) if earlier.is_replaced => {
                self.context.note(name, "{} is assigned again, and only its last value was read");
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether a printout shows only what is known. A system may print a matrix as a polynomial.
    fn is_echo(&mut self, printed: &Value<'a>, spot: &'a str) -> Result<bool> {
        self.context.meter.spend(self.entries.len() as u64, spot)?;
        let current = self.entries.iter().filter(|entry| !entry.is_replaced);
        let known: Vec<_> = current.filter_map(|entry| entry.value.as_ref()).collect();
        let is_known = |part: &Part| known.iter().any(|value| value.shows(part));
        let is_known = match printed {
            Value::Row(row) => known.iter().any(|value| matches!(value, Value::Row(r) if r == row)),
            Value::Polynomial(polynomial) => is_known(&Part::Equation(polynomial.clone())),
            Value::Parts(parts) => parts.iter().all(|(part, _)| is_known(part)),
        };
        let is_polynomial = matches!(printed, Value::Polynomial(p) if p.degree() == 2);
        if !is_known && is_polynomial && known.iter().any(|value| value.matrix().is_some()) {
            self.context.pass_over(spot, Aside::Printout);
            return Ok(true);
        }
        Ok(is_known)
    }
}
