"""The C++ program that comes with the package."""

import ctypes
import functools
import signal
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from flexlot._errors import InputError

PROGRAM = Path(__file__).parent / "bin" / "flexlot"

_NO_VALID_PLAN, _BAD_INPUT = 1, 2
_PR_SET_PDEATHSIG = 1


class Stopped(RuntimeError):
    """A signal ended the program before its work was done."""


def _dying_with_parent() -> Callable[[], object] | None:
    """Or a killed worker's run would go on, and take a core from the run that replaces it."""
    if sys.platform != "linux":
        return None
    return functools.partial(ctypes.CDLL(None).prctl, _PR_SET_PDEATHSIG, int(signal.SIGKILL))


def run_program(arguments: list[str]) -> tuple[str, list[str]]:
    """What it prints, and its warnings."""
    ended = subprocess.run(
        [PROGRAM, *arguments],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
        preexec_fn=_dying_with_parent(),
    )
    lines = [line.removeprefix("flexlot: ") for line in ended.stderr.splitlines()]
    faults = [line for line in lines if not line.startswith("warning: ")]
    if ended.returncode == _BAD_INPUT:
        raise InputError(*faults)
    if ended.returncode < 0:
        raise Stopped(f"flexlot was ended by signal {-ended.returncode}: {ended.stderr}")
    if ended.returncode not in (0, _NO_VALID_PLAN):
        raise RuntimeError(f"flexlot ended with status {ended.returncode}: {ended.stderr}")
    doubts = [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]
    return ended.stdout, doubts
