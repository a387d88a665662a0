//! Files, the standard streams, and their failures.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use isotrope_text::{Diagnostic, Input, Source, limits};

use crate::args;
use crate::status::{Bug, Status};

/// Why a command cannot go on, in words for the user.
pub(crate) struct Failure {
    message: String,
    status: Status,
}

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), status: Status::BadInput }
    }

    pub(crate) fn reading(path: &Path, error: &io::Error) -> Self {
        let is_equation = path.to_string_lossy().contains(['^', '=', '*', ';', '²']);
        let hint = if is_equation { "; to give an equation itself, put -e before it" } else { "" };
        Self::new(format!("cannot read {}: {error}{hint}", name(path)))
    }

    pub(crate) fn writing(error: &io::Error) -> Self {
        Self::new(format!("cannot write the output: {error}"))
    }

    pub(crate) fn report(self) -> Status {
        tell(format_args!("error: {}", self.message));
        self.status
    }
}

impl From<Bug> for Failure {
    fn from(_: Bug) -> Self {
        Self { message: Bug::MESSAGE.to_owned(), status: Status::Bug }
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        match error.excerpt() {
            Some(excerpt) => Self::new(format!("{error}\n{excerpt}")),
            None => Self::new(error.to_string()),
        }
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// Whether anyone still reads standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reader {
    Listening,
    Gone,
}

/// Writes to standard output. A reader that has gone away is no failure.
pub(crate) fn write(text: &str) -> Result<Reader, Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Ok(()) => Ok(Reader::Listening),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(Reader::Gone),
        Err(error) => Err(Failure::writing(&error)),
    }
}

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    write(text).map(drop)
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn reads_stdin(args::Sources { files, equations, .. }: &args::Sources) -> bool {
    files.iter().any(|path| is_stdin(path)) || files.len() + equations.len() == 0
}

/// What messages call `path`.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) {
        return "standard input".to_owned();
    }
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if !is_stdin(path) {
        return Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, &error))?));
    }
    if io::stdin().is_terminal() {
        tell("Reading from the terminal: paste the input, then press Ctrl-D.");
    }
    Ok(Box::new(io::stdin()))
}

/// Decodes all of `reader`, but reads only just past the limit on size.
pub(crate) fn decode(path: &Path, reader: impl Read) -> Result<Source, Failure> {
    let mut bytes = Vec::new();
    let read = reader.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Failure::reading(path, &error))?;
    Ok(Source::decode(name(path), &bytes)?)
}

/// The texts of a problem, from standard input if nothing else is given.
pub(crate) fn sources(
    args::Sources { files, equations, from }: &args::Sources,
) -> Result<isotrope_text::Reader, Failure> {
    let stdin = [PathBuf::from("-")];
    let files = if files.is_empty() && equations.is_empty() { &stdin[..] } else { files };
    let mut reader = isotrope_text::Reader::new();
    if let Some(dialect) = *from {
        reader = reader.dialect(dialect);
    }
    for path in files {
        reader = reader.text(decode(path, open(path)?)?);
    }
    for (i, equation) in equations.iter().enumerate() {
        reader = reader.text(Source::new(format!("equation {}", i + 1), equation));
    }
    Ok(reader)
}

/// Reads the problem, and shows the reader's notes.
pub(crate) fn parse(reader: &isotrope_text::Reader) -> Result<Input, Failure> {
    let input = reader.read()?;
    input.notes().iter().for_each(|note| tell(format_args!("note: {note}")));
    Ok(input)
}
