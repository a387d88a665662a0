"""Exact values of any library's numbers."""

import numbers
import operator
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from ._errors import InputWarning, warn
from ._libraries import is_a, pari_type

Number = int | Fraction
Point = tuple[int, ...] | tuple[Fraction, ...]

# As in the reader, so that `1e999999999` is refused and not computed.
_LARGEST_EXPONENT = 100_000


class Numbers:
    """Converts the numbers of one input, and warns once about its inexact floats."""

    def __init__(self) -> None:
        self._has_warned = False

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
        if not self._has_warned and decimal != _binary_value(value):
            self._has_warned = True
            message = (
                f"the float {printed[:40]} was read as that decimal, which is not its exact value; "
                "give integers or fractions to avoid rounding"
            )
            warn(InputWarning(message))
        return decimal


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
    if abs(decimal.adjusted()) > _LARGEST_EXPONENT:
        raise ValueError(f"{text[:40]!r} passes the limit of {_LARGEST_EXPONENT} digits")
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
            value = Numbers().rational(value)
        except TypeError:
            raise TypeError(f"{name} must be an integer, not {describe(value)}") from None
    if value.denominator != 1 or value < least or most is not None and value > most:
        bounds = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be an integer {bounds}")
    return int(value.numerator)
