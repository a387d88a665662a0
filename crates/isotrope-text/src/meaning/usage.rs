//! How each name is used in the trees, and the numbers that a name could be part of.

use std::collections::{HashMap, HashSet};

use crate::error::{Result, fault};
use crate::limits;
use crate::number::radix_digits;
use crate::spelling::{atoms, letters, plain};
use crate::statements::Script;
use crate::syntax::parser::parse_terms;
use crate::syntax::tree::{Factor, Node, Operator, Syntax};

/// Python 2 writes `L` after a number that may not fit 32 bits, which has this many digits.
const LONG: usize = 10;

const UNCLEAR_EXPONENT: &str = "it is unclear whether this `e` is a variable or a power of ten: \
    write `2*e` for the one or `2*10^3` for the other";

const UNCLEAR_BASE: &str = "it is unclear whether {} is a number in another base: write it in \
    decimal, or put `*` after the 0";

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// The number of the first statement that uses it.
    pub(super) first: usize,
    pub(super) count: usize,
    /// Whether it is added, multiplied or raised.
    pub(super) is_operand: bool,
    pub(super) is_raised: bool,
    /// Whether it is raised or multiplied by a name, so that as a product it would have degree 3.
    pub(super) is_factor: bool,
    /// Whether it stands where an unknown cannot: in a term of degree 3, a divisor or an exponent.
    pub(super) is_coefficient: bool,
    /// Whether it stands in a list or a call.
    pub(super) is_listed: bool,
    /// Whether anything but a space ties it to a neighbour, so that it is no stray word.
    pub(super) is_tied: bool,
}

#[derive(Default)]
pub(super) struct Usages<'a> {
    names: HashMap<String, Usage>,
    /// Numbers like `2e3` and `0x1`, and whether a name or a power follows.
    doubts: HashSet<(&'a str, bool)>,
}

impl<'a> Usages<'a> {
    pub(super) fn of(script: &Script<'a>) -> Result<Self> {
        let mut usages = Self::default();
        for (first, statement) in script.statements.iter().enumerate() {
            let place = Usage { first, is_tied: true, ..Usage::default() };
            usages.visit(&statement.tree, place, script)?;
        }
        usages.refuse_doubtful_numbers()?;
        Ok(usages)
    }

