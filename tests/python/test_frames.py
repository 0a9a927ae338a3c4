import pickle

import numpy
import pandas
import pytest
from conftest import SMALL

import flexlot


@pytest.mark.parametrize("seed", range(5))
def test_an_instance_comes_back_equal(seed):
    plant = (
        flexlot.generate(items=9, machines=3, periods=7, seed=seed) if seed else flexlot.read(SMALL)
    )
    assert flexlot.Instance.from_frames(**plant.to_frames()) == plant
    assert flexlot.Instance.from_dict(plant.to_dict()) == plant
    assert plant.with_budget(plant.budget + 1) != plant


def test_a_dict_may_hold_numpy_values(small):
    small["items"][0]["demand"] = numpy.array(small["items"][0]["demand"])
    small["items"][1]["demand"] = pandas.Series(small["items"][1]["demand"], dtype="float32")
    small["budget"] = numpy.int64(30)
    small["links"][0]["installed"] = numpy.True_
    assert flexlot.Instance.from_dict(small) == flexlot.read(SMALL)


@pytest.mark.parametrize(
    ("value", "message"),
    [(numpy.nan, "items[0], demand[1]: found nan"), (-1, 'items[0] "Cola", demand[1]: -1')],
)
def test_a_fault_in_a_dict_is_named_by_its_place(small, value, message):
    small["items"][0]["demand"][1] = value
    with pytest.raises(flexlot.InputError) as raised:
        flexlot.Instance.from_dict(small)
    assert str(raised.value).startswith(message)


def tables(**others):
    return {
        "items": pandas.DataFrame({"backlog_cost": [0.125, None]}, index=["7", "B"]),
        "machines": [{"machine": "M", "capacity": 1.234}],
        "links": pandas.DataFrame({"item": [7, "B"], "machine": "M", "installed": [True, False]}),
    } | others


def test_frames_as_analysts_have_them():
    dates = pandas.to_datetime(["2027-02-01", "2027-01-01", "2027-02-01", "2027-02-01"])
    orders = pandas.DataFrame({"item": [*"77BB"], "period": dates, "quantity": [1, 2, 3, 4]})
    grouped = orders.groupby(["item", "period"]).sum()
    wide = grouped["quantity"].unstack()
    for demand in [orders, grouped, wide, wide.convert_dtypes()]:
        plant = flexlot.Instance.from_frames(**tables(demand=demand), budget=1).to_dict()
        assert plant["periods"] == ["2027-01-01", "2027-02-01"]
        items = [(item["name"], item["backlog_cost"], item["demand"]) for item in plant["items"]]
        assert items == [("7", 0.125, [2, 1]), ("B", None, [0, 7])]
        assert plant["machines"][0]["capacity"] == 1.234
        assert [link.get("installed", False) for link in plant["links"]] == [True, False]


def test_all_faults_are_reported_together():
    demand = pandas.DataFrame({"item": ["7", "C"], 1: [-1, 2], 2: [numpy.inf, 2]})
    with pytest.raises(flexlot.InputError) as raised:
        flexlot.Instance.from_frames(**tables(demand=demand))
    assert len(raised.value.faults) == 3
    assert all(fault.startswith('table "demand", cell ') for fault in raised.value.faults)


def test_a_plans_frames_add_up_and_can_be_edited():
    frames = flexlot.solve(SMALL).to_frames()
    lots = frames["lots"]
    assert frames["new_links"].to_dict("records") == [{"item": "Cola", "machine": "Line 2"}]
    tonic = lots[lots["item"] == "Tonic"].groupby("period")["quantity"].sum()
    stock = (tonic.reindex(frames["stock"].columns, fill_value=0) - 25).cumsum()
    assert list(frames["stock"].loc["Tonic"]) == list(stock)
    assert frames["load"].loc["Line 1", "Mar"] == 0
    assert "Tonic" in flexlot.check(SMALL, lots[lots["item"] != "Tonic"]).faults[0]


def test_the_rules_of_lots_and_stock_go_in_and_come_out():
    plant = flexlot.Instance.from_frames(
        items=[{"item": "A", "lost_sale_cost": 9, "safety_stock": 4, "shortfall_cost": 2}],
        machines=[{"machine": "M", "capacity": 10, "overtime": 5, "overtime_cost": 3}],
        links=[{"item": "A", "machine": "M", "installed": True, "MOQ": 6}],
        demand=[{"item": "A", "Jan": 20, "Feb": 1}],
        receipts=pandas.DataFrame({"Feb": [2]}, index=["A"]),
        firm_lots=[{"item": "A", "machine": "M", "period": "Jan", "quantity": 12}],
        settings=[{"key": "storage", "value": 3}, {"key": "frozen_periods", "value": 1}],
    )
    assert (plant.firm_lots, plant.frozen_periods) == ([flexlot.Lot("A", "M", "Jan", 12)], 1)
    assert flexlot.Instance.from_frames(**plant.to_frames()) == plant
    assert pickle.loads(pickle.dumps(plant)) == plant

    verdict = flexlot.check(plant, plant.firm_lots)
    assert verdict.costs == flexlot.Costs(0, 0, 0, 0, overtime=6, shortfall=14, lost_sales=72)
    assert (verdict.lost, verdict.space_taken, verdict.space_limit) == (
        {"A": [8, 0]},
        [0, 1],
        [3, 3],
    )
    broken = flexlot.check(plant, [("A", "M", "Feb", 5)])
    assert sorted(broken.rules) == ["firm_lots", "min_lot", "storage"]

    plan = pickle.loads(pickle.dumps(flexlot.solve(plant, method="mip")))
    assert plan.costs == verdict.costs
    frames = plan.to_frames()
    assert list(frames["lost"].loc["A"]) == [8, 0]
    assert list(frames["storage"]["Feb"]) == [1, 3]


def test_a_period_length_adds_up_demand_on_dates():
    plant = flexlot.Instance.from_frames(
        items=[{"item": "A"}],
        machines=[{"machine": "M", "capacity": 9}],
        links=[{"item": "A", "machine": "M", "installed": True}],
        demand=[{"item": "A", "due": f"2027-03-{day:02}", "qty": 1} for day in (1, 2, 11)],
        period_length="week",
    )
    assert plant.periods == ["2027-W09", "2027-W10"]
