"""Workbooks that other programs wrote, and ours as other programs see them."""

import datetime
import json
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from conftest import SMALL
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900
from openpyxl.worksheet.table import Table

pytestmark = pytest.mark.one_thread

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def workbook(**sheets):
    """A plant of one item and one machine, with some sheets replaced."""
    tables = {
        "items": [["item", "holding_cost"], ["A", 2]],
        "machines": [["machine", "capacity"], ["M", 50]],
        "links": [["item", "machine", "installed"], ["A", "M", True]],
        "demand": [["item", "Jan", "Feb"], ["A", 10, 20]],
    } | sheets
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        sheet = book.create_sheet(name.title())
        for row in rows:
            sheet.append(row)
    return book


def rewrite(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts[part].decode()).encode()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


@pytest.fixture
def read(flexlot, tmp_path):
    def as_json(book):
        if not isinstance(book, str):
            book.save(tmp_path / "book.xlsx")
            book = "book.xlsx"
        return json.loads(flexlot("convert", book, "-").stdout)

    return as_json


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize("iso_dates", [False, True])
def test_dates_in_both_systems(read, epoch, iso_dates):
    first, second = datetime.date(2027, 1, 4), datetime.datetime(2027, 1, 11)
    book = workbook(
        demand=[["item", "period", "quantity"], ["A", second, 20], ["A", first, 10]],
        capacity=[["machine", "11/01/2027"], ["M", 0]],
    )
    book.epoch, book.iso_dates = epoch, iso_dates
    plant = read(book)
    assert plant["periods"] == ["2027-01-04", "2027-01-11"]
    assert plant["items"][0]["demand"] == [10, 20]
    assert plant["machines"][0]["capacity"] == [50, 0]


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
def test_dates_with_fractions_of_a_second(read, epoch):
    days = [datetime.datetime(2027, 1, day, 23, 59, 59, 250_000) for day in (4, 11)]
    book = workbook(demand=[["item", *days], ["A", 10, 20]])
    book.epoch = epoch
    for cell in ("B1", "C1"):
        book["Demand"][cell].number_format = "yyyy-mm-dd hh:mm:ss.000"
    assert read(book)["periods"] == ["2027-01-04 23:59", "2027-01-11 23:59"]


@pytest.mark.parametrize("label", ["All lines", "Werk Nord", "Usine entière"])
def test_the_totals_row_of_an_excel_table_is_left_out(read, label):
    book = workbook(machines=[["machine", "capacity"], ["M", 50], [label, 50]])
    book["Machines"].add_table(Table(displayName="Lines", ref="A1:B3", totalsRowCount=1))
    assert read(book)["machines"] == [{"name": "M", "capacity": 50}]


@pytest.mark.parametrize(
    ("sheet", "rows", "cells"),
    [
        ("demand", [["item", "Jan", "Feb"], ["A", 30]], "B2:C2"),
        ("demand", [["Artikel", "Monat", "Menge"], ["A", "Mai", 30], ["A", "Juni"]], "C2:C3"),
        ("demand", [["Mois", "A"], ["janvier", 30], ["février"]], "B2:B3"),
        ("capacity", [["machine", "Jan", "Feb"], ["M", 0]], "B2:C2"),
    ],
)
def test_a_figure_merged_across_periods_is_refused(flexlot, tmp_path, sheet, rows, cells):
    book = workbook(**{sheet: rows})
    book[sheet.title()].merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    message = flexlot("solve", "a.xlsx", status=2).stderr
    assert f"cell {cells[:2]}" in message
    assert "merged across several periods" in message


def test_a_cell_shown_as_a_percentage_is_one(flexlot, read, tmp_path):
    book = workbook(items=[["item", "holding_cost", "price"], ["A", 0.24, 100]])
    book["Items"]["B2"].number_format = "0%"
    book.save(tmp_path / "a.xlsx")
    assert "percentage" in flexlot("solve", "a.xlsx", status=2).stderr
    book["Items"]["B1"] = "holding_cost (% per year)"
    assert read(book)["items"][0]["holding_cost"] == pytest.approx(2)


def test_the_option_period_length_adds_up_dates(flexlot, tmp_path):
    orders = [["A", datetime.date(2027, 3, day), day] for day in (1, 2, 11)]
    workbook(demand=[["item", "due", "qty"], *orders]).save(tmp_path / "a.xlsx")
    assert "period_length" in flexlot("solve", "a.xlsx", status=2).stderr
    plant = json.loads(flexlot("convert", "a.xlsx", "-", "--period-length", "week").stdout)
    assert (plant["periods"], plant["items"][0]["demand"]) == (["2027-W09", "2027-W10"], [3, 11])
    assert "week" in flexlot("solve", "a.xlsx", "--period-length", "weak", status=2).stderr


