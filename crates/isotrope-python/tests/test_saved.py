"""Pickles of earlier releases keep opening. Add to `saved/`; never edit what is there."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from test_commands import INSOLUBLE

import isotrope

SAVED = Path(__file__).parent / "saved"
FIRST = pickle.loads((SAVED / "results-1.pickle").read_bytes())
SECOND = pickle.loads((SAVED / "results-2.pickle").read_bytes())

CURVE = ["x^2 + y^2 = z^2 + 2w^2", "x*y + 3z*w + x^2 = z^2"]
MATRIX = [[1, 0, 0], [0, 1, 0], [0, 0, -2]]


@pytest.mark.parametrize("name", FIRST | SECOND)
def test_every_attribute_is_there(name):
    result = (FIRST | SECOND)[name]
    for attribute in dir(result):
        getattr(result, attribute)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, hash(copy), repr(copy)) == (result, hash(result), repr(result))
    assert str(result) and getattr(result, "_latex_", str)() is not None
    if hasattr(result, "to_json"):
        assert json.loads(result.to_json())


@pytest.mark.parametrize(
    ("name", "equations"),
    [
        ("point", ["x^2 + y^2 = z^2"]),
        ("point of a matrix", [MATRIX]),
        ("affine point", ["4x^2 + 9y^2 = 2"]),
        ("point on a curve", ["y^2 = x^3 + 17"]),
        ("origin", ["x^2 + y^2 = 3z^2", "x = y"]),
        ("point read as affine", ["x^2 + y^2 = z^2", "4x = 3y"]),
        *((f"none: {kind}", equations) for kind, equations in INSOLUBLE.items()),
    ],
)
def test_answers_still_verify(name, equations):
    answer = FIRST[name]
    assert isotrope.verify(answer.problem, answer) and isotrope.verify(*equations, answer)
    assert isotrope.verify(*equations, answer.to_json())


def test_the_origin_holds_only_as_a_saved_answer():
    equations = ["x^2 + y^2 = 3z^2", "x = y"]
    assert "trivial" in isotrope.verify(equations, FIRST["origin"]).reason
    for typed in (0, 0, 0), FIRST["origin"].point, FIRST["origin"].as_dict(), "0, 0, 0":
        assert not isotrope.verify(equations, typed)


def test_new_attributes_have_their_true_values():
    assert FIRST["infinitely many places"].infinitely_many and not FIRST["places"].infinitely_many
    assert FIRST["infinitely many places"] == isotrope.local("x^2 = 2")
    old, new = FIRST["curve analysis"], isotrope.analyze(CURVE)
    assert old.jacobian and old == new
    assert FIRST["pencil analysis"].jacobian is None
    assert FIRST["undecided"].cause is None and FIRST["problem"].notes == ()
    answer = FIRST["affine point"]
    assert answer.arguments() == answer.point and answer.substitution() == answer.as_dict()
    assert FIRST["points"].problem.substitution((1, 0)) == {"x": 1, "y": 0}


@pytest.mark.parametrize("notation", ["gp", "sage", "magma", "latex"])
def test_formulas_can_be_written_in_every_notation(notation):
    assert FIRST["formula"].format(notation) == isotrope.parametrize("x^2 + y^2 = 13").format(
        notation
    )


@pytest.mark.parametrize("name", [name for name in FIRST if name.startswith("formula")])
def test_a_written_formula_has_the_formulas_values(name):
    formula = FIRST[name]
    source = formula.format("sage").replace("^", "**")
    function = eval(source, {"QQ": None, "vector": lambda _, entries: tuple(entries)})
    values = [Fraction(k + 2, 7) for k in range(len(formula.parameters))]
    assert function(*values) == formula(*values)


def test_symbols_notes_and_causes_are_kept():
    u, v = sympy.symbols("u v", real=True)
    answer = SECOND["point in symbols"]
    assert answer.substitution() == {u: sympy.S(1) / 2, v: sympy.S(1) / 3}
    assert answer.arguments() == (sympy.S(1) / 3, sympy.S(1) / 2)
    cubic = SECOND["point on a cubic"]
    x, y, z = cubic.arguments()
    assert z == 1 and y**2 == x**3 + 17 and "set to 1" in cubic.notes[0]
    assert SECOND["undecided with a cause"].cause == "wish"
    assert SECOND["analysis with a Jacobian"].jacobian == (0, 0, 0, -36, 0)
    assert "x1" not in SECOND["formula without names"].format("gp")
