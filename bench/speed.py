"""Moves priced per second on G56 at capacity 120, by vector path and by number of threads."""

from statistics import median

from runner import Bench, parser, print_table


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--paths", nargs="+", default=["auto"], help="values for --simd")
    options.add_argument("--seconds", type=float, default=2)
    options.add_argument("--repeats", type=int, default=7)
    arguments = options.parse_args()
    bench = Bench(arguments)
    instance = bench.trigeiro("G56", 120)
    cases = [("plain", 1), *((path, 1) for path in arguments.paths), (arguments.paths[-1], 2)]

    # The cases take turns, so that a slow spell of the machine falls on all alike.
    rates: dict[tuple[str, int], list[float]] = {case: [] for case in cases}
    for seed in range(1, arguments.repeats + 1):
        for path, threads in cases:
            settings = ["--simd", path, "--threads", threads, "--seed", seed]
            plan = bench.solve(instance, "--time-limit", arguments.seconds, *settings).plan
            rates[path, threads].append(plan["moves"] / plan["seconds"] / 1e6)

    plain = median(rates["plain", 1])
    print_table(
        ["path", "threads", "million moves a second", "range", "over plain"],
        (
            [*case, f"{median(r):.1f}", f"{min(r):.1f} to {max(r):.1f}", f"{median(r) / plain:.2f}"]
            for case, r in rates.items()
        ),
    )


if __name__ == "__main__":
    main()
