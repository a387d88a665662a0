//! `isotrope reduce`.

use isotrope::{Answer, reduce};
use isotrope_text::report;

use crate::io::Failure;
use crate::job::{Job, survive};
use crate::{Status, args, solve};

pub(crate) fn run(args: &args::Reduce) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    match survive(|| reduce(job.input.problem(), &job.options)).flatten() {
        Ok(model) => {
            let status = if model.forms().is_empty() { Status::No } else { Status::Yes };
            job.finish(&report::reduction(&job.input, &model, notation), status)
        }
        Err(why) => solve::conclude(&mut job, &Answer::Undecided(why), notation),
    }
}
