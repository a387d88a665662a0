//! Evaluates names: unknowns, products of them, and what a statement has defined.

use super::arithmetic::as_polynomial;
use super::environment::{Environment, Part, Value};
use super::unknowns::Splitter;
use super::usage::bare_name;
use crate::error::{Result, fault};
use crate::lexer::vocabulary::is_among;
use crate::number::words;
use crate::polynomial::Polynomial;
use crate::spelling::{atoms, base, letters};
use crate::statements::{Meaning, Role, Unheeded};
use crate::syntax::tree::Node;

impl<'a> Environment<'_, 'a> {
    /// The number of the unknown that is called `name`.
    pub(super) fn unknown(&mut self, name: &str) -> Result<u16> {
        let number = self.unknowns.admit(name)?;
        self.mentions += 1;
        self.references.unknowns.insert(number);
        Ok(number)
    }

    pub(super) fn judge_words(&self, unheeded: &mut Unheeded<'a>) -> Result<()> {
        let meaning = |name: &str| match self.binding(name) {
            Some(index) if !self.entries[index].is_constant() => Meaning::Form,
            _ if self.unknowns.find(name).is_some() => Meaning::Unknown,
            _ => Meaning::Nothing,
        };
        let unknowns = self.unknowns.names.len();
        self.script.words.iter().try_for_each(|words| words.judge(unknowns, meaning, unheeded))
    }

    /// The value of an entry, which `name` stands for. The copy counts as work.
    fn recall(&mut self, index: usize, name: &str) -> Result<Value<'a>> {
        let entry = &self.entries[index];
        let Some(value) = &entry.value else {
            return fault(name, "the text does not show the value of {}: write it out");
        };
        let size = |p: &Polynomial| p.terms.iter().map(|(_, c)| 1 + words(c)).sum::<u64>();
        let part_size = |part: &Part| if let Part::Equation(p) = part { 1 + size(p) } else { 1 };
        let work = match value {
            Value::Polynomial(polynomial) => size(polynomial),
            Value::Row(row) => row.entries.iter().map(|entry| 1 + words(&entry.value)).sum(),
            Value::Parts(parts) => parts.iter().map(|(part, _)| part_size(part)).sum(),
        };
        self.context.meter.spend(work + entry.references.unknowns.len() as u64, name)?;
        self.mentions += entry.references.unknowns.len();
        self.references.unknowns.extend(&entry.references.unknowns);
        self.references.entries.insert(index);
        Ok(value.clone())
    }

    fn whole_name(&mut self, name: &str) -> Result<Value<'a>> {
        match self.binding(name) {
            Some(index) => self.recall(index, name),
            None => Ok(Value::Polynomial(Polynomial::variable(self.unknown(name)?))),
        }
    }

    /// The value of a name, or of `power` if the name is its base: in `ax^2` only x is squared.
    pub(super) fn name(&mut self, name: &'a str, power: Option<&Node<'a>>) -> Result<Value<'a>> {
        let is_new = self.unknowns.find(name).is_none() && self.binding(name).is_none();
        let mut others = if is_new { self.factors(name)? } else { Vec::new() };
        let last = self.whole_name(others.pop().unwrap_or(name))?;
        let mut product = match power {
            Some(power) => self.raise(last, power)?,
            None if others.is_empty() => return Ok(last),
            None => as_polynomial(last, name)?,
        };
        for factor in others {
            let factor = as_polynomial(self.whole_name(factor)?, name)?;
            product = self.times(product, &factor, name)?;
        }
        Ok(Value::Polynomial(product))
    }

    fn factors(&mut self, name: &'a str) -> Result<Vec<&'a str>> {
        if self.binding(base(name)).is_some() {
            return fault(name, "{} takes part of a value: write that part out");
        }
        let mut constants = atoms(name);
        constants.retain(|part| self.is_constant(part));
        let declarations = &self.script.declarations;
        let splitter = Splitter { usages: self.usages, declarations, dialect: self.dialect };
        splitter.factors(name, &constants, self.context)
    }

    /// The value of an item of a list or a call. A lone name must have a meaning from elsewhere.
    pub(super) fn item(&mut self, node: &Node<'a>) -> Result<Value<'a>> {
        let is_known = |name: &str| {
            self.binding(name).is_some()
                || self.usages.get(name).is_operand
                || self.script.declarations.has(name)
        };
        match node.name() {
            Some(name) if !is_known(name) && !atoms(name).into_iter().all(is_known) => {
                fault(name, "{} is not a rational number, and no form has this name")
            }
            _ => self.value(node),
        }
    }

    /// Refuses `f(x)` where it could be a value of f, and not f times x.
    pub(super) fn refuse_application(&self, function: &Node, argument: &Node) -> Result<()> {
        let Some(name) = function.name() else { return Ok(()) };
        let is_customary =
            is_among("f g h p q phi", letters(name)) && bare_name(argument).is_some();
        let is_stranger = self.usages.get(name).count == 1 && !self.script.declarations.has(name);
        let is_doubtful = match self.binding(name) {
            Some(_) => !self.is_constant(name),
            None => is_stranger && (self.dialect.is_code() || is_customary),
        };
        if is_doubtful {
            return fault(name, "it is unclear whether {} is a function: define it, or write `*`");
        }
        Ok(())
    }

    /// The value of the form `name` at these arguments. Without parameters, they must be its own
    /// unknowns, whose order only plain text leaves to the alphabet.
    pub(super) fn apply(
        &mut self,
        index: usize,
        name: &'a str,
        arguments: &[Node<'a>],
    ) -> Result<Value<'a>> {
        let entry = &self.entries[index];
        let parameters = match &entry.statement.role {
            Role::Defines(target) => &target.parameters[..],
            _ => &[],
        };
        let given: Vec<&str> = arguments.iter().filter_map(Node::name).collect();
        let own = given.iter().filter_map(|name| self.unknowns.find(name));
        let are_own = !self.dialect.is_code()
            && given.is_sorted()
            && entry.references.unknowns == own.collect();
        if given.len() == arguments.len()
            && (given == parameters || parameters.is_empty() && are_own)
        {
            return self.recall(index, name);
        }
        if parameters.len() != arguments.len() {
            return fault(name, "{} was not defined with these parameters");
        }
        let mut values = Vec::new();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            values.push((self.unknowns.find(parameter), self.polynomial(argument)?));
        }
        let value = |x: u16| values.iter().find(|(parameter, _)| *parameter == Some(x));
        let mentioned = self.references.unknowns.clone();
        let body = as_polynomial(self.recall(index, name)?, name)?;
        self.references.unknowns.retain(|&x| mentioned.contains(&x) || value(x).is_none());
        let mut sum = Polynomial::default();
        for (monomial, coefficient) in body.terms {
            let mut term = Polynomial::constant(coefficient);
            for x in monomial.into_iter().filter(|&factor| factor > 0) {
                let unchanged = Polynomial::variable(x);
                term = self.times(term, value(x).map_or(&unchanged, |(_, value)| value), name)?;
            }
            sum.terms.append(&mut term.terms);
        }
        sum.collect(&mut self.context.meter, name)?;
        Ok(Value::Polynomial(sum))
    }
}
