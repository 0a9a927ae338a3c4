import json

import pytest

pytestmark = pytest.mark.one_thread

TABLES = {
    "items": "item,holding_cost,backlog_cost\nCola,1,9\n",
    "machines": "machine,capacity (hours)\nLine,8\n",
    "links": "item,machine,installed,unit_time (minutes)\nCola,Line,yes,6\n",
    "demand": "item,1,2\nCola,50,60\n",
}


def test_every_command_states_them_once(flexlot, tmp_path):
    (tmp_path / "plant").mkdir()
    for name, text in TABLES.items():
        (tmp_path / "plant" / f"{name}.csv").write_text(text)
    solved = flexlot("solve", "plant", "-o", "plan.json")
    assumptions = json.loads((tmp_path / "plan.json").read_text())["assumptions"]
    assert assumptions
    opening = "".join([f"Assumptions: {len(assumptions)}\n", *(f"  {it}\n" for it in assumptions)])
    for result in [solved, flexlot("check", "plant", "plan.json"), flexlot("frontier", "plant")]:
        assert result.stdout.startswith(opening)
        assert "assumption: " not in result.stderr
    for arguments in [
        ["convert", "plant", "plant.json"],
        ["solve", "plant", "-o", "-"],
        ["bench", "run", "plant", "--dry-run", "-o", "study"],
    ]:
        lines = flexlot(*arguments).stderr.splitlines()
        assert [it.split("assumption: ")[1] for it in lines if "assumption: " in it] == assumptions
