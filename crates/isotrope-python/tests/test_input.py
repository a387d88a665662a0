"""Plain Python input."""

import json
import pickle
from decimal import Decimal
from fractions import Fraction

import pytest
from support import CIRCLE, diagonal, is_zero_of, random_pair

import isotrope
from isotrope import InputWarning, Problem, solve

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    "spelling",
    [
        "[1,1/2;1/2,-6]",
        "{{1, 1/2}, {1/2, -6}}",
        b"1,0.5\r\n0.5,-6\r\n",
        '{"forms": [[[1, "1/2"], ["1/2", -6]]]}',
        ((1, "1/2"), (Decimal("0.5"), "-6")),
        [[1.0, 0.5], [HALF, -6]],
        [[[1, HALF], [HALF, -6]]],
    ],
)
def test_spellings_of_a_matrix(spelling):
    assert Problem(spelling).forms == (((1, HALF), (HALF, -6)),)


def test_a_pair_in_any_wrapping(tmp_path):
    pair = random_pair(13, 20)
    file = tmp_path / "pair.json"
    file.write_text(json.dumps({"forms": pair}), encoding="utf-16")
    answer = solve(*pair)
    assert is_zero_of(pair, answer.point) and all(type(x) is int for x in answer.point)
    for arguments in [pair], [iter(pair)], [file], [str(pair[0]), pair[1]], [Problem(pair)]:
        assert solve(*arguments) == answer


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(InputWarning, match="xy") as caught:
        solve("x^2 + xy - 6y^2")
    assert [warning.filename for warning in caught] == [__file__]


def test_floats_are_read_as_they_print_with_one_warning():
    with pytest.warns(InputWarning, match="0.1") as caught:
        problem = Problem(diagonal(0.1, -0.4, 1e23))
    assert problem == Problem(diagonal(Fraction(1, 10), Fraction(-2, 5), 10**23))
    assert len(caught) == 1
    assert Problem(diagonal(0.25, -1e15, -0.0)) == Problem(diagonal("1/4", -(10**15), 0))


@pytest.mark.parametrize("large", [float(2**53 + 1), -1e22])
def test_a_float_too_large_to_tell_integers_apart_gets_a_warning(large):
    with pytest.warns(InputWarning, match="last digits") as caught:
        problem = Problem(diagonal(1, large))
    assert problem == Problem(diagonal(1, int(large)))
    assert problem.notes == (str(caught[0].message),)
    assert Problem(diagonal(1, 2.0**53 - 1)).notes == ()
    assert solve(CIRCLE, height=1e18)


def test_notes_stay_with_the_problem_and_its_answers():
    with pytest.warns(InputWarning):
        answer = solve("x^2 + xy - 6y^2", variables="y x")
    for found in answer, pickle.loads(pickle.dumps(answer)):
        (note,) = found.notes
        assert "xy" in note and json.loads(found.to_json())["notes"] == [note]


def test_the_dialect_can_be_chosen():
    text = "x^2 - 8*y^2 // 2"
    assert Problem(text, dialect="magma") == Problem("x^2 - 8y^2")
    assert Problem(text, dialect="julia") == Problem("x^2 - 4y^2")
    with pytest.raises(ValueError, match="choose from"):
        solve(CIRCLE, dialect="basic")
    with pytest.raises(TypeError, match="dialect"):
        solve(diagonal(1, -1), dialect="gp")


def test_affine_and_linear_data_beside_matrices():
    form, rows = diagonal(1, 1, -25), [[1, "1/2", -5]]
    expected = Problem(json.dumps({"forms": [form], "affine": True, "linear": rows}))
    for matrix in form, str(form), Problem(form):
        assert Problem(matrix, affine=True, linear=rows) == expected
    assert sorted(isotrope.solutions(form, affine=True, linear=rows)) == [(3, 4), (5, 0)]
    assert isotrope.verify(form, (3, 4), affine=True, linear=rows)
    assert not isotrope.verify(form, (4, 3), affine=True, linear=rows)
    assert solve(diagonal(1, 1, -1), linear=[[4, -3, 0]], positive=True).point == (3, 4, 5)
    with pytest.raises(ValueError, match="2 coefficients"):
        solve(form, linear=[[1, 2]])
    for options in {"affine": True}, {"linear": rows}:
        with pytest.raises(TypeError, match="matrices"):
            solve(CIRCLE, **options)


def test_matrices_as_text_and_as_numbers_keep_their_order_and_data():
    first, second = diagonal(1, 2, -3), diagonal(1, -1, 0)
    text = json.dumps({"forms": [second], "affine": True, "linear": [[1, 0, -1]]})
    assert Problem(first, text) == Problem(first, second, affine=True, linear=[[1, 0, -1]])
    assert Problem(text, first) == Problem(second, first, affine=True, linear=[[1, 0, -1]])


