import csv
import json
import subprocess
import sys

import openpyxl
import pytest
from conftest import SMALL

pytestmark = pytest.mark.one_thread


def test_each_point_is_a_valid_plan_at_its_own_budget(flexlot, save):
    frontier = json.loads(flexlot("frontier", SMALL, "--budgets", "24,25:45:10", "-o", "-").stdout)
    costs = {point["budget"]: point["plan"]["cost"] for point in frontier["points"]}
    assert costs == {0: 9565, 24: 9565, 25: 2663, 35: 2663, 45: 2663}
    assert frontier["budget_for_90"] == frontier["budget_for_99"] == 25
    for point in frontier["points"]:
        flexlot("check", SMALL, save("plan.json", point["plan"]), "--budget", point["budget"])


def test_a_second_checker_agrees(flexlot, small, save, tmp_path, benchmark_data):
    for point in json.loads(flexlot("frontier", SMALL, "-o", "-").stdout)["points"]:
        files = save("at.json", small | {"budget": point["budget"]}), save("p.json", point["plan"])
        audit = [sys.executable, benchmark_data / "tools" / "audit.py", *files]
        assert subprocess.run(audit, cwd=tmp_path, check=False).returncode == 0


def test_every_format_has_the_same_curve(flexlot, tmp_path):
    shown = flexlot("frontier", SMALL, "-o", "f.json", "-o", "f.csv", "-o", "f.xlsx").stdout
    assert "a budget of 25 gives 90%" in shown
    points = json.loads((tmp_path / "f.json").read_text())["points"]
    curve = [(point["budget"], point["plan"]["cost"]) for point in points]
    with (tmp_path / "f.csv").open() as file:
        assert [(float(row["budget"]), float(row["cost"])) for row in csv.DictReader(file)] == curve
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    assert [(row[0], row[3]) for row in list(book["frontier"].values)[1:]] == curve
    assert list(book["links to buy"].values)[1][:3] == ("Cola", "Line 2", 25)


def test_low_budgets_may_have_no_plan(flexlot, small, save):
    del small["items"][0]["backlog_cost"]
    frontier = json.loads(flexlot("frontier", save("strict.json", small), "-o", "-").stdout)
    assert frontier["points"][0]["plan"]["status"] == "infeasible"
    assert frontier["points"][-1]["plan"]["cost"] == 2663
    none = flexlot("frontier", "strict.json", "--budgets", 10, "-o", "none.html", status=1)
    assert "no plan exists" in none.stdout


@pytest.mark.parametrize("budgets", ["5:1", "0:1000", "0:5:0", "ten", "1:2:3:4", "-3"])
def test_bad_budgets_are_refused(flexlot, budgets):
    assert "--budgets: found" in flexlot("frontier", SMALL, f"--budgets={budgets}", status=2).stderr


def test_a_plan_that_breaks_a_rule_gets_no_report(flexlot, tmp_path):
    flexlot("solve", SMALL, "-o", "plan.json")
    assert "budget" in flexlot("report", SMALL, "plan.json", "--budget", 0, status=1).stdout
    assert not (tmp_path / "report.html").exists()
    refused = flexlot("report", SMALL, "plan.json", "--frontier", "plan.json", status=2)
    assert "plan.json: its format is not" in refused.stderr
