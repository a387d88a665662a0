//! Rings, conditions and declarations: each is honoured, refused or noted.

use isotrope_text::json::Request;

use crate::expect::{CONIC, all_mean, all_noted, all_quiet, all_refused};

#[test]
fn other_rings_are_refused() {
    all_refused(
        "over the rationals",
        &[
            "Poly(x**2 + y**2, x, y, modulus=11)",
            "Poly(x**2 + y**2, x, y, domain='RR')",
            "Solve[x^2 + y^2 == 3, {x, y}, Complexes]",
            "Solve[x^2 + y^2 == 3, {x, y}, Modulus -> 5]",
            "solve_mod(x^2 + y^2 == 3, 5)",
            "x^2 + y^2 = 3 (mod 5)",
            "x^2 + y^2 ≡ 3",
            "x^2 + y^2 = 3 mod7",
            "x^2 + y^2 \\equiv 3 \\pmod{5}",
            "(x**2 + y**2) % p == 0",
            "x^2 + y^2 = 3 over R",
            "x^2 + y^2 = 3, x, y ∈ ℝ",
            "x^2 + y^2 = 3, \\quad x, y \\in \\mathbb{F}_7",
            "Over F_7:\nx^2 + y^2 = 3",
            "Over the reals: x^2 + y^2 = 3",
            "Solve in Z/7Z\nx^2 + y^2 = 3",
            "R = ZZ/101[x,y]\nx^2 + y^2",
            "R.<x,y> = RR[]\nx^2 - 2*y^2",
            "R.<x,y> = Integers(8)[]\nx^2 + y^2",
            "K.<a> = QQ.extension(t^2 - 2)\nx^2 - a*y",
            "ring r = 32003,(x,y),dp; poly f = x^2+y^2;",
            "ring r = (0,a),(x,y),dp; poly f = x^2+a*y;",
            "ring r; poly f = x^2+y^2;",
            "Conic over Finite field of size 7 defined by\nx^2 + y^2 + z^2",
            "Projective Conic Curve over Number Field in a defined by x^2 + y^2 + z^2",
            "Projective Conic Curve over 7-adic Field defined by x^2 + y^2 + z^2",
            "Conic over Real Field with 53 bits of precision defined by x^2 + y^2 - z^2",
            "matrix(RDF, [[1, 0], [0, -2]])",
        ],
    );
    all_refused(
        "option",
        &["Solve[x^2 == y^2, {x, y}, Cubics -> True]", "Poly(x**2 - y**2, greedy=False)"],
    );
    all_refused("only equations can", &["Solve[x^2 == y^2 && x != 0, {x, y}]"]);
}

#[test]
fn the_rationals_may_be_named() {
    let texts = [
        "x^2 + 2y^2 = 7z^2 over Q",
        "x^2 + 2y^2 = 7z^2 over the rationals.",
        "x^2 + 2y^2 = 7z^2, x, y, z ∈ ℚ",
        "x^2 + 2y^2 = 7z^2 for x, y, z in Z",
        "x^2 + 2y^2 = 7z^2, \\quad (x, y, z) \\in \\mathbb{Z}^3",
        "x^2 + 2y^2 = 7z^2 \\text{ over } \\mathbb Q",
        "Solve[x^2 + 2 y^2 == 7 z^2, {x, y, z}, Integers]",
    ];
    all_mean(CONIC, &texts);
    all_quiet(&texts);
    all_quiet(&["RR^2 - CC^2", "CC := x^2 - y^2"]);
}

fn is_in_integers(text: &str) -> bool {
    isotrope_text::read_str(text).unwrap().problem().is_in_integers()
}

