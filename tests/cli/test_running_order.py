"""What people read of a plan on machines that keep their setup, and the commands round it."""

import csv
import json
import re

import openpyxl
import pytest
from conftest import ROOT

pytestmark = pytest.mark.one_thread

PAINT = ROOT / "examples" / "paint.json"
# As docs/model.md works it out: each lot's item, period, quantity, sequence and the item before.
LOTS = [
    ("White", "Mon", 30, 1, "White"),
    ("Black", "Tue", 20, 1, "White"),
    ("White", "Tue", 0, 2, "Black"),
    ("White", "Wed", 40, 1, "White"),
]
TIMES = {
    "changeover_time": [0, 1, 8, 0],
    "changeover_cost": [0, 5, 30, 0],
    "setup_time": [0, 2, 2, 0],
    "setup_cost": [0, 10, 10, 0],
    "start": [0, 0, 23, 0],
    "end": [30, 23, 33, 40],
    "machine_time": [30, 23, 10, 40],
    "cost": [0, 15, 40, 0],
}
FINDINGS = [
    "2 for 4 lots, with a time of 4 (4% of the time used) and a cost of 20; 1 with a lot of 0",
    "2, which add a time of 9 (9% of the time used) and a cost of 35",
]
BRIEFLY = ["--work-limit", 0.05, "--threads", 1]


@pytest.fixture
def paint():
    return json.loads(PAINT.read_text())


def plan_of(lots):
    fields = ["item", "period", "quantity"]
    return {"lots": [{"machine": "Mixer", **dict(zip(fields, lot, strict=False))} for lot in lots]}


@pytest.fixture
def summary(flexlot, save):
    outputs = ["-o", "plan.xlsx", "-o", "plan.csv", "-o", "plan.html"]
    return flexlot("report", PAINT, save("plan.json", plan_of(LOTS)), *BRIEFLY, *outputs).stdout


def test_the_worked_example_is_the_optimum(flexlot):
    plan = json.loads(flexlot("solve", PAINT, "--method", "mip", "-o", "-").stdout)
    assert (plan["status"], plan["cost"]) == ("optimal", pytest.approx(55))


def test_each_summary_counts_setups_and_changeovers(flexlot, summary):
    for text in [summary, flexlot("check", PAINT, "plan.json").stdout]:
        for finding in [*FINDINGS, "2 setups, taking 13", "Machine load: 86%"]:
            assert finding in text


def test_the_tables_give_the_running_order_and_are_still_plans(flexlot, summary, tmp_path):
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    headings, *rows = book["lots"].values
    columns = dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))
    names = ["item", "period", "quantity", "sequence", "after"]
    assert list(zip(*(columns[name] for name in names), strict=True)) == LOTS
    assert {name: columns[name] for name in TIMES} == TIMES
    with (tmp_path / "plan.csv").open(newline="") as file:
        assert list(csv.reader(file)) == [list(map(str, row)) for row in [headings, *rows]]
    assert ("Mixer", "White", 30, 0, 40) in book["schedule"].values
    assert ("Mixer", "changeover time", 9, 0, 9, 0) in book["load"].values
    for name in ["plan.xlsx", "plan.csv"]:
        result = flexlot("check", PAINT, name)
        assert ("Cost 55" in result.stdout, result.stderr) == (True, "")


def test_the_page_draws_each_piece_at_its_time(summary, tmp_path):
    page = (tmp_path / "plan.html").read_text()
    pieces = re.findall(r'<i class="([\w -]+)" style="left:([\d.]+)%;width:([\d.]+)%', page)
    assert [(kind, float(at) / 2.5, float(width) / 2.5) for kind, at, width in pieces] == [
        *[("open", 0, 40), ("goes-on", 0, 30)],
        *[("open", 0, 40), ("changes", 0, 1), ("sets-up", 1, 2), ("makes", 3, 20)],
        *[("changes", 23, 8), ("sets-up bare", 31, 2)],
        *[("open", 0, 40), ("goes-on", 0, 40)],
    ]
    for text in [*FINDINGS, "30 carried on", "setup only", "idle&nbsp;7"]:
        assert text in page


