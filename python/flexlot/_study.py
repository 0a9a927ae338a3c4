"""`flexlot bench run` on Dask. Dask schedules the runs, and does again those of a lost worker."""

import functools
import json
import os
import pickle
import uuid
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flexlot._errors import warn
from flexlot._program import run_program
from flexlot._study_worker import Files, perform
from flexlot._values import FilePath

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt")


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


def _files_of(instance: Path) -> Files:
    if not instance.is_dir():
        return {instance.name: instance.read_bytes()}
    tables = (file for file in instance.iterdir() if file.suffix.lower() in _TABLE_SUFFIXES)
    return {f"{instance.name}/{file.name}": file.read_bytes() for file in tables if file.is_file()}


def _gather(
    client: Any,
    runs: list[dict[str, Any]],
    folder: Path,
    on_run: Callable[[dict[str, Any]], object] | None,
) -> list[dict[str, Any]]:
    from distributed import KilledWorker, as_completed

    # As a task and not by scatter, so that Dask can bring it back when its worker dies.
    @functools.cache
    def sent(file: str) -> Any:
        return client.submit(pickle.loads, pickle.dumps(_files_of(Path(file))), pure=False)

    open_runs = {}
    records = []
    try:
        for run in runs:
            future = client.submit(perform, sent(run["file"]), run, pure=False)
            open_runs[future] = run["id"]
        for future in as_completed(open_runs, loop=client.loop):
            name = open_runs.pop(future)
            try:
                plan, record = future.result()
            except KilledWorker:
                warn(f"run {name} is left undone: its workers kept dying.")
                continue
            finally:
                future.release()
            # The record comes last, since it says that the run is done.
            if plan is not None:
                _replace(folder / "plans" / f"{name}.json", plan)
            _replace(folder / "runs" / f"{name}.json", record)
            records.append(json.loads(record))
            if on_run is not None:
                on_run(records[-1])
    finally:
        client.cancel(list(open_runs))
    return records


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
