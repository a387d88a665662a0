"""Sage's objects, from passagemath."""

from fractions import Fraction

import passagemath_schemes as sage
import pytest
from passagemath_symbolics import SR, pi, sin
from sage.rings.real_mpfr import RealField
from support import diagonal

import isotrope
from isotrope import InputWarning, Problem, solve

QQ, ZZ, matrix = sage.QQ, sage.ZZ, sage.matrix
R = sage.PolynomialRing(QQ, "z, x10, x2, unused")
z, x10, x2, _ = R.gens()
a, b = SR.var("a b")


def test_matrices():
    rows = [[QQ(1) / 3, QQ(-7) / 2], [QQ(-7) / 2, ZZ(7) ** 9000]]
    expected = Problem([["1/3", "-7/2"], ["-7/2", 7**9000]])
    for given in rows, matrix(rows), matrix(rows, sparse=True), matrix(SR, rows), matrix(R, rows):
        assert Problem(given) == expected
    assert Problem(matrix(rows).rows()) == expected
    assert Problem(sage.diagonal_matrix(ZZ, [1, -4])) == Problem(diagonal(1, -4))


def test_a_fraction_made_from_a_sage_number():
    assert Problem([[Fraction(QQ(-7) / 2)]]) == Problem([["-7/2"]])


@pytest.mark.parametrize("field", [sage.RDF, RealField(53), RealField(200)])
def test_floats(field):
    assert Problem(matrix(field, [[0.5]])) == Problem([["1/2"]])
    with pytest.warns(InputWarning):
        assert Problem(matrix([[field("0.1")]])) == Problem([["1/10"]])


def test_a_quadratic_form_is_half_its_hessian():
    form = sage.QuadraticForm(ZZ, 3, [1, 3, -5, 2, 7, -11])
    assert Problem(form) == Problem(form.matrix() / 2)
    assert form(sage.vector(solve(form).point)) == 0
    assert Problem(sage.BinaryQF([1, 1, -6])).forms == Problem("x^2 + x*y - 6y^2").forms
    ternary = sage.TernaryQF([1, 2, 3, 4, 5, 7])
    assert Problem(ternary).forms == Problem(ternary.polynomial()).forms


def test_a_conic_keeps_all_its_coordinates_in_their_order():
    w, v, u = sage.PolynomialRing(QQ, "w, v, u").gens()
    conic = sage.Conic(13 * w**2 + 17 * v**2 - 30 * u**2 + w * v - w * u)
    answer = solve(conic)
    assert answer.variables == ("w", "v", "u")
    assert isotrope.verify(conic, conic(answer.point))
    assert solve(sage.Conic(w**2 + u**2)).point == (0, 1, 0)
    with pytest.raises(ValueError, match="v is missing"):
        solve(sage.Conic(w**2 + u**2), variables="w u")


def test_a_hyperplane_in_projective_space_is_not_affine():
    plane = sage.ProjectiveSpace(QQ, 2, "x, y, z")
    x, y, z = plane.gens()
    assert solve(plane.subscheme([x**2 + y**2 - z**2, 4 * x - 3 * y])).point[:2] == (3, 4)


def test_verdicts_on_conics_are_sages():
    for n in range(1, 25):
        conic = sage.Conic(QQ, [1, 1, -n])
        assert bool(solve(conic)) == conic.has_rational_point()


def test_polynomials():
    f = z**2 - x10 * x2 / 3 + 5
    assert Problem(f) == Problem("z^2 - x10*x2/3 + 5") == Problem(R.fraction_field()(f))
    assert Problem(R.ideal([f, z - x2])) == Problem("z^2 - x10*x2/3 + 5", "z = x2")
    assert f(*sage.vector(QQ, solve(f, variables=R.gens()).point)) == 0
    x = sage.PolynomialRing(ZZ, "x").gen()
    y = sage.PolynomialRing(x.parent(), "y").gen()
    assert Problem(y**2 - (2 * x**4 + 7)) == Problem("y^2 = 2x^4 + 7")
    with pytest.warns(InputWarning, match="always holds"):
        assert solve(z**2 - 4 * x2**2, R(0), positive=True).point == (1, 2)


def test_symbolic_equations():
    assert Problem((a + 1) ** 2 / 3 == 2 * a * b - 5) == Problem("(a + 1)^2/3 = 2a*b - 5")
    assert Problem([a**2 - b**2, a + 2 * b == 3]) == Problem("a^2 = b^2, a + 2b = 3")
    assert Problem((a**2 - b).function(a, b)) == Problem("a^2 = b")
    assert Problem([a**2 - b, a.function(a)]) == Problem("a^2 = b, a = 0")


def test_options_as_the_preparser_leaves_them():
    form = diagonal(1, 1, -2)
    assert solve(form, seed=ZZ(3), timeout=ZZ(10), primes=[ZZ(2)], threads=ZZ(1))
    assert isotrope.points(form, height=ZZ(10) ** 1, part=(ZZ(1), ZZ(2))).complete
    assert isotrope.local(form, at=ZZ(7)).place == 7
    assert isotrope.local(form, at=sage.infinity).place == "real"
    assert sage.latex(solve(form)) == solve(form)._latex_()


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (matrix(sage.GF(5), diagonal(1, 1)), TypeError),
        (matrix(sage.Qp(5), diagonal(1, 1)), TypeError),
        (matrix(sage.QuadraticField(-1), diagonal(1, 1)), TypeError),
        (matrix(sage.AA, diagonal(1, 1)), TypeError),
        (sage.QuadraticForm(sage.GF(5), 2, [1, 0, 1]), TypeError),
        (sage.Conic(sage.GF(5), [1, 1, 1]), TypeError),
        (sage.PolynomialRing(sage.GF(5), "x").gen() ** 2 + 1, TypeError),
        (R.quotient(z**2 - 2).gen() ** 2, TypeError),
        (z**2 == x2**2, TypeError),
        (z**2 / x2, ValueError),
        (a**2 > b, ValueError),
        (a**2 != b, ValueError),
        (pi * a**2 - b, ValueError),
        (SR(2).sqrt() * a**2 - b, ValueError),
        (sin(a) == b, ValueError),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_not_a_rational_quadric_is_refused(bad, error):
    with pytest.raises(error):
        solve(bad)
