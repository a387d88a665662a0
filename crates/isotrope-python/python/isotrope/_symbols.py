"""The caller's own symbols and number types, in which a solution can be handed back."""

import pickle
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ._errors import InputWarning, warn
from ._libraries import is_a, library_of
from ._numbers import Number, number_in

# What a symbol of SymPy or Sage may assume of its value.
_ASSUMPTIONS: dict[str, Callable[[Number], bool]] = {
    "positive": lambda x: x > 0,
    "negative": lambda x: x < 0,
    "nonnegative": lambda x: x >= 0,
    "nonpositive": lambda x: x <= 0,
    "nonzero": lambda x: x != 0,
    "integer": lambda x: x.denominator == 1,
    "even": lambda x: x % 2 == 0,
    "odd": lambda x: x % 2 == 1,
}


class Symbols:
    """What the objects in one problem tell of their library, their symbols and their rings."""

    def __init__(
        self,
        library: str | None = None,
        signatures: Iterable[tuple[str, ...]] = (),
        assumptions: Iterable[tuple[str, str]] = (),
        ones: Iterable[str] = (),
        pickled: bytes | None = None,
    ) -> None:
        self._library = library
        # The different lists of names that the polynomials take when they are called.
        self._signatures = list(signatures)
        self._assumptions = list(assumptions)
        # The names that the reader set to 1, as it does the z of a Weierstrass cubic in x, y, z.
        self.ones = tuple(ones)
        # Symbols stay pickled until they are used, so that a result opens without their library.
        self._by_name: dict[str, Any] | bytes = pickled or {}

    def state(self) -> tuple[Any, ...]:
        """The constructor's arguments, in Python's own types."""
        pickled = self._by_name if isinstance(self._by_name, bytes) else _pickled(self._by_name)
        return self._library, tuple(self._signatures), tuple(self._assumptions), self.ones, pickled

    def _symbols(self) -> dict[str, Any]:
        symbols = pickle.loads(self._by_name) if isinstance(self._by_name, bytes) else self._by_name
        self._by_name = symbols
        return symbols

    def meet_object(self, value: Any) -> None:
        """Records the library and the ring of a matrix, a polynomial or the like."""
        library = library_of(value)
        if library is None:
            return
        self._library = self._library or library
        signature = _signature(value)
        if signature and signature not in self._signatures:
            self._signatures.append(signature)

    def meet(self, symbol: Any) -> str:
        """Records a symbol that stands in an equation, and gives its name."""
        name = self.name(symbol)
        known = self._symbols().get(name)
        # SymPy, alone, can have different symbols of one name.
        if is_a(known, "sympy.Basic") and is_a(symbol, "sympy.Basic") and known != symbol:
            raise ValueError(f"two different symbols are both called {name}")
        return name

    def name(self, symbol: Any) -> str:
        """Records a symbol unless one of its name is known, and gives that name."""
        name = str(symbol)
        symbols = self._symbols()
        if name in symbols or library_of(symbol) is None:
            return name
        if not symbols:
            self._library = library_of(symbol)
        if is_a(symbol, "sympy.PolyElement"):
            symbol = symbol.as_expr()
        # python-flint substitutes by name.
        symbols[name] = name if library_of(symbol) == "flint" else symbol
        self._assumptions += [(name, fact) for fact in _ASSUMPTIONS if _assumes(symbol, fact)]
        return name

    def inherit(self, other: "Symbols") -> None:
        """Starts from what another problem has met."""
        self._library = other._library
        self._signatures = list(other._signatures)
        self._assumptions = list(other._assumptions)
        self.ones = other.ones
        self._by_name = dict(other._symbols())

    def substitution(self, values: dict[str, Number]) -> dict[Any, Any]:
        symbols = self._symbols()
        values = self._with_ones(values)
        return {symbols.get(name, name): number_in(self._library, x) for name, x in values.items()}

    def arguments(self, values: dict[str, Number]) -> tuple[Any, ...]:
        if len(self._signatures) > 1:
            raise ValueError("the polynomials take different arguments: use substitution()")
        ring = self._signatures[0] if self._signatures else ()
        values = self._with_ones(values)
        order = dict.fromkeys([*ring, *values])
        return tuple(number_in(self._library, values.get(name, 0)) for name in order)

    def _with_ones(self, values: dict[str, Number]) -> dict[str, Number]:
        return values | dict.fromkeys(self.ones, 1)

    def warn_of_assumptions(self, names: Sequence[str], points: Iterable[Sequence[Number]]) -> bool:
        """Warns of the first value that is not as its symbol assumes, and tells if there is one."""
        if not self._assumptions:
            return False
        for point in points:
            values = self._with_ones(dict(zip(names, point, strict=True)))
            for name, fact in self._assumptions:
                if not _ASSUMPTIONS[fact](values[name]):
                    message = (
                        f"a symbol's assumptions are not imposed, and in this solution {name} is "
                        f"not {fact}; the keywords integer=, nonzero= and positive= are imposed"
                    )
                    warn(InputWarning(message))
                    return True
        return False


def _pickled(symbols: dict[str, Any]) -> bytes | None:
    """A symbol of a class that pickle cannot find must not keep a result from being saved."""
    try:
        return pickle.dumps(symbols) if symbols else None
    except (pickle.PicklingError, AttributeError, TypeError):
        return None


def _signature(value: Any) -> tuple[str, ...] | None:
    """The names of the arguments of a polynomial that can be called."""
    if is_a(value, "sage.MPolynomial", "sage.Polynomial", "sage.FractionFieldElement"):
        generators = value.parent().variable_names()
    elif is_a(value, "sage.AlgebraicScheme_subscheme"):
        generators = value.ambient_space().variable_names()
    elif is_a(value, "sage.Expression") and value.is_callable():
        generators = value.arguments()
    elif is_a(value, "sympy.Poly"):
        generators = value.gens
    elif is_a(value, "sympy.PolyElement"):
        generators = value.ring.symbols
    elif is_a(value, "flint.fmpz_mpoly", "flint.fmpq_mpoly"):
        generators = value.context().names()
    else:
        return None
    return tuple(map(str, generators))


def _assumes(symbol: Any, fact: str) -> bool:
    if is_a(symbol, "sage.Expression"):
        return fact in ("positive", "negative", "integer") and getattr(symbol, f"is_{fact}")()
    return is_a(symbol, "sympy.Basic") and getattr(symbol, f"is_{fact}", None) is True
