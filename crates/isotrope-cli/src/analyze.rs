//! `isotrope analyze`.

use isotrope::Control;
use isotrope_text::report::Analysis;

use crate::io::{self, Failure};
use crate::watch::Progress;
use crate::{Status, args};

pub(crate) fn run(args: &args::Analyze) -> Result<Status, Failure> {
    let input = io::read_problem(&args.sources.files, &args.sources.equations)?;
    if args.svg.is_some() && input.problem().forms().len() == 1 {
        return Err(Failure::new("--svg draws a pencil, which needs two forms"));
    }
    let progress = Progress::start();
    let mut control = args.timeout.map_or_else(Control::new, |limit| Control::new().timeout(limit));
    if let Some(display) = progress.as_ref().map(Progress::display) {
        control = control.observer(move |event| display.observe(event));
    }
    let analysis = control.run(|| Analysis::new(&input, args.digits, &args.primes));
    drop(progress);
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
    io::print(&if args.json { analysis.json() } else { analysis.text() })?;
    Ok(Status::Yes)
}
