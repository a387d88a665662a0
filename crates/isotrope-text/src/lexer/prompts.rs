//! What an interactive system writes at the start of a line.

use crate::Dialect::{self, Gap, Gp, Julia, Macaulay2, Magma, Mathematica, Matlab, Maxima};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prompt {
    /// A command follows.
    Command,
    /// More of the same command follows.
    Continuation,
    /// The value of the last command follows.
    Output,
}

/// `#` stands for a number or a time of day, and `@` for Mathematica's `//InputForm` or nothing.
/// Prompts that several systems share have no dialect.
const PROMPTS: [(&str, Prompt, Option<Dialect>); 29] = [
    ("sage:", Prompt::Command, Some(Dialect::Sage)),
    ("....:", Prompt::Continuation, Some(Dialect::Sage)),
    (">>>", Prompt::Command, Some(Dialect::Python)),
    ("In [#]:", Prompt::Command, Some(Dialect::Python)),
    ("Out[#]:", Prompt::Output, Some(Dialect::Python)),
    ("...:", Prompt::Continuation, Some(Dialect::Python)),
    ("? ", Prompt::Command, Some(Gp)),
    ("gp >", Prompt::Command, Some(Gp)),
    ("gp>", Prompt::Command, Some(Gp)),
    ("break>", Prompt::Command, Some(Gp)),
    ("(#) gp >", Prompt::Command, Some(Gp)),
    ("[#] gp >", Prompt::Command, Some(Gp)),
    ("%# =", Prompt::Output, Some(Gp)),
    ("magma>", Prompt::Command, Some(Magma)),
    ("Magma>", Prompt::Command, Some(Magma)),
    ("In[#]:=", Prompt::Command, Some(Mathematica)),
    ("In[#]:", Prompt::Command, None),
    ("Out[#]@=", Prompt::Output, Some(Mathematica)),
    ("(%i#)", Prompt::Command, Some(Maxima)),
    ("(%o#)", Prompt::Output, Some(Maxima)),
    ("(%t#)", Prompt::Output, Some(Maxima)),
    ("i# : ", Prompt::Command, Some(Macaulay2)),
    ("o# = ", Prompt::Output, Some(Macaulay2)),
    ("_[#]=", Prompt::Output, Some(Dialect::Singular)),
    ("julia>", Prompt::Command, Some(Julia)),
    ("gap>", Prompt::Command, Some(Gap)),
    (">> ", Prompt::Command, Some(Matlab)),
    ("octave@>", Prompt::Command, Some(Matlab)),
    ("> ", Prompt::Command, None),
];

/// What follows `pattern` at the start of `text`.
fn after<'a>(pattern: &str, text: &'a str) -> Option<&'a str> {
    pattern.chars().try_fold(text, |rest, wanted| match wanted {
        '#' if rest.starts_with(|c: char| c.is_ascii_digit()) => {
            Some(rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':'))
        }
        '@' => Some(rest.trim_start_matches(|c: char| c.is_alphanumeric() || "/:".contains(c))),
        '#' => None,
        _ => rest.strip_prefix(wanted),
    })
}

/// The prompt or label of output that starts `line`, whose it is, and its length.
pub(crate) fn prompt(line: &str) -> Option<(Prompt, Option<Dialect>, usize)> {
    let text = line.trim_start_matches([' ', '\t']);
    let indent = line.len() - text.len();
    match text.as_bytes() {
        [b'0'..=b'9' | b'+' | b'-', ..] => None,
        [b'?' | b'>'] | [b'?' | b'>', b'\n', ..] => Some((Prompt::Command, None, indent + 1)),
        _ => PROMPTS.iter().find_map(|&(pattern, prompt, dialect)| {
            Some((prompt, dialect, line.len() - after(pattern, text)?.len()))
        }),
    }
}

pub(super) fn is_banner(line: &str) -> bool {
    after("Magma V#", line).is_some() || line.starts_with("Type ? for help")
}

/// Whether a line of a transcript is a timing, a warning of GP, or a type in Macaulay2.
pub(super) fn is_status_line(line: &str) -> bool {
    const STARTS: &str = "time = |cpu time = |timer = |realprecision = |Time: |Total time: |\
        CPU times: |Wall time: |Evaluation took |*** |o# : ";
    STARTS.split('|').any(|start| after(start, line.trim_start_matches(' ')).is_some())
}
