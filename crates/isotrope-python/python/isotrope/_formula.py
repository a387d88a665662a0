"""A formula for the solutions of one form."""

import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, SupportsFloat, SupportsIndex

from . import _display, _native
from ._answer import Answer, Notation, from_fields
from ._display import Reported, Typeset
from ._families import Families, integer_families
from ._numbers import Number, Numbers
from ._problem import posed
from ._settings import settings


@dataclass(frozen=True, repr=False)
class Formula(Reported, Typeset):
    """Polynomials in some `parameters` that solve a problem identically. Call it to evaluate them.

    An affine solution is the `coordinates` over the `denominator`. `reach` tells which solutions
    arise: "all"; those "off_hyperplane", where `hyperplane` is not 0; or those on "one_component"
    of several, and off its `hyperplane` if it has one. "unknown" is like the last, but a factoring
    did not finish, so there may be other components and larger ones.
    """

    _reports: tuple[str, str] = field(compare=False, repr=False)
    # For each homogeneous coordinate, its coefficients with the parameters that they multiply.
    _terms: tuple[tuple[tuple[int, tuple[int, ...]], ...], ...] = field(repr=False)
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    coordinates: tuple[str, ...]
    reach: Literal["all", "off_hyperplane", "one_component", "unknown"]
    denominator: str | None = None
    hyperplane: str | None = None
    # Whether the variables' names are the caller's.
    _has_names: bool = field(default=True, compare=False, repr=False)

    def __call__(self, *values: Any) -> tuple[Any, ...]:
        """The solution at these parameters, which may be numbers, or symbols of any library.

        Raises:
            ZeroDivisionError: where the denominator vanishes.
        """
        if len(values) != len(self.parameters):
            raise TypeError(f"expected {len(self.parameters)} parameters, but got {len(values)}")
        numbers = Numbers()
        try:
            exact: list[Number] = list(map(numbers.rational, values))
        except TypeError:
            exact = list(values)
        x = [sum(math.prod((exact[k] for k in f), start=c) for c, f in t) for t in self._terms]
        if self.denominator is None:
            return tuple(x)
        below = x.pop()
        if isinstance(below, int):
            return tuple(Fraction(c, below) if isinstance(c, int) else c / below for c in x)
        return tuple(c / below for c in x)

    def format(self, notation: Notation) -> str:
        """What the program writes with `--format`: in GP, Sage and Magma, a function."""
        return _native.formula(self._reports[1], self._has_names, notation).rstrip()

    def _latex_(self) -> str:
        symbols = list(map(_display.symbol, self.parameters))
        x = [_display.polynomial(terms, symbols) for terms in self._terms]
        if self.denominator is not None and (below := x.pop()) != "1":
            x = [f"\\frac{{{above}}}{{{below}}}" for above in x]
        return _display.assignment(self.variables, x, self.denominator is not None)


def parametrize(
    *equations: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    integer: bool | None = None,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Formula | Families | Answer:
    """Gives a formula for the solutions of one quadratic equation, with any number of linear ones.

    In integers it gives `Families`, for two unknowns or for finitely many solutions.
    If there is no solution, or none was found, it gives the `Answer` that says so, which is false.
    The arguments are those of `solve`.

    Raises:
        ValueError: for two quadratic equations that do not come down to one, and in integers for
            more than two unknowns.

    >>> formula = parametrize("x^2 + y^2 = z^2")
    >>> formula.parameters, formula.reach
    (('s', 't'), 'all')
    >>> x, y, z = formula(20, 7)
    >>> x**2 + y**2 == z**2 != 0
    True
    """
    problem = posed(equations, variables, dialect, affine, linear, integer)
    options = settings(primes=primes, timeout=timeout, threads=threads)
    if problem.integer:
        return integer_families(problem, options)
    found = _native.parametrize(problem._input, options)
    if isinstance(found, dict):
        return from_fields(problem, found)
    terms, reports = found
    written = json.loads(reports[1])
    return Formula(
        reports,
        terms,
        tuple(written["variables"]),
        tuple(written["parameters"]),
        tuple(written["coordinates"]),
        written["reach"],
        written.get("denominator"),
        written.get("hyperplane"),
        problem.variables is not None,
    )
