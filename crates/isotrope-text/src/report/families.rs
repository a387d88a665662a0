//! All the integer solutions of an equation in two unknowns.

use isotrope::integer::{Family, Recurrence};
use isotrope::{Integer, IntegerMatrix};
use serde::{Deserialize, Serialize};

use super::expression::Syntax;
use super::latex;
use super::names::{exact_names, shown, unused_names};
use super::notation::Notation;
use super::plain::{coordinates, list, paragraphs, polynomial, strings, sum_with};
use crate::Input;
use crate::json::with_notes;

type Row = Vec<String>;

const COMPLETE: &str = "Every integer solution arises in this way.";

#[derive(Serialize, Deserialize)]
struct Written {
    variables: Vec<String>,
    integer: bool,
    parameter: String,
    points: Vec<Row>,
    /// For each family and each unknown, the coefficients from the constant up.
    polynomials: Vec<Vec<Row>>,
    starts: Vec<Row>,
    recurrence: Option<Step>,
}

#[derive(Serialize, Deserialize)]
struct Step {
    forward: Vec<Row>,
    backward: Vec<Row>,
    denominator: String,
}

/// Writes families that hold all the integer solutions. In another system's notation they are a
/// function, which takes an integer to a list with one member of each family. Finitely many
/// solutions are just a list.
pub fn families(input: &Input, families: &[Family], notation: Notation) -> String {
    let written = Written::new(input, families);
    if notation == Notation::Json {
        return with_notes(&written, input.notes()) + "\n";
    }
    written.write(input.variables().is_some(), notation)
}

/// Writes them again from the JSON that [`families`] gave, or gives `None` if it is not such JSON.
/// `has_names` tells whether the input named its variables.
pub fn saved_families(json: &str, has_names: bool, notation: Notation) -> Option<String> {
    let written: Written = serde_json::from_str(json).ok()?;
    if notation == Notation::Json {
        return Some(json.trim_end().to_owned() + "\n");
    }
    Some(written.write(has_names, notation))
}

impl Step {
    fn new(recurrence: &Recurrence) -> Self {
        let rows = |matrix: &IntegerMatrix| matrix.rows().map(strings).collect();
        Self {
            forward: rows(recurrence.forward()),
            backward: rows(recurrence.backward()),
            denominator: recurrence.denominator().to_string(),
        }
    }

    /// Each new coordinate in terms of the old ones.
    fn formulas(&self, matrix: &[Row], names: &[String], times: &str) -> Vec<String> {
        let formula = |row: &Row| {
            let factors = names.iter().map(String::as_str).chain([""]);
            let sum = sum_with(row.iter().zip(factors), times);
            if self.denominator == "1" { sum } else { format!("({sum})/{}", self.denominator) }
        };
        matrix.iter().map(formula).collect()
    }

    /// The list of the k-th points from the starts, by a power of a matrix that acts on (x, 1).
    fn power(&self, starts: &[Row], k: &str, notation: Notation) -> String {
        let n = self.forward.len();
        let denominator = &self.denominator;
        let last_row = [vec!["0".to_owned(); n], vec![denominator.clone()]].concat();
        let rows: Vec<_> = self.forward.iter().chain([&last_row]).map(list).collect();
        let nested = list(rows.iter().map(|row| format!("[{row}]")));
        let starts = list(starts.iter().map(|start| format!("[{}, 1]", list(start))));
        let over = if denominator == "1" { String::new() } else { format!("/{denominator}") };
        match notation {
            Notation::Gp => {
                format!("[(([{}]{over})^{k} * v~)[1..{n}] | v <- [{starts}]]", rows.join("; "))
            }
            Notation::Sage => format!(
                "[((matrix(QQ, [{nested}]){over})**{k} * vector(QQ, v))[:{n}] for v in [{starts}]]"
            ),
            _ => format!(
                "[Vector(Eltseq(Vector(Rationals(), v) * Transpose(1{over} * Matrix(Rationals(), \
                 [{nested}]))^{k})[1..{n}]) : v in [{starts}]]"
            ),
        }
    }
}

impl Written {
    fn new(input: &Input, families: &[Family]) -> Self {
        let variables = exact_names(input);
        let mut letters = ["t", "k", "n"].map(String::from).into_iter();
        let parameter = letters
            .find(|letter| !variables.contains(letter))
            .unwrap_or_else(|| unused_names("t", 1, &variables).remove(0));
        let mut written = Self {
            variables,
            integer: true,
            parameter,
            points: Vec::new(),
            polynomials: Vec::new(),
            starts: Vec::new(),
            recurrence: None,
        };
        for family in families {
            match family {
                Family::Polynomial(family) => {
                    let rows = family.coefficients().iter().map(|f: &[Integer; 3]| strings(f));
                    written.polynomials.push(rows.collect());
                }
                Family::Orbit(orbit) => {
                    written.starts.push(strings(orbit.start()));
                    written.recurrence.get_or_insert_with(|| Step::new(orbit.recurrence()));
                }
                _ => written.points.push(strings(family.member(0))),
            }
        }
        written
    }

