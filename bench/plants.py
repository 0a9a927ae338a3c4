"""Costs and proven gaps on generated plants, with each METHOD:SECONDS side by side."""

from collections.abc import Iterator

from runner import Bench, parser, print_table


def main() -> None:
    options = parser(__doc__)
    options.add_argument("size", help="ITEMSxMACHINESxPERIODS")
    options.add_argument("runs", nargs="+", metavar="METHOD:SECONDS")
    options.add_argument("--seeds", type=int, default=5, help="use the plants of seeds 1 to this")
    options.add_argument("--rules", help="as for flexlot generate, such as all,changeovers")
    options.add_argument("--kind", default="", help="as for flexlot generate")
    arguments = options.parse_args()
    bench = Bench(arguments)
    runs = [run.split(":") for run in arguments.runs]

    def rows() -> Iterator[list[str]]:
        for seed in range(1, arguments.seeds + 1):
            plant = bench.generated(arguments.size, seed, arguments.rules, arguments.kind)
            results = [bench.solve(plant, "--method", m, "--time-limit", s) for m, s in runs]
            cells = [f"{run.cost:,.0f} ({1 - run.bound / run.cost:.2%})" for run in results]
            yield [str(seed), *cells, f"{max(run.peak_mib for run in results):.0f}"]

    print_table(["plant", *(f"`{m}`, {s} s" for m, s in runs), "peak MiB"], rows())


if __name__ == "__main__":
    main()
