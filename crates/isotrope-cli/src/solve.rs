//! `isotrope solve`.

use isotrope::{Answer, Options, solutions, solve};
use isotrope_text::report::{self, List, Notation};

use crate::io::{Failure, Reader};
use crate::job::{Job, survive};
use crate::{Status, args};

pub(crate) fn run(args: &args::Solve) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.solver.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    let options = args.solver.applied_to(job.options.clone());
    if let Some(count) = args.count {
        return list(job, &options, count, notation);
    }
    let answer = survive(|| solve(job.input.problem(), &options)).unwrap_or_else(Answer::Undecided);
    conclude(&mut job, &answer, notation)
}

pub(crate) fn conclude(
    job: &mut Job,
    answer: &Answer,
    notation: Notation,
) -> Result<Status, Failure> {
    let status = match answer {
        Answer::Point(_) | Answer::AffinePoint(_) => Status::Yes,
        Answer::Insoluble(_) => Status::No,
        _ => Status::Undecided,
    };
    job.finish(&report::answer(&job.input, answer, notation), status)
}

fn list(
    mut job: Job,
    options: &Options,
    count: u64,
    notation: Notation,
) -> Result<Status, Failure> {
    let (mut points, mut list) =
        (solutions(job.input.problem(), options), List::new(&job.input, notation));
    let mut fault = None;
    while list.count() < count {
        let Some(point) = survive(|| points.next()).map_err(|why| fault = Some(why)).ok().flatten()
        else {
            break;
        };
        if job.print(&list.add(&point))? == Reader::Gone {
            return Ok(Status::Yes);
        }
    }
    if list.count() == 0 {
        let answer = points.refusal().or(fault.map(Answer::Undecided));
        return conclude(&mut job, &answer.expect("there is a reason for no point"), notation);
    }
    let ending = fault.map(isotrope::Ending::Undecided).or(points.ending().cloned());
    let sentence = ending.as_ref().map(List::sentence);
    let closing = list.close(sentence.as_deref());
    job.finish_list(&closing, sentence.as_deref(), notation, Status::Yes)
}
