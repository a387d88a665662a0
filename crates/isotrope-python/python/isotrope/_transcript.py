"""Other libraries' polynomials and equations, written out for the reader.

The reader then multiplies out, homogenises, and finds linear equations and curves, exactly as it
does for a string. Numbers are written in hexadecimal, which takes linear time both ways.
"""

import operator
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ._libraries import check_domain, is_a, pari_type
from ._numbers import Number, Numbers, describe

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def natural_key(name: str) -> list[tuple[str, int]]:
    """The reader's order, in which x2 comes before x10."""
    runs = re.findall("(?!$)([^0-9]*)([0-9]*)", name.translate(_SUBSCRIPTS))
    return [(text, int(digits or 0)) for text, digits in runs]


def numeral(number: Number) -> str:
    """With leading zeros, since `0x1` could be taken for 0·x1."""
    sign = "-" if number < 0 else ""
    below = f"/{number.denominator:#07x}" if number.denominator != 1 else ""
    return f"{sign}{abs(number.numerator):#07x}{below}"


_ZERO = f"({numeral(0)})"


class Transcript:
    """Writes equations as format strings, in which `{k}` stands for the variable `names[k]`."""

    def __init__(self, numbers: Numbers) -> None:
        self.names: list[str] = []
        # The coordinates of a scheme's ambient space, which all count even if they do not occur.
        self.coordinates: list[str] = []
        self._numbers = numbers
        self._symbols: dict[str, tuple[Hashable, str]] = {}

    def equations(self, value: Any) -> list[str]:
        if is_a(value, "sage.AlgebraicScheme_subscheme"):
            space = value.ambient_space()
            if not is_a(space, "sage.ProjectiveSpace_ring", "sage.AffineSpace_generic"):
                raise TypeError(f"expected a scheme in projective or affine space, not in {space}")
            self.coordinates += [x for x in space.variable_names() if x not in self.coordinates]
            polynomials = list(value.defining_polynomials())
            if is_a(space, "sage.ProjectiveSpace_ring"):
                # Among fewer than three equations, the reader takes a linear one to be affine.
                polynomials += [f for f in polynomials if f.degree() == 1][:1] * 2
            return [self._expression(f) + " = 0" for f in polynomials]
        if isinstance(value, bool) or is_a(value, "sympy.BooleanAtom"):
            raise TypeError(
                f"expected an equation, but found {value}: `==` has compared its two sides, "
                "so give their difference"
            )
        if is_a(value, "sympy.Equality") or (
            is_a(value, "sage.Expression") and value.operator() is operator.eq
        ):
            sides = value.args if is_a(value, "sympy.Equality") else value.operands()
            return [" = ".join(map(self._expression, sides))]
        polynomial = self._polynomial(value)
        if polynomial is None:
            raise TypeError(
                f"expected a string, a matrix, a polynomial or an equation, but found "
                f"{describe(value)}"
            )
        return [polynomial + " = 0"]

    def _expression(self, value: Any) -> str:
        """Text that may stand as a factor, or as the base of a power."""
        return self._polynomial(value) or f"({numeral(self._numbers.rational(value))})"

    def _polynomial(self, value: Any) -> str | None:
        """None for a number, and for what is not known at all."""
        if is_a(value, "sympy.Poly"):
            check_domain(value.domain)
            terms = ((enumerate(powers), c) for powers, c in value.terms())
            return self._sum(terms, value.gens)
        if is_a(value, "sympy.PolyElement"):
            check_domain(value.ring.domain)
            return self._expression(value.as_expr())
        if is_a(value, "sympy.Basic"):
            return None if value.is_Number else self._sympy(value)
        if is_a(value, "sage.Expression"):
            return None if value.is_numeric() else self._symbolic(value)
        if is_a(value, "sage.MPolynomial"):
            terms = ((powers.sparse_iter(), c) for powers, c in value.dict().items())
            return self._sum(terms, value.parent().variable_names())
        if is_a(value, "sage.Polynomial"):
            return self._univariate(value.dict().items(), value.variable_name())
        if is_a(value, "sage.FractionFieldElement"):
            above, below = map(self._expression, (value.numerator(), value.denominator()))
            return f"({above}/{below})"
        if is_a(value, "flint.fmpz_mpoly", "flint.fmpq_mpoly"):
            terms = ((enumerate(powers), c) for powers, c in value.to_dict().items())
            return self._sum(terms, value.context().names())
        if is_a(value, "flint.fmpz_poly", "flint.fmpq_poly"):
            return self._univariate(enumerate(value.coeffs()), "x")
        if pari_type(value) == "t_POL":
            return self._univariate(enumerate(value.Vecrev()), str(value.variable()))
        return None

    def _sympy(self, value: Any) -> str:
        if is_a(value, "sympy.Symbol", "sympy.Indexed", "sympy.MatrixElement"):
            return self._variable(str(value), value)
        if value.is_Add or value.is_Mul:
            return self._joined(" + " if value.is_Add else "*", value.args)
        if value.is_Pow:
            return self._power(*value.args)
        raise ValueError(_not_polynomial(type(value).__name__))

    def _symbolic(self, value: Any) -> str:
        if value.is_symbol():
            return self._variable(str(value))
        name = getattr(value.operator(), "__name__", None)
        if name in ("add_vararg", "mul_vararg"):
            return self._joined(" + " if name == "add_vararg" else "*", value.operands())
        if value.operator() is operator.pow:
            return self._power(*value.operands())
        raise ValueError(_not_polynomial(name or str(value.operator() or value)))

    def _joined(self, sign: str, operands: Iterable[Any]) -> str:
        return f"({sign.join(map(self._expression, operands))})"

    def _power(self, base: Any, exponent: Any) -> str:
        try:
            power = self._numbers.rational(exponent)
        except TypeError:
            raise ValueError(_not_polynomial("an exponent that is not a number")) from None
        if power.denominator != 1:
            raise ValueError(_not_polynomial("a root"))
        return f"({self._expression(base)}^({numeral(power)}))"

    def _univariate(self, terms: Iterable[tuple[int, Any]], name: str) -> str:
        return self._sum((([(0, power)], c) for power, c in terms), [name])

    def _sum(
        self, terms: Iterable[tuple[Iterable[tuple[int, Any]], Any]], generators: Sequence[Any]
    ) -> str:
        """Each term has the powers of some generators, which are names or SymPy expressions."""
        written = []
        for powers, coefficient in terms:
            factors = [self._expression(coefficient)]
            if factors == [_ZERO]:
                continue
            for k, power in powers:
                if power:
                    x = generators[k]
                    base = self._variable(x) if isinstance(x, str) else self._expression(x)
                    factors.append(f"{base}^({operator.index(power)})")
            written.append("*".join(factors))
        return f"({' + '.join(written) or 0})"

    def _variable(self, name: str, symbol: Hashable = None) -> str:
        """SymPy, alone, can have different symbols of one name."""
        if name not in self._symbols:
            self._symbols[name] = symbol, f"{{{len(self.names)}}}"
            self.names.append(name)
        known, field = self._symbols[name]
        if symbol is not None and known is not None and symbol != known:
            raise ValueError(f"two different symbols are both called {name}")
        return field


def _not_polynomial(part: str) -> str:
    return f"expected a polynomial equation with rational coefficients, but it holds {part}"
