"""From a call's arguments to a problem."""

import os
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from . import _native
from ._errors import InputWarning, Misread, warn
from ._libraries import is_a, items, pari_type
from ._numbers import Number, Numbers
from ._transcript import Transcript, natural_key, numeral

Matrix = list[list[Number]]

# A list of forms, each a list of rows, is three deep. The limit stops a list that holds itself.
_DEEPEST = 4


def read(arguments: Iterable[Any], variables: Any) -> _native.Input:
    gathered = _Gathered()
    for argument in arguments:
        gathered.add(argument, 0)
    problem = gathered.problem()
    coordinates = gathered.transcript.coordinates
    if variables is not None:
        order = _names(variables)
    elif coordinates:
        order = [*coordinates, *(x for x in problem.variables or () if x not in coordinates)]
    else:
        return problem
    return _arranged(problem, order, coordinates)


class _Gathered:
    """The arguments, sorted into texts, matrices and other libraries' equations."""

    def __init__(self) -> None:
        self.numbers = Numbers()
        self.transcript = Transcript(self.numbers)
        # Texts with their names, and matrices, in the order given. Equations are format strings.
        self.parts: list[tuple[str, str | bytes] | Matrix | str] = []

    def add(self, value: Any, depth: int) -> None:
        if isinstance(value, str | bytes):
            self.parts.append((f"input {len(self.parts) + 1}", value))
        elif (entries := items(value)) is not None:
            self._add_list(entries, depth)
        elif isinstance(value, os.PathLike):
            with open(value, "rb") as file:
                self.parts.append((os.fsdecode(value), file.read()))
        elif (matrix := self._form(value)) is not None:
            self.parts.append(matrix)
        else:
            self.parts += self.transcript.equations(value)

    def _add_list(self, entries: Sequence[Any], depth: int) -> None:
        if not entries or depth > _DEEPEST:
            raise ValueError("a list is empty, or nested too deeply")
        rows = [items(entry) for entry in entries]
        if rows[0] and self._begins_matrix(rows[0], len(rows)):
            if None in rows:
                raise TypeError("every row of a matrix must be a list of numbers")
            self.parts.append([list(map(self.numbers.rational, row or ())) for row in rows])
        else:
            for entry, row in zip(entries, rows, strict=True):
                self.add(entry if row is None else row, depth + 1)

    def _begins_matrix(self, row: Sequence[Any], height: int) -> bool:
        """Otherwise it is a list of matrices, or one row or column of equations, as xᵀMx is."""
        if items(row[0]) is not None:
            return False
        if height == 1 or len(row) == 1:
            try:
                self.numbers.rational(row[0])
            except TypeError:
                return False
        return True

    def _form(self, value: Any) -> Matrix | None:
        """The matrix of an object that holds the coefficients of x_i·x_j, for i ≤ j."""
        if is_a(value, "sage.BinaryQF") or pari_type(value) == "t_QFB":
            size, coefficients = 2, list(value.Vec() if pari_type(value) else value)
        elif is_a(value, "sage.TernaryQF"):
            a, b, c, r, s, t = value.coefficients()
            size, coefficients = 3, [a, t, s, b, r, c]
        elif is_a(value, "sage.QuadraticForm"):
            size, coefficients = int(value.dim()), value.coefficients()
        else:
            return None
        matrix: Matrix = [[0] * size for _ in range(size)]
        places = ((i, j) for i in range(size) for j in range(i, size))
        for (i, j), c in zip(places, map(self.numbers.rational, coefficients), strict=False):
            matrix[i][j] = matrix[j][i] = c if i == j else Fraction(c, 2)
        return matrix

    def problem(self) -> _native.Input:
        if not self.parts:
            raise TypeError("expected at least one equation or matrix")
        matrices = [part for part in self.parts if isinstance(part, list)]
        if len(matrices) == len(self.parts):
            return _native.Input(matrices, (), False, None, None)
        names = self.transcript.names
        if all(isinstance(part, str) for part in self.parts):
            return self._read_with_stand_ins()
        if matrices and names:
            raise ValueError("give the forms all as matrices or all as polynomials")
        # Beside a string, a variable must go by its own name.
        problem = _read_texts(self._texts(names), None)
        for name in set(names).difference(problem.variables or ()):
            raise ValueError(f"the variable {name} cannot be used together with a string")
        return problem

    def _read_with_stand_ins(self) -> _native.Input:
        """A symbol may have any name, such as `I` or `xy`, to which the reader gives a meaning."""
        names = sorted(self.transcript.names, key=lambda name: (natural_key(name), name))
        stand_ins = {name: f"v{k}" for k, name in enumerate(names)}
        problem = _read_texts(self._texts([stand_ins[x] for x in self.transcript.names]), names)
        return problem.renamed([names[int(v[1:])] for v in problem.variables or ()])

    def _texts(self, names: Sequence[str]) -> list[tuple[str, str | bytes]]:
        texts = []
        for number, part in enumerate(self.parts, 1):
            if isinstance(part, list):
                rows = (f"[{', '.join(map(numeral, row))}]" for row in part)
                part = f"input {number}", f"[{', '.join(rows)}]"
            elif isinstance(part, str):
                # The reader takes an equation without a variable for a slip.
                padding = "0*{0}^2 + " if names and "{" not in part else ""
                part = f"input {number}", (padding + part).format(*names)
            texts.append(part)
        return texts


def _read_texts(texts: list[tuple[str, str | bytes]], names: list[str] | None) -> _native.Input:
    """With `names`, the texts are our own and use stand-ins, so messages show no place in them."""

    def worded(alone: str, placed: str) -> str:
        if names is None:
            return placed
        return re.sub(r"\bv([0-9]+)\b", lambda stand_in: names[int(stand_in[1])], alone)

    try:
        problem, notes = _native.Input.read(texts)
    except Misread as error:
        raise ValueError(worded(*error.args)) from None
    for note in notes:
        warn(InputWarning(worded(*note)))
    return problem


def _names(variables: Any) -> list[str]:
    listed = variables.replace(",", " ").split() if isinstance(variables, str) else items(variables)
    if listed is None:
        raise TypeError("variables must be a list of names or symbols")
    names = list(map(str, listed))
    if len(set(names)) < len(names):
        raise ValueError("a variable is listed twice")
    return names


def _arranged(problem: _native.Input, order: list[str], required: list[str]) -> _native.Input:
    """The problem in these variables. Those of a matrix only get their names."""
    names = problem.variables
    if names is None or list(names) == order and set(required) <= set(order):
        return problem.renamed(order)
    for name in (*names, *required):
        if name not in order:
            raise ValueError(f"{name} is missing from the variables")
    forms, abscissa = problem.forms, problem.abscissa
    if abscissa is not None:
        if len(order) != 2:
            raise ValueError("a curve y² = g(x) has two variables")
        abscissa = order.index(names[abscissa])
    # Each coordinate's old place. Those for x² and for 1 stay at the end.
    old = {name: k for k, name in enumerate(names)}
    places = [*map(old.get, order), *range(len(names), len(forms[0]))]

    def moved(row: Sequence[Number]) -> list[Number]:
        return [0 if k is None else row[k] for k in places]

    zeros = [0] * len(forms[0])
    matrices = [[moved(zeros if k is None else form[k]) for k in places] for form in forms]
    linear = list(map(moved, problem.linear))
    return _native.Input(matrices, linear, problem.affine, abscissa, order)
