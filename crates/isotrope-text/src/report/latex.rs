//! LaTeX that pdflatex compiles with no package, and that fits the page.

use super::names::{exact_names, shown};
use super::plain::paragraphs;
use crate::Input;

/// A display of more characters than this overruns the line of the `article` class.
const DISPLAY_WIDTH: usize = 60;

/// A long number may break after each so many digits.
const DIGITS_IN_A_GROUP: usize = 10;

/// The Greek letters that TeX has a command for.
const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta \
    ϑ vartheta ι iota κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau \
    υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi \
    Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";

/// The command for a Greek letter, given as the letter or by name.
fn greek(letter: &str) -> Option<String> {
    let words: Vec<&str> = GREEK.split_whitespace().collect();
    words.chunks(2).find(|pair| pair.contains(&letter)).map(|pair| format!("\\{}", pair[1]))
}

pub(super) fn point(input: &Input, point: &[String]) -> String {
    let names = exact_names(input);
    let (legend, symbols) = symbols(&names);
    let fraction = |x: &String| match x.trim_start_matches('-').split_once('/') {
        Some((p, q)) => {
            format!("{}\\frac{{{p}}}{{{q}}}", if x.starts_with('-') { "-" } else { "" })
        }
        None => x.clone(),
    };
    let width = |x: &String| x.split('/').map(|part| part.chars().count()).max().unwrap_or(0) + 2;
    if names.iter().chain(point).map(width).sum::<usize>() > DISPLAY_WIDTH {
        return legend
            + &equalities(
                &symbols,
                point.iter().map(|x| breakable(x).replace('/', "/\\allowbreak ")),
            );
    }
    let between = if input.problem().is_affine() { ", " } else { " : " };
    let values: Vec<_> = point.iter().map(fraction).collect();
    format!("{legend}\\[ ({}) = ({}) \\]\n", symbols.join(between), values.join(between))
}

/// One `symbol = value` a line, in inline mathematics so that it can break.
pub(super) fn equalities(symbols: &[String], values: impl Iterator<Item = String>) -> String {
    let lines: Vec<_> =
        symbols.iter().zip(values).map(|(name, x)| format!("${name} = {x}$")).collect();
    format!("\\begin{{flushleft}}\n{}\n\\end{{flushleft}}\n", lines.join("\\\\\n"))
}

/// Mathematics on lines of its own.
pub(super) fn formula(mathematics: &str) -> String {
    format!("\\begin{{flushleft}}\n${}$\n\\end{{flushleft}}\n", breakable(mathematics))
}

/// A plain polynomial, as mathematics.
pub(super) fn polynomial(text: &str) -> String {
    let factor = |factor: &str| {
        let (base, power) = factor.split_at(factor.find('^').unwrap_or(factor.len()));
        let (sign, base) = base.split_at(usize::from(base.starts_with('-')));
        match symbol(base).filter(|_| base.starts_with(char::is_alphabetic)) {
            Some(symbol) => format!("{sign}{symbol}{power}"),
            None => breakable(factor),
        }
    };
    let term = |term: &str| term.split('*').map(factor).collect::<Vec<_>>().join(" ");
    text.split(' ').map(term).collect::<Vec<_>>().join(" ")
}

/// The variables as mathematics, after comments that explain any that had to be renamed: those that
/// cannot be set, and those that would look like an earlier one, as `x_1` does after `x1`.
pub(super) fn symbols(names: &[String]) -> (String, Vec<String>) {
    let own: Vec<Option<String>> = names.iter().map(|name| symbol(name)).collect();
    let mut legend = String::new();
    let mut symbols = Vec::new();
    for (k, name) in shown(names).iter().enumerate() {
        if let Some(symbol) = own[k].clone().filter(|symbol| !symbols.contains(symbol)) {
            symbols.push(symbol);
            continue;
        }
        let mut stand_in = format!("v_{{{}}}", k + 1);
        while own.iter().flatten().any(|other| *other == stand_in) {
            stand_in += "'";
        }
        legend += &format!("% {stand_in} stands for {name}\n");
        symbols.push(stand_in);
    }
    (legend, symbols)
}

