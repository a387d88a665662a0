//! Mathematics in plain text.

use std::fmt::Display;

use isotrope::{Integer, Natural, Place, Rational};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

use super::names::escaped;

/// The column at which the sentences of a report are wrapped.
pub const LINE_WIDTH: usize = 88;

/// Shorter names are not padded to match one that is longer than this.
const ALIGNED_NAME: usize = 40;

/// The product of the names with these indices, which ascend. The empty product is the empty text.
pub(crate) fn monomial(factors: &[usize], names: &[String]) -> String {
    let power = |run: &[usize]| match run.len() {
        1 => names[run[0]].clone(),
        exponent => format!("{}^{exponent}", names[run[0]]),
    };
    factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join("*")
}

/// A place as JSON names it.
pub(crate) fn place_name(place: &Place) -> String {
    if *place == Place::Real { "real".to_owned() } else { place.to_string() }
}

/// One indented `name = value` a line.
pub(crate) fn coordinates(names: &[String], values: &[String]) -> String {
    let widths = names.iter().map(|name| name.chars().count());
    let width = widths.filter(|&width| width <= ALIGNED_NAME).max().unwrap_or(0);
    names.iter().zip(values).map(|(name, x)| format!("  {name:width$} = {x}\n")).collect()
}

/// Indented rows, with their columns aligned.
pub(crate) fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let width = |k: usize| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let pad = |(cell, width): (&String, usize)| {
            format!("  {cell}{}", " ".repeat(width - cell.chars().count()))
        };
        row.iter().zip(widths).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A table among [`paragraphs`], with one for each row.
pub(crate) fn rows<const N: usize>(cells: &[[String; N]]) -> Vec<String> {
    let ruled: Vec<_> =
        cells.iter().map(|row| row.each_ref().map(|cell| format!("| {cell}"))).collect();
    table(&ruled).lines().map(|line| line.trim_start().to_owned()).collect()
}

/// Each number in decimal, as JSON holds it.
pub(crate) fn strings(numbers: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    numbers.into_iter().map(|number| number.to_string()).collect()
}

pub(crate) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    strings(items).join(", ")
}

/// A sum such as `2*q0 - q1`, from coefficients and what they multiply, which may be nothing.
pub(crate) fn sum(terms: impl IntoIterator<Item = (impl Display, impl Display)>) -> String {
    sum_with(terms, "*")
}

/// The same, with another sign for multiplication.
pub(crate) fn sum_with(
    terms: impl IntoIterator<Item = (impl Display, impl Display)>,
    times: &str,
) -> String {
    let mut text = String::new();
    for (coefficient, factor) in terms {
        let (coefficient, factor) = (coefficient.to_string(), factor.to_string());
        let size = coefficient.trim_start_matches('-');
        text += match (size, text.is_empty(), coefficient.starts_with('-')) {
            ("0", ..) => continue,
            (_, true, true) => "-",
            (_, true, false) => "",
            (_, false, true) => " - ",
            (_, false, false) => " + ",
        };
        text += &match (size, factor.as_str()) {
            (size, "") => size.to_owned(),
            ("1", factor) => factor.to_owned(),
            (size, factor) => format!("{size}{times}{factor}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// The polynomial with these coefficients, the constant one first.
pub(crate) fn polynomial(coefficients: &[impl Display], variable: &str) -> String {
    let power = |k| match k {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{k}"),
    };
    sum(coefficients.iter().enumerate().rev().map(|(k, c)| (c, power(k))))
}

/// The binary form with these coefficients, by rising powers of its first variable.
pub(crate) fn binary_form(coefficients: &[impl Display], variables: &[String; 2]) -> String {
    let degree = coefficients.len() - 1;
    let power = |k| monomial(&[vec![0; k], vec![1; degree - k]].concat(), variables);
    sum(coefficients.iter().enumerate().rev().map(|(k, c)| (c, power(k))))
}

/// The member of a pencil with these weights, or the multiple of a single form.
pub(crate) fn member(weights: &[impl Display]) -> String {
    sum(weights.iter().zip(if weights.len() == 1 { &["q"][..] } else { &["q0", "q1"] }))
}

/// `x` rounded to a number of decimal places.
pub(crate) fn decimal(x: &Rational, places: u32) -> String {
    let unit = Rational::from(Natural::from(10u32).pow(places.into()));
    let (scaled, _) = Integer::rounding_from(x * unit, RoundingMode::Nearest);
    let (digits, places) = (scaled.unsigned_abs_ref().to_string(), places as usize);
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    [if scaled < 0 { "-" } else { "" }, whole, if places > 0 { "." } else { "" }, fraction].concat()
}

/// Wraps each paragraph, keeping its indentation, with blank lines between them, except among the
/// [`rows`] of a table. Its words may come from a stored answer, so invisible characters are escaped.
pub(crate) fn paragraphs(texts: &[String]) -> String {
    let wrap = |text: &String| {
        let words = text.trim_start();
        let indent = &text[..text.len() - words.len()];
        let options = textwrap::Options::new(LINE_WIDTH)
            .initial_indent(indent)
            .subsequent_indent(indent)
            .word_splitter(textwrap::WordSplitter::NoHyphenation)
            .break_words(false);
        textwrap::fill(&escaped(words, &[]), options) + "\n"
    };
    let is_row = |text: &String| text.trim_start().starts_with("| ");
    let blocks = texts.chunk_by(|a, b| is_row(a) && is_row(b));
    blocks.map(|block| block.iter().map(wrap).collect()).collect::<Vec<String>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_drop_zeros_and_ones() {
        assert_eq!(polynomial(&[-1, 0, 3, -1], "t"), "-t^3 + 3*t^2 - 1");
        assert_eq!([member(&[1, -12]), member(&[-1]), member(&[0, 0])], ["q0 - 12*q1", "-q", "0"]);
    }

    #[test]
    fn decimals_round_to_nearest() {
        let rounded = |x: &str, places| decimal(&x.parse().unwrap(), places);
        assert_eq!([rounded("-2/3", 3), rounded("-1/3000", 2)], ["-0.667", "0.00"]);
        assert_eq!([rounded("9999/1000", 2), rounded("7/4", 0)], ["10.00", "2"]);
    }
}
