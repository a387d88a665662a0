"""What a call from Python costs beyond the same call in Rust: `cargo xtask overhead`.

The argument is the program built from conic.rs, which solves the same conic and is timed alike.
"""

import functools
import subprocess
import sys
import timeit

import isotrope

ROUNDS, CALLS = 200, 20

CONIC = {"matrix": [[13, 0, 0], [0, 17, 0], [0, 0, -30]], "text": "13x^2 + 17y^2 = 30z^2"}


def main() -> None:
    in_rust = map(float, subprocess.check_output(sys.argv[1]).split())
    print("| Input | Rust, µs | Python, µs | Difference |\n|---|---|---|---|")
    for (name, conic), rust in zip(CONIC.items(), in_rust, strict=True):
        rounds = timeit.repeat(
            functools.partial(isotrope.solve, conic), repeat=ROUNDS, number=CALLS
        )
        python = min(rounds) * 1e6 / CALLS
        print(f"| {name} | {rust:.0f} | {python:.0f} | {python - rust:.0f} |")


if __name__ == "__main__":
    main()
