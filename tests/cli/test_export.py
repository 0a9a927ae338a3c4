"""Other solvers read the exported model, and find the optimum that flexlot finds."""

import json
import re
import subprocess

import pytest
from conftest import SMALL


def cbc(model):
    shown = subprocess.run(["cbc", model, "solve"], capture_output=True, check=True).stdout.decode()
    assert "Optimal solution found" in shown
    assert not re.search(r"(?i)invalid|warning|[1-9]\d* errors", shown), shown
    return float(re.search(r"Objective value: +(\S+)", shown)[1])


def glpk(model):
    solution = model.with_suffix(".txt")
    kind = "--lp" if model.suffix == ".lp" else "--freemps"
    subprocess.run(["glpsol", kind, model, "-w", solution], capture_output=True, check=True)
    return float(re.search(r"(?m)^s mip \d+ \d+ o (\S+)", solution.read_text())[1])


@pytest.fixture(params=[(cbc, "lp"), (cbc, "mps"), (glpk, "lp"), (glpk, "mps")])
def optimum(request, flexlot, tmp_path):
    solver, extension = request.param

    def solve(*instance):
        model = tmp_path / f"model.{extension}"
        flexlot("convert", *instance, model)
        return solver(model)

    return solve


@pytest.mark.release_only
def test_the_extensive_form_has_the_optimum_of_hedge(optimum, flexlot):
    drawn = [SMALL, "--backlog-cost=30", "--forecast-error=25%", "--scenarios=2"]
    hedge = json.loads(flexlot("hedge", *drawn, "--work-limit=3", "-o", "-").stdout)
    assert hedge["status"] == "optimal"
    assert optimum(*drawn, "--hedge") == pytest.approx(hedge["expected_cost"])


def test_the_small_example(optimum):
    assert optimum(SMALL) == pytest.approx(2663)
    assert optimum(SMALL, "--budget", 20) == pytest.approx(9565)


@pytest.mark.parametrize(
    "names",
    [
        ["Açaí 2 L", "Limão & Cia. (50%)", "Tônica <= 1,5", "Línea #1", "Línea #2", "März/26", "*"],
        ["a b", "a_b", "a-b", "機械", "機器", "1e5", "-"],
        ["End", "x\nEnd\nENDATA", "\\ minimize", "M" * 300, "M" * 301, "RHS", "$ 'MARKER'"],
    ],
)
def test_any_names(optimum, tmp_path, names):
    text = SMALL.read_text()
    originals = ["Cola", "Lemon", "Tonic", "Line 1", "Line 2", "Jan", "Feb", "small"]
    for old, new in zip(originals, [*names, names[1]], strict=True):
        text = text.replace(f'"{old}"', json.dumps(new))
    (tmp_path / "named.json").write_text(text)
    assert optimum("named.json") == pytest.approx(2663)


def test_fractional_data_and_opening_stock(optimum, flexlot, save):
    generate = ["generate", "--items", 4, "--machines", 2, "--periods", 4, "--seed", 3, "-o", "-"]
    plant = json.loads(flexlot(*generate).stdout)
    plant["items"][0]["initial_stock"] = 1e5
    plan = json.loads(flexlot("solve", save("plant.json", plant), "-o", "-").stdout)
    assert plan["status"] == "optimal"
    assert optimum("plant.json") == pytest.approx(plan["cost"], rel=1e-6)


@pytest.mark.parametrize("rules", ["keeps_setup,min_lot", "all,item_changeovers"])
def test_setups_that_last(optimum, flexlot, save, rules):
    size = ["--items", 3, "--machines", 2, "--periods", 3]
    plant = json.loads(flexlot("generate", *size, "--rules", rules, "-o", "-").stdout)
    plant["machines"][0].pop("initial_setup", None)
    text = json.dumps(plant)
    # Names that are cut and numbered make the longest names of changes.
    for record in plant["items"] + plant["machines"]:
        text = text.replace(f'"{record["name"]}"', f'"{"x" * 20}{record["name"]}"')
    plant = json.loads(text)
    solve = ["solve", save("plant.json", plant), "--method", "mip", "-o", "-"]
    plan = json.loads(flexlot(*solve).stdout)
    assert plan["status"] == "optimal"
    assert optimum("plant.json") == pytest.approx(plan["cost"], rel=1e-6)


def test_firm_lots_that_fit_only_in_another_order(optimum, save):
    plant = {
        "periods": 1,
        "items": [{"name": name, "demand": 4} for name in "AB"],
        "machines": [{"name": "M", "capacity": 10, "keeps_setup": True}],
        "links": [{"item": name, "machine": "M", "installed": True} for name in "AB"],
        "changeovers": [{"from": "A", "to": "B", "time": 5}, {"from": "B", "to": "A", "cost": 7}],
        "firm_lots": [
            {"item": name, "machine": "M", "period": "1", "quantity": 4} for name in "AB"
        ],
    }
    assert optimum(save("plant.json", plant)) == pytest.approx(7)


def test_names_are_readable(flexlot, tmp_path):
    flexlot("convert", SMALL, "small.lp")
    text = (tmp_path / "small.lp").read_text()
    assert "budget: + 25 buy(Cola,Line_2) + 10 buy(Lemon,Line_1) <= 30" in text
    assert 'machine Line_2 is "Line 2"' in text
