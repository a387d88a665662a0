//! `isotrope reduce`.

use isotrope::{Answer, reduce};
use isotrope_text::report;

use crate::args;
use crate::io::Failure;
use crate::job::{Domain, Job};
use crate::status::Status;

pub(crate) fn run(args: &args::Reduce) -> Result<Status, Failure> {
    Job::run(&args.sources, Domain::Rationals, &args.limits, args.output.notation(), |job| {
        match reduce(job.input.problem(), &job.options) {
            Ok(model) => {
                let status = if model.forms().is_empty() { Status::No } else { Status::Yes };
                job.finish(&report::reduction(&job.input, &model, job.notation), status)
            }
            Err(why) => job.conclude(&Answer::Undecided(why)),
        }
    })
}
