"""This build beside another on the panel: cost over best known, proven gap, and moves a second."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from panel import CAPACITIES, FILES
from runner import Bench, Run, parser, print_table


def main() -> None:
    options = parser(__doc__)
    options.add_argument("other", type=Path, help="the flexlot to compare with")
    options.add_argument("--seconds", type=float, default=10)
    options.add_argument("--threads", type=int, default=2)
    arguments = options.parse_args()
    other = argparse.Namespace(**vars(arguments) | {"program": arguments.other})
    benches = {"this": Bench(arguments), "other": Bench(other)}
    limits = ["--time-limit", arguments.seconds, "--threads", arguments.threads]
    best_known = {
        (row["file"], int(row["capacity"])): float(row["best_known"])
        for row in benches["this"].reference("paper360.csv")
    }

    # The builds take turns, so that a slow spell of the machine falls on both alike.
    results: dict[str, list[tuple[Run, float]]] = {name: [] for name in benches}
    for file in FILES:
        for capacity in CAPACITIES:
            instance = benches["this"].trigeiro(file, capacity)
            for name, bench in benches.items():
                run = bench.solve(instance, *limits)
                results[name].append((run, run.cost / best_known[file, capacity] - 1))

    def rows() -> Iterator[list[str]]:
        for name, runs in results.items():
            excesses = [excess for _, excess in runs]
            gap = mean(1 - run.bound / run.cost for run, _ in runs)
            rate = sum(run.plan["moves"] for run, _ in runs) / sum(run.seconds for run, _ in runs)
            yield [
                name,
                f"{mean(excesses):.2%}",
                f"{max(excesses):.2%}",
                f"{gap:.2%}",
                f"{rate / 1e6:.1f}",
            ]

    print_table(["build", "mean", "worst", "mean gap", "million moves a second"], rows())


if __name__ == "__main__":
    main()
