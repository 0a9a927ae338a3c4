"""How closely time limits and Ctrl-C are kept on generated plants, and the peak memory."""

from collections.abc import Iterator

from runner import Bench, parser, print_table

LIMITS = [0.2, 1, 5]
INTERRUPTS = [0.5, 3]


def main() -> None:
    options = parser(__doc__)
    options.add_argument("sizes", nargs="+", metavar="ITEMSxMACHINESxPERIODS")
    options.add_argument("--methods", nargs="+", default=["auto", "mip"])
    arguments = options.parse_args()
    bench = Bench(arguments)

    def row(size: str, method: str) -> Iterator[str]:
        plant = bench.generated(size, 1)
        timed = [bench.solve(plant, "--method", method, "--time-limit", s) for s in LIMITS]
        endless = ["--method", method, "--time-limit", 1000]
        stopped = [bench.solve(plant, *endless, interrupt_after=s) for s in INTERRUPTS]
        yield f"{size}, `{method}`"
        yield from (f"{run.seconds:.2f}" for run in timed)
        yield f"{max(run.seconds for run in stopped):.2f}"
        yield f"{max(run.peak_mib for run in timed + stopped):.0f}"

    print_table(
        ["plant, method", *(f"limit {s} s" for s in LIMITS), "after Ctrl-C", "peak MiB"],
        (list(row(size, method)) for size in arguments.sizes for method in arguments.methods),
    )


if __name__ == "__main__":
    main()
