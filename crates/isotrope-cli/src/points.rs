//! `isotrope points`.

use std::ops::ControlFlow::{Break, Continue};
use std::path::Path;

use isotrope::{Answer, Part, points};
use isotrope_text::report::{List, Notation};

use crate::io::{self, Failure, Reader};
use crate::job::Job;
use crate::status::Status;
use crate::{args, summary};

pub(crate) fn run(args: &args::Points) -> Result<Status, Failure> {
    if let Some(path) = &args.check {
        if io::is_stdin(path) && io::reads_stdin(&args.sources) {
            return Err(Failure::new("the problem and the list cannot both be standard input"));
        }
        return Job::run(&args.sources, &args.limits, Notation::Json, |job| check(job, args, path));
    }
    let notation = args.output.notation();
    if args.summary && notation != Notation::Json {
        return Err(Failure::new("--summary needs --json"));
    }
    Job::run(&args.sources, &args.limits, notation, |job| search(job, args))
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

fn search(job: &mut Job, args: &args::Points) -> Result<Status, Failure> {
    let options = args.wishes.applied_to(job.options.clone());
    let mut list = List::new(&job.input, job.notation);
    let visit = |point| match job.print(&list.add(&point)) {
        Ok(Reader::Listening) => Continue(()),
        stop => Break(stop),
    };
    let part = args.part.unwrap_or(Part::WHOLE);
    let outcome = points(job.input.problem(), args.height, part, &options, visit);
    let scope = format!(
        "{}up to height {}{}",
        if args.wishes.names().is_empty() { "" } else { "of that kind " },
        args.height,
        if args.part.is_some() { ", in this part of the search" } else { "" }
    );
    let (sentence, status) = match (outcome, list.count()) {
        (Ok(Break(stop)), _) => return stop.map(|_| Status::Yes),
        (Ok(Continue(())), 0) => (format!("There is no solution {scope}."), Status::No),
        (Ok(Continue(())), 1) => (format!("That is the only solution {scope}."), Status::Yes),
        (Ok(Continue(())), count) => {
            (format!("Those are all {count} solutions {scope}."), Status::Yes)
        }
        (Err(why), _) => (format!("The list is incomplete: {why}."), Status::Undecided),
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
