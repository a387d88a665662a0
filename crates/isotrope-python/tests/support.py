import random
from fractions import Fraction

CIRCLE = "x^2 + y^2 = z^2"


def diagonal(*entries):
    return [[a if i == j else 0 for j in range(len(entries))] for i, a in enumerate(entries)]


def random_form(size, bits, seed):
    draw = random.Random(seed)
    rows = [[draw.randint(-(2**bits), 2**bits) for _ in range(size)] for _ in range(size)]
    return [[rows[min(i, j)][max(i, j)] for j in range(size)] for i in range(size)]


def random_pair(size, bits):
    return [random_form(size, bits, seed) for seed in (1, 2)]


def value(form, x):
    return sum(Fraction(q) * x[i] * x[j] for i, row in enumerate(form) for j, q in enumerate(row))


def is_zero_of(forms, x):
    return any(x) and all(value(form, x) == 0 for form in forms)


def hard_conic():
    """Its determinant is a product of two random primes of 256 bits."""
    from sympy import nextprime

    p, q = (nextprime(random.Random(seed).getrandbits(256)) for seed in (1, 2))
    return diagonal(1, 1, -int(p * q)), int(p), int(q)
