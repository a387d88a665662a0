//! Turns a report for a terminal into blocks that a page of any width can lay out.

use isotrope_text::report::LINE_WIDTH;
use serde::Serialize;

/// The program's flags that the reports and the reader mention, and the page's controls for them.
/// Phrases come before the flags that they hold.
const CONTROLS: [(&str, &str); 14] = [
    ("add --integer", "choose “Integers”"),
    ("add --nonzero", "tick “Nonzero”"),
    ("with --primes", "under “Known primes”"),
    ("allow more time with --timeout", "tick “Go on until stopped”"),
    ("a time with --timeout", "tick “Go on until stopped”"),
    ("The answer in JSON (`--json`)", "The proof, which you can download,"),
    ("give --height", "fill in “Up to height”"),
    ("--height", "“Search height”"),
    ("--integer", "“Integers”"),
    ("--nonzero", "“Nonzero”"),
    ("--positive", "“Positive”"),
    ("--distinct", "“Distinct”"),
    ("--primes", "“Known primes”"),
    ("--from", "“Notation”"),
];

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", content = "content", rename_all = "snake_case")]
pub(crate) enum Block {
    Paragraph(String),
    /// Names, each with its value.
    Values(Vec<[String; 2]>),
    /// Rows of cells, of which the first holds the headings.
    Table(Vec<Vec<String>>),
    /// Lines whose spaces matter.
    Display(String),
}

/// `text`, with the page's controls in place of the program's flags.
pub(crate) fn with_controls(text: &str) -> String {
    CONTROLS.iter().fold(text.to_owned(), |text, (flag, control)| text.replace(flag, control))
}

/// The blocks of a report in sentences. In one, all that is not prose is indented.
pub(crate) fn blocks(report: &str) -> Vec<Block> {
    let lines: Vec<&str> = report.lines().collect();
    let is_one_block = |above: &&str, below: &&str| match (is_indented(above), is_indented(below)) {
        (false, false) => was_wrapped(above, below),
        (above, below) => above && below,
    };
    let runs = lines.chunk_by(is_one_block).filter(|run| !run[0].is_empty());
    runs.map(block).collect()
}

fn is_indented(line: &str) -> bool {
    line.starts_with(' ')
}

/// Whether `below` begins a line only because its first word did not fit `above`.
fn was_wrapped(above: &str, below: &str) -> bool {
    let word = below.split(' ').next().unwrap_or_default();
    !above.is_empty() && !word.is_empty() && above.chars().chain(word.chars()).count() >= LINE_WIDTH
}

fn block(lines: &[&str]) -> Block {
    if !is_indented(lines[0]) {
        return Block::Paragraph(with_controls(&lines.join(" ")));
    }
    if let Some(rows) = lines.iter().map(|line| cells(line)).collect() {
        return Block::Table(rows);
    }
    if let Some(values) = lines.iter().map(|line| name_and_value(line)).collect() {
        return Block::Values(values);
    }
    let indent = lines.iter().map(|line| line.len() - line.trim_start_matches(' ').len()).min();
    let flush: Vec<&str> = lines.iter().map(|line| &line[indent.unwrap_or(0)..]).collect();
    Block::Display(flush.join("\n"))
}

fn cells(line: &str) -> Option<Vec<String>> {
    let row = line.trim_start().strip_prefix("| ")?;
    Some(row.split("  | ").map(|cell| cell.trim().to_owned()).collect())
}

fn name_and_value(line: &str) -> Option<[String; 2]> {
    let (name, value) = line.split_once(" = ")?;
    let name = name.trim();
    if name.contains(' ') { None } else { Some([name.to_owned(), value.to_owned()]) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paragraph(text: &str) -> Block {
        Block::Paragraph(text.to_owned())
    }

    #[test]
    fn only_wrapped_lines_are_joined() {
        let full = "word ".repeat(17) + "on";
        let report = format!("Rank: 3\nSignature: (2, 1)\n\n{full}\nand on.\nNext.\n");
        let expected = ["Rank: 3", "Signature: (2, 1)", &format!("{full} and on."), "Next."];
        assert_eq!(blocks(&report), expected.map(paragraph));
    }

    #[test]
    fn indented_lines_keep_their_structure() {
        let report = "A:\n  x   = 1/2\n  y10 = -3\n\n    | place  | sign\n    | any other  | +1\n\n  a + b = c\n    (1, 2)\n";
        let strings = |row: [&str; 2]| row.map(str::to_owned);
        let expected = [
            paragraph("A:"),
            Block::Values(vec![strings(["x", "1/2"]), strings(["y10", "-3"])]),
            Block::Table(vec![
                strings(["place", "sign"]).into(),
                strings(["any other", "+1"]).into(),
            ]),
            Block::Display("a + b = c\n  (1, 2)".to_owned()),
        ];
        assert_eq!(blocks(report), expected);
    }
}
