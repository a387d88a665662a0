//! From rows of numbers to a form: the checks of shape and symmetry, with their messages.

use isotrope::Form;
use malachite_q::Rational;

use crate::error::{Result, fault, quote};
use crate::lexer::vocabulary::Layout;
use crate::{forms, limits};

#[derive(Clone)]
pub(crate) struct Entry<'a> {
    pub(crate) value: Rational,
    pub(crate) spot: &'a str,
}

#[derive(Clone)]
pub(crate) struct Row<'a> {
    /// How many `*` come first, as when Sage prints the coefficients of a quadratic form.
    pub(crate) stars: usize,
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) spot: &'a str,
}

/// A square matrix, not empty.
pub(crate) struct Matrix<'a> {
    size: usize,
    layout: Layout,
    entries: Vec<Entry<'a>>,
    pub(crate) spot: &'a str,
}

impl PartialEq for Row<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.entries.iter().map(|e| &e.value).eq(other.entries.iter().map(|e| &e.value))
    }
}

impl<'a> Row<'a> {
    pub(crate) fn new(entries: Vec<Entry<'a>>, spot: &'a str) -> Self {
        Self { stars: 0, entries, spot }
    }

    pub(crate) fn width(&self) -> usize {
        self.stars + self.entries.len()
    }

    /// Whether it says `n` or `n n` ahead of a longer row of n entries.
    fn announces(&self, next: &Self) -> bool {
        self.width() < next.width().min(3) && self.entries.iter().all(|e| e.value == next.width())
    }
}

fn entries(count: usize) -> String {
    format!("{count} {}", if count == 1 { "entry" } else { "entries" })
}

/// Cuts a run of rows into squares, each as tall as its first row is wide.
pub(crate) fn cut(rows: Vec<Row<'_>>) -> Result<Vec<Matrix<'_>>> {
    let mut matrices = Vec::new();
    let mut rows = rows.into_iter();
    while let [first, rest @ ..] = rows.as_slice() {
        let (spot, width) = (first.spot, first.width());
        if rest.first().is_some_and(|next| first.announces(next)) {
            rows.next();
            continue;
        }
        // Rows left over, too few for another matrix, belong to this one and spoil its shape.
        let alike = 1 + rest.iter().take(2 * width).take_while(|row| row.width() == width).count();
        let is_tall = alike == rows.len() && alike < 2 * width || width == 1;
        let height = if is_tall { rows.len() } else { width };
        matrices.push(Matrix::new(rows.by_ref().take(height.max(1)).collect(), spot)?);
    }
    Ok(matrices)
}

impl<'a> Matrix<'a> {
    pub(crate) fn new(rows: Vec<Row<'a>>, spot: &'a str) -> Result<Self> {
        let width = rows.first().map_or(0, Row::width);
        if let Some((i, row)) = rows.iter().enumerate().find(|(_, row)| row.width() != width) {
            let (i, found) = (i + 1, entries(row.width()));
            return fault(row.spot, format!("row {i} has {found}, but the first row has {width}"));
        }
        if width == 0 {
            return fault(spot, "the matrix is empty");
        }
        if rows.len() != width {
            let height = rows.len();
            let hint = if height == 1 { "; a diagonal form is written <a, b, c>" } else { "" };
            return fault(
                spot,
                format!("the matrix is {height} × {width}, but must be square{hint}"),
            );
        }
        let has_stars = rows.iter().any(|row| row.stars > 0);
        if let Some((_, row)) =
            rows.iter().enumerate().find(|(i, row)| has_stars && row.stars != *i)
        {
            return fault(row.spot, "a `*` must stand at each place below the diagonal, or none");
        }
        let list = rows.into_iter().flat_map(|row| row.entries).collect();
        Self::from_list(list, if has_stars { Layout::Coefficients } else { Layout::Rows }, spot)
    }

    pub(crate) fn from_list(list: Vec<Entry<'a>>, layout: Layout, spot: &'a str) -> Result<Self> {
        let count = list.len();
        let (n, needed) = match layout {
            Layout::Rows => (count.isqrt(), count.isqrt().pow(2)),
            Layout::Diagonal => (count, count),
            Layout::LowerTriangle | Layout::Coefficients => {
                let n = (2 * count).isqrt();
                (n, n * (n + 1) / 2)
            }
        };
        if n == 0 || count != needed {
            return fault(
                spot,
                format!("a square matrix cannot be filled with {}", entries(count)),
            );
        }
        if n > limits::VARIABLES {
            return limits::too_many_variables(spot);
        }
        Ok(Self { size: n, layout, entries: list, spot })
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn to_form(&self) -> Result<Form> {
        let (n, layout) = (self.size, self.layout);
        if layout == Layout::Rows {
            let entry = |i: usize, j: usize| &self.entries[i * n + j];
            let mut below = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
            if let Some((i, j)) = below.find(|&(i, j)| entry(i, j).value != entry(j, i).value) {
                return asymmetric(
                    (i, j),
                    &entry(i, j).value,
                    &entry(j, i).value,
                    entry(i, j).spot,
                );
            }
        }
        let places = (0..n).flat_map(move |i| {
            let columns = match layout {
                Layout::Rows => 0..n,
                Layout::Diagonal => i..i + 1,
                Layout::LowerTriangle => 0..i + 1,
                Layout::Coefficients => i..n,
            };
            columns.map(move |j| (i, j))
        });
        let terms = places.zip(&self.entries).map(|((i, j), entry)| (i, j, &entry.value));
        let terms =
            terms.filter(|&(i, j, value)| *value != 0 && (layout != Layout::Rows || i <= j));
        match layout {
            Layout::Coefficients => forms::from_coefficients(n, terms, self.spot),
            _ => {
                forms::from_entries(n, terms.map(|(i, j, value)| (i, j, value.clone())), self.spot)
            }
        }
    }
}

/// Refuses the entry `value` at row `i` and column `j`, which differs from its mirror image.
pub(super) fn asymmetric<T>(
    (i, j): (usize, usize),
    value: &Rational,
    mirror: &Rational,
    spot: &str,
) -> Result<T> {
    let [here, there] = [(i, j, value), (j, i, mirror)].map(|(i, j, value)| {
        format!("row {}, column {} is {}", i + 1, j + 1, quote(&value.to_string()))
    });
    fault(spot, format!("the matrix is not symmetric: {there} but {here}"))
}
