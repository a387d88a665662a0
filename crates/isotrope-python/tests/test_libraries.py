"""Objects of NumPy, SymPy, python-flint and cypari2."""

import random
import subprocess
import sys
from fractions import Fraction

import cypari2
import flint
import mpmath
import numpy as np
import pytest
import sympy
from support import diagonal, is_zero_of, random_pair

import isotrope
from isotrope import InputWarning, Problem, solve

pari = cypari2.Pari()
x, y, z = sympy.symbols("x y z")

WHOLE = [[2, 3], [3, -20]]
BROKEN = [[Fraction(1, 3), Fraction(-7, 2)], [Fraction(-7, 2), 5]]


def test_none_of_them_is_imported():
    script = "import isotrope, sys; isotrope.solve([[0]]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "isotrope" in modules
    assert not {"numpy", "sympy", "flint", "cypari2", "sage"}.intersection(modules)


@pytest.mark.filterwarnings("ignore:the matrix subclass")
def test_matrices():
    whole = [
        *(np.array(WHOLE, dtype=t) for t in (np.int8, np.int64, np.float32, float, np.longdouble)),
        np.matrix(WHOLE),
        np.matrix(WHOLE, dtype=float),
        list(np.array(WHOLE)),
        sympy.SparseMatrix(WHOLE),
        sympy.Matrix(WHOLE).to_DM(),
        sympy.Array(WHOLE),
        flint.fmpz_mat(WHOLE),
        pari("[2,3;3,-20]"),
        pari("[[2,3],[3,-20]]"),
    ]
    assert [Problem(matrix) for matrix in whole] == [Problem(WHOLE)] * len(whole)
    broken = [
        np.array(BROKEN, dtype=object),
        sympy.ImmutableMatrix(BROKEN),
        flint.fmpq_mat([[2, -21], [-21, 30]]) / 6,
        pari("[1/3,-7/2;-7/2,5]"),
    ]
    assert [Problem(matrix) for matrix in broken] == [Problem(BROKEN)] * len(broken)


def test_machine_integers_do_not_overflow():
    pair = random_pair(9, 62)
    answer = solve(np.array(pair), seed=np.uint8(3))
    assert is_zero_of(pair, answer.point)
    assert Problem(np.array([[2**64 - 1]], dtype=np.uint64)).forms == (((2**64 - 1,),),)
    a, b, c = isotrope.parametrize("x^2 + y^2 = z^2")(*np.array([2**40, 3**20]))
    assert a**2 + b**2 == c**2 > 2**128


def test_long_numbers():
    long = 7**9000
    for matrix in [
        sympy.diag(sympy.Rational(long, 3), 1),
        flint.fmpq_mat(diagonal(long, 3)) / 3,
        pari("[7^9000/3,0;0,1]"),
    ]:
        assert Problem(matrix) == Problem(diagonal(Fraction(long, 3), 1))
    assert solve(x**2 / long**2 - y**2, positive=True).point == (long, 1)


FLOATS = [np.float16, np.float32, np.float64, sympy.Float, pari, mpmath.mpf]


@pytest.mark.parametrize("make", FLOATS)
def test_floats(make):
    assert Problem([[make("-0.375")]]) == Problem([["-3/8"]])
    assert Problem([[make("0.0")]]) == Problem([[0]])
    with pytest.warns(InputWarning):
        assert Problem([[make("0.1")]]) == Problem([["1/10"]])


def test_large_floats():
    for large in np.float32(2**24), np.float16(2**11), sympy.Float(1e20), pari("1e20"):
        with pytest.warns(InputWarning, match="last digits"):
            Problem([[large]])
    for make in FLOATS:
        assert Problem([[make("100.0")]]) == Problem([[100]])


def test_floats_in_arrays_and_expressions():
    with pytest.warns(InputWarning):
        assert Problem(np.array([[[0.1]]], dtype=np.float32)) == Problem([["1/10"]])
    with pytest.warns(InputWarning):
        assert Problem((0.1 * x) * (x + 0.7 * y)) == Problem("x^2/10 + 7x*y/100")


@pytest.mark.parametrize(
    ("equations", "text"),
    [
        (x**2 + x * y / 3 - z**2, "x^2 + x*y/3 - z^2"),
        (sympy.Eq((x + 1) ** 2, 2 * y * (y - 14)), "(x + 1)^2 = 2y*(y - 14)"),
        ([x**2 + y**2 - z**2, x + y - 7], "x^2 + y^2 = z^2, x + y = 7"),
        (sympy.Eq(y**2, 2 * x**4 + 7), "y^2 = 2x^4 + 7"),
        (y**2 + x * y - x**3 - 17, "y^2 + x*y = x^3 + 17"),
        (sympy.Poly(z**2 - 30 * x * y, z, x), "z^2 - 30x*y"),
        (sympy.ring("y,x", sympy.QQ)[0](x**2 / 2 - y), "x^2/2 - y"),
        (sympy.Matrix([[x, y]]) * sympy.Matrix(WHOLE) * sympy.Matrix([x, y]), "2x^2+6x*y-20y^2"),
        (sympy.Matrix([x**2 - y**2, x * z]), "x^2 - y^2, x*z"),
        (["x^2 + y^2 = z^2", 4 * x - 3 * y], "x^2 + y^2 = z^2, 4x = 3y"),
        (["x1^2 = 3e^2", sympy.Symbol("x1") * 30 * x - 1], "x1^2 = 3e^2, 30x1*x = 1"),
        (pari("y^2 + x*y/3 - 2*z^2"), "y^2 + x*y/3 - 2z^2"),
        (pari("[x^2 - y^2, y*z - 1]"), "x^2 = y^2, y*z = 1"),
        (pari("Qfb(1,1,6)"), "[1,1/2;1/2,6]"),
        (flint.fmpq_poly([-4, 0, 9]) / 5, "9x^2/5 = 4/5"),
        (
            flint.fmpz_mpoly_ctx.get(("z", "b", "a")).from_dict({(2, 0, 0): 1, (0, 0, 1): 5}),
            "z^2+5a",
        ),
    ],
)
def test_polynomials_are_read_as_their_text_is(equations, text):
    assert Problem(equations) == Problem(text)


