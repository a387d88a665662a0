//! Names for numbers and forms, and what is asked of them.

use crate::expect::{CONIC, all_mean, all_noted, all_quiet, all_refused};

const CIRCLE: &str = "x^2 + 2*y^2 = 11";

#[test]
fn a_product_is_no_constant() {
    all_mean(
        "x + y = 9, x*y = 20",
        &[
            "x + y = 9\nxy = 20",
            "p + q = 9 and pq = 20",
            "x1 + x2 = 9, x1x2 = 20",
            "> a + b = 9\n> ab = 20",
            "var('x y')\nx + y = 9\nxy = 20",
        ],
    );
    all_mean("p - q - 3 = 0, p*q = 10", &["p = q + 3\npq = 10"]);
    all_mean("a - 3 = 0, a*b = 12", &["a = 3, ab = 12"]);
    all_mean("n - 5", &["n = 5"]);
    all_refused("degree", &["x + y + z = 6, xyz = 6"]);
    all_noted("give a parameter a value", &["ax^2 + by^2 = 1"]);
}

#[test]
fn a_name_may_stand_for_a_form() {
    all_mean(
        CONIC,
        &[
            "? f = x^2 + 2*y^2;\n? g = f - 7*z^2",
            "(%i1) f: x^2+2*y^2$\n(%i2) g: f-7*z^2$",
            "f := x^2; g := f + 2*y^2 - 7*z^2",
            "f = x^2 + 2y^2; g = 7z^2; f = g",
            "q(s, t) := s^2 + 2*t^2; q(x, y) == 7*z^2",
            "var('x y z')\nf = x^2 + 2*y^2\nf = f - 7*z^2",
            "M = matrix(ZZ, [[2,0,0], [0,4,0], [0,0,-14]])\nQuadraticForm(M)",
            "P<x,y,z> := PolynomialRing(Rationals(), 3); P.1^2 + 2*y^2 - 7*P.3^2;",
        ],
    );
    all_noted("not equations themselves", &["f := x^2 + y^2; g := f - z^2"]);
    all_refused("is a function", &["y^2 = f(x)", "sage: g = x^3 - 2\nsage: y^2 == g(x)"]);
    all_refused("does not show", &["p = next_prime(10)\nx^2 + y^2 == p"]);
    all_refused("no form has this name", &["ideal(x^2 - y^2, g)"]);
}

#[test]
fn a_value_in_a_question_is_read() {
    all_mean(
        CIRCLE,
        &[
            "In[1]:= f = x^2 + 2 y^2;\nIn[2]:= Solve[f == 11, {x, y}]",
            "f = x^2 + 2y^2\nf = 11",
            "sage: Q = QuadraticForm(ZZ, 2, [1, 0, 2])\nsage: Q.solve(11)\n(3, 1)",
            "Q = QuadraticForm(matrix([[2, 0], [0, 4]]))\nn = 11\nprint(Q.solve(n))",
            "sage: Q = DiagonalQuadraticForm(QQ, [1, 2])\nsage: %time Q.solve(11)",
            "syms x y\nsolve(x^2 + 2*y^2 == 11, [x y])",
            "vars = {x, y}; Solve[x^2 + 2 y^2 == 11, vars]",
            "sage: p = next_prime(10); p\n11\nsage: x^2 + 2*y^2 == p",
        ],
    );
    all_quiet(&["DiagonalQuadraticForm(QQ, [1, 2]).solve(11)"]);
}

#[test]
fn no_part_of_a_question_is_dropped() {
    all_refused(
        "not understood",
        &[
            "? f = x^2 + y^2;\n? represent(f, 5)",
            "? f = x^2 + y^2;\n? g = twist(x*y, 5);",
            "Q = <1, 2>\nQ.takes(5)",
            "E = EllipticCurve([0, 1])\nE.quadratic_twist(5).gens()",
            "Solve[x^2 + y^2 == Prime[6], {x, y}]",
            "x^2 = 4y^2\ngcd(x, y) = 1",
        ],
    );
    all_refused("unclear what `5`", &[">>> f = x**2 + y**2\n>>> solve(f, 5)"]);
    all_refused(
        "only some",
        &["? A = [1,0;0,-1]; B = [0,1;1,0];\n? qfsolve(A)", "Q = <1, 2>\nQ.solve(3)\nQ.solve(6)"],
    );
    all_refused("over the rationals", &["R.<x,y> = QQ[i][]\nx^2 + y^2", "x^2 + y^2 - 3 + O(5^4)"]);
    all_noted("does not show", &["? g = x^2 - y^2;\n? solve(f)"]);
    all_refused("not understood", &["eqs = [x^2 - 2y^2, x*y]\neqs.append(x-y)"]);
    all_refused("operator is missing", &["x^2 + y^2 = 0.(3)"]);
    all_noted("power of ten", &["d^2 + 2e+1 = f^2"]);
    all_refused("not a rational", &["qfbsolve(Qfb(1, 0, 1), p)"]);
    all_refused("unclear what `5`", &["IsIsotropic(DiagonalMatrix([1, 1, -3]), 5);"]);
    all_refused("parameters", &["R.<y,x> = QQ[]\nf = x^2 + 4*y^2\nsolve([f(x, y) == 7, x == 1])"]);
    all_mean(
        "y^2 + 4x^2 = 7, x - 1",
        &["f := (y, x) -> x^2 + 4*y^2;\nsolve({f(x, y) = 7, x = 1});"],
    );
    all_noted("taken for the rationals", &["R.<x,y> = PolynomialRing(k)\nx^2 + y^2"]);
    all_refused("hides a question", &["Q = Qfb(1, 0, 1); print(\"v = \" qfbsolve(Q, 5))"]);
    all_refused("sign", &["x^2 - 2y^2 = +-1", "x^2 +- y^2", "x^2 - 2y^2 = \\pm 1"]);
}

#[test]
fn a_power_applies_to_all_of_a_bracket() {
    all_mean("9x^2 = y", &["k := 3; (kx)^2 = y", "k := 3; {kx}^2 = y", "k := 3; pow(kx, 2) = y"]);
    all_mean("3x^2 = y", &["k := 3; kx^2 = y", "-[1 - 4]*x^2 = y"]);
    all_mean("u^2 + v^2 = 1", &["(du)^2 + (dv)^2 = 1"]);
    all_noted("part of the divisor", &["k := 3; y = x^2/4k"]);
}

#[test]
fn a_product_may_spell_a_short_word() {
    all_mean("b*y - a*x = 1", &["by-ax=1", "by -ax = 1", "-ax + 1 (by) = 1"]);
}
