//! From passages of text to forms: finds the equations in them, evaluates and homogenises.

pub(crate) mod expression;
pub(crate) mod line_breaks;
pub(crate) mod polynomial;
pub(crate) mod variables;

use std::collections::HashSet;

use isotrope::Form;
use malachite::base::num::basic::traits::Zero;
use malachite_q::Rational;

use crate::equations::expression::evaluate;
use crate::equations::line_breaks::{Passage, unclear_break};
use crate::equations::polynomial::Polynomial;
use crate::equations::variables::{Compounds, Variables};
use crate::error::{Fault, Result, fault, quote};
use crate::lexer::token::{Gap, Kind, Token, bracketed, outer, split, trim};
use crate::lexer::vocabulary::{Word, is_greek};
use crate::matrices::grid;
use crate::number::Budget;
use crate::statement::unlabelled;

/// Polynomials that must vanish, each with the place where it starts.
pub(crate) struct System<'a> {
    pub(crate) polynomials: Vec<(Polynomial, &'a str)>,
    pub(crate) variables: Vec<String>,
}

/// Expressions that must all be equal; or one, that must be zero.
struct Equation<'t, 'a> {
    sides: Vec<&'t [Token<'a>]>,
    spot: &'a str,
}

struct Finder<'t, 'a, 'n> {
    equations: Vec<Equation<'t, 'a>>,
    /// Names that are raised, multiplied or added somewhere.
    operands: HashSet<&'a str>,
    /// Names given to forms.
    labels: HashSet<&'a str>,
    notes: &'n mut Vec<Fault>,
}

pub(crate) fn read<'a>(
    passages: &[Passage<'a>],
    budget: &mut Budget,
    notes: &mut Vec<Fault>,
) -> Result<System<'a>> {
    let is_arithmetic = |t: &Token<'_>| t.is_sign() || t.is_product() || t.kind == Kind::Slash;
    let operands =
        passages.iter().flat_map(|p| p.tokens.windows(2)).filter_map(|pair| match pair {
            [name, other] | [other, name] if name.kind == Kind::Name && is_arithmetic(other) => {
                Some(name.text)
            }
            [number, name] if number.kind == Kind::Number && name.kind == Kind::Name => {
                Some(name.text)
            }
            _ => None,
        });
    let operands = operands.collect();
    let mut finder = Finder { equations: Vec::new(), operands, labels: HashSet::new(), notes };
    for passage in passages {
        finder.list(&passage.tokens)?;
    }
    let equations = finder.equations;

    let kept = notes.len();
    let system = system(&equations, Compounds::Split, budget, notes).or_else(|fault| {
        notes.truncate(kept);
        system(&equations, Compounds::Whole, budget, notes).map_err(|_| fault)
    })?;
    if let Some(passage) = passages.iter().find(|passage| passage.may_continue) {
        check_break(passage, &system, notes)?;
    }
    Ok(system)
}

/// A wrapped polynomial does not repeat a monomial, and has a space after a leading sign.
fn check_break(passage: &Passage<'_>, system: &System<'_>, notes: &mut Vec<Fault>) -> Result<()> {
    let terms = system.polynomials.iter().flat_map(|(polynomial, _)| &polynomial.terms);
    let mut seen = HashSet::new();
    if terms.into_iter().all(|(monomial, _)| seen.insert(monomial)) {
        if passage.tokens.get(1).is_some_and(|next| next.gap > Gap::None) {
            return unclear_break(passage);
        }
        let note = "this line was read as a new equation; indent it to continue the line above";
        notes.push(Fault::new(passage.tokens[0].text, note));
    }
    Ok(())
}

fn system<'a>(
    equations: &[Equation<'_, 'a>],
    compounds: Compounds,
    budget: &mut Budget,
    notes: &mut Vec<Fault>,
) -> Result<System<'a>> {
    let sides: Vec<_> = equations.iter().flat_map(|e| e.sides.iter().copied()).collect();
    let variables = Variables::find(&sides, compounds, notes)?;
    let mut polynomials = Vec::new();
    for Equation { sides, spot } in equations {
        let values = sides.iter().map(|side| evaluate(side, spot, Some(&variables), budget));
        let mut values = values.collect::<Result<Vec<_>>>()?;
        if !sides.iter().copied().flatten().any(|t| variables.monomial(t.text).is_some()) {
            return fault(spot, "this equation has no variables");
        }
        let last = values.pop_if(|_| sides.len() > 1).unwrap_or_default().negated();
        for mut value in values {
            budget.spend(last.terms.len() as u64, spot)?;
            value.terms.extend(last.terms.iter().cloned());
            polynomials.push((value.collect(budget, spot)?, *spot));
        }
    }
    Ok(System { polynomials, variables: variables.names })
}

