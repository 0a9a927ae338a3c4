"""Whatever goes wrong, the page says so and still works."""

import json

import openpyxl
import pytest
from conftest import SMALL, report_text


def assert_still_works(page):
    page.choose(SMALL)
    page.run("Solve", 60)
    assert (page.alert, page.figure("cost")) == ("", 2663)


def test_each_fault_of_a_workbook_is_named_at_its_cell(page, flexlot, tmp_path):
    flexlot("template", "plant.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plant.xlsx")
    book["demand"]["C3"] = "plenty"
    book["machines"]["B2"] = -5
    book.save(tmp_path / "plant.xlsx")
    page.choose(tmp_path / "plant.xlsx")
    assert 'sheet "demand", cell C3' in page.alert
    assert 'sheet "machines", cell B2' in page.alert
    assert not page.button("Solve").is_enabled()
    assert_still_works(page)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("empty.json", b"", "empty"),
        ("cut.xlsx", b"PK\x03\x04" + bytes(200), "cut.xlsx"),
        ("deep.json", b'{"items":' + b"[" * 200_000, "deep.json"),
        ("items.csv", b"item\nA\n", "all at once"),
    ],
    ids=["empty", "cut", "deep", "lone table"],
)
def test_a_bad_file_is_refused_and_the_last_result_kept(page, tmp_path, name, content, words):
    assert_still_works(page)
    (tmp_path / name).write_bytes(content)
    page.drop(tmp_path / name)
    assert words in page.alert
    assert "plant that was open before" in page.text("#result")
    assert page.save("Save workbook").name == "small-plan.xlsx"


def test_a_plant_without_a_plan_says_why(page, tmp_path):
    plant = json.loads(SMALL.read_text())
    plant["items"][0] = {"name": plant["items"][0]["name"], "demand": 1e6}
    (tmp_path / "plant.json").write_text(json.dumps(plant))
    page.choose(tmp_path / "plant.json")
    page.run("Solve", 60)
    assert "No plan exists." in page.alert
    assert plant["items"][0]["name"] in page.alert


def test_a_bad_setting_is_named(page):
    page.choose(SMALL)
    page.run("Solve", -1)
    assert "Time limit: give a number from 0" in page.alert
    page.run("Hedge", 1)
    assert "Fill in the forecast error" in page.alert
    assert_still_works(page)


def test_names_stay_text(page, tmp_path):
    name = "<img src=x onerror=alert(1)></script>"
    plant = tmp_path / "<b>plant.json"
    plant.write_text(SMALL.read_text().replace("Cola", name).replace("Line 2", "<i>&amp;"))
    page.drop(plant)
    page.run("Solve", 60)
    page.fill("Budget", 0)
    page.run("Solve", 60)
    assert f"It no longer buys {name} on <i>&amp;." in page.text("#difference")
    assert "<b>plant.json" in page.text("#plant")
    assert name in report_text(page)
    found = "return [document, frames[0].document].flatMap(it => [...it.querySelectorAll('img')])"
    assert page.script(found) == []


def test_a_plant_too_large_for_the_memory_says_so(page, tmp_path):
    items, machines = range(5000), range(4)
    plant = {
        "format": "flexlot-instance/1",
        "periods": 1000,
        "items": [{"name": f"P{i}", "demand": 1, "backlog_cost": 1} for i in items],
        "machines": [{"name": f"M{j}", "capacity": 1000, "keeps_setup": True} for j in machines],
        "links": [
            {"item": f"P{i}", "machine": f"M{j}", "installed": True, "setup_time": 1}
            for i in items
            for j in machines
        ],
    }
    (tmp_path / "huge.json").write_text(json.dumps(plant))
    page.choose(tmp_path / "huge.json")
    page.run("Solve", 100)
    assert "too little memory" in page.alert
    assert_still_works(page)


def test_a_browser_that_grants_no_more_memory_gives_the_same_message(page, flexlot, tmp_path):
    flexlot("generate", "--items", 2000, "--machines", 10, "--periods", 300, "-o", "large.json")
    page.choose(tmp_path / "large.json")
    refusal = "WebAssembly.Memory.prototype.grow = () => { throw new RangeError(); };"
    script = "new Blob([arguments[0], document.getElementById('worker').textContent])"
    page.script(f"window.workerUrl = URL.createObjectURL({script})", refusal)
    page.run("Solve", 100)
    assert "too little memory" in page.alert
    page.script("window.workerUrl = null")
    assert_still_works(page)


def test_workers_that_cannot_run_give_a_message(page):
    page.choose(SMALL)
    page.script("window.workerUrl = URL.createObjectURL(new Blob(['throw new Error(`broken`)']))")
    page.run("Solve", 60)
    assert "worker died" in page.alert
    page.script("window.workerUrl = null")
    assert_still_works(page)


@pytest.mark.parametrize("death", ["dispatchEvent(new ErrorEvent('error'))", "terminate()"])
def test_a_worker_that_dies_leaves_the_others_result(page, flexlot, hard_plant, death):
    page.choose(hard_plant)
    page.start("Solve", 5)
    page.until(lambda: page.script("return workers.length === 3"))
    page.script(f"workers[1].{death}")
    page.await_end()
    assert "worker died" in page.alert
    assert "The plan is valid." in flexlot("check", hard_plant, page.save("Save workbook"))


def test_a_desk_that_dies_is_replaced(page):
    page.drop(SMALL)
    page.script("workers[0].dispatchEvent(new ErrorEvent('error'))")
    page.run("Solve", 60)
    assert page.figure("cost") == 2663
