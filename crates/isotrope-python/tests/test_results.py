"""What every result can do."""

import dataclasses
import json
import pickle
import re
import subprocess
import sys

import pytest
from support import CIRCLE

import isotrope

PAIR = "x^2 + y^2 - z^2 - w^2, x*y - 2z*w + x^2 - z^2"

# A function and its options, the program's flags for them, and equations.
CALLS = [
    ("solve", {}, "", CIRCLE),
    ("solve", {"positive": True}, "--positive", "4x^2 + 9y^2 = 2"),
    ("solve", {}, "", "y^2 = x^3 + 17"),
    ("solve", {}, "", "x^2 + y^2 = z^2, x = y, w = z"),
    ("solve", {}, "", "x^2 + y^2 = 3"),
    ("solve", {"nonzero": True}, "--nonzero", "x*y"),
    ("local", {}, "", "x^2 + y^2 + z^2"),
    ("local", {}, "", PAIR),
    ("local", {"at": 5}, "--at 5", CIRCLE),
    ("local", {"at": "real"}, "--at real", CIRCLE),
    ("local", {"at": 3}, "--at 3", "x^2 + y^2 = 3"),
    ("reduce", {}, "", PAIR),
    ("parametrize", {}, "", "x^2 + y^2 = 13"),
    ("analyze", {}, "", CIRCLE),
    ("analyze", {"digits": 3}, "--digits 3", PAIR),
]

MAKERS = [
    *(lambda c=call: getattr(isotrope, c[0])(c[3], **c[1]) for call in CALLS),
    lambda: isotrope.points("x^2 + y^2 = 1", height=100),
    lambda: isotrope.verify(CIRCLE, (1, 2, 3)),
    lambda: isotrope.solve("x^2 + y^2").obstruction,
]


@pytest.mark.parametrize(("name", "options", "flags", "equations"), CALLS)
def test_results_are_the_programs(name, options, flags, equations):
    command = [sys.executable, "-m", "isotrope", name, "--json", *flags.split(), "-e", equations]
    written = subprocess.run(command, capture_output=True, check=False).stdout
    result = getattr(isotrope, name)(equations, **options)
    assert json.loads(result.to_json()) == json.loads(written)


@pytest.mark.parametrize("make", MAKERS)
def test_results_are_values(make):
    result = make()
    copy = pickle.loads(pickle.dumps(result))
    assert result == make() == copy and hash(result) == hash(copy)
    assert (repr(copy), str(copy)) == (repr(result), str(result))
    assert sum(other() == result for other in MAKERS) == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[-1].name, None)


@pytest.mark.parametrize("make", MAKERS)
def test_results_are_typeset(make):
    result = make()
    if isinstance(result, isotrope.PencilAnalysis):
        assert "<svg" in result._repr_html_()
        return
    latex = result._repr_latex_()
    assert re.fullmatch(r"\$[^$\n]+\$", latex) and latex.count("{") == latex.count("}")


def test_typeset_points_and_proofs():
    triple = isotrope.solve("alpha^2 + x2^2 = x10^2", "16alpha^2 = 9x2^2", positive=True)
    assert triple._latex_() == r"\left(\alpha : x_{2} : x_{10}\right) = \left(3 : 4 : 5\right)"
    assert r"\left(2, -\frac{1}{3}\right)" in isotrope.solve("(x-2)^2 + (3y+1)^2")._latex_()
    assert r"\mathbb{Q}_{2}, \mathbb{Q}_{3}" in isotrope.solve("x^2 + y^2 = 3")._latex_()
    assert "2 q_0 - q_1" in isotrope.Obstruction("definite", member=(2, -1))._latex_()


@pytest.mark.parametrize("notation", ["gp", "sage", "magma", "latex", "json"])
@pytest.mark.parametrize("equations", ["x^2 + y^2 = 13", "[1,0,0; 0,1,0; 0,0,-2]"])
def test_formulas_are_written_as_the_program_writes_them(equations, notation):
    command = [sys.executable, "-m", "isotrope", "parametrize", "--format", notation]
    written = subprocess.check_output([*command, "-e", equations], text=True)
    assert isotrope.parametrize(equations).format(notation) == written.rstrip()