def test_the_order_of_variables_is_the_readers():
    names = ["x10", "x2", "x", "b_3", "b_12", "Y", "α", "x_1", "z₁₀", "z₉"]
    symbols = sum(symbol**2 for symbol in sympy.symbols(names))
    assert Problem(symbols) == Problem(" + ".join(f"{name}^2" for name in names))


def test_names_that_mean_something_to_the_reader():
    names = ("I", "a + {b}", "pi", "sqrt", "v0", "x", "xy", "y")
    symbols = list(map(sympy.Symbol, names))
    answer = solve(sum(s**2 for s in symbols[:-2]) + symbols[-2] - symbols[-1] ** 2)
    assert answer and answer.variables == names
    assert Problem("x^2 = y^2", sympy.Symbol("x + y") ** 2).variables == ("x", "x + y", "y")
    a = sympy.IndexedBase("a")
    assert solve(a[10] ** 2 - 4 * a[2] ** 2, positive=True).as_dict() == {"a[2]": 1, "a[10]": 2}


@pytest.mark.parametrize(
    ("text", "name"), [("x_1^2 = 4", "x1"), ("α^2 = 4", "alpha"), ("n := 2; y^2 = n", "n")]
)
def test_a_text_and_a_symbol_cannot_disagree_on_a_name(text, name):
    with pytest.raises(ValueError):
        solve(text, sympy.Symbol(name) ** 2 - 9)


def test_texts_need_not_be_a_problem_by_themselves():
    assert sorted(isotrope.solutions("x + y = 7", x * y - 12)) == [(3, 4), (4, 3)]
    texts = ["x = y", "z = 1", "w = 2z"]
    assert Problem(*texts, x**2 - 4) == Problem(*texts, "x^2 = 4")
    assert Problem(x**2 - y, "x*y = z") == Problem("x^2 = y", "x*y = z")


def test_equations_that_are_all_homogeneous_are_a_homogeneous_problem():
    for linear in [x - y], [x - y, 2 * x - 2 * y], ["x = y"]:
        answer = solve([x**2 + y**2 - 3 * z**2, *linear])
        assert answer.status == "none" and not answer.problem.affine


def test_multiplying_out_agrees_with_sympy():
    draw = random.Random(20)

    def linear():
        return sum(
            sympy.Rational(draw.randint(-9, 9), draw.randint(1, 4)) * s for s in (x, y, z, 1)
        )

    for _ in range(20):
        f = linear() * linear() - linear() ** 2 / 3 + linear()
        v = sympy.Matrix([x, y, z, 1])
        form = sympy.Matrix(Problem(f, x, y, z).forms[0])
        assert sympy.expand((v.T * form * v)[0] - f) == 0


def test_multiplying_out_has_limits():
    wide = sympy.Add(*sympy.symbols("a:100"))
    tower = sympy.Pow(3, 10**12, evaluate=False)
    for f, words in [
        (wide**4, "terms"),
        ((x + y) ** 10**12, "degree"),
        (sympy.Mul(tower, x**2, evaluate=False), "digits"),
    ]:
        with pytest.raises(ValueError, match=words):
            solve(f)


def test_answers_go_back_into_sympy():
    f = 3 * x**2 - 5 * y**2 + x - 5
    assert f.subs(solve(f).as_dict()) == 0
    assert isotrope.verify(f, sympy.Matrix(solve(f).point))
    s, t = sympy.symbols("s t")
    assert sympy.cancel(f.subs(zip((x, y), isotrope.parametrize(f)(s, t), strict=True))) == 0


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (sympy.sqrt(2) * x**2 - y**2, ValueError),
        (sympy.pi * x**2 - y**2, ValueError),
        (sympy.I * x**2 - y**2, ValueError),
        (sympy.sin(x) - y**2, ValueError),
        (x**y, ValueError),
        (x**2 - 1 / y, ValueError),
        (x**2 * y * z - 1, ValueError),
        (x**2 < y**2, ValueError),
        (sympy.Ne(x**2, y**2), ValueError),
        (x**2 - sympy.Symbol("x", positive=True) ** 2, ValueError),
        (x**2 - sympy.oo * y**2, TypeError),
        (x**2 == y**2, TypeError),
        (sympy.Poly(x**2 + 1, modulus=5), TypeError),
        (sympy.Matrix(WHOLE).to_DM(sympy.GF(7)), TypeError),
        (sympy.Matrix([[x, 1], [1, y]]), TypeError),
        (sympy.diag(1, sympy.sqrt(2)), TypeError),
        (flint.nmod_mat(WHOLE, 7), TypeError),
        (flint.arb_mat(WHOLE), TypeError),
        (pari("Mod([2,3;3,1], 7)"), TypeError),
        (pari("Mod(1,7)*x^2 - y^2"), TypeError),
        (pari("[1,0;0,-1+O(5^3)]"), TypeError),
        (pari("[1,2;3,4]"), ValueError),
        (np.array(WHOLE, dtype=complex), TypeError),
        (np.eye(2, dtype=bool), TypeError),
        (np.ma.array(WHOLE, mask=[[0, 0], [0, 1]]), TypeError),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_not_a_rational_quadric_is_refused(bad, error):
    with pytest.raises(error):
        solve(bad)
