"""Holds any lots against the rules of the problem."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from flexlot import _core
from flexlot._errors import warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance
from flexlot._plan import Plan
from flexlot._records import Costs, Link, Lot
from flexlot._values import as_rows, is_frame, through_json

if TYPE_CHECKING:
    import pandas

PlanLike: TypeAlias = "Plan | pandas.DataFrame | Mapping[str, Any] | Iterable[Any] | PathLike[str]"


class Verdict:
    """What a set of lots costs, and every rule that it breaks. It is true if it breaks none."""

    def __init__(self, instance: Instance, _handle: _core.Verdict, /) -> None:
        self.faults = _handle.faults
        self.costs = Costs(*_handle.costs)
        self.cost = sum(_handle.costs, 0.0)
        self.new_links = [Link(*pair) for pair in _core.verdict_links(instance._handle, _handle)]
        self.spent = _handle.spent
        self._summary = _core.verdict_summary(instance._handle, _handle).rstrip("\n")

    @property
    def is_valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.is_valid

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        validity = "valid" if self else "not valid"
        return f"<flexlot.Verdict {validity}: cost {self.cost:,.10g}>"


def check(instance: InstanceLike, plan: PlanLike, *, budget: float | None = None) -> Verdict:
    """Costs the plan's lots from scratch.

    `plan` is a Plan, a plan file, a dict with `lots`, a frame of lots, or a list of lots as dicts
    or as tuples of item, machine, period and quantity.
    """
    plant = as_instance(instance, budget)
    return Verdict(plant, _core.check(plant._handle, as_lots(plant, plan)))


def as_lots(instance: Instance, plan: Any) -> _core.Lots:
    with warnings_afterwards() as warn:
        if isinstance(plan, str | PathLike):
            return _core.read_lots(plan, instance._handle, warn)
        if is_frame(plan):
            return _core.lots_from_tables({"lots": as_rows(plan, "item")}, instance._handle, warn)
    if not isinstance(plan, Mapping):
        lots = plan.lots if isinstance(plan, Plan) else plan
        plan = {"lots": [lot if isinstance(lot, Mapping) else Lot(*lot)._asdict() for lot in lots]}
    return through_json(plan, lambda text: _core.lots_from_json(text, instance._handle))
