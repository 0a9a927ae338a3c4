"""The answer: which links to buy, and what to make where and when."""

from __future__ import annotations

import json
from collections import Counter
from typing import TYPE_CHECKING, Any, Literal

from flexlot import _core
from flexlot._instance import Instance
from flexlot._records import Costs, Explanation, Link, LinkWorth, Lot, LotChange, TimedLot
from flexlot._values import as_frame

if TYPE_CHECKING:
    import pandas


class Plan:
    """What `solve` returns. The attributes mean what the fields of the JSON plan do.

    If `is_valid`, it has passed the checker. If not, `cost` is None and `reason` says why.
    Its `str` is the command's summary.
    """

    def __init__(self, instance: Instance, _handle: _core.Plan, /) -> None:
        self._handle = _handle
        self.instance = instance
        fields = self.to_dict()
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = fields["status"]
        self.reason: str | None = fields.get("reason")
        self.cost = _real(fields["cost"])
        parts = {name: float(cost) for name, cost in (fields["costs"] or {}).items()}
        self.costs = Costs(**parts) if parts else None
        self.lower_bound = _real(fields["lower_bound"])
        self.gap = _real(fields["gap"])
        self.new_links = [Link(**link) for link in fields["new_links"]]
        self.lots = [Lot(**lot | {"quantity": float(lot["quantity"])}) for lot in fields["lots"]]
        self.assumptions: list[str] = fields["assumptions"]
        self.explanations = [Explanation(**why) for why in fields["explanations"]]
        self.method: str = fields["method"]
        self.seed: int = fields["seed"]
        self.seconds: float = fields["seconds"]
        self.design: str | None = fields.get("design")
        self.design_bound = _real(fields.get("design_bound"))
        self.cost_without_new_links = _real(fields.get("cost_without_new_links"))
        self.link_worth = [LinkWorth(**worth) for worth in fields.get("link_worth", [])]
        self.start_cost = _real(fields.get("start_cost"))
        self.lots_kept: int | None = fields.get("lots_kept")
        self.changes = [_lot_change(**change) for change in fields.get("changes", [])]
        self.links_added = [Link(**link) for link in fields.get("links_added", [])]
        self.links_dropped = [Link(**link) for link in fields.get("links_dropped", [])]

    @property
    def is_valid(self) -> bool:
        return self.status in ("optimal", "feasible")

    def to_dict(self) -> dict[str, Any]:
        """The JSON plan."""
        return dict(json.loads(_core.plan_json(self.instance._handle, self._handle)))

    def to_frame(self) -> pandas.DataFrame:
        """The lots. `check` and `solve(start=...)` take it back, edited or not.

        If a machine keeps its setup, a column `sequence` holds the running order.
        """
        if not self.instance.kept_setups:
            return as_frame(self.lots, Lot._fields)
        counts: Counter[tuple[str, str]] = Counter()
        rows = []
        for lot in self.lots:
            counts[lot.machine, lot.period] += 1
            rows.append((*lot, counts[lot.machine, lot.period]))
        return as_frame(rows, [*Lot._fields, "sequence"])

    def to_frames(self) -> dict[str, pandas.DataFrame]:
        """`lots`, `new_links`, and by period each item's `stock` and each machine's `load`.

        A backlog is a negative stock, and a load is the time that is used. A plant with a cost for
        lost sales also has `lost`, one with a limit on storage has `storage`, and one that keeps
        setups has `timetable`.
        """
        plant = self.instance
        text = _core.plan_json(plant._handle, self._handle)
        lots = _core.lots_from_json(text, plant._handle)
        verdict = _core.check(plant._handle, lots)
        frames = {
            "lots": self.to_frame(),
            "new_links": as_frame(self.new_links, Link._fields),
            "stock": as_frame(verdict.position, plant.periods, plant.items).rename_axis("item"),
            "load": as_frame(verdict.load, plant.periods, plant.machines).rename_axis("machine"),
        }
        lost = {item: row for item, row in zip(plant.items, verdict.lost, strict=False) if row}
        if lost:
            frames["lost"] = as_frame(lost.values(), plant.periods, list(lost)).rename_axis("item")
        if verdict.space_limit:
            space = [verdict.space_taken, verdict.space_limit]
            frames["storage"] = as_frame(space, plant.periods, ["taken", "limit"])
        if plant.kept_setups:
            frames["timetable"] = as_frame(_core.timetable(plant._handle, lots), TimedLot._fields)
        return frames

    def to_html(self) -> str:
        """The report, as a whole page."""
        return _core.plan_html(self.instance._handle, self._handle, None)

    def __str__(self) -> str:
        return _core.plan_summary(self.instance._handle, self._handle).rstrip("\n")

    def __repr__(self) -> str:
        if self.cost is None:
            return f"<flexlot.Plan {self.status}>"
        gap = "" if self.gap is None else f", gap {self.gap:.2%}"
        return f"<flexlot.Plan {self.status}: cost {self.cost:,.10g}{gap}>"


def _lot_change(change: str, item: str, before: Any, after: Any) -> LotChange:
    def lot(side: Any) -> Lot | None:
        return (
            None
            if side is None
            else Lot(item, side["machine"], side["period"], float(side["quantity"]))
        )

    return LotChange(change, item, lot(before), lot(after))


def _real(number: float | None) -> float | None:
    return None if number is None else float(number)
