"""Lot sizing on parallel machines that can be qualified, at a price, for more products.

plant = flexlot.read("plant.xlsx")
plan = flexlot.solve(plant, time_limit=5)
print(plan.cost, plan.gap, plan.new_links)
flexlot.write(plan, "report.html")
"""

from flexlot._check import Verdict, check, timetable
from flexlot._core import version as __version__
from flexlot._errors import InputError, InputWarning, Interrupted
from flexlot._frontier import DesignPoint, Frontier, FrontierPoint, read_frontier
from flexlot._instance import Instance, generate, read
from flexlot._plan import Plan
from flexlot._records import (
    Changeover,
    Costs,
    Explanation,
    Link,
    LinkWorth,
    Lot,
    LotChange,
    Progress,
    TimedLot,
)
from flexlot._replan import freeze
from flexlot._solve import frontier, review, solve
from flexlot._study import StudyOutcome, run_study
from flexlot._write import write

__all__ = [
    "Changeover",
    "Costs",
    "DesignPoint",
    "Explanation",
    "Frontier",
    "FrontierPoint",
    "InputError",
    "InputWarning",
    "Instance",
    "Interrupted",
    "Link",
    "LinkWorth",
    "Lot",
    "LotChange",
    "Plan",
    "Progress",
    "StudyOutcome",
    "TimedLot",
    "Verdict",
    "__version__",
    "check",
    "freeze",
    "frontier",
    "generate",
    "read",
    "read_frontier",
    "review",
    "run_study",
    "solve",
    "timetable",
    "write",
]