def test_codes_as_numbers_text_rich_text_and_merged_cells(read):
    rich = CellRichText("00", TextBlock(InlineFont(b=True), "42"))
    book = workbook(
        items=[["item"], [7], [rich], [7891234567890]],
        links=[["item", "machine"], [42, "M"]],
        demand=[
            ["item", "period", "quantity"],
            ["007", 1, "1.234,5"],
            [None, 2, 6],
            ["7891234567890", 2, 1],
        ],
    )
    book["Items"]["A2"].number_format = "000"
    book["Demand"].merge_cells("A2:A3")
    demand = {item["name"]: item["demand"] for item in read(book)["items"]}
    assert demand == {"007": [1234.5, 6], "0042": 0, "7891234567890": [0, 1]}


def test_bare_xml_with_prefixes_inline_strings_and_cached_formulas(read, tmp_path):
    workbook().save(tmp_path / "bare.xlsx")
    sheet = f"""<x:worksheet xmlns:x="{MAIN}"><x:dimension ref="A1:XFD1048576"/><x:sheetData>
      <x:row><x:c t="inlineStr"><x:is><x:t>item</x:t></x:is></x:c>
        <x:c t="inlineStr"><x:is><x:r><x:t>J</x:t></x:r><x:r><x:t>an</x:t></x:r>
          <x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c>
        <x:c t="str"><x:f>B1</x:f><x:v>Feb</x:v></x:c></x:row>
      <x:row><x:c t="str"><x:v>_x0041_</x:v></x:c><x:c><x:f>2*4</x:f><x:v>8</x:v></x:c>
        <x:c t="str"><x:f>""</x:f><x:v></x:v></x:c></x:row>
      <x:row r="1048576"><x:c r="XFD1048576"><x:v>1</x:v></x:c></x:row>
    </x:sheetData></x:worksheet>"""
    rewrite(tmp_path / "bare.xlsx", "xl/worksheets/sheet4.xml", lambda _: sheet)
    plant = read("bare.xlsx")
    assert (plant["periods"], plant["items"][0]["demand"]) == (["Jan", "Feb"], [8, 0])


def test_durations_are_read_as_they_are_shown(read, flexlot, tmp_path):
    headings = ["item", "machine", "installed", "unit_time", "setup_time"]
    book = workbook(
        machines=[["machine", "capacity"], ["M", datetime.timedelta(hours=37.5)]],
        links=[headings, ["A", "M", True, datetime.time(0, 0, 36), datetime.time(1, 30)]],
    )
    book["Links"]["E2"].number_format = "h:mm"
    plant = read(book)
    assert plant["machines"][0]["capacity"] == 37.5
    assert (plant["links"][0]["unit_time"], plant["links"][0]["setup_time"]) == (0.01, 1.5)

    book["Links"]["E2"] = 2  # two days, which this format shows as 0:00
    book["Links"]["E2"].number_format = "h:mm"
    book.save(tmp_path / "bad.xlsx")
    assert "cell E2" in flexlot("solve", "bad.xlsx", status=2).stderr


def test_every_doubtful_cell_is_named_in_one_run(flexlot, tmp_path):
    headings = ["item", "Jan", "Feb", "Mar", "Apr", "May"]
    row = ["A", "=1+2", "#REF!", "1,234", datetime.date(2027, 5, 1), datetime.time(7, 30)]
    workbook(demand=[headings, row], notes=[["anything"]]).save(tmp_path / "bad.xlsx")
    warning, *faults = flexlot("solve", "bad.xlsx", status=2).stderr.splitlines()
    assert warning.startswith('flexlot: warning: bad.xlsx: sheet "Notes"')
    causes = ["without its value", "#REF!", "ambiguous", "the date 2027-05-01", "a time"]
    for fault, cell, cause in zip(faults, "BCDEF", causes, strict=True):
        assert fault.startswith(f'flexlot: bad.xlsx: sheet "Demand", cell {cell}2')
        assert cause in fault


@pytest.mark.parametrize(
    "sheets",
    [
        {"demand": [["item", "Jan"], ["A", "=1+2"]]},
        {"machines": [["Maschine", "Kapazität"], ["M", "=5*8"]]},
        {"settings": [["budget", "=2*4"]]},
    ],
    ids=lambda sheets: next(iter(sheets)),
)
def test_a_zero_that_stands_in_for_a_result_is_no_value(flexlot, tmp_path, sheets):
    book = workbook(**sheets)
    book.save(tmp_path / "a.xlsx")
    number = book.sheetnames.index(next(iter(sheets)).title()) + 1
    rewrite(
        tmp_path / "a.xlsx",
        f"xl/worksheets/sheet{number}.xml",
        lambda xml: xml.replace("<v />", "<v>0</v>").replace("<v></v>", "<v>0</v>"),
    )
    assert "without its value" in flexlot("solve", "a.xlsx", status=2).stderr
    rewrite(tmp_path / "a.xlsx", "xl/workbook.xml", lambda xml: xml.replace("fullCalcOn", "was"))
    flexlot("convert", "a.xlsx", "-")


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "document type"),
        ("<a>" * 1000, "nested too deeply"),
        ("<worksheet><sheetData><row>", "damaged"),
        ('<row><c t="s"><v>99</v></c></row>', "not there"),
        ('<row><c r="ZZZZZZZZ1"><v>1</v></c></row>', "past the last column"),
    ],
    ids=lambda text: text[:12],
)
def test_a_damaged_sheet_is_refused(flexlot, tmp_path, xml, message):
    workbook().save(tmp_path / "a.xlsx")
    rewrite(tmp_path / "a.xlsx", "xl/worksheets/sheet4.xml", lambda _: xml)
    assert message in flexlot("solve", "a.xlsx", status=2).stderr


