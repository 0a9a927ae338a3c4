"""Cost over best known on the panel: six Trigeiro files at six parallel capacities."""

import json
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from runner import Bench, Json, parser, print_table

FILES = ["F1", "F2", "G51", "G52", "G56", "G57"]
CAPACITIES = [60, 100, 110, 120, 130, 150]
MONEY, TIME, QUANTITY = 0.013, 1 / 60, 37.5
FACTORS = {
    "demand": QUANTITY,
    "initial_stock": QUANTITY,
    "holding_cost": MONEY / QUANTITY,
    "backlog_cost": MONEY / QUANTITY,
    "capacity": TIME,
    "cost": MONEY,
    "unit_time": TIME / QUANTITY,
    "unit_cost": MONEY / QUANTITY,
    "setup_time": TIME,
    "setup_cost": MONEY,
}


def change_units(path: Path) -> None:
    instance: Json = json.loads(path.read_text())
    instance["budget"] *= MONEY
    for record in instance["items"] + instance["machines"] + instance["links"]:
        for field in FACTORS.keys() & record.keys():
            value, factor = record[field], FACTORS[field]
            is_row = isinstance(value, list)
            record[field] = [each * factor for each in value] if is_row else value * factor
    path.write_text(json.dumps(instance))


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--seconds", type=float, default=10)
    options.add_argument("--threads", type=int, default=2)
    options.add_argument("--seeds", type=int, default=1, help="run seeds 1 to this")
    options.add_argument("--jobs", type=int, default=1, help="solves at a time")
    options.add_argument("--other-units", action="store_true", help="rescale every number")
    arguments = options.parse_args()
    bench = Bench(arguments)
    best_known = {
        (row["file"], int(row["capacity"])): float(row["best_known"])
        for row in bench.reference("paper360.csv")
    }
    limits = ["--time-limit", arguments.seconds, "--threads", arguments.threads]
    money = MONEY if arguments.other_units else 1

    def excesses(file: str, capacity: int) -> list[float]:
        instance = bench.trigeiro(file, capacity)
        if arguments.other_units:
            change_units(instance)
        runs = [bench.solve(instance, *limits, "--seed", s + 1) for s in range(arguments.seeds)]
        return [run.cost / money / best_known[file, capacity] - 1 for run in runs]

    results: list[list[float]] = []

    def rows() -> Iterator[list[str]]:
        with ThreadPoolExecutor(arguments.jobs) as pool:
            for file in FILES:
                row = list(pool.map(excesses, [file] * len(CAPACITIES), CAPACITIES))
                results.extend(row)
                yield [file, *(f"{mean(by_seed):.2%}" for by_seed in row)]

    print_table(["file", *CAPACITIES], rows())
    for seed, panel in enumerate(zip(*results, strict=True), start=1):
        print(f"seed {seed}: mean {mean(panel):.2%}, worst {max(panel):.2%}")


if __name__ == "__main__":
    main()
