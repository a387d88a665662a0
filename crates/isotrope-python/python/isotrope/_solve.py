"""One solution, or many."""

import threading
from collections.abc import Iterable, Iterator
from typing import Any, SupportsFloat, SupportsIndex

from . import _native
from ._answer import Answer, from_fields
from ._errors import UndecidedWarning, warn
from ._numbers import Point
from ._problem import Problem, posed, warn_of_assumptions
from ._settings import Height, Method, settings


def solve(
    *equations: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    integer: bool | None = None,
    nonzero: bool = False,
    positive: bool = False,
    distinct: bool = False,
    height: Height | None = None,
    method: Method = "auto",
    small: bool = False,
    seed: SupportsIndex = 0,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Answer:
    """Finds a solution, other than the zero vector, or proves that there is none.

    Args:
        equations: one or two quadratic equations and any number of linear ones, or one curve
            y² = g(x) of degree up to 4, in any form that `Problem` takes. Symbols after them, bare
            or in a list, name the unknowns.
        variables, dialect, affine, linear, integer: see `Problem`.
        nonzero, positive: asks this of every coordinate.
        distinct: asks that no two coordinates have the same absolute value.
        height: how far to search for a pair in 4 to 8 variables, in its reduced model.
        method: "auto" takes the fastest route, and "paper" only Quertier's.
        small: spends more time on a shorter solution.
        seed: another seed may give another solution.
        primes: known factors, to spare a factoring.
        timeout: seconds after which the answer is undecided; until then it searches and factors on.
        threads: by default every core. The answer does not depend on it.

    Raises:
        ValueError, TypeError: for bad input.

    >>> solve("x^2 + y^2 = z^2", "16x^2 = 9y^2", positive=True)
    Answer(status='point', point=(3, 4, 5), variables=('x', 'y', 'z'))
    >>> answer = solve("x^2 + y^2 = 3")
    >>> bool(answer), answer.status, answer.obstruction.primes
    (False, 'none', (2, 3))
    """
    problem = posed(equations, variables, dialect, affine, linear, integer)
    options = settings(
        nonzero=nonzero,
        positive=positive,
        distinct=distinct,
        height=height,
        method=method,
        small=small,
        seed=seed,
        primes=primes,
        timeout=timeout,
        threads=threads,
    )
    answer = from_fields(problem, _native.solve(problem._input, options))
    if answer.point is not None:
        warn_of_assumptions(problem, [answer.point])
    return answer


class Solutions(Iterator[Point]):
    """The iterator of `solutions`.

    Once it has ended, `complete` tells whether there are provably no more. `ending` is then the
    answer that stopped it, if any: a proof that none is of the kind asked for, or why it is
    undecided.
    """

    def __init__(self, problem: Problem, options: _native.Settings) -> None:
        self.problem = problem
        self.variables = problem.variables
        self.complete = False
        self.ending: Answer | None = None
        self._cursor: _native.Cursor | None = _native.Cursor(problem._input, options)
        self._lock = threading.Lock()
        self._has_warned = False

    def __next__(self) -> Point:
        with self._lock:
            if self._cursor is None:
                raise StopIteration
            if (point := self._cursor.advance()) is not None:
                self._has_warned = self._has_warned or warn_of_assumptions(self.problem, [point])
                return self.problem._typed(point)
            ending, self._cursor = self._cursor.ending(), None
            self.ending = None if ending is None else from_fields(self.problem, ending)
            self.complete = self.ending is None or self.ending.status == "none"
        if self.ending is not None and not self.complete:
            warn(UndecidedWarning(f"there may be more solutions: {self.ending.reason}"))
        raise StopIteration

    def __repr__(self) -> str:
        return f"<Solutions of {self.problem!r}>"


def solutions(
    *equations: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    integer: bool | None = None,
    nonzero: bool = False,
    positive: bool = False,
    distinct: bool = False,
    height: Height | None = None,
    method: Method = "auto",
    small: bool = False,
    seed: SupportsIndex = 0,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Solutions:
    """Yields different solutions, as tuples, each found only when it is asked for.

    The arguments and the first point are those of `solve`. Short points come first, roughly.
    `timeout` bounds the time spent on all of them together. If the iterator ends without proof that
    there are no more, as it also does after Ctrl-C, it gives an `UndecidedWarning`.

    >>> from itertools import islice
    >>> [x**2 + y**2 == 2 for x, y in islice(solutions("x^2 + y^2 = 2"), 3)]
    [True, True, True]
    >>> both = solutions("x^2 = 4y^2")
    >>> sorted(both), both.complete
    ([(2, -1), (2, 1)], True)
    """
    problem = posed(equations, variables, dialect, affine, linear, integer)
    options = settings(
        nonzero=nonzero,
        positive=positive,
        distinct=distinct,
        height=height,
        method=method,
        small=small,
        seed=seed,
        primes=primes,
        timeout=timeout,
        threads=threads,
    )
    return Solutions(problem, options)
