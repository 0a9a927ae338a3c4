"""Hands a study's runs to Dask, and again if they are lost.

Dask charges a worker's death to every task that it had assigned there, begun or not. So each run
reports its start, and only starts count against it.
"""

import pickle
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flexlot._errors import warn
from flexlot._program import Stopped
from flexlot._study_worker import Files, perform

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
_MOST_STARTS = 3
_MOST_IDLE_LOSSES = 3


class Dispatcher:
    def __init__(self, client: Any) -> None:
        from distributed import Queue

        self._client = client
        self._reports = Queue(client=client)
        self._starts: Counter[str] = Counter()
        self._all_starts = 0
        self._idle_losses: Counter[str] = Counter()
        self._sent: dict[str, Any] = {}
        # Each future's run, and how many starts the study had seen when it was submitted.
        self._open: dict[Any, tuple[dict[str, Any], int]] = {}

    def results(self, runs: list[dict[str, Any]]) -> Iterator[tuple[str, str | None, str]]:
        """The id, the plan and the record of each run that ends."""
        from distributed import KilledWorker, as_completed

        ended = as_completed([self._submit(run) for run in runs], loop=self._client.loop)
        for future in ended:
            run, starts_before = self._open.pop(future)
            try:
                plan, record = future.result()
            except (KilledWorker, Stopped):
                if self._may_retry(run["id"], starts_before):
                    ended.add(self._submit(run))
                else:
                    warn(f"run {run['id']} is left undone: it kept losing its worker or process.")
                continue
            finally:
                future.release()
            yield run["id"], plan, record

    def close(self) -> None:
        self._client.cancel(list(self._open))
        self._reports.close()

    def _may_retry(self, name: str, starts_before: int) -> bool:
        reported = self._reports.get(batch=True)
        self._starts.update(reported)
        self._all_starts += len(reported)
        # Workers that die before they begin anything would keep every run waiting for ever.
        if self._all_starts == starts_before:
            self._idle_losses[name] += 1
        return self._starts[name] < _MOST_STARTS and self._idle_losses[name] < _MOST_IDLE_LOSSES

    def _submit(self, run: dict[str, Any]) -> Any:
        file = run["file"]
        if file not in self._sent or self._sent[file].status == "error":
            # As a task and not by scatter, so that Dask can bring it back when its worker dies.
            packed = pickle.dumps(_files_of(Path(file)))
            self._sent[file] = self._client.submit(pickle.loads, packed, pure=False)
        future = self._client.submit(perform, self._sent[file], run, self._reports.name, pure=False)
        self._open[future] = run, self._all_starts
        return future


def _files_of(instance: Path) -> Files:
    if not instance.is_dir():
        return {instance.name: instance.read_bytes()}
    tables = (file for file in instance.iterdir() if file.suffix.lower() in _TABLE_SUFFIXES)
    return {f"{instance.name}/{file.name}": file.read_bytes() for file in tables if file.is_file()}