@pytest.mark.parametrize(
    ("stated", "message"), [(5 << 30, "256 MiB"), (100, "does not unpack to what it should")]
)
def test_a_zip_is_held_to_the_size_that_it_states(flexlot, tmp_path, stated, message):
    workbook().save(tmp_path / "a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.xlsx", "a") as archive:
        archive.getinfo("xl/worksheets/sheet4.xml").file_size = stated
        archive.comment = b"has the list of parts written again"
    assert message in flexlot("solve", "a.xlsx", status=2).stderr


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le"), "Save As"),
        ("a.xls", b"<html><table>", "Save As"),
        ("a.xlsx", b"item,Jan", "no .xlsx workbook"),
        ("a.xlsx", b"PK\x03\x04 and no more", "cut short"),
        ("a.xlsx", b"", "empty"),
        ("demand.csv", b"item,Jan", "Give the folder"),
    ],
)
def test_other_formats_get_a_remedy(flexlot, tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    assert message in flexlot("solve", name, status=2).stderr


def test_the_template_guides_the_planner_and_is_not_lost(flexlot, read, tmp_path):
    flexlot("template", "plant.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plant.xlsx")
    first = ["read me", "items", "machines", "links", "demand", "capacity", "settings"]
    assert book.sheetnames[:8] == [*first, "more rules"]
    offered = {row[1] for row in book["more rules"].values} | set(book.sheetnames)
    assert {"min_lot", "available_from", "storage", "receipts", "firm_lots"} <= offered
    assert not offered & {cell.value for name in first for cell in book[name][1]} - {"capacity"}
    for sheet in [*book.worksheets[1:7], *book.worksheets[8:]]:
        assert sheet.freeze_panes.endswith("2")
        assert all(cell.comment.text for cell in sheet[1]), sheet.title
    rules = book["links"].data_validations.dataValidation
    assert [rule.type for rule in rules[:4]] == ["list", "list", "list", "decimal"]
    assert book["links"].max_row - 1 < len(read("plant.xlsx")["links"])
    assert flexlot("solve", "plant.xlsx", "--work-limit", 0.02).stderr == ""
    assert "--force" in flexlot("template", "plant.xlsx", status=2).stderr
    flexlot("template", "plant.xlsx", "--force")
    flexlot("template", "tables")
    assert read("tables") == read("plant.xlsx")


@pytest.mark.release_only
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is absent")
def test_libreoffice_opens_ours_and_we_read_what_it_saves(flexlot, read, tmp_path):
    def save_as(kind, folder, *files):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([*command, *files], cwd=tmp_path, check=True, capture_output=True)

    names = SMALL.read_text().replace("Cola", "=1+1").replace("Lemon", "Limão")
    (tmp_path / "small.json").write_text(names.replace("Tonic", "007"), encoding="utf-8")
    flexlot("convert", "small.json", "small.xlsx")
    flexlot("solve", "small.json", "-o", "plan.xlsx")
    flexlot("template", "plant.xlsx")
    day = datetime.date(2027, 1, 4)
    workbook(demand=[["item", day], ["A", "=Items!B2*3"]]).save(tmp_path / "formulas.xlsx")

    save_as("xlsx", "saved", "small.xlsx", "plan.xlsx", "plant.xlsx", "formulas.xlsx")
    assert read("saved/small.xlsx") == read("small.json")
    assert read("saved/plant.xlsx") == read("plant.xlsx")
    assert read("saved/formulas.xlsx")["items"][0]["demand"] == 6
    assert read("saved/formulas.xlsx")["periods"] == ["2027-01-04"]
    checked = flexlot("check", "saved/small.xlsx", "saved/plan.xlsx")
    assert ("Cost 2,663" in checked.stdout, checked.stderr) == (True, "")

    every_sheet = "csv:Text - txt - csv (StarCalc):59,34,1,1,,0,false,true,false,false,false,-1"
    save_as(every_sheet, "exported", "small.xlsx")
    assert read("exported") == read("small.json")
    save_as("ods", ".", "small.xlsx")
    assert "OpenDocument" in flexlot("solve", "small.ods", status=2).stderr
