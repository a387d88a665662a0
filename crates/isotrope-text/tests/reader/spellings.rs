//! Each spelling must give exactly the matrices that it means.

use isotrope_text::{Source, json, read, read_str};

/// The forms in GP's notation, after the variables if there are any.
fn reading(text: &str) -> String {
    let input = match read_str(text) {
        Ok(input) => input,
        Err(error) => return error.to_string(),
    };
    let forms = input.problem().forms().iter().map(|form| {
        let indices = || 0..form.variables();
        let row = |i| indices().map(|j| form.entry(i, j).to_string()).collect::<Vec<_>>().join(",");
        format!("[{}]", indices().map(row).collect::<Vec<_>>().join(";"))
    });
    let names = input.variables().map(|names| names.join(" ") + ":");
    names.into_iter().chain(forms).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_readings<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>) {
    let wrong = cases.into_iter().filter(|(text, meaning)| reading(text) != *meaning);
    let report: String =
        wrong.map(|(text, _)| format!("{text:?}\n  {}\n", reading(text))).collect();
    assert!(report.is_empty(), "{report}");
}

#[track_caller]
fn assert_all_mean(meaning: &str, texts: &[&str]) {
    assert_readings(texts.iter().map(|text| (*text, meaning)));
}

const ONE: &str = "[1,1/2;1/2,-3]";
const TWO: &str = "[1,2;2,-3] [0,1;1,5]";

#[test]
fn json() {
    assert_all_mean(
        ONE,
        &[
            r#"{"forms": [[[1, "1/2"], [0.5, "-3"]]], "source": {"a": [1]}}"#,
            r#"{"forms": [[[1.0, 5e-1], ["1\/2", " -30E-1"]]]}"#,
            r#"[[1, "1/2"], ["1/2", -3]]"#,
            "[[[1, 0.5], [0.5, -3]]]",
            "```json\n// saved\n{\"name\": \"a\", \"forms\": [[[1, 0.5], [0.5, -3]]]}\n```\n",
            "{'forms': [[[1, '1/2'], ['1/2', -3]]]}",
        ],
    );
}

#[test]
fn pari() {
    assert_all_mean(
        ONE,
        &[
            "[1,1/2;1/2,-3]",
            "\\\\ a form\nQ = [1, 1/2; 1/2, -3]; /* done */",
            "Mat([1, 1/2; 1/2, -3])~",
            "? Q = [1,1/2;1/2,-3]\n%1 = \n[  1 1/2]\n\n[1/2  -3]\n\n? qfsolve(Q)",
            "(10:42) gp > Q=[2,1;1,-6]/2",
            "{Q = [1, 1/2;\n 1/2, -3];}",
            "qfsolve([1, 2^-1; 5.000 E-1, -3])",
            "Qfb(1, 1, -3)",
            "\\pmatrix{\n 1&\\frac{1}{2}\\cr\n \\frac{1}{2}&-3\\cr\n }",
            "Let Q = [1, 1/2; 1/2, -3].",
            "1, 1/2; 1/2, -3",
        ],
    );
    assert_readings([("matdiagonal([1,-2])", "[1,0;0,-2]"), ("Mat(5)", "[5]")]);
}

#[test]
fn sage() {
    assert_all_mean(
        ONE,
        &[
            "matrix(QQ, [[1, 1/2], [1/2, -3]])",
            "sage: M = Matrix(QQ, 2, 2, [1, 1/2,\n....: 1/2, -3]); M\n[  1 1/2]\n[1/2  -3]",
            "matrix(QQ, 2, [(1, 1/2), (1/2, -3)], sparse=True)",
            "MatrixSpace(QQ, 2)([1, 1/2, 1/2, -3])",
            "1/2 * matrix([[2, 1], [1, -6]])",
            "QuadraticForm(ZZ, 2, [1, 1, -3])",
            "Quadratic form in 2 variables over Integer Ring with coefficients: \n[ 1 1 ]\n[ * -3 ]",
        ],
    );
    assert_readings([
        ("(\n[ 1  2]  [0 1]\n[ 2 -3], [1 5]\n)", TWO),
        ("DiagonalQuadraticForm(QQ, [1, -2])", "[1,0;0,-2]"),
        ("R.<x,y> = QQ[]; f = x^2 - y^2", "x y: [1,0;0,-1]"),
        ("var('x y')\neq = x^2 == y^2", "x y: [1,0;0,-1]"),
    ]);
}

