"""Draws cost and bound over time, from the progress that flexlot shows on a terminal.

Needs bench/requirements.txt.
"""

import re
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from runner import Bench, parser

PROGRESS = re.compile(r"([\d.]+) s  cost ([\d,.]+)  bound ([\d,.]+)")


def draw(axes: Axes, title: str, progress: str) -> None:
    rows = [[float(part.replace(",", "")) for part in row] for row in PROGRESS.findall(progress)]
    seconds, costs, bounds = zip(*rows, strict=True)
    for label, values, style in (("cost", costs, "-"), ("bound", bounds, "--")):
        shares = [100 * value / costs[-1] for value in values]
        axes.step(seconds, shares, style, where="post", label=label)
    axes.set(title=title, xlabel="seconds", xlim=(0, seconds[-1]), ylim=(85, 115))
    axes.grid(color="#e0e0e0")


def main() -> None:
    options = parser(__doc__)
    options.add_argument("picture", type=Path, help="the SVG file to write")
    arguments = options.parse_args()
    bench = Bench(arguments)
    instances = {
        "G56 at capacity 120": bench.trigeiro("G56", 120),
        "generated, 40 x 6 x 26": bench.generated("40x6x26", 1),
    }
    plt.rcParams["svg.fonttype"] = "none"
    figure, panels = plt.subplots(1, 2, figsize=(8, 3.2), sharey=True, layout="constrained")
    for axes, (title, instance) in zip(panels, instances.items(), strict=True):
        draw(axes, title, bench.progress(instance, "--time-limit", 10, "--threads", 2))
    panels[0].set_ylabel("% of the final cost")
    panels[1].legend()
    figure.savefig(arguments.picture, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
