"""What people read of a plan under rules of lots and stock, and against a start."""

import re

import openpyxl
import pytest
from conftest import SMALL

pytestmark = pytest.mark.one_thread

JAM = "<b>=Jam"
PLANT = {
    "periods": ["<Mon>", "Tue", "Wed"],
    "storage": 8,
    "frozen_periods": 1,
    "items": [
        {"name": JAM, "demand": [6, 20, 0], "lost_sale_cost": 7, "max_stock": 4, "space": 2},
        {"name": "Tea", "demand": 0, "safety_stock": 3, "shortfall_cost": 1},
    ],
    "machines": [{"name": "Pan", "capacity": 10, "overtime": 2, "overtime_cost": 3}],
    "links": [{"item": JAM, "machine": "Pan", "installed": True}],
    "firm_lots": [{"item": JAM, "machine": "Pan", "period": "<Mon>", "quantity": 10}],
}
FINDINGS = [
    "1 lot that may not change",
    "not always kept for 1 of 1 item, at a cost of 9",
    "reached by 1 of 1 item",
    "full in 1 of 3 periods; at its peak, 8 of 8 after period",
    "2 of the 6 allowed, on 1 machine, at a cost of 6",
]


@pytest.fixture
def summary(flexlot, save):
    """The one best plan makes 10, then 12 in overtime, and loses 4."""
    start = {"lots": [*PLANT["firm_lots"], {**PLANT["firm_lots"][0], "period": "Tue"}]}
    options = ["--method", "mip", "--start", save("start.json", start)]
    outputs = ["-o", "plan.xlsx", "-o", "plan.html"]
    return flexlot("solve", save("plant.json", PLANT), *options, *outputs).stdout


def test_the_summary_shows_each_rule_and_each_change(summary):
    for text in [
        *FINDINGS,
        "Against the start, which costs 51: 1 lot kept and 1 resized",
        f"{JAM}  resized  10 on Pan in Tue  now 12",
        f"{JAM}  4  in 1 period  at worst 4 in period Tue",
        "Tea  in 3 periods  at worst by 3 in period <Mon>",
    ]:
        assert text in summary


def test_the_page_draws_them(summary, tmp_path):
    page = (tmp_path / "plan.html").read_text()
    marks = set(re.findall(r'<path class="(\w+)"', page))
    assert marks >= {"frozen", "firm", "overtime", "safety", "limit", "lost"}
    for text in [*FINDINGS, "firm 10", "lost 4", "low 0", "The store", 'id="changes"', 'id="lost"']:
        assert text in page
    assert "All demand is met" not in page
    assert JAM not in page
    assert "<Mon>" not in page


def test_the_workbook_lists_them_and_is_still_a_plan(flexlot, summary, tmp_path):
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    rows = {sheet.title: list(sheet.values)[1:] for sheet in book}
    assert rows["lost sales"] == [(JAM, "Tue", 4, 28)]
    assert rows["changes"] == [("resized", JAM, "Pan", "Tue", 10, "Pan", "Tue", 12)]
    assert ("Pan", "overtime used", 2, 0, 2, 0) in rows["load"]
    limits = [row[1:] for row in rows["stock limits"]]
    assert {("space taken", 8, 0, 0), ("shortfall", 3, 3, 3)} <= set(limits)
    assert ["firm" in cell.number_format for cell in book["lots"]["D"][1:]] == [True, False]
    assert "low" in book["stock"]["C3"].number_format
    result = flexlot("check", "plant.json", "plan.xlsx")
    assert ("Cost 43" in result.stdout, result.stderr) == (True, "")


def test_a_plant_without_rules_shows_none(flexlot, tmp_path):
    text = flexlot("solve", SMALL, "-o", "plan.html").stdout
    text += (tmp_path / "plan.html").read_text().partition("</style>")[2]
    assert not re.findall(r"overtime|firm|frozen|safety|\blost\b|storage|start", text, re.I)
