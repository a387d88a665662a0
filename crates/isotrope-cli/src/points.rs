//! `isotrope points`.

use std::ops::ControlFlow::{Break, Continue};

use isotrope::{Part, points};
use isotrope_text::report::{List, Notation};

use crate::io::{Failure, Reader};
use crate::job::{Job, survive};
use crate::{Status, args};

pub(crate) fn run(args: &args::Points) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    let options = job.options.clone().coordinates(args.signs.coordinates());
    let mut list = List::new(&job.input, notation);
    let visit = |point| match job.print(&list.add(&point)) {
        Ok(Reader::Listening) => Continue(()),
        stop => Break(stop),
    };
    let part = args.part.unwrap_or(Part::WHOLE);
    let outcome = survive(|| points(job.input.problem(), args.height, part, &options, visit));
    let scope = format!(
        "{}up to height {}{}",
        if args.signs.coordinates() == isotrope::Coordinates::Any { "" } else { "of that kind " },
        args.height,
        if args.part.is_some() { ", in this part of the search" } else { "" }
    );
    let (sentence, status) = match (outcome.flatten(), list.count()) {
        (Ok(Break(stop)), _) => return stop.map(|_| Status::Yes),
        (Ok(Continue(())), 0) => (format!("There is no solution {scope}."), Status::No),
        (Ok(Continue(())), 1) => (format!("That is the only solution {scope}."), Status::Yes),
        (Ok(Continue(())), count) => {
            (format!("Those are all {count} solutions {scope}."), Status::Yes)
        }
        (Err(why), _) => (format!("The list is incomplete: {why}."), Status::Undecided),
    };
    let closing = list.close(Some(&sentence));
    // In JSON the exit status tells of a complete list.
    let is_told = notation != Notation::Json || matches!(status, Status::Undecided);
    job.finish_list(&closing, Some(&*sentence).filter(|_| is_told), notation, status)
}
