"""Exact values of any library's numbers."""

import importlib
import numbers
import operator
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from ._errors import InputWarning, warn
from ._libraries import is_a, pari_type

Number = int | Fraction
Point = tuple[int, ...] | tuple[Fraction, ...]

# As in the reader, so that `1e999999999` is refused and not computed.
MOST_DIGITS = 100_000

# From here on, one double stands for several integers.
_COARSE_FLOATS = 2**53

# What makes an integer in each library whose quotients are exact.
_INTEGER_TYPES = {
    "cypari": ("cypari", "pari"),
    "cypari2": ("cypari2.gen", "objtogen"),
    "sage": ("sage.rings.integer", "Integer"),
    "sympy": ("sympy", "Integer"),
}


def _warn(doubt: str) -> None:
    warn(InputWarning(doubt))


class Numbers:
    """Converts the numbers of one input, and tells `note` of the first doubtful float.

    With `is_bound` the numbers are limits such as 1e18, whose last digits do not matter.
    """

    def __init__(self, note: Callable[[str], None] = _warn, *, is_bound: bool = False) -> None:
        self._note = note
        self._is_bound = is_bound
        self._has_noted = False

    def rational(self, value: Any) -> Number:
        if type(value) is int:
            return value
        if isinstance(value, bool):
            raise TypeError(f"expected a rational number, but found {value}")
        if isinstance(value, numbers.Integral) or is_a(value, "flint.fmpz"):
            return operator.index(value)
        kind = pari_type(value)
        if (
            isinstance(value, numbers.Rational)
            or is_a(value, "flint.fmpq", "sympy.PythonMPQ")
            or kind in ("t_INT", "t_FRAC")
        ):
            return Fraction(_part(value.numerator), _part(value.denominator))
        if isinstance(value, str | Decimal):
            return _written(str(value))
        if kind == "t_REAL" or isinstance(value, numbers.Real) and _is_float(value):
            return self._as_printed(value)
        if is_a(value, "sage.Expression") and value.is_numeric():
            return self.rational(value.pyobject())
        if is_a(value, "sage.Polynomial", "sage.MPolynomial") and value.is_constant():
            return self.rational(value.constant_coefficient())
        raise TypeError(f"expected a rational number, but found {describe(value)}")

    def _as_printed(self, value: Any) -> Fraction:
        printed = str(value).replace(" ", "")
        decimal = _decimal(printed)
        if self._has_noted:
            return decimal
        if decimal != _binary_value(value):
            doubt = "was read as that decimal, which is not its exact value"
        elif not self._is_bound and _is_coarse(value, decimal):
            doubt = "is so large that its last digits may have been lost"
        else:
            return decimal
        self._has_noted = True
        self._note(
            f"the float {printed[:40]} {doubt}; give integers or fractions to avoid rounding"
        )
        return decimal


def _is_coarse(value: Any, exact: Fraction) -> bool:
    """Whether a float is beyond 2⁵³, or of a narrower type that cannot hold the next integer."""
    if abs(exact) >= _COARSE_FLOATS:
        return True
    return exact.denominator == 1 and float(abs(value) + 1 - abs(value)) != 1


def number_in(library: str | None, x: Number) -> Any:
    """`x` in a library's own type."""
    if library is None:
        return x
    if library == "flint":
        flint = importlib.import_module("flint")
        if x.denominator == 1:
            return flint.fmpz(x.numerator)
        return flint.fmpq(x.numerator, x.denominator)
    module, name = _INTEGER_TYPES[library]
    above = getattr(importlib.import_module(module), name)(x.numerator)
    return above if type(x) is int else above / x.denominator


def describe(value: Any) -> str:
    if is_a(value, "sage.Element"):
        return f"an element of {value.parent()}"
    return f"an object of type {pari_type(value) or type(value).__name__}"


def _part(part: Any) -> int:
    """In Sage and PARI a numerator is a method, even inside a Fraction made from their numbers."""
    return operator.index(part() if callable(part) and not hasattr(part, "__index__") else part)


def _written(text: str) -> Fraction:
    above, slash, below = text.partition("/")
    denominator = _decimal(below) if slash else 1
    if denominator == 0:
        raise ValueError("division by zero")
    return _decimal(above) / denominator


def _decimal(text: str) -> Fraction:
    """Decimal, unlike int, takes any number of digits."""
    try:
        decimal = Decimal(text)
    except InvalidOperation:
        decimal = Decimal("NaN")
    if not decimal.is_finite():
        raise ValueError(f"{text[:40]!r} is not a rational number")
    if abs(decimal.adjusted()) > MOST_DIGITS:
        raise ValueError(f"{text[:40]!r} passes the limit of {MOST_DIGITS} digits")
    return Fraction(decimal)


def _is_float(value: Any) -> bool:
    """Sage's algebraic numbers are Real too."""
    return not is_a(value, "sage.Element") or is_a(
        value, "sage.RealNumber", "sage.RealDoubleElement"
    )


def _binary_value(value: Any) -> Fraction:
    if value == 0:
        return Fraction(0)
    if hasattr(value, "as_integer_ratio") and not pari_type(value):
        return Fraction(*map(operator.index, value.as_integer_ratio()))
    if pari_type(value):
        exponent = int(value.exponent()) + 1 - int(value.bitprecision())
        mantissa = value.shift(-exponent).truncate()
    else:
        sign, size, exponent, _ = value._mpf_
        mantissa = -size if sign else size
    return operator.index(mantissa) * Fraction(2) ** operator.index(exponent)


def whole(name: str, value: Any, least: int, most: int | None = None) -> int:
    """The value of an option that is an integer."""
    if type(value) is not int:
        try:
            value = Numbers(is_bound=True).rational(value)
        except TypeError:
            raise TypeError(f"{name} must be an integer, not {describe(value)}") from None
    if value.denominator != 1 or value < least or most is not None and value > most:
        bounds = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be an integer {bounds}")
    return int(value.numerator)
