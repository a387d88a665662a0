//! Sessions: commands after prompts, and what was printed for them.

use crate::expect::{CONIC, PAIR, all_mean, all_noted, all_quiet, all_refused};

const MATRIX: &str = "[1,3;3,-2]";

#[test]
fn gp() {
    all_mean(
        CONIC,
        &[
            "? g\n%4 = x^2 + (2*y^2 - 7*z^2)",
            "? c = x^2 + 2*y^2 - 7*z^2\n%1 = x^2 + (2*y^2 - 7*z^2)\n? c\n%2 = x^2 + (2*y^2 - 7*z^2)\n? ",
            "(09:15) gp > f = x^2 + 2*y^2 - 7*z^2;\ntime = 4 ms.\n(09:15) gp > print(f)\nx^2 + (2*y^2 - 7*z^2)",
            "? n = 7\n%1 = 7\n? f = x^2 + 2*y^2 - n*z^2\n%2 = x^2 + (2*y^2 - 7*z^2)",
            "? p = nextprime(6)\n%1 = 7\n? x^2 + 2*y^2 - p*z^2",
            "? f = x^2 + 2*y^2 - 7*z^2;\n? subst(f, z, 1)\n%2 = x^2 + (2*y^2 - 7)",
            "? f = x^2 + 2*y^2 - 7*z^2;\n? 2*f\n%2 = 2*x^2 + (4*y^2 - 14*z^2)\n? 3^2 + 4^2\n%3 = 25",
            "? f = x^2 + y^2 - 7*z^2\n%1 = x^2 + (y^2 - 7*z^2)\n? f = x^2 + 2*y^2 - 7*z^2;",
            "? x^2+2*y^2-7*z^2\n%1 = x^2 + (2*y^2 - 7*z^2)\n? % + 1\n%2 = x^2 + (2*y^2 + (-7*z^2 + 1))\n? subst(%1, z, 1)\n%3 = x^2 + (2*y^2 - 7)",
            "? v = [x,y,z]; f = x^2 + 2*y^2 - 7*z^2;\n? x\n%2 = x",
            "? f(x,y,z) = x^2 + 2*y^2 - 7*z^2\n%1 = (x,y,z)->x^2+2*y^2-7*z^2\n? f(1,1,1)\n%2 = -4",
            "? quadric(3)\n%7 = x^2 + (2*y^2 - 7*z^2)",
            "? \\p 50\n   realprecision = 57 significant digits (50 digits displayed)\n? x^2 + 2*y^2 - 7*z^2",
            "? default(parisize, 10^8)\n  ***   Warning: new stack size = 100000000 (95.367 Mbytes).\n? x^2+2*y^2-7*z^2",
            "\u{1b}[1;33m? \u{1b}[0mf\n\u{1b}[0;34m%1 = \u{1b}[0;35mx^2 + 2*y^2 - 7*z^2\u{1b}[0m",
            "x^2\n + \\left(2\\*y^2\n - 7\\*z^2\\right) ",
        ],
    );
    all_mean(
        MATRIX,
        &[
            "? M\n%3 = \n[1  3]\n\n[3 -2]\n\n? matdet(M)\n%4 = -11\n? qfsolve(M)\n%5 = -2",
            "? M = [1,3;3,-2];\n? qflllgram(M)\n%2 = \n[1 0]\n\n[0 1]\n\n? v = qfsolve(M)\n%3 = [1, 1]~",
            "? M = matrix(2, 2, i, j, c(i, j))\n%1 = \n[1  3]\n\n[3 -2]\n",
            "\\p 100\n[1,3;3,-2]",
            "? qfsolve([1,3;3,-2])\n%1 = [1, 2]~",
            "? a = 3; M = [1,a;a,1-a]\n%1 = \n[1  3]\n\n[3 -2]\n",
            "? M = [1,3;3,-2];\n? M^-1\n%2 = \n[2/11 3/11]\n\n[3/11 -1/11]\n",
        ],
    );
    all_mean(
        PAIR,
        &[
            "? a = x^2+6*y^2-z^2; b = x^2-6*y^2-w^2;\n? a\n%2 = x^2 + (6*y^2 - z^2)\n? b\n%3 = x^2 + (-6*y^2 - w^2)",
            "? [f, g]\n%1 = [x^2 + (6*y^2 - z^2), x^2 + (-6*y^2 - w^2)]",
            "? x^2 + 6*y^2 - z^2\n? -6*y^2 + x^2 - w^2",
        ],
    );
}

