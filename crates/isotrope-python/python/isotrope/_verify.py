"""Checking an answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._answer import Answer, Obstruction, to_fields
from ._display import Typeset, text
from ._libraries import vector_items
from ._numbers import Numbers, describe
from ._problem import Problem, names, posed


@dataclass(frozen=True, repr=False)
class Verdict(Typeset):
    """Whether an answer holds, and if not, why. It is true only if it does.

    `claim` says in words what was found to hold.

    One that holds has a `reason` only if it is the zero vector that an earlier release gave.
    """

    holds: bool
    reason: str | None = None
    claim: str | None = field(default=None, compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.holds

    def _latex_(self) -> str:
        return text("The answer holds" if self else f"The answer does not hold: {self.reason}")


def verify(
    *equations_and_answer: Any,
    variables: Any = None,
    dialect: str | None = None,
    affine: bool = False,
    linear: Any = None,
    integer: bool | None = None,
) -> Verdict:
    """Checks a point by substitution, or an obstruction by exact algebra.

    The equations come first, as for `solve`. Last comes an `Answer`, an `Obstruction`, a list or
    vector of coordinates, a dictionary of them by name, or a string that the program's `verify`
    reads. Where both sides name their variables, they are matched by name. An `Answer`, or
    one in JSON, says itself whether it is about integers; `integer=` overrides an `Answer`.

    >>> verify("x^2 + y^2 = z^2", (3, 4, 5))
    Verdict(holds=True)
    >>> bool(verify("x^2 + y^2 = z^2", {"z": 3, "y": 4, "x": 5}))
    False
    >>> bool(verify("x^2 + y^2 = 3z^2", solve("x^2 + y^2 = 3z^2")))
    True
    """
    if len(equations_and_answer) < 2:
        raise TypeError("expected the equations, and then the answer")
    *equations, answer = equations_and_answer
    problem = posed(equations, variables, dialect, affine, linear, integer)
    claim = _claim(answer, problem)
    is_saved = isinstance(answer, Answer)
    in_integers = answer.integer if is_saved and integer is None else problem.integer
    holds, reason, said = _native.verify(problem._input, claim, is_saved, in_integers)
    is_by_position = not isinstance(answer, Answer | Obstruction | Mapping | str)
    if not holds and is_by_position and problem.variables:
        reason = f"{reason}; its coordinates were taken in the order {', '.join(problem.variables)}"
    return Verdict(holds, reason, said)


def _claim(answer: Any, problem: Problem) -> Any:
    if isinstance(answer, Obstruction):
        answer = Answer(problem, "none", obstruction=answer)
    if isinstance(answer, Answer) and answer and answer.variables and problem.variables:
        answer = answer.as_dict()
    if isinstance(answer, Answer) and answer.solutions and answer.variables and problem.variables:
        named = (dict(zip(answer.variables, x, strict=True)) for x in answer.solutions)
        ordered = tuple(tuple(_in_order(point, problem)) for point in named)
        return to_fields(answer) | {"solutions": ordered}
    if isinstance(answer, Answer | str):
        return to_fields(answer)
    if isinstance(answer, Mapping):
        answer = _in_order(answer, problem)
    point = vector_items(answer)
    if point is None:
        raise TypeError(f"expected an answer or a point, but found {describe(answer)}")
    return {"status": "point", "point": list(map(Numbers().rational, point))}


def _in_order(values: Mapping[Any, Any], problem: Problem) -> list[Any]:
    by_name = {str(name): value for name, value in values.items()}
    has_repeats = len(by_name) != len(values)
    for name in problem._symbols.ones:
        if Numbers().rational(by_name.pop(name, 1)) != 1:
            raise ValueError(f"the problem was read with {name} = 1")
    if has_repeats or by_name.keys() != set(names(problem)):
        raise ValueError("the answer's variables are not those of the problem")
    return [by_name[name] for name in names(problem)]
