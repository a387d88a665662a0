"""Recognising other libraries' objects, without importing any of them."""

import functools
from collections.abc import Iterator, Sequence
from typing import Any


@functools.lru_cache(maxsize=256)
def _lineage(cls: type) -> frozenset[str]:
    return frozenset(f"{str(c.__module__).partition('.')[0]}.{c.__name__}" for c in cls.__mro__)


def is_a(value: object, *names: str) -> bool:
    """Whether a class of `value` has one of the names, each as `library.Class`."""
    cls: type = type(value)
    return not _lineage(cls).isdisjoint(names)


def library_of(value: object) -> str | None:
    """The library that `value` belongs to, if that has exact numbers of its own."""
    cls: type = type(value)
    return _library(cls)


@functools.lru_cache(maxsize=256)
def _library(cls: type) -> str | None:
    libraries = {name.partition(".")[0] for name in _lineage(cls)}
    return min(libraries & {"cypari", "cypari2", "flint", "sage", "sympy"}, default=None)


def pari_type(value: Any) -> str | None:
    return str(value.type()) if is_a(value, "cypari2.Gen", "cypari.Gen") else None


def check_domain(domain: Any) -> None:
    """SymPy would hand over residues as integers."""
    if domain.characteristic() != 0:
        raise TypeError(f"the coefficients must be rational, but they lie in {domain}")


def items(value: Any) -> Sequence[Any] | None:
    """The items of a list or a vector, or the rows of a matrix. None for anything else."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, int | str | bytes):
        return None
    if is_a(value, "numpy.ndarray"):
        return _array_items(value)
    if is_a(value, "sympy.DomainMatrix"):
        check_domain(value.domain)
        value = value.to_Matrix()
    if is_a(value, "sympy.MatrixExpr") and not is_a(value, "sympy.MatrixBase"):
        value = value.as_explicit()
    if is_a(value, "sympy.MatrixBase", "sympy.NDimArray", "flint.fmpz_mat", "flint.fmpq_mat"):
        return list(value.tolist())
    if is_a(value, "sage.Matrix"):
        return [row.list() for row in value.rows()]
    if is_a(value, "sympy.And", "sympy.Tuple"):
        return list(value.args)
    if pari_type(value) == "t_MAT":
        return [list(row) for row in value.mattranspose()]
    if (
        pari_type(value) in ("t_VEC", "t_COL", "t_VECSMALL")
        or is_a(value, "sage.FreeModuleElement", "sage.SchemeMorphism_point")
        or isinstance(value, Iterator | range)
    ):
        return list(value)
    return None


def vector_items(value: Any) -> Sequence[Any] | None:
    """Like `items`, but a matrix of one row or one column is a vector too."""
    entries = items(value)
    if entries is None:
        return None
    rows = [items(entry) for entry in entries]
    if all(rows) and (len(rows) == 1 or all(len(row or ()) == 1 for row in rows)):
        return [entry for row in rows for entry in row or ()]
    return entries


def _array_items(array: Any) -> Sequence[Any] | None:
    if array.ndim == 0:
        return None
    if array.dtype.kind in "iuO":
        return list(array.tolist())
    # `tolist` would widen a float32 to a float that prints with other digits.
    if array.ndim == 2:
        return [[array[i, j] for j in range(array.shape[1])] for i in range(array.shape[0])]
    return list(array)
