"""Hedged links beside the chain, the forecast's links, and HiGHS on the whole model."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from runner import Bench, Json, parser, print_table

ERROR = ["--forecast-error", "25%"]


def rows_of(hedge: Json) -> dict[str, Json]:
    return {row["name"]: row for row in hedge["comparison"]}


def difference(row: Json) -> str:
    return f"{row['difference']:+,.0f} ± {row['difference_error']:,.0f}"


def chains(bench: Bench) -> None:
    def row(name: str, capacity: int) -> list[str]:
        plant = bench.trigeiro(name, capacity)
        whole = bench.hedge(plant, *ERROR).plan
        budget = json.loads(plant.read_text())["budget"]
        half = rows_of(bench.hedge(bench.with_budget(plant, budget / 2), *ERROR).plan)
        none, chain, chosen = (half[key]["mean"] for key in ("dedicated", "chain", "chosen"))
        rows = rows_of(whole)
        return [
            f"{name} at {capacity}",
            f"{rows['chosen']['mean']:,.0f}",
            *(difference(rows[key]) for key in ("chain", "forecast", "dedicated")),
            f"{whole['gap']:.0%}",
            f"{(none - chosen) / (none - chain):.0%}",
        ]

    heading = ["plant", "chosen", "chain", "forecast", "no links", "gap", "half the budget keeps"]
    print_table(heading, (row(name, c) for name in ("G51", "G56") for c in (130, 150)))


def plants(bench: Bench, files: list[Path], options: list[object]) -> None:
    def rows() -> Iterator[list[str]]:
        for file in files:
            run = bench.hedge(file, *ERROR, *options)
            hedge, compared = run.plan, rows_of(run.plan)
            yield [
                file.stem,
                str(len(hedge["scenarios"])),
                f"{hedge['expected_cost']:,.0f} ({hedge['gap']:.1%})",
                str(hedge["futures_compared"]),
                difference(compared["forecast"]),
                f"{run.seconds:.1f}",
                f"{run.peak_mib:.0f}",
            ]

    heading = ["plant", "scenarios", "expected cost", "fresh draws", "forecast", "s", "peak MiB"]
    print_table(heading, rows())


def highs(bench: Bench) -> None:
    plant, draws = bench.trigeiro("G51", 130), [*ERROR, "--scenarios", 20]
    ours = bench.hedge(plant, *draws, "--time-limit", 5).plan
    model = bench.exported(plant, "--hedge", *draws)
    script = Path(__file__).with_name("peer.py")
    command = [sys.executable, str(script), "HiGHS", str(model), str(bench.saved({})), "120"]
    values, bound = json.loads(subprocess.check_output(command).splitlines()[-1])
    costs = (line.split() for line in model.read_text().splitlines())
    cost = sum(
        float(it[2]) * values.get(it[0], 0) for it in costs if it[1:2] == ["cost"] and it[2:]
    )
    rows = [
        ["flexlot, 5 s", f"{ours['expected_cost']:,.0f}", f"{ours['lower_bound']:,.0f}"],
        ["HiGHS, 120 s", f"{cost:,.0f}" if values else "none", f"{bound:,.0f}"],
    ]
    print_table(["", "expected cost", "bound"], rows)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("table", choices=["chains", "plants", "highs"])
    options.add_argument("files", type=Path, nargs="*", help="JSON instances, for the table plants")
    options.add_argument("--scenarios", type=int, help="for the table plants")
    arguments = options.parse_args()
    bench = Bench(arguments)
    if arguments.table == "plants":
        plants(
            bench,
            arguments.files,
            ["--scenarios", arguments.scenarios] if arguments.scenarios else [],
        )
    else:
        (chains if arguments.table == "chains" else highs)(bench)


if __name__ == "__main__":
    main()
