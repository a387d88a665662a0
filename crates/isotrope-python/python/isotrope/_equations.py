"""The coefficients of other libraries' polynomials and equations."""

import functools
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ._libraries import check_domain, is_a, pari_type
from ._numbers import Numbers, describe
from ._polynomial import Polynomial, constant, difference, power, product, total
from ._symbols import Symbols

# The exponents of a term, each after the index of its generator, and its coefficient.
_Term = tuple[Iterable[tuple[int, Any]], Any]


class Equations:
    """Takes objects apart into polynomials, in which the index k stands for `names[k]`."""

    def __init__(self, numbers: Numbers, symbols: Symbols) -> None:
        self.names: list[str] = []
        # The coordinates of a scheme's ambient space, which all count even if they do not occur.
        self.coordinates: list[str] = []
        self._numbers = numbers
        self._symbols = symbols
        self._indices: dict[str, int] = {}

    def polynomials(self, value: Any) -> list[Polynomial]:
        """Those that `value` sets to zero."""
        if is_a(value, "sage.AlgebraicScheme_subscheme"):
            return self._scheme(value)
        if isinstance(value, bool) or is_a(value, "sympy.BooleanAtom"):
            raise TypeError(
                f"expected an equation, but found {value}: `==` has compared its two sides, "
                "so give their difference"
            )
        if (both := sides(value)) is not None:
            return [difference(*map(self._expression, both))]
        polynomial = self._polynomial(value)
        if polynomial is None:
            raise TypeError(
                f"expected a string, a matrix, a polynomial or an equation, but found "
                f"{describe(value)}"
            )
        return [polynomial]

    def _scheme(self, scheme: Any) -> list[Polynomial]:
        space = scheme.ambient_space()
        if not is_a(space, "sage.ProjectiveSpace_ring", "sage.AffineSpace_generic"):
            raise TypeError(f"expected a scheme in projective or affine space, not in {space}")
        for generator in space.gens():
            self._variable(generator)
            if str(generator) not in self.coordinates:
                self.coordinates.append(str(generator))
        return list(map(self._expression, scheme.defining_polynomials()))

    def _expression(self, value: Any) -> Polynomial:
        polynomial = self._polynomial(value)
        return constant(self._numbers.rational(value)) if polynomial is None else polynomial

    def _polynomial(self, value: Any) -> Polynomial | None:
        """None for a number, and for what is not known at all."""
        if is_a(value, "sympy.Poly"):
            check_domain(value.domain)
            terms = ((enumerate(powers), c) for powers, c in value.terms())
            return self._sum(terms, value.gens, self._expression)
        if is_a(value, "sympy.PolyElement"):
            check_domain(value.ring.domain)
            return self._expression(value.as_expr())
        if is_a(value, "sympy.Basic"):
            return None if value.is_Number else self._sympy(value)
        if is_a(value, "sage.Expression"):
            return None if value.is_numeric() else self._symbolic(value)
        if is_a(value, "sage.MPolynomial"):
            terms = ((powers.sparse_iter(), c) for powers, c in value.dict().items())
            return self._sum(terms, value.parent().gens(), self._variable)
        if is_a(value, "sage.Polynomial"):
            return self._univariate(value.dict().items(), value.parent().gen())
        if is_a(value, "sage.FractionFieldElement"):
            inverse = power(self._expression(value.denominator()), -1)
            return product(self._expression(value.numerator()), inverse)
        if is_a(value, "flint.fmpz_mpoly", "flint.fmpq_mpoly"):
            terms = ((enumerate(powers), c) for powers, c in value.to_dict().items())
            return self._sum(terms, value.context().names(), self._variable)
        if is_a(value, "flint.fmpz_poly", "flint.fmpq_poly"):
            return self._univariate(enumerate(value.coeffs()), "x")
        if pari_type(value) == "t_POL":
            return self._univariate(enumerate(value.Vecrev()), value.variable())
        return None

    def _sympy(self, value: Any) -> Polynomial:
        if is_a(value, "sympy.Symbol", "sympy.Indexed", "sympy.MatrixElement"):
            return self._variable(value)
        if value.is_Add:
            return total(map(self._expression, value.args))
        if value.is_Mul:
            return functools.reduce(product, map(self._expression, value.args))
        if value.is_Pow:
            return self._power(*value.args)
        raise ValueError(_not_polynomial(type(value).__name__))

    def _symbolic(self, value: Any) -> Polynomial:
        if value.is_symbol():
            # The value itself may be the function x ↦ x.
            return self._variable(value.variables()[0])
        name = getattr(value.operator(), "__name__", None)
        if name == "add_vararg":
            return total(map(self._expression, value.operands()))
        if name == "mul_vararg":
            return functools.reduce(product, map(self._expression, value.operands()))
        if value.operator() is operator.pow:
            return self._power(*value.operands())
        raise ValueError(_not_polynomial(name or str(value.operator() or value)))

    def _power(self, base: Any, exponent: Any) -> Polynomial:
        try:
            number = self._numbers.rational(exponent)
        except TypeError:
            raise ValueError(_not_polynomial("an exponent that is not a number")) from None
        if number.denominator != 1:
            raise ValueError(_not_polynomial("a root"))
        return power(self._expression(base), number.numerator)

    def _univariate(self, terms: Iterable[tuple[int, Any]], generator: Any) -> Polynomial:
        return self._sum((([(0, k)], c) for k, c in terms), [generator], self._variable)

    def _sum(
        self, terms: Iterable[_Term], generators: Sequence[Any], read: Callable[[Any], Polynomial]
    ) -> Polynomial:
        """A generator is `read` only if it occurs."""
        base = functools.cache(lambda k: read(generators[k]))
        summands = []
        for exponents, coefficient in terms:
            term = self._expression(coefficient)
            for k, exponent in exponents:
                if term and exponent:
                    term = product(term, power(base(k), operator.index(exponent)))
            summands.append(term)
        return total(summands)

    def _variable(self, symbol: Any) -> Polynomial:
        name = self._symbols.meet(symbol)
        if name not in self._indices:
            self._indices[name] = len(self.names)
            self.names.append(name)
        return {(self._indices[name],): 1}


def sides(value: Any) -> Sequence[Any] | None:
    """The two sides of an equality. None for anything else."""
    if is_a(value, "sympy.Equality"):
        return list(value.args)
    if is_a(value, "sage.Expression") and value.operator() is operator.eq:
        return list(value.operands())
    return None


def _not_polynomial(part: str) -> str:
    return f"expected a polynomial equation with rational coefficients, but it holds {part}"
