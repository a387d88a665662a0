"""Symbols that name the unknowns, and solutions in the caller's own symbols and numbers."""

import itertools
import pickle
import subprocess
import sys
from fractions import Fraction

import cypari2
import flint
import passagemath_schemes as sage
import pytest
import sympy
from passagemath_symbolics import SR
from support import diagonal

import isotrope
from isotrope import InputWarning, Problem, solve

pari = cypari2.Pari()
x, y, z = sympy.symbols("x y z")
ELLIPSE = 4 * x**2 + 9 * y**2 - 2


@pytest.mark.parametrize(
    "symbols",
    [(y, x), ([y, x],), ((y, x),), ([y], x), (sympy.Matrix([y, x]),), (sympy.Tuple(y, x),)],
    ids=str,
)
def test_symbols_after_the_equations_name_the_unknowns(symbols):
    expected = Problem("4x^2 + 9y^2 = 2", variables="y x")
    for equations in ELLIPSE, [ELLIPSE], "4x^2 + 9y^2 = 2", Problem(ELLIPSE):
        assert Problem(equations, *symbols) == expected


def test_the_symbols_of_every_library():
    expected = Problem("4x^2 + 9y^2 = 2", variables="y x")
    for u, v in [
        SR.var("x y"),
        sage.PolynomialRing(sage.QQ, "x, y").gens(),
        sympy.ring("x, y", sympy.QQ)[1:],
        flint.fmpz_mpoly_ctx.get(("x", "y")).gens(),
        pari("[x, y]"),
    ]:
        f = 4 * u**2 + 9 * v**2 - 2
        assert Problem(f, v, u) == Problem(f, [v, u]) == Problem(f, iter([v, u])) == expected


def test_a_set_of_symbols_comes_in_natural_order():
    f = sum(s**2 for s in sympy.symbols("x10 x9 x w")) - 7
    assert Problem(f, f.free_symbols) == Problem(f, variables=f.free_symbols) == Problem(f)


def test_every_function_takes_them():
    problem = Problem(ELLIPSE, variables="y x")
    for function in solve, isotrope.parametrize, isotrope.local, isotrope.reduce, isotrope.analyze:
        assert function(ELLIPSE, y, x) == function(problem)
    assert isotrope.points(ELLIPSE, y, x, height=9) == isotrope.points(problem, height=9)
    assert next(isotrope.solutions(ELLIPSE, y, x)) == solve(problem).point
    assert isotrope.verify(ELLIPSE, y, x, ("1/3", "1/2"))
    assert not isotrope.verify(ELLIPSE, x, y, ("1/3", "1/2"))


def test_they_may_add_an_unknown_or_name_those_of_a_matrix():
    assert solve(x**2 + y**2, x, z, y).point == (0, 1, 0)
    for matrix in diagonal(1, -4), "[1,0;0,-4]":
        assert solve(matrix, y, x, positive=True).substitution() == {y: 2, x: 1}


def test_they_must_not_omit_or_repeat_one():
    with pytest.raises(ValueError, match="y is missing.*parameter.*x = 0"):
        solve(ELLIPSE, x)
    with pytest.raises(ValueError, match="z is missing"):
        solve(x**2 - z * y**2, x, y)
    with pytest.raises(ValueError, match="twice"):
        solve(ELLIPSE, x, y, x)
    with pytest.raises(TypeError, match="twice"):
        solve(ELLIPSE, x, y, variables="x y")
    with pytest.raises(ValueError, match="different symbols"):
        solve(ELLIPSE, sympy.Symbol("x", real=True), y)


def test_a_symbol_among_the_equations_is_an_equation():
    f = x**2 + y**2 - z**2
    expected = Problem("x^2 + y^2 = z^2", "x = 0")
    assert Problem([f, x]) == Problem([f, x], x, y, z) == Problem(f, sympy.Eq(x, 0)) == expected
    with pytest.warns(InputWarning, match="x = 0"):
        assert Problem(x, f) == Problem("x = 0", "x^2 + y^2 = z^2")
    with pytest.warns(InputWarning, match="come last"):
        assert Problem(f, [x, y], z - 1) == Problem([f, x, y, z - 1])
    ring = sage.PolynomialRing(sage.QQ, "x, y, z")
    assert Problem(ring(str(f)), ring.ideal(ring.gen(0))) == expected


def test_names_in_a_last_string_get_a_warning():
    with pytest.warns(InputWarning, match="variables="):
        assert Problem(ELLIPSE, "x y") == Problem(ELLIPSE, x * y)


def test_a_listed_name_is_never_a_constant_of_the_text():
    answer = solve("x^2 + y^2 = 2", "n = 5", variables="x y n")
    assert answer.as_dict()["n"] == 5


