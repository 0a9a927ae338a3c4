import pickle

import pytest

import flexlot


def plant_of(demand):
    return flexlot.Instance.from_frames(
        items=[{"item": "A", "holding_cost": 1, "backlog_cost": 9}],
        machines=[{"machine": "M", "capacity": 50}],
        links=[{"item": "A", "machine": "M", "installed": True}],
        demand=[{"item": "A"} | demand],
    )


@pytest.fixture(scope="module")
def first():
    return flexlot.solve(plant_of({"W1": 10, "W2": 20, "W3": 30}))


@pytest.mark.parametrize("form", ["plan", "dict", "frame", "list", "file"])
def test_a_start_of_any_form_carries_over_to_the_next_week(first, form, tmp_path):
    flexlot.write(first, tmp_path / "plan.xlsx")
    start = {
        "plan": first,
        "dict": first.to_dict(),
        "frame": first.to_frame(),
        "list": first.lots,
        "file": tmp_path / "plan.xlsx",
    }[form]
    with pytest.warns(flexlot.InputWarning, match="W1"):
        plan = flexlot.solve(plant_of({"W2": 15, "W3": 30, "W4": 5}), start=start, freeze=1)
    plan = pickle.loads(pickle.dumps(plan))
    assert plan.instance.firm_lots == [("A", "M", "W2", 20)]
    assert (plan.cost, plan.lots_kept) == (5, 1)
    assert plan.changes == [
        flexlot.LotChange("resized", "A", ("A", "M", "W3", 30), ("A", "M", "W3", 25)),
        flexlot.LotChange("new", "A", None, ("A", "M", "W4", 5)),
    ]


def test_a_frozen_instance_holds_other_plans_to_its_lots(first):
    frozen = flexlot.freeze(first.instance, first, 2)
    other = [("A", "M", "W1", 30), ("A", "M", "W3", 30)]
    assert set(flexlot.check(frozen, other).rules) == {"firm_lots"}
    assert flexlot.review(first.instance, other, start=first).start_cost == 0
    with pytest.raises(flexlot.InputError, match="Give it as start"):
        flexlot.solve(first.instance, freeze=1)


def test_generated_plants_may_have_rules():
    plant = flexlot.generate(items=6, machines=2, periods=8, rules="all")
    assert plant.firm_lots
    assert flexlot.Instance.from_frames(**plant.to_frames()) == plant


def test_links_can_be_forced_and_forbidden():
    plant, link = plant_of({"1": 10}), [("A", "M")]
    assert flexlot.solve(flexlot.decide_links(plant, forbid=link)).cost == 90
    assert flexlot.solve(flexlot.decide_links(plant, force=link)).cost == 0
    with pytest.raises(flexlot.InputError, match="list of"):
        flexlot.decide_links(plant, force=link[0])
