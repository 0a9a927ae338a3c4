import csv
import json
import runpy
import statistics

import openpyxl
import pytest
from conftest import ROOT, SMALL

pytestmark = pytest.mark.release_only

BRIEF = ["--work-limit=0.2", "--threads=2"]
DRAWN = [SMALL, "--backlog-cost=30", "--forecast-error=25%", "--scenarios=4"]


@pytest.fixture
def listed(small, save):
    small["scenarios"] = [
        {"name": "=1+1", "weight": 3},
        {"name": "<b>low", "demand": {"Cola": 20}, "capacity": {"Line 1": [120, 0, 120, 120]}},
    ]
    return save("listed.json", small)


def test_check_holds_every_scenario_against_the_plant(flexlot, tmp_path, listed, save):
    flexlot("hedge", listed, *BRIEF, "-o", "hedge.json")
    assert "Valid: the plans for 2 scenarios" in flexlot("check", listed, "hedge.json").stdout
    assert (
        "the budget is 0" in flexlot("check", listed, "hedge.json", "--budget=0", status=1).stdout
    )
    assert "the plant lists none" in flexlot("check", SMALL, "hedge.json", status=2).stderr
    hedge = json.loads((tmp_path / "hedge.json").read_text())
    assert [(it["name"], it["weight"]) for it in hedge["scenarios"]] == [
        ("=1+1", 0.75),
        ("<b>low", 0.25),
    ]
    hedge["scenarios"][1]["plan"] = hedge["scenarios"][0]["plan"]
    edited = flexlot("check", listed, save("edited.json", hedge), status=1)
    assert 'Scenario "<b>low"' in edited.stdout
    assert "states a cost" in edited.stderr
    del hedge["scenarios"][1]
    assert (
        "no plan for the scenario"
        in flexlot("check", listed, save("short.json", hedge), status=2).stderr
    )


def test_a_drawn_hedge_carries_its_demand_and_convert_lists_the_same(flexlot, tmp_path):
    flexlot("hedge", *DRAWN, *BRIEF, "-o", "hedge.json")
    flexlot("check", SMALL, "hedge.json", "--backlog-cost=30")
    hedge = json.loads((tmp_path / "hedge.json").read_text())
    plant = json.loads(flexlot("convert", *DRAWN, "--hedge", "-").stdout)
    assert [it["demand"] for it in plant["scenarios"]] == [
        it["demand"] for it in hedge["scenarios"]
    ]
    costs = [it["plan"]["cost"] for it in hedge["scenarios"]]
    assert hedge["expected_cost"] == pytest.approx(statistics.mean(costs))
    assert [row["name"] for row in hedge["comparison"]][:3] == ["chosen", "forecast", "dedicated"]
    assert hedge["comparison"][0]["standard_error"] > 0


def test_the_audit_accepts_each_plan_under_every_rule(flexlot, benchmark_data, tmp_path):
    audit = runpy.run_path(str(benchmark_data / "tools" / "audit.py"))["audit"]
    in_scenario = runpy.run_path(str(ROOT / "bench" / "runner.py"))["in_scenario"]
    size = ["--items=8", "--machines=3", "--periods=6", "--rules=all,changeovers"]
    flexlot("generate", *size, "-o", "first.json")
    flexlot("convert", "first.json", "plant.json", "--backlog-cost=900")
    plant = json.loads((tmp_path / "plant.json").read_text())
    hedge = json.loads(flexlot("hedge", "plant.json", *DRAWN[2:], *BRIEF, "-o", "-").stdout)
    assert len(hedge["scenarios"]) == 4
    for scenario in hedge["scenarios"]:
        assert audit(in_scenario(plant, scenario), scenario["plan"])[1] == []


def test_the_workbook_has_the_decision_and_keeps_names_as_text(flexlot, tmp_path, listed):
    summary = flexlot("hedge", listed, *BRIEF, "-o", "hedge.xlsx", "-o", "links.csv").stdout
    assert "What to buy: 1 link for 25" in summary
    book = openpyxl.load_workbook(tmp_path / "hedge.xlsx")
    assert book.sheetnames == [
        "summary",
        "links to buy",
        "comparison",
        "costs",
        "lots",
        "scenarios",
    ]
    for sheet in ["costs", "lots", "scenarios"]:
        assert (book[sheet]["A2"].value, book[sheet]["A2"].data_type) == ("=1+1", "s")
    with (tmp_path / "links.csv").open() as file:
        assert [(row["item"], row["machine"]) for row in csv.DictReader(file)] == [
            ("Cola", "Line 2")
        ]


def test_the_other_searches_say_in_one_line_what_they_ignore(flexlot, listed):
    for verb in ["solve", "frontier"]:
        (line,) = flexlot(verb, listed, *BRIEF).stderr.splitlines()
        assert "ignores the plant's scenarios" in line
        assert "hedge" in line
    assert flexlot("solve", SMALL).stderr == ""
    assert "none are drawn" in flexlot("hedge", listed, "--forecast-error=5%", *BRIEF).stderr


def test_the_hedged_frontier_never_rises_and_has_every_format(flexlot, tmp_path):
    outputs = [f"-ocurve.{extension}" for extension in ["json", "xlsx", "csv", "html"]]
    assert "expected cost" in flexlot("frontier", *DRAWN, "--hedge", *BRIEF, *outputs).stdout
    points = json.loads((tmp_path / "curve.json").read_text())["points"]
    costs = [point["expected_cost"] for point in points]
    assert (points[0]["budget"], costs) == (0, sorted(costs, reverse=True))
    assert costs[-1] < costs[0]


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        (["hedge"], "--forecast-error 25%"),
        (["hedge", "--forecast-error=25"], "such as 25%"),
        (["hedge", "--forecast-error=5%", "--scenarios=0"], "at least one"),
        (["hedge", "--forecast-error=5%", "-o", "hedge.lp"], ".html"),
        (["frontier", "--forecast-error=5%"], "--hedge"),
    ],
)
def test_bad_usage_names_the_remedy(flexlot, words, remedy):
    assert remedy in flexlot(words[0], SMALL, *words[1:], status=2).stderr
