"""Python's values as the library's JSON and tables, and tables as pandas frames."""

from __future__ import annotations

import datetime
import json
import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from flexlot._errors import InputError

if TYPE_CHECKING:
    import pandas

Read = TypeVar("Read")
FilePath: TypeAlias = str | PathLike[str]
Table: TypeAlias = "pandas.DataFrame | Iterable[Mapping[Any, Any]]"


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):  # NumPy's and pandas' numbers and arrays
        return value.tolist()
    if isinstance(value, Decimal | numbers.Real):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if isinstance(value, datetime.date):
        return _cell(value)
    raise TypeError(f"expected a number, a text, a list or a dict, and found {value!r}")


def _refuse_non_finite(value: Any, place: str) -> None:
    if isinstance(value, dict):
        for key, inner in value.items():
            _refuse_non_finite(inner, f"{place}, {key}" if place else key)
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            _refuse_non_finite(inner, f"{place}[{index}]")
    elif isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{place}: found {value}. Give a finite number, or leave the field out.")


def through_json(document: object, read: Callable[[str], Read]) -> Read:
    """The library's JSON reader, without the line numbers that mean nothing for a dict."""
    text = json.dumps(document, default=_plain)
    try:
        return read(text)
    except InputError as error:
        faults = [re.sub(r"^line 1[,:] ", "", fault) for fault in error.faults]
    _refuse_non_finite(json.loads(text), "")
    raise InputError(*faults)


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "itertuples")


def _cell(value: Any) -> float | str:
    if isinstance(value, str):
        return value
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return str(value)  # a long item code would not survive as a float
    if isinstance(value, Decimal | numbers.Real):
        number = float(value)
        return number if math.isfinite(number) else "" if math.isnan(number) else str(number)
    if isinstance(value, datetime.datetime):
        return value.strftime("%Y-%m-%d %H:%M").removesuffix(" 00:00")
    return str(value)


def as_rows(table: Any, key: str) -> list[list[float | str]]:
    """The headings, and then the rows. An index of names without a heading becomes column `key`."""
    if is_frame(table):
        headings = list(table.columns)
        if key == "from" and table.index.name is None and table.columns.name == "from":
            table = table.rename_axis("to")
        levels = [name for name in table.index.names if name is not None and name not in headings]
        if levels:
            table = table.reset_index(level=levels)
        elif key not in headings and len(table) > 0 and isinstance(table.index[0], str):
            table = table.rename_axis(key).reset_index()
        rows = [table.columns, *table.itertuples(index=False, name=None)]
    else:
        records = list(table)
        if not all(isinstance(record, Mapping) for record in records):
            raise TypeError("a table is a pandas frame, or a list with a dict for each row")
        headings = list({heading: None for record in records for heading in record})
        rows = [headings, *([record.get(heading) for heading in headings] for record in records)]
    return [[_cell(value) for value in row] for row in rows]


def as_frame(rows: Iterable[Any], columns: Iterable[Any], index: Any = None) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("frames need pandas. Install it: pip install pandas") from error
    return pandas.DataFrame(list(rows), columns=list(columns), index=index)
