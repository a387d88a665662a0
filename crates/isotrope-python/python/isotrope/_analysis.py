"""The invariants of one form, or the real geometry of a pair."""

import html
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, SupportsIndex

from . import _display, _native
from ._display import Record, Reported, Typeset, number, text
from ._local import Place
from ._native import from_decimal
from ._numbers import whole
from ._problem import posed
from ._settings import settings

_MOST_DIGITS = 100_000


@dataclass(frozen=True, repr=False)
class LocalInvariants(Record):
    """One form at one place."""

    place: Place
    hasse_invariant: int
    witt_index: int
    isotropic: bool


@dataclass(frozen=True, repr=False)
class FormAnalysis(Reported, Typeset):
    """The invariants of one form. The primes of `unfactored` are missing from its `places`."""

    _reports: tuple[str, str] = field(compare=False, repr=False)
    dimension: int
    rank: int
    signature: tuple[int, int]
    determinant: Fraction
    places: tuple[LocalInvariants, ...]
    unfactored: int | None = None

    def _latex_(self) -> str:
        rows = [" & ".join(map(text, ("field", "Hasse invariant", "Witt index", "has a zero")))]
        for at in self.places:
            cells = f"{_display.fields([at.place])} & {at.hasse_invariant:+} & {at.witt_index}"
            rows.append(f"{cells} & {text('yes' if at.isotropic else 'no')}")
        table = "\\begin{array}{cccc} " + " \\\\ ".join(rows) + " \\end{array}"
        heading = text(f"Rank {self.rank}, signature {self.signature}, determinant ")
        missing = [text("Not factored: ") + number(self.unfactored)] if self.unfactored else []
        return _display.lines([heading + number(self.determinant), table, *missing])


@dataclass(frozen=True, repr=False)
class Root(Record):
    """A real root of the pencil's determinant: rounded, in an interval, and `exact` if rational."""

    value: Decimal
    interval: tuple[Fraction, Fraction] = field(repr=False)
    multiplicity: int
    exact: Fraction | None = None


@dataclass(frozen=True, repr=False)
class Interval(Record):
    """The signature between two roots, and a value of λ there."""

    sample: Fraction
    signature: tuple[int, int]


@dataclass(frozen=True, repr=False)
class PencilAnalysis(Reported):
    """The real geometry of λ·q0 + q1. Jupyter shows it with its plot, which is `svg`.

    `determinant` has the constant coefficient first. Interval i lies just before root i.
    """

    _reports: tuple[str, str] = field(compare=False, repr=False)
    svg: str | None = field(compare=False, repr=False)
    dimension: int
    determinant: tuple[Fraction, ...]
    smooth: bool
    roots: tuple[Root, ...]
    intervals: tuple[Interval, ...]
    definite_member: tuple[int, ...] | None = None
    balanced_member: tuple[int, ...] | None = None
    real_point: tuple[Decimal, ...] | None = None

    def _repr_svg_(self) -> str | None:
        return self.svg

    def _repr_html_(self) -> str:
        return f"<div>{self.svg or ''}<pre>{html.escape(str(self))}</pre></div>"


def analyze(
    *equations: Any,
    variables: Any = None,
    digits: SupportsIndex = 10,
    primes: Iterable[SupportsIndex] = (),
    timeout: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> FormAnalysis | PencilAnalysis:
    """Gives the invariants of one form, or the real geometry of a pair.

    Real numbers get `digits` decimal places. The other arguments are those of `solve`.

    Raises:
        TimeoutError: if the time runs out.

    >>> [at.place for at in analyze("x^2 + y^2 - 3z^2").places if not at.isotropic]
    [2, 3]
    >>> [str(root.value) for root in analyze("x^2 + y^2", "x^2 + 2x*y - y^2", digits=4).roots]
    ['-1.4142', '1.4142']
    """
    problem = posed(equations, variables)
    options = settings(primes=primes, timeout=timeout, threads=threads)
    reports, svg = _native.analyze(
        problem._input, options, whole("digits", digits, 0, _MOST_DIGITS)
    )
    report = json.loads(reports[1])
    return _of_form(report, reports) if report["forms"] == 1 else _of_pencil(report, reports, svg)


def _integer(written: str) -> int:
    return from_decimal(written).numerator


def _of_form(report: dict[str, Any], reports: tuple[str, str]) -> FormAnalysis:
    def invariants(at: dict[str, Any]) -> LocalInvariants:
        place: Place = "real" if at["place"] == "real" else _integer(at["place"])
        return LocalInvariants(place, at["hasse_invariant"], at["witt_index"], at["isotropic"])

    return FormAnalysis(
        reports,
        report["dimension"],
        report["rank"],
        tuple(report["signature"]),
        from_decimal(report["determinant"]),
        tuple(map(invariants, report["places"])),
        _integer(report["unfactored"]) if "unfactored" in report else None,
    )


def _of_pencil(report: dict[str, Any], reports: tuple[str, str], svg: str | None) -> PencilAnalysis:
    def root(found: dict[str, Any]) -> Root:
        low, high = map(from_decimal, found["interval"])
        exact = from_decimal(found["exact"]) if "exact" in found else None
        return Root(Decimal(found["value"]), (low, high), found["multiplicity"], exact)

    def member(key: str) -> tuple[int, ...] | None:
        return tuple(map(_integer, report[key])) if report[key] else None

    return PencilAnalysis(
        reports,
        svg,
        report["dimension"],
        tuple(map(from_decimal, report["determinant"])),
        report["smooth"],
        tuple(map(root, report["roots"])),
        tuple(
            Interval(from_decimal(i["sample"]), tuple(i["signature"])) for i in report["intervals"]
        ),
        member("definite_member"),
        member("balanced_member"),
        tuple(map(Decimal, report["real_point"])) if report["real_point"] else None,
    )
