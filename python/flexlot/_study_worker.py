"""One run of a study, on a Dask worker that need share no folder with its client."""

import json
import tempfile
from contextlib import closing
from pathlib import Path
from typing import Any

from flexlot._errors import InputError
from flexlot._program import Stopped, run_program

Files = dict[str, bytes]


def perform(instance: Files, run: dict[str, Any], starts: str) -> tuple[str | None, str]:
    """The plan, if there is one, and the record. It first puts the run into the queue `starts`."""
    from distributed import Queue, get_worker

    with closing(Queue(starts)) as queue:
        queue.put(run["id"])

    # Dask clears this folder after a worker that was killed.
    with tempfile.TemporaryDirectory(dir=get_worker().local_directory) as scratch:
        given, study = Path(scratch, "given"), Path(scratch, "study")
        for name, content in instance.items():
            (given / name).parent.mkdir(parents=True, exist_ok=True)
            (given / name).write_bytes(content)
        file = given / Path(run["file"]).name
        run_program(["bench", "run", str(file), "-o", str(study), *run["options"]])
        plan, record = (study / kind / f"{run['id']}.json" for kind in ("plans", "runs"))
        if not record.exists():
            raise Stopped(f"run {run['id']} was stopped on its worker")
        if json.loads(record.read_bytes())["fingerprint"] != run["fingerprint"]:
            raise InputError(
                f"{run['file']}: a worker read other data from it. Keep the file as it is, and "
                "give every worker the same release of flexlot."
            )
        return plan.read_text("utf-8") if plan.exists() else None, record.read_text("utf-8")
