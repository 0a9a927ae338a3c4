"""Links for demand that is not known."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import astuple, dataclass, field, fields
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from flexlot import _core
from flexlot._errors import warnings_afterwards
from flexlot._instance import Instance, InstanceLike, as_instance
from flexlot._plan import Plan
from flexlot._records import ComparisonRow, Costs, HedgedPoint, Link, LinkUse
from flexlot._values import FilePath, as_frame, through_json

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class ScenarioPlan:
    """The plan's `instance` has the scenario's demand and capacity."""

    name: str
    weight: float
    plan: Plan


class _HedgeResult:
    def __init__(self, instance: Instance, handle: _core.Hedge | _core.HedgedFrontier) -> None:
        self._handle = handle
        self.instance = instance

    def to_dict(self) -> dict[str, Any]:
        """The JSON file."""
        return dict(json.loads(_core.hedge_json(self.instance._handle, self._handle)))

    def to_html(self) -> str:
        """The report, as a whole page."""
        return _core.hedge_html(self.instance._handle, self._handle)

    def __str__(self) -> str:
        return _core.hedge_summary(self.instance._handle, self._handle).rstrip("\n")


class Hedge(_HedgeResult):
    """What `hedge` returns. The attributes mean what the fields of the JSON hedge do.

    If `is_valid`, each scenario's plan has passed the checker. If not, `reason` says why.
    """

    _handle: _core.Hedge

    def __init__(self, instance: Instance, _handle: _core.Hedge, /) -> None:
        super().__init__(instance, _handle)
        file = self.to_dict()
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = file["status"]
        self.reason: str | None = file.get("reason")
        self.new_links = _links(file["new_links"])
        self.spent: float = file["spent"]
        self.expected_cost: float | None = file["expected_cost"]
        self.expected_costs = Costs(**file["expected_costs"]) if self.is_valid else None
        self.lower_bound: float | None = file["lower_bound"]
        self.gap: float | None = file["gap"]
        self.drawn: bool = file["drawn"]
        self.comparison = {
            row["name"]: ComparisonRow(**row | {"links": _links(row["links"]), "costs": costs})
            for row, costs in zip(file["comparison"], _handle.costs_by_row(), strict=True)
        }
        self.link_use = [LinkUse(**use) for use in file["link_use"]]
        self.assumptions: list[str] = file["assumptions"]
        self.seed: int = file["seed"]
        self.seconds: float = file["seconds"]

    @property
    def is_valid(self) -> bool:
        return self.status in ("optimal", "feasible")

    @cached_property
    def scenarios(self) -> list[ScenarioPlan]:
        return [
            ScenarioPlan(name, weight, Plan(Instance(plant), plan))
            for name, weight, plant, plan in _core.scenario_plans(
                self.instance._handle, self._handle
            )
        ]

    def to_frames(self) -> dict[str, pandas.DataFrame]:
        """`comparison`, `link_use`, and the `costs` of each compared row in each future."""
        figures = [it.name for it in fields(ComparisonRow) if it.name not in ("links", "costs")]
        rows = self.comparison.values()
        return {
            "comparison": as_frame(([getattr(row, it) for it in figures] for row in rows), figures),
            "link_use": as_frame(map(astuple, self.link_use), [it.name for it in fields(LinkUse)]),
            "costs": as_frame(zip(*(row.costs for row in rows), strict=True), self.comparison),
        }

    def __repr__(self) -> str:
        if self.expected_cost is None:
            return f"<flexlot.Hedge {self.status}>"
        return f"<flexlot.Hedge {self.status}: expected cost {self.expected_cost:,.10g}>"


class HedgedFrontier(_HedgeResult):
    """What `hedged_frontier` returns: `points` by rising budget, with costs that never rise."""

    def __init__(self, instance: Instance, _handle: _core.HedgedFrontier, /) -> None:
        super().__init__(instance, _handle)
        file = self.to_dict()
        self.points = [_point(**point) for point in file["points"]]
        self.designs = {
            design.pop("name"): _point(budget=design.pop("price"), **design)
            for design in file["designs"]
        }
        self.possible_saving: float = file["possible_saving"]
        self.budget_for_90: float | None = file["budget_for_90"]
        self.budget_for_99: float | None = file["budget_for_99"]
        self.seconds: float = file["seconds"]

    def to_frame(self) -> pandas.DataFrame:
        """A row for each point."""
        figures = [it.name for it in fields(HedgedPoint) if it.name != "new_links"]
        return as_frame(([getattr(p, name) for name in figures] for p in self.points), figures)

    def __repr__(self) -> str:
        return f"<flexlot.HedgedFrontier: possible saving {self.possible_saving:,.10g}>"


@dataclass(frozen=True)
class HedgeVerdict:
    """What the plans of a hedge cost, and every rule that they break. True if they break none."""

    faults: list[str]
    expected_cost: float
    spent: float
    _summary: str = field(repr=False)

    @property
    def is_valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.is_valid

    def __str__(self) -> str:
        return self._summary.rstrip("\n")


def check_hedge(
    instance: InstanceLike,
    hedge: Hedge | Mapping[str, Any] | FilePath,
    *,
    budget: float | None = None,
) -> HedgeVerdict:
    """Costs each scenario's lots from scratch. `hedge` is a Hedge, its dict or its JSON file."""
    plant = as_instance(instance, budget)._handle
    if isinstance(hedge, str | PathLike):
        with warnings_afterwards() as warn:
            return HedgeVerdict(*_core.check_hedge_file(plant, hedge, warn))
    document = hedge.to_dict() if isinstance(hedge, Hedge) else hedge
    return HedgeVerdict(*through_json(document, lambda text: _core.check_hedge_json(plant, text)))


def _links(pairs: list[dict[str, str]]) -> list[Link]:
    return [Link(**pair) for pair in pairs]


def _point(new_links: list[dict[str, str]], **figures: Any) -> HedgedPoint:
    return HedgedPoint(new_links=_links(new_links), **figures)
