"""The plant, and the ways to get one."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from flexlot import _core
from flexlot._errors import require_count, warnings_afterwards
from flexlot._records import Changeover, Lot
from flexlot._values import FilePath, Table, as_frame, as_rows, through_json

if TYPE_CHECKING:
    import pandas


class Instance:
    """A valid plant, its demand, and the budget for new links. It never changes.

    Get one from `read`, `generate`, `Instance.from_dict` or `Instance.from_frames`.
    """

    def __init__(self, _handle: _core.Instance, /) -> None:
        if not isinstance(_handle, _core.Instance):
            raise TypeError("use flexlot.read, Instance.from_dict or Instance.from_frames")
        self._handle = _handle

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Instance:
        """From the fields of a JSON instance. NumPy's numbers and arrays will do."""
        return cls(through_json(document, _core.instance_from_json))

    @classmethod
    def from_frames(
        cls,
        *,
        budget: float | None = None,
        name: str | None = None,
        period_length: str | None = None,
        **given: Table | None,
    ) -> Instance:
        """From the tables of a workbook, each a pandas frame or a list with a dict for each row.

        Each keyword names a table, such as `items`, `machines`, `links` or `demand`. Messages name
        cells as a spreadsheet would, with the headings in row 1.

        `changeovers` is a list or a from-to matrix. `changeover_times` and `changeover_costs` are
        matrices that say what they hold.
        """
        keys = _core.table_keys() | {"changeover_times": "from", "changeover_costs": "from"}
        for title in given:
            if title not in keys:
                raise TypeError(f"there is no table {title!r}. The tables are: {', '.join(keys)}")
        tables = {
            title: as_rows(table, keys[title])
            for title, table in given.items()
            if table is not None
        }
        with warnings_afterwards() as warn:
            handle = _core.instance_from_tables(tables, period_length, warn)
        return cls(handle.changed(name, budget))

    @property
    def name(self) -> str:
        return self._handle.name

    @property
    def budget(self) -> float:
        return self._handle.budget

    @property
    def items(self) -> list[str]:
        """Their names."""
        return self._handle.items

    @property
    def machines(self) -> list[str]:
        """Their names."""
        return self._handle.machines

    @property
    def periods(self) -> list[str]:
        """Their labels, in order."""
        return self._handle.periods

    @property
    def assumptions(self) -> list[str]:
        """What its tables were taken to mean: conversions, defaults and columns left out."""
        return self._handle.assumptions

    @property
    def firm_lots(self) -> list[Lot]:
        """The lots that every plan makes."""
        return [Lot(*lot) for lot in self._handle.firm_lots]

    @property
    def frozen_periods(self) -> int:
        """The first so many periods hold only firm lots."""
        return self._handle.frozen_periods

    @property
    def families(self) -> dict[str, str]:
        """Each item's family, which is its own name unless it is given."""
        return dict(zip(self.items, self._handle.families, strict=True))

    @property
    def kept_setups(self) -> dict[str, str | None]:
        """The machines that keep their setup, each with the item that it starts set up for."""
        return dict(self._handle.kept_setups)

    @property
    def changeovers(self) -> list[Changeover]:
        return [Changeover(*entry) for entry in self._handle.changeovers]

    @property
    def scenarios(self) -> list[str]:
        """The names of those that it lists."""
        return self._handle.scenarios

    def with_scenarios(
        self, *, forecast_error: float | None = None, scenarios: int = 0, seed: int = 1
    ) -> Instance:
        """Lists the scenarios that `hedge` would draw with the same keywords."""
        require_count("scenarios", scenarios)
        require_count("seed", seed, 2**64 - 1)
        with warnings_afterwards() as warn:
            return Instance(
                _core.with_scenarios(self._handle, forecast_error, scenarios, seed, warn)
            )

    def with_budget(self, budget: float) -> Instance:
        return Instance(self._handle.changed(None, budget))

    def to_dict(self) -> dict[str, Any]:
        """A copy, to edit and give to `from_dict`."""
        return dict(json.loads(self._handle.json()))

    def to_frames(self) -> dict[str, pandas.DataFrame]:
        """Copies, to edit and give to `from_frames` as keywords."""
        return {
            name: as_frame(([None if cell == "" else cell for cell in row] for row in rows), top)
            for name, (top, *rows) in _core.instance_tables(self._handle).items()
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._handle.equals(other._handle)

    def __hash__(self) -> int:
        return hash((self.name, self.budget))

    def __repr__(self) -> str:
        size = f"{len(self.items)} x {len(self.machines)} x {len(self.periods)}"
        return f"<flexlot.Instance {self.name!r}: {size}, budget {self.budget:,.15g}>"


InstanceLike: TypeAlias = Instance | Mapping[str, Any] | FilePath


def read(
    path: FilePath,
    *,
    budget: float | None = None,
    backlog_cost: float | None = None,
    parallel_capacity: float | None = None,
    period_length: str | None = None,
) -> Instance:
    """Reads a workbook, a folder of CSV files, or a JSON or Trigeiro file.

    The keywords work as the command's options of the same names.
    """
    with warnings_afterwards() as warn:
        return Instance(
            _core.read_instance(path, parallel_capacity, backlog_cost, budget, period_length, warn)
        )


def generate(
    *,
    items: int,
    machines: int,
    periods: int,
    seed: int = 1,
    rules: str | Iterable[str] = (),
    kind: str = "lines",
) -> Instance:
    """A believable plant. The same arguments always give the same plant.

    `kind` is "lines", "overloaded", "crowded", "parallel", "transport", "seasonal" or "lumpy".
    `rules` adds rules of lots and stock: "all", or names such as "min_lot". For setups that last,
    add "keeps_setup", "changeovers" (by family) or "item_changeovers" (all pairs, by machine).
    """
    for name, count in {"items": items, "machines": machines, "periods": periods}.items():
        require_count(name, count)
    require_count("seed", seed, 2**64 - 1)
    names = rules.split(",") if isinstance(rules, str) else list(rules)
    return Instance(_core.generate(items, machines, periods, seed, names, kind))


def as_instance(given: InstanceLike, budget: float | None = None) -> Instance:
    if isinstance(given, Mapping):
        given = Instance.from_dict(given)
    elif isinstance(given, str | PathLike):
        given = read(given)
    elif not isinstance(given, Instance):
        raise TypeError(f"expected an Instance, a dict or a path, and found {type(given).__name__}")
    return given if budget is None else given.with_budget(budget)
