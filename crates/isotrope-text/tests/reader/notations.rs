//! Numbers in other bases, named constants, LaTeX, and further ways to write a matrix.

use crate::expect::{CONIC, PAIR, all_mean, all_noted, all_refused};

#[test]
fn other_bases() {
    all_mean(
        "x^2 + y^2 = 254",
        &[
            "x^2 + y^2 = 0xfe",
            "p = 0xfe\nx^2 + y^2 = p",
            "x^2 + y^2 = 0X00_FE",
            "x^2 + y^2 = 0b1111_1110",
            "x^2 + y^2 = 0o376",
            "x^2 + y^2 == 16^^fe",
            "x^2 + y^2 = int('fe', 16)",
            "x^2 + y^2 = ZZ(\"0xfe\", 16)",
            "x^2 + y^2 = Integer('11111110', base=2)",
        ],
    );
    all_mean(
        "[16,0;0,-255]",
        &["[0x10,0;0,-0xff]", "0x10 0\n0 -0xFF", r#"{"forms": [[["0x10", 0], [0, "-0xff"]]]}"#],
    );
    all_mean("30*x1^2 - 2*x2^2", &["0x1e*x1^2 - 0x2*x2^2"]);
    all_mean("x^2 + 0*x*y - y^2", &["x^2 + 0xy - y^2"]);
    all_refused(
        "unclear",
        &["x1^2 + 0x1x2 - x2^2", "x1^2 + 0x2^2", "x^2 = 101_2", "x^2 = 0FFh", "x^2 = 12345678901L"],
    );
    all_refused("`0x`", &["x^2 + y^2 = FFFFFFFF00000001", "x^2 = 7fffffff"]);
    all_refused("base", &["x^2 = 2^^102", "x^2 = int('fg', 16)"]);
    all_refused("make no number", &["x^2 = Integer(101, 2)"]);
}

#[test]
fn named_constants() {
    all_mean(
        CONIC,
        &[
            "d = 7\nx^2 + 2y^2 = d*z^2",
            "a = 2, b = 7\nx^2 + a y^2 = b z^2",
            "a = 2\nb = a^3 - 1\nx^2 + ay^2 = bz^2",
            "x^2 + 2y^2 = n z^2, n = 7",
            "x^2 + 2y^2 = n z^2 where n = 7.",
            "$x^2 + 2y^2 = \\lambda z^2$ with $\\lambda = 7$",
            "Let p = 0x7\nx^2 + 2y^2 - p*z^2",
            "N := 7; f := x^2 + 2*y^2 - N*z^2;",
            "p = 7\nM = [1,0,0; 0,2,0; 0,0,-p]",
            "p = 7; q = 2\nmatdiagonal([1, q, -p])",
            "const p = 7\nQ = [1 0 0; 0 2 0; 0 0 -p]",
            "a, b, c = 1, 2, -7\nConic([a, b, c])",
        ],
    );
    all_mean(PAIR, &["n = 6\nx^2 + n*y^2 = z^2\nx^2 - n*y^2 = w^2"]);
    all_mean("a^2 + b^2 = c^2, a*b = 14", &["n = 7\na^2 + b^2 = c^2\na*b = 2n"]);
    all_mean("x^2 + y^2 = 13", &["n := 13; x^2 + y^2 = n;", "? n = 13;\n? x^2 + y^2 == n"]);
    all_mean("[1,0;0,1]\n[0,1;1,0]", &["k = 1\n1 0\n0 1\nk = 2\n0 1\n1 0"]);
    all_noted("as a constant", &["d = 7\nx^2 = d*y^2"]);
    all_refused("two values", &["n := 1; n := 2; x^2 - n*y^2;"]);
}

#[test]
fn latex() {
    all_mean(
        CONIC,
        &[
            "x^2_0 + 2x^2_1 - 7x^2_{10}",
            "x^{2}_a + 2 x_b^2 - 7x^2_c",
            "x²₁ + 2x²₂ − 7x²₃",
            "\\[ x^2 + 2\\,y^2 = 7~z^2 \\]",
            "\\begin{equation}\\label{eq:c}\n  x^2 + 2y^2\n  = 7z^2.\n\\end{equation}",
            "\\begin{multline*} x^2 + 2y^2 \\\\ {} - 7z^2 = 0 \\end{multline*}",
            "\\begin{equation}\\begin{split} q &= x^2 + 2y^2 \\\\ &\\quad - 7z^2 \\end{split}\\end{equation}",
            "\\mathrm{x}^2 + {4 \\over 2} y^2 - 7z^2",
            "\\operatorname{diag}(1, 2, -7)",
        ],
    );
    all_mean(
        PAIR,
        &[
            "\\[x^2+6y^2=z^2 \\\\ x^2-6y^2=w^2\\]",
            "$$\nx^2+6y^2=z^2\nx^2-6y^2=w\nw\n$$",
            "$$x^2+6y^2-z^2$$ $$x^2-6y^2-w^2$$",
            "\\begin{cases} x^2+6y^2=z^2, \\\\ x^2-6y^2=w^2. \\end{cases}",
            "\\begin{eqnarray} x^2+6y^2 &=& z^2 \\nonumber \\\\ x^2-6y^2 &=& w^2 \\end{eqnarray}",
            "\\begin{alignedat}{2} x^2&+6y^2&&=z^2 \\\\ x^2&-6y^2&&=w^2 \\end{alignedat}",
            "\\begin{gather*} x^2+6y^2=z^2 \\quad\\text{and}\\quad x^2-6y^2=w^2 \\end{gather*}",
            "C\\colon \\left\\{\\begin{aligned} x^2+6y^2-z^2 &={} 0 \\\\ x^2-6y^2-w^2 &={} 0 \\end{aligned}\\right.",
            "\\begin{enumerate}\n\\item $x^2+6y^2=z^2$\n\\item $x^2-6y^2=w^2$\n\\end{enumerate}",
        ],
    );
    all_mean("x^2 = 1000003", &["x^2 = 1\\,000\\,003", "x^2 = 1{,}000{,}003"]);
}

#[test]
fn diagonal_forms() {
    all_mean(
        CONIC,
        &[
            "⟨1, 2, −7⟩",
            "q = <1,2,-7>",
            "$\\langle 1, 2, -7 \\rangle$",
            "\\left\\langle 1,2,-7 \\right\\rangle",
            "Conic(QQ, [1, 2, -7])",
        ],
    );
    all_mean("[-1,0;0,2]\n[1,0;0,1/2]", &["<-1, 2>, <1, 1/2>", "⟨-1, 2⟩\n⟨1, 1/2⟩"]);
    all_mean(PAIR, &["<x^2 + 6y^2 - z^2, x^2 - 6y^2 - w^2>"]);
    all_refused("angle brackets", &["<<2, 3>>", "<1, 2; 2, 3>"]);
    all_refused("three coefficients", &["Conic([1, 0, 0, 2, 0, -7])"]);
}

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n% saved\n{body}");
    all_mean(
        "[1,3,0;3,0,0;0,0,-1/2]",
        &[
            &file("coordinate real symmetric", "3 3 3\n1 1 1\n2 1 3.0\n3 3 -5e-1\n"),
            &file("coordinate real general", "3 3 4\n1 1 1\n2 1 3\n1 2 3\n3 3 -0.5"),
            &file("array real general", "3 3\n1\n3\n0\n3\n0\n0\n0\n0\n-0.5"),
            &file("array real symmetric", "3 3\n1\n3\n0\n0\n0\n-0.5"),
        ],
    );
    let one = file("coordinate integer symmetric", "2 2 1\n2 1 4\n");
    all_mean("[0,4;4,0]\n[0,4;4,0]", &[&one.repeat(2)]);
    for (words, kind, body) in [
        ("not symmetric", "coordinate integer general", "2 2 1\n2 1 4"),
        ("fewer entries", "coordinate integer symmetric", "2 2 2\n2 1 4"),
        ("more entries", "coordinate integer symmetric", "2 2 1\n2 1 4\n1 1 1"),
        ("given before", "coordinate integer symmetric", "2 2 2\n2 1 4\n1 2 4"),
        ("from 1 to 2", "coordinate integer symmetric", "2 2 1\n0 1 4"),
        ("must be square", "array integer general", "2 1\n1\n2"),
        ("header", "coordinate complex hermitian", "1 1 1\n1 1 1 0"),
        ("too many variables", "coordinate integer symmetric", "9999 9999 0"),
    ] {
        all_refused(words, &[&file(kind, body)]);
    }
}
