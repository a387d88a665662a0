//! `isotrope verify`.

use isotrope::Answer;
use isotrope_text::{Claim, Input, Source};

use crate::io::{self, Failure};
use crate::status::Status;
use crate::{args, summary};

/// A rejected point of more characters than this is not said back.
const LONGEST_POINT: usize = 200;

pub(crate) fn run(args: &args::Verify) -> Result<Status, Failure> {
    let mut sources = args::Sources {
        files: args.files.clone(),
        equations: args.equations.clone(),
        from: args.from,
    };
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
    let claims = claims(&saved, &input)?;
    let mut said = Vec::new();
    for (claim, k) in claims.iter().zip(1..) {
        match claim.verify() {
            Ok(words) if said.contains(&words) => {}
            Ok(words) => said.push(words),
            Err(why) => {
                let subject =
                    if claims.len() == 1 { "The answer".to_owned() } else { format!("Answer {k}") };
                let order = order_taken(claim.answer(), &input).unwrap_or_default();
                io::print(&format!("{subject} does not hold: {why}.\n{order}"))?;
                return Ok(Status::No);
            }
        }
    }
    let said = said.join("; or ");
    io::print(&match claims.len() {
        0 => "The list is empty, so there is no point to check.\n".to_owned(),
        1 => format!("The answer holds: {said}.\n"),
        count if !input.problem().is_affine() => format!("All {count} answers hold.\n"),
        count => format!("All {count} answers hold. In each, {said}.\n"),
    })?;
    Ok(Status::Yes)
}

/// How a point's coordinates were matched with the names, since the user may have meant another way.
fn order_taken(answer: &Answer, input: &Input) -> Option<String> {
    let values: Vec<String> = match answer {
        Answer::Point(point) => point.iter().map(ToString::to_string).collect(),
        Answer::AffinePoint(point) => point.iter().map(ToString::to_string).collect(),
        _ => return None,
    };
    let names = input.variables()?;
    let [order, point] = [names.join(", "), values.join(", ")];
    if names.len() != values.len() || point.len() > LONGEST_POINT {
        return Some(format!("The order of the variables is ({order}).\n"));
    }
    Some(format!("It was taken as ({order}) = ({point}).\n"))
}

/// One answer in any notation, or several in JSON, one a line. The summary of a list is no answer.
fn claims<'a>(saved: &Source, input: &'a Input) -> Result<Vec<Claim<'a>>, Failure> {
    let lines = saved.text().lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let is_answer = |(line, _): (&str, u64)| {
        line.trim_start().starts_with("{\"") && line.trim_end().ends_with('}')
    };
    let is_summary = |(line, _): &(&str, u64)| summary::is_summary(line);
    let is_list = lines.clone().count() >= 2 || lines.clone().any(|line| is_summary(&line));
    if !is_list || !lines.clone().all(is_answer) {
        return Ok(vec![Claim::read(saved, input)?]);
    }
    let read = |(line, number)| {
        Claim::read(&Source::new(format!("{}, answer on line {number}", saved.name()), line), input)
    };
    Ok(lines.filter(|line| !is_summary(line)).map(read).collect::<Result<_, _>>()?)
}
