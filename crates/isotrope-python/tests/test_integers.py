"""Solutions in integers."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

import isotrope

EQUATIONS = ["x^2 - x = 2y^2", "x^2 - 18y^2 = 63", "x^2 + x = 6y", "x^2 = 4y^2 + 4y + 1", "x*y = 6"]


def test_pell():
    answer = isotrope.solve("x^2 - 61y^2 = 1", integer=True, positive=True)
    assert answer.point == (1766319049, 226153980)
    assert all(type(c) is int for c in answer.point)


def test_a_congruence_travels():
    equation = "x^2 + y^2 + z^2 = 23"
    answer = pickle.loads(pickle.dumps(isotrope.solve(equation, integer=True)))
    assert answer.obstruction.certificate == {"proof": "congruence", "prime": 2, "exponent": 3}
    assert isotrope.verify(equation, answer)


@pytest.mark.parametrize("equation", EQUATIONS)
def test_families_hold_the_points_of_a_box_and_no_others(equation):
    families = isotrope.parametrize(equation, integer=True)
    members = {x for t in range(-40, 41) for x in families(t) if max(map(abs, x)) <= 30}
    assert members == set(isotrope.points(equation, integer=True, height=30)) != set()
    copy = pickle.loads(pickle.dumps(families))
    assert (copy, hash(copy), copy._latex_()) == (families, hash(families), families._latex_())


@pytest.mark.parametrize("notation", ["gp", "sage", "magma", "latex", "json"])
def test_families_are_written_as_by_the_program(notation):
    command = [sys.executable, "-m", "isotrope", "parametrize", "--integer", "--format", notation]
    written = subprocess.check_output([*command, "-e", EQUATIONS[0]], text=True)
    assert isotrope.parametrize(EQUATIONS[0], integer=True).format(notation) == written.rstrip()


def test_polynomial_families_take_symbols():
    t = sympy.Symbol("t")
    members = isotrope.parametrize("x^2 + x = 6y", integer=True)(t)
    assert [sympy.expand(x**2 + x - 6 * y) for x, y in members] == [0] * 4


def test_families_are_refused_honestly():
    assert isotrope.parametrize("x^2 - 34y^2 = -1", integer=True).status == "none"
    with pytest.raises(ValueError, match="two unknowns"):
        isotrope.parametrize("x^2 + y^2 - z^2 = 1", integer=True)
    with pytest.raises(TypeError):
        isotrope.parametrize("x^2 - 2y^2 = 1", integer=True)(0.5)


def test_saved_results_keep_opening():
    saved = pickle.loads((Path(__file__).parent / "saved" / "integers-1.pickle").read_bytes())
    assert saved["orbits"](1)[0] == (39, 9)
    assert all(x * x + x == 6 * y for x, y in saved["polynomials"](5))
    assert len(saved["integer points"].points) == 8
    assert saved["orbits"].format("gp").startswith("(t) -> ")
    assert isotrope.verify("x^2 + y^2 + z^2 = 23", saved["congruence"])
