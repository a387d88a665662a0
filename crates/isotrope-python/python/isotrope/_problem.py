"""A problem that has been read."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from . import _native, _reading


class Problem:
    """Equations, read once, to be given to any function in their place.

    Each argument is a string in any spelling that the program reads, a path, a symmetric matrix M
    that stands for xᵀMx, a polynomial, an equation, a quadratic form, a conic, or a list of such.

    Variables come in natural order (w, x, x2, x10), and only those that occur count. `variables`
    sets another order, adds ones that do not occur, or names those of a matrix.

    >>> circle = Problem("y^2 + x^2 = 13")
    >>> circle
    <Problem: find rational x, y with x^2 + y^2 - 13 = 0>
    >>> Problem("y^2 + x^2 = 13", variables="y x").variables
    ('y', 'x')
    """

    __slots__ = ("_input",)
    _input: _native.Input

    def __init__(self, *equations: Any, variables: Any = None) -> None:
        self._input = _reading.read(equations, variables)

    @property
    def variables(self) -> tuple[str, ...] | None:
        """The names of a point's coordinates. None for a matrix."""
        return self._input.variables

    @property
    def affine(self) -> bool:
        """Whether there are terms of lower degree, so that a point is made of fractions."""
        return self._input.affine

    @property
    def forms(self) -> tuple[tuple[tuple[Fraction, ...], ...], ...]:
        """The symmetric matrices. In an affine problem their last variable stands for 1."""
        return self._input.forms

    @property
    def linear(self) -> tuple[tuple[Fraction, ...], ...]:
        """The coefficients of the linear equations, in the same variables as the matrices."""
        return self._input.linear

    def __eq__(self, other: object) -> bool:
        return self._input.equals(other._input) if isinstance(other, Problem) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __getstate__(self) -> tuple[Any, ...]:
        return self.forms, self.linear, self.affine, self._input.abscissa, self.variables

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._input = _native.Input(*state)

    def __str__(self) -> str:
        return self._input.describe().rstrip()

    def __repr__(self) -> str:
        words = str(self).replace(" = 0\n", " = 0, ").split()
        return f"<{' '.join(words)}>"


def posed(equations: Sequence[Any], variables: Any) -> Problem:
    """The problem that a function's arguments make."""
    if len(equations) == 1 and isinstance(equations[0], Problem) and variables is None:
        return equations[0]
    if any(isinstance(equation, Problem) for equation in equations):
        raise TypeError("a Problem must come alone, without further equations or variables")
    return Problem(*equations, variables=variables)


def names(problem: Problem) -> tuple[str, ...]:
    """The variables, with x1, x2, ... for those of a matrix."""
    return problem.variables or tuple(f"x{k + 1}" for k in range(problem._input.unknowns))
