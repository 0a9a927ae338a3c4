import json
import os
import signal
import threading
import time
from contextlib import suppress
from pathlib import Path

import dask
import pytest
from conftest import SMALL, command
from distributed import Client

import flexlot


def results(study):
    """Each run's record and plan, without the times."""
    files = [*study.glob("runs/*"), *study.glob("plans/*"), study / "study.json"]
    untimed = lambda pairs: {key: value for key, value in pairs if key != "seconds"}  # noqa: E731
    return {
        f.relative_to(study): json.loads(f.read_text(), object_pairs_hook=untimed) for f in files
    }


def children_of(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [child for file in lists for child in file.read_text().split()]


def test_a_study_that_loses_a_worker_has_the_runs_of_bench_run(tmp_path):
    plants = [tmp_path / "one.xlsx", tmp_path / "tables"]
    for seed, path in enumerate(plants):
        flexlot.write(flexlot.generate(items=20, machines=4, periods=12, seed=seed), path)
    options = ["--methods=auto", "--seeds=1,2,3,4", "--work-limit=0.3", "--budget=9000"]
    assert command("bench", "run", *plants, *options, "-o", tmp_path / "local").returncode == 0

    cluster = Client(n_workers=2, threads_per_worker=1, dashboard_address=None)
    workers = list(cluster.run(os.getpid).values())
    ended, killed = [], []

    def kill_a_busy_worker():
        while not killed and len(ended) < 8:
            time.sleep(0.02)
            if len(ended) >= 2 and children_of(workers[0]):
                os.kill(workers[0], signal.SIGKILL)
                killed.append(len(ended))

    threading.Thread(target=kill_a_busy_worker, daemon=True).start()
    with cluster:
        outcome = flexlot.run_study(
            plants,
            tmp_path / "dask",
            methods="auto",
            seeds=range(1, 5),
            work_limit=0.3,
            budget=9000,
            scheduler=cluster.scheduler.address,
            on_run=ended.append,
        )
    assert 2 <= killed[0] < 8
    assert outcome == flexlot.StudyOutcome(done=8, failed=0, undone=0)
    assert results(tmp_path / "dask") == results(tmp_path / "local")
    assert command("bench", "report", tmp_path / "dask", "--baseline=auto").returncode == 0


def test_it_starts_a_cluster_and_goes_on_where_the_command_stopped(tmp_path):
    study = tmp_path / "study"
    command("bench", "run", SMALL, "--methods=auto,mip", "--shard=1/2", "-o", study)
    ended = []
    for _ in range(2):
        outcome = flexlot.run_study(
            SMALL, study, methods=["auto", "mip"], workers=1, on_run=ended.append
        )
        assert outcome == flexlot.StudyOutcome(done=2, failed=0, undone=0)
    assert [(record["method"], record["cost"]) for record in ended] == [("mip", 2663)]
    with pytest.raises(flexlot.InputError, match="Give the same options"):
        flexlot.run_study(SMALL, study, methods="mip", time_limit=3)


def test_a_lost_worker_or_process_costs_no_other_run(tmp_path):
    flexlot.write(flexlot.generate(items=20, machines=4, periods=12), tmp_path / "plant.json")
    # At its first death, Dask then gives up on all that a worker was assigned.
    with dask.config.set({"distributed.scheduler.allowed-failures": 0}):
        cluster = Client(n_workers=1, threads_per_worker=1, dashboard_address=None)
    nanny = cluster.cluster.workers[0]
    ended, struck = threading.Event(), []

    def strike():
        while len(struck) < 2 and not ended.wait(0.005):
            with suppress(OSError):
                worker = nanny.pid
                for program in children_of(worker) if worker not in struck else []:
                    if children_of(program):
                        victim = int(program) if struck else worker
                        os.kill(victim, signal.SIGTERM if struck else signal.SIGKILL)
                        struck.append(victim)

    threading.Thread(target=strike, daemon=True).start()
    with cluster:
        try:
            outcome = flexlot.run_study(
                tmp_path / "plant.json",
                tmp_path / "study",
                methods="auto",
                seeds=[1, 2, 3],
                work_limit=0.3,
                scheduler=cluster,
            )
        finally:
            ended.set()
    assert len(struck) == 2
    assert outcome == flexlot.StudyOutcome(done=3, failed=0, undone=0)
