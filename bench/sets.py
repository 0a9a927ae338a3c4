"""A folder of plants beside its reference costs: the cost, and in brackets the proven gap.

The folder holds NAME.json for each row of its values.csv, with the columns name and reference.
"""

import csv
from collections.abc import Iterator
from pathlib import Path

from runner import Bench, parser, print_table


def main() -> None:
    options = parser(__doc__)
    options.add_argument("folder", type=Path)
    options.add_argument("seconds", nargs="+", help="each plant is solved once for each limit")
    options.add_argument("--threads", type=int, default=2)
    options.add_argument("--seed", type=int, default=1)
    arguments = options.parse_args()
    bench = Bench(arguments)
    settings = ["--threads", arguments.threads, "--seed", arguments.seed]

    def rows() -> Iterator[list[str]]:
        for row in csv.DictReader((arguments.folder / "values.csv").read_text().splitlines()):
            plant = arguments.folder / f"{row['name']}.json"
            runs = [bench.solve(plant, "--time-limit", s, *settings) for s in arguments.seconds]
            cells = [f"{run.cost:,.0f} ({1 - run.bound / run.cost:.1%})" for run in runs]
            yield [row["name"], f"{float(row['reference']):,.0f}", *cells]

    print_table(["plant", "reference", *(f"{s} s" for s in arguments.seconds)], rows())


if __name__ == "__main__":
    main()
