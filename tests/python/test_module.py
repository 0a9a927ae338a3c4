import ast
import json
import pickle
import subprocess
import sys

import pytest
from conftest import ROOT, SMALL, command

import flexlot


def test_the_small_example_solves_from_a_path_an_instance_and_a_dict(small):
    for given in [SMALL, str(SMALL), flexlot.read(SMALL), small]:
        plan = flexlot.solve(given, time_limit=60)
        assert (plan.cost, plan.status, plan.new_links) == (2663, "optimal", [("Cola", "Line 2")])
    assert plan.gap == pytest.approx(0, abs=1e-6)
    assert plan.costs == flexlot.Costs(setup=920, production=1502, holding=241, backlog=0)
    assert sum(lot.quantity for lot in plan.lots if lot.item == "Tonic") == 100
    assert str(plan).startswith("small: 3 items")
    assert flexlot.solve(SMALL, budget=0).cost == 9565


def test_the_module_and_the_command_give_the_same_plan(tmp_path):
    plant = flexlot.generate(items=20, machines=4, periods=12, seed=3)
    flexlot.write(plant, tmp_path / "plant.xlsx")
    limits = ["--work-limit", 0.1, "--threads", 2, "--seed", 5]
    theirs = json.loads(command("solve", tmp_path / "plant.xlsx", *limits, "-o", "-").stdout)
    ours = flexlot.solve(plant, work_limit=0.1, threads=2, seed=5).to_dict()
    assert ours | {"seconds": 0} == theirs | {"seconds": 0}
    assert command("--version").stdout == f"flexlot {flexlot.__version__}\n"


def test_check_takes_a_plan_in_any_form(tmp_path):
    plan = flexlot.solve(SMALL)
    flexlot.write(plan, tmp_path / "plan.xlsx")
    forms = [plan, plan.lots, plan.to_dict(), plan.to_dict()["lots"], tmp_path / "plan.xlsx"]
    for form in [*forms, plan.to_frame(), [tuple(lot) for lot in plan.lots]]:
        verdict = flexlot.check(SMALL, form)
        assert (bool(verdict), verdict.cost, verdict.spent) == (True, 2663, 25)
    broken = flexlot.check(SMALL, plan, budget=20)
    assert not broken
    assert "budget" in broken.faults[0]
    assert flexlot.solve(SMALL, start=plan, time_limit=0).cost == 2663


def test_a_plant_without_a_plan_is_no_exception(small):
    small["machines"][1]["capacity"] = 0
    plan = flexlot.solve(small)
    assert (plan.is_valid, plan.status, plan.cost, plan.lots) == (False, "infeasible", None, [])
    assert "Tonic" in plan.reason


def test_the_frontier_the_worth_and_the_report(tmp_path):
    curve = flexlot.frontier(SMALL, budgets=range(5, 40, 10))
    assert [point.plan.cost for point in curve.points] == [9565, 9565, 9565, 2663, 2663]
    assert curve.reaching(0.9).budget == 25
    assert list(curve.to_frame()["budget"]) == [0, 5, 15, 25, 35]
    flexlot.write(curve, tmp_path / "frontier.json")
    assert flexlot.read_frontier(tmp_path / "frontier.json", SMALL).possible_saving == 6902

    plan = flexlot.review(SMALL, curve.points[-1].plan, worth=True)
    assert plan.link_worth == [flexlot.LinkWorth("Cola", "Line 2", 6902, essential=False)]
    flexlot.write(plan, tmp_path / "report.html", frontier=curve)
    assert 'id="frontier"' in (tmp_path / "report.html").read_text()
    other = flexlot.solve(flexlot.generate(items=1, machines=1, periods=1))
    with pytest.raises(flexlot.InputError, match="another plant"):
        flexlot.write(other, tmp_path / "report.html", frontier=curve)