#[test]
fn sage_and_python() {
    all_mean(
        CONIC,
        &[
            "sage: R.<x,y,z> = QQ[]\nsage: C = Conic(x^2 + 2*y^2 - 7*z^2); C\nProjective Conic Curve over Rational Field defined by x^2 + 2*y^2 - 7*z^2\nsage: C.has_rational_point()\nFalse",
            "sage: C = Conic([1, 2, -7]); C\nProjective Conic Curve over Rational Field defined by x^2 + 2*y^2 - 7*z^2",
            "sage: Conic(QQ, [1, 2, -7]).has_rational_point(point=True)\n(False, None)",
            "sage: C.defining_polynomial()\nx^2 + 2*y^2 - 7*z^2",
            "sage: var('x y z')\n(x, y, z)\nsage: e = x^2 + 2*y^2 == 7*z^2\nsage: e\nx^2 + 2*y^2 == 7*z^2",
            "sage: R.<x,y,z> = QQ[]; R\nMultivariate Polynomial Ring in x, y, z over Rational Field\nsage: f = (x^2 + 2*y^2\n....:   - 7*z^2)",
            ">>> from sympy import *\n>>> x, y, z = symbols('x y z')\n>>> e = x**2 + 2*y**2 - 7*z**2\n>>> diophantine(e)\n{(0, 0, 0)}",
            ">>> e = x**2 + 2*y**2 - 7*z**2\n>>> pprint(e)\n 2      2      2\nx  + 2⋅y  - 7⋅z ",
            "q = lambda x, y, z: x**2 + 2*y**2 - 7*z**2",
            "sage: x^2 + 2*y^2 - 7*z^2\nx^2 + 2*y^2 - 7*z^2\nsage: _.subs(z=1)\nx^2 + 2*y^2 - 7",
            "In [3]: expr\nOut[3]: x**2 + 2*y**2 - 7*z**2",
            "from sympy import symbols\nx, y, z = symbols('x y z')\na, b = 2, 7\nc = x**2 + a*y**2 - b*z**2\nprint(c)",
            "def q(x, y, z):\n    return x**2 + 2*y**2 - 7*z**2",
        ],
    );
    all_mean(
        PAIR,
        &[
            "sage: I\nIdeal (x^2 + 6*y^2 - z^2, x^2 - 6*y^2 - w^2) of Multivariate Polynomial Ring in w, x, y, z over Rational Field",
            "sage: X\nClosed subscheme of Projective Space of dimension 3 over Rational Field defined by:\n  x^2 + 6*y^2 - z^2,\n  x^2 - 6*y^2 - w^2",
            "sage: P.<x,y,z,w> = ProjectiveSpace(QQ, 3)\nsage: X = P.subscheme([x^2 + 6*y^2 - z^2, x^2 - 6*y^2 - w^2])\nsage: X.dimension()\n1",
        ],
    );
}

#[test]
fn magma() {
    all_mean(
        CONIC,
        &[
            "> P<x,y,z> := ProjectiveSpace(Rationals(), 2);\n> C := Conic(P, x^2 + 2*y^2 - 7*z^2);\n> C;\nConic over Rational Field defined by\nx^2 + 2*y^2 - 7*z^2\n> HasRationalPoint(C);\nfalse",
            "Magma V2.20-1     Fri May  2 2014 on host [Seed = 1]\nType ? for help.  Type <Ctrl>-D to quit.\n> x^2 + 2*y^2 - 7*z^2;",
            "> f := x^2 + 2*y^2\n>   - 7*z^2;",
            "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nHasRationalPoint(Conic(P, x^2 + 2*y^2 - 7*z^2));",
            "> Conic([1, 2, -7]);\nConic over Rational Field defined by\n$.1^2 + 2*$.2^2 - 7*$.3^2",
            "C := Conic(ProjectiveSpace(Rationals(), 2), x^2 + 2*y^2 - 7*z^2);\nok, pt := HasRationalPoint(C);",
        ],
    );
    all_mean(
        PAIR,
        &[
            "> Equations(C);\n[\n    x^2 + 6*y^2 - z^2,\n    x^2 - 6*y^2 - w^2\n]\nTime: 0.010",
            "> I;\nIdeal of Polynomial ring of rank 4 over Rational Field\nOrder: Lexicographical\nVariables: x, y, z, w\nHomogeneous\nBasis:\n[\n    x^2 + 6*y^2 - z^2,\n    x^2 - 6*y^2 - w^2\n]",
            "I := ideal<P | x^2 + 6*y^2 - z^2, x^2 - 6*y^2 - w^2>;",
            "n := 6;\nC := Curve(P3, [x^2 + n*y^2 - z^2, x^2 - n*y^2 - w^2]);\nPointsQI(C, 10^4);",
            "m := GenusOneModel([x^2 + 6*y^2 - z^2, x^2 - 6*y^2 - w^2]);",
        ],
    );
}

