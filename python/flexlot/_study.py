"""`flexlot bench run` on Dask."""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flexlot import _core
from flexlot._errors import warn
from flexlot._program import run_program
from flexlot._study_dispatcher import Dispatcher
from flexlot._values import FilePath


@dataclass(frozen=True)
class StudyOutcome:
    """How many of the study's runs are in each state."""

    done: int
    """With a record that is no failure, also from earlier calls."""
    failed: int
    undone: int


def run_study(
    instances: FilePath | Iterable[FilePath],
    output: FilePath,
    *,
    methods: str | Iterable[str] | None = None,
    seeds: int | Iterable[int] | None = None,
    time_limit: float | None = None,
    time_factor: float | None = None,
    work_limit: float | None = None,
    parallel_capacity: float | Iterable[float] | None = None,
    budget: float | None = None,
    backlog_cost: float | None = None,
    period_length: str | None = None,
    preset: str | None = None,
    threads: int = 1,
    retry_failed: bool = False,
    scheduler: Any = None,
    workers: int | None = None,
    on_run: Callable[[dict[str, Any]], object] | None = None,
) -> StudyOutcome:
    """Does the runs that the folder `output` has no record of, for `flexlot bench report`.

    `scheduler` is a Dask scheduler's address, or a Client. Without it, a local cluster of `workers`
    processes is started: by default, as many as the cores allow. `on_run` gets each new record. The
    other keywords work as the options of `flexlot bench run`.
    """
    options = {
        "methods": methods,
        "seeds": seeds,
        "time-limit": time_limit,
        "time-factor": time_factor,
        "work-limit": work_limit,
        "parallel-capacity": parallel_capacity,
        "budget": budget,
        "backlog-cost": backlog_cost,
        "period-length": period_length,
        "preset": preset,
        "threads": threads,
    }
    paths = [instances] if isinstance(instances, str | os.PathLike) else instances
    folder = Path(output).absolute()
    command = ["bench", "run", "--prepare", "-o", str(folder)]
    command += [str(Path(path).absolute()) for path in paths]
    command += [f"--{name}={_text(value)}" for name, value in options.items() if value is not None]
    printed, doubts = run_program(command + ["--retry-failed"] * retry_failed)
    for doubt in doubts:
        warn(doubt)
    study = json.loads(printed)

    records = []
    if study["runs"]:
        with ExitStack() as stack:
            client = _client(stack, scheduler, workers, study["runs"][0]["threads"])
            records = _gather(client, study["runs"], folder, on_run)
    failed = sum(record["status"] == "failed" for record in records)
    undone = len(study["runs"]) - len(records)
    return StudyOutcome(study["done"] + len(records) - failed, study["failed"] + failed, undone)


def _text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def _client(stack: ExitStack, scheduler: Any, workers: int | None, threads: int) -> Any:
    try:
        from dask.system import CPU_COUNT
        from distributed import Client
    except ImportError as error:
        raise ImportError("run_study needs Dask. Install it: pip install distributed") from error
    if isinstance(scheduler, Client):
        return scheduler
    if scheduler is not None:
        return stack.enter_context(Client(scheduler, set_as_default=False))
    local = Client(
        n_workers=workers or max(CPU_COUNT // threads, 1),
        threads_per_worker=1,
        dashboard_address=None,
        set_as_default=False,
    )
    return stack.enter_context(local)


def _gather(
    client: Any,
    runs: list[dict[str, Any]],
    folder: Path,
    on_run: Callable[[dict[str, Any]], object] | None,
) -> list[dict[str, Any]]:
    records = []
    with closing(Dispatcher(client)) as dispatcher:
        for name, plan, record in dispatcher.results(runs):
            # The record comes last, since it says that the run is done.
            if plan is not None:
                _core.write_text(folder / "plans" / f"{name}.json", plan)
            _core.write_text(folder / "runs" / f"{name}.json", record)
            records.append(json.loads(record))
            if on_run is not None:
                on_run(records[-1])
    return records
