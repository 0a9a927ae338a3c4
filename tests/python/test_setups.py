"""Setups that last: changeovers from dicts and frames, and lots in running order."""

import pickle

import pandas as pd
import pytest

import flexlot

FAMILIES = ["Dark", "Light"]
TABLES = {
    "items": [{"item": "Black", "family": "Dark"}, {"item": "White", "family": "Light"}],
    "machines": [
        {"machine": "Mixer", "capacity": 30, "keeps_setup": True, "initial_setup": "White"}
    ],
    "links": [{"item": "*", "machine": "Mixer", "installed": True, "setup_time": 2}],
    "demand": [{"item": "Black", "W1": 10}, {"item": "White", "W1": 5}],
}


@pytest.fixture
def paint():
    return flexlot.Instance.from_frames(
        **TABLES,
        changeover_times=pd.DataFrame([[0, 3], [1, 0]], FAMILIES, FAMILIES),
        changeover_costs=pd.DataFrame([[None, 50], [20, None]], FAMILIES, FAMILIES),
    )


def test_matrices_lists_and_dicts_give_one_plant(paint):
    assert paint.changeovers == [("Dark", "Light", 3, 50, None), ("Light", "Dark", 1, 20, None)]
    assert (paint.families["Black"], paint.kept_setups) == ("Dark", {"Mixer": "White"})
    assert flexlot.Instance.from_frames(**paint.to_frames()) == paint
    assert flexlot.Instance.from_dict(paint.to_dict()) == paint
    assert pickle.loads(pickle.dumps(paint)) == paint


def test_a_pivot_table_is_read_as_its_axes_are_named(paint):
    turned = paint.to_frames()["changeovers"].pivot(index="to", columns="from", values="time")
    plant = flexlot.Instance.from_frames(**TABLES, changeover_times=turned)
    assert sorted(entry[:3] for entry in plant.changeovers) == [
        ("Dark", "Light", 3),
        ("Light", "Dark", 1),
    ]


def test_the_order_of_lots_survives_pickling_and_sorting(paint):
    plan = pickle.loads(pickle.dumps(flexlot.solve(paint, method="mip", threads=1)))
    table = flexlot.timetable(paint, plan)
    assert [(lot.item, lot.after, lot.start, lot.end) for lot in table] == [
        ("White", "White", 0, 5),
        ("Black", "White", 5, 18),
    ]
    assert flexlot.check(paint, plan.to_frame().sort_values("item")).cost == plan.cost == 20
    assert flexlot.check(paint, table[::-1]).cost == 70
    assert list(plan.to_frames()["timetable"]["changeover_cost"]) == [0, 20]


def test_a_second_setup_in_a_period_breaks_its_own_rule(paint):
    runs = [("Black", 10), ("White", 5), ("Black", 0)]
    lots = [(item, "Mixer", "W1", quantity) for item, quantity in runs]
    assert flexlot.check(paint, lots).rules == ["one_setup"]
