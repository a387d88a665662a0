//! `isotrope analyze`. Every figure is for the input's own forms, not for multiples of them.

mod form;
mod pencil;
mod svg;

use isotrope::Control;
use isotrope_matrix::Signature;
use isotrope_text::Input;
use serde::Serialize;

use self::form::FormReport;
use self::pencil::PencilReport;
use crate::io::{self, Failure};
use crate::show::notation::names;
use crate::watch::Progress;
use crate::{Status, args};

#[derive(Serialize)]
struct Report<'a> {
    forms: usize,
    dimension: usize,
    affine: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<&'a [String]>,
    #[serde(flatten)]
    body: Body,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Body {
    Form(FormReport),
    Pencil(PencilReport),
}

/// How many eigenvalues are positive, and how many negative.
type Signs = [usize; 2];

fn signs(signature: Signature) -> Signs {
    [signature.positive(), signature.negative()]
}

pub(crate) fn run(args: &args::Analyze) -> Result<Status, Failure> {
    let input = io::read_problem(&args.sources.files, &args.sources.equations)?;
    let forms = input.problem().forms();
    if args.svg.is_some() && forms.len() == 1 {
        return Err(Failure::new("--svg draws a pencil, which needs two forms"));
    }
    let Some(body) = compute(&input, args) else {
        io::tell("The analysis ran out of time.");
        return Ok(Status::Undecided);
    };
    if let (Some(path), Body::Pencil(pencil)) = (&args.svg, &body) {
        let picture = svg::draw(pencil).ok_or_else(|| {
            Failure::new("--svg has nothing to draw: every member of the pencil is singular")
        })?;
        let failure = |error| Failure::new(format!("cannot write {}: {error}", io::name(path)));
        std::fs::write(path, picture).map_err(failure)?;
    }
    let report = Report {
        forms: forms.len(),
        dimension: forms[0].variables(),
        affine: input.problem().is_affine(),
        variables: input.variables(),
        body,
    };
    io::print(&match args.json {
        true => serde_json::to_string(&report).expect("every key is a string") + "\n",
        false => report.text(&input),
    })?;
    Ok(Status::Yes)
}

/// `None` if the time runs out.
fn compute(input: &Input, args: &args::Analyze) -> Option<Body> {
    let progress = Progress::start();
    let mut control = args.timeout.map_or_else(Control::new, |limit| Control::new().timeout(limit));
    if let Some(display) = progress.as_ref().map(Progress::display) {
        control = control.observer(move |event| display.observe(event));
    }
    let body = || match input.problem().forms() {
        [q0, q1] => Body::Pencil(PencilReport::new([q0, q1], args.digits)),
        forms => Body::Form(FormReport::new(&forms[0], &args.primes)),
    };
    control.run(body).ok()
}

impl Report<'_> {
    fn text(&self, input: &Input) -> String {
        let mut names = names(input);
        let mut heading = format!(
            "{} in {} variable{}",
            if self.forms == 1 { "One form" } else { "Two forms" },
            self.dimension,
            if self.dimension == 1 { "" } else { "s" },
        );
        if self.affine {
            heading += ", the last of them added to homogenise";
            names.push("(added)".to_owned());
        }
        let body = match &self.body {
            Body::Form(form) => form.text(),
            Body::Pencil(pencil) => pencil.text(&names),
        };
        format!("{heading}.\n\n{body}")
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
