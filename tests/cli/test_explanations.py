import json

import openpyxl


def test_every_output_says_why_an_item_is_late(flexlot, tmp_path, small, save):
    small["items"].append({"name": "<b>=1+1", "demand": 5, "backlog_cost": 1})
    sentence = "It has no link, so no machine can make it."
    outputs = ["-o", "plan.json", "-o", "plan.xlsx", "-o", "plan.html"]
    assert f"<b>=1+1  {sentence}" in flexlot("solve", save("plant.json", small), *outputs).stdout
    assert sentence in flexlot("check", "plant.json", "plan.xlsx").stdout
    assert json.loads((tmp_path / "plan.json").read_text())["explanations"] == [
        {"item": "<b>=1+1", "cause": "no_link", "sentence": sentence}
    ]
    rows = list(openpyxl.load_workbook(tmp_path / "plan.xlsx")["why"].values)
    assert rows[1:] == [("<b>=1+1", "no_link", sentence)]
    assert f"&#60;b&#62;=1+1</bdi></b>: <bdi>{sentence}" in (tmp_path / "plan.html").read_text()


def test_a_plan_that_makes_nothing_says_why(flexlot, tmp_path, small, save):
    for item in small["items"]:
        item["initial_stock"] = 1000
    sentence = "Nothing is made, because the initial stock covers all demand."
    for command in ["solve", "frontier"]:
        outputs = ["-o", "out.json", "-o", "out.xlsx", "-o", "out.html"]
        assert sentence in flexlot(command, save("plant.json", small), *outputs).stdout
        assert sentence in (tmp_path / "out.json").read_text()
        assert sentence in (tmp_path / "out.html").read_text()
        assert sentence in str(list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values))


def test_a_frontiers_plans_are_explained_at_their_own_budgets(flexlot, small, save):
    small["items"].append({"name": "Soda", "demand": 5, "backlog_cost": 1})
    small["links"].append({"item": "Soda", "machine": "Line 2", "cost": 500})
    options = ["--budgets", 40, "--work-limit", 0.01, "-o", "-"]
    points = json.loads(flexlot("frontier", save("plant.json", small), *options).stdout)["points"]
    assert [
        why["sentence"].partition("more than ")[2]
        for point in points
        for why in point["plan"]["explanations"]
        if why["item"] == "Soda"
    ] == ["the budget of 0.", "the budget of 40."]
