"""Plans as a workbook or a CSV file, and the planner's edits to them."""

import csv
import json

import openpyxl
import pytest
from conftest import SMALL

pytestmark = pytest.mark.one_thread


@pytest.fixture
def book(flexlot, tmp_path):
    flexlot("solve", SMALL, "-o", "plan.xlsx", "-o", "plan.csv", "-o", "plan.json")
    return openpyxl.load_workbook(tmp_path / "plan.xlsx")


def rows_of(sheet):
    return list(sheet.iter_rows(min_row=2, values_only=True))


def lot_row(book, item, period):
    return next(row for row in book["lots"] if (row[0].value, row[2].value) == (item, period))


def test_the_workbook_holds_the_plan_in_real_numbers(book, tmp_path):
    assert book.sheetnames == ["summary", "links to buy", "lots", "schedule", "stock", "load"]
    plan = json.loads((tmp_path / "plan.json").read_text())
    summary = {row[0].strip(): row[1] for row in rows_of(book["summary"]) if row[0]}
    assert summary["Cost"] == 2663
    assert {part: summary[part] for part in plan["costs"]} == plan["costs"]
    assert [row[:3] for row in rows_of(book["links to buy"])] == [("Cola", "Line 2", 25)]
    lots = sorted(tuple(lot.values()) for lot in plan["lots"])
    assert sorted(row[:4] for row in rows_of(book["lots"])) == lots
    periods = [cell.value for cell in book["schedule"][1]][2:]
    assert lots == sorted(
        (item, machine, period, quantity)
        for machine, item, *quantities in rows_of(book["schedule"])
        for period, quantity in zip(periods, quantities, strict=True)
        if quantity
    )
    with (tmp_path / "plan.csv").open() as file:
        assert sorted((*row[:3], float(row[3])) for row in list(csv.reader(file))[1:]) == lots


def test_late_and_full_cells_are_marked_in_words_and_in_colour(flexlot, tmp_path):
    flexlot("solve", SMALL, "--budget", 0, "-o", "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    stock = [cell for row in book["stock"]["C2:F4"] for cell in row]
    load = [cell for row in (2, 5) for cell in book["load"][row][3:] if cell.value != "closed"]
    for cells, word, applies in [
        (stock, "late", lambda value: value < 0),
        (load, "full", lambda value: value >= 0.999),
    ]:
        marks = [(word in cell.number_format, cell.fill.fill_type == "solid") for cell in cells]
        assert marks == [(applies(cell.value),) * 2 for cell in cells]
        assert (True, True) in marks


def test_check_says_what_an_edit_to_the_lots_costs_or_breaks(flexlot, book, tmp_path):
    lot_row(book, "Cola", "Apr")[3].value -= 10
    book.save(tmp_path / "edited.xlsx")
    # Ten cases fewer save 2 each, and cost 25 each as backlog.
    result = flexlot("check", SMALL, "edited.xlsx")
    assert "Cost 2,893" in result.stdout
    assert "230 more" in result.stderr
    assert "2,663" in flexlot("solve", SMALL, "--start", "edited.xlsx").stdout

    book["lots"].append(["cola", "Line 1", "March", 5])
    book.save(tmp_path / "edited.xlsx")
    result = flexlot("check", SMALL, "edited.xlsx", status=1)
    assert '"Line 1" is over capacity in period "Mar"' in result.stdout


def test_an_edit_to_the_schedule_counts_too_but_not_beside_another(flexlot, book, tmp_path):
    book["schedule"]["F2"].value -= 10
    book.save(tmp_path / "edited.xlsx")
    assert "Cost 2,893" in flexlot("check", SMALL, "edited.xlsx").stdout
    lot_row(book, "Cola", "Jan")[3].value = 0
    book.save(tmp_path / "edited.xlsx")
    assert "both edited" in flexlot("check", SMALL, "edited.xlsx", status=2).stderr
    book.remove(book["lots"])
    book.save(tmp_path / "edited.xlsx")
    assert "Cost 2,893" in flexlot("check", SMALL, "edited.xlsx").stdout


def test_a_csv_plan_that_a_spreadsheet_saved_again(flexlot, small, save, tmp_path):
    small["periods"] = ["2027-01-01", "2027-02-01", "2027-03-01", "2027-04-01"]
    save("plant.json", json.loads(json.dumps(small).replace("Tonic", "007")))
    flexlot("solve", "plant.json", "-o", "plan.csv")
    text = (tmp_path / "plan.csv").read_text().replace(",", ";").replace(".", ",")
    for month in "1234":
        text = text.replace(f"2027-0{month}-01", f"01/0{month}/2027")
    text = text.replace("007", "7") + "Cola;Line 1;01/03/2027;0\n"
    (tmp_path / "plan.csv").write_text(text, encoding="utf-16")
    assert "Cost 2,663" in flexlot("check", "plant.json", "plan.csv").stdout
    start = flexlot("solve", "plant.json", "--start", "plan.csv", "--work-limit", 0, "-o", "-")
    assert json.loads(start.stdout)["cost"] == 2663

    (tmp_path / "plan.csv").write_text("item,machine,period,quantity\nKola,Line 1,2027-01-01,-5")
    faults = flexlot("check", "plant.json", "plan.csv", status=2).stderr.splitlines()
    assert [fault.split(" (")[0] for fault in faults] == [
        "flexlot: plan.csv: lots, cell A2",
        "flexlot: plan.csv: lots, cell D2",
    ]


def test_names_like_formulas_stay_text(flexlot, small, save, tmp_path):
    names = {"Cola": "=1+1", "Line 2": "@SUM(A1)", "Feb": "+2", "small": "-3"}
    text = json.dumps(small)
    for old, new in names.items():
        text = text.replace(old, new)
    save("plant.json", json.loads(text))
    flexlot("solve", "plant.json", "-o", "plan.xlsx", "-o", "plan.csv")
    original = flexlot("convert", "plant.json", "-").stdout
    for plant, plan in [("plant.xlsx", "plan.xlsx"), ("tables", "plan.csv")]:
        flexlot("convert", "plant.json", plant)
        assert flexlot("convert", plant, "-").stdout == original
        assert "=1+1  on @SUM(A1)" in flexlot("check", plant, plan).stdout
    for file in tmp_path.glob("*.xlsx"):
        cells = [cell for sheet in openpyxl.load_workbook(file) for row in sheet for cell in row]
        assert {cell.data_type for cell in cells} == {"s", "n"}
        assert set(names.values()) <= {cell.value for cell in cells}
    for file in tmp_path.rglob("*.csv"):
        fields = [field for row in csv.reader(file.read_text().splitlines()) for field in row]
        assert not any(field.startswith(("=", "@", "+", "-")) for field in fields)


def test_without_a_plan_the_workbook_says_why(flexlot, small, save, tmp_path):
    small["items"][2]["demand"] = 500
    flexlot("solve", save("plant.json", small), "-o", "plan.xlsx", status=1)
    _, status, reason = rows_of(openpyxl.load_workbook(tmp_path / "plan.xlsx")["summary"])[1]
    assert (status, "Tonic" in reason) == ("infeasible", True)
