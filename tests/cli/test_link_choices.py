"""--force-link and --forbid-link."""

import json

import pytest
from conftest import SMALL

pytestmark = pytest.mark.release_only


def test_a_forbidden_link_is_as_if_the_file_lacked_it(flexlot, small, save):
    plan = json.loads(flexlot("solve", "--forbid-link", "Cola", "Line 2", SMALL, "-o", "-").stdout)
    small["links"] = [
        it for it in small["links"] if (it["item"], it["machine"]) != ("Cola", "Line 2")
    ]
    assert (
        plan["cost"]
        == json.loads(flexlot("solve", save("a.json", small), "-o", "-").stdout)["cost"]
    )
    assert plan["cost"] > 2663
    assert '"Cola" on "Line 2" is forbidden' in plan["assumptions"][0]


def test_a_start_that_uses_a_forbidden_link_is_repaired(flexlot):
    flexlot("solve", SMALL, "-o", "plan.xlsx")
    forbidding = ["--forbid-link", "Cola", "Line 2"]
    flexlot("check", SMALL, "plan.xlsx", *forbidding, status=1)
    outputs = ["-o", "new.xlsx", "-o", "new.html"]
    shown = flexlot("solve", SMALL, *forbidding, "--start", "plan.xlsx", *outputs).stdout
    assert "Against the start" in shown
    flexlot("check", SMALL, "new.xlsx", *forbidding)
    flexlot("check", SMALL, "new.xlsx")


def test_every_search_names_the_forced_link(flexlot):
    forcing = ["--force-link", "Cola", "Line 2", "--work-limit", "0.1"]
    for command in [
        ["solve"],
        ["frontier"],
        ["hedge", "--forecast-error", "5%", "--scenarios", "2"],
    ]:
        shown = flexlot(*command, SMALL, *forcing).stdout
        assert '"Cola" on "Line 2" is forced' in shown
        assert "Of the budget of 30, that leaves 5." in shown


def test_a_wrong_name_is_refused(flexlot):
    refusal = flexlot("solve", SMALL, "--force-link", "Line 2", "Cola", status=2).stderr
    assert 'no item "Line 2". Give the item first' in refusal
    flexlot("solve", SMALL, "--force-link", "Cola", status=2)