    /// If the name is not used, its count is 0.
    pub(super) fn get(&self, name: &str) -> Usage {
        self.names.get(&*plain(name)).copied().unwrap_or_default()
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.get(name).count > 0
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    /// `place` is the usage that a name would have where `node` stands.
    fn visit(&mut self, node: &Node<'a>, place: Usage, script: &Script<'a>) -> Result<()> {
        let inner = Usage { is_raised: false, is_factor: false, is_tied: true, ..place };
        let operand = Usage { is_operand: true, ..inner };
        let inner = match &node.syntax {
            Syntax::Name => return self.record(node.spot, place),
            Syntax::Number => return self.record_number(node.spot, place.is_raised, None),
            Syntax::Terms => return self.visit(&parse_terms(node)?, place, script),
            Syntax::Product(factors) => return self.visit_product(factors, operand, script),
            Syntax::Power(nodes) => {
                let is_coefficient = place.is_coefficient || weight(node) > 2;
                let base = Usage { is_raised: true, is_factor: true, is_coefficient, ..operand };
                self.visit(&nodes[0], base, script)?;
                return self.visit(&nodes[1], Usage { is_coefficient: true, ..operand }, script);
            }
            Syntax::Negative(_) => Usage { is_operand: true, ..place },
            Syntax::Sum(terms) if terms.len() == 1 => place,
            Syntax::Sum(_) => operand,
            Syntax::Equation(_) => inner,
            _ => Usage { is_listed: true, is_operand: false, ..inner },
        };
        node.children().try_for_each(|child| self.visit(child, inner, script))
    }

    fn visit_product(
        &mut self,
        all: &[Factor<'a>],
        place: Usage,
        script: &Script<'a>,
    ) -> Result<()> {
        let names = all.iter().filter_map(|factor| bare_name(&factor.node));
        let is_factor = names.filter(|name| !script.is_number(name)).nth(1).is_some();
        let is_high =
            place.is_coefficient || all.iter().map(|f| weight(&f.node)).sum::<usize>() > 2;
        for (i, Factor { operator, node, .. }) in all.iter().enumerate() {
            let next = all.get(i + 1);
            let operators = [Some(*operator), next.map(|next| next.operator)];
            let is_tied = !operators.contains(&Some(Operator::Spaced));
            let is_coefficient = is_high || matches!(operator, Operator::Over | Operator::Floor);
            let place = Usage { is_factor, is_coefficient, is_tied, ..place };
            match &node.syntax {
                Syntax::Number => self.record_number(node.spot, false, next)?,
                Syntax::Negative(number) if matches!(number.syntax, Syntax::Number) => {
                    self.record_number(number.spot, false, next)?
                }
                _ => self.visit(node, place, script)?,
            }
        }
        Ok(())
    }

    fn record(&mut self, name: &str, place: Usage) -> Result<()> {
        let key = plain(name);
        let Some(usage) = self.names.get_mut(&*key) else {
            if self.names.len() == limits::ENTRIES {
                return limits::too_many_variables(name);
            }
            self.names.insert(key.into(), Usage { count: 1, ..place });
            return Ok(());
        };
        usage.count += 1;
        usage.is_operand |= place.is_operand;
        usage.is_raised |= place.is_raised;
        usage.is_factor |= place.is_factor;
        usage.is_coefficient |= place.is_coefficient;
        usage.is_listed |= place.is_listed;
        usage.is_tied |= place.is_tied;
        Ok(())
    }

    fn record_number(
        &mut self,
        text: &'a str,
        is_raised: bool,
        next: Option<&Factor>,
    ) -> Result<()> {
        let touching = next.filter(|next| next.operator == Operator::Touching);
        let suffix = touching.and_then(|next| bare_name(&next.node)).unwrap_or_default();
        let digits = suffix.strip_suffix(['h', 'H']).unwrap_or_default();
        let is_hexadecimal = digits.len() > 1 && digits.chars().all(|c| c.is_ascii_hexdigit());
        if suffix == "L" && text.len() >= LONG || text == "0" && is_hexadecimal {
            return fault(suffix, "it is unclear whether {} is part of the number: leave it out");
        }
        let is_doubtful = match radix_digits(text) {
            Some((digits, _)) => {
                let is_index = digits.len() <= 4 && digits.bytes().all(|b| b.is_ascii_digit());
                is_index && next.is_none_or(|next| next.operator != Operator::Times)
            }
            None => text.contains(['e', 'E']) && !text.contains("\\allowbreak"),
        };
        if is_doubtful {
            self.doubts.insert((text, is_raised || !suffix.is_empty()));
        }
        Ok(())
    }

    /// `2e+3` is 2000 and `0x1` is 1, unless `e` or `x1` could be a variable.
    fn refuse_doubtful_numbers(&self) -> Result<()> {
        let mut doubts = Vec::from_iter(&self.doubts);
        doubts.sort_by_key(|(number, _)| number.as_ptr());
        let all_atoms = self.names().filter(|_| !doubts.is_empty()).flat_map(atoms);
        let stems: HashSet<_> = all_atoms.map(|atom| (letters(atom), atom.len() > 1)).collect();
        let has_e = stems.iter().any(|(stem, _)| stem.eq_ignore_ascii_case("e"));
        for &&(number, goes_on) in &doubts {
            if radix_digits(number).is_none() {
                if has_e || goes_on && number.contains(['+', '-']) {
                    return fault(number, UNCLEAR_EXPONENT);
                }
            } else if self.has(&number[1..]) || goes_on && stems.contains(&(&number[1..2], true)) {
                return fault(number, UNCLEAR_BASE);
            }
        }
        Ok(())
    }
}

/// The name in `x`, `-x` or `x^2`.
pub(super) fn bare_name<'a>(node: &Node<'a>) -> Option<&'a str> {
    match node.syntax {
        Syntax::Negative(_) | Syntax::Power(_) => bare_name(node.children().next()?),
        _ => node.name(),
    }
}

/// About the degree that `node` would have if every letter were an unknown.
pub(super) fn weight(node: &Node<'_>) -> usize {
    let weights = node.children().map(weight);
    let weight = match &node.syntax {
        Syntax::Name if node.spot.len() == 1 => 1,
        Syntax::Name => 1 + usize::from(atoms(node.spot).len() == 2),
        Syntax::Terms => 2,
        Syntax::Product(_) => weights.sum(),
        Syntax::Power(nodes) if matches!(nodes[1].spot, "2" | "²") => 2 * weight(&nodes[0]),
        Syntax::Power(nodes) => 3 * weight(&nodes[0]),
        _ => weights.max().unwrap_or(0),
    };
    weight.min(3)
}