@pytest.mark.parametrize("bits", [62, 63, 64, 65, 127, 128, 129, 20_000])
def test_numbers_of_any_length_go_both_ways(bits):
    entries = [sign * (2**bits + step) for sign in (1, -1) for step in (-1, 0, 1)]
    entries.append(Fraction(-(3**bits), 2**bits))
    form = diagonal(*entries)
    assert list(map(list, Problem(form).forms[0])) == form


def test_long_answers_can_be_shown():
    root = 10**5000
    form = diagonal(1, -(root**2))
    answer = solve(form, positive=True)
    assert answer.point == (root, 1)
    for shown in repr(answer), str(answer), answer.to_json(), repr(isotrope.analyze(form)):
        assert "1" + "0" * 5000 in shown
    assert "5001\\text{ digits}" in answer._repr_latex_()
    assert solve(diagonal(1, "-1" + "0" * 10_000), positive=True) == answer
    assert solve(CIRCLE, primes=[root])


def test_variables_can_be_reordered_added_and_named():
    assert solve(CIRCLE, "16x^2 = 9y^2", variables="z, y, x", positive=True).point == (5, 4, 3)
    assert solve("x^2 + y^2", variables=["x", "w", "y"]).point == (0, 1, 0)
    assert solve(diagonal(1, -4), variables="a b", positive=True).as_dict() == {"a": 2, "b": 1}
    assert solve(CIRCLE, "4x = 3y", "z = x + 2", variables="y x z", positive=True).point == (
        4,
        3,
        5,
    )
    assert Problem("x^2 + 2y = 3", variables="y x").forms == Problem("b^2 + 2a = 3").forms
    assert Problem("y^2 = x^3 + 17", variables="y x").forms == Problem("a^2 = b^3 + 17").forms


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((), TypeError, "at least one"),
        ((None,), TypeError, "NoneType"),
        ((7,), TypeError, "int"),
        (([1, 1, -1],), TypeError, "expected a string, a matrix"),
        ((False,), TypeError, "difference"),
        ((diagonal(1, True),), TypeError, "True"),
        (([[1, 1j], [1j, 1]],), TypeError, "complex"),
        (([[1, 0], 1],), TypeError, "every row"),
        (([],), ValueError, "empty"),
        (([[]],), ValueError, "empty"),
        (("",), ValueError, "empty"),
        (([[1, 2], [3, 4]],), ValueError, "symmetric"),
        (([[1, 2], [2]],), ValueError, "row"),
        (([[float("nan")]],), ValueError, "nan"),
        (([[float("inf")]],), ValueError, "inf"),
        (([["1/0"]],), ValueError, "zero"),
        (([["1e999999999"]],), ValueError, "limit"),
        (([[1]], diagonal(1, 1)), ValueError, "size"),
        (([[1]], [[1]], [[1]]), ValueError, "3 forms"),
        (([[1]], "x^2"), ValueError, "all as"),
        (("x^2 + y^5 = z^2",), ValueError, "column"),
        (("\ud800",), ValueError, "surrogate"),
        ((Problem(CIRCLE), CIRCLE), TypeError, "alone"),
    ],
)
def test_bad_input(arguments, error, words):
    with pytest.raises(error, match=words):
        solve(*arguments)


def test_a_list_that_holds_itself():
    loop = []
    loop.append(loop)
    with pytest.raises(ValueError, match="deeply"):
        solve(loop)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"seed": -1}, ValueError),
        ({"seed": 2**64}, ValueError),
        ({"seed": None}, TypeError),
        ({"height": 1.5}, ValueError),
        ({"height": 10**5000}, ValueError),
        ({"timeout": 0}, ValueError),
        ({"timeout": float("nan")}, ValueError),
        ({"timeout": "3"}, TypeError),
        ({"threads": 0}, ValueError),
        ({"method": "guess"}, ValueError),
        ({"primes": "23"}, TypeError),
        ({"primes": [-3]}, ValueError),
        ({"variables": "x y"}, ValueError),
        ({"variables": "x y z z"}, ValueError),
        ({"variables": 3}, TypeError),
    ],
)
def test_bad_options(options, error):
    with pytest.raises(error, match=next(iter(options)).rstrip("s")):
        solve(CIRCLE, **options)


def test_a_matrix_beside_a_saved_curve_is_not_dropped():
    forms = [[list(map(str, row)) for row in q] for q in Problem("y^2 = x^3 + 17").forms]
    curve = json.dumps({"forms": forms, "affine": True, "abscissa": 0})
    assert len(solve(curve).point) == 2
    with pytest.raises(ValueError, match="3 forms"):
        solve(curve, diagonal(1, 1, 1, -1))