def test_results_survive_pickling():
    narrow = flexlot.solve(SMALL, method="heur2", design="dedicated")
    for result in [flexlot.read(SMALL), narrow, flexlot.frontier(SMALL, worth=True)]:
        assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    error = pickle.loads(pickle.dumps(flexlot.InputError("one", "two")))
    assert (error.faults, str(error)) == (["one", "two"], "one\ntwo")


@pytest.mark.parametrize(
    ("keywords", "options"),
    [({}, []), ({"method": "fast"}, ["--method=fast"]), ({"design": "chain"}, ["--design=chain"])],
)
def test_errors_have_the_commands_messages(tmp_path, keywords, options):
    path = tmp_path / "plant.json"
    path.write_text(
        SMALL.read_text().replace("holding_cost", "holding_cost" if options else "cots")
    )
    with pytest.raises(ValueError) as raised:
        flexlot.solve(path, **keywords)
    assert raised.type is flexlot.InputError
    assert command("solve", path, *options).stderr == f"flexlot: {raised.value}\n"


@pytest.mark.parametrize(
    "keywords",
    [{"seed": -1}, {"threads": 1.5}, {"time_limit": float("nan")}, {"budget": -1}, {"gap": 1}],
)
def test_bad_options_are_named(keywords):
    with pytest.raises(flexlot.InputError, match=next(iter(keywords)).replace("_", " ")):
        flexlot.solve(SMALL, **keywords)


def test_warnings_point_at_the_caller():
    with pytest.warns(flexlot.InputWarning, match="start plan is not valid") as caught:
        flexlot.solve(SMALL, start=[("Cola", "Line 1", "Jan", 1000)])
    assert caught[0].filename == __file__


def test_it_works_without_pandas_and_dask():
    script = f"""
import sys
sys.modules.update(pandas=None, numpy=None, dask=None, distributed=None)
import flexlot
plan = flexlot.solve({str(SMALL)!r})
print(plan.cost)
plan.to_frame()
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ended.stdout == "2663.0\n"
    assert "pip install pandas" in ended.stderr


def test_the_stub_lists_what_the_binding_has():
    def names(body):
        kinds = ast.FunctionDef | ast.ClassDef
        return {node.name: node for node in body if isinstance(node, kinds) and node.name[0] != "_"}

    def public(thing):
        return {name for name in dir(thing) if name[0] != "_"}

    stub = names(ast.parse((ROOT / "python" / "flexlot" / "_core.pyi").read_text()).body)
    assert {*stub, "version"} == public(flexlot._core)
    for name, node in stub.items():
        if isinstance(node, ast.ClassDef):
            assert set(names(node.body)) == public(getattr(flexlot._core, name))


def test_plans_and_verdicts_say_why(small):
    small["items"].append({"name": "Soda", "demand": 5, "backlog_cost": 1})
    plan = flexlot.solve(small)
    why = flexlot.Explanation("Soda", "no_link", "It has no link, so no machine can make it.")
    verdict = flexlot.check(small, plan)
    assert plan.explanations == verdict.explanations == [why]
    assert why.sentence in str(verdict)
    assert verdict.costs == plan.costs
    assert pickle.loads(pickle.dumps(plan)).to_dict() == plan.to_dict()


def test_assumptions_reach_the_plan_and_survive_pickling():
    plant = flexlot.Instance.from_frames(
        items=[{"item": "Cola", "holding_cost": 1}],
        machines=[{"machine": "Line", "capacity (hours)": 8}],
        links=[{"item": "Cola", "machine": "Line", "installed": True, "unit_time (minutes)": 6}],
        demand=[{"item": "Cola", "1": 50, "2": 60}],
    )
    plan = pickle.loads(pickle.dumps(flexlot.solve(plant.with_budget(1))))
    assert plant.assumptions
    assert plan.assumptions == plan.instance.assumptions == plant.assumptions
    assert plan.to_dict()["assumptions"] == plant.assumptions
    with pytest.raises(TypeError, match="no table 'itmes'"):
        flexlot.Instance.from_frames(itmes=[])
