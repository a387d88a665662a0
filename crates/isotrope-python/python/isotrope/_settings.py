"""The options that the functions share."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex

from . import _native
from ._numbers import whole

Method = Literal["auto", "paper"]

# Heights are often written as 1e9.
Height = SupportsIndex | float

# The program's limits.
MOST_HEIGHT = 10**18
_MOST_THREADS = 1024


def settings(
    *,
    nonzero: bool = False,
    positive: bool = False,
    distinct: bool = False,
    height: Height | None = None,
    method: Method = "auto",
    small: bool = False,
    seed: SupportsIndex = 0,
    primes: Iterable[SupportsIndex],
    timeout: SupportsFloat | None,
    threads: SupportsIndex | None,
) -> _native.Settings:
    if isinstance(primes, str | bytes):
        raise TypeError("primes must be a list of integers")
    return _native.Settings(
        "positive" if positive else "nonzero" if nonzero else None,
        bool(distinct),
        None if height is None else whole("height", height, 1, MOST_HEIGHT),
        method,
        bool(small),
        whole("seed", seed, 0, 2**64 - 1),
        [whole("each of the primes", prime, 1) for prime in primes],
        None if timeout is None else _seconds(timeout),
        0 if threads is None else whole("threads", threads, 1, _MOST_THREADS),
    )


def _seconds(timeout: Any) -> float:
    if not isinstance(timeout, SupportsFloat):
        raise TypeError("timeout must be a number of seconds")
    if not float(timeout) > 0:
        raise ValueError("timeout must be above 0 seconds")
    return float(timeout)
