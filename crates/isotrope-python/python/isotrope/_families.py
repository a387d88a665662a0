"""All the integer solutions of an equation in two unknowns."""

import json
import operator
from dataclasses import dataclass, field
from typing import Any

from . import _display, _native
from ._answer import Answer, Notation, from_fields
from ._display import Reported, Typeset
from ._problem import Problem

_Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, repr=False)
class Families(Reported, Typeset):
    """All the integer solutions of a problem. Call it on an integer for a member of each family.

    `points` are single solutions. Each of the `polynomials` has, for each unknown, the coefficients
    of 1, t and t². From each of the `starts`, a step takes x to the matrix `forward` times (x, 1),
    over the `denominator`, and `backward` undoes it.

    >>> from isotrope import parametrize
    >>> pell = parametrize("x^2 - 2y^2 = 1", integer=True)
    >>> pell.starts, pell.forward
    (((1, 0), (-1, 0)), ((3, 4, 0), (2, 3, 0)))
    >>> pell(2)
    ((17, 12), (-17, -12))
    """

    _reports: tuple[str, str] = field(compare=False, repr=False)
    variables: tuple[str, ...]
    points: _Rows = ()
    polynomials: tuple[_Rows, ...] = ()
    starts: _Rows = ()
    forward: _Rows = ()
    backward: _Rows = ()
    denominator: int = 1
    # Whether the variables' names are the caller's.
    _has_names: bool = field(default=True, compare=False, repr=False)
    _parameter: str = field(default="t", compare=False, repr=False)

    def __call__(self, t: Any) -> tuple[tuple[Any, ...], ...]:
        """The polynomials at `t`, the points `t` steps from the starts, and the single points.

        Without a recurrence, `t` may be a symbol of any library.
        """
        if self.starts or hasattr(t, "__index__"):
            t = operator.index(t)
        values = (tuple(c + b * t + a * t * t for c, b, a in curve) for curve in self.polynomials)
        return (*values, *(self._walk(start, t) for start in self.starts), *self.points)

    def _walk(self, x: tuple[int, ...], steps: int) -> tuple[int, ...]:
        matrix = self.forward if steps > 0 else self.backward
        for _ in range(abs(steps)):
            x = tuple(sum(map(operator.mul, row, (*x, 1))) // self.denominator for row in matrix)
        return x

    def format(self, notation: Notation) -> str:
        """What the program writes with `--format`: in GP, Sage and Magma, a function or a list."""
        return _native.families(self._reports[1], self._has_names, notation).rstrip()

    def _latex_(self) -> str:
        t = _display.symbol(self._parameter)
        powers = ("", t, f"{t}^{{2}}")
        curves = [
            [_display.combination(zip(f[::-1], powers[::-1], strict=True)) for f in curve]
            for curve in self.polynomials[: _display.SHOWN_ITEMS]
        ]
        points = (self.starts + self.points)[: _display.SHOWN_ITEMS]
        shown = curves + [list(map(_display.number, x)) for x in points]
        rows = [_display.assignment(self.variables, x, True) for x in shown]
        if len(shown) < len(self.polynomials + self.starts + self.points):
            rows.append("\\vdots")
        if self.starts:
            rows.append(self._typeset_step())
        return _display.lines(rows)

    def _typeset_step(self) -> str:
        symbols = list(map(_display.symbol, self.variables))
        image = [_display.combination(zip(r, [*symbols, ""], strict=True)) for r in self.forward]
        over = "" if self.denominator == 1 else f" / {_display.number(self.denominator)}"
        return f"{_display.row(symbols, True)} \\mapsto {_display.row(image, True)}{over}"


def integer_families(problem: Problem, options: _native.Settings) -> Families | Answer:
    found = _native.integer_families(problem._input, options)
    if isinstance(found, dict):
        return from_fields(problem, found)
    reports, fields = found
    written = json.loads(reports[1])
    return Families(
        reports,
        tuple(written["variables"]),
        **fields,
        _has_names=problem.variables is not None,
        _parameter=written["parameter"],
    )
