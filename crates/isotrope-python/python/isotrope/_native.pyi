from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias, final

_Numbers: TypeAlias = Sequence[int | Fraction]
_Point: TypeAlias = tuple[int, ...] | tuple[Fraction, ...]
_Matrix: TypeAlias = tuple[tuple[Fraction, ...], ...]
_Places: TypeAlias = tuple[int | Literal["real"], ...]
_Terms: TypeAlias = tuple[tuple[int, tuple[int, ...]], ...]
_Answer: TypeAlias = dict[str, Any]
_Cause: TypeAlias = Literal["timeout", "factoring", "search", "wish", "unsupported"] | None
_Reports: TypeAlias = tuple[str, str]

__all__ = [
    "VERSION",
    "Cursor",
    "Input",
    "Settings",
    "all_points",
    "analyze",
    "families",
    "formula",
    "integer_families",
    "local_at",
    "local_places",
    "parametrize",
    "points",
    "program",
    "read",
    "reduce",
    "report",
    "solve",
    "to_decimal",
    "verify",
]

VERSION: str

@final
class Input:
    def __new__(
        cls,
        forms: Sequence[Sequence[_Numbers]],
        linear: Sequence[_Numbers],
        affine: bool,
        abscissa: int | None,
        variables: Sequence[str] | None,
    ) -> Input: ...
    def renamed(self, variables: Sequence[str]) -> Input: ...
    def with_notes(self, notes: Sequence[str]) -> Input: ...
    def in_integers(self, integer: bool) -> Input: ...
    def describe(self) -> str: ...
    def equals(self, other: Input) -> bool: ...
    @property
    def forms(self) -> tuple[_Matrix, ...]: ...
    @property
    def linear(self) -> _Matrix: ...
    @property
    def affine(self) -> bool: ...
    @property
    def integer(self) -> bool: ...
    @property
    def abscissa(self) -> int | None: ...
    @property
    def unknowns(self) -> int: ...
    @property
    def notes(self) -> tuple[str, ...]: ...
    @property
    def variables(self) -> tuple[str, ...] | None: ...

@final
class Settings:
    def __new__(
        cls,
        coordinates: str | None,
        distinct: bool,
        height: int | None,
        method: str,
        small: bool,
        seed: int,
        primes: Sequence[int],
        timeout: float | None,
        threads: int,
    ) -> Settings: ...

@final
class Cursor:
    def __new__(cls, input: Input, settings: Settings) -> Cursor: ...
    def advance(self) -> _Point | None: ...
    def ending(self) -> _Answer | None: ...

def read(
    parts: Sequence[tuple[str, str | bytes] | dict[tuple[int, ...], int | Fraction]],
    names: Sequence[str],
    unknowns: Sequence[str],
    dialect: str | None,
) -> tuple[Input, list[str]]: ...
def solve(input: Input, settings: Settings) -> _Answer: ...
def points(
    input: Input, settings: Settings, height: int, part: tuple[int, int]
) -> tuple[tuple[_Point, ...], str | None, _Cause]: ...
def all_points(
    input: Input, settings: Settings
) -> tuple[tuple[_Point, ...], str | None, _Cause, bool]: ...
def local_places(
    input: Input, settings: Settings
) -> tuple[_Reports, tuple[_Places, bool, _Places, int | None, bool, _Cause]]: ...
def local_at(
    input: Input, settings: Settings, prime: int | None, precision: int
) -> tuple[
    _Reports, tuple[bool | None, tuple[int, ...] | None, int | None, str | None, _Cause]
]: ...
def reduce(
    input: Input, settings: Settings
) -> tuple[tuple[_Matrix, ...], tuple[tuple[int, ...], ...], _Matrix, _Reports]: ...
def parametrize(
    input: Input, settings: Settings
) -> tuple[tuple[_Terms, ...], _Reports] | _Answer: ...
def integer_families(
    input: Input, settings: Settings
) -> tuple[_Reports, dict[str, Any]] | _Answer: ...
def analyze(
    input: Input, settings: Settings, digits: int
) -> tuple[_Reports, str | None, dict[str, Any]]: ...
def verify(
    input: Input, answer: _Answer | str, is_saved: bool, integer: bool
) -> tuple[bool, str | None, str | None]: ...
def report(input: Input, answer: _Answer, notation: str) -> str: ...
def formula(saved: str, has_names: bool, notation: str) -> str: ...
def families(saved: str, has_names: bool, notation: str) -> str: ...
def to_decimal(number: int) -> str: ...
def program(arguments: Sequence[str]) -> int: ...
