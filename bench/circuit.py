"""CP-SAT on plants with setups that last, from a circuit model. One row for each plant.

Its plan is costed by flexlot's checker. Building the model and an idle plan to start from does not
count against the time limit. Needs bench/requirements.txt.
"""

import json
from argparse import Namespace
from pathlib import Path

from circuit_model import CircuitModel
from ortools.sat.python import cp_model
from runner import Bench, parser, print_table


def row_of(bench: Bench, instance: Path, arguments: Namespace) -> list[str]:
    circuit = CircuitModel(json.loads(instance.read_text()), not arguments.no_return)
    circuit.hint_idle_plan(arguments.time_limit)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = arguments.time_limit
    solver.parameters.num_workers = arguments.threads
    # With it, CP-SAT 9.15 can spend the whole time on the symmetries of a tiny plant.
    solver.parameters.symmetry_level = 0
    if not solver.parameters.merge_text_format(arguments.parameters):
        raise SystemExit(f"CP-SAT does not know the parameters {arguments.parameters!r}.")
    status = solver.solve(circuit.model)
    figures = ["-"] * 2
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        cost = bench.cost_of(instance, circuit.lots(solver))
        figures = [f"{x:,.2f}" for x in (cost, solver.objective_value)]
    return [str(instance), solver.status_name(status).lower(), *figures, f"{solver.wall_time:.1f}"]


def main() -> None:
    options = parser(__doc__)
    options.add_argument("instances", type=Path, nargs="+", help="JSON files")
    options.add_argument("--time-limit", type=float, default=120, help="seconds for each plant")
    options.add_argument("--threads", type=int, default=2, help="CP-SAT's workers")
    options.add_argument("--parameters", default="", help="more of CP-SAT's, such as random_seed:2")
    options.add_argument(
        "--no-return",
        action="store_true",
        help="never set the carried item up again in its period, which halves the model",
    )
    arguments = options.parse_args()
    bench = Bench(arguments)
    header = ["plant", "status", "checked cost", "objective", "seconds"]
    print_table(header, (row_of(bench, instance, arguments) for instance in arguments.instances))


if __name__ == "__main__":
    main()
