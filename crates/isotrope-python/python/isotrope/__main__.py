"""The `isotrope` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the program, with the signals as a native one would have them."""
    # Python's handler only sets a flag, which nobody would read. If the caller had SIGINT ignored,
    # Python installed none. SIGPIPE stays ignored, as in Rust: the program sees a write fail.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.program(["isotrope", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
