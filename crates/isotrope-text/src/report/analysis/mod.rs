//! Invariants. Every figure is for the input's own forms, not for multiples of them.

mod curve;
mod form;
mod pencil;
mod svg;

use isotrope::Natural;
use isotrope_matrix::Signature;
use serde::Serialize;

use self::form::FormReport;
use self::pencil::PencilReport;
use crate::Input;
use crate::report::plain::names;

/// The invariants of one form, or the real geometry of a pair.
pub struct Analysis {
    report: Report,
    names: Vec<String>,
}

#[derive(Serialize)]
struct Report {
    forms: usize,
    dimension: usize,
    affine: bool,
    /// They take no part in the analysis.
    #[serde(skip_serializing_if = "is_zero")]
    linear_equations: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<Vec<String>>,
    #[serde(flatten)]
    body: Body,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Body {
    Form(FormReport),
    Pencil(Box<PencilReport>),
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

/// How many eigenvalues are positive, and how many negative.
type Signs = [usize; 2];

fn signs(signature: Signature) -> Signs {
    [signature.positive(), signature.negative()]
}

impl Analysis {
    /// Real numbers get `digits` decimal places, and `primes` may help to factor. To stop it from
    /// outside, call it inside [`Control::run`](isotrope::Control::run).
    pub fn new(input: &Input, digits: u32, primes: &[Natural]) -> Self {
        let forms = input.problem().forms();
        let body = match forms {
            [q0, q1] => Body::Pencil(Box::new(PencilReport::new([q0, q1], digits))),
            _ => Body::Form(FormReport::new(&forms[0], primes)),
        };
        let report = Report {
            forms: forms.len(),
            dimension: forms[0].variables(),
            affine: input.problem().is_affine(),
            linear_equations: input.problem().linear().len(),
            variables: input.variables().map(<[_]>::to_vec),
            body,
        };
        Self { report, names: names(input) }
    }

    /// The analysis in sentences and tables.
    pub fn text(&self) -> String {
        self.report.text(self.names.clone())
    }

    /// The analysis as one line of JSON.
    pub fn json(&self) -> String {
        super::json_line(&self.report)
    }

    /// A picture of the signature along the pencil. `None` for one form, and if every member is
    /// singular.
    pub fn svg(&self) -> Option<String> {
        match &self.report.body {
            Body::Pencil(pencil) => svg::draw(pencil),
            Body::Form(_) => None,
        }
    }
}

impl Report {
    fn text(&self, mut names: Vec<String>) -> String {
        let mut heading = format!(
            "{} in {} variable{}",
            if self.forms == 1 { "One form" } else { "Two forms" },
            self.dimension,
            if self.dimension == 1 { "" } else { "s" },
        );
        if names.len() + 2 == self.dimension {
            heading += ", the last two added for a square and to homogenise";
            names.extend(["(square)", "(added)"].map(str::to_owned));
        } else if self.affine {
            heading += ", the last of them added to homogenise";
            names.push("(added)".to_owned());
        }
        let body = match &self.body {
            Body::Form(form) => form.text(),
            Body::Pencil(pencil) => pencil.text(&names),
        };
        let linear = match self.linear_equations {
            0 => "",
            _ => " The linear equations are left out; `reduce` eliminates them.",
        };
        format!("{heading}.{linear}\n\n{body}")
    }
}

/// Indented rows, with their columns aligned.
fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let width = |k: usize| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let pad = |(cell, width): (&String, usize)| {
            format!("  {cell}{}", " ".repeat(width - cell.chars().count()))
        };
        row.iter().zip(widths).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
