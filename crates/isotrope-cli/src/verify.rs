//! `isotrope verify`.

use isotrope::Answer;
use isotrope_text::{Input, Source, read_answer};

use crate::io::{self, Failure};
use crate::status::Status;
use crate::{args, summary};

pub(crate) fn run(args: &args::Verify) -> Result<Status, Failure> {
    let mut sources =
        args::Sources { files: args.files.clone(), equations: args.equations.clone() };
    let answer_file = sources.files.pop_if(|_| args.point.is_none());
    if args.point.is_none()
        && (answer_file.is_none() || sources.files.len() + sources.equations.len() == 0)
    {
        return Err(Failure::new(
            "give the problem, in files or with -e, and then the answer, in a file or with --point",
        ));
    }
    if answer_file.as_deref().is_some_and(io::is_stdin) && io::reads_stdin(&sources) {
        return Err(Failure::new("the problem and the answer cannot both be standard input"));
    }
    let input = io::parse(&io::sources(&sources)?)?;
    let saved = match &answer_file {
        Some(path) => io::decode(path, io::open(path)?)?,
        None => Source::new("the point", args.point.as_deref().unwrap_or_default()),
    };
    let answers = answers(&saved, &input)?;
    let rejection = answers
        .iter()
        .zip(1..)
        .find_map(|(answer, k)| Some((isotrope::verify(input.problem(), answer).err()?, k)));
    let (status, verdict) = match (rejection, &answers[..]) {
        (Some((why, _)), [_]) => (Status::No, format!("The answer does not hold: {why}.")),
        (Some((why, k)), _) => (Status::No, format!("Answer {k} does not hold: {why}.")),
        (None, [Answer::Insoluble(_)]) => {
            (Status::Yes, "The answer holds: the obstruction rules out every solution.".into())
        }
        (None, []) => (Status::Yes, "The list is empty, so there is no point to check.".into()),
        (None, [_]) => (Status::Yes, "The answer holds: the point is a solution.".into()),
        (None, all) => (Status::Yes, format!("All {} answers hold.", all.len())),
    };
    io::print(&(verdict + "\n"))?;
    Ok(status)
}

/// One answer in any notation, or several in JSON, one a line. The summary of a list is no answer.
fn answers(saved: &Source, input: &Input) -> Result<Vec<Answer>, Failure> {
    let lines = saved.text().lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let is_answer = |(line, _): (&str, u64)| {
        line.trim_start().starts_with("{\"") && line.trim_end().ends_with('}')
    };
    let is_summary = |(line, _): &(&str, u64)| summary::is_summary(line);
    let is_list = lines.clone().count() >= 2 || lines.clone().any(|line| is_summary(&line));
    if !is_list || !lines.clone().all(is_answer) {
        return Ok(vec![read_answer(saved, input)?]);
    }
    let read = |(line, number)| {
        read_answer(&Source::new(format!("{}, answer on line {number}", saved.name()), line), input)
    };
    Ok(lines.filter(|line| !is_summary(line)).map(read).collect::<Result<_, _>>()?)
}
