//! A formula for the solutions.

use isotrope::{Formula, Reach};
use serde::Serialize;

use super::expression::Syntax;
use super::latex;
use super::notation::{Notation, json_line};
use super::plain::{coordinates, list, monomial, names, sum, unused_names};
use crate::Input;

#[derive(Serialize)]
struct Written {
    variables: Vec<String>,
    parameters: Vec<String>,
    coordinates: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    denominator: Option<String>,
    reach: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    hyperplane: Option<String>,
}

/// Writes a formula, and says which solutions it reaches. In another system's notation it is a
/// function of the parameters.
pub fn formula(input: &Input, formula: &Formula, notation: Notation) -> String {
    let written = Written::new(input, formula);
    let (quotients, words) = (written.quotients(), [written.statement()]);
    match (notation, Syntax::of(notation)) {
        (_, Some(syntax)) => {
            let function = syntax.function(&written.parameters, &syntax.vector(&quotients));
            function + &syntax.ending(input) + &notation.prose(&words)
        }
        (Notation::Json, _) => json_line(&written),
        (Notation::Latex, _) => {
            let (legend, symbols) = latex::symbols(input);
            let set = |numerator: &String| match written.divisor() {
                Some(divisor) => {
                    format!("({})/({})", latex::polynomial(numerator), latex::polynomial(divisor))
                }
                None => latex::polynomial(numerator),
            };
            legend
                + &latex::equalities(&symbols, written.coordinates.iter().map(set))
                + &notation.prose(&words)
        }
        _ => {
            let heading = match (written.parameters.is_empty(), written.divisor()) {
                (true, _) => "This is a solution:".to_owned(),
                (_, None) => {
                    format!("For any rational {}, this is a solution:", list(&written.parameters))
                }
                (_, Some(_)) => format!(
                    "For any rational {} that keep the denominator from 0, this is a solution:",
                    list(&written.parameters)
                ),
            };
            let coordinates = coordinates(&written.variables, &quotients);
            notation.prose(&[heading]) + &coordinates + "\n" + &notation.prose(&words)
        }
    }
}

impl Written {
    fn new(input: &Input, formula: &Formula) -> Self {
        let (variables, count) = (names(input), formula.parameters());
        let letters = ["stuv", "pqrm"]
            .map(|letters| letters.chars().take(count).map(String::from).collect::<Vec<_>>());
        let is_free = |letters: &Vec<String>| {
            letters.len() == count && !letters.iter().any(|l| variables.contains(l))
        };
        let parameters = letters
            .into_iter()
            .find(is_free)
            .unwrap_or_else(|| unused_names("tuvs", count, &variables));
        let mut coordinates: Vec<String> = (formula.coordinates())
            .map(|terms| sum(terms.map(|(c, factors)| (c, monomial(factors, &parameters)))))
            .collect();
        let denominator = if input.problem().is_affine() { coordinates.pop() } else { None };
        let (reach, hyperplane) = match formula.reach() {
            Reach::All => ("all", None),
            Reach::OffHyperplane(linear) => {
                let names = variables.iter().map(String::as_str).chain([""]);
                ("off_hyperplane", Some(sum(linear.iter().zip(names))))
            }
            _ => ("one_component", None),
        };
        Self { variables, parameters, coordinates, denominator, reach, hyperplane }
    }

    fn divisor(&self) -> Option<&str> {
        self.denominator.as_deref().filter(|denominator| *denominator != "1")
    }

    fn quotients(&self) -> Vec<String> {
        let quotient =
            |x: &String| self.divisor().map_or(x.clone(), |divisor| format!("({x})/({divisor})"));
        self.coordinates.iter().map(quotient).collect()
    }

    fn statement(&self) -> String {
        let is_exact =
            self.divisor().is_some() || (self.denominator.is_some() && self.parameters.is_empty());
        let scale = if is_exact { "" } else { ", up to a common factor" };
        let constant = |text: &&String| text.bytes().all(|b| b == b'-' || b.is_ascii_digit());
        match (self.reach, self.hyperplane.as_ref().filter(|text| !constant(text))) {
            ("one_component", _) => format!(
                "The equations split into components. This gives the solutions on one of the \
                 largest{scale}, and the others may hold more."
            ),
            (_, Some(linear)) => format!(
                "Every rational solution in which {linear} is not 0 arises in this way{scale}. Some \
                 in which it is 0 may be missed."
            ),
            _ => format!("Every rational solution arises in this way{scale}."),
        }
    }
}
