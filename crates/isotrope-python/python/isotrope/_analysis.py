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
from ._numbers import whole
from ._problem import posed_over_rationals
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
class MordellWeil(Record):
    """The rational points (x, y) of a curve's Jacobian, as far as descent finds them.

    `torsion` leaves out the point at infinity, and `generators` are independent. The curve maps to
    the Jacobian: `map_parameters` are the matrices of two quadratic forms s and t, and x is the
    quotient of the two quartics in `map_quotient`, whose coefficients run from t⁴ to s⁴.
    """

    torsion_structure: tuple[int, ...]
    torsion: tuple[tuple[Fraction, Fraction], ...]
    rank_bounds: tuple[int, int]
    generators: tuple[tuple[Fraction, Fraction], ...]
    map_parameters: tuple[tuple[tuple[int, ...], ...], ...] = field(repr=False)
    map_quotient: tuple[tuple[int, ...], ...] = field(repr=False)

    @property
    def rank(self) -> int | None:
        """The rank, if it is proved."""
        least, greatest = self.rank_bounds
        return least if least == greatest else None


@dataclass(frozen=True, repr=False)
class PencilAnalysis(Reported):
    """The real geometry of λ·q0 + q1. Jupyter shows it with its plot, which is `svg`.

    `determinant` has the constant coefficient first. Interval i lies just before root i.
    `real_point` is in homogeneous coordinates, so an affine problem's ends in 1. Without one,
    `has_real_point` may still be known.

    A smooth pair in four variables is a curve of genus one. Its `jacobian` is (a1, a2, a3, a4, a6),
    and `invariants` are the I and J of the quartic `determinant`. `mordell_weil` has the Jacobian's
    torsion and rank, if it has a point of order 2 and its discriminant was factored.

    A smooth pair in five variables is a del Pezzo surface. Its Brauer group modulo constants has
    the order `brauer_order`: 1, 2 or 4.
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
    # The first release saved none, and the other fields imply it.
    has_real_point: bool | None = field(default=None, compare=False)
    jacobian: tuple[int, ...] | None = None
    j_invariant: Fraction | None = None
    invariants: tuple[Fraction, Fraction] | None = None
    # Earlier releases saved none.
    mordell_weil: MordellWeil | None = field(default=None, compare=False)
    # The first two releases saved none, and the forms imply it.
    brauer_order: int | None = field(default=None, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # The first release saved a curve's data only in its report.
        if "jacobian" not in state and (curve := json.loads(self.to_json()).get("curve")):
            vars(self).update(
                jacobian=tuple(_saved(a).numerator for a in curve["jacobian"]),
                j_invariant=_saved(curve["j_invariant"]),
                invariants=(_saved(curve["I"]), _saved(curve["J"])),
            )

    def _repr_svg_(self) -> str | None:
        return self.svg

    def _repr_html_(self) -> str:
        return f"<div>{self.svg or ''}<pre>{html.escape(str(self))}</pre></div>"


def analyze(
    *equations: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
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
    problem = posed_over_rationals(equations, variables, dialect, affine, linear)
    options = settings(primes=primes, timeout=timeout, threads=threads)
    places = whole("digits", digits, 0, _MOST_DIGITS)
    reports, svg, fields = _native.analyze(problem._input, options, places)
    if "places" in fields:
        fields["places"] = tuple(LocalInvariants(*at) for at in fields["places"])
        return FormAnalysis(reports, **fields)
    fields["roots"] = tuple(Root(_rounded(near, places), *rest) for near, *rest in fields["roots"])
    fields["intervals"] = tuple(Interval(*interval) for interval in fields["intervals"])
    if fields["real_point"] is not None:
        fields["real_point"] = tuple(_rounded(x, places) for x in fields["real_point"])
    if "mordell_weil" in fields:
        fields["mordell_weil"] = MordellWeil(**fields["mordell_weil"])
    return PencilAnalysis(reports, svg, **fields)


def _rounded(x: Fraction, places: int) -> Decimal:
    """Decimal's own arithmetic would round again, to its context's precision."""
    return Decimal(f"{_display.digits(round(x * 10**places))}E-{places}")


def _saved(fraction: str) -> Fraction:
    """Decimal, unlike Fraction, takes any number of digits."""
    return Fraction(*(int(Decimal(part)) for part in fraction.split("/")))
