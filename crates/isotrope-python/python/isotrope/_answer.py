"""The three outcomes."""

import dataclasses
import json
import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from . import _display, _native
from ._display import Typeset, number, text
from ._numbers import Number, Numbers, Point
from ._problem import Problem, names

Notation = Literal["text", "json", "gp", "sage", "magma", "latex"]
Cause = Literal["timeout", "factoring", "search", "wish", "unsupported"]


@dataclass(frozen=True, repr=False)
class Obstruction(Typeset):
    """A proof that there is no solution, which `verify` checks.

    The fields are those of the JSON format, and those that its `kind` lacks are None. A *member* is
    a combination of the problem's forms, given by its weights. The deeper proofs, by descent, by a
    Brauer class and in integers, keep theirs in `certificate`. `print(answer)` explains the proof.

    >>> solve("2x^2 - y^2 + z^2", "2y^2 - x^2 + z^2").obstruction
    Obstruction(kind='definite', member=(1, 1))
    """

    kind: str
    member: tuple[int, ...] | None = None
    primes: tuple[int, ...] | None = None
    prime: int | None = None
    discriminant: int | None = None
    off_kernel: "Obstruction | None" = None
    on_kernel: "Obstruction | None" = None
    on_hyperplanes: "tuple[Obstruction | None, Obstruction | None] | None" = None
    polynomial: tuple[int, ...] | None = None
    interval: tuple[Fraction, Fraction] | None = None
    base: "Obstruction | None" = None
    eliminant: tuple[int, ...] | None = None
    basis: tuple[tuple[int, ...], ...] | None = None
    on_subspace: "Obstruction | None" = None
    _stored: str | None = field(default=None, repr=False)

    @property
    def certificate(self) -> dict[str, Any] | None:
        """The fields of a deeper proof, as in the JSON format but with exact numbers."""
        if self._stored is None:
            return None
        return {key: _exact(x) for key, x in json.loads(self._stored).items() if key != "kind"}

    def _latex_(self) -> str:
        domain = "integer" if self.kind == "integer" else "rational"
        return text(f"No {domain} solution: ") + self._reason_in_latex()

    def _reason_in_latex(self) -> str:
        weights = self.member or ()
        forms = ["q"] if len(weights) == 1 else ["q_0", "q_1"]
        member = _display.combination(zip(weights, forms, strict=False))
        primes = [self.prime] if self.prime else self.primes or ()
        no_point = text("there is none over ") + _display.fields(primes)
        reasons = {
            "definite": member + text(" is positive definite"),
            "local": no_point,
            "padic": no_point,
            "nonsquare": text("the discriminant ")
            + number(self.discriminant or 0)
            + text(" is not a square"),
            "kernel": member + text(" vanishes only on its kernel, which holds none"),
            "factors": member + text(" splits into two hyperplanes, and neither holds one"),
            "irrational_kernel": text("a semidefinite member has no rational vector in its kernel"),
            "cone": text("this is a cone over a problem that has none"),
            "finite": text("the intersection is finite, and none of its points is one"),
            "linear": text("none of the solutions of the linear equations is one"),
            "descent": text("a descent on the curve shows it"),
            "brauer": text("there is a Brauer-Manin obstruction"),
            "integer": text("a congruence or a complete enumeration shows it"),
        }
        return reasons.get(self.kind, text(self.kind))


