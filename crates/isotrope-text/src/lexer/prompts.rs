//! What an interactive system writes at the start of a line.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prompt {
    /// A command follows, in which `=` assigns.
    Command,
    /// A command of Maxima follows, in which `=` makes an equation.
    MaximaCommand,
    /// More of the same command follows.
    Continuation,
    /// The value of the last command follows.
    Output,
}

const COMMANDS: [&str; 13] = [
    "sage:", "julia>", "gap>", "gp >", "gp>", "magma>", "Magma>", "octave>", "break>", ">>>",
    ">> ", "> ", "? ",
];

/// Prompts with a number or a time of day in them: what comes before it, and after.
const NUMBERED: [(&str, &str, Prompt); 10] = [
    ("%", " =", Prompt::Output),
    ("(", ") gp >", Prompt::Command),
    ("[", "] gp >", Prompt::Command),
    ("(%i", ")", Prompt::MaximaCommand),
    ("(%o", ")", Prompt::Output),
    ("(%t", ")", Prompt::Output),
    ("octave:", ">", Prompt::Command),
    ("i", " : ", Prompt::Command),
    ("o", " = ", Prompt::Output),
    ("_[", "]=", Prompt::Output),
];

/// What follows `opening` and a number at the start of `text`.
fn after_number<'a>(text: &'a str, opening: &str) -> Option<&'a str> {
    let rest = text.strip_prefix(opening).filter(|rest| rest.starts_with(char::is_numeric))?;
    Some(rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':'))
}

/// The prompt or label of output that starts `line`, and its length.
pub(crate) fn prompt(line: &str) -> Option<(Prompt, usize)> {
    let text = line.trim_start_matches([' ', '\t']);
    if text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-')) {
        return None;
    }
    let fixed = |starts: &[&str], prompt| {
        starts.iter().find_map(|start| Some((prompt, text.strip_prefix(start)?)))
    };
    let numbered = |(before, after, prompt): (&str, &str, Prompt)| {
        Some((prompt, after_number(text, before)?.strip_prefix(after)?))
    };
    let notebook = |(before, prompt): (&str, Prompt)| {
        let rest = after_number(text, before)?.strip_prefix(']')?;
        let rest = rest.trim_start_matches(|c: char| c == '/' || c.is_ascii_alphabetic());
        Some((prompt, [":=", ":", "="].into_iter().find_map(|end| rest.strip_prefix(end))?))
    };
    let notebooks = [("In[", Prompt::Command), ("In [", Prompt::Command), ("Out[", Prompt::Output)];
    let (prompt, rest) = fixed(&COMMANDS, Prompt::Command)
        .or_else(|| fixed(&["....:", "...:"], Prompt::Continuation))
        .or_else(|| NUMBERED.into_iter().find_map(numbered))
        .or_else(|| notebooks.into_iter().find_map(notebook))
        .or_else(|| {
            fixed(&["?", ">"], Prompt::Command)
                .filter(|(_, rest)| rest.is_empty() || rest.starts_with('\n'))
        })?;
    Some((prompt, line.len() - rest.len()))
}

/// Whether a line of a transcript is a timing, a warning of GP, or a type in Macaulay2.
pub(super) fn is_status_line(line: &str) -> bool {
    const STARTS: [&str; 10] = [
        "time = ",
        "cpu time = ",
        "timer = ",
        "realprecision = ",
        "Time: ",
        "Total time: ",
        "CPU times: ",
        "Wall time: ",
        "Evaluation took ",
        "*** ",
    ];
    let text = line.trim_start_matches(' ');
    STARTS.iter().any(|start| text.starts_with(start))
        || after_number(text, "o").is_some_and(|rest| rest.starts_with(" : "))
}
