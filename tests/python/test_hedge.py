import pickle

import pytest
from conftest import SMALL

import flexlot

BRIEF = {"work_limit": 0.2, "threads": 2}


@pytest.fixture
def plant():
    return flexlot.read(SMALL, backlog_cost=30)


def test_a_hedge_has_a_checked_plan_for_each_scenario(plant, tmp_path):
    result = flexlot.hedge(plant, forecast_error=0.25, scenarios=3, **BRIEF)
    assert result.new_links == [("Cola", "Line 2")]
    costs = [it.weight * flexlot.check(it.plan.instance, it.plan).cost for it in result.scenarios]
    assert sum(costs) == pytest.approx(result.expected_cost)
    frames = result.to_frames()
    assert frames["costs"]["dedicated"].mean() == pytest.approx(result.comparison["dedicated"].mean)
    assert list(frames["link_use"]["scenarios"]) == [3]
    flexlot.write(result, tmp_path / "hedge.json")
    for given in (result, result.to_dict(), tmp_path / "hedge.json"):
        assert flexlot.check_hedge(plant, given).expected_cost == pytest.approx(
            result.expected_cost
        )
    assert not flexlot.check_hedge(plant, result, budget=0)
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert "What to buy" in str(result)


def test_scenarios_pass_through_frames_and_solve_warns_of_them(plant, tmp_path):
    listed = plant.with_scenarios(forecast_error=0.1, scenarios=2)
    assert listed.scenarios == ["draw 1", "draw 2"]
    assert flexlot.Instance.from_frames(**listed.to_frames()) == listed
    assert not flexlot.hedge(listed, **BRIEF).drawn
    flexlot.write(listed, tmp_path / "whole.lp", hedge=True)
    assert "s2_make(" in (tmp_path / "whole.lp").read_text()
    with pytest.warns(flexlot.InputWarning, match="ignores the plant's scenarios"):
        flexlot.solve(listed, **BRIEF)
    with pytest.raises(flexlot.InputError, match="nothing is uncertain"):
        flexlot.hedge(plant)


def test_a_hedged_frontier(plant):
    curve = flexlot.hedged_frontier(plant, forecast_error=0.2, scenarios=2, budgets=[30], **BRIEF)
    assert list(curve.to_frame()["budget"]) == [0, 30]
    assert curve.designs["dedicated"].expected_cost == curve.points[0].expected_cost
    assert pickle.loads(pickle.dumps(curve)).to_html() == curve.to_html()