/// A letter with an optional index is set as mathematics, and any other name in visible ASCII as
/// text.
fn symbol(name: &str) -> Option<String> {
    let lowered = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
        _ => c,
    };
    let name: String = name.trim_start_matches('\\').chars().map(lowered).collect();
    let (letter, rest) =
        name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let letter =
        greek(letter).or_else(|| Some(letter.to_owned()).filter(|letter| letter.len() == 1));
    let (rest, primes) = rest.split_at(rest.trim_end_matches('\'').len());
    let index = rest.trim_matches(['_', '[', ']', '(', ')', '{', '}']);
    match letter {
        Some(letter) if rest.is_empty() => Some(letter + primes),
        Some(letter)
            if !index.is_empty()
                && index.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, ',' | ' ')) =>
        {
            Some(format!("{letter}_{{{index}}}{primes}"))
        }
        _ if name.trim().is_empty() || !name.chars().all(|c| matches!(c, ' '..='~')) => None,
        _ => Some(format!("\\mbox{{{}}}", escape(&name))),
    }
}

pub(super) fn prose(words: &[String]) -> String {
    // Only a blank line ends a row of a table.
    let apart: Vec<_> = words.chunks(1).map(paragraphs).collect();
    let text = breakable(&escape(&apart.join("\n")));
    format!("\\begin{{flushleft}}\n{text}\\end{{flushleft}}\n")
}

/// Lets long runs of digits break, on the page and in the source.
fn breakable(text: &str) -> String {
    let (mut broken, mut run) = (String::new(), 0);
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        broken.push(c);
        run = if c.is_ascii_digit() { run + 1 } else { 0 };
        if run >= 2 * DIGITS_IN_A_GROUP
            && run % DIGITS_IN_A_GROUP == 0
            && characters.peek().is_some_and(char::is_ascii_digit)
        {
            broken +=
                if run % (4 * DIGITS_IN_A_GROUP) == 0 { "\\allowbreak\n" } else { "\\allowbreak " };
        }
    }
    broken
}

fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '_' | '$' | '%' | '&' | '#' | '{' | '}' => format!("\\{c}"),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '\\' => "\\textbackslash{}".to_owned(),
        '<' | '>' | '|' => format!("${c}$"),
        '−' => "$-$".to_owned(),
        '²' => "$^2$".to_owned(),
        'ₚ' => "$_p$".to_owned(),
        'ℚ' => "\\textbf{Q}".to_owned(),
        'ℝ' => "\\textbf{R}".to_owned(),
        '–' => "--".to_owned(),
        c if c.is_ascii() => c.to_string(),
        c => greek(&c.to_string()).map_or("?".to_owned(), |command| format!("${command}$")),
    };
    text.chars().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_ascii_mathematics() {
        let names = ["α", "x₁", "\\alpha_1", "beta2", "x[10]", "y'", "total_cost", "x_{1}"];
        let set = [
            "\\alpha",
            "x_{1}",
            "\\alpha_{1}",
            "\\beta_{2}",
            "x_{10}",
            "y'",
            "\\mbox{total\\_cost}",
            "x_{1}",
        ];
        assert_eq!(names.map(|name| symbol(name).unwrap()), set);
        assert_eq!([symbol("ж"), symbol("größe")], [None, None]);
    }

    #[test]
    fn different_names_get_different_symbols() {
        let (legend, symbols) = symbols(&["x1", "x_1", "v2"].map(String::from));
        assert_eq!(symbols, ["x_{1}", "v_{2}'", "v_{2}"]);
        assert_eq!(legend, "% v_{2}' stands for x_1\n");
    }

    #[test]
    fn long_numbers_can_break_and_keep_their_digits() {
        let number = "1234567".repeat(30);
        let broken = breakable(&number);
        assert!(broken.split("\\allowbreak").all(|group| group.trim().len() <= 20));
        assert_eq!(
            broken.replace("\\allowbreak", "").split_whitespace().collect::<String>(),
            number
        );
    }

    #[test]
    fn polynomials_lose_their_stars() {
        assert_eq!(polynomial("-t1^2 + 12*t1*t10 - s"), "-t_{1}^2 + 12 t_{1} t_{10} - s");
    }
}
