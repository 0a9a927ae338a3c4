"""Runs one general solver on an exported model, and prints its solution as JSON.

With a start, each has the settings that improve most on it. With none, it has its defaults.
Each peer gets a process of its own, because their wheels hold clashing copies of HiGHS.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

Values = dict[str, float]
Result = tuple[Values, float]
"""The value of each column, if there is a solution, and the lower bound."""


def highs(model: str, start: Values, seconds: float) -> Result:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(model)
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("mip_rel_gap", 0.0)
    names = solver.getLp().col_names_
    if start:
        solver.setOptionValue("mip_heuristic_effort", 0.3)
        solution = highspy.HighsSolution()
        solution.col_value = [start.get(name, 0.0) for name in names]
        solver.setSolution(solution)
    solver.run()
    solution = solver.getSolution()
    values = dict(zip(names, solution.col_value, strict=True)) if solution.value_valid else {}
    return values, solver.getInfo().mip_dual_bound


def scip(model: str, start: Values, seconds: float) -> Result:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(model)
    solver.setParam("limits/time", seconds)
    columns = solver.getVars()
    if start:
        solver.setHeuristics(pyscipopt.SCIP_PARAMSETTING.AGGRESSIVE)
        # Otherwise cuts at the root take all the time, and the neighbourhood searches never run.
        solver.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
        solution = solver.createSol()
        for column in columns:
            solver.setSolVal(solution, column, start.get(column.name, 0.0))
        solver.addSol(solution)
    solver.optimize()
    found = columns if solver.getNSols() > 0 else []
    return {column.name: solver.getVal(column) for column in found}, solver.getDualbound()


def cp_sat(model: str, start: Values, seconds: float) -> Result:
    """Its quantities are whole numbers, which loses nothing where demand is."""
    from ortools.linear_solver.python import model_builder

    problem = model_builder.Model()
    problem.import_from_mps_file(model)
    columns = [problem.var_from_index(k) for k in range(problem.num_variables)]
    for column in columns:
        column.is_integral = True
        if start:
            problem.add_hint(column, round(start.get(column.name, 0.0)))
    solver = model_builder.Solver("sat")
    solver.set_time_limit_in_seconds(seconds)
    solver.set_solver_specific_parameters(f"num_workers:2 use_lns_only:{str(bool(start)).lower()}")
    statuses = model_builder.SolveStatus
    if solver.solve(problem) not in (statuses.OPTIMAL, statuses.FEASIBLE):
        return {}, 0
    return {column.name: solver.value(column) for column in columns}, solver.best_objective_bound


PEERS: dict[str, Callable[[str, Values, float], Result]] = {
    "HiGHS": highs,
    "SCIP": scip,
    "CP-SAT": cp_sat,
}

if __name__ == "__main__":
    name, model_file, start_file, limit = sys.argv[1:]
    result = PEERS[name](model_file, json.loads(Path(start_file).read_text()), float(limit))
    print(json.dumps(result))
