"""Saves any result in the format that its file's extension names."""

from flexlot import _core
from flexlot._errors import InputError
from flexlot._frontier import Frontier
from flexlot._instance import Instance
from flexlot._plan import Plan
from flexlot._values import FilePath


def write(
    what: Instance | Plan | Frontier, path: FilePath, *, frontier: Frontier | None = None
) -> None:
    """Replaces the file atomically.

    An instance goes to .json, .xlsx, .lp, .mps or a folder of CSV files. A plan or a frontier goes
    to .json, .xlsx, .csv or .html. A plan's .html shows `frontier` too.
    """
    if isinstance(what, Plan):
        if frontier is not None and frontier.instance.with_budget(0) != what.instance.with_budget(
            0
        ):
            raise InputError("the frontier is of another plant. Give one of the plan's instance.")
        beside = None if frontier is None else frontier._handle
        _core.write_plan(path, what.instance._handle, what._handle, beside)
    elif isinstance(what, Frontier):
        _core.write_frontier(path, what.instance._handle, what._handle)
    elif isinstance(what, Instance):
        _core.write_instance(path, what._handle)
    else:
        found = type(what).__name__
        raise TypeError(f"expected an Instance, a Plan or a Frontier first, and found {found}")
