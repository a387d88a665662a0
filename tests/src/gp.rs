//! Talking to PARI/GP, where it is installed.

use std::io::{self, ErrorKind, Write};
use std::process::{Command, Stdio};

use isotrope::Symmetric;

/// A matrix in GP's notation.
pub fn matrix(form: &Symmetric) -> String {
    format!("Mat({})", form.matrix())
}

/// The lines that `gp` prints for `script`, on one thread. If there is no `gp`, says that the
/// work is skipped and returns `None`.
///
/// # Errors
/// If `gp` fails, or prints other than `expected` lines.
pub fn lines(script: &str, expected: usize) -> io::Result<Option<Vec<String>>> {
    let mut command = Command::new("gp");
    command
        .args(["-q", "-f", "-s", "400M", "-D", "nbthreads=1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = match command.spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            println!("SKIPPED: `gp` is not installed (Debian: pari-gp), so nothing was compared.");
            return Ok(None);
        }
        spawned => spawned?,
    };
    let mut input = child.stdin.take().ok_or(ErrorKind::BrokenPipe)?;
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(script.as_bytes()));
        child.wait_with_output()
    })?;
    let lines: Vec<String> =
        String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect();
    if lines.len() != expected {
        return Err(io::Error::other(format!("gp printed {} lines, not {expected}", lines.len())));
    }
    Ok(Some(lines))
}
