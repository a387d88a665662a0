"""Integers, denied wishes and complete lists."""

import dataclasses
import json
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import isotrope
from isotrope import Problem, points, solve, verify

AREA_1 = ["x^2 + w^2 = y^2", "x^2 - w^2 = z^2"]


def test_a_denied_wish_lists_the_other_solutions():
    answer = solve(AREA_1, nonzero=True)
    assert (bool(answer), answer.status, answer.coordinates) == (False, "none", "nonzero")
    assert answer.solutions == tuple(points(AREA_1)) and type(answer.solutions[0][0]) is int
    assert verify(AREA_1, answer) and verify(AREA_1, answer.to_json())
    assert not verify(AREA_1, answer.obstruction)
    assert not verify(AREA_1, dataclasses.replace(answer, solutions=answer.solutions[1:]))
    assert "nonzero" in answer._latex_() and pickle.loads(pickle.dumps(answer)) == answer
    none = isotrope.solutions(AREA_1, nonzero=True)
    assert (list(none), none.complete, none.ending) == ([], True, answer)


def test_a_deep_certificate_has_exact_numbers():
    answer = solve("2y^2 = x^4 - 17")
    assert answer.obstruction.kind == "descent" and verify("2y^2 = x^4 - 17", answer.obstruction)
    stored = json.loads(answer.to_json())["obstruction"]
    assert answer.obstruction.certificate.keys() == stored.keys() - {"kind"}
    assert 17 in answer.obstruction.certificate["primes"]
    assert solve("x^2 + y^2 = 3").obstruction.certificate is None


def test_points_without_a_height():
    torsion = points("y^2 = x^3 + 1")
    assert (len(torsion), torsion.complete, torsion.height) == (5, True, None)
    with pytest.warns(isotrope.UndecidedWarning, match="infinitely many"):
        endless = points("y^2 = x^3 - 25x")
    assert (len(endless), endless.complete, endless.infinite) == (0, False, True)
    with pytest.raises(TypeError, match="height"):
        points("x^2 = 1", part=(1, 2))


def test_integers_are_ints():
    answer = solve("x^2 - 13y^2 = 1", integer=True, positive=True)
    assert answer.point == (649, 180) and type(answer.point[0]) is int and answer.integer
    assert json.loads(answer.to_json())["integer"] is True
    listed = points("x^2 + y^2 = 25", integer=True)
    assert len(listed) == 12 and {type(c) for point in listed for c in point} == {int}
    assert type(next(isotrope.solutions("x^2 + y^2 = 25", integer=True))[0]) is int


def test_a_problem_keeps_its_domain():
    problem = Problem("4x^2 = 1 in integers")
    assert problem.integer and problem != Problem("4x^2 = 1")
    assert pickle.loads(pickle.dumps(problem)) == problem
    assert Problem(problem, variables="x y").integer
    assert Problem([[4, 0], [0, -1]], affine=True, integer=True).integer
    assert not Problem("x^2 = y^2", integer=True).integer
    assert solve(problem).status == "none" and solve(problem, integer=False)
    with pytest.warns(isotrope.InputWarning, match="not the integers"):
        assert isotrope.local(problem)


def test_an_answer_is_checked_for_its_own_domain():
    none = solve("4x^2 + 4y^2 = 1", integer=True)
    assert verify("4x^2 + 4y^2 = 1", none) and not verify("4x^2 + 4y^2 = 1", none.obstruction)
    assert verify("4x^2 + 4y^2 = 1", none).claim.endswith("every integer solution")
    assert not verify("4x^2 + 4y^2 = 1", none, integer=False)
    assert not verify("4x^2 + 4y^2 = 1", solve("4x^2 + 4y^2 = 1"), integer=True)
    half = (Fraction(1, 2), 0)
    assert verify("4x^2 + 4y^2 = 1", half) and not verify("4x^2 + 4y^2 = 1", half, integer=True)


def test_saved_claims_keep_opening():
    saved = pickle.loads((Path(__file__).parent / "saved" / "claims-1.pickle").read_bytes())
    for name in "wish", "wish on a subspace", "descent", "brauer":
        answer = saved[name]
        assert answer.status == "none" and verify(answer.problem, answer), name
    assert len(saved["wish"].solutions) == 4 and saved["wish on a subspace"].solutions is None
    assert saved["list"] == points(AREA_1) and saved["endless"].infinite
    assert saved["rank"].mordell_weil == isotrope.analyze(AREA_1).mordell_weil