def test_the_page_shows_overtime_and_keeps_names_as_text(flexlot, save, paint, tmp_path):
    paint["machines"][0] |= {"capacity": [40, 30, 40], "overtime": 5}
    for name, document in [("plant.json", paint), ("plan.json", plan_of(LOTS))]:
        text = re.sub("(White|Tue|Mixer)", r"<u>\1", json.dumps(document))
        save(name, json.loads(text))
    flexlot("report", "plant.json", "plan.json", *BRIEFLY)
    page = (tmp_path / "report.html").read_text()
    assert '<i class="over" style="left:75.00%;width:7.50%">' in page
    assert "<u>" not in page


def test_a_long_plan_shows_its_first_periods(flexlot, save, paint, tmp_path):
    name = "Black" * 500
    paint["periods"] = 700
    paint["items"][1]["name"] = paint["links"][1]["item"] = name
    for item in paint["items"]:
        item |= {"demand": 1}
    lots = [(item, str(t + 1), 1) for t in range(700) for item in ["White", name]]
    flexlot("report", save("plant.json", paint), save("plan.json", plan_of(lots)), *BRIEFLY)
    page = (tmp_path / "report.html").read_text()
    section = page.partition('<section id="order">')[2].partition("</section>")[0]
    assert len(section) < 2.5e6
    assert re.search(r"workbook has \d+ periods more", section)


def test_a_frozen_start_keeps_its_setup_ahead_of_need(flexlot, save):
    start = ["--start", save("plan.json", plan_of(LOTS)), "--freeze", 2]
    frozen = json.loads(flexlot("convert", PAINT, "-", *start).stdout)
    assert sorted(lot["quantity"] for lot in frozen["firm_lots"]) == [0, 20, 30]
    assert "4 lots kept, and none changed" in flexlot("solve", PAINT, *start, *BRIEFLY).stdout


@pytest.mark.parametrize(
    ("machines", "warning"),
    [
        ([{}], None),
        ([{"keeps_setup": False}], "initial_setup and changeovers have no effect on any machine"),
        ([{}, {"name": "Vat", "keeps_setup": False}], 'initial_setup has no effect on "Vat"'),
    ],
)
def test_setups_without_effect_get_one_warning(flexlot, save, paint, machines, warning):
    paint["machines"] = [paint["machines"][0] | machine for machine in machines]
    lines = flexlot("convert", save("plant.json", paint), "copy.json").stderr.splitlines()
    assert [warning in line for line in lines] == ([True] if warning else [])


@pytest.mark.parametrize("rules", ["changeovers", "all,item_changeovers"])
def test_a_frontier_keeps_the_order_of_its_plans(flexlot, save, tmp_path, rules):
    size = ["--items", 4, "--machines", 2, "--periods", 3]
    flexlot("generate", *size, "--rules", rules, "-o", "plant.json")
    flexlot("frontier", "plant.json", *BRIEFLY, "-o", "frontier.json", "-o", "frontier.html")
    frontier = json.loads((tmp_path / "frontier.json").read_text())
    plans = [point["plan"] for point in frontier["points"] + frontier["designs"]]
    assert plans[0]["cost"] is not None
    for plan in (plan for plan in plans if plan["cost"] is not None):
        # It would warn of another cost.
        assert not flexlot("check", "plant.json", save("plan.json", plan), "--budget", 1e9).stderr
    assert 'id="order"' in (tmp_path / "frontier.html").read_text()


def test_a_study_tells_plants_apart_by_their_changeovers(flexlot, save, paint, tmp_path):
    save("a.json", paint)
    paint["changeovers"][0]["cost"] = 6
    save("b.json", paint)
    flexlot("bench", "run", "a.json", "b.json", "--methods", "mip", "-o", "study")
    records = [json.loads(path.read_text()) for path in (tmp_path / "study/runs").glob("*.json")]
    assert sorted(record["cost"] for record in records) == pytest.approx([55, 56])
    assert len({record["fingerprint"] for record in records}) == 2
