//! Points as they are typed and printed.

use isotrope::{Answer, Rational};
use isotrope_text::{Source, read_answer, read_str};

use crate::expect::assert_none;

fn reading(problem: &str, text: &str) -> String {
    let coordinates = match read_answer(&Source::new("", text), &read_str(problem).unwrap()) {
        Ok(Answer::Point(point)) => point.into_iter().map(Rational::from).collect(),
        Ok(Answer::AffinePoint(point)) => point,
        Ok(other) => return format!("{other:?}"),
        Err(error) => return error.message().to_owned(),
    };
    coordinates.iter().map(Rational::to_string).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn all_give(problem: &str, expected: &str, texts: &[&str]) {
    let is_message = expected.contains(char::is_alphabetic);
    let is_right = |found: &str| found == expected || is_message && found.contains(expected);
    let found = texts.iter().map(|text| (text, reading(problem, text)));
    assert_none(found.filter(|(_, found)| !is_right(found)));
}

const CONE: &str = "x^2 + y^2 = z^2";

#[test]
fn lists_rows_and_columns() {
    all_give(
        CONE,
        "5 -12 13",
        &[
            "5 -12 13",
            "5,-12,13\n",
            "5; -12; 13",
            "5\n-12\n13",
            "5\t−12\t13",
            "5:-12:13",
            "(5 : -12 : 13)",
            "[5, -12, 13]~",
            "[5; -12; 13]",
            "{5, -12, 13}",
            "⟨5, -12, 13⟩",
            "(5, -12, 13)^T",
            "(5 -12 13)",
            "[  5]\n[-12]\n[ 13]",
            "[\"5\", \"-12\", \"13\"]",
            "0x5 -12 13.0",
            "P = (5, -12, 13).",
            "vector(QQ, [5, -12, 13])  # x, y, z",
            "v := Vector(Rationals(), [5, -12, 13]); // x, y, z",
            "[5, -12, 13]~ /* x, y, z */\n\\\\ a remark",
            "C![5, -12, 13]",
            "true (5 : -12 : 13)",
            "(True, (5 : -12 : 13))",
            "Matrix([[5], [-12], [13]])",
            "np.array([5, -12, 13])",
            "{(5, -12, 13)}",
            "? qfsolve([1,0,0;0,1,0;0,0,-1])\n%1 = [5, -12, 13]~",
            "Solution: 5, -12, 13",
            "\\begin{pmatrix} 5 \\\\ -12 \\\\ 13 \\end{pmatrix}",
            r#"{"status": "point", "point": ["5", "-12", "13"]}"#,
        ],
    );
    all_give(
        CONE,
        "3/5 4/5 1",
        &[
            "(3/5 : 4/5 : 1)",
            "0.6 .8 1",
            "(\\frac{3}{5}, \\frac45, 1)",
            "[3//5, Rational(4, 5), (1)]",
        ],
    );
    all_give(CONE, "3 4", &["3 4"]);
}

#[test]
fn coordinates_by_name() {
    all_give(
        CONE,
        "5 -12 13",
        &[
            "z=13, x=5, y=-12",
            "z = 13\nx = 5\ny = -12",
            "x=5 y=-12 z=13",
            "x := 5; z := 13; y := -12;",
            "{{z -> 13, x -> 5, y -> -12}}",
            "[x == 5, y == -12, z == 13]",
            "{z: 13, x: 5, y: -12}",
            r#"{"z": 13, "x": 5, "y": "-12"}"#,
            "(z, x, y) = (13, 5, -12)",
            "z, x, y = 13, 5, -12",
            "x = 5, y = -12 and z = 13",
            "\\[ (x : y : z) = (5 : -12 : 13) \\]\n% a remark",
            "Problem: one equation\n  x^2 + y^2 - z^2 = 0\n\nThere is a solution, checked by substitution:\n  x = 5\n  y = -12\n  z = 13\n\nTry --count 2.",
        ],
    );
    all_give(CONE, "0 1 1", &["y = z = 1, x = 0"]);
    all_give("[1,0;0,-4]", "2 1", &["x2 = 1, x1 = 2", "\\[ (x_{1} : x_{2}) = (2 : 1) \\]"]);
    all_give(
        "total_cost^2 + α^2 + ж^2 = 1",
        "1 -1234/77 3",
        &[
            "\\begin{flushleft}\n$\\mbox{total\\_cost} = 1$\\\\\n$\\alpha = -12\\allowbreak\n34/\\allowbreak 77$\\\\\n$v_{3} = 3$\\\\\n\\end{flushleft}",
            "\\[ (\\mbox{total\\_cost}, \\alpha, v_{3}) = (1, -\\frac{1234}{77}, 3) \\]",
        ],
    );
}

#[test]
fn projective_points_of_affine_problems() {
    all_give("x^2 + y^2 = 1", "3/5 4/5", &["(3 : 4 : 5)", "(3/5, 4/5)"]);
    all_give("x^2 = y^2 + 1", "at infinity", &["(1 : 1 : 0)"]);
    all_give("y^2 = x^3 - 2", "3 5", &["(3 : 5 : 1)", "y = 5, x = 3"]);
    all_give("y^2 = x^3 - 2", "give x and y", &["(6 : 10 : 2)"]);
}

#[test]
fn what_is_not_one_point_is_refused() {
    all_give(
        CONE,
        "no point",
        &["", "[]~\n\\\\ none at 3", "None", "false;", "Problem: x^2 = 2\n\nThere is no solution."],
    );
    all_give(CONE, "one", &["(3, 4, 5), (5, 12, 13)", "x=3, y=4, z=5\nx=5, y=12, z=13"]);
    all_give(CONE, "not a variable", &["x=3, y=4, w=5"]);
    all_give(CONE, "no value for `z`", &["x=3, y=4"]);
    all_give(CONE, "differ in number", &["x=3, 4, 5", "(x, y) = (3, 4, 5)"]);
    all_give(CONE, "missing", &["3,,4,5"]);
    all_give(CONE, "not a rational", &["(3, 4, five)"]);
}