#[test]
fn a_text_that_asks_for_integers_gets_them() {
    let texts = [
        "FindInstance[x^2 + 2 y^2 == 11, {x, y}, Integers]",
        "Solve[x^2 + 2 y^2 == 11 && Element[{x, y}, Integers], {x, y}]",
        "x^2 + 2y^2 = 11 in integers",
        "x^2 + 2y^2 = 11 over the integers",
        "Find all integer solutions of $x^2 + 2y^2 = 11$.",
        "x, y = symbols('x y', integer=True)\nx**2 + 2*y**2 - 11",
        "diophantine(x**2 + 2*y**2 - 11)",
        "Does x^2 + 2y^2 = 11 have a solution in whole numbers?",
        "Find the lattice points on the ellipse x^2 + 2y^2 = 11.",
        "Solve $x^2 + 2y^2 = 11$ over $\\mathbb{Z}$.",
        "isolve(x^2 + 2*y^2 = 11);",
        "x^2 + 2y^2 = 11, x, y \\in \\Z",
        "x^2 + 2y^2 = 11 for x, y in Z",
        "x^2 + 2y^2 = 11 for x, y in ZZ",
        "? qfbsolve(Qfb(1, 0, 2), 11)\n%1 = [3, 1]",
        "R.<x,y> = QQ[]\nsolve_diophantine(x^2 + 2*y^2 == 11)",
        r#"{"equations": ["x^2 + 2y^2 = 11"], "integer": true}"#,
        r#"{"forms": [[[1,0,0],[0,2,0],[0,0,-11]]], "affine": true, "integer": true}"#,
    ];
    let meant = isotrope_text::read_str("x^2 + 2y^2 = 11").unwrap().in_integers(true);
    for text in texts {
        assert_eq!(isotrope_text::read_str(text).unwrap().problem(), meant.problem(), "{text}");
    }
    let naturals = ["x^2 + 2y^2 = 11 for x, y in N", "x^2 + 2y^2 = 11, x, y \\in \\mathbb{N}"];
    all_noted("of either sign", &naturals);
    all_noted(
        "all the unknowns",
        &[
            "Here 11 is an integer:\nx^2 + 2y^2 = 11",
            "Solve[x^2 + 2 y^2 == 11 && Element[x, Integers], {x, y}]",
            "x^2 + 2y^2 = 11, x ∈ Integers",
            "x^2 + 2y^2 = 11 with x in integers",
        ],
    );
    all_quiet(&["diophantine(x**2 + 2*y**2 - 11)", "x^2 + 2y^2 = 11 in integers"]);
    assert!(naturals.into_iter().all(is_in_integers));
    all_refused("true or false", &[r#"{"equations": ["x^2 = 2"], "integer": "yes"}"#]);
}

#[test]
fn other_mentions_of_the_integers_do_not_ask_for_them() {
    let texts = [
        "R.<x,y> = ZZ[]\nx^2 + 2*y^2 - 11",
        "R<x,y> := PolynomialRing(Integers(), 2); x^2 + 2*y^2 - 11;",
        "Q = QuadraticForm(ZZ, 2, [1, 0, 2])\nQ.solve(11)",
        "Solve the equation $x^2 + 2y^2 = 11$ with integer coefficients.",
        "Find rational solutions of the Diophantine equation $x^2 + 2y^2 = 11$.",
        "x^2 + 2y^2 = 11 for x in Z, y in Q",
        "FindInstance[x^2 + y^2 == n && Element[n, Integers], {x, y, n}, Rationals]",
        "ring r = integer, (x,y), dp;\npoly f = x2 + 2y2 - 11;",
        "The curve $x^2 + 2y^2 = 11$ is defined over Z.",
    ];
    all_noted("not the integers", &texts);
    let quiet = [
        "x, y = symbols('x y', integer=False)\nx**2 + 2*y**2 - 11",
        "x^2 + 2y^2 = 11z^2 in integers",
        "from sympy import solve, diophantine\nsolve(x**2 + 2*y**2 - 11)",
        r#"{"equations": ["x^2 + 2y^2 = 11"], "integer": false}"#,
    ];
    all_quiet(&quiet);
    let denied = [
        "Find a non-integer solution of $x^2 + 2y^2 = 11$.",
        "x^2 + 2y^2 = 11, where x and y need not be integers",
        "Solve x^2 + 2y^2 = 11, not in integers",
        "Solve x^2 + 2y^2 = 11 in fractions, not integers",
        "Solve in N variables: x^2 + 2y^2 = 11",
        "R.<x,y> = PolynomialRing(Integers, 2); x^2 + 2*y^2 - 11",
    ];
    for text in texts.into_iter().chain(quiet).chain(denied) {
        assert!(!is_in_integers(text), "{text}");
    }
}

#[test]
fn conditions_that_are_not_imposed_are_noted() {
    all_noted(
        "not imposed",
        &["x, y = symbols('x y', positive=True)\nx**2 - y**2", "With odd x: x^2 = y^2"],
    );
    all_noted(
        "taken for the rationals",
        &["matrix(K, [[1, 0], [0, -2]])", "P<x,y> := PolynomialRing(F, 2); x^2 - y^2;"],
    );
    all_noted("not understood, and passed over: `K`", &["Conic over K defined by x^2 - y^2"]);
    all_noted("square root of -1", &["x^2 + I*y = 5"]);
    all_noted("never used", &["p = 7\nx^2 + y^2 = 3z^2", "p := 7; x^2 + y^2;"]);
}

#[test]
fn variables_that_are_declared_and_dropped_are_noted() {
    all_noted(
        "declared",
        &[
            "R.<a,b,c> = QQ[]\na^2 - 2*b^2",
            "R = PolynomialRing(QQ, 'x,y,z')\nx^2 - 2*y^2",
            "R = PolynomialRing(QQ, 3, 'x')\nx0^2 - 2*x1^2",
            "P := ProjectiveSpace(Rationals(), 2);\nP.1^2 - 2*P.2^2;",
            "x, y, z = symbols('x y z')\nx**2 - 2*y**2",
            "x0, x1, x2 = symbols('x0:3')\nx0**2 - 2*x1**2",
            "ring r = 0,(x(1..3)),dp; poly f = x(1)^2 - 2*x(2)^2;",
            "R = QQ[x_0..x_2]\nx_0^2 - 2*x_1^2",
            "R, (x, y, z) = polynomial_ring(QQ, [:x, :y, :z])\nx^2 - 2y^2",
            "syms x y z\nx^2 - 2*y^2",
            "q(x, y, z) = x^2 - 2y^2",
            "Solve[x^2 == 2 y^2, {x, y, z}]",
            "Poly(x**2 - 2*y**2, x, y, z, domain='ZZ')",
            "Ideal (x^2 - 2*y^2) of Multivariate Polynomial Ring in x, y, z over Rational Field",
        ],
    );
    all_noted("not among these unknowns", &["Solve[x^2 + y^2 == n, {x, y}]"]);
    all_quiet(&[
        "R.<x,y> = QQ[]\nx^2 - 2*y^2",
        "P<[x]> := PolynomialRing(Rationals(), 2); x[1]^2 - x[2]^2;",
        "R = PolynomialRing(QQ, 'x', 2)\nx0^2 - 2*x1^2",
        "x = symbols('x0:2')\nx[0]**2 - 2*x[1]**2",
        "var('xy z')\nxy - z^2",
    ]);
}

#[test]
fn json_keys() {
    let with = |key: &str| format!(r#"{{"forms": [[[1, 0], [0, -4]]], {key}}}"#);
    all_refused(
        "affine",
        &[&with(r#""affine": "yes""#), &with(r#""affine": 1"#), &with(r#""affine": [true]"#)],
    );
    all_noted(
        "was passed over",
        &[&with(r#""modulus": 7"#), &with(r#""Affine": true"#), &with(r#""linear": false"#)],
    );
    all_quiet(&[&with(r#""affine": null, "name": 3"#)]);
    all_refused("needs 2 coefficients", &[&with(r#""linear": [[1, 2, 3]]"#)]);
    all_refused("a list of entries", &[&with(r#""linear": [1, 2]"#)]);
    all_refused("pair of a curve", &[&with(r#""abscissa": 0"#)]);
    let plain = with(r#""name": 1"#);
    for ignored in [r#""linear": "no""#, r#""abscissa": "x""#, r#""modulus": 7"#] {
        assert_eq!(Request::read(&with(ignored)).problem(), Request::read(&plain).problem());
    }
}

#[test]
fn a_spelling_that_may_mean_something_else_is_noted_or_refused() {
    all_noted("not as a determinant", &["\\begin{vmatrix} 3 & 1 \\\\ 1 & -5 \\end{vmatrix}"]);
    all_noted("Python writes", &["from sympy import *\nn = 3^2\nsolve(x**2 + y**2 - n)"]);
    all_noted("a product is written", &["x^2 + y^2 = 5x13", "a^2 - b^2 = 2x7"]);
    all_noted("not for parameters", &["A.<u> = QQ[]\nB.<x,y> = A[]\nx^2 - u*y"]);
    all_refused(
        "would round",
        &[
            "np.array([[2.5, 0], [0, -1]], dtype=int)",
            "ring r = 0,(x,y),dp; int k = 9/2; poly f = x2 - k*y2;",
        ],
    );
    all_refused("over the rationals", &["Q(i): x^2 + y^2 = 7", "Z[sqrt(2)]: x^2 + y^2 = 7"]);
    all_refused("numbers an equation", &["#1 x^2 - y^2 = 9\nx + y = 9", "x = y\n#2: x*y = 4"]);
    all_refused("cannot be applied", &["x^2 == 2 y^2 // Not"]);
    all_quiet(&["x1^2 + 3x2^2 = 5x3^2", "y^2 = 4x2^2", "np.array([[2.0, 0], [0, -1]], dtype=int)"]);
    all_mean("x^2 = y^2", &["# 1 x = 2\nx^2 = y^2", "#2x^2 = 3\nx^2 = y^2"]);
}
