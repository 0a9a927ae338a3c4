"""A folder of plants beside its reference costs: the cost, and in brackets the proven gap.

The folder holds NAME.json for each row of its values.csv, with the columns name and reference, and
perhaps budget. With --peers, each peer solves the exported model within the last of the limits, and
its column shows how much more its plan costs. That needs bench/requirements.txt.
"""

import csv
import json
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from peer import PEERS
from peer_race import race
from runner import Bench, Json, parser, print_table


def cells_of(bench: Bench, plant: Path, arguments: Namespace) -> list[str]:
    settings = ["--threads", arguments.threads, "--seed", arguments.seed]
    runs = [bench.solve(plant, "--time-limit", s, *settings) for s in arguments.seconds]
    cells = [f"{run.cost:,.0f} ({1 - run.bound / run.cost:.1%})" for run in runs]
    if arguments.peers:
        results = race(bench, plant, {}, float(arguments.seconds[-1]))
        costs = [results[peer][0] for peer in PEERS]
        cells += ["none" if cost is None else f"{cost / runs[-1].cost - 1:.2%}" for cost in costs]
    return cells


def main() -> None:
    options = parser(__doc__)
    options.add_argument("folder", type=Path)
    options.add_argument("seconds", nargs="+", help="each plant is solved once for each limit")
    options.add_argument("--threads", type=int, default=2)
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--peers", action="store_true", help="run HiGHS, SCIP and CP-SAT too")
    options.add_argument("--keep", type=Path, help="a file of results, to resume")
    arguments = options.parse_args()
    bench = Bench(arguments)
    keep: Path | None = arguments.keep
    kept: Json = json.loads(keep.read_text()) if keep and keep.exists() else {}

    def rows() -> Iterator[list[str]]:
        for row in csv.DictReader((arguments.folder / "values.csv").read_text().splitlines()):
            name, plant = row["name"], arguments.folder / f"{row['name']}.json"
            if budget := row.get("budget"):
                name, plant = f"{name}, budget {budget}", bench.with_budget(plant, float(budget))
            key = f"{arguments.folder.name}: {name}"
            if key not in kept:
                kept[key] = cells_of(bench, plant, arguments)
                if keep:
                    keep.write_text(json.dumps(kept))
            yield [name, f"{float(row['reference']):,.0f}", *kept[key]]

    limits = [f"{s} s" for s in arguments.seconds]
    print_table(["plant", "reference", *limits, *(PEERS if arguments.peers else [])], rows())


if __name__ == "__main__":
    main()
