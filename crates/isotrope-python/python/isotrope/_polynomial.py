"""Multiplying out sparse polynomials of low degree."""

from collections.abc import Iterable
from fractions import Fraction

from ._numbers import MOST_DIGITS, Number

# The coefficient of each monomial, which is its variables' indices in ascending order. None is 0.
Polynomial = dict[tuple[int, ...], Number]

# That of a curve y² = g(x).
_HIGHEST_DEGREE = 4

# The square of a linear form in 2,000 variables is within this.
_MOST_PRODUCTS = 1 << 22


def constant(value: Number) -> Polynomial:
    return {(): value} if value else {}


def total(summands: Iterable[Polynomial]) -> Polynomial:
    terms: Polynomial = {}
    for summand in summands:
        for monomial, c in summand.items():
            terms[monomial] = terms.get(monomial, 0) + c
    return {monomial: c for monomial, c in terms.items() if c}


def difference(f: Polynomial, g: Polynomial) -> Polynomial:
    return total([f, product(constant(-1), g)])


def product(f: Polynomial, g: Polynomial) -> Polynomial:
    _check_degree(_degree(f) + _degree(g))
    if len(f) * len(g) > _MOST_PRODUCTS:
        raise ValueError(f"multiplying out the brackets passes the limit of {_MOST_PRODUCTS} terms")
    return total({tuple(sorted(m + n)): c * d for n, d in g.items()} for m, c in f.items())


def power(f: Polynomial, exponent: int) -> Polynomial:
    if _degree(f) == 0:
        return constant(_power_of_number(Fraction(f.get((), 0)), exponent))
    if exponent < 0:
        raise ValueError("division by a variable: multiply the equation through first")
    _check_degree(_degree(f) * exponent)
    result = constant(1)
    for _ in range(exponent):
        result = product(result, f)
    return result


def _power_of_number(base: Fraction, exponent: int) -> Fraction:
    if base == 0 and exponent < 0:
        raise ValueError("division by zero")
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    if bits * abs(exponent) > MOST_DIGITS * 10 // 3:
        raise ValueError(f"a power passes the limit of {MOST_DIGITS} digits")
    return base**exponent


def _degree(f: Polynomial) -> int:
    return max(map(len, f), default=0)


def _check_degree(degree: int) -> None:
    if degree > _HIGHEST_DEGREE:
        raise ValueError(
            "a term has degree above 2; only quadratic equations are solved, and y^2 = g(x) for a "
            "cubic or quartic g"
        )