def test_substitution_reaches_symbols_with_assumptions():
    a, b = sympy.Symbol("a", real=True), sympy.Dummy("b")
    f = ELLIPSE.subs({x: a, y: b})
    answer = solve(f)
    for found in answer, pickle.loads(pickle.dumps(answer)), solve(Problem(f), b, a):
        assert f.subs(found.substitution()) == 0
        assert all(isinstance(value, sympy.Rational) for value in found.substitution().values())
    assert isotrope.verify(f, answer.substitution())
    assert set(map(type, answer.point)) == {Fraction} and set(answer.as_dict()) == {"a", "_b"}


def test_arguments_follow_the_ring():
    sage_ring = sage.PolynomialRing(sage.QQ, "y, unused, x")
    a, b = SR.var("x y")
    v, _, u = flint.fmpq_mpoly_ctx.get(("y", "unused", "x")).gens()
    for f in [
        sage_ring(str(ELLIPSE)),
        sage.PolynomialRing(sage.PolynomialRing(sage.QQ, "x"), "y")(str(ELLIPSE)),
        (4 * a**2 + 9 * b**2 - 2).function(b, a),
        sympy.Poly(ELLIPSE, y, x, domain="QQ"),
        sympy.ring("y, unused, x", sympy.QQ)[0](ELLIPSE),
        4 * u**2 + 9 * v**2 - 2,
    ]:
        answer = pickle.loads(pickle.dumps(solve(f)))
        assert answer.variables == ("x", "y") and f(*answer.arguments()) == 0
    with pytest.raises(ValueError, match="different arguments"):
        solve(sympy.Poly(ELLIPSE, x, y), sympy.Poly(z - x, z, x)).arguments()


def test_sage_gets_its_own_numbers():
    ring = sage.PolynomialRing(sage.ZZ, "y, x")
    f = ring(str(ELLIPSE))
    assert f.subs(solve(f).substitution()) == 0
    listed = isotrope.points(f, height=30)
    assert listed and all(f(*listed.problem.arguments(point)) == 0 for point in listed)
    form = sage.diagonal_matrix([1, 1, -2])
    assert {c.parent() for c in solve(form).arguments()} == {sage.ZZ}
    conic = sage.Conic(sage.QQ, [1, 4, -5])
    assert conic(solve(conic).arguments()) in conic


def test_the_coordinate_that_is_set_to_one_comes_back():
    curve = sage.EllipticCurve([0, 17])
    h = sympy.Symbol("h", positive=True)
    cubic = y**2 * h - x**3 - 17 * h**3
    with pytest.warns(InputWarning, match="set to 1"):
        on_curve, on_cubic = solve(curve), solve(cubic, y, h, x)
    assert on_curve.variables == ("x", "y") and curve(on_curve.arguments())[2] == 1
    assert on_cubic.variables == ("y", "x") and cubic.subs(on_cubic.substitution()) == 0
    assert isotrope.verify(on_cubic.problem, on_cubic.substitution())
    with pytest.raises(ValueError, match="h = 1"):
        isotrope.verify(on_cubic.problem, {**on_cubic.substitution(), h: 2})


def test_pari_and_plain_python_get_theirs():
    f = pari("4*x^2 + 9*y^2 - 2")
    found = solve(f).substitution()
    assert f.substvec(list(found), list(found.values())) == 0
    answer = solve("4x^2 + 9y^2 = 2")
    assert (answer.substitution(), answer.arguments()) == (answer.as_dict(), answer.point)
    with pytest.raises(ValueError, match="no point"):
        solve(x**2 + y**2 - 3).substitution()


def test_a_result_opens_without_the_library_of_its_symbols():
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer).status, *sys.modules)"
    saved = pickle.dumps(solve(ELLIPSE))
    words = subprocess.check_output([sys.executable, "-c", script], input=saved).split()
    assert words[0] == b"point" and b"sympy" not in words


def test_a_symbol_that_cannot_be_pickled_is_saved_by_name():
    class Local(sympy.Symbol):
        pass

    answer = pickle.loads(pickle.dumps(solve(Local("t") ** 2 - 4, positive=True)))
    assert answer.substitution() == {"t": 2}


def test_a_solution_that_breaks_an_assumption_gets_a_warning():
    n = sympy.Symbol("n", integer=True)
    with pytest.warns(InputWarning, match="n is not integer"):
        solve(4 * n**2 - 1)
    for p in sympy.Symbol("p", positive=True), SR.var("p", domain="positive"):
        assert solve(p**2 - 4, positive=True).point == (2,)
        with pytest.warns(InputWarning, match="p is not positive"):
            isotrope.points(p**2 - 4, height=5)
    with pytest.warns(InputWarning) as caught:
        list(itertools.islice(isotrope.solutions(n**2 + y**2 - 1), 20))
    assert len(caught) == 1
