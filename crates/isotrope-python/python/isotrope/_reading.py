"""From a call's arguments to a problem."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._arguments import Arguments, Equation, Matrix, Reading, Text, in_natural_order
from ._errors import InputWarning, warn
from ._libraries import items, vector_items
from ._numbers import Number

_MIXED = "give the forms all as matrices or all as polynomials"


def read(
    equations: Iterable[Any],
    variables: Any,
    dialect: str | None,
    affine: bool,
    linear: Any,
    integer: bool | None,
) -> Reading:
    arguments = Arguments(equations)
    listed = _listed(arguments, variables)
    if listed is not None:
        # A parameter that was left in would otherwise be refused for its degree.
        _check_listed(arguments.equations.names, listed, arguments)
    problem = _problem(arguments, listed or [], dialect)
    notes = problem.notes
    in_integers = problem.integer if integer is None else bool(integer)
    _note_names_as_text(arguments, problem.variables or ())
    if affine or linear is not None:
        problem = _with_lower_terms(problem, bool(affine), _rows(arguments, linear))
    order = listed
    if listed is not None:
        _check_listed(problem.variables or (), listed, arguments)
    elif coordinates := arguments.equations.coordinates:
        order = list(dict.fromkeys([*coordinates, *(problem.variables or ())]))
    if order is not None:
        problem = _arranged(problem, [x for x in order if x not in arguments.symbols.ones])
    if notes or arguments.notes:
        problem = problem.with_notes([*notes, *arguments.notes])
    if in_integers != problem.integer:
        problem = problem.in_integers(in_integers)
    return Reading(problem, arguments.symbols)


def _note_names_as_text(arguments: Arguments, variables: Sequence[str]) -> None:
    """A last string such as "x y" is the equation x·y = 0, but may have been meant as names."""
    last = arguments.parts[-1]
    if len(arguments.parts) == 1 or not isinstance(last, Text) or isinstance(last.content, bytes):
        return
    words = last.content.replace(",", " ").split()
    if words and set(words) <= set(variables):
        arguments.note(
            f"the string {last.content!r} was read with the equations; to name the unknowns, "
            "give it as variables="
        )


def _listed(arguments: Arguments, variables: Any) -> list[str] | None:
    """The unknowns, if the caller has named them."""
    if variables is None:
        names = arguments.unknowns
        if not names:
            return None
    elif arguments.unknowns:
        raise TypeError(
            "the unknowns are named twice, by symbols after the equations and by variables="
        )
    else:
        names = list(map(arguments.symbols.name, _symbols_in(variables)))
    if len(set(names)) < len(names):
        raise ValueError("a variable is listed twice")
    return names


def _symbols_in(variables: Any) -> Sequence[Any]:
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    if isinstance(variables, set | frozenset):
        return in_natural_order(variables)
    symbols = vector_items(variables)
    if symbols is None:
        raise TypeError("variables must be a list of names or symbols")
    return symbols


def _check_listed(names: Iterable[str], listed: list[str], arguments: Arguments) -> None:
    known = set(listed)
    missing = [name for name in names if name not in known]
    if not missing:
        return
    message = f"{missing[0]} is missing from the variables"
    if arguments.unknowns:
        message += (
            ": the symbols after the equations must name every unknown. If "
            f"{missing[0]} is a parameter, substitute a number for it; if you mean the equation "
            f"{listed[0]} = 0, put {listed[0]} in one list with the other equations"
        )
    raise ValueError(message)


def _problem(arguments: Arguments, listed: list[str], dialect: str | None) -> _native.Input:
    parts = arguments.parts
    if not parts:
        raise TypeError("expected at least one equation or matrix")
    if dialect is not None and not any(isinstance(part, Text) for part in parts):
        raise TypeError("dialect= tells how to read a string or a file, but there is none")
    if any(isinstance(part, _native.Input) for part in parts):
        if not isinstance(parts[0], _native.Input) or len(parts) > 1:
            raise TypeError("a Problem must come alone, without further equations")
        return parts[0]
    matrices = [part for part in parts if isinstance(part, list)]
    others = [part for part in parts if isinstance(part, Text | Equation)]
    if not others:
        return _native.Input(matrices, (), False, None, None)
    if matrices and any(isinstance(part, Equation) for part in others):
        raise ValueError(_MIXED)
    problem, notes = _native.read(
        [part if isinstance(part, Text) else part.polynomial for part in others],
        arguments.equations.names,
        listed,
        dialect,
    )
    for note in notes:
        warn(InputWarning(note))
    if problem.abscissa is not None and problem.variables is not None:
        given = dict.fromkeys([*arguments.equations.names, *listed])
        arguments.symbols.ones = tuple(x for x in given if x not in problem.variables)
    if not matrices:
        return problem
    return _with_matrices(problem, matrices, are_last=isinstance(parts[-1], list))


def _with_matrices(text: _native.Input, matrices: list[Matrix], *, are_last: bool) -> _native.Input:
    """Joins the matrices that were read from text and those that were given as numbers."""
    if text.variables is not None:
        raise ValueError(_MIXED)
    forms: list[Sequence[Sequence[Number]]]
    forms = [*text.forms, *matrices] if are_last else [*matrices, *text.forms]
    # A curve has two forms already, so with another it is refused.
    joined = _native.Input(forms, text.linear, text.affine, None, None)
    return joined.with_notes(text.notes).in_integers(text.integer)


def _rows(arguments: Arguments, linear: Any) -> Matrix:
    rows = [] if linear is None else items(linear)
    if rows is None:
        raise TypeError("linear must be a list of rows of coefficients")
    return arguments.matrix(map(items, rows))


def _with_lower_terms(problem: _native.Input, affine: bool, rows: Matrix) -> _native.Input:
    if problem.variables is not None:
        raise TypeError("affine= and linear= go with matrices: equations show that themselves")
    linear = [*problem.linear, *rows]
    return _native.Input(problem.forms, linear, affine or problem.affine, problem.abscissa, None)


def _arranged(problem: _native.Input, order: list[str]) -> _native.Input:
    """The problem in these variables, which include its own. Those of a matrix only get names."""
    names = problem.variables
    if names is None or list(names) == order:
        return problem.renamed(order)
    forms, abscissa = problem.forms, problem.abscissa
    if abscissa is not None:
        if len(order) != 2:
            raise ValueError("a curve y² = g(x) has two variables")
        abscissa = order.index(names[abscissa])
    # Each coordinate's old place. Those for x² and for 1 stay at the end.
    old = {name: k for k, name in enumerate(names)}
    places = [*map(old.get, order), *range(len(names), len(forms[0]))]

    def moved(row: Sequence[Number]) -> list[Number]:
        return [0 if k is None else row[k] for k in places]

    zeros = [0] * len(forms[0])
    matrices = [[moved(zeros if k is None else form[k]) for k in places] for form in forms]
    linear = list(map(moved, problem.linear))
    return _native.Input(matrices, linear, problem.affine, abscissa, order)
