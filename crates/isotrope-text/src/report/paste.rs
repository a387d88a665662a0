//! Answers as one expression of another system.
//!
//! The user's names appear only in comments, or escaped, so none is ever run as code or clashes
//! with a built-in one.

use crate::Input;

use super::Finding;
use super::plain::{list, names, paragraphs};

pub(super) fn gp(input: &Input, finding: &Finding) -> String {
    match finding {
        Finding::Point(point) => format!("[{}]~{}\n", list(point), order(input, " /* ", " */")),
        Finding::Words(words) => "[]~\n".to_owned() + &comment("\\\\", words),
    }
}

pub(super) fn sage(input: &Input, finding: &Finding) -> String {
    match finding {
        Finding::Point(point) => {
            format!("vector(QQ, [{}]){}\n", list(point), order(input, "  # ", ""))
        }
        Finding::Words(words) => "None\n".to_owned() + &comment("#", words),
    }
}

pub(super) fn magma(input: &Input, finding: &Finding) -> String {
    match finding {
        Finding::Point(point) => {
            format!("Vector(Rationals(), [{}]);{}\n", list(point), order(input, " // ", ""))
        }
        Finding::Words(words) => "false;\n".to_owned() + &comment("//", words),
    }
}

fn order(input: &Input, open: &str, close: &str) -> String {
    input.variables().map_or(String::new(), |names| format!("{open}{}{close}", list(names)))
}

fn comment(mark: &str, words: &[String]) -> String {
    let line = |text| format!("{mark} {text}").trim_end().to_owned() + "\n";
    paragraphs(words).lines().map(line).collect()
}

pub(super) fn latex(input: &Input, finding: &Finding) -> String {
    let point = match finding {
        Finding::Point(point) => point,
        Finding::Words(words) => return escape(&paragraphs(words)),
    };
    let fraction = |x: &String| match x.trim_start_matches('-').split_once('/') {
        Some((p, q)) => {
            format!("{}\\frac{{{p}}}{{{q}}}", if x.starts_with('-') { "-" } else { "" })
        }
        None => x.clone(),
    };
    let between = if input.problem().is_affine() { ", " } else { " : " };
    let names: Vec<_> = names(input).iter().map(|name| latex_name(name)).collect();
    let values: Vec<_> = point.iter().map(fraction).collect();
    format!("\\[ ({}) = ({}) \\]\n", names.join(between), values.join(between))
}

/// A letter with an optional index is set as mathematics, and any other name as text.
fn latex_name(name: &str) -> String {
    let rest = name.strip_prefix(|c: char| c.is_ascii_alphabetic());
    match rest.map(|rest| rest.trim_matches(['_', '[', ']', '(', ')'])) {
        Some("") if name.len() == 1 => name.to_owned(),
        Some(index) if index.parse::<u32>().is_ok() => format!("{}_{{{index}}}", &name[..1]),
        _ => format!("\\mbox{{{}}}", escape(name)),
    }
}

fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '_' | '$' | '%' | '&' | '#' | '{' | '}' => format!("\\{c}"),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '\\' => "\\textbackslash{}".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}
