"""The functions, against independent computations."""

import dataclasses
import itertools
import json
import math
from decimal import Decimal
from fractions import Fraction

import pytest
from support import CIRCLE, diagonal, hard_conic, is_zero_of, random_pair, value

import isotrope
from isotrope import Obstruction, UndecidedWarning, solve, verify

INSOLUBLE = {
    "definite": ["2x^2 - y^2 + z^2", "2y^2 - x^2 + z^2"],
    "local": ["x^2 + y^2 = 3z^2"],
    "nonsquare": ["x^2 = 2y^2"],
    "kernel": ["x^2 + y^2 - 3z^2", "x*u + u^2 - 2v^2 + y*z"],
    "factors": ["x*y", "(x + 2y + z)^2 + x^2 + y^2 - 3w^2"],
    "irrational_kernel": ["x^2 + 2y^2 + 4z*w", "2x*y + z^2 + 2w^2"],
    "cone": ["(x + y)^2 = z", "z^2 = 3"],
    "padic": ["3x^2 - 2x*w + 2y*z + 2y*w + 3w^2", "3x*y - 2x*w - 3y^2 + 2y*z + 3z^2"],
    "finite": ["x^2 + 3x*y - 5z^2 + y*z", "y^2 - 7x*z + 2z^2 - x^2"],
    "linear": ["x^2 + y^2 = z^2", "x = y", "w = z"],
}


@pytest.mark.parametrize("kind", INSOLUBLE)
def test_obstructions_go_back_to_the_verifier(kind):
    equations = INSOLUBLE[kind]
    answer = solve(equations)
    assert not answer and (answer.status, answer.point) == ("none", None)
    assert answer.obstruction.kind == kind
    assert verify(equations, answer) and verify(equations, answer.obstruction)
    assert verify(equations, answer.to_json())


def test_false_claims_are_rejected():
    answer = solve("x^2 + y^2 = 3z^2")
    forged = dataclasses.replace(answer.obstruction, primes=(5,))
    assert not verify("x^2 + y^2 = 3z^2", forged)
    for claim in answer, (0, 0, 0), (3, 4), (3, 4, 6), (Fraction(7, 2), 4, 5), "[3, 4, 6]":
        verdict = verify(CIRCLE, claim)
        assert not verdict and verdict.reason
    assert verify(CIRCLE, (Fraction(3, 5), Fraction(4, 5), 1))
    with pytest.raises(ValueError, match="variables"):
        verify(CIRCLE, {"x": 3, "y": 4, "w": 5})
    with pytest.raises(ValueError, match="guess"):
        verify(CIRCLE, Obstruction("guess"))
    with pytest.raises(TypeError):
        verify(CIRCLE, Obstruction("definite"))
    with pytest.raises(TypeError):
        verify(CIRCLE)


def test_an_answer_is_matched_by_name():
    assert verify(CIRCLE, solve(CIRCLE, variables="z y x", positive=True))


def test_affine_points_are_fractions():
    x, y = solve("y^2 = 2x^4 + 7", nonzero=True).point
    assert type(x) is type(y) is Fraction and y**2 == 2 * x**4 + 7 and x != 0


def test_options_reach_the_solver():
    pair = random_pair(13, 16)
    answers = [solve(pair), solve(pair, seed=1), solve(pair, method="paper")]
    assert len(set(answers)) == 3 and all(is_zero_of(pair, a.point) for a in answers)
    assert solve(pair, threads=1) == solve(pair, threads=3) == answers[0]


def test_out_of_time_is_undecided_and_known_primes_help():
    conic, p, q = hard_conic()
    answer = solve(conic, timeout=0.05)
    assert (bool(answer), answer.status) == (False, "undecided") and answer.reason
    assert answer.cause == "timeout" == json.loads(answer.to_json())["cause"]
    assert not verify(conic, answer) and "--" not in str(answer)
    assert solve(conic, primes=[p]).status == ("point" if p % 4 == q % 4 == 1 else "none")
    assert isotrope.parametrize(conic, timeout=0.05).status == "undecided"
    places = isotrope.local(conic, timeout=0.05)
    assert (places.complete, places.cause) == (False, "timeout")
    with pytest.warns(UndecidedWarning):
        assert list(none_found := isotrope.solutions(conic, timeout=0.05)) == []
    assert not none_found.complete and none_found.ending.status == "undecided"
    for function in isotrope.analyze, isotrope.reduce:
        with pytest.raises(TimeoutError):
            function(random_pair(30, 300), timeout=1e-6)


