"""How bad input, doubts and Ctrl-C reach the caller."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


class InputError(ValueError):
    """Something the caller can mend. Each fault names the place, the value and the remedy."""

    __module__ = "flexlot"

    @property
    def faults(self) -> list[str]:
        """One or more. A table's faults are reported together."""
        return list(self.args)

    def __str__(self) -> str:
        return "\n".join(self.args)


class InputWarning(UserWarning):
    """Something odd that does not stop the work, such as a column that is left out."""

    __module__ = "flexlot"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` is the best Plan or Frontier so far."""

    __module__ = "flexlot"
    result: Any = None


def warn(message: str) -> None:
    """On behalf of the nearest caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("flexlot", "contextlib"):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


@contextmanager
def warnings_afterwards() -> Iterator[Callable[[str], None]]:
    """A filter may turn a warning into an exception, which must not pass through the library."""
    messages: list[str] = []
    try:
        yield messages.append
    finally:
        for message in messages:
            warn(message)


def require_count(name: str, value: object, most: int = 10**9) -> None:
    if not (hasattr(value, "__index__") and 0 <= value.__index__() <= most):
        raise InputError(f"{name}: found {value!r}. Give a whole number from 0 to {most:,}.")
