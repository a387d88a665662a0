"""Rational solutions of one or two quadratic equations, or a proof that there is none.

Equations are strings, matrices, or objects of NumPy, SymPy, python-flint, cypari2 and Sage.

>>> import isotrope
>>> isotrope.solve("x^2 + y^2 = z^2", positive=True).status
'point'
>>> isotrope.solve([[2, 0, 0], [0, 3, 0], [0, 0, -1]]).obstruction
Obstruction(kind='local', primes=(2, 3))

`solve` gives one solution, `solutions` many, `points` all up to a height, and `parametrize` a
formula. `local`, `reduce` and `analyze` describe a problem, and `verify` checks an answer.
"""

from ._analysis import (
    FormAnalysis,
    Interval,
    LocalInvariants,
    MordellWeil,
    PencilAnalysis,
    Root,
    analyze,
)
from ._answer import Answer, Obstruction
from ._errors import InputWarning, InternalError, UndecidedWarning
from ._families import Families
from ._formula import Formula, parametrize
from ._local import Places, Solubility, local
from ._native import VERSION as _VERSION
from ._points import Points, points
from ._problem import Problem
from ._reduction import Reduction, reduce
from ._solve import Solutions, solutions, solve
from ._verify import Verdict, verify

__version__: str = _VERSION

__all__ = [
    "Answer",
    "Families",
    "FormAnalysis",
    "Formula",
    "InputWarning",
    "InternalError",
    "Interval",
    "LocalInvariants",
    "MordellWeil",
    "Obstruction",
    "PencilAnalysis",
    "Places",
    "Points",
    "Problem",
    "Reduction",
    "Root",
    "Solubility",
    "Solutions",
    "UndecidedWarning",
    "Verdict",
    "analyze",
    "local",
    "parametrize",
    "points",
    "reduce",
    "solutions",
    "solve",
    "verify",
]

# Stored pickles and tracebacks then name the public path, whichever file holds the class.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
