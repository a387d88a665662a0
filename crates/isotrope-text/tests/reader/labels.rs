//! Numbers, bullets, names and words around an equation.

use crate::expect::{CONIC, PAIR, all_mean, all_noted, all_quiet, all_refused};

#[test]
fn markers_are_not_coefficients() {
    let before = "(7) |(0.1) |(3-1) |(4.12) |(2.1.3) |(5a) |(c) |(iv) |(E) |(*) |[2] |3. |12) |b) |ii. |2.4. |• |* |\
        Problem 3. |Exercise 2.1 |(Eq. 4) |(3): |\\item |\\item[(b)] |Q1: |C : ";
    let after = " (7)| ... (1)| ---- (2)|-----(i)| [3]|   (4.12)|\t(b)|, (ii)|. (3)| (*)| \\tag{2}| \\qquad (5)|\n(2.1)";
    let equation = "x^2 + 2y^2 = 7z^2";
    let texts: Vec<String> = (before.split('|').map(|marker| format!("{marker}{equation}")))
        .chain(after.split('|').map(|marker| format!("{equation}{marker}")))
        .collect();
    all_mean(CONIC, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    all_mean(
        PAIR,
        &[
            "(3.7) x^2 + 6y^2 = z^2\n(3.8) x^2 - 6y^2 = w^2",
            "(a) x^2 + 6y^2 - z^2\n(b) - 6y^2 + x^2 - w^2",
            "5. x^2 + 6y^2 - z^2\n6. x^2 - 6y^2 - w^2",
            "* x^2 + 6y^2 - z^2\n* x^2 - 6y^2 - w^2",
            "x^2 + 6y^2 = z^2,   (1)\nx^2 - 6y^2 = w^2.   (2)",
            "(1)\nx^2 + 6y^2 = z^2\n(2)\nx^2 - 6y^2 = w^2",
            "⎧ x^2 + 6y^2 = z^2\n⎨\n⎩ x^2 - 6y^2 = w^2",
        ],
    );
    all_mean(
        "[1,3;3,-2]",
        &["(2) [1,3;3,-2]", "b) [1,3;3,-2]", "[1,3;3,-2]   (2.1)", "1. 3.\n3. -2."],
    );
    all_noted("number of the equation", &["(7) x^2 - y^2", "2. x^2 - y^2", "x^2 = y^2 (3)"]);
}

#[test]
fn coefficients_are_not_markers() {
    all_mean(
        "3x^2 - 5y^2",
        &[
            "(3)*x^2 + (-5)*y^2",
            "(3) x^2 + (-5) y^2",
            "(3)x^2 - 5y^2",
            "3. x^2 - 5. y^2",
            "-5y^2 +\n(3) x^2",
            "3\tx^2 - 5 y^2",
        ],
    );
    all_noted(
        "as a factor",
        &[
            "(3) x^2 + (-5) y^2",
            "(2.1)x^2 = y^2",
            "2.x^2 = y^2",
            "(1234) x^2 = y^2",
            "x^2 = y^2(2)",
            "2.1 x^2 = y^2\n2.2 x*y = z^2",
            "1   x^2 = y^2",
        ],
    );
    all_noted("minus sign", &["- x^2 + y^2 = z^2\n- x*y = w^2"]);
}

#[test]
fn names_of_forms() {
    all_mean(
        CONIC,
        &[
            "\\varphi = x^2 + 2y^2 - 7z^2",
            "ψ = x^2 + 2y^2 - 7z^2",
            "f\nx^2 + 2y^2 - 7z^2",
            "Q1\n-7z^2 + x^2 + 2y^2 = 0",
            "x, y, z\nx^2 + 2y^2 - 7z^2",
        ],
    );
    all_noted("as a variable", &["c = x^2 - y^2", "\\theta = x^2 - y^2"]);
    all_quiet(&["y = x^2", "x^2 + y^2 = z^2\nx + y = 7"]);
}

#[test]
fn comments_and_words() {
    all_mean(
        CONIC,
        &[
            "x^2 + 2y^2 = 7z^2 -- no points here",
            "-- x^2 + y^2\nx^2 + 2y^2 = 7z^2",
            "x^2 + 2y^2 = 7z^2 — from the book",
            "x^2 + 2y^2 — 7z^2",
            "x^2--2*y^2-7*z^2",
            "x^2 + 2y^2 = 7z^2 // 3 variables",
            "x^2 + 2y^2 = 7z^2 % a conic",
            "Solve x^2 + 2y^2 = 7z^2",
            "Hi,\nx^2 + 2y^2 = 7z^2\nis it ok",
            "Does this have a solution?\n\n`x^2 + 2y^2 = 7z^2`\n\nThanks a lot",
        ],
    );
    all_refused("`--`", &["x^2 -- y^2", "x^2 = y^2 -- x*y = 1"]);
    all_refused(
        "not part of an equation",
        &["x^2 + y^2 = z squared in integers", "x^2 + y^2 = 5 times something"],
    );
    all_mean("x^2 + y^2 = 3", &["x^2 + y^2 = 3 has no solution"]);
    all_noted("not understood", &["x^2 + y^2 = 5 such that x"]);
    all_noted("put `#` before words", &["x^2 + y^2 = 13 please"]);
    all_mean("x^2 + y^2 = 13", &["x^2 + y^2 = 13 (Fermat)"]);
}

#[test]
fn two_equations_on_a_line_need_a_comma() {
    all_refused(
        "new equation",
        &["x^2 + y^2 = 5    x + y = 3", "x^2 - y^2 = 0 x - 2 = 0", "x^2 &= 4 & y &= 3"],
    );
    all_noted("new equation", &["x^2 + y^2 = 5 x + y = 3"]);
    all_mean(
        "x^2 + y^2 = 5, x + y = 3",
        &["$x^2 + y^2 = 5$ $x + y = 3$", "$x^2 + y^2 = 5$ and $x + y = 3$."],
    );
}
