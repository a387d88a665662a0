//! Cuts a formula into clauses, and takes from each the name that it defines.

use super::classifier::{Classifier, Expected};
use super::{Sign, Sort, Target};
use crate::Dialect;
use crate::error::{Result, fault};
use crate::lexer::token::{Bracket, Gap, Kind, Token, bracketed, has, outer, split, trim};
use crate::spelling::is_customary_form;
use crate::syntax::lists::refuse_decimal_comma;
use crate::syntax::parser::parse;
use crate::syntax::tree::Node;

fn names<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    tokens.iter().filter(|token| token.kind == Kind::Name).map(|token| token.text)
}

impl<'a> Classifier<'_, 'a> {
    /// Classifies each clause. `label` is a name that a colon parts from the first.
    pub(super) fn formula(
        &mut self,
        tokens: &[Token<'a>],
        mut label: Option<&'a str>,
    ) -> Result<Expected<'a>> {
        self.has_content = true;
        let clauses = Vec::from_iter(split(tokens, Token::is_separator).filter(|c| !c.is_empty()));
        if let Some(expected) = self.assign_several(&clauses)? {
            return Ok(expected);
        }
        refuse_decimal_comma(tokens, true)?;
        let is_maxima = self.origin.dialect == Dialect::Maxima;
        let colon = if is_maxima { Sign::Assigns } else { Sign::Labels };
        let mut expected = Expected::Anything;
        for clause in &clauses {
            let clause = trim(clause, |token| token.kind == Kind::Quote);
            let (target, value) = match (self.target(clause), label.take()) {
                (Some((target, value)), label) if label.is_none() || !is_maxima => {
                    (Some(target), value)
                }
                (_, label) => (label.map(|name| Target::new(name, colon)), clause),
            };
            self.check_chain(value)?;
            // Singular's `ideal i = f, g`.
            if matches!(tokens, [_, Token { kind: Kind::Define, text: "=", .. }, ..])
                && !has(tokens, Kind::Equals)
            {
                let items = [&value].into_iter().chain(&clauses[1..]);
                let trees = items.map(|item| self.parse(item, tokens[1].text));
                let Some(list) = Node::gather(trees.collect::<Result<_>>()?) else { break };
                return self.command(target, list);
            }
            let sign = clause[..clause.len() - value.len()].last().unwrap_or(&tokens[0]);
            expected = self.command(target, self.parse(value, sign.text)?)?;
        }
        Ok(expected)
    }

    /// Takes `a, b = 2, 3` or `ok, point := HasRationalPoint(C)`.
    fn assign_several(&mut self, clauses: &[&[Token<'a>]]) -> Result<Option<Expected<'a>>> {
        let count = clauses.iter().take_while(|c| c.len() == 1 && c[0].kind == Kind::Name).count();
        let last = clauses.get(count).filter(|_| count > 0).and_then(|clause| self.target(clause));
        let Some((Target { name: last, .. }, value)) = last else { return Ok(None) };
        let mut names = Vec::from_iter(clauses[..count].iter().map(|clause| clause[0].text));
        let values = [&[value], &clauses[count + 1..]].concat();
        if values.len() == 1 && value.last().is_some_and(|end| end.text == ")") {
            names.drain(..).try_for_each(|name| self.hide(Some(name), Sort::Answer))?;
        } else if values.len() != count + 1 {
            return Ok(None);
        }
        let mut expected = None;
        for (name, value) in names.into_iter().chain([last]).zip(values) {
            let target = Target::new(name, Sign::Assigns);
            expected = Some(self.command(Some(target), self.parse(value, name)?)?);
        }
        Ok(expected)
    }

    pub(super) fn parse(&self, tokens: &[Token<'a>], spot: &'a str) -> Result<Node<'a>> {
        parse(tokens, spot, &self.script.functions)
    }

    /// The `f =`, `f(x, y) :=` or `n <-` that starts a clause, and what follows it.
    fn target<'t>(&self, clause: &'t [Token<'a>]) -> Option<(Target<'a>, &'t [Token<'a>])> {
        let [Token { kind: Kind::Name, text: name, .. }, ref rest @ ..] = *clause else {
            return None;
        };
        let (inside, rest) = bracketed(rest).unwrap_or((&[], rest));
        let (sign, value) = rest.split_first()?;
        let inside = match bracketed(value) {
            Some((parameters, [Token { text: "->", .. }, ..])) => parameters,
            _ => inside,
        };
        let parameters: Vec<&str> = names(inside).map(|name| name.trim_end_matches('_')).collect();
        let dialect = self.origin.dialect;
        let assigns = dialect.assigns_with_equals() || self.is_program && dialect == Dialect::Plain;
        let is_free = |name: &str| self.script.sort(name).is_none();
        // Once `f(x, y)` is defined, only a value with x or y in it defines it anew.
        let restates =
            |other: &str| parameters.is_empty() || is_free(name) || parameters.contains(&other);
        let is_new = names(value).any(|other| is_free(other) && restates(other))
            || value.iter().any(|token| token.text == "[");
        let sign = match sign.kind {
            _ if inside.iter().any(|t| t.is_operator() || t.is_product() || t.is_numeral()) => {
                return None;
            }
            Kind::Define => Sign::Assigns,
            // `gcd(x, y) = 1`
            _ if sign.text != "=" || !parameters.is_empty() && !is_new => return None,
            _ if assigns && self.origin.is_typed => Sign::Assigns,
            _ if assigns && !self.script.declarations.has(name) => Sign::InProgram,
            // `f = 13` and `f = g`, once they are forms.
            _ if self.script.sort(name) == Some(Sort::Form) && !is_new => return None,
            _ if parameters.len() > 1 || value.iter().any(|token| token.text == "==") => {
                Sign::Labels
            }
            _ if parameters.is_empty() => Sign::Open,
            _ if is_customary_form(name, names(value)) => Sign::Labels,
            _ => return None,
        };
        Some((Target { name, parameters, sign }, value))
    }

    /// In `x^2 + y^2 = 5   x + y = 3` the middle side is the halves of two equations.
    fn check_chain(&mut self, tokens: &[Token<'a>]) -> Result<()> {
        let sides: Vec<_> = split(tokens, |token| token.kind == Kind::Equals).collect();
        for side in sides.get(1..sides.len() - 1).unwrap_or_default() {
            for i in outer(side)
                .filter(|&i| i > 0 && side[i].gap == Gap::Space && side[i - 1].ends_operand())
            {
                let next = &side[i];
                let is_factor = matches!(next.kind, Kind::Name | Kind::Open(Bracket::Round));
                let is_signed =
                    next.is_sign() && side.get(i + 1).is_some_and(|t| t.gap == Gap::None);
                if (next.is_wide || i == 1 && side[0].text == "0") && (is_factor || is_signed) {
                    return fault(next.text, "if a new equation starts here, put `,` before it");
                } else if is_factor {
                    let note = "{} was read as a factor; put `,` before it to start a new equation";
                    self.context.note(next.text, note);
                    break;
                }
            }
        }
        Ok(())
    }
}
