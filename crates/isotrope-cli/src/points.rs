//! `isotrope points`.

use std::ops::ControlFlow::{Break, Continue};
use std::path::Path;

use isotrope::{Answer, Part, all_points, points};
use isotrope_text::report::{List, Notation};

use crate::io::{self, Failure, Reader};
use crate::job::{Domain, Job};
use crate::status::Status;
use crate::{args, summary};

pub(crate) fn run(args: &args::Points) -> Result<Status, Failure> {
    let domain = Domain::of_flag(args.integer);
    if let Some(path) = &args.check {
        if io::is_stdin(path) && io::reads_stdin(&args.sources) {
            return Err(Failure::new("the problem and the list cannot both be standard input"));
        }
        return Job::run(&args.sources, domain, &args.limits, Notation::Json, |job| {
            check(job, args, path)
        });
    }
    let notation = args.output.notation();
    if args.summary && notation != Notation::Json {
        return Err(Failure::new("--summary needs --json"));
    }
    Job::run(&args.sources, domain, &args.limits, notation, |job| match args.height {
        Some(height) => search(job, args, height),
        None => list_all(job, args),
    })
}

fn check(job: &mut Job, args: &args::Points, path: &Path) -> Result<Status, Failure> {
    let fault = match job.control.run(|| summary::fault(path, &job.input, args)) {
        Ok(fault) => fault?,
        Err(cancelled) => return job.conclude(&Answer::Undecided(cancelled.into())),
    };
    job.finish("", Status::Yes)?;
    let Some(fault) = fault else { return Ok(Status::Yes) };
    io::tell(format_args!("{} is not the list of this search: {fault}.", io::name(path)));
    Ok(Status::No)
}

fn list_all(job: &mut Job, args: &args::Points) -> Result<Status, Failure> {
    let options = args.wishes.applied_to(job.options.clone());
    let has_wish = !args.wishes.names().is_empty();
    let mut list = List::new(&job.input, job.notation);
    let (sentence, status) = match all_points(job.input.problem(), &options) {
        Ok(points) => {
            for point in &points {
                if job.print(&list.add(point))? == Reader::Gone {
                    return Ok(Status::Yes);
                }
            }
            (list.completeness(has_wish, ""), status_of_complete(&list))
        }
        Err(why) => (list.absence(has_wish, &why), Status::Undecided),
    };
    job.finish(&list.close(Some(&sentence)), status)?;
    if status == Status::Undecided {
        job.note_ending(&sentence);
    }
    Ok(status)
}

fn status_of_complete(list: &List) -> Status {
    if list.count() == 0 { Status::No } else { Status::Yes }
}

fn search(job: &mut Job, args: &args::Points, height: u64) -> Result<Status, Failure> {
    let options = args.wishes.applied_to(job.options.clone());
    let mut list = List::new(&job.input, job.notation);
    let visit = |point| match job.print(&list.add(&point)) {
        Ok(Reader::Listening) => Continue(()),
        stop => Break(stop),
    };
    let part = args.part.unwrap_or(Part::WHOLE);
    let outcome = points(job.input.problem(), height, part, &options, visit);
    let (sentence, status) = match outcome {
        Ok(Break(stop)) => return stop.map(|_| Status::Yes),
        Ok(Continue(())) => {
            let part = if args.part.is_some() { ", in this part of the search" } else { "" };
            let scope = format!(" up to height {height}{part}");
            (list.completeness(!args.wishes.names().is_empty(), &scope), status_of_complete(&list))
        }
        Err(why) => (format!("The list is incomplete: {why}."), Status::Undecided),
    };
    let count = list.count();
    job.finish(&list.close(Some(&sentence)), status)?;
    if status == Status::Undecided {
        job.note_ending(&sentence);
    } else if args.summary {
        io::print(&(summary::line(job.input.problem(), args, count) + "\n"))?;
    }
    Ok(status)
}