impl<'t, 'a> Finder<'t, 'a, '_> {
    fn list(&mut self, tokens: &'t [Token<'a>]) -> Result<()> {
        refuse_decimal_comma(tokens)?;
        split(tokens, Token::is_separator).try_for_each(|item| self.item(item))
    }

    fn item(&mut self, tokens: &'t [Token<'a>]) -> Result<()> {
        let tokens = trim(tokens, |token| token.kind == Kind::Quote || token.text == ".");
        if tokens.is_empty() || self.only_mentions_labels(tokens) {
            return Ok(());
        }
        let tokens = self.unlabelled(tokens)?;
        let Some(first) = tokens.first() else { return Ok(()) };
        if let Some((inside, [])) = bracketed(tokens) {
            return self.list(inside);
        }
        let is_comma = |token: &Token<'_>| token.kind == Kind::Comma;
        let sides: Vec<_> = match (first.word(), bracketed(&tokens[1..])) {
            (Some(Word::Equation), Some((inside, []))) => split(inside, is_comma).collect(),
            (Some(Word::System | Word::Matrix(_)), Some((inside, []))) => {
                let is_equation = |argument: &&[Token<'_>]| {
                    unlabelled(argument).iter().any(|t| t.is_operator() || t.is_product())
                };
                return split(inside, is_comma).filter(is_equation).try_for_each(|a| self.item(a));
            }
            _ => split(tokens, |token| token.kind == Kind::Equals).collect(),
        };
        if sides.iter().any(|side| side.is_empty()) {
            return fault(first.text, "one side of this equation is empty");
        }
        if let Some(label) = tokens.iter().find(|token| self.labels.contains(token.text)) {
            let name = quote(label.text);
            return fault(
                label.text,
                format!("{name} was defined above: write its value out here"),
            );
        }
        self.equations.push(Equation { sides, spot: first.text });
        Ok(())
    }

    /// Whether it only refers to forms already given, as `q0 = q1 = 0` and `I = ideal(f, g)` do.
    fn only_mentions_labels(&self, tokens: &[Token<'_>]) -> bool {
        let is_arithmetic = |token: &Token<'_>| match token.kind {
            Kind::Number => token.text != "0",
            Kind::Name => self.operands.contains(token.text),
            _ => token.is_sign() || token.is_product(),
        };
        let is_label = |token: &Token<'_>| self.labels.contains(token.text);
        let is_equated =
            tokens.windows(2).any(|pair| is_label(&pair[0]) && pair[1].kind == Kind::Equals);
        tokens.iter().any(is_label)
            && !tokens.iter().any(is_arithmetic)
            && (!is_equated || tokens.iter().any(|token| token.text == "0"))
    }

    /// Drops a label. `q = x^2 - y^2` names a form, but `z = x^2 - y^2` is an equation.
    fn unlabelled(&mut self, tokens: &'t [Token<'a>]) -> Result<&'t [Token<'a>]> {
        let value = unlabelled(tokens);
        let label = &tokens[..tokens.len() - value.len()];
        let after_colon = label.iter().rposition(|t| t.kind == Kind::Colon).map_or(0, |i| i + 1);
        let [name, .., sign] = &label[after_colon..] else { return Ok(value) };
        if sign.kind == Kind::Equals {
            let has_sides = value.iter().any(|token| token.text == "==");
            let is_list = bracketed(value).is_some_and(|(inside, after)| {
                after.is_empty() && outer(inside).any(|i| inside[i].is_separator())
            });
            let is_call = value.first().is_some_and(|first| {
                matches!(first.word(), Some(Word::System | Word::Equation | Word::Matrix(_)))
            });
            let has_parameters = label[after_colon..].iter().any(|t| t.kind == Kind::Comma);
            if !(has_sides || is_list || is_call || has_parameters) {
                if self.operands.contains(name.text) || !names_a_form(name.text, value) {
                    return Ok(&tokens[after_colon..]);
                }
                let note =
                    format!("{} was read as the name of a form, not a variable", quote(name.text));
                self.notes.push(Fault::new(name.text, note));
            }
        }
        if value.is_empty() {
            return fault(sign.text, format!("something is missing after {}", quote(sign.text)));
        }
        self.labels.insert(name.text);
        Ok(value)
    }
}

/// Whether custom gives `name` to a form, rather than to one more variable beside those in `value`.
fn names_a_form(name: &str, value: &[Token<'_>]) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    let mut names = value.iter().filter(|token| token.kind == Kind::Name).peekable();
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    names.peek().is_some()
        && (matches!(stem, "f" | "g" | "h" | "p" | "q" | "F" | "G" | "H" | "P" | "Q" | "eq")
            || stem.chars().count() > 2 && !is_greek(stem)
            || is_capital(stem) && !names.any(|token| is_capital(token.text)))
}

/// In `x^2 - 1,5y^2` the comma could mark decimals or end an equation.
fn refuse_decimal_comma(tokens: &[Token<'_>]) -> Result<()> {
    for i in outer(tokens).filter(|&i| i > 0 && tokens[i].text == ",") {
        let is_tight_number = |t: &Token<'_>| t.kind == Kind::Number && t.gap == Gap::None;
        let is_exponent = i > 1 && tokens[i - 2].kind == Kind::Caret;
        let ends_equation = i > 1
            && tokens[i - 2].kind == Kind::Equals
            && tokens[i - 1].text == "0"
            && tokens[i..].iter().any(|token| token.kind == Kind::Equals);
        if tokens[i - 1].kind == Kind::Number
            && tokens[i].gap == Gap::None
            && tokens.get(i + 1).is_some_and(is_tight_number)
            && !(is_exponent || ends_equation)
        {
            let message = "it is unclear whether this comma is part of a number: write decimals \
                           with a point, and put a space after a comma between equations";
            return fault(tokens[i].text, message);
        }
    }
    Ok(())
}

impl System<'_> {
    /// Whether any term is linear or constant.
    pub(crate) fn is_affine(&self) -> bool {
        self.polynomials.iter().flat_map(|(p, _)| &p.terms).any(|([low, _], _)| *low == 0)
    }

    /// The forms, homogenised by a last variable if the system is affine.
    pub(crate) fn forms(&self) -> Result<Vec<Form>> {
        let n = self.variables.len() + usize::from(self.is_affine());
        let form = |(polynomial, spot): &(Polynomial, &str)| {
            let mut rows = vec![vec![Rational::ZERO; n]; n];
            for (monomial, c) in &polynomial.terms {
                let [i, j] = monomial.map(|factor| factor.checked_sub(1).unwrap_or(n - 1));
                rows[i][j] = c >> u32::from(i != j);
                rows[j][i] = rows[i][j].clone();
            }
            grid::form(rows, spot)
        };
        self.polynomials.iter().map(form).collect()
    }
}
