//! From rows of numbers to a form: the checks of shape and symmetry, with their messages.

use isotrope::Form;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivisibleBy, LcmAssign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite_q::Rational;

use crate::equations::variables::too_many;
use crate::error::{Fault, Result, fault, quote};
use crate::lexer::vocabulary::Layout;
use crate::limits;

#[derive(Clone)]
pub(crate) struct Entry<'a> {
    pub(crate) value: Rational,
    pub(crate) spot: &'a str,
}

pub(crate) struct Row<'a> {
    /// How many `*` come first, as when Sage prints the coefficients of a quadratic form.
    pub(crate) stars: usize,
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) spot: &'a str,
}

/// A square matrix, not empty.
pub(crate) struct Matrix<'a> {
    rows: Vec<Vec<Entry<'a>>>,
    pub(crate) spot: &'a str,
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
            return fault(spot, format!("the matrix is {height} × {width}, but must be square"));
        }
        if rows.iter().all(|row| row.stars == 0) {
            return Ok(Self { rows: rows.into_iter().map(|row| row.entries).collect(), spot });
        }
        if let Some((_, row)) = rows.iter().enumerate().find(|(i, row)| row.stars != *i) {
            return fault(row.spot, "a `*` must stand at each place below the diagonal, or none");
        }
        let coefficients = rows.into_iter().flat_map(|row| row.entries).collect();
        Self::from_list(coefficients, Layout::Coefficients, spot)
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
            return too_many(spot);
        }
        let places = (0..n).flat_map(|i| {
            let columns = match layout {
                Layout::Rows => 0..n,
                Layout::Diagonal => i..i + 1,
                Layout::LowerTriangle => 0..i + 1,
                Layout::Coefficients => i..n,
            };
            columns.map(move |j| (i, j))
        });
        let mut rows = vec![vec![Entry { value: Rational::ZERO, spot }; n]; n];
        for ((i, j), mut entry) in places.zip(list) {
            if layout == Layout::Coefficients && i != j {
                entry.value >>= 1;
            }
            if layout != Layout::Rows {
                rows[j][i] = entry.clone();
            }
            rows[i][j] = entry;
        }
        Ok(Self { rows, spot })
    }

    pub(crate) fn size(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry<'a>> {
        self.rows.iter_mut().flatten()
    }

    pub(crate) fn into_form(self) -> Result<Form> {
        let mut below = (0..self.size()).flat_map(|i| (0..i).map(move |j| (i, j)));
        if let Some((i, j)) = below.find(|&(i, j)| self.rows[i][j].value != self.rows[j][i].value) {
            let [upper, lower] = [(j, i), (i, j)].map(|(i, j)| {
                let value = quote(&self.rows[i][j].value.to_string());
                format!("row {}, column {} is {value}", i + 1, j + 1)
            });
            let message = format!("the matrix is not symmetric: {upper} but {lower}");
            return fault(self.rows[i][j].spot, message);
        }
        let values = |row: Vec<Entry<'_>>| row.into_iter().map(|entry| entry.value).collect();
        form(self.rows.into_iter().map(values).collect(), self.spot)
    }
}

/// The form with a symmetric matrix, if it is within the limits once denominators are cleared.
pub(crate) fn form(rows: Vec<Vec<Rational>>, spot: &str) -> Result<Form> {
    if rows.len() > limits::VARIABLES {
        return too_many(spot);
    }
    let most = limits::BITS.min(limits::CLEARED_BITS / (rows.len() as u64).pow(2).max(1));
    let mut common = Natural::ONE;
    for denominator in rows.iter().flatten().map(Rational::denominator_ref) {
        if !(&common).divisible_by(denominator) {
            common.lcm_assign(denominator);
            if common.significant_bits() > most {
                return fault(spot, "the common denominator is too large: it passes the limit");
            }
        }
    }
    Form::new(rows).map_err(|error| Fault::new(spot, error.to_string()))
}
