"""A minimised, reduced model."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, SupportsFloat, SupportsIndex

from . import _display, _native
from ._display import Reported, Typeset, text
from ._numbers import Numbers, Point
from ._problem import Problem, posed_over_rationals
from ._settings import settings


@dataclass(frozen=True, repr=False)
class Reduction(Reported, Typeset):
    """Small `forms` with the same solutions as the problem, and the way back.

    A zero y of the forms gives the solution Σ y[i]·basis[i], in the problem's homogeneous
    coordinates. In that basis, each form is the combination of the problem's with its `weights`.
    There are no forms if the linear equations have no solution.
    """

    problem: Problem = field(compare=False, repr=False)
    _reports: tuple[str, str] = field(compare=False, repr=False)
    forms: tuple[tuple[tuple[Fraction, ...], ...], ...]
    basis: tuple[tuple[int, ...], ...]
    weights: tuple[tuple[Fraction, ...], ...]

    def lift(self, point: Iterable[Any]) -> Point:
        """The problem's point that belongs to one of the model.

        Raises:
            ValueError: if it is zero, or lies at infinity for an affine problem.
        """
        y = list(map(Numbers().rational, point))
        if len(y) != len(self.basis) or not any(y):
            raise ValueError(f"expected {len(self.basis)} coordinates, not all zero")
        common = math.lcm(*(c.denominator for c in y))
        columns = zip(*self.basis, strict=True)
        x = [int(common * sum(a * b for a, b in zip(y, c, strict=True))) for c in columns]
        if not self.problem.affine:
            divisor = math.gcd(*x) * (1 if next(filter(None, x)) > 0 else -1)
            return tuple(c // divisor for c in x)
        if x[-1] == 0:
            raise ValueError("this point lies at infinity, so it gives no affine solution")
        return tuple(Fraction(c, x[-1]) for c in x[: self.problem._input.unknowns])

    def _latex_(self) -> str:
        size = len(self.basis)
        symbols = [f"y_{{{k + 1}}}" for k in range(size)]
        upper = [(i, j) for i in range(size) for j in range(i, size)]
        sides = (
            _display.polynomial(((q[i][j] * (1 + (i != j)), (i, j)) for i, j in upper), symbols)
            for q in self.forms
        )
        return _display.lines(f"{side} = 0" for side in sides) if size else text("No solution")


def reduce(
    *equations: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Reduction:
    """Gives a minimised, reduced model. The arguments are those of `solve`.

    Raises:
        TimeoutError: if the time runs out.

    >>> model = reduce("49x^2 + 100y^2 = 2z^2")
    >>> max(abs(entry) for row in model.forms[0] for entry in row) <= 2
    True
    >>> x, y, z = model.lift(solve(*model.forms).point)
    >>> 49 * x**2 + 100 * y**2 == 2 * z**2
    True
    """
    problem = posed_over_rationals(equations, variables, dialect, affine, linear)
    options = settings(primes=primes, timeout=timeout, threads=threads)
    forms, basis, weights, reports = _native.reduce(problem._input, options)
    return Reduction(problem, reports, forms, basis, weights)
