"""One frontier beside separate solves of its budgets, and the standard designs beside the curve."""

from collections.abc import Iterator
from statistics import mean

from runner import Bench, parser, print_table

BUDGETS = range(13)


def sharing(bench: Bench, seeds: int) -> None:
    instance = bench.trigeiro("G51", 120)
    shared, alone = [], []
    for seed in range(1, seeds + 1):
        limits = ["--seed", seed, "--time-limit"]
        curve = bench.frontier(instance, "--budgets", f"0:{BUDGETS[-1]}", *limits, 30)
        shared.append([point["plan"]["cost"] for point in curve["points"]])
        plants = [bench.with_budget(instance, budget) for budget in BUDGETS]
        alone.append([bench.solve(plant, *limits, 5).cost for plant in plants])

    def row(budget: int) -> list[str]:
        ours, theirs = (mean(costs[budget] for costs in runs) for runs in (shared, alone))
        return [str(budget), f"{ours:,.0f}", f"{theirs:,.0f}", f"{ours / theirs - 1:+.2%}"]

    print_table(["budget", "frontier, 30 s in all", "5 s each", "difference"], map(row, BUDGETS))
    for seed, pairs in enumerate(map(zip, shared, alone), start=1):
        print(f"seed {seed}: mean difference {mean(a / b - 1 for a, b in pairs):+.3%}")


def designs(bench: Bench, capacities: list[int]) -> None:
    def rows() -> Iterator[list[str]]:
        for capacity in capacities:
            curve = bench.frontier(bench.trigeiro("G51", capacity), "--budgets", "0:12")
            plans = {design["name"]: design["plan"] for design in curve["designs"]}
            plans |= {point["budget"]: point["plan"] for point in curve["points"]}
            costs = [f"{plans[key]['cost']:,.0f}" for key in ("dedicated", "chain", 6, 12, "total")]
            yield [str(capacity), *costs, *(str(curve[f"budget_for_{p}"]) for p in (90, 99))]

    plans = ["dedicated", "chain of 12", "6 chosen", "12 chosen", "total"]
    print_table(["capacity", *plans, "links for 90%", "for 99%"], rows())


def main() -> None:
    options = parser(__doc__)
    options.add_argument("table", choices=["sharing", "designs"])
    options.add_argument("--seeds", type=int, default=3, help="run seeds 1 to this")
    options.add_argument("--capacities", type=int, nargs="+", default=[60, 120, 130, 150])
    arguments = options.parse_args()
    if arguments.table == "sharing":
        sharing(Bench(arguments), arguments.seeds)
    else:
        designs(Bench(arguments), arguments.capacities)


if __name__ == "__main__":
    main()
