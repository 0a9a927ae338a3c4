"""The page beside the command. Run it through scripts/with-web-tools, for Firefox's driver."""

import json
import subprocess
import tempfile
import time
from argparse import Namespace
from pathlib import Path
from statistics import mean, median

from browser import BROWSERS, PAGE, Visitor
from panel import CAPACITIES, FILES
from runner import Bench, parser, print_table

# The longest pause of the page's own thread, and the time from Stop to the result, in ms.
WATCH = """
window.watch = { pause: 0, last: performance.now() };
setInterval(() => {
  watch.pause = Math.max(watch.pause, performance.now() - watch.last);
  watch.last = performance.now();
}, 20);
document.getElementById("stop").addEventListener("click", () => (watch.stop = performance.now()));
new MutationObserver(() => (watch.answer = performance.now() - watch.stop))
  .observe(document.getElementById("headline"), { childList: true });
"""


def page_run(visitor: Visitor, plant: Path, seconds: float, cores: int) -> None:
    visitor.arrive()
    visitor.choose(plant)
    visitor.fill("Cores", cores)
    visitor.run("Solve", seconds)


def cases(arguments: Namespace, visitor: Visitor) -> None:
    """Each folder with an expect.json has a plant. Costs must agree to five digits."""
    plants = [next(it.parent.glob("plant*")) for it in sorted(arguments.data.rglob("expect.json"))]
    same = 0
    for plant in plants:
        command = [arguments.program, "solve", plant, "-o", "-"]
        native = subprocess.run(command, capture_output=True, text=True, check=False)
        visitor.arrive()
        visitor.choose(plant)
        if not visitor.alert:
            visitor.run("Solve", 10)
        if native.returncode == 0:
            cost = json.loads(native.stdout)["cost"]
            is_same = abs(visitor.figure("cost") - cost) <= 1e-5 * max(cost, 1)
            shown = f"{cost} in the command, {visitor.figure('cost')} in the page"
        else:
            faults = [line for line in native.stderr.splitlines() if "warning" not in line]
            shown = f"{faults} in the command, {visitor.alert!r} in the page"
            is_same = all(line.split(f"{plant}: ")[-1] in visitor.alert for line in faults)
        same += is_same
        if not is_same:
            print(f"{plant.parent.name}: {shown}", flush=True)
    print(f"{same} of {len(plants)} cases are the same")


def speed(arguments: Namespace, visitor: Visitor) -> None:
    bench = Bench(arguments)
    plants = {
        "G56 at 120": bench.trigeiro("G56", 120),
        "40x15x26": bench.generated("40x15x26", 1),
        "100x40x52": bench.generated("100x40x52", 1),
    }

    def row(name: str, plant: Path) -> list[str]:
        native, page = [], []
        for _ in range(3):
            # The page estimates the worth of links too.
            run = bench.solve(plant, "--time-limit", 5, "--threads", 1, "--worth")
            native.append(run.plan["moves"])
            page_run(visitor, plant, 5, 1)
            page.append(visitor.figure("moves"))
        both = median(native) / 1e6, median(page) / 1e6
        return [name, f"{both[0]:.1f}", f"{both[1]:.1f}", f"{both[1] / both[0]:.2f}"]

    header = ["plant", "million moves in the command", "in the page", "ratio"]
    print_table(header, (row(name, plant) for name, plant in plants.items()))


def panel(arguments: Namespace, visitor: Visitor) -> None:
    bench = Bench(arguments)
    best_known = {
        (row["file"], int(row["capacity"])): float(row["best_known"])
        for row in bench.reference("paper360.csv")
    }
    native, page = [], []
    for file in FILES:
        for capacity in CAPACITIES:
            plant, best = bench.trigeiro(file, capacity), best_known[file, capacity]
            limits = ["--time-limit", 3, "--threads", arguments.cores]
            native.append(bench.solve(plant, *limits).cost / best - 1)
            page_run(visitor, plant, 10, arguments.cores)
            page.append(visitor.figure("cost") / best - 1)
            print(f"{file} at {capacity}: {native[-1]:.2%}, page {page[-1]:.2%}", flush=True)
    for name, excesses in [("the command, 3 s", native), ("the page, 10 s", page)]:
        print(f"{name}: mean {mean(excesses):.3%}, worst {max(excesses):.2%}")


def limits(arguments: Namespace, visitor: Visitor) -> None:
    ready = [visitor.arrive() for _ in range(5)]
    print(f"{PAGE.stat().st_size / 1e6:.1f} MB, ready after {ready[0]} s, then {median(ready)} s")
    bench = Bench(arguments)
    plant = bench.generated("100x40x52", 1)
    native = bench.solve(plant, "--time-limit", 20, "--threads", arguments.cores, "--worth")
    print(f"100x40x52 in the command, 20 s: {native.cost:,.0f}, bound {native.bound:,.0f}")

    def row(action: str, stop_after: float | None) -> list[object]:
        visitor.arrive()
        visitor.script(WATCH)
        visitor.choose(plant)
        visitor.fill("Forecast error", 20)
        visitor.fill("Cores", arguments.cores)
        visitor.start(action, 60 if stop_after else 20)
        if stop_after:
            later = "setTimeout(() => document.getElementById('stop').click(), arguments[0])"
            visitor.script(later, 1000 * stop_after)
        visitor.await_end()
        time.sleep(3)  # the report is drawn
        watch = visitor.script("return watch")
        figures = [f"{visitor.figure(name):,.0f}" for name in ("cost", "bound")]
        answer = f"{watch['answer'] / 1000:.2f}" if stop_after else visitor.text("#stage")
        return [action, stop_after, *figures, answer, f"{watch['pause'] / 1000:.2f}", visitor.alert]

    header = ["run", "Stop after s", "cost", "bound", "answer in s", "longest pause", "alert"]
    actions = ["Solve", "Trace the frontier", "Hedge"]
    print_table(header, (row(action, stop) for action in actions for stop in (None, 0.1, 10)))


def main() -> None:
    parts = {part.__name__: part for part in (cases, speed, panel, limits)}
    options = parser(__doc__)
    options.add_argument("part", choices=parts)
    options.add_argument("--browser", choices=BROWSERS, default="chromium")
    options.add_argument("--cores", type=int, default=2)
    arguments = options.parse_args()
    with tempfile.TemporaryDirectory() as downloads:
        visitor = Visitor(arguments.browser, Path(downloads))
        try:
            parts[arguments.part](arguments, visitor)
        finally:
            visitor.driver.quit()


if __name__ == "__main__":
    main()
