"""From a plant's file to a saved plan, in real browsers."""

import json

import openpyxl
import pytest
from conftest import ROOT, SMALL, report_text
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select


def test_the_file_is_small_and_has_the_fixed_names(page):
    assert (ROOT / "build" / "flexlot.html").stat().st_size <= 12e6
    count = "return document.querySelectorAll(arguments[0]).length"
    assert page.script(count, "input[type=file]") == page.script(count, "[role=alert]") == 1
    assert page.field("Time limit").is_displayed()
    for name in ["Solve", "Stop", "Save workbook", "Save report"]:
        assert not page.button(name).is_enabled()


def test_a_dropped_workbook_becomes_a_plan_that_the_command_accepts(page, flexlot, tmp_path):
    flexlot("convert", SMALL, "plant.xlsx")
    page.drop(tmp_path / "plant.xlsx")
    assert "3 items, 2 machines, 4 periods" in page.text("#plant")
    page.run("Solve", 60)
    assert page.text("#headline") == "The plan costs 2,663, proven optimal."
    assert "Cola on Line 2" in report_text(page)

    workbook = page.save("Save workbook")
    assert workbook.name == "plant-plan.xlsx"
    assert "The plan is valid.\n\nCost 2,663" in flexlot("check", "plant.xlsx", workbook)
    assert '<b id="cost">2,663</b>' in page.save("Save report").read_text()


@pytest.mark.parametrize("name", ["plant-tables", "plant.json", "plant.xlsx"])
def test_each_kind_of_file_gives_the_commands_optimum(page, flexlot, name):
    plant = ROOT / "tests" / "stored" / "1.2" / name
    native = json.loads(flexlot("solve", plant, "-o", "-"))
    assert native["status"] == "optimal"
    page.choose(plant)
    page.run("Solve", 60)
    assert page.figure("cost") == pytest.approx(native["cost"])


def test_the_template_is_the_example(page, flexlot):
    template = page.save("Get the template")
    assert flexlot("convert", template, "-")
    page.button("Try the example").click()
    page.await_plant()
    assert "Bottling plant" in page.text("#plant")
    page.run("Hedge", 2)
    assert "drawn scenarios" in page.text("#headline")
    assert "comparison" in openpyxl.load_workbook(page.save("Save workbook")).sheetnames


def test_listed_scenarios_are_hedged_as_in_the_command(page, flexlot):
    plant = ROOT / "tests" / "stored" / "1.2" / "uncertain.xlsx"
    native = json.loads(flexlot("hedge", plant, "-o", "-"))
    page.choose(plant)
    assert not page.field("Forecast error").is_enabled()
    page.run("Hedge", 60)
    assert page.figure("cost") == pytest.approx(native["expected_cost"])
    page.run("Solve", 60)
    assert "plans the forecast alone" in page.text("#remarks")


def test_the_frontier_has_the_commands_curve(page, flexlot):
    page.choose(SMALL)
    page.run("Trace the frontier", 60)
    assert page.text("#headline").startswith("With any budget")
    assert page.figure("cost") == 2663
    assert page.text("#headline") in flexlot("frontier", SMALL).replace("\n", " ")


@pytest.mark.parametrize("action", ["Solve", "Trace the frontier", "Hedge"])
def test_stop_keeps_the_best_so_far(page, flexlot, hard_plant, action):
    page.choose(hard_plant)
    page.fill("Forecast error", 10)
    page.start(action, 3000 if action == "Solve" else 100)
    if action != "Hedge":
        page.until(lambda: page.script("return document.querySelector('#plot circle.cost')"))
    page.button("Stop").click()
    page.await_end()
    assert page.alert == ""
    assert "ended early" in page.text("#remarks")
    workbook = page.save("Save workbook")
    if action == "Solve":
        assert "The plan is valid." in flexlot("check", hard_plant, workbook)


def test_what_if_shows_the_difference_that_the_command_finds(page, flexlot):
    def native_cost(*options):
        return pytest.approx(json.loads(flexlot("solve", SMALL, *options, "-o", "-"))["cost"])

    page.choose(SMALL)
    page.run("Solve", 60)
    page.find("#what-if summary").click()
    page.find("[aria-label='Forbid Cola on Line 2']").click()
    page.run("Solve", 60)
    assert page.figure("cost") == native_cost("--forbid-link", "Cola", "Line 2")
    assert "The cost rises by" in page.text("#difference")
    assert "It no longer buys Cola on Line 2." in page.text("#difference")
    assert "The plan is valid." in flexlot("check", SMALL, page.save("Save workbook"))

    page.find("[aria-label='Undo Cola on Line 2']").click()
    Select(page.find("#link-item")).select_by_visible_text("Cola")
    page.until(page.button("Force").is_enabled)
    page.button("Force").click()
    page.fill("Budget", 1)
    page.run("Solve", 60)
    assert "the forced links cost 25, and the budget is 1" in page.alert
    page.fill("Budget", 500)
    page.run("Solve", 60)
    assert page.figure("cost") == native_cost("--budget", 500, "--force-link", "Cola", "Line 2")
    assert "+470" in page.text("#difference")


def test_the_keyboard_alone_gets_a_plan(page):
    def press(name):
        for _ in range(30):
            if page.driver.switch_to.active_element.text == name:
                return ActionChains(page.driver).send_keys(Keys.ENTER).perform()
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
        raise AssertionError(f"Tab does not reach {name}")

    page.find("h1").click()
    press("Try the example")
    page.await_plant()
    press("Solve")
    assert page.driver.switch_to.active_element.text == "Stop"
    press("Stop")
    page.await_end()
    assert page.driver.switch_to.active_element.text == "Solve"
    press("Save report")


def test_a_narrow_screen_needs_no_scrolling_sideways(page):
    # A window cannot be made as narrow as a phone.
    page.script("document.documentElement.style.width = '340px'")
    page.choose(SMALL)
    page.run("Solve", 60)
    page.run("Solve", 60)
    page.script("for (const it of document.querySelectorAll('main details')) it.open = true")
    assert page.script("return document.body.scrollWidth") <= 340


def test_a_link_within_the_report_stays_in_it(page):
    page.choose(SMALL)
    page.run("Solve", 60)
    before = report_text(page)
    page.until(lambda: page.find("#report").size["height"] > 1000)
    page.script("arguments[0].scrollIntoView()", page.find("#report"))
    page.driver.switch_to.frame(page.find("#report"))
    page.find("nav a[href$='#schedule']").click()
    page.driver.switch_to.default_content()
    top = "return it.getBoundingClientRect().top"
    places = ["frames[0].document.getElementById('schedule')", "document.getElementById('report')"]
    assert abs(sum(page.script(top.replace("it", place, 1)) for place in places)) < 50
    assert report_text(page) == before
