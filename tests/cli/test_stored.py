"""Files that releases have written, in tests/stored. They are never edited, and must still open."""

import csv
import json
import shutil

import pytest
from conftest import ROOT

pytestmark = pytest.mark.one_thread


STORED = ROOT / "tests/stored"
first_release = pytest.mark.parametrize("release", ["1.0"], indirect=True)


@pytest.fixture(params=sorted(folder.name for folder in STORED.iterdir()))
def release(request, tmp_path):
    shutil.copytree(STORED / request.param, tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("stored", "same"),
    [
        ("plant.json", "plant.json"),
        ("plant.xlsx", "plant.json"),
        ("plant-tables", "plant.json"),
        ("template.xlsx", "template.json"),
    ],
)
def test_instances(release, flexlot, tmp_path, stored, same):
    read = flexlot("convert", stored, "-")
    assert json.loads(read.stdout) == json.loads((tmp_path / same).read_text())
    assert read.stderr == ""


@pytest.mark.parametrize("stored", ["plan.json", "plan.xlsx", "plan.csv"])
def test_plans(release, flexlot, tmp_path, stored):
    read = flexlot("report", "plant.json", stored, "--time-limit", 0, "-o", "-")
    plan, original = json.loads(read.stdout), json.loads((tmp_path / "plan.json").read_text())
    assert (plan["costs"], read.stderr) == (pytest.approx(original["costs"]), "")
    assert sorted(map(str, plan["lots"])) == sorted(map(str, original["lots"]))


@pytest.mark.parametrize("release", ["1.1"], indirect=True)
def test_a_plan_with_assumptions_and_every_part_of_the_cost_is_a_start(release, flexlot, tmp_path):
    stored = json.loads((tmp_path / "plan.json").read_text())
    assert stored["assumptions"]
    assert all(stored["costs"][part] > 0 for part in ["overtime", "shortfall", "lost_sales"])
    again = flexlot("solve", "plant.xlsx", "--start", "plan.json", "--freeze", 5, "-o", "-")
    plan = json.loads(again.stdout)
    assert (plan["cost"], plan["changes"]) == (pytest.approx(stored["cost"]), [])


@pytest.mark.parametrize("release", ["1.2"], indirect=True)
@pytest.mark.parametrize("stored", ["plan.json", "plan.xlsx", "plan.csv"])
def test_a_plan_keeps_its_running_order(release, flexlot, tmp_path, stored):
    read = flexlot("report", "plant-tables", stored, "--time-limit", 0, "-o", "-")
    assert (
        json.loads(read.stdout)["lots"] == json.loads((tmp_path / "plan.json").read_text())["lots"]
    )


@first_release
def test_the_frontier_keeps_its_plans_and_its_proofs(release, flexlot, tmp_path):
    limit = ["--time-limit", 0]
    assert (
        flexlot("report", "plant.json", "plan.json", "--frontier=frontier.json", *limit).stderr
        == ""
    )
    table = (tmp_path / "report.html").read_text().split('aria-label="Cost by budget"')[1]
    table = table.split("</table>")[0]
    assert (table.count("9,565"), table.count("2,663"), table.count("optimal")) == (3, 2, 5)


@first_release
def test_the_study_reports_and_goes_on(release, flexlot, tmp_path):
    flexlot("bench", "report", "study", "-o", "report")
    with (tmp_path / "report" / "runs.csv").open() as file:
        runs = [(run["method"], float(run["cost"])) for run in csv.DictReader(file)]
    assert runs == [("auto", 2663), ("mip", 2663), ("heur2", 2663)]
    again = flexlot(
        "bench", "run", "plant.json", "--methods=auto,mip,heur2", "-o", "study", "--dry-run"
    )
    assert "3 of 3 runs done" in again.stdout
    flexlot("check", "plant.json", "study/plans/plant.heur2.1.json")


@pytest.mark.parametrize("release", ["1.2"], indirect=True)
def test_scenarios_and_hedges(release, flexlot, tmp_path):
    stored = json.loads((tmp_path / "uncertain.json").read_text())
    assert json.loads(flexlot("convert", "uncertain.xlsx", "-").stdout) == stored
    assert flexlot("check", "uncertain.json", "hedge.json").stderr == ""
    assert flexlot("check", "plant.json", "drawn-hedge.json").stderr == ""
