"""How results show themselves: as text, and as mathematics that MathJax and KaTeX can set."""

import dataclasses
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from . import _native
from ._numbers import Number

# Python writes any integer this short, however its limit on digits is set.
_SHORT_BITS = 2000

# Typeset numbers lose their middle beyond this many digits, and lists their end beyond these items.
_TYPESET_DIGITS = 200
SHOWN_ITEMS = 20

# A formula of more characters than this is set one coordinate a line.
_LINE = 100

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega|var(epsilon|theta|phi)|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|"
    "Omega"
)

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

# A stem, an index in any of its spellings, and primes.
_NAME = re.compile(
    r"""\\?(?P<stem>[^\W\d_]+)
    (?P<index>\d+ | _[^\W_]+ | _\{[a-zA-Z0-9, ]+\} | \[[\d, ]+\] | \([\d, ]+\))?
    (?P<primes>'*)""",
    re.VERBOSE,
)

# No escape within \text means the same to every renderer, so these are set as mathematics.
_SPECIAL = {
    **{c: "\\" + c for c in "{}$%&#_"},
    "\\": "\\backslash ",
    "^": "\\hat{\\ }",
    "~": "{\\sim}",
    "<": "{<}",
    ">": "{>}",
    "`": "\\grave{\\ }",
}

_FLAGS = {flag: f"{flag}=True" for flag in ("nonzero", "positive", "distinct", "integer")}


def digits(number: int) -> str:
    return str(number) if number.bit_length() <= _SHORT_BITS else _native.to_decimal(number)


def show(value: Any) -> str:
    """`repr`, for integers of any length."""
    if type(value) is int:
        return digits(value)
    if isinstance(value, Fraction):
        return f"Fraction({digits(value.numerator)}, {digits(value.denominator)})"
    if isinstance(value, tuple):
        return f"({', '.join(map(show, value))}{',' if len(value) == 1 else ''})"
    return repr(value)


def reworded(report: str) -> str:
    """One of the program's reports, with keywords in place of its flags."""

    def keyword(found: re.Match[str]) -> str:
        flag = found["flag"]
        return _FLAGS.get(flag, f"{flag}=") if flag else found[0]

    # A name that could look like a flag stands in quotes.
    return re.sub(r'"(\\.|[^"\\])*"|(?<!\S)--(?P<flag>[a-z]+)', keyword, report).rstrip()


class Record:
    """A dataclass whose repr leaves out the fields that are at their default."""

    def __repr__(self) -> str:
        this: Any = self
        values = ((f, getattr(self, f.name)) for f in dataclasses.fields(this) if f.repr)
        shown = (f"{f.name}={show(value)}" for f, value in values if value != f.default)
        return f"{type(self).__name__}({', '.join(shown)})"


class Typeset(Record):
    """A result that Jupyter, and Sage's `show`, set as mathematics."""

    def _latex_(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"


class Reported(Record):
    """A result that holds the program's reports on it."""

    _reports: tuple[str, str]

    def __str__(self) -> str:
        return reworded(self._reports[0])

    def to_json(self) -> str:
        """What the program writes with `--json`."""
        return self._reports[1].rstrip()


def number(value: Number) -> str:
    def set_digits(part: int) -> str:
        full = digits(abs(part))
        if len(full) <= _TYPESET_DIGITS:
            return full
        return f"\\underbrace{{{full[:20]}\\ldots{full[-20:]}}}_{{{len(full)}\\text{{ digits}}}}"

    sign, above = "-" if value < 0 else "", set_digits(value.numerator)
    if value.denominator == 1:
        return sign + above
    return f"{sign}\\frac{{{above}}}{{{set_digits(value.denominator)}}}"


def text(words: str) -> str:
    """Words, none of whose characters acts as TeX or HTML."""
    printable = "".join(c if c.isprintable() else " " for c in words)
    pieces = re.split(f"([{re.escape(''.join(_SPECIAL))}])", printable)
    return "".join(_SPECIAL.get(piece) or f"\\text{{{piece}}}" for piece in pieces if piece)


def symbol(name: str) -> str:
    parts = _NAME.fullmatch(name.translate(SUBSCRIPTS))
    if not parts:
        return text(name)
    stem = parts["stem"]
    if _GREEK.fullmatch(stem):
        stem = f"\\{stem}"
    elif len(stem) > 1:
        stem = text(stem)
    index = (parts["index"] or "").strip("_{}[]()")
    return (f"{stem}_{{{index}}}" if index else stem) + parts["primes"]


def combination(terms: Iterable[tuple[Number, str]]) -> str:
    """A sum of multiples of typeset monomials."""
    written = ""
    for c, monomial in terms:
        if c:
            size = "" if c in (1, -1) and monomial else number(-c if c < 0 else c) + " "
            written += f" {'-' if c < 0 else '+'} {size}{monomial}".rstrip()
    return written.removeprefix(" +").strip() or "0"


def polynomial(terms: Iterable[tuple[Number, Sequence[int]]], symbols: Sequence[str]) -> str:
    """Each term has a coefficient, and the indices of its factors."""

    def monomial(factors: Sequence[int]) -> str:
        powers = ((symbols[k], factors.count(k)) for k in dict.fromkeys(factors))
        return " ".join(f"{x}^{{{power}}}" if power > 1 else x for x, power in powers)

    return combination((c, monomial(factors)) for c, factors in terms)


def lines(rows: Iterable[str]) -> str:
    return "\\begin{array}{l} " + " \\\\ ".join(rows) + " \\end{array}"


def row(entries: Iterable[str], is_affine: bool) -> str:
    return f"\\left({(', ' if is_affine else ' : ').join(entries)}\\right)"


def assignment(names: Sequence[str], values: Sequence[str], is_affine: bool) -> str:
    symbols = list(map(symbol, names))
    if sum(map(len, values)) > _LINE:
        return lines(f"{x} = {value}" for x, value in zip(symbols, values, strict=True))
    return f"{row(symbols, is_affine)} = {row(values, is_affine)}"


def fields(places: Iterable[int | str]) -> str:
    """The completions of ℚ at these places."""
    return ", ".join(
        f"\\mathbb{{Q}}_{{{number(p)}}}" if isinstance(p, int) else "\\mathbb{R}" for p in places
    )
