"""Runs one general solver on an exported model, from a start, and prints its solution as JSON.

Each peer gets a process of its own, because their wheels hold clashing copies of HiGHS.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

Values = dict[str, float]
Result = tuple[Values, float]
"""The value of each column, and the lower bound."""


def highs(model: str, start: Values, seconds: float) -> Result:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(model)
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_heuristic_effort", 0.3)
    names = solver.getLp().col_names_
    solution = highspy.HighsSolution()
    solution.col_value = [start.get(name, 0.0) for name in names]
    solver.setSolution(solution)
    solver.run()
    values = dict(zip(names, solver.getSolution().col_value, strict=True))
    return values, solver.getInfo().mip_dual_bound


def scip(model: str, start: Values, seconds: float) -> Result:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(model)
    solver.setHeuristics(pyscipopt.SCIP_PARAMSETTING.AGGRESSIVE)
    # Otherwise cuts at the root take all the time, and the neighbourhood searches never run.
    solver.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
    solver.setParam("limits/time", seconds)
    columns = solver.getVars()
    solution = solver.createSol()
    for column in columns:
        solver.setSolVal(solution, column, start.get(column.name, 0.0))
    solver.addSol(solution)
    solver.optimize()
    return {column.name: solver.getVal(column) for column in columns}, solver.getDualbound()


def cp_sat(model: str, start: Values, seconds: float) -> Result:
    """Its quantities are whole numbers, which loses nothing on the paper's instances."""
    from ortools.linear_solver.python import model_builder

    problem = model_builder.Model()
    problem.import_from_mps_file(model)
    columns = [problem.var_from_index(k) for k in range(problem.num_variables)]
    for column in columns:
        column.is_integral = True
        problem.add_hint(column, round(start.get(column.name, 0.0)))
    solver = model_builder.Solver("sat")
    solver.set_time_limit_in_seconds(seconds)
    solver.set_solver_specific_parameters("num_workers:2 use_lns_only:true")
    solver.solve(problem)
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
