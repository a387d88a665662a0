"""A problem that has been read."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from . import _native, _reading
from ._arguments import Reading
from ._errors import InputWarning, warn
from ._libraries import vector_items
from ._numbers import Number, Numbers, Point, describe
from ._symbols import Symbols


class Problem:
    """Equations, read once, to be given to any function in their place.

    Each argument is a string in any spelling that the program reads, a path, a symmetric matrix M
    that stands for xᵀMx, a polynomial, an equation, a quadratic form, a conic, or a list of such.

    Symbols after the equations, bare or in a list, name all the unknowns and give their order.
    Otherwise the unknowns are the variables that occur, in natural order (w, x, x2, x10).

    Args:
        variables: the unknowns, as symbols or names, in place of symbols after the equations.
        dialect: the system whose language the strings and files are in, as for `--from`.
        affine: with matrices, that their last coordinate stands for 1.
        linear: with matrices, the rows of coefficients of linear equations.
        integer: whether to solve in integers; by default, if a text asks for them. It changes
            nothing if every equation is homogeneous.

    >>> circle = Problem("y^2 + x^2 = 13")
    >>> circle
    <Problem: find rational x, y with x^2 + y^2 - 13 = 0>
    >>> Problem("y^2 + x^2 = 13", variables="y x").variables
    ('y', 'x')
    >>> Problem([[1, 0, 0], [0, 1, 0], [0, 0, -13]], affine=True, variables="x y") == circle
    True
    """

    __slots__ = ("_input", "_symbols")
    _input: _native.Input
    _symbols: Symbols

    def __init__(
        self,
        *equations: Any,
        variables: Any = None,
        dialect: str | None = None,
        affine: bool = False,
        linear: Any = None,
        integer: bool | None = None,
    ) -> None:
        arguments = [
            Reading(given._input, given._symbols) if isinstance(given, Problem) else given
            for given in equations
        ]
        self._input, self._symbols = _reading.read(
            arguments, variables, dialect, affine, linear, integer
        )

    @property
    def variables(self) -> tuple[str, ...] | None:
        """The names of a point's coordinates. None for a matrix."""
        return self._input.variables

    @property
    def affine(self) -> bool:
        """Whether there are terms of lower degree, so that a point is made of fractions."""
        return self._input.affine

    @property
    def integer(self) -> bool:
        """Whether the problem is affine, and its solutions must be integers."""
        return self._input.integer

    @property
    def forms(self) -> tuple[tuple[tuple[Fraction, ...], ...], ...]:
        """The symmetric matrices. In an affine problem their last variable stands for 1."""
        return self._input.forms

    @property
    def linear(self) -> tuple[tuple[Fraction, ...], ...]:
        """The coefficients of the linear equations, in the same variables as the matrices."""
        return self._input.linear

    @property
    def notes(self) -> tuple[str, ...]:
        """How the doubtful places were read. Each was also an `InputWarning`."""
        return self._input.notes

    def substitution(self, point: Iterable[Any]) -> dict[Any, Any]:
        """A point for `f.subs(...)`: by the equations' own symbols, in their library's numbers."""
        return self._symbols.substitution(self._by_name(point))

    def arguments(self, point: Iterable[Any]) -> tuple[Any, ...]:
        """A point for `f(*...)`: in the order of the equations' ring, and in its library's numbers.

        A generator that is not among the `variables` gets 0, or 1 if a note says that it was set
        to 1. Without a ring, the order is theirs.

        Raises:
            ValueError: if the polynomials belong to rings with different generators.
        """
        return self._symbols.arguments(self._by_name(point))

    def _by_name(self, point: Any) -> dict[str, Number]:
        coordinates = vector_items(point)
        if coordinates is None:
            raise TypeError(f"expected a point, but found {describe(point)}")
        if len(coordinates) != self._input.unknowns:
            raise ValueError(f"expected {self._input.unknowns} coordinates")
        return dict(zip(names(self), map(Numbers().rational, coordinates), strict=True))

    def _typed(self, point: Point) -> Point:
        """A solution in `int`s, unless it may have fractions."""
        return point if self.affine and not self.integer else tuple(map(int, point))

    def __eq__(self, other: object) -> bool:
        return self._input.equals(other._input) if isinstance(other, Problem) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts())

    def _parts(self) -> tuple[Any, ...]:
        return self.forms, self.linear, self.affine, self._input.abscissa, self.variables

    def __getstate__(self) -> tuple[Any, ...]:
        return *self._parts(), self.notes, self._symbols.state(), self.integer

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # The first release saved only the five parts.
        notes, symbols = state[5:7] or ((), ())
        self._input = _native.Input(*state[:5]).with_notes(notes).in_integers(any(state[7:]))
        self._symbols = Symbols(*symbols)

    def __str__(self) -> str:
        return self._input.describe().rstrip()

    def __repr__(self) -> str:
        words = str(self).replace(" = 0\n", " = 0, ").split()
        return f"<{' '.join(words)}>"


def posed(
    equations: Sequence[Any],
    variables: Any,
    dialect: str | None,
    affine: bool,
    linear: Any,
    integer: bool | None = None,
) -> Problem:
    """The problem that a function's arguments make."""
    has_options = affine or any(x is not None for x in (variables, dialect, linear, integer))
    if len(equations) == 1 and isinstance(equations[0], Problem) and not has_options:
        return equations[0]
    return Problem(
        *equations,
        variables=variables,
        dialect=dialect,
        affine=affine,
        linear=linear,
        integer=integer,
    )


def posed_over_rationals(
    equations: Sequence[Any], variables: Any, dialect: str | None, affine: bool, linear: Any
) -> Problem:
    """The same, for a function that cannot take account of integers."""
    problem = posed(equations, variables, dialect, affine, linear)
    if not problem.integer:
        return problem
    warn(InputWarning("this function works over the rationals, not the integers"))
    return Problem(problem, integer=False)


def warn_of_assumptions(problem: Problem, points: Iterable[Point]) -> bool:
    """Warns of the first point that is not as its symbols assume, and tells if there is one."""
    return problem._symbols.warn_of_assumptions(problem.variables or (), points)


def names(problem: Problem) -> tuple[str, ...]:
    """The variables, with x1, x2, ... for those of a matrix."""
    return problem.variables or tuple(f"x{k + 1}" for k in range(problem._input.unknowns))
