//! `isotrope analyze`.

use isotrope::Answer;
use isotrope::analysis::analyze;
use isotrope_text::report::{Analysis, Notation};

use crate::args;
use crate::io::{self, Failure};
use crate::job::{Domain, Job};
use crate::status::Status;

pub(crate) fn run(args: &args::Analyze) -> Result<Status, Failure> {
    Job::run(&args.sources, Domain::Rationals, &args.limits, args.output.notation(), |job| {
        report(job, args)
    })
}

fn report(job: &mut Job, args: &args::Analyze) -> Result<Status, Failure> {
    if args.svg.is_some() && job.input.problem().forms().len() == 1 {
        return Err(Failure::new("--svg draws a pencil, which needs two forms"));
    }
    let found = match analyze(job.input.problem(), args.digits, &job.options) {
        Ok(found) => found,
        Err(cancelled) => return job.conclude(&Answer::Undecided(cancelled.into())),
    };
    let analysis = Analysis::of(&job.input, &found);
    if let Some(path) = &args.svg {
        let picture = analysis.svg().ok_or_else(|| {
            Failure::new("--svg has nothing to draw: every member of the pencil is singular")
        })?;
        let failure = |error| Failure::new(format!("cannot write {}: {error}", io::name(path)));
        std::fs::write(path, picture).map_err(failure)?;
    }
    let text = if job.notation == Notation::Json { analysis.json() } else { analysis.text() };
    job.finish(&text, Status::Yes)
}
