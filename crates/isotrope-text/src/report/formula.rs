//! A formula for the solutions.

use isotrope::{Formula, Reach};
use serde::{Deserialize, Serialize};

use super::expression::Syntax;
use super::latex;
use super::names::{exact_names, quoted, shown, unused_names};
use super::notation::Notation;
use super::plain::{coordinates, list, monomial, paragraphs, strings, sum, sum_with};
use crate::Input;
use crate::json::with_notes;

#[derive(Serialize, Deserialize)]
struct Written {
    variables: Vec<String>,
    parameters: Vec<String>,
    coordinates: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    denominator: Option<String>,
    reach: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hyperplane: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hyperplane_coefficients: Option<Vec<String>>,
}

/// Writes a formula, and says which solutions it reaches. In another system's notation it is a
/// function of the parameters.
pub fn formula(input: &Input, formula: &Formula, notation: Notation) -> String {
    let written = Written::new(input, formula);
    if notation == Notation::Json {
        return with_notes(&written, input.notes()) + "\n";
    }
    written.write(input.variables().is_some(), notation)
}

/// Writes a formula again from the JSON that [`formula`] gave, or gives `None` if it is not such
/// JSON. `has_names` tells whether the input named its variables.
pub fn saved_formula(json: &str, has_names: bool, notation: Notation) -> Option<String> {
    let mut written: Written = serde_json::from_str(json).ok()?;
    if notation == Notation::Json {
        return Some(json.trim_end().to_owned() + "\n");
    }
    // Earlier releases gave no coefficients, and put the names into the hyperplane as they were.
    if written.hyperplane_coefficients.is_none() && shown(&written.variables) != written.variables {
        written.hyperplane = written.hyperplane.as_deref().map(quoted);
    }
    Some(written.write(has_names, notation))
}

impl Written {
    fn new(input: &Input, formula: &Formula) -> Self {
        let variables = exact_names(input);
        let count = formula.parameters();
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
        let reach = match formula.reach() {
            Reach::All => "all",
            Reach::OffHyperplane(_) => "off_hyperplane",
            Reach::OneComponent => "one_component",
            _ => "unknown",
        };
        let factors = shown(&variables).into_iter().chain([String::new()]);
        Self {
            variables,
            parameters,
            coordinates,
            denominator,
            reach: reach.to_owned(),
            hyperplane: formula.hyperplane().map(|linear| sum(linear.iter().zip(factors))),
            hyperplane_coefficients: formula.hyperplane().map(strings),
        }
    }

    /// In any notation but JSON.
    fn write(&self, has_names: bool, notation: Notation) -> String {
        if let Some(syntax) = Syntax::of(notation) {
            let function = syntax.function(&self.parameters, &syntax.vector(&self.quotients()));
            let ending = syntax.ending(has_names.then_some(&self.variables));
            return function + &ending + &notation.prose(&[self.statement(self.missed())]);
        }
        if notation == Notation::Latex { self.in_latex() } else { self.in_sentences() }
    }

    fn in_latex(&self) -> String {
        let (legend, symbols) = latex::symbols(&self.variables);
        let set = |numerator: &String| match self.divisor() {
            Some(divisor) => {
                format!("({})/({})", latex::polynomial(numerator), latex::polynomial(divisor))
            }
            None => latex::polynomial(numerator),
        };
        let equalities = latex::equalities(&symbols, self.coordinates.iter().map(set));
        let (Some(_), Some(linear)) = (self.missed(), &self.hyperplane_coefficients) else {
            return legend + &equalities + &latex::prose(&[self.statement(self.missed())]);
        };
        let factors = symbols.iter().map(String::as_str).chain([""]);
        let linear = sum_with(linear.iter().zip(factors), " ");
        let statement = latex::prose(&[self.statement(Some("the expression below"))]);
        legend + &equalities + &statement + &latex::formula(&linear)
    }

    fn in_sentences(&self) -> String {
        let parameters = list(&self.parameters);
        let heading = match self.divisor() {
            _ if self.parameters.is_empty() => "This is a solution:".to_owned(),
            None => format!("For any rational {parameters}, this is a solution:"),
            Some(_) => format!(
                "For any rational {parameters} that keep the denominator from 0, this is a solution:"
            ),
        };
        let coordinates = coordinates(&shown(&self.variables), &self.quotients());
        paragraphs(&[heading]) + &coordinates + "\n" + &paragraphs(&[self.statement(self.missed())])
    }

    fn divisor(&self) -> Option<&str> {
        self.denominator.as_deref().filter(|denominator| *denominator != "1")
    }

    fn quotients(&self) -> Vec<String> {
        let quotient =
            |x: &String| self.divisor().map_or(x.clone(), |divisor| format!("({x})/({divisor})"));
        self.coordinates.iter().map(quotient).collect()
    }

    /// The hyperplane, unless it is the one at infinity, which holds no solution.
    fn missed(&self) -> Option<&str> {
        let is_constant = |text: &str| text.bytes().all(|b| b == b'-' || b.is_ascii_digit());
        self.hyperplane.as_deref().filter(|text| !is_constant(text))
    }

    /// Says which solutions are reached, where `missed` is what to call the hyperplane's form.
    fn statement(&self, missed: Option<&str>) -> String {
        let is_exact =
            self.divisor().is_some() || (self.denominator.is_some() && self.parameters.is_empty());
        let scale = if is_exact { "" } else { ", up to a common factor" };
        let (every, after) = match self.reach.as_str() {
            "all" | "off_hyperplane" => ("Every", ""),
            "one_component" => (
                "The solutions lie on several components. On one of the largest, every",
                " The other components may hold more.",
            ),
            _ => (
                "On one component, every",
                " Whether there are others is unknown, since a factoring did not finish.",
            ),
        };
        let claim = match missed {
            Some(linear) => format!(
                "{every} rational solution in which {linear} is not 0 arises in this \
                 way{scale}. Some in which it is 0 may be missed."
            ),
            None => format!("{every} rational solution arises in this way{scale}."),
        };
        claim + after
    }
}
