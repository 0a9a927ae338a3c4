"""Planning again from last period's plan, on a horizon that has moved on."""

import json

import openpyxl
import pytest
from conftest import SMALL

pytestmark = pytest.mark.one_thread

FORMATS = ["json", "xlsx", "csv"]


@pytest.fixture
def january(flexlot, small, save, tmp_path):
    """Its lots. The plant of February, in next.json, has other demand."""
    flexlot("solve", SMALL, *[word for kind in FORMATS for word in ("-o", f"plan.{kind}")])
    small["periods"] = ["Feb", "Mar", "Apr", "May"]
    for item in small["items"]:
        item.update(demand=60, backlog_cost=20)
    for machine in small["machines"]:
        machine["capacity"] = 300
    save("next.json", small)
    return json.loads((tmp_path / "plan.json").read_text())["lots"]


def lots_in(period, lots):
    return [lot for lot in lots if lot["period"] == period]


@pytest.mark.parametrize("kind", FORMATS)
def test_passed_lots_are_dropped_and_the_next_ones_frozen(flexlot, january, kind):
    result = flexlot("solve", "next.json", "--start", f"plan.{kind}", "--freeze", 1, "-o", "-")
    passed = len(lots_in("Jan", january))
    assert f'{passed} lots are dropped, since period "Jan" has passed' in result.stderr
    plan = json.loads(result.stdout)
    assert lots_in("Feb", plan["lots"]) == lots_in("Feb", january)
    changed = [change for change in plan["changes"] if change["before"]]
    assert plan["lots_kept"] + len(changed) == len(january) - passed
    assert 'no period "Jan"' in flexlot("check", "next.json", f"plan.{kind}", status=2).stderr


@pytest.mark.parametrize("kind", ["json", "csv"])
@pytest.mark.parametrize("slip", [("Feb", "Fbe"), ("Cola", "Kola"), ("Line 2", "Line 22")])
def test_a_slip_is_no_passed_period(flexlot, january, tmp_path, kind, slip):
    plan = tmp_path / f"plan.{kind}"
    head, mark, lots = plan.read_text().partition('"lots"' if kind == "json" else "quantity")
    plan.write_text(head + mark + lots.replace(*slip))
    assert f'"{slip[1]}"' in flexlot("solve", "next.json", "--start", plan, status=2).stderr


def test_an_edited_schedule_still_counts(flexlot, january, tmp_path):
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    row = next(row for row in book["schedule"].iter_rows(min_row=2) if row[3].value)
    row[3].value = 7
    book.save(tmp_path / "plan.xlsx")
    result = flexlot("convert", "next.json", "-", "--start", "plan.xlsx", "--freeze", 1)
    frozen = json.loads(result.stdout)
    assert 7 in [lot["quantity"] for lot in frozen["firm_lots"]]
    assert frozen["frozen_periods"] == 1


def test_an_item_that_was_made_only_in_the_past_may_be_gone(flexlot, january, tmp_path):
    with (tmp_path / "plan.csv").open("a") as file:
        file.write("Eggnog,Line 1,Jan,5\n")
    flexlot("solve", "next.json", "--start", "plan.csv")


def test_freezing_needs_a_start_and_enough_periods(flexlot, january):
    assert "--start" in flexlot("solve", "next.json", "--freeze", 1, status=2).stderr
    arguments = ["next.json", "--start", "plan.json", "--freeze", 5]
    assert "Give 0 to 4" in flexlot("solve", *arguments, status=2).stderr
