//! `batch`: order, streaming, bad lines, and the ways its output can end.

mod common;

use std::io::{BufRead, BufReader, Write};

use common::{command, random, run};
use serde_json::Value;

const EASY: &str = "{\"forms\": [[[1, 0], [0, -1]]]}\n";

/// A conic whose determinant, of some 3000 bits, will not be factored.
fn endless() -> String {
    random(3, 1000, 1, 1)
}

fn field(out: &str, key: &str) -> Vec<String> {
    let value = |line| serde_json::from_str::<Value>(line).unwrap()[key].to_string();
    out.lines().map(|line| value(line).replace('"', "")).collect()
}

#[test]
fn answers_keep_their_order_past_a_slow_line() {
    let line = |k| format!("{{\"name\": {k}, \"forms\": [[[1,0,0],[0,1,0],[0,0,{}]]]}}\n", 1 - k);
    let input = random(13, 64, 2, 0) + &(0..6000).map(line).collect::<String>();
    let [alone, together] = ["1", "8"].map(|n| run(&["batch", "--threads", n], &input));
    assert_eq!((alone.status, together.status), (0, 0));
    assert!(alone.out == together.out);
    assert!(field(&alone.out, "name")[1..].iter().cloned().eq((0..6000).map(|k| k.to_string())));
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    for threads in ["1", "4"] {
        let mut child = command(&["batch", "--threads", threads]).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        // Blank lines, and the start of the next one, must not hold an answer back.
        let sends = [EASY, &format!("{EASY}\n\n{}", &EASY[..9]), &EASY[9..]];
        for text in sends.iter().cycle().take(60) {
            input.write_all(text.as_bytes()).unwrap();
            assert!(answers.next().unwrap().unwrap().contains("\"point\""));
        }
        drop(input);
        assert!(child.wait().unwrap().success() && answers.next().is_none());
    }
}

#[test]
fn a_bad_line_costs_only_itself() {
    let lines: [&[u8]; 7] = [
        "\u{feff}{\"forms\": [[[0]]]}\r".as_bytes(),
        b"{\"name\": \"\xff\", \"forms\": [[[0]]]}",
        b"",
        b"{\"name\": \"lopsided\", \"forms\": [[[1, 2], [3, 4]]]}",
        &[b'['; 100_000],
        b"{\"forms\": [[[1]]",
        b"{\"forms\": [[[1]]], \"other\": 1}",
    ];
    let run = run(&["batch"], lines.join(&b'\n'));
    assert_eq!(run.status, 2);
    assert_eq!(field(&run.out, "status"), ["point", "error", "error", "error", "error", "none"]);
    assert_eq!(field(&run.out, "name")[2], "lopsided");
    assert!(field(&run.out, "message")[2].starts_with("line 4, column 42: the matrix is not symm"));
}

#[test]
fn utf16_is_decoded() {
    let text = format!("\u{feff}{EASY}{EASY}");
    let run = run(&["batch"], text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(field(&run.out, "status"), ["point", "point"]);
}

#[test]
fn the_time_limit_is_for_each_problem() {
    let run = run(&["batch", "--threads", "1", "--timeout", "0.5"], endless() + EASY);
    assert_eq!(run.status, 0);
    assert_eq!(field(&run.out, "status"), ["undecided", "point"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for args in [&["batch", "--threads", "1"][..], &["batch", "--threads", "4"], &["solve"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = common::finish(command(args).stdout(writer), EASY);
        assert_eq!((run.status, run.err.as_str()), (0, ""));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for name in ["batch", "solve", "analyze"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let run = common::finish(command(&[name]).stdout(full), EASY);
        assert_eq!(run.status, 2);
        assert!(run.err.contains("cannot write"), "{}", run.err);
    }
}

#[cfg(unix)]
#[test]
fn an_interruption_leaves_whole_lines() {
    use std::io::Read;
    use std::os::unix::process::ExitStatusExt;

    // The answer is far longer than a pipe holds, so the signal comes in the middle of its write.
    let long = format!("{{\"name\": \"{}\", {}", "n".repeat(1 << 21), &EASY[1..]);
    let mut child = command(&["batch", "--threads", "2"]).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    input.write_all(long.as_bytes()).unwrap();
    let mut first = [0];
    output.read_exact(&mut first).unwrap();
    let kill = format!("kill -TERM {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let mut text = String::from_utf8(first.into()).unwrap();
    output.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert!(text.ends_with('\n'));
    assert_eq!(field(&text, "status"), ["point"]);
}

#[test]
fn any_kind_of_line_end_is_read() {
    for end in ["\r", "\r\n", "\n"] {
        let run = run(&["batch"], [EASY.trim_end(), "{", EASY.trim_end()].join(end));
        assert_eq!(field(&run.out, "status"), ["point", "error", "point"], "{end:?}");
        assert!(field(&run.out, "message")[1].starts_with("line 2"), "{end:?}");
    }
}

#[cfg(unix)]
#[test]
fn an_ignored_interruption_stays_ignored() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let script = format!("trap '' INT; exec '{}' batch", env!("CARGO_BIN_EXE_isotrope"));
    let mut shell = Command::new("sh");
    let mut child =
        shell.args(["-c", &script]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(output).lines();
    for _ in 0..3 {
        input.write_all(EASY.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().contains("point"));
        let kill = format!("kill -INT {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