    /// The coordinates of each polynomial family.
    fn curves(&self) -> impl Iterator<Item = Row> {
        let curve = |rows: &Vec<Row>| rows.iter().map(|f| polynomial(f, &self.parameter)).collect();
        self.polynomials.iter().map(curve)
    }

    /// In any notation but JSON.
    fn write(&self, has_names: bool, notation: Notation) -> String {
        match Syntax::of(notation) {
            Some(syntax) => self.as_program(&syntax, has_names, notation),
            None if notation == Notation::Latex => {
                let (legend, symbols) = latex::symbols(&self.variables);
                legend + &self.in_words(&symbols, Page::Latex)
            }
            None => self.in_words(&shown(&self.variables), Page::Plain),
        }
    }

    /// Orbits fill a hyperbola, which leaves room for no family of another kind.
    fn as_program(&self, syntax: &Syntax, has_names: bool, notation: Notation) -> String {
        let members = match &self.recurrence {
            Some(step) => step.power(&self.starts, &self.parameter, notation),
            None => {
                let rows = self.curves().chain(self.points.iter().cloned());
                format!("[{}]", list(rows.map(|row| syntax.vector(&row))))
            }
        };
        let ending = syntax.ending(has_names.then_some(&self.variables));
        if self.recurrence.is_none() && self.polynomials.is_empty() {
            return members
                + &ending
                + &notation.prose(&["These are all the integer solutions.".into()]);
        }
        let function = syntax.function(std::slice::from_ref(&self.parameter), &members);
        let claim =
            format!("Each integer {}, of either sign, gives solutions. {COMPLETE}", self.parameter);
        function + &ending + &notation.prose(&[claim])
    }

    fn in_words(&self, names: &[String], page: Page) -> String {
        let mut parts = Vec::new();
        if !self.polynomials.is_empty() {
            let subject = if self.polynomials.len() == 1 { "this is" } else { "each of these is" };
            let heading = format!("For any integer {}, {subject} a solution:", self.parameter);
            let curves: Vec<_> =
                self.curves().map(|curve| page.polynomials(names, &curve)).collect();
            parts.push(page.prose(&heading) + &curves.join("\n"));
        }
        if let Some(step) = &self.recurrence {
            let heading =
                if self.starts.len() == 1 { "this solution" } else { "any of these solutions" };
            parts.push(
                page.prose(&format!("Start from {heading}:")) + &page.points(names, &self.starts),
            );
            for (heading, matrix) in [
                ("Each step of this recurrence gives another:", &step.forward),
                ("So does each step of its inverse:", &step.backward),
            ] {
                let formulas = step.formulas(matrix, names, page.times());
                parts.push(page.prose(heading) + &page.map(names, &formulas));
            }
        }
        if !self.points.is_empty() {
            let heading =
                if self.points.len() == 1 { "This is a solution:" } else { "These are solutions:" };
            parts.push(page.prose(heading) + &page.points(names, &self.points));
        }
        let is_finite = self.recurrence.is_none() && self.polynomials.is_empty();
        parts.push(page.prose(if is_finite {
            "There is no other integer solution."
        } else {
            COMPLETE
        }));
        parts.join("\n")
    }
}

/// How the parts of a report for people are set.
#[derive(Clone, Copy)]
enum Page {
    Plain,
    Latex,
}

impl Page {
    fn prose(self, sentence: &str) -> String {
        match self {
            Self::Plain => paragraphs(&[sentence.to_owned()]),
            Self::Latex => latex::prose(&[sentence.to_owned()]),
        }
    }

    fn times(self) -> &'static str {
        match self {
            Self::Plain => "*",
            Self::Latex => " ",
        }
    }

    fn polynomials(self, names: &[String], values: &[String]) -> String {
        match self {
            Self::Plain => coordinates(names, values),
            Self::Latex => latex::equalities(names, values.iter().map(|f| latex::polynomial(f))),
        }
    }

    fn points(self, names: &[String], points: &[Row]) -> String {
        let line = |point: &Row| self.line(&format!("({}) = ({})", list(names), list(point)));
        points.iter().map(line).collect()
    }

    /// All the coordinates change at once.
    fn map(self, names: &[String], formulas: &[String]) -> String {
        let arrow = match self {
            Self::Plain => "->",
            Self::Latex => "\\mapsto",
        };
        self.line(&format!("({}) {arrow} ({})", list(names), list(formulas)))
    }

    fn line(self, mathematics: &str) -> String {
        match self {
            Self::Plain => format!("  {mathematics}\n"),
            Self::Latex => latex::formula(mathematics),
        }
    }
}
