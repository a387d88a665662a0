//! `isotrope parametrize`.

use isotrope::integer::families;
use isotrope::{Answer, NoFormula, parametrize};
use isotrope_text::report;

use crate::args;
use crate::io::Failure;
use crate::job::{Domain, Job};
use crate::status::Status;

pub(crate) fn run(args: &args::Parametrize) -> Result<Status, Failure> {
    let domain = Domain::of_flag(args.integer);
    Job::run(&args.sources, domain, &args.limits, args.output.notation(), |job| {
        let problem = job.input.problem();
        let written = if problem.is_in_integers() {
            let found = families(problem, &job.options);
            found.map(|families| report::families(&job.input, &families, job.notation))
        } else {
            let found = parametrize(problem, &job.options);
            found.map(|formula| report::formula(&job.input, &formula, job.notation))
        };
        match written {
            Ok(text) => job.finish(&text, Status::Yes),
            Err(NoFormula::Insoluble(obstruction)) => {
                job.conclude(&Answer::Insoluble(*obstruction))
            }
            Err(NoFormula::Undecided(why)) => job.conclude(&Answer::Undecided(why)),
            Err(why) => {
                Err(Failure::new(format!("{why}; for many solutions, try `solve --count N`")))
            }
        }
    })
}
