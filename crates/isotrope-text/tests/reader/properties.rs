//! A form written out in any style reads back as itself, and no text makes the reader panic.

use isotrope::{Form, Problem};
use isotrope_text::{json, read_str};
use malachite_q::Rational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Entries are multiples of 1/8, so they have short decimals too.
fn symmetric_matrix() -> impl Strategy<Value = Vec<Vec<Rational>>> {
    (2..6usize).prop_flat_map(|n| vec(vec(-9999..9999i32, n), n)).prop_map(|eighths| {
        let entry = |i: usize, j: usize| Rational::from_signeds(eighths[i.min(j)][i.max(j)], 8);
        (0..eighths.len()).map(|i| (0..eighths.len()).map(|j| entry(i, j)).collect()).collect()
    })
}

/// What comes first, between entries, between rows, and last.
const LAYOUTS: [[&str; 4]; 8] = [
    ["", " ", "\n", ""],
    ["", ",", "\r\n", "\r\n"],
    ["", "\t", "\n", ""],
    ["[", ", ", "; ", "]"],
    ["[", " ", "]\n[", "]"],
    ["Matrix([[", ", ", "],\n[", "]])"],
    ["{{", ",", "},{", "}}"],
    ["\\begin{pmatrix}", "&", "\\\\", "\\end{pmatrix}"],
];

const FRAGMENTS: &str = "x y xy x_{1} e 1 2 0 1.5 1,5 1e3 ² ½ + - * / // ^ = := : , ; ( ) [ ] { } \
    \" ' | & \\\\ \\frac \\begin{pmatrix} \\end{pmatrix} Matrix QQ diag MatrixSpace Eq Rational . ! #";

proptest! {
    #[test]
    fn matrices_read_back(
        rows in symmetric_matrix(),
        [start, entries, between, end] in select(&LAYOUTS),
        as_decimals: bool,
    ) {
        let number = |x: &Rational| match as_decimals {
            true => f64::try_from(x).unwrap().to_string(),
            false => x.to_string(),
        };
        let row = |row: &Vec<Rational>| row.iter().map(number).collect::<Vec<_>>().join(entries);
        let text = [start, &rows.iter().map(row).collect::<Vec<_>>().join(between), end].concat();
        let input = read_str(&text).unwrap();
        prop_assert_eq!(input.problem().forms(), [Form::new(rows).unwrap()]);
    }

    #[test]
    fn polynomials_read_back(rows in symmetric_matrix(), times in select(&["*", " ", "·", ""])) {
        let pairs = (0..rows.len()).flat_map(|i| (0..rows.len()).map(move |j| (i, j)));
        let terms = pairs.map(|(i, j)| format!("{}{times}x{i}{times}x{j}", rows[i][j]));
        let input = read_str(&terms.collect::<Vec<_>>().join(" + ")).unwrap();
        prop_assert_eq!(input.problem().forms(), [Form::new(rows).unwrap()]);
    }

    #[test]
    fn json_reads_back(rows in symmetric_matrix()) {
        let problem = Problem::new(vec![Form::new(rows).unwrap()]).unwrap();
        let text = json::write_problem(&problem);
        let request = json::Request::read(&text);
        prop_assert_eq!(request.problem().unwrap().forms(), problem.forms());
    }

    #[test]
    fn any_jumble_is_read_or_refused_in_brief(
        parts in vec(select(FRAGMENTS.split(' ').chain([" ", " ", "\n", "\t"]).collect::<Vec<_>>()), 0..16),
    ) {
        match read_str(&parts.concat()) {
            Ok(input) => prop_assert!(input.problem().forms().len() <= 2),
            Err(error) => prop_assert!(error.to_string().len() + error.excerpt().map_or(0, |e| e.len()) < 1000),
        }
    }
}
