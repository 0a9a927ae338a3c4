import json
import re
import subprocess
import sys

import pytest
from conftest import ROOT, SMALL


@pytest.mark.parametrize("method", ["auto", "mip"])
@pytest.mark.parametrize(("budget", "cost"), [(30, 2663), (20, 9565)])
def test_a_dash_prints_the_plan_alone(flexlot, method, budget, cost):
    result = flexlot("solve", SMALL, "--method", method, "--budget", budget, "-o", "-")
    plan = json.loads(result.stdout)
    assert (plan["status"], plan["cost"], plan["method"]) == ("optimal", cost, method)
    assert result.stderr == ""


@pytest.mark.parametrize("method", ["heur1", "heur2", "heur3"])
def test_a_heuristics_rounds_are_shown_and_kept(flexlot, tmp_path, method):
    result = flexlot("solve", SMALL, "--method", method, "-o", "plan.json")
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert (plan["status"], plan["cost"], plan["lower_bound"]) == ("feasible", 2663, None)
    assert plan["rounds"][1]["links"] == [{"item": "Cola", "machine": "Line 2"}]
    assert re.search(r"(?i)round 1.*Cola.* on .*Line 2", result.stderr)


def test_the_manual_shows_what_solve_prints(flexlot):
    summary = flexlot("solve", SMALL).stdout
    assert summary[: summary.rindex("\n\n")] in (ROOT / "docs" / "command-line.md").read_text()


def test_every_output_gets_the_plan(flexlot, tmp_path):
    flexlot("solve", "-o", "a.json", "-o", "b.JSON", SMALL)
    assert (tmp_path / "a.json").read_text() == (tmp_path / "b.JSON").read_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.json", "b.JSON"]
    assert "The plan is valid" in flexlot("check", SMALL, "a.json").stdout


def test_check_says_what_an_edit_costs_or_breaks(flexlot, save):
    plan = json.loads(flexlot("solve", SMALL, "-o", "-").stdout)
    plan["lots"] = [lot for lot in plan["lots"] if lot["item"] != "Lemon"]
    result = flexlot("check", SMALL, save("edited.json", plan))
    assert "Cost 5,823" in result.stdout  # 500 less for Lemon's lots, 305 units late at 12
    assert "states a cost of 2663" in result.stderr

    result = flexlot("check", SMALL, "edited.json", "--budget", 20, status=1)
    assert "The new links cost 25, and the budget is 20" in result.stdout


def test_a_start_needs_only_lots(flexlot, save):
    lots = json.loads(flexlot("solve", SMALL, "-o", "-").stdout)["lots"]
    start = save("start.json", {"lots": lots})
    assert "Cost 2,663" in flexlot("solve", SMALL, "--start", start, "--time-limit", 0).stdout


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_a_plant_that_cannot_be_met_exits_1(flexlot, small, save, method):
    small["items"][2]["demand"] = [25, 400, 25, 25]
    result = flexlot("solve", save("tight.json", small), "--method", method, "-o", "-", status=1)
    assert '"Tonic" may never be late, but falls short in period "Feb"' in result.stderr
    plan = json.loads(result.stdout)
    assert (plan["status"], plan["cost"], plan["lots"]) == ("infeasible", None, [])
    flexlot("solve", "tight.json", "--method", method, "--backlog-cost", 50)


def test_a_work_limit_gives_one_plan_on_every_vector_path(flexlot):
    flexlot("generate", "--items", 12, "--machines", 4, "--periods", 20, "-o", "plant.json")
    paths = re.search(r"auto \(default\), (.*plain)", flexlot("solve", "--help").stdout)[1]
    solve = ["solve", "plant.json", "--work-limit", 0.01, "--threads", 2, "-o", "-", "--simd"]
    plans = [json.loads(flexlot(*solve, path).stdout) for path in paths.split(", ")]
    assert all(plan["lots"] == plans[-1]["lots"] != [] for plan in plans)


def test_a_gap_is_a_percentage_or_a_share_and_ends_the_run(flexlot):
    flexlot("generate", "--items", 12, "--machines", 3, "--periods", 13, "-o", "plant.json")
    for gap in ("30%", "0.3"):
        result = flexlot("solve", "plant.json", "--gap", gap, "--time-limit", 3600, "-o", "-")
        assert 0 < json.loads(result.stdout)["gap"] <= 0.3
    for gap in ("30", "100%", "-1%", "%"):
        assert "such as 1%" in flexlot("solve", "plant.json", f"--gap={gap}", status=2).stderr


def test_convert_applies_the_instance_options(flexlot, tmp_path):
    (tmp_path / "two").write_text("2 1\n1\n90\n1 2 10 300\n1 1 20 400\n5 6\n")
    options = ["--parallel-capacity", 40, "--backlog-cost", 7, "--budget", 1]
    plant = json.loads(flexlot("convert", "two", "-", *options).stdout)
    assert (plant["name"], plant["budget"], len(plant["links"])) == ("two", 1, 4)
    assert [item["backlog_cost"] for item in plant["items"]] == [7, 7]


@pytest.mark.parametrize(
    "command", ["solve", "check", "hedge", "convert", "generate", "bench run", "bench report"]
)
def test_every_option_is_in_the_manual(flexlot, command):
    manual = "".join(
        (ROOT / "docs" / page).read_text() for page in ["command-line.md", "studies.md"]
    )
    options = set(re.findall(r"--[a-z-]+", flexlot(*command.split(), "--help").stdout))
    assert len(options) > 2
    assert [option for option in options if option not in manual] == []


@pytest.mark.parametrize(
    ("file", "options"),
    [("F1.DAT", []), ("G73.DAT", []), ("X11118A", []), ("G56.DAT", ["--parallel-capacity", "120"])],
)
def test_an_independent_audit_accepts_the_plan(flexlot, benchmark_data, tmp_path, file, options):
    instance = benchmark_data / "data" / "trigeiro" / file
    flexlot("solve", instance, *options, "--work-limit", 0.05, "--threads", 1, "-o", "plan.json")
    audit = [sys.executable, benchmark_data / "tools" / "audit.py", instance, "plan.json", *options]
    result = subprocess.run(audit, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout
