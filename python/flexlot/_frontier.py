"""Cost against the budget for new links."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from flexlot import _core
from flexlot._errors import warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance
from flexlot._plan import Plan
from flexlot._values import FilePath, as_frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class FrontierPoint:
    """The best plan found within one budget."""

    budget: float
    spent: float
    plan: Plan


@dataclass(frozen=True)
class DesignPoint:
    """The best plan found with a standard design's links."""

    name: str
    price: float
    """Of all its links. `spent` is of those that the plan uses."""
    spent: float
    plan: Plan


class Frontier:
    """What `frontier` returns: `points` by rising budget, with costs that never rise."""

    def __init__(self, instance: Instance, _handle: _core.Frontier, /) -> None:
        self._handle = _handle
        self.instance = instance
        self.points = [
            FrontierPoint(p.budget, p.spent, Plan(instance.with_budget(p.budget), p.plan))
            for p in _handle.points
        ]
        self.designs = [
            DesignPoint(d.name, d.price, d.spent, Plan(instance.with_budget(d.price), d.plan))
            for d in _handle.designs
        ]
        self.possible_saving = _handle.possible_saving()
        self.seconds = _handle.seconds

    def reaching(self, share: float) -> FrontierPoint | None:
        """The first point that gives this share of the possible saving, such as 0.9."""
        place = self._handle.reaching(share)
        return None if place is None else self.points[place]

    def to_dict(self) -> dict[str, Any]:
        """The JSON frontier."""
        return dict(json.loads(_core.frontier_json(self.instance._handle, self._handle)))

    def to_frame(self) -> pandas.DataFrame:
        """A row for each point."""
        figures = ["cost", "lower_bound", "gap", "status"]
        rows = (
            [p.budget, p.spent, len(p.plan.new_links), *(getattr(p.plan, name) for name in figures)]
            for p in self.points
        )
        return as_frame(rows, ["budget", "spent", "links", *figures])

    def to_html(self) -> str:
        """The report, as a whole page."""
        return _core.frontier_html(self.instance._handle, self._handle)

    def __str__(self) -> str:
        return _core.frontier_summary(self.instance._handle, self._handle).rstrip("\n")

    def __repr__(self) -> str:
        return f"<flexlot.Frontier: possible saving {self.possible_saving:,.10g}>"


def read_frontier(path: FilePath, instance: InstanceLike) -> Frontier:
    """Reads a JSON frontier. Its plans are checked and costed anew."""
    plant = as_instance(instance)
    with warnings_afterwards() as warn:
        return Frontier(plant, _core.read_frontier(path, plant._handle, warn))
