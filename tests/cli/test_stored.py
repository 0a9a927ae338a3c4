"""Files that releases have written, in tests/stored. They are never edited, and must still open."""

import csv
import json
import shutil

import pytest
from conftest import ROOT

pytestmark = pytest.mark.one_thread


@pytest.fixture(
    autouse=True, params=sorted((ROOT / "tests/stored").iterdir()), ids=lambda p: p.name
)
def release(request, tmp_path):
    shutil.copytree(request.param, tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("stored", "same"),
    [
        ("plant.json", "plant.json"),
        ("plant.xlsx", "plant.json"),
        ("plant-tables", "plant.json"),
        ("template.xlsx", "template.json"),
    ],
)
def test_instances(flexlot, tmp_path, stored, same):
    read = flexlot("convert", stored, "-")
    assert json.loads(read.stdout) == json.loads((tmp_path / same).read_text())
    assert read.stderr == ""


@pytest.mark.parametrize("stored", ["plan.json", "plan.xlsx", "plan.csv"])
def test_plans(flexlot, tmp_path, stored):
    read = flexlot("report", "plant.json", stored, "--time-limit", 0, "-o", "-")
    plan, original = json.loads(read.stdout), json.loads((tmp_path / "plan.json").read_text())
    assert (plan["cost"], read.stderr) == (2663, "")
    assert sorted(map(str, plan["lots"])) == sorted(map(str, original["lots"]))


def test_the_frontier_keeps_its_plans_and_its_proofs(flexlot, tmp_path):
    limit = ["--time-limit", 0]
    assert (
        flexlot("report", "plant.json", "plan.json", "--frontier=frontier.json", *limit).stderr
        == ""
    )
    table = (tmp_path / "report.html").read_text().split('aria-label="Cost by budget"')[1]
    table = table.split("</table>")[0]
    assert (table.count("9,565"), table.count("2,663"), table.count("optimal")) == (3, 2, 5)


def test_the_study_reports_and_goes_on(flexlot, tmp_path):
    flexlot("bench", "report", "study", "-o", "report")
    with (tmp_path / "report" / "runs.csv").open() as file:
        runs = [(run["method"], float(run["cost"])) for run in csv.DictReader(file)]
    assert runs == [("auto", 2663), ("mip", 2663), ("heur2", 2663)]
    again = flexlot(
        "bench", "run", "plant.json", "--methods=auto,mip,heur2", "-o", "study", "--dry-run"
    )
    assert "3 of 3 runs done" in again.stdout
    flexlot("check", "plant.json", "study/plans/plant.heur2.1.json")