def test_distinct():
    def is_distinct(point):
        return len(set(map(abs, point))) == len(point)

    conic = "x^2 + y^2 = 2z^2"
    assert not is_distinct(solve(conic).point) and is_distinct(solve(conic, distinct=True).point)
    assert all(map(is_distinct, itertools.islice(isotrope.solutions(conic, distinct=True), 9)))
    listed = isotrope.points(conic, height=20, distinct=True)
    assert listed and set(listed) == set(filter(is_distinct, isotrope.points(conic, height=20)))
    refused = solve("x^2 = y^2", distinct=True)
    assert (refused.status, refused.distinct) == ("none", True) and "--" not in str(refused)
    assert sorted(refused.solutions) == [(1, -1), (1, 1)] and isotrope.verify("x^2 = y^2", refused)
    unmet = solve("x^2 + y^2 + x*z = 0", positive=True)
    assert (unmet.status, unmet.cause) == ("undecided", "wish")


def test_a_rejected_point_is_told_its_order():
    assert verify("z^2 + y^2 = x^2", (3, 4, 5)).reason.endswith("order x, y, z")


def test_solutions():
    found = list(itertools.islice(isotrope.solutions(CIRCLE, positive=True), 30))
    assert found[0] == solve(CIRCLE, positive=True).point and len(set(found)) == 30
    assert all(x**2 + y**2 == z**2 and min(x, y, z) > 0 for x, y, z in found)
    none = isotrope.solutions("x^2 + y^2 = 3")
    assert list(none) == [] == list(none)
    assert none.complete and none.ending == solve("x^2 + y^2 = 3")


def test_points_are_those_of_a_naive_search():
    box = itertools.product(range(-13, 14), repeat=3)
    naive = [p for p in box if p > (0, 0, 0) and math.gcd(*p) == 1]
    naive = [(x, y, z) for x, y, z in naive if x**2 + y**2 == z**2]
    whole = isotrope.points(CIRCLE, height=13)
    assert whole.complete and sorted(whole) == naive and (3, 4, 5) in whole
    parts = [isotrope.points(CIRCLE, height=13.0, part=f"{i}/3") for i in (1, 2, 3)]
    assert sorted(itertools.chain(*parts)) == naive
    for part in (0, 3), (4, 3), "1/0":
        with pytest.raises(ValueError, match="part"):
            isotrope.points(CIRCLE, height=13, part=part)


def test_a_list_that_is_cut_short_says_so():
    with pytest.warns(UndecidedWarning, match="incomplete"):
        cut = isotrope.points("y^2 = x^3 + 17", height=10**9, timeout=0.05)
    assert not cut.complete and "incomplete" in repr(cut) and cut.cause == "timeout"


def test_local():
    assert isotrope.local(CIRCLE)
    assert isotrope.local(diagonal(1, 1, 1)).insoluble_at == ("real", 2)
    assert isotrope.local(diagonal(1, 1, 1), at="real").soluble is False
    assert not isotrope.local(diagonal(1, 1, 1), at=2)
    assert isotrope.local("x^2 = 2").infinitely_many and not isotrope.local(CIRCLE).infinitely_many
    pair = random_pair(6, 5)
    found = isotrope.local(pair, at=7, precision=30)
    assert found and found.precision >= 30 and any(c % 7 for c in found.point)
    assert all(value(form, found.point) % 7**30 == 0 for form in pair)
    for options in {"at": 91}, {"at": "complex"}, {"precision": 12}:
        with pytest.raises(ValueError):
            isotrope.local(CIRCLE, **options)


