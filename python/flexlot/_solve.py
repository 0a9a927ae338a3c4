"""The searches. They release the GIL, and call back only on the caller's thread."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from flexlot import _core
from flexlot._check import PlanLike, as_lots
from flexlot._errors import Interrupted, require_count, warnings_afterwards
from flexlot._frontier import Frontier
from flexlot._hedge import Hedge, HedgedFrontier
from flexlot._instance import InstanceLike, as_instance
from flexlot._plan import Plan
from flexlot._records import Progress
from flexlot._replan import started

Result = TypeVar("Result")


def _search(
    run: Callable[[_core.Search], Result],
    time_limit: float | None,
    work_limit: float | None,
    threads: int,
    seed: int,
    worth: bool,
    on_progress: Callable[[Progress], object] | None,
    should_stop: Callable[[], object] | None,
) -> Result:
    require_count("threads", threads)
    require_count("seed", seed, 2**64 - 1)
    show = None if on_progress is None else lambda *figures: on_progress(Progress(*figures))
    stop = None if should_stop is None else lambda: bool(should_stop())
    with warnings_afterwards() as warn:
        search = _core.Search(time_limit, work_limit, threads, seed, bool(worth), show, stop, warn)
        result = run(search)
    raised = search.take_raised()
    if isinstance(raised, KeyboardInterrupt):
        interrupted = Interrupted("the best result so far is in this exception's `result`")
        interrupted.result = result
        raise interrupted
    if raised is not None:
        raise raised
    return result


def solve(
    instance: InstanceLike,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    method: str = "auto",
    budget: float | None = None,
    start: "PlanLike | None" = None,
    freeze: int = 0,
    design: str | None = None,
    gap: float = 0,
    worth: bool = False,
    threads: int = 0,
    seed: int = 1,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], object] | None = None,
) -> Plan:
    """The best plan found within the limits: by default in 10 seconds, on all cores.

    The keywords work as the options of `flexlot solve`. `on_progress` is called about ten times a
    second, and the search ends once `should_stop` returns true. Ctrl-C raises `Interrupted`.
    """
    plant, lots = started(as_instance(instance, budget), start, freeze)

    def run(search: _core.Search) -> Plan:
        return Plan(plant, search.solve(plant._handle, method, design, gap, lots))

    return _search(run, time_limit, work_limit, threads, seed, worth, on_progress, should_stop)


def review(
    instance: InstanceLike,
    plan: PlanLike,
    *,
    time_limit: float | None = None,
    work_limit: float | None = None,
    budget: float | None = None,
    start: "PlanLike | None" = None,
    freeze: int = 0,
    worth: bool = False,
    threads: int = 0,
    seed: int = 1,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], object] | None = None,
) -> Plan:
    """The given lots, unchanged, as a Plan with a newly proven gap. See `check` for their forms."""
    plant, earlier = started(as_instance(instance, budget), start, freeze)
    lots = as_lots(plant, plan)

    def run(search: _core.Search) -> Plan:
        return Plan(plant, search.review(plant._handle, lots, earlier))

    return _search(run, time_limit, work_limit, threads, seed, worth, on_progress, should_stop)


def frontier(
    instance: InstanceLike,
    *,
    budgets: Iterable[float] | None = None,
    points: int = 12,
    time_limit: float | None = None,
    work_limit: float | None = None,
    worth: bool = False,
    threads: int = 0,
    seed: int = 1,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], object] | None = None,
) -> Frontier:
    """The best plans at these budgets, or at about `points` chosen ones, by default in 60 seconds.

    The other keywords work as in `solve`.
    """
    plant = as_instance(instance)
    require_count("points", points)
    listed = [] if budgets is None else [float(budget) for budget in budgets]

    def run(search: _core.Search) -> Frontier:
        return Frontier(plant, search.frontier(plant._handle, listed, points))

    return _search(run, time_limit, work_limit, threads, seed, worth, on_progress, should_stop)


def hedge(
    instance: InstanceLike,
    *,
    forecast_error: float | None = None,
    scenarios: int = 0,
    time_limit: float | None = None,
    work_limit: float | None = None,
    budget: float | None = None,
    threads: int = 0,
    seed: int = 1,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], object] | None = None,
) -> Hedge:
    """The links with the least expected cost found, by default in 60 seconds.

    It takes the instance's scenarios. If it lists none, so many are drawn from the items' forecast
    errors, or from `forecast_error`, a share such as 0.25. The other keywords work as in `solve`.
    """
    plant = as_instance(instance, budget)
    require_count("scenarios", scenarios)

    def run(search: _core.Search) -> Hedge:
        return Hedge(plant, search.hedge(plant._handle, forecast_error, scenarios))

    return _search(run, time_limit, work_limit, threads, seed, False, on_progress, should_stop)


def hedged_frontier(
    instance: InstanceLike,
    *,
    forecast_error: float | None = None,
    scenarios: int = 0,
    budgets: Iterable[float] | None = None,
    points: int = 12,
    time_limit: float | None = None,
    work_limit: float | None = None,
    threads: int = 0,
    seed: int = 1,
    on_progress: Callable[[Progress], object] | None = None,
    should_stop: Callable[[], object] | None = None,
) -> HedgedFrontier:
    """Expected cost against budget. The keywords work as in `hedge` and `frontier`."""
    plant = as_instance(instance)
    require_count("points", points)
    require_count("scenarios", scenarios)
    listed = [] if budgets is None else [float(budget) for budget in budgets]

    def run(search: _core.Search) -> HedgedFrontier:
        curve = search.hedged_frontier(plant._handle, listed, points, forecast_error, scenarios)
        return HedgedFrontier(plant, curve)

    return _search(run, time_limit, work_limit, threads, seed, False, on_progress, should_stop)
