"""Solubility over ℝ and the p-adic fields."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, SupportsFloat, SupportsIndex, overload

from . import _display, _native
from ._answer import Cause
from ._display import Reported, Typeset, number, text
from ._numbers import whole
from ._problem import posed_over_rationals
from ._settings import settings

Place = int | Literal["real"]

# As in the program: digits to base p, and bits for a real point.
_LEAST_PRECISION = 10
_REAL_PRECISION = 64
_MOST_PRECISION = 1_000_000

# With how Python, SymPy and Sage print infinity.
_REAL_NAMES = ("real", "r", "inf", "infinity", "+infinity", "oo", "+oo", "∞")


@dataclass(frozen=True, repr=False)
class Places(Reported, Typeset):
    """The places without a solution. It is true only if there provably is none such.

    Unless it is `complete`, those in `unknown_at` and the primes of `cofactor` were not decided, or
    `infinitely_many` primes fail, of which those below 100 are listed. `cause` tells why some
    primes were not tested.
    """

    _reports: tuple[str, str] = field(compare=False, repr=False)
    insoluble_at: tuple[Place, ...]
    complete: bool
    unknown_at: tuple[Place, ...] = ()
    cofactor: int | None = None
    infinitely_many: bool = False
    cause: Cause | None = field(default=None, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "infinitely_many" not in state:
            # The first release saved this only in its report.
            vars(self)["infinitely_many"] = json.loads(self.to_json()).get("infinitely_many", False)

    def __bool__(self) -> bool:
        return self.complete and not self.insoluble_at

    def _latex_(self) -> str:
        if self:
            return text("Soluble over ") + "\\mathbb{R}" + text(" and every ") + "\\mathbb{Q}_p"
        found = text("No solution over ") + _display.fields(self.insoluble_at)
        if self.infinitely_many:
            return found + text(", and at infinitely many other primes")
        rest = "; soluble at every other place" if self.complete else "; not all were decided"
        return (found if self.insoluble_at else text("No place is known to fail")) + text(rest)


@dataclass(frozen=True, repr=False)
class Solubility(Reported, Typeset):
    """What holds at one place. `soluble` is None, with a `reason` and a `cause`, if unknown.

    `point` is in homogeneous coordinates: a primitive zero modulo p^precision that lifts, or the
    direction of a real zero to `precision` bits.
    """

    _reports: tuple[str, str] = field(compare=False, repr=False)
    place: Place
    soluble: bool | None
    point: tuple[int, ...] | None = None
    precision: int | None = None
    reason: str | None = None
    cause: Cause | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.soluble is True

    def _latex_(self) -> str:
        completion = _display.fields([self.place])
        if self.point is None:
            return (
                text("No solution over " if self.soluble is False else "Unknown over ") + completion
            )
        point = _display.row(map(number, self.point), is_affine=False)
        modulus = (
            "" if self.place == "real" else f" \\bmod {number(self.place)}^{{{self.precision}}}"
        )
        return text("Soluble over ") + completion + text(", near ") + point + modulus


@overload
def local(
    *equations: Any,
    at: None = None,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Places: ...
@overload
def local(
    *equations: Any,
    at: SupportsIndex | Literal["real"],
    precision: SupportsIndex | None = None,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Solubility: ...
def local(
    *equations: Any,
    at: SupportsIndex | Literal["real"] | None = None,
    precision: SupportsIndex | None = None,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Places | Solubility:
    """Decides solubility over ℝ and every ℚₚ, or `at` one place: a prime, or "real".

    At one place it gives a point, to a `precision` of at least 10. The other arguments are those of
    `solve`.

    >>> local("x^2 + y^2 = 21")
    Places(insoluble_at=(3, 7), complete=True)
    >>> x, y, z = local("x^2 + y^2 = 21", at=5, precision=20).point
    >>> (x**2 + y**2 - 21 * z**2) % 5**20
    0
    """
    problem = posed_over_rationals(equations, variables, dialect, affine, linear)
    options = settings(primes=primes, timeout=timeout, threads=threads)
    if at is None:
        if precision is not None:
            raise ValueError("precision needs a place: give at= too")
        reports, fields = _native.local_places(problem._input, options)
        return Places(reports, *fields)
    prime = None if _is_real(at) else whole("at, unless it is 'real',", at, 2)
    if precision is None:
        precision = _LEAST_PRECISION if prime else _REAL_PRECISION
    wanted = max(_LEAST_PRECISION, whole("precision", precision, 1, _MOST_PRECISION))
    reports, found = _native.local_at(problem._input, options, prime, wanted)
    return Solubility(reports, prime or "real", *found)


def _is_real(place: Any) -> bool:
    return not isinstance(place, int) and str(place).lower() in _REAL_NAMES