def test_reduce_gives_the_way_back():
    pair = [diagonal(49, 100, -9 * 121, 25), diagonal(2 * 49, -300, 121, 0)]
    model = isotrope.reduce(pair)
    y = (3, -1, 4, 7)
    x = [sum(c * row[j] for c, row in zip(y, model.basis, strict=True)) for j in range(4)]
    for form, (u, v) in zip(model.forms, model.weights, strict=True):
        assert value(form, y) == u * value(pair[0], x) + v * value(pair[1], x)
    affine = ["4x^2 + 9y^2 = 13z", "z = 1"]
    model = isotrope.reduce(affine)
    assert verify(affine, model.lift(solve(model.forms).point))
    with pytest.raises(ValueError):
        model.lift((1, 2))


def test_parametrize():
    x, y = isotrope.parametrize("x^2 + y^2 = 13")(Fraction(2, 7), 5)
    assert type(x) is Fraction and x**2 + y**2 == 13
    assert isotrope.parametrize("x^2 + y^2 = 3") == solve("x^2 + y^2 = 3")
    with pytest.raises(ValueError, match="two"):
        isotrope.parametrize(random_pair(7, 3))
    with pytest.raises(TypeError, match="2 parameters"):
        isotrope.parametrize(CIRCLE)(1)


def test_a_formula_for_one_component_names_the_hyperplane_that_it_misses():
    formula = isotrope.parametrize("u*v = 0", "u*v + x*y = z*w")
    assert formula.reach == "one_component" and formula.hyperplane in formula.variables
    assert formula.hyperplane == json.loads(formula.to_json())["hyperplane"]


def test_analyze():
    form = isotrope.analyze(diagonal("1/2", 3, -5, 0))
    assert (form.dimension, form.rank, form.signature, form.determinant) == (4, 3, (2, 1), 0)
    pencil = isotrope.analyze(diagonal(1, 1, 2), diagonal(1, -2, 1))
    assert pencil.determinant == (-2, -5, -1, 2) and pencil.smooth
    assert [root.exact for root in pencil.roots] == [-1, Fraction(-1, 2), 2]
    assert pencil.definite_member and pencil.real_point is None and pencil.has_real_point is False
    assert pencil.svg in pencil._repr_html_() and "<svg" in pencil._repr_svg_()


def test_the_rank_of_a_jacobian_and_the_map_to_it():
    group = isotrope.analyze(
        "x^2 + 6w^2 = y^2", "x^2 - 6w^2 = z^2", variables="x y z w"
    ).mordell_weil
    assert (group.rank, group.torsion_structure) == (1, (2, 2))
    assert group.torsion == ((-6, 0), (0, 0), (6, 0))
    [(x, y)] = group.generators
    assert y != 0 and y**2 == x**3 - 36 * x
    point = (5, 7, 1, 2)
    s, t = (
        sum(matrix[i][j] * point[i] * point[j] for i in range(4) for j in range(4))
        for matrix in group.map_parameters
    )
    above, below = (
        sum(c * s**k * t ** (4 - k) for k, c in enumerate(q)) for q in group.map_quotient
    )
    # The point is a generator away from a trivial one, and (25/4, 35/8) is twice a generator.
    assert above * 19600 == below * 1442401
    assert isotrope.analyze("y^2 = x^3 - 2").mordell_weil is None


def test_the_jacobian_of_a_curve():
    # x + 6 and x - 6 are squares where x is one: the curve of the congruent number 6.
    curve = isotrope.analyze("x^2 + 6y^2 = z^2", "x^2 - 6y^2 = w^2")
    assert (curve.jacobian, curve.j_invariant) == ((0, 0, 0, -36, 0), 1728)
    e, d, c, b, a = (*curve.determinant, 0)[:5]
    assert curve.invariants == (12 * a * e - 3 * b * d + c**2, 0)


@pytest.mark.parametrize("digits", [0, 3, 60])
def test_the_real_numbers_of_an_analysis_are_those_of_its_report(digits):
    pencil = isotrope.analyze(random_pair(5, 4), digits=digits)
    report = json.loads(pencil.to_json())
    assert pencil.roots and pencil.real_point
    assert [root.value for root in pencil.roots] == [Decimal(r["value"]) for r in report["roots"]]
    assert list(pencil.real_point) == list(map(Decimal, report["real_point"]))
