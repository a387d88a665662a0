"""Plain Python input."""

import json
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
    assert Problem(diagonal(0.25, -1e22, -0.0)) == Problem(diagonal("1/4", -(10**22), 0))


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
