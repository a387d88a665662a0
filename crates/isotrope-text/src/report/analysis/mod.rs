//! An analysis, in sentences, in JSON and as a picture.

mod curve;
mod form;
mod mordell_weil;
mod pencil;
mod svg;

use std::panic::resume_unwind;

use isotrope::{Natural, Options, analysis};
use serde::Serialize;

use self::form::FormReport;
use self::pencil::PencilReport;
use crate::json::with_notes;
use crate::report::equations::{coordinate_factors, homogeneous_coordinates};
use crate::report::names::names;
use crate::report::plain::paragraphs;
use crate::{Diagnostic, Input};

/// The invariants of one form, or the real geometry of a pair.
pub struct Analysis {
    report: Report,
    notes: Vec<Diagnostic>,
    names: Vec<String>,
    factors: Vec<Vec<usize>>,
    /// What the variables of an affine problem stand for.
    legend: Option<String>,
}

#[derive(Serialize)]
struct Report {
    forms: usize,
    dimension: usize,
    affine: bool,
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
    /// A kind from a later version of the solver.
    Unknown {},
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl Analysis {
    /// Real numbers get `digits` decimal places, and `primes` may help to factor. To stop it from
    /// outside, call it inside [`Control::run`](isotrope::Control::run).
    pub fn new(input: &Input, digits: u32, primes: &[Natural]) -> Self {
        let options = Options::new().primes(primes.iter().cloned());
        match analysis::analyze(input.problem(), digits, &options) {
            Ok(found) => Self::of(input, &found),
            // The handle that stopped it is the caller's, whose `run` is waiting for this.
            Err(cancelled) => resume_unwind(Box::new(cancelled)),
        }
    }

    /// The report of what [`analysis::analyze`] found for the problem of `input`.
    pub fn of(input: &Input, found: &analysis::Analysis) -> Self {
        let forms = input.problem().forms();
        let body = match found {
            analysis::Analysis::Form(form) => Body::Form(FormReport::new(form)),
            analysis::Analysis::Pencil(pencil) => Body::Pencil(Box::new(PencilReport::new(pencil))),
            _ => Body::Unknown {},
        };
        let report = Report {
            forms: forms.len(),
            dimension: forms[0].variables(),
            affine: input.problem().is_affine(),
            linear_equations: input.problem().linear().len(),
            variables: input.variables().map(<[_]>::to_vec),
            body,
        };
        Self {
            report,
            notes: input.notes().to_vec(),
            names: names(input),
            factors: coordinate_factors(input.problem()),
            legend: homogeneous_coordinates(input),
        }
    }

    /// The analysis in sentences and tables.
    pub fn text(&self) -> String {
        let Report { affine, linear_equations, body, .. } = &self.report;
        let body = match body {
            Body::Form(form) => form.text(*affine),
            Body::Pencil(pencil) => {
                pencil.text(&self.factors, &self.names, *affine || *linear_equations > 0)
            }
            Body::Unknown {} => "This version cannot show the analysis.\n".to_owned(),
        };
        format!("{}\n{body}", paragraphs(&[self.heading()]))
    }

    /// The analysis as one line of JSON.
    pub fn json(&self) -> String {
        with_notes(&self.report, &self.notes) + "\n"
    }

    /// A picture of the signature along the pencil. `None` for one form, and if every member is
    /// singular.
    pub fn svg(&self) -> Option<String> {
        match &self.report.body {
            Body::Pencil(pencil) => svg::draw(pencil, self.report.affine),
            _ => None,
        }
    }

    fn heading(&self) -> String {
        let Report { forms, dimension, linear_equations, .. } = self.report;
        let mut sentences = vec![format!(
            "{} in {dimension} variable{}.",
            if forms == 1 { "One form" } else { "Two forms" },
            if dimension == 1 { "" } else { "s" },
        )];
        sentences.extend(self.legend.clone());
        if linear_equations > 0 {
            let except = if forms == 1 { "" } else { ", except from the real point" };
            sentences.push(format!(
                "The linear equations are left out{except}; `reduce` eliminates them."
            ));
        }
        sentences.join(" ")
    }
}
