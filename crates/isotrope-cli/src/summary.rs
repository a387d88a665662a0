//! The last line of a finished list of points, which says what the search covered.

use std::collections::HashSet;
use std::io::{BufRead, BufReader};
use std::path::Path;

use isotrope::{Part, Problem};
use isotrope_arith::control::checkpoint;
use isotrope_text::{Input, Source, json};

use crate::args;
use crate::io::{self, Failure};

const OPENING: &str = r#"{"status":"complete","#;

pub(crate) fn is_summary(line: &str) -> bool {
    line.starts_with(OPENING)
}

/// The summary of a search that found `count` points. The release is in it because another may
/// divide a search differently.
pub(crate) fn line(problem: &Problem, args: &args::Points, count: u64) -> String {
    let wishes: Vec<_> = args.wishes.names().iter().map(|name| format!("\"{name}\"")).collect();
    format!(
        r#"{OPENING}"points":{count},"height":"{}","part":"{}","wishes":[{}],"release":"{}","problem":{}}}"#,
        args.height.expect("a summary requires a height"),
        args.part.unwrap_or(Part::WHOLE),
        wishes.join(","),
        env!("CARGO_PKG_VERSION"),
        json::write_problem(problem),
    )
}

/// Why the file is not the finished list of the search that `args` describe, if it is not.
pub(crate) fn fault(
    path: &Path,
    input: &Input,
    args: &args::Points,
) -> Result<Option<String>, Failure> {
    let mut lines = BufReader::new(io::open(path)?).lines();
    let mut count = 0;
    let mut first_wrong = None;
    let mut seen = HashSet::new();
    let summary = loop {
        checkpoint();
        let Some(line) = lines.next().transpose().map_err(|e| Failure::reading(path, &e))? else {
            return Ok(Some("it has no summary, so its search did not finish".to_owned()));
        };
        if is_summary(&line) {
            break line;
        }
        count += 1;
        if !is_solution(&line, input) || !seen.insert(line) {
            first_wrong.get_or_insert(count);
        }
    };
    if summary != line(input.problem(), args, count) {
        let why = "its summary is for another problem, height, part, kind of solution or release, \
                   or for another number of points";
        return Ok(Some(why.to_owned()));
    }
    if lines.next().is_some() {
        return Ok(Some("more follows its summary".to_owned()));
    }
    Ok(first_wrong.map(|number| format!("line {number} is not a solution, or repeats one")))
}

fn is_solution(line: &str, input: &Input) -> bool {
    let answer = json::read_answer(&Source::new("", line), input);
    answer.is_ok_and(|answer| isotrope::verify(input.problem(), &answer).is_ok())
}