#[test]
fn magma() {
    assert_all_mean(
        ONE,
        &[
            "Q := Matrix(Rationals(), 2, 2, [1, 1/2, 1/2, -3]); // Gram",
            "K := Rationals();\nn := 2;\nQ := Matrix(K, 2, [Rationals() | 1, 1/2, 1/2, -3]);",
            "SymmetricMatrix([1, 1/2, -3]);",
            "> MatrixAlgebra(RationalField(), 2) ! [1, 1/2, 1/2, -3];",
            "(1 1/2)\n(1/2 -3)",
        ],
    );
    assert_readings([
        ("[\n    [ 1  2]\n    [ 2 -3],\n\n    [0 1]\n    [1 5]\n]", TWO),
        ("[12\\\n    34 0]\n[0\n    1]", "[1234,0;0,1]"),
        ("$.1^2 - $.2^2", "$.1 $.2: [1,0;0,-1]"),
        (
            "P<x,y> := ProjectiveSpace(Rationals(), 1);\nf := x^2; g := x*y;\nX := Scheme(P, [f, g]);",
            "x y: [1,0;0,0] [0,1/2;1/2,0]",
        ),
    ]);
}

#[test]
fn oscar() {
    assert_all_mean(
        ONE,
        &[
            "QQ[1 1//2; 1//2 -3]",
            "using Oscar\njulia> matrix(QQ, [1 1//2\n 1//2 -3])\n[   1   1//2]\n[1//2     -3]",
            "2×2 Matrix{Rational{Int64}}:\n  1    1//2\n 1//2   -3",
            "Rational{BigInt}[1 1//2; 1//2 -3]",
            "matrix(QQ, 2, 2, [1, QQ(1, 2), QQ(1)//2, -3])",
        ],
    );
    let ring = "R, (x, y) = polynomial_ring(QQ, [:x, :y])\n1//2*x^2 - y^2";
    assert_readings([(ring, "x y: [1/2,0;0,-1]")]);
}

#[test]
fn python() {
    assert_all_mean(
        ONE,
        &[
            "from sympy import *\nA = Matrix([[1, Rational(1, 2)], [S(1)/2, -3]])",
            ">>> sp.Matrix([\n... [1, Fraction(1, 2)],\n... [Fraction('1/2'), -3]])",
            "⎡ 1   1/2⎤\n⎢        ⎥\n⎣1/2  -3 ⎦",
            "import numpy as np\nnp.array([[ 1. ,  0.5],\n       [ 0.5, -3. ]], dtype=object)",
            "[[ 1.   0.5]\n [ 0.5 -3. ]]",
            "1.000e+00 5.000e-01\n5.000e-01 -3.000e+00",
            "((1, 0.5), (0.5, -3))",
            "[ 1   1/2]\n[        ]\n[1/2  -3 ]",
            ",0,1\n0,1.0,0.5\n1,0.5,-3.0",
        ],
    );
    assert_readings([
        ("[[[ 1  2]\n  [ 2 -3]]\n\n [[ 0  1]\n  [ 1  5]]]", TWO),
        ("[Matrix([[1, 2], [2, -3]]), Matrix([[0, 1], [1, 5]])]", TWO),
        ("x, y = symbols('x y')\nEq(x**2, Rational(1, 2)*y**2)", "x y: [1,0;0,-1/2]"),
        ("Poly(x**2 - y**2, x, y, domain='ZZ')", "x y: [1,0;0,-1]"),
    ]);
}

#[test]
fn mathematica() {
    assert_all_mean(
        ONE,
        &[
            "{{1, 1/2}, {1/2, -3}}",
            "In[1]:= m = {{1, 1/2}, {5.*^-1, -3}} // MatrixForm (* Gram *)",
            "Out[7]//MatrixForm= MatrixForm[{{1, 1/2}, {Rational[1, 2], -3}}]",
        ],
    );
    assert_readings([
        ("DiagonalMatrix[{1, -2}]", "[1,0;0,-2]"),
        ("FindInstance[x^2 == 0 && x y == 0, {x, y}, Rationals]", "x y: [1,0;0,0] [0,1/2;1/2,0]"),
        ("Subscript[x, 1]^2 - 2 Subscript[x, 2]^2", "x_1 x_2: [1,0;0,-2]"),
    ]);
}

