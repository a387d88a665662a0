//! `isotrope analyze`.

use isotrope_text::report::{Analysis, Notation};

use crate::io::{self, Failure};
use crate::job::Job;
use crate::{Status, args};

pub(crate) fn run(args: &args::Analyze) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    if args.svg.is_some() && job.input.problem().forms().len() == 1 {
        return Err(Failure::new("--svg draws a pencil, which needs two forms"));
    }
    let analysis = job.control.run(|| Analysis::new(&job.input, args.digits, &args.limits.primes));
    job.finish("", Status::Yes)?;
    let Ok(analysis) = analysis else {
        io::tell("The analysis ran out of time.");
        return Ok(Status::Undecided);
    };
    if let Some(path) = &args.svg {
        let picture = analysis.svg().ok_or_else(|| {
            Failure::new("--svg has nothing to draw: every member of the pencil is singular")
        })?;
        let failure = |error| Failure::new(format!("cannot write {}: {error}", io::name(path)));
        std::fs::write(path, picture).map_err(failure)?;
    }
    io::print(&if notation == Notation::Json { analysis.json() } else { analysis.text() })?;
    Ok(Status::Yes)
}
