"""A variable's name stays text, whatever it holds and wherever it is shown."""

import ast
import html.parser
import json
import re

import cypari2
import pytest

import isotrope
from isotrope import Problem

NAMES = [
    "a*/;error(1)/*",
    "a\nerror(1)",
    "a\rerror(1)",
    "a\\",
    '"+error(1)+"',
    "}\\error{$",
    "<img src=error>",
    "</pre><error>",
    "a --error",
]


def results(name):
    """A point, a formula with a hyperplane in that name, and a list."""
    problem = Problem([[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]])
    named = Problem(problem, variables=[name + str(k) for k in range(3)] + [name])
    return isotrope.solve(named), isotrope.parametrize(named), isotrope.points(named, height=1)


@pytest.mark.parametrize("name", NAMES)
def test_names_are_not_run_as_code(name):
    answer, formula, _ = results(name)
    pari = cypari2.Pari()
    assert tuple(pari(answer.format("gp"))) == answer.point
    code, *comments = formula.format("gp").splitlines()
    assert tuple(pari(code)(2, 3, 5)) == formula(2, 3, 5)
    assert all(line.startswith("\\\\") for line in comments)
    for result in answer, formula:
        assert "error" not in ast.dump(ast.parse(result.format("sage")))
        assert not any("error" in x.partition("//")[0] for x in result.format("magma").splitlines())
        assert not any(
            "\\error" in x.partition("%")[0] for x in result.format("latex").splitlines()
        )
        assert json.loads(result.to_json())["variables"][-1] == name


@pytest.mark.parametrize("name", NAMES)
def test_names_are_not_markup(name):
    for result in results(name):
        latex = result._repr_latex_()[1:-1]
        assert not re.search(r"\\error|<[a-z/]|[\r\n]", latex)
        unescaped = re.sub(r"\\.", "", latex)
        assert "$" not in unescaped and unescaped.count("{") == unescaped.count("}")
        assert len(repr(result).splitlines()) == 1
    answer = results(name)[0]
    assert len(repr(answer.problem).splitlines()) == 1 and "error=" not in str(answer)

    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    pair = [[[1, 0, 0], [0, 1, 0], [0, 0, -1]], [[0, 1, 0], [1, 3, 0], [0, 0, -2]]]
    parser.feed(isotrope.analyze(pair, variables=["x", "y", name])._repr_html_())
    assert "pre" in tags and not {"img", "error"}.intersection(tags)


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        *((name, "x_{1}") for name in ("x1", "x_1", "x_{1}", "x[1]", "x(1)", "x₁")),
        ("a_{i,j}", "a_{i,j}"),
        ("\\alpha_{12}", "\\alpha_{12}"),
        ("Omega'", "\\Omega'"),
        ("net_unit_cost", "\\text{net}\\_\\text{unit}\\_\\text{cost}"),
    ],
)
def test_names_are_typeset(name, latex):
    assert isotrope.solve([[0]], variables=[name])._latex_().startswith(f"\\left({latex}\\right)")