#[test]
fn latex() {
    assert_all_mean(
        ONE,
        &[
            r"\begin{pmatrix} 1 & \frac{1}{2} \\ \tfrac12 & -3 \end{pmatrix}",
            "\\[ Q_0 = \\left(\\begin{array}{rr}\n1 & 1/2 \\\\[2pt]\n1/2 & -3 \\\\\n\\end{array}\\right). \\]",
            r"$\frac{1}{2} \left[\begin{matrix}2 & 1\\1 & -6\end{matrix}\right]$ % Gram",
        ],
    );
    assert_readings([
        (
            r"A = \begin{bmatrix}1&2\\2&-3\end{bmatrix}, \quad B = \begin{bmatrix}0&1\\1&5\end{bmatrix}",
            TWO,
        ),
        (r"$\frac{x_{1}^{2}}{2} - 3 \cdot x_{1} x_2 = 0$", "x_1 x_2: [1/2,-3/2;-3/2,0]"),
        (r"\alpha^2 - \alpha\beta", "alpha beta: [1,-1/2;-1/2,0]"),
        (
            "\\begin{align*}\nq_0(x) &= x^2 \\\\\n &\\quad - y^2, \\\\\nq_1(x) &= x y\n\\end{align*}",
            "x y: [1,0;0,-1] [0,1/2;1/2,0]",
        ),
        (
            r"\left\{\begin{array}{l} x^2 = y^2 \\ x y = 0 \end{array}\right.",
            "x y: [1,0;0,-1] [0,1/2;1/2,0]",
        ),
    ]);
}

#[test]
fn tables() {
    assert_all_mean(
        ONE,
        &[
            "1 1/2\n1/2 -3",
            "Saved 2024-01-05 10:30\n1 1/2\n1/2 -3",
            "2\n1 .5\n.5 −3",
            "Gram matrix,\n,\n1,0.5\n0.5,-3\n,",
            "sep=;\n1;0,5\n0,5;-3",
            "\t1\t0,5\t\n\t0,5\t-3\t",
            "1,\"0,5\"\n\"0,5\",-3",
            "\"1\",\"1/2\"\n\"1/2\",\"-3\"",
            "1, 0,5\n0,5, -3",
            "1 0,5\n0,5 -3",
            ",x,y\nx,1,0.5\ny,0.5,-3",
            "| x | y |\n|---|---|\n| 1 | ½ |\n| ½ | -3 |",
            "Q =\n\n   1.0000    0.5000\n   0.5000   -3.0000",
            "1, 0.5;\n0.5, -3;",
        ],
    );
    assert_all_mean(
        TWO,
        &[
            "1 2\n2 -3\n0 1\n1 5",
            "A,,,B,\n1,2,,0,1\n2,-3,,1,5",
            "Matrix 1\n1,2\n2,-3\n\nMatrix 2\n0,1\n1,5",
            "Q0:\n1;2\n2;-3\nQ1;\n0;1\n1;5",
            "2 quadratic forms (2024)\n[1 2]\n[2 -3]\n[0 1]\n[1 5]",
        ],
    );
    assert_all_mean(
        "[1234567,0;0,-2001/2]",
        &[
            "1,234,567\t0\n0\t-1,000.5",
            "1.234.567;0\n0;-1.000,5",
            "1 234 567;0\n0;-1\u{a0}000,5",
            "\"1,234,567\",0\n0,\"-1,000.50\"",
        ],
    );
    assert_readings([("1,5\n5,2", "[1,5;5,2]"), ("0.1 0\n0 1e2", "[1/10,0;0,100]")]);
}

#[test]
fn polynomials() {
    assert_all_mean(
        "x y: [1,1/2;1/2,-3]",
        &[
            "x^2 + x*y - 3*y^2",
            "x² + x·y − 3y² = 0.",
            "x^2 + xy = 3y^2",
            "x.^2 + x.*y - 3\\*y.^2",
            "Curve over Rational Field defined by x^2 + x*y - 3*y^2",
            "Q(\\mathbf{x}) = x^2 + x y - 3y^2",
            "x(x + y) == 3 y**2",
            "(x + 1/2y)^2 - 3.25y^2",
            "q(x, y) = x^2 + y x - 3y^2",
            "A binary form\nq = -3y^2 + x^2 + yx",
            "Equation 1: x^2 + x*y - 3*y^2",
            "x^2 +\nx*y -\n3*y^2",
            "x^2\n+ x*y\n    - 3*y^2",
            "x^2 + x*y\n- 3*y^2 = 0",
            "x^2 + x*y \\\n- 3*y^2",
            "x^2 + x*y = 3*y^2   (2)",
            "\"x^2 + x*y - 3*y^2\"",
            "? f = x^2 + x*y - 3*y^2\n%1 = x^2 + y*x - 3*y^2",
        ],
    );
    assert_all_mean(
        "x y: [1,0;0,-1] [-2,1/2;1/2,0]",
        &[
            "x^2 - y^2\n-2x^2 + x y",
            "x^2 - y^2\n- 2x^2 + x y",
            "x^2\n- y^2\n\n- 2x^2\n+ x y",
            "[x^2 - y^2,\n x*y - 2*x^2]",
            "x^2 = y^2 and x y = 2x^2",
            "x^2 - y^2 = x y - 2x^2 = 0",
            "x^2 = y^2\n+ x y = 2x^2",
            "f := x^2 - y^2:\ng := x*y - 2*x^2:",
            "(1) x^2 - y^2\n(2) x y - 2x^2",
            "1. x^2 - y^2\n2. x y - 2x^2",
            "q0 = x^2 - y^2\nq1 = x y - 2x^2\nq0 = q1 = 0",
        ],
    );
}

