//! `isotrope points`.

use std::ops::ControlFlow::{Break, Continue};

use isotrope::{Part, points};
use isotrope_text::report::List;

use crate::args;
use crate::io::{Failure, Reader};
use crate::job::Job;
use crate::status::Status;

pub(crate) fn run(args: &args::Points) -> Result<Status, Failure> {
    Job::run(&args.sources, &args.limits, args.output.notation(), |job| search(job, args))
}

fn search(job: &mut Job, args: &args::Points) -> Result<Status, Failure> {
    let options = job.options.clone().coordinates(args.signs.coordinates());
    let mut list = List::new(&job.input, job.notation);
    let visit = |point| match job.print(&list.add(&point)) {
        Ok(Reader::Listening) => Continue(()),
        stop => Break(stop),
    };
    let part = args.part.unwrap_or(Part::WHOLE);
    let outcome = points(job.input.problem(), args.height, part, &options, visit);
    let scope = format!(
        "{}up to height {}{}",
        if args.signs.coordinates() == isotrope::Coordinates::Any { "" } else { "of that kind " },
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
    job.finish(&list.close(Some(&sentence)), status)?;
    // The exit status tells of a complete list.
    if status == Status::Undecided {
        job.note_ending(&sentence);
    }
    Ok(status)
}
