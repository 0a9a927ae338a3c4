import json

import pytest
from conftest import ROOT, SMALL
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

pytestmark = pytest.mark.release_only


def schema_of(name):
    schema = json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    return schema


def validator(name):
    plans = Registry().with_resource("plan.schema.json", Resource.from_contents(schema_of("plan")))
    return Draft202012Validator(schema_of(name), registry=plans)


def test_instances_fit_their_schema(flexlot, small):
    generated = flexlot("generate", "--items", 30, "--machines", 4, "--periods", 6, "-o", "-")
    for instance in [small, json.loads(generated.stdout)]:
        assert list(validator("instance").iter_errors(instance)) == []


def test_plans_fit_their_schema_field_for_field(flexlot, small, save):
    small["machines"][1]["capacity"] = 0
    found = json.loads(flexlot("solve", SMALL, "--worth", "-o", "-").stdout)
    none = json.loads(flexlot("solve", save("stopped.json", small), "-o", "-", status=1).stdout)
    options = ["--method", "heur3", "--design", "dedicated", "-o", "-"]
    narrow = json.loads(flexlot("solve", SMALL, *options).stdout)
    plans = validator("plan")
    assert [error for plan in (found, none, narrow) for error in plans.iter_errors(plan)] == []
    again = flexlot("solve", SMALL, "--start", save("start.json", narrow), "-o", "-")
    again = json.loads(again.stdout)
    plans.validate(again)
    assert again["changes"]
    assert {*found, *none, *narrow, *again} == set(plans.schema["properties"])


def test_frontiers_fit_their_schema_field_for_field(flexlot):
    frontier = json.loads(flexlot("frontier", SMALL, "-o", "-").stdout)
    assert list(validator("frontier").iter_errors(frontier)) == []
    assert set(frontier) == set(schema_of("frontier")["properties"])
    frontier["points"][0]["plan"]["status"] = "fine"
    assert not validator("frontier").is_valid(frontier)


def test_hedges_fit_their_schemas_field_for_field(flexlot, small, save):
    drawn = ["--forecast-error=20%", "--scenarios=2", "--backlog-cost=30", "--work-limit=0.1"]
    found = json.loads(flexlot("hedge", SMALL, *drawn, "-o", "-").stdout)
    small["scenarios"] = [{"name": "stop", "capacity": {"Line 2": 0}, "demand": {"Cola": [1] * 4}}]
    validator("instance").validate(small)
    none = json.loads(flexlot("hedge", save("stop.json", small), "-o", "-", status=1).stdout)
    for hedge in (found, none):
        validator("hedge").validate(hedge)
    assert {*found, *none} == set(schema_of("hedge")["properties"])
    curve = json.loads(flexlot("frontier", SMALL, "--hedge", *drawn, "-o", "-").stdout)
    validator("hedged-frontier").validate(curve)
    assert set(curve) == set(schema_of("hedged-frontier")["properties"])


@pytest.mark.parametrize(
    ("records", "field", "value"),
    [
        ("items", "demand", -1),
        ("items", "demand", []),
        ("items", "forecast_error", 25),
        ("items", "colour", "red"),
        ("items", "initial_stock", [1, 2, 3, 4]),
        ("machines", "capacity", "120"),
        ("machines", "name", ""),
        ("links", "unit_time", 0),
        ("links", "unit_time", [1, 0, 1, 1]),
        ("links", "installed", "yes"),
        ("links", "cost", 1e13),
    ],
)
def test_the_schema_and_the_reader_refuse_the_same(flexlot, small, save, records, field, value):
    small[records][0][field] = value
    assert not validator("instance").is_valid(small)
    assert field in flexlot("solve", save("bad.json", small), status=2).stderr