#[test]
fn names() {
    assert_readings([
        ("x10^2 - x2^2", "x2 x10: [-1,0;0,1]"),
        ("x₁₀² - x₂²", "x₂ x₁₀: [-1,0;0,1]"),
        ("x[10]*x[9]", "x[9] x[10]: [0,1/2;1/2,0]"),
        ("x(1)^2 - x(2)^2", "x(1) x(2): [1,0;0,-1]"),
        ("2x1x2 + x1^2", "x1 x2: [1,1;1,0]"),
        ("2x_1x_2", "x_1 x_2: [0,1;1,0]"),
        ("width^2 - andy^2", "andy width: [-1,0;0,1]"),
        ("x*xy - y^2", "x xy y: [0,1/2,0;1/2,0,0;0,0,-1]"),
        ("x'^2 - x^2", "x x': [-1,0;0,1]"),
        ("2e^2 - 2e*f", "e f: [2,-1;-1,0]"),
        ("S^2 - T^2 + 0*U^2", "S T U: [1,0,0;0,-1,0;0,0,0]"),
        ("α² - β²", "α β: [1,0;0,-1]"),
    ]);
}

#[test]
fn lower_terms_are_homogenised_by_a_last_coordinate() {
    assert_readings([
        ("x^2 + 2x = 13", "x: [1,1;1,-13]"),
        ("y = x^2", "x y: [-1,0,0;0,0,1/2;0,1/2,0]"),
        ("x^2 = 4; x = QQ(2)", "x: [1,0;0,-4] [0,1/2;1/2,-2]"),
        ("xy = 6", "x y: [0,1/2,0;1/2,0,0;0,0,-6]"),
        ("x^2 = 4\nx = 2", "x: [1,0;0,-4] [0,1/2;1/2,-2]"),
    ]);
    let affine = read_str("x^2 = 2").unwrap();
    assert!(read_str(&json::write_problem(affine.problem())).unwrap().problem().is_affine());
    assert!(!read_str("(x + 1)^2 - 2x - 1 = y^2").unwrap().problem().is_affine());
}

#[test]
fn doubtful_readings_leave_a_note() {
    for (text, note) in [
        ("x^2 + xy", "`xy` was read as `x` times `y`"),
        ("xy^2 + x^2 - y^2", "one variable"),
        ("q = x^2 - y^2", "name of a form"),
        ("x^2 - y^2\n-x*y", "new equation"),
        ("Title\n1 0\n0 1", "passed over"),
    ] {
        let input = read_str(text).unwrap();
        assert!(input.notes().iter().any(|n| n.message().contains(note)), "{text}");
    }
    assert!(read_str("x^2 - y^2").unwrap().notes().is_empty());
}

#[test]
fn sources_share_variables_but_not_lines() {
    let input = read(&[Source::new("a", "x^2 - y^2"), Source::new("b", "+ y*z")]).unwrap();
    assert_eq!(input.variables().unwrap(), ["x", "y", "z"]);
    assert_eq!(input.problem().forms().len(), 2);
}

#[test]
fn encodings() {
    let text = "x² - y²\r\n";
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{text}");
    let encoded: [Vec<u8>; 6] = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        b"x\xb2 - y\xb2\r".to_vec(),
    ];
    for bytes in encoded {
        assert_eq!(Source::decode("", &bytes).unwrap().text(), "x² - y²\n");
    }
    assert!(Source::decode("", b"PK\x03\x04").unwrap_err().message().contains("CSV"));
}
