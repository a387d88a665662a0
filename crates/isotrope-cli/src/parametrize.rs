//! `isotrope parametrize`.

use isotrope::{Answer, NoFormula, parametrize};
use isotrope_text::report;

use crate::io::Failure;
use crate::job::{Job, survive};
use crate::{Status, args, solve};

pub(crate) fn run(args: &args::Parametrize) -> Result<Status, Failure> {
    let notation = args.output.notation();
    let Some(mut job) = Job::start(&args.sources, &args.limits, notation)? else {
        return Ok(Status::Undecided);
    };
    let outcome = survive(|| parametrize(job.input.problem(), &job.options));
    let answer = match outcome.map_err(NoFormula::Undecided).flatten() {
        Ok(formula) => {
            return job.finish(&report::formula(&job.input, &formula, notation), Status::Yes);
        }
        Err(NoFormula::Insoluble(obstruction)) => Answer::Insoluble(*obstruction),
        Err(NoFormula::Undecided(why)) => Answer::Undecided(why),
        Err(why) => {
            return Err(Failure::new(format!("{why}; `solve --count N` gives many solutions")));
        }
    };
    solve::conclude(&mut job, &answer, notation)
}
