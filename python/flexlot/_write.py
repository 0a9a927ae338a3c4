"""Saves any result in the format that its file's extension names."""

from flexlot import _core
from flexlot._errors import InputError
from flexlot._frontier import Frontier
from flexlot._hedge import Hedge, HedgedFrontier
from flexlot._instance import Instance
from flexlot._plan import Plan
from flexlot._values import FilePath


def write(
    what: Instance | Plan | Frontier | Hedge | HedgedFrontier,
    path: FilePath,
    *,
    frontier: Frontier | None = None,
    hedge: bool = False,
) -> None:
    """Replaces the file atomically.

    An instance goes to .json, .xlsx, .lp, .mps or a folder of CSV files. With `hedge`, it lists the
    scenarios that `flexlot.hedge` takes, and .lp and .mps hold the MIP of them all. A result goes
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
    elif isinstance(what, Hedge | HedgedFrontier):
        _core.write_hedge(path, what.instance._handle, what._handle)
    elif isinstance(what, Instance):
        (_core.write_hedged_instance if hedge else _core.write_instance)(path, what._handle)
    else:
        found = type(what).__name__
        raise TypeError(
            f"expected an Instance, a Plan, a Frontier or a Hedge first, and found {found}"
        )
