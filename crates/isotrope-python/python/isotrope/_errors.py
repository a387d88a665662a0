"""Exceptions and warnings."""

import sys
import warnings
from types import FrameType


class InternalError(RuntimeError):
    """A fault in isotrope itself. Later calls are not harmed by it."""


class InputWarning(UserWarning):
    """Something doubtful in the input, and how it was read."""


class UndecidedWarning(UserWarning):
    """A list of solutions has ended, but there may be more."""


def warn(warning: Warning) -> None:
    """Blames the nearest line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
