"""Every solution, or every one up to a height."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsFloat, SupportsIndex, overload

from . import _display, _native
from ._answer import Cause
from ._display import SHOWN_ITEMS, Typeset, number, show, text
from ._errors import UndecidedWarning, warn
from ._libraries import items
from ._numbers import Point, whole
from ._problem import Problem, names, posed, warn_of_assumptions
from ._settings import MOST_HEIGHT, Height, settings


@dataclass(frozen=True, repr=False)
class Points(Typeset, Sequence[Point]):
    """The sequence that `points` gives. Unless it is `complete`, `reason` and `cause` tell why.

    Without a height, `infinite` tells whether the solutions are proved to be infinitely many.
    """

    problem: Problem = field(compare=False)
    points: tuple[Point, ...]
    variables: tuple[str, ...] | None
    height: int | None
    part: tuple[int, int]
    complete: bool
    reason: str | None
    cause: Cause | None = field(default=None, compare=False)
    infinite: bool = False

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Point]:
        return iter(self.points)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Point, ...]: ...
    def __getitem__(self, index: int | slice) -> Point | tuple[Point, ...]:
        return self.points[index]

    def _summary(self) -> str:
        count = f"{len(self)} point{'' if len(self) == 1 else 's'}"
        if self.height is not None:
            count += f" up to height {self.height}"
        part = "" if self.part == (1, 1) else f", in part {self.part[0]} of {self.part[1]}"
        return f"{count}{part}{'' if self.complete else ', incomplete'}"

    def __repr__(self) -> str:
        listed = [*map(show, self[:SHOWN_ITEMS]), *["..."] * (len(self) > SHOWN_ITEMS)]
        return f"<{self._summary()}{': ' if listed else ''}{', '.join(listed)}>"

    def _latex_(self) -> str:
        is_affine = self.problem.affine
        heading = _display.row(map(_display.symbol, names(self.problem)), is_affine)
        rows = [_display.row(map(number, point), is_affine) for point in self[:SHOWN_ITEMS]]
        more = ["\\vdots"] * (len(self) > SHOWN_ITEMS)
        return _display.lines([heading + text(f": {self._summary()}"), *rows, *more])


def points(
    *equations: Any,
    height: Height | None = None,
    part: tuple[SupportsIndex, SupportsIndex] | str = (1, 1),
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    integer: bool | None = None,
    nonzero: bool = False,
    positive: bool = False,
    distinct: bool = False,
    primes: Sequence[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Points:
    """Lists every solution, or every one up to a height, as tuples, in a fixed order.

    The height is the largest of the coprime integer coordinates. An affine solution is first put
    over a common denominator, which counts too. For y² = g(x) it is the height of x. In integers
    it bounds each unknown's absolute value. Without a height the list is proved complete, or else
    is empty and comes with an `UndecidedWarning`.

    `part=(i, n)` or "i/n", with i from 1 to n, does one share of the search. The parts are disjoint
    and together complete. A list that is cut short, as by `timeout`, gives an `UndecidedWarning`.
    The other arguments are those of `solve`.

    >>> triples = points("x^2 + y^2 = z^2", height=15, positive=True)
    >>> sorted(triples), triples.complete
    ([(3, 4, 5), (4, 3, 5), (5, 12, 13), (12, 5, 13)], True)
    """
    problem = posed(equations, variables, dialect, affine, linear, integer)
    bound = None if height is None else whole("height", height, 1, MOST_HEIGHT)
    share = _share(part)
    if bound is None and share != (1, 1):
        raise TypeError("part= needs a height")
    options = settings(
        nonzero=nonzero,
        positive=positive,
        distinct=distinct,
        primes=primes,
        timeout=timeout,
        threads=threads,
    )
    if bound is None:
        found, reason, cause, infinite = _native.all_points(problem._input, options)
    else:
        found, reason, cause = _native.points(problem._input, options, bound, share)
        infinite = False
    found = tuple(map(problem._typed, found))
    warn_of_assumptions(problem, found)
    if reason is not None:
        warn(UndecidedWarning(f"the list is incomplete: {reason}"))
    complete = reason is None
    return Points(
        problem, found, problem.variables, bound, share, complete, reason, cause, infinite
    )


def _share(part: Any) -> tuple[int, int]:
    pair = part.split("/") if isinstance(part, str) else items(part)
    if pair is None or len(pair) != 2:
        raise TypeError("part must be a pair (i, n), or a string 'i/n'")
    count = whole("the number of parts", pair[1], 1, 2**64 - 1)
    return whole("a part's index", pair[0], 1, count), count
