"""flexlot beside HiGHS, SCIP and CP-SAT, on the panel's instances of 12 and 24 items.

The table gives flexlot's cost after 1 s, how far above it each peer ends, and how far below it the
bounds are. The peers read flexlot's exported model, and start from the best dedicated plan. Each
solution is turned into a plan and costed by flexlot's checker. Needs bench/requirements.txt.
"""

import json
from collections.abc import Iterator
from pathlib import Path

from panel import CAPACITIES, FILES
from peer import PEERS, Values
from peer_race import race
from runner import Bench, Json, parser, print_table


def start_from(instance: Json, plan: Json) -> Values:
    values = {"one": 1.0}
    made: dict[tuple[str, str], float] = {}
    for lot in plan["lots"]:
        place = f"({lot['item']},{lot['machine']},{lot['period']})"
        values |= {f"make{place}": lot["quantity"], f"setup{place}": 1}
        key = (lot["item"], lot["period"])
        made[key] = made.get(key, 0) + lot["quantity"]
    for item in instance["items"]:
        position = 0.0
        for period, demand in enumerate(item["demand"], start=1):
            position += made.get((item["name"], str(period)), 0) - demand
            column = "stock" if position > 0 else "backlog"
            values[f"{column}({item['name']},{period})"] = abs(position)
    return values


def results_of(bench: Bench, instance: Path, seconds: float) -> Json:
    """For each solver, its cost and its bound."""
    dedicated = bench.solve(instance, "--design", "dedicated", "--time-limit", 5)
    start = start_from(json.loads(instance.read_text()), dedicated.plan)
    own = bench.solve(instance, "--time-limit", 1, "--threads", 2)
    results: Json = {"dedicated": (dedicated.cost, 0), "flexlot": (own.cost, own.bound)}
    return results | race(bench, instance, start, seconds)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--seconds", type=float, default=60, help="for each peer")
    options.add_argument("--keep", type=Path, required=True, help="a file of results, to resume")
    arguments = options.parse_args()
    bench = Bench(arguments)
    kept: Json = json.loads(arguments.keep.read_text()) if arguments.keep.exists() else {}

    def rows() -> Iterator[list[str]]:
        for file in FILES[2:]:
            for capacity in CAPACITIES:
                key = f"{file} at {capacity} for {arguments.seconds:g} s"
                if key not in kept:
                    kept[key] = results_of(bench, bench.trigeiro(file, capacity), arguments.seconds)
                    arguments.keep.write_text(json.dumps(kept))
                cost, bound = kept[key]["flexlot"]
                excesses = [kept[key][peer][0] / cost - 1 for peer in PEERS]
                gaps = [1 - bound / cost, 1 - max(kept[key][peer][1] for peer in PEERS) / cost]
                shares = [f"{share:.2%}" for share in excesses + gaps]
                yield [f"{file} at {capacity}", f"{cost:,.0f}", *shares]

    print_table(["instance", "flexlot", *PEERS, "flexlot's bound", "peers' best bound"], rows())


if __name__ == "__main__":
    main()