#[test]
fn maxima() {
    all_mean(
        CONIC,
        &[
            "(%i1) f: x^2+2*y^2-7*z^2;\n                                   2       2    2\n(%o1)                        (- 7 z ) + 2 y  + x",
            "(%i1) display2d:false$\n(%i2) f;\n(%o2) (-7*z^2)+2*y^2+x^2",
            "(%o6) x^2+2*y^2\n -7*z^2",
            "(%o10) 7\n *(-z^2)\n +x^2+2*y^2",
            "(%i1) f: x^2+2*y^2\n-7*z^2;\n(%o1) (-7*z^2)+2*y^2+x^2",
            "$$\n 2\n \\,y^2-7\\,z\\,\n z+x^2$$",
            "a:2$ b:7$ f:x^2+a*y^2-b*z^2$",
            "$$-{{14\\,z^2}\\over{2}}+2\\,y^2+x^2=0$$",
        ],
    );
    all_mean(
        MATRIX,
        &[
            "(%i2) M: matrix([1,3],[3,-2]);\n                    [ 1   3  ]\n(%o2)               [        ]\n                    [ 3  - 2 ]",
            "                    [ 1   3  ]\n(%o2)               [        ]\n                    [ 3  - 2 ]",
            "$$\\ifx\\endpmatrix\\undefined\\pmatrix{\\else\\begin{pmatrix}\\fi 1&3\\cr 3&\n -{{4}\\over{2}}\\cr \\ifx\\endpmatrix\\undefined}\\else\\end{pmatrix}\\fi $$",
        ],
    );
}

#[test]
fn singular_and_macaulay2() {
    all_mean(
        CONIC,
        &[
            "> ring r = 0,(x,y,z),dp;\n> poly f = x2+2y2-7z2;\n> f;\nx2+2y2-7z2",
            "LIB \"paraplanecurves.lib\";\nring r = 0,(x(1..3)),lp;\nint n = 7;\npoly c = x(1)^2+2*x(2)^2-n*x(3)^2;",
            "i1 : R = QQ[x,y,z]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : f = x^2+2*y^2-7*z^2 -- a conic\n\n      2     2     2\no2 = x  + 2y  - 7z\n\no2 : R",
            "i3 : toString f\n\no3 = x^2+2*y^2-7*z^2",
        ],
    );
    all_mean(
        PAIR,
        &[
            "ring r = 0,(x,y,z,w),dp;\nideal i = x2+6y2-z2, x2-6y2-w2;",
            "> i;\ni[1]=x^2+6*y^2-z^2\ni[2]=x^2-6*y^2-w^2",
            "_[1]=x^2+6*y^2-z^2\n_[2]=x^2-6*y^2-w^2",
        ],
    );
    all_mean("x*y - 2*z^2", &["ring r = 0,(x,y,z),dp; poly f = xy-2z2;"]);
    all_mean(MATRIX, &["intmat m[2][2] = 1,3,3,-2;"]);
}

#[test]
fn mathematica_julia_and_maple() {
    all_mean(
        CONIC,
        &[
            "In[1]:= f\n\nOut[1]= x^2 + 2 y^2 - 7 z^2",
            "In[1]:= FindInstance[x^2 + 2 y^2 == 7 z^2, {x, y, z}, Rationals, 2]\n\nOut[1]= {{x -> 0, y -> 0, z -> 0}}",
            "In[1]:= n = 7;\nIn[2]:= c = x^2 + 2 y^2 - n z^2\nOut[2]= x^2 + 2 y^2 - 7 z^2\nIn[3]:= Solve[c == 0, {x, y, z}]\nOut[3]= {}",
            "f[x_, y_, z_] := x^2 + 2 y^2 - 7 z^2",
            "julia> R, (x, y, z) = polynomial_ring(QQ, [:x, :y, :z])\n(Multivariate polynomial ring in 3 variables over QQ, QQMPolyRingElem[x, y, z])\n\njulia> c = x^2 + 2y^2 - 7z^2\nx^2 + 2*y^2 - 7*z^2",
            "@variables x y z\nc = x^2 + 2y^2 - 7z^2",
            "> restart;\n> eq := x^2 + 2*y^2 = 7*z^2:\n> isolve(eq);",
            ">> syms x y z\n>> c = x^2 + 2*y^2 - 7*z^2\n\nc =\n\nx^2 + 2*y^2 - 7*z^2",
        ],
    );
}

#[test]
fn what_cannot_be_followed_is_said() {
    all_refused("only equations can", &["f := x^2 - y^2; f > 0"]);
    all_refused("differs", &["? f = x^2 + y^2 - n\n%1 = x^2 + (y^2 - 5)"]);
    all_refused("after it was used", &["? f = x^2 + y^2 - z^2;\n? x = 3;"]);
    all_noted("assigned again", &["? f = x^2 - y^2;\n? f = x^2 - 4*y^2;"]);
    all_noted("all were read", &["f := x^2 - y^2; g := x*y; I := ideal(f);"]);
    all_quiet(&["? f\n%1 = x^2 - y^2", "sage: c = x^2 - y^2\nsage: c\nx^2 - y^2"]);
}
