//! A faulty or unclear text is refused, with its cause and its place.

use isotrope_text::read_str;

/// Each case is a text and how its message starts, once the place is written `line:column`.
#[track_caller]
fn assert_refusals(cases: &[(&str, &str)]) {
    let mut report = String::new();
    for (text, expected) in cases {
        let found = read_str(text).map_or_else(
            |e| format!("{}:{} {}", e.line().unwrap_or(0), e.column().unwrap_or(0), e.message()),
            |_| "accepted".to_owned(),
        );
        if !found.starts_with(expected) {
            report += &format!("{:?}\n  {found}\n", text.get(..80).unwrap_or(text));
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn shapes() {
    assert_refusals(&[
        ("\n# nothing\n", "1:1 the input is empty"),
        ("[]", "1:1 the input is empty"),
        (
            "1 2\n3 4",
            "2:1 the matrix is not symmetric: row 1, column 2 is `2` but row 2, column 1 is `3`",
        ),
        ("{\"forms\":\n[[[1,2],[3,4]]]}", "2:10 the matrix is not symmetric"),
        ("[1,0;0]", "1:6 row 2 has 1 entry, but the first row has 2"),
        ("1 0 0\n0 1 0", "1:1 the matrix is 2 × 3, but must be square"),
        ("1 0\n0 1\n0 0", "1:1 the matrix is 3 × 2"),
        ("1\n-1", "1:1 the matrix is 2 × 1"),
        ("[[1,0],[0,1],[1,0],[0,1]]", "1:1 the matrix is 4 × 2"),
        ("[1,0;0,1]\nMat(1)", "2:1 the sizes differ"),
        ("x^2; y^2; z^2", "1:11 there are 3 forms"),
        ("Matrix(QQ, 3, 3, [1,0,0,1])", "1:12 this size does not fit"),
        ("[1,0;0,-1", "1:1 the bracket `[` is never closed"),
        ("[1,0;0,-1)", "1:10 `)` does not close"),
        ("x^2 - y^2)", "1:10 unexpected `)`"),
        ("{\"forms\": [[[1]]]", "1:17 the JSON is faulty: it ends"),
        ("{\"form\": 1}", "1:11 the JSON is faulty: missing field `forms`"),
    ]);
}

#[test]
fn entries() {
    assert_refusals(&[
        ("[1/0,0;0,1]", "1:3 division by zero"),
        ("1 0\n0 NaN", "2:3 `NaN` is not a rational number"),
        ("1 0\n0 one", "2:3 `one` is not a number"),
        ("[1,a;a,1]", "1:4 `a` is not a rational number"),
        ("[a,1;1,b]", "1:2 `a` is not a rational number"),
        (",5,0\n5,-3,1\n0,1,7", "1:1 this row has an empty cell"),
        ("1,2,a\n2,3,b", "1:5 `a` is not a number"),
        ("1,,0\n0,1,0\n0,0,1", "1:3 this row has an empty cell"),
        ("1\t2\t\t\n2\t1\t\t\n\t\t3\t4\n\t\t4\t3", "3:3 this row has an empty cell"),
        ("1,0\n0,#DIV/0!", "2:3 `#DIV/0!` is not a number"),
        ("Q = [1,0;0,1]; Q[1,1] = 5", "1:16 an entry cannot be changed"),
        ("50% 0\n0 1", "1:1 `50%` is not a number"),
        ("{\"forms\": [[[null]]]}", "1:14 `null` is not a number"),
        ("[[1, ..., 0], [0, ..., 1]]", "1:6 unexpected `...`"),
        ("matrix(GF(7), [[1,0],[0,1]])", "1:8 `GF`: only equations over the rationals"),
        ("Matrix(Integers(8), [[1,0],[0,1]])", "1:8 `Integers`: only equations over the rationals"),
        ("A = [1,0;0,1]\nB = A + A", "2:5 expected a matrix"),
        ("[1,0;0,1]^2", "1:10 unexpected `^`"),
        ("[1,0;0,1]\nx^2 - y^2", "2:1 give the forms all as"),
    ]);
}

#[test]
fn polynomials() {
    assert_refusals(&[
        ("x^2 + x*y*z", "1:10 this makes a term of degree above 2"),
        ("x^2 + y^2 + z^2 + xyz", "1:19 `xyz` looks like a product"),
        ("sqrt(2)*x^2", "1:1 the function `sqrt`"),
        ("pi*x^2", "1:1 `pi` is not a rational number"),
        ("1/x + y", "1:2 division by a variable"),
        ("x^(1/2)", "1:2 an exponent must be a whole number"),
        ("x^2 +", "1:5 something is missing after `+`"),
        ("x^2 3", "1:5 an operator is missing"),
        ("x^2 =", "1:1 one side"),
        ("x^2 + y^2 = 13 or 14", "1:16 `or` is not part of an equation"),
        ("x^2 <= 1", "1:5 unexpected `<=`"),
        ("f := x^2 = 1; g := f + y^2", "1:20 an equation or a list cannot be part"),
    ]);
}

#[test]
fn ambiguities() {
    assert_refusals(&[
        ("1,000\t0\n0\t1", "1:1 it is unclear whether `1,000` is 1000 or 1.0000"),
        ("1.234;0\n0;1", "1:1 it is unclear whether `1.234` is 1234 or 1.2340"),
        ("1,5;0\n0;2.5", "2:3 `2.5` has a decimal point"),
        ("1,5,0\n0,2", "2:1 row 2 has 2 entries"),
        ("x^2 - 1,5y^2", "1:8 it is unclear whether this comma"),
        ("x^2 + y^2\n- z^2", "2:1 it is unclear whether this line"),
        ("x1^2 - x_1^2", "1:8 it is unclear whether `x1` and `x_1`"),
        ("e^2 + 2e-3", "1:7 it is unclear whether this `e`"),
        ("x^2 = 1 \\\\ y^2 = 2", "1:9 it is unclear whether `\\\\`"),
    ]);
}

#[test]
fn limits() {
    let sum = |count: usize| (0..count).map(|i| format!("x{i}")).collect::<Vec<_>>().join("+");
    assert_refusals(&[
        (&"(".repeat(10_000), "1:101 brackets nest too deeply"),
        ("2^9999999999*x^2", "1:2 this number is too large"),
        ("((10^9999)^9999)*x^2", "1:11 this number is too large"),
        ("1e999999 0\n0 1", "1:1 this number is too large"),
        (&format!("{{\"forms\": [[[{}]]]}}", "7".repeat(100_002)), "1:14 this number is too large"),
        ("(x+y)^99999999999999999999", "1:6 this makes a term of degree"),
        (&"1 2\n".repeat(1000), "2:1 the matrix is not symmetric"),
        (&sum(2001), "1:10891 too many variables"),
        (&format!("matdiagonal([{}1])", "1,".repeat(2000)), "1:1 too many variables"),
    ]);
    let costly = read_str(&format!("[{}1]", "1e99999,".repeat(9999))).unwrap_err();
    assert!(costly.message().contains("work limit"));
}

#[test]
fn the_excerpt_is_clipped_and_printable() {
    let text = format!("{}\u{1b} + {}", "x^2 + ".repeat(500), "y^2 + ".repeat(500));
    let excerpt = read_str(&text).unwrap_err().excerpt().unwrap();
    assert!(
        excerpt.len() < 200 && excerpt.contains('…') && !excerpt.contains('\u{1b}'),
        "{excerpt}"
    );
}
