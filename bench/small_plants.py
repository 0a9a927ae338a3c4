"""How often `auto` finds, within 2 s, the optimum that `mip` proves, on small generated plants.

The plants are made to use every field of the format: each cost and time varies by period.
"""

import json
import random
from collections.abc import Iterator
from pathlib import Path

from runner import Bench, Json, parser, print_table

SIZES = ["4x2x6", "5x2x8", "5x3x6", "6x2x8", "6x3x8"]
VARYING = ["holding_cost", "backlog_cost", "unit_time", "unit_cost", "setup_time", "setup_cost"]


def vary_by_period(path: Path, seed: int) -> None:
    instance: Json = json.loads(path.read_text())
    draw = random.Random(seed)
    periods = len(instance["periods"])
    for record in instance["items"] + instance["links"]:
        for field in VARYING:
            if record.get(field) and draw.random() < 0.5:
                record[field] = [record[field] * draw.uniform(0.8, 1.2) for _ in range(periods)]
    path.write_text(json.dumps(instance))


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--seeds", type=int, default=10, help="plants of each size")
    arguments = options.parse_args()
    bench = Bench(arguments)

    def rows() -> Iterator[list[object]]:
        for size in SIZES:
            known = found = proven = 0
            slowest = 0.0
            for seed in range(1, arguments.seeds + 1):
                plant = bench.generated(size, seed)
                vary_by_period(plant, seed)
                truth = bench.solve(plant, "--method", "mip", "--time-limit", 120)
                run = bench.solve(plant, "--time-limit", 2, "--threads", 2)
                known += truth.plan["status"] == "optimal"
                found += truth.plan["status"] == "optimal" and run.cost <= truth.cost * (1 + 1e-6)
                proven += run.plan["status"] == "optimal"
                slowest = max(slowest, truth.seconds)
            yield [size, known, f"{slowest:.1f}", found, proven]

    header = ["size", "`mip` proves", "its longest, s", "`auto` finds", "`auto` proves"]
    print_table(header, rows())


if __name__ == "__main__":
    main()
