//! `isotrope local`.

use isotrope::Answer;
use isotrope::local::{self, Solubility};
use isotrope_text::report;

use crate::io::Failure;
use crate::job::{Job, survive};
use crate::{Status, args, solve};

/// The least precision, in digits to base p; and the default for a real point, in bits.
const PADIC_PRECISION: u32 = 10;
const REAL_PRECISION: u32 = 64;

pub(crate) fn run(args: &args::Local) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    let (problem, options) = (job.input.problem(), &job.options);
    let outcome = survive(|| match &args.at {
        Some(place) => {
            let default =
                if *place == isotrope::Place::Real { REAL_PRECISION } else { PADIC_PRECISION };
            let precision = args.precision.unwrap_or(default).max(PADIC_PRECISION);
            let solubility = local::at(problem, place, precision.into(), options);
            let status = match solubility {
                Solubility::Soluble(_) => Status::Yes,
                Solubility::Insoluble => Status::No,
                _ => Status::Undecided,
            };
            (report::solubility(&job.input, place, &solubility, notation), status)
        }
        None => {
            let places = local::places(problem, options);
            let status = match (places.insoluble_at(), places.is_complete()) {
                ([], true) => Status::Yes,
                ([], false) => Status::Undecided,
                _ => Status::No,
            };
            (report::places(&places, notation), status)
        }
    });
    match outcome {
        Ok((text, status)) => job.finish(&text, status),
        Err(why) => solve::conclude(&mut job, &Answer::Undecided(why), notation),
    }
}
