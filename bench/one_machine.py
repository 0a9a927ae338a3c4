"""Cost over the published optima of the Trigeiro files as they stand: one machine, no backlog."""

from collections.abc import Iterator
from statistics import mean

from runner import Bench, parser, print_table


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--seconds", type=float, default=10)
    options.add_argument("--threads", type=int, default=2)
    arguments = options.parse_args()
    bench = Bench(arguments)
    limits = ["--time-limit", arguments.seconds, "--threads", arguments.threads]
    excesses: list[float] = []

    def rows() -> Iterator[list[str]]:
        for row in bench.reference("published-optima.csv"):
            instance = bench.trigeiro(row["file"])
            run = bench.solve(instance, *limits)
            excesses.append(run.cost / float(row["optimum"]) - 1)
            yield [row["file"], f"{run.cost:,.0f}", f"{excesses[-1]:.2%}", run.plan["status"]]

    print_table(["file", "cost", "over optimum", "status"], rows())
    reached = sum(excess < 1e-6 for excess in excesses)
    print(f"{reached} of {len(excesses)} optima reached")
    print(f"mean {mean(excesses):.2%}, worst {max(excesses):.2%}")


if __name__ == "__main__":
    main()
