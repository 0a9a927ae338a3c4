import json

import pytest
from conftest import SMALL

pytestmark = pytest.mark.one_thread


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_reads_alike(flexlot, tmp_path, encoding):
    (tmp_path / "a.json").write_text(SMALL.read_text().replace("Lemon", "Limão"), encoding="utf-8")
    flexlot("convert", "a.json", "tables/")
    for file in (tmp_path / "tables").iterdir():
        file.write_text(file.read_text("utf-8-sig"), encoding=encoding)
    assert flexlot("convert", "tables", "-").stdout == flexlot("convert", "a.json", "-").stdout


def test_writing_again_leaves_no_old_table_and_keeps_other_files(flexlot, small, save, tmp_path):
    flexlot("convert", SMALL, "deep/tables")
    (tmp_path / "deep/tables/notes.md").write_text("mine")
    small["machines"][0]["capacity"] = 120
    flexlot("convert", save("even.json", small), "deep/tables")
    plant = json.loads(flexlot("convert", "deep/tables", "-").stdout)
    assert plant["machines"][0]["capacity"] == 120
    assert (tmp_path / "deep/tables/notes.md").read_text() == "mine"
    (tmp_path / "deep/tables/Items.txt").write_text("mine")
    assert "second table" in flexlot("convert", SMALL, "deep/tables", status=2).stderr


def test_writing_again_leaves_no_old_rule(flexlot, small, save):
    lot = {"item": "Cola", "machine": "Line 1", "period": "Jan", "quantity": 5}
    flexlot("convert", save("firm.json", small | {"firm_lots": [lot]}), "tables")
    assert json.loads(flexlot("convert", "tables", "-").stdout)["firm_lots"] == [lot]
    flexlot("convert", SMALL, "tables")
    assert flexlot("convert", "tables", "-").stdout == flexlot("convert", SMALL, "-").stdout


def test_the_folder_names_the_plant_and_is_never_replaced(flexlot, tmp_path):
    flexlot("convert", SMALL, "north.2027/")
    (tmp_path / "north.2027/settings.csv").unlink()
    summary = flexlot("solve", "north.2027/", "-o", "north.2027/plan.csv").stdout
    assert "\nnorth.2027: 3 items" in summary
    for output in ["north.2027/items.csv", "north.2027/settings.csv"]:
        assert "never replaced" in flexlot("solve", "north.2027", "-o", output, status=2).stderr
    assert "never replaced" in flexlot("convert", "north.2027", "north.2027/", status=2).stderr
    assert "folder of CSV" in flexlot("convert", SMALL, "plant.csv", status=2).stderr


def test_a_study_takes_workbooks_and_folders(flexlot, tmp_path):
    flexlot("convert", SMALL, "tables")
    (tmp_path / "books").mkdir()
    flexlot("convert", SMALL, "books/book.xlsx")
    flexlot("bench", "run", "tables/", "books", "--methods", "mip", "-o", "study")
    plans = sorted((tmp_path / "study/plans").iterdir())
    assert [json.loads(plan.read_text())["cost"] for plan in plans] == [2663, 2663]
