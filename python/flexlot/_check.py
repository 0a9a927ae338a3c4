"""Holds any lots against the rules of the problem."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from flexlot import _core
from flexlot._errors import warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance
from flexlot._plan import Plan
from flexlot._records import Costs, Explanation, Link, Lot, TimedLot
from flexlot._values import as_rows, is_frame, through_json

if TYPE_CHECKING:
    import pandas

PlanLike: TypeAlias = "Plan | pandas.DataFrame | Mapping[str, Any] | Iterable[Any] | PathLike[str]"


class Verdict:
    """What a set of lots costs, and every rule that it breaks. It is true if it breaks none."""

    def __init__(self, instance: Instance, _lots: _core.Lots, /) -> None:
        handle = _core.check(instance._handle, _lots)
        why = _core.explain(instance._handle, _lots)
        items = instance.items
        self.faults = handle.faults
        self.rules = handle.rules
        """For each fault, the rule that it breaks, such as "capacity" or "min_lot"."""
        self.lost = {item: row for item, row in zip(items, handle.lost, strict=False) if row}
        """By period, the lost sales of each item that has a cost for them."""
        self.space_taken = handle.space_taken
        """By period, as is `space_limit`. Both are empty without a limit on storage."""
        self.space_limit = handle.space_limit
        self.costs = Costs(**handle.costs)
        self.cost = handle.cost
        self.new_links = [Link(*pair) for pair in _core.verdict_links(instance._handle, handle)]
        self.spent = handle.spent
        self.explanations = [
            Explanation(None if it.item is None else items[it.item], it.cause, it.sentence)
            for it in why
        ]
        self._summary = _core.verdict_summary(instance._handle, handle, why, _lots).rstrip("\n")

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
    return Verdict(plant, as_lots(plant, plan))


def timetable(instance: InstanceLike, plan: PlanLike) -> list[TimedLot]:
    """The plan's lots by machine, period and running order, with their setups and times.

    See `check` for the plan's forms. A lot without a link is left out.
    """
    plant = as_instance(instance)
    return [TimedLot(*lot) for lot in _core.timetable(plant._handle, as_lots(plant, plan))]


def as_lots(instance: Instance, plan: Any, *, is_start: bool = False) -> _core.Lots:
    """A start loses its lots in periods that have passed."""
    plant = instance._handle
    with warnings_afterwards() as warn:
        if isinstance(plan, str | PathLike):
            return (_core.read_start if is_start else _core.read_lots)(plan, plant, warn)
        if is_frame(plan):
            return _core.lots_from_tables({"lots": as_rows(plan, "item")}, plant, warn, is_start)
        if isinstance(plan, Plan):
            plan = {"periods": plan.instance.periods, "lots": [lot._asdict() for lot in plan.lots]}
        elif not isinstance(plan, Mapping):
            plan = {"lots": [_as_lot(it) for it in plan]}
        if is_start:
            return through_json(plan, lambda text: _core.start_from_json(text, plant, warn))
        return through_json(plan, lambda text: _core.lots_from_json(text, plant))


def _as_lot(given: Any) -> Mapping[str, Any]:
    if isinstance(given, Mapping):
        return given
    return Lot(*(given[: len(Lot._fields)] if isinstance(given, TimedLot) else given))._asdict()
