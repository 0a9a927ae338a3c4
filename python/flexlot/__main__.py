"""The `flexlot` command, which is the C++ program itself."""

import os
import signal
import sys

from flexlot._program import PROGRAM


def main() -> None:
    # Python ignores this, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PROGRAM, ["flexlot", *sys.argv[1:]])


if __name__ == "__main__":
    main()
