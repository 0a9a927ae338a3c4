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
from flexlot._hedge import Hedge, HedgedFrontier, HedgeVerdict, ScenarioPlan, check_hedge
from flexlot._instance import Instance, generate, read
from flexlot._plan import Plan
from flexlot._records import (
    Changeover,
    ComparisonRow,
    Costs,
    Explanation,
    HedgedPoint,
    Link,
    LinkUse,
    LinkWorth,
    Lot,
    LotChange,
    Progress,
    TimedLot,
)
from flexlot._replan import decide_links, freeze
from flexlot._solve import frontier, hedge, hedged_frontier, review, solve
from flexlot._study import StudyOutcome, run_study
from flexlot._write import write

__all__ = [
    "Changeover",
    "ComparisonRow",
    "Costs",
    "DesignPoint",
    "Explanation",
    "Frontier",
    "FrontierPoint",
    "Hedge",
    "HedgeVerdict",
    "HedgedFrontier",
    "HedgedPoint",
    "InputError",
    "InputWarning",
    "Instance",
    "Interrupted",
    "Link",
    "LinkUse",
    "LinkWorth",
    "Lot",
    "LotChange",
    "Plan",
    "Progress",
    "ScenarioPlan",
    "StudyOutcome",
    "TimedLot",
    "Verdict",
    "__version__",
    "check",
    "check_hedge",
    "decide_links",
    "freeze",
    "frontier",
    "generate",
    "hedge",
    "hedged_frontier",
    "read",
    "read_frontier",
    "review",
    "run_study",
    "solve",
    "timetable",
    "write",
]
