"""Runs the general solvers on a plant's exported model. flexlot's checker costs their plans."""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from peer import Values
from runner import Bench, Json

# HiGHS and SCIP search on one thread, so they run side by side. CP-SAT gets both cores.
TURNS = [["HiGHS", "SCIP"], ["CP-SAT"]]

Outcome = tuple[float | None, float]
"""The cost, if there is a valid plan, and the lower bound."""


def lots_of(values: Values) -> list[Json]:
    return [
        {"item": place[1], "machine": place[2], "period": place[3], "quantity": quantity}
        for name, quantity in values.items()
        if (place := re.fullmatch(r"make\((.+),(.+),(.+)\)", name))
        and quantity > 1e-7
        and values[name.replace("make", "setup", 1)] > 0.5
    ]


def race(bench: Bench, instance: Path, start: Values, seconds: float) -> dict[str, Outcome]:
    """`start` may be empty."""
    files = (bench.exported(instance), bench.saved(start))

    def run(peer: str) -> Outcome:
        script = Path(__file__).with_name("peer.py")
        command = [str(part) for part in (sys.executable, script, peer, *files, seconds)]
        values, bound = json.loads(subprocess.check_output(command).splitlines()[-1])
        try:
            return bench.cost_of(instance, lots_of(values)) if values else None, max(bound, 0)
        except subprocess.CalledProcessError:
            return None, max(bound, 0)

    results: dict[str, Outcome] = {}
    for peers in TURNS:
        with ThreadPoolExecutor() as pool:
            results |= zip(peers, pool.map(run, peers), strict=True)
    return results
