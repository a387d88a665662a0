//! `isotrope verify`.

use isotrope::Answer;
use isotrope_text::json;

use crate::io::{self, Failure};
use crate::{Status, args};

pub(crate) fn run(args: &args::Verify) -> Result<Status, Failure> {
    if io::is_stdin(&args.answer) && args.problem.iter().any(|path| io::is_stdin(path)) {
        return Err(Failure::new("the problem and the answer cannot both be standard input"));
    }
    let input = io::read_problem(&args.problem, &[])?;
    let saved = io::decode(&args.answer, io::open(&args.answer)?)?;
    let answer = json::read_answer(&saved, &input)?;
    let (status, verdict) = match (isotrope::verify(input.problem(), &answer), answer) {
        (Err(why), _) => (Status::No, format!("The answer does not hold: {why}.\n")),
        (Ok(()), Answer::Insoluble(_)) => {
            (Status::Yes, "The answer holds: the obstruction rules out every solution.\n".into())
        }
        (Ok(()), _) => (Status::Yes, "The answer holds: the point is a solution.\n".into()),
    };
    io::print(&verdict)?;
    Ok(status)
}
