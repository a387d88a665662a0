//! `isotrope solve`.

use isotrope::{Options, solutions, solve};
use isotrope_text::report::List;

use crate::args;
use crate::io::{Failure, Reader};
use crate::job::{Domain, Job};
use crate::status::Status;

pub(crate) fn run(args: &args::Solve) -> Result<Status, Failure> {
    let domain = Domain::of_flag(args.solver.integer);
    Job::run(&args.sources, domain, &args.solver.limits, args.output.notation(), |job| {
        let options = args.solver.applied_to(job.options.clone());
        match args.count {
            Some(count) => list(job, &options, count),
            None => job.conclude(&solve(job.input.problem(), &options)),
        }
    })
}

fn list(job: &mut Job, options: &Options, count: u64) -> Result<Status, Failure> {
    let mut points = solutions(job.input.problem(), options);
    let mut list = List::new(&job.input, job.notation);
    while list.count() < count
        && let Some(point) = points.next()
    {
        if job.print(&list.add(&point))? == Reader::Gone {
            return Ok(Status::Yes);
        }
    }
    if list.count() == 0 {
        return job.conclude(&points.refusal().expect("there is a reason for no point"));
    }
    let sentence = points.ending().map(List::sentence);
    job.finish(&list.close(sentence.as_deref()), Status::Yes)?;
    if let Some(sentence) = sentence {
        job.note_ending(&sentence);
    }
    Ok(Status::Yes)
}