@dataclass(frozen=True, repr=False)
class Answer(Typeset):
    """A point, a proof that there is none, or neither. It is true only for a point.

    `point` holds integers, or fractions for an affine problem over the rationals, in the order of
    `variables`. `substitution()` and `arguments()` give it in the caller's own symbols and numbers.

    If the status is "none" and `coordinates` or `distinct` is set, only solutions of that kind are
    denied. `solutions` then lists the others, if they are finitely many.

    An undecided answer says nothing about whether there is a solution. It has a `reason` in words
    and a `cause`, and may have the `cofactor` that could not be factored and the `height` that a
    search covered.

    >>> answer = solve("(x - 2)^2 + (3y - 1)^2 = 0")
    >>> answer
    Answer(status='point', point=(Fraction(2, 1), Fraction(1, 3)), variables=('x', 'y'))
    >>> answer.as_dict()["y"]
    Fraction(1, 3)
    >>> answer.format("gp")
    '[2, 1/3]~ /* x, y */'
    """

    problem: Problem = field(compare=False, repr=False)
    status: Literal["point", "none", "undecided"]
    point: Point | None = None
    variables: tuple[str, ...] | None = None
    obstruction: Obstruction | None = None
    reason: str | None = None
    cofactor: int | None = None
    height: int | None = None
    locally_soluble: bool = False
    # The first release saved none, and the reason implies it.
    cause: Cause | None = field(default=None, compare=False)
    coordinates: Literal["nonzero", "positive"] | None = None
    distinct: bool = False
    solutions: tuple[Point, ...] | None = None

    def __bool__(self) -> bool:
        return self.status == "point"

    def __str__(self) -> str:
        return _display.reworded(self.format("text"))

    @property
    def integer(self) -> bool:
        """Whether the answer is about solutions in integers."""
        return self.problem.integer

    @property
    def notes(self) -> tuple[str, ...]:
        """How the doubtful places of the input were read."""
        return self.problem.notes

    def as_dict(self) -> dict[str, Number]:
        """The point's coordinates by name. Those of a matrix are x1, x2, ..."""
        return dict(zip(names(self.problem), self._point(), strict=True))

    def substitution(self) -> dict[Any, Any]:
        """The point for `f.subs(...)`: see `Problem.substitution`."""
        return self.problem.substitution(self._point())

    def arguments(self) -> tuple[Any, ...]:
        """The point for `f(*...)`: see `Problem.arguments`."""
        return self.problem.arguments(self._point())

    def _point(self) -> Point:
        if self.point is None:
            raise ValueError(f"the answer has no point: its status is {self.status!r}")
        return self.point

    def format(self, notation: Notation) -> str:
        """What the program writes with `--format`."""
        return _native.report(self.problem._input, to_fields(self), notation).rstrip()

    def to_json(self) -> str:
        """What the program writes with `--json`."""
        return self.format("json")

    def _latex_(self) -> str:
        if self.point is not None:
            values = list(map(number, self.point))
            return _display.assignment(names(self.problem), values, self.problem.affine)
        if self.obstruction is None:
            return text(f"Undecided: {self.reason}")
        kinds = [self.coordinates, self.distinct and "distinct"]
        wish = " and ".join(kind for kind in kinds if kind)
        domain = "integer" if self.integer else "rational"
        if wish:
            return text(f"No {domain} solution has {wish} coordinates")
        return text(f"No {domain} solution: ") + self.obstruction._reason_in_latex()


def from_fields(problem: Problem, fields: dict[str, Any]) -> Answer:
    if "obstruction" in fields:
        fields["obstruction"] = _obstructions(fields["obstruction"])
    if problem.integer and "point" in fields:
        fields["point"] = problem._typed(fields["point"])
    if fields.get("solutions"):
        fields["solutions"] = tuple(map(problem._typed, fields["solutions"]))
    return Answer(problem, variables=problem.variables, **fields)


def _obstructions(value: Any) -> Any:
    if isinstance(value, dict) and "_stored" in value:
        return Obstruction(json.loads(value["_stored"])["kind"], **value)
    if isinstance(value, dict):
        return Obstruction(**{key: _obstructions(inner) for key, inner in value.items()})
    return tuple(map(_obstructions, value)) if isinstance(value, tuple) else value


def _exact(value: Any) -> Any:
    """JSON with its lists as tuples, and its strings of digits as numbers."""
    if isinstance(value, dict):
        return {key: _exact(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return tuple(map(_exact, value))
    if isinstance(value, str) and re.fullmatch("-?[0-9]+(/[0-9]+)?", value):
        exact = Numbers().rational(value)
        return exact if "/" in value else int(exact)
    return value


def to_fields(value: Any) -> Any:
    """Answers and obstructions as the dictionaries that the extension takes."""
    if isinstance(value, Answer | Obstruction):
        return {f.name: to_fields(getattr(value, f.name)) for f in dataclasses.fields(value)}
    if isinstance(value, dict):
        raise TypeError("an inner proof must be an Obstruction")
    return tuple(map(to_fields, value)) if isinstance(value, tuple | list) else value
