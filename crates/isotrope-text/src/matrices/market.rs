//! The Matrix Market exchange format: a header, a line of sizes, and then one entry a line.

use std::collections::HashMap;

use isotrope::Form;
use isotrope_control::checkpoint;
use malachite::base::num::basic::traits::Zero;
use malachite_q::Rational;

use super::grid::asymmetric;
use crate::error::{Result, fault};
use crate::number::Meter;
use crate::{forms, limits};

const HEADER: &str = "%MatrixMarket";

/// Whether a line, or a whole text, starts with a header.
pub(crate) fn is_header(line: &str) -> bool {
    let line = line.trim_start();
    let line = line.strip_prefix('%').filter(|rest| rest.starts_with('%')).unwrap_or(line);
    line.get(..HEADER.len()).is_some_and(|start| start.eq_ignore_ascii_case(HEADER))
}

/// The matrices of a text that starts with a header, each with the place where it starts.
pub(crate) fn read<'a>(text: &'a str, meter: &mut Meter) -> Result<Vec<(Form, &'a str)>> {
    let is_comment =
        |line: &&str| line.is_empty() || line.starts_with(['%', '#']) && !is_header(line);
    let mut lines = text.lines().map(str::trim).filter(|line| !is_comment(line));
    let mut found = Vec::new();
    while let Some(header) = lines.next() {
        if !is_header(header) {
            return fault(header, "this Matrix Market file has more entries than its sizes say");
        }
        if found.len() == 2 {
            return fault(header, "there are more than two forms, but at most two can be solved");
        }
        found.push((matrix(header, &mut lines, meter)?, header));
    }
    Ok(found)
}

fn matrix<'a>(
    header: &'a str,
    lines: &mut impl Iterator<Item = &'a str>,
    meter: &mut Meter,
) -> Result<Form> {
    let words: Vec<String> =
        header.split_whitespace().skip(1).take(5).map(str::to_lowercase).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let [
        "matrix",
        storage @ ("coordinate" | "array"),
        "integer" | "real" | "double" | "rational",
        symmetry @ ("general" | "symmetric"),
    ] = words[..]
    else {
        let wanted = "`coordinate` or `array`, `integer` or `real`, and `general` or `symmetric`";
        return fault(header, format!("a Matrix Market header must say `matrix`, {wanted}"));
    };
    let (is_sparse, is_triangle) = (storage == "coordinate", symmetry == "symmetric");
    let mut next = |count: usize| {
        let Some(line) = lines.next().filter(|line| !is_header(line)) else {
            return fault(header, "this Matrix Market file has fewer entries than its sizes say");
        };
        let cells: Vec<&str> = line.split_whitespace().take(count + 1).collect();
        if cells.len() != count {
            return fault(
                line,
                format!("this line of a Matrix Market file should have {count} numbers"),
            );
        }
        Ok(cells)
    };
    let sizes = next(2 + usize::from(is_sparse))?;
    let (n, width) = (whole_number(sizes[0])?, whole_number(sizes[1])?);
    if n != width {
        return fault(sizes[0], format!("the matrix is {n} × {width}, but must be square"));
    }
    if n > limits::VARIABLES {
        return limits::too_many_variables(sizes[0]);
    }
    // An array is stored by columns, and a symmetric one from the diagonal down.
    let mut places = (0..n).flat_map(|j| (if is_triangle { j } else { 0 }..n).map(move |i| (i, j)));
    let count = if is_sparse { whole_number(sizes[2])? } else { places.clone().count() };
    let mut entries: HashMap<(usize, usize), (Rational, &str)> = HashMap::new();
    for k in 0..count {
        if k % n.max(1) == 0 {
            checkpoint();
        }
        let cells = next(if is_sparse { 3 } else { 1 })?;
        let (i, j) = match cells[..] {
            [i, j, _] => (index(i, n)?, index(j, n)?),
            _ => places.next().unwrap_or_default(),
        };
        let spot = cells[cells.len() - 1];
        let place = if is_triangle { (i.max(j), i.min(j)) } else { (i, j) };
        if entries.insert(place, (meter.fraction(spot, spot)?, spot)).is_some() {
            return fault(cells[0], "this entry was given before");
        }
    }
    let zero = Rational::ZERO;
    let mirror = |(i, j): (usize, usize)| entries.get(&(j, i)).map_or(&zero, |entry| &entry.0);
    let unmatched =
        entries.iter().filter(|(place, entry)| !is_triangle && entry.0 != *mirror(**place));
    if let Some((&place, (value, spot))) = unmatched.min_by_key(|(place, _)| **place) {
        return asymmetric(place, value, mirror(place), spot);
    }
    forms::from_entries(
        n,
        entries.iter().map(|(&(i, j), (value, _))| (i, j, value.clone())),
        header,
    )
}

fn whole_number(text: &str) -> Result<usize> {
    text.parse().or_else(|_| fault(text, "{} is not a size or an index"))
}

fn index(text: &str, n: usize) -> Result<usize> {
    match whole_number(text)? {
        index if (1..=n).contains(&index) => Ok(index - 1),
        _ => fault(text, format!("an index must be from 1 to {n}")),
    }
}
