//! Text that lost something between the page and the file.

use isotrope_text::{Source, read, read_str};

use crate::expect::{CONIC, all_mean, all_noted, all_quiet, all_refused};

#[test]
fn lost_exponents() {
    all_noted(
        "exponent",
        &[
            "a2 + b2 = c2",
            "x12 + x22 = 5x32",
            "x21 − 2x22 + x1x2",
            "x^2 + y2 = z^2",
            "x2 + xy - y2",
        ],
    );
    all_refused("exponent", &["x 2 + y 2 = z 2"]);
    all_quiet(&["x1*x2 - x3*x4", "x1^2 = x2", "x1*x3 = x2"]);
}

#[test]
fn exponents_on_a_line_of_their_own() {
    all_refused(
        "two-dimensional",
        &[
            " 2      2\nx  - 2⋅y ",
            "2      2\nx  - 2⋅y",
            "              2       \n 2         5⋅y       2\nx  + x⋅y + ──── - 3⋅z \n            2         ",
            "                 2    2\n(%o1)       2 y  + x",
            "      2    2\no2 = x  - y\n\no2 : R",
            "       2\n(x + y)",
        ],
    );
}

#[test]
fn numbers_broken_across_lines() {
    all_noted(
        "broken across lines",
        &["x^2 + y^2 - 98765\n4321*z^2", "x^2 + y^2 = 98765\n4321*z^2", "x^2 + y^2 - 3\nz^2"],
    );
    all_refused("broken across lines", &["x^2 + y^2 = 98765\n4321", "[x^2 + 98765\n4321*y^2]"]);
    all_quiet(&["x^2 + y^2 = 5\n3*x + y = 1", "x^2 - y^2\n2*x*y"]);
}

#[test]
fn an_equation_that_is_cut_short_is_refused() {
    all_refused("missing after", &["x + y = 5\nxy =", "x^2 + y^2 = 5, z ="]);
}

#[test]
fn characters_from_pdf_files() {
    all_mean(
        CONIC,
        &[
            "xˆ2 + 2yˆ2 − 7zˆ2",
            "𝑥² + 2𝑦² − 7𝑧²",
            "ｘ＾2 ＋ 2ｙ＾2 ＝ 7ｚ＾2",
            "𝑥^2 + x^2 - x^2 + 2y^2 - 7z^2",
        ],
    );
    all_mean("[1,3;3,-2]", &["\u{f8ee}1 3\u{f8f9}\n\u{f8ef} \u{f8fa}\n\u{f8f0}3 −2\u{f8fb}"]);
    all_refused("spell them alike", &["x^2 - х*y", "α^2 - \\alpha*y"]);
    all_refused("unexpected", &["xⁿ + y^2", "xᵀ + y^2"]);
}

#[test]
fn mixed_encodings() {
    all_refused("encoding", &["xÂ² + y^2", "x^2 âˆ’ y^2", "xâ‚\u{81}^2 - y^2"]);
    let bytes = [b"# \xe9quation \xe0 r\xe9soudre\n", "x² + 2y² − 7z".as_bytes(), b"\xb2"].concat();
    let input = read(&[Source::decode("", &bytes).unwrap()]).unwrap();
    assert_eq!(input.problem(), read_str(CONIC).unwrap().problem());
    assert!(input.notes()[0].message().contains("UTF-8") && input.notes()[0].line() == Some(1));
}

#[test]
fn cells_that_are_no_numbers_are_named() {
    all_refused(
        "`n/a`",
        &[
            ",a,b\na,3,n/a\nb,1,2",
            "n/a,1\n1,2",
            ",a,b\na,-3,n/a\nb,1,2",
            "1\t2\t3\n2\tn/a\tn/a\n3\t4\t5",
        ],
    );
    all_refused("`tbd`", &["1 2 3\n2 4 5\n3 5 tbd"]);
    all_refused("`a`", &["diag(1, a, -3)", "Qfb(1, a, 3)"]);
}

#[test]
fn an_identity_and_notes_past_the_limit_are_told() {
    all_noted("cancel", &["(x + y)^2 = x^2 + 2x*y + y^2"]);
    let titles = "qfsign(K, 2)\n".repeat(20);
    all_noted("left out: 12", &[&format!("{titles}x^2 - y^2")]);
    all_noted("declared", &[&format!("{titles}var('x y z')\nx^2 - y^2")]);
}

#[test]
fn a_dictionary_without_its_value_is_refused() {
    all_refused("", &["{'forms':}"]);
}
