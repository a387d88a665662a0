"""Sorting a call's arguments into texts, matrices, polynomials and the names of the unknowns."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from ._display import SUBSCRIPTS
from ._equations import Equations, sides
from ._errors import InputWarning, warn
from ._libraries import is_a, items, pari_type
from ._numbers import Number, Numbers
from ._polynomial import Polynomial
from ._symbols import Symbols

# A list of forms, each a list of rows, is three deep. The limit stops a list that holds itself.
_DEEPEST = 4


class Reading(NamedTuple):
    """A problem that has been read."""

    input: _native.Input
    symbols: Symbols


class Text(NamedTuple):
    """A string or a file, with the name by which messages call it."""

    name: str
    content: str | bytes


class Equation(NamedTuple):
    """A polynomial that must vanish. If it was given as a bare symbol, `symbol` is its name."""

    polynomial: Polynomial
    symbol: str | None


Matrix = list[list[Number]]
Part = Text | Equation | Matrix | _native.Input


class Arguments:
    """The `parts` of a problem in the order given, and the `unknowns` that follow them."""

    def __init__(self, arguments: Iterable[Any]) -> None:
        self.notes: list[str] = []
        self.numbers = Numbers(self.note)
        self.symbols = Symbols()
        self.equations = Equations(self.numbers, self.symbols)
        self.parts: list[Part] = []
        self.unknowns: list[str] = []
        groups = []
        for argument in arguments:
            start = len(self.parts)
            self._add(argument, 0)
            groups.append(_bare_symbols(self.parts[start:]))
        # The first argument holds equations, whatever it looks like.
        while len(groups) > 1 and groups[-1]:
            del self.parts[-len(groups[-1]) :]
            self.unknowns[:0] = groups.pop()
        for names in filter(None, groups):
            self.note(
                f"{names[0]} was read as the equation {names[0]} = 0; symbols name the unknowns "
                "only if they come last"
            )

    def note(self, doubt: str) -> None:
        self.notes.append(doubt)
        warn(InputWarning(doubt))

    def _add(self, value: Any, depth: int) -> None:
        self.symbols.meet_object(value)
        if isinstance(value, Reading):
            self.symbols.inherit(value.symbols)
            self.parts.append(value.input)
        elif isinstance(value, str | bytes):
            self.parts.append(Text(f"input {len(self.parts) + 1}", value))
        elif (entries := items(value)) is not None:
            self._add_list(entries, depth)
        elif is_a(value, "sage.Ideal_generic"):
            for generator in value.gens():
                self.symbols.meet_object(generator)
                self._add_equations(generator)
        elif isinstance(value, set | frozenset):
            self._add_list(in_natural_order(value), depth)
        elif isinstance(value, os.PathLike):
            with open(value, "rb") as file:
                self.parts.append(Text(os.fsdecode(value), file.read()))
        elif (matrix := self._form(value)) is not None:
            self.parts.append(matrix)
        elif sides(value) is not None or is_a(value, "sage.AlgebraicScheme_subscheme"):
            self._add_equations(value)
        else:
            (polynomial,) = self.equations.polynomials(value)
            self.parts.append(Equation(polynomial, self._symbol(polynomial)))

    def _add_equations(self, value: Any) -> None:
        self.parts += [Equation(f, None) for f in self.equations.polynomials(value)]

    def _symbol(self, polynomial: Polynomial) -> str | None:
        if len(polynomial) != 1:
            return None
        ((monomial, coefficient),) = polynomial.items()
        if len(monomial) != 1 or coefficient != 1:
            return None
        return self.equations.names[monomial[0]]

    def _add_list(self, entries: Sequence[Any], depth: int) -> None:
        if not entries or depth > _DEEPEST:
            raise ValueError("a list is empty, or nested too deeply")
        rows = [items(entry) for entry in entries]
        if rows[0] and self._begins_matrix(rows[0], len(rows)):
            self.parts.append(self.matrix(rows))
            return
        for entry, row in zip(entries, rows, strict=True):
            self.symbols.meet_object(entry)
            self._add(entry if row is None else row, depth + 1)

    def matrix(self, rows: Iterable[Sequence[Any] | None]) -> Matrix:
        matrix = []
        for row in rows:
            if row is None:
                raise TypeError("every row of a matrix must be a list of numbers")
            matrix.append(list(map(self.numbers.rational, row)))
        return matrix

    def _begins_matrix(self, row: Sequence[Any], height: int) -> bool:
        """Otherwise it is a list of matrices, or one row or column of equations, as xᵀMx is."""
        if isinstance(row[0], Iterator) or items(row[0]) is not None:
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


def _bare_symbols(parts: list[Part]) -> list[str]:
    """Their names if the parts are all bare symbols, and otherwise none."""
    names = [part.symbol for part in parts if isinstance(part, Equation) and part.symbol]
    return names if len(names) == len(parts) else []


def in_natural_order(unordered: Iterable[Any]) -> list[Any]:
    """Sorts by name, with x2 before x10."""

    def key(value: Any) -> list[tuple[str, int, str]]:
        runs = re.findall("([^0-9]*)([0-9]*)", str(value).translate(SUBSCRIPTS))
        return [(text, len(digits), digits) for text, digits in runs]

    return sorted(unordered, key=key)
